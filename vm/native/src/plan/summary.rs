//! What can be said about an instruction or a definition without running it.

use std::borrow::Cow;
use std::collections::BTreeMap;

use glider_image::{Code, Instr, Op, Operand};

use super::early_exit::EarlyExit;

/// A callee up to this weight is always inlined.
pub const LIGHT: usize = 14;
/// A definition with more locals or more instructions than this is left to the interpreter.
const MAX_FRAME: i32 = 48;
const MAX_LENGTH: usize = 5000;
/// The weight of a call that stays one.
const CALL_WEIGHT: usize = 4;
/// Callees further away than this are not looked into, which bounds the host's stack.
const MAX_NESTING: usize = 48;
/// Larger effects count as unknown, so that sums of them stay small.
const MAX_GROWTH: i32 = 32;

/// How a definition treats its caller's part of the return stack.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum ReturnStackUse {
    /// It leaves it and the locals alone, and returns to its caller.
    Balanced,
    /// So do its own instructions, but it calls code that may not.
    Unproven,
    /// It reaches into it.
    Escaping,
}

#[derive(Clone, Copy)]
pub struct Summary {
    /// By how many items the data stack has grown whenever the definition returns.
    pub growth: Option<i32>,
    pub return_use: ReturnStackUse,
    /// About how many instructions it has, with its light callees inlined.
    pub weight: usize,
    /// How many of its calls are of itself.
    pub recursions: usize,
    pub has_early_exit: bool,
    pub calls_escaping: bool,
    pub is_compilable: bool,
}

impl Summary {
    pub const UNKNOWN: Summary = Summary {
        growth: None,
        return_use: ReturnStackUse::Unproven,
        weight: MAX_LENGTH,
        recursions: 0,
        has_early_exit: false,
        calls_escaping: false,
        is_compilable: false,
    };

    pub fn is_inlinable(&self) -> bool {
        self.is_compilable && self.return_use != ReturnStackUse::Escaping && !self.calls_escaping
    }
}

/// The instructions of the definition that starts at `start`, unless they break a rule.
pub fn body(code: &Code, start: usize) -> Option<Cow<'_, [Instr]>> {
    code.verified(code.definition(start)?).ok()
}

/// The summaries made so far, by the start of their definition.
#[derive(Default)]
pub struct Summaries(BTreeMap<usize, Summary>);

/// The growth of the data stack, if it is known, and of the return stack since the `enter`.
type Heights = (Option<i32>, i32);

impl Summaries {
    pub fn of(&mut self, code: &Code, start: usize) -> Summary {
        self.nested(code, start, 0)
    }

    pub fn forget(&mut self, from: usize) {
        self.0.split_off(&from);
    }

    fn nested(&mut self, code: &Code, start: usize, nesting: usize) -> Summary {
        if let Some(&known) = self.0.get(&start) {
            return known;
        }
        if nesting > MAX_NESTING {
            return Summary::UNKNOWN;
        }
        let is_modest =
            |body: &Cow<[Instr]>| body.len() <= MAX_LENGTH && body[0].operand <= MAX_FRAME;
        let Some(body) = body(code, start).filter(is_modest) else {
            self.0.insert(start, Summary::UNKNOWN);
            return Summary::UNKNOWN;
        };
        let mut callee = |instr: &Instr| match instr.op {
            Op::Call | Op::Tail if instr.operand as usize != start => {
                Some(self.nested(code, instr.operand as usize, nesting + 1))
            }
            Op::Execute | Op::Catch => Some(Summary::UNKNOWN),
            _ => None,
        };
        let callees: Vec<_> = body.iter().map(&mut callee).collect();
        // The paths without recursion suggest a summary. It is right if all paths then bear it out.
        let mut summary = follow(&body, &callees, None);
        while body
            .iter()
            .any(|instr| instr.op.operand() == Operand::Target && instr.operand as usize == start)
        {
            let borne_out = follow(&body, &callees, Some(summary));
            let growth = summary
                .growth
                .filter(|_| borne_out.growth == summary.growth);
            let return_use = summary.return_use.max(borne_out.return_use);
            if (growth, return_use) == (summary.growth, summary.return_use) {
                break;
            }
            summary = Summary {
                growth,
                return_use,
                ..summary
            };
        }
        self.0.insert(start, summary);
        summary
    }
}

