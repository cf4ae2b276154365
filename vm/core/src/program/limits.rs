//! What keeps a chain of handlers within bounds: of memory, of the host's stack and of time.

use std::ops::Range;

use glider_image::layout::{CELL, RETURN_STACK};

use crate::memory::Memory;
use crate::registers::FUEL;

/// The limits that handlers compare with, in the form that is cheapest to use.
#[derive(Default)]
pub(crate) struct Limits {
    pub(crate) low: i64,
    /// How far above `low` a byte, and a cell, may start.
    pub(crate) last_byte: u64,
    pub(crate) last_cell: u64,
    pub(crate) host_stack_floor: usize,
    pub(crate) returns_left: i64,
}

impl Limits {
    pub(crate) fn of(memory: &Memory) -> Limits {
        let Range { start: low, end } = memory.bounds();
        Limits {
            low,
            last_byte: (end - low - 1) as u64,
            last_cell: (end - low - CELL) as u64,
            host_stack_floor: host_stack().saturating_sub(HOST_STACK_ALLOWANCE),
            returns_left: MAX_RETURNS,
        }
    }
}

/// More returns than a full return stack and the calls on one ration of fuel can explain. Only a
/// loop made of returns gets this far, and it then pays a step for each.
pub(crate) const MAX_RETURNS: i64 =
    (RETURN_STACK.end - RETURN_STACK.start) / CELL + 2 * FUEL as i64;

/// Whether a handler ends by calling the next. An optimising compiler makes that call a jump.
pub(crate) const THREADED: bool = cfg!(all(optimised, target_arch = "x86_64", unix));
/// Rust does not promise the jump. Should handlers use this much of the host's stack, the next
/// step unwinds them.
const HOST_STACK_ALLOWANCE: usize = 1 << 14;

#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
#[inline(always)]
pub(crate) fn host_stack() -> usize {
    let pointer;
    // SAFETY: this only copies a register.
    unsafe {
        std::arch::asm!("mov {}, rsp", out(reg) pointer, options(nomem, nostack, preserves_flags))
    };
    pointer
}

#[cfg(not(target_arch = "x86_64"))]
pub(crate) fn host_stack() -> usize {
    0
}
