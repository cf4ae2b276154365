//! Identities of APL's functions, on seeded random arrays of every rank and kind of storage.

use fastrand::Rng;
use glider_tests::{Run, image, vm};
use std::process::Command;

/// What the items of a random array are.
#[derive(Clone, Copy)]
enum Kind {
    Booleans,
    SmallIntegers,
    LargeIntegers,
    Floats,
    Complex,
    Characters,
    Mixed,
    Nested,
}
use Kind::*;

const NUMERIC: &[Kind] = &[Booleans, SmallIntegers, LargeIntegers, Floats];
const ANY: &[Kind] = &[
    Booleans,
    SmallIntegers,
    LargeIntegers,
    Floats,
    Complex,
    Characters,
    Mixed,
    Nested,
];

/// These hold for `a` and `b` of one kind and shape, of rank 1 or more. `v` and `w` are vectors of
/// that kind, `n` is a small integer, and `c` has a small count for each major cell of `a`.
const OF_ANY_ARRAY: &[&str] = &[
    "a≡(-n)⌽n⌽a",
    "a≡(-n)⊖n⊖a",
    "(n⊖a)≡⍉n⌽⍉a",
    "a≡⍉⍉a",
    "p←⍋(≢⍴a)↑n⌽3 1 4 2 ⋄ a≡(⍋p)⍉p⍉a",
    "a≡(⍴a)⍴,a",
    "a≡↑↓a",
    "a≡⊃⊂a",
    "k←(≢a)⌊|n ⋄ a≡(k↑a)⍪k↓a",
    "k←(≢a)⌊|n ⋄ (k↑a)≡(⊂⍳k)⌷a",
    "k←(≢a)⌊|n ⋄ ((-k)↓a)≡((≢a)-k)↑a",
    "k←(≢a)⌊|n ⋄ ((-k)↑a)≡((≢a)-k)↓a",
    "a≡(⍴a)↑(2+⍴a)↑a",
    "(a,b)≡⍉(⍉a)⍪⍉b",
    "a≡(⍴a)↑a,b",
    "(,b)≡,(-⍴b)↑a⍪b",
    "(c⌿a)≡(⊂⍸c)⌷a",
    "(c⌿a)≡⍉c/⍉a",
    "m←c>0 ⋄ (m⌿a)≡m⌿m⍀m⌿a",
    "a≡a[⍳⍴a]",
    "(,a)≡(,a)[⍳×/⍴a]",
    "x←a ⋄ x[⍳⍴a]←b ⋄ (,x)≡,b",
    "x←v ⋄ x[⌽⍳≢v]←v ⋄ x≡⌽v",
    "(∊a)≡∊,a",
    "(∊v)≡∊(1,(0⌈¯1+≢v)↑c)⊂v",
    "(≠a)≡(a⍳a)=⍳≢a",
    "(∪a)≡∪a⍪a",
    "(v⍳w)≡1++/∧\\~w∘.≡v",
    "(w∊v)≡(≢v)≥v⍳w",
    "(≢v)=(≢v~w)+≢v∩w",
    "∧/(v,w)∊v∪w",
    "g←⍋a ⋄ (⍳≢a)≡g[⍋g]",
    "(⍳≢a)≡⍋(⊂⍋a)⌷a",
    "(⍒a)≡(1+≢a)-⌽⍋⊖a",
    "(⍋v)≡⍋,¨⊂¨v",
    "s←v[⍋v] ⋄ v≡s[s⍸v]",
];

