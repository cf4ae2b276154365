//! The axes of an array in another order.
//!
//! Fast paths: if the last axis stays, its rows are copied whole. Else items move in tiles that fit
//! the cache, and bits in squares of 64 by 64. A board is only seen through a turned frame.

use crate::fault::{Fault, Outcome};
use crate::planes::frame::Frame;
use crate::store::bits;
use crate::store::kind::by_width;
use crate::store::runs::Runs;
use crate::store::simd::{vectorised, with_length};
use crate::store::space::{Array, Kind, Shape, Space, product};
use crate::store::value::to_usize;

const TILE: usize = 64;
const NARROW: usize = 8;

/// An axis of the result: its length, and how far apart its neighbours are on each side.
#[derive(Clone, Copy)]
struct Line {
    length: usize,
    from_step: usize,
    to_step: usize,
}

/// Makes each axis the one that its target names. Several with one target give their diagonal.
/// Declines unless there is a target for each, and an axis for each target up to the greatest.
pub fn permute(space: &mut Space, [value, targets]: [i64; 2]) -> Outcome<i64> {
    let (axes, targets) = (space.axes(space.shape(value)?)?, space.integers(targets)?);
    let targets = space.data::<i64>(&targets)?;
    if targets.len() != axes.rank || targets.iter().any(|&target| to_usize(target) >= axes.rank) {
        return Err(Fault::Declined);
    }
    let mut lines =
        vec![(usize::MAX, 0usize); targets.iter().max().map_or(0, |&most| most as usize + 1)];
    for (axis, &target) in targets.iter().enumerate() {
        let (length, step) = &mut lines[target as usize];
        (*length, *step) = (
            axes[axis].min(*length),
            step.saturating_add(product(&axes[axis + 1..])),
        );
    }
    let lengths: Vec<usize> = lines.iter().map(|line| line.0).collect();
    if lengths.contains(&usize::MAX) {
        return Err(Fault::Declined);
    }
    if targets == [1, 0]
        && let Some(frame) = Frame::of(space, value)?
    {
        return frame.turn().matrix(space);
    }
    let (shape, source) = (space.new_shape(&lengths)?, space.array(value)?);
    let result = strided(space, &source, shape, &lines)?;
    space.part(result)
}

/// The items that are reached by so many steps of such a length along each axis of the result.
pub fn strided(
    space: &mut Space,
    source: &Array,
    shape: Shape,
    axes: &[(usize, usize)],
) -> Outcome<Array> {
    let result = space.new_array(source.kind, shape)?;
    if shape.size == 0 {
        return Ok(result);
    }
    // From the last axis to the first. Those that are neighbours on both sides are one.
    let (mut lines, mut to_step) = (Vec::<Line>::new(), 1);
    for &(length, from_step) in axes.iter().rev().filter(|axis| axis.0 > 1) {
        match lines.last_mut() {
            Some(last) if last.length * last.from_step == from_step => last.length *= length,
            _ => lines.push(Line {
                length,
                from_step,
                to_step,
            }),
        }
        to_step *= length;
    }
    let single = Line {
        length: 1,
        from_step: 1,
        to_step: 1,
    };
    lines.resize(lines.len().max(2), single);
    let across = lines.remove(0);
    let nearest = (0..lines.len()).min_by_key(|&n| lines[n].from_step);
    let down = lines.remove(nearest.unwrap_or(0));
    for sheet in 0..shape.size / (across.length * down.length) {
        let (from, to, _) = lines.iter().fold((0, 0, sheet), |(from, to, rest), line| {
            let n = rest % line.length;
            (
                from + n * line.from_step,
                to + n * line.to_step,
                rest / line.length,
            )
        });
        match across.from_step {
            1 => {
                let runs = Runs::one(from, to, across.length);
                space.copy(
                    source,
                    &result,
                    runs.repeated(down.length, down.from_step, down.to_step),
                )?;
            }
            _ => turn(space, (source, from), (&result, to), down, across)?,
        }
    }
    Ok(result)
}

/// Copies one sheet of two axes. Neighbours `across` are neighbours in the target.
fn turn(
    space: &mut Space,
    (source, from): (&Array, usize),
    (target, to): (&Array, usize),
    down: Line,
    across: Line,
) -> Outcome<()> {
    let last = from + (down.length - 1) * down.from_step + (across.length - 1) * across.from_step;
    if last >= source.size() {
        return Err(Fault::DAMAGED);
    }
    let (simd, size) = (space.store.simd, down.length * across.length);
    space.charge_cells(8 + size / TILE.min(down.length).min(across.length))?;
    let tiles = (0..down.length)
        .step_by(TILE)
        .flat_map(|y| (0..across.length).step_by(TILE).map(move |x| (y, x)));
    let tiles = tiles.map(|(y, x)| {
        let corners = (
            from + y * down.from_step + x * across.from_step,
            to + y * down.to_step + x,
        );
        (
            corners,
            TILE.min(down.length - y),
            TILE.min(across.length - x),
        )
    });
    if source.kind == Kind::Bits {
        let (words, sources) = space.split::<u64>(target)?;
        let items = sources.data::<u64>(source)?;
        vectorised!(simd, {
            for ((from, to), height, width) in tiles {
                let mut square = [0; TILE];
                for (x, column) in square[..width].iter_mut().enumerate() {
                    let bit = |y: usize| {
                        bits::read(items, from + x * across.from_step + y * down.from_step)
                    };
                    *column = match down.from_step {
                        1 => bit(0),
                        _ => bits::pack((0..height).map(|y| bit(y) & 1 == 1)),
                    };
                }
                bits::transpose(&mut square);
                for (y, &row) in square[..height].iter().enumerate() {
                    bits::merge(words, to + y * down.to_step, row, width);
                }
            }
        });
        return Ok(());
    }
    by_width!(source.kind, T => {
        let (slots, sources) = space.split::<T>(target)?;
        let items = sources.data::<T>(source)?;
        // Short rows that lie one after another are dealt out to long ones.
        if down.length <= NARROW && (down.from_step, across.from_step) == (1, down.length) {
            vectorised!(simd, with_length(down.length, #[inline(always)] |length| {
                for y in 0..length {
                    let rows = items[from..][..size].chunks_exact(length);
                    let pairs = slots[to + y * down.to_step..].iter_mut().zip(rows);
                    pairs.for_each(|(slot, row)| *slot = row[y]);
                }
            }));
            return Ok(());
        }
        for ((from, to), height, width) in tiles {
            if width >= height {
                for y in 0..height {
                    let row = slots[to + y * down.to_step..][..width].iter_mut();
                    let items = &items[from + y * down.from_step..];
                    row.enumerate().for_each(|(x, slot)| *slot = items[x * across.from_step]);
                }
            } else {
                for x in 0..width {
                    let column = &mut slots[to + x..];
                    let items = &items[from + x * across.from_step..];
                    (0..height).for_each(|y| column[y * down.to_step] = items[y * down.from_step]);
                }
            }
        }
    });
    Ok(())
}
