//! The analysis of a function goes by what it computes, not by how it is spelled.

use glider_tests::{Run, asm, image, vm};
use std::fs;

/// What `question ( analysis -- )` prints for each of the functions, called with so many arguments.
fn answers(valence: &str, question: &str, functions: &[&str]) -> Vec<String> {
    let mut program = format!(
        "require apl/apl.fs  wordlists: arrays array/lists apl-translator
        : ask  /scope record to this-scope  function-tree {valence} analyse  {question} cr ;\n"
    );
    program.extend(functions.iter().map(|text| format!("s\" {text}\" ask\n")));
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.fs"), program + ";wordlists").unwrap();
    let mut run = asm();
    let printed = run.args(["run", "a.fs"]).current_dir(&folder).run();
    let printed = printed.success();
    printed.lines().map(|line| line.trim().into()).collect()
}

/// Each row has the answer for its functions, which are set apart by two blanks.
#[track_caller]
fn check(valence: &str, question: &str, rows: &[(&str, &str)]) {
    for (expected, functions) in rows {
        let functions: Vec<_> = functions.split("  ").collect();
        let answers = answers(valence, question, &functions);
        assert_eq!(answers.len(), functions.len());
        for (function, answer) in functions.iter().zip(answers) {
            assert_eq!(answer, *expected, "{function}");
        }
    }
}

#[test]
fn a_function_is_pure_unless_it_can_reach_an_effect() {
    let pure = r"{⍺+⍵}  {a b←⍵ ⋄ a×b}  {⍵=0:1 ⋄ ⍵×∇⍵-1}  {f←{⍵=0:0 ⋄ f ⍵-1} ⋄ f ⍵}  {⍵-⎕IO}  {unused←{?⍵} ⋄ ⍵}  {0::0 ⋄ ÷⍵}  {-{⍵=0:0 ⋄ ⍺⍺ ∇ ⍵-1}⍵}";
    let impure = r"{?⍵}  {⎕←⍵}  {⍵=0:?2 ⋄ 1}  {⍵+⎕TS}  {⍎⍵}  {⎕IO←0 ⋄ ⍳⍵}  {n←0 ⋄ {n+←⍵}⍵}  {x←⍳3 ⋄ {x[1]←⍵}⍵}  {?¨⍵}  {-∘?⍵}  {(⊢,?)⍵}  {?{⍺⍺ ⍵}⍵}  {{⍺←? ⋄ ⍺ ⍵}¨⍵}  {op←{?⍺⍺ ⍵} ⋄ {⍺←op ⋄ -⍺ ⍵}¨⍵}  {-@(?=⊢)⍵}  {+/[?1]⍵}  {f←- ⋄ {f a←⍵ ⋄ ?a}⍵}  {-{⍵=0:⍺⍺ 2 ⋄ ?∇∇ ⍵-1}⍵}";
    check("dyadic", "pure? .", &[("-1", pure), ("0", impure)]);
}

#[test]
fn spellings_of_a_primitive_are_that_primitive() {
    let plus = "+  {⍺+⍵}  {⍵+⍺}  {(⍺+⍵)}  {((⍺)+(⍵))}  +⍨  ⊣+⊢  {s←⍺ ⋄ s+⍵}  {f←+ ⋄ ⍺ f ⍵}  +{⍺ ⍺⍺ ⍵}  +∘⊢  ⊢⍤+";
    // The last three would hide an error, a setting and a guard.
    let none = "{⍵-⍺}  {⍵,⍺}  {⍺+⍺}  {⍺+⍵+0}  {x←÷⍵ ⋄ ⍺+⍵}  {⎕CT←0 ⋄ ⍺=⍵}  {⍺=0:⍵ ⋄ ⍺+⍵}";
    let rows = [
        ("plus", plus),
        ("minus", "{⍺-⍵}  {⍵-⍨⍺}"),
        ("less", "{⍵>⍺}"),
        ("left", "{⍺}  {⍵⊢⍺}"),
        ("", none),
    ];
    let name = "equal-primitive ?dup if  name>string type  then";
    check("dyadic", name, &rows);
}

