//! The machine's linear memory: one window of addresses, with every access checked.

use std::ops::Range;

use glider_image::layout::{DICTIONARY, HIGHEST, LOWEST, ORIGIN};

use crate::error::Throw;
use crate::pages::{PAGE, Pages, Reserve};

pub struct Memory {
    window: Pages,
    low: i64,
}

impl Memory {
    /// A window with this many bytes of heap and of dictionary, or as many as the layout allows.
    pub(crate) fn new(reserve: Reserve, heap: i64, dictionary: i64) -> std::io::Result<Memory> {
        let low = (ORIGIN - heap).max(LOWEST) & -(PAGE as i64);
        let high = (DICTIONARY + dictionary).min(HIGHEST);
        Ok(Memory {
            window: Pages::new(reserve, (high - low) as usize)?,
            low,
        })
    }

    /// The valid addresses. They never change, and always include the stacks.
    #[inline]
    pub fn bounds(&self) -> Range<i64> {
        self.low..self.low + self.window.len() as i64
    }

    /// How many bytes there are.
    pub fn size(&self) -> u64 {
        self.window.len() as u64
    }

    /// All of memory. [`Memory::range`] gives positions in it.
    #[inline]
    pub(crate) fn window_mut(&mut self) -> &mut [u8] {
        &mut self.window
    }

    /// Where `len` bytes at `address` lie in the window. An empty range is valid anywhere.
    #[inline]
    pub fn range(&self, address: i64, len: i64) -> Result<Range<usize>, Throw> {
        let start = address.wrapping_sub(self.low) as u64;
        match start.checked_add(len as u64) {
            Some(end) if end <= self.size() => Ok(start as usize..end as usize),
            _ if len == 0 => Ok(0..0),
            _ => Err(Throw::INVALID_ADDRESS),
        }
    }

    #[inline]
    pub(crate) fn bytes(&self, address: i64, len: i64) -> Result<&[u8], Throw> {
        Ok(&self.window[self.range(address, len)?])
    }

    #[inline]
    pub(crate) fn bytes_mut(&mut self, address: i64, len: i64) -> Result<&mut [u8], Throw> {
        let range = self.range(address, len)?;
        Ok(&mut self.window[range])
    }

    /// Copy `len` bytes between ranges that may overlap.
    #[inline]
    pub(crate) fn copy(&mut self, from: i64, to: i64, len: i64) -> Result<(), Throw> {
        let (from, to) = (self.range(from, len)?, self.range(to, len)?);
        self.window.copy_within(from, to.start);
        Ok(())
    }

    /// Write bytes to places that nothing has used yet, given by rising address.
    pub(crate) fn load(&mut self, parts: &[(i64, &[u8])]) -> Result<(), Throw> {
        let end = |&(address, bytes): &(i64, &[u8])| address + bytes.len() as i64;
        for run in parts.chunk_by(|a, b| b.0 - end(a) < 8 * PAGE as i64) {
            let range = self.range(run[0].0, end(&run[run.len() - 1]) - run[0].0)?;
            self.window.mapping.populate(range);
            for &(address, bytes) in run {
                let place = self.bytes_mut(address, bytes.len() as i64)?;
                place.copy_from_slice(bytes);
            }
        }
        Ok(())
    }

    /// Tell the host that a range will be written all over, many times.
    pub fn prefer_huge_pages(&self, address: i64, len: i64) {
        let range = self.range(address, len).unwrap_or_default();
        self.window.mapping.prefer_huge_pages(range);
    }

    /// The host's pointer for address 0. Only addresses within the bounds may be added to it.
    #[inline(always)]
    pub fn base(&self) -> *mut u8 {
        self.window.start().wrapping_sub(self.low as usize)
    }
}
