//! Arrays that differ from another in a few items, or have a few more.
//!
//! Fast paths: a few items of a large array are replaced in place, and a short array is joined to
//! either end of a long one in room that was left there. `store/versions.rs` keeps that from showing.
//! A board that is joined to zeros or to its own ends gets a frame.

use super::assemble::pour_array;
use super::moves::cycled;
use super::short;
use crate::axis::Along;
use crate::fault::{Fault, Outcome};
use crate::planes::frame::Frame;
use crate::scalar::Function;
use crate::store::bits;
use crate::store::items::blocks;
use crate::store::kind::by_width;
use crate::store::runs::Runs;
use crate::store::space::{Array, Kind, Shape, Sharing, Space};
use crate::store::value::{ARRAY, CHARACTER, FLOAT, MAX_EXACT, PAYLOAD, tag, to_usize, within};

/// Less is as quick to copy.
const LEAST_BYTES: usize = 256;
const LEAST_ITEMS: usize = LEAST_BYTES / 8;
/// A change in place costs as much as a copy of so many bytes.
const BYTES_PER_CHANGE: usize = 128;

/// A copy with new items at some positions. Declines a position outside the array.
pub fn scatter(space: &mut Space, [value, positions, items]: [i64; 3]) -> Outcome<i64> {
    let (source, positions, items) = arguments(space, value, positions, items)?;
    let result = space.new_array(items.kind, source.shape)?;
    pour_array(space, source, &result, 0)?;
    put(space, &result, &positions, &items)?;
    space.part(result)
}

/// The same value, in the same storage if that can be done.
pub fn update(space: &mut Space, [value, positions, items]: [i64; 3]) -> Outcome<i64> {
    if let Some(result) = update_one(space, value, positions, items)? {
        return Ok(result);
    }
    let (source, mut places, mut new) = arguments(space, value, positions, items)?;
    if source.bytes() < LEAST_BYTES
        || places.size() > source.bytes() / BYTES_PER_CHANGE
        || source.sharing == Sharing::LENT
    {
        return scatter(space, [value, positions, items]);
    }
    // These may lie in the very storage that is about to change.
    (places, new) = (
        space.copy_as(places, places.kind)?,
        space.copy_as(new, new.kind)?,
    );
    let list = space.items(&places)?;
    let addresses: Vec<i64> = (0..list.size)
        .map(|n| unit_address(&source, to_usize(list.cell(n))))
        .collect();
    let opened = match new.kind == source.kind {
        true => space.open(&source, addresses.len(), addresses.into_iter())?,
        false => None,
    };
    let result = match opened {
        Some(sharing) => Array { sharing, ..source },
        None => {
            let copy = space.new_versioned(new.kind, source.shape, [0, source.size() / 16])?;
            pour_array(space, source, &copy, 0).map(|()| copy)?
        }
    };
    put(space, &result, &places, &new)?;
    space.value(result)
}

/// The commonest cases, one item that the storage holds, with nothing allocated on the way.
#[inline(always)]
fn update_one(space: &mut Space, value: i64, position: i64, item: i64) -> Outcome<Option<i64>> {
    let source = space.array(value)?;
    match to_usize(position) {
        position if position < source.size() => put_one(space, source, position, item),
        _ => Ok(None),
    }
}

#[inline(always)]
fn append_one(space: &mut Space, value: i64, item: i64) -> Outcome<Option<i64>> {
    let source = space.array(value)?;
    let (shape, position) = (Shape::vector(source.size() + 1), source.size());
    match source.kind {
        Kind::Bits => Ok(None),
        _ => put_one(space, Array { shape, ..source }, position, item),
    }
}

/// `item` is a scalar, and `array` has the shape of the result.
#[inline(always)]
fn put_one(
    space: &mut Space,
    array: Array,
    position: usize,
    mut item: i64,
) -> Outcome<Option<i64>> {
    let holds = match (tag(item), array.kind) {
        (ARRAY, Kind::Mixed) if space.shape(item)?.rank == 0 => {
            let enclosure = space.array(item)?;
            item = space.cell(&enclosure, 0)?;
            enclosure.sharing != Sharing::LENT
        }
        (ARRAY, _) => false,
        (_, Kind::Mixed) => true,
        (FLOAT, kind) => kind == Kind::Floats,
        (CHARACTER, kind) => {
            kind == Kind::Characters || kind == Kind::Latin1 && item & PAYLOAD < 256
        }
        (_, Kind::Floats) => within(item, MAX_EXACT),
        (_, kind) => kind.is_integer() && kind.holds(item, item),
    };
    let address = unit_address(&array, position);
    let Some(sharing) = (if holds {
        space.open(&array, 1, [address].into_iter())?
    } else {
        None
    }) else {
        return Ok(None);
    };
    space.store_cell(&array, position, item)?;
    space.value(Array { sharing, ..array }).map(Some)
}

