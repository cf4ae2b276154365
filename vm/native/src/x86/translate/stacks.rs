//! The checks on the stacks' depths, and the instructions that only move items.

use glider_image::layout::{CELL, DATA_STACK};
use glider_image::{Effects, Instr, Op};

use super::memory::SPAN;
use super::translator::{Checked, Translator};
use crate::plan::inline::{Action, Node};
use crate::x86::encode::asm;
use crate::x86::operands::{BASE, Class, Cond, Mem, Operand, Reg, SCRATCH, Shift, Width};
use crate::x86::state::StackId::{self, Data, Floats, Locals, Return};
use crate::x86::state::{Item, MAX_ITEMS, Value};

/// A check for room asks for this many cells more than it needs, to spare the next ones.
const SPARE_ROOM: i32 = 64;

/// For each node, how deep the straight code from there on reaches into the data stack.
pub(super) fn reach(nodes: &[Node]) -> Vec<i32> {
    let mut reach = vec![0; nodes.len() + 1];
    for (at, node) in nodes.iter().enumerate().rev() {
        let rest = reach[at + 1];
        let place = nodes.get(at + 1).map(|next| next.action);
        reach[at] = match node.action {
            Action::Plain(instr) => {
                let effect = instr.effects().data;
                let is_straight = !instr.op.is_call()
                    && !matches!(instr.op, Op::Host | Op::SpStore | Op::Throw | Op::Rethrow);
                effect.takes.max(if is_straight {
                    rest - effect.growth()
                } else {
                    0
                })
            }
            Action::Branch { op, .. } => op.effects().data.takes,
            Action::Jump(to) if matches!(place, Some(Action::Place(next)) if next == to) => rest,
            Action::Place(_) | Action::PushReturn | Action::Charge | Action::Return { .. } => rest,
            _ => 0,
        };
    }
    reach
}

