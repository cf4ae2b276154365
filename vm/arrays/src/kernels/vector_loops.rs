//! The vector loops of the scalar functions.
//!
//! Fast paths: booleans with a boolean result go a word at a time. Integers are computed in the
//! width of the wider argument, and again in the next if a result does not fit. All else that is
//! real is computed in floats. A loop that meets an item which it cannot get right gives up.

use std::cmp::Ordering;

use super::moves;
use crate::fault::{Fault, Outcome};
use crate::scalar::{self, Function};
use crate::store::bits;
use crate::store::items::{Items, blocks};
use crate::store::kind::{Number, by_width};
use crate::store::simd::{Simd, vectorised};
use crate::store::space::{Array, Kind, Shape, Space};
use crate::store::value::{Item, MAX_EXACT, MAX_INTEGER, within};

/// An argument whose items each serve `repeat` times in a row, and come round again at their end.
#[derive(Clone, Copy)]
pub struct Operand {
    pub array: Array,
    pub repeat: usize,
}

impl Operand {
    pub fn plain(array: Array) -> Operand {
        Operand { array, repeat: 1 }
    }

    #[inline(always)]
    pub fn position(&self, index: usize) -> usize {
        match self.array.size() {
            size if self.repeat == 1 && index < size => index,
            0 | 1 => 0,
            size => index / self.repeat % size,
        }
    }

    /// The items for the results from `from` on, as many as `spare` has. Blocks are asked for in turn.
    #[inline(always)]
    fn block<'a, T: Number>(&self, items: &Items<'a>, from: usize, spare: &'a mut [T]) -> &'a [T] {
        match items.size {
            1 if from > 0 => {}
            1 => spare.fill(items.get(0, &mut [T::of(0)])[0]),
            size if self.repeat == 1 && from + spare.len() <= size => {
                return items.get(from, spare);
            }
            _ => self.spread(items, from, spare),
        }
        spare
    }

    fn spread<T: Number>(&self, items: &Items, from: usize, spare: &mut [T]) {
        let repeat = self.repeat;
        let (first, skipped) = (from / repeat % items.size, from % repeat);
        let count = (skipped + spare.len()).div_ceil(repeat);
        let head = count.min(items.size - first);
        let mut done = count.min(items.size);
        items.read(first, &mut spare[..head]);
        items.read(0, &mut spare[head..done]);
        while done < count {
            spare.copy_within(..done.min(count - done), done);
            done *= 2;
        }
        if repeat > 1 {
            for index in (0..count).rev() {
                let (item, end) = (
                    spare[index],
                    spare.len().min((index + 1) * repeat - skipped),
                );
                spare[(index * repeat).saturating_sub(skipped)..end].fill(item);
            }
        }
    }

    /// The bits for all of a shape, or a word of the only one.
    fn bits(&self, space: &mut Space, shape: Shape) -> Outcome<Array> {
        if self.array.size() == 1 {
            return Ok(self.array);
        }
        let repeated = moves::repeated(space, self.array, self.repeat)?;
        moves::cycled(space, repeated, shape)
    }
}

/// A function and its arguments, neither of which is empty.
#[derive(Clone, Copy)]
pub struct Job {
    pub function: Function,
    pub a: Operand,
    pub b: Operand,
    pub shape: Shape,
}

/// Writes the results for a block of each argument, and tells whether all are right.
type Pass<'a, T> = &'a dyn Fn(Simd, &mut [u8], &[T], &[T]) -> bool;

/// Adding this to a whole float within ±2^51 leaves the integer in its low bits.
const ROUNDER: f64 = (3u64 << 51) as f64;
const MAX_ROUNDED: f64 = (1u64 << 50) as f64;

#[inline(always)]
pub fn rounded(x: f64) -> i64 {
    ((x + ROUNDER).to_bits()).wrapping_sub(ROUNDER.to_bits()) as i64
}

