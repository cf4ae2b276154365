//! The playground's virtual machine: the core and the arrays, with the little that they need of a
//! browser. The page is in `page/`, and `examples/playground.rs` builds and serves both.
//!
//! - `session` is a booted image that answers requests. It runs anywhere, so it is tested natively;
//! - `host` has the host words that stand in for an operating system;
//! - `wasm` is what the page's worker calls.
//!
//! Nothing in it is part of the promised API.

#![doc(hidden)]
#![deny(unsafe_code)]

mod host;
mod session;
#[cfg(target_arch = "wasm32")]
mod wasm;

pub use host::Host;
pub use session::Session;
