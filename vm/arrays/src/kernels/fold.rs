//! Reduction and scan along the last axis, and the matrix product, on simple arrays.

use bytemuck::Pod;

use super::build;
use crate::fault::{Fault, Outcome};
use crate::scalar::{Function, greater, lesser};
use crate::store::bits;
use crate::store::simd::vectorised;
use crate::store::space::{Array, Kind, Space};
use crate::store::value::{Item, MAX_INTEGER, within};

/// Independent partial results of a long row. Their number fixes the order in which floats are added,
/// so it is the same for every instruction set.
const LANES: usize = 32;
/// The part of a matrix product that stays in registers.
const TILE_ROWS: usize = 4;
const TILE_COLUMNS: usize = 32;

/// Reduces each row from right to left, into an array of the given shape. Declines an empty or nested
/// array, and items on which the function is not defined.
pub fn reduce(space: &mut Space, [value, shape, function]: [i64; 3]) -> Outcome<i64> {
    use Function::*;
    let function = Function::from_cell(function)?;
    if space.is_nested(value)? {
        return Err(Fault::Declined);
    }
    let (array, shape) = (space.typed(value)?, build::shape_from(space, shape)?);
    let length = array
        .size()
        .checked_div(shape.size)
        .filter(|&n| n > 0)
        .ok_or(Fault::Declined)?;
    space.charge_cells(array.cells())?;
    let simd = space.store.simd;
    let result = space.numbers(shape, |space, row| {
        let range = row * length..(row + 1) * length;
        let quick = match array.kind {
            Kind::Bits => {
                let words = space.data(&array)?;
                let ones = vectorised!(simd, bits::count(words, range.start, length));
                from_count(function, ones, length as i64).map(Item::Integer)
            }
            Kind::Integers => {
                let row = &space.data::<i64>(&array)?[range.clone()];
                let total = vectorised!(
                    simd,
                    match function {
                        Add => integer_sum(row.iter().copied()),
                        Max => Some(row.iter().fold(i64::MIN, |a, &b| a.max(b))),
                        Min => Some(row.iter().fold(i64::MAX, |a, &b| a.min(b))),
                        _ => None,
                    }
                );
                total.map(Item::Integer)
            }
            Kind::Floats => {
                let row = &space.data::<f64>(&array)?[range.clone()];
                let total = vectorised!(
                    simd,
                    match function {
                        Add => in_lanes(row, row, 0.0, |x, _| x, |x, y| x + y),
                        Max => in_lanes(row, row, f64::MIN, |x, _| x, greater),
                        Min => in_lanes(row, row, f64::MAX, |x, _| x, lesser),
                        _ => f64::NAN,
                    }
                );
                total.is_finite().then(|| Item::from_float(total))
            }
            _ => None,
        };
        quick.map(Ok).unwrap_or_else(|| {
            let last = space.item(&array, range.end - 1)?;
            (range.rev().skip(1)).try_fold(last, |total, index| {
                space.machine.charge(1)?;
                space.real(function, space.item(&array, index)?, total)
            })
        })
    })?;
    space.value(result)
}

/// The reduction of `length` booleans, where the number of ones decides it.
fn from_count(function: Function, ones: i64, length: i64) -> Option<i64> {
    use Function::*;
    match function {
        Add => Some(ones),
        Or | Max => Some((ones > 0).into()),
        And | Min | Multiply => Some((ones == length).into()),
        Unequal => Some(ones & 1),
        Equal => Some(!(length - ones) & 1),
        _ => None,
    }
}

/// The sum, if no partial sum can leave the integers.
#[inline(always)]
fn integer_sum(items: impl ExactSizeIterator<Item = i64>) -> Option<i64> {
    let count = items.len() as u64;
    let (sum, bound) = items.fold((0i64, 0), |(sum, bound), n| {
        (sum.wrapping_add(n), bound | n.unsigned_abs())
    });
    (bound.saturating_mul(count) <= MAX_INTEGER as u64).then_some(sum)
}

