//! The loops of a `move`, a `fill` or a `compare` of moderate length, in AVX2.
//!
//! Each leaves the upper halves of the registers clear, as the other instructions for floats want them.

use glider_image::layout::{DATA_STACK, FLOAT_STACK};

use super::translator::Translator;
use crate::plan::guard::Guard;
use crate::x86::assembler::Label;
use crate::x86::encode::asm;
use crate::x86::operands::{BASE, Cond, Mem, Operand, Reg, SCRATCH, Width, XMM};

/// From this length on, a call of Rust costs little beside the work.
pub(super) const MODERATE: i64 = 4096;
const WIDE: i32 = 32;
/// The bytes of one turn of a loop.
pub(super) const TURN: i32 = 2 * WIDE;

impl Translator<'_> {
    /// Whether these loops may be used. They take no steps, so not under a limit.
    pub(super) fn has_vector_loops(&self) -> bool {
        !self.job.is_metered && is_x86_feature_detected!("avx2")
    }

    /// Check that the length is moderate, and that ranges with a good start have a good end, with a
    /// turn to spare. Each is given by the host's pointer to it, and by its operand.
    pub(super) fn check_moderate(&mut self, length: Reg, ranges: &[(Reg, Mem)]) {
        let deopt = self.guard(Guard::Moderate);
        self.code.compare(length, Operand::Imm(MODERATE as i32));
        self.code.jump_if(Cond::AboveEqual, deopt);
        let (stacks, end) = (
            DATA_STACK.start - i64::from(TURN),
            self.job.memory.end - i64::from(TURN),
        );
        for &(pointer, start) in ranges {
            if start.index.is_none()
                && (FLOAT_STACK.end..end - MODERATE).contains(&start.offset.into())
            {
                continue;
            }
            self.code
                .address(SCRATCH, Mem::indexed(pointer, length, 0, -stacks as i32));
            asm!(self.code; sub rax, Rq(BASE); cmp rax, (FLOAT_STACK.end - stacks) as i32);
            self.code.jump_if(Cond::Below, deopt);
            asm!(self.code; cmp rax, (end - stacks) as i32);
            self.code.jump_if(Cond::Greater, deopt);
        }
    }

    fn load_turn(&mut self, regs: &[Reg], from: Mem) {
        self.code.load(Width::Wide, regs[0], from);
        self.code.load(Width::Wide, regs[1], from.plus(WIDE));
    }

    fn store_turn(&mut self, to: Mem, regs: &[Reg]) {
        self.code.store(Width::Wide, to, Operand::Reg(regs[0]));
        self.code
            .store(Width::Wide, to.plus(WIDE), Operand::Reg(regs[1]));
    }

    /// Write at least a turn of bytes at `to`: those at `from`, or else those that fill `xmm0`.
    /// The first and the last turn are read first and written last, and those between are aligned.
    pub(super) fn write_turns(
        &mut self,
        from: Option<Reg>,
        to: Reg,
        length: Reg,
        spare: Reg,
        vectors: &[Reg],
    ) {
        let (head, tail, middle) = (&vectors[..2], &vectors[2..4], &vectors[4..6]);
        let last_turn = |pointer| Mem::indexed(pointer, length, 0, -TURN);
        let copy_turn = |this: &mut Self, offset| {
            if let Some(from) = from {
                this.load_turn(middle, Mem::indexed(from, SCRATCH, 0, offset));
            }
            this.store_turn(Mem::indexed(to, SCRATCH, 0, offset), middle);
        };
        let [up, down, again, ends] = [(); 4].map(|()| self.code.label());
        match from {
            Some(from) => {
                self.load_turn(head, Mem::at(from, 0));
                self.load_turn(tail, last_turn(from));
            }
            None => asm!(self.code; vpbroadcastq ymm0, xmm0),
        }
        self.code.compare(length, Operand::Imm(2 * TURN));
        self.code.jump_if(Cond::BelowEqual, ends);
        if let Some(from) = from {
            let chunk = self.code.chunk();
            asm!(self.code; mov rax, Rq(to); sub rax, Rq(from); cmp rax, Rq(length));
            self.code.jump_if(Cond::Below, down);
            self.code.open_cold();
            self.code.bind(down);
            self.code
                .address(SCRATCH, Mem::indexed(to, length, 0, -WIDE - 1));
            asm!(self.code; and rax, -WIDE; sub rax, Rq(to));
            self.code.bind(again);
            copy_turn(self, -TURN);
            asm!(self.code; sub rax, TURN; cmp rax, TURN);
            self.code.jump_if(Cond::Above, again);
            self.code.jump(ends);
            self.code.resume(chunk);
        }
        self.code.linear(spare, length, 0, -TURN);
        self.code.linear(SCRATCH, to, 0, TURN);
        asm!(self.code; and rax, -WIDE; sub rax, Rq(to));
        self.code.bind(up);
        copy_turn(self, 0);
        asm!(self.code; add rax, TURN; cmp rax, Rq(spare));
        self.code.jump_if(Cond::Below, up);
        self.code.bind(ends);
        self.store_turn(Mem::at(to, 0), head);
        self.store_turn(last_turn(to), tail);
        asm!(self.code; vzeroupper);
    }

    /// Leave in `eax` a lowest bit for the first byte of `flags` that is false, or else zero.
    fn find_unequal(&mut self, flags: Reg) {
        self.code.byte_mask(flags);
        asm!(self.code; add eax, 1);
    }

    /// Look for a difference in `length` bytes, or a little past them. Without one, go to `same`.
    /// Else it lies as many bytes after `first` as `eax` has zeros at its low end.
    pub(super) fn compare_turns(
        &mut self,
        [a, b]: [Reg; 2],
        length: Reg,
        first: Reg,
        other: Reg,
        same: Label,
    ) {
        let [again, differs, found] = [(); 3].map(|()| self.code.label());
        let upper = other - XMM;
        self.code.constant(first, 0);
        self.code.bind(again);
        self.load_turn(&[XMM, other], Mem::indexed(a, first, 0, 0));
        asm!(self.code
            ; vpcmpeqb ymm0, ymm0, [Rq(b) + Rq(first)]
            ; vpcmpeqb Ry(upper), Ry(upper), [Rq(b) + Rq(first) + WIDE]
            ; vpand Ry(upper), Ry(upper), ymm0
        );
        self.find_unequal(other);
        self.code.jump_if(Cond::NotEqual, differs);
        asm!(self.code; add Rq(first), TURN; cmp Rq(first), Rq(length));
        self.code.jump_if(Cond::Below, again);
        asm!(self.code; vzeroupper);
        self.code.jump(same);
        self.code.bind(differs);
        self.find_unequal(XMM);
        self.code.jump_if(Cond::NotEqual, found);
        asm!(self.code; add Rq(first), WIDE);
        self.find_unequal(other);
        self.code.bind(found);
        asm!(self.code; vzeroupper);
    }
}
