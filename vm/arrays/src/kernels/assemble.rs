//! One array from the items of a nested one, and a nested one from the pieces of an array.
//!
//! Fast paths: each part is converted as it is copied into its place. A list of boards is not mixed
//! until the items are wanted, so that the boards stay lazy.

use super::build::joined_shape;
use crate::fault::{Fault, Outcome};
use crate::store::kind::by_number;
use crate::store::runs::Runs;
use crate::store::space::{Array, Kind, Shape, Space, field};
use crate::store::value::{ARRAY, CHARACTER, tag, to_usize};

/// Writes all the items of a value into an array that holds them, from position `to` on.
#[inline(always)]
pub fn pour(space: &mut Space, value: i64, target: &Array, to: usize) -> Outcome<usize> {
    if tag(value) != ARRAY {
        return space.store_cell(target, to, value).map(|()| 1);
    }
    let part = space.array(value)?;
    pour_array(space, part, target, to).map(|()| part.size())
}

#[inline(always)]
pub fn pour_array(space: &mut Space, part: Array, target: &Array, to: usize) -> Outcome<()> {
    let is_boxed = (part.kind, target.kind) == (Kind::Floats, Kind::Mixed);
    match target.kind {
        _ if part.size() == 0 => Ok(()),
        kind if kind == part.kind || kind == Kind::Bits || is_boxed => {
            let part = space.convert(part, kind)?;
            space.copy(&part, target, Runs::one(0, to, part.size()))
        }
        kind => by_number!(kind, T => {
            let (slots, sources) = space.split::<T>(target)?;
            let run = slots.get_mut(to..to + part.size()).ok_or(Fault::DAMAGED)?;
            sources.items(&part)?.read(0, run);
            Ok(())
        }),
    }
}

/// What the items of a list have in common.
struct Survey {
    kind: Kind,
    /// The items of them all, and of the largest.
    total: usize,
    longest: usize,
    highest_rank: usize,
    /// The shape of each, if it is the same.
    shape: Option<Shape>,
    /// Whether each that is empty has the fill item of a simple `kind`.
    plain_fills: bool,
}

fn fill_of(kind: Kind) -> i64 {
    if kind.is_character() {
        CHARACTER | i64::from(b' ')
    } else {
        0
    }
}

fn survey(space: &mut Space, list: &Array) -> Outcome<Survey> {
    let (mut kind, mut shape, mut fills, mut wide) = (None, None, [false; 3], false);
    let (mut total, mut longest, mut highest_rank) = (0usize, 0, 0);
    space.machine.charge(list.size() as u64)?;
    for index in 0..list.size() {
        let cell = space.data::<i64>(list)?[index];
        let (own_kind, own_shape) = match tag(cell) {
            ARRAY => space.array(cell).map(|part| (part.kind, part.shape))?,
            _ => (space.narrowest(&[cell]).0, Shape::SCALAR),
        };
        if own_shape.size > 0 {
            kind = Some(kind.map_or(own_kind, |kind: Kind| kind.or(own_kind)));
            wide |= own_kind == Kind::Integers;
        } else {
            let fill = space.record(cell)?[field::FILL];
            fills[[0, fill_of(Kind::Latin1)]
                .iter()
                .position(|&plain| plain == fill)
                .unwrap_or(2)] = true;
        }
        shape = match shape {
            Some(shape) if !space.same_shape(shape, own_shape)? => None,
            None if index == 0 => Some(own_shape),
            same => same,
        };
        total = total.saturating_add(own_shape.size);
        (longest, highest_rank) = (
            longest.max(own_shape.size),
            highest_rank.max(own_shape.rank),
        );
    }
    // Mixed storage is narrowed afterwards, if floats turn out to hold the widest integers.
    let kind = kind.map_or(Kind::Bits, |kind| {
        if kind == Kind::Floats && wide {
            Kind::Mixed
        } else {
            kind
        }
    });
    let plain_fills = kind != Kind::Mixed && !fills[2] && !fills[usize::from(!kind.is_character())];
    Ok(Survey {
        kind,
        total,
        longest,
        highest_rank,
        shape,
        plain_fills,
    })
}

/// The items of a mixed list one after another, each in `room` items if that is given.
fn poured(space: &mut Space, list: &Array, result: &Array, room: Option<usize>) -> Outcome<()> {
    let mut to = 0;
    for index in 0..list.size() {
        let size = pour(space, space.data::<i64>(list)?[index], result, to)?;
        to += room.unwrap_or(size);
    }
    Ok(())
}

pub fn joined(space: &mut Space, list: Array) -> Outcome<Array> {
    let survey = survey(space, &list)?;
    let shape = space.new_shape(&[survey.total])?;
    let result = space.new_array(survey.kind, shape)?;
    poured(space, &list, &result, None).map(|()| result)
}

/// The same, if the items are simple vectors of one type; and where each of them ends.
pub fn joined_vectors(space: &mut Space, list: Array) -> Outcome<(Array, Vec<usize>)> {
    let (mut ends, mut end) = (Vec::with_capacity(list.size()), 0);
    if !survey(space, &list)?.plain_fills {
        return Err(Fault::Declined);
    }
    for &cell in space.data::<i64>(&list)? {
        let Shape { rank: 1, size, .. } = space.shape(cell)? else {
            return Err(Fault::Declined);
        };
        end += size;
        ends.push(end);
    }
    Ok((joined(space, list)?, ends))
}

