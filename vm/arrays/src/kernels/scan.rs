//! Scans of a simple array along any axis, each in one pass.
//!
//! Fast paths: `+ ⌈ ⌊` are typed loops. Any boolean function of booleans goes a word at a time
//! along rows. `×`, `∧` and `∨` of other numbers carry a total from item to item.

use super::fold::kind_of_sums;
use crate::axis::Along;
use crate::fault::{Fault, Outcome};
use crate::scalar::{Function, greater, lesser};
use crate::store::bits;
use crate::store::items::blocks;
use crate::store::kind::{Number, by_width};
use crate::store::simd::vectorised;
use crate::store::space::{Array, Kind, Space};
use crate::store::value::{Item, to_usize};

/// The scan of each row of `length` items. Declines as `along` does.
pub fn rows(space: &mut Space, [value, length, function]: [i64; 3]) -> Outcome<i64> {
    scan(space, value, [to_usize(length), 1], function)
}

/// Declines an empty array, and a function that has no such pass for its items.
pub fn along(space: &mut Space, [value, axis, function]: [i64; 3]) -> Outcome<i64> {
    let along = Along::new(space, space.shape(value)?, axis)?;
    scan(space, value, [along.length, along.inner], function)
}

fn scan(space: &mut Space, value: i64, [length, inner]: [usize; 2], function: i64) -> Outcome<i64> {
    use Function::*;
    let (function, mut array) = (Function::from_cell(function)?, space.typed(value)?);
    if array.size() == 0 || !array.size().is_multiple_of(length * inner) || !array.kind.is_number()
    {
        return Err(Fault::Declined);
    }
    space.charge_cells(array.size())?;
    let table = function.truth_table();
    if table.is_some() && !matches!(function, Max | Min | Multiply) {
        array = space.narrow(array)?;
    }
    let scan = Scan {
        array,
        length,
        inner,
    };
    let result = match (function, array.kind, table) {
        (_, Kind::Bits, Some(table)) if inner == 1 => Some(scan.on_bits(space, table)?),
        (Add, Kind::Floats, _) => {
            let sums = scan.running(space, |x: f64, y| x + y)?;
            let items = space.data::<f64>(&sums)?.iter();
            items
                .fold(true, |all, x| all & x.is_finite())
                .then_some(sums)
        }
        (Max, Kind::Floats, _) => Some(scan.running(space, greater)?),
        (Min, Kind::Floats, _) => Some(scan.running(space, lesser)?),
        (Add, ..) => match kind_of_sums(space, &array, length)? {
            Some(kind) => Some(by_width!(kind, T => scan.running(space, T::wrapping_add)?)),
            None => None,
        },
        (Max, kind, _) | (Or, kind @ Kind::Bits, _) => {
            Some(by_width!(kind.or(space.integer_kind(0, 0)), T => scan.running(space, T::max)?))
        }
        (Min, kind, _) | (And, kind @ Kind::Bits, _) => {
            Some(by_width!(kind.or(space.integer_kind(0, 0)), T => scan.running(space, T::min)?))
        }
        (Multiply, ..) => None,
        (And | Or, kind, _) if kind.is_integer() => None,
        _ => return Err(Fault::Declined),
    };
    let result = match result {
        Some(result) => result,
        None if inner == 1 => scan.plain_loop(space, function)?,
        None => return Err(Fault::Declined),
    };
    space.value(result)
}

struct Scan {
    array: Array,
    length: usize,
    inner: usize,
}

impl Scan {
    fn plain_loop(&self, space: &mut Space, function: Function) -> Outcome<Array> {
        let (mut total, mut left) = (Item::Integer(0), 0);
        space.numbers(self.array.shape, |space, index| {
            let item = space.item(&self.array, index)?;
            (total, left) = match left {
                0 => (item, self.length - 1),
                _ => (space.real(function, total, item)?, left - 1),
            };
            Ok(total)
        })
    }

