//! Copies rows out of a plane, moved sideways. The bits beyond the width come out as anything.

use crate::bits;
use crate::netlist::LINE;
use crate::plane::Edge;
use crate::plane::Extent;

/// Fills `target` with the rows of `plane` from row `top` on, which may lie outside it.
#[inline(always)]
pub fn load(
    mut target: &mut [u64],
    plane: &[u64],
    extent: Extent,
    mut top: i64,
    right: i32,
    edge: Edge,
) {
    let (stride, height) = (extent.stride(), extent.height as i64);
    while !target.is_empty() {
        let inside = (0..height).contains(&top);
        let y = if inside { top } else { top.rem_euclid(height) };
        let words = target.len().min((height - y) as usize * stride);
        let (now, later) = target.split_at_mut(words);
        if inside || edge == Edge::Wrap {
            slide(
                now,
                &plane[y as usize * stride..][..words],
                extent,
                right,
                edge,
            );
        } else {
            now.fill(0);
        }
        (target, top) = (later, top + height - y);
    }
}

/// Bit `x` of each target row becomes bit `x + right` of its source row.
#[inline(always)]
fn slide(target: &mut [u64], source: &[u64], extent: Extent, right: i32, edge: Edge) {
    let (width, stride) = (extent.width, extent.stride());
    let by = (right.unsigned_abs() as usize).min(width - 1);
    let kept = if edge == Edge::Wrap { u64::MAX } else { 0 };
    if by == 0 {
        target.copy_from_slice(source);
    } else if stride == 1 {
        let (down, up) = if right > 0 {
            (by, width - by)
        } else {
            (width - by, by)
        };
        let (low, high) = if right > 0 {
            (u64::MAX, kept)
        } else {
            (kept, u64::MAX)
        };
        for (slid, word) in target.iter_mut().zip(source) {
            *slid = word >> (down % 64) & low | word << (up % 64) & high;
        }
    } else if by >= 64 {
        let by = if right > 0 { by } else { width - by };
        for (slid, row) in target
            .chunks_exact_mut(stride)
            .zip(source.chunks_exact(stride))
        {
            slid.fill(0);
            if right > 0 || edge == Edge::Wrap {
                bits::copy(row, by, slid, 0, width - by);
            }
            if right < 0 || edge == Edge::Wrap {
                bits::copy(row, 0, slid, width - by, by);
            }
        }
    } else {
        slide_a_little(target, source, extent, by, right > 0, kept);
    }
}

/// Moves all the rows as one run of bits, and then mends the end of each.
#[inline(always)]
fn slide_a_little(
    target: &mut [u64],
    source: &[u64],
    extent: Extent,
    by: usize,
    forward: bool,
    kept: u64,
) {
    let (stride, spare) = (extent.stride(), extent.stride() * 64 - extent.width);
    let (by, back) = (by % 64, (64 - by) % 64);
    let last = stride - 1;
    if forward {
        bits::funnel(target, source, by);
    } else {
        // The first line goes on its own, so that the stores of the others are aligned.
        let (first, others) = target.split_at_mut(LINE.min(source.len()));
        bits::funnel(&mut first[1..], source, back);
        bits::funnel(others, &source[first.len() - 1..], back);
    }
    let rows = target
        .chunks_exact_mut(stride)
        .zip(source.chunks_exact(stride));
    match (forward, spare) {
        (true, 0) => {
            rows.for_each(|(slid, row)| slid[last] = row[last] >> by | (row[0] & kept) << back)
        }
        (false, 0) => {
            rows.for_each(|(slid, row)| slid[0] = row[0] << by | (row[last] & kept) >> back)
        }
        (true, _) => rows.for_each(|(slid, row)| {
            let arriving = u128::from(row[0] & kept) << (128 - spare - by);
            slid[last - 1] |= arriving as u64;
            slid[last] = row[last] >> by | (arriving >> 64) as u64;
        }),
        (false, _) => rows.for_each(|(slid, row)| {
            let tail = u128::from(row[last]) << 64 | u128::from(row[last - 1]);
            slid[0] = row[0] << by | (tail >> (128 - spare - by)) as u64 & kept;
        }),
    }
}
