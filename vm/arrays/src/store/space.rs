//! Arrays as they lie in VM memory, and a kernel's checked access to them.
//!
//! A Forth program can overwrite any header, so nothing read here is trusted: a damaged array gives a
//! wrong answer or a throw, and never a fault in the host.

use bytemuck::Pod;
use num_complex::Complex64;

use super::collector::{Collector, Contents};
use super::items::{Items, Spares};
pub use super::kind::Kind;
use super::simd::Simd;
use super::value::CELL;
use super::value::{
    ARRAY, Arithmetic, BUNDLE, CHARACTER, COMPLEX, FLOAT, Item, PAYLOAD, tag, to_usize,
};
use crate::fault::{Fault, Outcome, WS_FULL};
use glider_core::Machine;

/// The cells of an array's header.
pub mod field {
    pub const KIND: usize = 0;
    pub const SIZE: usize = 1;
    pub const RANK: usize = 2;
    /// From rank 2 on, the shape as an integer vector.
    pub const SHAPE: usize = 3;
    pub const DATA: usize = 4;
    /// The fill item of an empty array. Only Forth sets it.
    pub const FILL: usize = 5;
    /// An array that is put off is never empty. Here a run of bits has its offset in its first word,
    /// and layers have a flag that the axes of their list come first.
    pub const DETAIL: usize = FILL;
    /// The same items as bit planes, or 0.
    pub const NODE: usize = 6;
    /// A [`Sharing`](super::Sharing).
    pub const SHARING: usize = 7;
}

/// A header, or a node of bit planes.
pub type Record = [i64; 8];

/// No array has more items than fit in memory at one bit each. A 32-bit host must be able to add
/// two sizes.
pub const MAX_SIZE: usize = 1 << if usize::BITS < 64 { 30 } else { 34 };
pub const MAX_RANK: usize = 15;
/// A kernel counts one step for so many bytes of result.
const BYTES_PER_STEP: usize = 64;

#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub rank: usize,
    pub size: usize,
    /// The header's `SHAPE` cell.
    pub lengths: i64,
}

impl Shape {
    pub const SCALAR: Shape = Shape {
        rank: 0,
        size: 1,
        lengths: 0,
    };

    pub fn vector(size: usize) -> Shape {
        Shape {
            rank: 1,
            size,
            lengths: 0,
        }
    }

    pub fn of(header: &Record) -> Shape {
        Shape {
            rank: header[field::RANK] as usize,
            size: to_usize(header[field::SIZE]).min(MAX_SIZE),
            lengths: header[field::SHAPE],
        }
    }
}

/// The lengths of a shape, apart from the machine's memory.
#[derive(Clone, Copy)]
pub struct Axes {
    pub lengths: [usize; MAX_RANK],
    pub rank: usize,
}

impl std::ops::Deref for Axes {
    type Target = [usize];

    fn deref(&self) -> &[usize] {
        &self.lengths[..self.rank]
    }
}

#[inline(always)]
pub fn product(lengths: &[usize]) -> usize {
    lengths.iter().fold(1, |size, &n| size.saturating_mul(n))
}

/// Who else may see the storage of an array. Whatever changes storage in place must ask this.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sharing(pub i64);

impl Sharing {
    /// Any number of headers may have it, so it never changes once it is built.
    pub const SHARED: Sharing = Sharing(0);
    /// One header has it, and a program has its address. It may change, so a new header gets a copy.
    pub const LENT: Sharing = Sharing(1);

    #[inline(always)]
    pub fn of(header: &Record) -> Sharing {
        Sharing(header[field::SHARING])
    }

    /// Any other is the address of a version: the storage may change, but not as that version is seen.
    #[inline(always)]
    pub fn version(self) -> Option<i64> {
        (self.0 > Sharing::LENT.0).then_some(self.0)
    }
}

