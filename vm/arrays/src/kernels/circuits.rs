//! The kernels that keep the circuit of a function of a board, and run it again.
//!
//! A kept circuit is known by a number. Only the latest few are remembered, and no image holds one.

use std::collections::VecDeque;

use glider_core::seams::StateKey;
use glider_core::{Machine, Throw};

use super::boards;
use crate::fault::{Fault, Outcome};
use crate::planes::building::{compute, settle};
use crate::planes::evaluate::{EVALUATOR, WORDS_PER_STEP};
use crate::planes::kept::{Kept, MAX_REACH};
use crate::planes::node::{Node, Offset};
use crate::planes::square::{SIDE, Square, Tile};
use crate::planes::torus::Strips;
use crate::planes::trace;
use crate::store::collector::Contents;
use crate::store::simd::vectorised;
use crate::store::space::{self, Kind, Space, field};
use crate::store::value::{ARRAY, CELL, tag, to_usize};

const REMEMBERED_CIRCUITS: usize = 8;

static SQUARE: StateKey<Square> = StateKey::new();
static CIRCUITS: StateKey<Circuits> = StateKey::new();

#[derive(Default)]
struct Circuits {
    /// The latest first.
    kept: VecDeque<Kept>,
    /// The number of the latest.
    count: i64,
}

impl Circuits {
    fn get(&mut self, number: i64) -> Option<&mut Kept> {
        self.kept.get_mut(self.count.wrapping_sub(number) as usize)
    }
}

/// Gives `work` the circuit with this number. Declines one that is forgotten or does not suit strips.
#[inline(always)]
fn with_circuit<M, R>(
    owner: &mut M,
    machine: impl Fn(&mut M) -> &mut Machine,
    number: i64,
    work: impl FnOnce(&mut M, &mut Kept) -> Outcome<R>,
) -> Outcome<R> {
    let mut circuits = machine(owner).take_state(&CIRCUITS).unwrap_or_default();
    let outcome = match circuits.get(number) {
        Some(circuit) if circuit.suits_strips() => work(owner, circuit),
        _ => Err(Fault::Declined),
    };
    machine(owner).put_state(&CIRCUITS, circuits);
    outcome
}

/// The address of a value's node, if it has one.
fn node_address(space: &Space, value: i64) -> Outcome<i64> {
    match tag(value) {
        ARRAY if let address @ 1.. = space.record(value)?[field::NODE] => Ok(address),
        _ => Err(Fault::Declined),
    }
}

/// The planes of a board. Declines what is neither lazy nor a matrix of bits.
fn planes_of(space: &mut Space, board: i64) -> Outcome<(i64, Node)> {
    if tag(board) == ARRAY && space.record(board)?[field::KIND] == Kind::Bits as i64 {
        boards::bit_rows(space, [board])?;
    }
    let address = node_address(space, board)?;
    if !Node::read(space.machine, address)?.extent.suits_planes() {
        return Err(Fault::Declined);
    }
    settle(space, address)
}

/// A copy of a board, whose uses are followed from now on. Declines while a trace is running.
pub fn begin_trace(space: &mut Space, [board]: [i64; 1]) -> Outcome<i64> {
    let (planes, node) = planes_of(space, board)?;
    let words = node.extent.words().saturating_mul(node.span.planes());
    let copy = space.allocate(words, Contents::Raw)?;
    let (target, sources) = space::split::<u64>(space.machine, copy, words)?;
    target.copy_from_slice(sources.slice(planes, words)?);
    let shape = space.shape(board)?;
    let probe = Node::view(copy, Offset::NONE, node.span, node.extent).matrix(space, shape)?;
    let begun = trace::begin(space.machine, copy, &node);
    begun.then_some(probe).ok_or(Fault::Declined)
}

/// The number of the circuit that leads from the traced board to `result`, or 0 if none does.
/// Equal circuits have the same number.
pub fn end_trace(space: &mut Space, [result]: [i64; 1]) -> Outcome<i64> {
    let result = node_address(space, result).and_then(|address| compute(space, address));
    let step = trace::end(space.machine, result.ok());
    if let Err(fault @ Fault::Throw(_)) = result {
        return Err(fault);
    }
    let Some(step) = step else {
        return Ok(0);
    };
    space
        .machine
        .charge((step.local.parts.len().pow(2) / WORDS_PER_STEP) as u64)?;
    let (compiler, simd) = (space.machine.state(&EVALUATOR).compiler, space.store.simd);
    let Circuits { kept, count } = space.machine.state(&CIRCUITS);
    let same = |known: &Kept| known.step == step && known.simd.level() == simd.level();
    if let Some(age) = kept.iter().position(same) {
        return Ok(*count - age as i64);
    }
    kept.truncate(REMEMBERED_CIRCUITS - 1);
    kept.push_front(Kept::new(step, compiler, simd));
    *count += 1;
    Ok(*count)
}

