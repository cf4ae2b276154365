//! Where things lie in the machine's memory. Images hold addresses, so these are part of the format.
//!
//! ```text
//!        <- heap | data stack | return stack | locals | floats | scratch | dictionary ->
//!             ORIGIN                                                DICTIONARY
//! ```
//!
//! The heap grows down and the dictionary up, so one window of any size round `ORIGIN` holds
//! everything, and one comparison checks an access.

use std::ops::Range;

/// The size of a cell in bytes.
pub const CELL: i64 = 8;
/// No address below this one is valid.
pub const LOWEST: i64 = 0x1_0000;
/// The end of the heap.
pub const ORIGIN: i64 = 0x7000_0000;

/// A stack of `size` bytes after `previous`, with a gap that staggers their tops in the cache.
const fn stack(previous: i64, size: i64) -> Range<i64> {
    previous + 0x240..previous + 0x240 + size
}

/// The data stack. Like the others it grows down, and is empty when its pointer is at the end.
pub const DATA_STACK: Range<i64> = stack(ORIGIN, 1 << 20);
/// The return stack.
pub const RETURN_STACK: Range<i64> = stack(DATA_STACK.end, 1 << 20);
/// The stack of locals.
pub const LOCALS_STACK: Range<i64> = stack(RETURN_STACK.end, 1 << 21);
/// The stack of floats.
pub const FLOAT_STACK: Range<i64> = stack(LOCALS_STACK.end, 1 << 17);
/// Working space for the program. It is zero at boot, and no image holds it.
pub const SCRATCH: Range<i64> = FLOAT_STACK.end + 0x100..FLOAT_STACK.end + 0x18_0100;
/// Forth's `pad`. In the images of releases 1 and 2 it starts lower in scratch memory.
#[doc(hidden)]
pub const PAD: Range<i64> = SCRATCH.start + 0x1_0000..SCRATCH.start + 0x2_0000;
/// The start of the dictionary.
pub const DICTIONARY: i64 = SCRATCH.end;
/// The dictionary ends here at the latest.
pub const HIGHEST: i64 = 0x7fff_f000;

/// A cell that names an instruction holds this plus its index. No address looks like one.
pub const CODE_BASE: i64 = -0x7000_0000;
/// The most instructions that a system can have.
pub const MAX_CODE: usize = 1 << 25;
/// The most local slots that a definition can have.
pub const MAX_FRAME: i32 = 4096;

/// A number of the machine as an index. One that is negative, or too large for the host, is past any end.
#[doc(hidden)]
#[inline(always)]
pub fn to_index(n: i64) -> usize {
    usize::try_from(n as u64).unwrap_or(usize::MAX)
}

/// The first cells of the dictionary, through which the host finds its way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Root {
    /// The address where the dictionary's contents end.
    Here,
    /// The xt `( -- )` that runs once at boot.
    Start,
    /// The xt `( -- )` of the main program.
    Main,
    /// The xt `( c-addr u -- xt | 0 )` that finds a word by name.
    Find,
    /// The xt `( n -- c-addr u )` that describes a throw code.
    Explain,
    /// The xt of the entry word, or 0.
    Entry,
    /// The xt of the newest word.
    Latest,
}

impl Root {
    /// The number of bytes that the roots take.
    pub const SIZE: i64 = 8 * CELL;

    /// The address of this root's cell.
    pub const fn address(self) -> i64 {
        DICTIONARY + self as i64 * CELL
    }
}