impl Job {
    /// The result, unless there is no such loop or an item needs the plain one.
    pub fn vector_loop(mut self, space: &mut Space) -> Outcome<Option<Array>> {
        use Function::*;
        if self.shape.size == 1 {
            return Ok(None);
        }
        if matches!(self.function, And | Or | Nand | Nor | Not) {
            (self.a.array, self.b.array) =
                (space.narrow(self.a.array)?, space.narrow(self.b.array)?);
        }
        let (a, b) = (self.a.array.kind, self.b.array.kind);
        if a.or(b) == Kind::Bits
            && let Some(table) = self.truth_table(space)?
        {
            return self.on_bits(space, table).map(Some);
        }
        if a.or(b).is_character() && matches!(self.function, Equal | Unequal) {
            if a.or(b) == Kind::Latin1 {
                (self.a.array.kind, self.b.array.kind) = (Kind::Int8, Kind::Int8);
            }
            return by_width!(a.or(b), T => self.compare(space, |a: T, b| a == b, |a, b| a < b));
        }
        if a.or(b).is_integer() {
            let least = a.or(b).or(space.integer_kind(0, 0));
            for kind in Kind::INTEGERS.into_iter().skip_while(|&kind| kind != least) {
                match self.on_integers(space, kind) {
                    Ok(None) => {}
                    Err(Fault::Declined) => break,
                    done => return done,
                }
            }
        }
        let exact =
            space.is_exact_as_floats(&self.a.array)? && space.is_exact_as_floats(&self.b.array)?;
        match a.or(b).is_number() && exact {
            true => self.on_floats(space, a.or(b).is_integer()),
            false => Ok(None),
        }
    }

    /// The function's results on the booleans that can occur, if those are all boolean.
    fn truth_table(&self, space: &Space) -> Outcome<Option<[bool; 4]>> {
        if self.a.array.size() > 1 && self.b.array.size() > 1 {
            return Ok(self.function.truth_table());
        }
        let mut table = [false; 4];
        for (row, truth) in (0..).zip(&mut table) {
            let item = |operand: &Operand, bit| match operand.array.size() {
                1 => space.item(&operand.array, 0),
                _ => Ok(Item::Integer(bit)),
            };
            let (a, b) = (item(&self.a, row >> 1)?, item(&self.b, row & 1)?);
            match self.function.apply_under(&space.store.arithmetic, a, b) {
                Ok(Item::Integer(n @ (0 | 1))) => *truth = n == 1,
                _ => return Ok(None),
            }
        }
        Ok(Some(table))
    }

    fn on_bits(self, space: &mut Space, table: [bool; 4]) -> Outcome<Array> {
        let (a, b) = (
            self.a.bits(space, self.shape)?,
            self.b.bits(space, self.shape)?,
        );
        let (simd, result) = (space.store.simd, space.new_array(Kind::Bits, self.shape)?);
        let (target, sources) = space.split::<u64>(&result)?;
        // The table ignores an argument of one item, so the other can stand in for it.
        let x = sources.data::<u64>(if a.size() == 1 { &b } else { &a })?;
        let y = sources.data::<u64>(if b.size() == 1 { &a } else { &b })?;
        let (gate, triples) = (bits::gate(table), target.iter_mut().zip(x).zip(y));
        vectorised!(simd, {
            for ((word, &x), &y) in triples {
                *word = gate(x, y);
            }
        });
        if x.len() < target.len() {
            target.fill(gate(0, 0));
        }
        bits::trim(target, self.shape.size);
        Ok(result)
    }

    /// Declines if no wider kind would help.
    fn on_integers(self, space: &mut Space, kind: Kind) -> Outcome<Option<Array>> {
        use Function::*;
        let only = |operand: &Operand| {
            (operand.array.size() == 1).then(|| space.item(&operand.array, 0).ok())?
        };
        let (left, right) = (only(&self.a), only(&self.b));
        let are_narrow = self.a.array.kind.or(self.b.array.kind) != Kind::Integers;
        let narrowed = |space: &mut Space, result: Option<Array>| {
            space.narrow(result.ok_or(Fault::Declined)?).map(Some)
        };
        by_width!(kind, T => match (self.function, left) {
            (Add, _) => self.each(space, |a: T, b| {
                let sum = a.wrapping_add(b);
                (sum, ((a ^ sum) & (b ^ sum) >= 0) & within(sum.integer(), MAX_INTEGER))
            }),
            (Subtract | Negate, _) => self.each(space, |a: T, b| {
                let rest = a.wrapping_sub(b);
                (rest, ((a ^ b) & (a ^ rest) >= 0) & within(rest.integer(), MAX_INTEGER))
            }),
            (Multiply, _) if kind == Kind::Integers && are_narrow => self.each(space, wide_product),
            (Multiply, _) => self.each(space, product::<T>),
            (Power, _) if right == Some(Item::Integer(2)) => {
                self.each(space, |a: T, _| product(a, a))
            }
            (Max, _) => self.each(space, |a: T, b| (a.max(b), true)),
            (Min, _) => self.each(space, |a: T, b| (a.min(b), true)),
            (Magnitude, _) => self.each(space, |_, b: T| (b.wrapping_abs(), b != T::MIN)),
            (Sign, _) => {
                let signs = self.each(space, |_, b: T| (b.signum(), true))?;
                narrowed(space, signs)
            }
            (Residue, Some(Item::Integer(n @ 1..))) if n.count_ones() == 1 => {
                let rests = self.each(space, |a: T, b| (b & a.wrapping_sub(1), true))?;
                narrowed(space, rests)
            }
            (Residue, _) => {
                let rests = self.each(space, residue::<T>)?;
                narrowed(space, rests)
            }
            (Conjugate | Floor | Ceiling, _) if self.b.array.size() == self.shape.size => {
                Ok(Some(Array { shape: self.shape, ..self.b.array }))
            }
            (function, _) if function.is_comparison() => {
                self.compare(space, |a: T, b| a == b, |a, b| a < b)
            }
            _ => Err(Fault::Declined),
        })
    }