/// Follow every path through `body`. A path ends at a recursive call unless `own` describes it.
fn follow(body: &[Instr], callees: &[Option<Summary>], own: Option<Summary>) -> Summary {
    let mut return_use = ReturnStackUse::Balanced;
    let mut growths = Vec::new();
    let mut seen: Vec<Option<Heights>> = vec![None; body.len()];
    let mut pending = vec![(0, (Some(0), 0))];
    while let Some((at, (mut data, mut returns))) = pending.pop() {
        if let Some((known_data, known_returns)) = seen[at] {
            if known_returns != returns {
                return_use = ReturnStackUse::Escaping;
            }
            if known_data == data || known_data.is_none() {
                continue;
            }
            data = None;
        }
        seen[at] = Some((data, returns));
        let instr = body[at];
        let effects = instr.effects();
        let mut growth = Some(effects.data.growth());
        match instr.op {
            Op::Call | Op::Tail | Op::Execute | Op::Catch => {
                let Some(callee) = callees[at].or(own) else {
                    continue;
                };
                let limit = if instr.op == Op::Tail {
                    ReturnStackUse::Escaping
                } else {
                    ReturnStackUse::Unproven
                };
                return_use = return_use.max(callee.return_use.min(limit));
                growth = callee
                    .growth
                    .filter(|_| callee.return_use == ReturnStackUse::Balanced);
            }
            Op::Exit => {}
            Op::Try => {
                return_use = return_use.max(ReturnStackUse::Unproven);
                returns += 1;
            }
            Op::RpStore => return_use = ReturnStackUse::Escaping,
            Op::Host | Op::QuestionDup | Op::SpStore => growth = None,
            _ if effects.returns.takes > returns => return_use = ReturnStackUse::Escaping,
            _ => returns += effects.returns.growth(),
        }
        data = data.zip(growth).map(|(height, growth)| height + growth);
        if matches!(instr.op, Op::Exit | Op::Tail) {
            growths.push(data);
            if returns != 0 {
                return_use = ReturnStackUse::Escaping;
            }
        }
        if instr.op.operand() == Operand::Offset {
            pending.push((
                at.wrapping_add_signed(instr.operand as isize),
                (data, returns - i32::from(instr.op == Op::Try)),
            ));
        }
        if !instr.op.is_final() {
            pending.push((at + 1, (data, returns)));
        }
    }
    let agreed = growths
        .into_iter()
        .reduce(|a, b| a.filter(|_| a == b))
        .flatten();
    Summary {
        growth: agreed
            .filter(|growth| return_use == ReturnStackUse::Balanced && growth.abs() <= MAX_GROWTH),
        return_use,
        weight: body.iter().zip(callees).map(weight).sum::<usize>().max(1),
        recursions: body.iter().zip(callees).filter(is_recursion).count(),
        has_early_exit: EarlyExit::of(body).is_some(),
        calls_escaping: callees
            .iter()
            .flatten()
            .any(|callee| callee.return_use == ReturnStackUse::Escaping),
        is_compilable: true,
    }
}

fn is_recursion((instr, callee): &(&Instr, &Option<Summary>)) -> bool {
    instr.op.operand() == Operand::Target && callee.is_none()
}

fn weight((instr, callee): (&Instr, &Option<Summary>)) -> usize {
    match (instr.op, callee) {
        (Op::Enter | Op::Exit, _) => 0,
        (_, Some(callee)) if callee.weight <= LIGHT && callee.is_inlinable() => callee.weight,
        (Op::Call | Op::Tail | Op::Execute | Op::Catch | Op::Host, _) => CALL_WEIGHT,
        _ => 1,
    }
}
