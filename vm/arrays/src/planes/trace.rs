//! Watching a function work on a board, to learn whether it is a local circuit.
//!
//! The function runs as ever. Each expression that is computed meanwhile is added to one circuit,
//! whose inputs are the planes of the board. The trace is spoilt as soon as the result could depend
//! on anything else: when a kernel looks at the cells, or another matrix takes part.

use std::collections::HashMap;

use glider_circuit::gates::{Gate, Wire};
use glider_circuit::local::{Local, Signal, Step};
use glider_core::Machine;
use glider_core::seams::StateKey;

use super::expression::Reader;
use super::node::{Extent, Node, Span};
use crate::axis::Edge;
use crate::fault::Outcome;

/// A longer function is not worth keeping, and would take memory without bound.
const MAX_PARTS: usize = 1 << 12;

static STATE: StateKey<State> = StateKey::new();

#[derive(Default)]
enum State {
    #[default]
    Idle,
    Tracing(Trace),
    Spoilt,
}

struct Trace {
    local: Local,
    span: Span,
    extent: Extent,
    wraps: bool,
    /// What the planes at each address are, in terms of the board.
    planes: HashMap<i64, Vec<Signal>>,
}

/// The boards on which a traced step holds.
#[derive(Clone, Copy, PartialEq)]
pub struct Domain {
    /// The values of the board, and of the result.
    pub span: Span,
    /// Whether all its moves are rotations. If not, the edges of a board are special.
    pub wraps: bool,
}

/// Starts to follow a board that lies at `address`. False if a trace is running already.
pub fn begin(m: &mut Machine, address: i64, board: &Node) -> bool {
    let state = m.state(&STATE);
    let idle = matches!(state, State::Idle);
    if idle {
        let (local, signals) = Local::new(board.span.planes());
        *state = State::Tracing(Trace {
            local,
            span: board.span,
            extent: board.extent,
            wraps: true,
            planes: HashMap::from([(address, signals)]),
        });
    }
    idle
}

/// The step that leads from the board to a result, which is given by its planes' address and its node.
pub fn step_to(m: &mut Machine, (address, node): (i64, Node)) -> Option<(Step, Domain)> {
    let State::Tracing(trace) = m.state(&STATE) else {
        return None;
    };
    let (local, outputs) = (trace.local.clone(), trace.planes.get(&address)?.clone());
    let Trace { span, wraps, .. } = *trace;
    let alike = (node.span, node.extent) == (span, trace.extent) && outputs.len() == span.planes();
    alike.then_some((Step { local, outputs }, Domain { span, wraps }))
}

pub fn end(m: &mut Machine) {
    *m.state(&STATE) = State::Idle;
}

pub fn spoil(m: &mut Machine) {
    if let state @ State::Tracing(_) = m.state(&STATE) {
        *state = State::Spoilt;
    }
}

/// Notes that the planes at `target` are about to become the expression in `reader`.
pub fn record(m: &mut Machine, reader: &Reader, target: i64) -> Outcome<()> {
    let State::Tracing(trace) = m.state(&STATE) else {
        return Ok(());
    };
    let (circuit, outputs) = reader.expression.translate()?;
    match trace.join(&circuit.gates, &outputs, &reader.sources) {
        Some(signals) if trace.local.parts.len() + trace.planes.len() <= MAX_PARTS => {
            trace.planes.insert(target, signals);
        }
        _ => spoil(m),
    }
    Ok(m.charge(circuit.gates.len() as u64)?)
}

impl Trace {
    /// Adds a circuit to the trace. Fails if a source does not come from the board.
    fn join(&mut self, gates: &[Gate], outputs: &[Wire], sources: &[i64]) -> Option<Vec<Signal>> {
        let mut signals: Vec<Signal> = Vec::new();
        for gate in gates {
            signals.push(match *gate {
                Gate::Zero => Signal::default(),
                Gate::Input(input) => {
                    self.wraps &= input.offset.edge == Edge::Wrap;
                    let signal = self.planes.get(&sources[input.source])?.get(input.plane)?;
                    signal.moved(input.offset.down, input.offset.right)
                }
                Gate::Logic(table, inputs) => self.local.logic(table, inputs.map(|at| signals[at])),
                Gate::Shift(input, right) => signals[input].moved(0, right),
            });
        }
        let signal = |wire: &Wire| Signal {
            tap: signals[wire.gate].tap,
            inverted: signals[wire.gate].inverted != wire.inverted,
        };
        Some(outputs.iter().map(signal).collect())
    }
}
