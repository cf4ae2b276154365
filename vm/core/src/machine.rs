//! The state of one running system, and the checked operations that host words use on it.

use std::io;
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use glider_image::Code;
use glider_image::layout::{CELL, DATA_STACK, FLOAT_STACK, LOCALS_STACK, RETURN_STACK};

use crate::console::Console;
use crate::error::{Error, Throw};
use crate::heap::Heap;
use crate::imports::{Imports, Word};
use crate::memory::Memory;
use crate::program::kinds::Select;
use crate::program::{Program, Slot};
use crate::registers::{Event, FUEL, Pointers, Registers};
use crate::state::{StateKey, States};
use crate::streams::{Stream, Streams};

/// A host word takes one step for so many bytes of a string that it gets or gives.
pub(crate) const BYTES_PER_STEP: u64 = 64;

/// A row in a table of host words.
pub type HostWord = Word<Machine>;

/// Runs a slot, and perhaps those that follow. Its arguments are the interpreter's registers,
/// apart, so that they are passed in the processor's.
pub(crate) type Handler = fn(&mut Machine, i64, i64, i64, *const Slot, *mut u8);

/// The kinds of slot that the interpreter uses, and the handler of each, in their order.
pub(crate) struct DispatchTable {
    pub(crate) select: Select,
    pub(crate) handlers: &'static [Handler],
}

/// Another way to run code, beside the interpreter. It keeps what it knows under a [`StateKey`].
#[derive(Clone, Copy)]
pub struct Tier {
    /// How much fuel the interpreter is to get at a time.
    pub ration: fn(&mut Machine) -> u64,
    /// Called after refuelling, at the start of a definition or a loop. It may run the program on
    /// from there. Without an event, the interpreter is to go on.
    pub take_over: fn(&mut Machine) -> Option<Event>,
    /// The definitions from this index on are gone.
    pub forget: fn(&mut Machine, usize),
}

impl Tier {
    pub(crate) const NONE: Tier = Tier {
        ration: |_| FUEL,
        take_over: |_| None,
        forget: |_, _| {},
    };
}

/// Where a throw goes.
#[derive(Clone, Copy, Debug)]
pub struct CatchFrame {
    /// The stacks as they were at `catch` or `try`, without the top item.
    pub pointers: Pointers,
    /// The index of the instruction that gets the code.
    pub ip: usize,
}

/// What is kept of the throws so far. Rethrows do not count.
#[derive(Default)]
pub(crate) struct Throws {
    pub(crate) count: i64,
    /// The instruction that threw last.
    pub(crate) thrower: Option<usize>,
    /// The top of the return stack, as it was then.
    pub(crate) return_stack: Vec<u8>,
}

/// What a host word sees: the stacks, the memory and the output of the system that called it.
///
/// A host word that swaps it for another VM's machine aborts the process.
pub struct Machine {
    #[doc(hidden)]
    pub registers: Registers,
    pub(crate) memory: Memory,
    pub(crate) heap: Heap,
    pub(crate) program: Program,
    pub(crate) dispatch_table: DispatchTable,
    pub(crate) tier: Tier,
    pub(crate) imports: Imports<Machine>,
    pub(crate) catch_frames: Vec<CatchFrame>,
    /// An interrupt waits until there are so many catch frames.
    pub(crate) interruptible_depth: usize,
    pub(crate) throws: Throws,
    /// Why the run must end. No `catch` is asked.
    pub(crate) halt: Option<Error>,
    pub(crate) interrupt: Arc<AtomicBool>,
    pub(crate) console: Console,
    pub(crate) args: Vec<Vec<u8>>,
    pub(crate) streams: Streams,
    pub(crate) states: States,
}

impl Machine {
    /// Put a cell on the data stack.
    #[inline]
    pub fn push(&mut self, x: i64) -> Result<(), Throw> {
        if self.registers.pointers.sp <= DATA_STACK.start {
            return Err(Throw::STACK_OVERFLOW);
        }
        self.registers.pointers.sp -= CELL;
        self.set_cell(self.registers.pointers.sp, x)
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
        if self.registers.pointers.sp + size > DATA_STACK.end {
            return Err(Throw::STACK_UNDERFLOW);
        }
        let (cells, _) = self
            .memory
            .bytes(self.registers.pointers.sp, size)?
            .as_chunks();
        let items = std::array::from_fn(|n| i64::from_le_bytes(cells[N - 1 - n]));
        self.registers.pointers.sp += size;
        Ok(items)
    }

    /// Put a float on the float stack.
    #[inline]
    pub fn fpush(&mut self, r: f64) -> Result<(), Throw> {
        if self.registers.pointers.fp <= FLOAT_STACK.start {
            return Err(Throw::FLOAT_OVERFLOW);
        }
        self.registers.pointers.fp -= CELL;
        self.set_cell(self.registers.pointers.fp, r.to_bits() as i64)
    }

    /// Take the top float from the float stack.
    #[inline]
    pub fn fpop(&mut self) -> Result<f64, Throw> {
        if self.registers.pointers.fp >= FLOAT_STACK.end {
            return Err(Throw::FLOAT_UNDERFLOW);
        }
        self.registers.pointers.fp += CELL;
        Ok(f64::from_bits(
            self.cell(self.registers.pointers.fp - CELL)? as u64,
        ))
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
        self.charge_for(address, len)?;
        self.bytes(address, len)
    }

    /// Copy `bytes` to a new block and leave it `( -- c-addr u )`. Forth code may `free` it.
    pub fn push_bytes(&mut self, bytes: &[u8]) -> Result<(), Throw> {
        self.charge(bytes.len() as u64 / BYTES_PER_STEP)?;
        self.push_copy(bytes)
    }

