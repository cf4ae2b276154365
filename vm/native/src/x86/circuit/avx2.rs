//! Gates in AVX2, which has only instructions of two inputs. Each table gets its shortest formula.

use std::sync::LazyLock;

use glider_circuit::netlist::{FIRST, Table};

use super::vectors::Operand::{self, Register};
use super::vectors::{EXCLUSIVE_OR, MOVE_IN, Opcode, Vectors, clear};

const AND: Opcode = (1, 1, 0xDB);
const NOT_AND: Opcode = (1, 1, 0xDF);
const OR: Opcode = (1, 1, 0xEB);
const EQUAL: Opcode = (1, 1, 0x76);
const WORK: [u8; 3] = [13, 14, 15];

/// The tables that give just the first, the second and the third input.
const INPUTS: [Table; 3] = [FIRST, 0b1100_1100, 0b1111_0000];

/// For each table, the last instruction of its shortest formula and the tables of its operands.
type Formulas = [Option<(Opcode, Table, Table)>; 256];

static FORMULAS: LazyLock<Formulas> = LazyLock::new(|| {
    const LONGEST: usize = 4;
    let mut formulas: Formulas = [None; 256];
    let mut by_length = vec![Vec::from(INPUTS)];
    for length in 1..=LONGEST {
        let mut found = Vec::new();
        for (firsts, seconds) in by_length.iter().zip(by_length[..length].iter().rev()) {
            for (a, b) in firsts
                .iter()
                .flat_map(|&a| seconds.iter().map(move |&b| (a, b)))
            {
                let results = [
                    (AND, a & b),
                    (OR, a | b),
                    (EXCLUSIVE_OR, a ^ b),
                    (NOT_AND, !a & b),
                ];
                for (opcode, table) in results {
                    if formulas[usize::from(table)].is_none() && !INPUTS.contains(&table) {
                        formulas[usize::from(table)] = Some((opcode, a, b));
                        found.push(table);
                    }
                }
            }
        }
        by_length.push(found);
    }
    formulas
});

#[derive(Default)]
pub struct Avx2(Vec<u8>);

impl Vectors for Avx2 {
    const WORDS: usize = 4;
    const REGISTERS: u8 = 13;

    fn bytes(&mut self) -> &mut Vec<u8> {
        &mut self.0
    }

    /// A VEX instruction on 256 bits.
    fn encode(
        &mut self,
        (map, prefix, opcode): Opcode,
        register: u8,
        second: u8,
        operand: Operand,
    ) {
        let extensions = clear(register, 3) << 2 | 0b10 | clear(operand.number(), 3);
        let second = (!second & 15) << 3 | 0b100 | prefix;
        self.0.extend([0xC4, extensions << 5 | map, second, opcode]);
        operand.encode(register, &mut self.0);
    }

    fn invert(&mut self, output: u8, input: u8) {
        self.binary(EQUAL, WORK[0], input, input);
        self.binary(EXCLUSIVE_OR, output, input, WORK[0]);
    }

    fn logic(&mut self, output: u8, table: Table, a: u8, b: u8, c: Option<u8>) {
        // Without a third input only the lower half of the table counts.
        let table = c.map_or((table & 0x0F) * 0x11, |_| table);
        let value = self.formula(table, [a, b, c.unwrap_or(a)], output, &WORK);
        if value != output {
            self.encode(MOVE_IN, output, 0, Register(value));
        }
    }

    fn adder(&mut self, sum: u8, carry: u8, a: u8, b: u8, c: Option<u8>) {
        let [either, both, more] = WORK;
        self.binary(EXCLUSIVE_OR, either, a, b);
        let Some(c) = c else {
            self.binary(AND, carry, a, b);
            return self.encode(MOVE_IN, sum, 0, Register(either));
        };
        self.binary(AND, both, a, b);
        self.binary(AND, more, either, c);
        self.binary(EXCLUSIVE_OR, sum, either, c);
        self.binary(OR, carry, both, more);
    }
}

impl Avx2 {
    /// Computes a table, in `output` unless it is an input, and gives the register that has it.
    /// Only the last instruction writes `output`.
    fn formula(&mut self, table: Table, inputs: [u8; 3], output: u8, work: &[u8]) -> u8 {
        let Some((opcode, a, b)) = FORMULAS[usize::from(table)] else {
            return inputs[INPUTS.iter().position(|&input| input == table).unwrap_or(0)];
        };
        let operand =
            |writer: &mut Avx2, table, work: &[u8]| writer.formula(table, inputs, work[0], work);
        let a = operand(self, a, work);
        let b = operand(self, b, &work[usize::from(a == work[0])..]);
        self.binary(opcode, output, a, b);
        output
    }

    fn binary(&mut self, opcode: Opcode, output: u8, a: u8, b: u8) {
        self.encode(opcode, output, a, Register(b));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_table_has_a_formula_that_fits_the_registers() {
        for table in (0..=Table::MAX).step_by(2) {
            assert!(FORMULAS[usize::from(table)].is_some() != INPUTS.contains(&table));
            Avx2::default().logic(0, table, 0, 1, Some(2));
        }
    }
}
