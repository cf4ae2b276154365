//! The kernels for boolean matrices that are held as one plane of bits.

use glider_image::layout::ORIGIN;

use super::build;
use crate::fault::Outcome;
use crate::planes::building::{compute, settle};
use crate::planes::lazy::{attach_plane, extent_of};
use crate::planes::node::{Node, Offset, Span};
use crate::planes::trace;
use crate::store::collector::Contents;
use crate::store::simd::vectorised;
use crate::store::space::{Kind, Space, field};
use crate::store::value::{ARRAY, CELL, tag, to_usize};

/// Computes now what is lazy.
pub fn force(space: &mut Space, [value]: [i64; 1]) -> Outcome<i64> {
    if tag(value) == ARRAY
        && let address @ 1.. = space.record(value)?[field::NODE]
    {
        compute(space, address)?;
    }
    Ok(value)
}

/// A matrix of zeros with only a plane. Declines a shape that is not a matrix's.
pub fn new(space: &mut Space, [shape]: [i64; 1]) -> Outcome<i64> {
    trace::spoil(space.machine);
    let shape = build::shape_from(space, shape)?;
    let extent = extent_of(space, shape)?;
    let plane = space.allocate(extent.words(), Contents::Raw)?;
    space.slice_mut(plane, extent.words())?.fill(0u64);
    Node::view(plane, Offset::NONE, Span::BOOLEAN, extent).matrix(space, shape)
}

/// The address of the plane of a matrix. Declines one that is not boolean.
pub fn bit_rows(space: &mut Space, [value]: [i64; 1]) -> Outcome<i64> {
    extent_of(space, space.shape(value)?)?;
    let mut address = space.record(value)?[field::NODE];
    if address == 0 || Node::read(space.machine, address)?.span != Span::BOOLEAN {
        let array = space.array(value)?;
        let array = space.convert(array, Kind::Bits)?;
        address = attach_plane(space, value, array)?;
    }
    Ok(settle(space, address)?.0)
}

/// The number of ones. Declines an array that is not boolean.
pub fn population(space: &mut Space, [value]: [i64; 1]) -> Outcome<i64> {
    let simd = space.store.simd;
    space.charge_cells(space.shape(value)?.size / 64)?;
    let words: &[u64] = if tag(value) == ARRAY && space.record(value)?[field::NODE] != 0 {
        let plane = bit_rows(space, [value])?;
        space.slice(plane, extent_of(space, space.shape(value)?)?.words())?
    } else {
        let array = space.array(value)?;
        let array = space.convert(array, Kind::Bits)?;
        space.data(&array)?
    };
    Ok(vectorised!(
        simd,
        words.iter().map(|word| i64::from(word.count_ones())).sum()
    ))
}

/// The address of storage that holds anything so far, and that is not searched for arrays. Its pages
/// cost nothing until they are used.
pub fn reserve(space: &mut Space, [bytes]: [i64; 1]) -> Outcome<i64> {
    space.allocate(to_usize(bytes).div_ceil(CELL), Contents::Raw)
}

/// The bytes that the heap has in all.
pub fn heap_size(space: &mut Space, []: [i64; 0]) -> Outcome<i64> {
    Ok(ORIGIN - space.machine.memory().bounds().start)
}
