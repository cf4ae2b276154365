//! A short `move`, `fill` or `compare`, without a call.
//!
//! A range of `size` to twice `size` bytes is moved or filled as its first `size` bytes and its last, which
//! overlap. All is read before anything is written.

use glider_image::Op;

use super::memory::LONGEST;
use super::translator::Translator;
use crate::plan::guard::Guard;
use crate::x86::encode::asm;
use crate::x86::operands::{Class, Cond, Mem, Operand, Reg, SCRATCH, Width, XMM};
use crate::x86::state::StackId::Data;
use crate::x86::state::Value;

const VECTOR: i32 = 16;
const SIZES: [i32; 6] = [2 * VECTOR, VECTOR, 8, 4, 2, 1];

/// The registers that carry the bytes, two for each end of a range.
struct Carriers {
    general: [Reg; 2],
    vectors: [Reg; 4],
}

impl Translator<'_> {
    /// Translate the operation, if it is one of these and its ranges have not been seen to be long
    /// or on a stack.
    pub(super) fn try_short_range(&mut self, name: &str) -> bool {
        let is_short = |n| !matches!(self.peek(n), Value::Const(n) if !(0..LONGEST).contains(&n));
        match name {
            _ if !self.may_assume(Guard::Short) || !self.may_assume(Guard::OffStack) => {
                return false;
            }
            "move" if is_short(0) => self.write_range(Op::Move, 1, 0),
            "fill" if is_short(1) => self.write_range(Op::Fill, 2, 1),
            "compare" if is_short(0) || is_short(2) => self.compare_ranges(),
            _ => return false,
        }
        true
    }

    fn check_short(&mut self, length: Reg) {
        let deopt = self.guard(Guard::Short);
        self.code.compare(length, Operand::Imm(LONGEST as i32));
        self.code.jump_if(Cond::AboveEqual, deopt);
    }

    /// Find the first difference in `LONGEST` bytes. If it lies past the shorter range, the lengths decide.
    fn compare_ranges(&mut self) {
        self.check_depth(Data, 4);
        let [a, b] = [3, 1].map(|n| {
            if !matches!(self.peek(n), Value::Const(_)) {
                self.reg(n);
            }
            self.locate_off_stack(n).expect("the guard stands")
        });
        let (a_length, b_length) = (self.reg(2), self.reg(0));
        let (shared, first) = (self.fresh(), self.fresh());
        let other = self.fresh_of(Class::Float);
        self.code.copy(shared, a_length);
        asm!(self.code; cmp Rq(shared), Rq(b_length); cmovg Rq(shared), Rq(b_length));
        self.check_short(shared);
        let (found, lengths, done) = (self.code.label(), self.code.label(), self.code.label());
        for offset in (0..LONGEST as i32).step_by(VECTOR as usize) {
            self.code.load(Width::Vector, XMM, a.plus(offset));
            self.code.load(Width::Vector, other, b.plus(offset));
            asm!(self.code
                ; mov Rd(first), offset
                ; pcmpeqb xmm0, Rx(other - XMM)
                ; pmovmskb eax, xmm0
                ; xor eax, 0xffff
            );
            self.code.jump_if(Cond::NotEqual, found);
            self.code.compare(shared, Operand::Imm(offset + VECTOR));
            self.code.jump_if(Cond::BelowEqual, lengths);
        }
        self.code.bind(found);
        asm!(self.code; tzcnt eax, eax; add Rq(first), rax; cmp Rq(first), Rq(shared));
        self.code.jump_if(Cond::AboveEqual, lengths);
        for (byte, range) in [(shared, a), (SCRATCH, b)] {
            self.code.address(SCRATCH, range);
            let place = Mem::indexed(SCRATCH, first, 0, 0);
            self.code.load(Width::Byte, byte, place);
        }
        asm!(self.code; cmp Rq(shared), rax);
        self.code.jump(done);
        self.code.bind(lengths);
        asm!(self.code; cmp Rq(a_length), Rq(b_length));
        self.code.bind(done);
        asm!(self.code; setg al; setl Rb(first); sub al, Rb(first); movsx Rq(first), al);
        self.replace(4, Value::of(first));
    }

    /// A `move` or a `fill`, whose target and length are so many places down.
    fn write_range(&mut self, op: Op, target: usize, length: usize) {
        self.check_stacks(op.effects());
        let length = self.operand(length);
        if let Operand::Reg(length) = length {
            self.check_short(length);
        }
        let to = self.range(target, length);
        let from = (op == Op::Move).then(|| self.range(2, length));
        let carriers = match from {
            Some(_) => Carriers {
                general: [self.fresh(), SCRATCH],
                vectors: [(); 4].map(|()| self.fresh_of(Class::Float)),
            },
            None => self.spread_byte(),
        };
        self.drop(3);
        self.forget_sources(|_| true);
        let done = self.code.label();
        for size in SIZES {
            let smaller = self.code.label();
            match length {
                Operand::Imm(n) if (size..2 * size).contains(&n) => {}
                Operand::Imm(_) => continue,
                Operand::Reg(length) => {
                    self.code.compare(length, Operand::Imm(size));
                    self.code.jump_if(Cond::Below, smaller);
                }
            }
            if let Some(from) = from {
                for (reg, memory, width) in carriers.pieces(from, size) {
                    self.code.load(width, reg, memory);
                }
            }
            for (reg, memory, width) in carriers.pieces(to, size) {
                self.code.store(width, memory, Operand::Reg(reg));
            }
            self.code.jump(done);
            self.code.bind(smaller);
        }
        self.code.bind(done);
    }

    /// The start and the end of the range whose address is `n` places down.
    fn range(&mut self, n: usize, length: Operand) -> [Mem; 2] {
        let start = self.locate_off_stack(n).expect("the guard stands");
        match length {
            Operand::Imm(length) => [start, start.plus(length)],
            Operand::Reg(length) => {
                let pointer = self.fresh();
                self.code.address(pointer, start);
                [Mem::at(pointer, 0), Mem::indexed(pointer, length, 0, 0)]
            }
        }
    }

    /// Registers that are full of the byte on top of the stack.
    fn spread_byte(&mut self) -> Carriers {
        let (byte, cell) = (self.reg(0), self.fresh());
        asm!(self.code
            ; movzx Rd(cell), Rb(byte)
            ; mov rax, QWORD 0x0101_0101_0101_0101
            ; imul Rq(cell), rax
            ; movq xmm0, Rq(cell)
            ; punpcklqdq xmm0, xmm0
        );
        Carriers {
            general: [cell; 2],
            vectors: [XMM; 4],
        }
    }
}

impl Carriers {
    /// The accesses that cover the first and the last `size` bytes of a range.
    fn pieces(&self, [start, end]: [Mem; 2], size: i32) -> Vec<(Reg, Mem, Width)> {
        let (regs, width) = match size {
            1 => (&self.general[..], Width::Byte),
            2 => (&self.general[..], Width::Word),
            4 => (&self.general[..], Width::Long),
            8 => (&self.general[..], Width::Cell),
            _ => (&self.vectors[..], Width::Vector),
        };
        let offsets = (0..size).step_by(VECTOR as usize);
        let places = offsets.flat_map(|offset| [start.plus(offset), end.plus(offset - size)]);
        let pieces = regs.iter().zip(places);
        pieces.map(|(&reg, place)| (reg, place, width)).collect()
    }
}
