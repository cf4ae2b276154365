//! A circuit's gates as one loop of vector machine code, with their results in registers.
//!
//! This file lays out the loop. `avx2` and `avx512` know the instructions.
#![allow(unsafe_code)]

mod avx2;
mod avx512;
mod vectors;

use glider_image::circuit::{Compiled, LINE, Netlist, Pass, Place, SimdLevel};
use memmap2::{Mmap, MmapMut};

use avx2::Avx2;
use avx512::Avx512;
use vectors::{Memory, Vectors};

/// The general registers that point into the stack, the result and scratch memory.
const RSP: u8 = 4;
const RSI: u8 = 6;
const RDI: u8 = 7;
/// The bytes of stack for results that have no register. They cannot step over a guard page.
const MAX_FRAME: usize = 4000;

/// Code that reads at most `reach.0` words of scratch memory and writes at most `reach.1` words of the
/// result, each from the place of the current line. It exists only on a processor that can run it.
struct Loop {
    code: Mmap,
    reach: (usize, usize),
}

/// Fails without AVX2, for too many registers, and where code may not be made.
pub fn compile(netlist: &Netlist, level: SimdLevel) -> Option<Box<dyn Compiled>> {
    let (bytes, reach) = if level >= SimdLevel::Avx512 && is_x86_feature_detected!("avx512f") {
        Writer::<Avx512>::default().whole_loop(netlist)?
    } else if level >= SimdLevel::Avx2 && is_x86_feature_detected!("avx2") {
        Writer::<Avx2>::default().whole_loop(netlist)?
    } else {
        return None;
    };
    let mut code = MmapMut::map_anon(bytes.len()).ok()?;
    code.copy_from_slice(&bytes);
    let code = code.make_exec().ok()?;
    Some(Box::new(Loop { code, reach }))
}

impl Compiled for Loop {
    fn run(&self, scratch: &[u64], target: &mut [u64], lines: usize) -> usize {
        let Some(last) = lines.checked_sub(1).map(|line| line.saturating_mul(LINE)) else {
            return 0;
        };
        if self.reach.0.saturating_add(last) > scratch.len()
            || self.reach.1.saturating_add(last) > target.len()
        {
            return 0;
        }
        // SAFETY: the processor has the instructions, and the check above keeps every access inside
        // the two slices and its own frame. It changes only registers that the convention lets it.
        unsafe {
            type Entry = extern "sysv64" fn(*const u64, *mut u64, usize);
            let entry = std::mem::transmute::<*const u8, Entry>(self.code.as_ptr());
            entry(scratch.as_ptr(), target.as_mut_ptr(), lines);
        }
        lines * LINE
    }
}

#[derive(Default)]
struct Writer<V> {
    vectors: V,
    reach: (usize, usize),
    /// The word of the line at which the current vector starts.
    lane: usize,
}

impl<V: Vectors> Writer<V> {
    /// Three registers for what has none of its own, after those that a netlist may have.
    const SPARE: [u8; 3] = [V::REGISTERS, V::REGISTERS + 1, V::REGISTERS + 2];

    fn whole_loop(mut self, netlist: &Netlist) -> Option<(Vec<u8>, (usize, usize))> {
        let spilled = netlist.registers.saturating_sub(V::REGISTERS.into());
        let frame = spilled * V::WORDS * size_of::<u64>();
        let frame = (frame <= MAX_FRAME).then_some((frame as i32).to_le_bytes())?;
        self.emit(&[&[0x48, 0x81, 0xEC], &frame]); // sub rsp, frame
        let start = self.vectors.bytes().len();
        for lane in (0..LINE).step_by(V::WORDS) {
            self.lane = lane;
            self.vector(netlist)?;
        }
        self.emit(&[
            &[0x48, 0x83, 0xC7, 64], // add rdi, 64
            &[0x48, 0x83, 0xC6, 64], // add rsi, 64
            &[0x48, 0xFF, 0xCA],     // dec rdx
            &[0x0F, 0x85],           // jnz to the start
        ]);
        let back = i32::try_from(self.vectors.bytes().len() + size_of::<i32>() - start).ok()?;
        self.emit(&[&(-back).to_le_bytes()]);
        self.emit(&[&[0x48, 0x81, 0xC4], &frame]); // add rsp, frame
        self.emit(&[&[0xC5, 0xF8, 0x77, 0xC3]]); // vzeroupper, ret
        Some((std::mem::take(self.vectors.bytes()), self.reach))
    }