    fn running<T: Number>(&self, space: &mut Space, join: impl Fn(T, T) -> T) -> Outcome<Array> {
        let (simd, result) = (
            space.store.simd,
            space.new_array(T::KIND, self.array.shape)?,
        );
        let (target, sources, spares) = space.split_with_spares::<T>(&result)?;
        let (items, [spare, _]) = (sources.items(&self.array)?, spares.get::<T>());
        if self.inner > 1 {
            items.read(0, target);
            for block in target.chunks_mut(self.length * self.inner) {
                let mut cells = block.chunks_mut(self.inner);
                let mut totals = cells.next().unwrap_or_default();
                vectorised!(simd, {
                    for cell in cells {
                        cell.iter_mut()
                            .zip(totals)
                            .for_each(|(item, total)| *item = join(*total, *item));
                        totals = cell;
                    }
                });
            }
            return Ok(result);
        }
        let (mut total, mut left) = (T::of(0), 0);
        for (from, count) in blocks(target.len()) {
            let (mut slots, mut block) = (
                &mut target[from..][..count],
                items.get(from, &mut spare[..count]),
            );
            while let Some(&first) = block.first() {
                (total, left) = match left {
                    0 => (first, self.length),
                    _ => (join(total, first), left),
                };
                let run = left.min(block.len());
                slots[0] = total;
                for (slot, &item) in slots[1..run].iter_mut().zip(&block[1..]) {
                    total = join(total, item);
                    *slot = total;
                }
                (slots, block, left) = (&mut slots[run..], &block[run..], left - run);
            }
        }
        Ok(result)
    }

    /// An item acts on all that follows it in a reduction by keeping it, inverting it or fixing it.
    /// If neither 0 nor 1 fixes, the scan is a running parity. Else it has one pattern up to the
    /// first item that does, and is constant after that.
    fn on_bits(&self, space: &mut Space, table: [bool; 4]) -> Outcome<Array> {
        const ALTERNATE: u64 = 0xAAAA_AAAA_AAAA_AAAA;
        let all = |bit: bool| u64::from(bit).wrapping_neg();
        let fixes = |x: bool| table[2 * usize::from(x)] == table[2 * usize::from(x) + 1];
        let on_zero = |x: bool| table[2 * usize::from(x)];
        let (length, result) = (self.length, space.new_array(Kind::Bits, self.array.shape)?);
        let (target, sources) = space.split::<u64>(&result)?;
        let words = sources.data::<u64>(&self.array)?;
        for row in (0..result.size()).step_by(length) {
            let mut put = |done: usize, word: u64, end: usize| {
                bits::merge(target, row + done, word, (end - done).min(64))
            };
            let Some(stop) = [true, false].into_iter().find(|&x| fixes(x)) else {
                let mut inverted = 0;
                for done in (0..length).step_by(64) {
                    let word = bits::read(words, row + done);
                    let inverts = word & all(on_zero(true)) | !word & all(on_zero(false));
                    let parity =
                        (0..6).fold(inverts, |parity, n| parity ^ parity << (1 << n)) ^ inverted;
                    put(done, word ^ parity ^ inverts, length);
                    inverted = all(parity >> 63 == 1);
                }
                continue;
            };
            let other = !stop;
            let first = match fixes(other) {
                true => 0,
                false => bits::position(words, row, length, stop),
            };
            let pattern = all(other) ^ ALTERNATE & all(on_zero(other));
            (0..first)
                .step_by(64)
                .for_each(|done| put(done, pattern, first));
            if first < length {
                let (item, inverted) = (
                    bits::read(words, row + first) & 1 == 1,
                    on_zero(other) && first % 2 == 1,
                );
                bits::set(target, row + first, item != inverted);
                bits::fill(
                    target,
                    row + first + 1,
                    length - first - 1,
                    on_zero(item) != inverted,
                );
            }
        }
        Ok(result)
    }
}
