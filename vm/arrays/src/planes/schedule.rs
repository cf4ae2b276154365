//! A circuit laid out for matrices of one size, and the loops that run it.
//!
//! The matrix is taken in bands of rows. For each band the viewed rows are copied into scratch memory,
//! once for each sideways offset, and then every gate makes a pass over a block of them that is small
//! enough for all the gates' results to stay in the first-level cache.

use std::cell::Cell;
use std::ops::Range;

use glider_image::circuit::{
    Compiled, Compiler, LINE, MAJORITY, Netlist, PARITY, Pass, Place, SimdLevel, Table,
};

use super::circuit::{Circuit, Gate, Wire, index_of};
use super::node::{Extent, Offset};
use super::rows;
use crate::store::bits;
use crate::store::simd::{Simd, vectorised};

/// The words that a gate works on in one pass.
const BLOCK: usize = 256;
/// A band has about this many words, and at least `MIN_BAND_ROWS` rows.
const BAND: usize = 512;
const MIN_BAND_ROWS: usize = 8;
/// Views that are up to so many rows up or down share the rows that are copied for them.
const MAX_HALO: u32 = 3;
/// A schedule that has made so many words is worth machine code.
const HOT: usize = 8192;

/// Rows of a plane that are copied for each band.
struct Stream {
    source: usize,
    plane: usize,
    /// Of its first row from the band's.
    offset: Offset,
    extra_rows: usize,
    start: usize,
}

pub struct Schedule {
    pub extent: Extent,
    pub netlist: Netlist,
    /// The words of scratch memory: a block of zeros, the streams, and then the registers.
    pub scratch: usize,
    first_register: usize,
    band_rows: usize,
    streams: Vec<Stream>,
    heat: usize,
    /// The machine code, and the level that it was made for.
    compiled: Option<(Box<dyn Compiled>, SimdLevel)>,
}

/// Gives a plane of a source.
type Planes<'a> = dyn Fn(usize, usize) -> Option<&'a [u64]> + 'a;

impl Schedule {
    pub fn new(circuit: &Circuit, outputs: &[Wire], extent: Extent) -> Schedule {
        let gates = &circuit.gates;
        // The last gate that reads each gate, if the result needs it.
        let mut last_use = vec![None; gates.len()];
        for wire in outputs {
            last_use[wire.gate] = Some(usize::MAX);
        }
        for (index, gate) in gates.iter().enumerate().rev() {
            if let (Gate::Logic(_, inputs), Some(_)) = (gate, last_use[index]) {
                for &input in inputs {
                    last_use[input].get_or_insert(index);
                }
            }
        }
        let mut schedule = Schedule {
            extent,
            netlist: Netlist {
                plane_words: extent.words(),
                ..Netlist::default()
            },
            scratch: 0,
            first_register: BLOCK,
            band_rows: (BAND / extent.stride())
                .max(MIN_BAND_ROWS)
                .min(extent.height),
            streams: Vec::new(),
            heat: 0,
            compiled: None,
        };
        let mut places = vec![Place::Zero; gates.len()];
        schedule.place_inputs(gates, &last_use, &mut places);
        schedule.place_logic(gates, &last_use, &mut places);
        schedule.netlist.outputs = outputs
            .iter()
            .map(|wire| (places[wire.gate], wire.inverted))
            .collect();
        schedule.scratch = schedule.register_start(schedule.netlist.registers);
        schedule
    }

    fn register_start(&self, register: usize) -> usize {
        self.first_register + register * (BLOCK + LINE)
    }