    /// The results for `integers` must be exact, where they are whole.
    fn on_floats(self, space: &mut Space, integers: bool) -> Outcome<Option<Array>> {
        use Function::*;
        let arithmetic = space.store.arithmetic;
        let tolerance = arithmetic.tolerance;
        let near = move |x, y| tolerance.near(x, y);
        let limit = if integers {
            (MAX_EXACT - 1) as f64
        } else {
            f64::MAX
        };
        let checked = move |x: f64| (x, x.abs() <= limit);
        match self.function {
            Add => self.each(space, move |x: f64, y| checked(x + y)),
            Subtract | Negate => self.each(space, move |x: f64, y| checked(x - y)),
            Multiply => self.each(space, move |x: f64, y| checked(x * y)),
            Divide if !arithmetic.lenient_division => {
                self.each(space, move |x: f64, y| checked(scalar::quotient(x, y)))
            }
            Reciprocal if !arithmetic.lenient_division => {
                self.each(space, move |_, y: f64| checked(1.0 / y))
            }
            Max => self.each(space, |x: f64, y| (scalar::greater(x, y), true)),
            Min => self.each(space, |x: f64, y| (scalar::lesser(x, y), true)),
            Magnitude => self.each(space, |_, y: f64| (y.abs(), true)),
            Power => match space.item(&self.b.array, 0)?.to_float() {
                Some(2.0) if self.b.array.size() == 1 => {
                    self.each(space, move |x: f64, _| checked(x * x))
                }
                Some(0.5) if self.b.array.size() == 1 => {
                    self.each(space, move |x: f64, _| checked(scalar::power(x, 0.5)))
                }
                _ if integers => Ok(None),
                _ => self.each(space, move |x: f64, y| checked(scalar::power(x, y))),
            },
            Exponential => self.each(space, move |_, y: f64| checked(libm::exp(y))),
            NaturalLog => self.each(space, move |_, y: f64| checked(libm::log(y))),
            Floor | Ceiling => {
                let sign = if self.function == Floor { 1.0 } else { -1.0 };
                let whole = move |y: f64| rounded(sign * scalar::floor(sign * y, tolerance));
                if space.store.collector.is_compact() {
                    let small = move |_, y: f64| (whole(y) as i32, y.abs() < f64::from(i32::MAX));
                    if let Some(result) = self.each(space, small)? {
                        return space.narrow(result).map(Some);
                    }
                }
                self.each(space, move |_, y: f64| (whole(y), y.abs() <= MAX_ROUNDED))
            }
            function if function.is_comparison() => {
                self.compare(space, near, move |x, y| (x < y) & !near(x, y))
            }
            Circle | Logarithm | PiTimes | Residue | Sign => {
                space.machine.charge(self.shape.size as u64)?;
                self.each(space, |x: f64, y| {
                    match (self.function).apply_under(
                        &arithmetic,
                        Item::from_float(x),
                        Item::from_float(y),
                    ) {
                        Ok(Item::Float(z)) => (z, true),
                        Ok(Item::Integer(n)) => (n as f64, within(n, MAX_EXACT)),
                        _ => (0.0, false),
                    }
                })
            }
            _ => Ok(None),
        }
    }

