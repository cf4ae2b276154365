//! A stock of pages for a boot, on Linux for x86-64.
//!
//! Most of a boot is the system handing out pages, and one huge page costs about as much as fifty
//! small ones. So a boot takes a huge page, reads the image's file into its start, and moves the
//! rest to wherever the machine is about to write.

#![allow(unsafe_code)]

use std::cell::RefCell;
use std::io;
use std::ops::{Deref, DerefMut, Range};
use std::ptr::{self, NonNull};

use rustix::mm::{self, Advice, MapFlags, MremapFlags, ProtFlags};

const PAGE: usize = 4096;
const HUGE_PAGE: usize = 2 << 20;
const ACCESS: ProtFlags = ProtFlags::READ.union(ProtFlags::WRITE);

thread_local! {
    static STOCK: RefCell<Option<Pages>> = const { RefCell::new(None) };
}

/// Bytes from a page boundary on. It alone owns the pages that they lie in, which may be none.
pub(crate) struct Pages {
    start: NonNull<u8>,
    len: usize,
}

// SAFETY: it owns its bytes, as a `Box` would.
unsafe impl Send for Pages {}
unsafe impl Sync for Pages {}

impl Pages {
    fn new(len: usize) -> io::Result<Pages> {
        // SAFETY: the system chooses a place that nothing else has.
        let start = unsafe { mm::mmap_anonymous(ptr::null_mut(), len, ACCESS, MapFlags::PRIVATE) }?;
        let start = NonNull::new(start.cast()).ok_or(io::ErrorKind::OutOfMemory)?;
        Ok(Pages { start, len })
    }

    /// Split off the pages of the first `len` bytes, or of as many as there are.
    fn take(&mut self, len: usize) -> Pages {
        let (start, len) = (self.start, len.min(self.len));
        let whole = len.next_multiple_of(PAGE).min(self.len);
        // SAFETY: that is within the mapping, or its end.
        (self.start, self.len) = (unsafe { start.add(whole) }, self.len - whole);
        Pages { start, len }
    }

    fn advise(&self, advice: Advice) {
        // SAFETY: the advice given here leaves the contents alone.
        unsafe { mm::madvise(self.start.as_ptr().cast(), self.len, advice) }.ok();
    }
}

impl Deref for Pages {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        // SAFETY: the bytes are mapped, and reached only through `self`.
        unsafe { NonNull::slice_from_raw_parts(self.start, self.len).as_ref() }
    }
}

impl DerefMut for Pages {
    fn deref_mut(&mut self) -> &mut [u8] {
        // SAFETY: as for `deref`.
        unsafe { NonNull::slice_from_raw_parts(self.start, self.len).as_mut() }
    }
}

impl Drop for Pages {
    fn drop(&mut self) {
        if self.len > 0 {
            // SAFETY: nothing else has these pages.
            unsafe { mm::munmap(self.start.as_ptr().cast(), self.len) }.ok();
        }
    }
}

/// Give `boot` a buffer of `len` bytes. Until it returns, at least as many more are in stock.
pub(crate) fn with_buffer<T>(len: usize, boot: impl FnOnce(Pages) -> T) -> io::Result<T> {
    let size = (2 * len).next_multiple_of(HUGE_PAGE);
    let mut room = Pages::new(size + HUGE_PAGE)?;
    let _before = room.take(room.start.addr().get().wrapping_neg() % HUGE_PAGE);
    let mut stock = room.take(size);
    stock.advise(Advice::LinuxHugepage);
    let buffer = stock.take(len);
    // Where there are no huge pages, this is the next cheapest way.
    buffer.advise(Advice::LinuxPopulateWrite);
    STOCK.set(Some(stock));
    let outcome = boot(buffer);
    STOCK.take();
    Ok(outcome)
}

/// Put pages from the stock, as far as it lasts, under a range of a mapping. They hold zeros.
pub(crate) fn furnish(mapping: &mut memmap2::MmapMut, range: Range<usize>) {
    let start = range.start / PAGE * PAGE;
    let end = range
        .end
        .next_multiple_of(PAGE)
        .min(mapping.len() / PAGE * PAGE);
    let wanted = end.saturating_sub(start);
    let pages = STOCK.with_borrow_mut(|stock| Some(stock.as_mut()?.take(wanted)));
    let Some(mut pages) = pages.filter(|pages| pages.len > 0) else {
        return;
    };
    let (from, len) = (pages.start.as_ptr().cast(), pages.len);
    let to = mapping[start..][..len].as_mut_ptr().cast();
    // SAFETY: both ranges are ours alone. A move that fails may have unmapped its target, which
    // is then mapped again.
    unsafe {
        match mm::mremap_fixed(from, len, len, MremapFlags::MAYMOVE, to) {
            Ok(_) => pages.len = 0,
            Err(_) => {
                let flags = MapFlags::PRIVATE | MapFlags::FIXED;
                if mm::mmap_anonymous(to, len, ACCESS, flags).is_err() {
                    std::process::abort();
                }
            }
        }
    }
}
