//! A chain of tests of one item against constants, as `case` makes, done by a table of jumps.

use glider_image::{Instr, Op};

use super::translator::{Route, Translator};
use crate::plan::inline::{Action, Node, Place};
use crate::x86::encode::asm;
use crate::x86::operands::{Cond, Operand, SCRATCH};
use crate::x86::state::StackId::Data;
use crate::x86::state::Value;

/// A table is made for at least so many tests, if it has at most so many entries for each.
/// A shorter chain is as quick, and how well it is predicted depends less on where it lies.
const MIN_TESTS: usize = 6;
const MAX_SPARSENESS: usize = 8;

/// A constant, and where the chain leads if the item is equal to it, and if it is not.
struct Test {
    key: i32,
    equal: Place,
    other: Place,
}

fn test_at(nodes: &[Node]) -> Option<Test> {
    use Action::{Branch, Plain};
    match nodes.first_chunk()?.map(|node| node.action) {
        [Plain(a), Plain(b), Plain(c), Branch { op, to, next }] => {
            let key = match [a, b].map(|Instr { op, operand }| (op, operand)) {
                [(Op::Lit, key), (Op::Over, _)] | [(Op::Dup, _), (Op::Lit, key)] => key,
                _ => return None,
            };
            let (equal, other) = (next, to);
            (c.op == Op::Equal && op == Op::BranchZero).then_some(Test { key, equal, other })
        }
        _ => None,
    }
}

impl Translator<'_> {
    /// The tests from the current node on, each of which follows when the one before it fails.
    fn chain(&self) -> Vec<Test> {
        let (nodes, mut at, mut tests) = (&self.job.plan.nodes, self.position, Vec::new());
        while let Some(test) = test_at(&nodes[at..])
            && let next = self.positions[test.other]
            && next > at
            && matches!(nodes[next].action, Action::Place(_))
        {
            tests.push(test);
            at = next + 1;
        }
        tests
    }

    /// If a long chain starts at the current node, go straight to where it would lead.
    pub(super) fn try_switch(&mut self) -> bool {
        let tests = self.chain();
        let keys = || tests.iter().map(|test| test.key);
        let (Some(low), Some(high)) = (keys().min(), keys().max()) else {
            return false;
        };
        if tests.len() < MIN_TESTS
            || high.abs_diff(low) as usize >= MAX_SPARSENESS * tests.len()
            || matches!(self.peek(0), Value::Const(_))
        {
            return false;
        }
        self.check_depth(Data, 1);
        self.check_room(Data, 2);
        self.settle_tests();
        let (item, entry) = (self.reg(0), self.fresh());
        let ways = tests.iter().map(|test| test.equal);
        let ways = ways.chain(tests.last().map(|test| test.other));
        let labels: Vec<_> = ways
            .map(|place| {
                let label = self.code.label();
                let arrival = (Route::Branch(label), self.state.clone());
                self.junctions[place].arrivals.push(arrival);
                label
            })
            .collect();
        let way = |key| keys().position(|known| known == key).unwrap_or(tests.len());

        // Each entry holds the distance from its own end.
        let (table, chunk) = (self.code.label(), self.code.chunk());
        self.code.difference(SCRATCH, item, Operand::Imm(low));
        self.code.compare(SCRATCH, Operand::Imm(high - low));
        self.code.jump_if(Cond::Above, labels[tests.len()]);
        asm!(self.code; lea Rq(entry), [rip]);
        self.code.aim_at_label(table);
        asm!(self.code
            ; lea Rq(entry), [Rq(entry) + rax * 4 + 4]
            ; movsxd rax, DWORD [Rq(entry) - 4]
            ; add rax, Rq(entry)
            ; jmp rax
        );
        self.code.open_cold();
        self.code.bind(table);
        (low..=high).for_each(|key| self.code.distance_to(labels[way(key)]));
        self.code.resume(chunk);
        self.is_reachable = false;
        true
    }
}
