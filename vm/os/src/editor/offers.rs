//! What a program offers for typing: words and file names to complete, and glyphs behind the backtick.

use std::fs;
use std::ops::Range;

use super::line::Line;
use crate::{path, system};

/// The text to complete: where it is in the line, and the word that stands before it.
pub(super) struct Stem {
    range: Range<usize>,
    text: String,
    before: String,
}

impl Stem {
    pub(super) fn at_cursor(line: &Line) -> Stem {
        let word = |end| line.run_before(end, |c| !c.is_whitespace())..end;
        let range = word(line.cursor);
        let before = word(line.run_before(range.start, |c| c.is_whitespace()));
        Stem {
            text: line.text[range.clone()].iter().collect(),
            before: line.text[before].iter().collect(),
            range,
        }
    }

    /// Whether it follows one of these blank-separated words.
    pub(super) fn follows(&self, words: &str) -> bool {
        let mut words = words.split_whitespace();
        words.any(|word| word.eq_ignore_ascii_case(&self.before))
    }

    /// Those of the blank-separated words that start with it, in either case.
    pub(super) fn words(&self, words: &str) -> Vec<String> {
        let fits = |word: &&str| {
            let start = word.get(..self.text.len());
            start.is_some_and(|start| start.eq_ignore_ascii_case(&self.text))
        };
        words
            .split_whitespace()
            .filter(fits)
            .map(String::from)
            .collect()
    }

    /// The paths that start with it. That of a folder ends with a slash.
    pub(super) fn files(&self) -> Vec<String> {
        let is_separator = |c| u8::try_from(c).is_ok_and(|c| system::SEPARATORS.contains(&c));
        let name_start = self.text.rfind(is_separator).map_or(0, |at| at + 1);
        let (folder, start) = self.text.split_at(name_start);
        let entries = fs::read_dir(path::expand(format!("{folder}.").as_bytes()));
        let offer = |entry: fs::DirEntry| {
            let name = entry.file_name().into_string().ok()?;
            let is_hidden = start.is_empty() && name.starts_with('.');
            (name.starts_with(start) && !is_hidden).then(|| {
                let end = if entry.path().is_dir() { "/" } else { "" };
                format!("{folder}{name}{end}")
            })
        };
        entries
            .into_iter()
            .flatten()
            .flatten()
            .filter_map(offer)
            .collect()
    }

    /// Lengthen it as far as the candidates agree. If that adds nothing, give them, for the user to
    /// choose from.
    pub(super) fn complete(self, line: &mut Line, mut found: Vec<String>) -> Vec<String> {
        found.retain(|word| !word.contains(char::is_control));
        found.sort_unstable();
        found.dedup();
        let (Some(first), Some(last)) = (found.first(), found.last()) else {
            return found;
        };
        let pairs = first.chars().zip(last.chars());
        let common: String = pairs.map_while(|(a, b)| (a == b).then_some(a)).collect();
        if common.len() > self.text.len() || found.len() == 1 {
            line.replace(self.range, &common);
            found.clear();
        }
        found
    }
}

/// Each key and the glyph that it types after a backtick, from a text of such pairs.
fn keys(pairs: &str) -> impl Iterator<Item = (char, char)> {
    let mut characters = pairs.chars();
    std::iter::from_fn(move || characters.next().zip(characters.next()))
}

/// What a key types after a backtick. Unless they are listed, a blank or a second backtick gives one
/// backtick, and any other key stays as it was typed.
pub(super) fn after_backtick(key: char, pairs: &str) -> String {
    match keys(pairs).find(|&(listed, _)| listed == key) {
        Some((_, glyph)) => glyph.into(),
        None if matches!(key, '`' | ' ') => "`".into(),
        None => format!("`{key}"),
    }
}

/// The backtick keys, in rows of ten.
pub(super) fn key_table(pairs: &str) -> String {
    let shown = keys(pairs).filter(|(key, glyph)| !key.is_control() && !glyph.is_control());
    let cells: Vec<_> = shown
        .map(|(key, glyph)| format!("`{key} {glyph}"))
        .collect();
    let rows: Vec<_> = cells.chunks(10).map(|row| row.join("   ")).collect();
    rows.join("\n")
}
