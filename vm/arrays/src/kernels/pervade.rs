//! Scalar functions over simple arrays.
//!
//! Fast paths: two simple scalars allocate nothing but a float's box; short vectors have
//! `short.rs`; boards stay lazy; and most functions have a loop in `vector_loops.rs`. A plain loop
//! does every other case, item by item.

use super::vector_loops::{Job, Operand};
use super::{build, short};
use crate::complex;
use crate::fault::{Fault, Outcome};
use crate::planes::lazy;
use crate::scalar::{self, Function};
use crate::store::space::{Array, Kind, Shape, Space, field};
use crate::store::value::{ARRAY, Arithmetic, Item, MAX_EXACT, Tolerance, tag, to_usize, within};

/// Declines unless both arguments are simple and not empty, their shapes agree or one is a scalar,
/// and the function is real on all the items.
pub fn apply(space: &mut Space, [a, b, function]: [i64; 3]) -> Outcome<i64> {
    let function = Function::from_cell(function)?;
    if tag(a) != ARRAY && tag(b) != ARRAY {
        if let Some(result) = function.on_cells(a, b) {
            return Ok(result);
        }
        let (a, b) = (space.item_of(a)?, space.item_of(b)?);
        let tolerance = space.store.arithmetic.tolerance;
        let quick = match (a, b) {
            (Item::Float(x), Item::Float(y)) => function.on_plain_floats(x, y, tolerance),
            (Item::Float(x), Item::Integer(n)) => function.on_plain_floats(x, n as f64, tolerance),
            (Item::Integer(n), Item::Float(y)) => function.on_plain_floats(n as f64, y, tolerance),
            _ => None,
        };
        let item = match quick {
            Some(item) => item,
            None => space.real(function, a, b)?,
        };
        return space.cell_of(item);
    }
    match short::pervade(space, function, a, b)? {
        Some(result) => Ok(result),
        None => on_arrays(space, function, a, b),
    }
}

#[inline(never)]
fn on_arrays(space: &mut Space, function: Function, a: i64, b: i64) -> Outcome<i64> {
    let shape = result_shape(space, a, b)?;
    if let Some(lazy) = lazy::apply(space, function, a, b, shape)? {
        return Ok(lazy);
    }
    for value in [a, b] {
        if tag(value) == ARRAY && space.record(value)?[field::KIND] == Kind::Layers as i64 {
            return Err(Fault::Declined);
        }
    }
    let operands = [space.typed(a)?, space.typed(b)?].map(Operand::plain);
    run(space, function, operands, shape)
}

/// As `apply`, but the items of each argument come round again until they fill the shape, and each
/// item of `a` serves `repeat` times in a row.
pub fn spread(space: &mut Space, [a, repeat, b, shape, function]: [i64; 5]) -> Outcome<i64> {
    let (function, shape) = (
        Function::from_cell(function)?,
        build::shape_from(space, shape)?,
    );
    if space.is_nested(a)? || space.is_nested(b)? {
        return Err(Fault::Declined);
    }
    let (array, repeat, b) = (space.typed(a)?, to_usize(repeat), space.typed(b)?);
    if [shape.size, array.size(), b.size(), repeat].contains(&0) || repeat > shape.size {
        return Err(Fault::Declined);
    }
    run(
        space,
        function,
        [Operand { array, repeat }, Operand::plain(b)],
        shape,
    )
}

#[inline(always)]
fn run(space: &mut Space, function: Function, [a, b]: [Operand; 2], shape: Shape) -> Outcome<i64> {
    let job = Job {
        function,
        a,
        b,
        shape,
    };
    space.charge_cells(a.array.cells().max(b.array.cells()))?;
    let result = match job.vector_loop(space)? {
        Some(result) => result,
        None => plain_loop(space, job, |space, a, b| space.real(function, a, b))?,
    };
    space.value(result)
}

fn plain_loop(
    space: &mut Space,
    job: Job,
    f: impl Fn(&mut Space, Item, Item) -> Outcome<Item>,
) -> Outcome<Array> {
    space.numbers(job.shape, |space, index| {
        let item = |operand: &Operand| space.item(&operand.array, operand.position(index));
        let (a, b) = (item(&job.a)?, item(&job.b)?);
        f(space, a, b)
    })
}

