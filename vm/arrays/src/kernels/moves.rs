//! The kernels that rearrange items without looking at them. The Forth words round them check shapes,
//! and give an empty result its fill item.

use super::build;
use crate::axis::{Axis, Edge};
use crate::fault::{Fault, Outcome, WS_FULL};
use crate::planes::lazy;
use crate::store::bits;
use crate::store::simd::vectorised;
use crate::store::space::{Array, Kind, MAX_SIZE, Shape, Space};
use crate::store::value::{Item, to_usize};

/// Neighbouring items are copied as runs where those are this long on average.
const WORTHWHILE_RUN: usize = 8;

impl Space<'_> {
    /// Copies items between two arrays of one kind.
    fn copy_run(
        &mut self,
        source: &Array,
        from: usize,
        target: &Array,
        to: usize,
        count: usize,
    ) -> Outcome<()> {
        let fits =
            |array: &Array, start: usize| start <= array.size() && count <= array.size() - start;
        if !fits(source, from) || !fits(target, to) {
            return Err(Fault::Declined);
        }
        self.machine.charge(1)?;
        let (cells, sources) = self.split::<u64>(target)?;
        let items = sources.data(source)?;
        if target.kind == Kind::Bits {
            bits::copy(items, from, cells, to, count);
        } else {
            cells[to..][..count].copy_from_slice(&items[from..][..count]);
        }
        Ok(())
    }

    /// Repeats the item of `fill`, which has the kind of `target`, over a run.
    fn fill_run(&mut self, fill: &Array, target: &Array, to: usize, count: usize) -> Outcome<()> {
        self.machine.charge(1)?;
        let cell = *self.data::<u64>(fill)?.first().ok_or(Fault::Declined)?;
        let cells = self.data_mut::<u64>(target)?;
        if target.kind != Kind::Bits {
            cells
                .get_mut(to..to + count)
                .ok_or(Fault::Declined)?
                .fill(cell);
        } else {
            for done in (0..count).step_by(64) {
                bits::copy(
                    &[cell.wrapping_neg()],
                    0,
                    cells,
                    to + done,
                    (count - done).min(64),
                );
            }
        }
        Ok(())
    }

    /// Two arrays in storage of one kind.
    fn alike(&mut self, a: Array, b: Array) -> Outcome<(Array, Array)> {
        let kind = self.common_kind(&[a, b])?;
        Ok((self.convert(a, kind)?, self.convert(b, kind)?))
    }

    /// A part of a mixed array may be all of one kind.
    fn part(&mut self, array: Array) -> Outcome<i64> {
        let array = if array.kind == Kind::Mixed {
            self.narrow(array)?
        } else {
            array
        };
        self.value(array)
    }

    /// The items of an array of arrays, each in flat storage.
    fn arrays(
        &mut self,
        value: i64,
        open: impl Fn(&mut Self, i64) -> Outcome<Array>,
    ) -> Outcome<Vec<Array>> {
        let list = self.array(value)?;
        let list = self.convert(list, Kind::Mixed)?;
        self.machine.charge(list.size() as u64)?;
        let cells = self.data::<i64>(&list)?.to_vec();
        cells.into_iter().map(|cell| open(self, cell)).collect()
    }
}

/// The items over and over, in a new shape. Declines a bad shape, or to make something of nothing.
pub fn reshape(space: &mut Space, [shape, value]: [i64; 2]) -> Outcome<i64> {
    let (shape, source) = (build::shape_from(space, shape)?, space.array(value)?);
    if shape.size == source.size() {
        return space.value(Array { shape, ..source });
    }
    let result = space.new_array(source.kind, shape)?;
    if source.size() <= 1 && shape.size > 0 {
        space.fill_run(&source, &result, 0, shape.size)?;
    } else {
        for to in (0..shape.size).step_by(source.size().max(1)) {
            space.copy_run(&source, 0, &result, to, source.size().min(shape.size - to))?;
        }
    }
    space.part(result)
}

