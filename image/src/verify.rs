//! The rules that a definition must keep.
//!
//! Control cannot run off a definition or branch out of it, calls land on definitions, and locals lie
//! in their frame. Stack depths, addresses and return cells depend on data, so the VM checks those
//! as it runs.

use crate::isa::{Instr, Op, Operand};
use crate::layout::{MAX_CODE, MAX_FRAME};

/// Why code was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("instruction {index}: {cause}")]
pub struct CodeError {
    index: usize,
    cause: &'static str,
}

pub(crate) fn fault<T>(index: usize, cause: &'static str) -> Result<T, CodeError> {
    Err(CodeError { index, cause })
}

/// Check a definition whose place is at `start`. It may call `imports` host words, itself, and each
/// earlier instruction that `is_entry`.
pub(crate) fn verify(
    definition: &[Instr],
    start: usize,
    imports: usize,
    is_entry: impl Fn(usize) -> bool,
) -> Result<(), CodeError> {
    let frame = match definition.first() {
        Some(first) if first.op == Op::Enter => first.operand,
        _ => return fault(start, "a definition must start with enter"),
    };
    let (length, last) = (definition.len(), definition.len() - 1);
    if start + length > MAX_CODE {
        return fault(start, "code space is full");
    }
    if !(0..=MAX_FRAME).contains(&frame) {
        return fault(start, "too many locals");
    }
    if !definition[last].op.is_final() {
        return fault(start + last, "control runs off the end of a definition");
    }
    for (at, &Instr { op, operand }) in definition.iter().enumerate().skip(1) {
        // A negative operand becomes an index that is past any end.
        let index = operand as usize;
        let cause = match op.operand() {
            Operand::None if operand != 0 => "unexpected operand",
            Operand::Frame if op == Op::Enter => "enter inside a definition",
            Operand::Frame if operand != frame => "wrong frame size",
            Operand::Slot if !(0..frame).contains(&operand) => "no such local",
            Operand::Offset if !(1..length).contains(&at.wrapping_add(index)) => {
                "branch leaves its definition"
            }
            Operand::Target if index != start && !(index < start && is_entry(index)) => "bad call",
            Operand::Import if operand < 0 || index >= imports => "no such import",
            _ if op == Op::Tail && frame != 0 => "a tail call with locals",
            _ if op == Op::RPick && operand < 0 => "a negative depth",
            _ if op == Op::Catch && definition[at + 1].op != Op::Uncatch => {
                "catch must be followed by uncatch"
            }
            _ => continue,
        };
        return fault(start + at, cause);
    }
    Ok(())
}
