//! Sorting, matching and searching.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

use crate::complex;
use crate::fault::Outcome;
use crate::store::path::Path;
use crate::store::space::{Array, Kind, Shape, Space, field};
use crate::store::value::{Item, Tolerance, to_usize};

/// Numbers that are equal within tolerance have magnitudes at most this many floats apart.
fn floats_apart(tolerance: Tolerance) -> i128 {
    ((2.5 / f64::EPSILON * tolerance.0) as i64 + 1).into()
}

/// An integer that orders as the float does, with one zero.
fn ordinal(x: f64) -> i64 {
    let magnitude = x.abs().to_bits() as i64;
    if x < 0.0 { -magnitude } else { magnitude }
}

/// The positions of `count` rows in a stable order. Declines all but numbers, or characters.
pub fn grade(space: &mut Space, [value, count, descending]: [i64; 3]) -> Outcome<i64> {
    let array = space.typed(value)?;
    let array = match array.kind {
        Kind::Bits => space.convert(array, Kind::Integers)?,
        Kind::Mixed => space.convert(array, Kind::Floats)?,
        _ => array,
    };
    let result = space.new_array(Kind::Integers, Shape::vector(to_usize(count)))?;
    space
        .machine
        .charge(array.size().max(result.size()) as u64)?;
    let (order, sources) = space.split::<u64>(&result)?;
    let cells = sources.data::<i64>(&array)?;
    let flip = if descending == 0 { 0 } else { -1 };
    if array.kind == Kind::Floats {
        sort_rows(order, cells, |cell| {
            ordinal(f64::from_bits(cell as u64)) ^ flip
        });
    } else {
        sort_rows(order, cells, |cell| cell ^ flip);
    }
    space.value(result)
}

/// Sorts words that hold the top of a row's first key above its position, then settles the ties.
fn sort_rows(order: &mut [u64], cells: &[i64], key: impl Fn(i64) -> i64) {
    let width = cells.len().checked_div(order.len()).unwrap_or(0);
    order
        .iter_mut()
        .zip(0..)
        .for_each(|(word, position)| *word = position);
    if width == 0 {
        return;
    }
    let leading = || cells.iter().step_by(width).map(|&cell| key(cell));
    let (least, most) = leading().fold((i64::MAX, i64::MIN), |(a, b), n| (a.min(n), b.max(n)));
    let position_bits = order.len().ilog2() + 1;
    let dropped = position_bits.saturating_sub(most.abs_diff(least).leading_zeros());
    for (word, n) in order.iter_mut().zip(leading()) {
        *word |= n.abs_diff(least) >> dropped << position_bits;
    }
    order.sort_unstable();
    let position = |word: u64| word & ((1 << position_bits) - 1);
    if dropped > 0 || width > 1 {
        let row = |word| {
            cells[position(word) as usize * width..][..width]
                .iter()
                .map(|&cell| key(cell))
        };
        for tied in order.chunk_by_mut(|a, b| a >> position_bits == b >> position_bits) {
            tied.sort_by(|&a, &b| row(a).cmp(row(b)));
        }
    }
    order.iter_mut().for_each(|word| *word = position(*word));
}

/// Whether two values have the same shapes and items throughout, as a flag.
pub fn matches(space: &mut Space, [a, b]: [i64; 2]) -> Outcome<i64> {
    let (a, b) = (space.item_of(a)?, space.item_of(b)?);
    let tolerance = space.store.arithmetic.tolerance;
    Ok(-i64::from(alike(space, a, b, tolerance)?))
}

fn alike(space: &mut Space, mut a: Item, mut b: Item, tolerance: Tolerance) -> Outcome<bool> {
    let mut path = Path::default();
    loop {
        match (a, b) {
            _ if a == b => {}
            (Item::Array(x), Item::Array(y)) => {
                if !space.same_shape(space.shape(x)?, space.shape(y)?)? {
                    return Ok(false);
                }
                let pair @ [p, q] = [space.array(x)?, space.array(y)?];
                space.charge_cells(p.cells())?;
                if p.size() == 0 {
                    path.descend(space, pair)?;
                    a = space.item_of(space.record(x)?[field::FILL])?;
                    b = space.item_of(space.record(y)?[field::FILL])?;
                    continue;
                } else if p.kind != q.kind || matches!(p.kind, Kind::Mixed | Kind::Floats) {
                    path.descend(space, pair)?;
                } else if space.data::<u64>(&p)? != space.data::<u64>(&q)? {
                    return Ok(false);
                }
            }
            _ if !are_near(space, a, b, tolerance)? => return Ok(false),
            _ => {}
        }
        match path.next(space)? {
            Some(items) => [a, b] = items,
            None => return Ok(true),
        }
    }
}

/// Whether two items that are not the same are numbers within tolerance of each other.
fn are_near(space: &Space, a: Item, b: Item, tolerance: Tolerance) -> Outcome<bool> {
    Ok(match (a, b) {
        (Item::Integer(_), Item::Integer(_)) => false,
        (Item::Complex(_), _) | (_, Item::Complex(_)) => near_as_complex(space, a, b, tolerance),
        _ => a
            .to_float()
            .zip(b.to_float())
            .is_some_and(|(x, y)| tolerance.near(x, y)),
    })
}

