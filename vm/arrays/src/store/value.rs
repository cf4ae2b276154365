//! What a cell means to the kernels. The upper half of a cell may hold one of five tags; every other
//! cell is an integer. `docs/array-store.md` has the rules that all of the store keeps.

/// The bytes of a cell.
pub const CELL: usize = 8;

/// A cell as a count or a position. One that is negative, or too wide for the host, is beyond all.
#[inline(always)]
pub fn to_usize(cell: i64) -> usize {
    usize::try_from(cell as u64).unwrap_or(usize::MAX)
}

pub const ARRAY: i64 = 0x4A77_0001 << 32;
pub const FLOAT: i64 = 0x4A77_0002 << 32;
pub const CHARACTER: i64 = 0x4A77_0003 << 32;
/// The address of two floats: the real part, and an imaginary part that is not 0.
pub const COMPLEX: i64 = 0x4A77_0004 << 32;
/// The address of an array of numbers, which stands in for each of them at once; see
/// `stdlib/array/bundles.fs`. Kernels move it about, and decline to look at it.
pub const BUNDLE: i64 = 0x4A77_0005 << 32;
pub const PAYLOAD: i64 = 0xFFFF_FFFF;

/// The largest magnitude of an integer result. Beyond it arithmetic goes on in floats.
pub const MAX_INTEGER: i64 = 1 << 62;
/// Every integer up to this magnitude is a float as well.
pub const MAX_EXACT: i64 = 1 << 53;

/// Floats that differ by no more than this part of the larger one are equal.
#[derive(Clone, Copy)]
pub struct Tolerance(pub f64);

impl Tolerance {
    pub const STANDARD: Tolerance = Tolerance(1e-14);
    pub const EXACT: Tolerance = Tolerance(0.0);
    pub const WIDEST: Tolerance = Tolerance(1.0 / (1u64 << 32) as f64);

    #[inline(always)]
    pub fn near(self, x: f64, y: f64) -> bool {
        let gap = (x - y).abs();
        (gap <= self.0 * x.abs()) | (gap <= self.0 * y.abs())
    }
}

/// What a program may change about arithmetic.
#[derive(Clone, Copy)]
pub struct Arithmetic {
    pub tolerance: Tolerance,
    /// Anything divided by 0 is 0.
    pub lenient_division: bool,
}

impl Arithmetic {
    pub const STANDARD: Arithmetic = Arithmetic {
        tolerance: Tolerance::STANDARD,
        lenient_division: false,
    };
}

/// A value, with a float taken out of its box.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Item {
    Integer(i64),
    Float(f64),
    /// The whole cell, tag included.
    Character(i64),
    /// The whole cell, tag included.
    Array(i64),
    /// The whole cell, tag included.
    Complex(i64),
}

impl Item {
    /// A float as an item: a whole number becomes an integer.
    pub fn from_float(x: f64) -> Item {
        let whole = x as i64;
        if whole as f64 == x && within(whole, MAX_EXACT) {
            Item::Integer(whole)
        } else {
            Item::Float(x)
        }
    }

    pub fn to_float(self) -> Option<f64> {
        match self {
            Item::Integer(n) => Some(n as f64),
            Item::Float(x) => Some(x),
            Item::Character(_) | Item::Array(_) | Item::Complex(_) => None,
        }
    }

    /// The integer that this number is within tolerance of.
    pub fn to_integer(self) -> Option<i64> {
        match self {
            Item::Integer(n) => Some(n),
            Item::Float(x) if x.abs() <= MAX_INTEGER as f64 && near(x, x.round()) => {
                Some(x.round() as i64)
            }
            _ => None,
        }
    }
}

#[inline(always)]
pub fn tag(cell: i64) -> i64 {
    cell & !PAYLOAD
}

#[inline(always)]
pub fn within(n: i64, limit: i64) -> bool {
    n.unsigned_abs() <= limit as u64
}

/// An integer that orders as the float does, with one zero.
#[inline(always)]
pub fn ordinal(x: f64) -> i64 {
    let magnitude = x.abs().to_bits() as i64;
    if x < 0.0 { -magnitude } else { magnitude }
}

/// Equality within the standard tolerance.
#[inline(always)]
pub fn near(x: f64, y: f64) -> bool {
    Tolerance::STANDARD.near(x, y)
}
