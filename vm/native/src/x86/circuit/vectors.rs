//! What a circuit needs from a set of vector instructions, and what their encodings share.

use glider_circuit::netlist::Table;

/// A writer of instructions. An output may be any register, even one of the inputs. Where a third
/// input is `None`, it is 0.
pub trait Vectors: Default {
    /// The words of a vector.
    const WORDS: usize;
    /// How many registers may hold values. The others are for work within one gate.
    const REGISTERS: u8;

    fn bytes(&mut self) -> &mut Vec<u8>;
    /// An instruction on a whole vector. `second` is the register that it has beside the usual two.
    fn encode(&mut self, opcode: Opcode, register: u8, second: u8, operand: Operand);
    fn invert(&mut self, output: u8, input: u8);
    fn logic(&mut self, output: u8, table: Table, a: u8, b: u8, c: Option<u8>);
    fn adder(&mut self, sum: u8, carry: u8, a: u8, b: u8, c: Option<u8>);

    fn load(&mut self, output: u8, from: Memory) {
        self.encode(MOVE_IN, output, 0, Operand::Memory(from));
    }

    fn store(&mut self, input: u8, to: Memory) {
        self.encode(MOVE_OUT, input, 0, Operand::Memory(to));
    }

    fn clear(&mut self, output: u8) {
        self.encode(EXCLUSIVE_OR, output, output, Operand::Register(output));
    }

    fn shift(&mut self, output: u8, input: u8, right: i32) {
        // The register field tells the direction.
        let direction = if right > 0 { 2 } else { 6 };
        self.encode(SHIFT, direction, output, Operand::Register(input));
        self.bytes().push(right.unsigned_abs() as u8);
    }
}

/// The opcode map, the prefix and the opcode of an instruction.
pub type Opcode = (u8, u8, u8);
pub const MOVE_IN: Opcode = (1, 2, 0x6F);
const MOVE_OUT: Opcode = (1, 2, 0x7F);
pub const EXCLUSIVE_OR: Opcode = (1, 1, 0xEF);
const SHIFT: Opcode = (1, 1, 0x73);

/// A general register and a displacement in bytes.
#[derive(Clone, Copy)]
pub struct Memory(u8, i32);

impl Memory {
    pub fn words(base: u8, words: usize) -> Option<Memory> {
        let bytes = i32::try_from(words.checked_mul(size_of::<u64>())?).ok()?;
        Some(Memory(base, bytes))
    }
}

#[derive(Clone, Copy)]
pub enum Operand {
    Register(u8),
    Memory(Memory),
}

impl Operand {
    /// The register that it names, whose upper bits go in the instruction's prefix.
    pub fn number(self) -> u8 {
        let (Operand::Register(number) | Operand::Memory(Memory(number, _))) = self;
        number
    }

    /// Writes the bytes after the opcode.
    pub fn encode(self, register: u8, bytes: &mut Vec<u8>) {
        const NEEDS_INDEX: u8 = 4;
        let registers = (register & 7) << 3 | self.number() & 7;
        match self {
            Operand::Register(_) => bytes.push(0xC0 | registers),
            Operand::Memory(Memory(base, displacement)) => {
                bytes.push(0x80 | registers);
                bytes.extend((base & 7 == NEEDS_INDEX).then_some(0x24));
                bytes.extend(displacement.to_le_bytes());
            }
        }
    }
}

/// A bit of a register's number, inverted as prefixes have it.
pub fn clear(number: u8, bit: u8) -> u8 {
    !number >> bit & 1
}