/// For each needle the first position in the haystack that matches, or else the haystack's size.
pub fn find(space: &mut Space, [haystack, needles]: [i64; 2]) -> Outcome<i64> {
    let mut open = |value| {
        let array = space.typed(value)?;
        if array.kind == Kind::Bits {
            space.convert(array, Kind::Integers)
        } else {
            Ok(array)
        }
    };
    let (haystack, needles) = (open(haystack)?, open(needles)?);
    let result = space.new_array(Kind::Integers, needles.shape)?;
    space
        .machine
        .charge((haystack.size() + needles.size()) as u64 / 2)?;
    let exact = |array: &Array| matches!(array.kind, Kind::Integers | Kind::Characters);
    if exact(&haystack) && exact(&needles) {
        let (found, sources) = space.split(&result)?;
        find_cells(found, sources.data(&haystack)?, sources.data(&needles)?);
    } else {
        find_items(space, &result, &haystack, &needles)?;
    }
    space.value(result)
}

#[derive(Default)]
struct CellHasher(u64);

impl Hasher for CellHasher {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    fn write_u64(&mut self, n: u64) {
        self.0 = scramble(self.0 ^ n);
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

fn scramble(n: u64) -> u64 {
    let product = u128::from(n ^ 0x2545_F491_4F6C_DD1D) * 0x9E37_79B9_7F4A_7C15;
    product as u64 ^ (product >> 64) as u64
}

fn find_cells(found: &mut [usize], haystack: &[u64], needles: &[u64]) {
    const FEW: usize = 8;
    let absent = haystack.len();
    let pairs = found.iter_mut().zip(needles);
    if haystack.len().min(needles.len()) <= FEW {
        pairs.for_each(|(at, needle)| {
            *at = haystack
                .iter()
                .position(|cell| cell == needle)
                .unwrap_or(absent)
        });
    } else {
        let first: HashMap<u64, usize, BuildHasherDefault<CellHasher>> =
            haystack.iter().copied().zip(0..absent).rev().collect();
        pairs.for_each(|(at, needle)| *at = first.get(needle).copied().unwrap_or(absent));
    }
}

/// Tolerance rules out hashing, so this sorts by fingerprint and compares only with near neighbours.
fn find_items(space: &mut Space, result: &Array, haystack: &Array, needles: &Array) -> Outcome<()> {
    let tolerance = space.store.arithmetic.tolerance;
    let mut sorted = Vec::new();
    for position in 0..haystack.size() {
        sorted.push((
            fingerprint(space, space.item(haystack, position)?)?.0,
            position,
        ));
    }
    sorted.sort_unstable();
    let mut distinct: Vec<(i128, usize)> = Vec::new();
    'entries: for (print, position) in sorted {
        for &(_, earlier) in distinct.iter().rev().take_while(|entry| entry.0 == print) {
            if alike(
                space,
                space.item(haystack, earlier)?,
                space.item(haystack, position)?,
                Tolerance::EXACT,
            )? {
                continue 'entries;
            }
        }
        distinct.push((print, position));
    }
    for index in 0..needles.size() {
        let needle = space.item(needles, index)?;
        let (print, slack) = fingerprint(space, needle)?;
        let near_by =
            &distinct[distinct.partition_point(|entry| entry.0 < print.saturating_sub(slack))..];
        let mut first = haystack.size();
        for &(_, position) in near_by
            .iter()
            .take_while(|entry| entry.0 <= print.saturating_add(slack))
        {
            space.machine.charge(1)?;
            if position < first && alike(space, space.item(haystack, position)?, needle, tolerance)?
            {
                first = position;
            }
        }
        space.store(result, index, Item::Integer(first as i64))?;
    }
    Ok(())
}

/// The sign keeps a complex number that is all but real next to the real one.
#[cold]
fn signed_magnitude(space: &Space, item: Item) -> f64 {
    let z = space.complex_of(item).ok().flatten().unwrap_or_default();
    z.norm().copysign(z.re + z.im / std::f64::consts::PI)
}

#[cold]
fn near_as_complex(space: &Space, a: Item, b: Item, tolerance: Tolerance) -> bool {
    match (space.complex_of(a), space.complex_of(b)) {
        (Ok(Some(x)), Ok(Some(y))) => complex::near(x, y, tolerance),
        _ => false,
    }
}

/// A number, or a weighted sum of all that is in an item, and how far from it that of a matching item can be.
#[inline(always)]
fn fingerprint(space: &mut Space, item: Item) -> Outcome<(i128, i128)> {
    let apart = floats_apart(space.store.arithmetic.tolerance);
    match (item, item.to_float()) {
        (_, Some(x)) => Ok((ordinal(x).into(), apart)),
        (Item::Complex(_), _) => Ok((ordinal(signed_magnitude(space, item)).into(), apart)),
        _ => weighted_sum(space, item, apart),
    }
}

fn weighted_sum(space: &mut Space, item: Item, apart: i128) -> Outcome<(i128, i128)> {
    let (mut print, mut slack, mut terms) = (0i128, 0i128, 0);
    let (mut path, mut next) = (Path::default(), Some([item]));
    while let Some([item]) = next {
        terms += 1;
        let weight = i128::from(scramble(terms) >> 40 | 1);
        let term = match item {
            Item::Character(cell) => scramble(cell as u64) as i64,
            Item::Array(cell) => {
                let array = space.array(cell)?;
                path.descend(space, [array])?;
                scramble(terms) as i64
            }
            Item::Integer(_) | Item::Float(_) => {
                slack += weight * apart;
                item.to_float().map_or(0, ordinal)
            }
            Item::Complex(_) => {
                slack += weight * apart;
                ordinal(signed_magnitude(space, item))
            }
        };
        print = print.wrapping_add(weight * i128::from(term));
        next = path.next(space)?;
    }
    Ok((print, slack))
}
