//! A local circuit that is kept, to run for many generations on a strip of cells.
//!
//! A strip is 64 cells wide, a word for each row. It has no edges: each generation spoils as many
//! columns at either side as the circuit reaches, and drops as many rows at the top and the bottom.
//!
//! A generation is a few sweeps down the strip. A gate that is wanted on several rows, or moved
//! sideways, is written to a column of its own by one sweep, and read by later ones.

use std::collections::BTreeSet;

use glider_image::circuit::{Compiler, LINE, Place};

use super::circuit::{Gate, Input, Wire, index_of};
use super::evaluate::WORDS_PER_STEP;
use super::local::{Local, Part, Signal, Tap};
use super::node::Offset;
use super::program::{Program, Registers, Scratch};
use super::trace::Step;
use crate::store::simd::Simd;

/// A circuit that reaches farther would leave less than half of a strip.
pub const MAX_REACH: usize = 16;
pub const MAX_ROWS: usize = 256 + 2 * MAX_REACH;
/// The words from one column to the next. A sweep may read a little beyond the rows.
pub const PITCH: usize = MAX_ROWS + 2 * MAX_REACH + LINE;
const MAX_COLUMNS: usize = 256;

pub struct Kept {
    pub step: Step,
    pub simd: Simd,
    /// How many cells away a cell can matter to the next generation; at least 1.
    pub reach: usize,
    /// The last one makes the next generation. There are none if the circuit does not suit a strip.
    sweeps: Vec<Sweep>,
    columns: usize,
    scratch: Scratch,
    registers: Registers,
}

struct Sweep {
    program: Program,
    /// The first of the columns that it writes.
    column: usize,
    /// How many fewer rows it makes than the strip has.
    shortfall: usize,
}

impl Kept {
    pub fn new(step: Step, compiler: Option<Compiler>, simd: Simd) -> Kept {
        let reaches = step.outputs.iter().map(|each| step.local.reach(each.tap));
        let reach = reaches.fold(1, i64::max) as usize;
        let mut sweeps = plan(&step, reach).unwrap_or_default();
        if let Some(compiler) = compiler {
            for sweep in &mut sweeps {
                sweep.program.compile(compiler, simd);
            }
        }
        Kept {
            step,
            simd,
            reach,
            columns: sweeps.last().map_or(0, |sweep| sweep.column),
            sweeps,
            scratch: Scratch::default(),
            registers: Registers::default(),
        }
    }

    pub fn suits_strips(&self) -> bool {
        !self.sweeps.is_empty()
    }

    /// Whether empty space stays empty.
    pub fn is_quiet(&self) -> bool {
        self.step.outputs.iter().all(|signal| !signal.inverted)
    }

    pub fn planes(&self) -> usize {
        self.step.outputs.len()
    }

    /// The passes over a strip in one generation.
    pub fn passes(&self) -> usize {
        let passes = |sweep: &Sweep| 1 + sweep.program.netlist.passes.len();
        self.sweeps.iter().map(passes).sum()
    }

    /// The steps that a generation of so many words counts as.
    pub fn steps(&self, words: usize) -> u64 {
        (words * self.passes()).div_ceil(WORDS_PER_STEP) as u64
    }

    /// Where to put the rows of a strip, with its planes `PITCH` words apart.
    #[inline(always)]
    pub fn strip(&mut self) -> &mut [u64] {
        self.scratch.words(2 * self.columns * PITCH)
    }

    /// Runs the strip, and gives what is left of it in the same form.
    #[inline(always)]
    pub fn run(&mut self, mut rows: usize, generations: usize) -> &[u64] {
        let side = self.columns * PITCH;
        let (mut now, mut next) = self.scratch.words(2 * side).split_at_mut(side);
        for _ in 0..generations {
            for sweep in &self.sweeps {
                let (source, later) = now.split_at_mut(sweep.column * PITCH);
                let target = if later.is_empty() { &mut *next } else { later };
                let words = (rows - sweep.shortfall).next_multiple_of(LINE);
                (sweep.program).run(self.simd, source, &mut self.registers, target, words);
            }
            (now, next, rows) = (next, now, rows - 2 * self.reach);
        }
        now
    }
}

