//! Everything that knows Windows.
//!
//! Each `unsafe` block calls the system with a handle that is borrowed for the call, and with
//! pointers to locals of the size that the function's documentation asks for.

#![allow(unsafe_code)]

mod console;
#[cfg(feature = "cli")]
pub(crate) mod signals;

use std::ffi::{OsStr, OsString};
use std::fs::{File, Metadata};
use std::io::{self, Read, Write};
use std::mem::ManuallyDrop;
use std::ops::Range;
use std::os::windows::fs::FileExt;
use std::os::windows::io::{AsRawHandle, FromRawHandle, OwnedHandle};
use std::os::windows::process::CommandExt;
use std::path::Path;
use std::process::{Command, ExitStatus};
use std::ptr::null_mut;
use std::thread;
use std::time::{Duration, Instant};

use memmap2::MmapMut;
use tz::TimeZone;
use windows_sys::Win32::Foundation::FILETIME;
use windows_sys::Win32::System::Pipes::PeekNamedPipe;
use windows_sys::Win32::System::Threading::{GetCurrentProcess, GetProcessTimes};
use windows_sys::Win32::System::Time::{GetTimeZoneInformation, TIME_ZONE_INFORMATION};

pub(crate) use console::{Settings, terminal_size};
/// Anything that the system has open.
pub(crate) use std::os::windows::io::AsHandle as Handle;

/// What may stand between the parts of a path.
pub(crate) const SEPARATORS: &[u8] = b"/\\";

/// A program's bytes as the name of a file, a variable or a command.
pub(crate) fn name(bytes: &[u8]) -> OsString {
    String::from_utf8_lossy(bytes).into_owned().into()
}

pub(crate) fn make_folder(path: &Path, _mode: u32) -> io::Result<()> {
    std::fs::create_dir(path)
}

/// Run a command, and give its status in the form that Unix's `wait` does.
pub(crate) fn run_shell(command: &OsStr) -> io::Result<i32> {
    shell(command).status().map(wait_status)
}

pub(crate) fn shell(command: &OsStr) -> Command {
    let mut quoted = OsString::from("\"");
    quoted.extend([command, "\"".as_ref()]);
    let mut shell = Command::new("cmd.exe");
    shell.args(["/d", "/s", "/c"]).raw_arg(quoted);
    shell
}

pub(crate) fn wait_status(status: ExitStatus) -> i32 {
    status
        .code()
        .map_or(0, |code| (code as u32).min(255) as i32)
        << 8
}

pub(crate) fn pipe_end(end: impl Into<OwnedHandle>) -> File {
    end.into().into()
}

pub(crate) fn processor_microseconds() -> i64 {
    let [mut start, mut end, mut kernel, mut user] = [FILETIME::default(); 4];
    // SAFETY: see the top of the file.
    unsafe {
        GetProcessTimes(
            GetCurrentProcess(),
            &mut start,
            &mut end,
            &mut kernel,
            &mut user,
        )
    };
    let tenths =
        |time: FILETIME| i64::from(time.dwHighDateTime) << 32 | i64::from(time.dwLowDateTime);
    (tenths(kernel) + tenths(user)) / 10
}

/// The offset that holds now.
pub(crate) fn local_zone() -> Option<TimeZone> {
    const STANDARD: u32 = 1;
    const SUMMER: u32 = 2;
    let mut zone = TIME_ZONE_INFORMATION::default();
    // SAFETY: see the top of the file.
    let season = match unsafe { GetTimeZoneInformation(&mut zone) } {
        STANDARD => zone.StandardBias,
        SUMMER => zone.DaylightBias,
        _ => 0,
    };
    TimeZone::fixed(-60 * (zone.Bias + season)).ok()
}

pub(crate) use std::env::home_dir as home;

pub(crate) fn populate(_: &MmapMut, _: Range<usize>) {}

pub(crate) fn prefer_huge_pages(_: &MmapMut, _: Range<usize>) {}

/// A handle of our own on the process's input.
pub(crate) fn stdin() -> io::Result<File> {
    Ok(io::stdin().as_handle().try_clone_to_owned()?.into())
}

pub(crate) fn controlling_terminal() -> io::Result<File> {
    File::options().read(true).write(true).open("CONIN$")
}

fn as_file(handle: &impl Handle) -> ManuallyDrop<File> {
    // SAFETY: the file is not dropped, and its callers keep it no longer than the handle.
    ManuallyDrop::new(unsafe { File::from_raw_handle(handle.as_handle().as_raw_handle()) })
}

pub(crate) fn read(handle: &impl Handle, bytes: &mut [u8]) -> io::Result<usize> {
    if console::is_console(handle) {
        console::read(handle, bytes)
    } else {
        as_file(handle).read(bytes)
    }
}

pub(crate) fn write(handle: &impl Handle, bytes: &[u8]) -> io::Result<usize> {
    if console::is_console(handle) {
        console::write(handle, bytes)
    } else {
        as_file(handle).write(bytes)
    }
}

pub(crate) fn read_at(file: &File, bytes: &mut [u8], position: u64) -> io::Result<usize> {
    file.seek_read(bytes, position)
}

pub(crate) fn write_at(file: &File, bytes: &[u8], position: u64) -> io::Result<usize> {
    file.seek_write(bytes, position)
}

/// Whether reading would not have to wait, within this time.
pub(crate) fn is_readable(handle: &impl Handle, patience: Duration) -> bool {
    if console::is_console(handle) {
        return console::is_readable(handle, patience);
    }
    let (pipe, start, mut waiting) = (handle.as_handle().as_raw_handle(), Instant::now(), 0);
    // SAFETY: see the top of the file. The call fails for a file, and at the end of a pipe.
    while unsafe { PeekNamedPipe(pipe, null_mut(), 0, null_mut(), &mut waiting, null_mut()) } != 0
        && waiting == 0
    {
        if start.elapsed() >= patience {
            return false;
        }
        thread::sleep(Duration::from_millis(1));
    }
    true
}

/// A write here waits by itself.
pub(crate) fn is_writable(_: &impl Handle, _: Duration) -> bool {
    true
}

pub(crate) fn stop_blocking(_: &File) -> io::Result<()> {
    Ok(())
}

/// Opening a pipe here never waits for its other end.
pub(crate) fn is_named_pipe(_: &Metadata) -> bool {
    false
}

pub(crate) fn answer_pipe(_: &Path) -> io::Result<File> {
    Err(io::ErrorKind::Unsupported.into())
}

/// There is no job control.
#[cfg(feature = "cli")]
pub(crate) fn suspend() {}
