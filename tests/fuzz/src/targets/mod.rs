//! What the fuzzers check, and how they vary its input.

mod apl;
mod code;
mod editor;
mod life;
mod programs;
mod text;

pub use apl::{APL, APL_DATA};
pub use code::{BYTECODE, IMAGE};
pub use editor::EDITOR;
pub use life::PATTERN;
pub use text::{FORTH, KERNEL};

use std::sync::LazyLock;

use fastrand::Rng;

type Inputs = LazyLock<Vec<Vec<u8>>>;

/// One way into Glider.
pub struct Target {
    /// Panics if Glider mishandles the input, and tells whether Glider accepted it.
    pub check: fn(&[u8]) -> bool,
    /// Good inputs to start from.
    pub samples: Inputs,
    /// Pieces that mean something in an input.
    pieces: Inputs,
    /// Whether a piece may start after this byte, which is at this index.
    ends_piece: fn(usize, u8) -> bool,
}

impl Target {
    /// One of the good inputs.
    pub fn sample(&self, random: &mut Rng) -> Vec<u8> {
        random.choice(&*self.samples).cloned().unwrap_or_default()
    }

    /// Makes one small change, most often to whole pieces.
    pub fn mutate(&self, random: &mut Rng, input: &mut Vec<u8>) {
        let ends = (1..=input.len()).filter(|&end| (self.ends_piece)(end - 1, input[end - 1]));
        let cuts: Vec<_> = [0].into_iter().chain(ends).collect();
        let first = random.usize(..cuts.len());
        let (start, end) = (cuts[first], *cuts.get(first + 1).unwrap_or(&input.len()));
        let piece = random.choice(&*self.pieces).cloned().unwrap_or_default();
        let (old, new) = match random.u8(..10) {
            0..4 => (start..start, piece),
            4..7 => (start..end, piece),
            7 => (start..end, Vec::new()),
            8 => (start..start, input[start..end].repeat(1 << random.u8(..9))),
            _ => (start..end.min(start + 1), vec![random.u8(..)]),
        };
        input.splice(old, new);
    }
}
