//! The sum of the neighbours round each item of a matrix of integers or floats, in one pass.
//!
//! This is the fast path of `⌺`: it adds down the columns, and then along the row of their sums.

use bytemuck::Pod;

use super::fold::kind_of_sums;
use crate::fault::{Fault, Outcome};
use crate::store::kind::by_width;
use crate::store::simd::vectorised;
use crate::store::space::{Array, Kind, Space};
use crate::store::value::to_usize;

/// Sums what lies up to `down` rows and `across` columns from each item, in rows of `width` items.
/// Declines other items, and sums that might overflow.
pub fn sum(space: &mut Space, [value, width, down, across]: [i64; 4]) -> Outcome<i64> {
    let array = space.array(value)?;
    let width = to_usize(width);
    let height = array
        .size()
        .checked_div(width)
        .filter(|&height| height > 0)
        .ok_or(Fault::Declined)?;
    let mut stencil = Stencil {
        array,
        width,
        down: to_usize(down).min(height - 1),
        across: to_usize(across).min(width - 1),
    };
    let area = (2 * stencil.down + 1) * (2 * stencil.across + 1);
    let result = match array.kind {
        Kind::Floats => stencil.sum(space, |x: f64, y| x + y, f64::is_finite)?,
        kind if kind.is_integer() && kind != Kind::Bits => {
            let sums = kind_of_sums(space, &array, area)?.ok_or(Fault::Declined)?;
            stencil.array = space.convert(array, sums)?;
            by_width!(sums, T => stencil.sum(space, T::wrapping_add, |_| true)?)
        }
        _ => return Err(Fault::Declined),
    };
    space.value(result)
}

struct Stencil {
    array: Array,
    width: usize,
    down: usize,
    across: usize,
}

impl Stencil {
    /// Declines unless `sound` holds for each total.
    fn sum<T: Pod>(
        &self,
        space: &mut Space,
        add: impl Fn(T, T) -> T,
        sound: impl Fn(T) -> bool,
    ) -> Outcome<Array> {
        let Stencil {
            array,
            width,
            down,
            across,
        } = *self;
        let (simd, result) = (space.store.simd, space.new_array(array.kind, array.shape)?);
        let mut columns = vec![T::zeroed(); width + 2 * across];
        for y in 0..array.size() / width {
            space
                .machine
                .charge((width * (down + across) / 64) as u64)?;
            let (target, sources) = space.split::<T>(&result)?;
            let (totals, items) = (
                &mut target[y * width..][..width],
                sources.data::<T>(&array)?,
            );
            let rows = items
                .chunks_exact(width)
                .take(y + down + 1)
                .skip(y.saturating_sub(down));
            let all_sound = vectorised!(simd, {
                add_rows(&mut columns[across..][..width], rows, &add);
                add_rows(totals, columns.windows(width), &add);
                totals.iter().fold(true, |all, &total| all & sound(total))
            });
            if !all_sound {
                return Err(Fault::Declined);
            }
        }
        Ok(result)
    }
}

#[inline(always)]
fn add_rows<'a, T: Pod>(
    totals: &mut [T],
    mut rows: impl Iterator<Item = &'a [T]>,
    add: impl Fn(T, T) -> T,
) {
    if let Some(first) = rows.next() {
        totals.copy_from_slice(first);
    }
    for row in rows {
        for (total, &item) in totals.iter_mut().zip(row) {
            *total = add(*total, item);
        }
    }
}
