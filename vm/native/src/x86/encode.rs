//! The encodings of the x86-64 instructions that the translator uses.

use dynasmrt::DynasmApi;

use super::assembler::Assembler;
use super::operands::{Alu, BASE, Cond, Mem, Operand, Reg, SCRATCH, Shift, Test, Width, XMM};

/// Assemble instructions at the end of an [`Assembler`].
macro_rules! asm {
    ($code:expr; $($text:tt)*) => {{
        #[allow(unused_imports)]
        use dynasmrt::DynasmApi as _;
        let ops = &mut $code.ops;
        #[allow(clippy::useless_conversion)]
        { dynasmrt::dynasm!(ops; .arch x64; $($text)*); }
    }};
}
pub(super) use asm;

/// Assemble one instruction with the shortest form of a [`Mem`] between two groups of words.
macro_rules! with_memory {
    ($code:expr, ($($head:tt)*) $memory:ident ($($tail:tt)*)) => {{
        let Mem { base, index, shift, offset } = $memory;
        match (index, shift, i8::try_from(offset)) {
            (None, _, Err(_)) if base == BASE => asm!($code; $($head)* [r15 + offset] $($tail)*),
            (None, _, Err(_)) => asm!($code; $($head)* [Rq(base) + offset] $($tail)*),
            (None, _, Ok(near)) => asm!($code; $($head)* [BYTE Rq(base) + near] $($tail)*),
            (Some(i), 0, Ok(near)) => asm!($code; $($head)* [BYTE Rq(base) + Rq(i) + near] $($tail)*),
            (Some(i), 3, Ok(near)) => asm!($code; $($head)* [BYTE Rq(base) + Rq(i) * 8 + near] $($tail)*),
            (Some(i), 0, _) => asm!($code; $($head)* [Rq(base) + Rq(i) + offset] $($tail)*),
            (Some(i), 1, _) => asm!($code; $($head)* [Rq(base) + Rq(i) * 2 + offset] $($tail)*),
            (Some(i), 2, _) => asm!($code; $($head)* [Rq(base) + Rq(i) * 4 + offset] $($tail)*),
            (Some(i), _, _) => asm!($code; $($head)* [Rq(base) + Rq(i) * 8 + offset] $($tail)*),
        }
    }};
}

/// Assemble `mnemonic register, operand`.
macro_rules! with_operand {
    ($code:expr, $mnemonic:ident $left:ident, $right:ident) => {
        match $right {
            Operand::Reg(right) => asm!($code; $mnemonic Rq($left), Rq(right)),
            Operand::Imm(n @ -128..128) => asm!($code; $mnemonic Rq($left), BYTE n as i8),
            Operand::Imm(n) => asm!($code; $mnemonic Rq($left), n),
        }
    };
}

impl Assembler {
    pub fn copy(&mut self, to: Reg, from: Reg) {
        match (to.checked_sub(XMM), from.checked_sub(XMM)) {
            _ if to == from => {}
            (None, None) => asm!(self; mov Rq(to), Rq(from)),
            (None, Some(from)) => asm!(self; movq Rq(to), Rx(from)),
            (Some(to), None) => asm!(self; movq Rx(to), Rq(from)),
            (Some(to), Some(from)) => asm!(self; movaps Rx(to), Rx(from)),
        }
    }

    /// Leaves the flags alone.
    pub fn constant(&mut self, to: Reg, n: i64) {
        match (u32::try_from(n), i32::try_from(n)) {
            (Ok(n), _) => asm!(self; mov Rd(to), n as i32),
            (_, Ok(n)) => asm!(self; mov Rq(to), n),
            _ => asm!(self; mov Rq(to), QWORD n),
        }
    }

    pub fn address(&mut self, to: Reg, memory: Mem) {
        with_memory!(self, (lea Rq(to),) memory ());
    }

    /// `to = (from << shift) + offset`. Leaves the flags alone.
    pub fn linear(&mut self, to: Reg, from: Reg, shift: u8, offset: i32) {
        match shift {
            0 if offset == 0 => self.copy(to, from),
            0 => self.address(to, Mem::at(from, offset)),
            1 => self.address(to, Mem::indexed(from, from, 0, offset)),
            2 => asm!(self; lea Rq(to), [NOSPLIT Rq(from) * 4 + offset]),
            _ => asm!(self; lea Rq(to), [NOSPLIT Rq(from) * 8 + offset]),
        }
    }

