//! Giving a file new contents, so that a failure halfway loses nothing.
//!
//! This uses the standard library alone, because the VM's core may depend on no crate of an
//! operating system.

use std::fs::{self, File, Metadata};
use std::io::{self, Seek, SeekFrom, Write};
#[cfg(unix)]
use std::os::unix::fs::{MetadataExt, OpenOptionsExt, fchown};
use std::path::{Path, PathBuf};

/// Names for what a process has open. Behind one may be a log that must keep its contents.
const STREAMS: [&str; 4] = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc/self/fd"];
/// As many links in a row as Linux follows.
const MAX_LINKS: usize = 40;

/// Give the file at `path` new contents, as a shell's `>` does, and wholly or not at all.
///
/// Links are followed, a file that may not be written is refused, and the owner and permissions
/// stay. Where a new file cannot take the place of the old one so, that is written over instead:
/// if it has several names, another owner, or a folder that takes no new file. A device, a pipe or
/// a stream that the process has open is simply written to.
pub fn replace_file(path: &Path, contents: &[u8]) -> io::Result<()> {
    replace(path, contents, 0o666)
}

/// As [`replace_file`], but a new file is executable.
pub fn replace_program(path: &Path, contents: &[u8]) -> io::Result<()> {
    replace(path, contents, 0o777)
}

fn replace(path: &Path, contents: &[u8], new_mode: u32) -> io::Result<()> {
    let is_stream = STREAMS.iter().any(|stream| path.starts_with(stream));
    let opened = File::options().write(true).append(is_stream).open(path);
    let mut old = match opened {
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            return Draft::beside(path, new_mode)?.finish(contents);
        }
        opened => opened?,
    };
    let facts = old.metadata()?;
    if is_stream || !facts.is_file() {
        return old.write_all(contents);
    }
    use io::ErrorKind::{CrossesDevices, PermissionDenied, ReadOnlyFilesystem, ResourceBusy};
    let draft = Draft::beside(path, 0o600).and_then(|draft| draft.take_after(&facts));
    match draft.and_then(|draft| draft.finish(contents)) {
        Err(error)
            if matches!(
                error.kind(),
                PermissionDenied | ReadOnlyFilesystem | ResourceBusy | CrossesDevices
            ) =>
        {
            overwrite(old, facts.len(), contents)
        }
        outcome => outcome,
    }
}

/// The part that makes the file longer goes first, so that a full disk leaves it as it was.
fn overwrite(mut file: File, length: u64, contents: &[u8]) -> io::Result<()> {
    let (start, rest) = contents.split_at(contents.len().min(length as usize));
    file.seek(SeekFrom::End(0))?;
    file.write_all(rest)
        .inspect_err(|_| drop(file.set_len(length)))?;
    file.rewind()?;
    file.write_all(start)?;
    file.set_len(contents.len() as u64)?;
    file.sync_all()
}

/// A new file that is to take the place of another. It is removed unless it does.
struct Draft {
    file: File,
    path: PathBuf,
    target: PathBuf,
}

impl Draft {
    #[cfg_attr(not(unix), expect(unused_variables))]
    fn beside(path: &Path, mode: u32) -> io::Result<Draft> {
        let mut target = path.to_owned();
        for _ in 0..MAX_LINKS {
            let Ok(link) = fs::read_link(&target) else {
                break;
            };
            target = target.parent().unwrap_or(Path::new("")).join(link);
        }
        let mut options = File::options();
        options.write(true).create_new(true);
        #[cfg(unix)]
        options.mode(mode);
        let mut attempt = 0_u64;
        loop {
            let path = target.with_file_name(format!(".glider-{}-{attempt}", std::process::id()));
            match options.open(&path) {
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => attempt += 1,
                file => {
                    return Ok(Draft {
                        file: file?,
                        path,
                        target,
                    });
                }
            }
        }
    }

    fn take_after(self, old: &Metadata) -> io::Result<Draft> {
        #[cfg(unix)]
        {
            let owner = |file: &Metadata| (file.uid(), file.gid());
            let is_owned_alike = owner(old) == owner(&self.file.metadata()?)
                || fchown(&self.file, Some(old.uid()), Some(old.gid())).is_ok();
            if old.nlink() > 1 || !is_owned_alike {
                return Err(io::ErrorKind::PermissionDenied.into());
            }
        }
        self.file.set_permissions(old.permissions()).map(|()| self)
    }

    fn finish(mut self, contents: &[u8]) -> io::Result<()> {
        self.file.write_all(contents)?;
        self.file.sync_all()?;
        fs::rename(&self.path, &self.target)?;
        self.path.clear();
        Ok(())
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        if !self.path.as_os_str().is_empty() {
            fs::remove_file(&self.path).ok();
        }
    }
}
