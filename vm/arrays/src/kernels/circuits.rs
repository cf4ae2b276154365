//! The kernels that keep the circuit of a function of a board, and run it again.
//!
//! A program knows a circuit by a handle: the address of an object in the array store. The circuit
//! lives until a collection finds that nothing holds the handle. That object is as large as the
//! circuit, which so counts against the memory limit. An image has the handle but not the circuit,
//! and the kernels decline such a handle.

use glider_circuit::kept::{Kept, MAX_REACH};
use glider_circuit::square::{SIDE, Square, Tile};
use glider_circuit::torus::Strips;
use glider_core::seams::StateKey;
use glider_core::{Machine, Throw};

use super::boards;
use crate::fault::{Fault, Outcome};
use crate::planes::building::{compute, settle};
use crate::planes::evaluate::{EVALUATOR, WORDS_PER_STEP};
use crate::planes::node::{Node, Offset, suits_planes};
use crate::planes::trace::{self, Domain};
use crate::store::collector::{Collector, Contents};
use crate::store::simd::vectorised;
use crate::store::space::{self, Kind, Space, field};
use crate::store::value::{ARRAY, CELL, tag, to_usize};

static CIRCUITS: StateKey<Circuits> = StateKey::new();

#[derive(Default)]
struct Circuits {
    /// In the order of their handles.
    held: Vec<Held>,
    /// Where [`iterate_tile`] works.
    square: Square,
}

struct Held {
    handle: i64,
    circuit: Kept,
    domain: Domain,
}

/// The circuit with this handle, if it can run on strips.
#[inline(always)]
fn runnable(held: &mut [Held], handle: i64) -> Outcome<&mut Held> {
    match held.binary_search_by_key(&handle, |each| each.handle) {
        Ok(index) if held[index].circuit.suits_strips() => Ok(&mut held[index]),
        _ => Err(Fault::Declined),
    }
}

/// The steps that a generation of so many words counts as.
fn steps(circuit: &Kept, words: usize) -> u64 {
    (words * circuit.passes).div_ceil(WORDS_PER_STEP) as u64
}

/// Drops the circuits whose handles have just been collected.
pub fn after_collection(m: &mut Machine, collector: &Collector) {
    let held = &mut m.state(&CIRCUITS).held;
    held.retain(|each| collector.is_live(each.handle));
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
    if !suits_planes(Node::read(space.machine, address)?.extent) {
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

/// The handle of the circuit that leads from the traced board to `result`, or 0 if none does.
/// Equal circuits have the same handle. The caller ends the trace.
pub fn traced_circuit(space: &mut Space, [result]: [i64; 1]) -> Outcome<i64> {
    let result = match node_address(space, result).and_then(|address| compute(space, address)) {
        Err(Fault::Declined) => return Ok(0),
        computed => computed?,
    };
    let Some((step, domain)) = trace::step_to(space.machine, result) else {
        return Ok(0);
    };
    let (parts, known) = (
        step.local.parts.len(),
        space.machine.state(&CIRCUITS).held.len(),
    );
    space
        .machine
        .charge((parts * (parts + known) / WORDS_PER_STEP) as u64)?;
    let (compiler, simd) = (space.machine.state(&EVALUATOR).compiler, space.store.simd);
    let is_same = |each: &&Held| {
        each.domain == domain
            && each.circuit.simd.level() == simd.level()
            && each.circuit.step == step
    };
    if let Some(same) = space.machine.state(&CIRCUITS).held.iter().find(is_same) {
        return Ok(same.handle);
    }
    let circuit = Kept::new(step, compiler, simd);
    let handle = space.allocate(circuit.bytes() / CELL, Contents::Raw)?;
    let held = &mut space.machine.state(&CIRCUITS).held;
    let index = held.partition_point(|each| each.handle < handle);
    held.insert(
        index,
        Held {
            handle,
            circuit,
            domain,
        },
    );
    Ok(handle)
}

/// How many cells away from a live one a circuit can act. Declines if empty space does not stay empty.
pub fn reach(space: &mut Space, [handle]: [i64; 1]) -> Outcome<i64> {
    let held = &space.machine.state(&CIRCUITS).held;
    match held.binary_search_by_key(&handle, |each| each.handle) {
        Ok(index) if held[index].circuit.is_quiet() => Ok(held[index].circuit.reach as i64),
        _ => Err(Fault::Declined),
    }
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
pub fn iterate(space: &mut Space, [board, handle, generations]: [i64; 3]) -> Outcome<i64> {
    let mut circuits = space.machine.take_state(&CIRCUITS).unwrap_or_default();
    let outcome = runnable(&mut circuits.held, handle)
        .and_then(|held| run_torus(space, held, board, generations));
    space.machine.put_state(&CIRCUITS, circuits);
    outcome
}

fn run_torus(space: &mut Space, held: &mut Held, board: i64, generations: i64) -> Outcome<i64> {
    let Held {
        circuit, domain, ..
    } = held;
    let (planes, node) = planes_of(space, board)?;
    let suits = domain.wraps && domain.span == node.span;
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
            .charge(steps(circuit, strips.words() * round))?;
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
}

/// `( nw ne sw se target circuit generations -- )` Writes to `target` the tile in the middle of four,
/// after no more generations than they are enough for. All five are addresses.
pub fn iterate_tile(m: &mut Machine) -> Result<(), Throw> {
    let [nw, ne, sw, se, target, handle, generations] = m.take()?;
    let mut circuits = m.take_state(&CIRCUITS).unwrap_or_default();
    let Circuits { held, square } = &mut *circuits;
    let outcome = runnable(held, handle).and_then(|Held { circuit, .. }| {
        let generations = to_usize(generations);
        if generations.saturating_mul(circuit.reach) > MAX_REACH || !circuit.is_quiet() {
            return Err(Fault::Declined);
        }
        m.charge(steps(circuit, generations * SIDE))?;
        vectorised!(
            circuit.simd,
            run_tile(m, circuit, square, [nw, ne, sw, se], target, generations)
        )
    });
    m.put_state(&CIRCUITS, circuits);
    outcome.map_err(|fault| match fault {
        Fault::Throw(throw) => throw,
        Fault::Declined => Throw::INVALID_ADDRESS,
    })
}

#[inline(always)]
fn run_tile(
    m: &mut Machine,
    circuit: &mut Kept,
    square: &mut Square,
    [nw, ne, sw, se]: [i64; 4],
    target: i64,
    generations: usize,
) -> Outcome<()> {
    let bytes = (circuit.planes() * size_of::<Tile>()) as i64;
    let tiles = |address| m.bytes(address, bytes).map(bytemuck::cast_slice::<_, Tile>);
    square.assemble([tiles(nw)?, tiles(ne)?, tiles(sw)?, tiles(se)?]);
    square.run(circuit, generations);
    square.middle(bytemuck::cast_slice_mut(m.bytes_mut(target, bytes)?));
    Ok(())
}
