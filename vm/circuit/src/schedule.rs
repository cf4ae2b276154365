//! A circuit laid out for matrices of one size, and the loop that runs it.
//!
//! The matrix is taken in bands of rows. For each band the viewed rows are copied into scratch memory,
//! once for each sideways offset, and then the gates run over them.

use crate::bits;
use crate::gates::{Circuit, Gate, Wire, index_of};
use crate::netlist::{Compiler, LINE, Place};
use crate::plane::{Extent, Offset};
use crate::program::{Program, Registers, last_uses};
use crate::rows;
use crate::simd::Simd;
use crate::simd::vectorised;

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
    pub program: Program,
    /// The words of scratch memory that the streams take.
    pub scratch: usize,
    band_rows: usize,
    streams: Vec<Stream>,
    heat: usize,
}

/// Gives a plane of a source.
type Planes<'a> = dyn Fn(usize, usize) -> Option<&'a [u64]> + 'a;

impl Schedule {
    pub fn new(circuit: &Circuit, outputs: &[Wire], extent: Extent) -> Schedule {
        let (gates, stride) = (&circuit.gates, extent.stride());
        let band_rows = (BAND / stride).max(MIN_BAND_ROWS).min(extent.height);
        let last_use = last_uses(gates, outputs);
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
        let mut places = vec![Place::Zero; gates.len()];
        let (mut streams, mut scratch) = (Vec::new(), 0);
        for (stream, key) in keys.into_iter().enumerate() {
            let members = members.iter().filter(|member| member.0 == stream);
            let (top, bottom) = members
                .clone()
                .fold((i32::MAX, i32::MIN), |(a, b), m| (a.min(m.2), b.max(m.2)));
            let (start, extra_rows) = (scratch, (bottom - top) as usize);
            scratch += ((band_rows + extra_rows) * stride).next_multiple_of(LINE) + LINE;
            for &(_, gate, down) in members {
                places[gate] = Place::Rows(start + (down - top) as usize * stride);
            }
            let offset = Offset {
                down: top,
                ..key.offset
            };
            streams.push(Stream {
                source: key.source,
                plane: key.plane,
                offset,
                extra_rows,
                start,
            });
        }
        Schedule {
            extent,
            program: Program::new(gates, outputs, places, extent.words()),
            scratch,
            band_rows,
            streams,
            heat: 0,
        }
    }

    /// Notes a coming run, and compiles the program once there have been enough.
    pub fn warm_up(&mut self, compiler: Compiler, simd: Simd) {
        if self.heat < HOT {
            self.heat += self.extent.words();
            if self.heat >= HOT {
                self.program.compile(compiler, simd);
            }
        }
    }

    /// Fills `target` with the planes of the result. Fails if a source has no such plane.
    pub fn run(
        &self,
        simd: Simd,
        scratch: &mut [u64],
        registers: &mut Registers,
        target: &mut [u64],
        planes: &Planes,
    ) -> Option<()> {
        let (extent, stride) = (self.extent, self.extent.stride());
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
            self.program.run(simd, scratch, registers, target, band);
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
}
