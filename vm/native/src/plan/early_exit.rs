//! Definitions that start with a test, and return at once on one of its outcomes.
//!
//! That is how a recursion ends, so half of its calls or more go this way. Partial inlining puts
//! the test and the early exit into the caller, and calls the definition only for the other outcome.

use glider_image::{Instr, Op, Operand};

/// The most instructions that the test may have, and the most after it.
const MAX_LENGTH: usize = 8;

pub struct EarlyExit {
    /// The position of the test's branch. The test changes nothing, so the definition may repeat it.
    pub branch: usize,
    /// Whether the early exit is the one on which the branch is taken.
    pub is_taken: bool,
    /// The positions of its instructions, up to the `exit`.
    pub rest: Vec<usize>,
}

impl EarlyExit {
    pub fn of(body: &[Instr]) -> Option<EarlyExit> {
        let branch = opening_test(body)?;
        let ways = [(false, branch + 1), (true, ahead(body, branch)?)];
        ways.into_iter().find_map(|(is_taken, start)| {
            let rest = way_out(body, start)?;
            Some(EarlyExit {
                branch,
                is_taken,
                rest,
            })
        })
    }
}

/// The position of the first branch, if all before it only computes its flag from copies of items.
fn opening_test(body: &[Instr]) -> Option<usize> {
    use Op::*;
    let mut own_items = 0;
    for (at, instr) in body.iter().enumerate().take(MAX_LENGTH) {
        let effect = instr.effects().data;
        match instr.op {
            Enter if instr.operand == 0 => {}
            Lit | Dup | Over | TwoDup => {}
            BranchZero => return (own_items == 1).then_some(at),
            Fetch | CFetch | Add | Sub | And | Or | Equal | NotEqual | Less | Greater
            | LessEqual | GreaterEqual | ULess | UGreater | ZeroEqual | ZeroNotEqual | ZeroLess
                if effect.takes <= own_items => {}
            _ => return None,
        }
        own_items += effect.growth();
    }
    None
}

/// Where the branch at `at` leads, if that is forward.
fn ahead(body: &[Instr], at: usize) -> Option<usize> {
    (body[at].operand > 0).then(|| at + body[at].operand as usize)
}

/// The positions of the instructions from `at` to an `exit`, if they are few and call nothing.
fn way_out(body: &[Instr], mut at: usize) -> Option<Vec<usize>> {
    let mut way = Vec::new();
    for _ in 0..MAX_LENGTH {
        let op = body[at].op;
        match (op, op.operand()) {
            (Op::Exit, _) => return Some([way, vec![at]].concat()),
            (Op::Branch, _) => at = ahead(body, at)?,
            (_, Operand::None | Operand::Number) if !op.is_call() && !op.is_final() => {
                way.push(at);
                at += 1;
            }
            _ => return None,
        }
    }
    None
}
