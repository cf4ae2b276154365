//! Items by their positions.
//!
//! Fast paths: along one axis, whole cells are copied and narrow indices are read as they lie. With a
//! list for each axis, neighbouring positions on the last are copied as runs.

use super::{build, short};
use crate::axis::Along;
use crate::fault::{Fault, Outcome};
use crate::store::bits;
use crate::store::items::blocks;
use crate::store::kind::{Number, by_width};
use crate::store::runs::Runs;
use crate::store::space::{Array, Kind, MAX_SIZE, Shape, Space};
use crate::store::value::to_usize;

/// Neighbouring items are copied as runs where those are this long on average.
const WORTHWHILE_RUN: usize = 8;

/// The cells at some indices along an axis. Declines an index that is outside it or not whole.
pub fn pick(space: &mut Space, [value, indices, axis, origin]: [i64; 4]) -> Outcome<i64> {
    let source = space.array(value)?;
    if (source.shape.rank, axis) == (1, 0)
        && source.kind.is_number()
        && let Some(result) = short::pick(space, &source, indices, origin & 1)?
    {
        return Ok(result);
    }
    let (along, indices) = (
        Along::new(space, source.shape, axis)?,
        space.whole(indices)?,
    );
    let result = picked(space, &source, &along, &indices, origin & 1)?;
    space.part(result)
}

pub fn picked(
    space: &mut Space,
    source: &Array,
    along: &Along,
    indices: &Array,
    origin: i64,
) -> Outcome<Array> {
    let (low, high) = space.items(indices)?.range();
    space.charge_cells(indices.size())?;
    if indices.size() > 0 && (low < origin || to_usize(high - origin) >= along.length) {
        return Err(Fault::Declined);
    }
    let shape = along.replaced(space, &space.axes(indices.shape)?)?;
    let result = space.new_array(source.kind, shape)?;
    if shape.size == 0 {
        return Ok(result);
    }
    space.charge_cells(shape.size / along.inner)?;
    let (target, sources, spares) = space.split_with_spares::<u8>(&result)?;
    let (items, indices, [spare, _]) = (
        sources.items(source)?,
        sources.items(indices)?,
        spares.get::<i64>(),
    );
    let inner = along.inner;
    for (first, count) in blocks(indices.size) {
        let block = indices.get(first, &mut spare[..count]);
        let starts =
            (0..along.outer).map(|n| (n * along.span(), (n * indices.size + first) * inner));
        let position = |index: &i64| (index - origin) as usize;
        if source.kind == Kind::Bits {
            let (words, target) = (items.slice::<u64>(), bytemuck::cast_slice_mut(target));
            for (from, to) in starts {
                if inner == 1 {
                    pick_bits(target, to, block, |index| {
                        bits::read(words, from + position(index)) & 1 == 1
                    });
                } else {
                    for (n, index) in block.iter().enumerate() {
                        bits::copy(
                            words,
                            from + position(index) * inner,
                            target,
                            to + n * inner,
                            inner,
                        );
                    }
                }
            }
            continue;
        }
        by_width!(source.kind, T => {
            let (items, target) = (items.slice::<T>(), bytemuck::cast_slice_mut::<u8, T>(target));
            for (from, to) in starts {
                let (items, target) = (&items[from..], &mut target[to..]);
                if inner == 1 {
                    let pairs = target.iter_mut().zip(block);
                    pairs.for_each(|(slot, index)| *slot = items[position(index)]);
                } else {
                    let pairs = target.chunks_exact_mut(inner).zip(block);
                    pairs.for_each(|(cell, index)| {
                        cell.copy_from_slice(&items[position(index) * inner..][..inner]);
                    });
                }
            }
        });
    }
    Ok(result)
}

#[inline(always)]
fn pick_bits(target: &mut [u64], to: usize, indices: &[i64], bit: impl Fn(&i64) -> bool) {
    for (indices, to) in indices.chunks(64).zip((to..).step_by(64)) {
        bits::merge(
            target,
            to,
            bits::pack(indices.iter().map(&bit)),
            indices.len(),
        );
    }
}

