//! The handlers that native code has set. They lie on top of the machine's own, and join those
//! when native code ends.

use std::mem::offset_of;

use glider_core::Machine;
use glider_core::seams::{CatchFrame, Pointers};

/// How many handlers there is room for. The first stands for the machine's.
pub const MAX_HANDLERS: usize = 4096;

#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct Handler {
    pointers: [i64; 4],
    ip: usize,
    /// The host's stack pointer, and the machine code that a throw goes on with.
    host_stack: usize,
    landing: usize,
}

impl Handler {
    pub const SIZE: i32 = size_of::<Handler>() as i32;
    pub const POINTERS: i32 = offset_of!(Handler, pointers) as i32;
    pub const RP: i32 = Handler::POINTERS + size_of::<i64>() as i32;
    pub const IP: i32 = offset_of!(Handler, ip) as i32;
    pub const HOST_STACK: i32 = offset_of!(Handler, host_stack) as i32;
    pub const LANDING: i32 = offset_of!(Handler, landing) as i32;

    /// What stands for the machine's newest handler. It has no landing, and no return stack is
    /// exactly as deep, so `throw` and `uncatch` leave it to the interpreter.
    pub fn first(machine: &mut Machine) -> Handler {
        let holds_interrupts = machine.holds_interrupts();
        let rp = match machine.catch_frames().last() {
            // The machine must see the next handler, so every stack is too shallow for one here.
            _ if holds_interrupts => i64::MIN,
            Some(newest) => newest.pointers.rp() - 1,
            None => i64::MAX,
        };
        Handler {
            pointers: [0, rp, 0, 0],
            ..Handler::default()
        }
    }

    pub fn frame(&self) -> CatchFrame {
        CatchFrame {
            pointers: Pointers::new(self.pointers),
            ip: self.ip,
        }
    }
}
