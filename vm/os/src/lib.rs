//! What Glider's virtual machine gets from an operating system: mapped memory, files, processes,
//! clocks, the terminal and a line editor.
//!
//! `glider-vm` plugs this crate in. Nothing in it is part of the promised API.

#![doc(hidden)]
#![deny(unsafe_code)]

mod ahead;
#[cfg(feature = "cli")]
mod boot;
mod clock;
mod disk;
#[cfg(feature = "cli")]
mod editor;
mod files;
mod keys;
mod mapping;
mod opened;
mod path;
mod patient;
mod pipe;
mod process;
mod raw_mode;
mod system;
mod terminal;

use glider_core::Builder;

#[cfg(feature = "cli")]
pub use boot::read_image;
#[cfg(feature = "cli")]
pub use system::signals::interrupt_flag;
pub use terminal::stdout;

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
