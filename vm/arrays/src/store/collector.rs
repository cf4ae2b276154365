//! The storage of arrays, and its conservative collector.
//!
//! Objects lie in chunks, which are ordinary heap blocks with up to 64 slots of one size. A chunk
//! describes itself in its first cells, so everything kept here can be rebuilt when an image boots.
//! An object lives while a stack, `pad`, the dictionary, another heap block or a live traced object holds a
//! cell that points into it, with or without a tag. Objects never move.

use std::ops::Range;

use glider_image::layout::{DICTIONARY, PAD, Root, SCRATCH};

use super::simd::{Simd, vectorised};
use super::value::CELL;
use super::value::{ARRAY, BUNDLE, CHARACTER, PAYLOAD, tag};
use crate::fault::WS_FULL;
use glider_core::{Machine, Throw};

/// The first cell of a chunk holds this plus its own address; the second holds its class.
const MAGIC: i64 = 0x6B6E_7568_0000_0000;
/// The third holds this plus the address, if the program knows the kinds that are narrower than a cell.
const COMPACT: i64 = 0x7061_6D63_0000_0000;
const CHUNK_HEADER: usize = 64;
/// What a chunk of more than one slot may hold.
const CHUNK_ROOM: usize = 16 << 10;
/// Once arrays take so much, the heap grows by huge pages.
const LARGE_HEAP: i64 = 4 << 20;
const PAGE: i64 = 4096;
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
    end: i64,
    slot: u32,
    class: Class,
    /// One bit for each slot that the last collection found alive.
    live: u64,
    /// Nothing has been taken from this chunk since a collection found it empty.
    idle: bool,
}

impl Chunk {
    fn new(block: i64, class: Class, live: u64) -> Chunk {
        let start = block + CHUNK_HEADER as i64;
        Chunk {
            start,
            end: start + (class.slot() * class.slots()) as i64,
            slot: class.slot() as u32,
            class,
            live,
            idle: false,
        }
    }

    fn block(&self) -> i64 {
        self.start - CHUNK_HEADER as i64
    }