    /// Runs `f`, which gives an item and whether that item is right. It must hold what it uses by
    /// value: the compiler cannot tell that a store leaves a borrowed number alone, and would then
    /// take the items one by one.
    #[inline(always)]
    fn each<T: Number, R: Number>(
        self,
        space: &mut Space,
        f: impl Fn(T, T) -> (R, bool) + Copy,
    ) -> Outcome<Option<Array>> {
        self.by_blocks(space, R::KIND, &|simd, target, a: &[T], b: &[T]| {
            let triples = bytemuck::cast_slice_mut::<u8, R>(target)
                .iter_mut()
                .zip(a)
                .zip(b);
            vectorised!(simd, {
                let (f, mut all_right) = (f, true);
                for ((slot, &x), &y) in triples {
                    let (item, right) = f(x, y);
                    *slot = item;
                    all_right &= right;
                }
                all_right
            })
        })
    }

    /// Every comparison is `equal` or `less`, perhaps turned round, perhaps negated.
    fn compare<T: Number>(
        self,
        space: &mut Space,
        equal: impl Fn(T, T) -> bool + Copy,
        less: impl Fn(T, T) -> bool + Copy,
    ) -> Outcome<Option<Array>> {
        let orders = [Ordering::Less, Ordering::Equal, Ordering::Greater];
        let [below, at, above] = orders.map(|order| self.function.holds(order));
        self.by_blocks(space, Kind::Bits, &|simd, target, a: &[T], b: &[T]| {
            let words = bytemuck::cast_slice_mut(target);
            if below == above {
                vectorised!(simd, test(words, a, b, below, equal));
            } else {
                let (a, b) = if at == above { (a, b) } else { (b, a) };
                vectorised!(simd, test(words, a, b, at, less));
            }
            true
        })
    }

    #[inline(never)]
    fn by_blocks<T: Number>(
        &self,
        space: &mut Space,
        kind: Kind,
        pass: Pass<T>,
    ) -> Outcome<Option<Array>> {
        let (simd, result) = (space.store.simd, space.new_array(kind, self.shape)?);
        let (target, sources, spares) = space.split_with_spares::<u8>(&result)?;
        let (a, b) = (sources.items(&self.a.array)?, sources.items(&self.b.array)?);
        let [left, right] = spares.get::<T>();
        let all_right = blocks(self.shape.size).all(|(from, count)| {
            let x = self.a.block(&a, from, &mut left[..count]);
            let y = self.b.block(&b, from, &mut right[..count]);
            pass(
                simd,
                &mut target[kind.bytes(from)..][..kind.bytes(count)],
                x,
                y,
            )
        });
        Ok(all_right.then_some(result))
    }
}

#[inline(always)]
fn product<T: Number>(a: T, b: T) -> (T, bool) {
    let (x, y) = (a.integer(), b.integer());
    let item = T::of(x.wrapping_mul(y));
    let fits = match T::KIND {
        Kind::Int8 => item.integer() as i16 == x as i16 * y as i16,
        Kind::Int16 => item.integer() as i32 == x as i32 * y as i32,
        Kind::Int32 => (x as f32 * y as f32).abs() < 2.147e9,
        _ => (x as f64 * y as f64).abs() < (MAX_INTEGER / 2) as f64,
    };
    (item, fits)
}

/// For factors of 32 bits, which AVX2 multiplies to 64 in one instruction.
#[inline(always)]
fn wide_product(a: i64, b: i64) -> (i64, bool) {
    let item = i64::from(a as i32) * i64::from(b as i32);
    (item, within(item, MAX_INTEGER))
}

/// Floats divide several at a time, and are exact for all but the widest integers.
#[inline(always)]
fn residue<T: Number>(a: T, b: T) -> (T, bool) {
    let (modulus, n) = (a.integer(), b.integer());
    let rest = match T::KIND {
        Kind::Integers => n.rem_euclid(modulus.max(1)),
        _ => {
            let (x, y) = (modulus as f64, n as f64);
            rounded(y - x * (y / x).floor())
        }
    };
    (T::of(rest), modulus > 0)
}

#[inline(always)]
fn test<T: Copy>(words: &mut [u64], a: &[T], b: &[T], negated: bool, f: impl Fn(T, T) -> bool) {
    let mut flags = [0; 256];
    for ((words, a), b) in words.chunks_mut(4).zip(a.chunks(256)).zip(b.chunks(256)) {
        let triples = flags.iter_mut().zip(a).zip(b);
        triples.for_each(|((flag, &x), &y)| *flag = u8::from(f(x, y) != negated));
        bits::pack_bytes(&flags[..a.len()], words);
    }
}