/// How many cells away from a live one a circuit can act. Declines if empty space does not stay empty.
pub fn reach(space: &mut Space, [number]: [i64; 1]) -> Outcome<i64> {
    let circuit = space.machine.state(&CIRCUITS).get(number);
    let quiet = circuit.filter(|kept| kept.is_quiet());
    quiet.map(|kept| kept.reach as i64).ok_or(Fault::Declined)
}

/// The words of two blocks, each given by its address and their number.
#[inline(always)]
fn both<'a>(space: &'a mut Space, blocks: [(i64, usize); 2]) -> Outcome<[&'a mut [u64]; 2]> {
    let ((low, _), (high, words)) = (blocks[0].min(blocks[1]), blocks[0].max(blocks[1]));
    let index = |address: i64| (address - low) as usize / CELL;
    let ranges = blocks.map(|(address, words)| index(address)..index(address) + words);
    let all = space.slice_mut(low, index(high) + words)?;
    all.get_disjoint_mut(ranges).or(Err(Fault::DAMAGED))
}

/// A torus after so many generations of a circuit.
pub fn iterate(space: &mut Space, [board, number, generations]: [i64; 3]) -> Outcome<i64> {
    let work = |space: &mut Space, circuit: &mut Kept| {
        let (planes, node) = planes_of(space, board)?;
        let suits = circuit.step.wraps && circuit.step.span == node.span;
        let strips = Strips::new(node.extent, circuit).filter(|_| suits);
        let strips = strips.ok_or(Fault::Declined)?;
        let (simd, words) = (
            circuit.simd,
            node.extent.words().saturating_mul(circuit.planes()),
        );
        let result = space.allocate(words, Contents::Raw)?;
        let spare = space.allocate(strips.spare_words(), Contents::Raw)?;
        let (target, sources) = space::split::<u64>(space.machine, result, words)?;
        target.copy_from_slice(sources.slice(planes, words)?);

        let blocks = [(result, words), (spare, strips.spare_words())];
        let [board_words, spare] = both(space, blocks)?;
        vectorised!(simd, strips.cut(&mut strips.room(board_words, spare)));
        for done in (0..generations).step_by(strips.round) {
            let round = (generations - done).min(strips.round as i64) as usize;
            space
                .machine
                .charge(circuit.steps(strips.words() * round))?;
            let [board, spare] = both(space, blocks)?;
            vectorised!(
                simd,
                strips.run(circuit, round, &mut strips.room(board, spare))
            );
        }
        let [board_words, spare] = both(space, blocks)?;
        vectorised!(simd, strips.join(&mut strips.room(board_words, spare)));
        let shape = space.shape(board)?;
        Node::view(result, Offset::NONE, node.span, node.extent).matrix(space, shape)
    };
    with_circuit(space, |space| space.machine, number, work)
}

/// `( nw ne sw se target circuit generations -- )` Writes to `target` the tile in the middle of four,
/// after no more generations than they are enough for. All five are addresses.
pub fn iterate_tile(m: &mut Machine) -> Result<(), Throw> {
    let [nw, ne, sw, se, target, number, generations] = m.take()?;
    let work = |m: &mut Machine, circuit: &mut Kept| {
        let generations = to_usize(generations);
        if generations.saturating_mul(circuit.reach) > MAX_REACH || !circuit.is_quiet() {
            return Err(Fault::Declined);
        }
        m.charge(circuit.steps(generations * SIDE))?;
        vectorised!(
            circuit.simd,
            run_tile(m, circuit, [nw, ne, sw, se], target, generations)
        )
    };
    with_circuit(m, |m| m, number, work).map_err(|fault| match fault {
        Fault::Throw(throw) => throw,
        Fault::Declined => Throw::INVALID_ADDRESS,
    })
}

#[inline(always)]
fn run_tile(
    m: &mut Machine,
    circuit: &mut Kept,
    [nw, ne, sw, se]: [i64; 4],
    target: i64,
    generations: usize,
) -> Outcome<()> {
    let bytes = (circuit.planes() * size_of::<Tile>()) as i64;
    let mut square = std::mem::take(m.state(&SQUARE));
    let tiles = |address| m.bytes(address, bytes).map(bytemuck::cast_slice::<_, Tile>);
    square.assemble([tiles(nw)?, tiles(ne)?, tiles(sw)?, tiles(se)?]);
    square.run(circuit, generations);
    square.middle(bytemuck::cast_slice_mut(m.bytes_mut(target, bytes)?));
    *m.state(&SQUARE) = square;
    Ok(())
}
