//! What Glider's end-to-end tests share: the two real programs, the library's images, and a way to
//! run a command and look at what it did.

mod outcome;
mod programs;
pub mod pty;
mod tier;

pub use outcome::{Outcome, Run};
pub use programs::{asm, image, programs, shell, vm};
pub use tier::Tier;

use std::{
    io::Write,
    path::{Path, PathBuf},
    process::{Child, Command},
};

/// The top of the checkout.
pub fn root() -> PathBuf {
    let tests = Path::new(env!("CARGO_MANIFEST_DIR"));
    tests.parent().expect("a workspace above").to_owned()
}

/// The folder of reference material beside the checkout. A test that reads it is `#[ignore]`d.
pub fn shared() -> PathBuf {
    root().with_file_name("shared")
}

/// Runs `code` on the plain Forth system, and then `bye`.
pub fn forth(code: &str) -> Outcome {
    vm().arg(image("")).args(["-e", code, "-e", "bye"]).run()
}

/// Compares `text` with the file at `path`, from the top of the checkout. With
/// `UPDATE_GOLDENFILES=1` in the environment it writes that file instead.
pub fn golden(path: &str, text: &str) {
    let mut mint = goldenfile::Mint::new(root());
    let mut file = mint.new_goldenfile(path).expect("a temporary file");
    file.write_all(text.as_bytes()).expect("room for it");
}

/// Whether a process is waiting in a system call, as opposed to running or waiting for a processor.
pub fn is_asleep(child: &Child) -> bool {
    let id = child.id().to_string();
    match std::fs::read_to_string(format!("/proc/{id}/status")) {
        Ok(status) => status.contains("State:\tS"),
        Err(_) => {
            let state = Command::new("ps").args(["-o", "state=", "-p", &id]).run();
            state.stdout.trim_start().starts_with(['S', 'I'])
        }
    }
}
