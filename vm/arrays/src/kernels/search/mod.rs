//! Where each of some needles first is in a haystack.
//!
//! Fast paths: a few needles are scanned for. Integers and characters in a narrow range index a
//! list. All else goes through a hash table, and an array that is searched for its own items needs
//! one pass. The table of a haystack that is searched again and again is kept, and grows with it.

mod keys;
mod table;

use glider_core::Machine;
use glider_core::seams::StateKey;

use crate::fault::{Fault, Outcome};
use crate::store::items::{BLOCK, blocks};
use crate::store::kind::{Number, by_width};
use crate::store::simd::vectorised;
use crate::store::space::{Array, Kind, Shape, Sharing, Sources, Space};
use crate::store::value::{CHARACTER, to_usize};
use keys::{Anything, Bytes, Cells, Floats, Keys};
use table::Table;

static RECENT: StateKey<Recent> = StateKey::new();

const MOST_KEPT: usize = 4;
/// A smaller haystack is not remembered.
const LEAST_KEPT: usize = 32;
/// An insertion costs so much, as [`Keys::SCAN_COST`] counts.
const INSERTION: usize = 64;

/// The haystacks that were searched last, the latest first.
#[derive(Default)]
struct Recent(Vec<Known>);

#[derive(Default)]
struct Known {
    /// All that its table depends on: the address, version, kind and width of its keys, the kind that
    /// they are compared in, and the tolerance. The first two are kept from the collector.
    identity: [i64; 6],
    /// What scans of it have cost.
    spent: usize,
    table: Table,
    /// Whether it has been searched since the last collection.
    used: bool,
}

/// Forgets the haystacks that are no longer searched, or all. Gives the addresses that must stay taken.
pub fn before_collection(m: &mut Machine, thorough: bool) -> Vec<i64> {
    let Recent(known) = m.state(&RECENT);
    known.retain_mut(|known| std::mem::take(&mut known.used) && !thorough);
    known
        .iter()
        .flat_map(|known| known.identity[..2].to_vec())
        .collect()
}

/// For each needle the first position in the haystack that matches, or else the haystack's size.
pub fn find(space: &mut Space, [haystack, needles]: [i64; 2]) -> Outcome<i64> {
    let shape = space.shape(needles)?;
    let result =
        Search::new(space, haystack, needles, 1, shape)?.run(space, &mut Known::default())?;
    space.value(result)
}

/// The same for the cells of a rank, of a haystack that is not being built. Declines cells other than
/// items, unless they have items and those are all numbers or all characters.
pub fn search(space: &mut Space, [haystack, needles, rank]: [i64; 3]) -> Outcome<i64> {
    let mut shape = space.shape(needles)?;
    let mut width = 1;
    if rank != 0 {
        let axes = space.axes(shape)?;
        let frame = axes
            .rank
            .checked_sub(to_usize(rank))
            .ok_or(Fault::Declined)?;
        shape = space.new_shape(&axes[..frame])?;
        width = axes[frame..].iter().product();
    }
    let search = Search::new(space, haystack, needles, width, shape)?;
    let [array, _] = search.sides;
    let result = if search.size < LEAST_KEPT || array.sharing == Sharing::LENT {
        search.run(space, &mut Known::default())?
    } else {
        let tolerance = space.store.arithmetic.tolerance.0.to_bits() as i64;
        let identity = [
            array.data,
            array.sharing.0,
            array.kind as i64,
            width as i64,
            search.method as i64,
            tolerance,
        ];
        let Recent(recent) = space.machine.state(&RECENT);
        let mut known = match recent.iter().position(|known| known.identity == identity) {
            Some(index) => recent.remove(index),
            None => {
                let mut table = recent
                    .drain(recent.len().min(MOST_KEPT - 1)..)
                    .next()
                    .unwrap_or_default()
                    .table;
                table.clear();
                Known {
                    identity,
                    table,
                    ..Known::default()
                }
            }
        };
        let result = search.run(space, &mut known)?;
        known.used = true;
        space.machine.state(&RECENT).0.insert(0, known);
        result
    };
    space.value(result)
}

#[derive(Clone, Copy, PartialEq)]
enum Method {
    Cells,
    Bytes,
    Floats,
    Anything,
}

struct Search {
    sides: [Array; 2],
    width: usize,
    /// The keys of the haystack, and the shape of the needles' frame.
    size: usize,
    shape: Shape,
    method: Method,
}

