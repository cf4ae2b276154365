//! APL's fast paths, each against the same work done the plain way, on seeded arrays of every kind
//! of storage.

mod analysis;
mod cliffs;
mod operators;
mod structure;
mod updates;

use fastrand::Rng;
use glider_tests::{Run, image, vm};

/// An operand that mentions a system name may have effects, so `p` and `m` hide their functions
/// from every fast path. `try` turns an error into a value.
const PRELUDE: &str = "p←{⎕IO:⍺ ⍺⍺ ⍵} ⋄ m←{⎕IO:⍺⍺ ⍵} ⋄ try←{0::'error' ⎕EN ⋄ ⍺⍺ ⍵}";

/// The plain way takes too long with a collection at every allocation, so `calm` ends those.
const SETUP: &str = "also arrays  false value eager?  :noname false collect-always ; apl: calm";

/// The kinds of item that [`array`] knows.
const NUMBERS: &str = "bbsd18623f";
const SMALL_NUMBERS: &str = "bbsd18f";
const ANY: &str = "bbsd18623fcwmtv";

/// Assignments to names, and two expressions of those that must match or fail alike.
struct Case {
    names: String,
    fast: String,
    plain: String,
}

fn case(names: &str, fast: &str, plain: &str) -> Case {
    let [names, fast, plain] = [names, fast, plain].map(String::from);
    Case { names, fast, plain }
}

/// Runs the cases with each instruction set, and some with a collection at every allocation.
fn check(cases: &[Case]) {
    let runs = [
        ("2 use-instructions drop", 1),
        ("1 use-instructions drop", 7),
        ("0 use-instructions drop", 5),
        ("true to eager?", 11),
    ];
    for (setting, every) in runs {
        let cases: Vec<&Case> = cases.iter().step_by(every).collect();
        let line = |Case { names, fast, plain }: &&Case| {
            let both = format!("x←{{{fast}}}try 0 ⋄ _←calm 0 ⋄ (x≡{{{plain}}}try 0)×1+'error'≡⊃x");
            format!(
                "marker m  : t  ←{{ {PRELUDE} ⋄ {names} ⋄ {both} }} ;  eager? collect-always t .  m\n"
            )
        };
        let program: String = cases.iter().map(line).collect();
        let mut vm = vm();
        let vm = vm.arg("--no-entry").arg(image("apl-life.fs"));
        let printed = vm
            .run_with(format!("{SETUP} {setting}\n{program}"))
            .success();
        let verdicts: Vec<&str> = printed.split_whitespace().collect();
        assert_eq!(verdicts.len(), cases.len());
        for (Case { names, fast, plain }, &verdict) in cases.iter().zip(&verdicts) {
            assert_ne!(verdict, "0", "{setting}: {names} ⋄ {fast} against {plain}");
        }
        let values = verdicts.iter().filter(|&&verdict| verdict == "1").count();
        assert!(
            every > 1 || 2 * values > cases.len(),
            "most cases are errors"
        );
    }
}

fn numeral(n: impl ToString) -> String {
    n.to_string().replace('-', "¯")
}

fn list(numbers: &[impl ToString + Copy]) -> String {
    let numerals: Vec<String> = numbers.iter().map(|&n| numeral(n)).collect();
    format!(
        "(⍬,{})",
        if numerals.is_empty() {
            "⍬".into()
        } else {
            numerals.join(" ")
        }
    )
}

fn one_of<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

fn glyph(rng: &mut Rng, glyphs: &str) -> char {
    one_of(rng, &glyphs.chars().collect::<Vec<_>>())
}

/// Lengths round the edges of words, blocks and short vectors.
fn shape(rng: &mut Rng, rank: usize, most_items: usize) -> Vec<usize> {
    loop {
        let lengths = [1, 2, 3, 4, 8, 9, 16, 17, 33, 64, 65, 130, 1025];
        let shape: Vec<usize> = (0..rank).map(|_| one_of(rng, &lengths)).collect();
        if shape.iter().product::<usize>() <= most_items {
            return shape;
        }
    }
}

/// Booleans, sparse and dense ones; integers that are small, or at the edges of 8, 16, 32 and 62 bits;
/// floats that add up exactly; narrow and wide characters; mixed scalars; texts; pairs.
fn item(rng: &mut Rng, kind: char) -> String {
    let mut edge = |most: i64| numeral(one_of(rng, &[most, -most, -most - 1, most / 2, 0, 1, 7]));
    match kind {
        '8' => edge(127),
        '6' => edge(32767),
        '2' => edge(i32::MAX.into()),
        '3' => edge((1 << 62) - 2),
        'b' => numeral(rng.u8(..2)),
        's' => numeral(u8::from(rng.u8(..20) == 0)),
        'd' => numeral(u8::from(rng.u8(..20) != 0)),
        '1' => numeral(rng.i8(-3..9)),
        'f' => numeral(f64::from(rng.i8(-40..40)) / 8.0),
        'c' => one_of(rng, &["'a'", "'b'", "' '", "'é'"]).into(),
        'w' => one_of(rng, &["'a'", "'b'", "'⍴'"]).into(),
        'm' => one_of(rng, &["'a'", "1", "2.5", "300"]).into(),
        't' => one_of(rng, &["'ab'", "''", "(,'a')", "'abc'", "'b⍴'"]).into(),
        _ => one_of(rng, &["(1 2)", "(0 1)", "(2.5 300)", "(1 1)"]).into(),
    }
}

/// APL for an array of one of the kinds. Some are views, and some are lazy.
fn array(rng: &mut Rng, shape: &[usize], kinds: &str) -> String {
    let kind = glyph(rng, kinds);
    let items: Vec<String> = (0..one_of(rng, &[2, 7, 37, 101]))
        .map(|_| item(rng, kind))
        .collect();
    let (items, lengths) = (items.join(" "), list(shape));
    match (rng.u8(..6), shape, kind) {
        (0, [first, rest @ ..], _) => format!("(1↓({},{})⍴{items})", first + 1, list(rest)),
        (1, [_, _], 'b' | 's' | 'd') => format!("({{⍵+1⌽⍵}}{lengths}⍴{items})"),
        _ => format!("({lengths}⍴{items})"),
    }
}
