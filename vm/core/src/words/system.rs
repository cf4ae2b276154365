//! Host words for the arguments, error texts and the end of the program.

use crate::error::{Error, Throw};
use crate::machine::HostWord;
use crate::system_errors;

pub(super) const WORDS: &[HostWord] = &[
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
        m.push_bytes(system_errors::text(number).as_bytes())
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
