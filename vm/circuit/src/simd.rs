//! Runs a loop compiled for the widest vector instructions that the processor has.
//!
//! A loop is written once, in safe Rust, inside [`vectorised!`]. It is inlined into one function for
//! each instruction set, and the compiler vectorises each copy.
#![allow(unsafe_code)]

use SimdLevel::{Avx2, Avx512, Portable};

/// The vector instructions that code may use, the narrowest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum SimdLevel {
    Portable,
    Avx2,
    Avx512,
}

/// An instruction set that this processor has: only detection and `at_most` make one.
#[derive(Clone, Copy, Debug)]
pub struct Simd(SimdLevel);

impl Default for Simd {
    fn default() -> Self {
        #[cfg(target_arch = "x86_64")]
        {
            macro_rules! has {
                ($($feature:tt)*) => { $(std::arch::is_x86_feature_detected!($feature))&&* };
            }
            if has!("avx2" "bmi1" "bmi2" "popcnt" "fma") {
                let wide = has!("avx512f" "avx512bw" "avx512dq" "avx512vl");
                return Simd(if wide { Avx512 } else { Avx2 });
            }
        }
        Simd(Portable)
    }
}

impl Simd {
    pub const PORTABLE: Simd = Simd(Portable);

    /// The best set that is no higher than `level`.
    pub fn at_most(level: i64) -> Self {
        Simd([Portable, Avx2, Avx512][level.clamp(0, 2) as usize].min(Self::default().0))
    }

    pub fn level(self) -> SimdLevel {
        self.0
    }

    #[inline(always)]
    pub fn run<R>(self, work: impl FnOnce() -> R) -> R {
        match self.0 {
            // SAFETY: the level is never above the one that `default` detected, and each level
            // needs all the features of the ones below.
            #[cfg(target_arch = "x86_64")]
            Avx512 => unsafe { with_avx512(work) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Avx2 => unsafe { with_avx2(work) },
            _ => work(),
        }
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt,fma")]
fn with_avx2<R>(work: impl FnOnce() -> R) -> R {
    work()
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt,fma,avx512f,avx512bw,avx512dq,avx512vl")]
fn with_avx512<R>(work: impl FnOnce() -> R) -> R {
    work()
}

/// Evaluates an expression with the given [`Simd`]. What it calls must be `#[inline(always)]`, and a
/// `for` loop is surer to be inlined than an iterator's `fold`.
#[macro_export]
macro_rules! vectorised {
    ($simd:expr, $work:expr) => {
        $simd.run(
            #[inline(always)]
            || $work,
        )
    };
}
pub use vectorised;
