//! Copies runs of items between arrays of one kind. Most kernels that only move items come to this.

use super::bits;
use super::kind::{Kind, by_width};
use super::simd::vectorised;
use super::space::{Array, Space};
use crate::fault::{Fault, Outcome};

/// Shorter runs are copied an item at a time, which saves a call.
const SHORT: usize = 8;

/// `times` runs of `count` items. Each starts a step after the one before.
#[derive(Clone, Copy)]
pub struct Runs {
    pub from: usize,
    pub to: usize,
    pub count: usize,
    pub from_step: usize,
    pub to_step: usize,
    pub times: usize,
}

impl Runs {
    pub fn one(from: usize, to: usize, count: usize) -> Runs {
        Runs {
            from,
            to,
            count,
            from_step: 0,
            to_step: 0,
            times: 1,
        }
    }

    pub fn repeated(self, times: usize, from_step: usize, to_step: usize) -> Runs {
        Runs {
            times,
            from_step,
            to_step,
            ..self
        }
    }

    #[inline(always)]
    fn starts(self) -> impl Iterator<Item = (usize, usize)> {
        (0..self.times).map(move |n| (self.from + n * self.from_step, self.to + n * self.to_step))
    }

    fn copy<T: Copy>(self, source: &[T], target: &mut [T]) {
        const BATCH: usize = 256;
        if self.count >= SHORT || self.times == 1 {
            for (from, to) in self.starts() {
                target[to..][..self.count].copy_from_slice(&source[from..][..self.count]);
            }
            return;
        }
        for first in (0..self.times).step_by(BATCH) {
            for offset in 0..self.count {
                let batch = Runs {
                    from: self.from + first * self.from_step + offset,
                    to: self.to + first * self.to_step + offset,
                    times: BATCH.min(self.times - first),
                    ..self
                };
                batch
                    .starts()
                    .for_each(|(from, to)| target[to] = source[from]);
            }
        }
    }
}

impl Space<'_> {
    /// Declines runs that leave either array.
    #[inline(always)]
    pub fn copy(&mut self, source: &Array, target: &Array, runs: Runs) -> Outcome<()> {
        let Runs {
            from,
            to,
            count,
            times,
            ..
        } = runs;
        let is_inside = from.saturating_add(count) <= source.size()
            && to.saturating_add(count) <= target.size();
        if times != 1 || !is_inside || source.kind != target.kind || source.kind == Kind::Bits {
            return self.copy_runs(source, target, runs);
        }
        let (width, memory) = (source.kind.width(), self.machine.memory());
        let range = |array: &Array, at: usize| {
            memory.range(array.data + (at * width) as i64, (count * width) as i64)
        };
        let (from, to) = (range(source, from)?, range(target, to)?);
        self.machine.window_mut().copy_within(from, to.start);
        Ok(self.machine.charge(1)?)
    }

    fn copy_runs(&mut self, source: &Array, target: &Array, runs: Runs) -> Outcome<()> {
        if runs.times == 0 || runs.count == 0 {
            return Ok(());
        }
        let fits = |array: &Array, start: usize, step: usize| {
            let last = step.saturating_mul(runs.times - 1).saturating_add(start);
            last.saturating_add(runs.count) <= array.size()
        };
        let inside = fits(source, runs.from, runs.from_step) && fits(target, runs.to, runs.to_step);
        if !inside || source.kind != target.kind {
            return Err(Fault::Declined);
        }
        self.machine.charge(1 + runs.times as u64 / 8)?;
        if target.kind == Kind::Bits {
            let simd = self.store.simd;
            let (words, sources) = self.split::<u64>(target)?;
            let items = sources.data(source)?;
            vectorised!(simd, {
                for (from, to) in runs.starts() {
                    bits::copy(items, from, words, to, runs.count);
                }
            });
        } else {
            by_width!(target.kind, T => {
                let (items, sources) = self.split::<T>(target)?;
                runs.copy(sources.data(source)?, items);
            });
        }
        Ok(())
    }

    /// Repeats the item of `fill`, which has the kind of `target`, over a run.
    pub fn fill(&mut self, fill: &Array, target: &Array, to: usize, count: usize) -> Outcome<()> {
        if fill.size() == 0 || to.saturating_add(count) > target.size() {
            return Err(Fault::Declined);
        }
        self.machine.charge(1)?;
        match target.kind {
            Kind::Bits => {
                let bit = self.items(fill)?.cell(0) != 0;
                bits::fill(self.data_mut(target)?, to, count, bit);
            }
            kind => by_width!(kind, T => {
                let item = *self.data::<T>(fill)?.first().ok_or(Fault::Declined)?;
                self.data_mut(target)?[to..][..count].fill(item);
            }),
        }
        Ok(())
    }
}
