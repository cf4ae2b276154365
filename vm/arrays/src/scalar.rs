//! What each scalar function makes of one or two items. The loops in the other modules must agree
//! with these definitions, and fall back on them.

use std::cmp::Ordering;
use std::f64::consts::PI;

use crate::fault::{Fault, Outcome};
use crate::store::value::{Arithmetic, Item, MAX_INTEGER, Tolerance, near, within};

macro_rules! functions {
    ($($name:ident $word:literal)*) => {
        /// Images hold these numbers. From `Conjugate` on they ignore the left argument.
        #[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
        pub enum Function { $($name),* }

        /// All of them in order, with their words in Forth.
        pub const FUNCTIONS: &[(Function, &str)] = &[$((Function::$name, $word)),*];
    };
}

functions! {
    Add "plus"  Subtract "minus"  Multiply "times"  Divide "divide"  Max "maximum"  Min "minimum"
    Residue "residue"  Power "power"  Logarithm "logarithm"  Circle "circular"  Binomial "binomial"
    And "logical-and"  Or "logical-or"  Nand "logical-nand"  Nor "logical-nor"  Less "less"
    AtMost "less-or-equal"  Equal "equal"  AtLeast "greater-or-equal"  Greater "greater"
    Unequal "unequal"  Conjugate "conjugate"  Negate "negative"  Sign "signum"
    Reciprocal "reciprocal"  Ceiling "ceiling-of"  Floor "floor-of"  Magnitude "magnitude"
    Exponential "exponential"  NaturalLog "natural-log"  PiTimes "pi-times"  Factorial "factorial"
    Not "logical-not"
}

/// Why a function has no real result.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Undefined {
    Domain,
    Complex,
}

impl From<Undefined> for Fault {
    fn from(_: Undefined) -> Fault {
        Fault::Declined
    }
}

type Answer = Result<Item, Undefined>;

impl Function {
    pub fn from_cell(cell: i64) -> Outcome<Function> {
        let known = FUNCTIONS.get(cell as usize);
        known.map(|&(function, _)| function).ok_or(Fault::DAMAGED)
    }

    pub fn is_comparison(self) -> bool {
        (Function::Less..=Function::Unequal).contains(&self)
    }

    #[inline]
    pub fn apply(self, a: Item, b: Item) -> Answer {
        self.apply_under(&Arithmetic::STANDARD, a, b)
    }

    #[inline]
    pub fn apply_under(self, arithmetic: &Arithmetic, a: Item, b: Item) -> Answer {
        if let (Item::Integer(a), Item::Integer(b)) = (a, b)
            && let Some(n) = self.on_integers(a.into(), b.into())
        {
            return real_or_integer(n);
        }
        match (a, b, a.to_float().zip(b.to_float())) {
            (.., Some((x, y))) => self.on_floats(arithmetic, x, y),
            (Item::Array(_), ..) | (_, Item::Array(_), _) => Err(Undefined::Domain),
            (Item::Complex(_), ..) | (_, Item::Complex(_), _) => Err(Undefined::Complex),
            _ if self == Function::Equal => Ok(Item::Integer((a == b).into())),
            _ if self == Function::Unequal => Ok(Item::Integer((a != b).into())),
            _ if self == Function::Conjugate => Ok(b),
            _ => Err(Undefined::Domain),
        }
    }

    /// The commonest results, for cells that are integers: in a cell, with no call.
    #[inline(always)]
    pub fn on_cells(self, a: i64, b: i64) -> Option<i64> {
        use Function::*;
        if !within(a, MAX_INTEGER) || !within(b, MAX_INTEGER) {
            return None;
        }
        let result = match self {
            Add => a.checked_add(b)?,
            Subtract => a.checked_sub(b)?,
            Multiply => a.checked_mul(b)?,
            Residue if a > 0 => b.rem_euclid(a),
            Max => a.max(b),
            Min => a.min(b),
            Negate => -b,
            Magnitude => b.abs(),
            Less | AtMost | Equal | AtLeast | Greater | Unequal => self.holds(a.cmp(&b)).into(),
            _ => return None,
        };
        within(result, MAX_INTEGER).then_some(result)
    }

