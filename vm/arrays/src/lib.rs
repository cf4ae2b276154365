//! The arrays of Glider's virtual machine: the host words under `stdlib/array/`.
//!
//! - `store` says how arrays lie in the machine's memory, and collects them;
//! - `kernels` has the loops over their items;
//! - `planes` puts off work on boards of small integers, and does it as one boolean circuit.
//!
//! It touches nothing but the machine, and holds no machine code. `glider-vm` plugs this crate in.
//! Nothing in it is part of the promised API.

#![doc(hidden)]
#![deny(unsafe_code)]

mod axis;
mod complex;
mod fault;
mod kernels;
mod layout;
mod planes;
mod scalar;
mod store;
mod words;

use glider_circuit::netlist::Compiler;
use glider_core::Builder;

pub use layout::layout;
use planes::evaluate::{EVALUATOR, Evaluator};

/// Give a VM arrays. Without a compiler, circuits are interpreted.
pub fn install(builder: Builder, compiler: Option<Compiler>) -> Builder {
    builder
        .host_words(&[words::WORDS])
        .state(&EVALUATOR, Evaluator::new(compiler))
}
