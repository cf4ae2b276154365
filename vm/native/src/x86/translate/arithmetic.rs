//! Arithmetic, logic and comparisons. Constants are folded, and work is put off where it can be.

use glider_image::Op;

use super::translator::Translator;
use crate::x86::encode::asm;
use crate::x86::operands::{Alu, Cond, Mem, Operand, Shift};
use crate::x86::state::Value::{self, Const, Linear, Test};

/// The largest shift that an address can make.
const MAX_SHIFT: u8 = 3;

impl Translator<'_> {
    /// The depths of the two operands, with a constant's last.
    fn constant_last(&self) -> (usize, usize) {
        if matches!(self.peek(1), Const(_)) {
            (0, 1)
        } else {
            (1, 0)
        }
    }

    /// Add `n` to the operand at `depth` without any code, if that can be done.
    fn try_offset(&mut self, depth: usize, n: i64) -> Option<()> {
        if matches!(self.peek(depth), Const(_)) {
            return None;
        }
        let (reg, shift, offset) = self.linear(depth);
        let offset = i32::try_from(n.checked_add(offset.into())?).ok()?;
        self.replace(2, Linear { reg, shift, offset });
        Some(())
    }

    /// The same for a shift to the left.
    fn try_scale(&mut self, depth: usize, bits: u32) -> Option<()> {
        if matches!(self.peek(depth), Const(_)) || bits > MAX_SHIFT.into() {
            return None;
        }
        let (reg, shift, offset) = self.linear(depth);
        let shift = Some(shift + bits as u8).filter(|&shift| shift <= MAX_SHIFT)?;
        let offset = offset.checked_mul(1 << bits)?;
        self.replace(2, Linear { reg, shift, offset });
        Some(())
    }

    pub(super) fn add(&mut self) {
        let (left, right) = self.constant_last();
        if let Const(n) = self.peek(right) {
            return self
                .try_offset(left, n)
                .unwrap_or_else(|| self.binary(Alu::Add));
        }
        let is_scaled = |value| matches!(value, Linear { shift: 1.., .. });
        let (plain, scaled) = if is_scaled(self.peek(1)) {
            (0, 1)
        } else {
            (1, 0)
        };
        let (base, base_offset) = match self.peek(plain) {
            Linear {
                shift: 0, offset, ..
            } => (self.linear(plain).0, offset),
            _ => (self.reg(plain), 0),
        };
        let (index, shift, offset) = self.linear(scaled);
        let Some(offset) = offset.checked_add(base_offset) else {
            return self.binary(Alu::Add);
        };
        let ceilings = self.known(base).ceiling.zip(self.known(index).ceiling);
        self.drop(2);
        let reg = self.reuse(if self.is_spare(base) { base } else { index });
        match shift {
            0 if reg == base => self.code.alu(Alu::Add, reg, Operand::Reg(index)),
            0 if reg == index => self.code.alu(Alu::Add, reg, Operand::Reg(base)),
            _ => self.code.address(reg, Mem::indexed(base, index, shift, 0)),
        }
        self.known(reg).ceiling =
            ceilings.and_then(|(a, b)| b.checked_mul(1 << shift)?.checked_add(a));
        self.push(Linear {
            reg,
            shift: 0,
            offset,
        });
    }

    pub(super) fn subtract(&mut self) {
        match self.peek(0) {
            Const(n) if self.try_offset(1, n.wrapping_neg()).is_some() => {}
            _ => self.binary(Alu::Sub),
        }
    }

    pub(super) fn multiply(&mut self) {
        let (left, right) = self.constant_last();
        match (self.peek(left), self.peek(right)) {
            (Const(_), _) => self.binary(Alu::Mul),
            (_, Const(n)) if n.count_ones() == 1 => {
                self.shift_item(Shift::Left, left, Some(n.trailing_zeros()))
            }
            _ => self.binary(Alu::Mul),
        }
    }

    pub(super) fn binary(&mut self, op: Alu) {
        if let (Const(a), Const(b)) = (self.peek(1), self.peek(0)) {
            let result = match op {
                Alu::Add => a.wrapping_add(b),
                Alu::Sub => a.wrapping_sub(b),
                Alu::Mul => a.wrapping_mul(b),
                Alu::And => a & b,
                Alu::Or => a | b,
                Alu::Xor => a ^ b,
            };
            return self.replace(2, Const(result));
        }
        let commutes = op != Alu::Sub;
        let (left, right) = if commutes {
            self.constant_last()
        } else {
            (1, 0)
        };
        match (op, self.peek(right)) {
            (Alu::And, Const(-1)) | (Alu::Or | Alu::Xor, Const(0)) => {
                return self.shuffle(2, [left]);
            }
            (Alu::And, Const(0)) | (Alu::Or, Const(-1)) => return self.shuffle(2, [right]),
            (Alu::And, Const(mask))
                if let (Test { test, truth: -1 }, Ok(truth)) =
                    (self.peek(left), i32::try_from(mask)) =>
            {
                return self.replace(2, Test { test, truth });
            }
            _ => {}
        }
        let (mut left, mut right) = (self.reg(left), self.operand(right));
        self.drop(2);
        if let Operand::Reg(other) = right
            && commutes
            && !self.is_spare(left)
        {
            (left, right) = (other, Operand::Reg(left));
        }
        let result = self.reuse(left);
        self.code.copy(result, left);
        self.code.alu(op, result, right);
        if let (Alu::And, Operand::Imm(mask @ 0..)) = (op, right) {
            self.known(result).ceiling = Some(mask as u64);
        }
        self.push(Value::of(result));
    }

    pub(super) fn unary(&mut self, op: Op) {
        let folded = match (op, self.peek(0)) {
            (Op::Negate, Const(n)) => Const(n.wrapping_neg()),
            (Op::Abs, Const(n)) => Const(n.wrapping_abs()),
            (Op::Invert, Const(n)) => Const(!n),
            (Op::Invert, Test { test, truth: -1 }) => Test {
                test: !test,
                truth: -1,
            },
            _ => {
                let x = self.reg(0);
                self.drop(1);
                let result = self.reuse(x);
                self.code.copy(result, x);
                match op {
                    Op::Negate => asm!(self.code; neg Rq(result)),
                    Op::Invert => asm!(self.code; not Rq(result)),
                    _ => asm!(self.code; mov rax, Rq(result); neg rax; cmovns Rq(result), rax),
                }
                return self.push(Value::of(result));
            }
        };
        self.replace(1, folded);
    }

    pub(super) fn extreme(&mut self, op: Op) {
        if let (Const(a), Const(b)) = (self.peek(1), self.peek(0)) {
            return self.replace(2, Const(if op == Op::Min { a.min(b) } else { a.max(b) }));
        }
        let (a, b) = (self.reg(1), self.reg(0));
        self.drop(2);
        let (a, b) = if self.is_spare(a) { (a, b) } else { (b, a) };
        let result = self.reuse(a);
        self.code.copy(result, a);
        self.code.compare(result, Operand::Reg(b));
        match op {
            Op::Min => asm!(self.code; cmovg Rq(result), Rq(b)),
            _ => asm!(self.code; cmovl Rq(result), Rq(b)),
        }
        self.push(Value::of(result));
    }

    pub(super) fn shift(&mut self, kind: Shift) {
        match (self.peek(1), self.peek(0), kind) {
            (Const(x), Const(n), Shift::Left) => self.replace(2, Const(x.wrapping_shl(n as u32))),
            (Const(x), Const(n), Shift::Signed) => self.replace(2, Const(x.wrapping_shr(n as u32))),
            (Const(x), Const(n), Shift::Right) => {
                self.replace(2, Const((x as u64).wrapping_shr(n as u32) as i64))
            }
            (_, Const(n), _) => self.shift_item(kind, 1, Some(n as u32 % i64::BITS)),
            _ => self.shift_item(kind, 1, None),
        }
    }

    /// Replace two operands by the one at `depth`, shifted by `bits` or else by the top item.
    pub(super) fn shift_item(&mut self, kind: Shift, depth: usize, bits: Option<u32>) {
        if kind == Shift::Left && bits.and_then(|bits| self.try_scale(depth, bits)).is_some() {
            return;
        }
        let x = self.reg(depth);
        let count = bits.map_or_else(
            || Operand::Reg(self.reg(0)),
            |bits| Operand::Imm(bits as i32),
        );
        let ceiling = self
            .known(x)
            .ceiling
            .zip(bits)
            .and_then(|(ceiling, bits)| match kind {
                Shift::Left => ceiling.checked_mul(1 << bits),
                Shift::Right => Some(ceiling >> bits),
                Shift::Signed => None,
            });
        self.drop(2);
        let result = self.reuse(x);
        self.code.shift(kind, result, x, count);
        self.known(result).ceiling = ceiling;
        self.push(Value::of(result));
    }

    pub(super) fn set_high_half(&mut self, half: i32) {
        let high = i64::from(half) << 32;
        if let Const(x) = self.peek(0) {
            return self.replace(1, Const(high | x & 0xffff_ffff));
        }
        let x = self.reg(0);
        self.drop(1);
        let result = self.reuse(x);
        asm!(self.code; mov Rd(result), Rd(x); mov rax, QWORD high; or Rq(result), rax);
        self.push(Value::of(result));
    }

    pub(super) fn compare(&mut self, cond: Cond) {
        let (left, right) = self.constant_last();
        let cond = if left == 0 { cond.mirrored() } else { cond };
        let flag = match (self.peek(left), self.peek(right)) {
            (Const(a), Const(b)) => Const(-i64::from(cond.holds(a, b))),
            (_, Const(0)) => self.test_against_zero(left, cond),
            _ => Value::flag(cond, self.reg(left), self.operand(right)),
        };
        self.replace(2, flag);
    }

    pub(super) fn compare_with_zero(&mut self, cond: Cond) {
        let flag = self.test_against_zero(0, cond);
        self.replace(1, flag);
    }

    /// The flag of comparing a data item with zero: a constant or a test.
    pub(super) fn test_against_zero(&mut self, depth: usize, cond: Cond) -> Value {
        match (self.peek(depth), cond) {
            (Const(n), _) => Const(-i64::from(cond.holds(n, 0))),
            (Test { test, .. }, Cond::Equal | Cond::NotEqual) => {
                self.value(depth);
                let test = if cond == Cond::Equal { !test } else { test };
                Test { test, truth: -1 }
            }
            (
                Linear {
                    shift: 0, offset, ..
                },
                Cond::Equal | Cond::NotEqual,
            ) if offset != i32::MIN => {
                Value::flag(cond, self.linear(depth).0, Operand::Imm(-offset))
            }
            _ => Value::flag(cond, self.reg(depth), Operand::Imm(0)),
        }
    }
}
