//! Giving a file new contents, so that a failure halfway loses nothing.
//!
//! This uses the standard library alone, because the VM's core may depend on no crate of an
//! operating system.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Names for what a process has open. Behind one may be a log that must keep its contents.
const STREAMS: [&str; 4] = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc/self/fd"];

/// Give the file at `path` new contents, wholly or not at all.
///
/// A link is followed and permissions are kept. A device, a pipe or a stream that the process has
/// open is simply written to.
pub fn replace_file(path: &Path, contents: &[u8]) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    let is_stream = STREAMS.iter().any(|stream| path.starts_with(stream));
    if is_stream || old.as_ref().is_some_and(|old| !old.is_file()) {
        return File::options().append(true).open(path)?.write_all(contents);
    }
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let (mut file, draft) = create_beside(&path)?;
    let mut finish = || {
        file.write_all(contents)?;
        if let Some(old) = &old {
            file.set_permissions(old.permissions())?;
        }
        file.sync_all()?;
        fs::rename(&draft, &path)
    };
    finish().inspect_err(|_| drop(fs::remove_file(&draft)))
}

/// A new file in the folder of `path`, under a name that nothing else has.
fn create_beside(path: &Path) -> io::Result<(File, PathBuf)> {
    let mut attempt = 0_u64;
    loop {
        let draft = path.with_file_name(format!(".glider-{}-{attempt}", std::process::id()));
        match File::create_new(&draft) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => attempt += 1,
            outcome => return Ok((outcome?, draft)),
        }
    }
}
