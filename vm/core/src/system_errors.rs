//! The numbers of the system's errors, as Forth knows them: Unix's own, and Linux's elsewhere.

use std::fmt::Display;
use std::io::{self, ErrorKind, ErrorKind::*};

const ERRORS: [(i32, ErrorKind, &str); 18] = [
    (2, NotFound, "No such file or directory"),
    (4, Interrupted, "Interrupted system call"),
    (12, OutOfMemory, "Cannot allocate memory"),
    (13, PermissionDenied, "Permission denied"),
    (16, ResourceBusy, "Device or resource busy"),
    (17, AlreadyExists, "File exists"),
    (18, CrossesDevices, "Invalid cross-device link"),
    (20, NotADirectory, "Not a directory"),
    (21, IsADirectory, "Is a directory"),
    (22, InvalidInput, "Invalid argument"),
    (27, FileTooLarge, "File too large"),
    (28, StorageFull, "No space left on device"),
    (29, NotSeekable, "Illegal seek"),
    (30, ReadOnlyFilesystem, "Read-only file system"),
    (32, BrokenPipe, "Broken pipe"),
    (36, InvalidFilename, "Invalid file name"),
    (39, DirectoryNotEmpty, "Directory not empty"),
    (110, TimedOut, "Timed out"),
];

/// The number of an error. One that was wrapped on its way here has lost that, but not its kind.
pub fn number(error: &io::Error) -> Option<i32> {
    let listed = ERRORS.iter().find(|&&(_, kind, _)| kind == error.kind());
    let own = error.raw_os_error().filter(|_| cfg!(unix));
    own.or(listed.map(|&(number, ..)| number))
}

/// An error's message, without the number that Rust puts after one of the system's.
pub fn without_number(error: impl Display) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or_default().into()
}

/// What the error with this number means.
pub fn text(number: i32) -> String {
    if cfg!(unix) {
        return without_number(io::Error::from_raw_os_error(number));
    }
    match (number, ERRORS.iter().find(|&&(known, ..)| known == number)) {
        (_, Some((.., text))) => (*text).into(),
        (9, _) => "Bad file descriptor".into(),
        (24, _) => "Too many open files".into(),
        _ => format!("System error {number}"),
    }
}
