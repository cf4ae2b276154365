//! Building one node on others, and computing a node when it must be.

use super::cut::{self, Range};
use super::node::{Node, Offset, Operation, Span, suits_planes};
use super::{evaluate, trace};
use crate::axis::{Axis, Edge};
use crate::fault::{Fault, Outcome};
use crate::scalar::Function;
use crate::store::collector::Contents;
use crate::store::space::Space;
use crate::store::value::within;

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
    let planes = if let Operation::Frame(board, placement) = node.operation {
        let ranges = Range::both(&node, &board_at(space, board)?, placement);
        let board = settle(space, board)?;
        cut::copy(space, board, ranges, placement.turned)?
    } else {
        let words = node.extent.words().saturating_mul(node.span.planes());
        let planes = space.allocate(words, Contents::Raw)?;
        evaluate::run(space, address, planes).map(|_| planes)?
    };
    node = Node::view(planes, Offset::NONE, node.span, node.extent);
    *space.record_mut(address)? = node.record();
    Ok((planes, node))
}

/// The node under a frame.
pub fn board_at(space: &Space, address: i64) -> Outcome<Node> {
    let board = Node::read(space.machine, address)?;
    let is_sound = !board.is_frame() && suits_planes(board.extent);
    is_sound.then_some(board).ok_or(Fault::DAMAGED)
}

/// The node for a function of two others, each with its address.
#[inline(always)]
pub fn applied(
    space: &mut Space,
    function: Function,
    [a, b]: [(i64, Node); 2],
    span: Span,
) -> Outcome<Node> {
    let is_constant = matches!(a.1.operation, Operation::Constant);
    Ok(Node {
        operation: Operation::Apply(function, a.0, b.0),
        span,
        extent: if is_constant { b.1.extent } else { a.1.extent },
        weight: underpin(space, a)? + underpin(space, b)? + 1,
    })
}

/// Readies a node to have another built on it, and gives its weight then.
#[inline(always)]
pub fn underpin(space: &mut Space, (address, node): (i64, Node)) -> Outcome<i64> {
    match node.is_heavy() || node.is_frame() {
        true => Ok(compute(space, address)?.1.weight),
        false => Ok(node.weight),
    }
}

/// A rotation or a shift of a node, if it can be a view.
#[inline(always)]
pub fn moved(
    space: &mut Space,
    (address, node): (i64, Node),
    count: i64,
    axis: Axis,
    edge: Edge,
) -> Outcome<Option<Node>> {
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
    Ok(Some(Node::view(planes, offset, node.span, node.extent)))
}
