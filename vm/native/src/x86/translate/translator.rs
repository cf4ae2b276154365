//! What one walk knows as it goes, and its ways of handing over to the interpreter.

use std::ops::Range;

use crate::plan::guard::{FailedGuards, Guard};
use crate::plan::inline::Plan;
use crate::x86::assembler::{Assembler, Chunk, Label};
use crate::x86::deopt::{Cause, Deopts};
use crate::x86::operands::{Cond, Mem, REGISTERS, RegSet, SCRATCH};
use crate::x86::runtime::Routines;
use crate::x86::state::State;

/// What a translation is made from.
pub struct Job<'a> {
    pub plan: &'a Plan,
    /// The index of the definition's `enter`.
    pub start: usize,
    pub routines: &'a Routines,
    pub failed_guards: &'a FailedGuards,
    /// The valid addresses.
    pub memory: Range<i64>,
    /// The host address that the code will have. Native callers come in there.
    pub origin: usize,
    /// Whether to expect addresses in the heap.
    pub uses_heap: bool,
    /// Whether the plan has a `catch` or a `try`.
    pub sets_handlers: bool,
    /// Whether every step must be paid for.
    pub is_metered: bool,
}

/// How a path gets to a place that is still to come.
pub(super) enum Route {
    /// At the end of this chunk.
    Jump(Chunk),
    /// By a conditional jump to this label.
    Branch(Label),
}

#[derive(Default)]
pub(super) struct Junction {
    pub arrivals: Vec<(Route, State)>,
    /// The label and the state of a loop head that has been passed.
    pub head: Option<(Label, State)>,
    pub has_looped: bool,
    /// How often its loop has been translated again.
    pub unrolled: usize,
}

/// How a loop leaves one stack when it jumps back. The sets have a bit for each item.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Hint {
    pub varying: u64,
    pub held: u64,
    pub dirty: u64,
    pub floats: u64,
    /// Those that the head had in a register, or bounded, and the loop did not keep so.
    pub evicted: u64,
    pub unbounded: u64,
    pub is_uneven: bool,
    pub depth: i32,
    pub room: i32,
}

pub(super) type LoopHints = [Hint; 4];

/// What is known about the number in a register.
#[derive(Clone, Copy, Default)]
pub(super) struct Known {
    pub last_use: usize,
    /// It is at most this, unsigned.
    pub ceiling: Option<u64>,
    pub checked: Option<Checked>,
    /// It was read from this cell, which still holds it.
    pub source: Option<Mem>,
}

/// `span` bytes from `(register << shift) + offset` on are valid, and not on a stack.
#[derive(Clone, Copy)]
pub(super) struct Checked {
    pub shift: u8,
    pub offset: i32,
    pub span: i32,
}

pub(super) struct Translator<'a> {
    pub job: &'a Job<'a>,
    /// For each node, how deep the straight code from there on reaches into the data stack.
    pub reach: &'a [i32],
    /// For each place, its position among the nodes.
    pub positions: &'a [usize],
    /// For each loop head, what its loop asked for in the last walk.
    pub hints: &'a mut [Option<LoopHints>],
    pub deopts: &'a mut Deopts,
    pub code: Assembler,
    pub entries: Vec<(usize, Label)>,
    pub junctions: Vec<Junction>,
    pub state: State,
    pub is_reachable: bool,
    pub position: usize,
    /// Where the interpreter takes over if a check fails now.
    pub ip: usize,
    /// The registers that the current node is working with, as a set of bits.
    pub pinned: RegSet,
    pub known: [Known; REGISTERS],
    /// A count that orders uses of registers and tells levels of stacks apart.
    pub clock: usize,
    /// Whether another walk would give better code.
    pub is_unsettled: bool,
}

impl Translator<'_> {
    /// A label that hands over to the interpreter, at the current instruction and state.
    pub(super) fn deopt(&mut self, cause: Cause) -> Label {
        let number = self.deopts.add(self.job.start, self.ip, cause, &self.state);
        let (label, chunk) = (self.code.label(), self.code.chunk());
        self.code.open_cold();
        self.code.bind(label);
        self.code.constant(SCRATCH, number as i64);
        self.code.jump_to_address(None, self.job.routines.deopt);
        self.code.resume(chunk);
        label
    }

    pub(super) fn deopt_if(&mut self, cond: Cond) {
        let deopt = self.deopt(Cause::Unusual);
        self.code.jump_if(cond, deopt);
    }

    /// Leave this instruction to the interpreter.
    pub(super) fn give_up(&mut self) {
        let deopt = self.deopt(Cause::Unusual);
        self.code.jump(deopt);
        self.is_reachable = false;
    }

    /// Write a path that lies out of the way, starts in `state` and does not come back.
    pub(super) fn aside(&mut self, state: State, path: impl FnOnce(&mut Self)) {
        let (chunk, state) = (self.code.chunk(), std::mem::replace(&mut self.state, state));
        self.code.open_cold();
        path(self);
        self.code.resume(chunk);
        (self.state, self.is_reachable) = (state, true);
    }

    pub(super) fn may_assume(&self, guard: Guard) -> bool {
        !self.job.failed_guards.contains(&(self.ip, guard))
    }

    /// The deopt for a guard of the current instruction.
    pub(super) fn guard(&mut self, guard: Guard) -> Label {
        self.deopt(Cause::FailedGuard(self.ip, guard))
    }

    pub(super) fn tick(&mut self) -> usize {
        self.clock += 1;
        self.clock
    }
}