/// One stretch of work, during which the keys may borrow the machine.
enum Task<'a> {
    Scan,
    Enter(&'a mut Table),
    LookUp(&'a mut Table),
}

impl Search {
    fn new(
        space: &mut Space,
        haystack: i64,
        needles: i64,
        width: usize,
        shape: Shape,
    ) -> Outcome<Search> {
        let first = space.typed(haystack)?;
        let mut sides = [
            first,
            if needles == haystack {
                first
            } else {
                space.typed(needles)?
            },
        ];
        let is_exact = sides
            .iter()
            .all(|side| side.kind != Kind::Mixed && side.kind != Kind::Floats);
        let method = match space.common_kind(&sides)? {
            _ if width == 1 && is_exact => Method::Cells,
            Kind::Mixed if width == 1 => Method::Anything,
            kind if kind == Kind::Mixed || width == 0 => return Err(Fault::Declined),
            kind => {
                let kind = if kind == Kind::Bits { Kind::Int8 } else { kind };
                let haystack = space.convert(sides[0], kind)?;
                let is_same = needles_are_haystack(&sides);
                sides = [
                    haystack,
                    if is_same {
                        haystack
                    } else {
                        space.convert(sides[1], kind)?
                    },
                ];
                if kind == Kind::Floats {
                    Method::Floats
                } else {
                    Method::Bytes
                }
            }
        };
        let size = sides[0].size() / width;
        Ok(Search {
            sides,
            width,
            size,
            shape,
            method,
        })
    }

    fn run(&self, space: &mut Space, known: &mut Known) -> Outcome<Array> {
        let (size, count) = (self.size, self.shape.size);
        let kind = space.integer_kind(0, size as i64 + 1);
        let cost = [
            Cells::SCAN_COST,
            Bytes::SCAN_COST,
            Floats::SCAN_COST,
            Anything::SCAN_COST,
        ][self.method as usize];
        known.spent = known.spent.saturating_add(
            (size + INSERTION / 4)
                .saturating_mul(count)
                .saturating_mul(cost),
        );
        let scans = known.table.size == 0 && known.spent <= (size + 4) * INSERTION;
        if !scans
            && count > size / 8
            && let Some(result) = self.by_list(space, kind)?
        {
            return Ok(result);
        }
        let (table, result) = (&mut known.table, space.new_array(kind, self.shape)?);
        let mut spare = vec![0; BLOCK.min(size.max(count))];
        let is_own = !scans && needles_are_haystack(&self.sides);
        if is_own {
            table.clear();
        }
        if !scans {
            table.reserve(size.max(table.size))?;
        }
        while !scans && !is_own && table.size < size {
            let (from, found) = (table.size, &mut spare[..BLOCK.min(size - table.size)]);
            self.perform(space, Task::Enter(table), from, found)?;
        }
        for (from, count) in blocks(count) {
            let task = match (scans, is_own) {
                (true, _) => Task::Scan,
                (_, true) => Task::Enter(table),
                _ => Task::LookUp(table),
            };
            let found = &mut spare[..count];
            self.perform(space, task, from, found)?;
            by_width!(kind, T => {
                let pairs = space.data_mut::<T>(&result)?[from..].iter_mut().zip(&*found);
                pairs.for_each(|(slot, &position)| *slot = T::of(position));
            });
        }
        Ok(result)
    }

    fn perform(
        &self,
        space: &mut Space,
        task: Task,
        from: usize,
        found: &mut [i64],
    ) -> Outcome<()> {
        let Search {
            sides: [a, b],
            width,
            size,
            ..
        } = *self;
        let comparisons = match self.method {
            Method::Cells => task.perform(
                &mut Cells([space.items(&a)?, space.items(&b)?]),
                size,
                from,
                found,
            ),
            Method::Bytes => {
                let (sides, width) = ([space.data(&a)?, space.data(&b)?], width * a.kind.width());
                task.perform(&mut Bytes { sides, width }, size, from, found)
            }
            Method::Floats => {
                let (sides, tolerance) = (
                    [space.data(&a)?, space.data(&b)?],
                    space.store.arithmetic.tolerance,
                );
                task.perform(
                    &mut Floats {
                        sides,
                        width,
                        tolerance,
                    },
                    size,
                    from,
                    found,
                )
            }
            Method::Anything => task.perform(
                &mut Anything {
                    space,
                    sides: [a, b],
                },
                size,
                from,
                found,
            ),
        }?;
        space.charge_cells((4 * found.len() + comparisons).saturating_mul(width))
    }

    /// With a list of the first position of each value in the haystack's range, if that is short.
    fn by_list(&self, space: &mut Space, kind: Kind) -> Outcome<Option<Array>> {
        let [haystack, needles] = self.sides;
        let (low, high) = match haystack.kind {
            _ if self.method != Method::Cells || self.size >> 31 != 0 => return Ok(None),
            Kind::Latin1 => (CHARACTER, CHARACTER | 255),
            _ => space.items(&haystack)?.range(),
        };
        if high.abs_diff(low) > 2 * (self.size + needles.size()) as u64 + 256 {
            return Ok(None);
        }
        space
            .machine
            .charge((self.size + needles.size()) as u64 / 4)?;
        // The last entry stands for all that is out of range.
        let mut firsts = vec![self.size as u32; high.abs_diff(low) as usize + 2];
        let (items, mut spare) = (space.items(&haystack)?, vec![0i64; BLOCK.min(self.size)]);
        for from in (0..self.size).step_by(BLOCK).rev() {
            let block = items.get(from, &mut spare[..BLOCK.min(self.size - from)]);
            for (offset, key) in block.iter().enumerate().rev() {
                firsts[(key - low) as usize] = (from + offset) as u32;
            }
        }
        let (simd, last) = (space.store.simd, firsts.len() as u64 - 1);
        let look_up = |sources: &Sources, from: usize, block: &mut [i64]| {
            sources.items(&needles)?.read(from, block);
            let first = |key: i64| firsts[(key.wrapping_sub(low) as u64).min(last) as usize];
            vectorised!(simd, {
                for key in block.iter_mut() {
                    *key = first(*key).into();
                }
            });
            Ok(())
        };
        space.new_integers(self.shape, kind, look_up).map(Some)
    }
}

fn needles_are_haystack([a, b]: &[Array; 2]) -> bool {
    (a.data, a.kind, a.size()) == (b.data, b.kind, b.size())
}

impl Task<'_> {
    /// Gives the comparisons that it took.
    fn perform(
        self,
        keys: &mut impl Keys,
        size: usize,
        from: usize,
        found: &mut [i64],
    ) -> Outcome<usize> {
        let (table, side) = match self {
            Task::Enter(table) => (table, 0),
            Task::LookUp(table) => (table, 1),
            Task::Scan => {
                for (slot, index) in found.iter_mut().zip(from..) {
                    *slot = keys.scan(size, index)? as i64;
                }
                return Ok(found.iter().sum::<i64>() as usize);
            }
        };
        table.find(keys, side, from, found, size)?;
        Ok(std::mem::take(&mut table.comparisons))
    }
}
