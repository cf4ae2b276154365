//! The kernels that move runs of items without looking at them. The Forth words round them name what
//! is wrong with their arguments, and give an empty result its fill item.
//!
//! Fast paths: a reshape to the same size shares its storage, and so does a section along the first
//! axis that keeps most of it. A board is rotated as a view, and cut by a frame.

use super::build;
use crate::axis::{Along, Axis, Edge};
use crate::fault::{Fault, Outcome};
use crate::planes::frame::Frame;
use crate::planes::lazy;
use crate::store::bits;
use crate::store::kind::by_width;
use crate::store::runs::Runs;
use crate::store::simd::{vectorised, with_length};
use crate::store::space::{Array, Kind, Shape, Sharing, Space, field};
use crate::store::value::{ARRAY, CELL, Item, tag, to_usize};

/// A section of fewer items is a copy, so that it does not keep a large array alive for good.
const LEAST_VIEW: usize = 16;

/// The items over and over, in a new shape. Declines a bad shape, or to make something of nothing.
pub fn reshape(space: &mut Space, [shape, value]: [i64; 2]) -> Outcome<i64> {
    let (shape, source) = (build::shape_from(space, shape)?, space.array(value)?);
    let result = cycled(space, source, shape)?;
    match shape.size < source.size() {
        true => space.part(result),
        false => space.value(result),
    }
}

pub fn cycled(space: &mut Space, source: Array, shape: Shape) -> Outcome<Array> {
    const LONG_RUN: usize = 1024;
    let length = source.size();
    if shape.size == length {
        return Ok(Array { shape, ..source });
    }
    let result = space.new_array(source.kind, shape)?;
    match length {
        _ if shape.size == 0 => {}
        0 | 1 => space.fill(&source, &result, 0, shape.size)?,
        _ if length < LONG_RUN / 8 && shape.size > 8 * LONG_RUN => {
            let longer = cycled(space, source, Shape::vector(64 * length))?;
            return cycled(space, longer, shape);
        }
        _ => {
            let (times, rest) = (shape.size / length, shape.size % length);
            space.copy(
                &source,
                &result,
                Runs::one(0, 0, length).repeated(times, 0, length),
            )?;
            space.copy(&source, &result, Runs::one(0, times * length, rest))?;
        }
    }
    Ok(result)
}

/// Each item so many times in a row.
pub fn repeated(space: &mut Space, source: Array, times: usize) -> Outcome<Array> {
    if times == 1 {
        return Ok(source);
    }
    let shape = space.new_shape(&[source.size().saturating_mul(times)])?;
    let result = space.new_array(source.kind, shape)?;
    space.charge_cells(source.size())?;
    if source.kind == Kind::Bits {
        let (target, sources) = space.split::<u64>(&result)?;
        for (index, &word) in sources.data::<u64>(&source)?.iter().enumerate() {
            bits::ones(word)
                .for_each(|at| bits::fill(target, (64 * index + at) * times, times, true));
        }
    } else if times >= 8 {
        by_width!(source.kind, T => {
            let (target, sources) = space.split::<T>(&result)?;
            let pairs = target.chunks_mut(times).zip(sources.data::<T>(&source)?);
            pairs.for_each(|(run, &item)| run.fill(item));
        });
    } else {
        for to in 0..times {
            space.copy(
                &source,
                &result,
                Runs::one(0, to, 1).repeated(source.size(), 1, times),
            )?;
        }
    }
    Ok(result)
}

/// A run of the items as a vector. Declines one that is not inside the array.
pub fn slice(space: &mut Space, [value, from, count]: [i64; 3]) -> Outcome<i64> {
    let source = space.array(value)?;
    let (from, shape) = (to_usize(from), Shape::vector(to_usize(count)));
    if from.saturating_add(shape.size) > source.size() {
        return Err(Fault::Declined);
    }
    if shape.size == source.size() {
        return space.value(Array { shape, ..source });
    }
    let result = space.new_array(source.kind, shape)?;
    space.copy(&source, &result, Runs::one(from, 0, shape.size))?;
    space.part(result)
}

/// A run of the items in a shape, in the storage where they lie. `source` may be a run of bits.
fn view(space: &mut Space, source: Array, from: usize, shape: Shape) -> Outcome<i64> {
    if source.kind != Kind::Bits {
        let data = source.data + source.kind.bytes(from) as i64;
        return space.value(Array {
            shape,
            data,
            ..source
        });
    }
    let run = space.new_header(
        Kind::BitRun,
        shape,
        source.data + (from / 64 * CELL) as i64,
        0,
    )?;
    space.record_mut(run)?[field::DETAIL] = (from % 64) as i64;
    Ok(run)
}

