//! Keeping the items that a mask of bits selects, without listing their positions first.

use crate::fault::{Fault, Outcome};
use crate::store::bits;
use crate::store::simd::vectorised;
use crate::store::space::{Kind, Shape, Space};

/// The items that have a 1 in `mask`, as a vector. Declines all but a 0 or 1 for each item.
pub fn compress(space: &mut Space, [mask, value]: [i64; 2]) -> Outcome<i64> {
    let (mask, source) = (space.array(mask)?, space.array(value)?);
    let (mask, simd) = (space.narrow(mask)?, space.store.simd);
    if mask.kind != Kind::Bits || mask.size() != source.size() {
        return Err(Fault::Declined);
    }
    space.charge_cells(mask.size())?;
    let words = space.data(&mask)?;
    let kept = vectorised!(simd, bits::count(words, 0, mask.size()));
    let result = space.new_array(source.kind, Shape::vector(kept as usize))?;
    let (target, sources) = space.split::<u64>(&result)?;
    let (words, items) = (sources.data::<u64>(&mask)?, sources.data::<u64>(&source)?);
    if source.kind == Kind::Bits {
        vectorised!(simd, keep_bits(target, items, words));
    } else {
        vectorised!(simd, keep_cells(target, items, words));
    }
    let mixed = result.kind == Kind::Mixed;
    let result = if mixed { space.narrow(result)? } else { result };
    space.value(result)
}

/// Where the ones of a word are, lowest first.
#[inline(always)]
fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    (0..word.count_ones()).map(move |_| {
        let index = word.trailing_zeros() as usize;
        word &= word.wrapping_sub(1);
        index
    })
}

#[inline(always)]
fn keep_cells(mut target: &mut [u64], items: &[u64], mask: &[u64]) {
    for (block, &word) in items.chunks(64).zip(mask) {
        let (slots, rest) = target.split_at_mut(target.len().min(word.count_ones() as usize));
        for (slot, index) in slots.iter_mut().zip(ones(word)) {
            *slot = block.get(index).copied().unwrap_or(0);
        }
        target = rest;
    }
}

#[inline(always)]
fn keep_bits(target: &mut [u64], items: &[u64], mask: &[u64]) {
    target.fill(0);
    let mut to = 0;
    for (&block, &word) in items.iter().zip(mask) {
        let packed = bits::pack(ones(word).map(|index| bits::bit(block, index) == 1));
        let count = word.count_ones() as usize;
        bits::copy(&[packed], 0, target, to, count);
        to += count;
    }
}
