//! Host words that read and write the console and the streams that the host has opened.

use std::io::{self, BufRead, SeekFrom};

use super::ior::{ior, leave_ior};
use crate::error::Throw;
use crate::machine::{BYTES_PER_STEP, HostWord, Machine};
use crate::streams::{ERRORS, INPUT, OUTPUT};

/// What a wait for the disk counts as.
const SYNC_STEPS: u64 = 1000;

pub(super) const WORDS: &[HostWord] = &[
    HostWord::new("close-file", |m| leave_ior(m, close)),
    HostWord::new("read-file", |m| m.apply(read_file)),
    HostWord::new("read-line", |m| m.apply(read_line)),
    HostWord::new("write-file", |m| m.apply(write_file)),
    HostWord::new("flush-file", |m| leave_ior(m, flush)),
    HostWord::new("file-position", |m| leave_ior(m, position)),
    HostWord::new("reposition-file", |m| leave_ior(m, reposition)),
    HostWord::new("file-size", |m| leave_ior(m, size)),
    HostWord::new("resize-file", |m| leave_ior(m, resize)),
    // ( fileid -- flag )
    HostWord::new("file-eof?", |m| {
        m.apply(|m, [id]| Ok([-i64::from(m.streams.ended.contains(&id))]))
    }),
    // ( fileid -- flag )
    HostWord::new("terminal?", |m| {
        let is_terminal = match m.pop()? {
            INPUT => m.console.is_terminal.input,
            OUTPUT => m.console.is_terminal.output,
            ERRORS => m.console.is_terminal.errors,
            _ => false,
        };
        m.push(-i64::from(is_terminal))
    }),
];

/// `( fileid -- )`
fn close(m: &mut Machine) -> Result<[i64; 0], Throw> {
    match m.pop()? {
        INPUT..=ERRORS => {}
        id => m.streams.close(id)?,
    }
    Ok([])
}

/// Read up to `room` bytes, and pass on each piece. Tells whether the end of the file came first.
#[inline(always)]
fn read_bytes(
    reader: &mut dyn BufRead,
    mut room: usize,
    mut take: impl FnMut(&[u8]),
) -> io::Result<bool> {
    while room > 0 {
        let ahead = reader.fill_buf()?;
        if ahead.is_empty() {
            return Ok(true);
        }
        let len = ahead.len().min(room);
        take(&ahead[..len]);
        reader.consume(len);
        room -= len;
    }
    Ok(false)
}

/// As [`read_bytes`], but stop after a line. It ends with LF or CR LF, which is not passed on.
#[inline(always)]
pub(super) fn read_one_line(
    reader: &mut dyn BufRead,
    mut room: usize,
    mut take: impl FnMut(&[u8]),
) -> io::Result<bool> {
    if room == 0 {
        return Ok(reader.fill_buf()?.is_empty());
    }
    while room > 0 {
        let ahead = reader.fill_buf()?;
        if ahead.is_empty() {
            return Ok(true);
        }
        let len = (&ahead[..ahead.len().min(room)]).skip_until(b'\n')?;
        let (text, ending) = match &ahead[..len] {
            [text @ .., b'\r', b'\n'] | [text @ .., b'\n'] => (text, Some(b'\n')),
            [text @ .., b'\r'] => (text, Some(b'\r')),
            text => (text, None),
        };
        take(text);
        reader.consume(len);
        room -= len;
        match ending {
            Some(b'\n') => break,
            // The buffer or the room has ended with a CR, so an LF may still follow.
            Some(_) if reader.fill_buf()?.starts_with(b"\n") => {
                reader.consume(1);
                break;
            }
            Some(_) => take(b"\r"),
            None => {}
        }
    }
    Ok(false)
}

