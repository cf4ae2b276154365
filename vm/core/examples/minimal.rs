//! A whole VM: `minimal IMAGE [ARG…]`. It has no files, no arrays and no machine code.

use std::error::Error;
use std::process::ExitCode;

use glider_core::{Image, Vm};

fn run() -> Result<u8, Box<dyn Error>> {
    let mut args = std::env::args_os().skip(1);
    let image = Image::load(args.next().ok_or("usage: minimal IMAGE [ARG…]")?)?;
    let args = args.map(|arg| arg.into_encoded_bytes());
    Ok(Vm::builder().args(args).boot(image)?.run()?)
}

fn main() -> ExitCode {
    run().map(ExitCode::from).unwrap_or_else(|error| {
        eprintln!("error: {error}");
        ExitCode::FAILURE
    })
}
