//! The instructions on floats. An item of the float stack is any value with the float's bits.

use glider_image::Op;

use super::memory::Access;
use super::translator::Translator;
use crate::x86::encode::asm;
use crate::x86::operands::{Class, Cond, Operand, Reg, SCRATCH, Width, XMM};
use crate::x86::state::StackId::Floats;
use crate::x86::state::Value;

impl Translator<'_> {
    pub(super) fn push_float(&mut self, value: Value) {
        self.state[Floats].push(value);
    }

    pub(super) fn float_value(&mut self, n: usize) -> Value {
        self.item_preferring(Class::Float, Floats, n)
    }

    /// A float in a register for floats.
    pub(super) fn float_reg(&mut self, n: usize) -> Reg {
        let value = self.float_value(n);
        if let Some(reg @ XMM..) = value.as_reg() {
            return reg;
        }
        let reg = self.fresh_of(Class::Float);
        if value.as_reg().is_some() {
            self.compute(reg, value);
        } else {
            self.compute(SCRATCH, value);
            self.code.copy(reg, SCRATCH);
        }
        reg
    }

    /// Replace the top `count` floats by a copy of `first` that may be changed, and give its number.
    fn float_result(&mut self, count: usize, first: Reg) -> u8 {
        self.state[Floats].drop(count);
        let result = self.reuse(first);
        self.code.copy(result, first);
        self.push_float(Value::of(result));
        result - XMM
    }

    /// Replace the top `count` floats by those that lay at these depths.
    fn shuffle_floats<const N: usize>(&mut self, count: usize, depths: [usize; N]) {
        let values = depths.map(|n| self.float_value(n));
        self.state[Floats].drop(count);
        values.into_iter().for_each(|value| self.push_float(value));
    }

    /// Translate an instruction on floats, and leave any other to the interpreter.
    pub(super) fn float(&mut self, op: Op) {
        match op {
            Op::FAdd | Op::FSub | Op::FMul | Op::FDiv => self.float_binary(op),
            Op::FNegate | Op::FAbs | Op::FSqrt => self.float_unary(op),
            Op::FLess | Op::FEqual => self.compare_floats(op),
            Op::FDup => self.shuffle_floats(0, [0]),
            Op::FOver => self.shuffle_floats(0, [1]),
            Op::FSwap => self.shuffle_floats(2, [0, 1]),
            Op::FDrop => self.shuffle_floats(1, []),
            Op::FFetch => {
                let memory = self.locate(Access::Read);
                let reg = self.fresh_of(Class::Float);
                self.code.load(Width::Cell, reg, memory);
                self.drop(1);
                self.push_float(Value::of(reg));
            }
            Op::FStore => {
                let memory = self.locate(Access::Write);
                let value = self.float_value(0);
                self.write(Width::Cell, memory, value);
                self.drop(1);
                self.state[Floats].drop(1);
            }
            Op::IntToFloat => {
                let (n, reg) = (self.reg(0), self.fresh_of(Class::Float));
                let r = reg - XMM;
                asm!(self.code; xorps Rx(r), Rx(r); cvtsi2sd Rx(r), Rq(n));
                self.drop(1);
                self.push_float(Value::of(reg));
            }
            Op::FloatToInt => {
                let (r, n) = (self.float_reg(0) - XMM, self.fresh());
                // The processor answers with the least number whenever it would have to saturate.
                asm!(self.code; cvttsd2si Rq(n), Rx(r); cmp Rq(n), 1);
                self.deopt_if(Cond::Overflow);
                self.state[Floats].drop(1);
                self.push(Value::of(n));
            }
            Op::BitsToFloat => {
                let bits = self.value(0);
                self.drop(1);
                self.push_float(bits);
            }
            Op::FloatToBits => {
                let bits = self.item(Floats, 0);
                self.state[Floats].drop(1);
                self.push(bits);
            }
            _ => self.give_up(),
        }
    }

    /// As `op`, which is `f@` or `f!`, with 32 bits in memory.
    pub(super) fn access_single(&mut self, op: Op) {
        self.check_stacks(op.effects());
        if op == Op::FFetch {
            let memory = self.locate(Access::Read);
            let reg = self.fresh_of(Class::Float);
            self.code.load(Width::Long, SCRATCH, memory);
            asm!(self.code; movd Rx(reg - XMM), eax; cvtss2sd Rx(reg - XMM), Rx(reg - XMM));
            self.push_float(Value::of(reg));
        } else {
            let memory = self.locate(Access::Write);
            let r = self.float_reg(0);
            self.code.copy(XMM, r);
            asm!(self.code; cvtsd2ss xmm0, xmm0; movd eax, xmm0);
            self.code.store(Width::Long, memory, Operand::Reg(SCRATCH));
            self.state[Floats].drop(1);
        }
        self.drop(1);
    }

    fn float_binary(&mut self, op: Op) {
        let (a, b) = (self.float_reg(1), self.float_reg(0) - XMM);
        let r = self.float_result(2, a);
        match op {
            Op::FAdd => asm!(self.code; addsd Rx(r), Rx(b)),
            Op::FSub => asm!(self.code; subsd Rx(r), Rx(b)),
            Op::FMul => asm!(self.code; mulsd Rx(r), Rx(b)),
            _ => asm!(self.code; divsd Rx(r), Rx(b)),
        }
    }

    fn float_unary(&mut self, op: Op) {
        let x = self.float_reg(0);
        let r = self.float_result(1, x);
        match op {
            Op::FSqrt => asm!(self.code; sqrtsd Rx(r), Rx(r)),
            Op::FAbs => asm!(self.code; pcmpeqd xmm0, xmm0; psrlq xmm0, 1; andpd Rx(r), xmm0),
            _ => asm!(self.code; pcmpeqd xmm0, xmm0; psllq xmm0, 63; xorpd Rx(r), xmm0),
        }
    }

    /// Translate a float function, if it is one of the processor's ways to round.
    pub(super) fn try_rounding(&mut self, name: &str) -> bool {
        let mode = match name {
            "fround" => 0,
            "floor" => 1,
            "ftrunc" => 3,
            _ => return false,
        };
        self.check_stacks(Op::FSqrt.effects());
        let x = self.float_reg(0);
        let r = self.float_result(1, x);
        asm!(self.code; roundsd Rx(r), Rx(r), mode);
        true
    }

    fn compare_floats(&mut self, op: Op) {
        let (a, b) = (self.float_reg(1), self.float_reg(0) - XMM);
        let flag = self.fresh();
        self.code.copy(XMM, a);
        match op {
            Op::FLess => asm!(self.code; cmpltsd xmm0, Rx(b)),
            _ => asm!(self.code; cmpeqsd xmm0, Rx(b)),
        }
        self.code.copy(flag, XMM);
        self.state[Floats].drop(2);
        self.push(Value::of(flag));
    }
}
