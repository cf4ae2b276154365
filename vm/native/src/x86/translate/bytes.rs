//! A `move`, a `fill` or a `compare` without a call. The loops for longer ranges are in `vectors`.
//!
//! A short range is read in pieces, which may overlap, before any is written.

use glider_image::Op;

use super::memory::LONGEST;
use super::translator::Translator;
use super::vectors::{MODERATE, TURN};
use crate::plan::guard::Guard;
use crate::x86::assembler::Label;
use crate::x86::encode::asm;
use crate::x86::operands::{Class, Cond, Mem, Operand, Reg, SCRATCH, Width, XMM};
use crate::x86::state::StackId::Data;
use crate::x86::state::Value;

const VECTOR: i32 = 16;
const SIZES: [i32; 6] = [2 * VECTOR, VECTOR, 8, 4, 2, 1];

/// A piece's offset from the start of its range, or from the end if it is negative, and its size.
type Piece = (i32, i32);

/// The registers that carry the pieces.
struct Carriers {
    general: [Reg; 2],
    vectors: Vec<Reg>,
}

impl Translator<'_> {
    /// Translate the operation, if it is one of these and its ranges have not been seen to be long
    /// or on a stack.
    pub(super) fn try_range(&mut self, name: &str) -> bool {
        let lengths: &[usize] = match name {
            "move" => &[0],
            "fill" => &[1],
            "compare" => &[0, 2],
            _ => return false,
        };
        let may_be_under = |most| {
            let may_fit = |&n| !matches!(self.peek(n), Value::Const(n) if !(0..most).contains(&n));
            lengths.iter().any(may_fit)
        };
        let is_short = self.may_assume(Guard::Short) && may_be_under(LONGEST);
        let is_moderate =
            self.may_assume(Guard::Moderate) && may_be_under(MODERATE) && self.has_vector_loops();
        if !self.may_assume(Guard::OffStack) || !is_short && !is_moderate {
            return false;
        }
        match name {
            "move" => self.write_range(Op::Move, 1, 0, is_short),
            "fill" => self.write_range(Op::Fill, 2, 1, is_short),
            _ => self.compare_ranges(is_short),
        }
        true
    }

    fn check_short(&mut self, length: Reg) {
        let deopt = self.guard(Guard::Short);
        self.code.compare(length, Operand::Imm(LONGEST as i32));
        self.code.jump_if(Cond::AboveEqual, deopt);
    }

    /// Find the first difference. If it lies past the shorter range, the lengths decide.
    fn compare_ranges(&mut self, is_short: bool) {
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
        let (lengths, done) = (self.code.label(), self.code.label());
        if is_short {
            self.check_short(shared);
            self.compare_short([a, b], shared, first, other, lengths);
        } else {
            let pointers = [a, b].map(|range| self.pointer(range));
            self.check_moderate(shared, &[(pointers[0], a), (pointers[1], b)]);
            self.compare_turns(pointers, shared, first, other, lengths);
        }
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

    /// As [`Self::compare_turns`], for a short length.
    fn compare_short(
        &mut self,
        [a, b]: [Mem; 2],
        length: Reg,
        first: Reg,
        other: Reg,
        same: Label,
    ) {
        let found = self.code.label();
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
            self.code.compare(length, Operand::Imm(offset + VECTOR));
            self.code.jump_if(Cond::BelowEqual, same);
        }
        self.code.bind(found);
    }

    /// A `move` or a `fill`, whose target and length are so many places down.
    fn write_range(&mut self, op: Op, target: usize, length: usize, is_short: bool) {
        self.check_stacks(op.effects());
        if is_short && let Value::Const(length) = self.peek(length) {
            return self.write_known_range(op, target, length as i32);
        }
        let length = self.reg(length);
        let mut locate = |n| {
            let start = self.locate_off_stack(n).expect("the guard stands");
            (self.pointer(start), start)
        };
        let (to, from) = (locate(target), (op == Op::Move).then(|| locate(2)));
        let carriers = self.carriers(op, if is_short { 4 } else { 6 });
        match is_short {
            true => self.check_short(length),
            false => self.check_moderate(length, &Vec::from_iter(from.into_iter().chain([to]))),
        }
        self.drop(3);
        self.forget_sources(|_| true);
        let (to, from) = (to.0, from.map(|from| from.0));
        let ends = |pointer| [Mem::at(pointer, 0), Mem::indexed(pointer, length, 0, 0)];
        let done = self.code.label();
        for size in (!is_short).then_some(TURN).into_iter().chain(SIZES) {
            let smaller = self.code.label();
            self.code.compare(length, Operand::Imm(size));
            self.code.jump_if(Cond::Below, smaller);
            match size {
                TURN => self.write_turns(from, to, length, carriers.general[0], &carriers.vectors),
                _ => self.write_pieces(&both_ends(size), from.map(ends), ends(to), &carriers),
            }
            self.code.jump(done);
            self.code.bind(smaller);
        }
        self.code.bind(done);
    }

    fn write_known_range(&mut self, op: Op, target: usize, length: i32) {
        let mut locate = |n| [self.locate_off_stack(n).expect("the guard stands"); 2];
        let (to, from) = (locate(target), (op == Op::Move).then(|| locate(2)));
        let pieces = cells_and_rest(length);
        let carriers = self.carriers(op, pieces.len());
        self.drop(3);
        self.forget_sources(|_| true);
        self.write_pieces(&pieces, from, to, &carriers);
    }

    /// Each range is given by its start and its end.
    fn write_pieces(
        &mut self,
        pieces: &[Piece],
        from: Option<[Mem; 2]>,
        to: [Mem; 2],
        carriers: &Carriers,
    ) {
        for (reg, memory, width) in from
            .iter()
            .flat_map(|&from| carriers.accesses(pieces, from))
        {
            self.code.load(width, reg, memory);
        }
        for (reg, memory, width) in carriers.accesses(pieces, to) {
            self.code.store(width, memory, Operand::Reg(reg));
        }
    }

    /// A register with the host's pointer for an operand.
    fn pointer(&mut self, memory: Mem) -> Reg {
        let pointer = self.fresh();
        self.code.address(pointer, memory);
        pointer
    }

    fn carriers(&mut self, op: Op, vectors: usize) -> Carriers {
        match op {
            Op::Fill => self.spread_byte(vectors),
            _ => Carriers {
                general: [self.fresh(), SCRATCH],
                vectors: (0..vectors).map(|_| self.fresh_of(Class::Float)).collect(),
            },
        }
    }

    /// Registers that are full of the byte on top of the stack.
    fn spread_byte(&mut self, vectors: usize) -> Carriers {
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
            vectors: vec![XMM; vectors],
        }
    }
}

