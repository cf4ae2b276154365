//! What stands in for a stock of pages where there is none: the allocator.

use std::ops::Range;

#[cfg(feature = "cli")]
pub(crate) fn with_buffer<T>(len: usize, boot: impl FnOnce(Vec<u8>) -> T) -> std::io::Result<T> {
    Ok(boot(vec![0; len]))
}

pub(crate) fn furnish(_: &mut memmap2::MmapMut, _: Range<usize>) {}
