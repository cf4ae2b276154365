//! The layout of a word's header. `stdlib/kernel/dictionary.fs` draws it.

use glider_image::Image;
use glider_image::layout::{CELL, DICTIONARY, Root};

/// The two wordlists that exist from the start. Each is one cell.
pub(crate) const FORTH_WORDLIST: i64 = DICTIONARY + Root::SIZE;
pub(crate) const INTERNAL: i64 = FORTH_WORDLIST + CELL;

/// The bytes of the fixed fields, which end at the xt.
const FIELDS: usize = 24;

/// Where each field starts among them.
const LENGTH: usize = 0;
const FLAGS: usize = 1;
const HELP_LENGTH: usize = 2;
/// A flag that shares the field of the help's length.
const PURE_BIT: u16 = 0x8000;
const SETTER: usize = 4;
const COMPILER: usize = 8;
const WORDLIST: usize = 12;
const SIBLING: usize = 16;
const PREVIOUS: usize = 20;

pub(crate) const IMMEDIATE: u8 = 1;
pub(crate) const COMPILE_ONLY: u8 = 2;
pub(crate) const INLINE: u8 = 4;

/// What `layout NAME` gives the kernel for a part of a header. An offset is from the xt.
pub(crate) fn number(name: &str) -> Option<i64> {
    let offset = |field: usize| field as i64 - FIELDS as i64;
    Some(match name {
        "forth-wordlist" => FORTH_WORDLIST,
        "internal" => INTERNAL,
        "/fields" => FIELDS as i64,
        "length-at" => offset(LENGTH),
        "flags-at" => offset(FLAGS),
        "pure-bit" => PURE_BIT.into(),
        "help-length-at" => offset(HELP_LENGTH),
        "setter-at" => offset(SETTER),
        "compiler-at" => offset(COMPILER),
        "wordlist-at" => offset(WORDLIST),
        "sibling-at" => offset(SIBLING),
        "previous-at" => offset(PREVIOUS),
        "immediate-flag" => IMMEDIATE.into(),
        "compile-only-flag" => COMPILE_ONLY.into(),
        "inline-flag" => INLINE.into(),
        _ => return None,
    })
}

pub(crate) struct Header<'a> {
    pub(crate) name: &'a [u8],
    /// The stack comment and sentence.
    pub(crate) help: &'a [u8],
    pub(crate) flags: u8,
    /// The xt that `to` and `is` store with, or 0.
    pub(crate) setter: u32,
    /// 0 for a word that no search finds.
    pub(crate) wordlist: u32,
    /// The xt of the word defined before, or 0.
    pub(crate) previous: u32,
}

impl Header<'_> {
    /// Append the header with an empty code field, and give the xt.
    pub(crate) fn write(&self, dictionary: &mut Vec<u8>) -> i64 {
        let text = self.help.len() + self.name.len();
        dictionary.resize(
            (dictionary.len() + text).next_multiple_of(CELL as usize) - text,
            0,
        );
        dictionary.extend([self.help, self.name].concat());
        let mut fields = [0; FIELDS];
        let mut put = |at: usize, bytes: &[u8]| fields[at..][..bytes.len()].copy_from_slice(bytes);
        put(LENGTH, &[self.name.len() as u8]);
        put(FLAGS, &[self.flags]);
        put(HELP_LENGTH, &(self.help.len() as u16).to_le_bytes());
        put(SETTER, &self.setter.to_le_bytes());
        put(WORDLIST, &self.wordlist.to_le_bytes());
        put(PREVIOUS, &self.previous.to_le_bytes());
        dictionary.extend(fields);
        let xt = DICTIONARY + dictionary.len() as i64;
        dictionary.extend([0; CELL as usize]);
        xt
    }
}

/// The header of `xt`, if all of it lies in the dictionary.
pub(crate) fn read(image: &Image, xt: i64) -> Option<Header<'_>> {
    let end = usize::try_from(xt.checked_sub(DICTIONARY)?).ok()?;
    let (text, fields) = image.dictionary.get(..end)?.split_last_chunk::<FIELDS>()?;
    let link = |at: usize| Some(u32::from_le_bytes(*fields[at..].first_chunk()?));
    let (text, name) = text.split_at(text.len().checked_sub(fields[LENGTH].into())?);
    let help_length = u16::from_le_bytes(*fields[HELP_LENGTH..].first_chunk()?) & !PURE_BIT;
    Some(Header {
        name,
        help: &text[text.len().checked_sub(help_length.into())?..],
        flags: fields[FLAGS],
        setter: link(SETTER)?,
        wordlist: link(WORDLIST)?,
        previous: link(PREVIOUS)?,
    })
}

/// The xt and the header of each named word, oldest first.
pub(crate) fn words(image: &Image) -> Vec<(i64, Header<'_>)> {
    let word = |xt| Some((xt, read(image, xt)?));
    let newest = image.cell(Root::Latest.address()).and_then(word);
    // The links lead downward, so those of a damaged image cannot go round.
    let all = std::iter::successors(newest, |(xt, header)| {
        word(header.previous.into()).filter(|(older, _)| older < xt)
    });
    let mut words: Vec<_> = all.filter(|(_, header)| !header.name.is_empty()).collect();
    words.reverse();
    words
}

/// A name as text that is safe to show on a terminal.
pub(crate) fn printable(name: &[u8]) -> String {
    String::from_utf8_lossy(name).replace(char::is_control, "\u{fffd}")
}
