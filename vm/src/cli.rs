//! What the programs `glider-vm` and `glider-asm` have in common. It is not part of the API.

use std::ffi::OsString;
use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;

use glider_core::seams::without_number;

use crate::vm::{Builder, Native, Vm};

pub use glider_os::{read_image, stdout};

/// The options of a VM that has the process to itself: its arguments, and its Ctrl-C.
pub fn builder(args: &[OsString]) -> io::Result<Builder> {
    let interrupt = glider_os::interrupt_flag()?;
    let native = match std::env::var_os("GLIDER_NATIVE") {
        Some(mode) if mode == "eager" => Native::Eager,
        _ => Native::Hot,
    };
    let args = args.iter().map(|arg| arg.as_encoded_bytes());
    Ok(Vm::builder().args(args).native(native).interrupt(interrupt))
}

/// The script that completes `command` in `shell`.
pub fn completions(shell: clap_complete::Shell, mut command: clap::Command) -> String {
    let (name, mut script) = (command.get_name().to_owned(), Vec::new());
    clap_complete::generate(shell, &mut command, name, &mut script);
    String::from_utf8_lossy(&script).into_owned()
}

/// Write a program's result and give its exit status. A closed pipe is no failure.
pub fn print(output: &mut impl Write, text: &str) -> io::Result<u8> {
    match output
        .write_all(text.as_bytes())
        .and_then(|()| output.flush())
    {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error),
        _ => Ok(0),
    }
}

/// A message about a file, without the system's error number.
pub fn about(path: &Path, cause: impl Display) -> String {
    let cause = without_number(cause);
    format!("{}: {cause}", path.display()).replace(char::is_control, "\u{fffd}")
}
