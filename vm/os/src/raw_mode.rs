//! A terminal that is out of its usual mode, and the promise to put it back.

use std::fs::File;
use std::io::{self, Write};
use std::sync::Arc;
#[cfg(feature = "cli")]
use std::sync::{Mutex, PoisonError, Weak};

use crate::unix::Settings;

/// How a terminal was, and the text that undoes what the program has done to the screen.
struct Before {
    keyboard: File,
    settings: Settings,
    farewell: Vec<u8>,
}

impl Before {
    fn owns_screen(&self) -> bool {
        !self.farewell.is_empty()
    }

    fn restore(&self) {
        // A terminal that refuses has gone away.
        if self.owns_screen() {
            let mut screen = io::stdout();
            screen.write_all(&self.farewell).ok();
            screen.flush().ok();
        }
        self.settings.apply(&self.keyboard).ok();
    }
}

/// Restores a terminal when it is dropped, or when a signal ends the program first.
pub(crate) struct RawMode(Arc<Before>);

impl RawMode {
    /// Remember the terminal's mode, which somebody else is about to change.
    pub(crate) fn guard(keyboard: File, farewell: Vec<u8>) -> io::Result<RawMode> {
        let before = Arc::new(Before {
            settings: Settings::of(&keyboard)?,
            keyboard,
            farewell,
        });
        #[cfg(feature = "cli")]
        watch(&before)?;
        Ok(RawMode(before))
    }

    /// Have keys come one by one and without an echo.
    pub(crate) fn enter(keyboard: File, farewell: Vec<u8>) -> io::Result<RawMode> {
        let mode = RawMode::guard(keyboard, farewell)?;
        mode.0.settings.raw().apply(mode.keyboard())?;
        Ok(mode)
    }

    pub(crate) fn keyboard(&self) -> &File {
        &self.0.keyboard
    }
}

impl Drop for RawMode {
    fn drop(&mut self) {
        self.0.restore();
    }
}

/// Have a signal restore this terminal. Signals belong to the program, so only the command line's
/// VM takes them.
#[cfg(feature = "cli")]
fn watch(before: &Arc<Before>) -> io::Result<()> {
    /// The modes to restore, oldest first. None until the watching thread runs.
    static WATCHED: Mutex<Option<Vec<Weak<Before>>>> = Mutex::new(None);

    /// Gives two locks, under which the VM neither enters raw mode nor draws again.
    fn restore_all() -> impl Sized {
        let watched = WATCHED.lock().unwrap_or_else(PoisonError::into_inner);
        let modes: Vec<_> = watched.iter().flatten().filter_map(Weak::upgrade).collect();
        let owns_screen = modes.iter().any(|mode| mode.owns_screen());
        let screen = owns_screen.then(|| io::stdout().lock());
        modes.iter().rev().for_each(|mode| mode.restore());
        (watched, screen)
    }

    let mut watched = WATCHED.lock().unwrap_or_else(PoisonError::into_inner);
    if watched.is_none() {
        crate::unix::before_dying(restore_all)?;
    }
    let modes = watched.get_or_insert_default();
    modes.retain(|mode| mode.strong_count() > 0);
    modes.push(Arc::downgrade(before));
    Ok(())
}
