//! What the targets share: the library's programs, ways to run them, and texts.

use std::io::{self, Cursor};
use std::sync::LazyLock;

use glider_asm::Build;
use glider_vm::{Builder, Capture, Error, Image, Vm};

pub const STEPS: u64 = 300_000;
pub const NUMBERS: &str = "0 1 2 3 -1 8 63 64 65 255 256 65536 2147483648 4611686018427387904 \
    9223372036854775807 -9223372036854775808 99999999999999999999";

pub static LIFE_IMAGE: LazyLock<Image> = LazyLock::new(|| build("apl-life.fs"));
pub static APL_IMAGE: LazyLock<Image> = LazyLock::new(|| build("apl-prompt.fs"));

const FAULTS: [&str; 5] = [
    "invalid memory address",
    "stack underflow",
    "invalid code",
    "uncaught",
    "invalid numeric argument",
];

pub enum Outcome {
    Printed(String),
    Refused(String),
    Unfinished,
}

/// A VM that reaches nothing outside itself, and soon stops.
pub fn confined(steps: u64) -> Builder {
    let limited = Vm::builder()
        .sandbox(true)
        .max_memory(32 << 20)
        .max_steps(steps);
    limited
        .input(io::empty())
        .output(io::sink())
        .errors(io::sink())
}

pub fn build(source: &str) -> Image {
    Build::new().source(source).run().unwrap()
}

pub fn texts(texts: &[&str]) -> Vec<Vec<u8>> {
    texts.iter().map(|&text| text.into()).collect()
}

/// The words of `texts`, each with a blank after it.
pub fn spaced(texts: &[&str]) -> Vec<Vec<u8>> {
    let words = texts.iter().flat_map(|text| text.split_whitespace());
    words.map(|word| format!("{word} ").into()).collect()
}

/// Runs a program that is written in Forth. A fault of the machine would be a bug in that program.
pub fn survives(builder: Builder, image: &Image, args: &str, input: &[u8]) -> Outcome {
    let (output, errors) = (Capture::default(), Capture::default());
    let builder = builder
        .args(args.split_whitespace())
        .input(Cursor::new(input.to_vec()));
    let builder = builder.output(output.clone()).errors(errors.clone());
    let outcome = builder.boot(image).unwrap().run();
    let message = String::from_utf8_lossy(&errors.take()).into_owned();
    assert!(
        matches!(outcome, Ok(0..=2) | Err(Error::StepLimit)),
        "{outcome:?}"
    );
    check_message(&message);
    for fault in FAULTS {
        assert!(!message.contains(fault), "{message}");
    }
    match outcome {
        Ok(0) => Outcome::Printed(String::from_utf8_lossy(&output.take()).into_owned()),
        Ok(_) => Outcome::Refused(message),
        Err(_) => Outcome::Unfinished,
    }
}

pub fn check_message(message: &str) {
    let is_unsafe = |c: char| c.is_control() && c != '\n' && c != '\t';
    assert!(!message.contains(is_unsafe), "{message:?}");
}
