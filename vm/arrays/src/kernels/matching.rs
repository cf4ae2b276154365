//! Whether two values match.
//!
//! Fast paths: simple arrays of one kind are compared as bytes, and numbers of two kinds a block at a time.

use crate::complex;
use crate::fault::Outcome;
use crate::store::kind::by_number;
use crate::store::path::Path;
use crate::store::space::{Array, Kind, Space, field};
use crate::store::value::{Item, Tolerance};

/// Whether two values have the same shapes and items throughout, as a flag.
pub fn matches(space: &mut Space, [a, b]: [i64; 2]) -> Outcome<i64> {
    let (a, b) = (space.item_of(a)?, space.item_of(b)?);
    let tolerance = space.store.arithmetic.tolerance;
    Ok(-i64::from(alike(space, a, b, tolerance)?))
}

pub fn alike(space: &mut Space, mut a: Item, mut b: Item, tolerance: Tolerance) -> Outcome<bool> {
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
                }
                match simply_alike(space, &p, &q, tolerance)? {
                    Some(true) => {}
                    Some(false) => return Ok(false),
                    None => path.descend(space, pair)?,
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

/// The answer for two arrays of one size, unless it takes a look at each item's type.
#[inline(always)]
fn simply_alike(
    space: &Space,
    p: &Array,
    q: &Array,
    tolerance: Tolerance,
) -> Outcome<Option<bool>> {
    const PIECE: usize = 32;
    let (a, b, kind) = (space.items(p)?, space.items(q)?, p.kind.or(q.kind));
    Ok(match kind {
        Kind::Mixed => None,
        _ if p.kind == q.kind && a.bytes == b.bytes => Some(true),
        Kind::Floats if p.kind == Kind::Integers || q.kind == Kind::Integers => None,
        _ if p.kind == q.kind && kind != Kind::Floats => Some(false),
        _ => by_number!(kind, T => {
            let [mut left, mut right] = [[T::default(); PIECE]; 2];
            Some((0..p.size()).step_by(PIECE).all(|from| {
                let count = PIECE.min(p.size() - from);
                let (x, y) = (a.get(from, &mut left[..count]), b.get(from, &mut right[..count]));
                let floats = bytemuck::cast_slice;
                x == y || kind == Kind::Floats && near_floats(floats(x), floats(y), tolerance)
            }))
        }),
    })
}

/// Whole numbers are integers, and those match only if they are equal.
#[inline(always)]
pub fn near_floats(a: &[f64], b: &[f64], tolerance: Tolerance) -> bool {
    let is_float = |x| matches!(Item::from_float(x), Item::Float(_));
    (a.iter().zip(b)).all(|(&x, &y)| x == y || tolerance.near(x, y) && (is_float(x) || is_float(y)))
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

#[cold]
fn near_as_complex(space: &Space, a: Item, b: Item, tolerance: Tolerance) -> bool {
    match (space.complex_of(a), space.complex_of(b)) {
        (Ok(Some(x)), Ok(Some(y))) => complex::near(x, y, tolerance),
        _ => false,
    }
}