/// The address of an item, or of the word of bits that it is in.
#[inline(always)]
fn unit_address(array: &Array, position: usize) -> i64 {
    let unit = if array.kind == Kind::Bits {
        position / 64
    } else {
        position
    };
    array.data + (unit * array.kind.width()) as i64
}

/// An array, positions in it, and items in the kind that holds them and the array's.
fn arguments(
    space: &mut Space,
    value: i64,
    positions: i64,
    items: i64,
) -> Outcome<(Array, Array, Array)> {
    let (source, positions, mut items) = (
        space.array(value)?,
        space.whole(positions)?,
        space.array(items)?,
    );
    let (low, high) = space.items(&positions)?.range();
    space.charge_cells(positions.size())?;
    if positions.size() > 0 && (low < 0 || to_usize(high) >= source.size() || items.size() == 0) {
        return Err(Fault::Declined);
    }
    if source.kind.or(items.kind) != source.kind {
        items = space.narrow(items)?;
    }
    let kind = space.common_kind(&[source, items])?;
    Ok((source, positions, space.convert(items, kind)?))
}

/// The items come round again if there are more positions.
fn put(space: &mut Space, target: &Array, positions: &Array, items: &Array) -> Outcome<()> {
    let (slots, sources, spares) = space.split_with_spares::<u8>(target)?;
    let (positions, items, [spare, _]) = (
        sources.items(positions)?,
        sources.items(items)?,
        spares.get::<i64>(),
    );
    let mut turns = (0..items.size).cycle();
    for (from, count) in blocks(positions.size) {
        let places = positions
            .get(from, &mut spare[..count])
            .iter()
            .map(|&at| at as usize);
        let pairs = places.zip(&mut turns);
        match target.kind {
            Kind::Bits if items.size == 1 => {
                let (words, bit) = (bytemuck::cast_slice_mut(slots), items.cell(0) == 1);
                pairs.for_each(|(at, _)| bits::set(words, at, bit));
            }
            Kind::Bits => {
                let (words, new) = (bytemuck::cast_slice_mut(slots), items.slice::<u64>());
                pairs.for_each(|(at, n)| bits::set(words, at, bits::bit(new[n / 64], n % 64) == 1));
            }
            kind => by_width!(kind, T => {
                let (slots, new) = (bytemuck::cast_slice_mut::<u8, T>(slots), items.slice::<T>());
                pairs.for_each(|(at, n)| slots[at] = new[n]);
            }),
        }
    }
    Ok(())
}

/// A copy in which a function has taken each operand into the item at its position, one after another.
/// Declines unless all of them are integers or all are floats, and the results are plain.
pub fn accumulate(
    space: &mut Space,
    [value, positions, operands, function]: [i64; 4],
) -> Outcome<i64> {
    let function = Function::from_cell(function)?;
    let (source, positions, operands) = arguments(space, value, positions, operands)?;
    let kind = operands.kind.or(Kind::Integers);
    if !kind.is_number() || function.is_comparison() {
        return Err(Fault::Declined);
    }
    let (operands, result) = (
        space.convert(operands, kind)?,
        space.new_array(kind, source.shape)?,
    );
    pour_array(space, source, &result, 0)?;
    space.machine.charge(positions.size() as u64 / 4)?;
    let (cells, sources, spares) = space.split_with_spares::<i64>(&result)?;
    let (positions, [spare, _]) = (sources.items(&positions)?, spares.get::<i64>());
    let mut operands = sources.data::<i64>(&operands)?.iter().cycle();
    for (from, count) in blocks(positions.size) {
        for (&at, &operand) in positions
            .get(from, &mut spare[..count])
            .iter()
            .zip(&mut operands)
        {
            let cell = &mut cells[at as usize];
            let total = match kind {
                Kind::Floats => function.on_float_bits(*cell, operand),
                _ => function.on_cells(*cell, operand),
            };
            *cell = total.ok_or(Fault::Declined)?;
        }
    }
    let result = space.narrow(result)?;
    space.value(result)
}

/// A board with a 0 beside it, or two neighbouring parts of a board, as one frame.
fn framed(
    space: &Space,
    [a, b]: [i64; 2],
    lengths: [usize; 2],
    axis: usize,
) -> Outcome<Option<Frame>> {
    let length = lengths[0].saturating_add(lengths[1]) as i64;
    Ok(match (Frame::of(space, a)?, Frame::of(space, b)?) {
        (Some(a), Some(b)) => a.joined(b, axis),
        (Some(a), None) if b == 0 => a.section(axis, 0, length),
        (None, Some(b)) if a == 0 => b.section(axis, -1, length),
        _ => None,
    })
}

