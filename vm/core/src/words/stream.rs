//! Host words that read and write the console and the streams that the host has opened.

use std::io::{self, BufRead, SeekFrom};

use super::ior::{ior, leave_ior};
use crate::error::Throw;
use crate::machine::{HostWord, Machine};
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
        let stream = glider_image::layout::to_index(m.pop()?.wrapping_sub(1));
        m.push(-i64::from(m.console.is_terminal.get(stream) == Some(&true)))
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

/// Read up to `room` bytes of the input, or of one line of it, and pass on each piece. Tells
/// whether the end of the file came first. A line ends with LF or CR LF, which is not passed on.
#[inline(always)]
pub(super) fn read(
    reader: &mut dyn BufRead,
    mut room: usize,
    is_line: bool,
    mut take: impl FnMut(&[u8]),
) -> io::Result<bool> {
    while room > 0 || is_line {
        let ahead = reader.fill_buf()?;
        if ahead.is_empty() || room == 0 {
            return Ok(ahead.is_empty());
        }
        let mut piece = &ahead[..ahead.len().min(room)];
        if is_line {
            piece = &piece[..{ piece }.skip_until(b'\n')?];
        }
        let (len, text) = (piece.len(), piece.strip_suffix(b"\n").filter(|_| is_line));
        let (is_whole, text) = (text.is_some(), text.unwrap_or(piece));
        let before_cr = text.strip_suffix(b"\r").filter(|_| is_line);
        take(before_cr.unwrap_or(text));
        let has_cr = before_cr.is_some();
        reader.consume(len);
        room -= len;
        if has_cr && !is_whole && reader.fill_buf()?.starts_with(b"\n") {
            reader.consume(1);
            break;
        } else if has_cr && !is_whole {
            take(b"\r");
        }
        if is_whole || room == 0 {
            break;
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
        Ok(reader) => read(reader, room as usize, is_line, take).map_err(Throw::from),
        Err(throw) => Err(throw),
    };
    if outcome == Ok(true) && !m.streams.ended.contains(&id) {
        m.streams.ended.push(id);
    }
    m.charge(len as u64 / 64)?;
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
    m.charge(len as u64 / 64)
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
