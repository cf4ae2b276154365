//! A lazy expression without its addresses, and its translation into a circuit.

use std::collections::VecDeque;

use glider_circuit::gates::{Circuit, Input, Wire, index_of};

use super::node::{
    Extent, MAX_TABLE_BITS, MAX_WEIGHT, Node, Offset, Operation, Span, suits_planes,
};
use crate::fault::{Fault, Outcome};
use crate::scalar::Function;
use crate::store::space::Record;
use crate::store::value::{CELL, Item};
use glider_core::Machine;

/// A node whose operands are earlier terms, and whose planes are an index into the sources.
#[derive(Clone, Copy, PartialEq)]
enum Term {
    Constant,
    View(usize, Offset),
    Apply(Function, usize, usize),
    /// The start of a table among the entries, and the term that indexes it.
    LookUp(usize, usize),
}

/// Expressions that are equal share a circuit. The last term is the result.
#[derive(Clone, Default, PartialEq)]
pub struct Expression {
    terms: Vec<(Term, Span)>,
    entries: Vec<i64>,
}

/// Reads expressions from memory.
#[derive(Default)]
pub struct Reader {
    pub expression: Expression,
    /// The address of each set of planes that the expression views.
    pub sources: Vec<i64>,
    /// The address of the node of each term.
    nodes: Vec<i64>,
    /// A bit for each of those, by the lowest bits of its place, to save most searches.
    filter: u64,
}

impl Reader {
    pub fn read(&mut self, m: &Machine, root: i64) -> Outcome<Extent> {
        self.expression.terms.clear();
        self.expression.entries.clear();
        self.sources.clear();
        self.nodes.clear();
        self.filter = 0;
        self.term(m, root, 0)?;
        let extent = Node::read(m, root)?.extent;
        if suits_planes(extent) {
            Ok(extent)
        } else {
            Err(Fault::DAMAGED)
        }
    }

    fn term(&mut self, m: &Machine, address: i64, depth: usize) -> Outcome<usize> {
        let bit = 1 << (address as usize / size_of::<Record>() % 64);
        if self.filter & bit != 0
            && let Some(known) = self.nodes.iter().rposition(|&node| node == address)
        {
            return Ok(known);
        }
        if depth + self.nodes.len() > MAX_WEIGHT as usize {
            return Err(Fault::DAMAGED);
        }
        let node = Node::read(m, address)?;
        let term = match node.operation {
            Operation::Constant => Term::Constant,
            Operation::Frame(..) => return Err(Fault::DAMAGED),
            Operation::View(planes, offset) => {
                Term::View(index_of(&mut self.sources, planes), offset)
            }
            Operation::Apply(function, a, b) => Term::Apply(
                function,
                self.term(m, a, depth + 1)?,
                self.term(m, b, depth + 1)?,
            ),
            Operation::LookUp(table, index) => {
                let index = self.term(m, index, depth + 1)?;
                let (start, span) = (
                    self.expression.entries.len(),
                    self.expression.terms[index].1,
                );
                if span.planes() > MAX_TABLE_BITS {
                    return Err(Fault::DAMAGED);
                }
                for at in 0..=span.high - span.low {
                    let entry = m.cell(table.wrapping_add(at * CELL as i64))?;
                    self.expression.entries.push(entry);
                }
                Term::LookUp(start, index)
            }
        };
        self.expression.terms.push((term, node.span));
        self.nodes.push(address);
        self.filter |= bit;
        Ok(self.nodes.len() - 1)
    }
}

impl Expression {
    /// A circuit, and its wire for each plane of the result.
    pub fn translate(&self) -> Outcome<(Circuit, Vec<Wire>)> {
        let mut uses = vec![0; self.terms.len()];
        for (term, _) in &self.terms {
            match *term {
                Term::Apply(_, a, b) => [a, b].into_iter().for_each(|term| uses[term] += 1),
                Term::LookUp(_, index) => uses[index] += 1,
                Term::Constant | Term::View(..) => {}
            }
        }
        let mut translator = Translator {
            terms: &self.terms,
            entries: &self.entries,
            uses,
            done: vec![None; self.terms.len()],
            circuit: Circuit::default(),
        };
        let planes = translator.planes(self.terms.len() - 1)?;
        Ok((translator.circuit, planes))
    }
}

struct Translator<'a> {
    terms: &'a [(Term, Span)],
    entries: &'a [i64],
    uses: Vec<usize>,
    done: Vec<Option<Vec<Wire>>>,
    circuit: Circuit,
}

/// A sum that has yet to be added up: a constant, and the wires that are worth each power of two.
struct Sum {
    constant: i64,
    columns: Vec<Vec<Wire>>,
}

