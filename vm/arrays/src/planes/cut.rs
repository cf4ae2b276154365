//! The part of a board that a frame shows, and copying it out of the board's planes.

use super::node::{Extent, Node, Placement, Span};
use crate::axis::Edge;
use crate::fault::Outcome;
use crate::store::bits;
use crate::store::runs::Runs;
use crate::store::simd::vectorised;
use crate::store::space::{Array, Kind, Shape, Sharing, Space};
use crate::store::value::CELL;

/// The `length` cells from `from` on, along an axis of a board that has `board` of them. Beyond its
/// ends lie zeros, or the board again.
#[derive(Clone, Copy, PartialEq)]
pub struct Range {
    pub from: i64,
    pub length: i64,
    pub board: i64,
    pub edge: Edge,
}

impl Range {
    /// What a frame's node shows along each of its board's own axes.
    pub fn both(frame: &Node, board: &Node, placement: Placement) -> [Range; 2] {
        [0, 1].map(|axis| Range {
            from: placement.from[axis].into(),
            length: frame.extent.lengths()[axis ^ usize::from(placement.turned)] as i64,
            board: board.extent.lengths()[axis] as i64,
            edge: placement.edges[axis],
        })
    }

    pub fn is_whole(self) -> bool {
        (self.from, self.length) == (0, self.board)
    }

    fn is_inside(self) -> bool {
        self.from >= 0 && self.from + self.length <= self.board
    }

    pub fn is_padded(self) -> bool {
        self.edge == Edge::Zero && !self.is_inside()
    }

    /// The same cells, in the one way that says so. Only what goes round an end wraps.
    fn normal(mut self) -> Range {
        if self.edge == Edge::Wrap {
            self.from = self.from.rem_euclid(self.board);
            if self.is_inside() {
                self.edge = Edge::Zero;
            } else if self.from > self.board / 2 {
                self.from -= self.board;
            }
        }
        self
    }

    /// The `length` of its cells from `start` on, with zeros for those outside it.
    pub fn section(self, start: i64, length: i64) -> Option<Range> {
        let zeros_before = self.edge == Edge::Zero && self.from <= 0;
        let zeros_after = self.edge == Edge::Zero && self.from + self.length >= self.board;
        let fits = (start >= 0 || zeros_before) && (start + length <= self.length || zeros_after);
        let from = self.from + start;
        fits.then(|| {
            Range {
                from,
                length,
                ..self
            }
            .normal()
        })
    }

    /// Its cells and then those of `next`, if that goes on where this ends.
    pub fn joined(self, next: Range) -> Option<Range> {
        let meets = (self.from + self.length - next.from) % self.board == 0;
        let (length, edge) = (self.length + next.length, Edge::Wrap);
        (meets && !self.is_padded() && !next.is_padded()).then(|| {
            Range {
                length,
                edge,
                ..self
            }
            .normal()
        })
    }

    /// For each run of the board's cells: its place in the board, its place here, and its length.
    fn pieces(self) -> impl Iterator<Item = [usize; 3]> {
        let first = match self.edge {
            Edge::Wrap => -self.from.rem_euclid(self.board),
            Edge::Zero => -self.from,
        };
        let copies = if self.edge == Edge::Wrap {
            usize::MAX
        } else {
            1
        };
        let starts = (first..self.length)
            .step_by(self.board as usize)
            .take(copies);
        starts.filter_map(move |start| {
            let (to, end) = (start.max(0), (start + self.board).min(self.length));
            (to < end).then(|| [to - start, to, end - to].map(|n| n as usize))
        })
    }
}

/// One of the planes at an address as a vector of bits, with the padding of its rows.
pub fn plane_of(planes: i64, extent: Extent, plane: usize) -> Array {
    Array {
        kind: Kind::Bits,
        shape: Shape::vector(extent.words().saturating_mul(64)),
        data: planes.wrapping_add((plane * extent.words() * CELL) as i64),
        sharing: Sharing::SHARED,
    }
}

/// The address of planes with these ranges of a board's, perhaps turned.
pub fn copy(
    space: &mut Space,
    (mut planes, Node { span, extent, .. }): (i64, Node),
    [down, across]: [Range; 2],
    turned: bool,
) -> Outcome<i64> {
    let (height, width) = (down.length as usize, across.length as usize);
    let cut = Extent { height, width };
    if !down.is_whole() || !across.is_whole() {
        let old = std::mem::replace(&mut planes, blank(space, cut, span)?);
        let (from_step, to_step) = (64 * extent.stride(), 64 * cut.stride());
        for plane in 0..span.planes() {
            let (source, target) = (plane_of(old, extent, plane), plane_of(planes, cut, plane));
            for [from_y, to_y, rows] in down.pieces() {
                for [from_x, to_x, count] in across.pieces() {
                    let (from, to) = (from_y * from_step + from_x, to_y * to_step + to_x);
                    let runs = match across.is_whole() {
                        true => Runs::one(from, to, rows * to_step),
                        false => Runs::one(from, to, count).repeated(rows, from_step, to_step),
                    };
                    space.copy(&source, &target, runs)?;
                }
            }
        }
    }
    match turned {
        true => transposed(space, planes, cut, span),
        false => Ok(planes),
    }
}

fn blank(space: &mut Space, extent: Extent, span: Span) -> Outcome<i64> {
    let bytes = extent.words().saturating_mul(span.planes() * CELL);
    space.new_storage(Kind::Bits, bytes)
}

/// New planes whose rows are the columns of these, made in squares of 64 by 64.
fn transposed(space: &mut Space, planes: i64, old: Extent, span: Span) -> Outcome<i64> {
    let (height, width) = (old.width, old.height);
    let (new, simd) = (Extent { height, width }, space.store.simd);
    let result = blank(space, new, span)?;
    for plane in 0..span.planes() {
        space.charge_cells((old.words() + new.words()) * 8)?;
        let (target, sources) = space.split::<u64>(&plane_of(result, new, plane))?;
        let source = sources.data::<u64>(&plane_of(planes, old, plane))?;
        vectorised!(simd, {
            for (y, rows) in source.chunks(64 * old.stride().max(1)).enumerate() {
                for (x, columns) in target.chunks_mut(64 * new.stride()).enumerate() {
                    let mut square = [0; 64];
                    let pairs = square.iter_mut().zip(rows.chunks(old.stride()));
                    pairs.for_each(|(word, row)| *word = row[x]);
                    bits::transpose(&mut square);
                    let pairs = columns.chunks_mut(new.stride()).zip(square);
                    pairs.for_each(|(column, word)| column[y] = word);
                }
            }
        });
    }
    Ok(result)
}
