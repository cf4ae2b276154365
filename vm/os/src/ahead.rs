//! Text that was typed or pasted ahead and has left the terminal, but that nobody has read yet.

use std::collections::VecDeque;

/// The terminal has not echoed these bytes, and has not turned Return into a line feed.
#[derive(Default)]
pub(crate) struct Ahead {
    bytes: VecDeque<u8>,
    /// How many at the front were pasted.
    pasted: usize,
}

impl Ahead {
    pub(crate) fn is_empty(&self) -> bool {
        self.bytes.is_empty()
    }

    pub(crate) fn push(&mut self, byte: u8) {
        self.bytes.push_back(byte);
    }

    pub(crate) fn pop_if(&mut self, test: fn(u8) -> bool) -> Option<u8> {
        let byte = self.bytes.pop_front_if(|byte| test(*byte))?;
        self.pasted = self.pasted.saturating_sub(1);
        Some(byte)
    }

    /// Take up to `room` bytes, as far as the first line end.
    pub(crate) fn pop_line(&mut self, room: usize) -> Vec<u8> {
        let mut line = Vec::new();
        while line.len() < room
            && !line.ends_with(b"\n")
            && let Some(byte) = self.pop_if(|_| true)
        {
            line.push(if byte == b'\r' { b'\n' } else { byte });
        }
        line
    }
}

#[cfg(feature = "cli")]
impl Ahead {
    /// Put pasted text first.
    pub(crate) fn paste(&mut self, text: &[u8]) {
        text.iter()
            .rev()
            .for_each(|&byte| self.bytes.push_front(byte));
        self.pasted += text.len();
    }

    pub(crate) fn is_pasted(&self) -> bool {
        self.pasted > 0
    }
}
