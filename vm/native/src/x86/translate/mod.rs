//! From a list of nodes to machine code, in one walk that follows the stacks symbolically.
//!
//! Every node makes its checks before it changes anything, so a failed check can leave the whole
//! instruction to the interpreter. The walk is repeated when a loop turns out to want other
//! registers at its head than it was given.

mod arithmetic;
mod bounds;
mod bytes;
mod calls;
mod division;
mod exceptions;
mod floats;
mod flow;
mod host;
mod joins;
mod memory;
mod output;
mod registers;
mod stacks;
mod switch;
mod translator;
mod vectors;

use glider_image::{Instr, Op};

use crate::plan::inline::{Action, Node};
use crate::x86::assembler::{Assembler, Label};
use crate::x86::deopt::Deopts;
use crate::x86::operands::{Alu, Cond, Shift, Width};
use crate::x86::state::{StackId, State};
use flow::Way;
pub use translator::Job;
use translator::{Junction, Translator};

/// The code is right after any walk; more walks only make loops faster.
const MAX_WALKS: usize = 6;

pub struct Translation {
    pub code: Assembler,

    /// Where the interpreter comes in, with the index of the instruction that it has reached.
    pub entries: Vec<(usize, Label)>,
}

pub fn translate(job: &Job, deopts: &mut Deopts) -> Translation {
    let reach = stacks::reach(&job.plan.nodes);
    let mut positions = vec![0; job.plan.places];
    for (position, node) in job.plan.nodes.iter().enumerate() {
        if let Action::Place(place) | Action::LoopHead { place, .. } = node.action {
            positions[place] = position;
        }
    }
    let mut hints = vec![None; job.plan.places];
    let earlier_deopts = deopts.list.len();
    for walks in 1.. {
        let mut walk = Translator {
            job,
            reach: &reach,
            positions: &positions,
            hints: &mut hints,
            deopts,
            code: Assembler::new(),
            entries: Vec::new(),
            junctions: (0..job.plan.places).map(|_| Junction::default()).collect(),
            state: State::at_call(),
            is_reachable: true,
            position: 0,
            ip: job.start,
            pinned: 0,
            known: Default::default(),
            clock: 0,
            is_unsettled: false,
        };
        walk.definition();
        if !walk.is_unsettled || walks == MAX_WALKS {
            return Translation {
                code: walk.code,
                entries: walk.entries,
            };
        }
        deopts.truncate(earlier_deopts);
    }
    unreachable!("the last walk returns")
}

