//! The handler of each kind of slot, and how one leads to the next.
//!
//! A superinstruction's handler is its parts' handlers in a row, so it cannot mean anything else,
//! and the compiler removes what the parts have in common.

use glider_image::Op;

use super::executor::Executor;
use super::reach::Reach;
use crate::machine::{DispatchTable, Handler, Machine};
use crate::program::Slot;
use crate::program::kinds::{Kind, select, with_kinds};
use crate::program::limits::THREADED;
use crate::registers::Event;

/// A handler that runs `$body` and goes on to the next slot. If the stacks cannot take the whole
/// `$run`, its first instruction runs alone, so that the fault comes where it belongs.
macro_rules! handler {
    ($r:ident $(, $run:expr)? => $body:expr) => {
        |machine, top, sp, rp, ip, base| {
            #[inline(always)]
            fn body($r: &mut Executor) -> Result<(), Event> {
                $body
            }
            let mut executor = Executor::from_arguments(machine, top, sp, rp, ip, base);
            $(if !executor.has_room(const { Reach::of($run) }) {
                std::hint::cold_path();
                return executor.dispatch_as(const { select($run[0], None, None, None) });
            })?
            let outcome = body(&mut executor);
            executor.go_on(outcome)
        }
    };
}

const UNPREPARED: Handler = handler!(r => r.machine.prepare(r.index()).map_err(Event::from));

const fn plain<const OPCODE: u8>() -> Handler {
    |machine, top, sp, rp, ip, base| {
        let mut executor = Executor::from_arguments(machine, top, sp, rp, ip, base);
        let outcome = executor.step::<OPCODE>();
        executor.go_on(outcome)
    }
}

macro_rules! handlers {
    (plain: $($op:ident)*; combined: $($($part:ident)+;)*) => {
        pub(crate) const PLAIN: DispatchTable = DispatchTable {
            select: |op, _, _, _| select(op, None, None, None),
            handlers: &[UNPREPARED, plain::<{ Op::Enter as u8 }>(), $(plain::<{ Op::$op as u8 }>(),)*],
        };
        pub(crate) const WITH_SUPERINSTRUCTIONS: DispatchTable = DispatchTable {
            select,
            handlers: &[
                UNPREPARED, plain::<{ Op::Enter as u8 }>(), $(plain::<{ Op::$op as u8 }>(),)*
                $(handler!(r, &[$(Op::$part),+] => { $(r.step::<{ Op::$part as u8 }>()?;)+ Ok(()) }),)*
            ],
        };
    };
}

with_kinds!(handlers);

impl Executor<'_> {
    /// Run the slot at the instruction pointer.
    #[inline(always)]
    pub(super) fn dispatch(self) {
        let kind = self.slot().kind;
        self.dispatch_as(kind)
    }

    /// Run that slot by the handler of `kind`, which must begin with the slot's instruction.
    #[allow(unsafe_code)]
    #[inline(always)]
    fn dispatch_as(self, kind: Kind) {
        // SAFETY: `kind` is zero or comes from the dispatch table's `select`, so it has a handler.
        let handler = unsafe {
            self.machine
                .dispatch_table
                .handlers
                .get_unchecked(usize::from(kind))
        };
        handler(self.machine, self.top, self.sp, self.rp, self.ip, self.base)
    }

    /// End a handler.
    #[inline(always)]
    fn go_on(self, outcome: Result<(), Event>) {
        if THREADED && outcome.is_ok() {
            return self.dispatch();
        }
        self.machine.program.event = outcome.err();
        pause(self.machine, self.top, self.sp, self.rp, self.ip, self.base)
    }
}

/// The last handler of every chain. Being out of line, it keeps the others short.
#[cold]
#[inline(never)]
fn pause(machine: &mut Machine, top: i64, sp: i64, rp: i64, ip: *const Slot, base: *mut u8) {
    Executor::from_arguments(machine, top, sp, rp, ip, base).store();
}
