//! The storage of arrays, and its conservative collector.
//!
//! Objects lie in chunks, which are ordinary heap blocks with up to 64 slots of one size. A chunk
//! describes itself in its first cells, so everything kept here can be rebuilt when an image boots.
//! An object lives while a stack, `pad`, the dictionary, another heap block or a live traced object holds a
//! cell that points into it, with or without a tag. Objects never move.

use std::ops::Range;

use glider_image::layout::{DICTIONARY, Root, SCRATCH};

use super::simd::{Simd, vectorised};
use super::value::CELL;
use super::value::{ARRAY, COMPLEX, FLOAT, PAYLOAD, tag};
use crate::fault::WS_FULL;
use glider_core::{Machine, Throw};

/// The first cell of a chunk holds this plus its own address; the second holds its class.
const MAGIC: i64 = 0x6B6E_7568_0000_0000;
const CHUNK_HEADER: usize = 64;
/// What a chunk of more than one slot may hold.
const CHUNK_ROOM: usize = 16 << 10;
/// From this size on a chunk is sure to hold a whole huge page.
const HUGE_CHUNK: usize = 4 << 20;
const MIN_SLOT: usize = 16;
/// Slot sizes double up to this size. From there each doubling takes `STEPS` steps.
const SMALL_SLOT: usize = 512;
const SMALL_SIZES: usize = (SMALL_SLOT / MIN_SLOT).ilog2() as usize;
const STEPS: usize = 8;
const MAX_SLOT: usize = 1 << if usize::BITS < 64 { 30 } else { 31 };
/// So much is handed out between two collections at least. It is little, so that the storage that
/// comes round again is still in the cache.
const MIN_ALLOWANCE: usize = 512 << 10;

/// A collection counts a step for so many bytes that it looks at.
const BYTES_PER_STEP: usize = 512;
/// Programs use the space just after the dictionary without reserving it.
const BEYOND_HERE: i64 = 64 << 10;
/// The start of scratch memory has `pad`. The rest is the compiler's own.
const BUFFERS: i64 = 128 << 10;

/// Whether the collector looks for references in an object.
#[derive(Clone, Copy, PartialEq)]
pub enum Contents {
    Raw,
    Traced,
}

/// A slot size and a kind of contents, as a small number.
#[derive(Clone, Copy)]
struct Class(usize);

impl Class {
    #[inline(always)]
    fn of(bytes: usize, contents: Contents) -> Class {
        let last = bytes.max(MIN_SLOT) - 1;
        let size = if last < SMALL_SLOT {
            (last.ilog2() + 1 - MIN_SLOT.ilog2()) as usize
        } else {
            let doublings = (last / SMALL_SLOT).ilog2() as usize;
            let step = (SMALL_SLOT / STEPS) << doublings;
            SMALL_SIZES + doublings * STEPS + last / step - STEPS + 1
        };
        Class(2 * size + contents as usize)
    }

    fn slot(self) -> usize {
        match (self.0 / 2).checked_sub(SMALL_SIZES) {
            None => MIN_SLOT << (self.0 / 2),
            Some(steps) => ((SMALL_SLOT / STEPS) * (STEPS + steps % STEPS)) << (steps / STEPS),
        }
    }

    fn slots(self) -> usize {
        (CHUNK_ROOM / self.slot()).clamp(1, 64)
    }

    fn traced(self) -> bool {
        self.0 % 2 == Contents::Traced as usize
    }
}

struct Chunk {
    /// The address of the first slot.
    start: i64,
    class: Class,
    /// One bit for each slot that the last collection found alive.
    live: u64,
    /// Nothing has been taken from this chunk since a collection found it empty.
    idle: bool,
}

impl Chunk {
    fn end(&self) -> i64 {
        self.start + (self.class.slot() * self.class.slots()) as i64
    }

    fn block(&self) -> i64 {
        self.start - CHUNK_HEADER as i64
    }

    fn vacant(&self) -> u64 {
        !self.live & (u64::MAX >> (64 - self.class.slots()))
    }
}

/// Where the next objects of one class come from.
#[derive(Clone, Default)]
struct Supply {
    start: i64,
    slot: usize,
    vacant: u64,
    /// The indices of further chunks with room.
    waiting: Vec<usize>,
}

