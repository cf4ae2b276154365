//! The table of open streams, which a program knows by their identifiers.
//!
//! Identifiers 1, 2 and 3 are the console's input, output and errors. No other is used twice, not
//! even after a snapshot, so a stale one is always an error.

use std::io::{self, BufRead, Cursor, Seek, SeekFrom};

use crate::console::Console;
use crate::error::Throw;

pub const INPUT: i64 = 1;
pub(crate) const OUTPUT: i64 = 2;
pub(crate) const ERRORS: i64 = 3;
const MAX_OPEN: usize = 1000;
const TOO_MANY_OPEN: Throw = Throw(Throw::SYSTEM_ERRORS - 24);

/// Bytes that the host has opened for a program. It is dropped when the program closes it.
pub trait Stream: Send {
    fn reader(&mut self) -> Result<&mut dyn BufRead, Throw>;
    fn seek(&mut self, to: SeekFrom) -> Result<u64, Throw>;
    fn size(&mut self) -> Result<u64, Throw>;

    fn write(&mut self, _bytes: &[u8]) -> Result<(), Throw> {
        Err(Throw::UNSUPPORTED)
    }

    /// Writes of fewer bytes than this in all only go into a buffer, and cannot fail.
    fn room(&self) -> usize {
        0
    }

    fn resize(&mut self, _size: u64) -> Result<(), Throw> {
        Err(Throw::UNSUPPORTED)
    }

    /// Pass on what has been written.
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }

    /// Pass it on, and wait until it would outlast a loss of power.
    fn sync(&mut self) -> io::Result<()> {
        self.flush()
    }

    /// What to call it in a message.
    fn name(&self) -> String {
        String::new()
    }

    /// How much of the host's memory its contents take.
    fn bytes_held(&self) -> usize {
        0
    }
}

impl Stream for Cursor<Vec<u8>> {
    fn reader(&mut self) -> Result<&mut dyn BufRead, Throw> {
        Ok(self)
    }

    fn seek(&mut self, to: SeekFrom) -> Result<u64, Throw> {
        Ok(Seek::seek(self, to)?)
    }

    fn size(&mut self) -> Result<u64, Throw> {
        Ok(self.get_ref().len() as u64)
    }

    fn bytes_held(&self) -> usize {
        self.get_ref().len()
    }
}

pub(crate) struct Streams {
    open: Vec<(i64, Box<dyn Stream>)>,
    /// Those in which a read has met the end.
    pub(crate) ended: Vec<i64>,
    /// How many have been opened, before the image was saved too.
    pub(crate) opened: u32,
    /// The most bytes that all may hold together.
    room: u64,
}

impl Streams {
    pub(crate) fn new(opened: u32, room: u64) -> Streams {
        Streams {
            open: Vec::new(),
            ended: Vec::new(),
            opened,
            room,
        }
    }

    pub(crate) fn add(&mut self, stream: Box<dyn Stream>) -> Result<i64, Throw> {
        let all = self.open.iter().map(|(_, stream)| stream).chain([&stream]);
        if all.map(|stream| stream.bytes_held() as u64).sum::<u64>() > self.room {
            return Err(Throw::OUT_OF_MEMORY);
        }
        if self.open.len() >= MAX_OPEN {
            return Err(TOO_MANY_OPEN);
        }
        self.opened = self.opened.wrapping_add(1);
        let id = ERRORS + 1 + i64::from(self.opened);
        self.open.push((id, stream));
        Ok(id)
    }

    fn position(&self, id: i64) -> Result<usize, Throw> {
        self.open
            .iter()
            .rposition(|&(known, _)| known == id)
            .ok_or(Throw::CLOSED_FILE)
    }

    pub(crate) fn get(&mut self, id: i64) -> Result<&mut dyn Stream, Throw> {
        let position = self.position(id)?;
        Ok(&mut *self.open[position].1)
    }

    pub(crate) fn reader<'a>(
        &'a mut self,
        id: i64,
        console: &'a mut Console,
    ) -> Result<&'a mut dyn BufRead, Throw> {
        match id {
            INPUT => Ok(console.input()),
            _ => self.get(id)?.reader(),
        }
    }

    pub(crate) fn close(&mut self, id: i64) -> Result<(), Throw> {
        self.ended.retain(|&other| other != id);
        Ok(self.open.remove(self.position(id)?).1.flush()?)
    }

    /// Flush them all, and give the first failure.
    pub(crate) fn flush(&mut self) -> io::Result<()> {
        let mut outcome = Ok(());
        for (_, stream) in &mut self.open {
            if let (Err(cause), Ok(())) = (stream.flush(), &outcome) {
                let message = format!("cannot write {:?}: {cause}", stream.name());
                outcome = Err(io::Error::new(cause.kind(), message));
            }
        }
        outcome
    }
}
