//! Code space: a sequence of definitions, each checked as it comes in.
//!
//! A `Code` is well formed by construction. Control cannot run off a definition or branch out of
//! it, calls land on definitions, and locals lie in their frame. Stack depths, addresses and return
//! cells depend on data, so the VM checks those as it runs.

use std::hint::select_unpredictable;
use std::ops::Range;

use crate::isa::{Instr, Op, Operand};
use crate::layout::{MAX_CODE, MAX_FRAME};

/// What is wrong with an operand of each kind that breaks its rule.
const CAUSES: [&str; 7] = [
    "unexpected operand",
    "a tail call with locals, or a negative depth",
    "wrong frame size",
    "no such local",
    "branch leaves its definition",
    "bad call",
    "no such import",
];
const BATCH: usize = 64;

/// A value for each opcode. Those of no operation get that of the first.
macro_rules! by_opcode {
    (|$op:ident| $value:expr) => {{
        let mut table = [{
            let $op = Op::ALL[0];
            $value
        }; 256];
        let mut code = 0;
        while code < Op::ALL.len() {
            let $op = Op::ALL[code];
            table[code] = $value;
            code += 1;
        }
        table
    }};
}

static DECODED: [Op; 256] = by_opcode!(|op| op);
/// All ones if an operand is stored.
static OPERAND_MASKS: [i8; 256] = by_opcode!(|op| -(!matches!(op.operand(), Operand::None) as i8));
/// Whether an instruction can break a rule, apart from having an operand that it should not.
static IS_CHECKED: [bool; 256] = by_opcode!(|op| {
    matches!(op, Op::Catch | Op::RPick) || !matches!(op.operand(), Operand::None | Operand::Number)
});

/// Why code was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("instruction {index}: {cause}")]
pub struct CodeError {
    index: usize,
    cause: &'static str,
}

/// Verified instructions.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Code {
    ops: Vec<Op>,
    operands: Vec<i32>,
}

impl Code {
    /// The number of instructions.
    #[inline]
    pub fn len(&self) -> usize {
        self.ops.len()
    }

    /// Whether there are no instructions.
    pub fn is_empty(&self) -> bool {
        self.ops.is_empty()
    }

    /// The instruction at `index`.
    #[inline]
    pub fn get(&self, index: usize) -> Option<Instr> {
        Some(Instr::new(
            *self.ops.get(index)?,
            *self.operands.get(index)?,
        ))
    }

    /// The extent of the definition that holds `index`.
    pub fn definition(&self, index: usize) -> Option<Range<usize>> {
        let is_start = |&op: &Op| op == Op::Enter;
        let start = self.ops.get(..=index)?.iter().rposition(is_start)?;
        Some(start..self.end_of(index))
    }

    /// Add one definition, which may call `imports` host words, and give its index.
    pub fn append(&mut self, definition: &[Instr], imports: usize) -> Result<usize, CodeError> {
        let start = self.len();
        let is_stray = |i: &Instr| i.op.operand() == Operand::None && i.operand != 0;
        if let Some(n) = definition.iter().position(is_stray) {
            return Err(CodeError {
                index: start + n,
                cause: CAUSES[Operand::None as usize],
            });
        }
        self.ops.extend(definition.iter().map(|i| i.op));
        self.operands.extend(definition.iter().map(|i| i.operand));
        let verdict = match self.verify(start, imports) {
            Ok(index) if index < self.len() => Err(CodeError {
                index,
                cause: "enter inside a definition",
            }),
            verdict => verdict,
        };
        if verdict.is_err() {
            self.ops.truncate(start);
            self.operands.truncate(start);
        }
        verdict.map(|_| start)
    }

    /// Remove the definition that starts at `index` and all later ones. False if none starts there.
    pub fn truncate(&mut self, index: usize) -> bool {
        let is_boundary = index == self.len() || self.ops.get(index) == Some(&Op::Enter);
        if is_boundary {
            self.ops.truncate(index);
            self.operands.truncate(index);
        }
        is_boundary
    }

    /// The stored form: a byte per opcode, and four little-endian bytes per operand that is in use.
    pub(crate) fn encode(&self) -> (Vec<u8>, Vec<u8>) {
        let used = self.ops.iter().zip(&self.operands);
        let used = used.filter(|(op, _)| op.operand() != Operand::None);
        let operands = used.flat_map(|(_, n)| n.to_le_bytes()).collect();
        (self.ops.iter().map(|&op| op as u8).collect(), operands)
    }

