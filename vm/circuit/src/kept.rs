//! A local circuit that is kept, to run for many generations on a strip of cells.
//!
//! A strip is 64 cells wide, a word for each row. It has no edges: each generation spoils as many
//! columns at either side as the circuit reaches, and drops as many rows at the top and the bottom.
//!
//! A generation is a few sweeps down the strip. A gate that is wanted on several rows, or moved
//! sideways, is written to a column of its own by one sweep, and read by later ones. If the first sweep
//! keeps to its own row, the last sweep of the generation before does its work too.

use std::collections::BTreeSet;

use crate::gates::{Gate, Input, Wire, index_of};
use crate::local::{Local, Part, Signal, Step, Tap};
use crate::netlist::{Compiler, LINE, Place};
use crate::plane::Offset;
use crate::program::{Program, Registers, Scratch};
use crate::simd::Simd;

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
    /// The last sweep and the first of the next generation in one, where that can be.
    joint: Option<Sweep>,
    /// The passes over a strip in one generation.
    pub passes: usize,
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

impl Sweep {
    #[inline(always)]
    fn run(
        &self,
        simd: Simd,
        from: &mut [u64],
        registers: &mut Registers,
        to: &mut [u64],
        rows: usize,
    ) {
        let words = (rows - self.shortfall).next_multiple_of(LINE);
        self.program.run(simd, from, registers, to, words);
    }
}

impl Kept {
    pub fn new(step: Step, compiler: Option<Compiler>, simd: Simd) -> Kept {
        let reaches = step.outputs.iter().map(|each| step.local.reach(each.tap));
        let reach = reaches.fold(1, i64::max) as usize;
        let (mut sweeps, mut joint) = plan(&step, reach).unwrap_or_default();
        if let Some(compiler) = compiler {
            for sweep in sweeps.iter_mut().chain(&mut joint) {
                sweep.program.compile(compiler, simd);
            }
        }
        let passes = |sweep: &Sweep| 1 + sweep.program.netlist.passes.len();
        Kept {
            step,
            simd,
            reach,
            columns: sweeps.last().map_or(0, |sweep| sweep.column),
            passes: sweeps.iter().map(passes).sum(),
            sweeps,
            joint,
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

    /// About how many bytes it takes once it has run.
    pub fn bytes(&self) -> usize {
        let sweeps = self.sweeps.iter().chain(&self.joint);
        let programs: usize = sweeps.map(|sweep| sweep.program.bytes()).sum();
        let strip = 2 * self.columns * PITCH * size_of::<u64>();
        programs + strip + 2 * size_of_val(&self.step.local.parts[..])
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
        let Some((last, others)) = self.sweeps.split_last() else {
            return now;
        };
        let (joint, unjoined) = match &self.joint {
            Some(joint) => (joint, &others[1..]),
            None => (last, others),
        };
        let (simd, lost, mut due) = (self.simd, 2 * self.reach, others);
        for left in (0..generations).rev() {
            for sweep in due {
                let (source, later) = now.split_at_mut(sweep.column * PITCH);
                sweep.run(simd, source, &mut self.registers, later, rows);
            }
            let ending = if left == 0 { last } else { joint };
            ending.run(simd, now, &mut self.registers, next, rows);
            (now, next, rows, due) = (next, now, rows - lost, unjoined);
        }
        now
    }
}

/// The sweeps of one generation and the joint one, if the circuit suits a strip.
fn plan(step: &Step, reach: usize) -> Option<(Vec<Sweep>, Option<Sweep>)> {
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
    let (mut sweeps, mut joinable) = (Vec::new(), None);
    for group in stored.chunk_by(|a, b| a.0 == b.0) {
        let parts = || group.iter().map(|&(_, part)| part);
        let below = || parts().map(|part| local.footprints[part].below as usize);
        let mut gates = Gates::default();
        let wires = gates.make(
            local,
            &columns,
            &Vec::from_iter(parts().map(Signal::of)),
            load,
        );
        if sweeps.is_empty() && below().all(|rows| rows == 0) {
            joinable = Some(Vec::from_iter(parts().map(Signal::of)));
        }
        sweeps.push(gates.sweep(&wires, columns.len(), below().min()?));
        columns.extend(parts());
    }
    let mut gates = Gates::default();
    let mut wires = gates.make(local, &columns, &outputs, load);
    sweeps.push(gates.sweep(&wires, columns.len(), 2 * reach));
    let joinable = joinable.filter(|_| wires.iter().all(|wire| !wire.inverted));
    let joint = joinable.map(|signals| {
        let planes = &columns[..wires.len()];
        let more = gates.make(local, planes, &signals, |_, plane, _| wires[plane].gate);
        wires.extend(more);
        gates.sweep(&wires, columns.len(), 2 * reach)
    });
    Some((sweeps, joint))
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

/// The gates of a sweep.
struct Gates(Vec<Gate>);

impl Default for Gates {
    fn default() -> Gates {
        Gates(vec![Gate::Zero])
    }
}

/// The gate that reads a row of a column from the strip.
fn load(gates: &mut Vec<Gate>, plane: usize, row: i64) -> usize {
    let mut offset = Offset::NONE;
    offset.down = row as i32;
    let source = 0;
    index_of(
        gates,
        Gate::Input(Input {
            source,
            plane,
            offset,
        }),
    )
}

impl Gates {
    /// Adds what makes `outputs` from the parts in `columns`, whose rows come from `fetch`.
    fn make(
        &mut self,
        local: &Local,
        columns: &[usize],
        outputs: &[Signal],
        fetch: impl Fn(&mut Vec<Gate>, usize, i64) -> usize,
    ) -> Vec<Wire> {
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
        let (gates, mut made) = (&mut self.0, vec![0; local.parts.len()]);
        let gate_for = |gates: &mut Vec<Gate>, made: &[usize], tap: Tap, row: i64| {
            let Some(column) = column_of(tap.part) else {
                return made[tap.part];
            };
            match fetch(gates, column, row + tap.down) {
                input if tap.right == 0 => input,
                input => index_of(gates, Gate::Shift(input, tap.right as i32)),
            }
        };
        for (index, part) in local.parts.iter().enumerate() {
            if let (&Part::Logic(table, taps), Some(row)) = (part, rows[index]) {
                let inputs = taps.map(|tap| gate_for(gates, &made, tap, row));
                made[index] = gates.len();
                gates.push(Gate::Logic(table, inputs));
            }
        }
        Vec::from_iter(outputs.iter().map(|signal| Wire {
            gate: gate_for(gates, &made, signal.tap, 0),
            inverted: signal.inverted,
        }))
    }

    fn sweep(&self, outputs: &[Wire], column: usize, shortfall: usize) -> Sweep {
        let places = self.0.iter().map(|gate| match gate {
            Gate::Input(input) => Place::Rows(input.plane * PITCH + input.offset.down as usize),
            _ => Place::Zero,
        });
        Sweep {
            program: Program::new(&self.0, outputs, places.collect(), PITCH),
            column,
            shortfall,
        }
    }
}
