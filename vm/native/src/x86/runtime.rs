//! Executable memory, and the routines that lead into and out of native code.
//!
//! One mapping holds code, then its stack, then the routines' [`Context`], then a table with the entry of each
//! definition that native code may call. Every `unsafe` block here rests on these invariants:
//!
//! 1. A page of code is writable or executable, never both, and changes only while no native code
//!    runs: compiling happens in the run loop, which no host word calls.
//! 2. Translated code touches only the context, the table, the machine's pointers and fuel, and
//!    addresses that it has checked against the machine's memory, which never moves.
//! 3. A table entry is zero, `cold_call`, or the call entry of the definition with that index.
//! 4. No handler in the context outlasts the native call that set it, nor does an open write buffer.

#![allow(unsafe_code)]

use std::io;
use std::mem::offset_of;
use std::ops::Range;

use glider_image::layout::{CELL, MAX_CODE};
use memmap2::{MmapOptions, MmapRaw};
use rustix::mm::{MprotectFlags, mprotect};

use super::assembler::{Assembler, Label};
use super::encode::asm;
use super::handlers::{Handler, MAX_HANDLERS};
use super::operands::{self, Class, Cond, POINTERS, Reg, RegisterFile, SCRATCH, TOP, XMM};
use crate::services::{self, Exchange};
use glider_core::Machine;
use glider_core::seams::{FUEL, Pointers, THROW_STEPS};

const PAGE: usize = 4096;
/// The room for code.
pub const CODE_SIZE: usize = 1 << 25;
const CONTEXT_SIZE: usize = size_of::<Context>().next_multiple_of(PAGE);
const CODE_ALIGNMENT: usize = 32;
/// Native code has a stack of its own, so a small thread will do. Calls that take more of it than
/// `CALL_ROOM` are cut short at the next refuelling. The rest is for those until then, and for signals.
const STACK_SIZE: usize = 1 << 20;
const CALL_ROOM: i32 = 1 << 16;
/// Where the parts of the mapping start.
const CONTEXT: usize = CODE_SIZE + STACK_SIZE;
const TABLE: usize = CONTEXT + CONTEXT_SIZE;

const RETURNED: i64 = -1;
const COLD_CALL: i64 = -2;
const STOPPED: i64 = -3;

/// How native code ended.
pub enum Outcome {
    /// By the deopt with this number.
    Deopt(usize),
    /// The `exit` with this index took a return cell that no native caller knew.
    Returned(usize),
    /// The definition with this index was called, and has no native code.
    ColdCall(usize),
    /// After a host word, which left the machine up to date.
    Stopped,
}

#[repr(C)]
struct Context {
    /// The registers as native code left them.
    regs: RegisterFile,
    machine: *mut Machine,
    interrupt: *const bool,
    /// The host's stack pointer. Services run there.
    stack_top: usize,
    stack_limit: usize,
    newest_handler: *const Handler,
    exchange: Exchange,
    handlers: [Handler; MAX_HANDLERS],
}

/// The host addresses that translated code refers to.
#[derive(Default)]
pub struct Routines {
    enter: usize,
    /// Leaves by the deopt whose number is in `rax`.
    pub deopt: usize,
    /// Stands in for the definition whose index is in `rax`.
    pub cold_call: usize,
    /// Only returns.
    pub pass_return: usize,
    /// Returns from all native calls at once.
    pub return_all: usize,
    /// Gets fuel, or sets the sign flag.
    pub refuel: usize,
    /// Calls the host word whose index is in `esi`, for the instruction whose index is in `edx`.
    pub host: usize,
    /// Each takes the code on top of the data stack to the newest handler. `throw` first records a
    /// backtrace from the instruction whose index is in `esi`.
    pub throw: usize,
    pub rethrow: usize,

    context: usize,
    pub table_length: usize,
}

impl Routines {
    pub fn table_slot(&self, index: usize) -> usize {
        self.context + CONTEXT_SIZE + index * size_of::<usize>()
    }

    pub fn machine(&self) -> usize {
        self.context + offset_of!(Context, machine)
    }

    pub fn host_stack(&self) -> usize {
        self.context + offset_of!(Context, stack_top)
    }

    /// Where a register is saved.
    pub fn saved(&self, reg: Reg) -> usize {
        saved(self.context, reg)
    }

    pub fn exchange(&self) -> usize {
        self.context + offset_of!(Context, exchange)
    }

