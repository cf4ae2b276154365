//! Lays out a netlist as a loop, and gives out the vector registers.
//!
//! A value stays in its register until that is needed for one that is read sooner. A row can then be
//! loaded again, and a gate's result goes to a slot on the stack.

use std::collections::HashMap;

use glider_circuit::netlist::{LINE, Netlist, Pass, Place};

use super::vectors::{Memory, Vectors};

/// The general registers that point into the stack, the result and scratch memory.
const RSP: u8 = 4;
const RSI: u8 = 6;
const RDI: u8 = 7;
/// The bytes of stack for slots. With its alignment, it cannot step over a guard page.
const FRAME: usize = 3968;
const NEVER: usize = usize::MAX;

/// A value, and the number of the next pass that reads it. The outputs come after all passes.
#[derive(Clone, Copy)]
struct Value {
    place: Place,
    next_use: usize,
}

/// What one pass reads and writes.
struct Uses {
    inputs: Vec<Value>,
    outputs: Vec<Value>,
}

fn uses(netlist: &Netlist) -> Vec<Uses> {
    let of_pass = |pass: &Pass| match *pass {
        Pass::Logic { inputs, output, .. } => (Vec::from(inputs), vec![output]),
        Pass::Adder { inputs, sum, carry } => (Vec::from(inputs), vec![sum, carry]),
        Pass::Shift { input, output, .. } => (vec![input], vec![output]),
    };
    let stores = netlist
        .outputs
        .iter()
        .map(|&(place, _)| (vec![place], vec![]));
    let passes = Vec::from_iter(netlist.passes.iter().map(of_pass).chain(stores));
    let (mut next_uses, mut all) = (HashMap::new(), Vec::new());
    for (index, (mut inputs, outputs)) in passes.into_iter().enumerate().rev() {
        // A third input that is always 0 is not fetched.
        if inputs.get(2) == Some(&Place::Zero) {
            inputs.pop();
        }
        let value = |place, next_use: Option<usize>| Value {
            place,
            next_use: next_use.unwrap_or(NEVER),
        };
        let outputs = outputs.into_iter().map(Place::Register);
        let outputs = Vec::from_iter(outputs.map(|place| value(place, next_uses.remove(&place))));
        let values = inputs
            .iter()
            .map(|&place| value(place, next_uses.get(&place).copied()));
        all.push(Uses {
            inputs: values.collect(),
            outputs,
        });
        next_uses.extend(inputs.into_iter().map(|place| (place, index)));
    }
    all.reverse();
    all
}

/// What a register holds, and whether that is nowhere in memory.
#[derive(Clone, Copy)]
struct Held {
    value: Value,
    is_unsaved: bool,
}

#[derive(Default)]
pub struct Writer<V> {
    vectors: V,
    /// How many words of scratch memory and of the result a line touches, from its own place on.
    reach: (usize, usize),
    /// The word of the line at which the current vector starts.
    lane: usize,
    registers: Vec<Option<Held>>,
    /// The places that have a slot, in the order of the slots.
    slots: Vec<Place>,
}

impl<V: Vectors> Writer<V> {
    /// The code and its reach. Fails if the slots are too few.
    pub fn whole_loop(mut self, netlist: &Netlist) -> Option<(Vec<u8>, (usize, usize))> {
        self.emit(&[
            &[0x55, 0x48, 0x89, 0xE5], // push rbp; mov rbp, rsp
            &[0x48, 0x83, 0xE4, 0xC0], // and rsp, -64
            &[0x48, 0x81, 0xEC],       // sub rsp, FRAME
            &(FRAME as i32).to_le_bytes(),
        ]);
        let (start, uses) = (self.vectors.bytes().len(), uses(netlist));
        for lane in (0..LINE).step_by(V::WORDS) {
            (self.lane, self.registers) = (lane, vec![None; V::REGISTERS.into()]);
            self.vector(netlist, &uses)?;
        }
        self.emit(&[
            &[0x48, 0x83, 0xC7, 64], // add rdi, 64
            &[0x48, 0x83, 0xC6, 64], // add rsi, 64
            &[0x48, 0xFF, 0xCA],     // dec rdx
            &[0x0F, 0x85],           // jnz to the start
        ]);
        let back = i32::try_from(self.vectors.bytes().len() + size_of::<i32>() - start).ok()?;
        self.emit(&[
            &(-back).to_le_bytes(),
            &[0xC5, 0xF8, 0x77], // vzeroupper
            &[0xC9, 0xC3],       // leave; ret
        ]);
        Some((std::mem::take(self.vectors.bytes()), self.reach))
    }