/// A run of the items as a vector. Declines one that is not inside the array.
pub fn slice(space: &mut Space, [value, from, count]: [i64; 3]) -> Outcome<i64> {
    let source = space.array(value)?;
    let shape = Shape::vector(to_usize(count));
    if shape.size > source.size() {
        return Err(Fault::Declined);
    }
    if (from, shape.size) == (0, source.size()) {
        return space.value(Array { shape, ..source });
    }
    let result = space.new_array(source.kind, shape)?;
    space.copy_run(&source, to_usize(from), &result, 0, shape.size)?;
    space.part(result)
}

/// The items of all the items, as one vector.
pub fn join(space: &mut Space, [value]: [i64; 1]) -> Outcome<i64> {
    let parts = space.arrays(value, Space::array)?;
    let size = parts
        .iter()
        .fold(0usize, |size, part| size.saturating_add(part.size()));
    let kind = space.common_kind(&parts)?;
    let result = space.new_array(kind, Shape::vector(size))?;
    let mut to = 0;
    for part in parts.into_iter().filter(|part| part.size() > 0) {
        let part = space.convert(part, result.kind)?;
        space.copy_run(&part, 0, &result, to, part.size())?;
        to += part.size();
    }
    space.part(result)
}

/// The items at every combination of positions, from one list for each of the axes in `lengths`.
/// A negative position gives `fill`. Declines a position that is too large or not whole.
pub fn select(space: &mut Space, [value, lengths, lists, fill]: [i64; 4]) -> Outcome<i64> {
    let lists = space.arrays(lists, Space::integers)?;
    let lengths = space.integers(lengths)?;
    space.charge_cells(lengths.cells())?;
    let lengths = space.data::<i64>(&lengths)?.to_vec();
    let shapes: Vec<Shape> = lists.iter().map(|list| list.shape).collect();
    let shape = build::joined_shape(space, &shapes)?;
    let (Some(columns), Some(&width), true) =
        (lists.last(), lengths.last(), lists.len() == lengths.len())
    else {
        return Err(Fault::Declined);
    };
    let mut padded = false;
    for (list, &length) in lists.iter().zip(&lengths) {
        space.charge_cells(list.cells())?;
        let positions = space.data::<i64>(list)?.iter();
        let (least, most) = vectorised!(space.store.simd, {
            positions.fold((0, -1), |(least, most), &n| (n.min(least), n.max(most)))
        });
        padded |= least < 0;
        if most >= length {
            return Err(Fault::Declined);
        }
    }
    let (source, fill) = (
        space.array(value)?,
        if padded {
            enclosed(space, fill)?
        } else {
            space.array(0)?
        },
    );
    let (source, fill) = if padded {
        space.alike(source, fill)?
    } else {
        (source, fill)
    };
    let result = space.new_array(source.kind, shape)?;
    if shape.size == 0 {
        return space.part(result);
    }
    let runs = runs(space.data(columns)?);
    for row in 0..shape.size / columns.size() {
        let to = row * columns.size();
        let Some(start) = row_start(space, row, &lists[..lists.len() - 1], &lengths, width)? else {
            space.fill_run(&fill, &result, to, columns.size())?;
            continue;
        };
        match &runs {
            Some(runs) => {
                for &Run {
                    from,
                    offset,
                    count,
                } in runs
                {
                    match usize::try_from(from) {
                        Ok(from) => {
                            space.copy_run(&source, start + from, &result, to + offset, count)?
                        }
                        Err(_) => space.fill_run(&fill, &result, to + offset, count)?,
                    }
                }
            }
            None => gather(space, &source, start, columns, &fill, &result, to)?,
        }
    }
    space.part(result)
}

/// A scalar with this item.
fn enclosed(space: &mut Space, item: i64) -> Outcome<Array> {
    let array = space.new_array(Kind::Mixed, Shape::SCALAR)?;
    space.data_mut(&array)?.fill(item);
    space.narrow(array)
}

