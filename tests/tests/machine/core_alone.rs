//! The core, with nothing plugged in, on an image of release 1.

use glider_core::{Capture, Error, Image, Vm};
use glider_tests::root;

fn released() -> Image {
    Image::load(root().join("tests/format-1/forth.img")).unwrap()
}

#[test]
fn it_runs_arguments_and_then_its_input() {
    let output = Capture::default();
    let builder = Vm::builder()
        .args(["-e", ": square  dup * ;"])
        .output(output.clone());
    let mut vm = builder
        .input(&b"7 square . 2e fln f. bye\n"[..])
        .boot(released())
        .unwrap();
    assert_eq!(vm.run().unwrap(), 0);
    assert_eq!(output.take(), b"49 0.693147180559945 ");
}

#[test]
fn a_standard_word_that_it_lacks_throws() {
    let mut vm = Vm::builder().boot(released()).unwrap();
    for code in [
        r#"s" true" system"#,
        r#"s" x" r/o open-file"#,
        "import (grade) (grade)",
    ] {
        let outcome = vm.call_with_text("evaluate", code.as_bytes());
        assert!(
            matches!(outcome, Err(Error::Throw { code: -21, .. })),
            "{code}"
        );
    }
}

#[test]
fn an_unknown_word_is_missing_until_it_is_supplied() {
    let mut image = released();
    image.imports.push("answer".into());
    assert!(
        matches!(Vm::builder().boot(&image), Err(Error::MissingHostWord(name)) if name == "answer")
    );
    let mut vm = Vm::builder()
        .host_word("answer", |m| m.push(42))
        .boot(image)
        .unwrap();
    vm.call_with_text("evaluate", b"import answer  answer")
        .unwrap();
    assert_eq!(vm.pop().unwrap(), 42);
}

#[test]
fn its_snapshot_runs_on_the_full_vm() {
    let mut vm = Vm::builder().boot(released()).unwrap();
    vm.call_with_text("evaluate", b": year  time&date nip nip nip nip nip ;")
        .unwrap();
    let mut full = glider_vm::Vm::builder()
        .boot(vm.snapshot().unwrap())
        .unwrap();
    full.call("year").unwrap();
    assert!(full.pop().unwrap() > 2000);
}