/// The same variables, for axes, keys, partitions, searches and selections.
const OF_PARTS: &[&str] = &[
    "∧/{(⌽[⍵]a)≡(⊂⌽⍳⍵⊃⍴a)⌷[⍵]a}¨⍳≢⍴a",
    "∧/{(,a)≡,↑[⍵]⊂[⍵]a}¨⍳≢⍴a",
    "∧/{(,a)≡,(⍵⊃⍴a)↑[⍵]a,[⍵]b}¨⍳≢⍴a",
    "∧/{(,b)≡,2⌷[⍵]a,[⍵-0.5]b}¨⍳1+≢⍴a",
    "(,{⊂⍵}⌸a)≡{⍸⍵=a⍳a}¨⍸≠a",
    "(∊c{⊂⍵}⌸a)≡∊(⊂⍋c⍳c)⌷a",
    "k←(≢v)⍴c ⋄ (∊k⊆v)≡∊(k>0)/v",
    "k←(≢v)⍴c ⋄ (,≢¨k⊆v)≡,{≢⍵}⌸(k>0)/+\\2</0,k",
    "p←(|n)↑v ⋄ (p⍷v,w)≡{((≢v,w)≥⍵+≢p)∧(0=≢p)∨p≡(≢p)↑⍵↓v,w}¨¯1+⍳≢v,w",
    "p←20⍴v,w,1 ⋄ t←1,(41⍴p),w ⋄ (p⍷t)≡{((≢t)≥⍵+20)∧p≡20↑⍵↓t}¨¯1+⍳≢t",
    "k←n+70⍴c,3 ⋄ ({⊂⍵}⌸k)≡{⍸k=⍵}¨∪k",
    "p←(2⌊⍴a)↑b ⋄ (0∊⍴a)∨(,p⍷a)≡{p≡((⍴p)⌊⍴s)↑s←(⍵-1)↓a}¨,⍳⍴a",
    "x←a ⋄ ((c>0)⌿x)←(c>0)⌿b ⋄ (,x)≡,((c>0)⌿b)@(⍸c>0)⊢a",
    "(,b)≡,(,b)@{1⍨¨⍵}a",
    "(0∊⍴a)∨b≡b@(⍳⍴a)⊢a",
    "x←v ⋄ (∊x)←⌽∊v ⋄ (∊x)≡⌽∊v",
];

const OF_NUMBERS: &[&str] = &[
    "(⌈/a,0)≡{⍺⌈⍵}/a,0",
    "(-⌿0⍪⌊a)≡{⍺-⍵}⌿0⍪⌊a",
    "(+/⌊v)≡{0=≢⍵:0 ⋄ (⊃⍵)+∇1↓⍵}⌊v",
    "(v∘.<w)≡⍉w∘.>v",
    "y←w+w=0 ⋄ (∊v∘.{(⍺+⍵)(⍺-⍵)(⍺÷⍵)(⍺>⍵)}y)≡∊⍉↑⍉¨(v∘.+y)(v∘.-y)(v∘.÷y)(v∘.>y)",
    "z←v∘.+0J1×w ⋄ ((⌈z)≡-⌊-z)∧∧/,1>|z-⌊z",
    "s←v[⍋v] ⋄ ∧/(¯1↓s)≤1↓s",
    "s←v[⍋v] ⋄ (s⍸w)≡+/w∘.≥s",
    "x←⌊a ⋄ x≡0 7 60⊥0 7 60⊤x",
    "x←|⌊v ⋄ (1000|x)≡10⊥10 10 10⊤x",
    "(⍸v>0)≡(v>0)/⍳≢v",
    "⎕PP←17 ⋄ (0,v)≡,⍎⍕0,v",
    "⎕PP←17 ⋄ (,a)≡2⊃⎕VFI,' ',⍕⍪,a",
    "(,a)≡2⊃⎕VFI,2⍕a",
    "v≡+\\⍣¯1+\\v",
    "x←⌊v ⋄ ((x∘.×x),(x∘.-x),(x∘.|x),x∘.≤x)≡(x∘.{⍺×⍵}x),(x∘.{⍺-⍵}x),(x∘.{⍺|⍵}x),x∘.{⍺≤⍵}x",
];

/// Functions of an array that only move its items, or only compare them. Each is run on booleans,
/// and on the same pattern in every other kind of storage.
const MOVING: &[&str] = &[
    "t↑⍵",
    "t↓⍵",
    "⍵,⌽⍵",
    "⍵⍪⊖⍵",
    "⍵,t[1]⊖⍵,⍵",
    "⍉⍵",
    "t[2]⌽⍵",
    "(|t)⍴⍵",
    "2/⍵",
    "∪⍵",
    "⍵[⍋⍵;]",
];

