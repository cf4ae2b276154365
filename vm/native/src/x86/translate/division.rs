//! Division, and multiplication to a double. The processor does both in `rdx` and `rax`.

use glider_image::Op;

use super::translator::Translator;
use crate::x86::encode::asm;
use crate::x86::operands::{Alu, Cond, Operand, RDX, Reg, SCRATCH, Shift};
use crate::x86::state::Value::{self, Const};

impl Translator<'_> {
    /// Keep `rdx` free for the rest of this node.
    fn reserve_rdx(&mut self) {
        self.pinned |= 1 << RDX;
        if !self.is_spare(RDX) {
            self.send_home_if(|value| value.regs() & 1 << RDX != 0);
        }
        self.claim(RDX);
    }

    pub(super) fn multiply_wide(&mut self, op: Op) {
        self.reserve_rdx();
        let (a, b) = (self.reg(1), self.reg(0));
        self.drop(2);
        let low = self.reuse(a);
        self.code.copy(SCRATCH, a);
        match op {
            Op::UmStar => asm!(self.code; mul Rq(b)),
            _ => asm!(self.code; imul Rq(b)),
        }
        self.code.copy(low, SCRATCH);
        self.push(Value::of(low));
        self.push(Value::of(RDX));
    }

    pub(super) fn divide(&mut self, op: Op) {
        let positive = match self.peek(0) {
            Const(n) => i32::try_from(n).ok().filter(|&n| n > 0),
            _ => None,
        };
        match (op, self.peek(1), positive) {
            (_, Const(a), Some(n)) => {
                self.drop(2);
                self.push_results(
                    op,
                    Const(a.rem_euclid(n.into())),
                    Const(a.div_euclid(n.into())),
                );
            }
            (Op::Div, _, Some(n)) if n.count_ones() == 1 => {
                self.shift_item(Shift::Signed, 1, Some(n.ilog2()))
            }
            (Op::Mod, _, Some(n)) if n.count_ones() == 1 => {
                self.replace(1, Const(i64::from(n) - 1));
                self.binary(Alu::And);
            }
            (_, _, Some(n @ 2..)) => self.divide_by_constant(op, n),
            _ => self.divide_by_item(op),
        }
    }

    fn push_results(&mut self, op: Op, remainder: Value, quotient: Value) {
        if op != Op::Div {
            self.push(remainder);
        }
        if op != Op::Mod {
            self.push(quotient);
        }
    }

    /// Multiply by the reciprocal. A negative dividend is inverted before and after, which rounds down.
    fn divide_by_constant(&mut self, op: Op, n: i32) {
        let bits = (n - 1).ilog2();
        let reciprocal = (1_u128 << (64 + bits)).div_ceil(n as u128) as i64;
        self.reserve_rdx();
        let a = self.reg(1);
        self.drop(2);
        let other = self.fresh();
        self.code.shift(Shift::Signed, other, a, Operand::Imm(63));
        asm!(self.code
            ; mov rax, Rq(a)
            ; xor rax, Rq(other)
            ; mov rdx, QWORD reciprocal
            ; mul rdx
            ; shr rdx, bits as i8
            ; xor rdx, Rq(other)
        );
        if op != Op::Div {
            asm!(self.code; imul Rq(other), rdx, -n; add Rq(other), Rq(a));
            self.known(other).ceiling = Some(n as u64 - 1);
        }
        self.push_results(op, Value::of(other), Value::of(RDX));
    }

    fn divide_by_item(&mut self, op: Op) {
        self.reserve_rdx();
        let (a, b) = (self.reg(1), self.reg(0));
        // Only 0 and -1 can make the division fault.
        asm!(self.code; lea rax, [BYTE Rq(b) + 1]; cmp rax, 1);
        self.deopt_if(Cond::BelowEqual);
        self.drop(2);
        let quotient = self.reuse(a);
        asm!(self.code; mov rax, Rq(a); cqo; idiv Rq(b));
        self.round_down(b);
        self.code.copy(quotient, SCRATCH);
        self.push_results(op, Value::of(RDX), Value::of(quotient));
    }

    /// Multiply by the reciprocal, and correct the estimate: Möller and Granlund's division of two
    /// words by one, from "Improved division by invariant integers" (2011).
    fn divide_wide_by_constant(&mut self, n: u64) {
        let shift = n.leading_zeros() as i8;
        let divisor = n << shift;
        let reciprocal = (u128::MAX / u128::from(divisor)) as i64;
        self.reserve_rdx();
        let (low, high) = (self.reg(2), self.reg(1));
        let (rest, quotient, d) = (self.fresh(), self.fresh(), self.fresh());
        self.code.constant(d, n as i64);
        self.code.compare(high, Operand::Reg(d));
        self.deopt_if(Cond::AboveEqual);
        self.drop(3);
        let (excess, done, chunk) = (self.code.label(), self.code.label(), self.code.chunk());
        self.code.constant(d, divisor as i64);
        asm!(self.code
            ; mov Rq(quotient), Rq(high)
            ; shld Rq(quotient), Rq(low), shift
            ; mov Rq(rest), Rq(low)
            ; shl Rq(rest), shift
            ; mov rax, QWORD reciprocal
            ; mul Rq(quotient)
            ; add rax, Rq(rest)
            ; adc Rq(quotient), rdx
            ; mov rdx, Rq(quotient)
            ; imul rdx, Rq(d)
            ; sub Rq(rest), rdx
            ; mov rdx, Rq(rest)
            ; sub rdx, Rq(d)
            ; cmp rax, rdx
            ; cmovae Rq(rest), rdx
            ; sbb Rq(quotient), -1
            ; cmp Rq(rest), Rq(d)
        );
        self.code.jump_if(Cond::AboveEqual, excess);
        self.code.bind(done);
        asm!(self.code; shr Rq(rest), shift);
        self.code.open_cold();
        self.code.bind(excess);
        asm!(self.code; sub Rq(rest), Rq(d); inc Rq(quotient));
        self.code.jump(done);
        self.code.resume(chunk);
        self.push(Value::of(rest));
        self.push(Value::of(quotient));
    }

    pub(super) fn divide_wide(&mut self, op: Op) {
        if let (Op::UmDivMod, Const(n @ (..=-1 | 1..))) = (op, self.peek(0)) {
            return self.divide_wide_by_constant(n as u64);
        }
        self.reserve_rdx();
        let (low, high, n) = (self.reg(2), self.reg(1), self.reg(0));
        if op == Op::UmDivMod {
            self.code.compare(high, Operand::Reg(n));
        } else {
            // The quotient fits if n is positive and the high cell is within half of it.
            self.code.compare(n, Operand::Imm(0));
            self.deopt_if(Cond::LessEqual);
            asm!(self.code
                ; mov rax, Rq(n)
                ; shr rax, 1
                ; lea rdx, [rax + Rq(high)]
                ; add rax, rax
                ; cmp rdx, rax
            );
        }
        self.deopt_if(Cond::AboveEqual);
        self.drop(3);
        let quotient = self.reuse(low);
        asm!(self.code; mov rax, Rq(low); mov rdx, Rq(high));
        match op {
            Op::UmDivMod => asm!(self.code; div Rq(n)),
            _ => asm!(self.code; idiv Rq(n)),
        }
        if op == Op::FmDivMod {
            self.round_down(n);
        }
        self.code.copy(quotient, SCRATCH);
        self.push_results(op, Value::of(RDX), Value::of(quotient));
    }

    /// Turn the results of `idiv`, which rounds toward zero, into floored ones.
    fn round_down(&mut self, divisor: Reg) {
        let (mend, done, chunk) = (self.code.label(), self.code.label(), self.code.chunk());
        asm!(self.code; xor rdx, Rq(divisor));
        self.code.jump_if(Cond::Sign, mend);
        asm!(self.code; xor rdx, Rq(divisor));
        self.code.bind(done);
        self.code.open_cold();
        self.code.bind(mend);
        asm!(self.code; xor rdx, Rq(divisor));
        self.code.jump_if(Cond::Equal, done);
        asm!(self.code; add rdx, Rq(divisor); dec rax);
        self.code.jump(done);
        self.code.resume(chunk);
    }
}
