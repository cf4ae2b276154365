//! Computes the planes of a lazy expression, with a schedule that is kept for the next one like it.

use glider_circuit::netlist::Compiler;
use glider_circuit::program::{Registers, Scratch};
use glider_circuit::schedule::Schedule;
use glider_core::seams::StateKey;

use super::expression::{Expression, Reader};
use super::node::Extent;
use super::trace;
use crate::fault::{Fault, Outcome};
use crate::store::space::{self, Space};

const REMEMBERED_SCHEDULES: usize = 64;
/// One gate on so many words counts as a step.
pub const WORDS_PER_STEP: usize = 256;

pub static EVALUATOR: StateKey<Evaluator> = StateKey::new();

#[derive(Default)]
pub struct Evaluator {
    pub compiler: Option<Compiler>,
    reader: Reader,
    schedules: Vec<(Expression, Schedule)>,
    scratch: Scratch,
    registers: Registers,
}

impl Evaluator {
    /// One that hands its busy schedules to `compiler`.
    pub fn new(compiler: Option<Compiler>) -> Evaluator {
        Evaluator {
            compiler,
            ..Evaluator::default()
        }
    }
}

/// Writes the planes of the node at `root` to `target`.
pub fn run(space: &mut Space, root: i64, target: i64) -> Outcome<()> {
    let mut evaluator = space.machine.take_state(&EVALUATOR).unwrap_or_default();
    let outcome = evaluate(&mut evaluator, space, root, target);
    space.machine.put_state(&EVALUATOR, evaluator);
    outcome
}

fn evaluate(evaluator: &mut Evaluator, space: &mut Space, root: i64, target: i64) -> Outcome<()> {
    let Evaluator {
        compiler,
        reader,
        schedules,
        scratch,
        registers,
    } = evaluator;
    let extent = reader.read(space.machine, root)?;
    trace::record(space.machine, reader, target)?;
    let schedule = schedule_for(schedules, &reader.expression, extent)?;
    space
        .machine
        .charge((extent.words() / WORDS_PER_STEP * schedule.program.netlist.passes.len()) as u64)?;
    let simd = space.store.simd;
    if let Some(compiler) = *compiler {
        schedule.warm_up(compiler, simd);
    }
    let scratch = scratch.words(schedule.scratch);
    let words = extent.words();
    let (target, memory) = space::split(
        space.machine,
        target,
        words * schedule.program.netlist.outputs.len(),
    )?;
    let planes = |source: usize, plane: usize| {
        memory
            .slice(reader.sources[source], (plane + 1) * words)
            .ok()?
            .get(plane * words..)
    };
    schedule
        .run(simd, scratch, registers, target, &planes)
        .ok_or(Fault::DAMAGED)
}

fn schedule_for<'a>(
    schedules: &'a mut Vec<(Expression, Schedule)>,
    expression: &Expression,
    extent: Extent,
) -> Outcome<&'a mut Schedule> {
    let fits = |(known, schedule): &(Expression, Schedule)| {
        schedule.extent == extent && known == expression
    };
    if let Some(index) = schedules.iter().rposition(fits) {
        return Ok(&mut schedules[index].1);
    }
    let (circuit, outputs) = expression.translate()?;
    if schedules.len() == REMEMBERED_SCHEDULES {
        schedules.remove(0);
    }
    let schedule = Schedule::new(&circuit, &outputs, extent);
    Ok(&mut schedules.push_mut((expression.clone(), schedule)).1)
}