    pub(crate) fn decode(opcodes: &[u8], stored: &[u8], imports: usize) -> Result<Code, CodeError> {
        let fault = |index, cause| CodeError { index, cause };
        // Room to grow spares the first new definition a copy of all the old ones.
        let room = opcodes.len() + 0x4000;
        let (mut ops, mut operands) = (Vec::with_capacity(room), Vec::with_capacity(room));
        ops.extend(opcodes.iter().map(|&code| DECODED[usize::from(code)]));
        if opcodes
            .iter()
            .copied()
            .max()
            .is_some_and(|code| Op::from_code(code).is_none())
        {
            let index = opcodes
                .iter()
                .position(|&code| Op::from_code(code).is_none());
            return Err(fault(index.unwrap_or(0), "unknown opcode"));
        }
        let (stored, odd_bytes) = stored.as_chunks::<4>();
        let mut taken = 0;
        operands.resize(ops.len(), 0);
        for (operand, &op) in operands.iter_mut().zip(&ops) {
            let mask = OPERAND_MASKS[op as usize];
            *operand = stored.get(taken).map_or(0, |&n| i32::from_le_bytes(n)) & i32::from(mask);
            taken = taken.wrapping_sub(mask as usize);
        }
        if taken != stored.len() || !odd_bytes.is_empty() {
            return Err(fault(ops.len(), "operands do not match the opcodes"));
        }
        let code = Code { ops, operands };
        let mut start = 0;
        while start < code.len() {
            start = code.verify(start, imports)?;
        }
        Ok(code)
    }

    /// Check the definition at `start`, and give its end.
    ///
    /// Every boot checks every instruction, and most have no operand that could be wrong. So the
    /// others are first picked out without a branch, a batch at a time.
    fn verify(&self, start: usize, imports: usize) -> Result<usize, CodeError> {
        let fault = |index, cause| Err(CodeError { index, cause });
        let Some(Instr {
            op: Op::Enter,
            operand: frame,
        }) = self.get(start)
        else {
            return fault(start, "a definition must start with enter");
        };
        let end = self.end_of(start);
        if end > MAX_CODE {
            return fault(start, "code space is full");
        }
        if !(0..=MAX_FRAME).contains(&frame) {
            return fault(start, "too many locals");
        }
        if !self.ops[end - 1].is_final() {
            return fault(end - 1, "control runs off the end of a definition");
        }
        let within = |range: Range<usize>| range.start as i64..range.end as i64;
        let mut ranges = [const { 0..1 }; CAUSES.len()];
        ranges[Operand::Number as usize] = 0..i64::MAX;
        ranges[Operand::Frame as usize] = within(frame as usize..frame as usize + 1);
        ranges[Operand::Slot as usize] = 0..frame.into();
        ranges[Operand::Offset as usize] = within(start + 1..end);
        ranges[Operand::Target as usize] = within(0..start + 1);
        ranges[Operand::Import as usize] = within(0..imports);
        let mut picked = [0_u8; BATCH];
        for first in (start + 1..end).step_by(BATCH) {
            let (batch, mut count) = (first..end.min(first + BATCH), 0);
            for (n, &op) in self.ops[batch].iter().enumerate() {
                picked[count % BATCH] = n as u8;
                count += usize::from(IS_CHECKED[op as usize]);
            }
            for index in picked[..count].iter().map(|&n| first + usize::from(n)) {
                let (op, operand) = (self.ops[index], i64::from(self.operands[index]));
                let kind = op.operand();
                let value =
                    operand + select_unpredictable(kind == Operand::Offset, index as i64, 0);
                let target = select_unpredictable(kind == Operand::Target, value as usize, start);
                if !ranges[kind as usize].contains(&value) || self.ops[target] != Op::Enter {
                    return fault(index, CAUSES[kind as usize]);
                }
                if (op == Op::Tail) & (frame != 0) {
                    return fault(index, CAUSES[Operand::Number as usize]);
                }
                if op == Op::Catch && self.ops[index + 1] != Op::Uncatch {
                    return fault(index, "catch must be followed by uncatch");
                }
            }
        }
        Ok(end)
    }

    /// Where the first definition after `index` starts, or else the code ends.
    fn end_of(&self, index: usize) -> usize {
        let rest = self.ops[index + 1..].iter().position(|&op| op == Op::Enter);
        rest.map_or(self.len(), |n| index + 1 + n)
    }
}