/// Joins two arrays along an axis. One may lack that axis, or be a scalar. Declines other shapes.
pub fn catenate(space: &mut Space, [a, b, axis]: [i64; 3]) -> Outcome<i64> {
    let (left, right) = (space.shape(a)?, space.shape(b)?);
    if left.rank.max(right.rank) <= 1 && axis == 0 {
        let quick = match left.size >= LEAST_ITEMS {
            true => append_one(space, a, b)?,
            false => short::catenate(space, a, b)?,
        };
        if let Some(result) = quick {
            return Ok(result);
        }
    }
    let model = match left.rank.max(right.rank) {
        0 => Shape::vector(1),
        rank if rank == left.rank => left,
        _ => right,
    };
    let along = Along::new(space, model, axis)?;
    let lengths = [
        length_along(space, left, &along)?,
        length_along(space, right, &along)?,
    ];
    if along.axes.rank == 2
        && let Some(frame) = framed(space, [a, b], lengths, along.axis)?
    {
        return frame.matrix(space);
    }
    let shape = along.replaced(space, &[lengths[0].saturating_add(lengths[1])])?;
    let mut parts = [space.array(a)?, space.array(b)?];
    let (long, short) = if parts[0].size() >= parts[1].size() {
        (0, 1)
    } else {
        (1, 0)
    };
    let is_growth = along.outer == 1
        && parts[long].bytes() >= LEAST_BYTES
        && parts[long].size() / 4 >= parts[short].size();
    if is_growth && parts[long].kind.or(parts[short].kind) != parts[long].kind {
        parts[short] = space.narrow(parts[short])?;
    }
    let kind = space.common_kind(&parts)?;
    let counts = lengths.map(|length| length.saturating_mul(along.inner));
    let mut result = None;
    if is_growth && parts[long].sharing != Sharing::LENT {
        let extra = space.convert(parts[short], kind)?;
        let extra = cycled(space, extra, Shape::vector(counts[short]))?;
        if let Some(grown) = grow(space, parts[long], extra, short == 0, shape)? {
            return space.value(grown);
        }
        // An array that has grown before gets more room.
        let has_grown = parts[long].sharing.version().is_some();
        let mut room = [shape.size / 32; 2];
        room[short] = shape.size / if has_grown { 2 } else { 16 };
        result = space.new_versioned(kind, shape, room).ok();
    }
    let result = match result {
        Some(result) => result,
        None => space.new_array(kind, shape)?,
    };
    for (side, part) in parts.into_iter().enumerate().filter(|_| shape.size > 0) {
        let (count, to) = (counts[side], side * counts[0]);
        if along.outer == 1 && part.size() == count {
            pour_array(space, part, &result, to)?;
        } else if count > 0 {
            let part = space.convert(part, kind)?;
            let (part, step) = match part.shape.rank {
                0 => (cycled(space, part, Shape::vector(count))?, 0),
                _ => (part, count),
            };
            space.copy(
                &part,
                &result,
                Runs::one(0, to, count).repeated(along.outer, step, counts[0] + counts[1]),
            )?;
        }
    }
    space.value(result)
}

/// How many cells a part adds along the axis.
#[inline(always)]
fn length_along(space: &Space, part: Shape, along: &Along) -> Outcome<usize> {
    let (model, axis) = (&along.axes, along.axis);
    if part.rank == 0 || model.rank == 1 {
        return Ok(part.size);
    }
    let axes = space.axes(part)?;
    let (length, after) = match model.rank - axes.rank {
        0 => (axes[axis], axis + 1),
        1 => (1, axis),
        _ => return Err(Fault::Declined),
    };
    match axes[..axis] == model[..axis] && axes[after..] == model[axis + 1..] {
        true => Ok(length),
        false => Err(Fault::Declined),
    }
}

/// Writes `extra` just before or after an array, if its storage has the room and the kind.
fn grow(
    space: &mut Space,
    array: Array,
    mut extra: Array,
    before: bool,
    shape: Shape,
) -> Outcome<Option<Array>> {
    let kind = array.kind;
    if kind != extra.kind || array.sharing == Sharing::SHARED || before && kind == Kind::Bits {
        return Ok(None);
    }
    let (data, to) = match before {
        true => (array.data - extra.bytes() as i64, 0),
        false => (array.data, array.size()),
    };
    let mut grown = Array {
        shape,
        data,
        ..array
    };
    let units = unit_address(&grown, to)..data + kind.bytes(to + extra.size()) as i64;
    let count = (units.end - units.start) as usize / kind.width();
    let Some(sharing) = space.open(&array, count, units.step_by(kind.width()))? else {
        return Ok(None);
    };
    grown.sharing = sharing;
    if extra.sharing != Sharing::SHARED {
        extra = space.copy_as(extra, kind)?;
    }
    space.copy(&extra, &grown, Runs::one(0, to, extra.size()))?;
    if kind == Kind::Bits {
        bits::trim(space.data_mut(&grown)?, shape.size);
    }
    Ok(Some(grown))
}
