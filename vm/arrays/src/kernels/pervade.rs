//! Scalar functions over simple arrays: a plain loop for every case, and vector loops for common ones.

use std::cmp::Ordering;

use bytemuck::Pod;

use crate::complex;
use crate::fault::{Fault, Outcome};
use crate::planes::lazy;
use crate::scalar::{self, Function};
use crate::store::bits;
use crate::store::simd::vectorised;
use crate::store::space::{Array, Kind, Shape, Space};
use crate::store::value::{
    ARRAY, Arithmetic, Item, MAX_EXACT, MAX_INTEGER, Tolerance, tag, within,
};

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
    let shape = result_shape(space, a, b)?;
    if let Some(lazy) = lazy::apply(space, function, a, b, shape)? {
        return Ok(lazy);
    }
    let job = Job {
        function,
        a: space.typed(a)?,
        b: space.typed(b)?,
        shape,
    };
    space.charge_cells(job.a.cells().max(job.b.cells()))?;
    let result = match job.vector_loop(space)? {
        Some(result) => result,
        None => job.plain_loop(space, |space, a, b| space.real(function, a, b))?,
    };
    space.value(result)
}

/// As `apply`, where items and results may be complex. It is a word of its own because the Forth in
/// older images would take a complex number for an integer.
pub fn apply_complex(space: &mut Space, [a, b, function]: [i64; 3]) -> Outcome<i64> {
    let function = Function::from_cell(function)?;
    let job = Job {
        function,
        shape: result_shape(space, a, b)?,
        a: space.array(a)?,
        b: space.array(b)?,
    };
    let result = job.plain_loop(space, |space, a, b| space.complex(function, a, b))?;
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

/// A function and its arguments, each of which has one item or all of `shape`'s.
#[derive(Clone, Copy)]
struct Job {
    function: Function,
    a: Array,
    b: Array,
    shape: Shape,
}

impl Job {
    fn plain_loop(
        self,
        space: &mut Space,
        f: impl Fn(&mut Space, Item, Item) -> Outcome<Item>,
    ) -> Outcome<Array> {
        space.numbers(self.shape, |space, index| {
            let item = |array: &Array| space.item(array, if array.size() == 1 { 0 } else { index });
            let (a, b) = (item(&self.a)?, item(&self.b)?);
            f(space, a, b)
        })
    }

    /// The result, unless there is no such loop or an item needs the plain one.
    fn vector_loop(self, space: &mut Space) -> Outcome<Option<Array>> {
        use Kind::*;
        if self.shape.size == 1 {
            return Ok(None);
        }
        if let (Bits, Bits) = (self.a.kind, self.b.kind)
            && let Some(table) = self.function.truth_table()
        {
            return self.on_bits(space, table).map(Some);
        }
        match (self.a.kind, self.b.kind) {
            (Characters, Characters)
                if matches!(self.function, Function::Equal | Function::Unequal) =>
            {
                self.on_integers(space)
            }
            (Bits | Integers, Bits | Integers)
                if !matches!(
                    self.function,
                    Function::Divide | Function::Exponential | Function::NaturalLog
                ) =>
            {
                self.converted(space, Integers)?.on_integers(space)
            }
            (Bits | Integers | Floats, Bits | Integers | Floats) => self.on_floats(space),
            _ => Ok(None),
        }
    }

    fn converted(self, space: &mut Space, kind: Kind) -> Outcome<Job> {
        Ok(Job {
            a: space.convert(self.a, kind)?,
            b: space.convert(self.b, kind)?,
            ..self
        })
    }

    fn on_bits(self, space: &mut Space, table: [bool; 4]) -> Outcome<Array> {
        let [neither, right, left, both] = table.map(|truth| u64::from(truth).wrapping_neg());
        let simd = space.store.simd;
        let result = space.new_array(Kind::Bits, self.shape)?;
        let (target, sources) = space.split::<u64>(&result)?;
        let (a, b) = (sources.data::<u64>(&self.a)?, sources.data::<u64>(&self.b)?);
        let spread = |words: &[u64]| [words.first().map_or(0, |word| (word & 1).wrapping_neg())];
        let (all_a, all_b) = (spread(a), spread(b));
        let a = if self.a.size() == 1 { &all_a } else { a };
        let b = if self.b.size() == 1 { &all_b } else { b };
        let gate = |x: u64, y: u64| {
            (
                x & (y & both | !y & left) | !x & (y & right | !y & neither),
                true,
            )
        };
        vectorised!(simd, combine(target, a, b, gate));
        bits::trim(target, self.shape.size);
        Ok(result)
    }

    fn on_integers(self, space: &mut Space) -> Outcome<Option<Array>> {
        use Function::*;
        let checked = |n: i64| (n, within(n, MAX_INTEGER));
        let kind = Kind::Integers;
        match self.function {
            Add => self.each(space, kind, |a: i64, b| checked(a.wrapping_add(b))),
            Subtract | Negate => self.each(space, kind, |a: i64, b| checked(a.wrapping_sub(b))),
            Multiply => self.each(space, kind, |a: i64, b| {
                (
                    a.wrapping_mul(b),
                    (a as f64 * b as f64).abs() < (MAX_INTEGER / 2) as f64,
                )
            }),
            Max => self.each(space, kind, |a: i64, b| (a.max(b), true)),
            Min => self.each(space, kind, |a: i64, b| (a.min(b), true)),
            Magnitude => self.each(space, kind, |_, b: i64| (b.wrapping_abs(), true)),
            Residue => self.each(space, kind, |a: i64, b| (b.rem_euclid(a.max(1)), a > 0)),
            Power if space.item(&self.b, 0)? == Item::Integer(2) => {
                self.each(space, kind, |a: i64, b| {
                    (a.wrapping_mul(a), (b == 2) & within(a, MAX_INTEGER.isqrt()))
                })
            }
            Conjugate | Floor | Ceiling => Ok(Some(self.b)),
            function if function.is_comparison() => {
                self.compare(space, |a: i64, b| a == b, |a, b| a < b)
            }
            _ => Ok(None),
        }
    }

    fn on_floats(self, space: &mut Space) -> Outcome<Option<Array>> {
        use Function::*;
        for array in [self.a, self.b]
            .iter()
            .filter(|array| array.kind == Kind::Integers)
        {
            if !space
                .data(array)?
                .iter()
                .fold(true, |all, &n| all & within(n, MAX_EXACT))
            {
                return Ok(None);
            }
        }
        let job = self.converted(space, Kind::Floats)?;
        let Arithmetic {
            tolerance,
            lenient_division,
        } = space.store.arithmetic;
        let near = |x, y| tolerance.near(x, y);
        let checked = |x: f64| (x, x.is_finite());
        let kind = Kind::Floats;
        match self.function {
            Add => job.each(space, kind, |x: f64, y| checked(x + y)),
            Subtract | Negate => job.each(space, kind, |x: f64, y| checked(x - y)),
            Multiply => job.each(space, kind, |x: f64, y| checked(x * y)),
            Divide if lenient_division => Ok(None),
            Divide => job.each(space, kind, |x: f64, y| checked(scalar::quotient(x, y))),
            Max => job.each(space, kind, |x: f64, y| (scalar::greater(x, y), true)),
            Min => job.each(space, kind, |x: f64, y| (scalar::lesser(x, y), true)),
            Magnitude => job.each(space, kind, |_, y: f64| (y.abs(), true)),
            Power => job.each(space, kind, |x: f64, y| checked(scalar::power(x, y))),
            Exponential => job.each(space, kind, |_, y: f64| checked(libm::exp(y))),
            NaturalLog => job.each(space, kind, |_, y: f64| checked(libm::log(y))),
            Floor | Ceiling => {
                let sign = if self.function == Floor { 1.0 } else { -1.0 };
                job.each(space, Kind::Integers, |_, y: f64| {
                    (
                        (sign * scalar::floor(sign * y, tolerance)) as i64,
                        y.abs() <= MAX_EXACT as f64,
                    )
                })
            }
            function if function.is_comparison() => {
                job.compare(space, near, |x, y| (x < y) & !near(x, y))
            }
            _ => Ok(None),
        }
    }

    /// Runs `f`, which gives an item and whether that item is right.
    fn each<T: Pod, R: Pod>(
        self,
        space: &mut Space,
        kind: Kind,
        f: impl Fn(T, T) -> (R, bool),
    ) -> Outcome<Option<Array>> {
        let simd = space.store.simd;
        let result = space.new_array(kind, self.shape)?;
        let (target, sources) = space.split(&result)?;
        let (a, b) = (sources.data(&self.a)?, sources.data(&self.b)?);
        Ok(vectorised!(simd, combine(target, a, b, f)).then_some(result))
    }

    /// Every comparison is `equal` or `less`, perhaps turned round, perhaps negated.
    fn compare<T: Pod>(
        self,
        space: &mut Space,
        equal: impl Fn(T, T) -> bool,
        less: impl Fn(T, T) -> bool,
    ) -> Outcome<Option<Array>> {
        let [below, at, above] = [Ordering::Less, Ordering::Equal, Ordering::Greater]
            .map(|order| self.function.holds(order));
        let simd = space.store.simd;
        let result = space.new_array(Kind::Bits, self.shape)?;
        let (target, sources) = space.split(&result)?;
        let (a, b) = (sources.data(&self.a)?, sources.data(&self.b)?);
        if below == above {
            vectorised!(simd, test(target, a, b, below, equal));
        } else {
            let (a, b) = if at == above { (a, b) } else { (b, a) };
            vectorised!(simd, test(target, a, b, at, less));
        }
        bits::trim(target, self.shape.size);
        Ok(Some(result))
    }
}

#[inline(always)]
fn combine<T: Copy, R>(target: &mut [R], a: &[T], b: &[T], f: impl Fn(T, T) -> (R, bool)) -> bool {
    let mut wrong = 0u64;
    let mut put = |slot: &mut R, x, y| {
        let (item, right) = f(x, y);
        *slot = item;
        wrong |= u64::from(!right);
    };
    match (a, b) {
        (&[x], _) => target
            .iter_mut()
            .zip(b)
            .for_each(|(slot, &y)| put(slot, x, y)),
        (_, &[y]) => target
            .iter_mut()
            .zip(a)
            .for_each(|(slot, &x)| put(slot, x, y)),
        _ => target
            .iter_mut()
            .zip(a)
            .zip(b)
            .for_each(|((slot, &x), &y)| put(slot, x, y)),
    }
    wrong == 0
}

#[inline(always)]
fn test<T: Pod>(target: &mut [u64], a: &[T], b: &[T], negated: bool, f: impl Fn(T, T) -> bool) {
    let (mut spare_a, mut spare_b) = ([T::zeroed(); 64], [T::zeroed(); 64]);
    for (index, word) in target.iter_mut().enumerate() {
        let (a, b) = (group(a, index, &mut spare_a), group(b, index, &mut spare_b));
        *word =
            bits::pack(a.iter().zip(b).map(|(&x, &y)| f(x, y))) ^ u64::from(negated).wrapping_neg();
    }
}

/// The next 64 items. A single item is repeated in `spare`, and a short last group is padded there.
#[inline(always)]
fn group<'a, T: Copy>(items: &'a [T], index: usize, spare: &'a mut [T; 64]) -> &'a [T; 64] {
    let rest = items.get(64 * index..).unwrap_or_default();
    match (rest.first_chunk(), items) {
        (Some(whole), _) => return whole,
        (None, &[single]) if index == 0 => spare.fill(single),
        (None, &[_]) => {}
        (None, _) => spare[..rest.len()].copy_from_slice(rest),
    }
    spare
}
