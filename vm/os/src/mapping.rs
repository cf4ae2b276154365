//! Anonymous mappings, in which a page costs nothing until it is touched.

use std::io;
use std::ops::Range;
use std::ptr::NonNull;

use glider_core::seams::Mapping;
use memmap2::{MmapMut, MmapOptions};

use crate::system;

/// Fewer bytes are left to their page faults.
const FEW_PAGES: usize = 3 * 4096;

struct Anonymous(MmapMut);

// SAFETY: the system gives whole pages of zeros, and `memmap2` leaves them alone until it is dropped.
#[allow(unsafe_code)]
unsafe impl Mapping for Anonymous {
    fn bytes(&mut self) -> NonNull<[u8]> {
        NonNull::from(&mut *self.0)
    }

    fn populate(&self, range: Range<usize>) {
        if range.len() >= FEW_PAGES {
            system::populate(&self.0, range);
        }
    }

    fn prefer_huge_pages(&self, range: Range<usize>) {
        system::prefer_huge_pages(&self.0, range);
    }
}

pub(crate) fn reserve(size: usize) -> io::Result<Box<dyn Mapping>> {
    let mapping = MmapOptions::new().len(size).no_reserve_swap().map_anon()?;
    Ok(Box::new(Anonymous(mapping)))
}
