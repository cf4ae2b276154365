//! Everything that knows x86-64.
//!
//! - `operands`, `assembler` and `encode` write machine code;
//! - `translate` walks a plan with a symbolic `state`, and records each way out in `deopt`;
//! - `runtime` holds and runs the result, with the `handlers` that it sets;
//! - `circuit` compiles the boolean circuits of lazy arrays.

mod assembler;
mod circuit;
mod deopt;
mod encode;
mod handlers;
mod operands;
mod runtime;
mod state;
mod translate;

pub use circuit::compile as compile_circuit;
pub use deopt::{Cause, Deopts};
pub use operands::RegisterFile;
pub use runtime::{CODE_SIZE, EntryPoint, Outcome, Runtime, leave_call};
pub use translate::{Job, translate};

/// Whether this processor has the instructions that the translator uses.
pub fn is_supported() -> bool {
    is_x86_feature_detected!("bmi2")
}
