//! A circuit's gates as passes over rows of words, in machine code or interpreted.
//!
//! The interpreter lets every gate make a pass over a block of words that is small enough for all the
//! gates' results to stay in the first-level cache.

use std::cell::Cell;
use std::ops::Range;

use crate::gates::{Gate, Wire};
use crate::netlist::{Compiled, Compiler, LINE, MAJORITY, Netlist, PARITY, Pass, Place, Table};
use crate::simd::vectorised;
use crate::simd::{Simd, SimdLevel};

/// The words that a gate works on in one pass.
const BLOCK: usize = 256;

pub struct Program {
    pub netlist: Netlist,
    /// The machine code, and the level that it was made for.
    compiled: Option<(Box<dyn Compiled>, SimdLevel)>,
}

/// The last gate that reads each gate, if the outputs need it.
pub fn last_uses(gates: &[Gate], outputs: &[Wire]) -> Vec<Option<usize>> {
    let mut last_use = vec![None; gates.len()];
    for wire in outputs {
        last_use[wire.gate] = Some(usize::MAX);
    }
    for (index, gate) in gates.iter().enumerate().rev() {
        if last_use[index].is_some() {
            for &input in gate.inputs() {
                last_use[input].get_or_insert(index);
            }
        }
    }
    last_use
}

/// Are these the sum and the carry of the same inputs?
fn is_adder(sum: &Gate, carry: Option<&Gate>) -> bool {
    let (&Gate::Logic(first, inputs), Some(&Gate::Logic(second, same))) = (sum, carry) else {
        return false;
    };
    // With the zero gate as third input, only the lower half of a table counts.
    let rows = if inputs[2] == 0 { 0x0F } else { 0xFF };
    inputs == same && first & rows == PARITY & rows && second & rows == MAJORITY & rows
}

impl Program {
    /// `places` says where each input gate is. The planes of the result lie `plane_words` apart.
    pub fn new(
        gates: &[Gate],
        outputs: &[Wire],
        mut places: Vec<Place>,
        plane_words: usize,
    ) -> Program {
        let last_use = last_uses(gates, outputs);
        let needed = |index: usize| gates.get(index).filter(|_| last_use[index].is_some());
        let (mut passes, mut registers) = (Vec::new(), 0);
        let (mut vacant, mut next) = (Vec::new(), 0);
        for (index, gate) in gates.iter().enumerate() {
            if index < next || last_use[index].is_none() || gate.inputs().is_empty() {
                continue;
            }
            let adds = is_adder(gate, needed(index + 1));
            next = index + 1 + usize::from(adds);
            // A pass reads each line before it writes it, so a result may replace an input.
            for &input in gate.inputs() {
                if let Place::Register(register) = places[input]
                    && last_use[input] < Some(next)
                    && !vacant.contains(&register)
                {
                    vacant.push(register);
                }
            }
            let inputs = [0, 1, 2].map(|at| places[*gate.inputs().get(at).unwrap_or(&0)]);
            let mut register_for = |gate: usize| {
                let register = vacant.pop().unwrap_or(registers);
                registers = registers.max(register + 1);
                places[gate] = Place::Register(register);
                register
            };
            let output = register_for(index);
            passes.push(match *gate {
                Gate::Logic(table, _) if !adds => Pass::Logic {
                    table,
                    inputs,
                    output,
                },
                Gate::Shift(_, right) => Pass::Shift {
                    input: inputs[0],
                    right,
                    output,
                },
                _ => Pass::Adder {
                    inputs,
                    sum: output,
                    carry: register_for(index + 1),
                },
            });
        }
        let outputs = outputs.iter();
        let netlist = Netlist {
            passes,
            outputs: Vec::from_iter(outputs.map(|wire| (places[wire.gate], wire.inverted))),
            registers,
            plane_words,
        };
        Program {
            netlist,
            compiled: None,
        }
    }

    /// About how many bytes it takes, with its machine code and the registers that it runs in.
    pub fn bytes(&self) -> usize {
        let passes = size_of_val(&self.netlist.passes[..]);
        2 * passes + Registers::start(self.netlist.registers) * size_of::<u64>()
    }

    pub fn compile(&mut self, compiler: Compiler, simd: Simd) {
        self.compiled = compiler(&self.netlist, simd.level()).map(|code| (code, simd.level()));
    }

    /// Writes `words` words of each plane of `target`. It reads `rows` in whole lines.
    #[inline(always)]
    pub fn run(
        &self,
        simd: Simd,
        rows: &mut [u64],
        registers: &mut Registers,
        target: &mut [u64],
        words: usize,
    ) {
        let done = match &self.compiled {
            Some((code, level)) if *level <= simd.level() => code.run(rows, target, words / LINE),
            _ => 0,
        };
        if done < words {
            self.interpret(simd, rows, registers, target, done..words);
        }
    }

