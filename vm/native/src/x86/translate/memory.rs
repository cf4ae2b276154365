//! Reading and writing memory.
//!
//! An access must not reach a stack, whose cells may be out of date. Each is compiled on the
//! boldest [`Guard`] that has not yet failed for its instruction. When none is left, all items go
//! home first.

use std::ops::Range;

use glider_image::layout::{CELL, DATA_STACK, DICTIONARY, FLOAT_STACK, ORIGIN, RETURN_STACK};

use super::translator::{Checked, Translator};
use crate::plan::guard::Guard;
use crate::x86::assembler::Label;
use crate::x86::deopt::Cause;
use crate::x86::operands::{BASE, Class, Cond, Mem, Operand, Reg, SCRATCH, Width};
use crate::x86::state::Value;

/// One check covers this many bytes, so that the other fields of a record need none.
pub(super) const SPAN: i64 = 256;
/// In the dictionary it covers more, which spares a walk down a column most of its checks.
const DICTIONARY_SPAN: i64 = 1 << 14;
/// The longest access.
pub(super) const LONGEST: i64 = 64;
const _: () = assert!(ORIGIN + SPAN <= DATA_STACK.start);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Access {
    Read,
    Write,
}

impl Translator<'_> {
    /// Check the address on top of the data stack, and give the host's operand for it.
    /// Values of other items must be asked for afterwards.
    pub(super) fn locate(&mut self, access: Access) -> Mem {
        if access == Access::Write {
            self.forget_sources(|_| true);
        }
        self.locate_off_stack(0)
            .unwrap_or_else(|| self.locate_anywhere(access))
    }

    /// The same for the address `n` places down, unless it has been seen to reach a stack.
    pub(super) fn locate_off_stack(&mut self, n: usize) -> Option<Mem> {
        let memory = self.job.memory.start..self.job.memory.end - SPAN;
        let stacks = DATA_STACK.start - SPAN..FLOAT_STACK.end;
        if let Value::Const(address) = self.peek(n)
            && memory.contains(&address)
            && !stacks.contains(&address)
        {
            return Some(Mem::at(BASE, address as i32));
        }
        if !self.may_assume(Guard::OffStack) {
            return None;
        }
        let (mut reg, mut shift, mut offset) = self.linear(n);
        if !(-SPAN..self.job.memory.end - SPAN).contains(&offset.into()) {
            (reg, shift, offset) = (self.reg(n), 0, 0);
        }
        let known = *self.known(reg);
        let is_covered = |checked: Checked| {
            let distance = i64::from(offset) - i64::from(checked.offset);
            checked.shift == shift && (0..=i64::from(checked.span) - LONGEST).contains(&distance)
        };
        if i64::from(offset) >= DICTIONARY && self.may_assume(Guard::Array) {
            let last = (self.job.memory.end - LONGEST - i64::from(offset)) as u64 >> shift;
            if known.ceiling.is_none_or(|ceiling| ceiling > last) {
                // Half the range passes for the neighbouring arrays too.
                let deopt = self.guard(Guard::Array);
                self.code.compare(reg, Operand::Imm((last / 2) as i32));
                self.code.jump_if(Cond::Above, deopt);
                self.known(reg).ceiling = Some(last / 2);
            }
        } else if !known.checked.is_some_and(is_covered) {
            let address = (reg, shift, offset);
            let end = self.job.memory.end - DICTIONARY_SPAN;
            let span = if self.job.uses_heap || end <= DICTIONARY {
                let deopt = self.guard(Guard::OffStack);
                self.leave_by_range(address, memory, Cond::AboveEqual, deopt);
                self.leave_by_range(address, stacks, Cond::Below, deopt);
                SPAN
            } else {
                let deopt = self.guard(Guard::Dictionary);
                self.leave_by_range(address, DICTIONARY..end, Cond::AboveEqual, deopt);
                DICTIONARY_SPAN
            } as i32;
            self.known(reg).checked = Some(Checked {
                shift,
                offset,
                span,
            });
        }
        Some(Mem::indexed(BASE, reg, shift, offset))
    }

    fn locate_anywhere(&mut self, access: Access) -> Mem {
        let reg = self.reg(0);
        self.send_home_if(|_| true);
        let deopt = self.deopt(Cause::Unusual);
        let memory = self.job.memory.start..self.job.memory.end - LONGEST;
        self.leave_by_range((reg, 0, 0), memory, Cond::AboveEqual, deopt);
        if access == Access::Write {
            // Callers trust a tidy definition to leave their return cells alone.
            let returns = RETURN_STACK.start - LONGEST..RETURN_STACK.end;
            self.leave_by_range((reg, 0, 0), returns, Cond::Below, deopt);
        }
        Mem::indexed(BASE, reg, 0, 0)
    }

    /// Jump if an address is within `range` (on `Below`) or outside it (on `AboveEqual`).
    fn leave_by_range(
        &mut self,
        (reg, shift, offset): (Reg, u8, i32),
        range: Range<i64>,
        cond: Cond,
        deopt: Label,
    ) {
        self.code
            .linear(SCRATCH, reg, shift, offset - range.start as i32);
        self.code
            .compare(SCRATCH, Operand::Imm((range.end - range.start) as i32));
        self.code.jump_if(cond, deopt);
    }

    /// A register for what is read through `memory`, whose address has been dropped.
    fn destination(&mut self, memory: Mem) -> Reg {
        match memory.index {
            Some(index) => self.reuse(index),
            None => self.fresh(),
        }
    }

    /// A register with the cell at `memory`. Unless one has it already, `choose` gives one to read it to.
    fn read_cell(&mut self, memory: Mem, choose: impl FnOnce(&mut Self) -> Reg) -> Value {
        let holds_it = |&reg: &Reg| self.known[usize::from(reg)].source == Some(memory);
        let reg = Class::General.items().find(holds_it).unwrap_or_else(|| {
            let reg = choose(self);
            self.code.load(Width::Cell, reg, memory);
            // A cell of a stack may change without a store.
            let is_lasting = memory.index != Some(reg) && self.may_assume(Guard::OffStack);
            self.known(reg).source = is_lasting.then_some(memory);
            reg
        });
        self.pin(Value::of(reg));
        Value::of(reg)
    }

    pub(super) fn fetch(&mut self, width: Width) {
        let memory = self.locate(Access::Read);
        self.drop(1);
        if width == Width::Cell {
            let value = self.read_cell(memory, |this| this.destination(memory));
            return self.push(value);
        }
        let reg = self.destination(memory);
        self.code.load(width, reg, memory);
        self.known(reg).ceiling = match width {
            Width::Byte => Some(u8::MAX.into()),
            Width::Word => Some(u16::MAX.into()),
            _ => None,
        };
        self.push(Value::of(reg));
    }

    pub(super) fn fetch_pair(&mut self) {
        let memory = self.locate(Access::Read);
        self.drop(1);
        let lower = self.read_cell(memory.plus(CELL as i32), Self::fresh);
        self.push(lower);
        let upper = self.read_cell(memory, |this| this.destination(memory));
        self.push(upper);
    }

    pub(super) fn store(&mut self, width: Width) {
        let memory = self.locate(Access::Write);
        let x = self.value(1);
        self.write(width, memory, x);
        self.drop(2);
    }

    pub(super) fn store_pair(&mut self) {
        let memory = self.locate(Access::Write);
        let (lower, upper) = (self.value(2), self.value(1));
        self.write(Width::Cell, memory, upper);
        self.write(Width::Cell, memory.plus(CELL as i32), lower);
        self.drop(3);
    }

    pub(super) fn add_to_cell(&mut self) {
        let memory = self.locate(Access::Write);
        let n = self.value(1);
        let n = self.scratch_operand(n);
        self.code.add_to_memory(memory, n);
        self.drop(2);
    }
}
