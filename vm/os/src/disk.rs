//! An open file, as a stream.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Seek, SeekFrom, Write};

use glider_core::Throw;
use glider_core::seams::Stream;

const WRITE_BUFFER: usize = 1 << 15;

/// A file that is buffered for reading and writing alike.
pub(crate) struct Disk {
    reader: BufReader<File>,
    unwritten: Vec<u8>,
    is_writable: bool,
}

impl Disk {
    pub(crate) fn new(file: File, is_writable: bool) -> Disk {
        Disk {
            reader: BufReader::new(file),
            unwritten: Vec::new(),
            is_writable,
        }
    }

    /// The file, with nothing left to write.
    fn settled(&mut self) -> io::Result<&mut BufReader<File>> {
        let outcome = self.reader.get_mut().write_all(&self.unwritten);
        self.unwritten.clear();
        outcome.map(|()| &mut self.reader)
    }
}

impl Stream for Disk {
    fn reader(&mut self) -> Result<&mut dyn BufRead, Throw> {
        Ok(self.settled()?)
    }

    fn seek(&mut self, to: SeekFrom) -> Result<u64, Throw> {
        let reader = self.settled()?;
        Ok(match to {
            // Asking keeps what has been read ahead.
            SeekFrom::Current(0) => reader.stream_position()?,
            _ => reader.seek(to)?,
        })
    }

    fn size(&mut self) -> Result<u64, Throw> {
        Ok(self.settled()?.get_ref().metadata()?.len())
    }

    fn resize(&mut self, size: u64) -> Result<(), Throw> {
        let file = self.settled()?;
        let position = file.stream_position()?;
        file.get_ref().set_len(size)?;
        file.seek(SeekFrom::Start(position))?;
        Ok(())
    }

    fn flush(&mut self) -> Result<(), Throw> {
        Ok(self.settled().map(drop)?)
    }

    fn write(&mut self, bytes: &[u8]) -> Result<(), Throw> {
        if !self.reader.buffer().is_empty() {
            let position = self.reader.stream_position()?;
            self.reader.seek(SeekFrom::Start(position))?;
        }
        self.unwritten.extend_from_slice(bytes);
        if self.unwritten.len() >= WRITE_BUFFER || !self.is_writable {
            self.settled()?;
        }
        Ok(())
    }
}

impl Drop for Disk {
    fn drop(&mut self) {
        // Whoever cares about the outcome closes the file first.
        self.settled().ok();
    }
}
