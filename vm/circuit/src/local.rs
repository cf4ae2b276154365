//! A local circuit: the next state of a cell as gates on the cells near it, wherever it is.
//!
//! Gates that differ only in their row are one gate here. So the sum of three cells in a row is made
//! once, and then serves the row above and the row below too.

use std::collections::HashMap;

use crate::gates::{PROJECTIONS, look_up};
use crate::netlist::Table;

/// The output of a part, so many rows down and columns to the right.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Tap {
    pub part: usize,
    pub down: i64,
    pub right: i64,
}

/// A tap, perhaps inverted. The default is 0 everywhere.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Signal {
    pub tap: Tap,
    pub inverted: bool,
}

impl Signal {
    /// The output of a part, in its own place.
    pub fn of(part: usize) -> Signal {
        let mut signal = Signal::default();
        signal.tap.part = part;
        signal
    }

    pub fn moved(mut self, down: i32, right: i32) -> Signal {
        if self.tap.part != 0 {
            self.tap.down += i64::from(down);
            self.tap.right += i64::from(right);
        }
        self
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Part {
    Zero,
    /// A plane of the board.
    Plane(usize),
    /// A table of earlier parts. The highest tap is on the gate's own row, and unused ones come last.
    Logic(Table, [Tap; 3]),
}

impl Part {
    pub fn taps(&self) -> impl Iterator<Item = &Tap> {
        let taps: &[Tap] = match self {
            Part::Logic(_, taps) => taps,
            _ => &[],
        };
        taps.iter().filter(|tap| tap.part != 0)
    }
}

/// Which cells a part depends on: those up to so many rows below it, and columns to either side.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Footprint {
    pub below: i64,
    pub aside: i64,
}

#[derive(Clone, PartialEq)]
pub struct Local {
    pub parts: Vec<Part>,
    pub footprints: Vec<Footprint>,
    known: HashMap<Part, usize>,
}

impl Local {
    /// A circuit with no gates yet, and the signals of the board's planes.
    pub fn new(planes: usize) -> (Local, Vec<Signal>) {
        let mut local = Local {
            parts: Vec::new(),
            footprints: Vec::new(),
            known: HashMap::new(),
        };
        local.part(Part::Zero);
        let signals = Vec::from_iter((0..planes).map(|plane| local.part(Part::Plane(plane))));
        (local, signals)
    }

    pub fn logic(&mut self, table: Table, inputs: [Signal; 3]) -> Signal {
        let mut taps = inputs.map(|input| input.tap);
        taps.sort_by_key(|&tap| (tap.part == 0, tap));
        let column = |Signal { tap, inverted }| {
            let at = taps.iter().position(|&other| other == tap && tap.part != 0);
            at.map_or(0, |at| PROJECTIONS[at]) ^ u8::from(inverted).wrapping_neg()
        };
        let table = look_up(table, inputs.map(column));
        let inverted = table & 1 == 1;
        let used = |tap: &&mut Tap| tap.part != 0;
        let top = taps.iter_mut().filter(used).map(|tap| tap.down).min();
        let mut tap = Tap::default();
        if let Some(top) = top {
            taps.iter_mut().filter(used).for_each(|tap| tap.down -= top);
            let table = if inverted { !table } else { table };
            (tap.part, tap.down) = (self.part(Part::Logic(table, taps)).tap.part, top);
        }
        Signal { tap, inverted }
    }

    /// How many cells away from its own a tap looks.
    pub fn reach(&self, tap: Tap) -> i64 {
        let Footprint { below, aside } = self.footprint(tap);
        below.max(aside).max(-tap.down)
    }

    fn footprint(&self, tap: Tap) -> Footprint {
        let Footprint { below, aside } = self.footprints[tap.part];
        Footprint {
            below: below + tap.down,
            aside: aside + tap.right.abs(),
        }
    }

    fn part(&mut self, part: Part) -> Signal {
        let index = *self.known.entry(part).or_insert(self.parts.len());
        if index == self.parts.len() {
            let footprints = || part.taps().map(|&tap| self.footprint(tap));
            let footprint = Footprint {
                below: footprints().map(|each| each.below).max().unwrap_or(0),
                aside: footprints().map(|each| each.aside).max().unwrap_or(0),
            };
            self.footprints.push(footprint);
            self.parts.push(part);
        }
        Signal::of(index)
    }
}

/// A generation: a local circuit, and its signal for each plane of the next board.
#[derive(PartialEq)]
pub struct Step {
    pub local: Local,
    pub outputs: Vec<Signal>,
}
