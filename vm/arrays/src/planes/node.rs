//! The nodes of a lazy expression as they lie in VM memory, and the values that each can have.

pub use glider_circuit::plane::{Extent, Offset};

use crate::axis::Edge;
use crate::fault::{Fault, Outcome};
use crate::scalar::Function;
use crate::store::space::{self, Kind, Record, Shape, Space};
use crate::store::value::within;
use glider_core::Machine;

/// Smaller matrices, and ones that are too narrow or too wide, are computed at once.
pub const MIN_SIZE: usize = 64;
const WIDTHS: std::ops::RangeInclusive<usize> = 8..=1 << 18;
/// The values of a node lie within this many of each other, and within `MAX_VALUE` of 0.
const MAX_SPAN: i64 = (1 << 21) - 1;
const MAX_VALUE: i64 = 1 << 30;
/// A function other than a sum, a difference or a comparison is a table, with at most this many bits
/// of input and of output.
pub const MAX_TABLE_BITS: usize = 10;
/// The most nodes under one node. An expression that would grow beyond this is computed first.
pub const MAX_WEIGHT: i64 = 400;

/// The values that a node can have. Its planes hold each value less `low`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Span {
    pub low: i64,
    pub high: i64,
}

impl Span {
    pub const BOOLEAN: Span = Span { low: 0, high: 1 };

    pub fn planes(self) -> usize {
        (u64::BITS - self.high.abs_diff(self.low).leading_zeros()) as usize
    }

    pub fn is_boolean(self) -> bool {
        self.low >= 0 && self.high <= 1
    }

    pub fn is_small(self) -> bool {
        within(self.low, MAX_VALUE) && (self.low..=self.low + MAX_SPAN).contains(&self.high)
    }

    /// The span of a function's results, if it is defined on all values of the operands.
    #[inline]
    pub fn of(function: Function, a: Span, b: Span) -> Option<Span> {
        use Function::*;
        let (low, high) = match function {
            Add => (a.low + b.low, a.high + b.high),
            Subtract | Negate => (a.low - b.high, a.high - b.low),
            _ if function.is_comparison() => (0, 1),
            _ if a.planes() + b.planes() > MAX_TABLE_BITS => return None,
            And | Or | Nand | Nor | Not if a.is_boolean() && b.is_boolean() => (0, 1),
            Multiply | And if function == Multiply || a.is_boolean() || b.is_boolean() => {
                let corners = [
                    a.low * b.low,
                    a.low * b.high,
                    a.high * b.low,
                    a.high * b.high,
                ];
                (corners.into_iter().min()?, corners.into_iter().max()?)
            }
            Max => (a.low.max(b.low), a.high.max(b.high)),
            Min => (a.low.min(b.low), a.high.min(b.high)),
            Residue if a.low > 0 => (0, a.high - 1),
            Sign => (b.low.signum(), b.high.signum()),
            Magnitude => (0, b.high.max(-b.low)),
            _ => return None,
        };
        let is_sum = matches!(function, Add | Subtract | Negate);
        Span::covering(low, high).filter(|span| is_sum || span.planes() <= MAX_TABLE_BITS)
    }

    /// The span of a node with these values, if there can be one.
    #[inline]
    pub fn covering(low: i64, high: i64) -> Option<Span> {
        let span = Span { low, high };
        span.is_small().then(|| match span.is_boolean() {
            true => Span::BOOLEAN,
            false => Span {
                low,
                high: high.max(low + 1),
            },
        })
    }
}

pub fn suits_planes(extent: Extent) -> bool {
    WIDTHS.contains(&extent.width) && extent.height.saturating_mul(extent.width) >= MIN_SIZE
}

/// Where a frame starts on each axis of its board, and what lies beyond the board's ends there.
#[derive(Clone, Copy)]
pub struct Placement {
    pub from: [i32; 2],
    pub edges: [Edge; 2],
    pub turned: bool,
}

impl Placement {
    pub const WHOLE: Placement = Placement {
        from: [0; 2],
        edges: [Edge::Zero; 2],
        turned: false,
    };
}

#[derive(Clone, Copy)]
pub enum Operation {
    /// The value `span.low` everywhere.
    Constant,
    /// The planes at this address, one after the other, lowest first.
    View(i64, Offset),
    /// A function of the nodes at two addresses.
    Apply(Function, i64, i64),
    /// A table at the first address, with a cell for each value of the node at the second.
    LookUp(i64, i64),
    /// What a frame shows of the node at this address. It is never an operand of another node.
    Frame(i64, Placement),
}

