//! Host words that read text as people save it: in any usual encoding, with lines of any length.

use std::io::Cursor;

use unicode_width::UnicodeWidthChar;

use super::ior::leave_ior;
use super::memory::resize;
use super::stream::read_one_line;
use crate::error::Throw;
use crate::machine::{HostWord, Machine};
use crate::streams::INPUT;

pub(super) const WORDS: &[HostWord] = &[
    // ( c-addr u -- 0 0 ior ) A VM that has the Forth library replaces this word.
    HostWord::new("read-library", |m| {
        leave_ior::<2>(m, |m| m.take::<2>().and(Err(Throw::NO_SUCH_FILE)))
    }),
    // ( addr u -- addr' u' ) An allocated copy as UTF-8, without a byte-order mark.
    HostWord::new("decode-text", |m| {
        let text = decode(m.pop_bytes()?);
        m.push_bytes(&text)
    }),
    // ( addr u -- fileid ior ) Open a file that reads as this text, decoded, with LF between lines.
    HostWord::new("open-text", |m| leave_ior(m, open_text)),
    HostWord::new("read-whole-line", |m| leave_ior(m, read_whole_line)),
    HostWord::new("edit-line", read_plain_line),
    // ( xchar -- n ) The terminal columns that a character takes.
    HostWord::new("xc-width", |m| {
        let character = u32::try_from(m.pop()?).ok().and_then(char::from_u32);
        m.push(character.and_then(UnicodeWidthChar::width).unwrap_or(1) as i64)
    }),
];

fn open_text(m: &mut Machine) -> Result<[i64; 1], Throw> {
    let text = mend_line_ends(decode(m.pop_bytes()?));
    Ok([m.add_stream(Cursor::new(text))?])
}

/// A line of any length that memory could hold. None at the end of the file.
fn next_line(m: &mut Machine, id: i64) -> Result<Option<Vec<u8>>, Throw> {
    let (mut line, room) = (Vec::new(), m.memory.size() as usize);
    let reader = m.streams.reader(id, &mut m.console)?;
    let has_ended = read_one_line(reader, room, |piece| line.extend(piece))?;
    Ok((!has_ended || !line.is_empty()).then_some(line))
}

/// `( prompt u1 words u2 keys u3 -- c-addr u true | false )` Read a line from the user, and
/// allocate it. The words and the keys are for a host that has a line editor.
pub fn read_plain_line(m: &mut Machine) -> Result<(), Throw> {
    m.take::<4>()?;
    let prompt = m.pop_bytes()?.to_vec();
    if m.console.is_terminal.is_interactive() {
        m.write(&prompt)?;
    }
    let Some(line) = next_line(m, INPUT)? else {
        return m.push(0);
    };
    m.push_bytes(&line)?;
    m.push(-1)
}

/// `( buffer-cell fileid -- u flag )` Read a line into the block that the cell names, resizing it.
fn read_whole_line(m: &mut Machine) -> Result<[i64; 2], Throw> {
    let [holder, id] = m.take()?;
    let Some(line) = next_line(m, id)? else {
        return Ok([0, 0]);
    };
    let (mut buffer, len) = (m.cell(holder)?, line.len() as i64);
    if m.heap.size_of(buffer).is_none_or(|size| size < len) {
        buffer = match resize(m, [buffer, len.max(256)])? {
            [moved, 0] => moved,
            [_, ior] => return Err(Throw(ior)),
        };
        m.set_cell(holder, buffer)?;
    }
    m.bytes_mut(buffer, len)?.copy_from_slice(&line);
    m.charge(len as u64 / 256)?;
    Ok([len, -1])
}

/// UTF-16 is known by its mark, or by the zero bytes of two leading ASCII characters.
/// Anything else is left as it is, so bytes that are not UTF-8 survive.
fn decode(bytes: &[u8]) -> Vec<u8> {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = bytes.as_chunks().0.iter().copied().map(unit).collect();
        String::from_utf16_lossy(&units).into_bytes()
    };
    match bytes {
        [0xef, 0xbb, 0xbf, rest @ ..] => rest.to_vec(),
        [0xff, 0xfe, rest @ ..] | rest @ [1..0x80, 0, 1..0x80, 0, ..] => {
            utf16(rest, u16::from_le_bytes)
        }
        [0xfe, 0xff, rest @ ..] | rest @ [0, 1..0x80, 0, 1..0x80, ..] => {
            utf16(rest, u16::from_be_bytes)
        }
        _ => bytes.to_vec(),
    }
}

/// Turn each CR that ends a line on its own into LF.
fn mend_line_ends(mut text: Vec<u8>) -> Vec<u8> {
    for index in 0..text.len() {
        if text[index] == b'\r' && text.get(index + 1) != Some(&b'\n') {
            text[index] = b'\n';
        }
    }
    text
}
