//! The interpreter's copy of the registers, and the checked primitives that instructions are made of.
//!
//! Every `unsafe` block here rests on these invariants:
//!
//! 1. Each stack pointer is within its stack, and the stacks with the gaps between them are within
//!    memory. A primitive checks before it moves a pointer.
//! 2. `ip` points at one of the program's slots. Verified code never runs or branches off its
//!    definition, a target taken from data is checked, and a slot without code is not prepared.
//! 3. Memory and slots are mappings that never move.

#![allow(unsafe_code)]

use std::hint::cold_path;
use std::ops::Range;

use bytemuck::Pod;
use glider_image::layout;
use glider_image::layout::{CELL, CODE_BASE, DATA_STACK, FLOAT_STACK, LOCALS_STACK, RETURN_STACK};

use super::reach::Reach;
use crate::error::Throw;
use crate::machine::Machine;
use crate::program::Slot;
use crate::program::kinds::PLAIN_ENTER;
use crate::program::limits::{MAX_RETURNS, THREADED, host_stack};
use crate::registers::{Event, HOST_RETURN, Pointers};

const _: () = assert!(
    cfg!(target_endian = "little"),
    "memory is read in the host's byte order"
);

type Checked<T = ()> = Result<T, Throw>;

#[inline(always)]
fn ensure(condition: bool, otherwise: Throw) -> Checked {
    if condition {
        return Ok(());
    }
    cold_path();
    Err(otherwise)
}

/// The busiest parts of the machine's state, copied out so that they can live in CPU registers.
pub(super) struct Executor<'a> {
    pub(super) machine: &'a mut Machine,
    /// The top of the data stack. Its cell in memory, at `sp`, is out of date.
    pub(super) top: i64,
    pub(super) sp: i64,
    pub(super) rp: i64,
    pub(super) ip: *const Slot,
    pub(super) base: *mut u8,
}

impl<'a> Executor<'a> {
    #[inline(always)]
    pub(super) fn load(machine: &'a mut Machine) -> Self {
        let slots = machine.program.slots();
        let ip = slots
            .as_ptr()
            .wrapping_add(machine.registers.ip.min(slots.len() - 1));
        let base = machine.memory.base();
        let mut executor = Executor::from_arguments(machine, 0, 0, 0, ip, base);
        executor.load_stacks();
        executor
    }

    /// What [`Executor::dispatch`] passed to a handler.
    #[inline(always)]
    pub(super) fn from_arguments(
        machine: &'a mut Machine,
        top: i64,
        sp: i64,
        rp: i64,
        ip: *const Slot,
        base: *mut u8,
    ) -> Self {
        Executor {
            machine,
            top,
            sp,
            rp,
            ip,
            base,
        }
    }

    #[inline(always)]
    pub(super) fn has_room(&self, [data, returns]: [Reach; 2]) -> bool {
        data.fits(self.sp, DATA_STACK) && returns.fits(self.rp, RETURN_STACK)
    }

    #[inline(always)]
    fn pointers(&mut self) -> &mut Pointers {
        &mut self.machine.registers.pointers
    }

    #[inline(always)]
    fn load_stacks(&mut self) {
        (self.sp, self.rp) = (self.pointers().sp, self.pointers().rp);
        self.top = self.stacked(self.sp);
    }

    /// Bring the machine up to date.
    #[inline(always)]
    pub(super) fn store(&mut self) {
        self.set_stacked(self.sp, self.top);
        (self.pointers().sp, self.pointers().rp) = (self.sp, self.rp);
        self.machine.registers.ip = self.index();
    }

    /// Let safe code work on the whole machine.
    #[inline(always)]
    pub(super) fn outside(&mut self, action: impl FnOnce(&mut Machine) -> Checked) -> Checked {
        self.store();
        let outcome = action(self.machine);
        self.load_stacks();
        outcome
    }

    #[inline(always)]
    fn at<T>(&self, address: i64) -> *mut T {
        self.base.wrapping_add(address as usize).cast()
    }

