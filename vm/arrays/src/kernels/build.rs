//! The kernels that make arrays and look into them.

use crate::fault::{Fault, Outcome};
use crate::store::collector::Contents;
use crate::store::kind::{Number, by_width};
use crate::store::simd::vectorised;
use crate::store::space::{Array, Kind, MAX_RANK, Shape, Space, field};
use crate::store::value::{ARRAY, Item, tag, to_usize};

/// The shape whose lengths are the items of `value`. Declines any but natural numbers.
pub fn shape_from(space: &mut Space, value: i64) -> Outcome<Shape> {
    if let Item::Integer(size @ 0..) = space.item_of(value)? {
        return space.new_shape(&[to_usize(size)]);
    }
    let lengths = space.whole(value)?;
    let (items, mut axes) = (space.items(&lengths)?, [0; MAX_RANK]);
    if lengths.shape.rank > 1 || items.size > MAX_RANK {
        return Err(Fault::Declined);
    }
    for (index, slot) in axes[..items.size].iter_mut().enumerate() {
        *slot = Some(items.cell(index))
            .filter(|&n| n >= 0)
            .map(to_usize)
            .ok_or(Fault::Declined)?;
    }
    space.new_shape(&axes[..lengths.size()])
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
        axes.copy_from_slice(&space.axes(shape)?);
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
    header[field::SHARING] = array.sharing.0;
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
    let index = to_usize(index);
    if tag(value) == ARRAY {
        let header = space.record(value)?;
        let (array, detail) = (Array::of(header)?, header[field::DETAIL]);
        if array.kind == Kind::BitRun {
            let (bits, from) = array.bit_source(detail);
            return space.cell(&bits, from.saturating_add(index));
        }
        if space.is_old(&array)?
            && let Some((unit, index)) = space.recall(&array, index)?
        {
            return space.cell(&unit, index);
        }
    }
    let array = space.array(value)?;
    space.cell(&array, index)
}

/// A vector of the cells at an address: each made [`Space::own`], or else as it is and the last first.
pub fn vector(space: &mut Space, [address, count, backward]: [i64; 3]) -> Outcome<i64> {
    let count = to_usize(count);
    let (kind, _) = space.narrowest(space.slice(address, count)?);
    space.charge_cells(count)?;
    let array = space.new_array(kind, Shape::vector(count))?;
    for index in 0..count {
        let cell = space.slice::<i64>(address, count)?[index];
        let (index, cell) = match backward {
            0 => (index, space.own(cell)?),
            _ => (count - 1 - index, cell),
        };
        space.store_cell(&array, index, cell)?;
    }
    space.value(array)
}

/// The address of room for a few boxed floats, which Forth fills in.
pub fn boxes(space: &mut Space, [count]: [i64; 1]) -> Outcome<i64> {
    space.allocate(to_usize(count), Contents::Raw)
}

/// The float with these bits as a value. Declines one that is not finite.
pub fn float(space: &mut Space, [bits]: [i64; 1]) -> Outcome<i64> {
    let x = Some(f64::from_bits(bits as u64)).filter(|x| x.is_finite());
    space.cell_of(Item::from_float(x.ok_or(Fault::Declined)?))
}

/// Declines unless every item is a whole number.
pub fn to_integers(space: &mut Space, [value]: [i64; 1]) -> Outcome<i64> {
    let array = space.whole(value)?;
    let array = space.convert(array, array.kind.or(space.integer_kind(0, 0)))?;
    space.value(array)
}

/// `count` integers from `first` on. Declines a negative count.
pub fn count_up(space: &mut Space, first: i64, count: i64) -> Outcome<i64> {
    let Item::Integer(count @ 0..) = space.item_of(count)? else {
        return Err(Fault::Declined);
    };
    let (shape, simd) = (space.new_shape(&[to_usize(count)])?, space.store.simd);
    let array = space.new_array(space.integer_kind(first, first + count), shape)?;
    by_width!(array.kind, T => {
        let items = space.data_mut::<T>(&array)?.iter_mut().enumerate();
        vectorised!(simd, {
            for (index, item) in items {
                *item = T::of(first + index as i64);
            }
        });
    });
    space.value(array)
}

/// The first `count` indices, where the origin is 0 or 1.
pub fn indices(space: &mut Space, [count, origin]: [i64; 2]) -> Outcome<i64> {
    count_up(space, origin & 1, count)
}
