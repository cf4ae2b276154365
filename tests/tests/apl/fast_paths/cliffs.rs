//! Work that is linear takes few steps for each item. A copy or a call too many would not.

use glider_tests::{Run, image, vm};

const N: u64 = 100_000;

/// An expression of `n`, what it gives, and the steps that it may take for each of `n`.
const TASKS: &[(&str, &str, u64)] = &[
    ("a←n⍴0 ⋄ _←{a[⍵]←⍵ ⋄ ⍵+1}⍣n⊢1 ⋄ +/a=⍳n", "100000", 100),
    (
        "m←100(n÷100)⍴0.5 ⋄ _←{m[1+100|⍵;⌈⍵÷100]+←1}¨⍳n ⋄ +/,m",
        "150000",
        200,
    ),
    ("≢{(0@(1+⊃⍵))⍵}⍣n⊢⍳n", "100000", 300),
    ("a←⍬ ⋄ _←{a,←⊂⍵ ⍵}¨⍳n ⋄ ≢a", "100000", 200),
    ("≢⍬{⍵=0:⍺ ⋄ (⍵,⍺)∇⍵-1}n", "100000", 100),
    ("≢{⍵⍪1 2 3}⍣n⊢0 3⍴0", "100000", 100),
    ("0{0=≢⍵:⍺ ⋄ (⍺+⊃⍵)∇1↓⍵}⍳n", "5000050000", 100),
    ("0{0=≢⍵:⍺ ⋄ (⍺+⊃⍵)∇1↓⍵}n⍴1 0", "50000", 100),
    ("≢{(1↓⍵),⊃⍵}⍣n⍳n", "100000", 150),
    ("≢⊃,/n⍴⊂1 2", "200000", 50),
    ("≢⊃⍪/n⍴⊂2 2⍴1", "200000", 50),
    ("(⊃⌽-\\⍳n),⊃⊃⌽+\\n⍴⊂1 2", "¯50000 100000", 100),
    (
        "m←100(n÷100)⍴⍳8 ⋄ (+/⊢/m),(+/⊣⌿m),≢∊,/m",
        "800 4500 100000",
        2,
    ),
    ("⊃⌽{⍺⌈⍵}\\⍳n", "100000", 2),
    ("≢(n÷2)⌈/⍳n", "50001", 10),
    ("x←0.5+⍳n ⋄ +/{⍵∊x}¨x", "100000", 200),
    ("≢⍬{⍵=0:⍺ ⋄ (⍵×⍵)∊⍺:0 ⋄ (⍺,⍵×⍵)∇⍵-1}n", "100000", 200),
    ("≢∪1.7E9+0.001×⍳n", "100000", 5),
    ("+/({(+/⍵)÷≢⍵}⍤1)n 4⍴⍳4", "250000", 5),
    ("+/{1+2×⍵}¨n⍴1", "300000", 2),
    ("+/,{⌈/⌈/⍵}⌺3 3⊢100(n÷100)⍴2", "200000", 5),
    ("⌈/,{+/+⌿⍵}⌺61 61⊢100(n÷100)⍴2", "7442", 10),
];

fn run(steps: u64, line: &str) -> String {
    let mut vm = vm();
    let vm = vm
        .arg(format!("--max-steps={steps}"))
        .arg(image("apl-prompt.fs"));
    let outcome = vm.run_with(line);
    assert_eq!(outcome.stderr, "", "{line}");
    outcome.success().trim().into()
}

#[test]
fn loops_and_folds_are_linear() {
    for &(task, result, steps) in TASKS {
        assert_eq!(run(N * steps, &format!("n←{N} ⋄ {task}")), result, "{task}");
    }
}

/// A step for every sixteen cells is less than a byte for each would take.
#[test]
fn life_stays_in_bits_however_it_is_spelled() {
    let nine = "¯1 0 1∘.⊖¯1 0 1∘.⌽⊂⍵";
    let sums = [
        "{+/,⍵}⌺3 3⊢⍵".into(),
        "{+/(,⍵)}⌺3 3⊢⍵".into(),
        "{+/+/⍵}⌺3 3⊢⍵".into(),
        format!("+⌿↑,{nine}"),
        format!("+⌿+⌿↑{nine}"),
        "{⍉⍵+(1⊖⍵)+¯1⊖⍵}⍣2⊢⍵".into(),
        "3+/3+⌿0,0,⍨0⍪⍵⍪0".into(),
    ];
    let rules = [
        "(3=s)∨⍵∧4=s",
        "∨⌿(↑(⍵≥0)⍵)∧3 4∘.=s",
        "⍵≠⍵≠(⍵∧∨/s∘.=3 4)∨s=3",
    ];
    for (sum, rule) in sums.iter().zip(rules.iter().cycle()) {
        let line =
            format!("life←{{s←{sum} ⋄ {rule}}} ⋄ +/,life⍣20⊢512 512↑¯9 ¯9↑3 3⍴0 1 0 0 0 1 1 1 1");
        assert_eq!(run(20 * 512 * 512 / 16, &line), "5", "{sum}");
    }
}
