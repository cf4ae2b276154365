//! The lines that have been entered.

const MAX_LINES: usize = 1000;

#[derive(Default)]
pub(super) struct History(Vec<String>);

impl History {
    pub(super) fn add(&mut self, line: &str) {
        if line.trim().is_empty() || self.0.last().is_some_and(|last| last == line) {
            return;
        }
        if self.0.len() == MAX_LINES {
            self.0.remove(0);
        }
        self.0.push(line.into());
    }

    /// The line of this age. The newest has age 1.
    pub(super) fn get(&self, age: usize) -> Option<&str> {
        Some(self.0.get(self.0.len().checked_sub(age)?)?)
    }

    /// The age of the newest line that holds `text`, and is at least this old.
    pub(super) fn search(&self, text: &str, age: usize) -> Option<usize> {
        (age.max(1)..=self.0.len())
            .find(|&age| self.get(age).is_some_and(|line| line.contains(text)))
    }
}
