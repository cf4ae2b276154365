//! Anonymous mappings, in which a page costs nothing until it is touched.

use std::io;
use std::ops::Range;
use std::path::Path;
use std::ptr::NonNull;

use glider_core::Image;
use glider_core::seams::{Advice, Mapping};
use memmap2::{MmapMut, MmapOptions};

use crate::unix;

struct Anonymous(MmapMut);

// SAFETY: the system gives whole pages of zeros, and `memmap2` leaves them alone until it is dropped.
#[allow(unsafe_code)]
unsafe impl Mapping for Anonymous {
    fn bytes(&mut self) -> NonNull<[u8]> {
        NonNull::from(&mut *self.0)
    }

    fn advise(&self, range: Range<usize>, advice: Advice) {
        unix::advise(&self.0, range, advice);
    }
}

pub(crate) fn reserve(size: usize) -> io::Result<Box<dyn Mapping>> {
    let mapping = MmapOptions::new().len(size).no_reserve_swap().map_anon()?;
    Ok(Box::new(Anonymous(mapping)))
}

/// As [`Image::load`], but faster, because the buffer's pages come all at once.
pub fn load_image(path: &Path) -> io::Result<Image> {
    Image::load_into(path, |size| {
        MmapOptions::new().len(size).populate().map_anon()
    })
}