    fn emit(&mut self, pieces: &[&[u8]]) {
        self.vectors.bytes().extend(pieces.concat());
    }

    fn vector(&mut self, netlist: &Netlist) -> Option<()> {
        for pass in &netlist.passes {
            self.pass(pass, netlist.registers)?;
        }
        for (plane, &(place, inverted)) in netlist.outputs.iter().enumerate() {
            let mut value = self.fetch(place, 0, netlist.registers)?;
            if inverted {
                self.vectors.invert(Self::SPARE[0], value);
                value = Self::SPARE[0];
            }
            let start = plane * netlist.plane_words;
            self.reach.1 = self.reach.1.max(start + LINE);
            (self.vectors).store(value, Memory::words(RSI, start + self.lane)?);
        }
        Some(())
    }

    /// A result that has no register is made in a spare one, and then stored.
    fn pass(&mut self, pass: &Pass, registers: usize) -> Option<()> {
        let (inputs, outputs): (&[Place], &[usize]) = match *pass {
            Pass::Logic {
                ref inputs, output, ..
            } => (inputs, &[output]),
            Pass::Adder {
                ref inputs,
                sum,
                carry,
            } => (inputs, &[sum, carry]),
            Pass::Shift { input, output, .. } => (&[input], &[output]),
        };
        // An input that is always 0 is not fetched.
        let mut from = [None; 3];
        for (at, &place) in inputs.iter().enumerate() {
            if place != Place::Zero || at < 2 {
                from[at] = Some(self.fetch(place, at, registers)?);
            }
        }
        let to = |at: usize| Self::own(outputs[at]).unwrap_or(Self::SPARE[at]);
        match *pass {
            Pass::Logic { table, .. } => {
                self.vectors
                    .logic(to(0), table, from[0]?, from[1]?, from[2])
            }
            Pass::Adder { .. } => self
                .vectors
                .adder(to(0), to(1), from[0]?, from[1]?, from[2]),
            Pass::Shift { right, .. } => self.vectors.shift(to(0), from[0]?, right),
        }
        for (at, &output) in outputs.iter().enumerate() {
            if Self::own(output).is_none() {
                self.vectors.store(to(at), Self::slot(output, registers)?);
            }
        }
        Some(())
    }

    /// The register that holds a place's vector, which is a spare one unless it has its own.
    fn fetch(&mut self, place: Place, spare: usize, registers: usize) -> Option<u8> {
        let spare = Self::SPARE[spare];
        match place {
            Place::Zero => self.vectors.clear(spare),
            Place::Register(register) => match Self::own(register) {
                Some(own) => return Some(own),
                None => self.vectors.load(spare, Self::slot(register, registers)?),
            },
            Place::Rows(start) => {
                self.reach.0 = self.reach.0.max(start + LINE);
                (self.vectors).load(spare, Memory::words(RDI, start + self.lane)?);
            }
        }
        Some(spare)
    }

    fn own(register: usize) -> Option<u8> {
        u8::try_from(register)
            .ok()
            .filter(|&own| own < V::REGISTERS)
    }

    /// Where in the frame one of so many registers is.
    fn slot(register: usize, registers: usize) -> Option<Memory> {
        let slot = registers.checked_sub(register + 1)?;
        Memory::words(RSP, slot * V::WORDS)
    }
}
