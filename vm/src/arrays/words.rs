//! The host words under `stdlib/array/`: storage for arrays, and loops over their items.
//!
//! A kernel takes values and gives one. Where it may decline, it leaves `result true`, or else its
//! arguments and `false`; the Forth word round it then does the work another way or names the error.
//! Garbage is collected only before a kernel starts, while its arguments are still on the stack.

use crate::arrays::axis::{Axis, Edge};
use crate::arrays::fault::{Fault, Outcome, WS_FULL};
use crate::arrays::kernels::{boards, build, compress, fold, moves, order, pervade, stencil};
use crate::arrays::store::collector::Collector;
use crate::arrays::store::simd::Simd;
use crate::arrays::store::space::{Space, Store};
use crate::host::Builtin;
use crate::{Machine, Throw};

pub const WORDS: &[Builtin] = &[
    Builtin::pure("(new-array)", |m| attempt(m, build::new)),
    Builtin::pure("(new-like)", |m| run(m, build::new_like)),
    Builtin::pure("(new-table)", |m| attempt(m, build::new_table)),
    Builtin::pure("(finish)", |m| run(m, build::finish)),
    Builtin::pure("(cells)", |m| run(m, build::cells)),
    Builtin::pure("(item)", |m| attempt(m, build::item)),
    Builtin::pure("(box-float)", |m| attempt(m, build::float)),
    Builtin::pure("(whole)", |m| attempt(m, build::to_integers)),
    Builtin::pure("(count-up)", |m| attempt(m, build::count_up)),
    Builtin::pure("(pervade)", |m| attempt(m, pervade::apply)),
    Builtin::pure("(complex?)", |m| run(m, pervade::is_complex)),
    Builtin::pure("(reduce)", |m| attempt(m, fold::reduce)),
    Builtin::pure("(scan)", |m| attempt(m, fold::scan)),
    Builtin::pure("(matrix-product)", |m| attempt(m, fold::matrix_product)),
    Builtin::pure("(reshape)", |m| attempt(m, moves::reshape)),
    Builtin::pure("(slice)", |m| attempt(m, moves::slice)),
    Builtin::pure("(join)", |m| run(m, moves::join)),
    Builtin::pure("(select)", |m| attempt(m, moves::select)),
    Builtin::pure("(scatter)", |m| attempt(m, moves::scatter)),
    Builtin::pure("(positions)", |m| attempt(m, moves::positions)),
    Builtin::pure("(compress)", |m| attempt(m, compress::compress)),
    Builtin::pure("(rotate)", |m| attempt(m, rotate(Edge::Wrap))),
    Builtin::pure("(shift)", |m| attempt(m, rotate(Edge::Zero))),
    Builtin::pure("(window-sum)", |m| attempt(m, stencil::sum)),
    Builtin::pure("(grade)", |m| attempt(m, order::grade)),
    Builtin::pure("(match?)", |m| run(m, order::matches)),
    Builtin::pure("(find)", |m| run(m, order::find)),
    Builtin::pure("(new-planes)", |m| attempt(m, boards::new)),
    Builtin::pure("(bit-rows)", |m| attempt(m, boards::bit_rows)),
    Builtin::pure("(force)", |m| run(m, boards::force)),
    Builtin::pure("(population)", |m| attempt(m, boards::population)),
    Builtin::pure("(collect)", |m| {
        run(m, |space, []| {
            space.collect(true);
            Ok(space.store.collector.bytes())
        })
    }),
    Builtin::pure("(array-bytes)", |m| {
        run(m, |space, []| Ok(space.store.collector.bytes()))
    }),
    Builtin::pure("(collect-always)", |m| {
        run(m, |space, [flag]| {
            space.store.collector.set_eager(flag != 0);
            Ok(flag)
        })
    }),
    Builtin::pure("(use-instructions)", |m| {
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
    fn collect(&mut self, thorough: bool) {
        (self.store.collector).collect(self.machine, self.store.simd, thorough);
    }

    /// Replaces a kernel's arguments with its result. If it declines, they stay.
    #[inline(always)]
    fn call<const N: usize>(
        &mut self,
        kernel: impl Fn(&mut Space, [i64; N]) -> Outcome<i64>,
    ) -> Result<bool, Throw> {
        if self.store.collector.is_due() {
            self.collect(false);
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
                Fault::Throw(WS_FULL) if !cramped => self.collect(true),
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
    let mut store = m.vectors.take().unwrap_or_else(|| {
        Box::new(Store {
            collector: Collector::adopt(m),
            simd: Simd::default(),
        })
    });
    let done = Space {
        machine: m,
        store: &mut store,
    }
    .call(kernel);
    m.vectors = Some(store);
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
