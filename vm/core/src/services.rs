//! What instructions and tiers need of the whole machine: slots, host words and handlers.

use std::sync::Arc;

use glider_image::ImageError;
use glider_image::layout::{CELL, DATA_STACK};

use crate::error::Throw;
use crate::imports::Binding;
use crate::machine::{CatchFrame, Machine};

#[doc(hidden)]
impl Machine {
    /// Prepare the definition that holds `index`. One that breaks a rule ends the run.
    #[cold]
    #[inline(never)]
    pub(crate) fn prepare(&mut self, index: usize) -> Result<(), Throw> {
        let span = self.code().definition(index);
        let span = span.ok_or(Throw::INVALID_ADDRESS)?;
        let outcome = self.program.prepare(span, self.dispatch_table.select);
        outcome.map_err(|cause| self.stop(ImageError::Malformed(cause.to_string()).into()))
    }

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

    /// The name of the host word with this index, unless the embedding program has supplied it.
    pub fn standard_import(&self, index: usize) -> Option<&'static str> {
        match self.imports.bound.get(index)? {
            Binding::Function(name, _) => Some(name),
            Binding::Closure(..) => None,
        }
    }

    /// The handlers that are set, the newest last.
    pub fn catch_frames(&mut self) -> &mut Vec<CatchFrame> {
        &mut self.catch_frames
    }

    /// Set a handler, so far from the instruction pointer, for the stacks without their top item.
    #[inline]
    pub(crate) fn begin_catch(&mut self, offset: i32) {
        let mut pointers = self.registers.pointers;
        pointers.sp = (pointers.sp + CELL).min(DATA_STACK.end);
        self.drop_catch_frames(pointers.rp);
        let ip = self.registers.ip.wrapping_add_signed(offset as isize);
        self.catch_frames.push(CatchFrame { pointers, ip });
    }

    /// Forget each `catch` that is no longer on the return stack, whose top is at `rp`.
    #[inline]
    pub(crate) fn drop_catch_frames(&mut self, rp: i64) {
        let is_gone = |frame: &mut CatchFrame| frame.pointers.rp <= rp;
        while self.catch_frames.pop_if(is_gone).is_some() {}
    }

    /// Replace the top `IN` cells of the data stack by the `OUT` that `action` makes of them.
    #[inline]
    pub fn apply<const IN: usize, const OUT: usize>(
        &mut self,
        action: impl FnOnce(&mut Machine, [i64; IN]) -> Result<[i64; OUT], Throw>,
    ) -> Result<(), Throw> {
        let inputs = self.take()?;
        let outputs = action(self, inputs)?;
        outputs.into_iter().try_for_each(|x| self.push(x))
    }
}