/// The `length` cells from `start` on along an axis, with `fill` for those outside the array.
pub fn section(space: &mut Space, [value, axis, start, length, fill]: [i64; 5]) -> Outcome<i64> {
    let along = Along::new(space, space.shape(value)?, axis)?;
    let (length, from) = (to_usize(length), to_usize(start.max(0)).min(along.length));
    let to = to_usize(start.min(0).saturating_neg()).min(length);
    let inside = (along.length - from).min(length - to);
    if along.axes.rank == 2
        && let Some(frame) = Frame::of(space, value)?
        && let Some(frame) = frame.section(along.axis, start, length as i64)
    {
        return frame.matrix(space);
    }
    let shape = along.replaced(space, &[length])?;
    let header = space.record(value)?;
    let (mut source, mut offset) = match Array::of(header)? {
        run if run.kind == Kind::BitRun => run.bit_source(header[field::DETAIL]),
        _ => (space.array(value)?, 0),
    };
    offset += from.saturating_mul(along.inner);
    let is_most = along.outer == 1 && shape.size >= LEAST_VIEW.max(along.span() / 2);
    let suits = source.kind != Kind::Bits || source.sharing == Sharing::SHARED && shape.rank == 1;
    if inside == length && is_most && suits {
        return view(space, source, offset, shape);
    }
    let result = if inside < length && shape.size > 0 {
        let fill = space.single(fill)?;
        let (items, fill) = space.alike(source, fill)?;
        source = items;
        let result = space.new_array(fill.kind, shape)?;
        space.fill(&fill, &result, 0, shape.size)?;
        result
    } else {
        space.new_array(source.kind, shape)?
    };
    if shape.size > 0 {
        let runs = Runs::one(offset, to * along.inner, inside * along.inner);
        space.copy(
            &source,
            &result,
            runs.repeated(along.outer, along.span(), length * along.inner),
        )?;
    }
    space.part(result)
}

/// Each row backwards.
pub fn reverse(space: &mut Space, [value]: [i64; 1]) -> Outcome<i64> {
    let source = space.array(value)?;
    let length = space
        .axes(source.shape)?
        .last()
        .map_or(1, |&length| length.max(1));
    let (simd, result) = (
        space.store.simd,
        space.new_array(source.kind, source.shape)?,
    );
    space.charge_cells(source.size() / length)?;
    if source.kind == Kind::Bits {
        let (target, sources) = space.split::<u64>(&result)?;
        let words = sources.data::<u64>(&source)?;
        for row in (0..source.size()).step_by(length) {
            for done in (0..length).step_by(64) {
                let count = (length - done).min(64);
                let word =
                    bits::read(words, row + length - done - count).reverse_bits() >> (64 - count);
                bits::merge(target, row + done, word, count);
            }
        }
    } else {
        by_width!(source.kind, T => {
            let (target, sources) = space.split::<T>(&result)?;
            let items = sources.data::<T>(&source)?;
            vectorised!(simd, with_length(length, #[inline(always)] |length| {
                for (new, old) in target.chunks_exact_mut(length).zip(items.chunks_exact(length)) {
                    new.iter_mut().zip(old.iter().rev()).for_each(|(slot, &item)| *slot = item);
                }
            }));
        });
    }
    space.value(result)
}

/// Moves the items toward the start of an axis, by one count or by one for each line along it.
/// Declines counts that are not whole, and arrays that have no axis or no items.
pub fn rotate(space: &mut Space, counts: i64, value: i64, axis: Axis, edge: Edge) -> Outcome<i64> {
    if let Item::Integer(count) = space.item_of(counts)?
        && let Some(view) = lazy::rotate(space, value, count, axis, edge)?
    {
        return Ok(view);
    }
    if tag(value) != ARRAY {
        return Err(Fault::Declined);
    }
    let (source, counts) = (space.array(value)?, space.whole(counts)?);
    let last = source.shape.rank as i64 - 1;
    let along = Along::new(
        space,
        source.shape,
        if axis == Axis::First { 0 } else { last },
    )?;
    let Along {
        outer,
        length,
        inner,
        ..
    } = along;
    if source.size() == 0 || counts.size() != 1 && counts.size() != outer * inner {
        return Err(Fault::Declined);
    }
    let result = space.new_array(source.kind, source.shape)?;
    if edge == Edge::Zero {
        let zero = space.single(0)?;
        let zero = space.convert(zero, source.kind)?;
        space.fill(&zero, &result, 0, result.size())?;
    }
    for line in 0..counts.size() {
        let count = space.items(&counts)?.cell(line);
        let head = count.rem_euclid(length as i64) as usize;
        // The cells that move toward the start, and those that move toward the end.
        let moves = [
            (head, 0, length - head, count >= 0),
            (0, length - head, head, count < 0),
        ];
        for (from, to, cells, stays) in moves {
            let runs = match (counts.size(), inner) {
                (1, _) => Runs::one(from * inner, to * inner, cells * inner).repeated(
                    outer,
                    along.span(),
                    along.span(),
                ),
                (_, 1) => Runs::one(line * length + from, line * length + to, cells),
                _ => Runs::one(from * inner + line, to * inner + line, 1)
                    .repeated(cells, inner, inner),
            };
            if edge == Edge::Wrap || stays && count.unsigned_abs() < length as u64 {
                space.copy(&source, &result, runs)?;
            }
        }
    }
    space.value(result)
}
