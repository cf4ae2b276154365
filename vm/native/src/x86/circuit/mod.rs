//! A circuit's gates as one loop of vector machine code, with their results in registers.
//!
//! `writer` lays out the loop and gives out the registers. `avx2` and `avx512` know the instructions.
#![allow(unsafe_code)]

mod avx2;
mod avx512;
mod vectors;
mod writer;

use glider_circuit::netlist::{Compiled, LINE, Netlist};
use glider_circuit::simd::SimdLevel;
use memmap2::{Mmap, MmapMut};

use avx2::Avx2;
use avx512::Avx512;
use writer::Writer;

/// Code that reads at most `reach.0` words of scratch memory and writes at most `reach.1` words of the
/// result, each from the place of the current line. It exists only on a processor that can run it.
struct Loop {
    code: Mmap,
    reach: (usize, usize),
}

/// Fails without AVX2, for too many registers, and where code may not be made.
pub fn compile(netlist: &Netlist, level: SimdLevel) -> Option<Box<dyn Compiled>> {
    let (bytes, reach) = if level >= SimdLevel::Avx512 && is_x86_feature_detected!("avx512f") {
        Writer::<Avx512>::default().whole_loop(netlist)?
    } else if level >= SimdLevel::Avx2 && is_x86_feature_detected!("avx2") {
        Writer::<Avx2>::default().whole_loop(netlist)?
    } else {
        return None;
    };
    let mut code = MmapMut::map_anon(bytes.len()).ok()?;
    code.copy_from_slice(&bytes);
    let code = code.make_exec().ok()?;
    Some(Box::new(Loop { code, reach }))
}

impl Compiled for Loop {
    fn run(&self, scratch: &[u64], target: &mut [u64], lines: usize) -> usize {
        let spare = |words: usize, reach: usize| words.saturating_add(LINE).saturating_sub(reach);
        let room = spare(scratch.len(), self.reach.0).min(spare(target.len(), self.reach.1));
        if lines.wrapping_sub(1) >= room / LINE {
            return 0;
        }
        // SAFETY: the processor has the instructions, and the check above keeps every access inside
        // the two slices and its own frame. It changes only registers that the convention lets it.
        unsafe {
            type Entry = extern "sysv64" fn(*const u64, *mut u64, usize);
            let entry = std::mem::transmute::<*const u8, Entry>(self.code.as_ptr());
            entry(scratch.as_ptr(), target.as_mut_ptr(), lines);
        }
        lines * LINE
    }
}
