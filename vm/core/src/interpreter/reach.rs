//! How far a run of instructions reaches into the stacks, read from the table's stack effects.
//!
//! A superinstruction tests this once, after which the compiler drops the checks of its parts as
//! redundant. Those checks are still written, so a wrong reach can cost time but not safety.

use std::ops::Range;

use glider_image::layout::CELL;
use glider_image::{Effect, Op};

/// The most items that a run takes from below its starting depth, and puts above it.
#[derive(Clone, Copy)]
pub(super) struct Reach {
    below: i64,
    above: i64,
    growth: i64,
}

impl Reach {
    /// The reach into the data stack and into the return stack.
    pub(super) const fn of(mut ops: &[Op]) -> [Reach; 2] {
        let [mut data, mut returns] = [Reach {
            below: 0,
            above: 0,
            growth: 0,
        }; 2];
        while let [op, rest @ ..] = ops {
            data.follow(op.effects().data);
            returns.follow(op.effects().returns);
            ops = rest;
        }
        [data, returns]
    }

    const fn follow(&mut self, effect: Effect) {
        if effect.takes as i64 - self.growth > self.below {
            self.below = effect.takes as i64 - self.growth;
        }
        self.growth += effect.growth() as i64;
        if self.growth > self.above {
            self.above = self.growth;
        }
    }

    #[inline(always)]
    pub(super) fn fits(self, pointer: i64, stack: Range<i64>) -> bool {
        let lowest = stack.start + self.above * CELL;
        let highest = stack.end - self.below * CELL;
        self.below == 0 && self.above == 0 || (lowest..=highest).contains(&pointer)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_run_reaches_as_far_as_its_parts_together() {
        let run = [Op::Lit, Op::Over, Op::ToR, Op::Store];
        let [data, returns] = Reach::of(&run);
        assert_eq!((data.below, data.above), (1, 2));
        assert_eq!((returns.below, returns.above), (0, 1));
    }
}
