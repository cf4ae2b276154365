//! What helps the compiler to vectorise the loops over arrays.

pub use glider_circuit::simd::Simd;
pub(crate) use glider_circuit::simd::vectorised;

/// Calls `work`, which must be `#[inline(always)]`, with a length. Each of the commonest short ones
/// gets a copy in which it is a constant, so that a loop over such rows is unrolled and vectorised.
#[inline(always)]
pub fn with_length<R>(length: usize, work: impl FnOnce(usize) -> R) -> R {
    match length {
        2 => work(2),
        3 => work(3),
        4 => work(4),
        8 => work(8),
        _ => work(length),
    }
}