    pub(crate) fn push_copy(&mut self, bytes: &[u8]) -> Result<(), Throw> {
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
        if steps <= self.registers.steps && !self.interrupt.load(Ordering::Relaxed) {
            self.registers.steps -= steps;
            return Ok(());
        }
        self.registers.fuel = self.registers.fuel.saturating_sub_unsigned(steps);
        if self.registers.fuel < 0 {
            self.refuel()
        } else {
            Ok(())
        }
    }

    /// Pay for the steps taken, get fuel for more, and notice an interrupt.
    #[cold]
    pub(crate) fn refuel(&mut self) -> Result<(), Throw> {
        let Some(left) = self.registers.steps.checked_add_signed(self.registers.fuel) else {
            self.registers.steps = 0;
            return Err(self.stop(Error::StepLimit));
        };
        self.registers.fuel = left.min((self.tier.ration)(self)) as i64;
        self.registers.steps = left - self.registers.fuel as u64;
        if self.interrupt.load(Ordering::Relaxed) && !self.holds_interrupts() {
            self.interrupt.store(false, Ordering::Relaxed);
            return Err(Throw::INTERRUPT);
        }
        Ok(())
    }
}

/// What Glider's own crates use besides. It is no part of the promised API.
#[doc(hidden)]
impl Machine {
    #[inline]
    pub fn cell(&self, address: i64) -> Result<i64, Throw> {
        let bytes = self.bytes(address, CELL)?.first_chunk();
        bytes
            .map(|&b| i64::from_le_bytes(b))
            .ok_or(Throw::INVALID_ADDRESS)
    }

    #[inline]
    pub fn set_cell(&mut self, address: i64, x: i64) -> Result<(), Throw> {
        self.bytes_mut(address, CELL)?
            .copy_from_slice(&x.to_le_bytes());
        Ok(())
    }

    /// Check a range of memory that a host word is about to go through, and count that work.
    #[inline]
    pub fn charge_for(&mut self, address: i64, len: i64) -> Result<(), Throw> {
        self.bytes(address, len)?;
        self.charge(len as u64 / BYTES_PER_STEP)
    }

    /// A new block of `size` bytes, with whatever they held before.
    #[inline]
    pub fn allocate(&mut self, size: i64) -> Option<i64> {
        self.heap.allocate(size, &mut self.registers.fuel)
    }

    /// Give a block back. False if none starts at `address`.
    #[inline]
    pub fn free(&mut self, address: i64) -> bool {
        self.heap.free(address)
    }

    /// The addresses in use on each stack.
    pub fn live_stacks(&self) -> [Range<i64>; 4] {
        let Pointers { sp, rp, lp, fp } = self.registers.pointers;
        [
            sp..DATA_STACK.end,
            rp..RETURN_STACK.end,
            lp..LOCALS_STACK.end,
            fp..FLOAT_STACK.end,
        ]
    }

    #[inline]
    pub fn memory(&self) -> &Memory {
        &self.memory
    }

    /// All of memory. [`Memory::range`] gives positions in it.
    #[inline]
    pub fn window_mut(&mut self) -> &mut [u8] {
        self.memory.window_mut()
    }

    pub fn heap(&self) -> &Heap {
        &self.heap
    }

    #[inline]
    pub fn code(&self) -> &Code {
        self.program.code()
    }

    /// The definition that `xt` names.
    pub fn entry(&self, xt: i64) -> Result<usize, Throw> {
        self.program.entry(self.cell(xt)?)
    }

    /// The instruction that a return cell names.
    #[inline]
    pub fn return_point(&self, cell: i64) -> Result<usize, Throw> {
        self.program.return_point(cell)
    }

    /// An extension's state, which is made at its first use.
    #[inline(always)]
    pub fn state<T: Default + Send + 'static>(&mut self, key: &StateKey<T>) -> &mut T {
        self.states.get(key)
    }

    /// Take a state out, so that it can be used together with the machine.
    #[inline(always)]
    pub fn take_state<T>(&mut self, key: &StateKey<T>) -> Option<Box<T>> {
        self.states.take(key)
    }

    #[inline(always)]
    pub fn put_state<T: Send + 'static>(&mut self, key: &StateKey<T>, state: Box<T>) {
        self.states.put(key, state);
    }

    pub fn console(&mut self) -> &mut Console {
        &mut self.console
    }

    /// Hand a stream to the program, and give its identifier.
    pub fn add_stream(&mut self, stream: impl Stream + 'static) -> Result<i64, Throw> {
        self.streams.add(Box::new(stream))
    }

    pub fn args(&self) -> &[Vec<u8>] {
        &self.args
    }

    pub fn is_sandboxed(&self) -> bool {
        self.imports.offer.sandbox
    }

    /// Whether an interrupt has to wait for one more `catch`.
    pub fn holds_interrupts(&self) -> bool {
        self.catch_frames.len() < self.interruptible_depth
    }

    /// The flag that is set when the program is to be interrupted.
    #[inline]
    pub fn interrupt(&self) -> &Arc<AtomicBool> {
        &self.interrupt
    }

    /// The names in the tables of host words that it booted with.
    pub fn offered_words(&self) -> Vec<&'static str> {
        self.imports.offer.names().collect()
    }

    /// Show the output so far.
    pub fn flush(&mut self) -> Result<(), Throw> {
        self.console
            .flush()
            .map_err(|error| self.output_failed(error))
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
