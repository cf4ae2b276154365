//! What stands in for the native tier without the `native` feature, or on another processor.

use glider_image::circuit::{Compiled, Netlist, SimdLevel};

use crate::builder::Native;
use crate::interpreter::Event;
use crate::machine::Machine;
use crate::run::FUEL;

pub(crate) struct Tier;

impl Tier {
    pub(crate) fn new(_: Native, _max_memory: Option<u64>) -> Tier {
        Tier
    }

    pub(crate) fn ration(&self) -> u64 {
        FUEL
    }

    pub(crate) fn forget(&mut self, _index: usize) {}
}

pub(crate) fn take_over(_: &mut Machine) -> Option<Event> {
    None
}

pub(crate) fn compile_circuit(_: &Netlist, _: SimdLevel) -> Option<Box<dyn Compiled>> {
    None
}
