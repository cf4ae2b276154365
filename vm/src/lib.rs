//! The virtual machine that boots Glider images.
//!
//! It owns memory, stacks, the interpreter, the native tier and the host words. It knows no Forth
//! syntax: the language lives in the image.
//!
//! ```no_run
//! use glider_vm::{Capture, Image, Vm};
//!
//! let output = Capture::default();
//! let mut vm = Vm::builder()
//!     .max_steps(1_000_000)
//!     .output(output.clone())
//!     .boot(&Image::load("forth.img")?)?;
//! vm.push(6)?;
//! vm.call_with_text("evaluate", b"7 * dup .")?;
//! assert_eq!(vm.pop()?, 42);
//! assert_eq!(output.take(), b"42 ");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A [`Vm`] shares nothing with another and can move to another thread. It prints only what its
//! program prints, and `bye` comes back as [`Error::Exit`]. The `glider-asm` crate makes images.

#![deny(unsafe_code)]

mod arrays;
mod builder;
mod capture;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod console;
mod error;
mod heap;
mod host;
mod interpreter;
mod machine;
mod memory;
#[cfg_attr(
    not(all(feature = "native", target_arch = "x86_64")),
    path = "native/absent.rs"
)]
mod native;
mod raw_mode;
mod run;
mod snapshot;
mod vm;

pub use builder::{Builder, Native};
pub use capture::Capture;
pub use error::{Error, Throw};
pub use glider_image::{Image, ImageError};
pub use machine::Machine;
pub use vm::Vm;
