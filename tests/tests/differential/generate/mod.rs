//! Random programs. Orderly ones keep their stacks in balance and nearly always end; unruly ones do not.
//!
//! No program reads a cell that has been popped, since the tiers may leave different things there.

mod idioms;

use fastrand::Rng;
use glider_image::Op::{self, *};
use glider_image::layout::CELL;
use glider_image::{Image, Instr};

use crate::program::{self, AREAS, Name, Program, RECURSIONS, VECTOR};

#[rustfmt::skip]
const PURE: &[Op] = &[
    Dup, Drop, Swap, Over, Rot, MinusRot, Nip, Tuck, TwoDup, TwoDrop, TwoSwap, TwoOver, Add, Add, Sub,
    Mul, Negate, Abs, Min, Max, UmStar, MStar, And, Or, Xor, Invert, LShift, RShift, ArShift, Equal,
    NotEqual, Less, Greater, LessEqual, GreaterEqual, ULess, UGreater, ZeroEqual, ZeroNotEqual, ZeroLess,
];
const WITH_LITERAL: &[Op] = &[Add, Sub, Mul, And, Or, LShift, RShift, ArShift, Less, Equal];
const DIVISIONS: &[Op] = &[Div, Mod, DivMod, UmDivMod, FmDivMod, SmDivRem];
#[rustfmt::skip]
const ACCESSES: &[Op] = &[
    Fetch, Store, PlusStore, CFetch, CStore, WFetch, WStore, LFetch, LStore, TwoFetch, TwoStore,
];
#[rustfmt::skip]
const RISKY: &[Op] = &[
    QuestionDup, Pick, ToR, RFrom, RFetch, RDrop, TwoToR, TwoRDrop, Execute, Throw, Rethrow, FDrop, FDup,
    Drop, TwoDrop, TwoDrop, TwoOver, RpStore, SpStore, FpStore,
];
#[rustfmt::skip]
const NUMBERS: &[i64] = &[
    0, 0, 1, 1, -1, 2, 3, 4, 7, 8, -8, 10, 63, 64, 120, 128, 255, 1 << 31, -1 << 31, (1 << 31) - 1,
    1 << 32, -3 << 40, i64::MIN, i64::MAX,
];

#[derive(Clone, Copy)]
pub struct Style {
    pub rounds: i32,
    pub is_unruly: bool,
}

#[derive(Clone, Copy)]
struct Word {
    name: Name,
    takes: i32,
    leaves: i32,
}

pub fn image(seed: u64, style: Style) -> Image {
    let mut random = Rng::with_seed(seed);
    let mut program = Program::new(&mut random);
    let mut words: Vec<Word> = Vec::new();
    let count = random.usize(1..7);
    for number in 0..count {
        let is_last = number + 1 == count;
        let takes = if is_last || number == 0 {
            0
        } else {
            random.i32(0..4)
        };
        let leaves = if number == 0 { 1 } else { random.i32(0..4) };
        let own = Word {
            name: Name {
                index: program.next_index(),
                xt: 0,
            },
            takes,
            leaves,
        };
        let frame = if random.bool() { 0 } else { random.i32(1..12) };
        let body = vec![Instr::new(Enter, frame)];
        let mut writer = Writer {
            random: &mut random,
            style,
            words: &words,
            own,
            frame,
            body,
            depth: takes,
            parked: 0,
            handlers: 0,
        };
        writer.definition(if is_last { 25 } else { 10 });
        let name = program.define(&writer.body);
        words.push(Word { name, ..own });
    }
    program.set(VECTOR, words[0].name.xt);
    program.finish(words[count - 1].name, style.rounds)
}

/// How many cells an instruction takes from the data stack, and how many it leaves.
fn effect(op: Op) -> (i32, i32) {
    let effect = op.effects().data;
    (effect.takes, effect.leaves)
}

struct Writer<'a> {
    random: &'a mut Rng,
    style: Style,
    words: &'a [Word],
    own: Word,
    frame: i32,
    body: Vec<Instr>,
    /// The definition's items on the data stack and on the return stack.
    depth: i32,
    parked: i32,
    /// How many handlers it has set. To leave one behind could make a program loop for ever.
    handlers: u32,
}

