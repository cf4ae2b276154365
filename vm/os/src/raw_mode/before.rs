//! How a terminal was, and the text that undoes what the program has done to the screen.

use std::fs::File;
use std::io::{self, Write};

use crate::patient::Patient;
use crate::system::Settings;

pub(super) struct Before {
    pub(super) keyboard: File,
    pub(super) settings: Settings,
    pub(super) farewell: Vec<u8>,
}

/// A terminal that refuses either of these has gone away.
impl Before {
    pub(super) fn restore_screen(&self) {
        Patient {
            handle: io::stdout(),
            interrupt: None,
        }
        .write_all(&self.farewell)
        .ok();
    }

    pub(super) fn restore_settings(&self) {
        self.settings.apply(&self.keyboard).ok();
    }
}
