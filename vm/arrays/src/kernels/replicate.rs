//! Items as often as their counts say, and the positions that those come from.
//!
//! Fast paths: a vector is compressed by a mask without listing positions, and repeated by one count
//! in runs. Any other array is picked from by the positions.

use super::{moves, select, short};
use crate::axis::Along;
use crate::fault::{Fault, Outcome, WS_FULL};
use crate::store::bits;
use crate::store::kind::{Number, by_width};
use crate::store::simd::vectorised;
use crate::store::space::{Array, Kind, Shape, Space};
use crate::store::value::to_usize;

/// The items that have a 1 in `mask`, as a vector. Declines all but a 0 or 1 for each item.
pub fn compress(space: &mut Space, [mask, value]: [i64; 2]) -> Outcome<i64> {
    let (mask, source) = (space.array(mask)?, space.array(value)?);
    let mask = space.narrow(mask)?;
    if mask.kind != Kind::Bits || mask.size() != source.size() {
        return Err(Fault::Declined);
    }
    let result = compressed(space, &mask, &source)?;
    space.part(result)
}

/// Declines all but one natural number, or one for each cell along the axis.
pub fn along(space: &mut Space, [counts, value, axis]: [i64; 3]) -> Outcome<i64> {
    if let Some(result) = short::compress(space, counts, value)?.filter(|_| axis == 0) {
        return Ok(result);
    }
    let along = Along::new(space, space.shape(value)?, axis)?;
    let (counts, source) = (space.whole(counts)?, space.array(value)?);
    let mut counts = space.narrow(counts)?;
    let result = match (counts.size(), along.axes.rank) {
        _ if counts.shape.rank > 1 || source.size() == 0 => return Err(Fault::Declined),
        (1, 1) if let times @ 1.. = space.items(&counts)?.cell(0) => {
            moves::repeated(space, source, to_usize(times))?
        }
        (size, 1) if size == along.length && counts.kind == Kind::Bits => {
            compressed(space, &counts, &source)?
        }
        (size, _) if size == along.length || size == 1 => {
            counts = moves::cycled(space, counts, Shape::vector(along.length))?;
            let positions = positions_of(space, counts, false)?;
            select::picked(space, &source, &along, &positions, 0)?
        }
        _ => return Err(Fault::Declined),
    };
    space.part(result)
}

fn count_ones(space: &mut Space, mask: &Array) -> Outcome<Shape> {
    space.charge_cells(mask.size())?;
    let words = space.data(mask)?;
    Ok(Shape::vector(
        vectorised!(space.store.simd, bits::count(words, 0, mask.size())) as usize,
    ))
}

fn compressed(space: &mut Space, mask: &Array, source: &Array) -> Outcome<Array> {
    let (shape, simd) = (count_ones(space, mask)?, space.store.simd);
    let result = space.new_array(source.kind, shape)?;
    let (target, sources) = space.split::<u8>(&result)?;
    let (words, items) = (sources.data::<u64>(mask)?, sources.items(source)?);
    if source.kind == Kind::Bits {
        vectorised!(
            simd,
            keep_bits(
                bytemuck::try_cast_slice_mut(target).unwrap_or_default(),
                items.slice(),
                words
            )
        );
    } else {
        by_width!(source.kind, T => {
            let target = bytemuck::try_cast_slice_mut(target).unwrap_or_default();
            let items = items.slice::<T>();
            vectorised!(simd, {
                for_ones(target, words, |position| items.get(position).copied().unwrap_or(0))
            });
        });
    }
    Ok(result)
}

/// Fills `target` with an item for each 1 of a mask.
#[inline(always)]
fn for_ones<T>(mut target: &mut [T], mask: &[u64], item: impl Fn(usize) -> T) {
    for (index, &(mut word)) in mask.iter().enumerate() {
        let count = word.count_ones() as usize;
        // Whole groups are written, even beyond the count, so that few branches depend on it.
        if let Some(slots) = target.get_mut(..count.next_multiple_of(8)) {
            for group in slots.as_chunks_mut::<8>().0 {
                for slot in group {
                    *slot = item(64 * index + word.trailing_zeros() as usize);
                    word &= word.wrapping_sub(1);
                }
            }
        } else {
            let pairs = target.iter_mut().zip(bits::ones(word));
            pairs.for_each(|(slot, at)| *slot = item(64 * index + at));
        }
        target = target.get_mut(count..).unwrap_or_default();
    }
}

#[inline(always)]
fn keep_bits(target: &mut [u64], items: &[u64], mask: &[u64]) {
    let mut to = 0;
    for (&block, &word) in items.iter().zip(mask) {
        let packed = bits::pack(bits::ones(word).map(|index| bits::bit(block, index) == 1));
        let count = word.count_ones() as usize;
        bits::copy(&[packed], 0, target, to, count);
        to += count;
    }
}

/// Each position as often as its count says. A negative count gives as many of -1, if `padded`.
pub fn positions(space: &mut Space, [counts, padded]: [i64; 2]) -> Outcome<i64> {
    let counts = space.whole(counts)?;
    let counts = space.narrow(counts)?;
    let result = positions_of(space, counts, padded != 0)?;
    space.value(result)
}

fn positions_of(space: &mut Space, counts: Array, padded: bool) -> Outcome<Array> {
    let (kind, simd) = (
        space.integer_kind(-1, counts.size() as i64),
        space.store.simd,
    );
    if counts.kind == Kind::Bits {
        let shape = count_ones(space, &counts)?;
        let result = space.new_array(kind, shape)?;
        by_width!(kind, T => {
            let (target, sources) = space.split::<T>(&result)?;
            let words = sources.data(&counts)?;
            vectorised!(simd, for_ones(target, words, |position| T::of(position as i64)));
        });
        return Ok(result);
    }
    let counts = space.convert(counts, Kind::Integers)?;
    let cells = space.data::<i64>(&counts)?;
    if !padded && cells.iter().any(|&count| count < 0) {
        return Err(Fault::Declined);
    }
    let size = cells.iter().try_fold(0usize, |size, n| {
        size.checked_add(n.unsigned_abs().try_into().ok()?)
    });
    let result = space.new_array(kind, Shape::vector(size.ok_or(WS_FULL)?))?;
    by_width!(kind, T => {
        let (mut target, sources) = space.split::<T>(&result)?;
        for (position, &count) in (0..).zip(sources.data::<i64>(&counts)?) {
            let item = T::of(if count < 0 { -1 } else { position });
            let count = count.unsigned_abs() as usize;
            match target.first_chunk_mut::<8>() {
                Some(group) if count <= 8 => group.fill(item),
                _ => target[..count].fill(item),
            }
            target = &mut target[count..];
        }
    });
    Ok(result)
}
