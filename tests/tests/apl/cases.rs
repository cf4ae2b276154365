//! APL against tables of cases, ours and those recorded from Dyalog. Each case has a session of its own.

use glider_tests::{Outcome, Run, image, root, shared, vm};
use std::{fs, path::PathBuf};

fn apl(lines: &str) -> Outcome {
    vm().arg(image("apl-prompt.fs")).run_with(lines)
}

fn ours(name: &str) -> PathBuf {
    root().join("tests/cases/apl").join(name)
}

/// Gives `check` the two columns of each case. It returns the outcome if that is wrong.
fn check_all(file: PathBuf, check: impl Fn(&str, &str) -> Option<Outcome>) {
    let text = fs::read_to_string(file).unwrap();
    let failed = text.lines().filter_map(|line| {
        let (expression, expected) = line.split_once('\t').unwrap();
        check(expression, expected).map(|outcome| format!("{line}\n    {outcome:?}\n"))
    });
    let failed = String::from_iter(failed);
    assert!(!text.is_empty() && failed.is_empty(), "{failed}");
}

/// Splits at the last diamond outside braces.
fn split_last_statement(line: &str) -> (&str, &str) {
    let balanced = |text: &str| text.matches('{').count() == text.matches('}').count();
    let mut diamonds = line.rmatch_indices('⋄');
    match diamonds.find(|&(at, _)| balanced(&line[at..])) {
        Some((at, diamond)) => (&line[..at], &line[at + diamond.len()..]),
        None => ("", line),
    }
}

#[test]
fn values_match() {
    check_all(ours("values.tsv"), |expression, expected| {
        let (setup, last) = split_last_statement(expression);
        let outcome = apl(&format!("{setup}\n({expected})≡{last}"));
        (outcome.stdout != "1\n").then_some(outcome)
    });
}

#[test]
fn errors_have_their_class() {
    check_all(ours("error-classes.tsv"), |expression, class| {
        let outcome = apl(expression);
        let named = outcome.stderr.starts_with(&format!("{class} ERROR"));
        (!named || outcome.status != Some(1)).then_some(outcome)
    });
}

/// Gives the outcome, unless the lines print this. `\n` stands for a new line in both.
fn misprinted(lines: &str, printed: &str) -> Option<Outcome> {
    let outcome = apl(&lines.replace("\\n", "\n"));
    // The recording has no blanks at the ends of its lines.
    let lines: Vec<_> = outcome.stdout.lines().map(str::trim_end).collect();
    let right = match printed {
        "<error>" => outcome.status == Some(1) && outcome.stderr.contains(" ERROR"),
        _ => outcome.status == Some(0) && lines.join("\\n") == printed,
    };
    (!right).then_some(outcome)
}

#[test]
#[ignore = "needs ../shared"]
fn output_is_dyalogs() {
    check_all(shared().join("apl/dyalog.tsv"), misprinted);
}

#[test]
fn output_is_as_documented() {
    check_all(ours("printed.tsv"), misprinted);
}

#[test]
#[ignore = "needs ../shared"]
fn further_output_is_dyalogs_but_for_regular_expressions() {
    check_all(shared().join("apl/dyalog-more.tsv"), |lines, printed| {
        let refusal = "NONCE ERROR: regular expressions";
        misprinted(lines, printed).filter(|outcome| !outcome.stderr.starts_with(refusal))
    });
}
