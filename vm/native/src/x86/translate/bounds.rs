//! Counted loops whose index is an address.
//!
//! Such a loop checks its whole range as it starts. From then on, the one comparison that finds its
//! end also keeps the index valid.

use glider_image::layout::{DATA_STACK, FLOAT_STACK};
use glider_image::{Instr, Op};

use super::flow::Way;
use super::memory::SPAN;
use super::translator::Translator;
use crate::plan::guard::Guard;
use crate::plan::inline::{Action, Place};
use crate::x86::deopt::Cause;
use crate::x86::operands::{Alu, Cond, Operand, SCRATCH, Width};
use crate::x86::state::StackId::{Data, Return};
use crate::x86::state::{State, Value};

/// With no larger step, an index cannot wrap round.
const MAX_STEP: i32 = i32::MAX;

fn is_access(instr: Instr) -> bool {
    (Op::Fetch as u8..=Op::TwoStore as u8).contains(&(instr.op as u8))
        || matches!(instr.op, Op::FFetch | Op::FStore)
}

impl Translator<'_> {
    /// Whether the loop with this head is a counted one, that reads or writes at its index.
    pub(super) fn walks_memory(&self, head: Place) -> bool {
        let (mut inner_loops, mut has_access) = (0, false);
        for pair in self.job.plan.nodes[self.positions[head]..].windows(2) {
            match (pair[0].action, pair[1].action) {
                (
                    _,
                    Action::Branch {
                        op: Op::Loop | Op::PlusLoop,
                        to,
                        ..
                    },
                ) => {
                    if to == head {
                        return has_access && self.may_assume(Guard::Bounded);
                    }
                    inner_loops -= 1;
                }
                (
                    _,
                    Action::Branch {
                        op: Op::QuestionDo, ..
                    },
                ) => inner_loops += 1,
                (Action::Plain(first), Action::LoopHead { .. }) if first.op == Op::TwoToR => {
                    inner_loops += 1;
                }
                (Action::Plain(first), Action::Plain(second)) if inner_loops == 0 => {
                    has_access |= first.op == Op::RFetch && is_access(second);
                }
                _ => {}
            }
        }
        false
    }

    /// Check the bounds that `head` takes for granted and the current state did not.
    /// The items must be where `head` has them already.
    pub(super) fn verify_bounds(&mut self, head: &State, cause: Cause) {
        let before = std::mem::replace(&mut self.state, head.clone());
        for (n, item) in head[Return].items() {
            if item.is_bounded && !before[Return].get(n).is_bounded {
                self.check_bounds(n, item.value, cause);
            }
        }
        self.state = before;
    }

    fn check_bounds(&mut self, n: usize, index: Value, cause: Cause) {
        let deopt = self.deopt(cause);
        let Some(index) = index.as_reg() else {
            return self.code.jump(deopt);
        };
        let limit = match self.state[Return].get(n + 1).value {
            Value::Home => {
                self.code
                    .load(Width::Cell, SCRATCH, self.state.home(Return, n + 1));
                SCRATCH
            }
            value => value.as_reg().unwrap_or_else(|| {
                self.compute(SCRATCH, value);
                SCRATCH
            }),
        };
        let (memory, chunk) = (self.job.memory.clone(), self.code.chunk());
        let (low, done) = (self.code.label(), self.code.label());
        self.code.compare(index, Operand::Reg(limit));
        self.code.jump_if(Cond::AboveEqual, deopt);
        let leave_if = |this: &mut Self, reg, cond, bound: i64, to| {
            this.code.compare(reg, Operand::Imm(bound as i32));
            this.code.jump_if(cond, to);
        };
        leave_if(self, limit, Cond::Above, memory.end - SPAN, deopt);
        leave_if(self, index, Cond::Below, FLOAT_STACK.end, low);
        self.code.bind(done);
        self.code.open_cold();
        self.code.bind(low);
        leave_if(self, limit, Cond::Above, DATA_STACK.start - SPAN, deopt);
        leave_if(self, index, Cond::Below, memory.start, deopt);
        self.code.jump(done);
        self.code.resume(chunk);
    }

    /// Do a `loop` or a `+loop`, if its index is bounded and it counts upwards.
    pub(super) fn try_bounded_step(&mut self, op: Op, way: Way) -> bool {
        let is_plus = op == Op::PlusLoop;
        let is_upward =
            !matches!(self.peek(0), Value::Const(n) if !(0..=MAX_STEP.into()).contains(&n));
        if !self.state[Return].get(0).is_bounded
            || is_plus && !(is_upward && self.may_assume(Guard::Bounded))
        {
            return false;
        }
        self.settle_tests();
        let step = if is_plus {
            self.operand(0)
        } else {
            Operand::Imm(1)
        };
        if let Operand::Reg(step) = step
            && self
                .known(step)
                .ceiling
                .is_none_or(|most| most > MAX_STEP as u64)
        {
            let deopt = self.guard(Guard::Bounded);
            self.code.compare(step, Operand::Imm(MAX_STEP));
            self.code.jump_if(Cond::Above, deopt);
            self.known(step).ceiling = Some(MAX_STEP as u64);
        }
        let (limit, index) = (self.item_operand(Return, 1), self.item_reg(Return, 0));
        self.state[Data].drop(is_plus.into());
        self.state[Return].drop(1);
        let next = self.reuse(index);
        self.code.copy(next, index);
        self.code.alu(Alu::Add, next, step);
        self.code.compare(next, limit);
        self.state[Return].push(Value::of(next));
        // The index is bounded only on the path that goes round again.
        let goes_back = matches!(way, Way::Taken(_));
        self.state[Return].get_mut(0).is_bounded = goes_back;
        self.go_if(Cond::Below, way);
        self.state[Return].get_mut(0).is_bounded = !goes_back;
        true
    }
}
