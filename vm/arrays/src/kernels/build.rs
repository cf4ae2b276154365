//! The kernels that make arrays and look into them.

use crate::fault::{Fault, Outcome, WS_FULL};
use crate::store::space::{Array, Kind, MAX_RANK, MAX_SIZE, Shape, Space, field};
use crate::store::value::{ARRAY, Item, tag, to_usize};

/// The shape whose lengths are the items of `value`. Declines any but natural numbers.
pub fn shape_from(space: &mut Space, value: i64) -> Outcome<Shape> {
    if let Item::Integer(size @ 0..) = space.item_of(value)? {
        return space.new_shape(&[size]);
    }
    let lengths = space.integers(value)?;
    let cells = space.data::<i64>(&lengths)?;
    if lengths.shape.rank > 1 || cells.len() > MAX_RANK || cells.iter().any(|&length| length < 0) {
        return Err(Fault::Declined);
    }
    let lengths = cells.to_vec();
    space.new_shape(&lengths)
}

fn builder(space: &mut Space, shape: Shape) -> Outcome<i64> {
    let array = space.new_array(Kind::Mixed, shape)?;
    space.new_header(array.kind, shape, array.data, 0)
}

/// Mixed zeros in the given shape.
pub fn new(space: &mut Space, [shape]: [i64; 1]) -> Outcome<i64> {
    let shape = shape_from(space, shape)?;
    builder(space, shape)
}

/// Mixed zeros in the shape of `model`.
pub fn new_like(space: &mut Space, [model]: [i64; 1]) -> Outcome<i64> {
    builder(space, space.shape(model)?)
}

/// Mixed zeros with the axes of `a` and then those of `b`.
pub fn new_table(space: &mut Space, [a, b]: [i64; 2]) -> Outcome<i64> {
    let shape = joined_shape(space, &[space.shape(a)?, space.shape(b)?])?;
    builder(space, shape)
}

pub fn joined_shape(space: &mut Space, shapes: &[Shape]) -> Outcome<Shape> {
    let mut lengths = [0; MAX_RANK];
    let mut rank = 0;
    for &shape in shapes {
        let axes = lengths[rank..]
            .get_mut(..shape.rank)
            .ok_or(Fault::Declined)?;
        match axes {
            [] | [_] => axes.fill(shape.size as i64),
            _ => axes.copy_from_slice(space.lengths(shape)?),
        }
        rank += shape.rank;
    }
    space.new_shape(&lengths[..rank])
}

/// Changes the storage of an array in place.
fn restore(space: &mut Space, value: i64, array: Array) -> Outcome<()> {
    let header = space.record_mut(value)?;
    (
        header[field::KIND],
        header[field::DATA],
        header[field::NODE],
    ) = (array.kind as i64, array.data, 0);
    header[field::SHARING] = array.sharing as i64;
    Ok(())
}

/// Narrows an array in place. One that encloses a simple scalar gives that scalar.
pub fn finish(space: &mut Space, [value]: [i64; 1]) -> Outcome<i64> {
    if tag(value) != ARRAY || space.is_nested(value)? {
        return Ok(value);
    }
    let array = space.typed(value)?;
    if array.shape.rank == 0 {
        return space.value(array);
    }
    restore(space, value, array)?;
    Ok(value)
}

/// Gives an array mixed storage that no other has, and returns the address of its cells.
pub fn cells(space: &mut Space, [value]: [i64; 1]) -> Outcome<i64> {
    let array = space.array(value)?;
    let array = space.lend(array)?;
    if tag(value) == ARRAY {
        restore(space, value, array)?;
    }
    Ok(array.data)
}

/// Declines an index outside the array.
pub fn item(space: &mut Space, [value, index]: [i64; 2]) -> Outcome<i64> {
    let array = space.array(value)?;
    space.cell_of(space.item(&array, to_usize(index))?)
}

/// The float with these bits as a value. Declines one that is not finite.
pub fn float(space: &mut Space, [bits]: [i64; 1]) -> Outcome<i64> {
    let x = Some(f64::from_bits(bits as u64)).filter(|x| x.is_finite());
    space.cell_of(Item::from_float(x.ok_or(Fault::Declined)?))
}

/// Declines unless every item is a whole number.
pub fn to_integers(space: &mut Space, [value]: [i64; 1]) -> Outcome<i64> {
    let array = space.integers(value)?;
    space.value(array)
}

/// The integers from 0 up to `count`. Declines a negative count.
pub fn count_up(space: &mut Space, [count]: [i64; 1]) -> Outcome<i64> {
    let Item::Integer(count @ 0..) = space.item_of(count)? else {
        return Err(Fault::Declined);
    };
    if to_usize(count) > MAX_SIZE {
        return Err(WS_FULL.into());
    }
    let array = space.new_array(Kind::Integers, Shape::vector(count as usize))?;
    space
        .data_mut(&array)?
        .iter_mut()
        .zip(0i64..)
        .for_each(|(cell, n)| *cell = n);
    space.value(array)
}
