//! Moving items between their cells and registers.
//!
//! A register never changes while an item refers to it. Those that a node has been given are pinned
//! until the next node.

use super::translator::{Known, Translator};
use crate::x86::operands::{Class, Mem, Operand, Reg, SCRATCH, Width, XMM};
use crate::x86::state::{Item, StackId, Value};

impl Translator<'_> {
    pub(super) fn known(&mut self, reg: Reg) -> &mut Known {
        &mut self.known[usize::from(reg)]
    }

    pub(super) fn forget_registers(&mut self) {
        self.known = self.known.map(|Known { last_use, .. }| Known {
            last_use,
            ..Known::default()
        });
    }

    /// Forget which registers hold what certain cells do.
    pub(super) fn forget_sources(&mut self, is_stale: impl Fn(Mem) -> bool) {
        for known in &mut self.known[..usize::from(XMM)] {
            known.source.take_if(|source| is_stale(*source));
        }
    }

    pub(super) fn pin(&mut self, value: Value) {
        let (mut regs, now) = (value.regs(), self.tick());
        self.pinned |= regs;
        while regs != 0 {
            self.known(regs.trailing_zeros() as Reg).last_use = now;
            regs &= regs - 1;
        }
    }

    /// Take `reg` for a new number.
    pub(super) fn claim(&mut self, reg: Reg) -> Reg {
        *self.known(reg) = Known::default();
        self.forget_sources(|source| source.index == Some(reg));
        self.pin(Value::of(reg));
        reg
    }

    /// A register that holds nothing. This may overwrite the flags and the scratch register.
    pub(super) fn fresh(&mut self) -> Reg {
        self.fresh_of(Class::General)
    }

    pub(super) fn fresh_of(&mut self, class: Class) -> Reg {
        let reg = class
            .vacant(self.state.regs() | self.pinned)
            .unwrap_or_else(|| {
                let loose = class.items().filter(|reg| self.pinned & 1 << reg == 0);
                let oldest = loose.min_by_key(|&reg| self.known[usize::from(reg)].last_use);
                let reg = oldest.expect("no node works with all the registers");
                self.send_home_if(|value| value.regs() & 1 << reg != 0);
                reg
            });
        self.claim(reg)
    }

    pub(super) fn is_spare(&self, reg: Reg) -> bool {
        self.state.regs() & 1 << reg == 0
    }

    /// A register for a result: the operand `reg` if no item needs it any more.
    pub(super) fn reuse(&mut self, reg: Reg) -> Reg {
        if self.is_spare(reg) {
            self.claim(reg)
        } else {
            self.fresh_of(Class::of(reg))
        }
    }

    /// Put a value that is not at home into a register. Only a test changes the flags.
    pub(super) fn compute(&mut self, to: Reg, value: Value) {
        match value {
            Value::Home => unreachable!("an item at home is loaded, not computed"),
            _ if Class::of(to) == Class::Float && value.as_reg().is_none() => {
                // The scratch register may be in use, so it waits in that for floats.
                self.code.copy(XMM, SCRATCH);
                self.compute(SCRATCH, value);
                self.code.copy(to, SCRATCH);
                self.code.copy(SCRATCH, XMM);
            }
            Value::Const(n) => self.code.constant(to, n),
            Value::Linear { reg, shift, offset } => self.code.linear(to, reg, shift, offset),
            Value::Test { test, truth } => self.code.flag(to, test, truth),
        }
    }

    /// The value as an operand, in the scratch register if need be.
    pub(super) fn scratch_operand(&mut self, value: Value) -> Operand {
        match (value, value.as_reg()) {
            (_, Some(reg)) => Operand::Reg(reg),
            (Value::Const(n), _) if let Ok(n) = i32::try_from(n) => Operand::Imm(n),
            _ => {
                self.compute(SCRATCH, value);
                Operand::Reg(SCRATCH)
            }
        }
    }

    pub(super) fn write(&mut self, width: Width, memory: Mem, value: Value) {
        let operand = self.scratch_operand(value);
        self.code.store(width, memory, operand);
    }

    /// Bring an item's cell up to date.
    pub(super) fn clean(&mut self, which: StackId, n: usize) {
        if let Item {
            value, dirty: true, ..
        } = self.state[which].get(n)
        {
            self.write(Width::Cell, self.state.home(which, n), value);
            self.state[which].get_mut(n).dirty = false;
        }
    }

    pub(super) fn clean_stack(&mut self, which: StackId) {
        for n in 0..self.state[which].followed.len() {
            self.clean(which, n);
        }
    }

    pub(super) fn send_home_if(&mut self, is_chosen: impl Fn(Value) -> bool) {
        for which in StackId::ALL {
            for n in 0..self.state[which].followed.len() {
                if is_chosen(self.state[which].get(n).value) {
                    self.clean(which, n);
                    *self.state[which].get_mut(n) = Item::HOME;
                }
            }
        }
    }

    pub(super) fn limit_items(&mut self) {
        for which in StackId::ALL {
            while self.state[which].followed.len() > which.max_items() {
                self.clean(which, self.state[which].followed.len() - 1);
                self.state[which].followed.remove(0);
            }
        }
    }

    /// An item's value, loaded into a register of `class` if it is at home.
    pub(super) fn item_preferring(&mut self, class: Class, which: StackId, n: usize) -> Value {
        let mut value = self.state[which].get(n).value;
        if value == Value::Home {
            let reg = self.fresh_of(class);
            self.code.load(Width::Cell, reg, self.state.home(which, n));
            value = Value::of(reg);
            self.state[which].get_mut(n).value = value;
        }
        self.pin(value);
        value
    }

    /// An item's value, in a form that the data stack can take.
    pub(super) fn item(&mut self, which: StackId, n: usize) -> Value {
        let value = self.item_preferring(Class::General, which, n);
        let Some(float @ XMM..) = value.as_reg() else {
            return value;
        };
        let reg = self.fresh();
        self.code.copy(reg, float);
        Value::of(reg)
    }

    /// An item in a register of its own. Values that were had from [`Self::item`] stay valid.
    pub(super) fn item_reg(&mut self, which: StackId, n: usize) -> Reg {
        let pinned = self.pinned;
        let value = self.item(which, n);
        if let Some(reg) = value.as_reg() {
            return reg;
        }
        let others = self.state.all_items().filter(|item| item.value != value);
        let needed = others.fold(pinned, |regs, item| regs | item.value.regs());
        let reg = match Class::General.vacant(!value.regs() | needed) {
            Some(own) => self.claim(own),
            None => self.fresh(),
        };
        self.compute(reg, value);
        self.pinned = pinned | 1 << reg;
        if value.regs() != 0 {
            for item in self
                .state
                .all_items_mut()
                .filter(|item| item.value == value)
            {
                item.value = Value::of(reg);
            }
        }
        reg
    }

    pub(super) fn item_operand(&mut self, which: StackId, n: usize) -> Operand {
        match self.state[which].get(n).value {
            Value::Const(n) if let Ok(n) = i32::try_from(n) => Operand::Imm(n),
            _ => Operand::Reg(self.item_reg(which, n)),
        }
    }

    /// How the data item `n` places down is held, without loading it.
    pub(super) fn peek(&self, n: usize) -> Value {
        self.state[StackId::Data].get(n).value
    }

    pub(super) fn value(&mut self, n: usize) -> Value {
        self.item(StackId::Data, n)
    }

    pub(super) fn reg(&mut self, n: usize) -> Reg {
        self.item_reg(StackId::Data, n)
    }

    pub(super) fn operand(&mut self, n: usize) -> Operand {
        self.item_operand(StackId::Data, n)
    }

    /// A data item as a register, a shift and an offset.
    pub(super) fn linear(&mut self, n: usize) -> (Reg, u8, i32) {
        match self.peek(n) {
            Value::Linear { reg, shift, offset } => {
                self.pin(Value::of(reg));
                (reg, shift, offset)
            }
            _ => (self.reg(n), 0, 0),
        }
    }

    pub(super) fn drop(&mut self, count: usize) {
        self.state[StackId::Data].drop(count);
    }

    pub(super) fn push(&mut self, value: Value) {
        self.state[StackId::Data].push(value);
    }

    pub(super) fn push_constant(&mut self, n: i64) {
        self.push(Value::Const(n));
    }

    /// Replace the top `count` data items by one.
    pub(super) fn replace(&mut self, count: usize, value: Value) {
        self.drop(count);
        self.push(value);
    }
}
