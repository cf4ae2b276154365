//! The work that native code hands to Rust. The machine is up to date meanwhile.

use std::any::Any;
use std::panic::{self, AssertUnwindSafe};

use glider_core::Machine;
use glider_core::Throw;
use glider_core::seams::StateKey;

#[derive(Clone, Copy)]
pub enum Service {
    Host,
    Move,
    Fill,
    /// The first half of `catch`, with the xt still on the stack. Doing it twice does no harm.
    Catch,
    Uncatch,
}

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

/// Takes the machine and the instruction's operand, and tells whether native code may go on.
type Function = extern "sysv64" fn(&mut Machine, u32) -> bool;

impl Service {
    pub const ALL: [Service; 5] = [
        Service::Host,
        Service::Move,
        Service::Fill,
        Service::Catch,
        Service::Uncatch,
    ];

    /// Such a service does its whole instruction, so the interpreter can go on after it.
    pub fn may_refuel(self) -> bool {
        matches!(self, Service::Host | Service::Move | Service::Fill)
    }

    pub fn function(self) -> Function {
        match self {
            Service::Host => serve::<{ Service::Host as usize }>,
            Service::Move => serve::<{ Service::Move as usize }>,
            Service::Fill => serve::<{ Service::Fill as usize }>,
            Service::Catch => serve::<{ Service::Catch as usize }>,
            Service::Uncatch => serve::<{ Service::Uncatch as usize }>,
        }
    }

    #[inline(always)]
    fn perform(self, machine: &mut Machine, operand: u32) -> Result<(), Throw> {
        match self {
            Service::Host => machine.call_host(operand as usize),
            Service::Move => machine.move_bytes(),
            Service::Fill => machine.fill_bytes(),
            Service::Catch => {
                machine.begin_catch();
                Ok(())
            }
            Service::Uncatch => {
                machine.drop_catch_frames(machine.registers.pointers.rp());
                Ok(())
            }
        }
    }
}

extern "sysv64" fn serve<const SERVICE: usize>(machine: &mut Machine, operand: u32) -> bool {
    match panic::catch_unwind(AssertUnwindSafe(|| {
        Service::ALL[SERVICE].perform(machine, operand)
    })) {
        Ok(Ok(())) => {}
        Ok(Err(throw)) => *machine.state(&STOP) = Some(Stop::Throw(throw)),
        Err(payload) => *machine.state(&STOP) = Some(Stop::Panic(payload)),
    }
    machine.state(&STOP).is_none()
}
