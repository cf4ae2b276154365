//! A file as the system has opened it, without buffers.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::Path;
use std::sync::{Arc, mpsc};
use std::thread;

use glider_core::{Machine, Throw};

use crate::patient::{Patient, wait};
use crate::system;

pub(crate) struct Opened {
    pub(crate) file: Patient<File>,
    /// The position in a file on a disk, once the system has been asked for it. From then on each
    /// read and write names its place, and a seek costs nothing.
    position: Option<u64>,
}

impl From<Patient<File>> for Opened {
    fn from(file: Patient<File>) -> Opened {
        let position = None;
        Opened { file, position }
    }
}

/// Open a file, and tell how long it seemed to be. Ctrl-C ends a wait for the other end of a pipe,
/// now or at any later use.
pub(crate) fn open(
    m: &mut Machine,
    path: &Path,
    options: &OpenOptions,
) -> Result<(Opened, u64), Throw> {
    let seen = fs::metadata(path).ok();
    let handle = match &seen {
        Some(seen) if system::is_named_pipe(seen) => open_pipe(m, path, options)?,
        _ => options.open(path)?,
    };
    let seen = seen.map_or_else(|| handle.metadata(), Ok)?;
    let interrupt = (!seen.is_file()).then(|| Arc::clone(m.interrupt()));
    Ok((Patient { handle, interrupt }.into(), seen.len()))
}

fn open_pipe(m: &mut Machine, path: &Path, options: &OpenOptions) -> Result<File, Throw> {
    let ((sender, receiver), name, options) = (mpsc::channel(), path.to_owned(), options.clone());
    thread::Builder::new().spawn(move || sender.send(options.open(name)))?;
    let mut opened = Err(io::ErrorKind::TimedOut.into());
    let nap = |_: &mut Machine, time| {
        receiver
            .recv_timeout(time)
            .map(|file| opened = file)
            .is_ok()
    };
    if let Err(throw) = wait(m, None, nap) {
        if let Ok(_other_end) = system::answer_pipe(path) {
            receiver.recv().ok();
        }
        return Err(throw);
    }
    let handle = opened?;
    system::stop_blocking(&handle)?;
    Ok(handle)
}

impl Read for Opened {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        let Some(position) = &mut self.position else {
            return self.file.read(bytes);
        };
        system::read_at(&self.file.handle, bytes, *position).inspect(|&len| *position += len as u64)
    }
}

impl Write for Opened {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let Some(position) = &mut self.position else {
            return self.file.write(bytes);
        };
        system::write_at(&self.file.handle, bytes, *position)
            .inspect(|&len| *position += len as u64)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Seek for Opened {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        /// The system is left to judge larger positions.
        const SURELY_VALID: u64 = i32::MAX as u64;
        let target = match (to, self.position) {
            (SeekFrom::Current(0), Some(position)) => position,
            (SeekFrom::Start(target @ ..=SURELY_VALID), Some(_)) => target,
            (SeekFrom::Current(_), Some(position)) => {
                self.file.handle.seek(SeekFrom::Start(position))?;
                self.file.handle.seek(to)?
            }
            _ => self.file.handle.seek(to)?,
        };
        self.position = self.file.interrupt.is_none().then_some(target);
        Ok(target)
    }
}
