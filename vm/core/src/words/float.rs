//! Float functions, and conversions between floats and digits, doubles and 32-bit floats.
//!
//! The functions come from `libm`, so they give the same bits on every host.

use std::fmt::Write;

use crate::error::Throw;
use crate::machine::{HostWord, Machine};

/// Decimal digits that tell any two floats apart. `represent` pads with zeros after these.
const SIGNIFICANT_DIGITS: usize = 17;

macro_rules! functions {
    ($($name:literal $function:path,)*) => {
        pub(super) const FUNCTIONS: &[HostWord] = &[$(HostWord::new($name, |m| unary(m, $function))),*];
        /// The host words that turn one float into another.
        pub const FLOAT_FUNCTIONS: &[(&str, FloatFunction)] = &[$(($name, $function)),*];
    };
}
pub type FloatFunction = fn(f64) -> f64;

functions! {
    "floor" f64::floor, "fround" f64::round_ties_even, "ftrunc" f64::trunc, "fexp" libm::exp,
    "fexpm1" libm::expm1, "fln" libm::log, "flnp1" libm::log1p, "flog" libm::log10,
    "fsin" libm::sin, "fcos" libm::cos, "ftan" libm::tan, "fasin" libm::asin,
    "facos" libm::acos, "fatan" libm::atan, "fsinh" libm::sinh, "fcosh" libm::cosh,
    "ftanh" libm::tanh, "fasinh" libm::asinh, "facosh" libm::acosh, "fatanh" libm::atanh,
}

pub(super) const WORDS: &[HostWord] = &[
    HostWord::new("f**", |m| binary(m, libm::pow)),
    HostWord::new("fatan2", |m| binary(m, libm::atan2)),
    HostWord::new("d>f", double_to_float),
    HostWord::new("f>d", float_to_double),
    HostWord::new("sf@", fetch_single),
    HostWord::new("sf!", store_single),
    HostWord::new("represent", represent),
    HostWord::new("digits>float", digits_to_float),
];

fn unary(m: &mut Machine, function: FloatFunction) -> Result<(), Throw> {
    let r = m.fpop()?;
    m.fpush(function(r))
}

fn binary(m: &mut Machine, function: fn(f64, f64) -> f64) -> Result<(), Throw> {
    let (right, left) = (m.fpop()?, m.fpop()?);
    m.fpush(function(left, right))
}

/// `( d -- r )`
fn double_to_float(m: &mut Machine) -> Result<(), Throw> {
    let [low, high] = m.take()?;
    m.fpush((i128::from(high) << 64 | i128::from(low as u64)) as f64)
}

/// `( r -- d )` Truncates, and saturates at the ends of the range.
fn float_to_double(m: &mut Machine) -> Result<(), Throw> {
    let double = m.fpop()? as i128;
    m.apply(|_, []| Ok([double as i64, (double >> 64) as i64]))
}

/// `( addr -- r )`
fn fetch_single(m: &mut Machine) -> Result<(), Throw> {
    let (address, mut bytes) = (m.pop()?, [0; 4]);
    bytes.copy_from_slice(m.bytes(address, 4)?);
    m.fpush(f32::from_le_bytes(bytes).into())
}

/// `( r addr -- )`
fn store_single(m: &mut Machine) -> Result<(), Throw> {
    let (address, bytes) = (m.pop()?, (m.fpop()? as f32).to_le_bytes());
    m.bytes_mut(address, 4)?.copy_from_slice(&bytes);
    Ok(())
}

/// `( r c-addr u -- exponent negative? finite? )`
fn represent(m: &mut Machine) -> Result<(), Throw> {
    let [address, length] = m.take()?;
    let r = m.fpop()?;
    m.charge_for(address, length)?;
    let buffer = m.bytes_mut(address, length)?;
    let (text, exponent) = match r {
        _ if r.is_nan() => ("nan".to_owned(), 0),
        _ if r.is_infinite() => (r.to_string(), 0),
        _ => round_to_digits(r.abs(), buffer.len()),
    };
    buffer.fill(if r.is_finite() { b'0' } else { b' ' });
    let len = text.len().min(buffer.len());
    buffer[..len].copy_from_slice(&text.as_bytes()[..len]);
    m.push(exponent)?;
    m.push(-i64::from(r.is_sign_negative() && !r.is_nan()))?;
    m.push(-i64::from(r.is_finite()))
}

/// The first `count` digits of `r`, rounded, and the `n` for which `r` is 0.digits × 10ⁿ.
fn round_to_digits(r: f64, count: usize) -> (String, i64) {
    let decimals = count.clamp(1, SIGNIFICANT_DIGITS) - 1;
    let mut text = String::with_capacity(2 * SIGNIFICANT_DIGITS);
    write!(text, "{r:.decimals$e}").ok();
    let mantissa = decimals + 1 + usize::from(decimals > 0);
    let exponent = text[mantissa + 1..].parse().unwrap_or(0) + 1;
    text.truncate(mantissa);
    text.drain(1..mantissa.min(2));
    (text, exponent)
}

/// `( c-addr u n -- r )` The float nearest to the decimal fraction in the string times 10ⁿ.
fn digits_to_float(m: &mut Machine) -> Result<(), Throw> {
    let exponent = m.pop()?;
    let digits = str::from_utf8(m.pop_bytes()?).or(Err(Throw::INVALID_ARGUMENT))?;
    let text = [digits, "e", &exponent.to_string()].concat();
    m.fpush(text.parse().or(Err(Throw::INVALID_ARGUMENT))?)
}
