//! The machine's standard input, output and error streams.

use std::any::Any;
use std::io::{self, BufRead, BufReader, BufWriter, IsTerminal as _, Read, Write};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

const OUTPUT_BUFFER: usize = 1 << 16;

pub type Writer = Box<dyn Write + Send>;
pub type Reader = Box<dyn Read + Send>;

/// The host's hold on the process's own streams, and on the terminal behind them.
pub trait Terminal: Any + Send {
    /// The process's input, output and errors. A wait for one throws when the flag is set.
    fn streams(&self, interrupt: &Arc<AtomicBool>) -> (Reader, Writer, Writer);
    /// Text is about to be read, rather than a key.
    fn expect_line(&mut self);
    /// Put the terminal back as it was.
    fn release(&mut self);
}

/// Which of a console's streams are the process's own, and a terminal.
#[derive(Clone, Copy)]
pub struct IsTerminal {
    pub input: bool,
    pub output: bool,
    pub errors: bool,
}

impl IsTerminal {
    /// Whether a user types the input and sees the output.
    pub fn is_interactive(self) -> bool {
        self.input && self.output
    }
}

pub struct Console {
    input: BufReader<Reader>,
    output: BufWriter<Writer>,
    errors: Writer,
    pub is_terminal: IsTerminal,
    is_process_input: bool,
    terminal: Option<Box<dyn Terminal>>,
}

impl Console {
    /// A console on these streams, and on the process's own where none is given.
    pub(crate) fn new(
        input: Option<Reader>,
        output: Option<Writer>,
        errors: Option<Writer>,
        terminal: Option<Box<dyn Terminal>>,
        interrupt: Arc<AtomicBool>,
    ) -> Console {
        let (own_input, own_output, own_errors) = match &terminal {
            Some(terminal) => terminal.streams(&interrupt),
            None => (
                Box::new(io::stdin()) as _,
                Box::new(io::stdout()) as _,
                Box::new(io::stderr()) as _,
            ),
        };
        Console {
            is_terminal: IsTerminal {
                input: input.is_none() && io::stdin().is_terminal(),
                output: output.is_none() && io::stdout().is_terminal(),
                errors: errors.is_none() && io::stderr().is_terminal(),
            },
            is_process_input: input.is_none(),
            input: BufReader::new(input.unwrap_or(own_input)),
            output: BufWriter::with_capacity(OUTPUT_BUFFER, output.unwrap_or(own_output)),
            errors: errors.unwrap_or(own_errors),
            terminal,
        }
    }

    /// Write to the output. A terminal gets each line as it ends.
    #[inline]
    pub fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.output.write_all(bytes)?;
        if self.is_terminal.output && bytes.ends_with(b"\n") {
            self.flush()?;
        }
        Ok(())
    }

    /// See [`Stream::room`](crate::streams::Stream::room).
    pub(crate) fn room(&self) -> usize {
        let spare = self.output.capacity() - self.output.buffer().len();
        if self.is_terminal.output { 0 } else { spare }
    }

    /// Write to the error stream, after all the output so far.
    pub fn write_error(&mut self, bytes: &[u8]) -> io::Result<()> {
        // Output that cannot be written must not keep the message about it from the user.
        self.flush().ok();
        self.errors.write_all(bytes)
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }

    /// Show the output so far, and put the terminal back as it was.
    pub fn release(&mut self) {
        // The failure recurs at the next write, which reports it.
        self.flush().ok();
        if let Some(terminal) = &mut self.terminal {
            terminal.release();
        }
    }

    /// The host's terminal, if it is a `T`.
    pub fn terminal<T: Terminal>(&mut self) -> Option<&mut T> {
        (self.terminal.as_deref_mut()? as &mut dyn Any).downcast_mut()
    }

    /// Whether the next byte of input has yet to come from the process's own.
    pub fn may_block(&self) -> bool {
        self.is_process_input && self.input.buffer().is_empty()
    }

    /// The input, with the terminal left in the mode that it is in.
    pub fn unread(&mut self) -> &mut dyn BufRead {
        &mut self.input
    }

    /// The input, as lines. If reading may have to wait, the output so far is shown first.
    pub fn input(&mut self) -> &mut dyn BufRead {
        if let Some(terminal) = &mut self.terminal {
            terminal.expect_line();
        }
        if self.input.buffer().is_empty() {
            // The failure recurs at the next write, which reports it.
            self.flush().ok();
        }
        &mut self.input
    }
}
