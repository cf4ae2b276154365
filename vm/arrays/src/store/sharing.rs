//! Keeps one value from changing through another.
//!
//! A program changes an array in two ways: it stores into cells that were lent to it, or it gives
//! the header another shape. So storage is lent to one header only, and wherever the program gets
//! hold of an array that something else may have, it gets a header of its own.

use std::collections::HashMap;

use super::space::{Array, Kind, Shape, Sharing, Space, field};
use super::value::{ARRAY, tag};
use crate::fault::Outcome;

impl Space<'_> {
    /// The same value, which no change to the original reaches, and which reaches no other.
    pub fn own(&mut self, value: i64) -> Outcome<i64> {
        if tag(value) != ARRAY {
            return Ok(value);
        }
        let header = *self.record(value)?;
        if Sharing::of(&header) != Sharing::LENT {
            return Ok(ARRAY | self.new_record(header)?);
        }
        let mut copier = Copier::default();
        let copy = copier.header(self, value)?;
        copier.finish(self).map(|()| copy)
    }

    /// A copy of lent storage, in which each array is [`Space::own`].
    #[cold]
    pub fn copy_lent(&mut self, array: Array) -> Outcome<Array> {
        let mut copier = Copier::default();
        let copy = copier.storage(self, array)?;
        copier.finish(self).map(|()| copy)
    }

    /// Mixed storage that only one header is to have, with a header of its own for each item.
    pub fn lend(&mut self, array: Array) -> Outcome<Array> {
        let mut lent = match (array.sharing, array.kind) {
            (sharing, Kind::Mixed) if sharing != Sharing::LENT => {
                self.copy_as(array, Kind::Mixed)?
            }
            _ => self.convert(array, Kind::Mixed)?,
        };
        lent.sharing = Sharing::LENT;
        if array.kind == Kind::Mixed {
            self.replace_arrays(lent, Space::own)?;
        }
        Ok(lent)
    }

    fn replace_arrays(
        &mut self,
        array: Array,
        mut change: impl FnMut(&mut Self, i64) -> Outcome<i64>,
    ) -> Outcome<()> {
        self.machine.charge(array.cells() as u64 / 8)?;
        for index in 0..array.cells() {
            let item = self.data::<i64>(&array)?[index];
            if tag(item) == ARRAY {
                self.machine.charge(1)?;
                self.data_mut(&array)?[index] = change(self, item)?;
            }
        }
        Ok(())
    }
}

/// Copies as deep as storage is lent. An array that holds itself becomes one that does so too.
#[derive(Default)]
struct Copier {
    copies: HashMap<i64, i64>,
    /// Copies of storage whose items are still the originals.
    unfinished: Vec<Array>,
}

impl Copier {
    fn header(&mut self, space: &mut Space, value: i64) -> Outcome<i64> {
        let mut header = *space.record(value)?;
        if Sharing::of(&header) != Sharing::LENT {
            return Ok(ARRAY | space.new_record(header)?);
        }
        if let Some(&copy) = self.copies.get(&value) {
            return Ok(copy);
        }
        let (kind, shape, data) = (Kind::Mixed, Shape::of(&header), header[field::DATA]);
        header[field::DATA] = self
            .storage(
                space,
                Array {
                    kind,
                    shape,
                    data,
                    sharing: Sharing::LENT,
                },
            )?
            .data;
        header[field::SHARING] = Sharing::SHARED.0;
        let copy = ARRAY | space.new_record(header)?;
        self.copies.insert(value, copy);
        Ok(copy)
    }

    fn storage(&mut self, space: &mut Space, array: Array) -> Outcome<Array> {
        Ok(*self.unfinished.push_mut(space.copy_as(array, Kind::Mixed)?))
    }

    fn finish(mut self, space: &mut Space) -> Outcome<()> {
        while let Some(array) = self.unfinished.pop() {
            space.replace_arrays(array, |space, item| self.header(space, item))?;
        }
        Ok(())
    }
}
