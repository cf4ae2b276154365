//! The host words under `stdlib/array/`: storage for arrays, and loops over their items.
//!
//! A kernel takes values and gives one. Where it may decline, it leaves `result true`, or else its
//! arguments and `false`; the Forth word round it then does the work another way or names the error.
//! Garbage is collected only before a kernel starts, while its arguments are still on the stack.

use crate::axis::{Axis, Edge};
use crate::fault::{BUNDLED, Fault, Outcome, WS_FULL};
use crate::kernels::{
    assemble, boards, build, circuits, digits, fold, matching, moves, pervade, product, replicate,
    scan, search, select, sort, stencil, text, transpose, update,
};
use crate::planes::{lazy, trace};
use crate::store::collector::Collector;
use crate::store::items::Spares;
use crate::store::simd::Simd;
use crate::store::space::{Space, Store};
use crate::store::value::Arithmetic;
use glider_core::seams::{HostWord, StateKey};
use glider_core::{Machine, Throw};

static STORE: StateKey<Store> = StateKey::new();

pub const WORDS: &[HostWord] = &[
    HostWord::new("(new-array)", |m| attempt(m, build::new)),
    HostWord::new("(new-like)", |m| run(m, build::new_like)),
    HostWord::new("(new-table)", |m| attempt(m, build::new_table)),
    HostWord::new("(finish)", |m| run(m, build::finish)),
    HostWord::new("(cells)", |m| run(m, build::cells)),
    HostWord::new("(own)", |m| run(m, |space, [value]| space.own(value))),
    HostWord::new("(item)", |m| attempt(m, build::item)),
    HostWord::new("(box-float)", |m| attempt(m, build::float)),
    HostWord::new("(whole)", |m| attempt(m, build::to_integers)),
    HostWord::new("(count-up)", |m| {
        attempt(m, |space, [count]| build::count_up(space, 0, count))
    }),
    HostWord::new("(pervade)", |m| attempt(m, pervade::apply)),
    HostWord::new("(pervade-complex)", |m| attempt(m, pervade::apply_complex)),
    HostWord::new("(arithmetic)", |m| attempt(m, pervade::set_arithmetic)),
    HostWord::new("(complex?)", |m| inspect(m, pervade::is_complex)),
    HostWord::new("(reduce)", |m| attempt(m, fold::rows)),
    HostWord::new("(scan)", |m| attempt(m, scan::rows)),
    HostWord::new("(matrix-product)", |m| attempt(m, product::matrix_product)),
    HostWord::new("(reshape)", |m| attempt(m, moves::reshape)),
    HostWord::new("(slice)", |m| attempt(m, moves::slice)),
    HostWord::new("(join)", |m| run(m, assemble::join)),
    HostWord::new("(select)", |m| attempt(m, select::select)),
    HostWord::new("(scatter)", |m| attempt(m, update::scatter)),
    HostWord::new("(positions)", |m| attempt(m, replicate::positions)),
    HostWord::new("(compress)", |m| attempt(m, replicate::compress)),
    HostWord::new("(rotate)", |m| attempt(m, rotate(Edge::Wrap))),
    HostWord::new("(shift)", |m| attempt(m, rotate(Edge::Zero))),
    HostWord::new("(window-sum)", |m| attempt(m, stencil::sum)),
    HostWord::new("(grade)", |m| attempt(m, sort::grade)),
    HostWord::new("(match?)", |m| inspect(m, matching::matches)),
    HostWord::new("(find)", |m| inspect(m, search::find)),
    HostWord::new("(vector)", |m| run(m, build::vector)),
    HostWord::new("(boxes)", |m| run(m, build::boxes)),
    HostWord::new("(indices)", |m| attempt(m, build::indices)),
    HostWord::new("(spread)", |m| attempt(m, pervade::spread)),
    HostWord::new("(reduce-along)", |m| attempt(m, fold::along)),
    HostWord::new("(scan-along)", |m| attempt(m, scan::along)),
    HostWord::new("(bit-product)", |m| attempt(m, product::of_bits)),
    HostWord::new("(section)", |m| attempt(m, moves::section)),
    HostWord::new("(reverse)", |m| run(m, moves::reverse)),
    HostWord::new("(pick)", |m| attempt(m, select::pick)),
    HostWord::new("(replicate)", |m| attempt(m, replicate::along)),
    HostWord::new("(permute)", |m| attempt(m, transpose::permute)),
    HostWord::new("(mix)", |m| attempt(m, assemble::mix)),
    HostWord::new("(layers)", |m| attempt(m, assemble::layers)),
    HostWord::new("(split)", |m| attempt(m, assemble::split)),
    HostWord::new("(cut)", |m| attempt(m, assemble::cut)),
    HostWord::new("(update)", |m| attempt(m, update::update)),
    HostWord::new("(accumulate)", |m| attempt(m, update::accumulate)),
    HostWord::new("(catenate)", |m| attempt(m, update::catenate)),
    HostWord::new("(search)", |m| attempt(m, search::search)),
    HostWord::new("(intervals)", |m| attempt(m, sort::intervals)),
    HostWord::new("(encode)", |m| attempt(m, digits::encode)),
    HostWord::new("(roll)", |m| attempt(m, digits::roll)),
    HostWord::new("(change-case)", |m| attempt(m, text::change_case)),
    HostWord::new("(new-planes)", |m| attempt(m, boards::new)),
    HostWord::new("(bit-rows)", |m| attempt(m, boards::bit_rows)),
    HostWord::new("(force)", |m| run(m, boards::force)),
    HostWord::new("(population)", |m| attempt(m, boards::population)),
    HostWord::new("(look-up)", |m| attempt(m, lazy::look_up)),
    HostWord::new("(heap-size)", |m| run(m, boards::heap_size)),
    HostWord::new("(reserve)", |m| run(m, boards::reserve)),
    HostWord::new("(begin-trace)", |m| attempt(m, circuits::begin_trace)),
    HostWord::new("(end-trace)", |m| {
        let outcome = run(m, circuits::traced_circuit);
        trace::end(m);
        outcome
    }),
    HostWord::new("(reach)", |m| attempt(m, circuits::reach)),
    HostWord::new("(iterate)", |m| attempt(m, circuits::iterate)),
    HostWord::new("(iterate-tile)", circuits::iterate_tile),
    HostWord::new("(collect)", |m| {
        run(m, |space, []| {
            space.collect(true)?;
            Ok(space.store.collector.bytes())
        })
    }),
    HostWord::new("(array-bytes)", |m| {
        run(m, |space, []| Ok(space.store.collector.bytes()))
    }),
    HostWord::new("(compact)", |m| {
        run(m, |space, []| {
            space.store.collector.set_compact(space.machine)?;
            Ok(0)
        })
    }),
    HostWord::new("(collect-always)", |m| {
        run(m, |space, [flag]| {
            space.store.collector.set_eager(flag != 0);
            Ok(flag)
        })
    }),
    HostWord::new("(use-instructions)", |m| {
        run(m, |space, [level]| {
            space.store.simd = Simd::at_most(level);
            Ok(space.store.simd.level() as i64)
        })
    }),
];