    /// The same for the floats of two numbers that are not both integers.
    #[inline(always)]
    pub fn on_plain_floats(self, x: f64, y: f64, tolerance: Tolerance) -> Option<Item> {
        let result = match self {
            Function::Add => x + y,
            Function::Subtract => x - y,
            Function::Multiply => x * y,
            Function::Divide => x / y,
            _ if self.is_comparison() => {
                return Some(Item::Integer(self.holds(order(x, y, tolerance)).into()));
            }
            _ => return None,
        };
        result.is_finite().then(|| Item::from_float(result))
    }

    /// Plain arithmetic on floats that are given as their bits.
    #[inline(always)]
    pub fn on_float_bits(self, a: i64, b: i64) -> Option<i64> {
        let (x, y) = (f64::from_bits(a as u64), f64::from_bits(b as u64));
        let result = match self {
            Function::Add => x + y,
            Function::Subtract => x - y,
            Function::Multiply => x * y,
            Function::Divide => x / y,
            Function::Max => greater(x, y),
            Function::Min => lesser(x, y),
            _ => return None,
        };
        result.is_finite().then(|| result.to_bits() as i64)
    }

    /// The exact result for two cells, if it is an integer that is easily had.
    #[inline]
    fn on_integers(self, a: i128, b: i128) -> Option<i128> {
        use Function::*;
        Some(match self {
            Add => a + b,
            Subtract => a - b,
            Multiply => a * b,
            Divide if b != 0 && a % b == 0 => a / b,
            Max => a.max(b),
            Min => a.min(b),
            Residue if a == 0 => b,
            Residue => (b % a + a) % a,
            Power => a.checked_pow(u32::try_from(b).ok()?)?,
            Binomial => choose(a, b)?,
            And if a == 0 || b == 0 => 0,
            And => a / gcd(a, b) * b,
            Or => gcd(a, b),
            Less | AtMost | Equal | AtLeast | Greater | Unequal => self.holds(a.cmp(&b)).into(),
            Conjugate | Ceiling | Floor => b,
            Negate => -b,
            Sign => b.signum(),
            Magnitude => b.abs(),
            Factorial if b >= 0 => (1..=b).try_fold(1, i128::checked_mul)?,
            _ => return None,
        })
    }

    fn on_floats(self, arithmetic: &Arithmetic, x: f64, y: f64) -> Answer {
        use Function::*;
        let tolerance = arithmetic.tolerance;
        real(match self {
            Divide | Reciprocal if y == 0.0 && arithmetic.lenient_division => 0.0,
            Add => x + y,
            Subtract => x - y,
            Multiply => x * y,
            Divide => quotient(x, y),
            Max => greater(x, y),
            Min => lesser(x, y),
            Residue => residue(x, y, tolerance),
            Power => power(x, y),
            Logarithm if x == 0.0 || y == 0.0 => return Err(Undefined::Domain),
            Logarithm if x == 10.0 => libm::log10(y),
            Logarithm if x == 2.0 => libm::log2(y),
            Logarithm => quotient(libm::log(y), libm::log(x)),
            Circle => circle(x, y)?,
            Binomial => binomial(x, y)?,
            And if x == 0.0 || y == 0.0 => 0.0,
            And => x * (y / float_gcd(x, y)).round(),
            Or => float_gcd(x, y),
            Nand => f64::from(!(boolean(x)? & boolean(y)?)),
            Nor => f64::from(!(boolean(x)? | boolean(y)?)),
            Less | AtMost | Equal | AtLeast | Greater | Unequal => {
                f64::from(self.holds(order(x, y, tolerance)))
            }
            Conjugate => y,
            Negate => -y,
            Sign if y == 0.0 => 0.0,
            Sign => y.signum(),
            Reciprocal => 1.0 / y,
            Ceiling => -floor(-y, tolerance),
            Floor => floor(y, tolerance),
            Magnitude => y.abs(),
            Exponential => libm::exp(y),
            NaturalLog => libm::log(y),
            PiTimes => PI * y,
            Factorial if is_pole(y) => return Err(Undefined::Domain),
            Factorial => libm::tgamma(y + 1.0),
            Not => f64::from(!boolean(y)?),
        })
    }

