//! The kinds of storage, and the Rust types of their items.

use bytemuck::Pod;

use super::value::{CELL, MAX_INTEGER, to_usize};
use crate::fault::{Fault, Outcome};

/// How the items are stored. A kind says what an array may hold: `Mixed` can be all zeros.
/// Images hold these numbers, so a kind is never removed or moved.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Mixed,
    Integers,
    Characters,
    Floats,
    Bits,
    /// Not computed yet: the header's node says what the items are.
    Planes,
    Int8,
    Int16,
    Int32,
    /// Characters below 256.
    Latin1,
    /// Not computed yet: the data is a list of the boards that the array stacks.
    Layers,
    /// Not copied yet: the data is another array's bits, from an offset on.
    BitRun,
}

use Kind::*;

/// All of them in order, with their names in Forth.
pub const KINDS: [(Kind, &str); 12] = [
    (Mixed, "mixed-kind"),
    (Integers, "integer-kind"),
    (Characters, "character-kind"),
    (Floats, "float-kind"),
    (Bits, "bit-kind"),
    (Planes, "plane-kind"),
    (Int8, "int8-kind"),
    (Int16, "int16-kind"),
    (Int32, "int32-kind"),
    (Latin1, "latin1-kind"),
    (Layers, "layer-kind"),
    (BitRun, "bit-run-kind"),
];

impl Kind {
    /// The kinds for integers other than bits, the narrowest first.
    pub const INTEGERS: [Kind; 4] = [Int8, Int16, Int32, Integers];

    #[inline(always)]
    pub fn from_cell(cell: i64) -> Outcome<Kind> {
        let known = KINDS.get(to_usize(cell));
        known.map(|&(kind, _)| kind).ok_or(Fault::DAMAGED)
    }

    /// The bytes of an item, or of a word of bits.
    #[inline(always)]
    pub fn width(self) -> usize {
        match self {
            Int8 | Latin1 => 1,
            Int16 => 2,
            Int32 => 4,
            _ => CELL,
        }
    }

    /// The bytes that `size` items take.
    #[inline(always)]
    pub fn bytes(self, size: usize) -> usize {
        let units = if self == Bits {
            size.div_ceil(64)
        } else {
            size
        };
        units.saturating_mul(self.width())
    }

    #[inline(always)]
    pub fn is_integer(self) -> bool {
        matches!(self, Bits | Int8 | Int16 | Int32 | Integers)
    }

    #[inline(always)]
    pub fn is_number(self) -> bool {
        self.is_integer() || self == Floats
    }

    #[inline(always)]
    pub fn is_character(self) -> bool {
        matches!(self, Latin1 | Characters)
    }

    /// The least and the greatest integer that it holds.
    #[inline(always)]
    pub fn limits(self) -> (i64, i64) {
        match self {
            Bits => (0, 1),
            Int8 => (i8::MIN.into(), i8::MAX.into()),
            Int16 => (i16::MIN.into(), i16::MAX.into()),
            Int32 => (i32::MIN.into(), i32::MAX.into()),
            _ => (-MAX_INTEGER, MAX_INTEGER),
        }
    }

    #[inline(always)]
    pub fn holds(self, low: i64, high: i64) -> bool {
        let (least, most) = self.limits();
        least <= low && high <= most
    }

    /// A kind for the items of both. `Floats` is not exact for the largest integers.
    #[inline(always)]
    pub fn or(self, other: Kind) -> Kind {
        match () {
            _ if self == other => self,
            _ if self.is_integer() && other.is_integer() => {
                match self.limits().1 > other.limits().1 {
                    true => self,
                    false => other,
                }
            }
            _ if self.is_number() && other.is_number() => Floats,
            _ if self.is_character() && other.is_character() => Characters,
            _ => Mixed,
        }
    }
}

/// A type that loops compute in.
pub trait Number: Pod + PartialOrd {
    const KIND: Kind;
    /// As `as` converts it.
    fn of(n: i64) -> Self;
    fn integer(self) -> i64;
}

macro_rules! numbers {
    ($($type:ty: $kind:ident),*) => {$(
        impl Number for $type {
            const KIND: Kind = $kind;

            #[inline(always)]
            fn of(n: i64) -> Self {
                n as Self
            }

            #[inline(always)]
            fn integer(self) -> i64 {
                self as i64
            }
        }
    )*};
}
numbers!(i8: Int8, i16: Int16, i32: Int32, i64: Integers, f64: Floats);

/// Evaluates an expression in which `$type` is the integer type that is as wide as a kind's items.
macro_rules! by_width {
    ($kind:expr, $type:ident => $work:expr) => {
        match $kind.width() {
            1 => {
                type $type = i8;
                $work
            }
            2 => {
                type $type = i16;
                $work
            }
            4 => {
                type $type = i32;
                $work
            }
            _ => {
                type $type = i64;
                $work
            }
        }
    };
}
pub(crate) use by_width;

/// The same, but with `f64` for floats.
macro_rules! by_number {
    ($kind:expr, $type:ident => $work:expr) => {
        if $kind == $crate::store::kind::Kind::Floats {
            type $type = f64;
            $work
        } else {
            $crate::store::kind::by_width!($kind, $type => $work)
        }
    };
}
pub(crate) use by_number;
