//! The operands of x86-64 instructions, and the roles that the translator gives the registers.

use std::ops::Not;

/// A register by its number: the general ones, and from [`XMM`] on those for floats.
pub type Reg = u8;
/// A bit for each register.
pub type RegSet = u32;
/// What each register holds.
pub type RegisterFile = [i64; REGISTERS];

pub const REGISTERS: usize = 32;
/// `xmm0` is the scratch register for floats.
pub const XMM: Reg = 16;

/// `rax` holds nothing between two instructions of the VM.
pub const SCRATCH: Reg = 0;
pub const RDX: Reg = 2;
/// `rdi` carries the top of the data stack into and out of a definition.
pub const TOP: Reg = 7;
/// `rbx`, `rbp`, `r14` and `r12` hold the VM's addresses of the data, return, locals and float stacks.
pub const POINTERS: [Reg; 4] = [3, 5, 14, 12];
/// `r13` counts the steps that are paid for.
pub const FUEL: Reg = 13;
/// `r15` is the host's pointer for address 0.
pub const BASE: Reg = 15;
/// The registers that hold stack items.
const GENERAL_ITEMS: [Reg; 8] = [TOP, 6, 1, 8, 9, 10, 11, RDX];
const FLOAT_ITEMS: [Reg; 12] = [17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    General,
    Float,
}

impl Class {
    pub fn of(reg: Reg) -> Class {
        if reg < XMM {
            Class::General
        } else {
            Class::Float
        }
    }

    /// The registers of this class that may hold items.
    pub fn items(self) -> impl Iterator<Item = Reg> {
        match self {
            Class::General => GENERAL_ITEMS.iter().copied(),
            Class::Float => FLOAT_ITEMS.iter().copied(),
        }
    }

    /// The first of them that is not taken.
    pub fn vacant(self, taken: RegSet) -> Option<Reg> {
        self.items().find(|reg| taken & 1 << reg == 0)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operand {
    Reg(Reg),
    Imm(i32),
}

/// `base + (index << shift) + offset`, where the shift is at most 3.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Mem {
    pub base: Reg,
    pub index: Option<Reg>,
    pub shift: u8,
    pub offset: i32,
}

impl Mem {
    pub fn at(base: Reg, offset: i32) -> Mem {
        Mem {
            base,
            index: None,
            shift: 0,
            offset,
        }
    }

    pub fn indexed(base: Reg, index: Reg, shift: u8, offset: i32) -> Mem {
        Mem {
            base,
            index: Some(index),
            shift,
            offset,
        }
    }

    pub fn plus(self, bytes: i32) -> Mem {
        Mem {
            offset: self.offset + bytes,
            ..self
        }
    }
}

/// A condition, by its encoding.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cond {
    Overflow = 0,
    NoOverflow = 1,
    Below = 2,
    AboveEqual = 3,
    Equal = 4,
    NotEqual = 5,
    BelowEqual = 6,
    Above = 7,
    Sign = 8,
    NoSign = 9,
    Less = 12,
    GreaterEqual = 13,
    LessEqual = 14,
    Greater = 15,
}

impl Cond {
    /// The same relation with its operands exchanged.
    pub fn mirrored(self) -> Cond {
        match self {
            Cond::Below => Cond::Above,
            Cond::Above => Cond::Below,
            Cond::BelowEqual => Cond::AboveEqual,
            Cond::AboveEqual => Cond::BelowEqual,
            Cond::Less => Cond::Greater,
            Cond::Greater => Cond::Less,
            Cond::LessEqual => Cond::GreaterEqual,
            Cond::GreaterEqual => Cond::LessEqual,
            symmetric => symmetric,
        }
    }

    /// Whether the condition holds after `cmp a, b`.
    pub fn holds(self, a: i64, b: i64) -> bool {
        match self {
            Cond::Overflow => a.checked_sub(b).is_none(),
            Cond::Below => (a as u64) < b as u64,
            Cond::Equal => a == b,
            Cond::BelowEqual => a as u64 <= b as u64,
            Cond::Sign => a.wrapping_sub(b) < 0,
            Cond::Less => a < b,
            Cond::LessEqual => a <= b,
            negated => !(!negated).holds(a, b),
        }
    }
}

impl Not for Cond {
    type Output = Cond;

    fn not(self) -> Cond {
        match self {
            Cond::Overflow => Cond::NoOverflow,
            Cond::NoOverflow => Cond::Overflow,
            Cond::Below => Cond::AboveEqual,
            Cond::AboveEqual => Cond::Below,
            Cond::Equal => Cond::NotEqual,
            Cond::NotEqual => Cond::Equal,
            Cond::BelowEqual => Cond::Above,
            Cond::Above => Cond::BelowEqual,
            Cond::Sign => Cond::NoSign,
            Cond::NoSign => Cond::Sign,
            Cond::Less => Cond::GreaterEqual,
            Cond::GreaterEqual => Cond::Less,
            Cond::LessEqual => Cond::Greater,
            Cond::Greater => Cond::LessEqual,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Alu {
    Add,
    Sub,
    Mul,
    And,
    Or,
    Xor,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shift {
    Left,
    Right,
    Signed,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Width {
    Byte,
    Word,
    Long,
    Cell,
    /// Sixteen bytes, in a register for floats.
    Vector,
    /// Thirty-two, which needs AVX.
    Wide,
}

/// A comparison of a register with an operand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Test {
    pub cond: Cond,
    pub left: Reg,
    pub right: Operand,
}

impl Not for Test {
    type Output = Test;

    fn not(self) -> Test {
        Test {
            cond: !self.cond,
            ..self
        }
    }
}
