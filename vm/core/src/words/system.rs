//! Host words for the heap, the arguments, error texts and the end of the program.

use super::ior::leave_ior;
use crate::error::{Error, Throw};
use crate::machine::{HostWord, Machine};

const FREE_FAILED: Throw = Throw(-60);
const RESIZE_FAILED: Throw = Throw(-61);

pub(super) const WORDS: &[HostWord] = &[
    // ( u -- addr ior )
    HostWord::new("allocate", |m| {
        let size = m.pop()?;
        let address = m.allocate(size).ok_or(Throw::OUT_OF_MEMORY);
        leave_ior(m, |_| address.map(|address| [address]))
    }),
    // ( addr -- ior )
    HostWord::new("free", |m| {
        let address = m.pop()?;
        let is_freed = address == 0 || m.free(address);
        m.push(if is_freed { 0 } else { FREE_FAILED.0 })
    }),
    // ( addr u -- addr' ior )
    HostWord::new("resize", |m| {
        let [address, size] = m.take()?;
        let moved = resize(m, address, size);
        m.push(moved.unwrap_or(address))?;
        leave_ior(m, |_| moved.map(|_| []))
    }),
    // ( -- addr ) The end of memory, and so of the dictionary.
    HostWord::new("memory-end", |m| m.push(m.memory.bounds().end)),
    // ( -- n )
    HostWord::new("argument-count", |m| m.push(m.args.len() as i64)),
    // ( n -- c-addr u ) An allocated copy of argument n.
    HostWord::new("argument", |m| {
        let index = m.pop()? as usize;
        let text = m.args.get(index).ok_or(Throw::INVALID_ARGUMENT)?.clone();
        m.push_bytes(&text)
    }),
    // ( ior -- c-addr u ) The system's words for one of its errors, allocated.
    HostWord::new("system-error-text", |m| {
        let number = Throw::SYSTEM_ERRORS.wrapping_sub(m.pop()?) as i32;
        let text = std::io::Error::from_raw_os_error(number).to_string();
        m.push_bytes(
            text.split(" (os error")
                .next()
                .unwrap_or_default()
                .as_bytes(),
        )
    }),
    // ( -- ) From now on, an interrupt is thrown only inside a `catch` that has yet to begin.
    HostWord::new("hold-interrupts", |m| {
        m.drop_catch_frames(m.registers.pointers.rp);
        m.interruptible_depth = m.catch_frames.len() + 1;
        Ok(())
    }),
    // ( status -- )
    HostWord::new("halt", |m| {
        let status = m.pop()? as u8;
        Err(m.stop(Error::Exit(status)))
    }),
];

/// Give a block, or 0 for none, a new size. On failure it stays as it was.
pub(super) fn resize(m: &mut Machine, address: i64, size: i64) -> Result<i64, Throw> {
    let old_size = if address == 0 {
        0
    } else {
        m.heap.size_of(address).ok_or(RESIZE_FAILED)?
    };
    if address != 0 && (old_size / 2..=old_size).contains(&size) {
        return Ok(address);
    }
    // A block that grows once tends to grow again, so leave it some room.
    let roomy = if size > old_size {
        size.max(old_size + old_size / 4)
    } else {
        size
    };
    let moved = m
        .allocate(roomy)
        .or_else(|| m.allocate(size))
        .ok_or(RESIZE_FAILED)?;
    m.memory.copy(address, moved, size.min(old_size))?;
    m.free(address);
    m.charge_for(moved, size.min(old_size)).map(|()| moved)
}