/// Items in flat storage, in ravel order. Bits beyond the last item are 0.
#[derive(Clone, Copy, Debug)]
pub struct Array {
    pub kind: Kind,
    pub shape: Shape,
    pub data: i64,
    pub sharing: Sharing,
}

impl Array {
    pub fn size(&self) -> usize {
        self.shape.size
    }

    #[inline(always)]
    pub fn bytes(&self) -> usize {
        self.kind.bytes(self.size())
    }

    pub fn cells(&self) -> usize {
        self.bytes().div_ceil(CELL)
    }

    /// An array as its header has it: perhaps lazy, perhaps old.
    #[inline(always)]
    pub fn of(header: &Record) -> Outcome<Array> {
        Ok(Array {
            kind: Kind::from_cell(header[field::KIND])?,
            shape: Shape::of(header),
            data: header[field::DATA],
            sharing: Sharing::of(header),
        })
    }

    /// The bits that a [`Kind::BitRun`] lies in, and where it starts in them.
    pub fn bit_source(self, detail: i64) -> (Array, usize) {
        let from = to_usize(detail) % 64;
        let (kind, shape) = (Kind::Bits, Shape::vector(from + self.size()));
        (
            Array {
                kind,
                shape,
                ..self
            },
            from,
        )
    }

    #[inline(always)]
    fn items<'a>(&self, bytes: &'a [u8], simd: Simd) -> Outcome<Items<'a>> {
        let (kind, size) = (self.kind, self.size());
        match self.data as usize & (kind.width() - 1) {
            0 => Ok(Items {
                kind,
                size,
                bytes,
                simd,
            }),
            _ => Err(Fault::DAMAGED),
        }
    }
}

/// What is kept between calls of kernels. None of it is needed to make sense of an image.
pub struct Store {
    pub collector: Collector,
    pub simd: Simd,
    pub arithmetic: Arithmetic,
    pub spares: Spares,
}

/// The machine as one call of a kernel sees it. Nothing is collected while it lasts.
pub struct Space<'a> {
    pub machine: &'a mut Machine,
    pub store: &'a mut Store,
}

