//! A walk through nested arrays that needs memory only for its depth, and none of the host's stack.

use glider_core::Throw;

use super::space::{Array, Record, Space};
use super::value::Item;
use crate::fault::Outcome;

/// No walk is asked for its depth before it is this deep.
const SHALLOW: usize = 1024;

/// The way down to an item, in `N` arrays of one shape at once.
#[derive(Default)]
pub struct Path<const N: usize> {
    /// The arrays that are open, and the position of the next item in each.
    levels: Vec<([Array; N], usize)>,
}

impl<const N: usize> Path<N> {
    /// Have the items of these arrays come next. A way that is longer than there are headers goes
    /// round an array that holds itself, and fails as endless recursion does.
    pub fn descend(&mut self, space: &mut Space, arrays: [Array; N]) -> Outcome<()> {
        let depth = self.levels.len();
        if depth >= SHALLOW
            && depth.is_power_of_two()
            && depth > space.store.collector.bytes() as usize / size_of::<Record>()
        {
            return Err(Throw::RETURN_OVERFLOW.into());
        }
        self.levels.push((arrays, 0));
        Ok(space.machine.charge(1)?)
    }

    /// The next item of each of the innermost arrays that have one.
    #[inline(always)]
    pub fn next(&mut self, space: &mut Space) -> Outcome<Option<[Item; N]>> {
        while let Some((arrays, position)) = self.levels.last_mut() {
            if *position < arrays[0].size() {
                let mut items = [Item::Integer(0); N];
                for (item, array) in items.iter_mut().zip(arrays) {
                    *item = space.item(array, *position)?;
                }
                *position += 1;
                space.machine.charge(1)?;
                return Ok(Some(items));
            }
            self.levels.pop();
        }
        Ok(None)
    }
}
