//! The directions and the edges of rotations and shifts.

/// Which way items move.
#[derive(Clone, Copy, PartialEq)]
pub enum Axis {
    First,
    Last,
}

/// What comes in at one end when items leave at the other.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Edge {
    Wrap,
    Zero,
}