    pub fn output(&self, n: usize) -> usize {
        self.exchange() + offset_of!(Exchange, outputs) + n * size_of::<i64>()
    }

    pub fn write_buffer(&self) -> usize {
        self.exchange() + offset_of!(Exchange, write_buffer)
    }

    pub fn newest_handler(&self) -> usize {
        self.context + offset_of!(Context, newest_handler)
    }

    pub fn last_handler(&self) -> usize {
        self.context + offset_of!(Context, handlers) + (MAX_HANDLERS - 1) * size_of::<Handler>()
    }
}

fn saved(context: usize, reg: Reg) -> usize {
    context + offset_of!(Context, regs) + usize::from(reg) * size_of::<i64>()
}

pub struct Runtime {
    mapping: MmapRaw,
    pub routines: Routines,
    /// The part of the room for code that translations take.
    used: Range<usize>,
}

impl Runtime {
    pub fn new() -> io::Result<Runtime> {
        let size = TABLE + MAX_CODE * size_of::<usize>();
        let mapping = MmapRaw::from(MmapOptions::new().len(size).no_reserve_swap().map_anon()?);
        let context = mapping.as_ptr().expose_provenance() + CONTEXT;
        let mut runtime = Runtime {
            mapping,
            routines: Routines::default(),
            used: 0..0,
        };
        let (routines, code) = assemble_routines(runtime.next_address(), context);
        runtime.append(&code)?;
        (runtime.routines, runtime.used.start) = (routines, runtime.used.end);
        Ok(runtime)
    }

    /// Where the next code will lie.
    pub fn next_address(&self) -> usize {
        self.mapping.as_ptr().addr() + self.used.end
    }

    pub fn offset(&self, address: usize) -> u32 {
        (address - self.mapping.as_ptr().addr()) as u32
    }

    pub fn code_size(&self) -> usize {
        self.used.len()
    }

    pub fn append(&mut self, code: &[u8]) -> io::Result<()> {
        let (start, end) = (self.used.end, self.used.end + code.len());
        if end > CODE_SIZE {
            return Err(io::ErrorKind::OutOfMemory.into());
        }
        let pages = start / PAGE * PAGE..end.next_multiple_of(PAGE);
        let base = self.mapping.as_mut_ptr();
        // SAFETY: the pages are in the room for code, and none of it runs now (1).
        unsafe {
            let protect = |flags| {
                mprotect(
                    base.add(pages.start).cast(),
                    pages.len(),
                    MprotectFlags::READ | flags,
                )
            };
            protect(MprotectFlags::WRITE)?;
            base.add(start)
                .copy_from_nonoverlapping(code.as_ptr(), code.len());
            protect(MprotectFlags::EXEC)?;
        }
        self.used.end = end.next_multiple_of(CODE_ALIGNMENT);
        Ok(())
    }

    /// Give up all translations. The table must no longer lead to any.
    pub fn clear(&mut self) {
        self.used.end = self.used.start;
    }

    /// Say where calls of the definition at `index` go.
    ///
    /// # Safety
    ///
    /// Native code jumps to `address`, so it must be one that (3) allows, in this runtime. It may be
    /// zero only if no live translation calls the definition.
    pub unsafe fn set_entry(&mut self, index: usize, address: usize) {
        assert!(index < MAX_CODE);
        let table = self
            .mapping
            .as_mut_ptr()
            .wrapping_add(TABLE)
            .cast::<usize>();
        // SAFETY: the table has an entry for every possible instruction.
        unsafe { table.add(index).write(address) }
    }

    /// What is needed to run this runtime's code while the machine that owns it is lent out.
    pub fn entry_point(&self, offset: u32) -> EntryPoint {
        EntryPoint {
            entry: self.mapping.as_ptr().addr() + offset as usize,
            enter: self.routines.enter,
            context: self.mapping.as_mut_ptr().wrapping_add(CONTEXT).cast(),
        }
    }
}

pub struct EntryPoint {
    entry: usize,
    enter: usize,
    context: *mut Context,
}