#[test]
fn a_function_of_rows_is_known() {
    let rows = r"⌽  +/  {+/⍵}  {+\⌽⍵}  {+/⍵×⍵}  {1⌽2×⍵}  ⌈/-⌊/  {(+/⍵)÷2}  {⍵+⍺}\";
    let others = "⊖  +⌿  {⍵÷+/⍵}  {+/+/⍵}  {⌽+/⍵}  {1 2×⍵}  {⍵⌽⍵}  {≠⍵}  {2}  {?/⍵}  +/[1]  {⍺-⍵}/";
    check("monadic", "row-wise? .", &[("-1", rows), ("0", others)]);
}

#[test]
fn a_sum_is_known_for_each_rank() {
    let both =
        "{+/,⍵}  {+/∊⍵}  {+/+⌿⍵}  {+/⍣2⊢⍵}  {1⊥,⍵}  {⊃+/,⍉⌽⍵}  {{⍵+⍺}/,⍵}  +/⍤,⍤⊢  {+/[1],⍵}";
    let nested =
        "{↑+/,⍵}  {⍬⍴+/,⍵}  {+/+/⍤1⊢⍵}  {+/+/¨↓⍵}  {+/{+/⍵}¨↓⍵}  {+/⊃+/↓⍵}  {+/,⍪1⌽⍵}  {+/∊⊂⍵}";
    let rows = [
        ("-1 -1", both),
        ("-1 -1", nested),
        ("0 -1", "{+/⊃,/↓⍵}"),
        ("0 0", "{+/⊃↓⍉⍪⍵×1}  {⍬⍴,⍵}  {+/-/¨↓⍵}  {+/,1 2⌽⍵}"),
        ("-1 0", "{+/⍵}  {+⌿⍵}"),
        ("0 -1", "{+/+/[2]⍵}"),
        (
            "0 0",
            "{-/,⍵}  {+/,⍵×2}  {+/1↓,⍵}  {⊃+/⍵,⍵}  {2⊥,⍵}  {+/,⍺}  {2+/,⍵}",
        ),
    ];
    check("dyadic", "1 over sums? .  2 swap sums? .", &rows);
}

fn within_steps(steps: u32, line: &str) -> String {
    let mut apl = vm();
    apl.arg(format!("--max-steps={steps}"));
    apl.arg(image("apl-prompt.fs")).run_with(line).success()
}

#[test]
fn every_spelling_of_a_scan_is_linear() {
    for function in ["{⍺+⍵}", "{⍵+⍺}", "{(⍺+⍵)}", "add"] {
        let line = format!("add←{{s←⍵ ⋄ ⍺+s}} ⋄ ⊃⌽{function}\\⍳20000");
        assert_eq!(within_steps(200_000, &line), "200010000\n", "{function}");
    }
}

#[test]
fn a_sum_follows_the_settings_of_its_run() {
    // With ⎕ML←0, ∊ gives the type.
    let line = "f←{+/,({+/,∊⍵}⌺9 9)⍵} ⋄ a←f 30 30⍴2 ⋄ ⎕ML←0 ⋄ a,f 30 30⍴2";
    assert_eq!(within_steps(9_000_000, line), "125000 0\n");
}

#[test]
fn an_error_among_bundles_is_that_of_the_first_cell() {
    let mut apl = vm();
    let run = apl.arg(image("apl-prompt.fs"));
    let run = run.run_with("{(⍟⍵-90)÷⍵-5}¨⍳100\n+/{0::1 ⋄ 0×÷⍵-5}¨⍳100");
    assert!(run.stderr.contains("÷0 divides by zero"), "{}", run.stderr);
    assert_eq!(run.stdout, "1\n");
}
