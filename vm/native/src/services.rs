//! The work that native code hands to Rust.

use std::any::Any;
use std::panic::{self, AssertUnwindSafe};

use glider_core::seams::StateKey;
use glider_core::seams::direct::{self, FLOAT_FUNCTIONS, FloatFunction};
use glider_core::{Machine, Throw};
use glider_image::{Effect, Instr, Op};

use crate::write_buffer::WriteBuffer;

/// Why the native code that is running may not go on.
pub static STOP: StateKey<Option<Stop>> = StateKey::new();

/// Why native code may not go on after a service.
pub enum Stop {
    Throw(Throw),
    /// The code that called may be gone.
    CodeRemoved,
    /// A panic cannot unwind through native code, so it is carried round it.
    Panic(Box<dyn Any + Send>),
}

/// Run `action`. If it fails, say why under [`STOP`].
#[inline(always)]
fn attempt<T>(
    machine: &mut Machine,
    action: impl FnOnce(&mut Machine) -> Result<T, Throw>,
) -> Option<T> {
    let stop = match panic::catch_unwind(AssertUnwindSafe(|| action(machine))) {
        Ok(Ok(result)) => return Some(result),
        Ok(Err(throw)) => Stop::Throw(throw),
        Err(payload) => Stop::Panic(payload),
    };
    note(machine, stop);
    None
}

#[cold]
fn note(machine: &mut Machine, stop: Stop) {
    *machine.state(&STOP) = Some(stop);
}

/// Call any host word, with the machine up to date. Tells whether native code may go on.
pub extern "sysv64" fn call_host(
    machine: &mut Machine,
    index: u32,
    write_buffer: &mut WriteBuffer,
) -> bool {
    write_buffer.close(machine);
    attempt(machine, |machine| machine.call_host(index as usize));
    machine.state(&STOP).is_none()
}

pub extern "sysv64" fn record_backtrace(machine: &mut Machine, ip: usize, rp: i64) {
    machine.record_backtrace(ip, rp);
}

/// The name of the standard host word that an instruction calls, if it does.
fn host_word(machine: &Machine, instr: Instr) -> Option<&'static str> {
    (instr.op == Op::Host).then(|| machine.standard_import(instr.operand as usize))?
}

/// If an instruction fetches or stores a 32-bit float, the one that does so for 64 bits.
pub fn single_access(machine: &Machine, instr: Instr) -> Option<Op> {
    match host_word(machine, instr)? {
        "sf@" => Some(Op::FFetch),
        "sf!" => Some(Op::FStore),
        _ => None,
    }
}

/// The float function that an instruction calls, if it does.
pub fn float_function(machine: &Machine, instr: Instr) -> Option<(&'static str, FloatFunction)> {
    let name = host_word(machine, instr)?;
    FLOAT_FUNCTIONS.iter().copied().find(|row| row.0 == name)
}

#[expect(improper_ctypes_definitions, reason = "only Rust calls the function")]
pub extern "sysv64" fn call_float_function(
    _: &mut Machine,
    function: FloatFunction,
    r: f64,
) -> f64 {
    function(r)
}

pub const MAX_INPUTS: usize = 4;

/// What native code shares with direct operations.
#[repr(C)]
pub struct Exchange {
    /// Where an operation leaves its results.
    pub outputs: [i64; 3],
    pub write_buffer: WriteBuffer,
}

type Function = extern "sysv64" fn(&mut Machine, &mut Exchange, i64, i64, i64, i64) -> bool;

/// An operation that takes its cells in registers, and needs of the machine's registers only the
/// fuel. Its function tells whether native code may go on.
#[derive(Clone, Copy)]
pub struct Direct {
    pub name: &'static str,
    pub effect: Effect,
    pub function: Function,
}

/// The [`Direct`] for a function from cells to cells, which another may stand in for.
macro_rules! direct {
    ($name:expr, $action:path) => {
        direct!($name, $action, |_: &mut WriteBuffer, machine, inputs| {
            $action(machine, inputs)
        })
    };
    ($name:expr, $action:path, $stand_in:expr) => {{
        extern "sysv64" fn function(
            machine: &mut Machine,
            Exchange {
                outputs,
                write_buffer,
            }: &mut Exchange,
            a: i64,
            b: i64,
            c: i64,
            d: i64,
        ) -> bool {
            let inputs = std::array::from_fn(|n| [a, b, c, d][n]);
            let results = attempt(machine, |machine| {
                ($stand_in)(write_buffer, machine, inputs)
            });
            results.is_some_and(|results| {
                outputs[..results.len()].copy_from_slice(&results);
                true
            })
        }
        Direct::new($name, $action, function)
    }};
}

type Action<const IN: usize, const OUT: usize> =
    fn(&mut Machine, [i64; IN]) -> Result<[i64; OUT], Throw>;

/// A read. The write buffer is closed first, if the read could depend on what it holds.
fn reading<T>(
    read: impl Fn(&mut Machine, [i64; 3]) -> T,
) -> impl Fn(&mut WriteBuffer, &mut Machine, [i64; 3]) -> T {
    move |write_buffer, machine, inputs @ [.., id]| {
        write_buffer.close_before_read(machine, id);
        read(machine, inputs)
    }
}

impl Direct {
    fn new<const IN: usize, const OUT: usize>(
        name: &'static str,
        _: Action<IN, OUT>,
        function: Function,
    ) -> Direct {
        let (takes, leaves) = (IN as i32, OUT as i32);
        let effect = Effect { takes, leaves };
        Direct {
            name,
            effect,
            function,
        }
    }

    /// The direct way to do an instruction, if there is one.
    pub fn of(machine: &Machine, instr: Instr) -> Option<Direct> {
        let name = match instr.op {
            Op::Host => machine.standard_import(instr.operand as usize)?,
            op => op.name(),
        };
        Some(match name {
            "move" => direct!(name, direct::move_bytes),
            "fill" => direct!(name, direct::fill_bytes),
            "compare" => direct!(name, direct::compare),
            "allocate" => direct!(name, direct::allocate),
            "free" => direct!(name, direct::free),
            "resize" => direct!(name, direct::resize),
            "read-file" => direct!(name, direct::read_file, reading(direct::read_file)),
            "read-line" => direct!(name, direct::read_line, reading(direct::read_line)),
            "write-file" => direct!(name, direct::write_file, WriteBuffer::write_file),
            _ => return None,
        })
    }
}
