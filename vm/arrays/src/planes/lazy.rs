//! Putting off work on a matrix by making nodes, and giving its items when they are wanted.

use super::building::{applied, moved, settle, underpin};
use super::cut::plane_of;
use super::frame::Frame;
use super::node::{Extent, MAX_TABLE_BITS, MIN_SIZE, Node, Offset, Operation, Span, suits_planes};
use super::trace;
use crate::axis::{Axis, Edge};
use crate::fault::{Fault, Outcome};
use crate::scalar::Function;
use crate::store::bits;
use crate::store::collector::Contents;
use crate::store::items::BLOCK;
use crate::store::kind::{Number, by_width};
use crate::store::runs::Runs;
use crate::store::simd::vectorised;
use crate::store::space::{Array, Kind, Shape, Sharing, Space, field};
use crate::store::value::{ARRAY, CELL, Item, tag};

pub fn extent_of(space: &Space, shape: Shape) -> Outcome<Extent> {
    match shape.rank {
        2 => {
            let lengths = space.lengths(shape)?;
            let extent = Extent {
                height: lengths[0] as usize,
                width: lengths[1] as usize,
            };
            if (extent.height | extent.width) >> 31 == 0 {
                Ok(extent)
            } else {
                Err(Fault::Declined)
            }
        }
        _ => Err(Fault::Declined),
    }
}

/// The node of a matrix that has one, or that is boolean and suits planes.
#[inline(always)]
fn node_of(space: &mut Space, value: i64) -> Outcome<Option<(i64, Node)>> {
    let header = *space.record(value)?;
    let address = match header[field::NODE] {
        0 if header[field::KIND] == Kind::Bits as i64
            && extent_of(space, Shape::of(&header)).is_ok_and(suits_planes) =>
        {
            let array = space.array(value)?;
            attach_plane(space, value, array)?
        }
        0 => return Ok(None),
        address => address,
    };
    let node = Node::read(space.machine, address)?;
    Ok(suits_planes(node.extent).then_some((address, node)))
}

/// Gives a matrix a node with the bits of `array` as its plane.
pub fn attach_plane(space: &mut Space, value: i64, array: Array) -> Outcome<i64> {
    trace::spoil(space.machine);
    let extent = extent_of(space, array.shape)?;
    let mut plane = array.data;
    if !extent.width.is_multiple_of(64) || array.sharing != Sharing::SHARED {
        plane = space.new_storage(Kind::Bits, extent.words().saturating_mul(CELL))?;
        let rows = Runs::one(0, 0, extent.width).repeated(
            extent.height,
            extent.width,
            64 * extent.stride(),
        );
        space.copy(&array, &plane_of(plane, extent, 0), rows)?;
    }
    let address =
        space.new_record(Node::view(plane, Offset::NONE, Span::BOOLEAN, extent).record())?;
    space.record_mut(value)?[field::NODE] = address;
    Ok(address)
}

/// A scalar function as a node, if its arguments, which agree in `shape`, allow that.
pub fn apply(
    space: &mut Space,
    function: Function,
    a: i64,
    b: i64,
    shape: Shape,
) -> Outcome<Option<i64>> {
    if shape.rank != 2 || shape.size < MIN_SIZE {
        return Ok(None);
    }
    let (Some(a), Some(b)) = (operand(space, a)?, operand(space, b)?) else {
        return Ok(None);
    };
    let Some(span) = Span::of(function, a.1.span, b.1.span) else {
        return Ok(None);
    };
    if (a.1.is_frame() || b.1.is_frame())
        && let Some(frame) = Frame::apply(space, function, [a, b], span)?
    {
        return frame.matrix(space).map(Some);
    }
    applied(space, function, [a, b], span)?
        .matrix(space, shape)
        .map(Some)
}

