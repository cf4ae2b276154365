//! Restores terminals when a signal ends the program. Signals belong to the program, so only the
//! command line's VM takes them.

use std::sync::{Arc, Mutex, PoisonError, Weak, mpsc};
use std::time::Duration;
use std::{io, thread};

use super::before::Before;
use crate::system::signals;

/// How long a dying program waits for a terminal that takes no output.
const GRACE: Duration = Duration::from_millis(300);

/// The modes to restore, oldest first. None until the watching thread runs.
static WATCHED: Mutex<Option<Vec<Weak<Before>>>> = Mutex::new(None);

pub(super) fn add(before: &Arc<Before>) -> io::Result<()> {
    let mut watched = WATCHED.lock().unwrap_or_else(PoisonError::into_inner);
    if watched.is_none() {
        signals::before_dying(restore_all)?;
    }
    let modes = watched.get_or_insert_default();
    modes.retain(|mode| mode.strong_count() > 0);
    modes.push(Arc::downgrade(before));
    Ok(())
}

/// Gives the lock, under which the VM does not enter raw mode again.
fn restore_all() -> impl Sized {
    let watched = WATCHED.lock().unwrap_or_else(PoisonError::into_inner);
    let modes: Vec<_> = watched
        .iter()
        .flatten()
        .filter_map(Weak::upgrade)
        .rev()
        .collect();
    for mode in &modes {
        mode.settings.flowing().apply(&mode.keyboard).ok();
    }
    let ((done, finished), screens) = (mpsc::channel(), modes.clone());
    let writer = thread::Builder::new().spawn(move || {
        // The lock is kept, so that the VM does not draw again.
        std::mem::forget(io::stdout().lock());
        screens.iter().for_each(|mode| mode.restore_screen());
        done.send(()).ok();
    });
    if writer.is_ok() {
        finished.recv_timeout(GRACE).ok();
    }
    modes.iter().for_each(|mode| mode.restore_settings());
    watched
}
