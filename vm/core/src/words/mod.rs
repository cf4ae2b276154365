//! The host words that need no operating system.

mod code;
pub mod direct;
mod float;
mod ior;
mod memory;
mod stream;
mod system;
mod text;

use crate::machine::HostWord;

pub use ior::leave_ior;
pub use text::read_plain_line;

pub(crate) const TABLES: &[&[HostWord]] = &[
    code::WORDS,
    float::FUNCTIONS,
    float::WORDS,
    memory::WORDS,
    stream::WORDS,
    system::WORDS,
    text::WORDS,
];
