//! What the interpreter and another tier agree on: the registers, and why either stops.

use glider_image::layout::{CELL, CODE_BASE, DATA_STACK, FLOAT_STACK, LOCALS_STACK, RETURN_STACK};

use crate::error::Throw;

/// The return cell that leads back to the host.
pub const HOST_RETURN: i64 = CODE_BASE - 1;
/// The most steps between two looks at the limit and the interrupt flag.
pub const FUEL: u64 = 1 << 14;
/// The steps that a throw takes, for its backtrace and for finding its handler.
pub const THROW_STEPS: i64 = 16;

/// Where a program stands.
#[repr(C)]
pub struct Registers {
    pub pointers: Pointers,
    /// The index of the next instruction.
    pub ip: usize,
    /// Steps until the limit and the interrupt flag are next looked at.
    pub fuel: i64,
    /// Steps that may still be turned into fuel.
    pub steps: u64,
}

/// The address of the top item of each stack. Each is cell-aligned and within its stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
pub struct Pointers {
    pub(crate) sp: i64,
    pub(crate) rp: i64,
    pub(crate) lp: i64,
    pub(crate) fp: i64,
}

impl Pointers {
    pub(crate) const EMPTY: Pointers = Pointers {
        sp: DATA_STACK.end,
        rp: RETURN_STACK.end,
        lp: LOCALS_STACK.end,
        fp: FLOAT_STACK.end,
    };

    /// The four pointers, in their order in memory. Panics if one is not on its stack.
    #[inline]
    pub fn new(all @ [sp, rp, lp, fp]: [i64; 4]) -> Pointers {
        let stacks = [DATA_STACK, RETURN_STACK, LOCALS_STACK, FLOAT_STACK];
        for (pointer, stack) in all.into_iter().zip(stacks) {
            assert!((stack.start..=stack.end).contains(&pointer) && pointer % CELL == 0);
        }
        Pointers { sp, rp, lp, fp }
    }

    #[inline]
    pub fn to_array(self) -> [i64; 4] {
        [self.sp, self.rp, self.lp, self.fp]
    }

    #[inline]
    pub fn rp(self) -> i64 {
        self.rp
    }
}

/// Why a tier stopped.
#[derive(Clone, Copy, Debug)]
pub enum Event {
    /// Control went back to the host.
    Returned,
    /// A call or a backward branch used the last fuel. `ip` is at its target.
    OutOfFuel,
    /// The instruction at `ip` threw.
    Throw(Throw),
    /// It threw again what was caught before.
    Rethrow(Throw),
}

impl From<Throw> for Event {
    #[inline(always)]
    fn from(throw: Throw) -> Event {
        Event::Throw(throw)
    }
}
