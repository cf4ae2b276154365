//! The interpreter: it runs every instruction, and defines what each one means.
//!
//! - `executor` has the checked primitives on stacks and memory;
//! - `step` says what each instruction does, in terms of those primitives;
//! - `handlers` makes a function of each kind of slot, and goes from one to the next;
//! - `reach` lets a superinstruction check the stacks once.

mod executor;
mod handlers;
mod reach;
mod step;

use crate::machine::Machine;
use crate::program::limits::Limits;
use crate::registers::Event;
use executor::Executor;
pub(crate) use handlers::{PLAIN, WITH_SUPERINSTRUCTIONS};

/// Run from the instruction pointer, which may be any instruction, until something needs attention.
#[inline(never)]
pub(crate) fn run(machine: &mut Machine) -> Event {
    machine.program.limits = Limits::of(&machine.memory);
    loop {
        Executor::load(machine).dispatch();
        if let Some(event) = machine.program.event {
            return event;
        }
    }
}
