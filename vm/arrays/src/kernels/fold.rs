//! Reduction of a simple array along any axis.
//!
//! Fast paths: `+ ⌈ ⌊` on integers and `+ × ⌈ ⌊` on floats are vector loops, along rows or across
//! them. Rows of booleans are counted, and columns of them go through a gate a word at a time.

use super::build;
use crate::axis::Along;
use crate::fault::{Fault, Outcome};
use crate::scalar::{Function, greater, lesser};
use crate::store::bits;
use crate::store::items::{BLOCK, Items, blocks};
use crate::store::kind::{Number, by_width};
use crate::store::simd::{vectorised, with_length};
use crate::store::space::{Array, Kind, Shape, Space};
use crate::store::value::{MAX_INTEGER, within};

/// Independent partial results of a long row. Their number fixes the order in which floats are added,
/// so it is the same for every instruction set.
const LANES: usize = 32;

/// Reduces each row from right to left, into an array of the given shape. Declines as `along` does.
pub fn rows(space: &mut Space, [value, shape, function]: [i64; 3]) -> Outcome<i64> {
    let (shape, size) = (build::shape_from(space, shape)?, space.shape(value)?.size);
    let length = size.checked_div(shape.size).ok_or(Fault::Declined)?;
    reduce(space, value, [length, 1], shape, function)
}

/// Declines an empty or nested array, items on which the function is not defined, and large cells
/// for which there is no fast path: a scalar function does those better, cell by cell.
pub fn along(space: &mut Space, [value, axis, function]: [i64; 3]) -> Outcome<i64> {
    let along = Along::new(space, space.shape(value)?, axis)?;
    let shape = along.replaced(space, &[])?;
    reduce(space, value, [along.length, along.inner], shape, function)
}

fn reduce(
    space: &mut Space,
    value: i64,
    [length, inner]: [usize; 2],
    shape: Shape,
    function: i64,
) -> Outcome<i64> {
    let function = Function::from_cell(function)?;
    if length == 0 || shape.size == 0 || space.is_nested(value)? {
        return Err(Fault::Declined);
    }
    let mut array = space.typed(value)?;
    space.charge_cells(array.cells() + shape.size)?;
    if function.truth_table().is_some() && !matches!(function, Function::Max | Function::Min) {
        array = space.narrow(array)?;
    }
    let fold = Fold {
        function,
        array,
        shape,
        length,
        inner,
    };
    let result = match fold.vector_loop(space)? {
        Some(result) => result,
        None if inner >= LANES => return Err(Fault::Declined),
        None => fold.plain_loop(space)?,
    };
    space.value(result)
}

/// A kind that holds any sum of `count` of these integers, if there is one.
pub fn kind_of_sums(space: &Space, array: &Array, count: usize) -> Outcome<Option<Kind>> {
    let (low, high) = match array.kind {
        Kind::Bits => (0, 1),
        Kind::Int8 if count < 256 => array.kind.limits(),
        _ => space.items(array)?.range(),
    };
    let [low, high] = [low.min(0), high.max(0)].map(|n| n.saturating_mul(count as i64));
    Ok((within(low, MAX_INTEGER) && within(high, MAX_INTEGER))
        .then(|| space.integer_kind(low, high)))
}

struct Fold {
    function: Function,
    array: Array,
    shape: Shape,
    length: usize,
    inner: usize,
}

impl Fold {
    fn plain_loop(&self, space: &mut Space) -> Outcome<Array> {
        space.numbers(self.shape, |space, index| {
            let start = index / self.inner * self.inner * self.length + index % self.inner;
            let item = |space: &Space, n: usize| space.item(&self.array, start + n * self.inner);
            let last = item(space, self.length - 1)?;
            (0..self.length - 1).try_rfold(last, |total, n| {
                space.machine.charge(1)?;
                space.real(self.function, item(space, n)?, total)
            })
        })
    }

    fn vector_loop(&self, space: &mut Space) -> Outcome<Option<Array>> {
        use Function::*;
        let kind = self.array.kind;
        Ok(Some(match (self.function, kind) {
            (_, Kind::Bits) if self.inner == 1 && from_counts(self.function, &mut [], 1) => {
                self.counted(space)?
            }
            (_, Kind::Bits)
                if self.inner > 1
                    && let Some(table) = self.function.truth_table() =>
            {
                self.gated(space, table)?
            }
            (Add, Kind::Floats) => return self.on_floats(space, 0.0, |x, y| x + y),
            (Max, Kind::Floats) => return self.on_floats(space, f64::MIN, greater),
            (Min, Kind::Floats) => return self.on_floats(space, f64::MAX, lesser),
            (Multiply, Kind::Floats) => return self.float_product(space),
            (Add, _) if kind.is_integer() => {
                let sums = match kind.limits().1.checked_mul(2 * self.length as i64) {
                    Some(..=MAX_INTEGER) if self.shape.size == 1 => Some(Kind::Integers),
                    _ => kind_of_sums(space, &self.array, self.length)?,
                };
                match (sums, self.inner) {
                    (None, _) => return Ok(None),
                    (Some(sums), 1) => {
                        by_width!(kind, T => self.by_rows(space, sums, sum::<T>)?)
                    }
                    (Some(sums), _) => {
                        by_width!(sums, T => self.across(space, 0, T::wrapping_add)?)
                    }
                }
            }
            (Max | Min, _) if kind.is_integer() => {
                by_width!(kind, T => match (self.function, self.inner) {
                    (Max, 1) => self.by_rows(space, kind, greatest::<T>)?,
                    (_, 1) => self.by_rows(space, kind, least::<T>)?,
                    (Max, _) => self.across(space, T::MIN, T::max)?,
                    _ => self.across(space, T::MAX, T::min)?,
                })
            }
            _ => return Ok(None),
        }))
    }

