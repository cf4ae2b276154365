//! The virtual machine that boots Glider images.
//!
//! It is the machine of `glider-core` with everything plugged in: files, the terminal, arrays,
//! pictures and the native tier. It knows no Forth syntax: the language lives in the image.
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

#![forbid(unsafe_code)]

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod codecs;
mod library;
mod vm;

#[doc(hidden)]
pub use glider_arrays::layout as array_layout;
pub use glider_core::{Capture, Error, Machine, Throw};
pub use glider_image::{Image, ImageError};
#[doc(hidden)]
pub use library::read_library;
pub use vm::{Builder, Native, Vm};