#[derive(Clone, Copy)]
pub struct Node {
    pub operation: Operation,
    pub span: Span,
    pub extent: Extent,
    pub weight: i64,
}

impl Node {
    const CONSTANT: i64 = -1;
    const ROTATED: i64 = -2;
    const SHIFTED: i64 = -3;
    const LOOK_UP: i64 = -4;
    /// The first of eight codes. Bits 0 and 1 say which axes wrap, and bit 2 that it is turned.
    const FRAME: i64 = -16;

    pub fn view(planes: i64, offset: Offset, span: Span, extent: Extent) -> Node {
        Node {
            operation: Operation::View(planes, offset),
            span,
            extent,
            weight: 1,
        }
    }

    #[inline(always)]
    pub fn read(m: &Machine, address: i64) -> Outcome<Node> {
        let &[code, left, right, low, high, height, width, weight] = space::record(m, address)?;
        let offset = |edge| Offset {
            down: (right >> 32) as i32,
            right: right as i32,
            edge,
        };
        let operation = match code {
            Node::CONSTANT => Operation::Constant,
            Node::ROTATED => Operation::View(left, offset(Edge::Wrap)),
            Node::SHIFTED => Operation::View(left, offset(Edge::Zero)),
            Node::LOOK_UP => Operation::LookUp(left, right),
            _ if code & !7 == Node::FRAME => {
                let placement = Placement {
                    from: [(right >> 32) as i32, right as i32],
                    edges: [1, 2].map(|bit| {
                        if code & bit == 0 {
                            Edge::Zero
                        } else {
                            Edge::Wrap
                        }
                    }),
                    turned: code & 4 != 0,
                };
                Operation::Frame(left, placement)
            }
            _ => Operation::Apply(Function::from_cell(code)?, left, right),
        };
        let (span, extent) = (
            Span { low, high },
            Extent {
                height: height as usize,
                width: width as usize,
            },
        );
        let sound = span.is_small() && (extent.height | extent.width) >> 31 == 0;
        sound
            .then_some(Node {
                operation,
                span,
                extent,
                weight: weight.min(MAX_WEIGHT),
            })
            .ok_or(Fault::DAMAGED)
    }

    #[inline(always)]
    pub fn record(&self) -> Record {
        let pair = |down: i32, right: i32| i64::from(down) << 32 | i64::from(right as u32);
        let (code, left, right) = match self.operation {
            Operation::Constant => (Node::CONSTANT, 0, 0),
            Operation::View(planes, Offset { down, right, edge }) => match edge {
                Edge::Wrap => (Node::ROTATED, planes, pair(down, right)),
                Edge::Zero => (Node::SHIFTED, planes, pair(down, right)),
            },
            Operation::Frame(
                board,
                Placement {
                    from,
                    edges,
                    turned,
                },
            ) => {
                let [first, last] = edges.map(|edge| i64::from(edge == Edge::Wrap));
                let code = Node::FRAME | first | last << 1 | i64::from(turned) << 2;
                (code, board, pair(from[0], from[1]))
            }
            Operation::Apply(function, left, right) => (function as i64, left, right),
            Operation::LookUp(table, index) => (Node::LOOK_UP, table, index),
        };
        let Extent { height, width } = self.extent;
        [
            code,
            left,
            right,
            self.span.low,
            self.span.high,
            height as i64,
            width as i64,
            self.weight,
        ]
    }

    pub fn is_frame(&self) -> bool {
        matches!(self.operation, Operation::Frame(..))
    }

    /// Whether to compute this node before more is built on it. A lazy node keeps all its sources
    /// alive, so a large one may have fewer.
    pub fn is_heavy(&self) -> bool {
        const LARGE_WORDS: usize = 1 << 20;
        const MAX_LARGE_WEIGHT: i64 = 32;
        self.weight >= MAX_WEIGHT / 2
            || self.weight >= MAX_LARGE_WEIGHT && self.extent.words() >= LARGE_WORDS
    }

    /// A matrix with this node as its items.
    #[inline(always)]
    pub fn matrix(&self, space: &mut Space, shape: Shape) -> Outcome<i64> {
        let address = space.new_record(self.record())?;
        space.new_header(Kind::Planes, shape, 0, address)
    }
}