/// As `apply`, where items and results may be complex. It is a word of its own because the Forth in
/// older images would take a complex number for an integer.
pub fn apply_complex(space: &mut Space, [a, b, function]: [i64; 3]) -> Outcome<i64> {
    let function = Function::from_cell(function)?;
    let job = Job {
        function,
        shape: result_shape(space, a, b)?,
        a: Operand::plain(space.array(a)?),
        b: Operand::plain(space.array(b)?),
    };
    let result = plain_loop(space, job, |space, a, b| space.complex(function, a, b))?;
    space.value(result)
}

#[inline(always)]
fn result_shape(space: &mut Space, a: i64, b: i64) -> Outcome<Shape> {
    let (left, right) = (space.shape(a)?, space.shape(b)?);
    let shape = if left.rank == 0 { right } else { left };
    let agree = left.rank == 0 || right.rank == 0 || space.same_shape(left, right)?;
    if !agree || shape.size == 0 || space.is_nested(a)? || space.is_nested(b)? {
        return Err(Fault::Declined);
    }
    Ok(shape)
}

/// Sets the tolerance, given as the bits of a float, and what division by 0 gives.
pub fn set_arithmetic(space: &mut Space, [tolerance, lenient]: [i64; 2]) -> Outcome<i64> {
    let tolerance = f64::from_bits(tolerance as u64);
    if !(0.0..=Tolerance::WIDEST.0).contains(&tolerance) {
        return Err(Fault::Declined);
    }
    space.store.arithmetic = Arithmetic {
        tolerance: Tolerance(tolerance),
        lenient_division: lenient != 0,
    };
    Ok(0)
}

/// Whether the function fails on two simple scalars only for want of complex numbers.
pub fn is_complex(space: &mut Space, [a, b, function]: [i64; 3]) -> Outcome<i64> {
    let answer = Function::from_cell(function)?.apply(space.item_of(a)?, space.item_of(b)?);
    Ok(-i64::from(answer == Err(scalar::Undefined::Complex)))
}

impl Space<'_> {
    /// A function of two simple scalars. Declines unless the result is real.
    #[inline(always)]
    pub fn real(&mut self, function: Function, a: Item, b: Item) -> Outcome<Item> {
        self.charge_loops(function)?;
        Ok(function.apply_under(&self.store.arithmetic, a, b)?)
    }

    /// A few functions have loops of their own, of up to a thousand turns.
    #[inline(always)]
    fn charge_loops(&mut self, function: Function) -> Outcome<()> {
        match function {
            Function::Binomial => self.machine.charge(64)?,
            Function::And | Function::Or => self.machine.charge(4)?,
            _ => {}
        }
        Ok(())
    }

    fn complex(&mut self, function: Function, a: Item, b: Item) -> Outcome<Item> {
        self.charge_loops(function)?;
        let arithmetic = self.store.arithmetic;
        let answer = function.apply_under(&arithmetic, a, b);
        if answer != Err(scalar::Undefined::Complex) {
            return Ok(answer?);
        }
        let is_euclid = matches!(function, Function::And | Function::Or);
        self.machine.charge(if is_euclid { 256 } else { 4 })?;
        match (self.complex_of(a)?, self.complex_of(b)?, function) {
            (Some(_), _, Function::Divide)
                if b == Item::Integer(0) && arithmetic.lenient_division =>
            {
                Ok(b)
            }
            (Some(x), Some(y), _) => {
                let z = complex::apply(function, x, y, arithmetic.tolerance);
                self.complex_item(z.ok_or(Fault::Declined)?)
            }
            (.., Function::Equal) => Ok(Item::Integer(0)),
            (.., Function::Unequal) => Ok(Item::Integer(1)),
            _ => Err(Fault::Declined),
        }
    }

    /// Collects numbers, as integers until one of them is a float.
    pub fn numbers(
        &mut self,
        shape: Shape,
        mut number: impl FnMut(&mut Space, usize) -> Outcome<Item>,
    ) -> Outcome<Array> {
        let mut result = self.new_array(Kind::Integers, shape)?;
        let mut exact = true;
        for index in 0..shape.size {
            self.machine.charge(1)?;
            let item = number(self, index)?;
            let kind = match item {
                Item::Integer(n) if within(n, MAX_EXACT) => result.kind,
                Item::Integer(_) if result.kind == Kind::Integers => {
                    exact = false;
                    Kind::Integers
                }
                Item::Float(_) if exact && result.kind != Kind::Mixed => Kind::Floats,
                _ => Kind::Mixed,
            };
            if kind != result.kind {
                self.data_mut(&result)?[index..].fill(0i64);
                result = self.convert(result, kind)?;
            }
            self.store(&result, index, item)?;
        }
        self.narrow(result)
    }
}