    fn counted(&self, space: &mut Space) -> Outcome<Array> {
        let most = if self.function == Function::Add {
            self.length
        } else {
            1
        };
        let (simd, kind) = (space.store.simd, space.least_kind(0, most as i64));
        space.new_integers(self.shape, kind, |sources, from, totals| {
            let (words, length) = (sources.data(&self.array)?, self.length);
            vectorised!(simd, {
                if length <= 32 {
                    let rows = 64 / length;
                    for (group, row) in totals.chunks_mut(rows).zip((from..).step_by(rows)) {
                        let mut word = bits::read(words, row * length);
                        for ones in group {
                            *ones = (word & bits::mask(length)).count_ones().into();
                            word >>= length;
                        }
                    }
                } else {
                    for (ones, row) in totals.iter_mut().zip(from..) {
                        *ones = bits::count(words, row * length, length);
                    }
                }
                from_counts(self.function, totals, length as i64);
            });
            Ok(())
        })
    }

    fn gated(&self, space: &mut Space, table: [bool; 4]) -> Outcome<Array> {
        space.charge_cells(self.array.size() / self.inner)?;
        let (simd, result) = (space.store.simd, space.new_array(Kind::Bits, self.shape)?);
        let (target, sources) = space.split::<u64>(&result)?;
        let (words, gate) = (sources.data::<u64>(&self.array)?, bits::gate(table));
        let mut totals = vec![0; self.inner.div_ceil(64)];
        vectorised!(simd, {
            for to in (0..self.shape.size).step_by(self.inner) {
                let mut starts = (0..self.length)
                    .rev()
                    .map(|n| to * self.length + n * self.inner);
                bits::copy(
                    words,
                    starts.next().unwrap_or(0),
                    &mut totals,
                    0,
                    self.inner,
                );
                for start in starts {
                    for (index, total) in totals.iter_mut().enumerate() {
                        *total = gate(bits::read(words, start + 64 * index), *total);
                    }
                }
                bits::copy(&totals, 0, target, to, self.inner);
            }
        });
        Ok(result)
    }

    fn by_rows<T: Number>(
        &self,
        space: &mut Space,
        kind: Kind,
        total: impl Fn(&[T]) -> i64,
    ) -> Outcome<Array> {
        let simd = space.store.simd;
        space.new_integers(self.shape, kind, |sources, from, totals| {
            let items = &sources.data::<T>(&self.array)?[from * self.length..];
            vectorised!(simd, {
                with_length(
                    self.length,
                    #[inline(always)]
                    |length| {
                        for (slot, row) in totals.iter_mut().zip(items.chunks_exact(length)) {
                            *slot = total(row);
                        }
                    },
                )
            });
            Ok(())
        })
    }

    /// Rounding makes the order of a product matter at any length, so a row keeps to it.
    fn float_product(&self, space: &mut Space) -> Outcome<Option<Array>> {
        let result = space.new_array(Kind::Floats, self.shape)?;
        let (target, sources) = space.split::<f64>(&result)?;
        let blocks = sources
            .data::<f64>(&self.array)?
            .chunks(self.length * self.inner);
        for (totals, block) in target.chunks_mut(self.inner).zip(blocks) {
            for (offset, total) in totals.iter_mut().enumerate() {
                *total = block[offset..]
                    .iter()
                    .step_by(self.inner)
                    .rfold(1.0, |total, x| x * total);
            }
        }
        // Beyond this, whole numbers would have been multiplied exactly.
        Ok(target
            .iter()
            .all(|x| x.abs() < 9e15 || x.abs() > 5e18 && x.is_finite())
            .then_some(result))
    }

