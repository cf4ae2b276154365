//! The process's standard streams, and the modes that a program has put the terminal in.
//!
//! Input has one order, whoever reads it: the rest of a line that the console has begun, then
//! what is [`Ahead`], then what the system holds.

use std::fs::File;
use std::io::{self, Read, Write};
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use glider_core::seams::{Reader, Terminal, Writer};
use glider_core::{Machine, Throw};

use crate::ahead::Ahead;
use crate::patient::Patient;
use crate::raw_mode::RawMode;
use crate::system::{self, Settings};

/// Rows and columns when there is no terminal to ask.
const USUAL_SIZE: (u16, u16) = (24, 80);

#[derive(Default)]
pub(crate) struct Modes {
    /// Raw mode for single keys, which lasts until a line is read.
    pub(crate) keys: Option<RawMode>,
    /// Raw mode for a program that has taken over the screen.
    pub(crate) screen: Option<RawMode>,
    ahead: Arc<Mutex<Ahead>>,
    /// Whether the terminal holds input that came in raw mode.
    has_unechoed: bool,
}

impl Modes {
    pub(crate) fn of(m: &mut Machine) -> &mut Modes {
        m.console()
            .terminal()
            .expect("it was installed with the words that use it")
    }

    pub(crate) fn ahead(&self) -> MutexGuard<'_, Ahead> {
        self.ahead.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Call this just before raw mode ends.
    pub(crate) fn note_unechoed(&mut self) {
        self.has_unechoed = system::is_readable(&io::stdin(), Duration::ZERO);
    }

    /// Give up raw mode for single keys.
    pub(crate) fn leave_key_mode(&mut self) {
        if self.keys.is_some() {
            self.note_unechoed();
            self.keys = None;
        }
    }

    /// The terminal that gives the keys, where the process's input is something else.
    fn other_keyboard(m: &mut Machine) -> Option<&File> {
        let is_other = !m.console().is_terminal.input;
        Modes::of(m)
            .screen
            .as_ref()
            .filter(|_| is_other)
            .map(RawMode::keyboard)
    }
}

impl Terminal for Modes {
    fn streams(&self, interrupt: &Arc<AtomicBool>) -> (Reader, Writer, Writer) {
        let interrupt = || Some(Arc::clone(interrupt));
        let input = Patient {
            handle: io::stdin(),
            interrupt: interrupt(),
        };
        (
            Box::new(Input(Arc::clone(&self.ahead), input)),
            Box::new(Output(interrupt())),
            Box::new(Patient {
                handle: io::stderr(),
                interrupt: interrupt(),
            }),
        )
    }

    /// What came in raw mode is not a line to the terminal, so it is taken out.
    fn expect_line(&mut self) {
        self.leave_key_mode();
        if std::mem::take(&mut self.has_unechoed)
            && let Ok(mode) = system::stdin()
                .and_then(|keys| RawMode::enter(keys, Settings::for_keys, Vec::new()))
        {
            let mut byte = [0];
            while system::is_readable(mode.keyboard(), Duration::ZERO)
                && matches!(mode.keyboard().read(&mut byte), Ok(1))
            {
                self.ahead().push(byte[0]);
            }
        }
    }

    fn release(&mut self) {
        self.leave_key_mode();
        self.screen = None;
    }
}

/// The process's input, as lines.
struct Input(Arc<Mutex<Ahead>>, Patient<io::Stdin>);

impl Read for Input {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        let line = self
            .0
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .pop_line(bytes.len());
        if line.is_empty() {
            return self.1.read(bytes);
        }
        let echo =
            String::from_utf8_lossy(&line).replace(|c: char| c.is_control() && c != '\n', " ");
        // The input counts, whether or not it can be shown.
        system::write(&self.1.handle, echo.as_bytes()).ok();
        bytes[..line.len()].copy_from_slice(&line);
        Ok(line.len())
    }
}

/// The process's output, after whatever the rest of the process has written to it.
struct Output(Option<Arc<AtomicBool>>);

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut handle = io::stdout().lock();
        handle.flush().ok();
        Patient {
            handle,
            interrupt: self.0.clone(),
        }
        .write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// The process's output. Unlike [`io::stdout`], it waits even if it was opened not to block.
pub fn stdout() -> impl Write {
    Output(None)
}

/// Rows and columns.
pub(crate) fn size(m: &mut Machine) -> (u16, u16) {
    let is_terminal = m.console().is_terminal;
    let descriptors = [
        (1, is_terminal.output),
        (2, is_terminal.errors),
        (0, is_terminal.input),
    ];
    let first = descriptors
        .into_iter()
        .find(|&(_, is_terminal)| is_terminal);
    let size = first.and_then(|(descriptor, _)| system::terminal_size(descriptor));
    size.filter(|&(rows, columns)| rows > 0 && columns > 0)
        .unwrap_or(USUAL_SIZE)
}

/// Whether a byte, or the end of the input, comes within this time.
pub(crate) fn has_byte(m: &mut Machine, patience: Duration) -> bool {
    match Modes::other_keyboard(m) {
        Some(keyboard) => system::is_readable(keyboard, patience),
        None => {
            !m.console().may_block()
                || !Modes::of(m).ahead().is_empty()
                || system::is_readable(&io::stdin(), patience)
        }
    }
}

/// Wait for one byte, and read no more than that from a terminal. Nothing at the end of the input.
pub(crate) fn next_byte(m: &mut Machine) -> Result<Option<u8>, Throw> {
    next_byte_if(m, |_| true)
}

/// As [`next_byte`], but a byte that fails the test stays unread.
pub(crate) fn next_byte_if(m: &mut Machine, test: fn(u8) -> bool) -> Result<Option<u8>, Throw> {
    let (mut byte, interrupt) = ([0], Some(Arc::clone(m.interrupt())));
    if let Some(handle) = Modes::other_keyboard(m) {
        return Ok((Patient { handle, interrupt }.read(&mut byte)? > 0).then_some(byte[0]));
    }
    let console = m.console();
    if !console.is_terminal.input || !console.may_block() {
        let input = console.unread();
        let byte = input
            .fill_buf()?
            .first()
            .copied()
            .filter(|&byte| test(byte));
        input.consume(byte.is_some().into());
        return Ok(byte);
    }
    let mut ahead = Modes::of(m).ahead();
    let mut input = Patient {
        handle: io::stdin(),
        interrupt,
    };
    if ahead.is_empty() && input.read(&mut byte)? > 0 {
        ahead.push(byte[0]);
    }
    Ok(ahead.pop_if(test))
}