/// Stand-ins for 0 and 1, a pair for each kind of storage.
const ZEROS_AND_ONES: &str = "(0 7)(0 5E12)(0 0.5)' a'(0 'a')((0 0)(1 2))";

fn number(value: impl ToString) -> String {
    value.to_string().replace('-', "¯")
}

fn item(rng: &mut Rng, kind: Kind) -> String {
    match kind {
        Booleans => number(rng.u8(..2)),
        SmallIntegers => number(rng.i8(-4..5)),
        LargeIntegers => number(rng.i64(-4..5) * 3_000_000_019),
        Floats => number(f64::from(rng.i8(-9..10)) / 4.0),
        Complex => format!("{}J{}", item(rng, Floats), number(rng.i8(-1..2))),
        Characters => format!("'{}'", rng.choice(['a', 'b', ' ', 'é', '⍵']).unwrap()),
        Mixed => {
            let kind = rng.choice([SmallIntegers, Floats, Characters]).unwrap();
            item(rng, kind)
        }
        Nested => {
            let kind = *rng.choice(ANY).unwrap();
            let shape = shape(rng, 0..3, 3);
            format!("({})", array(rng, kind, &shape))
        }
    }
}

fn shape(rng: &mut Rng, ranks: std::ops::Range<usize>, limit: usize) -> Vec<usize> {
    let axis = |rng: &mut Rng| {
        if rng.u8(..10) == 0 {
            0
        } else {
            rng.usize(1..limit)
        }
    };
    (0..rng.usize(ranks)).map(|_| axis(rng)).collect()
}

/// An expression for a random array. Spare items keep the strand a vector, even for an empty one.
fn array(rng: &mut Rng, kind: Kind, shape: &[usize]) -> String {
    let size = shape.iter().product::<usize>().max(2);
    let items: Vec<_> = (0..size).map(|_| item(rng, kind)).collect();
    let axes: String = shape.iter().map(|axis| format!("{axis},")).collect();
    format!("({axes}⍬)⍴{}", items.join(" "))
}

fn random_variables(rng: &mut Rng, kind: Kind) -> String {
    let shape = shape(rng, 1..4, 5);
    let [a, b] = [(); 2].map(|()| array(rng, kind, &shape));
    let [v, w] = [rng.usize(..12), rng.usize(..12)].map(|length| array(rng, kind, &[length]));
    let counts = array(rng, SmallIntegers, &shape[..1]);
    let n = number(rng.i8(-6..7));
    // An empty `b` gets the fill item of `a`.
    format!("a←{a} ⋄ b←(⍴a)⍴(0⍴a),,{b} ⋄ v←{v} ⋄ w←{w} ⋄ c←3|{counts} ⋄ n←{n}")
}

fn apl() -> Command {
    let mut command = vm();
    command.arg(image("apl-prompt.fs"));
    command
}

/// A session that starts by running some Forth from the array toolkit.
fn apl_after(forth: &str) -> Command {
    let mut command = vm();
    command.arg("--no-entry").arg(image("apl-prompt.fs"));
    command.args([
        "-e",
        &format!("also arrays {forth} also apl-translator apl-main"),
    ]);
    command
}

/// Makes each claim a function, and calls them all after each setup. Every one must give 1.
fn check(mut session: Command, setups: &[String], claims: &[impl AsRef<str>]) {
    let mut input = String::new();
    for (number, claim) in claims.iter().enumerate() {
        input += &format!("claim{number}←{{{}}}\n", claim.as_ref());
    }
    let calls: String = (0..claims.len())
        .map(|number| format!("(claim{number} 0),"))
        .collect();
    input += &format!("all←{{{calls}⍬}}\n");
    input.extend(setups.iter().map(|setup| format!("{setup} ⋄ all 0\n")));

    let output = session.run_with(input).success();
    assert_eq!(output.lines().count(), setups.len());
    for (setup, line) in setups.iter().zip(output.lines()) {
        assert_eq!(line.split(' ').count(), claims.len(), "{setup}");
        for (claim, answer) in claims.iter().zip(line.split(' ')) {
            assert_eq!(answer, "1", "\n{setup}\n{}", claim.as_ref());
        }
    }
}

