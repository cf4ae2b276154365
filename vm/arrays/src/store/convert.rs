//! Moves an array from one kind of storage to another.

use super::bits;
use super::simd::vectorised;
use super::space::{Array, Kind, Space};
use super::value::{ARRAY, CHARACTER, COMPLEX, FLOAT, Item, MAX_EXACT, MAX_INTEGER, tag, within};
use crate::fault::{Fault, Outcome};

impl Space<'_> {
    /// The same items in the most compact storage that holds them exactly.
    pub fn narrow(&mut self, array: Array) -> Outcome<Array> {
        if !matches!(array.kind, Kind::Mixed | Kind::Integers) {
            return Ok(array);
        }
        let (kind, seen) = narrowest(self.data(&array)?);
        self.charge_cells(seen)?;
        if matches!(kind, Kind::Integers | Kind::Characters) && kind != array.kind {
            return self.copy_as(array, kind);
        }
        self.convert(array, kind)
    }

    /// The same cells under another kind, which must hold them as they are.
    pub(super) fn copy_as(&mut self, array: Array, kind: Kind) -> Outcome<Array> {
        let result = self.new_array(kind, array.shape)?;
        let (target, sources) = self.split::<i64>(&result)?;
        target.copy_from_slice(sources.data(&array)?);
        Ok(result)
    }

    /// The same items in storage of the given kind. Declines if one does not fit.
    pub fn convert(&mut self, array: Array, kind: Kind) -> Outcome<Array> {
        if array.kind == kind {
            return Ok(array);
        }
        if let (Kind::Integers | Kind::Characters, Kind::Mixed) = (array.kind, kind) {
            return self.copy_as(array, kind);
        }
        self.charge_cells(array.cells())?;
        let simd = self.store.simd;
        let result = self.new_array(kind, array.shape)?;
        match (array.kind, kind) {
            (Kind::Bits, Kind::Integers | Kind::Mixed | Kind::Floats) => {
                let one = if kind == Kind::Floats {
                    1f64.to_bits()
                } else {
                    1
                };
                let (target, sources) = self.split::<u64>(&result)?;
                let words = sources.data::<u64>(&array)?;
                vectorised!(simd, {
                    for (cells, word) in target.chunks_mut(64).zip(words) {
                        for (index, cell) in cells.iter_mut().enumerate() {
                            *cell = if word >> (index % 64) & 1 == 1 {
                                one
                            } else {
                                0
                            };
                        }
                    }
                });
            }
            (Kind::Integers, Kind::Floats) => {
                let (target, sources) = self.split::<f64>(&result)?;
                let pairs = target.iter_mut().zip(sources.data::<i64>(&array)?);
                vectorised!(simd, pairs.for_each(|(x, &n)| *x = n as f64));
            }
            (Kind::Integers | Kind::Mixed, Kind::Bits) => {
                let (target, sources) = self.split::<u64>(&result)?;
                let cells = sources.data::<u64>(&array)?;
                if cells.iter().fold(0, |all, cell| all | cell) > 1 {
                    return Err(Fault::Declined);
                }
                vectorised!(simd, {
                    for (word, cells) in target.iter_mut().zip(cells.chunks(64)) {
                        *word = bits::pack(cells.iter().map(|&cell| cell == 1));
                    }
                });
            }
            _ => {
                for index in 0..array.size() {
                    self.machine.charge(1)?;
                    self.store(&result, index, self.item(&array, index)?)?;
                }
            }
        }
        Ok(result)
    }

    /// Writes one item. Declines if the storage cannot hold it.
    #[inline]
    pub fn store(&mut self, array: &Array, index: usize, item: Item) -> Outcome<()> {
        let integer = || item.to_integer().filter(|&n| within(n, MAX_INTEGER));
        let cell = match (array.kind, item) {
            (Kind::Mixed, _) => Some(self.cell_of(item)?),
            (Kind::Characters, Item::Character(cell)) => Some(cell),
            (Kind::Floats, _) => item.to_float().map(|x| x.to_bits() as i64),
            (Kind::Integers, _) => integer(),
            (Kind::Bits, _) => {
                let bit = integer()
                    .filter(|&n| n == 0 || n == 1)
                    .ok_or(Fault::Declined)?;
                bits::copy(&[bit as u64], 0, self.data_mut(array)?, index, 1);
                return Ok(());
            }
            _ => None,
        };
        *self
            .data_mut(array)?
            .get_mut(index)
            .ok_or(Fault::Declined)? = cell.ok_or(Fault::Declined)?;
        Ok(())
    }

    /// The narrowest kind that holds the items of all these arrays exactly.
    pub fn common_kind(&mut self, arrays: &[Array]) -> Outcome<Kind> {
        let filled = || arrays.iter().filter(|array| array.size() > 0);
        let kind = filled()
            .map(|array| array.kind)
            .reduce(|a, b| match (a, b) {
                _ if a == b => a,
                (Kind::Bits, other @ (Kind::Integers | Kind::Floats))
                | (other @ (Kind::Integers | Kind::Floats), Kind::Bits) => other,
                (Kind::Integers, Kind::Floats) | (Kind::Floats, Kind::Integers) => Kind::Floats,
                _ => Kind::Mixed,
            });
        if kind == Some(Kind::Floats) {
            for array in filled().filter(|array| array.kind == Kind::Integers) {
                self.charge_cells(array.cells())?;
                if !self.data(array)?.iter().all(|&n| within(n, MAX_EXACT)) {
                    return Ok(Kind::Mixed);
                }
            }
        }
        Ok(kind.unwrap_or(Kind::Bits))
    }
}

/// The kind, and how many cells it took to tell.
fn narrowest(cells: &[i64]) -> (Kind, usize) {
    let (mut characters, mut floats, mut largest, mut negative) = (0, false, 0, false);
    for (index, &cell) in cells.iter().enumerate() {
        match tag(cell) {
            ARRAY | COMPLEX => return (Kind::Mixed, index),
            CHARACTER => characters += 1,
            FLOAT => floats = true,
            _ => (largest, negative) = (cell.unsigned_abs().max(largest), negative || cell < 0),
        }
    }
    let limit = if floats { MAX_EXACT } else { MAX_INTEGER };
    let kind = match characters {
        0 if largest > limit as u64 => Kind::Mixed,
        0 if floats => Kind::Floats,
        0 if negative || largest > 1 => Kind::Integers,
        0 => Kind::Bits,
        _ if characters == cells.len() => Kind::Characters,
        _ => Kind::Mixed,
    };
    (kind, cells.len())
}
