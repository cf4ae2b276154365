//! Grading, and finding a place among sorted boundaries.
//!
//! Fast paths: a few items are ranked by comparing all pairs. Integers in a narrow range are
//! counted. Otherwise the leading items of each row are packed into one word above its position,
//! the words are sorted, and only ties look further.

use super::assemble;
use crate::fault::{Fault, Outcome};
use crate::store::kind::{Number, by_number, by_width};
use crate::store::space::{Array, Kind, Shape, Space};
use crate::store::value::{ordinal, to_usize};

/// Each of so many items is compared with every other, which takes no branch.
const FEW: usize = 16;

/// The positions of `count` rows in a stable order. Declines all but numbers, or characters, or a
/// vector of vectors of one of those.
pub fn grade(space: &mut Space, [value, count, descending]: [i64; 3]) -> Outcome<i64> {
    let (mut array, count, mut ends) = (space.typed(value)?, to_usize(count), Vec::new());
    if array.size() == count && space.is_nested(value)? {
        (array, ends) = assemble::joined_vectors(space, array)?;
    }
    let array = match array.kind {
        Kind::Bits => space.convert(array, Kind::Int8)?,
        Kind::Mixed => space.convert(array, Kind::Floats)?,
        _ => array,
    };
    let result = space.new_array(space.integer_kind(0, count as i64), Shape::vector(count))?;
    space.machine.charge(array.size().max(count) as u64)?;
    let (target, sources) = space.split::<u8>(&result)?;
    let items = sources.items(&array)?;
    let rows = Rows {
        width: array.size() / count.max(1),
        ends: &ends,
        count,
        descending: descending != 0,
    };
    by_width!(result.kind, R => {
        let order = bytemuck::try_cast_slice_mut::<u8, R>(target).unwrap_or_default();
        let mut place = |at: usize, position: usize| order[at] = R::of(position as i64);
        match items.kind {
            Kind::Floats => rows.sort(items.slice(), ordinal, &mut place),
            Kind::Latin1 => rows.sort(items.bytes, i64::from, &mut place),
            kind => by_width!(kind, T => rows.sort(items.slice(), T::integer, &mut place)),
        }
    });
    space.value(result)
}

/// Rows of one width, or else with these ends.
struct Rows<'a> {
    width: usize,
    ends: &'a [usize],
    count: usize,
    descending: bool,
}