fn setups(seed: u64, rounds: usize, kinds: &[Kind]) -> Vec<String> {
    let mut rng = Rng::with_seed(seed);
    let kinds = kinds.iter().cycle().take(rounds * kinds.len());
    kinds
        .map(|&kind| random_variables(&mut rng, kind))
        .collect()
}

#[test]
fn identities_hold_for_any_array() {
    check(apl(), &setups(1, 30, ANY), OF_ANY_ARRAY);
}

#[test]
fn identities_hold_for_the_parts_of_any_array() {
    check(apl(), &setups(7, 20, ANY), OF_PARTS);
}

#[test]
fn identities_hold_for_numbers() {
    check(apl(), &setups(2, 30, NUMERIC), OF_NUMBERS);
}

#[test]
fn identities_hold_with_a_collection_at_every_allocation() {
    let collecting = || apl_after("true collect-always");
    check(collecting(), &setups(3, 1, &[Floats, Nested]), OF_ANY_ARRAY);
    check(collecting(), &setups(4, 1, &[Floats]), OF_NUMBERS);
}

#[test]
fn every_kind_of_storage_gives_the_same_answer() {
    let mut rng = Rng::with_seed(5);
    let widths = [1, 2, 31, 63, 64, 65, 127, 128, 129, 200].repeat(3);
    let setup = |&width: &usize| {
        let height = rng.usize(1..6);
        let bits = array(&mut rng, Booleans, &[height, width]);
        let [down, across] = [rng.i32(-7..8), rng.i32(-210..210)].map(number);
        // The first item decides the fill, which must stand for 0.
        format!("m←{bits} ⋄ m[1;1]←0 ⋄ t←{down} {across}")
    };
    let setups: Vec<_> = widths.iter().map(setup).collect();
    let claims: Vec<_> = MOVING
        .iter()
        .map(|body| format!("f←{{{body}}} ⋄ ∧/{{(f m)≡¯1+⍵⍳f ⍵[1+m]}}¨{ZEROS_AND_ONES}"))
        .collect();
    check(apl(), &setups, &claims);
}

#[test]
fn a_mask_keeps_what_indexing_keeps_with_every_instruction_set() {
    let mut rng = Rng::with_seed(6);
    let mut setups = Vec::new();
    for &kind in ANY {
        for length in [0, 1, 63, 64, 65, 128, 201] {
            let [m, v] = [Booleans, kind].map(|kind| array(&mut rng, kind, &[length]));
            setups.push(format!("m←{m} ⋄ v←{v}"));
        }
    }
    let claims = [
        "(m/v)≡v[⍸m]",
        "((2|m+2)/v)≡v[⍸m]",
        "v≡(m∨~m)/v",
        "(0⍴v)≡(m∧~m)/v",
    ];
    for level in 0..3 {
        check(
            apl_after(&format!("{level} use-instructions drop")),
            &setups,
            &claims,
        );
    }
}

/// A quadratic method would need more comparisons here than the limit allows steps.
#[test]
fn searching_and_grading_scale() {
    let claims = [
        "(⍳≢v)≡v⍳v",
        "∧/v∊⌽v",
        "v≡∪v,v",
        "0=≢v~⌽v",
        "(⍋⍋v)≡v[⍋v]⍸v",
        "∧/1={≢⍵}⌸v",
        "(⍋⍋v)≡⍋⍋⌽@(⍳≢v)⌽v",
        "1=+/v⍷v,⌽v",
        "k←(≢v)⍴1 ⋄ (⌊0.5×≢v)<+/((⌊0.5×≢v)↑k)⍷k",
        "(≢v)=≢(⍳≢v)⊆v",
    ];
    let limited = |steps| {
        let mut session = vm();
        session
            .args(["--max-steps", steps])
            .arg(image("apl-prompt.fs"));
        session
    };
    let simple = ["v←1000003|7919×⍳200000", "v←0.5+1000003|7919×⍳200000"];
    check(limited("200000000"), &simple.map(String::from), &claims);
    check(
        limited("200000000"),
        &["v←↓⍉0 99⊤100003|7919×⍳20000".into()],
        &claims,
    );
}
