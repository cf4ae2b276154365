//! The text of a line and its cursor, and the keys that change nothing else.

use std::ops::Range;

use super::key::Key;

/// Putting back what was cut makes no line longer than this, or than the line that it came from.
/// A few keys could otherwise double a line until no memory is left.
const LONGEST_COPIED: usize = 1 << 16;

/// What was cut last.
#[derive(Default)]
pub(super) struct Cut {
    text: String,
    /// It may be put into a line of up to this length.
    room: usize,
}

#[derive(Clone, Default, PartialEq)]
pub(super) struct Line {
    pub(super) text: Vec<char>,
    pub(super) cursor: usize,
}

impl Line {
    pub(super) fn of(text: &str) -> Line {
        let text: Vec<char> = text.chars().collect();
        Line {
            cursor: text.len(),
            text,
        }
    }

    pub(super) fn string(&self) -> String {
        self.text.iter().collect()
    }

    /// Put `new` in the place of a range and the cursor after it, and give what was there.
    pub(super) fn replace(&mut self, range: Range<usize>, new: &str) -> String {
        self.cursor = range.start + new.chars().count();
        self.text.splice(range, new.chars()).collect()
    }

    pub(super) fn insert(&mut self, new: &str) {
        self.replace(self.cursor..self.cursor, new);
    }

    /// Where the characters start that pass the test and end at `end`.
    pub(super) fn run_before(&self, end: usize, test: fn(&char) -> bool) -> usize {
        end - self.text[..end]
            .iter()
            .rev()
            .take_while(|c| test(c))
            .count()
    }

    fn word_start(&self) -> usize {
        let end = self.run_before(self.cursor, |c| c.is_whitespace());
        self.run_before(end, |c| !c.is_whitespace())
    }

    fn word_end(&self) -> usize {
        let word = self.text[self.cursor..]
            .iter()
            .skip_while(|c| c.is_whitespace());
        self.text.len() - word.skip_while(|c| !c.is_whitespace()).count()
    }

    fn cut(&mut self, range: Range<usize>) -> Cut {
        let room = self.text.len().max(LONGEST_COPIED) - range.len();
        let text = self.replace(range, "");
        Cut { text, room }
    }

    /// Move, rub out, cut or put back, by the keys of Emacs.
    pub(super) fn obey(&mut self, key: Key, cut: &mut Cut) {
        let (at, end) = (self.cursor, self.text.len());
        let (left, right) = (at.saturating_sub(1), end.min(at + 1));
        match key {
            Key::Text(character) => self.insert(character.encode_utf8(&mut [0; 4])),
            Key::Control('a') => self.cursor = 0,
            Key::Control('e') => self.cursor = end,
            Key::Control('b') => self.cursor = left,
            Key::Control('f') => self.cursor = right,
            Key::Alt('b') => self.cursor = self.word_start(),
            Key::Alt('f') => self.cursor = self.word_end(),
            Key::Control('h') => drop(self.replace(left..at, "")),
            Key::Control('d') | Key::Delete => drop(self.replace(at..right, "")),
            Key::Control('u') => *cut = self.cut(0..at),
            Key::Control('k') => *cut = self.cut(at..end),
            Key::Control('w') | Key::Alt('h') => *cut = self.cut(self.word_start()..at),
            Key::Alt('d') => *cut = self.cut(at..self.word_end()),
            Key::Control('y') if end <= cut.room => self.insert(&cut.text),
            Key::Control('t') if at > 0 && end > 1 => {
                self.text.swap(right - 2, right - 1);
                self.cursor = right;
            }
            _ => {}
        }
    }
}