impl Translator<'_> {
    /// Compare the stack's pointer with where it would be if the top were at `address`.
    fn compare_top(&mut self, which: StackId, address: i64) {
        let bound = address - i64::from(self.state[which].top) * CELL;
        self.code
            .compare(which.pointer(), Operand::Imm(bound as i32));
    }

    /// The condition for leaving, if the stack is not known to hold `depth` items.
    pub(super) fn test_depth(&mut self, which: StackId, depth: i32) -> Option<Cond> {
        (self.state[which].depth < depth).then(|| {
            self.compare_top(which, which.extent().end - i64::from(depth) * CELL);
            self.state[which].depth = depth;
            Cond::Above
        })
    }

    /// The condition for leaving, if the stack is not known to have `room` free cells.
    pub(super) fn test_room(&mut self, which: StackId, room: i32) -> Option<Cond> {
        (self.state[which].room < room).then(|| {
            self.compare_top(which, which.extent().start + i64::from(room) * CELL);
            self.state[which].room = room;
            Cond::Below
        })
    }

    pub(super) fn check_depth(&mut self, which: StackId, depth: i32) {
        if let Some(cond) = self.test_depth(which, depth) {
            self.deopt_if(cond);
        }
    }

    pub(super) fn check_room(&mut self, which: StackId, room: i32) {
        if self.state[which].room < room
            && let Some(cond) = self.test_room(which, room + SPARE_ROOM)
        {
            self.deopt_if(cond);
        }
    }

    pub(super) fn check_stacks(&mut self, effects: Effects) {
        if self.state[Data].depth < effects.data.takes {
            self.check_depth(Data, self.reach[self.position].max(effects.data.takes));
        }
        self.check_room(Data, effects.data.growth());
        self.check_depth(Return, effects.returns.takes);
        self.check_room(Return, effects.returns.growth());
        self.check_depth(Floats, effects.floats.takes);
        self.check_room(Floats, effects.floats.growth());
    }

    /// Replace the top `count` items by those that lay at these depths.
    pub(super) fn shuffle<const N: usize>(&mut self, count: usize, depths: [usize; N]) {
        let values = depths.map(|n| self.value(n));
        self.drop(count);
        values.into_iter().for_each(|value| self.push(value));
    }

    pub(super) fn copy<const N: usize>(&mut self, depths: [usize; N]) {
        self.shuffle(0, depths);
    }

    pub(super) fn move_to_return_stack<const N: usize>(&mut self, depths: [usize; N]) {
        let values = depths.map(|n| self.value(n));
        self.drop(N);
        values
            .into_iter()
            .for_each(|value| self.state[Return].push(value));
    }

    pub(super) fn fetch_item(&mut self, which: StackId, n: i32) {
        if n as usize >= MAX_ITEMS {
            return self.give_up();
        }
        self.check_depth(which, n + 1);
        let value = self.item(which, n as usize);
        if let Value::Linear { reg, shift, offset } = value
            && self.state[which].get(n as usize).is_bounded
        {
            self.known(reg).checked = Some(Checked {
                shift,
                offset,
                span: SPAN as i32,
            });
        }
        self.push(value);
    }

    pub(super) fn pick(&mut self) {
        if let Value::Const(n) = self.peek(0)
            && (0..MAX_ITEMS as i64 - 1).contains(&n)
        {
            self.check_depth(Data, n as i32 + 2);
            return self.shuffle(1, [n as usize + 1]);
        }
        let n = self.reg(0);
        self.clean_stack(Data);
        let second = (self.state[Data].top + 1) * CELL as i32;
        let pointer = Data.pointer();
        self.code
            .constant(SCRATCH, DATA_STACK.end - i64::from(second));
        asm!(self.code; sub rax, Rq(pointer));
        self.code.shift(
            Shift::Right,
            SCRATCH,
            SCRATCH,
            Operand::Imm(CELL.ilog2() as i32),
        );
        self.code.compare(n, Operand::Reg(SCRATCH));
        self.deopt_if(Cond::AboveEqual);
        self.drop(1);
        let result = self.reuse(n);
        self.code
            .address(SCRATCH, Mem::indexed(pointer, n, 3, second));
        self.code
            .load(Width::Cell, result, Mem::indexed(BASE, SCRATCH, 0, 0));
        self.push(Value::of(result));
    }

    /// Put the address of the item `n` places below the top into `reg`.
    pub(super) fn point_at(&mut self, reg: Reg, which: StackId, n: i32) {
        let offset = (self.state[which].top + n) * CELL as i32;
        self.code.linear(reg, which.pointer(), 0, offset);
    }

    pub(super) fn item_address(&mut self, which: StackId, n: i32) {
        let reg = self.fresh();
        self.point_at(reg, which, n);
        self.push(Value::of(reg));
    }

    pub(super) fn set_data_pointer(&mut self) {
        let address = self.reg(0);
        self.clean_stack(Data);
        self.code
            .linear(SCRATCH, address, 0, -DATA_STACK.start as i32);
        // Rotating puts the bits of a misaligned address on top, so one comparison does it all.
        let cells = ((DATA_STACK.end - DATA_STACK.start) / CELL) as i32;
        asm!(self.code; ror rax, 3; cmp rax, cells);
        self.deopt_if(Cond::Above);
        self.code.copy(Data.pointer(), address);
        self.state[Data] = Default::default();
        self.lose_depth(Data);
    }

    pub(super) fn lose_depth(&mut self, which: StackId) {
        let point = self.tick();
        self.state[which].lose_depth(point);
    }

    pub(super) fn make_frame(&mut self, slots: i32) {
        self.check_room(Locals, slots);
        (0..slots).for_each(|_| self.state[Locals].push(Value::Const(0)));
    }

    pub(super) fn store_local(&mut self, slot: i32) {
        self.check_depth(Locals, slot + 1);
        let value = self.value(0);
        self.drop(1);
        *self.state[Locals].get_mut(slot as usize) = Item::new(value);
    }

    /// A local whose address is used at once stays in its register.
    pub(super) fn local_address(&mut self, slot: i32) {
        let op = match self.job.plan.nodes[self.position + 1].action {
            Action::Plain(Instr {
                op: op @ (Op::Fetch | Op::Store | Op::FFetch | Op::FStore),
                ..
            }) => op,
            _ => return self.item_address(Locals, slot),
        };
        self.position += 1;
        match op {
            Op::Fetch => self.fetch_item(Locals, slot),
            Op::Store => {
                self.check_depth(Data, 1);
                self.store_local(slot);
            }
            Op::FFetch => {
                self.check_depth(Locals, slot + 1);
                self.check_room(Floats, 1);
                let value = self.item_preferring(Class::Float, Locals, slot as usize);
                self.push_float(value);
            }
            _ => {
                self.check_depth(Locals, slot + 1);
                self.check_depth(Floats, 1);
                let value = self.float_value(0);
                self.state[Floats].drop(1);
                *self.state[Locals].get_mut(slot as usize) = Item::new(value);
            }
        }
    }
}
