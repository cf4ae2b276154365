//! Putting work off by making nodes, and doing it when the items are wanted.

use super::evaluate;
use super::node::{Extent, MAX_TABLE_BITS, MIN_SIZE, Node, Offset, Operation, Span};
use super::trace;
use crate::axis::{Axis, Edge};
use crate::fault::{Fault, Outcome};
use crate::scalar::Function;
use crate::store::bits;
use crate::store::collector::Contents;
use crate::store::simd::vectorised;
use crate::store::space::{self, Array, Kind, Shape, Sharing, Space, field};
use crate::store::value::{ARRAY, Item, tag, within};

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
            && extent_of(space, Shape::of(&header)).is_ok_and(Extent::suits_planes) =>
        {
            let array = space.array(value)?;
            attach_plane(space, value, array)?
        }
        0 => return Ok(None),
        address => address,
    };
    let node = Node::read(space.machine, address)?;
    Ok(node.extent.suits_planes().then_some((address, node)))
}

/// Gives a matrix a node with the bits of `array` as its plane.
pub fn attach_plane(space: &mut Space, value: i64, array: Array) -> Outcome<i64> {
    trace::spoil(space.machine);
    let extent = extent_of(space, array.shape)?;
    let mut plane = array.data;
    if !extent.width.is_multiple_of(64) {
        plane = space.allocate(extent.words(), Contents::Raw)?;
        let (target, sources) = space::split(space.machine, plane, extent.words())?;
        target.fill(0);
        let flat = sources.data(&array)?;
        for (y, row) in target.chunks_mut(extent.stride()).enumerate() {
            bits::copy(flat, y * extent.width, row, 0, extent.width);
        }
    }
    let address =
        space.new_record(Node::view(plane, Offset::NONE, Span::BOOLEAN, extent).record())?;
    space.record_mut(value)?[field::NODE] = address;
    Ok(address)
}

/// The planes of a node, for a kernel that looks at them.
pub fn settle(space: &mut Space, address: i64) -> Outcome<(i64, Node)> {
    trace::spoil(space.machine);
    compute(space, address)
}

/// Computes a node's planes, and makes the node a plain view of them.
pub fn compute(space: &mut Space, address: i64) -> Outcome<(i64, Node)> {
    let mut node = Node::read(space.machine, address)?;
    if let Operation::View(planes, Offset::NONE) = node.operation {
        return Ok((planes, node));
    }
    let words = node.extent.words().saturating_mul(node.span.planes());
    let planes = space.allocate(words, Contents::Raw)?;
    evaluate::run(space, address, planes)?;
    node = Node::view(planes, Offset::NONE, node.span, node.extent);
    *space.record_mut(address)? = node.record();
    Ok((planes, node))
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
    let extent = if matches!(a.1.operation, Operation::Constant) {
        b.1.extent
    } else {
        a.1.extent
    };
    let operation = Operation::Apply(function, a.0, b.0);
    Node {
        operation,
        span,
        extent,
        weight: a.1.weight + b.1.weight + 1,
    }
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
        weight: node.weight + 1,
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
    match node_of(space, value)? {
        Some((address, node)) if node.is_heavy() => Ok(Some((address, compute(space, address)?.1))),
        found => Ok(found),
    }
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
    let length = (if axis == Axis::First {
        node.extent.height
    } else {
        node.extent.width
    }) as i64;
    if edge == Edge::Zero && (node.span.low != 0 || !within(count, length - 1)) {
        return Ok(None);
    }
    let along = |offset: Offset| {
        if axis == Axis::First {
            offset.down
        } else {
            offset.right
        }
    };
    let (planes, mut offset) = match node.operation {
        Operation::View(planes, offset)
            if offset.edge == edge && (edge == Edge::Wrap || along(offset) == 0) =>
        {
            (planes, offset)
        }
        _ => (
            compute(space, address)?.0,
            Offset {
                edge,
                ..Offset::NONE
            },
        ),
    };
    let mut moved = count.saturating_add(along(offset).into());
    if edge == Edge::Wrap && !within(moved, length / 2) {
        trace::spoil(space.machine);
        moved = (count % length + i64::from(along(offset)) + length / 2).rem_euclid(length)
            - length / 2;
    }
    *(if axis == Axis::First {
        &mut offset.down
    } else {
        &mut offset.right
    }) = moved as i32;
    let shape = space.shape(value)?;
    Node::view(planes, offset, node.span, node.extent)
        .matrix(space, shape)
        .map(Some)
}

