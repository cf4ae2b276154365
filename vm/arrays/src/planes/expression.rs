//! A lazy expression without its addresses, and its translation into a circuit.

use std::collections::VecDeque;

use super::circuit::{Circuit, Input, Wire, index_of};
use super::node::{Extent, MAX_TABLE_BITS, MAX_WEIGHT, Node, Offset, Operation, Span};
use crate::fault::{Fault, Outcome};
use crate::scalar::Function;
use crate::store::space::Record;
use crate::store::value::Item;
use glider_core::Machine;

/// A node whose operands are earlier terms, and whose planes are an index into the sources.
#[derive(Clone, Copy, PartialEq)]
enum Term {
    Constant,
    View(usize, Offset),
    Apply(Function, usize, usize),
}

/// Expressions that are equal share a circuit. The last term is the result.
#[derive(Clone, Default, PartialEq)]
pub struct Expression(Vec<(Term, Span)>);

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
        self.expression.0.clear();
        self.sources.clear();
        self.nodes.clear();
        self.filter = 0;
        self.term(m, root, 0)?;
        let extent = Node::read(m, root)?.extent;
        if extent.suits_planes() {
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
            Operation::View(planes, offset) => {
                Term::View(index_of(&mut self.sources, planes), offset)
            }
            Operation::Apply(function, a, b) => Term::Apply(
                function,
                self.term(m, a, depth + 1)?,
                self.term(m, b, depth + 1)?,
            ),
        };
        self.expression.0.push((term, node.span));
        self.nodes.push(address);
        self.filter |= bit;
        Ok(self.nodes.len() - 1)
    }
}

impl Expression {
    /// A circuit, and its wire for each plane of the result.
    pub fn translate(&self) -> Outcome<(Circuit, Vec<Wire>)> {
        let mut uses = vec![0; self.0.len()];
        for (term, _) in &self.0 {
            if let &Term::Apply(_, a, b) = term {
                uses[a] += 1;
                uses[b] += 1;
            }
        }
        let mut translator = Translator {
            terms: &self.0,
            uses,
            done: vec![None; self.0.len()],
            circuit: Circuit::default(),
        };
        let planes = translator.planes(self.0.len() - 1)?;
        Ok((translator.circuit, planes))
    }
}

struct Translator<'a> {
    terms: &'a [(Term, Span)],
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
            Term::Apply(function, a, b) => self.tabulate(function, a, b, span)?,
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

    /// Any other function, from its results on all the values of its operands.
    fn tabulate(
        &mut self,
        function: Function,
        a: usize,
        b: usize,
        span: Span,
    ) -> Outcome<Vec<Wire>> {
        let (left, right) = (self.terms[a].1, self.terms[b].1);
        let inputs = [self.planes(a)?, self.planes(b)?].concat();
        if inputs.len() > MAX_TABLE_BITS {
            return Err(Fault::DAMAGED);
        }
        let result = |row: i64| {
            let (x, y) = (
                left.low + row % (1 << left.planes()),
                right.low + (row >> left.planes()),
            );
            value_of(function, x, y).filter(|_| x <= left.high && y <= right.high)
        };
        let results: Vec<_> = (0..1 << inputs.len()).map(result).collect();
        let plane = |plane: usize| {
            let bit = |result: &Option<i64>| result.map(|n| (n - span.low) >> plane & 1 == 1);
            self.circuit
                .table(&inputs, &results.iter().map(bit).collect::<Vec<_>>())
        };
        Ok((0..span.planes()).map(plane).collect())
    }
}

/// The result of a function on two values of nodes, where it has one.
fn value_of(function: Function, a: i64, b: i64) -> Option<i64> {
    function
        .apply(Item::Integer(a), Item::Integer(b))
        .ok()?
        .to_integer()
}
