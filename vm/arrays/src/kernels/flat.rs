//! Any value as flat storage, which is how a kernel starts. What was put off is done now.

use super::{assemble, transpose};
use crate::fault::{Fault, Outcome};
use crate::planes::lazy;
use crate::store::runs::Runs;
use crate::store::space::{Array, Kind, Space, field};
use crate::store::value::{ARRAY, tag};

impl Space<'_> {
    #[inline(always)]
    pub fn array(&mut self, value: i64) -> Outcome<Array> {
        if tag(value) != ARRAY {
            return self.single(value);
        }
        let array = Array::of(self.record(value)?)?;
        if matches!(array.kind, Kind::Planes | Kind::Layers | Kind::BitRun) {
            return self.complete(value, array);
        }
        self.items(&array)?;
        match self.is_old(&array)? {
            true => self.recover(value, array),
            false => Ok(array),
        }
    }

    #[inline(never)]
    fn complete(&mut self, value: i64, lazy: Array) -> Outcome<Array> {
        let detail = self.record(value)?[field::DETAIL];
        let array = match lazy.kind {
            Kind::Planes => lazy::flatten(self, value)?,
            Kind::Layers => self.stack_layers(lazy, detail != 0)?,
            _ => {
                let run = self.new_array(Kind::Bits, lazy.shape)?;
                let (source, from) = lazy.bit_source(detail);
                self.copy(&source, &run, Runs::one(from, 0, run.size()))?;
                run
            }
        };
        let header = self.record_mut(value)?;
        (header[field::KIND], header[field::DATA]) = (array.kind as i64, array.data);
        header[field::DETAIL] = 0;
        Ok(array)
    }

    /// The list's axes come before those of its boards if `leading`, and else after them.
    fn stack_layers(&mut self, Array { shape, data, .. }: Array, leading: bool) -> Outcome<Array> {
        let list = Array::of(self.record(data)?)?;
        if list.kind != Kind::Mixed || !assemble::are_boards(self, &list)? {
            return Err(Fault::DAMAGED);
        }
        let joined = assemble::joined(self, list)?;
        if joined.size() != shape.size {
            return Err(Fault::DAMAGED);
        }
        if leading {
            return Ok(Array { shape, ..joined });
        }
        let (layers, cells) = (list.size(), shape.size / list.size());
        transpose::strided(self, &joined, shape, &[(cells, 1), (layers, cells)])
    }

    /// The same, and mixed only if its items are.
    #[inline(always)]
    pub fn typed(&mut self, value: i64) -> Outcome<Array> {
        let array = self.array(value)?;
        match array.kind {
            Kind::Mixed => self.narrow(array),
            _ => Ok(array),
        }
    }

    /// Any value as integers of some kind. Declines if an item is not a whole number.
    #[inline]
    pub fn whole(&mut self, value: i64) -> Outcome<Array> {
        let array = self.typed(value)?;
        match array.kind.is_integer() {
            true => Ok(array),
            false => self.convert(array, Kind::Integers),
        }
    }

    /// The same, with a cell for each.
    pub fn integers(&mut self, value: i64) -> Outcome<Array> {
        let array = self.array(value)?;
        self.convert(array, Kind::Integers)
    }
}