/// Gives a lazy matrix flat storage as well.
fn flatten(space: &mut Space, value: i64) -> Outcome<()> {
    let (address, shape) = (space.record(value)?[field::NODE], space.shape(value)?);
    let (planes, Node { span, extent, .. }) = settle(space, address)?;
    if extent.height * extent.width != shape.size {
        return Err(Fault::DAMAGED);
    }
    let kind = if span == Span::BOOLEAN {
        Kind::Bits
    } else {
        Kind::Integers
    };
    let mut array = Array {
        kind,
        shape,
        data: planes,
        sharing: Sharing::Shared,
    };
    if kind == Kind::Integers || !extent.width.is_multiple_of(64) {
        let simd = space.store.simd;
        array = space.new_array(kind, shape)?;
        let (target, sources) = space.split::<u64>(&array)?;
        let planes = sources.slice::<u64>(planes, extent.words() * span.planes())?;
        for y in 0..extent.height.min(shape.size) {
            let (start, width) = (y * extent.width, extent.width);
            let row = |plane: usize| {
                &planes[plane * extent.words() + y * extent.stride()..][..extent.stride()]
            };
            if kind == Kind::Bits {
                bits::copy(row(0), 0, target, start, width);
                continue;
            }
            let cells = &mut target[start..][..width];
            cells.fill(span.low as u64);
            for plane in 0..span.planes() {
                vectorised!(simd, add_plane(cells, row(plane), 1 << plane));
            }
        }
    }
    let header = space.record_mut(value)?;
    (header[field::KIND], header[field::DATA]) = (kind as i64, array.data);
    Ok(())
}

#[inline(always)]
fn add_plane(cells: &mut [u64], row: &[u64], worth: u64) {
    for (cells, word) in cells.chunks_mut(64).zip(row) {
        for (x, cell) in cells.iter_mut().enumerate() {
            *cell = cell.wrapping_add(if word >> (x % 64) & 1 == 1 { worth } else { 0 });
        }
    }
}

impl Space<'_> {
    /// Any value in flat storage. This computes a lazy array.
    pub fn array(&mut self, value: i64) -> Outcome<Array> {
        if tag(value) != ARRAY {
            let array = self.new_array(Kind::Mixed, Shape::SCALAR)?;
            self.data_mut(&array)?.fill(value);
            return self.narrow(array);
        }
        if self.record(value)?[field::KIND] == Kind::Planes as i64 {
            flatten(self, value)?;
        }
        let header = self.record(value)?;
        let kind = Kind::from_cell(header[field::KIND])?;
        let array = Array {
            kind,
            shape: Shape::of(header),
            data: header[field::DATA],
            sharing: Sharing::of(header),
        };
        self.data::<i64>(&array)?;
        Ok(array)
    }

    /// Any value in flat storage, and mixed only if its items are.
    pub fn typed(&mut self, value: i64) -> Outcome<Array> {
        let array = self.array(value)?;
        if array.kind == Kind::Mixed {
            self.narrow(array)
        } else {
            Ok(array)
        }
    }

    /// Any value as integers. Declines if an item is not a whole number.
    pub fn integers(&mut self, value: i64) -> Outcome<Array> {
        let array = self.array(value)?;
        self.convert(array, Kind::Integers)
    }
}