impl Rows<'_> {
    #[inline(always)]
    fn row<'a, T>(&self, items: &'a [T], position: usize) -> &'a [T] {
        match self.ends {
            [] => &items[position * self.width..][..self.width],
            ends => {
                &items[position.checked_sub(1).map_or(0, |before| ends[before])..ends[position]]
            }
        }
    }

    #[inline(always)]
    fn sort<T: Copy>(
        &self,
        items: &[T],
        key: impl Fn(T) -> i64,
        place: &mut impl FnMut(usize, usize),
    ) {
        if self.width == 1 && self.ends.is_empty() && self.count <= FEW {
            let mut keys = [0; FEW];
            let flip = i64::from(self.descending).wrapping_neg();
            keys.iter_mut()
                .zip(items)
                .for_each(|(slot, &item)| *slot = key(item) ^ flip);
            let keys = &keys[..self.count];
            for (position, own) in keys.iter().enumerate() {
                let earlier = keys[..position].iter().filter(|&key| key <= own).count();
                place(
                    earlier + keys[position..].iter().filter(|&key| key < own).count(),
                    position,
                );
            }
            return;
        }
        let (low, high) = (items.iter()).fold((i64::MAX, i64::MIN), |(low, high), &item| {
            (low.min(key(item)), high.max(key(item)))
        });
        let (span, rank) = (high.abs_diff(low), |item| key(item).abs_diff(low));
        if self.width != 1 || !self.ends.is_empty() || span > 2 * self.count as u64 {
            let order = self.packed(items, span, &rank);
            return (0..)
                .zip(order)
                .for_each(|(at, position)| place(at, position as usize));
        }
        let bucket = |item| {
            (if self.descending {
                span - rank(item)
            } else {
                rank(item)
            }) as usize
        };
        let mut starts = vec![0; span as usize + 1];
        items[..self.count]
            .iter()
            .for_each(|&item| starts[bucket(item)] += 1);
        starts
            .iter_mut()
            .fold(0, |start, count| start + std::mem::replace(count, start));
        for (position, &item) in items[..self.count].iter().enumerate() {
            place(starts[bucket(item)], position);
            starts[bucket(item)] += 1;
        }
    }

    /// `rank` is from 0 to `span`. One more than that is an item's digit, and 0 is the end of a row.
    #[inline(never)]
    fn packed<T: Copy>(&self, items: &[T], span: u64, rank: &impl Fn(T) -> u64) -> Vec<u64> {
        let position_bits = self.count.max(1).ilog2() + 1;
        let (room, digit_bits) = (
            u64::BITS - position_bits,
            span.saturating_add(1).ilog2() + 1,
        );
        let (digits, dropped) = (
            (room / digit_bits).max(1) as usize,
            digit_bits.saturating_sub(room),
        );
        let position = |word: u64| word & ((1 << position_bits) - 1);
        let row = |word: u64| self.row(items, position(word) as usize);
        let flip = u64::from(self.descending).wrapping_neg();
        let mut order: Vec<u64> = (0..self.count as u64).collect();
        let (mut tie, mut ties) = (Some((0..self.count, 0)), Vec::new());
        while let Some((range, column)) = tie {
            let (mut start, words) = (range.start, &mut order[range]);
            for word in words.iter_mut() {
                let rest = row(*word).get(column..).unwrap_or_default();
                let leading = rest.iter().take(digits).fold(0, |key, &item| {
                    key << (digit_bits % 64) | rank(item).saturating_add(1) >> dropped
                });
                let key =
                    leading << ((digits - digits.min(rest.len())) as u32 * (digit_bits - dropped));
                *word = (key ^ flip) << position_bits | position(*word);
            }
            words.sort_unstable();
            for tied in words.chunk_by_mut(|a, b| a >> position_bits == b >> position_bits) {
                if tied.len() > 1 && dropped > 0 {
                    let ranks = |word| row(word).iter().map(|&item| rank(item));
                    tied.sort_by(|&a, &b| {
                        if self.descending {
                            ranks(b).cmp(ranks(a))
                        } else {
                            ranks(a).cmp(ranks(b))
                        }
                    });
                } else if tied.len() > 1
                    && tied.iter().any(|&word| row(word).len() > column + digits)
                {
                    ties.push((start..start + tied.len(), column + digits));
                }
                start += tied.len();
            }
            tie = ties.pop();
        }
        order.iter_mut().for_each(|word| *word = position(*word));
        order
    }
}

/// For each value, how many of the boundaries are at most that. Declines unless both are numbers or
/// both characters, and the boundaries ascend.
pub fn intervals(space: &mut Space, [boundaries, values]: [i64; 2]) -> Outcome<i64> {
    let (boundaries, values) = (space.typed(boundaries)?, space.typed(values)?);
    let kind = match space.common_kind(&[boundaries, values])? {
        Kind::Mixed => return Err(Fault::Declined),
        Kind::Bits => Kind::Int8,
        Kind::Latin1 => Kind::Characters,
        kind => kind,
    };
    let (boundaries, values) = (
        space.convert(boundaries, kind)?,
        space.convert(values, kind)?,
    );
    space
        .machine
        .charge((boundaries.size() / 8 + values.size()) as u64)?;
    by_number!(kind, T => count_passed::<T>(space, &boundaries, &values))
}

fn count_passed<T: Number>(space: &mut Space, boundaries: &Array, values: &Array) -> Outcome<i64> {
    if !space.data::<T>(boundaries)?.is_sorted() {
        return Err(Fault::Declined);
    }
    let kind = space.integer_kind(0, boundaries.size() as i64);
    let result = space.new_integers(values.shape, kind, |sources, from, counts| {
        let (boundaries, values) = (sources.data::<T>(boundaries)?, sources.data::<T>(values)?);
        for (count, value) in counts.iter_mut().zip(&values[from..]) {
            *count = boundaries.partition_point(|boundary| boundary <= value) as i64;
        }
        Ok(())
    })?;
    space.value(result)
}
