//! Host words and instructions for the heap and for ranges of bytes.

use crate::error::Throw;
use crate::machine::{HostWord, Machine};

const FREE_FAILED: Throw = Throw(-60);
const RESIZE_FAILED: Throw = Throw(-61);
/// Work on a range takes one step for this many bytes.
const BYTES_PER_STEP: u64 = 256;

pub(super) const WORDS: &[HostWord] = &[
    HostWord::new("allocate", |m| m.apply(allocate)),
    HostWord::new("free", |m| m.apply(free)),
    HostWord::new("resize", |m| m.apply(resize)),
    HostWord::new("compare", |m| m.apply(compare)),
];

/// `( u -- addr ior )`
#[inline]
pub fn allocate(m: &mut Machine, [size]: [i64; 1]) -> Result<[i64; 2], Throw> {
    let address = m.allocate(size);
    Ok(address.map_or([0, Throw::OUT_OF_MEMORY.0], |address| [address, 0]))
}

/// `( addr -- ior )`
#[inline]
pub fn free(m: &mut Machine, [address]: [i64; 1]) -> Result<[i64; 1], Throw> {
    let is_freed = address == 0 || m.free(address);
    Ok([if is_freed { 0 } else { FREE_FAILED.0 }])
}

/// `( addr u -- addr' ior )` Give a block, or 0 for none, a new size. On failure it stays as it was.
#[inline]
pub fn resize(m: &mut Machine, [address, size]: [i64; 2]) -> Result<[i64; 2], Throw> {
    let old_size = match m.heap.size_of(address) {
        Some(old) if (old / 2 - 32).max(0) <= size && size <= old => return Ok([address, 0]),
        Some(old) => old,
        None if address == 0 => 0,
        None => return Ok([address, RESIZE_FAILED.0]),
    };
    // A block that grows once tends to grow again, so leave it some room.
    let roomy = size.max(old_size + old_size / 4);
    let roomy = (size > old_size).then(|| m.allocate(roomy)).flatten();
    let Some(moved) = roomy.or_else(|| m.allocate(size)) else {
        return Ok([address, RESIZE_FAILED.0]);
    };
    let outcome = move_bytes(m, [address, moved, size.min(old_size)]);
    m.free(if outcome.is_ok() { address } else { moved });
    outcome.map(|[]| [moved, 0])
}

/// `( c-addr1 u1 c-addr2 u2 -- n )`
#[inline]
pub fn compare(m: &mut Machine, [a, a_len, b, b_len]: [i64; 4]) -> Result<[i64; 1], Throw> {
    let shared = a_len.min(b_len);
    let order = m.bytes(a, shared)?.cmp(m.bytes(b, shared)?);
    m.charge(shared as u64 / BYTES_PER_STEP)?;
    Ok([order.then(a_len.cmp(&b_len)) as i64])
}

/// `( from to u -- )`
#[inline]
pub fn move_bytes(m: &mut Machine, [from, to, len]: [i64; 3]) -> Result<[i64; 0], Throw> {
    m.memory.copy(from, to, len)?;
    m.charge(len as u64 / BYTES_PER_STEP).map(|()| [])
}

/// `( addr u char -- )`
#[inline]
pub fn fill_bytes(m: &mut Machine, [address, len, byte]: [i64; 3]) -> Result<[i64; 0], Throw> {
    m.bytes_mut(address, len)?.fill(byte as u8);
    m.charge(len as u64 / BYTES_PER_STEP).map(|()| [])
}
