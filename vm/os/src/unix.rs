//! Everything that knows Unix. Another system needs a file with the same items.

use std::ffi::OsStr;
use std::fs::{DirBuilder, File};
use std::io;
use std::ops::Range;
use std::os::fd::AsFd;
use std::os::unix::{ffi::OsStrExt, fs::DirBuilderExt, process::ExitStatusExt};
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use glider_core::seams::Advice;
use memmap2::MmapMut;
use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::stdio;
use rustix::termios::{self, InputModes, LocalModes, OptionalActions, SpecialCodeIndex, Termios};
use rustix::time::{ClockId, clock_gettime};

/// The value of a terminal's special character that turns it off.
const DISABLED: u8 = if cfg!(target_os = "linux") { 0 } else { 0xff };

/// A program's bytes as the name of a file, a variable or a command.
pub(crate) fn name(bytes: &[u8]) -> &OsStr {
    OsStr::from_bytes(bytes)
}

pub(crate) fn make_folder(path: &Path, mode: u32) -> io::Result<()> {
    DirBuilder::new().mode(mode).create(path)
}

/// Run a command, and give its status in the form that `wait` does.
pub(crate) fn run_shell(command: &OsStr) -> io::Result<i32> {
    Ok(Command::new("/bin/sh")
        .arg("-c")
        .arg(command)
        .status()?
        .into_raw())
}

pub(crate) fn processor_microseconds() -> i64 {
    let time = clock_gettime(ClockId::ProcessCPUTime);
    time.tv_sec * 1_000_000 + time.tv_nsec / 1000
}

#[cfg(target_os = "linux")]
pub(crate) fn advise(mapping: &MmapMut, range: Range<usize>, advice: Advice) {
    let advice = match advice {
        Advice::Populate => memmap2::Advice::PopulateWrite,
        Advice::HugePages => memmap2::Advice::HugePage,
    };
    mapping.advise_range(advice, range.start, range.len()).ok();
}

#[cfg(not(target_os = "linux"))]
pub(crate) fn advise(_: &MmapMut, _: Range<usize>, _: Advice) {}

/// A handle of our own on the process's input.
pub(crate) fn stdin() -> io::Result<File> {
    Ok(stdio::stdin().try_clone_to_owned()?.into())
}

pub(crate) fn controlling_terminal() -> io::Result<File> {
    File::open("/dev/tty")
}

/// Read the process's input, unbuffered. None if a signal came first.
pub(crate) fn read_stdin(bytes: &mut [u8]) -> io::Result<Option<usize>> {
    let input = stdio::stdin();
    // After a signal the system takes up a read again, but not a poll.
    match poll(&mut [PollFd::new(&input, PollFlags::IN)], None) {
        Err(rustix::io::Errno::INTR) => Ok(None),
        _ => Ok(Some(rustix::io::read(input, bytes)?)),
    }
}

/// Whether a keyboard, or else the process's input, has something to read within this time.
pub(crate) fn is_readable(keyboard: Option<&File>, patience: Duration) -> bool {
    let input = keyboard.map_or(stdio::stdin(), File::as_fd);
    let timeout = Timespec::try_from(patience).unwrap_or_default();
    poll(&mut [PollFd::new(&input, PollFlags::IN)], Some(&timeout)) == Ok(1)
}

/// The rows and columns of the terminal behind the process's stream 0, 1 or 2.
pub(crate) fn terminal_size(stream: usize) -> Option<(u16, u16)> {
    let streams = [stdio::stdin(), stdio::stdout(), stdio::stderr()];
    let size = termios::tcgetwinsize(streams[stream]).ok()?;
    Some((size.ws_row, size.ws_col))
}

/// A terminal's mode.
#[derive(Clone)]
pub(crate) struct Settings(Termios);

impl Settings {
    pub(crate) fn of(keyboard: &File) -> io::Result<Settings> {
        Ok(Settings(termios::tcgetattr(keyboard)?))
    }

    pub(crate) fn apply(&self, keyboard: &File) -> io::Result<()> {
        Ok(termios::tcsetattr(keyboard, OptionalActions::Now, &self.0)?)
    }

    /// Keys come one by one and without an echo. Ctrl-C stays a signal. Ctrl-Z is off, as it
    /// would leave the shell with this mode.
    pub(crate) fn raw(&self) -> Settings {
        let mut raw = self.0.clone();
        raw.local_modes -= LocalModes::ICANON | LocalModes::ECHO | LocalModes::IEXTEN;
        raw.input_modes -= InputModes::ICRNL;
        raw.special_codes[SpecialCodeIndex::VMIN] = 1;
        raw.special_codes[SpecialCodeIndex::VTIME] = 0;
        raw.special_codes[SpecialCodeIndex::VSUSP] = DISABLED;
        Settings(raw)
    }
}

/// Start a thread that waits for a signal that ends the process. It calls `tidy`, and ends the
/// process while it still holds the result.
#[cfg(feature = "cli")]
pub(crate) fn before_dying<T: 'static>(tidy: fn() -> T) -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGQUIT, SIGTERM};

    let mut signals = signal_hook::iterator::Signals::new([SIGHUP, SIGQUIT, SIGTERM])?;
    let die = move |signal| {
        let _held = tidy();
        signal_hook::low_level::emulate_default_handler(signal).ok();
    };
    std::thread::Builder::new().spawn(move || signals.forever().for_each(die))?;
    Ok(())
}