impl EntryPoint {
    /// Run from the entry, and give the registers as native code left them.
    ///
    /// # Safety
    ///
    /// The runtime must outlive the call. A live translation of this machine's code must have given
    /// the entry for its instruction pointer, and the return stack must not be empty.
    pub unsafe fn run(self, machine: &mut Machine) -> (Outcome, RegisterFile) {
        type Enter = unsafe extern "sysv64" fn(*mut Machine, usize, *mut u8) -> i64;
        let base = machine.memory().base();
        // SAFETY: `enter` was assembled for this signature, and the code keeps to (2).
        let (code, regs) = unsafe {
            let handlers = (&raw mut (*self.context).handlers).cast::<Handler>();
            handlers.write(Handler::first(machine));
            (*self.context).newest_handler = handlers;
            (*self.context).interrupt = machine.interrupt().as_ptr();
            let enter = std::mem::transmute::<usize, Enter>(self.enter);
            let code = enter(machine, self.entry, base);
            let context = &mut *self.context;
            context.exchange.write_buffer.close(machine);
            let count = context.newest_handler.offset_from_unsigned(handlers);
            let frames = context.handlers[1..=count].iter().map(Handler::frame);
            machine.catch_frames().extend(frames);
            (code, context.regs)
        };
        let index = regs[usize::from(SCRATCH)] as usize;
        let outcome = match code {
            RETURNED => Outcome::Returned(index),
            COLD_CALL => Outcome::ColdCall(index),
            STOPPED => Outcome::Stopped,
            number => Outcome::Deopt(number as usize),
        };
        (outcome, regs)
    }
}

/// Bring the machine up to date from the registers at a call or a return.
pub fn leave_call(machine: &mut Machine, regs: &RegisterFile) {
    let get = |reg: Reg| regs[usize::from(reg)];
    machine.registers.pointers = Pointers::new(POINTERS.map(get));
    machine.registers.fuel = get(operands::FUEL);
    let written = machine.set_cell(get(POINTERS[0]), get(TOP));
    debug_assert_eq!(written, Ok(()), "stacks are in memory");
}

const SP: i32 = offset_of!(Machine, registers.pointers) as i32;
const RP: i32 = SP + CELL as i32;
const LP: i32 = RP + CELL as i32;
const FP: i32 = LP + CELL as i32;
const IP: i32 = offset_of!(Machine, registers.ip) as i32;
pub const PAID: i32 = offset_of!(Machine, registers.fuel) as i32;
const STEPS: i32 = offset_of!(Machine, registers.steps) as i32;

/// Assemble an instruction whose `[rip]` stands for a field of the context.
macro_rules! with_field {
    ($this:ident . $($field:ident).+; $($text:tt)*) => {
        $this.code.relative($this.context + offset_of!(Context, $($field).+), |code| asm!(code; $($text)*))
    };
}

struct Assembly {
    code: Assembler,
    context: usize,
}

fn assemble_routines(origin: usize, context: usize) -> (Routines, Vec<u8>) {
    let mut assembly = Assembly {
        code: Assembler::new(),
        context,
    };
    let deopt = assembly.save_floats();
    let leave = assembly.leave();
    let enter = assembly.enter();
    let return_all = assembly.depart(RETURNED, leave);
    let cold_call = assembly.depart(COLD_CALL, leave);
    let stopped = assembly.depart(STOPPED, leave);
    let (refuel, pass_return) = assembly.refuel();
    let host = assembly.host(stopped);
    let (throw, rethrow) = assembly.throw();
    let linked = assembly.code.link(origin);
    let routines = Routines {
        enter: linked.address(enter),
        deopt: linked.address(deopt),
        cold_call: linked.address(cold_call),
        pass_return: linked.address(pass_return),
        refuel: linked.address(refuel),
        return_all: linked.address(return_all),
        host: linked.address(host),
        throw: linked.address(throw),
        rethrow: linked.address(rethrow),
        context,
        table_length: MAX_CODE,
    };
    (routines, linked.bytes)
}

impl Assembly {
    fn begin(&mut self) -> Label {
        let label = self.code.label();
        self.code.bind(label);
        label
    }

    /// Runs on into the next routine when native code returns.
    fn enter(&mut self) -> Label {
        let label = self.begin();
        asm!(self.code; push rbx; push rbp; push r12; push r13; push r14; push r15);
        with_field!(self.machine; mov [rip], rdi);
        with_field!(self.stack_top; mov [rip], rsp);
        with_field!(self.regs; lea rsp, [rip]);
        asm!(self.code; lea rax, [rsp - CALL_ROOM]);
        with_field!(self.stack_limit; mov [rip], rax);
        asm!(self.code
            ; mov r15, rdx
            ; mov rbx, [rdi + SP]
            ; mov rbp, [rdi + RP]
            ; mov r14, [rdi + LP]
            ; mov r12, [rdi + FP]
            ; mov r13, [rdi + PAID]
            ; mov rdi, [r15 + rbx]
            ; call rsi
        );
        label
    }

