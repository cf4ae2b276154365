//! Integers as digits in a mixed radix, and random numbers.
//!
//! Fast paths: a digit whose weight and radix are powers of two is a shift and a mask. Another is
//! found by dividing floats, if those are exact.

use super::build;
use super::vector_loops::rounded;
use crate::fault::{Fault, Outcome};
use crate::store::simd::vectorised;
use crate::store::space::{Kind, Space};
use crate::store::value::{MAX_INTEGER, within};

/// The digits along the first axis. Declines all but integers, and a list of natural radices.
pub fn encode(space: &mut Space, [radices, value]: [i64; 2]) -> Outcome<i64> {
    let (radices, values) = (space.typed(radices)?, space.typed(value)?);
    if !radices.kind.or(values.kind).is_integer() || radices.shape.rank > 1 {
        return Err(Fault::Declined);
    }
    let shape = build::joined_shape(space, &[radices.shape, values.shape])?;
    let (items, mut weight) = (space.items(&radices)?, 1i64);
    // Before a radix of 0 the weight is 0 too, and nothing is left.
    let mut places = vec![(0, 0); items.size];
    for (index, place) in places.iter_mut().enumerate().rev() {
        *place = (weight, items.cell(index));
        weight = weight.saturating_mul(place.1);
    }
    let ((least, most), (low, high)) = (items.range(), space.items(&values)?.range());
    if least < 0 || shape.size == 0 {
        return Err(Fault::Declined);
    }
    let kind = match least {
        0 => space.least_kind(low.min(0), high.max(most)),
        _ => space.least_kind(0, most - 1),
    };
    let (simd, is_exact) = (
        space.store.simd,
        [low, high, most].into_iter().all(|n| within(n, 1 << 50)),
    );
    space
        .machine
        .charge((shape.size / 8 + places.len()) as u64)?;
    let result = space.new_integers(shape, kind, |sources, mut from, mut rest| {
        let items = sources.items(&values)?;
        while !rest.is_empty() {
            let ((weight, radix), start) = (places[from / items.size], from % items.size);
            let (digits, later) = rest.split_at_mut(rest.len().min(items.size - start));
            items.read(start, digits);
            vectorised!(simd, take_digit(digits, weight, radix, is_exact));
            (from, rest) = (from + digits.len(), later);
        }
        Ok(())
    })?;
    space.value(result)
}

#[inline(always)]
fn take_digit(numbers: &mut [i64], weight: i64, radix: i64, is_exact: bool) {
    let numbers = numbers.iter_mut();
    match (weight, radix) {
        (0, _) => numbers.for_each(|n| *n = 0),
        _ if weight.count_ones() == 1 && radix.count_ones() <= 1 => {
            numbers.for_each(|n| *n = *n >> weight.trailing_zeros() & (radix - 1));
        }
        (_, 0) => numbers.for_each(|n| *n = n.div_euclid(weight)),
        _ if is_exact => numbers.for_each(|n| {
            let rest = (*n as f64 / weight as f64).floor();
            *n = rounded(rest - (rest / radix as f64).floor() * radix as f64);
        }),
        _ => numbers.for_each(|n| *n = n.div_euclid(weight).rem_euclid(radix)),
    }
}

/// A random index below each item, or for 0 a fraction. Each uses the next value of a counter, as
/// `stdlib/array/random.fs` does. Declines unless all the items are positive integers, or all are 0.
pub fn roll(space: &mut Space, [value, counter, origin]: [i64; 3]) -> Outcome<i64> {
    let limits = space.typed(value)?;
    if !limits.kind.is_integer() || limits.size() == 0 {
        return Err(Fault::Declined);
    }
    space.machine.charge(limits.size() as u64 / 4)?;
    let random = |index: usize| {
        let count = (index as u64 + 1)
            .wrapping_mul(0x9E37_79B9_7F4A_7C15)
            .wrapping_add(counter as u64);
        let mut x = count & ((1 << 61) - 1);
        x = (x ^ x >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        x = (x ^ x >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        x ^ x >> 31
    };
    let result = match space.items(&limits)?.range() {
        (0, 0) => {
            let result = space.new_array(Kind::Floats, limits.shape)?;
            let fraction =
                |index| (2 * (random(index) >> 12) + 1) as i64 as f64 / (1u64 << 53) as f64;
            (space.data_mut::<f64>(&result)?.iter_mut().enumerate())
                .for_each(|(index, x)| *x = fraction(index));
            result
        }
        (1.., most @ ..=MAX_INTEGER) => {
            let kind = space.least_kind(0, most - 1 + (origin & 1));
            space.new_integers(limits.shape, kind, |sources, from, block| {
                sources.items(&limits)?.read(from, block);
                for (n, index) in block.iter_mut().zip(from..) {
                    *n = ((u128::from(random(index)) * *n as u128) >> 64) as i64 + (origin & 1);
                }
                Ok(())
            })?
        }
        _ => return Err(Fault::Declined),
    };
    space.value(result)
}
