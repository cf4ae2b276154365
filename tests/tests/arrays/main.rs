//! The array library, from Forth: its words, its collector, and each fast path against a plain one.

mod boards;
mod collector;
mod kernels;
mod sharing;
mod words;

use glider_tests::{Outcome, Run, image, vm};

/// The levels of `use-instructions`. A machine that lacks one runs the one below it again.
const INSTRUCTION_SETS: [u8; 3] = [0, 1, 2];

/// Runs a program on an image of the array library, with the toolkit in the search order.
fn run_with(options: &[&str], program: &str) -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("program.fs");
    std::fs::write(
        &file,
        format!("warnings off  also arrays\n{program}\nbye\n"),
    )
    .unwrap();
    vm().args(options)
        .arg(image("array/arrays.fs"))
        .arg(file)
        .run()
}

fn output(program: &str) -> String {
    run_with(&[], program).success()
}

/// Runs each piece of code and compares the words that it prints, with every instruction set.
fn check(prelude: &str, cases: &[(impl AsRef<str>, impl AsRef<str>)]) {
    let lines: String = cases
        .iter()
        .map(|(code, _)| format!("{} 124 emit 124 emit\n", code.as_ref()))
        .collect();
    let words = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    for level in INSTRUCTION_SETS {
        let printed = output(&format!(
            "{level} use-instructions drop\n{prelude}\n{lines} depth ."
        ));
        let printed: Vec<&str> = printed.split("||").collect();
        for ((code, expected), found) in cases.iter().zip(&printed) {
            assert_eq!(
                words(found),
                words(expected.as_ref()),
                "level {level}: {}",
                code.as_ref()
            );
        }
        assert_eq!(
            printed[cases.len()..],
            ["0 "],
            "the stack is empty at the end"
        );
    }
}

fn spaced(items: impl IntoIterator<Item = impl ToString>) -> String {
    items
        .into_iter()
        .map(|item| item.to_string() + " ")
        .collect()
}

/// Forth for a vector of these items.
fn vector(items: &[impl ToString]) -> String {
    format!(
        "{}{} strand",
        spaced(items.iter().map(ToString::to_string)),
        items.len()
    )
}
