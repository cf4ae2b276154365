//! Everything that knows Unix.

mod settings;
#[cfg(feature = "cli")]
pub(crate) mod signals;

use std::ffi::{OsStr, OsString};
use std::fs::{DirBuilder, File, Metadata};
use std::io;
use std::ops::Range;
use std::os::fd::OwnedFd;
use std::os::unix::{
    ffi::OsStrExt, fs::DirBuilderExt, fs::FileExt, fs::FileTypeExt, process::ExitStatusExt,
};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus};
use std::time::Duration;

use memmap2::MmapMut;
use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::fs::{Mode, OFlags};
use rustix::stdio;
use rustix::termios;
use rustix::time::{ClockId, clock_gettime};
use tz::TimeZone;

pub(crate) use settings::Settings;

/// A program's bytes as the name of a file, a variable or a command.
pub(crate) fn name(bytes: &[u8]) -> OsString {
    OsStr::from_bytes(bytes).into()
}

/// What may stand between the parts of a path.
pub(crate) const SEPARATORS: &[u8] = b"/";

/// The list of users is not asked: that may load libraries, which a static program cannot do safely.
pub(crate) fn home() -> Option<PathBuf> {
    std::env::var_os("HOME")
        .filter(|home| !home.is_empty())
        .map(PathBuf::from)
}

pub(crate) fn make_folder(path: &Path, mode: u32) -> io::Result<()> {
    DirBuilder::new().mode(mode).create(path)
}

/// Run a command, and give its status in the form that `wait` does.
pub(crate) fn run_shell(command: &OsStr) -> io::Result<i32> {
    shell(command).status().map(wait_status)
}

pub(crate) fn shell(command: &OsStr) -> Command {
    let mut shell = Command::new("/bin/sh");
    shell.arg("-c").arg(command);
    shell
}

pub(crate) fn wait_status(status: ExitStatus) -> i32 {
    status.into_raw()
}

pub(crate) fn pipe_end(end: impl Into<OwnedFd>) -> File {
    end.into().into()
}

pub(crate) fn processor_microseconds() -> i64 {
    let time = clock_gettime(ClockId::ProcessCPUTime);
    time.tv_sec * 1_000_000 + time.tv_nsec / 1000
}

pub(crate) fn local_zone() -> Option<TimeZone> {
    TimeZone::local().ok()
}

#[cfg(target_os = "linux")]
pub(crate) fn populate(mapping: &MmapMut, range: Range<usize>) {
    let advice = memmap2::Advice::PopulateWrite;
    mapping.advise_range(advice, range.start, range.len()).ok();
}

#[cfg(target_os = "linux")]
pub(crate) fn prefer_huge_pages(mapping: &MmapMut, range: Range<usize>) {
    let advice = memmap2::Advice::HugePage;
    mapping.advise_range(advice, range.start, range.len()).ok();
}

#[cfg(not(target_os = "linux"))]
pub(crate) fn populate(_: &MmapMut, _: Range<usize>) {}

#[cfg(not(target_os = "linux"))]
pub(crate) fn prefer_huge_pages(_: &MmapMut, _: Range<usize>) {}

/// A handle of our own on the process's input.
pub(crate) fn stdin() -> io::Result<File> {
    Ok(stdio::stdin().try_clone_to_owned()?.into())
}

pub(crate) fn controlling_terminal() -> io::Result<File> {
    File::open("/dev/tty")
}

/// Anything that the system has open.
pub(crate) use std::os::fd::AsFd as Handle;

pub(crate) fn read(handle: &impl Handle, bytes: &mut [u8]) -> io::Result<usize> {
    Ok(rustix::io::read(handle, bytes)?)
}

pub(crate) fn write(handle: &impl Handle, bytes: &[u8]) -> io::Result<usize> {
    Ok(rustix::io::write(handle, bytes)?)
}

pub(crate) fn read_at(file: &File, bytes: &mut [u8], position: u64) -> io::Result<usize> {
    file.read_at(bytes, position)
}

pub(crate) fn write_at(file: &File, bytes: &[u8], position: u64) -> io::Result<usize> {
    file.write_at(bytes, position)
}

/// Whether reading would not have to wait, within this time and before any signal.
pub(crate) fn is_readable(handle: &impl Handle, patience: Duration) -> bool {
    is_ready(PollFd::new(handle, PollFlags::IN), patience)
}

pub(crate) fn is_writable(handle: &impl Handle, patience: Duration) -> bool {
    is_ready(PollFd::new(handle, PollFlags::OUT), patience)
}

fn is_ready(wanted: PollFd, patience: Duration) -> bool {
    poll(
        &mut [wanted],
        Some(&Timespec::try_from(patience).unwrap_or_default()),
    ) == Ok(1)
}

/// Whether opening this path waits for another process.
pub(crate) fn is_named_pipe(file: &Metadata) -> bool {
    file.file_type().is_fifo()
}

/// End the wait of whoever is opening this named pipe.
pub(crate) fn answer_pipe(path: &Path) -> io::Result<File> {
    let flags = OFlags::RDWR | OFlags::NONBLOCK | OFlags::CLOEXEC;
    Ok(rustix::fs::open(path, flags, Mode::empty())?.into())
}

/// Have reads and writes fail rather than wait, so that [`is_readable`] can do the waiting.
pub(crate) fn stop_blocking(file: &File) -> io::Result<()> {
    Ok(rustix::io::ioctl_fionbio(file, true)?)
}

/// Stop this process and its group, as Ctrl-Z does.
#[cfg(feature = "cli")]
pub(crate) fn suspend() {
    rustix::process::kill_current_process_group(rustix::process::Signal::TSTP).ok();
}

/// The rows and columns of the terminal behind the process's stream 0, 1 or 2.
pub(crate) fn terminal_size(stream: usize) -> Option<(u16, u16)> {
    let streams = [stdio::stdin(), stdio::stdout(), stdio::stderr()];
    let size = termios::tcgetwinsize(streams[stream]).ok()?;
    Some((size.ws_row, size.ws_col))
}