/// Where a row of a selection starts in its source, unless it is all fill.
fn row_start(
    space: &Space,
    mut row: usize,
    lists: &[Array],
    lengths: &[i64],
    width: i64,
) -> Outcome<Option<usize>> {
    let (mut start, mut stride) = (0usize, to_usize(width));
    for (list, &length) in lists.iter().zip(lengths).rev() {
        let Ok(position) = usize::try_from(space.data::<i64>(list)?[row % list.size()]) else {
            return Ok(None);
        };
        start = start.saturating_add(position.saturating_mul(stride));
        (row, stride) = (row / list.size(), stride.saturating_mul(to_usize(length)));
    }
    Ok(Some(start.min(MAX_SIZE)))
}

/// Consecutive positions, or fill if `from` is negative.
struct Run {
    from: i64,
    offset: usize,
    count: usize,
}

fn runs(positions: &[i64]) -> Option<Vec<Run>> {
    let mut runs = Vec::new();
    let mut offset = 0;
    for run in positions.chunk_by(|&a, &b| if a < 0 { b < 0 } else { b == a + 1 }) {
        if runs.len() > WORTHWHILE_RUN + offset / WORTHWHILE_RUN {
            return None;
        }
        runs.push(Run {
            from: run[0],
            offset,
            count: run.len(),
        });
        offset += run.len();
    }
    Some(runs)
}

fn gather(
    space: &mut Space,
    source: &Array,
    start: usize,
    positions: &Array,
    fill: &Array,
    result: &Array,
    to: usize,
) -> Outcome<()> {
    space.machine.charge(1 + positions.size() as u64 / 8)?;
    let (target, sources) = space.split::<u64>(result)?;
    let (items, positions) = (
        sources.data::<u64>(source)?,
        sources.data::<i64>(positions)?,
    );
    let fill = sources.data::<u64>(fill)?.first().copied().unwrap_or(0);
    if source.kind == Kind::Bits {
        let bit = |&at: &i64| {
            1 & if at < 0 {
                fill
            } else {
                bits::read(items, start + at as usize)
            } == 1
        };
        for (positions, to) in positions.chunks(64).zip((to..).step_by(64)) {
            bits::copy(
                &[bits::pack(positions.iter().map(bit))],
                0,
                target,
                to,
                positions.len(),
            );
        }
    } else {
        let row = items.get(start..).unwrap_or_default();
        for (cell, &at) in target[to..].iter_mut().zip(positions) {
            *cell = row.get(to_usize(at)).copied().unwrap_or(fill);
        }
    }
    Ok(())
}

/// A copy with new items at some positions. Declines a position outside the array.
pub fn scatter(space: &mut Space, [value, positions, items]: [i64; 3]) -> Outcome<i64> {
    let (source, items) = (space.array(value)?, space.array(items)?);
    let (source, items) = space.alike(source, items)?;
    let positions = space.integers(positions)?;
    let result = space.new_array(source.kind, source.shape)?;
    space.copy_run(&source, 0, &result, 0, source.size())?;
    if result.kind != Kind::Bits {
        space.charge_cells(positions.cells())?;
        let (cells, sources) = space.split::<u64>(&result)?;
        let items = sources.data::<u64>(&items)?.iter().cycle();
        for (&to, &item) in sources.data::<i64>(&positions)?.iter().zip(items) {
            *cells
                .get_mut(usize::try_from(to).or(Err(Fault::Declined))?)
                .ok_or(Fault::Declined)? = item;
        }
        return space.part(result);
    }
    for index in 0..positions.size() {
        let to = to_usize(space.data::<i64>(&positions)?[index]);
        space.copy_run(
            &items,
            if items.size() == 1 { 0 } else { index },
            &result,
            to,
            1,
        )?;
    }
    space.part(result)
}