    fn place_inputs(&mut self, gates: &[Gate], last_use: &[Option<usize>], places: &mut [Place]) {
        let (mut keys, mut members) = (Vec::new(), Vec::new());
        for (index, gate) in gates.iter().enumerate() {
            if let (&Gate::Input(mut key), Some(_)) = (gate, last_use[index]) {
                let down = key.offset.down;
                key.offset.down = if down.unsigned_abs() <= MAX_HALO {
                    0
                } else {
                    down
                };
                members.push((index_of(&mut keys, key), index, down));
            }
        }
        let stride = self.extent.stride();
        for (stream, key) in keys.into_iter().enumerate() {
            let members = members.iter().filter(|member| member.0 == stream);
            let (top, bottom) = members
                .clone()
                .fold((i32::MAX, i32::MIN), |(a, b), m| (a.min(m.2), b.max(m.2)));
            let (start, extra_rows) = (self.first_register, (bottom - top) as usize);
            self.first_register +=
                ((self.band_rows + extra_rows) * stride).next_multiple_of(LINE) + LINE;
            for &(_, gate, down) in members {
                places[gate] = Place::Rows(start + (down - top) as usize * stride);
            }
            let offset = Offset {
                down: top,
                ..key.offset
            };
            self.streams.push(Stream {
                source: key.source,
                plane: key.plane,
                offset,
                extra_rows,
                start,
            });
        }
    }

    fn place_logic(&mut self, gates: &[Gate], last_use: &[Option<usize>], places: &mut [Place]) {
        let needed = |index: usize| gates.get(index).filter(|_| last_use[index].is_some());
        let (mut vacant, mut index) = (Vec::new(), 0);
        while index < gates.len() {
            let Some(&Gate::Logic(table, feeding)) = needed(index) else {
                index += 1;
                continue;
            };
            // With the zero gate as third input, only the lower half of a table counts.
            let rows = if feeding[2] == 0 { 0x0F } else { 0xFF };
            let is_adder = table & rows == PARITY & rows
                && matches!(needed(index + 1), Some(&Gate::Logic(next, same))
                    if same == feeding && next & rows == MAJORITY & rows);
            let next = index + 1 + usize::from(is_adder);
            // A pass reads each line before it writes it, so a result may replace an input.
            for gate in feeding
                .into_iter()
                .filter(|&gate| last_use[gate] < Some(next))
            {
                if let Place::Register(register) = places[gate] {
                    vacant.push(register);
                }
            }
            let inputs = feeding.map(|gate| places[gate]);
            let mut register_for = |gate: usize| {
                let register = vacant.pop().unwrap_or(self.netlist.registers);
                self.netlist.registers = self.netlist.registers.max(register + 1);
                places[gate] = Place::Register(register);
                register
            };
            let output = register_for(index);
            let pass = if is_adder {
                Pass::Adder {
                    inputs,
                    sum: output,
                    carry: register_for(index + 1),
                }
            } else {
                Pass::Logic {
                    table,
                    inputs,
                    output,
                }
            };
            self.netlist.passes.push(pass);
            index = next;
        }
    }

    /// Notes a coming run, and compiles the netlist once there have been enough.
    pub fn warm_up(&mut self, compile: Compiler, simd: Simd) {
        if self.heat < HOT {
            self.heat += self.extent.words();
            if self.heat >= HOT {
                self.compiled =
                    compile(&self.netlist, simd.level()).map(|code| (code, simd.level()));
            }
        }
    }

    /// Fills `target` with the planes of the result. Fails if a source has no such plane.
    pub fn run(
        &self,
        simd: Simd,
        scratch: &mut [u64],
        target: &mut [u64],
        planes: &Planes,
    ) -> Option<()> {
        let (extent, stride) = (self.extent, self.extent.stride());
        let compiled = self
            .compiled
            .as_ref()
            .filter(|(_, level)| *level <= simd.level());
        for top in (0..extent.height).step_by(self.band_rows) {
            let band = self.band_rows.min(extent.height - top) * stride;
            for &Stream {
                source,
                plane,
                offset,
                extra_rows,
                start,
            } in &self.streams
            {
                let (copy, plane) = (
                    &mut scratch[start..][..band + extra_rows * stride],
                    planes(source, plane)?,
                );
                let top = top as i64 + i64::from(offset.down);
                vectorised!(
                    simd,
                    rows::load(copy, plane, extent, top, offset.right, offset.edge)
                );
            }
            let target = &mut target[top * stride..];
            let mut done = compiled.map_or(0, |(code, _)| code.run(scratch, target, band / LINE));
            while done < band {
                let block = done..band.min(done + BLOCK);
                done = block.end;
                vectorised!(simd, self.run_block(scratch, target, block));
            }
            if !extent.width.is_multiple_of(64) {
                for plane in target.chunks_mut(extent.words()) {
                    plane[..band]
                        .chunks_exact_mut(stride)
                        .for_each(|row| bits::trim(row, extent.width));
                }
            }
        }
        Some(())
    }

