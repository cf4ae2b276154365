//! The state of one running system, and the checked operations that host words use on it.

use std::any::Any;
use std::io;
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use glider_image::layout::{CELL, DATA_STACK, FLOAT_STACK, LOCALS_STACK, RETURN_STACK};

use crate::console::Console;
use crate::error::{Error, Throw};
use crate::heap::Heap;
use crate::host::Imports;
use crate::interpreter::Program;
use crate::memory::Memory;
use crate::native::Tier;
use crate::run::Handler;

/// The address of the top item of each stack. Each is cell-aligned and within its stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
pub(crate) struct Pointers {
    pub(crate) sp: i64,
    pub(crate) rp: i64,
    pub(crate) lp: i64,
    pub(crate) fp: i64,
}

impl Pointers {
    pub(crate) const EMPTY: Pointers = Pointers {
        sp: DATA_STACK.end,
        rp: RETURN_STACK.end,
        lp: LOCALS_STACK.end,
        fp: FLOAT_STACK.end,
    };
}

/// What a host word sees: the stacks, the memory and the output of the system that called it.
///
/// A host word that swaps it for another VM's machine aborts the process.
pub struct Machine {
    pub(crate) pointers: Pointers,
    /// The index of the next instruction.
    pub(crate) ip: usize,
    /// Steps until the limit and the interrupt flag are next looked at.
    pub(crate) fuel: i64,
    /// Steps that may still be turned into fuel.
    pub(crate) steps: u64,
    pub(crate) memory: Memory,
    pub(crate) heap: Heap,
    pub(crate) program: Program,
    pub(crate) native: Tier,
    pub(crate) imports: Imports,
    pub(crate) handlers: Vec<Handler>,
    /// The instructions that were running at the last throw, innermost first.
    pub(crate) backtrace: Vec<usize>,
    /// How many throws there have been, not counting rethrows.
    pub(crate) throws: i64,
    /// Why the run must end. No `catch` is asked.
    pub(crate) halt: Option<Error>,
    pub(crate) interrupt: Arc<AtomicBool>,
    pub(crate) console: Console,
    pub(crate) args: Vec<Vec<u8>>,
    pub(crate) sandbox: bool,
    pub(crate) files_opened: u32,
    /// What the array kernels keep. They are called too often to look for it among the other states.
    pub(crate) vectors: Option<Box<crate::arrays::Store>>,
    pub(crate) circuit_compiler: Option<glider_image::circuit::Compiler>,
    pub(crate) states: Vec<Box<dyn Any + Send>>,
}

impl Machine {
    /// Put a cell on the data stack.
    #[inline]
    pub fn push(&mut self, x: i64) -> Result<(), Throw> {
        if self.pointers.sp <= DATA_STACK.start {
            return Err(Throw::STACK_OVERFLOW);
        }
        self.pointers.sp -= CELL;
        self.set_cell(self.pointers.sp, x)
    }

    /// Take the top cell from the data stack.
    #[inline]
    pub fn pop(&mut self) -> Result<i64, Throw> {
        self.take().map(|[x]| x)
    }

    /// Take `N` cells from the data stack, in the order of a stack comment.
    #[inline]
    pub fn take<const N: usize>(&mut self) -> Result<[i64; N], Throw> {
        let size = N as i64 * CELL;
        if self.pointers.sp + size > DATA_STACK.end {
            return Err(Throw::STACK_UNDERFLOW);
        }
        let (cells, _) = self.memory.bytes(self.pointers.sp, size)?.as_chunks();
        let items = std::array::from_fn(|n| i64::from_le_bytes(cells[N - 1 - n]));
        self.pointers.sp += size;
        Ok(items)
    }

    /// Put a float on the float stack.
    #[inline]
    pub fn fpush(&mut self, r: f64) -> Result<(), Throw> {
        if self.pointers.fp <= FLOAT_STACK.start {
            return Err(Throw::FLOAT_OVERFLOW);
        }
        self.pointers.fp -= CELL;
        self.set_cell(self.pointers.fp, r.to_bits() as i64)
    }

    /// Take the top float from the float stack.
    #[inline]
    pub fn fpop(&mut self) -> Result<f64, Throw> {
        if self.pointers.fp >= FLOAT_STACK.end {
            return Err(Throw::FLOAT_UNDERFLOW);
        }
        self.pointers.fp += CELL;
        Ok(f64::from_bits(self.cell(self.pointers.fp - CELL)? as u64))
    }

