//! The host words that need no operating system.

mod code;
mod float;
mod ior;
mod stream;
mod system;
mod text;

use crate::machine::HostWord;

pub use ior::leave_ior;
pub use text::read_plain_line;

pub(crate) const TABLES: &[&[HostWord]] = &[
    code::WORDS,
    float::WORDS,
    stream::WORDS,
    system::WORDS,
    text::WORDS,
];
