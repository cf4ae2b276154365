//! Glider's instruction set and image file: what the assembler and the VM agree on.
//!
//! This crate runs nothing. It declares the instructions ([`Op`]), where things lie in memory
//! ([`layout`]), which code is well formed ([`Code`]) and how a system is stored ([`Image`]).

#![forbid(unsafe_code)]

mod code;
mod contents;
mod file;
mod isa;
pub mod layout;
mod replace;
#[doc(hidden)]
pub mod standalone;
mod stored;
mod verify;

pub use code::Code;
pub use contents::Contents;
pub use file::{Block, FORMAT_VERSION, Image, ImageError};
#[doc(hidden)]
pub use isa::{Effect, Effects};
pub use isa::{Instr, Op, Operand};
pub use replace::replace_file;
#[doc(hidden)]
pub use replace::replace_program;
pub use verify::CodeError;
