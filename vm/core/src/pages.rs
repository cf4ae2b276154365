//! Zeroed bytes that never move: a mapping where the host supplies one, else an allocation.

#![allow(unsafe_code)]

use std::alloc::{self, Layout};
use std::io;
use std::ops::{Deref, DerefMut, Range};
use std::ptr::NonNull;

pub(crate) const PAGE: usize = 4096;

/// Memory from the host.
///
/// # Safety
///
/// The bytes start as zeros on a page boundary. They stay in place until the mapping is dropped,
/// and the mapping itself writes nothing to them.
pub unsafe trait Mapping: Send {
    fn bytes(&mut self) -> NonNull<[u8]>;
    /// A hint that all these bytes are about to be written. Many pages come cheaper at once than
    /// fault by fault.
    fn populate(&self, _range: Range<usize>) {}
    /// A hint that these bytes will be written all over, many times.
    fn prefer_huge_pages(&self, _range: Range<usize>) {}
}

/// Makes a mapping of so many bytes.
pub(crate) type Reserve = fn(usize) -> io::Result<Box<dyn Mapping>>;

/// A mapping, with its place at hand.
pub(crate) struct Pages {
    bytes: NonNull<[u8]>,
    pub(crate) mapping: Box<dyn Mapping>,
}

// SAFETY: the bytes belong to the mapping, which is `Send`.
unsafe impl Send for Pages {}

impl Pages {
    pub(crate) fn new(reserve: Reserve, size: usize) -> io::Result<Pages> {
        let mut mapping = reserve(size)?;
        let bytes = mapping.bytes();
        assert!(bytes.len() == size, "a mapping has the size asked for");
        Ok(Pages { bytes, mapping })
    }

    /// The first byte. Unlike a pointer from the slice, this one outlasts other accesses.
    #[inline(always)]
    pub(crate) fn start(&self) -> *mut u8 {
        self.bytes.as_ptr().cast()
    }
}

impl Deref for Pages {
    type Target = [u8];

    #[inline(always)]
    fn deref(&self) -> &[u8] {
        // SAFETY: the mapping keeps the bytes, and they are reached only through `self`.
        unsafe { self.bytes.as_ref() }
    }
}

impl DerefMut for Pages {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [u8] {
        // SAFETY: as for `deref`.
        unsafe { self.bytes.as_mut() }
    }
}

/// A page more than was asked for. Asked for the alignment, the allocator would write every byte.
struct Allocation {
    start: NonNull<u8>,
    layout: Layout,
}

// SAFETY: it owns its bytes.
unsafe impl Send for Allocation {}

pub(crate) fn allocate(size: usize) -> io::Result<Box<dyn Mapping>> {
    let layout = Layout::array::<u8>(size.saturating_add(PAGE));
    let layout = layout.or(Err(io::ErrorKind::OutOfMemory))?;
    // SAFETY: the size is not zero.
    let start = NonNull::new(unsafe { alloc::alloc_zeroed(layout) });
    let start = start.ok_or(io::ErrorKind::OutOfMemory)?;
    Ok(Box::new(Allocation { start, layout }))
}

// SAFETY: the bytes were allocated as zeros, and only `drop` gives them back.
unsafe impl Mapping for Allocation {
    fn bytes(&mut self) -> NonNull<[u8]> {
        let padding = self.start.addr().get().wrapping_neg() % PAGE;
        // SAFETY: the spare page has room for the padding.
        let start = unsafe { self.start.add(padding) };
        NonNull::slice_from_raw_parts(start, self.layout.size() - PAGE)
    }
}

impl Drop for Allocation {
    fn drop(&mut self) {
        // SAFETY: `allocate` got this pointer with this layout.
        unsafe { alloc::dealloc(self.start.as_ptr(), self.layout) }
    }
}