fn rotate(edge: Edge) -> impl Fn(&mut Space, [i64; 3]) -> Outcome<i64> {
    move |space, [counts, value, first]| {
        let axis = if first == 0 { Axis::Last } else { Axis::First };
        moves::rotate(space, counts, value, axis, edge)
    }
}

impl Space<'_> {
    fn collect(&mut self, thorough: bool) -> Result<(), Throw> {
        let kept = search::before_collection(self.machine, thorough);
        let Store {
            collector, simd, ..
        } = self.store;
        let outcome = collector.collect(self.machine, *simd, thorough, &kept);
        circuits::after_collection(self.machine, collector);
        outcome
    }

    /// Replaces a kernel's arguments with its result. If it declines, they stay.
    #[inline(always)]
    fn call<const N: usize>(
        &mut self,
        kernel: impl Fn(&mut Space, [i64; N]) -> Outcome<i64>,
    ) -> Result<bool, Throw> {
        if self.store.collector.is_due() {
            self.collect(false)?;
        }
        let mut cramped = false;
        loop {
            let arguments = self.machine.take()?;
            let fault = match kernel(self, arguments) {
                Ok(result) => return self.machine.push(result).map(|()| true),
                Err(fault) => fault,
            };
            arguments
                .into_iter()
                .try_for_each(|cell| self.machine.push(cell))?;
            match fault {
                Fault::Declined => return Ok(false),
                Fault::Throw(WS_FULL) if !cramped => self.collect(true)?,
                Fault::Throw(throw) => return Err(throw),
            }
            cramped = true;
        }
    }
}

#[inline(always)]
fn call<const N: usize>(
    m: &mut Machine,
    kernel: impl Fn(&mut Space, [i64; N]) -> Outcome<i64>,
) -> Result<bool, Throw> {
    let mut store = m.take_state(&STORE).unwrap_or_else(|| {
        Box::new(Store {
            collector: Collector::adopt(m),
            simd: Simd::default(),
            arithmetic: Arithmetic::STANDARD,
            spares: Spares::default(),
        })
    });
    let done = Space {
        machine: m,
        store: &mut store,
    }
    .call(kernel);
    m.put_state(&STORE, store);
    done
}

/// Runs a kernel that may decline, and leaves a flag.
fn attempt<const N: usize>(
    m: &mut Machine,
    kernel: impl Fn(&mut Space, [i64; N]) -> Outcome<i64>,
) -> Result<(), Throw> {
    let done = call(m, kernel)?;
    m.push(-i64::from(done))
}

/// Runs a kernel that looks at the items of any value, and so declines only bundles.
fn inspect<const N: usize>(
    m: &mut Machine,
    kernel: impl Fn(&mut Space, [i64; N]) -> Outcome<i64>,
) -> Result<(), Throw> {
    call(m, kernel)?.then_some(()).ok_or(BUNDLED)
}

/// Runs a kernel that takes any value.
fn run<const N: usize>(
    m: &mut Machine,
    kernel: impl Fn(&mut Space, [i64; N]) -> Outcome<i64>,
) -> Result<(), Throw> {
    if call(m, kernel)? {
        Ok(())
    } else {
        Err(Throw::INVALID_ADDRESS)
    }
}