    /// Whether this comparison is true of arguments in the given order.
    pub fn holds(self, order: Ordering) -> bool {
        match self {
            Function::Less => order.is_lt(),
            Function::AtMost => order.is_le(),
            Function::AtLeast => order.is_ge(),
            Function::Greater => order.is_gt(),
            Function::Unequal => order.is_ne(),
            _ => order.is_eq(),
        }
    }

    /// The results of a dyadic function for 0 0, 0 1, 1 0 and 1 1, if all four are booleans.
    #[inline(always)]
    pub fn truth_table(self) -> Option<[bool; 4]> {
        use Function::*;
        let table = match self {
            Multiply | Min | And => 0b0001,
            Max | Or => 0b0111,
            Nand => 0b1110,
            Nor => 0b1000,
            Less | Residue => 0b0100,
            AtMost | Binomial => 0b1101,
            Equal => 0b1001,
            AtLeast | Power => 0b1011,
            Greater => 0b0010,
            Unequal => 0b0110,
            _ => return None,
        };
        Some([8, 4, 2, 1].map(|row| table & row != 0))
    }
}

#[inline(always)]
fn order(x: f64, y: f64, tolerance: Tolerance) -> Ordering {
    if tolerance.near(x, y) {
        Ordering::Equal
    } else {
        x.total_cmp(&y)
    }
}

fn real(x: f64) -> Answer {
    match x {
        _ if x.is_nan() => Err(Undefined::Complex),
        _ if x.is_infinite() => Err(Undefined::Domain),
        _ => Ok(Item::from_float(x)),
    }
}

#[inline]
fn real_or_integer(n: i128) -> Answer {
    if n.unsigned_abs() <= MAX_INTEGER as u128 {
        Ok(Item::Integer(n as i64))
    } else {
        real(n as f64)
    }
}

fn boolean(x: f64) -> Result<bool, Undefined> {
    if x == 0.0 || near(x, 1.0) {
        Ok(x != 0.0)
    } else {
        Err(Undefined::Domain)
    }
}

#[inline(always)]
pub fn quotient(x: f64, y: f64) -> f64 {
    if (x == 0.0) & (y == 0.0) { 1.0 } else { x / y }
}

/// Unlike `f64::max`, this chooses between two zeros in the same way on every processor.
#[inline(always)]
pub fn greater(x: f64, y: f64) -> f64 {
    if x > y { x } else { y }
}

#[inline(always)]
pub fn lesser(x: f64, y: f64) -> f64 {
    if x < y { x } else { y }
}

#[inline(always)]
pub fn power(x: f64, y: f64) -> f64 {
    match y {
        2.0 => x * x,
        0.5 => (x + 0.0).sqrt(),
        _ => libm::pow(x, y),
    }
}

/// A number just below a whole one counts as that one.
#[inline(always)]
pub fn floor(x: f64, tolerance: Tolerance) -> f64 {
    let nearest = x.round_ties_even();
    if nearest - x > tolerance.0 * x.abs().max(1.0) {
        nearest - 1.0
    } else {
        nearest
    }
}

fn residue(x: f64, y: f64, tolerance: Tolerance) -> f64 {
    if x == 0.0 {
        return y;
    }
    let (times, rest) = (y / x, y % x);
    match rest {
        _ if times.round() != 0.0 && tolerance.near(times, times.round()) => 0.0,
        _ if rest == 0.0 || (rest < 0.0) == (x < 0.0) => rest,
        _ if rest + x == x => 0.0,
        _ => rest + x,
    }
}

fn gcd(a: i128, b: i128) -> i128 {
    if b == 0 { a.abs() } else { gcd(b, a % b) }
}

