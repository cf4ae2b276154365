//! A terminal that is out of its usual mode, and the promise to put it back.

mod before;
#[cfg(feature = "cli")]
mod watch;

use std::fs::File;
use std::io;
use std::sync::Arc;

use crate::system::Settings;
use before::Before;

/// Restores a terminal when it is dropped, or when a signal ends the program first.
pub(crate) struct RawMode(Arc<Before>);

impl RawMode {
    pub(crate) fn enter(
        keyboard: File,
        change: fn(&Settings) -> Settings,
        farewell: Vec<u8>,
    ) -> io::Result<RawMode> {
        let mode = RawMode(Arc::new(Before {
            settings: Settings::of(&keyboard)?,
            keyboard,
            farewell,
        }));
        #[cfg(feature = "cli")]
        watch::add(&mode.0)?;
        change(&mode.0.settings).apply(mode.keyboard())?;
        Ok(mode)
    }

    pub(crate) fn keyboard(&self) -> &File {
        &self.0.keyboard
    }

    /// Let another program have the terminal in its usual mode for a while.
    pub(crate) fn set_aside<T>(&self, action: impl FnOnce() -> T) -> io::Result<T> {
        let raw = Settings::of(self.keyboard())?;
        self.0.restore_settings();
        let result = action();
        raw.apply(self.keyboard())?;
        Ok(result)
    }
}

impl Drop for RawMode {
    fn drop(&mut self) {
        self.0.restore_screen();
        self.0.restore_settings();
    }
}
