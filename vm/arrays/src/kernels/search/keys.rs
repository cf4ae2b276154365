//! What a search compares: integers, rows of exact items, rows of floats, or any items.
//!
//! Tolerance rules out a plain hash of floats. So the numbers in a key are added up with weights, and
//! the sum picks a bucket that is far wider than tolerance can move it. A match is then in that
//! bucket or, if the sum is near its edge, in the next.

use crate::fault::Outcome;
use crate::kernels::matching::{alike, near_floats};
use crate::store::bits;
use crate::store::items::Items;
use crate::store::kind::{Number, by_width};
use crate::store::path::Path;
use crate::store::simd::vectorised;
use crate::store::space::{Array, Kind, Space};
use crate::store::value::{CHARACTER, Item, Tolerance, ordinal};

/// The keys of a haystack, side 0, and of the needles, side 1.
pub trait Keys {
    /// Whether keys that differ can match.
    const TOLERANT: bool;
    /// What a comparison costs in a scan, where an insertion costs 64.
    const SCAN_COST: usize;

    /// The hash of a key, and the only other that a match for it can have. Mostly they are the same.
    fn hashes(&mut self, side: usize, index: usize) -> Outcome<[u64; 2]>;

    fn matches(
        &mut self,
        position: usize,
        side: usize,
        index: usize,
        exactly: bool,
    ) -> Outcome<bool>;

    /// The first of `size` positions that matches a needle, or `size`.
    fn scan(&mut self, size: usize, index: usize) -> Outcome<usize> {
        for position in 0..size {
            if self.matches(position, 1, index, false)? {
                return Ok(position);
            }
        }
        Ok(size)
    }
}

#[inline(always)]
fn scramble(n: u64) -> u64 {
    let product = u128::from(n ^ 0x2545_F491_4F6C_DD1D) * 0x9E37_79B9_7F4A_7C15;
    (product as u64 ^ (product >> 64) as u64).wrapping_mul(0xD6E8_FEB8_6659_FD93)
}

/// Single integers or characters, of any widths.
pub struct Cells<'a>(pub [Items<'a>; 2]);

impl Keys for Cells<'_> {
    const TOLERANT: bool = false;
    const SCAN_COST: usize = 1;

    #[inline(always)]
    fn hashes(&mut self, side: usize, index: usize) -> Outcome<[u64; 2]> {
        Ok([scramble(self.0[side].cell(index) as u64); 2])
    }

    #[inline(always)]
    fn matches(&mut self, position: usize, side: usize, index: usize, _: bool) -> Outcome<bool> {
        Ok(self.0[0].cell(position) == self.0[side].cell(index))
    }

    fn scan(&mut self, size: usize, index: usize) -> Outcome<usize> {
        let ([haystack, needles], absent) = (self.0, Ok(size));
        let needle = needles.cell(index);
        let position = match haystack.kind {
            Kind::Bits if needle >> 1 != 0 => return absent,
            Kind::Bits => bits::position(haystack.slice(), 0, size, needle == 1),
            Kind::Latin1 if needle >> 8 != CHARACTER >> 8 => return absent,
            kind if kind.is_integer() && !kind.holds(needle, needle) => return absent,
            kind => by_width!(kind, T => {
                let (items, needle) = (haystack.slice::<T>(), T::of(needle));
                vectorised!(haystack.simd, {
                    let lacks = |group: &&[T; 64]| {
                        group.iter().fold(true, |all, &item| all & (item != needle))
                    };
                    let start = 64 * items.as_chunks().0.iter().take_while(lacks).count();
                    start + items[start..].iter().take_while(|&&item| item != needle).count()
                })
            }),
        };
        Ok(position)
    }
}

#[inline(always)]
fn row<T>(items: &[T], width: usize, index: usize) -> &[T] {
    &items[index * width..][..width]
}

/// Rows of `width` bytes.
pub struct Bytes<'a> {
    pub sides: [&'a [u8]; 2],
    pub width: usize,
}

impl Keys for Bytes<'_> {
    const TOLERANT: bool = false;
    const SCAN_COST: usize = 32;

    #[inline(always)]
    fn hashes(&mut self, side: usize, index: usize) -> Outcome<[u64; 2]> {
        let (words, rest) = row(self.sides[side], self.width, index).as_chunks();
        let last = scramble(
            rest.iter()
                .fold(0, |word, &byte| word << 8 | u64::from(byte)),
        );
        Ok([words.iter().fold(last, |hash, &word| {
            scramble(hash ^ u64::from_le_bytes(word))
        }); 2])
    }

    #[inline(always)]
    fn matches(&mut self, position: usize, side: usize, index: usize, _: bool) -> Outcome<bool> {
        let row = |side: usize, index| row(self.sides[side], self.width, index);
        Ok(row(0, position) == row(side, index))
    }
}

/// What goes into the hash of a key that may hold floats.
#[derive(Default)]
struct Print {
    /// Of all that must be the same.
    exact: u64,
    sum: i128,
    weights: u64,
}