    fn bytes(&self) -> i64 {
        self.end - self.block()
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
    compact: bool,
    /// The bytes of all chunks.
    bytes: i64,
    /// The heap has been asked for huge pages down to this address.
    advised: i64,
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
            genuine.then(|| Chunk::new(block, class, u64::MAX))
        };
        let chunks: Vec<Chunk> = heap_blocks(m).filter_map(chunk).collect();
        let is_marked = |block: i64| m.cell(block + 2 * CELL as i64) == Ok(COMPACT + block);
        Collector {
            compact: chunks.iter().map(Chunk::block).any(is_marked),
            bytes: chunks.iter().map(Chunk::bytes).sum(),
            advised: i64::MAX,
            chunks,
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

    /// The Forth in older images takes every integer and character to have a cell, so a program must
    /// say that it knows better. The chunks carry that into its images.
    pub fn set_compact(&mut self, m: &mut Machine) -> Result<(), Throw> {
        if std::mem::replace(&mut self.compact, true) {
            return Ok(());
        }
        let mut blocks = self.chunks.iter().map(Chunk::block);
        blocks.try_for_each(|block| m.set_cell(block + 2 * CELL as i64, COMPACT + block))
    }

    #[inline(always)]
    pub fn is_compact(&self) -> bool {
        self.compact
    }

    /// The bytes of heap that arrays occupy, garbage included.
    pub fn bytes(&self) -> i64 {
        self.bytes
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
        self.bytes += bytes as i64;
        if self.bytes >= LARGE_HEAP && block < self.advised {
            let start = (block - LARGE_HEAP).max(m.memory().bounds().start) & -PAGE;
            let end = self.advised.min(block + bytes as i64);
            m.memory().prefer_huge_pages(start, end - start);
            self.advised = start;
        }
        m.set_cell(
            block + 2 * CELL as i64,
            if self.compact { COMPACT + block } else { 0 },
        )?;
        m.set_cell(block, MAGIC + block)?;
        m.set_cell(block + CELL as i64, class.0 as i64)?;
        self.chunks.push(Chunk::new(block, class, 0));
        Ok(self.chunks.len() - 1)
    }

    /// Finds the live objects, with `kept` among them. Empty chunks wait one round to be used again,
    /// unless `thorough`.
    pub fn collect(
        &mut self,
        m: &mut Machine,
        simd: Simd,
        thorough: bool,
        kept: &[i64],
    ) -> Result<(), Throw> {
        self.chunks.sort_by_key(|chunk| chunk.start);
        let effort = self.mark(m, simd, kept);
        self.allowance = if self.eager {
            1
        } else {
            MIN_ALLOWANCE.max(2 * effort) as isize
        };
        self.chunks.retain(|chunk| {
            let unwanted = chunk.live == 0 && (chunk.idle || thorough);
            if unwanted && m.set_cell(chunk.block(), 0).is_ok() {
                m.free(chunk.block());
            }
            !unwanted
        });
        self.bytes = self.chunks.iter().map(Chunk::bytes).sum();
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

    /// Whether the collection that has just ended kept the object at `address`.
    pub fn is_live(&self, address: i64) -> bool {
        let after = self.chunks.partition_point(|chunk| chunk.start <= address);
        self.chunks[..after].last().is_some_and(|chunk| {
            address < chunk.end
                && chunk.live >> ((address - chunk.start) as u32 / chunk.slot) & 1 == 1
        })
    }

    /// Marks what can be reached, and returns a measure in bytes of the work that it took.
    fn mark(&mut self, m: &Machine, simd: Simd, kept: &[i64]) -> usize {
        self.chunks.iter_mut().for_each(|chunk| chunk.live = 0);
        let (Some(first), Some(last)) = (self.chunks.first(), self.chunks.last()) else {
            return 0;
        };
        let span = first.start..last.end;
        let mut marker = Marker {
            pending: self.roots(m),
            chunks: &mut self.chunks,
            recent: [0; RECENT],
        };
        kept.iter().for_each(|&address| marker.reach(address));
        let mut effort = (marker.chunks.len() + marker.pending.len()) * CHUNK_HEADER;
        vectorised!(simd, {
            while let Some(region) = marker.next_region() {
                let bytes = m.bytes(region.start, region.end - region.start);
                let (cells, _) = bytes.unwrap_or_default().as_chunks::<CELL>();
                effort += cells.len() * CELL;
                for group in cells.chunks(64) {
                    let cells = group.iter().map(|&cell| i64::from_le_bytes(cell));
                    if group.len() < 64
                        || cells.clone().fold(false, |any, c| any | refers(c, &span))
                    {
                        let references = cells.filter(|&cell| refers(cell, &span));
                        references.for_each(|cell| marker.reach(cell & PAYLOAD));
                    }
                }
            }
        });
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
            .chain([dictionary, SCRATCH.start..PAD.end])
            .collect()
    }
}

/// The chunks last found are remembered for so many pages, as neighbours mostly refer to neighbours.
const RECENT: usize = 256;

struct Marker<'a> {
    /// In the order of their addresses.
    chunks: &'a mut [Chunk],
    /// What has yet to be traced.
    pending: Vec<Range<i64>>,
    recent: [usize; RECENT],
}

impl Marker<'_> {
    /// A long region is traced a page at a time, so that little is pending.
    #[inline(always)]
    fn next_region(&mut self) -> Option<Range<i64>> {
        let region = self.pending.last_mut()?;
        if region.end - region.start <= PAGE {
            return self.pending.pop();
        }
        region.start += PAGE;
        Some(region.start - PAGE..region.start)
    }

    /// Marks the object round `address`.
    #[inline(always)]
    fn reach(&mut self, address: i64) {
        let recent = &mut self.recent[(address / PAGE) as usize % RECENT];
        if !(self.chunks[*recent].start..self.chunks[*recent].end).contains(&address) {
            let after = self.chunks.partition_point(|chunk| chunk.start <= address);
            *recent = after.saturating_sub(1);
        }
        let chunk = &mut self.chunks[*recent];
        if !(chunk.start..chunk.end).contains(&address) {
            return;
        }
        let index = (address - chunk.start) as u32 / chunk.slot;
        if chunk.live >> index & 1 == 0 {
            chunk.live |= 1 << index;
            let start = chunk.start + i64::from(index * chunk.slot);
            if chunk.class.traced() {
                self.pending.push(start..start + i64::from(chunk.slot));
            }
        }
    }
}

#[inline(always)]
fn refers(cell: i64, span: &Range<i64>) -> bool {
    let (tag, address) = (tag(cell), cell & PAYLOAD);
    ((tag == 0) | ((ARRAY..=BUNDLE).contains(&tag) & (tag != CHARACTER)))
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
