//! The code of a running system, in the form that the interpreter runs.
//!
//! - `slots` keeps a slot for each instruction, prepared when its definition first runs;
//! - `kinds` lists what a slot can stand for: one instruction, or a superinstruction;
//! - `limits` has what the interpreter checks against.

pub(crate) mod kinds;
pub(crate) mod limits;
mod slots;

pub(crate) use slots::{Program, Slot};
