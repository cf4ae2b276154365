//! Moves an array from one kind of storage to another.

use super::bits;
use super::items::blocks;
use super::kind::{Kind, Number, by_number, by_width};
use super::simd::vectorised;
use super::space::{Array, Shape, Sources, Space};
use super::value::{
    ARRAY, BUNDLE, CHARACTER, COMPLEX, FLOAT, Item, MAX_EXACT, MAX_INTEGER, PAYLOAD, tag, within,
};
use crate::fault::{Fault, Outcome};

impl Space<'_> {
    /// The narrowest kind, other than bits, for integers from `low` to `high`.
    #[inline(always)]
    pub fn integer_kind(&self, low: i64, high: i64) -> Kind {
        let fits = |kind: &Kind| self.store.collector.is_compact() && kind.holds(low, high);
        (Kind::INTEGERS.into_iter().find(fits)).unwrap_or(Kind::Integers)
    }

    /// The same, or bits.
    #[inline(always)]
    pub fn least_kind(&self, low: i64, high: i64) -> Kind {
        match Kind::Bits.holds(low, high) {
            true => Kind::Bits,
            false => self.integer_kind(low, high),
        }
    }

    /// The narrowest kind that holds these cells exactly, and how many of them it took to tell.
    #[inline(always)]
    pub fn narrowest(&self, cells: &[i64]) -> (Kind, usize) {
        let (mut characters, mut letters, mut floats, mut low, mut high) = (0, 0, false, 0, 0);
        for (index, &cell) in cells.iter().enumerate() {
            match tag(cell) {
                ARRAY | COMPLEX | BUNDLE => return (Kind::Mixed, index),
                CHARACTER => (characters, letters) = (characters + 1, letters | cell & PAYLOAD),
                FLOAT => floats = true,
                _ => (low, high) = (cell.min(low), cell.max(high)),
            }
            if characters != 0 && characters <= index {
                return (Kind::Mixed, index);
            }
        }
        let limit = if floats { MAX_EXACT } else { MAX_INTEGER };
        let kind = match characters {
            0 if !within(low, limit) || high > limit => Kind::Mixed,
            0 if floats => Kind::Floats,
            0 => self.least_kind(low, high),
            _ if letters < 256 && self.store.collector.is_compact() => Kind::Latin1,
            _ => Kind::Characters,
        };
        (kind, cells.len())
    }

    /// The same items in the most compact storage that holds them exactly.
    pub fn narrow(&mut self, array: Array) -> Outcome<Array> {
        let (kind, seen) = match array.kind {
            Kind::Mixed => self.narrowest(self.data(&array)?),
            kind if kind.is_integer() && kind != Kind::Bits => {
                let (low, high) = self.items(&array)?.range();
                (self.least_kind(low, high), array.cells())
            }
            _ => return Ok(array),
        };
        self.charge_cells(seen)?;
        self.convert_fitting(array, kind)
    }

    /// A simple scalar, or any other cell, as the one item of a scalar.
    pub fn single(&mut self, cell: i64) -> Outcome<Array> {
        let array = self.new_array(self.narrowest(&[cell]).0, Shape::SCALAR)?;
        self.store_cell(&array, 0, cell)?;
        Ok(array)
    }

    /// The same bytes under a kind that holds them as they are.
    pub fn copy_as(&mut self, array: Array, kind: Kind) -> Outcome<Array> {
        let result = self.new_array(kind, array.shape)?;
        let (target, sources) = self.split::<u8>(&result)?;
        target.copy_from_slice(sources.data(&array)?);
        Ok(result)
    }

    /// The same items in storage of the given kind. Declines if one does not fit.
    #[inline(always)]
    pub fn convert(&mut self, array: Array, kind: Kind) -> Outcome<Array> {
        match array.kind {
            same if same == kind => Ok(array),
            from if from != Kind::Floats && from.or(kind) == kind => {
                self.convert_fitting(array, kind)
            }
            _ => self.convert_checking(array, kind),
        }
    }

    fn convert_checking(&mut self, array: Array, kind: Kind) -> Outcome<Array> {
        self.charge_cells(array.cells())?;
        if array.kind.is_integer() && kind.is_integer() {
            let (low, high) = self.items(&array)?.range();
            return match kind.holds(low, high) {
                true => self.convert_fitting(array, kind),
                false => Err(Fault::Declined),
            };
        }
        let result = self.new_array(kind, array.shape)?;
        if (array.kind, kind) == (Kind::Floats, Kind::Integers) {
            let (target, sources) = self.split::<i64>(&result)?;
            let mut pairs = target.iter_mut().zip(sources.data::<f64>(&array)?);
            let is_exact = |(slot, &x): (&mut i64, &f64)| {
                *slot = x as i64;
                *slot as f64 == x && within(*slot, MAX_EXACT)
            };
            if pairs.all(is_exact) {
                return Ok(result);
            }
        }
        for index in 0..array.size() {
            self.machine.charge(1)?;
            self.store(&result, index, self.item(&array, index)?)?;
        }
        Ok(result)
    }

    /// As `convert`, for items that are known to fit.
    fn convert_fitting(&mut self, array: Array, kind: Kind) -> Outcome<Array> {
        match (array.kind, kind) {
            _ if array.kind == kind => return Ok(array),
            (Kind::Mixed, Kind::Floats) => return self.unbox_floats(array),
            _ => self.charge_cells(array.cells())?,
        }
        let result = self.new_array(kind, array.shape)?;
        if kind == Kind::Bits {
            let (target, sources, spares) = self.split_with_spares::<u64>(&result)?;
            let (items, [spare, _]) = (sources.items(&array)?, spares.get::<i8>());
            for (from, count) in blocks(array.size()) {
                let flags = items.get(from, &mut spare[..count]);
                bits::pack_bytes(bytemuck::cast_slice(flags), &mut target[from / 64..]);
            }
        } else {
            by_number!(kind, T => {
                let (target, sources) = self.split::<T>(&result)?;
                sources.items(&array)?.read(0, target);
            });
        }
        Ok(result)
    }

    fn unbox_floats(&mut self, array: Array) -> Outcome<Array> {
        self.machine.charge(array.size() as u64 / 4)?;
        let result = self.new_array(Kind::Floats, array.shape)?;
        let (target, sources) = self.split::<f64>(&result)?;
        for (x, &cell) in target.iter_mut().zip(sources.data::<i64>(&array)?) {
            *x = match tag(cell) {
                FLOAT => sources.slice(cell & PAYLOAD, 1)?[0],
                _ => cell as f64,
            };
        }
        Ok(result)
    }

    /// An array of integers that `kind` holds. `write` gives them a block at a time, from a position on.
    pub fn new_integers(
        &mut self,
        shape: Shape,
        kind: Kind,
        mut write: impl FnMut(&Sources, usize, &mut [i64]) -> Outcome<()>,
    ) -> Outcome<Array> {
        let (simd, result) = (self.store.simd, self.new_array(kind, shape)?);
        let (target, sources, spares) = self.split_with_spares::<u8>(&result)?;
        let [spare, flags] = spares.get::<i64>();
        let flags = bytemuck::cast_slice_mut::<i64, i8>(flags);
        for (from, count) in blocks(shape.size) {
            let (block, target) = (&mut spare[..count], &mut target[kind.bytes(from)..]);
            write(&sources, from, block)?;
            if kind == Kind::Bits {
                let flags = &mut flags[..count];
                vectorised!(simd, {
                    for (flag, &n) in flags.iter_mut().zip(&*block) {
                        *flag = n as i8;
                    }
                    bits::pack_bytes(
                        bytemuck::cast_slice(flags),
                        bytemuck::cast_slice_mut(target),
                    );
                });
            } else {
                by_width!(kind, T => {
                    let pairs = bytemuck::cast_slice_mut::<u8, T>(target).iter_mut().zip(&*block);
                    vectorised!(simd, {
                        for (slot, &n) in pairs {
                            *slot = T::of(n);
                        }
                    });
                });
            }
        }
        Ok(result)
    }

    /// Writes one item. Declines if the storage cannot hold it.
    #[inline]
    pub fn store(&mut self, array: &Array, index: usize, item: Item) -> Outcome<()> {
        let cell = match (array.kind, item) {
            (Kind::Mixed, _) => Some(self.cell_of(item)?),
            (Kind::Characters, Item::Character(cell)) => Some(cell),
            (Kind::Latin1, Item::Character(cell)) => (cell & PAYLOAD < 256).then_some(cell),
            (Kind::Floats, _) => item.to_float().map(|x| x.to_bits() as i64),
            (kind, _) => (item.to_integer()).filter(|&n| kind.is_integer() && kind.holds(n, n)),
        };
        self.store_raw(array, index, cell.ok_or(Fault::Declined)?)
    }

    /// Writes a value that the storage is known to hold.
    #[inline(always)]
    pub fn store_cell(&mut self, array: &Array, index: usize, cell: i64) -> Outcome<()> {
        match array.kind {
            Kind::Floats => self.store(array, index, self.item_of(cell)?),
            _ => self.store_raw(array, index, cell),
        }
    }

    /// Writes what [`Items::cell`](super::items::Items::cell) would read.
    #[inline(always)]
    pub fn store_raw(&mut self, array: &Array, index: usize, cell: i64) -> Outcome<()> {
        match array.kind {
            _ if index >= array.size() => return Err(Fault::Declined),
            Kind::Bits => bits::set(self.data_mut(array)?, index, cell != 0),
            kind => by_width!(kind, T => self.data_mut(array)?[index] = T::of(cell)),
        }
        Ok(())
    }

    /// The narrowest kind that holds the items of all these arrays exactly.
    pub fn common_kind(&mut self, arrays: &[Array]) -> Outcome<Kind> {
        let filled = || arrays.iter().filter(|array| array.size() > 0);
        let kind = filled().map(|array| array.kind).reduce(Kind::or);
        if kind == Some(Kind::Floats) {
            for array in filled() {
                if !self.is_exact_as_floats(array)? {
                    return Ok(Kind::Mixed);
                }
            }
        }
        Ok(kind.unwrap_or(Kind::Bits))
    }

    /// Whether floats hold these numbers.
    #[inline(always)]
    pub fn is_exact_as_floats(&mut self, array: &Array) -> Outcome<bool> {
        if array.kind != Kind::Integers {
            return Ok(true);
        }
        self.charge_cells(array.cells())?;
        let (low, high) = self.items(array)?.range();
        Ok(within(low, MAX_EXACT) && within(high, MAX_EXACT))
    }

    /// Two arrays in storage of one kind.
    pub fn alike(&mut self, a: Array, b: Array) -> Outcome<(Array, Array)> {
        let kind = self.common_kind(&[a, b])?;
        Ok((self.convert(a, kind)?, self.convert(b, kind)?))
    }

    /// A part of an array as a value. That of a mixed one may be all of one kind.
    #[inline(always)]
    pub fn part(&mut self, array: Array) -> Outcome<i64> {
        let array = match array.kind {
            Kind::Mixed => self.narrow(array)?,
            _ => array,
        };
        self.value(array)
    }
}
