//! A circuit as a compiler gets it, and the trait of what the compiler gives back.

use crate::simd::SimdLevel;

/// The words of a cache line, which is also the widest vector.
pub const LINE: usize = 8;

/// Bit `a + 2b + 4c` of a table is the output for inputs `a`, `b` and `c`. Bit 0 is always clear.
pub type Table = u8;
/// The sum of the three inputs, without its carry.
pub const PARITY: Table = 0b1001_0110;
/// The carry of that sum.
pub const MAJORITY: Table = 0b1110_1000;
/// The first input.
pub const FIRST: Table = 0b1010_1010;

/// Where a gate's results are.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Place {
    Zero,
    /// A whole band of them, from this word of scratch memory on.
    Rows(usize),
    /// Those of the current block, in the register with this number.
    Register(usize),
}

/// One gate, the two of an adder, or a shift. The results go to registers.
pub enum Pass {
    Logic {
        table: Table,
        inputs: [Place; 3],
        output: usize,
    },
    Adder {
        inputs: [Place; 3],
        sum: usize,
        carry: usize,
    },
    /// Bit `x` of each word becomes what bit `x + right` was, for `right` between -64 and 64.
    Shift {
        input: Place,
        right: i32,
        output: usize,
    },
}

/// The passes that make the planes of a result from rows in scratch memory.
#[derive(Default)]
pub struct Netlist {
    pub passes: Vec<Pass>,
    /// Each plane of the result, and whether to invert it.
    pub outputs: Vec<(Place, bool)>,
    /// How many registers the passes use.
    pub registers: usize,
    /// The words from one plane of the result to the next.
    pub plane_words: usize,
}

/// A netlist as machine code.
pub trait Compiled: Send {
    /// Computes so many lines of each plane of `target`, and returns the words that it has done.
    fn run(&self, scratch: &[u64], target: &mut [u64], lines: usize) -> usize;
}

/// Makes machine code for a netlist, if it can.
pub type Compiler = fn(&Netlist, SimdLevel) -> Option<Box<dyn Compiled>>;
