//! Gates in AVX-512. `vpternlogq` is any gate of three inputs, so little else is needed.

use glider_circuit::netlist::{FIRST, MAJORITY, PARITY, Table};

use super::vectors::Operand::{self, Register};
use super::vectors::{MOVE_IN, Opcode, Vectors, clear};

const TERNARY_LOGIC: Opcode = (3, 1, 0x25);
const WORK: [u8; 2] = [30, 31];

#[derive(Default)]
pub struct Avx512(Vec<u8>);

impl Vectors for Avx512 {
    const WORDS: usize = 8;
    const REGISTERS: u8 = 30;

    fn bytes(&mut self) -> &mut Vec<u8> {
        &mut self.0
    }

    /// An EVEX instruction on 512 bits of quadwords, with no mask.
    fn encode(
        &mut self,
        (map, prefix, opcode): Opcode,
        register: u8,
        second: u8,
        operand: Operand,
    ) {
        let other = operand.number();
        let extensions = clear(register, 3) << 3
            | clear(other, 4) << 2
            | clear(other, 3) << 1
            | clear(register, 4);
        self.0.extend([
            0x62,
            extensions << 4 | map,
            0x84 | (!second & 15) << 3 | prefix,
            0x40 | clear(second, 4) << 3,
            opcode,
        ]);
        operand.encode(register, &mut self.0);
    }

    fn invert(&mut self, output: u8, input: u8) {
        self.logic(output, !FIRST, input, input, Some(input));
    }

    fn logic(&mut self, output: u8, table: Table, a: u8, b: u8, c: Option<u8>) {
        self.gate(WORK[0], table, a, b, c);
        self.copy(output, WORK[0]);
    }

    fn adder(&mut self, sum: u8, carry: u8, a: u8, b: u8, c: Option<u8>) {
        self.gate(WORK[0], PARITY, a, b, c);
        self.gate(WORK[1], MAJORITY, a, b, c);
        self.copy(sum, WORK[0]);
        self.copy(carry, WORK[1]);
    }
}

impl Avx512 {
    fn copy(&mut self, to: u8, from: u8) {
        self.encode(MOVE_IN, to, 0, Register(from));
    }

    /// The instruction overwrites its third input, so `output` must not be one of the others.
    fn gate(&mut self, output: u8, table: Table, a: u8, b: u8, c: Option<u8>) {
        match c {
            Some(c) => self.copy(output, c),
            None => self.clear(output),
        }
        self.encode(TERNARY_LOGIC, output, b, Register(a));
        self.0.push(table);
    }
}