/// The largest number that goes into both a whole number of times, within tolerance.
fn float_gcd(x: f64, y: f64) -> f64 {
    let (larger, smaller) = (x.abs().max(y.abs()), x.abs().min(y.abs()));
    let (mut divisor, mut rest) = (larger, smaller);
    if larger.fract() == 0.0 && smaller.fract() == 0.0 {
        while rest != 0.0 {
            (divisor, rest) = (rest, divisor % rest);
        }
        return divisor;
    }
    // The continued fraction of the ratio, until a convergent is near it.
    let (mut numerators, mut denominators) = ((0.0, 1.0), (1.0, 0.0));
    while rest != 0.0 {
        let term = ((divisor - divisor % rest) / rest).round();
        numerators = (numerators.1, term * numerators.1 + numerators.0);
        denominators = (denominators.1, term * denominators.1 + denominators.0);
        if near(numerators.1 / denominators.1, larger / smaller) {
            return smaller / denominators.1;
        }
        (divisor, rest) = (rest, divisor % rest);
    }
    divisor
}

/// The binomial coefficient as a sign and one of two natural numbers, the smaller first.
fn natural_binomial(k: i128, n: i128) -> (i128, i128, i128) {
    let sign = |power: i128| 1 - 2 * (power & 1);
    let (sign, k, n) = match (k < 0, n < 0, n < k) {
        (false, false, false) => (1, k, n),
        (false, true, _) => (sign(k), k, k - n - 1),
        (true, true, false) => (sign(n - k), -n - 1, -k - 1),
        _ => (0, 0, 0),
    };
    (sign, k.min(n - k), n)
}

fn choose(k: i128, n: i128) -> Option<i128> {
    let (sign, k, n) = natural_binomial(k, n);
    (1..=k).try_fold(sign, |ways, i| Some(ways.checked_mul(n - k + i)? / i))
}

fn is_pole(x: f64) -> bool {
    x < 0.0 && x.fract() == 0.0
}

fn binomial(k: f64, n: f64) -> Result<f64, Undefined> {
    let whole = |x: f64| x.fract() == 0.0 && x.abs() < 1e30;
    // Up to here a product is quick, and beyond it the coefficient of natural numbers overflows.
    const MAX_FACTORS: i128 = 1100;
    let product = |k: i128, n: f64| (1..=k).fold(1.0, |p, i| p * ((n - (k - i) as f64) / i as f64));
    if whole(k) && whole(n) {
        let (sign, k, n) = natural_binomial(k as i128, n as i128);
        return Ok(sign as f64 * product(k.min(MAX_FACTORS), n as f64).round());
    }
    match () {
        _ if whole(k) && (0..MAX_FACTORS).contains(&(k as i128)) => Ok(product(k as i128, n)),
        _ if is_pole(n) => Err(Undefined::Domain),
        _ if is_pole(k) || is_pole(n - k) => Ok(0.0),
        _ => {
            let [(a, p), (b, q), (c, r)] = [n, k, n - k].map(|x| libm::lgamma_r(x + 1.0));
            Ok(f64::from(p * q * r) * libm::exp(a - b - c))
        }
    }
}

fn circle(choice: f64, y: f64) -> Result<f64, Undefined> {
    Ok(
        match Item::Float(choice).to_integer().ok_or(Undefined::Domain)? {
            0 => (1.0 - y * y).sqrt(),
            1 => libm::sin(y),
            2 => libm::cos(y),
            3 => libm::tan(y),
            4 => libm::hypot(y, 1.0),
            5 => libm::sinh(y),
            6 => libm::cosh(y),
            7 => libm::tanh(y),
            -1 => libm::asin(y),
            -2 => libm::acos(y),
            -3 => libm::atan(y),
            -4 => y.signum() * (y.abs() - 1.0).sqrt() * (y.abs() + 1.0).sqrt(),
            -5 => libm::asinh(y),
            -6 => libm::acosh(y),
            -7 => libm::atanh(y),
            9 | -9 | -10 => y,
            10 => y.abs(),
            11 => 0.0,
            12 => libm::atan2(0.0, y + 0.0),
            -11 if y == 0.0 => 0.0,
            -12 if y == 0.0 => 1.0,
            8 | -8 | -11 | -12 => return Err(Undefined::Complex),
            _ => return Err(Undefined::Domain),
        },
    )
}