pub struct Collector {
    chunks: Vec<Chunk>,
    supplies: Vec<Supply>,
    /// The bytes that may be handed out before the next collection.
    allowance: isize,
    eager: bool,
}

impl Collector {
    /// Takes over the chunks that an image brought with it. They count as full until a collection.
    pub fn adopt(m: &Machine) -> Collector {
        let classes = Class::of(MAX_SLOT, Contents::Traced).0 + 1;
        let chunk = |(block, bytes): (i64, usize)| {
            let class = Class(usize::try_from(m.cell(block + CELL as i64).ok()?).ok()?);
            let genuine = m.cell(block).ok()? == MAGIC + block
                && class.0 < classes
                && CHUNK_HEADER + class.slot() * class.slots() <= bytes;
            genuine.then_some(Chunk {
                start: block + CHUNK_HEADER as i64,
                class,
                live: u64::MAX,
                idle: false,
            })
        };
        Collector {
            chunks: heap_blocks(m).filter_map(chunk).collect(),
            supplies: vec![Supply::default(); classes],
            allowance: MIN_ALLOWANCE as isize,
            eager: false,
        }
    }

    pub fn is_due(&self) -> bool {
        self.allowance <= 0
    }

    /// Has a collection follow every kernel that allocates, or stops that.
    pub fn set_eager(&mut self, eager: bool) {
        (self.eager, self.allowance) = (eager, 0);
    }

    pub fn chunk_count(&self) -> usize {
        self.chunks.len()
    }

    /// The bytes of heap that arrays occupy, garbage included.
    pub fn bytes(&self) -> i64 {
        self.chunks.iter().map(|c| c.end() - c.block()).sum()
    }

    /// Room for an object, with whatever it held before. This never collects.
    #[inline(always)]
    pub fn allocate(
        &mut self,
        m: &mut Machine,
        bytes: usize,
        contents: Contents,
    ) -> Result<i64, Throw> {
        if bytes > MAX_SLOT {
            return Err(WS_FULL);
        }
        let class = Class::of(bytes, contents);
        if self.supplies[class.0].vacant == 0 {
            self.resupply(m, class)?;
        }
        let supply = &mut self.supplies[class.0];
        let address = supply.start + (supply.vacant.trailing_zeros() as usize * supply.slot) as i64;
        supply.vacant &= supply.vacant - 1;
        // What the object leaves of its slot must not refer to anything.
        if contents == Contents::Traced && bytes < supply.slot {
            m.bytes_mut(address + bytes as i64, (supply.slot - bytes) as i64)?
                .fill(0);
        }
        Ok(address)
    }

    #[cold]
    fn resupply(&mut self, m: &mut Machine, class: Class) -> Result<(), Throw> {
        let index = match self.supplies[class.0].waiting.pop() {
            Some(index) => index,
            None => self.add_chunk(m, class)?,
        };
        let chunk = &mut self.chunks[index];
        chunk.idle = false;
        let supply = &mut self.supplies[class.0];
        (supply.start, supply.slot, supply.vacant) = (chunk.start, class.slot(), chunk.vacant());
        self.allowance -= (supply.slot * supply.vacant.count_ones() as usize) as isize;
        Ok(())
    }

    fn add_chunk(&mut self, m: &mut Machine, class: Class) -> Result<usize, Throw> {
        let bytes = CHUNK_HEADER + class.slot() * class.slots();
        let block = m.allocate(bytes as _).ok_or(WS_FULL)?;
        if bytes >= HUGE_CHUNK {
            m.memory().prefer_huge_pages(block, bytes as i64);
        }
        m.set_cell(block, MAGIC + block)?;
        m.set_cell(block + CELL as i64, class.0 as i64)?;
        self.chunks.push(Chunk {
            start: block + CHUNK_HEADER as i64,
            class,
            live: 0,
            idle: false,
        });
        Ok(self.chunks.len() - 1)
    }

