//! Anonymous mappings, in which a page costs nothing until it is touched.

use std::io;
use std::ops::Range;
use std::ptr::NonNull;

use glider_core::seams::{Advice, Mapping};
use memmap2::{MmapMut, MmapOptions};

use crate::system;

struct Anonymous(MmapMut);

// SAFETY: the system gives whole pages of zeros, and `memmap2` leaves them alone until it is dropped.
#[allow(unsafe_code)]
unsafe impl Mapping for Anonymous {
    fn bytes(&mut self) -> NonNull<[u8]> {
        NonNull::from(&mut *self.0)
    }

    fn advise(&self, range: Range<usize>, advice: Advice) {
        system::advise(&self.0, range, advice);
    }
}

pub(crate) fn reserve(size: usize) -> io::Result<Box<dyn Mapping>> {
    let mapping = MmapOptions::new().len(size).no_reserve_swap().map_anon()?;
    Ok(Box::new(Anonymous(mapping)))
}
