//! The code of a running system, and the slots that the interpreter runs it from.
//!
//! Slot n belongs to instruction n, so every instruction is a place to resume. Slots start as
//! zeros, which mean "not prepared", and a definition's slots are filled when control first reaches
//! one. Booting therefore costs nothing per definition.

use glider_image::layout::{CODE_BASE, MAX_CODE};
use glider_image::{Code, Instr, Op};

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
    pub(crate) is_return_point: u16,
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
        let index = cell.wrapping_sub(CODE_BASE) as usize;
        let is_entry = self
            .code
            .get(index)
            .is_some_and(|instr| instr.op == Op::Enter);
        is_entry.then_some(index).ok_or(Throw::INVALID_ADDRESS)
    }

    /// The instruction that a return cell names. It must follow a call.
    #[inline(always)]
    pub(crate) fn return_point(&self, cell: i64) -> Result<usize, Throw> {
        let index = cell.wrapping_sub(CODE_BASE) as usize;
        let call = self.code.get(index.wrapping_sub(1));
        call.filter(|instr| instr.op.is_call())
            .map(|_| index)
            .ok_or(Throw::INVALID_ADDRESS)
    }

    /// Fill the slots of the definition that holds `index`.
    #[cold]
    pub(crate) fn prepare(&mut self, index: usize, select: Select) -> Result<(), Throw> {
        let span = self.code.definition(index).ok_or(Throw::INVALID_ADDRESS)?;
        self.prepared_end = self.prepared_end.max(span.end);
        let slots: &mut [Slot] = bytemuck::cast_slice_mut(&mut self.slots);
        let mut follows_call = false;
        for index in span.clone() {
            let instr = shortcut(&self.code, index).ok_or(Throw::INVALID_ADDRESS)?;
            let mut next = (index + 1..span.end)
                .map_while(|n| shortcut(&self.code, n))
                .map(|i| i.op);
            let kind = match instr {
                Instr {
                    op: Op::Enter,
                    operand: 0,
                } => PLAIN_ENTER,
                _ => select(instr.op, next.next(), next.next(), next.next()),
            };
            slots[index] = Slot {
                kind,
                is_return_point: follows_call.into(),
                operand: instr.operand,
            };
            follows_call = instr.op.is_call();
        }
        Ok(())
    }
}

/// The instruction at `index`, or the exit that it branches to.
fn shortcut(code: &Code, index: usize) -> Option<Instr> {
    let instr = code.get(index)?;
    let target = (instr.op == Op::Branch).then(|| index.wrapping_add(instr.operand as usize));
    let exit = target
        .and_then(|target| code.get(target))
        .filter(|target| target.op == Op::Exit);
    exit.or(Some(instr))
}