    #[inline(always)]
    fn run_block(&self, scratch: &mut [u64], target: &mut [u64], block: Range<usize>) {
        let start = |place| match place {
            Place::Zero => 0,
            Place::Rows(start) => start + block.start,
            Place::Register(register) => self.register_start(register),
        };
        let (cells, count) = (
            Cell::from_mut(scratch).as_slice_of_cells(),
            block.len().div_ceil(LINE),
        );
        let lines = |place| &cells[start(place)..].as_chunks::<LINE>().0[..count];
        for pass in &self.netlist.passes {
            let (Pass::Logic {
                inputs: [a, b, c], ..
            }
            | Pass::Adder {
                inputs: [a, b, c], ..
            }) = *pass;
            let (a, b, c) = (lines(a), lines(b), lines(c));
            match *pass {
                Pass::Logic { table, output, .. } => {
                    let (output, t) = (lines(Place::Register(output)), terms(table));
                    let pair = |a, b, [none, first, second, both]: [u64; 4]| {
                        none ^ first & a ^ (second ^ both & a) & b
                    };
                    for at in 0..count {
                        put(
                            &output[at],
                            each(&a[at], &b[at], &c[at], |a, b, c| {
                                pair(a, b, t[0]) ^ pair(a, b, t[1]) & c
                            }),
                        );
                    }
                }
                Pass::Adder { sum, carry, .. } => {
                    let (sum, carry) = (lines(Place::Register(sum)), lines(Place::Register(carry)));
                    for at in 0..count {
                        let low = each(&a[at], &b[at], &c[at], |a, b, c| a ^ b ^ c);
                        let high = each(&a[at], &b[at], &c[at], |a, b, c| a & b | (a ^ b) & c);
                        put(&sum[at], low);
                        put(&carry[at], high);
                    }
                }
            }
        }
        for (plane, &(place, inverted)) in self.netlist.outputs.iter().enumerate() {
            let result = &mut target[plane * self.extent.words()..][block.clone()];
            for (word, computed) in result.iter_mut().zip(&scratch[start(place)..]) {
                *word = computed ^ u64::from(inverted).wrapping_neg();
            }
        }
    }
}

/// A table as the exclusive or of the terms `1 a b ab` and `c ac bc abc`, each all ones or all zeros.
#[inline(always)]
fn terms(mut table: Table) -> [[u64; 4]; 2] {
    table ^= table << 1 & 0b1010_1010;
    table ^= table << 2 & 0b1100_1100;
    table ^= table << 4;
    let term = |index: u8| u64::from(table >> index & 1).wrapping_neg();
    [
        [0, term(1), term(2), term(3)],
        [term(4), term(5), term(6), term(7)],
    ]
}

type Line = [Cell<u64>; LINE];

#[inline(always)]
fn each(a: &Line, b: &Line, c: &Line, gate: impl Fn(u64, u64, u64) -> u64) -> [u64; LINE] {
    let mut words = [0; LINE];
    for at in 0..LINE {
        words[at] = gate(a[at].get(), b[at].get(), c[at].get());
    }
    words
}

#[inline(always)]
fn put(line: &Line, words: [u64; LINE]) {
    for at in 0..LINE {
        line[at].set(words[at]);
    }
    // The compiler must make a vector of each line. Without this it gathers a word from each of eight.
    std::hint::black_box(());
}
