//! Runs of instructions for which the native tier has a path of its own.

use glider_image::Op::*;
use glider_image::layout::{HIGHEST, LOWEST};

use super::Writer;
use crate::program::{AREAS, import};

impl Writer<'_> {
    /// A length on either side of each size that is done differently, known or not.
    fn length(&mut self) {
        let longest = self.choose(&[3, 15, 63, 63, 127, 255]);
        if self.random.bool() {
            let length = self.random.i64(0..=longest + 1);
            return self.lit(length);
        }
        self.number();
        self.lit(longest);
        self.with(And, 0);
    }

    fn some_address(&mut self) {
        if self.one_in(2) {
            let address = self.choose(&AREAS) + self.random.i64(0..80);
            return self.lit(address);
        }
        // `address` makes its result of the top item, or else adds a constant.
        self.number();
        let depth = self.depth;
        self.address();
        if self.depth > depth {
            self.with(Nip, 0);
        }
    }

    pub(super) fn range_of_bytes(&mut self) {
        self.some_address();
        if self.one_in(3) {
            self.length();
            self.number();
            return self.with(Fill, 0);
        }
        self.some_address();
        self.length();
        self.with(Move, 0);
    }

    fn host(&mut self, name: &str, takes: i32, leaves: i32) {
        self.need(takes);
        self.with(Host, import(name));
        self.depth += leaves - takes;
    }

    pub(super) fn host_word(&mut self) {
        match self.random.u32(..4) {
            0 => {
                self.some_address();
                self.length();
                if self.random.bool() {
                    // The second range starts as a copy of the first.
                    self.with(Over, 0);
                    self.lit(AREAS[1] + 300);
                    self.with(Tuck, 0);
                    self.length();
                    self.with(Move, 0);
                } else {
                    self.some_address();
                }
                self.length();
                self.host("compare", 4, 1);
            }
            1 => {
                self.length();
                self.host("allocate", 1, 2);
                self.ops(&[Drop]);
                self.length();
                self.host("resize", 2, 2);
                self.ops(&[Over]);
                self.host("free", 1, 1);
            }
            2 => {
                let words = [
                    ("write-file", 2, 1),
                    ("read-file", 1, 2),
                    ("read-line", 1, 3),
                ];
                let (name, fileid, leaves) = self.choose(&words);
                // Native code gathers writes that follow one another.
                for _ in 0..self.random.u32(1..4) {
                    self.some_address();
                    self.length();
                    let fileid = self.choose(&[fileid, fileid, fileid, 3, 99]);
                    self.lit(fileid);
                    self.host(name, 3, leaves);
                }
            }
            _ => {
                self.need(2);
                self.ops(&[IntToFloat, IntToFloat]);
                self.lit(-4);
                self.ops(&[IntToFloat, FDiv]);
                let name = self.choose(&["fatan", "floor", "fround", "ftrunc"]);
                self.host(name, 0, 0);
                self.ops(&[FloatToBits, FloatToInt]);
            }
        }
    }

    /// Round the top float by storing it in 32 bits. A NaN is not left there, as its bits may differ.
    pub(super) fn through_single(&mut self) {
        self.some_address();
        self.ops(&[Dup, Dup]);
        self.host("sf!", 1, 0);
        self.host("sf@", 1, 0);
        self.lit(0);
        self.ops(&[Swap, LStore]);
    }

    /// A definition that starts with a test, and soon returns on one of its outcomes.
    pub(super) fn with_early_exit(&mut self, size: u32) {
        match self.depth {
            0 => self.number(),
            1 => self.ops(&[Dup]),
            // The last of these changes an item, so its test must not be made twice.
            _ => self.one_of(&[Dup, Over, Over, Swap]),
        }
        let bound = self.choose(&[0, 1, 2, 64]);
        self.lit(bound);
        self.one_of(&[Less, And, UGreater]);
        let (other, depth, is_first) = (self.forward(BranchZero), self.depth, self.random.bool());
        for is_quick in [is_first, !is_first] {
            self.depth = depth;
            match is_quick {
                true => self.exit(),
                false => self.plain_definition(2 * size),
            }
            if is_quick == is_first {
                self.resolve(other);
            }
        }
    }

    /// The high cell is made small enough for the quotient to fit.
    pub(super) fn divide_wide_by_constant(&mut self) {
        let divisor = (self.random.u64(..) >> self.random.u32(..64)).max(1) as i64;
        self.number();
        self.number();
        self.lit(divisor);
        self.ops(&[UmStar, Nip]);
        self.lit(divisor);
        self.with(UmDivMod, 0);
    }

    /// A counted loop that uses its index as an address. Some run down, or off the end of memory.
    pub(super) fn walk_memory(&mut self, nesting: u32) {
        let step = self.choose(&[1, 1, 8, 8, 24, 1 << 31, -8]);
        let area = self.choose(&AREAS) + 128;
        let start = self.choose(&[area, area, area, area, area, LOWEST - 8, HIGHEST - 2]);
        let rounds = self.random.i64(1..8);
        self.lit(start + step.min(9) * rounds);
        self.lit(start);
        self.with(TwoToR, 0);
        let (head, depth) = (self.body.len(), self.depth);
        self.parked += 2;
        self.number();
        self.with(RFetch, 0);
        self.one_of(&[CFetch, Fetch, CStore, PlusStore]);
        if self.random.bool() {
            self.block(3, nesting);
        }
        self.settle(depth);
        self.parked -= 2;
        self.close_loop(step, head);
        self.with(TwoRDrop, 0);
    }

    pub(super) fn maybe_throw(&mut self) {
        self.lit(3);
        self.with(And, 0);
        self.one_of(&[Throw, Throw, Rethrow]);
    }

    /// What `case` compiles, with keys that may repeat and leave gaps.
    pub(super) fn case(&mut self, nesting: u32) {
        self.lit(15);
        self.with(And, 0);
        let (depth, mut ends) = (self.depth, Vec::new());
        for _ in 0..self.random.u32(3..9) {
            let key = self.random.i64(-2..12);
            self.lit(key);
            self.ops(&[Over, Equal]);
            let other = self.forward(BranchZero);
            self.with(Drop, 0);
            self.arm(nesting.max(3), depth);
            ends.push(self.forward(Branch));
            self.resolve(other);
        }
        ends.into_iter().for_each(|end| self.resolve(end));
    }

    /// What `try … endtry-iferror … then` compiles. The handler replaces the items that a throw
    /// brings back, since the body may have taken them.
    pub(super) fn guarded(&mut self, nesting: u32) {
        if self.style.is_unruly {
            return;
        }
        let depth = self.depth;
        self.lit(0);
        let handler = self.forward(Try);
        self.parked += 1;
        self.handlers += 1;
        self.arm(nesting, depth + 1);
        self.handlers -= 1;
        self.maybe_throw();
        self.parked -= 1;
        self.ops(&[RDrop, Uncatch]);
        let done = self.forward(Branch);
        self.resolve(handler);
        (0..depth).for_each(|_| self.with(Nip, 0));
        self.need(depth + 1);
        self.resolve(done);
    }
}
