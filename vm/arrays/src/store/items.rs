//! Reads flat storage of any kind as the type that a loop wants, a block at a time. So a loop is
//! written for one type, and still takes arguments of every width without a converted copy.

use bytemuck::Pod;

use super::bits;
use super::kind::{Kind, Number, by_width};
use super::simd::{Simd, vectorised};
use super::value::CHARACTER;

/// So many items stay in the cache between two loops. It is a multiple of 64.
pub const BLOCK: usize = 1024;

/// The storage of an array. Its bytes are aligned for its kind, and hold `size` items.
#[derive(Clone, Copy)]
pub struct Items<'a> {
    pub kind: Kind,
    pub size: usize,
    pub bytes: &'a [u8],
    pub simd: Simd,
}

impl<'a> Items<'a> {
    /// The items as they lie. `T` is as wide as they are.
    #[inline(always)]
    pub fn slice<T: Pod>(&self) -> &'a [T] {
        bytemuck::try_cast_slice(self.bytes).unwrap_or_default()
    }

    /// An integer, the cell of a character or of a mixed item, or the bits of a float.
    #[inline(always)]
    pub fn cell(&self, index: usize) -> i64 {
        match self.kind {
            Kind::Bits => bits::bit(self.slice::<u64>()[index / 64], index % 64),
            Kind::Latin1 => CHARACTER | i64::from(self.bytes[index]),
            kind => by_width!(kind, T => self.slice::<T>()[index].integer()),
        }
    }

    /// Converts the [`cell`](Self::cell) of each item from `from` on. Floats are read only as floats.
    pub fn read<T: Number>(&self, from: usize, target: &mut [T]) {
        match self.kind {
            kind if kind == T::KIND => {
                target.copy_from_slice(&self.slice()[from..][..target.len()])
            }
            Kind::Bits => vectorised!(self.simd, bits::unpack(self.slice(), from, target)),
            Kind::Latin1 => {
                let pairs = target.iter_mut().zip(&self.bytes[from..]);
                pairs.for_each(|(slot, &byte)| *slot = T::of(CHARACTER | i64::from(byte)));
            }
            kind => by_width!(kind, S => {
                let pairs = target.iter_mut().zip(&self.slice::<S>()[from..]);
                vectorised!(self.simd, {
                    for (slot, item) in pairs {
                        *slot = T::of(item.integer());
                    }
                });
            }),
        }
    }

    /// As many items as `spare` has: where they lie if they have that type, and else in `spare`.
    #[inline(always)]
    pub fn get<'b, T: Number>(&self, from: usize, spare: &'b mut [T]) -> &'b [T]
    where
        'a: 'b,
    {
        if self.kind == T::KIND {
            return &self.slice()[from..][..spare.len()];
        }
        self.read(from, spare);
        spare
    }

    /// The least and the greatest of integers, or 0 and 0.
    pub fn range(&self) -> (i64, i64) {
        match self.kind {
            _ if self.size == 0 => (0, 0),
            Kind::Bits => (0, self.slice::<u64>().iter().any(|&word| word != 0).into()),
            kind => by_width!(kind, T => {
                let (low, high) = vectorised!(self.simd, {
                    let (mut low, mut high) = (T::MAX, T::MIN);
                    for &n in self.slice::<T>() {
                        (low, high) = (low.min(n), high.max(n));
                    }
                    (low, high)
                });
                (low.integer(), high.integer())
            }),
        }
    }
}

/// The start and the length of each block of `size` items.
pub fn blocks(size: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..size)
        .step_by(BLOCK)
        .map(move |from| (from, BLOCK.min(size - from)))
}

/// Room for blocks of items, which is kept so that a kernel need not clear it first.
#[derive(Default)]
pub struct Spares(Vec<i64>);

impl Spares {
    #[inline(always)]
    pub fn get<T: Pod>(&mut self) -> [&mut [T]; 2] {
        self.0.resize(2 * BLOCK, 0);
        let (first, second) = self.0.split_at_mut(BLOCK);
        [first, second].map(|cells| &mut bytemuck::cast_slice_mut(cells)[..BLOCK])
    }
}
