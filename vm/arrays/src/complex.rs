//! What each scalar function makes of complex numbers, and of real ones whose result is complex.

use std::f64::consts::PI;

use num_complex::Complex64;

use crate::scalar::{self, Function};
use crate::store::value::{Item, Tolerance};

const I: Complex64 = Complex64::I;
const ONE: Complex64 = Complex64::ONE;
const ZERO: Complex64 = Complex64::ZERO;

/// The result, if there is a finite one. A monadic function ignores `x`.
pub fn apply(
    function: Function,
    x: Complex64,
    y: Complex64,
    tolerance: Tolerance,
) -> Option<Complex64> {
    use Function::*;
    let (x, y) = (unsigned_zeros(x), unsigned_zeros(y));
    let result = match function {
        Add => x + y,
        Subtract => x - y,
        Multiply => x * y,
        Divide => quotient(x, y),
        Residue => residue(x, y, tolerance),
        Power => power(x, y),
        Logarithm if x == ZERO => return None,
        Logarithm => quotient(y.ln(), x.ln()),
        Circle if x.im == 0.0 => circle(Item::Float(x.re).to_integer()?, y)?,
        Binomial => gamma(y + 1.0) / (gamma(x + 1.0) * gamma(y - x + 1.0)),
        And if x == ZERO || y == ZERO => ZERO,
        And => x * quotient(y, gcd(x, y)?),
        Or => gcd(x, y)?,
        Equal => f64::from(near(x, y, tolerance)).into(),
        Unequal => f64::from(!near(x, y, tolerance)).into(),
        Conjugate => y.conj(),
        Negate => -y,
        Sign => y / y.norm(),
        Reciprocal => quotient(ONE, y),
        Ceiling => -floor(-y, tolerance),
        Floor => floor(y, tolerance),
        Magnitude => y.norm().into(),
        Exponential => exponential(y),
        NaturalLog => y.ln(),
        PiTimes => y * PI,
        Factorial => gamma(y + 1.0),
        _ => return None,
    };
    result.is_finite().then(|| unsigned_zeros(result))
}

/// Equality within tolerance.
pub fn near(x: Complex64, y: Complex64, tolerance: Tolerance) -> bool {
    (x - y).norm() <= tolerance.0 * x.norm().max(y.norm())
}

/// APL has one zero, so a point on a branch cut lies on its upper side.
fn unsigned_zeros(z: Complex64) -> Complex64 {
    z + ZERO
}

/// Both are scaled by a power of two first, so that no square overflows.
fn quotient(x: Complex64, y: Complex64) -> Complex64 {
    let (_, exponent) = libm::frexp(y.re.abs().max(y.im.abs()));
    let scaled =
        |z: Complex64| Complex64::new(libm::ldexp(z.re, -exponent), libm::ldexp(z.im, -exponent));
    scaled(x) / scaled(y)
}

fn root(z: Complex64) -> Complex64 {
    let part = ((z.re.abs() + z.norm()) / 2.0).sqrt();
    match z {
        ZERO => ZERO,
        _ if z.re >= 0.0 => Complex64::new(part, z.im / (2.0 * part)),
        _ => Complex64::new(z.im.abs() / (2.0 * part), part.copysign(z.im + 0.0)),
    }
}

/// An angle that is a whole number of right angles, as nearly as floats can say, gives an exact 0.
fn exponential(z: Complex64) -> Complex64 {
    let noise = f64::EPSILON * z.im.abs().min(1e3);
    let clean = |part: f64| if part.abs() < noise { 0.0 } else { part };
    Complex64::new(clean(libm::cos(z.im)), clean(libm::sin(z.im))) * libm::exp(z.re)
}

fn power(x: Complex64, y: Complex64) -> Complex64 {
    let whole = y.re as i32;
    match y {
        _ if y == Complex64::from(0.5) => root(x),
        _ if y == Complex64::from(f64::from(whole)) => x.powi(whole),
        _ if x == ZERO && y.re > 0.0 => ZERO,
        _ => exponential(y * x.ln()),
    }
}

/// The Gaussian integer below, or the next one to the right or above if that is less than 1 away.
/// A tie goes up, as Dyalog's `⌈3.5J4.5` shows.
fn floor(z: Complex64, tolerance: Tolerance) -> Complex64 {
    let [re, im] = [z.re, z.im].map(|part| scalar::floor(part, tolerance));
    let corner = Complex64::new(re, im);
    let rest = z - corner;
    match rest.re + rest.im {
        sum if sum < 1.0 - tolerance.0 => corner,
        _ if rest.re <= rest.im => corner + I,
        _ => corner + ONE,
    }
}

fn residue(x: Complex64, y: Complex64, tolerance: Tolerance) -> Complex64 {
    if x == ZERO {
        return y;
    }
    let multiple = x * floor(quotient(y, x), tolerance);
    if near(multiple, y, tolerance) {
        ZERO
    } else {
        y - multiple
    }
}

/// Of the four greatest common divisors, the one in the first quadrant.
fn gcd(mut x: Complex64, mut y: Complex64) -> Option<Complex64> {
    // Each remainder is at most 0.71 of the one before, so these steps span all floats.
    const MAX_STEPS: usize = 4300;
    let negligible = Tolerance::STANDARD.0 * x.norm().min(y.norm());
    for _ in 0..MAX_STEPS {
        if y.norm() <= negligible {
            let turns = [ONE, I, -ONE, -I].map(|unit| x * unit);
            return turns.into_iter().find(|z| z.re > 0.0 && z.im >= 0.0);
        }
        let times = quotient(x, y);
        (x, y) = (
            y,
            x - y * Complex64::new(times.re.round(), times.im.round()),
        );
    }
    None
}

/// Stirling's series, far enough to the right for it to be exact.
fn gamma(z: Complex64) -> Complex64 {
    const SHIFT: i32 = 16;
    const SERIES: [f64; 5] = [12.0, -360.0, 1260.0, -1680.0, 1188.0];
    if z.re < 0.5 {
        return PI / ((z * PI).sin() * gamma(1.0 - z));
    }
    let far = z + f64::from(SHIFT);
    let terms = (0..).zip(SERIES).map(|(k, d)| far.powi(-2 * k - 1) / d);
    let log = (far - 0.5) * far.ln() - far + libm::log(2.0 * PI) / 2.0 + terms.sum::<Complex64>();
    (0..SHIFT).fold(log.exp(), |product, k| quotient(product, z + f64::from(k)))
}

fn circle(choice: i64, y: Complex64) -> Option<Complex64> {
    let area_tangent = |z: Complex64| unsigned_zeros(quotient(1.0 + z, 1.0 - z)).ln() / 2.0;
    Some(match choice {
        0 => root(1.0 - y * y),
        1 => y.sin(),
        2 => y.cos(),
        3 => y.tan(),
        4 => root(1.0 + y * y),
        5 => y.sinh(),
        6 => y.cosh(),
        7 => y.tanh(),
        8 => root(-1.0 - y * y),
        9 => y.re.into(),
        10 => y.norm().into(),
        11 => y.im.into(),
        12 => y.arg().into(),
        -1 => y.asin(),
        -2 => PI / 2.0 - y.asin(),
        -3 => y.atan(),
        -4 => (y + 1.0) * root(quotient(y - 1.0, y + 1.0)),
        -5 => y.asinh(),
        -6 => y.acosh(),
        -7 => area_tangent(y),
        -8 => -root(-1.0 - y * y),
        -9 => y,
        -10 => y.conj(),
        -11 => y * I,
        -12 => exponential(y * I),
        _ => return None,
    })
}
