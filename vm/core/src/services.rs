//! The instructions that work on the whole machine. Every tier calls these.

use std::sync::Arc;

use glider_image::layout::{CELL, DATA_STACK};

use crate::error::Throw;
use crate::imports::Binding;
use crate::machine::{CatchFrame, Machine};

/// `move` and `fill` take one step for this many bytes.
const BYTES_PER_STEP: u64 = 256;

#[doc(hidden)]
impl Machine {
    /// Run the host word with this index.
    #[inline]
    pub fn call_host(&mut self, index: usize) -> Result<(), Throw> {
        let base = self.memory.base();
        let outcome = match self.imports.bound.get(index) {
            Some(&Binding::Function(_, action)) => action(self),
            Some(Binding::Closure(_, action)) => Arc::clone(action)(self),
            None => Err(Throw::NO_HOST_WORD),
        };
        // Safe code can swap one machine for another. Every tier holds pointers into the old
        // one, which may be gone, so not even unwinding would be sound.
        if self.memory.base() != base {
            std::process::abort();
        }
        outcome
    }

    /// Do the first half of the `catch` at the instruction pointer, with its xt still on the stack.
    #[inline]
    pub fn begin_catch(&mut self) {
        let mut pointers = self.registers.pointers;
        pointers.sp = (pointers.sp + CELL).min(DATA_STACK.end);
        self.drop_catch_frames(pointers.rp);
        let ip = self.registers.ip + 1;
        self.catch_frames.push(CatchFrame { pointers, ip });
    }

    /// Forget each `catch` that is no longer on the return stack, whose top is at `rp`.
    #[inline]
    pub fn drop_catch_frames(&mut self, rp: i64) {
        let is_gone = |frame: &mut CatchFrame| frame.pointers.rp <= rp;
        while self.catch_frames.pop_if(is_gone).is_some() {}
    }

    /// `( from to u -- )`
    #[inline]
    pub fn move_bytes(&mut self) -> Result<(), Throw> {
        let [from, to, len] = self.take()?;
        self.memory.copy(from, to, len)?;
        self.charge(len as u64 / BYTES_PER_STEP)
    }

    /// `( addr u char -- )`
    #[inline]
    pub fn fill_bytes(&mut self) -> Result<(), Throw> {
        let [address, len, byte] = self.take()?;
        self.bytes_mut(address, len)?.fill(byte as u8);
        self.charge(len as u64 / BYTES_PER_STEP)
    }
}
