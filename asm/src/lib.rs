//! Compiles Forth sources into Glider images.
//!
//! A [`Build`] assembles the kernel, boots it, lets it load the library and your sources, and takes
//! a snapshot. A build script can save that in `OUT_DIR`, for `include_bytes!`.
//!
//! ```
//! use glider_vm::Vm;
//!
//! let image = glider_asm::Build::new().run()?;
//! let mut vm = Vm::builder()
//!     .host_word("double", |machine| {
//!         let n = machine.pop()?;
//!         machine.push(n.wrapping_mul(2))
//!     })
//!     .boot(&image)?;
//! vm.call_with_text("evaluate", b"import double  : quadruple  double double ;")?;
//! vm.push(10)?;
//! vm.call("quadruple")?;
//! assert_eq!(vm.pop()?, 40);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![forbid(unsafe_code)]

mod build;
#[doc(hidden)]
pub mod disassemble;
mod error;
mod header;
#[doc(hidden)]
pub mod inspect;
mod kernel;

pub use build::Build;
#[doc(hidden)]
pub use build::with_library;
pub use error::Error;
#[doc(hidden)]
pub use kernel::assemble;