/// Read into memory. Gives the length, a flag that is false if nothing was left, and an ior.
#[inline(always)]
fn read_into(m: &mut Machine, [to, room, id]: [i64; 3], is_line: bool) -> Result<[i64; 3], Throw> {
    let (buffer, mut len) = (m.memory.bytes_mut(to, room)?, 0);
    let take = |piece: &[u8]| {
        match *piece {
            [byte] => buffer[len] = byte, // needs no call to copy it
            _ => buffer[len..][..piece.len()].copy_from_slice(piece),
        }
        len += piece.len();
    };
    let outcome = match m.streams.reader(id, &mut m.console) {
        Ok(reader) if is_line => read_one_line(reader, room as usize, take).map_err(Throw::from),
        Ok(reader) => read_bytes(reader, room as usize, take).map_err(Throw::from),
        Err(throw) => Err(throw),
    };
    if outcome == Ok(true) && !m.streams.ended.contains(&id) {
        m.streams.ended.push(id);
    }
    m.charge(len as u64 / BYTES_PER_STEP)?;
    let flag = -i64::from(len > 0 || outcome == Ok(false));
    Ok([len as i64, flag, ior(outcome)?])
}

/// `( c-addr u fileid -- u2 ior )`
#[inline]
pub fn read_file(m: &mut Machine, inputs: [i64; 3]) -> Result<[i64; 2], Throw> {
    read_into(m, inputs, false).map(|[len, _, ior]| [len, ior])
}

/// `( c-addr u fileid -- u2 flag ior )`
#[inline]
pub fn read_line(m: &mut Machine, inputs: [i64; 3]) -> Result<[i64; 3], Throw> {
    read_into(m, inputs, true)
}

/// `( c-addr u fileid -- ior )`
#[inline]
pub fn write_file(m: &mut Machine, [address, len, id]: [i64; 3]) -> Result<[i64; 1], Throw> {
    Ok([ior(write(m, address, len, id))?])
}

#[inline]
fn write(m: &mut Machine, address: i64, len: i64, id: i64) -> Result<(), Throw> {
    let bytes = m.memory.bytes(address, len)?;
    match id {
        OUTPUT => (m.console.write(bytes)).map_err(|error| m.output_failed(error))?,
        ERRORS => m.console.write_error(bytes)?,
        _ => m.streams.get(id)?.write(bytes)?,
    }
    m.charge(len as u64 / BYTES_PER_STEP)
}

/// Write what fits into a stream's [`room`](crate::streams::Stream::room), and give what room is left.
#[inline]
pub fn buffer(m: &mut Machine, id: i64, bytes: &[u8]) -> Result<usize, Throw> {
    if id == OUTPUT {
        m.console.write(bytes)?;
        return Ok(m.console.room());
    }
    let stream = m.streams.get(id)?;
    stream.write(bytes).map(|()| stream.room())
}

/// `( fileid -- )`
fn flush(m: &mut Machine) -> Result<[i64; 0], Throw> {
    match m.pop()? {
        INPUT..=ERRORS => m.flush()?,
        id => {
            m.streams.get(id)?.sync()?;
            m.charge(SYNC_STEPS)?;
        }
    }
    Ok([])
}

/// `( fileid -- ud )`
fn position(m: &mut Machine) -> Result<[i64; 2], Throw> {
    let id = m.pop()?;
    Ok([m.streams.get(id)?.seek(SeekFrom::Current(0))? as i64, 0])
}

/// Take `( ud fileid -- )`.
fn pop_offset(m: &mut Machine) -> Result<(u64, i64), Throw> {
    match m.take()? {
        [low, 0, id] => Ok((low as u64, id)),
        _ => Err(Throw::OUT_OF_RANGE),
    }
}

/// `( ud fileid -- )`
fn reposition(m: &mut Machine) -> Result<[i64; 0], Throw> {
    let (offset, id) = pop_offset(m)?;
    m.streams.get(id)?.seek(SeekFrom::Start(offset))?;
    m.streams.ended.retain(|&other| other != id);
    Ok([])
}

/// `( fileid -- ud )`
fn size(m: &mut Machine) -> Result<[i64; 2], Throw> {
    let id = m.pop()?;
    Ok([m.streams.get(id)?.size()? as i64, 0])
}

/// `( ud fileid -- )`
fn resize(m: &mut Machine) -> Result<[i64; 0], Throw> {
    let (size, id) = pop_offset(m)?;
    m.streams.get(id)?.resize(size)?;
    Ok([])
}
