//! The inner products that have loops of their own.
//!
//! Fast paths: `+.×` works on tiles that stay in registers, in floats wherever those are exact. Any
//! product of two boolean functions takes a row of the right argument a word at a time.

use bytemuck::Pod;

use super::build;
use super::fold::in_lanes;
use crate::fault::{Fault, Outcome};
use crate::scalar::Function;
use crate::store::bits;
use crate::store::simd::vectorised;
use crate::store::space::{Array, Kind, Shape, Space};
use crate::store::value::{MAX_EXACT, MAX_INTEGER, to_usize};

/// The part of a matrix product that stays in registers.
const TILE_ROWS: usize = 4;
const TILE_COLUMNS: usize = 32;

/// The rows, the depth and the columns of a product. Declines those that do not give the shape.
fn extents(a: &Array, b: &Array, depth: i64, shape: Shape) -> Outcome<[usize; 3]> {
    let depth = to_usize(depth).max(1);
    let (rows, columns) = (a.size() / depth, b.size() / depth);
    let exact = (rows * depth, columns * depth) == (a.size(), b.size());
    match exact && shape.size > 0 && rows.checked_mul(columns) == Some(shape.size) {
        true => Ok([rows, depth, columns]),
        false => Err(Fault::Declined),
    }
}

/// `f.g` of the rows of `a` and the columns of `b`. Declines unless all of them are boolean.
pub fn of_bits(space: &mut Space, [a, b, depth, shape, f, g]: [i64; 6]) -> Outcome<i64> {
    let table = |function| {
        Function::from_cell(function)?
            .truth_table()
            .ok_or(Fault::Declined)
    };
    let (f, g) = (table(f)?, table(g)?);
    let (a, b, shape) = (
        space.typed(a)?,
        space.typed(b)?,
        build::shape_from(space, shape)?,
    );
    let (a, b) = (space.narrow(a)?, space.narrow(b)?);
    let [rows, depth, columns] = extents(&a, &b, depth, shape)?;
    if a.kind.or(b.kind) != Kind::Bits || columns < 16 {
        return Err(Fault::Declined);
    }
    let stride = columns.div_ceil(64);
    let (mut lines, mut totals) = (vec![0; depth * stride], vec![0; stride]);
    for (index, line) in lines.chunks_mut(stride).enumerate() {
        bits::copy(space.data(&b)?, index * columns, line, 0, columns);
    }
    // An item of `a` is idle if `f` makes nothing of what `g` gives for it.
    let is_idle =
        |x: usize| (0..2).all(|y| f[2 * usize::from(g[2 * x + y])..][..2] == [false, true]);
    let (idle, f, g) = ([is_idle(0), is_idle(1)], bits::gate(f), bits::gate(g));
    let (simd, result) = (space.store.simd, space.new_array(Kind::Bits, shape)?);
    for row in 0..rows {
        space.charge_cells(lines.len())?;
        let (target, sources) = space.split::<u64>(&result)?;
        let left = sources.data::<u64>(&a)?;
        vectorised!(simd, {
            for (index, line) in lines.chunks_exact(stride).enumerate().rev() {
                let x = bits::read(left, row * depth + index) & 1;
                let (pairs, all) = (totals.iter_mut().zip(line), x.wrapping_neg());
                if index == depth - 1 {
                    pairs.for_each(|(total, &y)| *total = g(all, y));
                } else if !idle[x as usize] {
                    pairs.for_each(|(total, &y)| *total = f(g(all, y), *total));
                }
            }
            bits::copy(&totals, 0, target, row * columns, columns);
        });
    }
    space.value(result)
}

/// The sums of products of the rows of `a` and the columns of `b`, each `depth` long, in an array of
/// the given shape. Declines what is not numeric, and sums that might overflow.
pub fn matrix_product(space: &mut Space, [a, b, depth, shape]: [i64; 4]) -> Outcome<i64> {
    let (a, b, shape) = (
        space.typed(a)?,
        space.typed(b)?,
        build::shape_from(space, shape)?,
    );
    let [_, depth, columns] = extents(&a, &b, depth, shape)?;
    space.charge_cells(a.cells() + b.cells())?;
    let common = space.common_kind(&[a, b])?;
    let mut largest = depth as u64;
    for array in [a, b].iter().filter(|_| common.is_integer()) {
        let (low, high) = space.items(array)?.range();
        largest = largest.saturating_mul(low.unsigned_abs().max(high.unsigned_abs()));
    }
    let kind = match common {
        _ if !common.is_number() || largest > MAX_INTEGER as u64 => return Err(Fault::Declined),
        _ if largest <= MAX_EXACT as u64 && columns > 1 => Kind::Floats,
        _ => common.or(Kind::Integers),
    };
    let product = Product {
        a: space.convert(a, kind)?,
        b: space.convert(b, kind)?,
        result: space.new_array(kind, shape)?,
        depth,
        columns,
    };
    match kind {
        Kind::Floats => product.of_floats(space)?,
        _ => product.of_integers(space)?,
    }
    let result = match common {
        Kind::Floats => product.result,
        _ => space.convert(product.result, Kind::Integers)?,
    };
    space.value(result)
}

struct Product {
    a: Array,
    b: Array,
    result: Array,
    depth: usize,
    columns: usize,
}

impl Product {
    fn of_floats(&self, space: &mut Space) -> Outcome<()> {
        match self.columns {
            1 => self.by_rows(
                space,
                #[inline(always)]
                |a, b| in_lanes(a, b, 0.0, |x, y| x * y, |x, y| x + y),
            )?,
            _ => self.by_tiles(space, |sum: f64, x, y| x * y + sum)?,
        }
        match space
            .data::<f64>(&self.result)?
            .iter()
            .all(|x| x.is_finite())
        {
            true => Ok(()),
            false => Err(Fault::Declined),
        }
    }

    fn of_integers(&self, space: &mut Space) -> Outcome<()> {
        let add_product = |sum: i64, x: i64, y| x.wrapping_mul(y).wrapping_add(sum);
        match self.columns {
            1 => self.by_rows(
                space,
                #[inline(always)]
                |a, b| {
                    a.iter()
                        .zip(b)
                        .fold(0, |sum, (&x, &y)| add_product(sum, x, y))
                },
            ),
            _ => self.by_tiles(space, add_product),
        }
    }

    fn by_rows<T: Pod>(&self, space: &mut Space, dot: impl Fn(&[T], &[T]) -> T) -> Outcome<()> {
        space.charge_cells(self.a.size())?;
        let simd = space.store.simd;
        let (target, sources) = space.split::<T>(&self.result)?;
        let (a, b) = (sources.data(&self.a)?, sources.data(&self.b)?);
        vectorised!(simd, {
            for (slot, row) in target.iter_mut().zip(a.chunks_exact(self.depth)) {
                *slot = dot(row, b);
            }
        });
        Ok(())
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
