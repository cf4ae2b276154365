//! The size of a plane of bits, and the ways in which a view can move it.

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Extent {
    pub height: usize,
    pub width: usize,
}

impl Extent {
    pub fn lengths(self) -> [usize; 2] {
        [self.height, self.width]
    }

    /// The words of a row, whose last bits are 0 if the width leaves some over.
    pub fn stride(self) -> usize {
        self.width.div_ceil(64)
    }

    /// The words of a plane.
    pub fn words(self) -> usize {
        self.stride().saturating_mul(self.height)
    }
}

/// How far a view has moved its source: item `y x` of the view is `y+down x+right` of the source.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Offset {
    pub down: i32,
    pub right: i32,
    pub edge: Edge,
}

impl Offset {
    pub const NONE: Offset = Offset {
        down: 0,
        right: 0,
        edge: Edge::Wrap,
    };
}

/// What comes in at one end when items leave at the other.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Edge {
    Wrap,
    Zero,
}
