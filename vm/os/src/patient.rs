//! Waiting that Ctrl-C can end, and that the step limit counts where a machine is at hand.

use std::io::{self, Read, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use glider_core::{Machine, Throw};

use crate::system::{self, Handle};

/// A wait looks for Ctrl-C this often, if no signal wakes it first.
const NAP: Duration = Duration::from_millis(20);
/// The same for a wait that nobody counts, such as that of an idle prompt.
const LONG_NAP: Duration = Duration::from_millis(500);

/// Count the time since `start`: a step for each microsecond.
pub(crate) fn charge_since(m: &mut Machine, start: Instant) -> Result<(), Throw> {
    m.charge(start.elapsed().as_micros() as u64)
}

/// Show the output, then take naps until one of them succeeds or the time is up.
pub(crate) fn wait(
    m: &mut Machine,
    limit: Option<Duration>,
    mut nap: impl FnMut(&mut Machine, Duration) -> bool,
) -> Result<bool, Throw> {
    m.flush()?;
    let start = Instant::now();
    let left = || limit.map_or(NAP, |limit| limit.saturating_sub(start.elapsed()).min(NAP));
    loop {
        let nap_start = Instant::now();
        let has_succeeded = nap(m, left());
        if m.interrupt().swap(false, Ordering::Relaxed) {
            return Err(Throw::INTERRUPT);
        }
        charge_since(m, nap_start)?;
        if has_succeeded || left().is_zero() {
            return Ok(has_succeeded);
        }
    }
}

/// A file, pipe or terminal that waits until it is ready, even if it was opened not to block.
pub(crate) struct Patient<H> {
    pub(crate) handle: H,
    /// Ends a wait. Without it, as for a file on a disk, reading asks nothing first.
    pub(crate) interrupt: Option<Arc<AtomicBool>>,
}

impl<H: Handle> Patient<H> {
    fn notice_interrupt(&self) -> io::Result<()> {
        match &self.interrupt {
            Some(flag) if flag.swap(false, Ordering::Relaxed) => {
                Err(io::Error::other(Throw::INTERRUPT))
            }
            _ => Ok(()),
        }
    }
}

impl<H: Handle> Read for Patient<H> {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        loop {
            self.notice_interrupt()?;
            // After a signal the system takes up a read again, but not a poll.
            if self.interrupt.is_none() || system::is_readable(&self.handle, LONG_NAP) {
                // A Ctrl-C from just before the poll must not strike what was typed after it.
                self.notice_interrupt()?;
                match system::read(&self.handle, bytes) {
                    Err(error) if error.kind() == io::ErrorKind::WouldBlock => {}
                    outcome => return outcome,
                }
            }
        }
    }
}

impl<H: Handle> Write for Patient<H> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        loop {
            match system::write(&self.handle, bytes) {
                Err(error) if error.kind() == io::ErrorKind::WouldBlock => {
                    self.notice_interrupt()?
                }
                outcome => return outcome,
            }
            system::is_writable(&self.handle, LONG_NAP);
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