/// The first and the last `size` bytes, which cover a range of up to twice that.
fn both_ends(size: i32) -> Vec<Piece> {
    let (offsets, piece) = ((0..size).step_by(VECTOR as usize), size.min(VECTOR));
    offsets
        .flat_map(|offset| [(offset, piece), (offset - size, piece)])
        .collect()
}

/// No piece is wider than a cell. So none of an aligned range crosses a page, or has to wait for the
/// cells that have just been written there.
fn cells_and_rest(length: i32) -> Vec<Piece> {
    let size = 1 << length.clamp(1, 8).ilog2();
    let mut pieces: Vec<_> = (0..length / size).map(|n| (n * size, size)).collect();
    if length % size != 0 {
        let last = ((length % size) as u32).next_power_of_two() as i32;
        pieces.push((length - last, last));
    }
    pieces
}

impl Carriers {
    /// The register, the place and the width of each piece. At most two are narrower than a cell.
    fn accesses(&self, pieces: &[Piece], [start, end]: [Mem; 2]) -> Vec<(Reg, Mem, Width)> {
        let access = |(n, &(offset, size)): (usize, &Piece)| {
            let place = if offset < 0 { end } else { start }.plus(offset);
            match size {
                1 => (self.general[n % 2], place, Width::Byte),
                2 => (self.general[n % 2], place, Width::Word),
                4 => (self.general[n % 2], place, Width::Long),
                8 => (self.vectors[n], place, Width::Cell),
                _ => (self.vectors[n], place, Width::Vector),
            }
        };
        pieces.iter().enumerate().map(access).collect()
    }
}
