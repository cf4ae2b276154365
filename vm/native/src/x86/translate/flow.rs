//! Branches and loops.

use glider_image::Op;

use super::joins::seat;
use super::translator::{Hint, Route, Translator};
use crate::plan::guard::Guard;
use crate::plan::inline::{Action, Node, Place};
use crate::x86::deopt::Cause;
use crate::x86::encode::asm;
use crate::x86::operands::{Alu, Class, Cond, Operand, SCRATCH};
use crate::x86::state::StackId::{self, Data, Return};
use crate::x86::state::{Item, State, Value};

/// How many nodes a jump looks ahead for a branch that it can decide itself.
const LOOKAHEAD: usize = 12;

/// A loop is unrolled while its further copies have at most so many nodes, and at most so often.
/// One with branches gains less, and more copies of those are predicted worse.
const STRAIGHT_UNROLLING: (usize, usize) = (160, 7);
const BRANCHING_UNROLLING: (usize, usize) = (48, 3);

/// The outcome of a conditional instruction that leads to a place. The other one runs on.
#[derive(Clone, Copy)]
pub(super) enum Way {
    Taken(Place),
    NotTaken(Place),
}

impl Translator<'_> {
    pub(super) fn jump(&mut self, to: Place) {
        let is_next = self.positions[to] == self.position + 1;
        let is_alone = is_next && self.junctions[to].arrivals.is_empty();
        if !is_alone && !self.try_shortcut(to) {
            self.go(to);
        }
    }

    /// If the flag on top is tested right after `to`, test it here, where more is known about it.
    fn try_shortcut(&mut self, to: Place) -> bool {
        let (nodes, here) = (&self.job.plan.nodes, self.position);
        if self.positions[to] < here || self.junctions[to].head.is_some() {
            return false;
        }
        let (mut at, mut between) = (self.positions[to], Vec::new());
        for _ in 0..LOOKAHEAD {
            match nodes[at].action {
                Action::Place(_) => {}
                Action::Jump(to) if self.positions[to] > at => at = self.positions[to] - 1,
                Action::Return { .. } => between.push(at),
                Action::Plain(instr) if matches!(instr.op, Op::ZeroEqual | Op::ZeroNotEqual) => {
                    between.push(at)
                }
                Action::Branch {
                    op: Op::BranchZero,
                    to,
                    next,
                } => {
                    let skips_loop_head = (here..at).contains(&self.positions[to]);
                    if skips_loop_head
                        || !matches!(self.peek(0), Value::Const(_) | Value::Test { .. })
                    {
                        return false;
                    }
                    between.into_iter().chain([at]).for_each(|at| self.node(at));
                    if self.is_reachable {
                        self.go(next);
                    }
                    (self.position, self.ip) = (here, nodes[here].ip);
                    return true;
                }
                _ => return false,
            }
            at += 1;
        }
        false
    }

    /// If the node at `position` is the `loop` of a short loop, go on with another copy of the loop instead.
    pub(super) fn try_unroll(&mut self, position: usize) -> bool {
        let nodes = &self.job.plan.nodes;
        let Action::Branch {
            op: op @ (Op::Loop | Op::PlusLoop),
            to,
            next,
        } = nodes[position].action
        else {
            return false;
        };
        let (head, copies) = (self.positions[to], self.junctions[to].unrolled + 1);
        let Some(body) = nodes.get(head + 1..position) else {
            return false;
        };
        let is_branch = |node: &Node| matches!(node.action, Action::Branch { .. });
        let (most_nodes, most_copies) = match body.iter().any(is_branch) {
            true => BRANCHING_UNROLLING,
            false => STRAIGHT_UNROLLING,
        };
        let is_short = copies <= most_copies && copies * (position - head) <= most_nodes;
        let is_slow = |node: &Node| match node.action {
            Action::Plain(instr) => instr.op.is_call() || instr.op == Op::Host,
            Action::LoopHead { .. } | Action::Call { .. } | Action::Handle { .. } => true,
            action => matches!(action, Action::Direct(..) | Action::Function(..)),
        };
        if !is_short || !self.is_reachable || self.job.is_metered || body.iter().any(is_slow) {
            return false;
        }
        self.begin(position);
        self.branch(op, Way::NotTaken(next));
        (self.position, self.junctions[to].unrolled) = (head, copies);
        true
    }

    pub(super) fn go(&mut self, to: Place) {
        self.settle_tests();
        if self.junctions[to].head.is_some() {
            self.loop_back(to);
        } else {
            let route = Route::Jump(self.code.chunk());
            self.junctions[to]
                .arrivals
                .push((route, std::mem::take(&mut self.state)));
            self.code.open();
        }
        self.is_reachable = false;
    }

    /// Branch by the flags, on which the instruction's jump is taken if `cond`. No item may be a test.
    pub(super) fn go_if(&mut self, cond: Cond, way: Way) {
        let (cond, to) = match way {
            Way::Taken(to) => (cond, to),
            Way::NotTaken(to) => (!cond, to),
        };
        let label = self.code.label();
        if self.junctions[to].head.is_some() {
            let state = self.state.clone();
            self.code.jump_if(!cond, label);
            self.loop_back(to);
            self.code.bind(label);
            self.state = state;
        } else {
            self.code.jump_if(cond, label);
            self.junctions[to]
                .arrivals
                .push((Route::Branch(label), self.state.clone()));
        }
    }

    /// Branch by `flag`, a constant or a test with pinned registers.
    fn go_on(&mut self, flag: Value, way: Way) {
        match (flag, way) {
            (Value::Test { test, .. }, _) => {
                self.settle_tests();
                self.code.test(test);
                self.go_if(test.cond, way);
            }
            (Value::Const(0), Way::NotTaken(to)) => self.go(to),
            (Value::Const(0), _) | (_, Way::NotTaken(_)) => {}
            (_, Way::Taken(to)) => self.go(to),
        }
    }

    pub(super) fn branch(&mut self, op: Op, way: Way) {
        self.check_stacks(op.effects());
        match op {
            Op::BranchZero => {
                let flag = self.test_against_zero(0, Cond::Equal);
                self.drop(1);
                self.go_on(flag, way);
            }
            Op::QuestionDup => {
                let flag = self.test_against_zero(0, Cond::NotEqual);
                self.go_on(flag, way);
                *self.state[Data].get_mut(0) = Item::new(Value::Const(0));
            }
            Op::QuestionDo => {
                self.move_to_return_stack([1, 0]);
                let flag = self.compare_counter(Cond::Equal);
                self.go_on(flag, way);
            }
            Op::Loop | Op::PlusLoop if self.try_bounded_step(op, way) => {}
            Op::Loop if self.try_count_later(way) => {}
            Op::Loop => {
                self.count(Operand::Imm(1));
                let flag = self.compare_counter(Cond::NotEqual);
                self.go_on(flag, way);
            }
            _ => self.plus_loop(way),
        }
    }

    /// The flag of comparing a loop's index with its limit, for equality.
    fn compare_counter(&mut self, cond: Cond) -> Value {
        self.pinned = 0;
        match [0, 1].map(|n| self.state[Return].get(n).value) {
            [Value::Const(index), Value::Const(limit)] => {
                Value::Const(-i64::from(cond.holds(index, limit)))
            }
            [Value::Const(_), _] => {
                Value::flag(cond, self.item_reg(Return, 1), self.item_operand(Return, 0))
            }
            _ => Value::flag(cond, self.item_reg(Return, 0), self.item_operand(Return, 1)),
        }
    }

    /// In an unrolled loop with a constant limit, the additions to the index wait for the last copy.
    fn try_count_later(&mut self, way: Way) -> bool {
        let items = [0, 1].map(|n| self.state[Return].get(n).value);
        if let (
            Way::NotTaken(_),
            [
                Value::Linear {
                    reg,
                    shift: 0,
                    offset,
                },
                Value::Const(limit),
            ],
        ) = (way, items)
            && let Some(offset) = offset.checked_add(1)
            && let Ok(last) = i32::try_from(limit.wrapping_sub(offset.into()))
        {
            let next = Value::Linear {
                reg,
                shift: 0,
                offset,
            };
            *self.state[Return].get_mut(0) = Item::new(next);
            self.pin(next);
            self.go_on(Value::flag(Cond::NotEqual, reg, Operand::Imm(last)), way);
            return true;
        }
        false
    }

    /// Add to a loop's index.
    fn count(&mut self, step: Operand) {
        let index = self.item_reg(Return, 0);
        self.state[Return].drop(1);
        let next = self.reuse(index);
        self.code.copy(next, index);
        self.code.alu(Alu::Add, next, step);
        self.state[Return].push(Value::of(next));
    }

    fn plus_loop(&mut self, way: Way) {
        self.settle_tests();
        let (step, limit) = (self.operand(0), self.item_operand(Return, 1));
        let index = self.item_reg(Return, 0);
        self.drop(1);
        self.state[Return].drop(1);
        let is_operand = [step, limit].contains(&Operand::Reg(index));
        let next = if is_operand {
            self.fresh()
        } else {
            self.reuse(index)
        };
        let stays = match step {
            // After crossing, the index is within one step of the limit.
            Operand::Imm(n) => {
                self.code.sum(next, index, step);
                self.code.difference(SCRATCH, next, limit);
                self.code.compare(SCRATCH, step);
                if n < 0 { Cond::Below } else { Cond::AboveEqual }
            }
            // With its sign flipped, the distance from the limit overflows when it crosses.
            Operand::Reg(_) => {
                self.code.difference(SCRATCH, index, limit);
                self.code.sum(next, index, step);
                asm!(self.code; btc rax, 63);
                self.code.alu(Alu::Add, SCRATCH, step);
                Cond::NoOverflow
            }
        };
        self.state[Return].push(Value::of(next));
        self.go_if(stays, way);
    }

    /// Join the paths that arrive at a place.
    pub(super) fn place(&mut self, place: Place) {
        if self.junctions[place].arrivals.is_empty() {
            return;
        }
        if self.is_reachable && !self.try_shortcut(place) {
            self.go(place);
        }
        let arrivals = std::mem::take(&mut self.junctions[place].arrivals);
        // A branch needs a detour for any change of state, so a branch is the model if there is one.
        let rank = |(route, state): &&(Route, State)| {
            (matches!(route, Route::Branch(_)), state.regs().count_ones())
        };
        let Some((_, model)) = arrivals.iter().max_by_key(rank) else {
            return;
        };
        let states: Vec<_> = arrivals.iter().map(|(_, state)| state).collect();
        let common = self.common_state(model, &states);

        let (label, mut labels) = (self.code.label(), Vec::new());
        for (route, state) in arrivals {
            self.state = state;
            match route {
                Route::Jump(chunk) => self.code.resume(chunk),
                Route::Branch(branch) if self.is_conforming(&common) => {
                    labels.push(branch);
                    continue;
                }
                Route::Branch(branch) => {
                    self.code.open_cold();
                    self.code.bind(branch);
                }
            }
            self.conform(&common);
            self.code.jump(label);
        }
        self.code.open();
        labels
            .into_iter()
            .chain([label])
            .for_each(|label| self.code.bind(label));
        (self.state, self.is_reachable) = (common, true);
        self.forget_registers();
    }

    fn is_conforming(&self, goal: &State) -> bool {
        StackId::ALL.into_iter().all(|which| {
            let (held, wanted) = (&self.state[which], &goal[which]);
            let fits = |n| {
                let (held, wanted) = (held.get(n), wanted.get(n));
                (wanted.dirty || !held.dirty)
                    && (wanted.value == held.value || wanted == Item::HOME)
            };
            held.top == wanted.top && (0..held.followed.len().max(wanted.followed.len())).all(fits)
        })
    }

    pub(super) fn loop_head(&mut self, place: Place, is_own: bool) {
        self.place(place);
        if self.is_reachable {
            self.settle_tests();
        } else {
            self.state = State::default();
        }
        let head = self.head_state(place);
        let unbounded = Cause::FailedGuard(self.ip, Guard::Bounded);
        if self.is_reachable {
            self.verify(&head, Cause::Unusual);
            self.conform(&head);
            self.verify_bounds(&head, unbounded);
        }
        let label = self.code.label();
        if is_own {
            let (entry, chunk) = (self.code.label(), self.code.chunk());
            self.entries.push((self.ip, entry));
            self.code.open_cold();
            self.code.bind(entry);
            self.state = State::at_call();
            self.verify(&head, Cause::Unusual);
            self.conform(&head);
            self.verify_bounds(&head, unbounded);
            self.code.jump(label);
            self.code.resume(chunk);
        }
        self.code.bind_loop(label);
        self.junctions[place].head = Some((label, head.clone()));
        (self.state, self.is_reachable) = (head, true);
        self.forget_registers();
    }

    /// The state for a loop head: what the loop asked for, or at first what the way in has.
    fn head_state(&mut self, place: Place) -> State {
        let mut head = self.state.clone();
        let mut held = Vec::new();
        for which in [Return, Data, StackId::Locals, StackId::Floats] {
            let hint = self.hints[place].map(|hints| hints[which as usize]);
            let hinted = hint.map_or(0, |hint| u64::BITS - hint.held.leading_zeros());
            for n in 0..head[which].followed.len().max(hinted as usize) {
                let item = head[which].get_mut(n);
                let has = |set: fn(Hint) -> u64| hint.map(|hint| set(hint) >> n & 1 == 1);
                item.dirty = has(|hint| hint.dirty).unwrap_or(item.dirty);
                item.is_bounded &= has(|hint| hint.unbounded) != Some(true);
                match item.value {
                    Value::Const(_) if has(|hint| hint.varying) != Some(true) => {}
                    _ if has(|hint| hint.evicted) == Some(true) => *item = Item::HOME,
                    value if has(|hint| hint.held).unwrap_or(value != Value::Home) => {
                        let is_float = has(|hint| hint.floats) == Some(true);
                        held.push((which, n, Class::Float.vacant(0).filter(|_| is_float)));
                    }
                    _ => *item = Item::HOME,
                }
            }
            let stack = &mut head[which];
            match hint {
                Some(Hint {
                    is_uneven: true, ..
                }) => stack.lose_depth(self.tick()),
                Some(hint) => {
                    (stack.depth, stack.room) =
                        (stack.depth.max(hint.depth), stack.room.max(hint.room))
                }
                None => {}
            }
        }
        seat(&mut head, &held, 0);
        let is_lost =
            self.hints[place].is_some_and(|hints| hints[Return as usize].unbounded & 1 != 0);
        if !is_lost && head[Return].get(0).value.as_reg().is_some() && self.walks_memory(place) {
            head[Return].depth = head[Return].depth.max(2);
            head[Return].get_mut(0).is_bounded = true;
        }
        head
    }

    /// Jump back to a loop head, and pay for the step.
    fn loop_back(&mut self, to: Place) {
        let Some((label, head)) = self.junctions[to].head.clone() else {
            return;
        };
        self.note_hints(to, &head);
        self.ip = self.job.plan.nodes[self.positions[to]].ip;
        self.verify(&head, Cause::Unpaid);
        self.conform(&head);
        self.verify_bounds(&head, Cause::Unpaid);
        self.state = head;
        self.pay_and_jump(label);
    }

    fn note_hints(&mut self, place: Place, head: &State) {
        let is_first_jump = !std::mem::replace(&mut self.junctions[place].has_looped, true);
        self.is_unsettled |= self.hints[place].is_none();
        for (which, hint) in StackId::ALL
            .into_iter()
            .zip(self.hints[place].get_or_insert_default())
        {
            let (head, now, before) = (&head[which], &self.state[which], *hint);
            if is_first_jump {
                *hint = Hint {
                    held: 0,
                    dirty: 0,
                    floats: 0,
                    depth: now.depth,
                    room: now.room,
                    ..before
                };
            }
            for (n, item) in now.items() {
                hint.held |= u64::from(item.value != Value::Home) << n;
                hint.dirty |= u64::from(item.dirty) << n;
                hint.floats |=
                    u64::from(item.value.as_reg().map(Class::of) == Some(Class::Float)) << n;
            }
            for (n, item) in head.items() {
                let has_changed = now.get(n).value != item.value;
                let is_constant = matches!(item.value, Value::Const(_));
                let is_evicted = has_changed && !is_constant && now.get(n).value == Value::Home;
                hint.varying |= u64::from(has_changed && is_constant) << n;
                hint.evicted |= u64::from(is_evicted) << n;
                hint.unbounded |= u64::from(item.is_bounded && !now.get(n).is_bounded) << n;
            }
            hint.is_uneven |= now.level != head.level;
            (hint.depth, hint.room) = (hint.depth.min(now.depth), hint.room.min(now.room));
            let lasting =
                |hint: &Hint| (hint.varying, hint.evicted, hint.unbounded, hint.is_uneven);
            self.is_unsettled |= lasting(hint) != lasting(&before);
        }
    }
}