/// The sweeps of one generation, if it suits a strip.
fn plan(step: &Step, reach: usize) -> Option<Vec<Sweep>> {
    let local = &step.local;
    // The first row of the result is the row `reach` of the strip.
    let lowered = |signal: &Signal| signal.moved(reach as i32, 0);
    let outputs = Vec::from_iter(step.outputs.iter().map(lowered));
    let stored = stored_parts(local, &outputs);
    if reach > MAX_REACH || stored.len() > MAX_COLUMNS {
        return None;
    }
    // The planes are the parts after the zero, and the first columns.
    let mut columns = Vec::from_iter(1..=outputs.len());
    let mut sweeps = Vec::new();
    for group in stored.chunk_by(|a, b| a.0 == b.0) {
        let parts = || group.iter().map(|&(_, part)| part);
        let mut signals = vec![Signal::default(); group.len()];
        for (signal, part) in signals.iter_mut().zip(parts()) {
            signal.tap.part = part;
        }
        let shortfall = parts().map(|part| local.footprints[part].below).min()?;
        sweeps.push(sweep(local, &columns, &signals, shortfall as usize));
        columns.extend(parts());
    }
    sweeps.push(sweep(local, &columns, &outputs, 2 * reach));
    Some(sweeps)
}

/// The gates that need a column, in order, each after the number of the sweep that can write it.
fn stored_parts(local: &Local, outputs: &[Signal]) -> Vec<(usize, usize)> {
    let mut wanted = vec![BTreeSet::new(); local.parts.len()];
    for Signal { tap, .. } in outputs {
        wanted[tap.part].insert((tap.down, tap.right));
    }
    let mut is_stored = vec![false; local.parts.len()];
    for (index, part) in local.parts.iter().enumerate().rev() {
        let (Part::Logic(..), Some(&(down, right))) = (part, wanted[index].first()) else {
            continue;
        };
        is_stored[index] = wanted[index].len() > 1 || right != 0;
        let row = if is_stored[index] { 0 } else { down };
        for tap in part.taps() {
            wanted[tap.part].insert((row + tap.down, tap.right));
        }
    }
    let mut sweeps: Vec<usize> = Vec::new();
    for part in &local.parts {
        let after = |tap: &Tap| sweeps[tap.part] + usize::from(is_stored[tap.part]);
        sweeps.push(part.taps().map(after).max().unwrap_or(0));
    }
    let stored = (0..sweeps.len()).filter(|&part| is_stored[part]);
    let mut stored = Vec::from_iter(stored.map(|part| (sweeps[part], part)));
    stored.sort_unstable();
    stored
}

/// A sweep that makes `outputs` from the parts that are in `columns`.
fn sweep(local: &Local, columns: &[usize], outputs: &[Signal], shortfall: usize) -> Sweep {
    let column_of = |part| columns.iter().position(|&stored| stored == part);
    // The row at which each gate is computed here, if it is.
    let mut rows = vec![None; local.parts.len()];
    for Signal { tap, .. } in outputs {
        rows[tap.part] = Some(tap.down);
    }
    for (index, part) in local.parts.iter().enumerate().rev() {
        rows[index] = rows[index].filter(|_| column_of(index).is_none());
        if let Some(row) = rows[index] {
            part.taps()
                .for_each(|tap| rows[tap.part] = Some(row + tap.down));
        }
    }
    let (mut gates, mut made) = (vec![Gate::Zero], vec![0; local.parts.len()]);
    let gate_for = |gates: &mut Vec<Gate>, made: &[usize], tap: Tap, row: i64| {
        let Some(plane) = column_of(tap.part) else {
            return made[tap.part];
        };
        let mut offset = Offset::NONE;
        offset.down = (row + tap.down) as i32;
        let input = Gate::Input(Input {
            source: 0,
            plane,
            offset,
        });
        match index_of(gates, input) {
            input if tap.right == 0 => input,
            input => index_of(gates, Gate::Shift(input, tap.right as i32)),
        }
    };
    for (index, part) in local.parts.iter().enumerate() {
        if let (&Part::Logic(table, taps), Some(row)) = (part, rows[index]) {
            let inputs = taps.map(|tap| gate_for(&mut gates, &made, tap, row));
            made[index] = gates.len();
            gates.push(Gate::Logic(table, inputs));
        }
    }
    let wires = Vec::from_iter(outputs.iter().map(|signal| Wire {
        gate: gate_for(&mut gates, &made, signal.tap, 0),
        inverted: signal.inverted,
    }));
    let places = gates.iter().map(|gate| match gate {
        Gate::Input(input) => Place::Rows(input.plane * PITCH + input.offset.down as usize),
        _ => Place::Zero,
    });
    Sweep {
        program: Program::new(&gates, &wires, places.collect(), PITCH),
        column: columns.len(),
        shortfall,
    }
}