    fn emit(&mut self, pieces: &[&[u8]]) {
        self.vectors.bytes().extend(pieces.concat());
    }

    fn vector(&mut self, netlist: &Netlist, uses: &[Uses]) -> Option<()> {
        let (of_passes, of_stores) = uses.split_at(netlist.passes.len());
        for (pass, uses) in netlist.passes.iter().zip(of_passes) {
            let from = self.take(&uses.inputs, false)?;
            let to = self.take(&uses.outputs, true)?;
            let third = from.get(2).copied();
            match *pass {
                Pass::Logic { table, .. } => {
                    self.vectors.logic(to[0], table, from[0], from[1], third)
                }
                Pass::Adder { .. } => self.vectors.adder(to[0], to[1], from[0], from[1], third),
                Pass::Shift { right, .. } => self.vectors.shift(to[0], from[0], right),
            }
        }
        for (plane, (&(_, inverted), uses)) in netlist.outputs.iter().zip(of_stores).enumerate() {
            let mut register = self.take(&uses.inputs, false)?[0];
            if inverted {
                let inverse = self.vacate()?;
                self.vectors.invert(inverse, register);
                register = inverse;
            }
            let start = plane * netlist.plane_words;
            self.reach.1 = self.reach.1.max(start + LINE);
            (self.vectors).store(register, Memory::words(RSI, start + self.lane)?);
        }
        Some(())
    }

    /// A register for each of some values, into which it is loaded unless it is about to be `made`.
    fn take(&mut self, values: &[Value], made: bool) -> Option<Vec<u8>> {
        let mut taken = Vec::new();
        for &Value { place, .. } in values {
            let holds = |held: &Option<Held>| held.is_some_and(|held| held.value.place == place);
            let (register, is_unsaved) = match self.registers.iter().position(holds) {
                Some(at) => (at as u8, made || self.registers[at]?.is_unsaved),
                None if made => (self.vacate()?, true),
                None => (self.load(place)?, false),
            };
            // Being needed at once keeps it from making room for the others.
            let value = Value { place, next_use: 0 };
            self.registers[usize::from(register)] = Some(Held { value, is_unsaved });
            taken.push(register);
        }
        for (&register, &value) in taken.iter().zip(values) {
            let held = &mut self.registers[usize::from(register)];
            *held = (*held)
                .filter(|_| value.next_use != NEVER)
                .map(|held| Held { value, ..held });
        }
        Some(taken)
    }

    fn load(&mut self, place: Place) -> Option<u8> {
        let register = self.vacate()?;
        match place {
            Place::Zero => self.vectors.clear(register),
            Place::Register(_) => {
                let slot = self.slot(place)?;
                self.vectors.load(register, slot);
            }
            Place::Rows(start) => {
                self.reach.0 = self.reach.0.max(start + LINE);
                (self.vectors).load(register, Memory::words(RDI, start + self.lane)?);
            }
        }
        Some(register)
    }

    /// Frees the register that can be missed longest. Its contents stay until it is written.
    fn vacate(&mut self) -> Option<u8> {
        let next_use = |at: &usize| self.registers[*at].map_or(NEVER, |held| held.value.next_use);
        let at = (0..self.registers.len()).max_by_key(next_use)?;
        if let Some(held) = self.registers[at].take().filter(|held| held.is_unsaved) {
            let slot = self.slot(held.value.place)?;
            self.vectors.store(at as u8, slot);
        }
        Some(at as u8)
    }

    fn slot(&mut self, place: Place) -> Option<Memory> {
        if !self.slots.contains(&place) {
            self.slots.push(place);
        }
        let start = self.slots.iter().position(|&known| known == place)? * V::WORDS;
        Memory::words(RSP, start).filter(|_| (start + V::WORDS) * size_of::<u64>() <= FRAME)
    }
}
