//! Storage that changes in place, while every array that has it keeps its value.
//!
//! Nothing counts who holds an array. Instead such storage has versions, and each header names the
//! one that it means. A change first notes, in the latest version, what it is about to overwrite,
//! and so makes that version an old one. An array with an old version gets a copy of its own, with
//! the changes undone, if it is ever looked at again. Mostly it is not, and is just garbage.
//!
//! Room beyond the items that any version has shown is written without a note.

use super::bits;
use super::collector::Contents;
use super::kind::Kind;
use super::space::{Array, Shape, Sharing, Space, field};
use super::value::{CELL, to_usize};
use crate::fault::{Fault, Outcome};

/// The cells of a version: the next one or 0, the address that it changed and what was there, and
/// the address of the storage's [`Extent`].
type Version = [i64; 4];

/// The cells before versioned items. All but the last are addresses.
#[derive(Clone, Copy)]
struct Extent {
    /// Of the items that any version has shown.
    start: i64,
    end: i64,
    /// Of the room for more.
    limit: i64,
    /// The changes that may still be noted. This bounds the notes that an old array keeps alive.
    changes: i64,
}

/// The items start a cache line after the extent.
const PREFIX: usize = 64;
/// A change is noted for every so many bytes, before the storage is copied afresh.
const BYTES_PER_CHANGE: usize = 16;
/// One item of an old array is found through so many notes, rather than in a copy.
const NEAR_PAST: usize = 16;

impl Space<'_> {
    #[inline(always)]
    fn four_cells(&self, address: i64) -> Outcome<[i64; 4]> {
        self.slice(address, 4)?.try_into().or(Err(Fault::DAMAGED))
    }

    #[inline(always)]
    fn extent(&self, version: i64) -> Outcome<(i64, Extent)> {
        let [.., address]: Version = self.four_cells(version)?;
        let [start, end, limit, changes] = self.four_cells(address)?;
        let extent = Extent {
            start,
            end,
            limit,
            changes,
        };
        Ok((address, extent))
    }

    #[inline(always)]
    fn set_extent(&mut self, address: i64, extent: Extent) -> Outcome<()> {
        let cells = [extent.start, extent.end, extent.limit, extent.changes];
        self.slice_mut(address, 4)?.copy_from_slice(&cells);
        Ok(())
    }

    #[inline(always)]
    fn new_version(&mut self, extent: i64) -> Outcome<i64> {
        let version = self.allocate(4, Contents::Traced)?;
        self.slice_mut(version, 4)?
            .copy_from_slice(&[0, 0, 0, extent]);
        Ok(version)
    }

    /// As [`Space::new_array`], but versioned, and with room for so many items before and after.
    pub fn new_versioned(&mut self, kind: Kind, shape: Shape, room: [usize; 2]) -> Outcome<Array> {
        let [before, after] = room.map(|items| kind.bytes(items).next_multiple_of(PREFIX));
        let bytes = kind.bytes(shape.size);
        let all = (PREFIX + before + after).saturating_add(bytes);
        let address = self.new_storage(kind, all)?;
        let data = address + (PREFIX + before) as i64;
        let extent = Extent {
            start: data,
            end: data + bytes as i64,
            limit: address + all as i64,
            changes: (bytes / BYTES_PER_CHANGE) as i64,
        };
        self.set_extent(address, extent)?;
        Ok(Array {
            kind,
            shape,
            data,
            sharing: Sharing(self.new_version(address)?),
        })
    }

    /// Makes ready to write `count` units of an array's storage, an item or a word of bits each,
    /// which lie at `addresses`. Gives the version that then holds, or nothing if a copy is called for.
    #[inline(always)]
    pub fn open(
        &mut self,
        array: &Array,
        count: usize,
        addresses: impl Iterator<Item = i64>,
    ) -> Outcome<Option<Sharing>> {
        let Some(mut version) = array.sharing.version() else {
            return Ok(None);
        };
        let (base, mut extent) = self.extent(version)?;
        let (width, shown) = (array.kind.width() as i64, extent.start..extent.end);
        self.charge_cells(count)?;
        for address in addresses {
            if address < base + PREFIX as i64 || address + width > extent.limit {
                return Ok(None);
            }
            if !shown.contains(&address) {
                extent.start = extent.start.min(address);
                extent.end = extent.end.max(address + width);
            } else if extent.changes < count as i64 {
                return Ok(None);
            } else {
                let mut old = [0; CELL];
                old[..width as usize].copy_from_slice(self.machine.bytes(address, width)?);
                let next = self.new_version(base)?;
                self.slice_mut(version, 3)?.copy_from_slice(&[
                    next,
                    address,
                    i64::from_le_bytes(old),
                ]);
                (version, extent.changes) = (next, extent.changes - 1);
            }
        }
        self.set_extent(base, extent)?;
        Ok(Some(Sharing(version)))
    }

    /// Has the storage of this array changed since its version?
    #[inline(always)]
    pub fn is_old(&self, array: &Array) -> Outcome<bool> {
        match array.sharing.version() {
            Some(version) => Ok(self.machine.cell(version)? != 0),
            _ => Ok(false),
        }
    }

    /// Up to `most` of the changes since an array's version: each address, and what was there.
    fn changes(&mut self, array: &Array, most: usize) -> Outcome<Vec<(i64, i64)>> {
        let (mut changes, mut version) = (Vec::new(), array.sharing.0);
        while changes.len() < most
            && let [next, address, old, _] = self.four_cells(version)?
            && next != 0
        {
            self.machine.charge(1)?;
            changes.push((address, old));
            version = next;
        }
        Ok(changes)
    }

    /// A copy of an array as it was before these changes.
    fn undone(&mut self, array: Array, changes: &[(i64, i64)]) -> Outcome<Array> {
        let copy = self.copy_as(array, array.kind)?;
        let (bytes, width) = (self.data_mut::<u8>(&copy)?, array.kind.width());
        for &(address, old) in changes.iter().rev() {
            let offset = to_usize(address.wrapping_sub(array.data));
            if let Some(unit) = bytes
                .get_mut(offset..)
                .and_then(|rest| rest.get_mut(..width))
            {
                unit.copy_from_slice(&old.to_le_bytes()[..width]);
            }
        }
        if array.kind == Kind::Bits {
            bits::trim(self.data_mut(&copy)?, array.size());
        }
        Ok(copy)
    }

    /// Gives an old array storage of its own.
    #[cold]
    pub fn recover(&mut self, value: i64, array: Array) -> Outcome<Array> {
        let most = self.store.collector.bytes() as usize / size_of::<Version>();
        let changes = self.changes(&array, most)?;
        let copy = self.undone(array, &changes)?;
        let header = self.record_mut(value)?;
        (header[field::DATA], header[field::SHARING]) = (copy.data, copy.sharing.0);
        Ok(copy)
    }

    /// A vector of the one item, or the one word of bits, in which an old array has the item at
    /// `index`; and the item's index there. Nothing if the array is too old for that.
    #[cold]
    pub fn recall(&mut self, array: &Array, index: usize) -> Outcome<Option<(Array, usize)>> {
        let changes = self.changes(array, NEAR_PAST)?;
        if changes.len() == NEAR_PAST || index >= array.size() {
            return Ok(None);
        }
        let within = if array.kind == Kind::Bits {
            index % 64
        } else {
            0
        };
        let unit = Array {
            shape: Shape::vector(within + 1),
            data: array.data + array.kind.bytes(index - within) as i64,
            ..*array
        };
        Ok(Some((self.undone(unit, &changes)?, within)))
    }
}
