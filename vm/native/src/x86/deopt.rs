//! Deoptimisation. A deopt is a way out of native code in the middle of a definition, with a record
//! of the registers and constants that belong in the stacks' cells.

use std::ops::Range;

use glider_image::layout::CELL;

use super::operands::{FUEL, RegisterFile};
use super::state::{StackId, State, Value};
use crate::plan::guard::Guard;
use glider_core::Machine;
use glider_core::seams::Pointers;

/// Why native code hands over to the interpreter.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cause {
    /// The instruction is about to fault, or to do what only the interpreter does.
    Unusual,
    /// A guard of the instruction with this index failed.
    FailedGuard(usize, Guard),
    /// A jump or a call has been made, and its step is still to be paid.
    Unpaid,
    /// The instruction has taken its operands, and failed in Rust.
    Stopped,
}

/// An item whose cell is out of date, by its distance from the top.
#[derive(Clone, Copy)]
struct Pending {
    which: StackId,
    depth: u8,
    value: Value,
}

pub struct Deopt {
    pub ip: usize,
    pub cause: Cause,
    /// The start of the definition whose native code has this deopt.
    pub owner: usize,
    /// How often it has been taken.
    pub taken: u32,
    tops: [i32; 4],
    pending: Range<u32>,
}

#[derive(Default)]
pub struct Deopts {
    pub list: Vec<Deopt>,
    pending: Vec<Pending>,
}

impl Deopts {
    /// Record a deopt from `state`, and give its number.
    pub fn add(&mut self, owner: usize, ip: usize, cause: Cause, state: &State) -> usize {
        let first = self.pending.len() as u32;
        for which in StackId::ALL {
            let dirty = state[which].items().filter(|(_, item)| item.dirty);
            self.pending.extend(dirty.map(|(n, item)| Pending {
                which,
                depth: n as u8,
                value: item.value,
            }));
        }
        let tops = StackId::ALL.map(|which| state[which].top);
        let pending = first..self.pending.len() as u32;
        self.list.push(Deopt {
            ip,
            cause,
            owner,
            taken: 0,
            tops,
            pending,
        });
        self.list.len() - 1
    }

    /// Keep only the first `count` deopts.
    pub fn truncate(&mut self, count: usize) {
        self.list.truncate(count);
        self.pending.truncate(
            self.list
                .last()
                .map_or(0, |deopt| deopt.pending.end as usize),
        );
    }

    /// About how many bytes the records take.
    pub fn size(&self) -> usize {
        size_of_val(&self.list[..]) + size_of_val(&self.pending[..])
    }

    /// Make the machine's state what it was in native code, which left with these registers.
    pub fn take(&mut self, number: usize, regs: &RegisterFile, machine: &mut Machine) -> &Deopt {
        let deopt = &mut self.list[number];
        let pointers = StackId::ALL.map(|which| {
            regs[usize::from(which.pointer())] + i64::from(deopt.tops[which as usize]) * CELL
        });
        for item in &self.pending[deopt.pending.start as usize..deopt.pending.end as usize] {
            let address = pointers[item.which as usize] + i64::from(item.depth) * CELL;
            let written = item
                .value
                .evaluate(regs)
                .map(|x| machine.set_cell(address, x));
            debug_assert_eq!(written, Some(Ok(())), "stacks are in memory");
        }
        machine.registers.pointers = Pointers::new(pointers);
        machine.registers.ip = deopt.ip;
        machine.registers.fuel = regs[usize::from(FUEL)];
        deopt.taken = deopt.taken.saturating_add(1);
        deopt
    }
}