impl Translator<'_> {
    fn planes(&mut self, index: usize) -> Outcome<Vec<Wire>> {
        if let Some(planes) = &self.done[index] {
            return Ok(planes.clone());
        }
        let (term, span) = self.terms[index];
        let planes = match term {
            Term::Constant => vec![Wire::ZERO; span.planes()],
            Term::View(source, offset) => (0..span.planes())
                .map(|plane| {
                    self.circuit.input(Input {
                        source,
                        plane,
                        offset,
                    })
                })
                .collect(),
            Term::Apply(Function::Add | Function::Subtract | Function::Negate, ..) => {
                let mut sum = Sum {
                    constant: -span.low,
                    columns: vec![Vec::new(); span.planes()],
                };
                self.gather(&mut sum, index, false, true)?;
                self.add_up(sum)
            }
            Term::Apply(function, a, b) if self.bits(a) + self.bits(b) <= MAX_TABLE_BITS => {
                self.apply(function, a, b, span)?
            }
            Term::Apply(function, a, b) => self.compare(function, a, b, span)?,
            Term::LookUp(start, index) => {
                let (inputs, Span { low, high }) = (self.planes(index)?, self.terms[index].1);
                let entries = &self.entries[start..][..=(high - low) as usize];
                self.tabulate(&inputs, span, |row| entries.get(row as usize).copied())
            }
        };
        self.done[index] = Some(planes.clone());
        Ok(planes)
    }

    /// Puts a term into a sum. Sums inside it that nothing else uses go in operand by operand.
    fn gather(
        &mut self,
        sum: &mut Sum,
        index: usize,
        negated: bool,
        outermost: bool,
    ) -> Outcome<()> {
        let (term, span) = self.terms[index];
        if let Term::Apply(function @ (Function::Add | Function::Subtract | Function::Negate), a, b) =
            term
            && (outermost || self.uses[index] == 1)
        {
            self.gather(sum, a, negated, false)?;
            return self.gather(sum, b, negated == (function == Function::Add), false);
        }
        // Negating planes is inverting them and taking away what they are worth when all are set.
        sum.constant += if negated {
            1 - (1 << span.planes()) - span.low
        } else {
            span.low
        };
        for (column, wire) in sum.columns.iter_mut().zip(self.planes(index)?) {
            column.push(wire.inverted_if(negated));
        }
        Ok(())
    }

    /// Carry-save addition: three wires of a column become one, and a carry for the next column.
    /// Views of the same row are added first, since a kept circuit can share such sums among rows.
    fn add_up(&mut self, sum: Sum) -> Vec<Wire> {
        let mut carries = Vec::new();
        let add_column = |(power, mut column): (usize, Vec<Wire>)| {
            column.sort_by_key(|&wire| {
                let view = self.circuit.view(wire);
                view.map(|view| (view.offset.down, view.offset.right))
            });
            column.append(&mut carries);
            column.extend((sum.constant >> power & 1 == 1).then_some(Wire::ONE));
            let mut column = VecDeque::from(column);
            while column.len() > 1 {
                let inputs = [(); 3].map(|()| column.pop_front().unwrap_or(Wire::ZERO));
                let (digit, carry) = self.circuit.adder(inputs);
                column.push_back(digit);
                carries.push(carry);
            }
            column.pop_front().unwrap_or(Wire::ZERO)
        };
        sum.columns
            .into_iter()
            .enumerate()
            .map(add_column)
            .collect()
    }

    fn bits(&self, index: usize) -> usize {
        self.terms[index].1.planes()
    }

    /// Whether `a` is at least `b`: the top bit of their difference, once that is made positive.
    fn at_least(&mut self, a: usize, b: usize) -> Outcome<Wire> {
        let (left, right) = (self.terms[a].1, self.terms[b].1);
        let widest = (left.high - right.low).max(right.high - left.low);
        let top = (widest + 1).ilog2() as usize + 1;
        let mut sum = Sum {
            constant: 1 << top,
            columns: vec![Vec::new(); top + 1],
        };
        self.gather(&mut sum, a, false, false)?;
        self.gather(&mut sum, b, true, false)?;
        Ok(self.add_up(sum)[top])
    }

    /// A comparison of operands that are too wide for a table. Only their order matters to it.
    fn compare(
        &mut self,
        function: Function,
        a: usize,
        b: usize,
        span: Span,
    ) -> Outcome<Vec<Wire>> {
        // The operands are computed once, whatever they are.
        for operand in [a, b] {
            self.uses[operand] += 1;
        }
        let order = [self.at_least(a, b)?, self.at_least(b, a)?];
        let result = |row: i64| value_of(function, row % 2, row / 2).filter(|_| row != 0);
        Ok(self.tabulate(&order, span, result))
    }

    /// Any other function, from its results on all the values of its operands.
    fn apply(&mut self, function: Function, a: usize, b: usize, span: Span) -> Outcome<Vec<Wire>> {
        let (left, right) = (self.terms[a].1, self.terms[b].1);
        let inputs = [self.planes(a)?, self.planes(b)?].concat();
        let result = |row: i64| {
            let (x, y) = (
                left.low + row % (1 << left.planes()),
                right.low + (row >> left.planes()),
            );
            value_of(function, x, y).filter(|_| x <= left.high && y <= right.high)
        };
        Ok(self.tabulate(&inputs, span, result))
    }

    /// The planes of a result that is given for each row of inputs that can occur.
    fn tabulate(
        &mut self,
        inputs: &[Wire],
        span: Span,
        result: impl Fn(i64) -> Option<i64>,
    ) -> Vec<Wire> {
        let results: Vec<_> = (0..1 << inputs.len()).map(result).collect();
        let plane = |plane: usize| {
            let bit =
                |result: &Option<i64>| result.map(|n| n.wrapping_sub(span.low) >> plane & 1 == 1);
            self.circuit
                .table(inputs, &results.iter().map(bit).collect::<Vec<_>>())
        };
        (0..span.planes()).map(plane).collect()
    }
}

/// The result of a function on two values of nodes, where it has one.
pub fn value_of(function: Function, a: i64, b: i64) -> Option<i64> {
    function
        .apply(Item::Integer(a), Item::Integer(b))
        .ok()?
        .to_integer()
}
