//! The allocator behind `allocate`. It hands out addresses and never touches memory, so a program
//! that writes past a block cannot harm it.

use std::collections::{BTreeMap, BTreeSet};

use glider_image::layout::ORIGIN;

/// Sizes are multiples of this. It also bounds the bookkeeping per byte of heap.
const GRAIN: i64 = 32;
/// Blocks of this size and more start on a cache line.
const LARGE: i64 = 1024;
const CACHE_LINE: i64 = 64;

pub struct Heap {
    /// The lowest address that may be handed out.
    floor: i64,
    /// Everything from the floor up to here is free.
    frontier: i64,
    /// Address and size of each block.
    used: BTreeMap<i64, i64>,
    /// Size and address of each gap between blocks.
    gaps: BTreeSet<(i64, i64)>,
}

impl Heap {
    /// A heap above `floor` that holds `blocks`, given by falling address.
    pub(crate) fn new(floor: i64, blocks: impl Iterator<Item = (i64, i64)>) -> Heap {
        let mut heap = Heap {
            floor,
            frontier: ORIGIN,
            used: BTreeMap::new(),
            gaps: BTreeSet::new(),
        };
        for (address, size) in blocks {
            heap.add_gap(address + size, heap.frontier);
            heap.used.insert(address, size);
            heap.frontier = address;
        }
        heap
    }

    /// Address and size of each block, by rising address.
    pub fn blocks(&self) -> impl Iterator<Item = (i64, i64)> + '_ {
        self.used.iter().map(|(&address, &size)| (address, size))
    }

    /// The size of the block that starts at `address`.
    pub fn size_of(&self, address: i64) -> Option<i64> {
        self.used.get(&address).copied()
    }

    /// Take the smallest gap that fits, or else fresh space.
    pub(crate) fn allocate(&mut self, size: i64) -> Option<i64> {
        if !(0..ORIGIN).contains(&size) {
            return None;
        }
        let alignment = if size >= LARGE { CACHE_LINE } else { GRAIN };
        let size = (size.max(1) + alignment - 1) & -alignment;
        let place = |end: i64| (end - size) & -alignment;
        let mut gaps = self.gaps.range((size, 0)..).copied();
        let (address, end) = match gaps.find(|&(room, start)| place(start + room) >= start) {
            Some((room, start)) => {
                self.gaps.remove(&(room, start));
                self.add_gap(start, place(start + room));
                (place(start + room), start + room)
            }
            None if place(self.frontier) >= self.floor => {
                let end = self.frontier;
                self.frontier = place(end);
                (self.frontier, end)
            }
            None => return None,
        };
        self.add_gap(address + size, end);
        self.used.insert(address, size);
        Some(address)
    }

    /// Give a block back. False if none starts at `address`.
    pub(crate) fn free(&mut self, address: i64) -> bool {
        let Some(size) = self.used.remove(&address) else {
            return false;
        };
        let above = self.used.range(address..).next();
        let end = above.map_or(ORIGIN, |(&next, _)| next);
        self.gaps.remove(&(end - address - size, address + size));
        match self.used.range(..address).next_back() {
            Some((&below, &size)) => {
                self.gaps.remove(&(address - below - size, below + size));
                self.add_gap(below + size, end);
            }
            None => self.frontier = end,
        }
        true
    }

    fn add_gap(&mut self, start: i64, end: i64) {
        if start < end {
            self.gaps.insert((end - start, start));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn freed_neighbours_merge() {
        let mut heap = Heap::new(ORIGIN - 4096, std::iter::empty());
        let blocks: Vec<_> = std::iter::from_fn(|| heap.allocate(512)).collect();
        assert_eq!(blocks.len(), 8);
        for index in [1, 3, 2] {
            assert!(heap.free(blocks[index]));
        }
        assert!(!heap.free(blocks[2]));
        assert_eq!(heap.allocate(1537), None);
        assert_eq!(heap.allocate(1536), Some(blocks[3]));
    }
}
