//! What Glider's virtual machine gets from an operating system: mapped memory, files, processes,
//! clocks, the terminal and a line editor.
//!
//! `glider-vm` plugs this crate in. Nothing in it is part of the promised API.

#![doc(hidden)]
#![deny(unsafe_code)]

mod ahead;
mod clock;
mod disk;
#[cfg(feature = "cli")]
mod editor;
mod files;
mod keys;
mod mapping;
mod path;
mod patient;
mod pipe;
mod process;
mod raw_mode;
mod terminal;
mod unix;

use glider_core::Builder;

pub use mapping::load_image;
pub use terminal::stdout;
#[cfg(feature = "cli")]
pub use unix::signals::interrupt_flag;

/// Give a VM all that this crate has.
pub fn install(builder: Builder) -> Builder {
    builder
        .memory(mapping::reserve)
        .terminal(terminal::Modes::default())
        .host_words(&[
            clock::WORDS,
            #[cfg(feature = "cli")]
            editor::WORDS,
            files::WORDS,
            keys::WORDS,
            path::WORDS,
            pipe::WORDS,
            process::WORDS,
        ])
}
