//! The axis that a kernel works along, and the edges of rotations and shifts.

pub use glider_circuit::plane::Edge;

use crate::fault::{Fault, Outcome};
use crate::store::space::{Axes, Shape, Space, product};
use crate::store::value::to_usize;

/// An array as `outer` blocks of `length` cells of `inner` items.
#[derive(Clone, Copy)]
pub struct Along {
    pub outer: usize,
    pub length: usize,
    pub inner: usize,
    pub axes: Axes,
    pub axis: usize,
}

impl Along {
    /// Declines an axis that the shape lacks.
    #[inline(always)]
    pub fn new(space: &Space, shape: Shape, axis: i64) -> Outcome<Along> {
        let (axes, axis) = (space.axes(shape)?, to_usize(axis));
        Ok(Along {
            length: *axes.get(axis).ok_or(Fault::Declined)?,
            outer: product(&axes[..axis]),
            inner: product(&axes[axis + 1..]),
            axes,
            axis,
        })
    }

    /// The items of a block.
    pub fn span(&self) -> usize {
        self.length.saturating_mul(self.inner)
    }

    /// The shape with other axes, or none, in place of this one.
    #[inline(always)]
    pub fn replaced(&self, space: &mut Space, lengths: &[usize]) -> Outcome<Shape> {
        match self.axes.rank {
            1 => space.new_shape(lengths),
            _ => space.new_shape(
                &[
                    &self.axes[..self.axis],
                    lengths,
                    &self.axes[self.axis + 1..],
                ]
                .concat(),
            ),
        }
    }
}

/// Which way items move.
#[derive(Clone, Copy, PartialEq)]
pub enum Axis {
    First,
    Last,
}
