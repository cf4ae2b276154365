//! One call into the machine, from start to end: fuel, exceptions and backtraces.
//!
//! The interpreter runs until something needs attention, and leaves all state in the [`Machine`].

use glider_image::layout::{CELL, RETURN_STACK};

use crate::error::{Error, Throw};
use crate::interpreter;
use crate::machine::Machine;
use crate::registers::{Event, HOST_RETURN, Pointers};

/// The steps that a throw takes, for its backtrace and for leaving the interpreter.
const THROW_STEPS: i64 = 16;
/// How many cells of the return stack a backtrace looks at.
const BACKTRACE_CELLS: usize = 128;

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
                self.record_backtrace();
            }
            self.unwind(throw)?;
            // A loop of returns and throws passes no call or branch that would look at the fuel.
            if self.registers.fuel < 0 {
                pending = self.refuel().err().map(Event::Throw);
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
        self.registers.ip = frame.ip + 1;
        self.registers.fuel -= THROW_STEPS;
        self.push(throw.0)
    }

    fn record_backtrace(&mut self) {
        self.throws += 1;
        self.backtrace.clear();
        self.backtrace.push(self.registers.ip);
        let cells = (self.registers.pointers.rp..RETURN_STACK.end).step_by(CELL as usize);
        for address in cells.take(BACKTRACE_CELLS) {
            if let Ok(index) = self
                .cell(address)
                .and_then(|cell| self.program.return_point(cell))
            {
                self.backtrace.push(index - 1);
            }
        }
    }
}
