//! Host words that read and write the console and the streams that the host has opened.

use std::io::{self, BufRead, Read, SeekFrom};

use super::ior::leave_ior;
use crate::error::Throw;
use crate::machine::{HostWord, Machine};
use crate::streams::{ERRORS, INPUT, OUTPUT};

/// What a wait for the disk counts as.
const SYNC_STEPS: u64 = 1000;

pub(super) const WORDS: &[HostWord] = &[
    HostWord::new("close-file", |m| leave_ior(m, close)),
    HostWord::new("read-file", |m| leave_ior(m, read)),
    HostWord::new("read-line", |m| leave_ior(m, read_line)),
    HostWord::new("write-file", |m| leave_ior(m, write)),
    HostWord::new("flush-file", |m| leave_ior(m, flush)),
    HostWord::new("file-position", |m| leave_ior(m, position)),
    HostWord::new("reposition-file", |m| leave_ior(m, reposition)),
    HostWord::new("file-size", |m| leave_ior(m, size)),
    HostWord::new("resize-file", |m| leave_ior(m, resize)),
    // ( fileid -- flag )
    HostWord::new("terminal?", |m| {
        let stream = m.pop()?.wrapping_sub(1) as usize;
        m.push(-i64::from(m.console.is_terminal.get(stream) == Some(&true)))
    }),
];

pub(super) fn reader(m: &mut Machine, id: i64) -> Result<&mut dyn BufRead, Throw> {
    match id {
        INPUT => Ok(m.console.input()),
        _ => m.streams.get(id)?.reader(),
    }
}

/// `( fileid -- )`
fn close(m: &mut Machine) -> Result<[i64; 0], Throw> {
    match m.pop()? {
        INPUT..=ERRORS => {}
        id => m.streams.close(id)?,
    }
    Ok([])
}

/// `( c-addr u fileid -- u2 )`
fn read(m: &mut Machine) -> Result<[i64; 1], Throw> {
    let [address, room, id] = m.take()?;
    m.bytes(address, room)?;
    let mut bytes = Vec::new();
    reader(m, id)?.take(room as u64).read_to_end(&mut bytes)?;
    m.bytes_mut(address, bytes.len() as i64)?
        .copy_from_slice(&bytes);
    m.charge(bytes.len() as u64 / 256)?;
    Ok([bytes.len() as i64])
}

/// Up to `room` bytes of a line that ends with LF, CR LF or the file. None at the end of the file.
pub(super) fn next_line(reader: &mut dyn BufRead, room: u64) -> io::Result<Option<Vec<u8>>> {
    if reader.fill_buf()?.is_empty() {
        return Ok(None);
    }
    let mut line = Vec::new();
    reader.take(room).read_until(b'\n', &mut line)?;
    if line.ends_with(b"\r") && reader.fill_buf()?.starts_with(b"\n") {
        reader.consume(1);
        line.pop();
    } else if line.pop_if(|&mut last| last == b'\n').is_some() {
        line.pop_if(|&mut last| last == b'\r');
    }
    Ok(Some(line))
}

/// `( c-addr u fileid -- u2 flag )`
fn read_line(m: &mut Machine) -> Result<[i64; 2], Throw> {
    let [address, room, id] = m.take()?;
    m.bytes(address, room)?;
    let Some(line) = next_line(reader(m, id)?, room as u64)? else {
        return Ok([0, 0]);
    };
    m.bytes_mut(address, line.len() as i64)?
        .copy_from_slice(&line);
    m.charge_for(address, line.len() as i64)?;
    Ok([line.len() as i64, -1])
}

/// `( c-addr u fileid -- )`
fn write(m: &mut Machine) -> Result<[i64; 0], Throw> {
    let [address, len, id] = m.take()?;
    let bytes = m.memory.bytes(address, len)?;
    match id {
        OUTPUT => m
            .console
            .write(bytes)
            .map_err(|error| m.output_failed(error))?,
        ERRORS => m.console.write_error(bytes)?,
        _ => m.streams.get(id)?.write(bytes)?,
    }
    m.charge(len as u64 / 64).map(|()| [])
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
