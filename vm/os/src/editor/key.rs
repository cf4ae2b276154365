//! From the bytes that a terminal sends to keys.

use glider_core::Throw;

const ESCAPE: u8 = 0x1b;
const RUBOUT: u8 = 0x7f;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Key {
    Text(char),
    /// A letter with Ctrl, in lower case. Arrows and their like come as the letters that do the same.
    Control(char),
    Alt(char),
    Delete,
    /// The text that follows was pasted, and is not to be taken for keys.
    PasteStart,
    Unknown,
}

/// Where keys come from.
pub(super) trait Bytes {
    /// The next byte, or nothing at the end of the input.
    fn wait(&mut self) -> Result<Option<u8>, Throw>;
    /// The next byte, if it comes as promptly as the bytes of one key do and passes the test.
    fn follower(&mut self, test: fn(u8) -> bool) -> Result<Option<u8>, Throw>;
}

pub(super) fn read(bytes: &mut impl Bytes) -> Result<Option<Key>, Throw> {
    Ok(Some(match bytes.wait()? {
        None => return Ok(None),
        Some(ESCAPE) => escaped(bytes)?,
        Some(RUBOUT) => Key::Control('h'),
        Some(code @ ..b' ') => Key::Control(char::from(code + b'@').to_ascii_lowercase()),
        Some(lead) => Key::Text(character(lead, bytes)?),
    }))
}

/// What is not UTF-8 becomes the replacement character, which the user can see and rub out.
pub(super) fn character(lead: u8, bytes: &mut impl Bytes) -> Result<char, Throw> {
    let mut encoded = vec![lead];
    for _ in 1..lead.leading_ones().min(4) {
        encoded.extend(bytes.follower(|byte| byte & 0xc0 == 0x80)?);
    }
    let text = String::from_utf8_lossy(&encoded);
    Ok(text.chars().next().unwrap_or(char::REPLACEMENT_CHARACTER))
}

fn escaped(bytes: &mut impl Bytes) -> Result<Key, Throw> {
    match bytes.follower(|byte| byte.is_ascii_graphic() || byte == RUBOUT)? {
        Some(b'[' | b'O') => {}
        Some(RUBOUT) => return Ok(Key::Alt('h')),
        Some(letter) => return Ok(Key::Alt(letter.into())),
        None => return Ok(Key::Unknown),
    }
    let mut sequence = Vec::new();
    while let Some(byte) = bytes.follower(|byte| byte.is_ascii_graphic())? {
        sequence.push(byte);
        if byte >= b'@' {
            break;
        }
    }
    Ok(match &sequence[..] {
        b"A" => Key::Control('p'),
        b"B" => Key::Control('n'),
        b"C" => Key::Control('f'),
        b"D" => Key::Control('b'),
        b"H" | b"1~" | b"7~" => Key::Control('a'),
        b"F" | b"4~" | b"8~" => Key::Control('e'),
        b"1;3C" | b"1;5C" => Key::Alt('f'),
        b"1;3D" | b"1;5D" => Key::Alt('b'),
        b"3~" => Key::Delete,
        b"200~" => Key::PasteStart,
        _ => Key::Unknown,
    })
}