    /// Runs on into the next routine.
    fn save_floats(&mut self) -> Label {
        let label = self.begin();
        for reg in Class::Float.items() {
            self.code.store_at(saved(self.context, reg), reg);
        }
        label
    }

    fn leave(&mut self) -> Label {
        let label = self.begin();
        for reg in SCRATCH + 1..XMM {
            self.code.store_at(saved(self.context, reg), reg);
        }
        with_field!(self.stack_top; mov rsp, [rip]);
        asm!(self.code; pop r15; pop r14; pop r13; pop r12; pop rbp; pop rbx; ret);
        label
    }

    fn depart(&mut self, outcome: i64, leave: Label) -> Label {
        let label = self.begin();
        with_field!(self.regs; mov [rip], rax);
        self.code.constant(SCRATCH, outcome);
        self.code.jump(leave);
        label
    }

    /// The routine, and its `ret`. It does only the easy case of the machine's own refuelling.
    fn refuel(&mut self) -> (Label, Label) {
        let (label, done) = (self.begin(), self.code.label());
        with_field!(self.stack_limit; cmp rsp, [rip]);
        self.code.jump_if(Cond::Below, done);
        with_field!(self.interrupt; mov rax, [rip]);
        asm!(self.code; cmp BYTE [rax], 0);
        self.code.jump_if(Cond::NotEqual, done);
        with_field!(self.machine; mov rax, [rip]);
        asm!(self.code; cmp QWORD [rax + STEPS], FUEL as i32);
        self.code.jump_if(Cond::Below, done);
        asm!(self.code; sub QWORD [rax + STEPS], FUEL as i32; add r13, FUEL as i32);
        self.code.bind(done);
        asm!(self.code; test r13, r13);
        let ret = self.begin();
        asm!(self.code; ret);
        (label, ret)
    }

    fn host(&mut self, stopped: Label) -> Label {
        let label = self.begin();
        with_field!(self.machine; mov rdi, [rip]);
        asm!(self.code
            ; mov [rdi + SP], rbx
            ; mov [rdi + RP], rbp
            ; mov [rdi + LP], r14
            ; mov [rdi + FP], r12
            ; mov [rdi + PAID], r13
            ; mov [rdi + IP], rdx
            ; mov rbx, rsp
        );
        with_field!(self.exchange.write_buffer; lea rdx, [rip]);
        with_field!(self.stack_top; mov rsp, [rip]);
        asm!(self.code
            ; and rsp, -16
            ; mov rax, QWORD services::call_host as *const () as i64
            ; call rax
            ; mov rsp, rbx
            ; test al, al
        );
        self.code.jump_if(Cond::Equal, stopped);
        with_field!(self.stack_limit; cmp rsp, [rip]);
        self.code.jump_if(Cond::Below, stopped);
        with_field!(self.machine; mov rdi, [rip]);
        asm!(self.code; mov rbx, [rdi + SP]; mov r12, [rdi + FP]; mov r13, [rdi + PAID]; ret);
        label
    }

    /// The routines for `throw` and for `rethrow`.
    fn throw(&mut self) -> (Label, Label) {
        let throw = self.begin();
        asm!(self.code; mov rbx, rdi; mov rdx, rbp);
        with_field!(self.stack_top; mov rsp, [rip]);
        with_field!(self.machine; mov rdi, [rip]);
        asm!(self.code
            ; and rsp, -16
            ; mov rax, QWORD services::record_backtrace as *const () as i64
            ; call rax
            ; mov rdi, rbx
        );
        let rethrow = self.begin();
        with_field!(self.newest_handler; mov rax, [rip]);
        asm!(self.code; lea rcx, [rax - Handler::SIZE]);
        with_field!(self.newest_handler; mov [rip], rcx);
        for (offset, pointer) in (Handler::POINTERS..).step_by(CELL as usize).zip(POINTERS) {
            asm!(self.code; mov Rq(pointer), [rax + offset]);
        }
        asm!(self.code
            ; sub rbx, CELL as i32
            ; sub r13, THROW_STEPS as i32
            ; mov rsp, [rax + Handler::HOST_STACK]
            ; jmp QWORD [rax + Handler::LANDING]
        );
        (throw, rethrow)
    }
}