impl Print {
    #[inline(always)]
    fn mark(&mut self, n: u64) {
        self.exact = (self.exact.rotate_left(23) ^ n).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    }

    #[inline(always)]
    fn number(&mut self, x: f64) {
        let weight = (self.weights + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 48 | 1 << 16;
        self.sum += i128::from(weight) * i128::from(ordinal(x));
        self.weights += weight;
    }

    #[inline(always)]
    fn hashes(&self, tolerance: Tolerance) -> [u64; 2] {
        // Numbers that are equal within tolerance are at most this many floats apart.
        let apart = (2.5 / f64::EPSILON * tolerance.0) as i64 + 1;
        let slack = i128::from(self.weights) * i128::from(apart);
        let shift = (slack | 1).ilog2() + 4;
        // Round numbers lie in the middle of their buckets.
        let middle = self.sum + (1 << (shift - 1));
        let [low, bucket, high] = [middle - slack, middle, middle + slack].map(|sum| sum >> shift);
        [bucket, low + high - bucket]
            .map(|n| scramble(self.exact ^ n as u64 ^ ((n >> 64) as u64).rotate_left(29)))
    }
}

/// Rows of `width` floats.
pub struct Floats<'a> {
    pub sides: [&'a [f64]; 2],
    pub width: usize,
    pub tolerance: Tolerance,
}

impl Keys for Floats<'_> {
    const TOLERANT: bool = true;
    const SCAN_COST: usize = 8;

    #[inline(always)]
    fn hashes(&mut self, side: usize, index: usize) -> Outcome<[u64; 2]> {
        let mut print = Print::default();
        row(self.sides[side], self.width, index)
            .iter()
            .for_each(|&x| print.number(x));
        Ok(print.hashes(self.tolerance))
    }

    #[inline(always)]
    fn matches(
        &mut self,
        position: usize,
        side: usize,
        index: usize,
        exactly: bool,
    ) -> Outcome<bool> {
        let row = |side: usize, index| row(self.sides[side], self.width, index);
        let (a, b) = (row(0, position), row(side, index));
        Ok(if exactly {
            a == b
        } else {
            near_floats(a, b, self.tolerance)
        })
    }
}

/// Any items, however they are stored.
pub struct Anything<'a, 'b> {
    pub space: &'a mut Space<'b>,
    pub sides: [Array; 2],
}

impl Anything<'_, '_> {
    /// Takes in an array, and tells whether its items are done with too.
    #[inline(always)]
    fn take_in(&mut self, print: &mut Print, array: &Array) -> Outcome<bool> {
        print.mark(array.size() as u64);
        self.space.charge_cells(array.size())?;
        let items = self.space.items(array)?;
        let cells = (0..items.size).map(|index| items.cell(index));
        match array.kind {
            Kind::Mixed => return Ok(false),
            Kind::Latin1 => items
                .bytes
                .iter()
                .for_each(|&byte| print.mark((CHARACTER | i64::from(byte)) as u64)),
            Kind::Characters => cells.for_each(|cell| print.mark(cell as u64)),
            Kind::Floats => items.slice().iter().for_each(|&x| print.number(x)),
            _ => cells.for_each(|n| print.number(n as f64)),
        }
        Ok(true)
    }
}

impl Keys for Anything<'_, '_> {
    const TOLERANT: bool = true;
    const SCAN_COST: usize = 32;

    #[inline(always)]
    fn hashes(&mut self, side: usize, index: usize) -> Outcome<[u64; 2]> {
        let (mut print, mut path) = (Print::default(), Path::default());
        let mut next = Some([self.space.item(&self.sides[side], index)?]);
        while let Some([item]) = next {
            match item {
                Item::Character(cell) => print.mark(cell as u64),
                Item::Integer(n) => print.number(n as f64),
                Item::Float(x) => print.number(x),
                Item::Complex(_) => {
                    // The sign keeps a complex number that is all but real next to the real one.
                    let z = self.space.complex_of(item)?.unwrap_or_default();
                    print.number(z.norm().copysign(z.re + z.im / std::f64::consts::PI));
                }
                Item::Array(cell) => {
                    let array = self.space.array(cell)?;
                    if !self.take_in(&mut print, &array)? {
                        path.descend(self.space, [array])?;
                    }
                }
            }
            next = path.next(self.space)?;
        }
        Ok(print.hashes(self.space.store.arithmetic.tolerance))
    }

    fn matches(
        &mut self,
        position: usize,
        side: usize,
        index: usize,
        exactly: bool,
    ) -> Outcome<bool> {
        let tolerance = if exactly {
            Tolerance::EXACT
        } else {
            self.space.store.arithmetic.tolerance
        };
        let (a, b) = (
            self.space.item(&self.sides[0], position)?,
            self.space.item(&self.sides[side], index)?,
        );
        self.space.machine.charge(1)?;
        alike(self.space, a, b, tolerance)
    }
}