/// The items of all the items, as one vector.
pub fn join(space: &mut Space, [value]: [i64; 1]) -> Outcome<i64> {
    let list = space.array(value)?;
    let result = match list.kind {
        Kind::Mixed => joined(space, list)?,
        _ => Array {
            shape: Shape::vector(list.size()),
            ..list
        },
    };
    space.part(result)
}

/// Whether a mixed list is of matrices of one shape that hold real numbers, and are not small.
pub fn are_boards(space: &Space, list: &Array) -> Outcome<bool> {
    const MOST_LAYERS: usize = 256;
    let cells = space.data::<i64>(list)?;
    if !(1..=MOST_LAYERS).contains(&cells.len()) {
        return Ok(false);
    }
    for &cell in cells {
        let shape = space.shape(cell)?;
        if shape.rank != 2 || shape.size < 64 || !space.same_shape(shape, space.shape(cells[0])?)? {
            return Ok(false);
        }
        let kind = Array::of(space.record(cell)?)?.kind;
        if !kind.is_number() && kind != Kind::Planes {
            return Ok(false);
        }
    }
    Ok(true)
}

/// An array with the axes of a list and those of its boards, the former first if `leading`. Declines
/// a list of anything but boards.
pub fn layers(space: &mut Space, [value, leading]: [i64; 2]) -> Outcome<i64> {
    let list = space.array(value)?;
    if list.kind != Kind::Mixed || list.shape.rank == 0 || !are_boards(space, &list)? {
        return Err(Fault::Declined);
    }
    let board = space.axes(space.shape(space.data::<i64>(&list)?[0])?)?;
    let mut axes = [&space.axes(list.shape)?[..], &board[..]].concat();
    if leading == 0 {
        axes.rotate_right(board.rank);
    }
    let (shape, list) = (space.new_shape(&axes)?, space.copy_as(list, Kind::Mixed)?);
    let list = space.value(list)?;
    let header = space.new_header(Kind::Layers, shape, list, 0)?;
    space.record_mut(header)?[field::DETAIL] = i64::from(leading != 0);
    Ok(header)
}

/// Makes the axes of the items the last axes. Declines unless the items have one shape, or are simple
/// vectors and scalars of one type, which are padded. Declines an empty result too.
pub fn mix(space: &mut Space, [value]: [i64; 1]) -> Outcome<i64> {
    let list = space.array(value)?;
    let list = space.convert(list, Kind::Mixed)?;
    let survey = survey(space, &list)?;
    let inside = match survey.shape {
        _ if survey.total == 0 => return Err(Fault::Declined),
        Some(shape) => shape,
        None if survey.plain_fills && survey.highest_rank == 1 => Shape::vector(survey.longest),
        None => return Err(Fault::Declined),
    };
    let shape = joined_shape(space, &[list.shape, inside])?;
    let result = space.new_array(survey.kind, shape)?;
    if survey.shape.is_none() {
        let fill = space.single(fill_of(survey.kind))?;
        let fill = space.convert(fill, survey.kind)?;
        space.fill(&fill, &result, 0, shape.size)?;
    }
    poured(space, &list, &result, Some(inside.size))?;
    space.part(result)
}

/// An array in the shape `frame`, of the runs of `source` that `piece` gives the start and shape of.
fn pieces(
    space: &mut Space,
    source: &Array,
    frame: Shape,
    piece: impl Fn(&Space, usize) -> Outcome<(usize, Shape)>,
) -> Outcome<i64> {
    let result = space.new_array(Kind::Mixed, frame)?;
    for index in 0..frame.size {
        let (from, shape) = piece(space, index)?;
        let part = space.new_array(source.kind, shape)?;
        space.copy(source, &part, Runs::one(from, 0, shape.size))?;
        let cell = space.part(part)?;
        if shape.size == 0 {
            space.record_mut(cell)?[field::FILL] = fill_of(source.kind);
        }
        space.data_mut(&result)?[index] = cell;
    }
    space.value(result)
}

/// Encloses the cells of a rank from 1 up. Declines an empty array.
pub fn split(space: &mut Space, [value, rank]: [i64; 2]) -> Outcome<i64> {
    let source = space.array(value)?;
    let axes = space.axes(source.shape)?;
    if source.size() == 0 || !(1..=axes.rank).contains(&to_usize(rank)) {
        return Err(Fault::Declined);
    }
    let (frame, cell) = axes.split_at(axes.rank - rank as usize);
    let (frame, cell) = (space.new_shape(frame)?, space.new_shape(cell)?);
    pieces(space, &source, frame, |_, index| {
        Ok((index * cell.size, cell))
    })
}

/// The vectors from each of `starts` up to each of `ends`. Declines what is outside the array, and an
/// empty piece of an array whose fill item is not plain.
pub fn cut(space: &mut Space, [value, starts, ends]: [i64; 3]) -> Outcome<i64> {
    let (source, starts, ends) = (
        space.typed(value)?,
        space.integers(starts)?,
        space.integers(ends)?,
    );
    if starts.size() != ends.size() || starts.size() == 0 || source.size() == 0 {
        return Err(Fault::Declined);
    }
    pieces(space, &source, starts.shape, |space, index| {
        let (start, end) = (
            to_usize(space.data(&starts)?[index]),
            to_usize(space.data(&ends)?[index]),
        );
        match start <= end && end <= source.size() && (start < end || source.kind != Kind::Mixed) {
            true => Ok((start, Shape::vector(end - start))),
            false => Err(Fault::Declined),
        }
    })
}