impl Space<'_> {
    #[inline(always)]
    pub fn slice<T: Pod>(&self, address: i64, cells: usize) -> Outcome<&[T]> {
        let bytes = self
            .machine
            .bytes(address, cells.saturating_mul(CELL) as i64)?;
        bytemuck::try_cast_slice(bytes).or(Err(Fault::DAMAGED))
    }

    #[inline(always)]
    pub fn slice_mut<T: Pod>(&mut self, address: i64, cells: usize) -> Outcome<&mut [T]> {
        let bytes = self
            .machine
            .bytes_mut(address, cells.saturating_mul(CELL) as i64)?;
        bytemuck::try_cast_slice_mut(bytes).or(Err(Fault::DAMAGED))
    }

    #[inline(always)]
    pub fn data<T: Pod>(&self, array: &Array) -> Outcome<&[T]> {
        let bytes = self.machine.bytes(array.data, array.bytes() as i64)?;
        bytemuck::try_cast_slice(bytes).or(Err(Fault::DAMAGED))
    }

    #[inline(always)]
    pub fn data_mut<T: Pod>(&mut self, array: &Array) -> Outcome<&mut [T]> {
        let bytes = self.machine.bytes_mut(array.data, array.bytes() as i64)?;
        bytemuck::try_cast_slice_mut(bytes).or(Err(Fault::DAMAGED))
    }

    #[inline(always)]
    pub fn items(&self, array: &Array) -> Outcome<Items<'_>> {
        array.items(self.data(array)?, self.store.simd)
    }

    /// The data of `target` for writing, and all other memory for reading.
    #[inline(always)]
    pub fn split<T: Pod>(&mut self, target: &Array) -> Outcome<(&mut [T], Sources<'_>)> {
        let (target, sources, _) = self.split_with_spares(target)?;
        Ok((target, sources))
    }

    #[inline(always)]
    pub fn split_with_spares<T: Pod>(
        &mut self,
        target: &Array,
    ) -> Outcome<(&mut [T], Sources<'_>, &mut Spares)> {
        let (target, mut sources) = split_bytes(self.machine, target.data, target.bytes())?;
        sources.simd = self.store.simd;
        Ok((target, sources, &mut self.store.spares))
    }

    /// The record at an address, which may carry a tag.
    #[inline(always)]
    pub fn record(&self, cell: i64) -> Outcome<&Record> {
        record(self.machine, cell)
    }

    #[inline(always)]
    pub fn record_mut(&mut self, cell: i64) -> Outcome<&mut Record> {
        self.slice_mut(cell & PAYLOAD, 8)?
            .first_chunk_mut()
            .ok_or(Fault::DAMAGED)
    }

    #[inline(always)]
    pub fn allocate(&mut self, cells: usize, contents: Contents) -> Outcome<i64> {
        let bytes = cells.saturating_mul(CELL);
        let address = self
            .store
            .collector
            .allocate(self.machine, bytes, contents)?;
        if bytes > BYTES_PER_STEP {
            self.machine.charge((bytes / BYTES_PER_STEP) as _)?;
        }
        Ok(address)
    }

    /// Counts a plain pass over so many cells. Work for each item counts a step for each instead.
    #[inline(always)]
    pub fn charge_cells(&mut self, cells: usize) -> Outcome<()> {
        Ok(self
            .machine
            .charge((cells / (BYTES_PER_STEP / CELL)) as u64)?)
    }

    #[inline(always)]
    pub fn new_record(&mut self, record: Record) -> Outcome<i64> {
        let address = self.allocate(record.len(), Contents::Traced)?;
        *self.record_mut(address)? = record;
        Ok(address)
    }

    /// Storage of a kind. Mixed items and bits start as 0; the others must be written.
    #[inline(always)]
    pub fn new_storage(&mut self, kind: Kind, bytes: usize) -> Outcome<i64> {
        let contents = match kind {
            Kind::Mixed => Contents::Traced,
            _ => Contents::Raw,
        };
        let cells = bytes.div_ceil(CELL);
        let address = self.allocate(cells, contents)?;
        if matches!(kind, Kind::Bits | Kind::Mixed) {
            self.slice_mut(address, cells)?.fill(0u64);
        }
        Ok(address)
    }

    #[inline(always)]
    pub fn new_array(&mut self, kind: Kind, shape: Shape) -> Outcome<Array> {
        Ok(Array {
            kind,
            shape,
            data: self.new_storage(kind, kind.bytes(shape.size))?,
            sharing: Sharing::SHARED,
        })
    }

    #[inline(always)]
    pub fn new_header(&mut self, kind: Kind, shape: Shape, data: i64, node: i64) -> Outcome<i64> {
        let (size, rank) = (shape.size as i64, shape.rank as i64);
        let header = [kind as i64, size, rank, shape.lengths, data, 0, node, 0];
        Ok(ARRAY | self.new_record(header)?)
    }

    /// An array as a value. A simple scalar is never an array.
    #[inline(always)]
    pub fn value(&mut self, mut array: Array) -> Outcome<i64> {
        if array.shape.rank == 0 {
            let cell = self.cell(&array, 0)?;
            if tag(cell) != ARRAY {
                return Ok(cell);
            }
        }
        if array.sharing == Sharing::LENT {
            array = self.copy_lent(array)?;
        }
        let Shape {
            rank,
            size,
            lengths,
        } = array.shape;
        let (kind, sharing) = (array.kind as i64, array.sharing.0);
        let header = [
            kind,
            size as i64,
            rank as i64,
            lengths,
            array.data,
            0,
            0,
            sharing,
        ];
        Ok(ARRAY | self.new_record(header)?)
    }

    #[inline(always)]
    pub fn shape(&self, value: i64) -> Outcome<Shape> {
        Ok(if tag(value) == ARRAY {
            Shape::of(self.record(value)?)
        } else {
            Shape::SCALAR
        })
    }

    #[inline(always)]
    pub fn is_nested(&mut self, value: i64) -> Outcome<bool> {
        if tag(value) != ARRAY || self.record(value)?[field::KIND] != Kind::Mixed as i64 {
            return Ok(false);
        }
        let array = self.array(value)?;
        let cells = self.data(&array)?;
        let found = cells.iter().position(|&cell| tag(cell) == ARRAY);
        self.charge_cells(found.unwrap_or(cells.len()))?;
        Ok(found.is_some())
    }

    /// The lengths of the axes of a shape of rank 2 or more.
    pub fn lengths(&self, shape: Shape) -> Outcome<&[i64]> {
        self.slice(self.record(shape.lengths)?[field::DATA], shape.rank)
    }

    /// The lengths of the axes of any shape. Those beyond its rank are 1.
    #[inline(always)]
    pub fn axes(&self, shape: Shape) -> Outcome<Axes> {
        let mut lengths = [1; MAX_RANK];
        match shape.rank {
            0 | 1 => lengths[0] = shape.size,
            2..=MAX_RANK => {
                let pairs = lengths.iter_mut().zip(self.lengths(shape)?);
                pairs.for_each(|(slot, &length)| *slot = to_usize(length));
            }
            _ => return Err(Fault::DAMAGED),
        }
        match product(&lengths[..shape.rank]) == shape.size {
            true => Ok(Axes {
                lengths,
                rank: shape.rank,
            }),
            false => Err(Fault::DAMAGED),
        }
    }

    #[inline(always)]
    pub fn same_shape(&self, a: Shape, b: Shape) -> Outcome<bool> {
        Ok((a.rank, a.size) == (b.rank, b.size)
            && (a.rank < 2 || a.lengths == b.lengths || self.lengths(a)? == self.lengths(b)?))
    }

    /// A shape with these lengths. Declines too many.
    #[inline]
    pub fn new_shape(&mut self, lengths: &[usize]) -> Outcome<Shape> {
        if lengths.len() > MAX_RANK {
            return Err(Fault::Declined);
        }
        let size = product(lengths);
        if size > MAX_SIZE {
            return Err(WS_FULL.into());
        }
        let mut shape = Shape {
            rank: lengths.len(),
            size,
            lengths: 0,
        };
        if shape.rank >= 2 {
            let vector = self.new_array(Kind::Integers, Shape::vector(shape.rank))?;
            let pairs = self.data_mut(&vector)?.iter_mut().zip(lengths);
            pairs.for_each(|(cell, &length)| *cell = length as i64);
            shape.lengths = self.value(vector)?;
        }
        Ok(shape)
    }

    #[inline(always)]
    pub fn item_of(&self, cell: i64) -> Outcome<Item> {
        Ok(match tag(cell) {
            ARRAY => Item::Array(cell),
            FLOAT => Item::Float(f64::from_bits(self.machine.cell(cell & PAYLOAD)? as u64)),
            CHARACTER => Item::Character(cell),
            COMPLEX => Item::Complex(cell),
            BUNDLE => return Err(Fault::Declined),
            _ => Item::Integer(cell),
        })
    }

    #[inline(always)]
    pub fn cell_of(&mut self, item: Item) -> Outcome<i64> {
        match item {
            Item::Integer(cell)
            | Item::Character(cell)
            | Item::Array(cell)
            | Item::Complex(cell) => Ok(cell),
            Item::Float(x) => {
                let address = self.allocate(1, Contents::Raw)?;
                self.machine.set_cell(address, x.to_bits() as i64)?;
                Ok(FLOAT | address)
            }
        }
    }

    /// Any number as a complex one.
    pub fn complex_of(&self, item: Item) -> Outcome<Option<Complex64>> {
        Ok(match item {
            Item::Complex(cell) => {
                let parts = self.slice(cell & PAYLOAD, 2)?;
                Some(Complex64::new(parts[0], parts[1]))
            }
            _ => item.to_float().map(Complex64::from),
        })
    }

    /// A complex number as an item, which is real if it can be.
    pub fn complex_item(&mut self, z: Complex64) -> Outcome<Item> {
        if z.im == 0.0 {
            return Ok(Item::from_float(z.re));
        }
        let address = self.allocate(2, Contents::Raw)?;
        self.slice_mut(address, 2)?.copy_from_slice(&[z.re, z.im]);
        Ok(Item::Complex(COMPLEX | address))
    }

    #[inline(always)]
    pub fn item(&self, array: &Array, index: usize) -> Outcome<Item> {
        if index >= array.size() {
            return Err(Fault::Declined);
        }
        let cell = self.items(array)?.cell(index);
        match array.kind {
            Kind::Floats => Ok(Item::from_float(f64::from_bits(cell as u64))),
            _ => self.item_of(cell),
        }
    }

    /// An item as a value. Declines an index outside the array.
    #[inline(always)]
    pub fn cell(&mut self, array: &Array, index: usize) -> Outcome<i64> {
        match array.kind {
            Kind::Mixed if index < array.size() => Ok(self.data(array)?[index]),
            _ => self.cell_of(self.item(array, index)?),
        }
    }
}