/// Each position as often as its count says. A negative count gives as many of -1, if `padded`.
pub fn positions(space: &mut Space, [counts, padded]: [i64; 2]) -> Outcome<i64> {
    let (counts, simd) = (space.typed(counts)?, space.store.simd);
    space.charge_cells(counts.cells())?;
    if counts.kind == Kind::Bits {
        let words = space.data(&counts)?;
        let ones = vectorised!(simd, bits::count(words, 0, counts.size()));
        let result = space.new_array(Kind::Integers, Shape::vector(ones as usize))?;
        let (target, sources) = space.split::<i64>(&result)?;
        let (words, mut slots) = (sources.data::<u64>(&counts)?, target.iter_mut());
        vectorised!(simd, {
            for (index, &(mut word)) in words.iter().enumerate() {
                for slot in slots.by_ref().take(word.count_ones() as usize) {
                    *slot = (64 * index) as i64 + i64::from(word.trailing_zeros());
                    word &= word.wrapping_sub(1);
                }
            }
        });
        return space.value(result);
    }
    let counts = space.convert(counts, Kind::Integers)?;
    let cells = space.data::<i64>(&counts)?;
    if padded == 0 && cells.iter().any(|&count| count < 0) {
        return Err(Fault::Declined);
    }
    let size = cells.iter().try_fold(0usize, |size, n| {
        size.checked_add(n.unsigned_abs().try_into().ok()?)
    });
    let result = space.new_array(Kind::Integers, Shape::vector(size.ok_or(WS_FULL)?))?;
    let (target, sources) = space.split::<i64>(&result)?;
    let mut slots = target.iter_mut();
    for (position, &count) in (0..).zip(sources.data::<i64>(&counts)?) {
        let run = slots.by_ref().take(count.unsigned_abs() as usize);
        run.for_each(|slot| *slot = if count < 0 { -1 } else { position });
    }
    space.value(result)
}

/// Moves the items toward the start of an axis, by one count or by one for each line along it.
/// Declines counts that are not whole, and arrays that have no axis or no items.
pub fn rotate(space: &mut Space, counts: i64, value: i64, axis: Axis, edge: Edge) -> Outcome<i64> {
    if let Item::Integer(count) = space.item_of(counts)?
        && let Some(view) = lazy::rotate(space, value, count, axis, edge)?
    {
        return Ok(view);
    }
    let (source, counts) = (space.array(value)?, space.integers(counts)?);
    let size = source.size();
    let length = match (source.shape.rank, axis) {
        (0, _) => 0,
        (1, _) => size,
        (_, Axis::First) => space.lengths(source.shape)?[0] as usize,
        (rank, Axis::Last) => space.lengths(source.shape)?[rank - 1] as usize,
    };
    let lines = size
        .checked_div(length)
        .filter(|&lines| lines > 0)
        .ok_or(Fault::Declined)?;
    let inner = if axis == Axis::First { lines } else { 1 };
    let single = counts.size() == 1;
    let count = |space: &Space, line: usize| -> Outcome<i64> {
        space
            .data(&counts)?
            .get(if single { 0 } else { line })
            .copied()
            .ok_or(Fault::Declined)
    };
    let result = space.new_array(source.kind, source.shape)?;
    if inner > 1 && !single {
        for line in 0..lines {
            let by = count(space, line)?.rem_euclid(length as i64) as usize;
            for to in 0..length {
                space.copy_run(
                    &source,
                    (to + by) % length * inner + line,
                    &result,
                    to * inner + line,
                    1,
                )?;
            }
        }
        return space.value(result);
    }
    let (span, zero) = (length * inner, space.array(0)?);
    let zero = if edge == Edge::Zero {
        space.convert(zero, source.kind)?
    } else {
        zero
    };
    for (line, start) in (0..size).step_by(span).enumerate() {
        let count = count(space, line)?;
        let head = count.rem_euclid(length as i64) as usize * inner;
        space.copy_run(&source, start + head, &result, start, span - head)?;
        space.copy_run(&source, start, &result, start + span - head, head)?;
        if edge == Edge::Zero {
            let lost = length.min(to_usize(count.saturating_abs())) * inner;
            let to = if count < 0 {
                start
            } else {
                start + span - lost
            };
            space.fill_run(&zero, &result, to, lost)?;
        }
    }
    space.value(result)
}
