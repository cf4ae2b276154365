//! What the translator knows about the stacks at one point of the code.
//!
//! An item's home is its cell in the VM's memory. Its value may be known without looking there,
//! and then the cell may be out of date.

use std::ops::{Index, IndexMut, Range};

use glider_image::layout::{CELL, DATA_STACK, DICTIONARY, FLOAT_STACK, LOCALS_STACK, RETURN_STACK};

use super::operands::{
    BASE, Class, Cond, Mem, Operand, POINTERS, Reg, RegSet, RegisterFile, TOP, Test,
};

/// The most items of one stack that are followed. Where paths of different depth meet, that many
/// cells past the end of a stack may be read and written, so the gap there must hold them.
pub const MAX_ITEMS: usize = 60;
const MAX_FLOAT_ITEMS: usize = 24;
const _: () = assert!((MAX_ITEMS as i64) * CELL <= RETURN_STACK.start - DATA_STACK.end);
const _: () = assert!((MAX_FLOAT_ITEMS as i64) * CELL <= DICTIONARY - FLOAT_STACK.end);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum StackId {
    Data,
    Return,
    Locals,
    Floats,
}

impl StackId {
    pub const ALL: [StackId; 4] = [
        StackId::Data,
        StackId::Return,
        StackId::Locals,
        StackId::Floats,
    ];

    pub fn max_items(self) -> usize {
        if self == StackId::Floats {
            MAX_FLOAT_ITEMS
        } else {
            MAX_ITEMS
        }
    }

    /// The registers that suit its items. Locals may be in either class, and floats in general ones.
    pub fn class(self) -> Class {
        if self == StackId::Floats {
            Class::Float
        } else {
            Class::General
        }
    }

    pub fn pointer(self) -> Reg {
        POINTERS[self as usize]
    }

