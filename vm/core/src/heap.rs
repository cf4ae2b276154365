//! The allocator behind `allocate`. It hands out addresses and never touches memory, so a program
//! that writes past a block cannot harm it.
//!
//! A freed block waits as it is for the next request of its size. Free neighbours are merged only
//! when the heap would otherwise grow, and enough has been freed to be worth a look at every block.

use std::collections::BTreeSet;
use std::ops::Range;

use glider_image::layout::{ORIGIN, to_index};

/// Sizes are multiples of this. It also bounds the bookkeeping per byte of heap.
const GRAIN: i64 = 32;
/// Blocks of this size and more start on a cache line. Smaller ones are cut from runs this long.
const LARGE: i64 = 1024;
const CACHE_LINE: i64 = 64;
/// Freed blocks below this size are listed by their size.
const MAX_SPARE: i64 = 1 << 15;
/// The grains in a page of the table of sizes.
const PAGE: usize = 256;
/// A merge takes a step for so many entries of that table.
const GRAINS_PER_STEP: i64 = 16;

#[derive(Default)]
pub struct Heap {
    /// The lowest address that may be handed out.
    floor: i64,
    /// Everything from the floor up to here is free.
    frontier: i64,
    /// For each grain from `ORIGIN` down, the size of the block that starts there, or 0.
    sizes: Vec<Option<Box<[u32; PAGE]>>>,
    /// How many pages of that table exist.
    pages: usize,
    /// The addresses of freed blocks, by their size in grains.
    spares: Vec<Vec<u32>>,
    /// What is left of the newest run.
    run: Range<i64>,
    /// Size and address of each other stretch of free space.
    gaps: BTreeSet<(i64, i64)>,
    /// How many bytes have been freed since the last merge, less the spares taken again.
    freed: i64,
}

/// Where the table has the grain at `address`: its page, and its place in that.
fn position(address: i64) -> (usize, usize) {
    let grain = to_index((ORIGIN - GRAIN).wrapping_sub(address)) / GRAIN as usize;
    (grain / PAGE, grain % PAGE)
}

#[inline]
fn alignment(size: i64) -> i64 {
    if size >= LARGE { CACHE_LINE } else { GRAIN }
}

impl Heap {
    /// A heap above `floor` that holds `blocks`, given by falling address.
    pub(crate) fn new(floor: i64, blocks: impl Iterator<Item = (i64, i64)>) -> Heap {
        let mut heap = Heap {
            floor,
            frontier: ORIGIN,
            ..Heap::default()
        };
        for (address, size) in blocks {
            let end = heap.frontier.min((address + size + GRAIN - 1) & -GRAIN);
            heap.add_gap(end..heap.frontier);
            heap.frontier = address & -GRAIN;
            *heap.entry(heap.frontier) += (end - heap.frontier) as u32;
        }
        heap
    }

    /// Address and size of each block, by rising address.
    pub fn blocks(&self) -> impl DoubleEndedIterator<Item = (i64, i64)> + '_ {
        let pages = self.sizes.iter().enumerate();
        let pages = pages.filter_map(|(page, sizes)| Some((page * PAGE, sizes.as_ref()?)));
        let grains = pages.flat_map(|(first, sizes)| (first..first + PAGE).zip(sizes.iter()));
        let starts = grains.filter(|&(_, &size)| size != 0).rev();
        starts.map(|(grain, &size)| (ORIGIN - (grain as i64 + 1) * GRAIN, size.into()))
    }

    /// The size of the block that starts at `address`.
    #[inline]
    pub fn size_of(&self, address: i64) -> Option<i64> {
        let (page, grain) = position(address);
        let size = self.sizes.get(page)?.as_ref()?[grain];
        (size != 0 && address % GRAIN == 0).then_some(size.into())
    }

    /// A new block. A merge takes its steps from `fuel`.
    #[inline]
    pub(crate) fn allocate(&mut self, size: i64, fuel: &mut i64) -> Option<i64> {
        if !(0..ORIGIN).contains(&size) {
            return None;
        }
        let size = (size.max(1) + alignment(size) - 1) & -alignment(size);
        let spares = self.spares.get_mut((size / GRAIN) as usize);
        let address = match spares.and_then(Vec::pop) {
            Some(spare) => {
                self.freed -= size;
                spare.into()
            }
            None if size < LARGE && size <= self.run.end - self.run.start => {
                self.run.end -= size;
                self.run.end
            }
            None => self.carve(size, fuel)?,
        };
        *self.entry(address) = size as u32;
        Some(address)
    }

    /// Give a block back. False if none starts at `address`.
    #[inline]
    pub(crate) fn free(&mut self, address: i64) -> bool {
        let Some(size) = self.size_of(address) else {
            return false;
        };
        *self.entry(address) = 0;
        self.freed += size;
        match self.spares.get_mut((size / GRAIN) as usize) {
            Some(spares) => spares.push(address as u32),
            None => self.add_gap(address..address + size),
        }
        true
    }

    #[inline]
    fn entry(&mut self, address: i64) -> &mut u32 {
        let (page, grain) = position(address);
        if page >= self.sizes.len() {
            std::hint::cold_path();
            self.sizes.resize(page + 1, None);
        }
        &mut self.sizes[page].get_or_insert_with(|| {
            self.pages += 1;
            Box::new([0; PAGE])
        })[grain]
    }

    /// Take the top of the smallest gap that fits, or else fresh space.
    #[inline(never)]
    fn carve(&mut self, size: i64, fuel: &mut i64) -> Option<i64> {
        let lists = (size / GRAIN) as usize + 1;
        if size < MAX_SPARE && self.spares.len() < lists {
            self.spares.resize(lists, Vec::new());
        }
        let place = |end: i64| (end - size) & -alignment(size);
        let mut gaps = self.gaps.range((size, 0)..).copied();
        let gap = gaps.find(|&(room, start)| place(start + room) >= start);
        // A merge looks at the whole table, so it waits until enough has been freed.
        let table = (self.sizes.len() + self.pages * PAGE) as i64;
        let has_room = place(self.frontier) >= self.floor;
        let space = match gap.and_then(|gap| self.gaps.take(&gap)) {
            Some((room, start)) => start..start + room,
            None if has_room && self.freed <= table * GRAIN / 2 => self.floor..self.frontier,
            None if self.freed == 0 => return None,
            None => {
                self.merge_free_space();
                *fuel -= table / GRAINS_PER_STEP;
                return self.carve(size, fuel);
            }
        };
        let address = place(space.end);
        let mut start = address;
        if size < LARGE {
            start = space.start.max(space.end - LARGE);
            let rest = std::mem::replace(&mut self.run, start..address);
            self.freed += rest.end - rest.start;
        }
        match gap {
            Some(_) => self.add_gap(space.start..start),
            None => self.frontier = start,
        }
        self.freed += space.end - address - size;
        Some(address)
    }

    fn merge_free_space(&mut self) {
        let blocks: Vec<_> = self.blocks().rev().collect();
        *self = Heap::new(self.floor, blocks.into_iter());
    }

    fn add_gap(&mut self, gap: Range<i64>) {
        if !gap.is_empty() {
            self.gaps.insert((gap.end - gap.start, gap.start));
        }
    }
}