#[inline(always)]
pub fn record(m: &Machine, cell: i64) -> Outcome<&Record> {
    let bytes = m.bytes(cell & PAYLOAD, size_of::<Record>() as i64)?;
    bytemuck::try_from_bytes(bytes).or(Err(Fault::DAMAGED))
}

/// The memory on both sides of a kernel's result.
pub struct Sources<'a> {
    before: &'a [u8],
    after: &'a [u8],
    /// The addresses at which `before` ends and `after` starts.
    gap: (i64, i64),
    simd: Simd,
}

pub fn split<T: Pod>(
    m: &mut Machine,
    address: i64,
    cells: usize,
) -> Outcome<(&mut [T], Sources<'_>)> {
    split_bytes(m, address, cells.saturating_mul(CELL))
}

#[inline(always)]
fn split_bytes<T: Pod>(
    m: &mut Machine,
    address: i64,
    bytes: usize,
) -> Outcome<(&mut [T], Sources<'_>)> {
    let range = m.memory().range(address, bytes as i64)?;
    let (before, rest) = m.window_mut().split_at_mut(range.start);
    let (target, after) = rest.split_at_mut(range.len());
    let (gap, simd) = ((address, address + range.len() as i64), Simd::PORTABLE);
    let target = bytemuck::try_cast_slice_mut(target).or(Err(Fault::DAMAGED))?;
    Ok((
        target,
        Sources {
            before,
            after,
            gap,
            simd,
        },
    ))
}

impl<'a> Sources<'a> {
    #[inline(always)]
    fn bytes<T: Pod>(&self, address: i64, count: usize) -> Outcome<&'a [T]> {
        let (side, start) = if address < self.gap.1 {
            let distance = self.gap.0.abs_diff(address) as usize;
            (self.before, self.before.len().checked_sub(distance))
        } else {
            (self.after, Some(address.abs_diff(self.gap.1) as usize))
        };
        match start.and_then(|start| side.get(start..)?.get(..count)) {
            _ if count == 0 => Ok(&[]),
            Some(bytes) => bytemuck::try_cast_slice(bytes).or(Err(Fault::DAMAGED)),
            None => Err(Fault::DAMAGED),
        }
    }

    pub fn slice<T: Pod>(&self, address: i64, cells: usize) -> Outcome<&'a [T]> {
        self.bytes(address, cells.saturating_mul(CELL))
    }

    #[inline(always)]
    pub fn data<T: Pod>(&self, array: &Array) -> Outcome<&'a [T]> {
        self.bytes(array.data, array.bytes())
    }

    #[inline(always)]
    pub fn items(&self, array: &Array) -> Outcome<Items<'a>> {
        array.items(self.data(array)?, self.simd)
    }
}
