//! Short simple vectors, for which setting up a loop would cost more than running it.
//!
//! Each function here gives nothing unless the case is plain, and the general kernel then does it.

use crate::fault::Outcome;
use crate::scalar::Function;
use crate::store::bits;
use crate::store::kind::{Number, by_width};
use crate::store::space::{Array, Kind, Shape, Sharing, Space};
use crate::store::value::{ARRAY, FLOAT, Item, MAX_EXACT, PAYLOAD, tag, within};

const SHORT: usize = 16;

/// The items of a number, or of a short vector of numbers. A number stands in every place.
struct Numbers {
    /// Integers, or the bits of floats.
    cells: [i64; SHORT],
    size: Option<usize>,
    are_floats: bool,
}

impl Numbers {
    #[inline(always)]
    fn of(space: &Space, value: i64) -> Outcome<Option<Numbers>> {
        let scalar = |cell, are_floats| Numbers {
            cells: [cell; SHORT],
            size: None,
            are_floats,
        };
        let array = match tag(value) {
            ARRAY => Array::of(space.record(value)?)?,
            FLOAT => return Ok(Some(scalar(space.machine.cell(value & PAYLOAD)?, true))),
            _ => return Ok(within(value, MAX_EXACT).then(|| scalar(value, false))),
        };
        let Shape {
            rank: 1,
            size: size @ 1..=SHORT,
            ..
        } = array.shape
        else {
            return Ok(None);
        };
        if !array.kind.is_number() || array.sharing != Sharing::SHARED {
            return Ok(None);
        }
        let (mut cells, items) = ([0; SHORT], space.items(&array)?);
        match array.kind {
            Kind::Bits => {
                (0..size).for_each(|index| cells[index] = bits::bit(items.slice()[0], index))
            }
            kind => by_width!(kind, T => {
                let pairs = cells.iter_mut().zip(items.slice::<T>());
                pairs.for_each(|(cell, item)| *cell = item.integer());
            }),
        }
        let is_exact = array.kind != Kind::Integers || cells.iter().all(|&n| within(n, MAX_EXACT));
        Ok(is_exact.then_some(Numbers {
            cells,
            size: Some(size),
            are_floats: array.kind == Kind::Floats,
        }))
    }

    #[inline(always)]
    fn float(&self, index: usize) -> f64 {
        match self.are_floats {
            true => f64::from_bits(self.cells[index] as u64),
            false => self.cells[index] as f64,
        }
    }
}

/// A vector of integers, or of the floats with these bits.
#[inline(always)]
fn vector(space: &mut Space, cells: &[i64], are_floats: bool) -> Outcome<Option<i64>> {
    let (low, high) = cells
        .iter()
        .fold((0, 0), |(low, high), &n| (n.min(low), n.max(high)));
    let kind = if are_floats {
        Kind::Floats
    } else {
        space.least_kind(low, high)
    };
    let array = space.new_array(kind, Shape::vector(cells.len()))?;
    if kind == Kind::Bits {
        space
            .data_mut(&array)?
            .fill(bits::pack(cells.iter().map(|&bit| bit != 0)));
    } else {
        by_width!(kind, T => {
            let pairs = space.data_mut::<T>(&array)?.iter_mut().zip(cells);
            pairs.for_each(|(slot, &cell)| *slot = T::of(cell));
        });
    }
    space.new_header(kind, array.shape, array.data, 0).map(Some)
}

#[inline(always)]
pub fn pervade(space: &mut Space, function: Function, a: i64, b: i64) -> Outcome<Option<i64>> {
    let Some(b) = Numbers::of(space, b)? else {
        return Ok(None);
    };
    let Some(a) = Numbers::of(space, a)? else {
        return Ok(None);
    };
    let Some(size) = a
        .size
        .or(b.size)
        .filter(|&size| b.size.unwrap_or(size) == size)
    else {
        return Ok(None);
    };
    let on_floats = a.are_floats || b.are_floats || function == Function::Divide;
    let (mut cells, tolerance) = ([0; SHORT], space.store.arithmetic.tolerance);
    let are_floats = on_floats && !function.is_comparison();
    for (index, cell) in cells[..size].iter_mut().enumerate() {
        let (x, y) = (a.float(index), b.float(index));
        let result = match function {
            _ if !on_floats => function.on_cells(a.cells[index], b.cells[index]),
            _ if are_floats => function.on_float_bits(x.to_bits() as i64, y.to_bits() as i64),
            _ => match function.on_plain_floats(x, y, tolerance) {
                Some(Item::Integer(truth)) => Some(truth),
                _ => None,
            },
        };
        let Some(result) = result else {
            return Ok(None);
        };
        *cell = result;
    }
    vector(space, &cells[..size], are_floats)
}

#[inline(always)]
pub fn catenate(space: &mut Space, a: i64, b: i64) -> Outcome<Option<i64>> {
    let Some(a) = Numbers::of(space, a)? else {
        return Ok(None);
    };
    let Some(b) = Numbers::of(space, b)? else {
        return Ok(None);
    };
    let (mut cells, mut size, are_floats) = ([0; 2 * SHORT], 0, a.are_floats || b.are_floats);
    for part in [&a, &b] {
        for index in 0..part.size.unwrap_or(1) {
            cells[size] = if are_floats {
                part.float(index).to_bits() as i64
            } else {
                part.cells[index]
            };
            size += 1;
        }
    }
    vector(space, &cells[..size], are_floats)
}

/// The items of a vector of numbers at a few indices.
#[inline(always)]
pub fn pick(space: &mut Space, source: &Array, indices: i64, origin: i64) -> Outcome<Option<i64>> {
    let Some(Numbers {
        mut cells,
        size: Some(size),
        are_floats: false,
    }) = Numbers::of(space, indices)?
    else {
        return Ok(None);
    };
    let items = space.items(source)?;
    for cell in &mut cells[..size] {
        match usize::try_from(*cell - origin) {
            Ok(position) if position < items.size => *cell = items.cell(position),
            _ => return Ok(None),
        }
    }
    vector(space, &cells[..size], source.kind == Kind::Floats)
}

/// The numbers that have a 1 in a mask.
#[inline(always)]
pub fn compress(space: &mut Space, mask: i64, value: i64) -> Outcome<Option<i64>> {
    let Some(mut items) = Numbers::of(space, value)? else {
        return Ok(None);
    };
    let Some(mask) = Numbers::of(space, mask)? else {
        return Ok(None);
    };
    let is_mask = !mask.are_floats && mask.cells.iter().fold(0, |all, cell| all | cell) >> 1 == 0;
    let Some(size) = items.size.filter(|_| is_mask && mask.size == items.size) else {
        return Ok(None);
    };
    let mut kept = 0;
    for index in 0..size {
        items.cells[kept] = items.cells[index];
        kept += mask.cells[index] as usize;
    }
    vector(space, &items.cells[..kept], items.are_floats)
}