/// The items of a vector at the positions in a lazy matrix, which count from 1, as a node. Declines
/// unless the items are small integers and every value that the matrix can have is a position.
pub fn look_up(space: &mut Space, [table, positions]: [i64; 2]) -> Outcome<i64> {
    let shape = space.shape(positions)?;
    let (index, node) = operand(space, positions)?.ok_or(Fault::Declined)?;
    let table = space.array(table)?;
    let Span { low, high } = node.span;
    let suits = shape.rank == 2 && node.span.planes() <= MAX_TABLE_BITS;
    if !suits || low < 1 || high > table.size() as i64 {
        return Err(Fault::Declined);
    }
    let entry = |position: i64| match space.item(&table, position as usize - 1)? {
        Item::Integer(entry) => Ok(entry),
        _ => Err(Fault::Declined),
    };
    let entries: Vec<i64> = (low..=high).map(entry).collect::<Outcome<_>>()?;
    let span = (entries.iter().min().zip(entries.iter().max()))
        .and_then(|(&low, &high)| Span::covering(low, high))
        .filter(|span| span.planes() <= MAX_TABLE_BITS)
        .ok_or(Fault::Declined)?;
    let address = space.allocate(entries.len(), Contents::Raw)?;
    space
        .slice_mut(address, entries.len())?
        .copy_from_slice(&entries);
    Node {
        operation: Operation::LookUp(address, index),
        span,
        extent: node.extent,
        weight: underpin(space, (index, node))? + 1,
    }
    .matrix(space, shape)
}

#[inline(always)]
fn operand(space: &mut Space, value: i64) -> Outcome<Option<(i64, Node)>> {
    if tag(value) != ARRAY {
        let span = Span {
            low: value,
            high: value,
        };
        let node = Node {
            operation: Operation::Constant,
            span,
            extent: Extent {
                height: 0,
                width: 0,
            },
            weight: 1,
        };
        return Ok(if span.is_small() {
            Some((space.new_record(node.record())?, node))
        } else {
            None
        });
    }
    node_of(space, value)
}

/// A rotation or a shift as a view, if the value allows that.
pub fn rotate(
    space: &mut Space,
    value: i64,
    count: i64,
    axis: Axis,
    edge: Edge,
) -> Outcome<Option<i64>> {
    let Some((address, node)) = (if tag(value) == ARRAY {
        node_of(space, value)?
    } else {
        None
    }) else {
        return Ok(None);
    };
    if node.is_frame()
        && let Some(frame) = Frame::at(space, address, node)?
        && let Some(frame) = frame.rotate(space, count, axis, edge)?
    {
        return frame.matrix(space).map(Some);
    }
    let shape = space.shape(value)?;
    let view = moved(space, (address, node), count, axis, edge)?;
    view.map(|view| view.matrix(space, shape)).transpose()
}

/// The items of a lazy matrix in flat storage.
pub fn flatten(space: &mut Space, value: i64) -> Outcome<Array> {
    let (address, shape) = (space.record(value)?[field::NODE], space.shape(value)?);
    let (planes, Node { span, extent, .. }) = settle(space, address)?;
    if extent.height * extent.width != shape.size {
        return Err(Fault::DAMAGED);
    }
    if span == Span::BOOLEAN {
        let plane = plane_of(planes, extent, 0);
        if extent.width.is_multiple_of(64) {
            return Ok(Array { shape, ..plane });
        }
        let array = space.new_array(Kind::Bits, shape)?;
        let rows = Runs::one(0, 0, extent.width).repeated(
            extent.height,
            64 * extent.stride(),
            extent.width,
        );
        return space.copy(&plane, &array, rows).map(|()| array);
    }
    let (simd, kind) = (space.store.simd, space.integer_kind(span.low, span.high));
    let array = space.new_array(kind, shape)?;
    by_width!(kind, T => {
        let (target, sources, spares) = space.split_with_spares::<T>(&array)?;
        let planes = sources.slice::<u64>(planes, extent.words() * span.planes())?;
        let [spare, _] = spares.get::<T>();
        target.fill(T::of(span.low));
        for (power, plane) in planes.chunks(extent.words().max(1)).enumerate() {
            for (items, row) in target.chunks_mut(extent.width).zip(plane.chunks(extent.stride())) {
                vectorised!(simd, {
                    for (items, words) in items.chunks_mut(BLOCK).zip(row.chunks(BLOCK / 64)) {
                        bits::unpack(words, 0, &mut spare[..items.len()]);
                        let pairs = items.iter_mut().zip(&*spare);
                        pairs.for_each(|(item, bit)| {
                            *item = item.wrapping_add(bit.wrapping_shl(power as u32));
                        });
                    }
                });
            }
        }
    });
    Ok(array)
}