    #[inline(always)]
    fn stacked(&self, address: i64) -> i64 {
        // SAFETY: callers pass a stack pointer, or an address that they checked against one (1).
        unsafe { self.at::<i64>(address).read() }
    }

    #[inline(always)]
    fn set_stacked(&mut self, address: i64, x: i64) {
        // SAFETY: as for `stacked`.
        unsafe { self.at::<i64>(address).write(x) }
    }

    // Memory.

    #[inline(always)]
    fn locate<T>(&self, address: i64) -> Checked<*mut T> {
        let limits = &self.machine.program.limits;
        let last = match size_of::<T>() as u64 {
            8 => limits.last_cell,
            size => limits.last_byte - (size - 1),
        };
        let offset = address.wrapping_sub(limits.low) as u64;
        ensure(offset <= last, Throw::INVALID_ADDRESS).map(|()| self.at(address))
    }

    #[inline(always)]
    pub(super) fn read<T: Pod>(&self, address: i64) -> Checked<T> {
        // SAFETY: `locate` checked the range, and any bytes are a `T`.
        Ok(unsafe { self.locate::<T>(address)?.read_unaligned() })
    }

    /// Write `x`, and give no results.
    #[inline(always)]
    pub(super) fn write<T: Pod>(&mut self, address: i64, x: T) -> Checked<[i64; 0]> {
        // SAFETY: as for `read`.
        unsafe { self.locate::<T>(address)?.write_unaligned(x) };
        Ok([])
    }

    // The data stack.

    /// Replace the top `IN` items by the `OUT` items that `action` makes of them.
    /// If anything fails, the stack stays as it was.
    #[inline(always)]
    pub(super) fn apply<const IN: usize, const OUT: usize>(
        &mut self,
        action: impl FnOnce(&mut Self, [i64; IN]) -> Checked<[i64; OUT]>,
    ) -> Checked {
        let (taken, given) = (IN as i64 * CELL, OUT as i64 * CELL);
        let (highest, lowest) = (DATA_STACK.end - taken, DATA_STACK.start + given - taken);
        ensure(IN == 0 || self.sp <= highest, Throw::STACK_UNDERFLOW)?;
        ensure(OUT <= IN || self.sp >= lowest, Throw::STACK_OVERFLOW)?;
        let mut inputs = [self.top; IN];
        for n in 1..IN {
            inputs[IN - 1 - n] = self.stacked(self.sp + n as i64 * CELL);
        }
        let outputs = action(self, inputs)?;
        if IN == 0 {
            self.set_stacked(self.sp, self.top);
        }
        self.sp += taken - given;
        for n in 1..OUT {
            self.set_stacked(self.sp + n as i64 * CELL, outputs[OUT - 1 - n]);
        }
        let top = outputs.last().copied();
        self.top = top.unwrap_or_else(|| self.stacked(self.sp));
        Ok(())
    }

    #[inline(always)]
    pub(super) fn push(&mut self, x: i64) -> Checked {
        self.apply(|_, []| Ok([x]))
    }

    #[inline(always)]
    pub(super) fn take<const N: usize>(&mut self) -> Checked<[i64; N]> {
        let mut items = [0; N];
        self.apply(|_, inputs| {
            items = inputs;
            Ok([])
        })?;
        Ok(items)
    }

    /// The item `depth` places below the second.
    #[inline(always)]
    pub(super) fn below(&self, depth: i64) -> Checked<i64> {
        let items = (DATA_STACK.end - self.sp) / CELL;
        let is_there = items > 0 && (depth as u64) < items as u64 - 1;
        ensure(is_there, Throw::STACK_UNDERFLOW)?;
        Ok(self.stacked(self.sp + (depth + 1) * CELL))
    }

    #[inline(always)]
    pub(super) fn set_sp(&mut self, address: i64) -> Checked {
        self.sp = within(DATA_STACK, address, Throw::STACK_OVERFLOW)?;
        self.top = self.stacked(self.sp);
        Ok(())
    }

