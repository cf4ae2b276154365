//! Glider's virtual machine, standing alone: memory, heap, code, the interpreter, limits,
//! snapshots and the host words that need no operating system.
//!
//! It knows nothing of arrays, files or machine code. `glider-vm` plugs those in, and is what most
//! programs want. Here, a standard host word that nothing has supplied throws -21 when it is called.
//!
//! ```no_run
//! use glider_core::{Image, Vm};
//!
//! let mut vm = Vm::builder().boot(Image::load("forth.img")?)?;
//! vm.call_with_text("evaluate", b"6 7 *")?;
//! assert_eq!(vm.pop()?, 42);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! What this documentation does not show is shared among Glider's own crates, and may change.

#![deny(unsafe_code)]

mod budget;
mod builder;
mod capture;
mod console;
mod error;
mod heap;
mod imports;
mod interpreter;
mod machine;
mod memory;
mod pages;
mod program;
mod registers;
mod run;
mod services;
mod snapshot;
mod standard_words;
mod state;
mod streams;
mod system_errors;
mod vm;
mod words;

pub use builder::Builder;
pub use capture::Capture;
pub use error::{Error, Throw};
pub use glider_image::{Image, ImageError};
pub use machine::Machine;
pub use vm::Vm;

/// What Glider's own crates plug in by. It is no part of the promised API.
#[doc(hidden)]
pub mod seams {
    pub use crate::console::{Console, IsTerminal, Reader, Terminal, Writer};
    pub use crate::machine::{CatchFrame, HostWord, Tier};
    pub use crate::pages::Mapping;
    pub use crate::registers::{Event, FUEL, HOST_RETURN, Pointers, Registers, THROW_STEPS};
    pub use crate::standard_words::STANDARD_HOST_WORDS;
    pub use crate::state::StateKey;
    pub use crate::streams::{INPUT, Stream};
    pub use crate::system_errors::without_number;
    pub use crate::words::{direct, leave_ior, read_plain_line};
}
