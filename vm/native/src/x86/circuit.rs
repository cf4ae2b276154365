//! A circuit's gates as one loop of AVX-512 machine code, with their results in registers.
//!
//! `vpternlogq` is any gate of three inputs, so little else is needed.
#![allow(unsafe_code)]

use glider_image::circuit::{
    Compiled, FIRST, LINE, MAJORITY, Netlist, PARITY, Pass, Place, SimdLevel, Table,
};
use memmap2::{Mmap, MmapMut};

/// The vector registers above those that a netlist may have.
const WORK: [u8; 4] = [28, 29, 30, 31];
/// The general registers that point into scratch memory and into the result.
const RDI: u8 = 7;
const RSI: u8 = 6;

/// Code that reads at most `reach.0` words of scratch memory and writes at most `reach.1` words of the
/// result, each from the place of the current line. It exists only on a processor with AVX-512.
struct Loop {
    code: Mmap,
    reach: (usize, usize),
}

/// Fails without AVX-512, for too many registers, and where code may not be made.
pub fn compile(netlist: &Netlist, level: SimdLevel) -> Option<Box<dyn Compiled>> {
    let has_avx512 = level >= SimdLevel::Avx512 && is_x86_feature_detected!("avx512f");
    if !has_avx512 || netlist.registers > WORK[0].into() {
        return None;
    }
    let mut writer = Writer::default();
    for pass in &netlist.passes {
        writer.pass(pass)?;
    }
    for (plane, &(place, inverted)) in netlist.outputs.iter().enumerate() {
        let value = writer.fetch(place, WORK[0])?;
        writer.gate(WORK[1], if inverted { !FIRST } else { FIRST }, [value; 3]);
        writer.store(WORK[1], plane * netlist.plane_words)?;
    }
    writer.close_loop()?;
    let mut code = MmapMut::map_anon(writer.bytes.len()).ok()?;
    code.copy_from_slice(&writer.bytes);
    Some(Box::new(Loop {
        code: code.make_exec().ok()?,
        reach: writer.reach,
    }))
}

impl Compiled for Loop {
    fn run(&self, scratch: &[u64], target: &mut [u64], lines: usize) -> usize {
        let Some(last) = lines.checked_sub(1).map(|line| line.saturating_mul(LINE)) else {
            return 0;
        };
        if self.reach.0.saturating_add(last) > scratch.len()
            || self.reach.1.saturating_add(last) > target.len()
        {
            return 0;
        }
        // SAFETY: the processor has the instructions, and the check above keeps every access inside
        // the two slices. The code changes only registers that this calling convention lets it.
        unsafe {
            type Entry = extern "sysv64" fn(*const u64, *mut u64, usize);
            let entry = std::mem::transmute::<*const u8, Entry>(self.code.as_ptr());
            entry(scratch.as_ptr(), target.as_mut_ptr(), lines);
        }
        lines * LINE
    }
}

#[derive(Clone, Copy)]
enum Operand {
    Register(u8),
    /// A general register and a displacement in bytes.
    Memory(u8, i32),
}

/// The opcode map, the prefix and the opcode of an instruction.
type Opcode = (u8, u8, u8);
const MOVE_IN: Opcode = (1, 2, 0x6F);
const MOVE_OUT: Opcode = (1, 2, 0x7F);
const EXCLUSIVE_OR: Opcode = (1, 1, 0xEF);
const TERNARY_LOGIC: Opcode = (3, 1, 0x25);

#[derive(Default)]
struct Writer {
    bytes: Vec<u8>,
    reach: (usize, usize),
}

impl Writer {
    fn pass(&mut self, pass: &Pass) -> Option<()> {
        let (Pass::Logic { inputs, .. } | Pass::Adder { inputs, .. }) = pass;
        let inputs = [
            self.fetch(inputs[0], WORK[0])?,
            self.fetch(inputs[1], WORK[1])?,
            self.fetch(inputs[2], WORK[2])?,
        ];
        match *pass {
            Pass::Logic { table, output, .. } => {
                self.gate(WORK[2], table, inputs);
                self.copy(output as u8, WORK[2]);
            }
            Pass::Adder { sum, carry, .. } => {
                self.gate(WORK[3], PARITY, inputs);
                self.gate(WORK[2], MAJORITY, inputs);
                self.copy(sum as u8, WORK[3]);
                self.copy(carry as u8, WORK[2]);
            }
        }
        Some(())
    }

    /// The register that holds a place's line, which is `spare` unless it has its own.
    fn fetch(&mut self, place: Place, spare: u8) -> Option<u8> {
        let start = match place {
            Place::Register(register) => return Some(register as u8),
            Place::Zero => {
                self.encode(EXCLUSIVE_OR, spare, spare, Operand::Register(spare));
                return Some(spare);
            }
            Place::Rows(start) => start,
        };
        self.reach.0 = self.reach.0.max(start + LINE);
        self.encode(
            MOVE_IN,
            spare,
            0,
            Operand::Memory(RDI, displacement(start)?),
        );
        Some(spare)
    }

    fn store(&mut self, register: u8, start: usize) -> Option<()> {
        self.reach.1 = self.reach.1.max(start + LINE);
        self.encode(
            MOVE_OUT,
            register,
            0,
            Operand::Memory(RSI, displacement(start)?),
        );
        Some(())
    }

    fn copy(&mut self, to: u8, from: u8) {
        if to != from {
            self.encode(MOVE_IN, to, 0, Operand::Register(from));
        }
    }

    /// The instruction overwrites its third input, so `output` must not be one of the others.
    fn gate(&mut self, output: u8, table: Table, [a, b, c]: [u8; 3]) {
        self.copy(output, c);
        self.encode(TERNARY_LOGIC, output, b, Operand::Register(a));
        self.bytes.push(table);
    }

    /// An EVEX instruction on 512 bits of quadwords, with no mask.
    fn encode(
        &mut self,
        (map, prefix, opcode): Opcode,
        register: u8,
        second: u8,
        operand: Operand,
    ) {
        let (Operand::Register(other) | Operand::Memory(other, _)) = operand;
        let clear = |number: u8, bit: u8| !number >> bit & 1;
        let extensions = clear(register, 3) << 3
            | clear(other, 4) << 2
            | clear(other, 3) << 1
            | clear(register, 4);
        self.bytes.extend([
            0x62,
            extensions << 4 | map,
            0x84 | (!second & 15) << 3 | prefix,
            0x40 | clear(second, 4) << 3,
            opcode,
        ]);
        let registers = (register & 7) << 3 | other & 7;
        match operand {
            Operand::Register(_) => self.bytes.push(0xC0 | registers),
            Operand::Memory(_, displacement) => {
                self.bytes.push(0x80 | registers);
                self.bytes.extend(displacement.to_le_bytes());
            }
        }
    }

    fn close_loop(&mut self) -> Option<()> {
        self.bytes.extend([0x48, 0x83, 0xC7, 64]); // add rdi, 64
        self.bytes.extend([0x48, 0x83, 0xC6, 64]); // add rsi, 64
        self.bytes.extend([0x48, 0xFF, 0xCA]); // dec rdx
        self.bytes.extend([0x0F, 0x85]); // jnz to the start
        let distance = i32::try_from(self.bytes.len() + size_of::<i32>()).ok()?;
        self.bytes.extend((-distance).to_le_bytes());
        self.bytes.extend([0xC5, 0xF8, 0x77, 0xC3]); // vzeroupper, ret
        Some(())
    }
}

fn displacement(words: usize) -> Option<i32> {
    i32::try_from(words.checked_mul(size_of::<u64>())?).ok()
}
