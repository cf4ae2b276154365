//! The native tier: it compiles hot definitions to machine code. See `docs/native.md`.

mod code_cache;
mod plan;
mod services;
mod tier;
mod x86;

pub(crate) use tier::{Tier, take_over};
pub(crate) use x86::compile_circuit;