    /// Leaves the flags alone.
    pub fn sum(&mut self, to: Reg, left: Reg, right: Operand) {
        match right {
            Operand::Reg(right) => self.address(to, Mem::indexed(left, right, 0, 0)),
            Operand::Imm(n) => self.linear(to, left, 0, n),
        }
    }

    /// `to` must not be the right operand.
    pub fn difference(&mut self, to: Reg, left: Reg, right: Operand) {
        match right {
            Operand::Imm(n) if n != i32::MIN => self.linear(to, left, 0, -n),
            _ => {
                self.copy(to, left);
                self.alu(Alu::Sub, to, right);
            }
        }
    }

    pub fn load(&mut self, width: Width, to: Reg, memory: Mem) {
        match width {
            Width::Byte => with_memory!(self, (movzx Rd(to), BYTE) memory ()),
            Width::Word => with_memory!(self, (movzx Rd(to), WORD) memory ()),
            Width::Long => with_memory!(self, (mov Rd(to),) memory ()),
            Width::Vector => with_memory!(self, (movups Rx(to - XMM),) memory ()),
            Width::Wide => with_memory!(self, (vmovups Ry(to - XMM),) memory ()),
            Width::Cell if to >= XMM => with_memory!(self, (movsd Rx(to - XMM),) memory ()),
            Width::Cell => with_memory!(self, (mov Rq(to),) memory ()),
        }
    }

    pub fn store(&mut self, width: Width, memory: Mem, from: Operand) {
        match (width, from) {
            (Width::Vector, Operand::Reg(from)) => {
                with_memory!(self, (movups) memory (, Rx(from - XMM)))
            }
            (Width::Wide, Operand::Reg(from)) => {
                with_memory!(self, (vmovups) memory (, Ry(from - XMM)))
            }
            (Width::Vector | Width::Wide, Operand::Imm(_)) => {
                unreachable!("no constant is that wide")
            }
            (_, Operand::Reg(from @ XMM..)) => {
                with_memory!(self, (movsd) memory (, Rx(from - XMM)))
            }
            (Width::Byte, Operand::Reg(from)) => with_memory!(self, (mov) memory (, Rb(from))),
            (Width::Word, Operand::Reg(from)) => with_memory!(self, (mov) memory (, Rw(from))),
            (Width::Long, Operand::Reg(from)) => with_memory!(self, (mov) memory (, Rd(from))),
            (Width::Cell, Operand::Reg(from)) => with_memory!(self, (mov) memory (, Rq(from))),
            (Width::Byte, Operand::Imm(n)) => with_memory!(self, (mov BYTE) memory (, n as i8)),
            (Width::Word, Operand::Imm(n)) => with_memory!(self, (mov WORD) memory (, n as i16)),
            (Width::Long, Operand::Imm(n)) => with_memory!(self, (mov DWORD) memory (, n)),
            (Width::Cell, Operand::Imm(n)) => with_memory!(self, (mov QWORD) memory (, n)),
        }
    }

    pub fn add_to_memory(&mut self, memory: Mem, amount: Operand) {
        match amount {
            Operand::Reg(amount) => with_memory!(self, (add) memory (, Rq(amount))),
            Operand::Imm(n) => with_memory!(self, (add QWORD) memory (, n)),
        }
    }

    pub fn compare_memory(&mut self, memory: Mem, n: i32) {
        with_memory!(self, (cmp QWORD) memory (, n));
    }

    /// Set the flags for `test.cond`, unless the last instruction has done so.
    pub fn test(&mut self, test: Test) {
        let asks_for_zero =
            matches!(test.cond, Cond::Equal | Cond::NotEqual) && test.right == Operand::Imm(0);
        if !asks_for_zero || self.last_result != Some((test.left, self.ops.ops.len())) {
            self.compare(test.left, test.right);
        }
    }

    pub fn compare(&mut self, left: Reg, right: Operand) {
        match right {
            Operand::Imm(0) => asm!(self; test Rq(left), Rq(left)),
            // `dynasm` does not choose this short form.
            Operand::Imm(n @ -128..128) => {
                self.ops
                    .extend([0x48 | left >> 3, 0x83, 0xf8 | left & 7, n as u8])
            }
            Operand::Imm(n) => asm!(self; cmp Rq(left), n),
            Operand::Reg(right) => asm!(self; cmp Rq(left), Rq(right)),
        }
    }

