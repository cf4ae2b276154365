//! Boolean circuits over planes of bits. See `docs/circuits.md`.
//!
//! ```text
//! gates ──► schedule ─────────────────┬─► program ──► netlist ──► a compiler, if there is one
//!   └─────► local ──► kept ───────────┘
//!                       └─► torus, square
//! ```
//!
//! - `gates` builds a circuit, and `schedule` runs it once over planes of one size;
//! - `local` is a circuit that treats all cells alike, and `kept` runs it for many generations, on
//!   a `torus` or on a `square` of four tiles;
//! - `program` gives out registers and interprets the passes, which a `netlist` lists for a compiler.
//!
//! It works on slices of words, and knows nothing of the machine or of arrays. Nothing in it is
//! part of the promised API.

#![doc(hidden)]
#![deny(unsafe_code)]

pub mod bits;
pub mod gates;
pub mod kept;
pub mod local;
pub mod netlist;
pub mod plane;
pub mod program;
mod rows;
pub mod schedule;
pub mod simd;
pub mod square;
pub mod torus;
