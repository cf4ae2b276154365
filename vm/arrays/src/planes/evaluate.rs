//! Computes the planes of a lazy expression, with a schedule that is kept for the next one like it.

use glider_core::seams::StateKey;
use glider_image::circuit::{Compiler, LINE};

use super::expression::{Expression, Reader};
use super::node::Extent;
use super::schedule::Schedule;
use crate::fault::{Fault, Outcome};
use crate::store::space::{self, Space};

const REMEMBERED_SCHEDULES: usize = 16;
/// One gate on so many words counts as a step.
const WORDS_PER_STEP: usize = 256;

pub static EVALUATOR: StateKey<Evaluator> = StateKey::new();

#[derive(Default)]
pub struct Evaluator {
    compiler: Option<Compiler>,
    reader: Reader,
    schedules: Vec<(Expression, Schedule)>,
    scratch: Vec<u64>,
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
    } = evaluator;
    let extent = reader.read(space.machine, root)?;
    let schedule = schedule_for(schedules, &reader.expression, extent)?;
    space
        .machine
        .charge((extent.words() / WORDS_PER_STEP * schedule.netlist.passes.len()) as u64)?;
    let simd = space.store.simd;
    if let Some(compiler) = *compiler {
        schedule.warm_up(compiler, simd);
    }
    if scratch.len() < schedule.scratch + LINE {
        *scratch = vec![0; schedule.scratch + LINE];
    }
    let aligned = scratch.as_ptr().addr().wrapping_neg() / size_of::<u64>() % LINE;
    let words = extent.words();
    let (target, memory) = space::split(
        space.machine,
        target,
        words * schedule.netlist.outputs.len(),
    )?;
    let planes = |source: usize, plane: usize| {
        memory
            .slice(reader.sources[source], (plane + 1) * words)
            .ok()?
            .get(plane * words..)
    };
    schedule
        .run(simd, &mut scratch[aligned..], target, &planes)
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