    /// Set the zero flag if [`SCRATCH`] holds `n`, with no other register. It is overwritten.
    pub fn compare_scratch(&mut self, n: i64) {
        let low = n as i32;
        let high = (n.wrapping_sub(low.into()) >> 32) as i32;
        asm!(self; sub rax, low);
        if high != 0 {
            // The low half must now be zero and the high half `high`: subtract them in turn.
            asm!(self; rol rax, 32; sub rax, high & i32::MAX);
            if high < 0 {
                asm!(self; add rax, i32::MIN);
            }
        }
    }

    pub fn alu(&mut self, op: Alu, to: Reg, right: Operand) {
        match (op, right) {
            (Alu::Add, _) => with_operand!(self, add to, right),
            (Alu::Sub, _) => with_operand!(self, sub to, right),
            (Alu::And, _) => with_operand!(self, and to, right),
            (Alu::Or, _) => with_operand!(self, or to, right),
            (Alu::Xor, _) => with_operand!(self, xor to, right),
            (Alu::Mul, Operand::Reg(right)) => asm!(self; imul Rq(to), Rq(right)),
            (Alu::Mul, Operand::Imm(n)) => asm!(self; imul Rq(to), Rq(to), n),
        }
        self.last_result = (op != Alu::Mul).then_some((to, self.ops.ops.len()));
    }

    pub fn shift(&mut self, kind: Shift, to: Reg, from: Reg, count: Operand) {
        match count {
            Operand::Reg(count) => match kind {
                Shift::Left => asm!(self; shlx Rq(to), Rq(from), Rq(count)),
                Shift::Right => asm!(self; shrx Rq(to), Rq(from), Rq(count)),
                Shift::Signed => asm!(self; sarx Rq(to), Rq(from), Rq(count)),
            },
            Operand::Imm(count) => {
                let count = (count & 63) as i8;
                self.copy(to, from);
                match kind {
                    Shift::Left => asm!(self; shl Rq(to), count),
                    Shift::Right => asm!(self; shr Rq(to), count),
                    Shift::Signed => asm!(self; sar Rq(to), count),
                }
            }
        }
    }

    /// `truth` or zero, by a comparison. Overwrites [`SCRATCH`], which must not be an operand.
    pub fn flag(&mut self, to: Reg, Test { cond, left, right }: Test, truth: i32) {
        const SET_AL: [u8; 3] = [0x0f, 0x90, 0xc0];
        asm!(self; xor eax, eax);
        self.compare(left, right);
        self.ops
            .extend([SET_AL[0], SET_AL[1] | cond as u8, SET_AL[2]]);
        if truth != 1 {
            asm!(self; neg rax);
        }
        if truth != 1 && truth != -1 {
            self.alu(Alu::And, SCRATCH, Operand::Imm(truth));
        }
        self.copy(to, SCRATCH);
    }

    /// Assemble an instruction by `write`, whose memory operand is `[rip]`, to reach `address`.
    pub fn relative(&mut self, address: usize, write: impl FnOnce(&mut Assembler)) {
        write(self);
        self.aim(address);
    }

    /// `vpmovmskb eax, ymm`, which `dynasm` lacks.
    pub fn byte_mask(&mut self, from: Reg) {
        let from = from - XMM;
        self.ops
            .extend([0xc4, 0xe1 ^ (from & 8) << 2, 0x7d, 0xd7, 0xc0 | from & 7]);
    }

    /// Read a register from a host address.
    pub fn load_from(&mut self, to: Reg, address: usize) {
        self.relative(address, |code| match to.checked_sub(XMM) {
            Some(to) => asm!(code; movsd Rx(to), [rip]),
            None => asm!(code; mov Rq(to), [rip]),
        });
    }

    pub fn store_at(&mut self, address: usize, from: Reg) {
        self.relative(address, |code| match from.checked_sub(XMM) {
            Some(from) => asm!(code; movsd [rip], Rx(from)),
            None => asm!(code; mov [rip], Rq(from)),
        });
    }

    pub fn call_address(&mut self, address: usize) {
        const CALL: u8 = 0xe8;
        self.ops.push(CALL);
        self.ops.push_i32(0);
        self.aim(address);
    }

    pub fn jump_to_address(&mut self, cond: Option<Cond>, address: usize) {
        match cond {
            None => self.ops.push(0xe9),
            Some(cond) => self.ops.extend([0x0f, 0x80 | cond as u8]),
        }
        self.ops.push_i32(0);
        self.aim(address);
    }
}