    /// Finds the live objects. Empty chunks wait one round to be used again, unless `thorough`.
    pub fn collect(&mut self, m: &mut Machine, simd: Simd, thorough: bool) -> Result<(), Throw> {
        self.chunks.sort_by_key(|chunk| chunk.start);
        let effort = self.mark(m, simd);
        self.allowance = if self.eager {
            1
        } else {
            MIN_ALLOWANCE.max(effort) as isize
        };
        self.chunks.retain(|chunk| {
            let unwanted = chunk.live == 0 && (chunk.idle || thorough);
            if unwanted && m.set_cell(chunk.block(), 0).is_ok() {
                m.free(chunk.block());
            }
            !unwanted
        });
        for supply in &mut self.supplies {
            supply.vacant = 0;
            supply.waiting.clear();
        }
        for (index, chunk) in self.chunks.iter_mut().enumerate() {
            chunk.idle = chunk.live == 0;
            if chunk.vacant() != 0 {
                self.supplies[chunk.class.0].waiting.push(index);
            }
        }
        m.charge((effort / BYTES_PER_STEP) as u64)
    }

    /// Marks what can be reached, and returns a measure in bytes of the work that it took.
    fn mark(&mut self, m: &Machine, simd: Simd) -> usize {
        self.chunks.iter_mut().for_each(|chunk| chunk.live = 0);
        let (Some(first), Some(last)) = (self.chunks.first(), self.chunks.last()) else {
            return 0;
        };
        let span = first.start..last.end();
        let mut pending = self.roots(m);
        let mut effort = (self.chunks.len() + pending.len()) * CHUNK_HEADER;
        while let Some(region) = pending.pop() {
            let bytes = m.bytes(region.start, region.end - region.start);
            let (cells, _) = bytes.unwrap_or_default().as_chunks::<CELL>();
            effort += cells.len() * CELL;
            vectorised!(simd, {
                for group in cells.chunks(64) {
                    let cells = group.iter().map(|&cell| i64::from_le_bytes(cell));
                    if cells.clone().fold(false, |any, c| any | refers(c, &span)) {
                        let references = cells.filter(|&cell| refers(cell, &span));
                        pending.extend(references.filter_map(|cell| self.reach(cell & PAYLOAD)));
                    }
                }
            });
        }
        effort
    }

    fn roots(&self, m: &Machine) -> Vec<Range<i64>> {
        let is_chunk = |block| (self.chunks.binary_search_by_key(&block, Chunk::block)).is_ok();
        let blocks = heap_blocks(m).filter(|&(block, _)| !is_chunk(block));
        let blocks = blocks.map(|(block, bytes)| block..block + bytes as i64);
        let here = m.cell(Root::Here.address()).unwrap_or(DICTIONARY);
        let dictionary = DICTIONARY
            ..here
                .saturating_add(BEYOND_HERE)
                .clamp(DICTIONARY, m.memory().bounds().end);
        blocks
            .chain(m.live_stacks())
            .chain([dictionary, SCRATCH.start..SCRATCH.start + BUFFERS])
            .collect()
    }

    /// Marks the object round `address`, and returns its extent if it has yet to be traced.
    fn reach(&mut self, address: i64) -> Option<Range<i64>> {
        let after = self.chunks.partition_point(|chunk| chunk.start <= address);
        let chunk = &mut self.chunks[after.checked_sub(1)?];
        let slot = chunk.class.slot() as i64;
        let index = (address - chunk.start) / slot;
        if address >= chunk.end() || chunk.live >> index & 1 == 1 {
            return None;
        }
        chunk.live |= 1 << index;
        let start = chunk.start + index * slot;
        chunk.class.traced().then_some(start..start + slot)
    }
}

#[inline(always)]
fn refers(cell: i64, span: &Range<i64>) -> bool {
    let (tag, address) = (tag(cell), cell & PAYLOAD);
    ((tag == 0) | (tag == ARRAY) | (tag == FLOAT) | (tag == COMPLEX))
        & (address >= span.start)
        & (address < span.end)
}

fn heap_blocks(m: &Machine) -> impl Iterator<Item = (i64, usize)> {
    m.heap()
        .blocks()
        .map(|(block, bytes)| (block, bytes as usize))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_object_gets_the_smallest_slot_that_holds_it() {
        for bytes in (1..70_000).chain([MAX_SLOT - 1, MAX_SLOT]) {
            let class = Class::of(bytes, Contents::Raw);
            assert!(class.slot() >= bytes);
            assert!(class.0 == 0 || Class(class.0 - 2).slot() < bytes);
        }
    }
}
