//! The code of a running system, and the slots that the interpreter runs it from.
//!
//! Slot n belongs to instruction n, so every instruction is a place to resume. Slots start as
//! zeros, which mean "not prepared", and a definition is verified and its slots are filled when
//! control first reaches one. Booting therefore costs nothing per definition.

use std::ops::Range;

use glider_image::layout::{CODE_BASE, MAX_CODE, to_index};
use glider_image::{Code, CodeError, Instr, Op};

use super::kinds::{Kind, PLAIN_ENTER, Select};
use super::limits::Limits;
use crate::error::Throw;
use crate::pages::{Pages, Reserve};
use crate::registers::Event;

#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub(crate) struct Slot {
    pub(crate) kind: Kind,
    /// Not zero if the instruction before this one is a call.
    pub(crate) is_return_point: u8,
    is_entry: u8,
    pub(crate) operand: i32,
}

pub(crate) struct Program {
    code: Code,
    /// One slot per possible instruction, and one more. Those past the code are zero.
    slots: Pages,
    /// No slot from here on has been prepared.
    pub(crate) prepared_end: usize,
    /// Why the handlers stopped, if not just to let their caller dispatch.
    pub(crate) event: Option<Event>,
    pub(crate) limits: Limits,
}

impl Program {
    /// The slots of a program that can grow to `capacity` instructions.
    pub(crate) fn slots_for(reserve: Reserve, capacity: usize) -> std::io::Result<Pages> {
        Pages::new(reserve, (capacity.min(MAX_CODE) + 1) * size_of::<Slot>())
    }

    pub(crate) fn new(code: Code, slots: Pages) -> Program {
        assert!(code.len() < slots.len() / size_of::<Slot>());
        Program {
            code,
            slots,
            prepared_end: 0,
            event: None,
            limits: Limits::default(),
        }
    }

    #[inline]
    pub(crate) fn code(&self) -> &Code {
        &self.code
    }

    pub(crate) fn slots(&mut self) -> &mut [Slot] {
        bytemuck::cast_slice_mut(&mut self.slots)
    }

    #[inline(always)]
    pub(crate) fn first_slot(&self) -> *const Slot {
        self.slots.start().cast()
    }

    /// Verify and add a definition, and give its index.
    pub(crate) fn append(&mut self, definition: &[Instr], imports: usize) -> Result<usize, Throw> {
        if self.code.len() + definition.len() >= self.slots().len() {
            return Err(Throw::DICTIONARY_OVERFLOW);
        }
        self.code
            .append(definition, imports)
            .map_err(|_| Throw::INVALID_CODE)
    }

    /// Remove the definition at `index` and all later ones.
    pub(crate) fn truncate(&mut self, index: usize) -> Result<(), Throw> {
        if !self.code.truncate(index) {
            return Err(Throw::INVALID_CODE);
        }
        let stale = index.min(self.prepared_end)..self.prepared_end;
        self.prepared_end = stale.start;
        self.slots()[stale].fill(bytemuck::Zeroable::zeroed());
        Ok(())
    }

    /// The definition that a code field holding `cell` names.
    #[inline(always)]
    pub(crate) fn entry(&self, cell: i64) -> Result<usize, Throw> {
        let index = to_index(cell.wrapping_sub(CODE_BASE));
        let slots: &[Slot] = bytemuck::cast_slice(&self.slots);
        let is_known = index < self.prepared_end && slots[index].is_entry != 0;
        let is_entry = is_known || self.code.op(index) == Some(Op::Enter);
        is_entry.then_some(index).ok_or(Throw::INVALID_ADDRESS)
    }

    /// The instruction that a return cell names. It must follow a call.
    #[inline(always)]
    pub(crate) fn return_point(&self, cell: i64) -> Result<usize, Throw> {
        let index = to_index(cell.wrapping_sub(CODE_BASE));
        let follows_call = self.code.op(index.wrapping_sub(1)).is_some_and(Op::is_call);
        follows_call.then_some(index).ok_or(Throw::INVALID_ADDRESS)
    }

    /// Verify a definition and fill its slots.
    pub(crate) fn prepare(&mut self, span: Range<usize>, select: Select) -> Result<(), CodeError> {
        self.prepared_end = self.prepared_end.max(span.end);
        let body = self.code.verified(span.clone())?;
        let slots: &mut [Slot] = bytemuck::cast_slice_mut(&mut self.slots);
        for (at, slot) in slots[span].iter_mut().enumerate() {
            let Instr { op, operand } = shortcut(&body, at);
            let mut next = (at + 1..body.len()).map(|n| shortcut(&body, n).op);
            *slot = Slot {
                kind: match (op, operand) {
                    (Op::Enter, 0) => PLAIN_ENTER,
                    _ => select(op, next.next(), next.next(), next.next()),
                },
                is_return_point: (at > 0 && body[at - 1].op.is_call()).into(),
                is_entry: (at == 0).into(),
                operand,
            };
        }
        Ok(())
    }
}

/// An instruction of a definition, or the exit that it branches to.
fn shortcut(body: &[Instr], at: usize) -> Instr {
    let Instr { op, operand } = body[at];
    let target = (op == Op::Branch).then(|| body[at.wrapping_add(operand as usize)]);
    target.filter(|to| to.op == Op::Exit).unwrap_or(body[at])
}