/// Joins the terms made from two rows of equal length: from right to left if they are short.
#[inline(always)]
fn in_lanes(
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

/// The scan of each row of `length` items. Declines unless the function is associative on them.
pub fn scan(space: &mut Space, [value, length, function]: [i64; 3]) -> Outcome<i64> {
    use Function::*;
    let (function, array) = (Function::from_cell(function)?, space.typed(value)?);
    let associative = match array.kind {
        Kind::Bits => matches!(
            function,
            Add | Multiply | Max | Min | And | Or | Equal | Unequal
        ),
        Kind::Integers | Kind::Floats => matches!(function, Add | Multiply | Max | Min),
        _ => false,
    };
    if !associative || length <= 0 || array.size() == 0 {
        return Err(Fault::Declined);
    }
    let sums = match (function, array.kind) {
        (Add, Kind::Floats) => running_sums(space, array, length, |x: f64, y| {
            Some(x + y).filter(|sum| sum.is_finite())
        })?,
        (Add, _) => {
            let array = space.convert(array, Kind::Integers)?;
            running_sums(space, array, length, |a: i64, b| {
                a.checked_add(b).filter(|&sum| within(sum, MAX_INTEGER))
            })?
        }
        _ => None,
    };
    if let Some(sums) = sums {
        return space.value(sums);
    }
    let (mut total, mut left) = (Item::Integer(0), 0);
    let result = space.numbers(array.shape, |space, index| {
        let item = space.item(&array, index)?;
        (total, left) = if left == 0 {
            (item, length - 1)
        } else {
            (space.real(function, total, item)?, left - 1)
        };
        Ok(total)
    })?;
    space.value(result)
}

/// Nothing if `add` fails on the way.
fn running_sums<T: Pod>(
    space: &mut Space,
    array: Array,
    length: i64,
    add: impl Fn(T, T) -> Option<T>,
) -> Outcome<Option<Array>> {
    let result = space.new_array(array.kind, array.shape)?;
    let (target, sources) = space.split::<T>(&result)?;
    let mut rows = target
        .chunks_mut(length as usize)
        .zip(sources.data::<T>(&array)?.chunks(length as usize));
    let done = rows.try_for_each(|(sums, items)| {
        let step =
            |total, (sum, &item): (&mut T, &T)| add(total, item).inspect(|&total| *sum = total);
        sums.iter_mut()
            .zip(items)
            .try_fold(T::zeroed(), step)
            .map(drop)
    });
    Ok(done.map(|()| result))
}

/// The sums of products of the rows of `a` and the columns of `b`, each `depth` long, in an array of
/// the given shape. Declines what is not numeric, and sums that might overflow.
pub fn matrix_product(space: &mut Space, [a, b, depth, shape]: [i64; 4]) -> Outcome<i64> {
    let (a, b, shape) = (
        space.typed(a)?,
        space.typed(b)?,
        build::shape_from(space, shape)?,
    );
    let depth = usize::try_from(depth)
        .ok()
        .filter(|&n| n > 0)
        .ok_or(Fault::Declined)?;
    let (rows, columns) = (a.size() / depth, b.size() / depth);
    space.charge_cells(a.cells() + b.cells())?;
    let kind = match space.common_kind(&[a, b])? {
        _ if shape.size == 0 || rows.checked_mul(columns) != Some(shape.size) => {
            return Err(Fault::Declined);
        }
        Kind::Bits | Kind::Integers => Kind::Integers,
        Kind::Floats => Kind::Floats,
        _ => return Err(Fault::Declined),
    };
    let (a, b) = (space.convert(a, kind)?, space.convert(b, kind)?);
    let product = Product {
        a,
        b,
        result: space.new_array(kind, shape)?,
        depth,
        columns,
    };
    let exact = if kind == Kind::Floats {
        product.of_floats(space)?
    } else {
        product.of_integers(space)?
    };
    if exact {
        space.value(product.result)
    } else {
        Err(Fault::Declined)
    }
}

struct Product {
    a: Array,
    b: Array,
    result: Array,
    depth: usize,
    columns: usize,
}

impl Product {
    fn of_floats(&self, space: &mut Space) -> Outcome<bool> {
        if self.columns == 1 {
            self.by_rows(
                space,
                #[inline(always)]
                |a, b| Some(in_lanes(a, b, 0.0, |x, y| x * y, |x, y| x + y)),
            )?;
        } else {
            self.by_tiles(space, |sum: f64, x, y| x * y + sum)?;
        }
        Ok(space
            .data::<f64>(&self.result)?
            .iter()
            .all(|x| x.is_finite()))
    }

    fn of_integers(&self, space: &mut Space) -> Outcome<bool> {
        let fits = |a: u64, b: u64| {
            i64::try_from(a.saturating_mul(b).saturating_mul(self.depth as u64))
                .is_ok_and(|n| within(n, MAX_INTEGER))
        };
        if self.columns == 1 {
            return self.by_rows(
                space,
                #[inline(always)]
                |a: &[i64], b| {
                    let (mut sum, mut a_bound, mut b_bound) = (0i64, 0, 0);
                    for (x, y) in a.iter().zip(b) {
                        sum = sum.wrapping_add(x.wrapping_mul(*y));
                        (a_bound, b_bound) =
                            (a_bound | x.unsigned_abs(), b_bound | y.unsigned_abs());
                    }
                    fits(a_bound, b_bound).then_some(sum)
                },
            );
        }
        let bound = |cells: &[i64]| cells.iter().fold(0, |bound, n| bound | n.unsigned_abs());
        if !fits(bound(space.data(&self.a)?), bound(space.data(&self.b)?)) {
            return Ok(false);
        }
        self.by_tiles(space, |sum: i64, x, y| x.wrapping_mul(y).wrapping_add(sum))?;
        Ok(true)
    }

    fn by_rows<T: Pod>(
        &self,
        space: &mut Space,
        dot: impl Fn(&[T], &[T]) -> Option<T>,
    ) -> Outcome<bool> {
        space.charge_cells(self.a.size())?;
        let simd = space.store.simd;
        let (target, sources) = space.split::<T>(&self.result)?;
        let (a, b) = (sources.data(&self.a)?, sources.data(&self.b)?);
        let mut rows = target.iter_mut().zip(a.chunks_exact(self.depth));
        Ok(rows.all(|(slot, row)| {
            vectorised!(simd, dot(row, b))
                .map(|sum| *slot = sum)
                .is_some()
        }))
    }

    /// Takes `b` a panel of columns at a time, copied so that the innermost loop reads straight on.
    fn by_tiles<T: Pod>(
        &self,
        space: &mut Space,
        add_product: impl Fn(T, T, T) -> T,
    ) -> Outcome<()> {
        const PANEL_DEPTH: usize = 1024;
        let simd = space.store.simd;
        let mut panel = vec![Columns([T::zeroed(); TILE_COLUMNS]); PANEL_DEPTH.min(self.depth)];
        space.data_mut(&self.result)?.fill(T::zeroed());
        for start in (0..self.depth).step_by(PANEL_DEPTH).rev() {
            let panel = &mut panel[..PANEL_DEPTH.min(self.depth - start)];
            for column in (0..self.columns).step_by(TILE_COLUMNS) {
                space
                    .machine
                    .charge((self.a.size() / self.depth * panel.len()) as _)?;
                let (target, sources) = space.split::<T>(&self.result)?;
                let (a, b) = (sources.data::<T>(&self.a)?, sources.data::<T>(&self.b)?);
                let width = TILE_COLUMNS.min(self.columns - column);
                for (line, row) in panel
                    .iter_mut()
                    .zip(b.chunks_exact(self.columns).skip(start))
                {
                    line.0[..width].copy_from_slice(&row[column..][..width]);
                }
                let bands = target
                    .chunks_mut(TILE_ROWS * self.columns)
                    .zip(a.chunks(TILE_ROWS * self.depth));
                for (target, a) in bands {
                    let last = target.len() / self.columns - 1;
                    let rows = std::array::from_fn(|row| {
                        &a[row.min(last) * self.depth + start..][..panel.len()]
                    });
                    let mut tile = [[T::zeroed(); TILE_COLUMNS]; TILE_ROWS];
                    for (sums, row) in tile.iter_mut().zip(target.chunks(self.columns)) {
                        sums[..width].copy_from_slice(&row[column..][..width]);
                    }
                    let tile = vectorised!(simd, accumulate(tile, rows, panel, &add_product));
                    for (sums, row) in tile.iter().zip(target.chunks_mut(self.columns)) {
                        row[column..][..width].copy_from_slice(&sums[..width]);
                    }
                }
            }
        }
        Ok(())
    }
}

/// One row of a panel, on cache lines of its own.
#[derive(Clone)]
#[repr(align(64))]
struct Columns<T>([T; TILE_COLUMNS]);

type Tile<T> = [[T; TILE_COLUMNS]; TILE_ROWS];

#[inline(always)]
fn accumulate<T: Copy>(
    tile: Tile<T>,
    [a, b, c, d]: [&[T]; TILE_ROWS],
    panel: &[Columns<T>],
    add_product: impl Fn(T, T, T) -> T,
) -> Tile<T> {
    let [mut p, mut q, mut r, mut s] = tile;
    for (index, line) in panel.iter().enumerate().rev() {
        let (a, b, c, d) = (a[index], b[index], c[index], d[index]);
        for (column, &y) in line.0.iter().enumerate() {
            p[column] = add_product(p[column], a, y);
            q[column] = add_product(q[column], b, y);
            r[column] = add_product(r[column], c, y);
            s[column] = add_product(s[column], d, y);
        }
    }
    [p, q, r, s]
}