    /// The `len` bytes at `address`.
    #[inline]
    pub fn bytes(&self, address: i64, len: i64) -> Result<&[u8], Throw> {
        self.memory.bytes(address, len)
    }

    /// The `len` bytes at `address`, to be written.
    #[inline]
    pub fn bytes_mut(&mut self, address: i64, len: i64) -> Result<&mut [u8], Throw> {
        self.memory.bytes_mut(address, len)
    }

    /// Take a string `( c-addr u -- )` from the data stack.
    pub fn pop_bytes(&mut self) -> Result<&[u8], Throw> {
        let [address, len] = self.take()?;
        self.bytes(address, len)
    }

    /// Copy `bytes` to a new block and leave it `( -- c-addr u )`. Forth code may `free` it.
    pub fn push_bytes(&mut self, bytes: &[u8]) -> Result<(), Throw> {
        let len = bytes.len() as i64;
        let address = self.allocate(len).ok_or(Throw::OUT_OF_MEMORY)?;
        self.bytes_mut(address, len)?.copy_from_slice(bytes);
        self.push(address)?;
        self.push(len)
    }

    /// Write to the system's output.
    pub fn write(&mut self, bytes: &[u8]) -> Result<(), Throw> {
        let outcome = self.console.write(bytes);
        outcome.map_err(|error| self.output_failed(error))
    }

    /// Count work against the step limit, and notice an interrupt. Pass the error on.
    #[inline]
    pub fn charge(&mut self, steps: u64) -> Result<(), Throw> {
        // While it can, this leaves the fuel alone: the native tier samples where that runs out.
        if steps <= self.steps && !self.interrupt.load(Ordering::Relaxed) {
            self.steps -= steps;
            return Ok(());
        }
        self.fuel = self.fuel.saturating_sub_unsigned(steps);
        if self.fuel < 0 { self.refuel() } else { Ok(()) }
    }

    #[inline]
    pub(crate) fn cell(&self, address: i64) -> Result<i64, Throw> {
        let bytes = self.bytes(address, CELL)?.first_chunk();
        bytes
            .map(|&b| i64::from_le_bytes(b))
            .ok_or(Throw::INVALID_ADDRESS)
    }

    #[inline]
    pub(crate) fn set_cell(&mut self, address: i64, x: i64) -> Result<(), Throw> {
        self.bytes_mut(address, CELL)?
            .copy_from_slice(&x.to_le_bytes());
        Ok(())
    }

    /// A new block of `size` bytes, with whatever they held before.
    pub(crate) fn allocate(&mut self, size: i64) -> Option<i64> {
        self.heap.allocate(size)
    }

    /// Give a block back. False if none starts at `address`.
    pub(crate) fn free(&mut self, address: i64) -> bool {
        self.heap.free(address)
    }

    /// The addresses in use on the data, return and locals stacks.
    pub(crate) fn live_stacks(&self) -> [Range<i64>; 3] {
        let Pointers { sp, rp, lp, .. } = self.pointers;
        [
            sp..DATA_STACK.end,
            rp..RETURN_STACK.end,
            lp..LOCALS_STACK.end,
        ]
    }

    /// What a group of host words keeps between calls. It is not saved in images.
    pub(crate) fn state<T: Any + Default + Send>(&mut self) -> &mut T {
        let known = self.states.iter().position(|state| state.is::<T>());
        let index = known.unwrap_or_else(|| {
            self.states.push(Box::new(T::default()));
            self.states.len() - 1
        });
        self.states[index]
            .downcast_mut()
            .expect("the state was chosen by its type")
    }

    /// End the run for this reason. The caller passes the throw on.
    pub(crate) fn stop(&mut self, reason: Error) -> Throw {
        self.halt = Some(reason);
        Throw::INTERRUPT
    }

    /// A closed pipe ends the program; any other failure is the program's to handle.
    pub(crate) fn output_failed(&mut self, error: io::Error) -> Throw {
        match error.kind() {
            io::ErrorKind::BrokenPipe => self.stop(Error::Exit(0)),
            _ => error.into(),
        }
    }
}
