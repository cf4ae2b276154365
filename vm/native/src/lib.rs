//! All of Glider's machine code: the native tier, which compiles hot definitions, and the
//! compiler of the arrays' circuits. See `docs/native.md`.
//!
//! `plan` knows no processor, and `x86` is all that knows x86-64. On any other processor, and on
//! Windows, the crate is empty. `glider-vm` plugs it in. Nothing in it is part of the promised API.

#![cfg(all(target_arch = "x86_64", unix))]
#![doc(hidden)]
#![deny(unsafe_code)]

mod code_cache;
mod plan;
mod services;
mod tier;
mod write_buffer;
mod x86;

pub use tier::install;
pub use x86::compile_circuit;