/// The items at every combination of positions, from one list for each of the axes in `lengths`.
/// A negative position gives `fill`. Declines a position that is too large or not whole.
pub fn select(space: &mut Space, [value, lengths, lists, fill]: [i64; 4]) -> Outcome<i64> {
    let lists = space.array(lists)?;
    let lists: Vec<Array> = (0..lists.size())
        .map(|index| {
            space.machine.charge(1)?;
            let list = space.cell(&lists, index)?;
            space.integers(list)
        })
        .collect::<Outcome<_>>()?;
    let lengths = space.integers(lengths)?;
    space.charge_cells(lengths.cells())?;
    let lengths = space.data::<i64>(&lengths)?.to_vec();
    let shapes: Vec<Shape> = lists.iter().map(|list| list.shape).collect();
    let shape = build::joined_shape(space, &shapes)?;
    let (Some(columns), Some(&width), true) =
        (lists.last(), lengths.last(), lists.len() == lengths.len())
    else {
        return Err(Fault::Declined);
    };
    let mut padded = false;
    for (list, &length) in lists.iter().zip(&lengths) {
        space.charge_cells(list.cells())?;
        let (least, most) = space.items(list)?.range();
        padded |= least < 0;
        if most >= length && list.size() > 0 {
            return Err(Fault::Declined);
        }
    }
    let (mut source, mut fill) = (space.array(value)?, space.single(fill)?);
    if padded {
        (source, fill) = space.alike(source, fill)?;
    }
    let result = space.new_array(source.kind, shape)?;
    if shape.size == 0 {
        return space.part(result);
    }
    let runs = runs(space.data(columns)?);
    for row in 0..shape.size / columns.size() {
        let to = row * columns.size();
        let Some(start) = row_start(space, row, &lists[..lists.len() - 1], &lengths, width)? else {
            space.fill(&fill, &result, to, columns.size())?;
            continue;
        };
        match &runs {
            Some(runs) => {
                for &Run {
                    from,
                    offset,
                    count,
                } in runs
                {
                    match usize::try_from(from) {
                        Ok(from) => space.copy(
                            &source,
                            &result,
                            Runs::one(start + from, to + offset, count),
                        )?,
                        Err(_) => space.fill(&fill, &result, to + offset, count)?,
                    }
                }
            }
            None => gather(space, &source, start, columns, &fill, &result, to)?,
        }
    }
    space.part(result)
}

/// Where a row of a selection starts in its source, unless it is all fill.
fn row_start(
    space: &Space,
    mut row: usize,
    lists: &[Array],
    lengths: &[i64],
    width: i64,
) -> Outcome<Option<usize>> {
    let (mut start, mut stride) = (0usize, to_usize(width));
    for (list, &length) in lists.iter().zip(lengths).rev() {
        let Ok(position) = usize::try_from(space.data::<i64>(list)?[row % list.size()]) else {
            return Ok(None);
        };
        start = start.saturating_add(position.saturating_mul(stride));
        (row, stride) = (row / list.size(), stride.saturating_mul(to_usize(length)));
    }
    Ok(Some(start.min(MAX_SIZE)))
}

/// Consecutive positions, or fill if `from` is negative.
struct Run {
    from: i64,
    offset: usize,
    count: usize,
}

fn runs(positions: &[i64]) -> Option<Vec<Run>> {
    let mut runs = Vec::new();
    let mut offset = 0;
    for run in positions.chunk_by(|&a, &b| if a < 0 { b < 0 } else { b == a + 1 }) {
        if runs.len() > WORTHWHILE_RUN + offset / WORTHWHILE_RUN {
            return None;
        }
        runs.push(Run {
            from: run[0],
            offset,
            count: run.len(),
        });
        offset += run.len();
    }
    Some(runs)
}

fn gather(
    space: &mut Space,
    source: &Array,
    start: usize,
    positions: &Array,
    fill: &Array,
    result: &Array,
    to: usize,
) -> Outcome<()> {
    space.machine.charge(1 + positions.size() as u64 / 8)?;
    let fill = space.items(fill)?.cell(0);
    let (target, sources) = space.split::<u8>(result)?;
    let (items, positions) = (sources.items(source)?, sources.data::<i64>(positions)?);
    if source.kind == Kind::Bits {
        pick_bits(
            bytemuck::cast_slice_mut(target),
            to,
            positions,
            |&at| match at {
                0.. => bits::read(items.slice(), start + at as usize) & 1 == 1,
                _ => fill == 1,
            },
        );
    } else {
        by_width!(source.kind, T => {
            let row = items.slice::<T>().get(start..).unwrap_or_default();
            for (slot, &at) in bytemuck::cast_slice_mut(target)[to..].iter_mut().zip(positions) {
                *slot = row.get(to_usize(at)).copied().unwrap_or(T::of(fill));
            }
        });
    }
    Ok(())
}
