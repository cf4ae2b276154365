//! One-line Forth cases, each run in a fresh folder on every tier.
//!
//! A case is a line of Forth, a tab, and what it prints, without blanks at either end. There `…`
//! matches any text, and `error: CAUSE` stands for exit status 1 with CAUSE in the message.

use glider_tests::{Outcome, Run, Tier, image, root};
use std::{fs, path::Path};

fn matches(pattern: &str, text: &str) -> bool {
    let Some((start, rest)) = pattern.split_once('…') else {
        return pattern == text;
    };
    text.strip_prefix(start).is_some_and(|text| {
        (0..=text.len()).any(|skipped| text.get(skipped..).is_some_and(|end| matches(rest, end)))
    })
}

fn is_expected(outcome: &Outcome, expected: &str) -> bool {
    match expected.strip_prefix("error: ") {
        Some(cause) => outcome.status == Some(1) && outcome.stderr.contains(cause),
        None => outcome.status == Some(0) && matches(expected.trim(), outcome.stdout.trim()),
    }
}

fn run(code: &str, tier: Tier) -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    tier.vm()
        .current_dir(&folder)
        .env("GLIDER_CASE", "set")
        .arg(image(""))
        .args(["-e", code, "-e", "bye"])
        .run()
}

fn check(file: &Path) {
    let text = fs::read_to_string(file).unwrap();
    let cases: Vec<_> = text
        .lines()
        .filter(|line| !line.starts_with("# "))
        .collect();
    assert!(!cases.is_empty(), "{} has no cases", file.display());
    let mut failures = String::new();
    for case in cases {
        let (code, expected) = case.split_once('\t').expect("a tab in each case");
        let mut outcomes = Tier::ALL.into_iter().map(|tier| (tier, run(code, tier)));
        if let Some((tier, outcome)) = outcomes.find(|(_, got)| !is_expected(got, expected)) {
            failures += &format!("{code}\n  expected {expected}\n  {tier:?} gave {outcome:?}\n");
        }
    }
    assert!(failures.is_empty(), "{}\n{failures}", file.display());
}

macro_rules! word_sets {
    ($($name:ident)*) => {$(
        #[test]
        fn $name() {
            check(&root().join(concat!("tests/cases/forth/", stringify!($name), ".tsv")));
        }
    )*};
}

word_sets!(core block double exception facility file float locals memory tools search string);
word_sets!(xchar gforth dialect everyday);

/// Each line of this list is run as a file, and has a third column that says who confirmed it.
#[test]
fn sources() {
    let cases = fs::read_to_string(root().join("tests/cases/forth/sources.tsv")).unwrap();
    for case in cases.lines() {
        let (code, rest) = case.split_once('\t').expect("a tab in each case");
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("case.fs"), format!("{code}\n")).unwrap();
        let mut vm = Tier::Default.vm();
        vm.current_dir(&folder).arg(image(""));
        let output = vm.args(["case.fs", "-e", "bye"]).run().success();
        assert_eq!(Some(output.as_str()), rest.split('\t').next(), "{code}");
    }
}
