//! Boolean circuits of gates with up to three inputs, simplified as they are built.

use std::collections::HashMap;

use crate::netlist::{FIRST, MAJORITY, PARITY, Table};
use crate::plane::Offset;

/// The output of a gate, perhaps inverted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Wire {
    pub gate: usize,
    pub inverted: bool,
}

impl Wire {
    pub const ZERO: Wire = Wire {
        gate: 0,
        inverted: false,
    };
    pub const ONE: Wire = Wire {
        gate: 0,
        inverted: true,
    };

    pub fn inverted_if(self, condition: bool) -> Wire {
        Wire {
            gate: self.gate,
            inverted: self.inverted != condition,
        }
    }
}

/// A view of one plane.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Input {
    pub source: usize,
    pub plane: usize,
    pub offset: Offset,
}

/// The second input if the third is set, else the first.
const CHOICE: Table = 0b1100_1010;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Gate {
    Zero,
    Input(Input),
    /// A table of earlier gates, of which the unused ones are the zero gate and come last.
    Logic(Table, [usize; 3]),
    /// An earlier gate, moved within each word by so many bits.
    Shift(usize, i32),
}

impl Gate {
    pub fn inputs(&self) -> &[usize] {
        match self {
            Gate::Zero | Gate::Input(_) => &[],
            Gate::Logic(_, inputs) => inputs,
            Gate::Shift(input, _) => std::slice::from_ref(input),
        }
    }
}

pub struct Circuit {
    pub gates: Vec<Gate>,
    known: HashMap<(Table, [usize; 3]), usize>,
}

impl Default for Circuit {
    fn default() -> Circuit {
        Circuit {
            gates: vec![Gate::Zero],
            known: HashMap::new(),
        }
    }
}

/// Applies a table to eight rows of inputs at once.
pub fn look_up(table: Table, [a, b, c]: [Table; 3]) -> Table {
    let input = |row: u8| (a >> row & 1) | (b >> row & 1) << 1 | (c >> row & 1) << 2;
    (0..8).fold(0, |outputs, row| outputs | (table >> input(row) & 1) << row)
}

/// The tables that give just the first, the second and the third input.
pub const PROJECTIONS: [Table; 3] = [FIRST, 0b1100_1100, 0b1111_0000];

impl Circuit {
    pub fn input(&mut self, input: Input) -> Wire {
        Wire {
            gate: index_of(&mut self.gates, Gate::Input(input)),
            inverted: false,
        }
    }

    /// The view that a wire comes straight from, if any.
    pub fn view(&self, wire: Wire) -> Option<Input> {
        match self.gates[wire.gate] {
            Gate::Input(input) => Some(input),
            _ => None,
        }
    }

    /// The sum and the carry of three wires.
    pub fn adder(&mut self, inputs: [Wire; 3]) -> (Wire, Wire) {
        (
            self.logic(PARITY, inputs, &[]),
            self.logic(MAJORITY, inputs, &[]),
        )
    }

    /// A wire with the given output for each row of inputs, the first input being the row's lowest
    /// bit. Rows that cannot occur are `None`.
    pub fn table(&mut self, inputs: &[Wire], outputs: &[Option<bool>]) -> Wire {
        let Some((&last, others)) = inputs.split_last() else {
            return Wire::ZERO.inverted_if(outputs == [Some(true)]);
        };
        let (clear, set) = outputs.split_at(outputs.len() / 2);
        let merged = clear.iter().zip(set).map(|(&a, &b)| match (a, b) {
            (Some(a), Some(b)) if a != b => None,
            _ => Some(a.or(b)),
        });
        if let Some(either) = merged.collect::<Option<Vec<_>>>() {
            return self.table(others, &either);
        }
        let inputs = [self.table(others, clear), self.table(others, set), last];
        // Take in the gates that feed this one, as long as three inputs are enough.
        let mut absorbed = Vec::new();
        for wire in inputs {
            absorbed.push(wire.gate);
            if self.support(inputs, &absorbed).len() > 3 {
                absorbed.pop();
            }
        }
        self.logic(CHOICE, inputs, &absorbed)
    }

    /// The gates behind some wires, looking through those in `absorbed`.
    fn support(&self, wires: [Wire; 3], absorbed: &[usize]) -> Vec<usize> {
        let behind = |wire: Wire| match self.gates[wire.gate] {
            Gate::Logic(_, inputs) if absorbed.contains(&wire.gate) => inputs,
            _ => [wire.gate, 0, 0],
        };
        let mut gates: Vec<usize> = wires
            .into_iter()
            .flat_map(behind)
            .filter(|&gate| gate != 0)
            .collect();
        gates.sort_unstable();
        gates.dedup();
        gates
    }

    fn logic(&mut self, table: Table, wires: [Wire; 3], absorbed: &[usize]) -> Wire {
        let mut support = self.support(wires, absorbed);
        let table_over = |support: &[usize]| {
            let column = |gate| {
                support
                    .iter()
                    .position(|&g| g == gate)
                    .map_or(0, |at| PROJECTIONS[at])
            };
            let signal = |wire: Wire| match self.gates[wire.gate] {
                Gate::Logic(inner, inputs) if absorbed.contains(&wire.gate) => {
                    look_up(inner, inputs.map(column))
                }
                _ => column(wire.gate),
            };
            look_up(
                table,
                wires.map(|wire| {
                    if wire.inverted {
                        !signal(wire)
                    } else {
                        signal(wire)
                    }
                }),
            )
        };
        let full = table_over(&support);
        let mut matters = (0..3).map(|at| (full ^ full << (1 << at)) & PROJECTIONS[at] != 0);
        support.retain(|_| matters.next() == Some(true));
        let table = table_over(&support);
        let inverted = table & 1 == 1;
        let key = (
            if inverted { !table } else { table },
            [0, 1, 2].map(|at| support.get(at).map_or(0, |&g| g)),
        );
        let gate = match key {
            (0, _) => 0,
            (FIRST, [gate, ..]) => gate,
            (table, inputs) => *self.known.entry(key).or_insert_with(|| {
                self.gates.push(Gate::Logic(table, inputs));
                self.gates.len() - 1
            }),
        };
        Wire { gate, inverted }
    }
}

/// The position of an item in a list, to which it is added if it is new.
pub fn index_of<T: PartialEq>(list: &mut Vec<T>, item: T) -> usize {
    list.iter()
        .position(|known| *known == item)
        .unwrap_or_else(|| {
            list.push(item);
            list.len() - 1
        })
}
