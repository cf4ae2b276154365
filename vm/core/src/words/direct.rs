//! Operations that a tier may call without going through the stacks.

pub use super::float::{FLOAT_FUNCTIONS, FloatFunction};
pub use super::memory::{allocate, compare, fill_bytes, free, move_bytes, resize};
pub use super::stream::{buffer, read_file, read_line, write_file};
