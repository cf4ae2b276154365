//! The process's input, and the modes that a program has put the terminal in.

use std::fs::File;
use std::io::{self, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use glider_core::seams::{Reader, Terminal};
use glider_core::{Machine, Throw};

use crate::raw_mode::RawMode;
use crate::unix;

#[derive(Default)]
pub(crate) struct Modes {
    /// Raw mode for single keys, which lasts until a line is read.
    pub(crate) keys: Option<RawMode>,
    /// Raw mode for a program that has taken over the screen.
    pub(crate) screen: Option<RawMode>,
}

impl Modes {
    pub(crate) fn of(m: &mut Machine) -> &mut Modes {
        m.console()
            .terminal()
            .expect("it was installed with the words that use it")
    }

    /// The terminal, while it is in raw mode.
    pub(crate) fn keyboard(&self) -> Option<&File> {
        let mode = self.screen.as_ref().or(self.keys.as_ref());
        mode.map(RawMode::keyboard)
    }
}

impl Terminal for Modes {
    fn input(&self, interrupt: Arc<AtomicBool>) -> Reader {
        Box::new(ProcessInput { interrupt })
    }

    fn expect_line(&mut self) {
        self.keys = None;
    }

    fn release(&mut self) {
        self.keys = None;
        self.screen = None;
    }
}

/// The process's input. A wait for it ends when a signal sets the interrupt flag.
struct ProcessInput {
    interrupt: Arc<AtomicBool>,
}

impl Read for ProcessInput {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        while !self.interrupt.swap(false, Ordering::Relaxed) {
            if let Some(count) = unix::read_stdin(bytes)? {
                return Ok(count);
            }
        }
        Err(io::Error::other(Throw::INTERRUPT))
    }
}
