//! The two-way border with `page/worker.js`. Only numbers cross it: the worker holds a request, and
//! this side fetches the parts.

#![allow(unsafe_code)]

use std::arch::wasm32::memory_grow;
use std::cell::RefCell;
use std::io::{self, Write};
use std::ptr::{self, NonNull};

use glider_core::seams::Mapping;
use glider_core::{Error, Vm};

use crate::host::Host;
use crate::session::Session;

#[link(wasm_import_module = "worker")]
unsafe extern "C" {
    safe fn part_size(part: Part) -> usize;
    fn copy_part(part: Part, to: *mut u8);
    fn write(stream: Stream, from: *const u8, size: usize);
    safe fn milliseconds() -> f64;
    safe fn local_time(index: usize) -> i32;
    safe fn stop_wanted() -> bool;
}

const HOST: Host = Host {
    now: || (milliseconds() * 1000.0) as i64,
    local_time: || std::array::from_fn(|index| local_time(index).into()),
    stop_wanted: || stop_wanted(),
};

thread_local! {
    static SESSION: RefCell<Option<Session>> = const { RefCell::new(None) };
}

/// Boot the image that is the request's input, and give an exit status.
#[unsafe(no_mangle)]
extern "C" fn boot(with_requests: bool) -> u8 {
    let builder = Vm::builder().output(Stream::Output).errors(Stream::Errors);
    let booted = Session::boot(builder.memory(grow), HOST, &Part::Input.bytes());
    status(booted.and_then(|mut session| {
        if with_requests {
            session.learn_requests()?;
        }
        SESSION.set(Some(session));
        Ok(0)
    }))
}

/// Answer the request, and give an exit status. Without a word it runs the image's own program.
#[unsafe(no_mangle)]
extern "C" fn answer() -> u8 {
    let (word, numbers, input) = (
        Part::Word.bytes(),
        Part::Numbers.bytes(),
        Part::Input.bytes(),
    );
    let cells = numbers.as_chunks().0.iter();
    let numbers: Vec<_> = cells.copied().map(i64::from_le_bytes).collect();
    status(SESSION.with_borrow_mut(|session| match session {
        None => Err(io::Error::other("no image has booted").into()),
        Some(session) if word.is_empty() => session.run(input),
        Some(session) => session.request(&String::from_utf8_lossy(&word), &numbers, input),
    }))
}

fn status(outcome: Result<u8, Error>) -> u8 {
    outcome.unwrap_or_else(|error| {
        writeln!(Stream::Errors, "{error}").ok();
        1
    })
}

#[derive(Clone, Copy)]
#[repr(u32)]
enum Part {
    Word,
    Numbers,
    Input,
}

impl Part {
    fn bytes(self) -> Vec<u8> {
        let mut bytes = vec![0; part_size(self)];
        // SAFETY: the worker writes as many bytes as it has just said.
        unsafe { copy_part(self, bytes.as_mut_ptr()) };
        bytes
    }
}

#[derive(Clone, Copy)]
#[repr(u32)]
enum Stream {
    Output,
    Errors,
}

impl Write for Stream {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        // SAFETY: the worker copies these bytes, and keeps no hold on them.
        unsafe { write(*self, bytes.as_ptr(), bytes.len()) };
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Pages added to the module's memory. They cost nothing until they are used, whereas the allocator
/// would write zeros over them all.
struct Grown(NonNull<[u8]>);

// SAFETY: it owns its bytes.
unsafe impl Send for Grown {}

// SAFETY: new pages are zeros, never move, and are not the allocator's, which grows its own.
unsafe impl Mapping for Grown {
    fn bytes(&mut self) -> NonNull<[u8]> {
        self.0
    }
}

fn grow(size: usize) -> io::Result<Box<dyn Mapping>> {
    const PAGE: usize = 1 << 16;
    // A refusal is `usize::MAX` pages, which is no address.
    let address = memory_grow::<0>(size.div_ceil(PAGE)).checked_mul(PAGE);
    let start = address.and_then(|address| NonNull::new(ptr::with_exposed_provenance_mut(address)));
    let start = start.ok_or(io::ErrorKind::OutOfMemory)?;
    Ok(Box::new(Grown(NonNull::slice_from_raw_parts(start, size))))
}