    // The return stack.

    #[inline(always)]
    pub(super) fn rpush<const N: usize>(&mut self, items: [i64; N]) -> Checked {
        let lowest = RETURN_STACK.start + N as i64 * CELL;
        ensure(self.rp >= lowest, Throw::RETURN_OVERFLOW)?;
        for x in items {
            self.rp -= CELL;
            self.set_stacked(self.rp, x);
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn rpick(&self, depth: u32) -> Checked<i64> {
        let offset = i64::from(depth) * CELL;
        ensure(self.rp < RETURN_STACK.end - offset, Throw::RETURN_UNDERFLOW)?;
        Ok(self.stacked(self.rp + offset))
    }

    #[inline(always)]
    pub(super) fn rdrop(&mut self, count: u32) -> Checked {
        let size = i64::from(count) * CELL;
        ensure(self.rp <= RETURN_STACK.end - size, Throw::RETURN_UNDERFLOW)?;
        self.rp += size;
        Ok(())
    }

    /// Add to a loop's index, and give its old distance from the limit.
    #[inline(always)]
    pub(super) fn count(&mut self, step: i64) -> Checked<i64> {
        let limit = self.rpick(1)?;
        let index = self.stacked(self.rp);
        self.set_stacked(self.rp, index.wrapping_add(step));
        Ok(index.wrapping_sub(limit))
    }

    #[inline(always)]
    pub(super) fn set_rp(&mut self, address: i64) -> Checked {
        self.rp = within(RETURN_STACK, address, Throw::RETURN_OVERFLOW)?;
        Ok(())
    }

    // Locals. A program that plays with return addresses can leave `lp` at the wrong frame.

    #[inline(always)]
    pub(super) fn make_frame(&mut self, slots: i32) -> Checked {
        let end = self.pointers().lp;
        let start = end - i64::from(slots) * CELL;
        ensure(start >= LOCALS_STACK.start, Throw::RETURN_OVERFLOW)?;
        self.pointers().lp = start;
        let mut address = start;
        while address < end {
            // SAFETY: the frame is on the stack (1). A volatile write is not turned into `memset`.
            unsafe { self.at::<i64>(address).write_volatile(0) };
            address += CELL;
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn drop_frame(&mut self, slots: i32) -> Checked {
        let end = self.pointers().lp + i64::from(slots) * CELL;
        ensure(end <= LOCALS_STACK.end, Throw::RETURN_UNDERFLOW)?;
        self.pointers().lp = end;
        Ok(())
    }

    /// The address of the local that the operand names. It is in memory whatever `lp` is, because
    /// the largest frame is smaller than the float stack, which lies above.
    #[inline(always)]
    pub(super) fn local_address(&self) -> i64 {
        self.machine.registers.pointers.lp + i64::from(self.operand()) * CELL
    }

    #[inline(always)]
    pub(super) fn local(&self) -> i64 {
        self.stacked(self.local_address())
    }

    #[inline(always)]
    pub(super) fn set_local(&mut self, x: i64) {
        self.set_stacked(self.local_address(), x);
    }

    // The float stack.

    /// Replace the top `IN` floats by the `OUT` floats that `action` makes of them.
    #[inline(always)]
    pub(super) fn floats<const IN: usize, const OUT: usize>(
        &mut self,
        action: impl FnOnce(&mut Self, [f64; IN]) -> Checked<[f64; OUT]>,
    ) -> Checked {
        let floor = self.pointers().fp + IN as i64 * CELL;
        let fp = floor - OUT as i64 * CELL;
        ensure(IN == 0 || floor <= FLOAT_STACK.end, Throw::FLOAT_UNDERFLOW)?;
        ensure(OUT <= IN || fp >= FLOAT_STACK.start, Throw::FLOAT_OVERFLOW)?;
        let address = |n: usize| floor - (n as i64 + 1) * CELL;
        let inputs = std::array::from_fn(|n| f64::from_bits(self.stacked(address(n)) as u64));
        for (n, r) in action(self, inputs)?.into_iter().enumerate() {
            self.set_stacked(address(n), r.to_bits() as i64);
        }
        self.pointers().fp = fp;
        Ok(())
    }

    #[inline(always)]
    pub(super) fn set_fp(&mut self, address: i64) -> Checked {
        self.pointers().fp = within(FLOAT_STACK, address, Throw::FLOAT_OVERFLOW)?;
        Ok(())
    }

    // Control.

    #[inline(always)]
    pub(super) fn slot(&self) -> &Slot {
        // SAFETY: invariant 2.
        unsafe { &*self.ip }
    }

    #[inline(always)]
    fn slots(&self) -> *const Slot {
        self.machine.program.first_slot()
    }

    #[inline(always)]
    pub(super) fn operand(&self) -> i32 {
        self.slot().operand
    }

    #[inline(always)]
    pub(super) fn index(&self) -> usize {
        (self.ip.addr() - self.slots().addr()) / size_of::<Slot>()
    }

    #[inline(always)]
    pub(super) fn advance(&mut self) {
        self.ip = self.ip.wrapping_add(1);
    }

    #[inline(always)]
    fn burn_fuel(&mut self) -> Result<(), Event> {
        self.machine.registers.fuel -= 1;
        if self.machine.registers.fuel < 0
            || THREADED && host_stack() < self.machine.program.limits.host_stack_floor
        {
            cold_path();
            return Err(Event::OutOfFuel);
        }
        Ok(())
    }

    /// Follow this instruction's offset, or go on to the next instruction.
    #[inline(always)]
    pub(super) fn branch_if(&mut self, is_taken: bool) -> Result<(), Event> {
        if !is_taken {
            self.advance();
            return Ok(());
        }
        let offset = self.operand();
        self.ip = self.ip.wrapping_offset(offset as isize);
        if offset <= 0 {
            self.burn_fuel()
        } else {
            Ok(())
        }
    }

    /// Go to the definition at `target`, which verified code or [`Executor::entry`] gave.
    #[inline(always)]
    pub(super) fn jump(&mut self, target: usize) -> Result<(), Event> {
        self.ip = self.slots().wrapping_add(target);
        self.burn_fuel()?;
        if self.slot().kind == PLAIN_ENTER {
            self.advance();
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn call(&mut self, target: usize) -> Result<(), Event> {
        self.rpush([CODE_BASE + self.index() as i64 + 1])?;
        self.jump(target)
    }

    /// The definition that `xt` names.
    #[inline(always)]
    pub(super) fn entry(&self, xt: i64) -> Checked<usize> {
        self.machine.program.entry(self.read(xt)?)
    }

    /// Go to the return point on top of the return stack.
    #[inline(always)]
    pub(super) fn leave(&mut self) -> Result<(), Event> {
        let cell = self.rpick(0)?;
        let index = layout::to_index(cell.wrapping_sub(CODE_BASE));
        let target = self.slots().wrapping_add(index);
        // SAFETY: prepared slots exist.
        if index >= self.machine.program.prepared_end || unsafe { (*target).is_return_point } == 0 {
            cold_path();
            if cell == HOST_RETURN {
                return Err(Event::Returned);
            }
            self.machine.program.return_point(cell)?;
        }
        self.rp += CELL;
        self.ip = target;
        self.machine.program.limits.returns_left -= 1;
        if self.machine.program.limits.returns_left < 0 {
            cold_path();
            self.machine.registers.fuel = -MAX_RETURNS;
            return Err(Event::OutOfFuel);
        }
        Ok(())
    }
}

/// Check a new value for the pointer of `stack`. The code for an underflow follows that for an overflow.
fn within(stack: Range<i64>, address: i64, overflow: Throw) -> Checked<i64> {
    ensure(address >= stack.start, overflow)?;
    ensure(address <= stack.end, Throw(overflow.0 - 1))?;
    ensure(address % CELL == 0, Throw::INVALID_ADDRESS)?;
    Ok(address)
}
