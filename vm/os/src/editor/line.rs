//! The text of a line and its cursor, and the keys that change nothing else.

use std::ops::Range;

use super::key::Key;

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

    /// Move, rub out, cut or put back, by the keys of Emacs. `cut` holds what was cut last.
    pub(super) fn obey(&mut self, key: Key, cut: &mut String) {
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
            Key::Control('u') => *cut = self.replace(0..at, ""),
            Key::Control('k') => *cut = self.replace(at..end, ""),
            Key::Control('w') | Key::Alt('h') => *cut = self.replace(self.word_start()..at, ""),
            Key::Alt('d') => *cut = self.replace(at..self.word_end(), ""),
            Key::Control('y') => self.insert(cut),
            Key::Control('t') if at > 0 && end > 1 => {
                self.text.swap(right - 2, right - 1);
                self.cursor = right;
            }
            _ => {}
        }
    }
}
