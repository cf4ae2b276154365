//! `←{ … }` and `apl:`.

use glider_tests::{Outcome, Run, image, vm};
use std::fs;
use tempfile::TempDir;

fn forth(source: &str) -> Outcome {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("a.fs"), source).unwrap();
    let mut vm = vm();
    vm.current_dir(&folder).arg(image("apl/apl.fs"));
    vm.args(["a.fs", "-e", "bye"]).run()
}

#[track_caller]
fn prints(source: &str, expected: &str) {
    assert_eq!(forth(source).success().trim_end(), expected, "{source}");
}

#[test]
fn arguments_come_from_the_stack() {
    prints(": t ←{ +/⍳4 } ;  7 t . .", "10 7");
    prints(": t ←{ ×/⍳⍵ } ;  5 t .", "120");
    prints(": t ←{⍺-⍵} 1+ ;  5 3 t .", "3");
    prints(": t ←{ ⍺ } ;  5 3 t . depth .", "5 0");
    prints(": t ←{ ⍺←10 ⋄ ⍺-⍵ } ;  3 t .", "7");
    prints(": t ←{ +/÷≢ } ;  40 30 20 10 4 >a t .", "25");
    prints("3 ←{ ⍵*2 } .", "9");
}

#[test]
fn the_articles_spelling_is_read() {
    prints(": t { _ } ←{ ( + / ⍵ ) ÷ ≢ ⍵ } ;  30 20 10 3 >a t .", "20");
    prints(": t ←{ + / 5 -1 } ←{ ⍵ - 1 } ←{ ⍵-1 } ;  t .", "2");
    prints(
        "' integers apl: integers  : t ←{ 1 + integers } ←{ +/⍵ } ;  4 t .",
        "10",
    );
    prints(": t ←{ + / + / ( ⍳ 6 ) ∘ . = ? 1000 ⍴ 6 } ;  t .", "1000");
    prints(
        ": a { _ } ←{ ↑ 1 ⍵ ∨ . ∧ 3 4 = + / , -1 0 1 ∘ . ⊖  -1 0 1 ∘ . ⌽ ⊂ ⍵ } ;
         grid a a a a  grid ←{ ⍺≡1⌽1⊖⍵ } .",
        "1",
    );
}

#[test]
fn forth_data_are_apl_names() {
    prints(
        "10 constant ten  1 value v  : t { a } ←{ +/{a×⍵+ten+v}¨⍳2 } ;  2 t .  2 to v  2 t .",
        "50 54",
    );
    prints(": t { n } ←{ ⍵=0:n ⋄ 1+∇⍵-1 } ;  5 100 t .", "105");
    prints(": t { n } ←{ n+←1 ⋄ n } n ;  1 t . .", "1 2");
    forth(": t ←{ dup 1 } ;").refused("VALUE ERROR: dup");
    forth("variable v  : t ←{ v } ;").refused("VALUE ERROR: v");
}

#[test]
fn a_guard_leaves_only_the_apl() {
    prints(": t  3 0 do  i ←{ ⍵=1:7 ⍝ }\n  ⍵ } .  loop ;  t", "0 7 2");
}

#[test]
fn forth_words_become_functions() {
    prints("' - apl: minus  ←{ minus/10 3 1 } .", "8");
    prints(": sq ←{ ⍵×⍵ } ;  ' sq apl: ²  ←{ +/²⍳3 } .", "14");
    prints(
        "marker gone  ' 1+ apl: ⍳  ←{ ⍳3 } .  gone  ←{ +/⍳3 } .",
        "4 6",
    );
    forth("' 1+ apl: next  ←{ 1 next 2 }").refused("number of arguments");
    forth("' 1+ apl: a-b").refused("a-b");
}

#[test]
fn settings_last_until_the_brace_or_an_error() {
    prints(": t ←{ ⎕IO←0 ⋄ +/⍳⍵ } ;  4 t .  ←{ +/⍳4 } .", "6 10");
    prints(": t ←{ ⎕IO←0 ⋄ ÷⍵ } ;  0 ' t catch 2drop  ←{ ⊃⍳4 } .", "1");
}

#[test]
fn guards_and_execute_see_forths_names() {
    prints(": t { n } ←{ 11::n ⋄ ÷⍵ } ;  0 7 t .  1 7 t .", "7 1");
    prints(": t { n } ←{ a←n ⋄ ⍎'a+⍵'⊣⍵ } ;  2 3 t . depth .", "5 0");
}

#[test]
fn errors_can_be_caught() {
    prints(
        "also arrays  : t ←{ ⍵+⍳3 } ;  1 2 2 >a ' t catch #length = . drop  1 t size .",
        "-1 3",
    );
}

#[test]
fn errors_mark_the_apl() {
    let report = forth(": t ←{ 1 2+⍳⍵ } ;\n3 t").failure(1);
    assert!(report.contains("LENGTH ERROR: shapes 2 and 3"), "{report}");
    let marked = "a.fs:1: : t ←{ 1 2+⍳⍵ } ;\n                  ^\n";
    assert!(report.ends_with(marked), "{report}");

    let report = forth(": t ←{ 1\n} ;\n: u ←{ a←1\n  a+nosuch } ;").failure(1);
    assert!(
        report.starts_with("a.fs:4:5: error: VALUE ERROR"),
        "{report}"
    );
    forth(": t ←{ 1+2 ;").refused("SYNTAX ERROR");
    forth(": t ←{ 1+2\n").refused("unpaired {");
}

#[test]
fn see_shows_forth_that_does_the_same() {
    let seen = forth(": t ←{ n←+/⍵×1 2 3 ⋄ {⍵+≢'ab'}n } ;  see t").success();
    assert!(seen.contains("['] plus reduce-last { n }"), "{seen}");
    prints(
        &format!("also arrays also apl-functions {seen} 2 t ."),
        "14",
    );
}