    fn on_floats(
        &self,
        space: &mut Space,
        identity: f64,
        join: impl Fn(f64, f64) -> f64,
    ) -> Outcome<Option<Array>> {
        let result = if self.inner > 1 {
            self.across(space, identity, join)?
        } else {
            let (simd, result) = (space.store.simd, space.new_array(Kind::Floats, self.shape)?);
            let (target, sources) = space.split::<f64>(&result)?;
            let rows = sources.data::<f64>(&self.array)?.chunks_exact(self.length);
            vectorised!(simd, {
                for (total, row) in target.iter_mut().zip(rows) {
                    *total = in_lanes(row, row, identity, |x, _| x, &join);
                }
            });
            result
        };
        let totals = space.data::<f64>(&result)?;
        Ok(totals
            .iter()
            .fold(true, |all, x| all & x.is_finite())
            .then_some(result))
    }

    /// Joins whole cells, the last first. Many short ones are taken several at a time, side by side.
    fn across<T: Number>(
        &self,
        space: &mut Space,
        identity: T,
        join: impl Fn(T, T) -> T,
    ) -> Outcome<Array> {
        let Fold { length, inner, .. } = *self;
        let (simd, result) = (space.store.simd, space.new_array(T::KIND, self.shape)?);
        let (target, sources, spares) = space.split_with_spares::<T>(&result)?;
        let (items, [spare, lanes]): (Items, _) = (sources.items(&self.array)?, spares.get::<T>());
        let mut take_in = |totals: &mut [T], start: usize| {
            for (from, count) in blocks(totals.len()) {
                let pairs = totals[from..]
                    .iter_mut()
                    .zip(items.get(start + from, &mut spare[..count]));
                vectorised!(simd, {
                    for (total, &item) in pairs {
                        *total = join(item, *total);
                    }
                });
            }
        };
        let abreast = if inner * LANES <= BLOCK && length >= 4 * LANES {
            LANES
        } else {
            1
        };
        target.fill(identity);
        for (block, totals) in target.chunks_mut(inner).enumerate() {
            let start = |cell: usize| (block * length + cell) * inner;
            let grouped = if abreast > 1 {
                length / abreast * abreast
            } else {
                0
            };
            (grouped..length)
                .rev()
                .for_each(|cell| take_in(totals, start(cell)));
            if grouped > 0 {
                let lanes = &mut lanes[..abreast * inner];
                lanes.fill(identity);
                (0..grouped)
                    .step_by(abreast)
                    .for_each(|cell| take_in(lanes, start(cell)));
                for (index, &lane) in lanes.iter().enumerate() {
                    totals[index % inner] = join(lane, totals[index % inner]);
                }
            }
        }
        Ok(result)
    }
}

/// Turns the numbers of ones in rows of booleans into their reductions, if they decide those.
#[inline(always)]
fn from_counts(function: Function, counts: &mut [i64], length: i64) -> bool {
    use Function::*;
    let counts = counts.iter_mut();
    match function {
        Add => {}
        Or | Max => counts.for_each(|ones| *ones = (*ones > 0).into()),
        And | Min | Multiply => counts.for_each(|ones| *ones = (*ones == length).into()),
        Unequal => counts.for_each(|ones| *ones &= 1),
        Equal => counts.for_each(|ones| *ones = !(length - *ones) & 1),
        _ => return false,
    }
    true
}

#[inline(always)]
fn greatest<T: Number + Ord>(row: &[T]) -> i64 {
    row.iter().copied().reduce(T::max).map_or(0, T::integer)
}

#[inline(always)]
fn least<T: Number + Ord>(row: &[T]) -> i64 {
    row.iter().copied().reduce(T::min).map_or(0, T::integer)
}

/// The narrowest integers are added in 32 bits for as long as that is safe.
#[inline(always)]
fn sum<T: Number>(row: &[T]) -> i64 {
    if row.len() <= 8 {
        return row
            .iter()
            .fold(0, |sum: i64, item| sum.wrapping_add(item.integer()));
    }
    let mut total = 0i64;
    for run in row.chunks(1 << 15) {
        let items = run.iter().map(|item| item.integer());
        total = total.wrapping_add(match size_of::<T>() {
            1 | 2 => items
                .fold(0, |sum: i32, n| sum.wrapping_add(n as i32))
                .into(),
            _ => items.fold(0, i64::wrapping_add),
        });
    }
    total
}

/// Joins the terms made from two rows of equal length: from right to left if they are short.
#[inline(always)]
pub fn in_lanes(
    a: &[f64],
    b: &[f64],
    identity: f64,
    term: impl Fn(f64, f64) -> f64,
    join: impl Fn(f64, f64) -> f64,
) -> f64 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<LANES>(), b.as_chunks::<LANES>());
    let rest = a_rest
        .iter()
        .zip(b_rest)
        .rfold(identity, |total, (&x, &y)| join(term(x, y), total));
    if a.is_empty() {
        return rest;
    }
    let mut lanes = [identity; LANES];
    for (a, b) in a.iter().zip(b) {
        for lane in 0..LANES {
            lanes[lane] = join(term(a[lane], b[lane]), lanes[lane]);
        }
    }
    lanes.iter().rfold(rest, |total, &lane| join(lane, total))
}
