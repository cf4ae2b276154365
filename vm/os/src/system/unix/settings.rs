//! A terminal's mode. This goes through the C library, because `rustix` makes a newer system call
//! that emulators such as QEMU lack.

#![allow(unsafe_code)]

use std::fs::File;
use std::io;
use std::mem::MaybeUninit;
use std::os::fd::AsRawFd;

#[derive(Clone)]
pub(crate) struct Settings(libc::termios);

fn check(status: i32) -> io::Result<()> {
    (status == 0)
        .then_some(())
        .ok_or_else(io::Error::last_os_error)
}

impl Settings {
    pub(crate) fn of(keyboard: &File) -> io::Result<Settings> {
        let mut settings = MaybeUninit::zeroed();
        // SAFETY: the call writes a `termios`, whose fields are plain numbers.
        unsafe {
            check(libc::tcgetattr(keyboard.as_raw_fd(), settings.as_mut_ptr()))?;
            Ok(Settings(settings.assume_init()))
        }
    }

    pub(crate) fn apply(&self, keyboard: &File) -> io::Result<()> {
        // SAFETY: the call only reads the `termios`.
        check(unsafe { libc::tcsetattr(keyboard.as_raw_fd(), libc::TCSANOW, &self.0) })
    }

    /// Keys come one by one and without an echo. Ctrl-C stays a signal. Ctrl-Z is off, as it
    /// would leave the shell with this mode.
    pub(crate) fn for_keys(&self) -> Settings {
        let mut raw = self.0;
        raw.c_lflag &= !(libc::ICANON | libc::ECHO | libc::IEXTEN);
        raw.c_iflag &= !libc::ICRNL;
        raw.c_cc[libc::VMIN] = 1;
        raw.c_cc[libc::VTIME] = 0;
        raw.c_cc[libc::VSUSP] = libc::_POSIX_VDISABLE;
        Settings(raw)
    }

    /// Every key is the editor's. Return still comes as a line feed, so that lines which are typed
    /// ahead are lines to the next reader, which may be another program.
    #[cfg(feature = "cli")]
    pub(crate) fn for_editing(&self) -> Settings {
        let mut raw = self.for_keys().flowing().0;
        raw.c_lflag &= !libc::ISIG;
        raw.c_iflag |= libc::ICRNL;
        Settings(raw)
    }

    /// Ctrl-S does not stop the output, and no longer holds it if it has.
    #[cfg(feature = "cli")]
    pub(crate) fn flowing(&self) -> Settings {
        let mut settings = self.0;
        settings.c_iflag &= !libc::IXON;
        Settings(settings)
    }
}
