//! Code as the file has it: a byte per opcode, and four bytes per operand that is in use.
//!
//! It is read where it lies, so that a boot pays nothing for the definitions that never run.

use crate::contents::Contents;
use crate::isa::{Instr, Op, Operand};
use crate::verify::{CodeError, fault};

/// The opcodes from one mark to the next. They are few, as the compiler reads single instructions.
const STRIDE: usize = 16;
/// More operands than a stride can have.
const UNKNOWN: u32 = STRIDE as u32 + 1;

/// How many operands go with each byte as an opcode.
static OPERAND_COUNTS: [u32; 256] = {
    let (mut counts, mut code) = ([UNKNOWN; 256], 0);
    while code < Op::ALL.len() {
        counts[code] = !matches!(Op::ALL[code].operand(), Operand::None) as u32;
        code += 1;
    }
    counts
};

fn count_operands(opcodes: &[u8]) -> u32 {
    let count = |&code| OPERAND_COUNTS[usize::from(code)];
    opcodes.iter().map(count).sum()
}

/// Known opcodes with their operands. No other rule has been checked.
#[derive(Clone, Default)]
pub(crate) struct Stored {
    opcodes: Contents,
    operands: Contents,
    /// How many operands come before each stride of opcodes.
    marks: Vec<u32>,
    /// How many of the instructions are still in use.
    pub(crate) len: usize,
    /// How many host words they may call.
    pub(crate) imports: usize,
}

impl Stored {
    pub(crate) fn new(
        opcodes: Contents,
        operands: Contents,
        imports: usize,
    ) -> Result<Stored, CodeError> {
        let (len, mut total) = (opcodes.len(), 0);
        let mut marks = Vec::with_capacity(len.div_ceil(STRIDE));
        for stride in opcodes.chunks(STRIDE) {
            let count = count_operands(stride);
            if count >= UNKNOWN {
                let known = stride.iter().map_while(|&code| Op::from_code(code));
                return fault(marks.len() * STRIDE + known.count(), "unknown opcode");
            }
            marks.push(total);
            total += count;
        }
        if u64::from(total) * 4 != operands.len() as u64 {
            return fault(len, "operands do not match the opcodes");
        }
        if opcodes.first().is_some_and(|&code| code != Op::Enter as u8) {
            return fault(0, "a definition must start with enter");
        }
        Ok(Stored {
            opcodes,
            operands,
            marks,
            len,
            imports,
        })
    }

    #[inline]
    pub(crate) fn opcodes(&self) -> &[u8] {
        &self.opcodes[..self.len]
    }

    /// The instructions from `index` on, which must be that of one.
    pub(crate) fn starting_at(&self, index: usize) -> impl Iterator<Item = Instr> {
        let (before, rest) = self.opcodes().split_at(index);
        let in_stride = count_operands(&before[index - index % STRIDE..]);
        let first = self.marks[index / STRIDE] + in_stride;
        let mut operands = self.operands.as_chunks().0[first as usize..].iter();
        rest.iter().map_while(move |&code| {
            let op = Op::from_code(code)?;
            Some(match op.operand() {
                Operand::None => op.into(),
                _ => Instr::new(op, i32::from_le_bytes(*operands.next()?)),
            })
        })
    }
}

/// The opcodes and the operands of these instructions.
pub(crate) fn encode(instructions: impl Iterator<Item = Instr>) -> (Vec<u8>, Vec<u8>) {
    let (mut opcodes, mut operands) = (Vec::new(), Vec::new());
    for Instr { op, operand } in instructions {
        opcodes.push(op as u8);
        if op.operand() != Operand::None {
            operands.extend(operand.to_le_bytes());
        }
    }
    (opcodes, operands)
}
