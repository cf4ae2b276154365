//! An open file, as a stream.

use std::io::{self, BufRead, BufReader, Seek, SeekFrom, Write};
use std::path::PathBuf;

use glider_core::Throw;
use glider_core::seams::Stream;

use crate::opened::Opened;
use crate::patient::Patient;

const WRITE_BUFFER: usize = 1 << 15;
/// What the system says to a write to a file that is open for reading.
const NOT_WRITABLE: Throw = Throw(Throw::SYSTEM_ERRORS - 9);

/// A file that is buffered for reading and writing alike.
pub(crate) struct Disk {
    path: PathBuf,
    reader: BufReader<Opened>,
    unwritten: Vec<u8>,
    is_writable: bool,
}

impl Disk {
    pub(crate) fn new(path: PathBuf, file: Opened, is_writable: bool) -> Disk {
        Disk {
            path,
            reader: BufReader::new(file),
            unwritten: Vec::new(),
            is_writable,
        }
    }

    /// The file, with nothing left to write.
    #[inline]
    fn settled(&mut self) -> io::Result<&mut BufReader<Opened>> {
        if !self.unwritten.is_empty() {
            self.pass_on()?;
        }
        Ok(&mut self.reader)
    }

    #[inline(never)]
    fn pass_on(&mut self) -> io::Result<()> {
        let outcome = self.reader.get_mut().write_all(&self.unwritten);
        self.unwritten.clear();
        outcome
    }

    #[inline(never)]
    fn start_writing(&mut self, bytes: &[u8]) -> Result<(), Throw> {
        self.check_writable()?;
        if !self.reader.buffer().is_empty() {
            let position = self.reader.stream_position()?;
            self.reader.seek(SeekFrom::Start(position))?;
        }
        if self.unwritten.len() + bytes.len() < WRITE_BUFFER {
            self.unwritten.extend_from_slice(bytes);
            return Ok(());
        }
        Ok(self.settled()?.get_mut().write_all(bytes)?)
    }

    fn check_writable(&self) -> Result<(), Throw> {
        self.is_writable.then_some(()).ok_or(NOT_WRITABLE)
    }
}

impl Stream for Disk {
    fn name(&self) -> String {
        self.path.display().to_string()
    }

    fn reader(&mut self) -> Result<&mut dyn BufRead, Throw> {
        Ok(self.settled()?)
    }

    fn seek(&mut self, to: SeekFrom) -> Result<u64, Throw> {
        Ok(match to {
            // Asking keeps what has been read ahead, and what waits to be written.
            SeekFrom::Current(0) => self.reader.stream_position()? + self.unwritten.len() as u64,
            _ => self.settled()?.seek(to)?,
        })
    }

    fn size(&mut self) -> Result<u64, Throw> {
        Ok(self.settled()?.get_ref().file.handle.metadata()?.len())
    }

    fn resize(&mut self, size: u64) -> Result<(), Throw> {
        self.check_writable()?;
        let file = self.settled()?;
        let position = file.stream_position()?;
        file.get_ref().file.handle.set_len(size)?;
        file.seek(SeekFrom::Start(position))?;
        Ok(())
    }

    fn write(&mut self, bytes: &[u8]) -> Result<(), Throw> {
        let has_room = bytes.len() < self.room();
        match *bytes {
            [byte] if has_room => self.unwritten.push(byte),
            _ if has_room => self.unwritten.extend_from_slice(bytes),
            _ => return self.start_writing(bytes),
        }
        Ok(())
    }

    /// Once something waits to be written, the file is known to be ready for more.
    fn room(&self) -> usize {
        match self.unwritten.len() {
            0 => 0,
            used => WRITE_BUFFER - used,
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.settled().map(drop)
    }

    fn sync(&mut self) -> io::Result<()> {
        let is_writable = self.is_writable;
        match &self.settled()?.get_ref().file {
            Patient {
                handle,
                interrupt: None,
            } if is_writable => match handle.sync_data() {
                // Some file systems have nothing to wait for.
                Err(error) if error.kind() == io::ErrorKind::InvalidInput => Ok(()),
                outcome => outcome,
            },
            _ => Ok(()),
        }
    }
}