impl Translator<'_> {
    fn definition(&mut self) {
        let paid = self.code.label();
        self.charge();
        self.code.bind(paid);
        self.entries.push((self.job.start, paid));
        // Whoever enters sees to it that there is a return cell.
        self.state[StackId::Return].depth = 1;
        let mut position = 0;
        while position < self.job.plan.nodes.len() {
            if !self.try_unroll(position) {
                self.node(position);
            }
            position = self.position + 1;
        }
    }

    fn begin(&mut self, position: usize) -> Action {
        let Node { action, ip } = self.job.plan.nodes[position];
        (self.position, self.ip, self.pinned) = (position, ip, 0);
        action
    }

    /// Translate the node at `position`. It may take in the next one, by advancing `self.position`.
    fn node(&mut self, position: usize) {
        match self.begin(position) {
            Action::Place(place) => self.place(place),
            Action::LoopHead { place, is_own } => self.loop_head(place, is_own),
            _ if !self.is_reachable => {}
            Action::Plain(_) if self.try_switch() => {}
            Action::Plain(instr) => self.plain(instr),
            Action::Direct(direct) if self.try_range(direct.name) || self.try_write(direct) => {}
            Action::Direct(direct) => self.call_direct(direct),
            Action::Function(name, _) if self.try_rounding(name) => {}
            Action::Function(_, function) => self.call_function(function),
            Action::Single(op) => self.access_single(op),
            Action::Handle { place, ip } => self.set_handler(place, ip),
            Action::Jump(to) => self.jump(to),
            Action::Branch { op, to, .. } => self.branch(op, Way::Taken(to)),
            Action::PushReturn => self.push_return(),
            Action::Charge => self.charge(),
            Action::Expect { xt, target } => self.expect(xt, target),
            Action::Call {
                target,
                cell,
                summary,
            } => self.call(target, cell, summary),
            Action::Tail(target) => self.tail(target),
            Action::Return { frame, cell } => self.return_inline(frame, cell),
            Action::Leave { frame } => self.leave(frame),
        }
        self.limit_items();
    }

    fn plain(&mut self, instr: Instr) {
        self.check_stacks(instr.effects());
        let Instr { op, operand } = instr;
        match op {
            Op::Execute => self.execute(),
            Op::Uncatch => self.uncatch(),
            Op::Host => self.host(operand),
            Op::Throw | Op::Rethrow => self.throw(op),

            Op::Enter => self.make_frame(operand),
            Op::Lit => self.push_constant(operand.into()),
            Op::LitHigh => self.set_high_half(operand),
            Op::Drop => self.drop(1),
            Op::TwoDrop => self.drop(2),
            Op::Dup => self.copy([0]),
            Op::Over => self.copy([1]),
            Op::TwoDup => self.copy([1, 0]),
            Op::TwoOver => self.copy([3, 2]),
            Op::Swap => self.shuffle(2, [0, 1]),
            Op::Rot => self.shuffle(3, [1, 0, 2]),
            Op::MinusRot => self.shuffle(3, [0, 2, 1]),
            Op::Nip => self.shuffle(2, [0]),
            Op::Tuck => self.shuffle(2, [0, 1, 0]),
            Op::TwoSwap => self.shuffle(4, [1, 0, 3, 2]),
            Op::Pick => self.pick(),
            Op::SpFetch => self.item_address(StackId::Data, 0),
            Op::SpStore => self.set_data_pointer(),
            Op::ToR => self.move_to_return_stack([0]),
            Op::TwoToR => self.move_to_return_stack([1, 0]),
            Op::RFetch => self.fetch_item(StackId::Return, 0),
            Op::RPick => self.fetch_item(StackId::Return, operand),
            Op::RFrom => {
                self.fetch_item(StackId::Return, 0);
                self.state[StackId::Return].drop(1);
            }
            Op::RDrop => self.state[StackId::Return].drop(1),
            Op::TwoRDrop => self.state[StackId::Return].drop(2),
            Op::FpFetch => self.item_address(StackId::Floats, 0),
            Op::RpFetch => self.item_address(StackId::Return, 0),
            Op::LocalFetch => self.fetch_item(StackId::Locals, operand),
            Op::LocalStore => self.store_local(operand),
            Op::LocalAddress => self.local_address(operand),

            Op::Add => self.add(),
            Op::Sub => self.subtract(),
            Op::Mul => self.multiply(),
            Op::And => self.binary(Alu::And),
            Op::Or => self.binary(Alu::Or),
            Op::Xor => self.binary(Alu::Xor),
            Op::Negate | Op::Abs | Op::Invert => self.unary(op),
            Op::Min | Op::Max => self.extreme(op),
            Op::LShift => self.shift(Shift::Left),
            Op::RShift => self.shift(Shift::Right),
            Op::ArShift => self.shift(Shift::Signed),
            Op::UmStar | Op::MStar => self.multiply_wide(op),
            Op::Div | Op::Mod | Op::DivMod => self.divide(op),
            Op::UmDivMod | Op::FmDivMod | Op::SmDivRem => self.divide_wide(op),
            Op::Equal => self.compare(Cond::Equal),
            Op::NotEqual => self.compare(Cond::NotEqual),
            Op::Less => self.compare(Cond::Less),
            Op::Greater => self.compare(Cond::Greater),
            Op::LessEqual => self.compare(Cond::LessEqual),
            Op::GreaterEqual => self.compare(Cond::GreaterEqual),
            Op::ULess => self.compare(Cond::Below),
            Op::UGreater => self.compare(Cond::Above),
            Op::ZeroEqual => self.compare_with_zero(Cond::Equal),
            Op::ZeroNotEqual => self.compare_with_zero(Cond::NotEqual),
            Op::ZeroLess => self.compare_with_zero(Cond::Less),

            Op::Fetch => self.fetch(Width::Cell),
            Op::CFetch => self.fetch(Width::Byte),
            Op::WFetch => self.fetch(Width::Word),
            Op::LFetch => self.fetch(Width::Long),
            Op::Store => self.store(Width::Cell),
            Op::CStore => self.store(Width::Byte),
            Op::WStore => self.store(Width::Word),
            Op::LStore => self.store(Width::Long),
            Op::PlusStore => self.add_to_cell(),
            Op::TwoFetch => self.fetch_pair(),
            Op::TwoStore => self.store_pair(),
            _ => self.float(op),
        }
    }
}
