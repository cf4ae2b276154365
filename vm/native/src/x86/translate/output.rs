//! A short `write-file`, straight into the [`WriteBuffer`].

use std::mem::offset_of;

use super::memory::LONGEST;
use super::translator::Translator;
use crate::plan::guard::Guard;
use crate::services::Direct;
use crate::write_buffer::{SHORT_WRITE, WriteBuffer};
use crate::x86::encode::asm;
use crate::x86::operands::{Alu, Cond, Mem, Operand, SCRATCH, Width, XMM};
use crate::x86::state::StackId::Data;
use crate::x86::state::Value;

const _: () = assert!(SHORT_WRITE <= LONGEST as usize);

impl Translator<'_> {
    /// Translate the operation, if it is a write of bytes that have not been seen on a stack.
    pub(super) fn try_write(&mut self, direct: Direct) -> bool {
        let is_long = matches!(self.peek(1), Value::Const(n) if n as usize >= SHORT_WRITE);
        if direct.name != "write-file" || !self.may_assume(Guard::OffStack) || is_long {
            return false;
        }
        self.check_depth(Data, 3);
        self.settle_tests();
        let (length, id) = (self.operand(1), self.reg(0));
        let from = self.locate_off_stack(2).expect("the guard stands");
        let inputs = [self.value(2), self.value(1), Value::of(id)];
        let result = self.fresh();
        self.drop(3);

        let (write_buffer, chunk) = (self.job.routines.write_buffer(), self.code.chunk());
        let (slow, done) = (self.code.label(), self.code.label());
        let used = write_buffer + offset_of!(WriteBuffer, used);
        self.code.relative(
            write_buffer + offset_of!(WriteBuffer, id),
            |code| asm!(code; cmp Rq(id), [rip]),
        );
        self.code.jump_if(Cond::NotEqual, slow);
        if let Operand::Reg(length) = length {
            self.code.compare(length, Operand::Imm(SHORT_WRITE as i32));
            self.code.jump_if(Cond::AboveEqual, slow);
        }
        self.code.load_from(SCRATCH, used);
        self.code.relative(
            write_buffer + offset_of!(WriteBuffer, limit),
            |code| asm!(code; cmp rax, [rip]),
        );
        self.code.jump_if(Cond::AboveEqual, slow);
        self.code.relative(
            write_buffer + offset_of!(WriteBuffer, bytes),
            |code| asm!(code; lea Rq(result), [rip]),
        );
        asm!(self.code; add Rq(result), rax);
        self.code.alu(Alu::Add, SCRATCH, length);
        self.code.store_at(used, SCRATCH);
        self.copy_at_least(length, from, Mem::at(result, 0));
        self.code.constant(result, 0);
        self.code.bind(done);

        self.code.open_cold();
        self.code.bind(slow);
        self.call_aside(direct, &inputs);
        self.code.copy(result, SCRATCH);
        self.code.jump(done);
        self.code.resume(chunk);
        self.push(Value::of(result));
        true
    }

    /// Copy a short range, and perhaps what follows it.
    fn copy_at_least(&mut self, length: Operand, from: Mem, to: Mem) {
        // A wide read would have to wait for a byte that has just been written.
        let (width, carrier, most) = match length {
            Operand::Imm(1) => (Width::Byte, SCRATCH, 1),
            Operand::Imm(n) => (Width::Vector, XMM, n),
            Operand::Reg(_) => (Width::Vector, XMM, SHORT_WRITE as i32),
        };
        let done = self.code.label();
        for offset in (0..most).step_by(16) {
            if let (Operand::Reg(length), 1..) = (length, offset) {
                self.code.compare(length, Operand::Imm(offset));
                self.code.jump_if(Cond::BelowEqual, done);
            }
            self.code.load(width, carrier, from.plus(offset));
            self.code
                .store(width, to.plus(offset), Operand::Reg(carrier));
        }
        self.code.bind(done);
    }
}
