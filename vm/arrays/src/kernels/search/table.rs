//! A hash table of the first position of each key in a haystack. It can be extended as that grows.

use super::keys::Keys;
use crate::fault::{Fault, Outcome, WS_FULL};

/// So many hashes are made, and their slots fetched, before any is used.
const BATCH: usize = 32;

/// A slot is 0, or has one more than a position in its low bits and some of the key's hash above.
#[derive(Default)]
pub struct Table {
    slots: Vec<u32>,
    bits: u32,
    /// The keys of the haystack that have been entered.
    pub size: usize,
    /// The comparisons made so far, for the caller to pay for.
    pub comparisons: usize,
}

impl Table {
    pub fn clear(&mut self) {
        (self.size, self.bits) = (0, 0);
    }

    /// Makes room for so many keys, which may mean starting afresh.
    pub fn reserve(&mut self, size: usize) -> Outcome<()> {
        if self.bits == 0 || size + size / 2 >= 1 << self.bits {
            self.bits = (2 * size).max(64).next_power_of_two().ilog2();
            if self.bits > 30 {
                return Err(Fault::Throw(WS_FULL));
            }
            self.size = 0;
            self.slots.clear();
            self.slots.resize(1 << self.bits, 0);
        }
        Ok(())
    }

    #[inline(always)]
    fn home(&self, hash: u64) -> usize {
        (hash >> (u64::BITS - self.bits)) as usize
    }

    #[inline(always)]
    fn mark(&self, hash: u64) -> u32 {
        ((hash >> 8) as u32) << self.bits
    }

    /// Lowers `first` to each matching position before `end` with this hash. Gives the empty slot that ends the
    /// search, unless the key itself is there.
    #[inline(always)]
    fn probe<K: Keys>(
        &mut self,
        keys: &mut K,
        hash: u64,
        [side, index, end]: [usize; 3],
        first: &mut usize,
    ) -> Outcome<Option<usize>> {
        let (mask, mark, mut at) = ((1u32 << self.bits) - 1, self.mark(hash), self.home(hash));
        let mut is_new = true;
        while self.slots[at] != 0 {
            let position = (self.slots[at] & mask) as usize - 1;
            if self.slots[at] & !mask == mark && position < end {
                self.comparisons += 1;
                if keys.matches(position, side, index, false)? {
                    *first = position.min(*first);
                    if !K::TOLERANT {
                        return Ok(None);
                    }
                    is_new = is_new && side == 0 && !keys.matches(position, side, index, true)?;
                }
            }
            at = (at + 1) & mask as usize;
        }
        Ok(is_new.then_some(at))
    }

    /// Finds the first position of each key from `from` on, or `absent`. Keys of the haystack are
    /// entered too, and must come in turn.
    pub fn find<K: Keys>(
        &mut self,
        keys: &mut K,
        side: usize,
        from: usize,
        found: &mut [i64],
        absent: usize,
    ) -> Outcome<()> {
        let mut batch = [[0; 2]; BATCH];
        for (found, from) in found.chunks_mut(BATCH).zip((from..).step_by(BATCH)) {
            for (hashes, index) in batch.iter_mut().zip(from..from + found.len()) {
                *hashes = keys.hashes(side, index)?;
            }
            let homes = batch[..found.len()]
                .iter()
                .map(|hashes| self.slots[self.home(hashes[0])]);
            std::hint::black_box(homes.fold(0, |all, slot| all | slot));
            for ((slot, &[hash, other]), index) in found.iter_mut().zip(&batch).zip(from..) {
                let mut first = if side == 0 { index } else { absent };
                let vacant = self.probe(keys, hash, [side, index, absent], &mut first)?;
                if K::TOLERANT && other != hash {
                    self.probe(keys, other, [side, index, absent], &mut first)?;
                }
                if let (Some(at), 0) = (vacant, side) {
                    self.slots[at] = self.mark(hash) | (index + 1) as u32;
                }
                *slot = first as i64;
            }
            if side == 0 {
                self.size = from + found.len();
            }
        }
        Ok(())
    }
}