    fn interpret(
        &self,
        simd: Simd,
        rows: &mut [u64],
        registers: &mut Registers,
        target: &mut [u64],
        words: Range<usize>,
    ) {
        let rows = Cell::from_mut(rows).as_slice_of_cells();
        let registers = registers.words(Registers::start(self.netlist.registers));
        let registers = Cell::from_mut(registers).as_slice_of_cells();
        for start in words.clone().step_by(BLOCK) {
            let block = start..words.end.min(start + BLOCK);
            vectorised!(simd, self.run_block(rows, registers, target, block));
        }
    }

    #[inline(always)]
    fn run_block(
        &self,
        rows: &[Cell<u64>],
        registers: &[Cell<u64>],
        target: &mut [u64],
        block: Range<usize>,
    ) {
        let words = |place| match place {
            Place::Zero => registers,
            Place::Rows(start) => &rows[start + block.start..],
            Place::Register(register) => &registers[Registers::start(register)..],
        };
        let count = block.len().div_ceil(LINE);
        let lines = |place| &words(place).as_chunks::<LINE>().0[..count];
        let register = |register| lines(Place::Register(register));
        for pass in &self.netlist.passes {
            match *pass {
                Pass::Logic {
                    table,
                    inputs: [a, b, c],
                    output,
                } => {
                    let (a, b, c) = (lines(a), lines(b), lines(c));
                    let (output, t) = (register(output), terms(table));
                    let pair = |a, b, [none, first, second, both]: [u64; 4]| {
                        none ^ first & a ^ (second ^ both & a) & b
                    };
                    let gate = |a, b, c| pair(a, b, t[0]) ^ pair(a, b, t[1]) & c;
                    for at in 0..count {
                        put(&output[at], each(&a[at], &b[at], &c[at], gate));
                    }
                }
                Pass::Adder {
                    inputs: [a, b, c],
                    sum,
                    carry,
                } => {
                    let (a, b, c) = (lines(a), lines(b), lines(c));
                    let (sum, carry) = (register(sum), register(carry));
                    for at in 0..count {
                        let low = each(&a[at], &b[at], &c[at], |a, b, c| a ^ b ^ c);
                        let high = each(&a[at], &b[at], &c[at], |a, b, c| a & b | (a ^ b) & c);
                        put(&sum[at], low);
                        put(&carry[at], high);
                    }
                }
                Pass::Shift {
                    input,
                    right,
                    output,
                } => {
                    let (down, up) = (right.max(0) % 64, (-right).max(0) % 64);
                    for (a, output) in lines(input).iter().zip(register(output)) {
                        put(output, each(a, a, a, |a, _, _| a >> down << up));
                    }
                }
            }
        }
        for (plane, &(place, inverted)) in self.netlist.outputs.iter().enumerate() {
            let result = &mut target[plane * self.netlist.plane_words..][block.clone()];
            for (word, computed) in result.iter_mut().zip(words(place)) {
                *word = computed.get() ^ u64::from(inverted).wrapping_neg();
            }
        }
    }
}

/// Working memory that starts on a cache line.
#[derive(Default)]
pub struct Scratch(Vec<u64>);

impl Scratch {
    /// So many words. They are as they were left, unless there were fewer, and then they are 0.
    #[inline(always)]
    pub fn words(&mut self, count: usize) -> &mut [u64] {
        if self.0.len() < count + LINE {
            self.0 = vec![0; count + LINE];
        }
        let aligned = self.0.as_ptr().addr().wrapping_neg() / size_of::<u64>() % LINE;
        &mut self.0[aligned..][..count]
    }
}

/// The interpreter's memory: a block of zeros, and then a block for each register.
#[derive(Default)]
pub struct Registers(Scratch);

impl Registers {
    fn start(register: usize) -> usize {
        (register + 1) * (BLOCK + LINE)
    }

    fn words(&mut self, count: usize) -> &mut [u64] {
        self.0.words(count)
    }
}

/// A table as the exclusive or of the terms `1 a b ab` and `c ac bc abc`, each all ones or all zeros.
#[inline(always)]
fn terms(mut table: Table) -> [[u64; 4]; 2] {
    table ^= table << 1 & 0b1010_1010;
    table ^= table << 2 & 0b1100_1100;
    table ^= table << 4;
    let term = |index: u8| u64::from(table >> index & 1).wrapping_neg();
    [
        [0, term(1), term(2), term(3)],
        [term(4), term(5), term(6), term(7)],
    ]
}

type Line = [Cell<u64>; LINE];

#[inline(always)]
fn each(a: &Line, b: &Line, c: &Line, gate: impl Fn(u64, u64, u64) -> u64) -> [u64; LINE] {
    let mut words = [0; LINE];
    for at in 0..LINE {
        words[at] = gate(a[at].get(), b[at].get(), c[at].get());
    }
    words
}

#[inline(always)]
fn put(line: &Line, words: [u64; LINE]) {
    for at in 0..LINE {
        line[at].set(words[at]);
    }
    // The compiler must make a vector of each line. Without this it gathers a word from each of eight.
    std::hint::black_box(());
}
