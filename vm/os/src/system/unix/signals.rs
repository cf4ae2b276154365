//! The signals of a VM that has the process to itself.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::Instant;
use std::{io, thread};

use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
use signal_hook::iterator::Signals;
use signal_hook::low_level::{emulate_default_handler, register};

/// A Ctrl-C that is this many milliseconds old should have been noticed.
const OVERDUE: u64 = 500;

/// Whether there is a terminal to restore, and perhaps a user's work at its prompt.
static IS_TENDING: AtomicBool = AtomicBool::new(false);

/// A flag that Ctrl-C sets. Another Ctrl-C ends a process that has not noticed the first in time,
/// unless it has read keys or edited lines. There, Ctrl-\ does that.
pub fn interrupt_flag() -> io::Result<Arc<AtomicBool>> {
    let flag = Arc::new(AtomicBool::new(false));
    let (shared, start, set_at) = (Arc::clone(&flag), Instant::now(), AtomicU64::new(0));
    let handler = move || {
        let now = start.elapsed().as_millis() as u64;
        if !shared.swap(true, Relaxed) {
            set_at.store(now, Relaxed);
        } else if now > set_at.load(Relaxed) + OVERDUE && !IS_TENDING.load(Relaxed) {
            emulate_default_handler(SIGINT).ok();
        }
    };
    // SAFETY: the handler uses atomics, the clock and `raise`, all of which a handler may.
    #[allow(unsafe_code)]
    unsafe { register(SIGINT, handler) }?;
    Ok(flag)
}

/// Start a thread that waits for a signal that ends the process. It calls `tidy`, and ends the
/// process while it still holds the result.
pub(crate) fn before_dying<T: 'static>(tidy: fn() -> T) -> io::Result<()> {
    let mut signals = Signals::new([SIGHUP, SIGQUIT, SIGTERM])?;
    let die = move |signal| {
        let _held = tidy();
        emulate_default_handler(signal).ok();
    };
    thread::Builder::new().spawn(move || signals.forever().for_each(die))?;
    IS_TENDING.store(true, Relaxed);
    Ok(())
}