    pub fn extent(self) -> Range<i64> {
        [DATA_STACK, RETURN_STACK, LOCALS_STACK, FLOAT_STACK][self as usize].clone()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Value {
    /// Whatever the item's cell holds.
    Home,
    Const(i64),
    /// `(reg << shift) + offset`, which an address or a `lea` can take whole.
    Linear {
        reg: Reg,
        shift: u8,
        offset: i32,
    },
    /// A comparison that has not been made yet. It gives `truth` or zero.
    Test {
        test: Test,
        truth: i32,
    },
}

impl Value {
    pub fn of(reg: Reg) -> Value {
        Value::Linear {
            reg,
            shift: 0,
            offset: 0,
        }
    }

    pub fn flag(cond: Cond, left: Reg, right: Operand) -> Value {
        Value::Test {
            test: Test { cond, left, right },
            truth: -1,
        }
    }

    pub fn as_reg(self) -> Option<Reg> {
        match self {
            Value::Linear {
                reg,
                shift: 0,
                offset: 0,
            } => Some(reg),
            _ => None,
        }
    }

    /// The registers that the value needs, as a set of bits.
    pub fn regs(self) -> RegSet {
        match self {
            Value::Home | Value::Const(_) => 0,
            Value::Linear { reg, .. } => 1 << reg,
            Value::Test { test, .. } => match test.right {
                Operand::Reg(right) => 1 << test.left | 1 << right,
                Operand::Imm(_) => 1 << test.left,
            },
        }
    }

    /// The number that the value stands for, given the registers.
    #[inline]
    pub fn evaluate(self, regs: &RegisterFile) -> Option<i64> {
        let get = |reg: Reg| regs[usize::from(reg)];
        Some(match self {
            Value::Home => return None,
            Value::Const(n) => n,
            Value::Linear { reg, shift, offset } => (get(reg) << shift).wrapping_add(offset.into()),
            Value::Test { test, truth } => {
                let right = match test.right {
                    Operand::Reg(reg) => get(reg),
                    Operand::Imm(n) => n.into(),
                };
                i64::from(truth) * i64::from(test.cond.holds(get(test.left), right))
            }
        })
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Item {
    pub value: Value,
    /// Whether the cell is out of date.
    pub dirty: bool,
    /// Whether it is a loop's index, and all from it up to the limit under it are valid addresses.
    pub is_bounded: bool,
}

impl Item {
    pub const HOME: Item = Item {
        value: Value::Home,
        dirty: false,
        is_bounded: false,
    };

    /// An item whose cell does not hold it yet.
    pub fn new(value: Value) -> Item {
        Item {
            value,
            dirty: true,
            is_bounded: false,
        }
    }
}

#[derive(Clone, Default)]
pub struct Stack {
    /// The uppermost items, with the top last. Those below are at home.
    pub followed: Vec<Item>,
    /// How many cells the top lies above the address in the pointer register.
    pub top: i32,
    /// The stack holds at least this many items.
    pub depth: i32,
    /// It has room for at least this many more.
    pub room: i32,
    /// The growth since some earlier point, and a number for that point. Two states with the same
    /// level are probably equally deep; nothing but speed depends on that.
    pub level: (i32, usize),
}

impl Stack {
    /// The item `n` places below the top.
    pub fn get(&self, n: usize) -> Item {
        let index = self.followed.len().checked_sub(n + 1);
        index.map_or(Item::HOME, |index| self.followed[index])
    }

    pub fn get_mut(&mut self, n: usize) -> &mut Item {
        while self.followed.len() <= n {
            self.followed.insert(0, Item::HOME);
        }
        let index = self.followed.len() - 1 - n;
        &mut self.followed[index]
    }

    /// Each followed item, with its distance from the top.
    pub fn items(&self) -> impl Iterator<Item = (usize, Item)> {
        self.followed.iter().rev().copied().enumerate()
    }

    pub fn push(&mut self, value: Value) {
        self.followed.push(Item::new(value));
        self.top -= 1;
        self.grow(1);
    }

    pub fn drop(&mut self, count: usize) {
        self.followed
            .truncate(self.followed.len().saturating_sub(count));
        self.top += count as i32;
        self.grow(-(count as i32));
    }

    /// Note that the stack has become deeper by `count` items.
    pub fn grow(&mut self, count: i32) {
        self.depth = (self.depth + count).max(0);
        self.room = (self.room - count).max(0);
        self.level.0 += count;
    }

    /// Note that the stack may have any depth now.
    pub fn lose_depth(&mut self, point: usize) {
        (self.depth, self.room, self.level) = (0, 0, (0, point));
    }
}

#[derive(Clone, Default)]
pub struct State([Stack; 4]);

impl State {
    /// The state in which definitions are entered and left.
    pub fn at_call() -> State {
        let mut state = State::default();
        state[StackId::Data]
            .followed
            .push(Item::new(Value::of(TOP)));
        state
    }

    /// The cell of the item `n` places below the top.
    pub fn home(&self, which: StackId, n: usize) -> Mem {
        Mem::indexed(
            BASE,
            which.pointer(),
            0,
            (self[which].top + n as i32) * CELL as i32,
        )
    }

    pub fn all_items(&self) -> impl Iterator<Item = &Item> {
        self.0.iter().flat_map(|stack| &stack.followed)
    }

    pub fn all_items_mut(&mut self) -> impl Iterator<Item = &mut Item> {
        self.0.iter_mut().flat_map(|stack| &mut stack.followed)
    }

    /// The registers in use, as a set of bits.
    pub fn regs(&self) -> RegSet {
        self.all_items()
            .fold(0, |regs, item| regs | item.value.regs())
    }
}

impl Index<StackId> for State {
    type Output = Stack;

    fn index(&self, which: StackId) -> &Stack {
        &self.0[which as usize]
    }
}

impl IndexMut<StackId> for State {
    fn index_mut(&mut self, which: StackId) -> &mut Stack {
        &mut self.0[which as usize]
    }
}
