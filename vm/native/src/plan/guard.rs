//! The assumptions on which code is compiled. Machine code checks each, and deoptimises if it fails.

use std::collections::BTreeSet;

/// What native code takes for granted about an instruction, until its check has failed too often.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Guard {
    /// An address with an offset in the dictionary indexes an array that starts there.
    Array,
    /// An address is in the dictionary.
    Dictionary,
    /// An address is in the heap or the dictionary, and not on a stack.
    OffStack,
    /// An `execute` calls the same definition every time.
    Target,
    /// The call before the instruction leaves its caller's part of the return stack alone.
    Balanced,
    /// A `throw` gets zero.
    Quiet,
    /// A `move`, a `fill` or a `compare` has few bytes to do.
    Short,
    /// It has at most a few thousand.
    Moderate,
    /// A counted loop runs upwards over addresses that are valid and not on a stack.
    Bounded,
}

/// The guards that have been given up, with the index of their instruction.
pub type FailedGuards = BTreeSet<(usize, Guard)>;
