//! A board seen through a frame: cut, padded with zeros, joined to its own ends, or transposed.
//!
//! A frame copies nothing until its items are wanted. One that has the board's own length along an
//! axis is a rotation or a shift, and scalar functions and rotations pass through a frame to the
//! board. So a function that pads a board and cuts it back, or turns it twice, stays one circuit.

use super::building::{applied, board_at, compute, moved};
use super::cut::Range;
use super::expression::value_of;
use super::node::{Extent, Node, Operation, Placement, Span, suits_planes};
use crate::axis::{Axis, Edge};
use crate::fault::Outcome;
use crate::scalar::Function;
use crate::store::space::{Kind, Space, field};
use crate::store::value::{ARRAY, tag};

const AXES: [Axis; 2] = [Axis::First, Axis::Last];
/// A frame with more items than so many boards is computed at once, so that it cannot promise
/// what memory will not hold.
const MOST_BOARDS: i64 = 4;
const MAX_LENGTH: i64 = 1 << 29;

#[derive(Clone, Copy)]
pub struct Frame {
    /// The address of the board's node, which is not a frame's.
    address: i64,
    board: Node,
    /// Along the board's own axes.
    ranges: [Range; 2],
    turned: bool,
}

impl Frame {
    /// The frame of a value that is lazy, or is a matrix of bits with a plane.
    pub fn of(space: &Space, value: i64) -> Outcome<Option<Frame>> {
        if tag(value) != ARRAY {
            return Ok(None);
        }
        let header = space.record(value)?;
        let (kind, address) = (header[field::KIND], header[field::NODE]);
        if address == 0 || kind != Kind::Planes as i64 && kind != Kind::Bits as i64 {
            return Ok(None);
        }
        Frame::at(space, address, Node::read(space.machine, address)?)
    }

    /// The frame that a node is, or else the one that shows all of it.
    pub fn at(space: &Space, address: i64, node: Node) -> Outcome<Option<Frame>> {
        let (address, board, placement) = match node.operation {
            Operation::Frame(board, placement) => (board, board_at(space, board)?, placement),
            _ => (address, node, Placement::WHOLE),
        };
        let (ranges, turned) = (Range::both(&node, &board, placement), placement.turned);
        Ok(suits_planes(board.extent).then_some(Frame {
            address,
            board,
            ranges,
            turned,
        }))
    }

    /// Which of the board's axes is seen as `axis`.
    fn own(&self, axis: usize) -> usize {
        axis ^ usize::from(self.turned)
    }

    fn extent(&self) -> Extent {
        let [height, width] = [0, 1].map(|axis| self.ranges[self.own(axis)].length as usize);
        Extent { height, width }
    }

    fn is_padded(&self) -> bool {
        self.ranges.iter().any(|range| range.is_padded())
    }

    /// Another range along an axis, if its place fits a node and its planes can say 0.
    fn with(mut self, axis: usize, range: Option<Range>) -> Option<Frame> {
        let range = range?;
        self.ranges[self.own(axis)] = range;
        let fits = (1..MAX_LENGTH).contains(&range.length) && range.from.abs() < MAX_LENGTH;
        (fits && (self.board.span.low == 0 || !range.is_padded())).then_some(self)
    }

    pub fn turn(mut self) -> Frame {
        self.turned ^= true;
        self
    }

    /// The `length` cells from `start` on along an axis, with zeros for those outside.
    pub fn section(self, axis: usize, start: i64, length: i64) -> Option<Frame> {
        let [start, length] = [start, length].map(|n| i32::try_from(n).map(i64::from));
        self.with(
            axis,
            self.ranges[self.own(axis)].section(start.ok()?, length.ok()?),
        )
    }

    /// This and then `next` along an axis, if they are neighbouring parts of one board.
    pub fn joined(self, next: Frame, axis: usize) -> Option<Frame> {
        let (along, across) = (self.own(axis), self.own(axis) ^ 1);
        let side = |frame: Frame| (frame.address, frame.turned, frame.ranges[across]);
        let range = self.ranges[along].joined(next.ranges[along]);
        self.with(axis, range.filter(|_| side(self) == side(next)))
    }

    /// A rotation or a shift of the board under the frame, if the frame shows that whole axis.
    pub fn rotate(
        mut self,
        space: &mut Space,
        count: i64,
        axis: Axis,
        edge: Edge,
    ) -> Outcome<Option<Frame>> {
        let axis = self.own(usize::from(axis == Axis::Last));
        let is_moved = self.ranges[axis].is_whole() && self.slide(space, axis, count, edge)?;
        Ok(is_moved.then_some(self))
    }

    /// Moves the board along one of its own axes. False if that would be no view.
    fn slide(&mut self, space: &mut Space, axis: usize, count: i64, edge: Edge) -> Outcome<bool> {
        let board = (self.address, Node::read(space.machine, self.address)?);
        let Some(view) = moved(space, board, count, AXES[axis], edge)? else {
            return Ok(false);
        };
        (self.address, self.board) = (space.new_record(view.record())?, view);
        Ok(true)
    }

    /// A scalar function of the boards under the operands, which are nodes. Each must be a constant
    /// or have the same frame, which must leave out little and keep its zeros.
    pub fn apply(
        space: &mut Space,
        function: Function,
        mut operands: [(i64, Node); 2],
        span: Span,
    ) -> Outcome<Option<Frame>> {
        let (mut common, mut outside) = (None::<Frame>, [0; 2]);
        for (operand, outside) in operands.iter_mut().zip(&mut outside) {
            if matches!(operand.1.operation, Operation::Constant) {
                *outside = operand.1.span.low;
                continue;
            }
            let alike = |frame: &Frame| {
                common.is_none_or(|other| {
                    (other.ranges, other.turned) == (frame.ranges, frame.turned)
                })
            };
            let Some(frame) = Frame::at(space, operand.0, operand.1)?.filter(alike) else {
                return Ok(None);
            };
            (*operand, common) = ((frame.address, frame.board), Some(frame));
        }
        let keeps_zeros = span.low == 0 && value_of(function, outside[0], outside[1]) == Some(0);
        let suits = |frame: &Frame| {
            let covers = frame.ranges.iter().all(|range| range.length >= range.board);
            covers && (keeps_zeros || !frame.is_padded())
        };
        let Some(mut frame) = common.filter(suits) else {
            return Ok(None);
        };
        frame.board = applied(space, function, operands, span)?;
        frame.address = space.new_record(frame.board.record())?;
        Ok(Some(frame))
    }

    /// The matrix that the frame shows.
    pub fn matrix(mut self, space: &mut Space) -> Outcome<i64> {
        for axis in 0..2 {
            let Range {
                from,
                length,
                board,
                edge,
            } = self.ranges[axis];
            if length == board && from != 0 && self.slide(space, axis, from, edge)? {
                (self.ranges[axis].from, self.ranges[axis].edge) = (0, Edge::Zero);
            }
        }
        let [down, across] = self.ranges;
        let (extent, mut address) = (self.extent(), self.address);
        let shape = space.new_shape(&extent.lengths())?;
        if self.turned || !down.is_whole() || !across.is_whole() {
            let placement = Placement {
                from: self.ranges.map(|range| range.from as i32),
                edges: self.ranges.map(|range| range.edge),
                turned: self.turned,
            };
            let operation = Operation::Frame(address, placement);
            let node = Node {
                operation,
                extent,
                weight: 1,
                ..self.board
            };
            address = space.new_record(node.record())?;
        }
        if down.length * across.length > MOST_BOARDS * down.board * across.board {
            compute(space, address)?;
        }
        space.new_header(Kind::Planes, shape, 0, address)
    }
}
