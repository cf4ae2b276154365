//! Where paths meet: choosing one state for them all, and the code that brings each into it.

use glider_image::layout::CELL;

use super::translator::Translator;

use crate::x86::deopt::Cause;
use crate::x86::operands::{Alu, Class, Cond, Operand, Reg, RegSet, SCRATCH, Width, XMM};
use crate::x86::state::{Item, StackId, State, Value};

/// Give a register of its own to each of these items of `state`: the one it is in, or else the one
/// that it prefers, or else any of that class. Those that get none go home. `taken` are the registers of the rest.
pub(super) fn seat(state: &mut State, items: &[(StackId, usize, Option<Reg>)], mut taken: RegSet) {
    let mut seats = vec![None; items.len()];
    for round in 0..3 {
        for (seat, &(which, n, preferred)) in seats
            .iter_mut()
            .zip(items)
            .filter(|(seat, _)| seat.is_none())
        {
            let class = preferred.map_or(which.class(), Class::of);
            let suits = |reg: &Reg| Class::of(*reg) == class;
            let wanted = match (round, state[which].get(n).value) {
                (0, value) => value.as_reg().filter(suits),
                (1, Value::Linear { reg, .. }) if suits(&reg) && taken & 1 << reg == 0 => Some(reg),
                (1, _) => preferred,
                _ => class.vacant(taken),
            };
            *seat = wanted.filter(|reg| taken & 1 << reg == 0);
            taken |= seat.map_or(0, |reg| 1 << reg);
        }
    }
    for (seat, &(which, n, _)) in seats.into_iter().zip(items) {
        let item = state[which].get_mut(n);
        *item = seat.map_or(Item::HOME, |reg| Item {
            value: Value::of(reg),
            ..*item
        });
    }
}

impl Translator<'_> {
    /// A state that all of `paths` can be brought into, as near to `model` as may be.
    pub(super) fn common_state(&mut self, model: &State, paths: &[&State]) -> State {
        let mut common = model.clone();
        let (mut varying, mut taken) = (Vec::new(), 0);
        for which in StackId::ALL {
            let stacks = || paths.iter().map(|path| &path[which]);
            for (n, item) in model[which]
                .items()
                .filter(|(_, item)| item.value != Value::Home)
            {
                let alternatives = || stacks().map(|stack| stack.get(n));
                let shared = common[which].get_mut(n);
                shared.dirty = alternatives().any(|other| other.dirty);
                shared.is_bounded = alternatives().all(|other| other.is_bounded);
                if alternatives().all(|other| other.value == item.value) {
                    taken |= item.value.regs();
                } else if !shared.dirty && alternatives().any(|other| other == Item::HOME) {
                    *shared = Item::HOME;
                } else {
                    varying.push((
                        which,
                        n,
                        alternatives().find_map(|other| other.value.as_reg()),
                    ));
                }
            }
            let stack = &mut common[which];
            for other in stacks() {
                (stack.depth, stack.room) =
                    (stack.depth.min(other.depth), stack.room.min(other.room));
                if other.level != stack.level {
                    stack.level = (0, self.tick());
                }
            }
        }
        seat(&mut common, &varying, taken);
        common
    }

    /// Make the comparisons that items are still waiting for: no state at a junction has any.
    pub(super) fn settle_tests(&mut self) {
        let pinned = self.pinned;
        for which in StackId::ALL {
            for n in 0..self.state[which].followed.len() {
                if let Value::Test { .. } = self.state[which].get(n).value {
                    self.item_reg(which, n);
                    self.pinned = pinned;
                }
            }
        }
    }

    /// Check what `goal` takes for granted and the current state does not: depths and constants.
    pub(super) fn verify(&mut self, goal: &State, cause: Cause) {
        let mut deopt = None;
        let mut leave_if = |this: &mut Self, cond: Option<Cond>| {
            if let Some(cond) = cond {
                let deopt = *deopt.get_or_insert_with(|| this.deopt(cause));
                this.code.jump_if(cond, deopt);
            }
        };
        for which in StackId::ALL {
            let too_shallow = self.test_depth(which, goal[which].depth);
            leave_if(self, too_shallow);
            let too_full = self.test_room(which, goal[which].room);
            leave_if(self, too_full);
            for (n, item) in goal[which].items() {
                if let Value::Const(expected) = item.value {
                    let differs = self.test_constant(which, n, expected);
                    leave_if(self, differs);
                }
            }
        }
    }

    /// The condition for leaving, if an item is not known to be `expected`. No item moves.
    pub(super) fn test_constant(
        &mut self,
        which: StackId,
        n: usize,
        expected: i64,
    ) -> Option<Cond> {
        let (value, home) = (self.state[which].get(n).value, self.state.home(which, n));
        match (value, i32::try_from(expected)) {
            _ if value == Value::Const(expected) => return None,
            (Value::Home, Ok(expected)) => self.code.compare_memory(home, expected),
            (_, Ok(expected)) if let Some(reg @ ..XMM) = value.as_reg() => {
                self.code.compare(reg, Operand::Imm(expected));
            }
            _ => {
                match value {
                    Value::Home => self.code.load(Width::Cell, SCRATCH, home),
                    _ => self.compute(SCRATCH, value),
                }
                self.code.compare_scratch(expected);
            }
        }
        Some(Cond::NotEqual)
    }

    /// Move items and pointers to where `goal` has them. Its constants must be right, and an item
    /// that is not alone in a register there must be held in the same way here.
    pub(super) fn conform(&mut self, goal: &State) {
        let (mut moves, mut loads) = (Vec::new(), Vec::new());
        for which in StackId::ALL {
            for n in 0..self.state[which]
                .followed
                .len()
                .max(goal[which].followed.len())
            {
                let (wanted, held) = (goal[which].get(n), self.state[which].get(n).value);
                if !wanted.dirty {
                    self.clean(which, n);
                }
                match (wanted.value.as_reg(), held) {
                    (Some(reg), Value::Home) => loads.push((reg, self.state.home(which, n))),
                    (Some(reg), _) if held != wanted.value => moves.push((reg, held)),
                    _ => {}
                }
            }
        }
        self.move_all(moves);
        for (reg, home) in loads {
            self.code.load(Width::Cell, reg, home);
        }
        for which in StackId::ALL {
            let distance = (self.state[which].top - goal[which].top) * CELL as i32;
            if distance != 0 {
                self.code
                    .alu(Alu::Add, which.pointer(), Operand::Imm(distance));
            }
        }
    }

    /// Compute values into registers as if all at once. Only a single value may be a test.
    pub(super) fn move_all(&mut self, mut moves: Vec<(Reg, Value)>) {
        while !moves.is_empty() {
            let is_read = |reg: Reg| {
                moves
                    .iter()
                    .any(|&(to, value)| to != reg && value.regs() & 1 << reg != 0)
            };
            if let Some(ready) = moves.iter().position(|&(to, _)| !is_read(to)) {
                let (to, value) = moves.swap_remove(ready);
                self.compute(to, value);
                continue;
            }
            // Only cycles are left. Setting one register aside opens one of them.
            let blocked = moves[0].0;
            self.code.copy(SCRATCH, blocked);
            for (_, value) in &mut moves {
                if let Value::Linear { reg, .. } = value
                    && *reg == blocked
                {
                    *reg = SCRATCH;
                }
            }
        }
    }
}
