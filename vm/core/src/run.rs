//! One call into the machine, from start to end: fuel, exceptions and backtraces.
//!
//! The interpreter runs until something needs attention, and leaves all state in the [`Machine`].

use glider_image::layout::{CELL, RETURN_STACK};

use crate::error::{Error, Throw};
use crate::interpreter;
use crate::machine::Machine;
use crate::registers::{Event, HOST_RETURN, Pointers, THROW_STEPS};

/// How many cells of the return stack a backtrace looks at.
const BACKTRACE_CELLS: i64 = 128;

impl Machine {
    /// Call `xt`. After an error, the stacks are as deep as they were before.
    pub(crate) fn execute(&mut self, xt: i64) -> Result<(), Error> {
        let before = self.registers.pointers;
        let outcome = self.run(xt);
        self.catch_frames.clear();
        self.interruptible_depth = 0;
        self.registers.pointers = match outcome {
            Ok(()) => Pointers {
                rp: before.rp,
                lp: before.lp,
                ..self.registers.pointers
            },
            Err(_) => before,
        };
        outcome.map_err(|throw| self.halt.take().unwrap_or_else(|| throw.into()))
    }

    fn run(&mut self, xt: i64) -> Result<(), Throw> {
        self.registers.ip = self.entry(xt)?;
        self.registers.pointers.rp -= CELL;
        self.set_cell(self.registers.pointers.rp, HOST_RETURN)?;
        let mut pending = None;
        loop {
            let (throw, is_fresh) = match pending.take().unwrap_or_else(|| interpreter::run(self)) {
                Event::Returned => return Ok(()),
                Event::OutOfFuel => match self.refuel() {
                    Ok(()) => {
                        pending = (self.tier.take_over)(self);
                        continue;
                    }
                    Err(throw) => (throw, true),
                },
                Event::Throw(throw) => (throw, true),
                Event::Rethrow(throw) => (throw, false),
            };
            if is_fresh {
                self.record_backtrace(self.registers.ip, self.registers.pointers.rp);
            }
            self.unwind(throw)?;
            // A loop of returns and throws passes no call or branch that would look at the fuel.
            if self.registers.fuel < 0 {
                pending = self.refuel().err().map(Event::Throw);
                // The next call or loop is to stop all the same, so that the tier gets its turn.
                self.registers.steps += std::mem::take(&mut self.registers.fuel).max(0) as u64;
            }
        }
    }

    /// Resume at the newest `catch`, or give the throw back if there is none.
    fn unwind(&mut self, throw: Throw) -> Result<(), Throw> {
        if self.halt.is_some() {
            return Err(throw);
        }
        let frame = self.catch_frames.pop().ok_or(throw)?;
        self.registers.pointers = frame.pointers;
        self.registers.ip = frame.ip;
        self.registers.fuel -= THROW_STEPS;
        self.push(throw.0)
    }

    /// Note a throw by the instruction at `ip`, with the top of the return stack at `rp`.
    #[doc(hidden)]
    #[inline]
    pub fn record_backtrace(&mut self, ip: usize, rp: i64) {
        let size = (RETURN_STACK.end - rp).min(BACKTRACE_CELLS * CELL);
        let cells = self.memory.bytes(rp, size).unwrap_or_default();
        cells.clone_into(&mut self.throws.return_stack);
        self.throws.thrower = Some(ip);
        self.throws.count += 1;
    }

    /// The instructions that were running at the last throw, innermost first.
    pub(crate) fn backtrace(&self) -> impl Iterator<Item = usize> {
        let (cells, _) = self.throws.return_stack.as_chunks();
        let cells = cells.iter().copied().map(i64::from_le_bytes);
        let calls = cells.filter_map(|cell| Some(self.return_point(cell).ok()? - 1));
        self.throws.thrower.into_iter().chain(calls)
    }
}