impl Writer<'_> {
    fn choose<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())]
    }

    fn one_in(&mut self, n: u32) -> bool {
        self.random.u32(..n) == 0
    }

    /// Add an instruction, after the numbers that it lacks.
    fn with(&mut self, op: Op, operand: i32) {
        let (takes, leaves) = effect(op);
        self.need(takes);
        self.depth += leaves - takes;
        self.body.push(Instr::new(op, operand));
    }

    fn ops(&mut self, ops: &[Op]) {
        ops.iter().for_each(|&op| self.with(op, 0));
    }

    fn one_of(&mut self, ops: &[Op]) {
        let op = self.choose(ops);
        self.with(op, 0);
    }

    fn lit(&mut self, n: i64) {
        self.with(Lit, n as i32);
        if i32::try_from(n).is_err() {
            self.with(LitHigh, (n >> 32) as i32);
        }
    }

    /// A constant, or a number that the translator cannot know.
    fn number(&mut self) {
        let (known, offset) = (self.choose(NUMBERS), self.random.i64(0..32) * CELL);
        if self.random.bool() {
            return self.lit(known);
        }
        self.lit(AREAS[0] + offset);
        self.one_of(&[Fetch, CFetch]);
    }

    fn need(&mut self, depth: i32) {
        while self.depth < depth {
            self.number();
        }
    }

    fn settle(&mut self, depth: i32) {
        self.need(depth);
        while self.depth > depth {
            self.one_of(if self.depth > 1 {
                &[Drop, Xor, Add, Sub]
            } else {
                &[Drop]
            });
        }
    }

    fn forward(&mut self, op: Op) -> usize {
        self.with(op, 0);
        self.body.len() - 1
    }

    fn resolve(&mut self, from: usize) {
        self.body[from].operand = (self.body.len() - from) as i32;
    }

    fn back(&mut self, op: Op, to: usize) {
        self.with(op, to as i32 - self.body.len() as i32);
    }

    fn definition(&mut self, size: u32) {
        if self.frame == 0 && self.random.bool() {
            return self.with_early_exit(size);
        }
        self.plain_definition(size);
    }

    fn plain_definition(&mut self, size: u32) {
        self.block(size, 0);
        match self
            .words
            .iter()
            .find(|word| word.leaves == self.own.leaves)
        {
            Some(&word) if self.frame == 0 && self.one_in(3) => {
                self.settle(word.takes);
                self.with(Tail, word.name.index);
            }
            _ => self.exit(),
        }
    }

    fn exit(&mut self) {
        self.settle(self.own.leaves);
        (0..self.parked).for_each(|_| self.with(RDrop, 0));
        if self.style.is_unruly && self.one_in(10) {
            self.with(RDrop, 0);
        }
        self.with(Exit, self.frame);
    }

    fn block(&mut self, size: u32, nesting: u32) {
        for _ in 0..self.random.u32(..=size) {
            match self.random.u32(..if nesting < 3 { 44 } else { 32 }) {
                0..8 => self.one_of(PURE),
                8 => self.range_of_bytes(),
                9 => self.host_word(),
                10..13 => self.number(),
                13..16 => {
                    let n = self.choose(NUMBERS);
                    self.lit(n);
                    self.one_of(WITH_LITERAL);
                }
                16..20 => self.access(),
                20..23 => self.local(),
                23 => self.divide(),
                24 => self.look_at_stacks(),
                25 => self.floats(nesting),
                26 => self.rarity(),
                27..32 => self.call(),
                32..36 => self.conditional(nesting + 1),
                36..38 => self.counted_loop(nesting + 1),
                38 => self.open_loop(nesting + 1),
                39 => self.case(nesting + 1),
                41 | 42 => self.walk_memory(nesting + 1),
                40 => self.guarded(nesting + 1),
                _ => {
                    self.with(ToR, 0);
                    self.parked += 1;
                    self.block(4, nesting + 1);
                    self.parked -= 1;
                    self.with(RFrom, 0);
                }
            }
        }
    }

    /// A block that leaves the stack this deep, unless the program is unruly.
    fn arm(&mut self, nesting: u32, depth: i32) {
        self.block(6, nesting);
        if !(self.style.is_unruly && self.one_in(4)) {
            self.settle(depth);
        }
        self.depth = depth;
    }

    fn address(&mut self) {
        let area = self.choose(&AREAS);
        match self.random.u32(..60) {
            0 => self.need(1),
            1..15 => self.lit(area + 16),
            15..25 => {
                self.lit(15);
                self.with(And, 0);
                self.lit(-8);
                self.with(Mul, 0);
                self.lit(area + 128);
                self.with(Add, 0);
            }
            kind => {
                self.lit(31);
                self.with(And, 0);
                self.lit(i64::from(kind % 4));
                self.with(LShift, 0);
                self.lit(area);
                self.with(Add, 0);
            }
        }
    }

    fn access(&mut self) {
        let op = self.choose(ACCESSES);
        self.need(effect(op).0);
        self.address();
        if self.one_in(5) {
            self.ops(&[Dup, CFetch, Swap]);
            self.lit(CELL);
            self.with(Add, 0);
        }
        self.with(op, 0);
    }

    fn local(&mut self) {
        if self.frame == 0 {
            return self.one_of(PURE);
        }
        let slot = self.random.i32(0..self.frame);
        match self.random.u32(..10) {
            0..5 => self.with(LocalFetch, slot),
            5..9 => self.with(LocalStore, slot),
            _ => {
                self.need(1);
                self.with(LocalAddress, slot);
                self.one_of(&[Fetch, Store, PlusStore, CFetch]);
            }
        }
    }

    fn divide(&mut self) {
        let op = self.choose(DIVISIONS);
        if op == UmDivMod && self.random.bool() {
            return self.divide_wide_by_constant();
        }
        if effect(op).0 == 3 && !self.one_in(6) {
            self.ops(if op == UmDivMod {
                &[Lit]
            } else {
                &[Dup, ZeroLess]
            });
        }
        self.need(effect(op).0 - 1);
        self.number();
        if !self.one_in(3) {
            self.lit(1);
            self.with(Or, 0);
        }
        self.with(op, 0);
    }

    fn look_at_stacks(&mut self) {
        self.need(2);
        match self.random.u32(..7) {
            0 => self.ops(&[SpFetch, Fetch]),
            1 => self.ops(&[RpFetch, Fetch]),
            2 => {
                let n = self.random.i32(0..self.depth);
                self.lit(n.into());
                self.with(Pick, 0);
            }
            3 => {
                self.need(3);
                self.lit(1);
                self.ops(&[And, Pick]);
            }
            4 => self.body.extend(program::show()),
            _ => {
                let n = self.random.i32(0..=self.parked);
                self.with(RPick, n);
            }
        }
    }

    /// Results leave as integers or flags, since the bits of a NaN may differ.
    fn floats(&mut self, nesting: u32) {
        self.need(2);
        self.ops(&[IntToFloat, IntToFloat]);
        if nesting < 3 {
            self.block(5, nesting + 1);
        }
        let steps: [&[Op]; 8] = [
            &[FSwap],
            &[FOver, FAdd],
            &[FDup, FMul],
            &[FOver, FDiv],
            &[FOver, FSub],
            &[FNegate],
            &[FAbs, FSqrt],
            &[FloatToBits, BitsToFloat],
        ];
        for _ in 0..3 {
            let ops = self.choose(&steps);
            self.ops(ops);
        }
        if self.frame > 0 && self.random.bool() {
            self.ops(&[IntToFloat]);
            for op in [FStore, FFetch] {
                let slot = self.random.i32(0..self.frame);
                self.with(LocalAddress, slot);
                self.with(op, 0);
            }
            self.with(FDrop, 0);
        }
        if self.one_in(3) {
            self.lit(AREAS[1]);
            self.ops(&[IntToFloat, FSwap, FDrop]);
            self.lit(AREAS[1]);
            self.ops(&[Dup, FStore, FFetch]);
        }
        if self.one_in(3) {
            self.through_single();
        }
        let ops = self.choose::<&[Op]>(&[&[FLess], &[FEqual], &[FloatToInt, FloatToInt]]);
        self.ops(ops);
    }

    fn rarity(&mut self) {
        match self.random.u32(..if self.style.is_unruly { 12 } else { 4 }) {
            0 => {
                self.lit(7);
                self.ops(&[And, ZeroEqual, Throw]);
            }
            1 => self.maybe_throw(),
            2 => {
                self.need(1);
                self.with(LitHigh, -5);
            }
            3 => {
                let count = self.random.i32(10..70);
                self.need(count);
            }
            4 => self.one_of(ACCESSES),
            _ => {
                let op = self.choose(RISKY);
                self.body.push(op.into());
            }
        }
    }

    fn call(&mut self) {
        if self.words.is_empty() || self.one_in(12) {
            return self.recurse();
        }
        let word = self.choose(self.words);
        self.need(word.takes);
        match self.random.u32(..8) {
            0 => {
                self.lit(word.name.xt);
                self.with(Execute, 0);
            }
            1 if (word.takes, word.leaves) == (0, 1) => {
                self.lit(VECTOR);
                self.ops(&[Fetch, Execute]);
                self.lit(word.name.xt);
                self.lit(VECTOR);
                self.with(Store, 0);
            }
            2 if word.takes == 0 && !self.style.is_unruly => return self.catch(word),
            3 => {
                self.lit(word.name.xt);
                self.ops(&[Negate, Negate, Execute]);
            }
            _ => self.with(Call, word.name.index),
        }
        self.depth += word.leaves - word.takes;
    }

    fn catch(&mut self, word: Word) {
        let before = self.depth;
        self.lit(word.name.xt);
        self.ops(&[Catch, Uncatch]);
        let fine = self.forward(BranchZero);
        self.need(before + word.leaves);
        self.resolve(fine);
    }

    fn recurse(&mut self) {
        if self.own.takes != self.own.leaves {
            return;
        }
        self.need(self.own.takes);
        self.lit(1);
        self.lit(RECURSIONS);
        self.with(PlusStore, 0);
        self.lit(RECURSIONS);
        self.with(Fetch, 0);
        self.lit(6);
        self.with(Less, 0);
        let skip = self.forward(BranchZero);
        self.with(Call, self.own.name.index);
        self.resolve(skip);
    }

    fn conditional(&mut self, nesting: u32) {
        if self.one_in(6) {
            self.need(1);
            self.body.push(QuestionDup.into());
            let zero = self.forward(BranchZero);
            self.depth += 1;
            self.arm(nesting, self.depth - 1);
            return self.resolve(zero);
        }
        if self.random.bool() {
            self.one_of(&[Less, ULess, ZeroLess, Equal]);
        }
        let otherwise = self.forward(BranchZero);
        let before = self.depth;
        match self.random.u32(..8) {
            0 if self.handlers == 0 => {
                self.exit();
                self.depth = before;
                self.resolve(otherwise);
            }
            1..4 => {
                self.arm(nesting, before);
                self.resolve(otherwise);
            }
            _ => {
                let after = self.random.i32(0..before + 3);
                self.arm(nesting, after);
                let done = self.forward(Branch);
                self.resolve(otherwise);
                self.depth = before;
                self.arm(nesting, after);
                self.resolve(done);
            }
        }
    }

    fn counted_loop(&mut self, nesting: u32) {
        let (step, start) = (self.choose(&[1, 1, 1, 3, -1, -2]), self.choose(NUMBERS));
        self.need(1);
        self.lit(3);
        if self.random.bool() {
            self.with(And, 0);
        }
        self.lit(step);
        self.with(Mul, 0);
        self.lit(start);
        self.ops(&[Tuck, Add, Swap]);
        let empty = self.forward(QuestionDo);
        let head = self.body.len();
        self.parked += 2;
        self.arm(nesting, self.depth);
        self.parked -= 2;
        self.close_loop(step, head);
        self.resolve(empty);
        self.with(TwoRDrop, 0);
    }

    /// Go back to `head` by a step that the translator may or may not know.
    fn close_loop(&mut self, step: i64, head: usize) {
        if step == 1 && !self.one_in(4) {
            return self.back(Loop, head);
        }
        self.lit(step);
        if self.random.bool() {
            self.ops(&[RFetch, Tuck, Add, Swap, Sub]);
        }
        self.back(PlusLoop, head);
    }

    /// A loop that counts down on the return stack, with its test first, or entered in the middle.
    fn open_loop(&mut self, nesting: u32) {
        self.lit(3);
        self.with(ToR, 0);
        self.parked += 1;
        let ahead = self.one_in(4).then(|| self.forward(Branch));
        let head = self.body.len();
        self.arm(nesting, self.depth);
        ahead.into_iter().for_each(|ahead| self.resolve(ahead));
        self.with(RFrom, 0);
        self.lit(1);
        self.ops(&[Sub, Dup, ToR]);
        if self.random.bool() {
            self.with(ZeroEqual, 0);
            self.back(BranchZero, head);
        } else {
            let done = self.forward(BranchZero);
            self.back(Branch, head);
            self.resolve(done);
        }
        self.parked -= 1;
        self.with(RDrop, 0);
    }
}
