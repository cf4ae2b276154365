//! From a list of steps to machine code, in one walk that follows the stacks symbolically.
//!
//! Every step makes its checks before it changes anything, so a failed check can leave the whole
//! instruction to the interpreter. The walk is repeated when a loop turns out to want other
//! registers at its head than it was given.

mod arithmetic;
mod calls;
mod division;
mod floats;
mod flow;
mod joins;
mod memory;
mod registers;
mod stacks;

use std::ops::Range;

use glider_image::{Instr, Op};

use super::exits::{Cause, Exits, Guess, Setbacks};
use super::flatten::{Action, Flat, Step};
use super::layout::{Label, Layout};
use super::runtime::Routines;
use super::state::{State, Which};
use super::x64::{Alu, Cond, REGISTERS, RegSet, SCRATCH, Shift, Width};
use flow::{Junction, Way, Wishes};
use registers::Known;

/// The code is right after any walk; more walks only make loops faster.
const MAX_WALKS: usize = 6;

/// What a translation is made from.
pub(super) struct Job<'a> {
    pub flat: &'a Flat,
    /// The index of the definition's `enter`.
    pub start: usize,
    pub routines: &'a Routines,
    pub setbacks: &'a Setbacks,
    /// The valid addresses.
    pub memory: Range<i64>,
    /// The host address that the code will have. Native callers come in there.
    pub origin: usize,
    /// Whether to expect addresses in the heap.
    pub uses_heap: bool,
    /// Whether every step must be paid for.
    pub is_metered: bool,
}

pub(super) struct Translation {
    pub code: Layout,

    /// Where the interpreter comes in, with the index of the instruction that it has reached.
    pub entries: Vec<(usize, Label)>,
}

pub(super) fn translate(job: &Job, exits: &mut Exits) -> Translation {
    let reach = stacks::reach(&job.flat.steps);
    let mut positions = vec![0; job.flat.places];
    for (position, step) in job.flat.steps.iter().enumerate() {
        if let Action::Place(place) | Action::LoopHead { place, .. } = step.action {
            positions[place] = position;
        }
    }
    let mut wishes = vec![None; job.flat.places];
    let earlier_exits = exits.list.len();
    for walks in 1.. {
        let mut walk = Translator {
            job,
            reach: &reach,
            positions: &positions,
            wishes: &mut wishes,
            exits,
            code: Layout::new(),
            entries: Vec::new(),
            junctions: (0..job.flat.places).map(|_| Junction::default()).collect(),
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
        exits.truncate(earlier_exits);
    }
    unreachable!("the last walk returns")
}

struct Translator<'a> {
    job: &'a Job<'a>,
    /// For each step, how deep the straight code from there on reaches into the data stack.
    reach: &'a [i32],
    /// For each place, its position among the steps.
    positions: &'a [usize],
    /// For each loop head, what its loop asked for in the last walk.
    wishes: &'a mut [Option<Wishes>],
    exits: &'a mut Exits,
    code: Layout,
    entries: Vec<(usize, Label)>,
    junctions: Vec<Junction>,
    state: State,
    is_reachable: bool,
    position: usize,
    /// Where the interpreter takes over if a check fails now.
    ip: usize,
    /// The registers that the current step is working with, as a set of bits.
    pinned: RegSet,
    known: [Known; REGISTERS],
    /// A count that orders uses of registers and tells levels of stacks apart.
    clock: usize,
    /// Whether another walk would give better code.
    is_unsettled: bool,
}

impl Translator<'_> {
    fn definition(&mut self) {
        let paid = self.code.label();
        self.charge();
        self.code.bind(paid);
        self.entries.push((self.job.start, paid));
        // Whoever enters sees to it that there is a return cell.
        self.state[Which::Return].depth = 1;
        let mut position = 0;
        while position < self.job.flat.steps.len() {
            if !self.try_unroll(position) {
                self.step(position);
            }
            position = self.position + 1;
        }
    }

    fn begin(&mut self, position: usize) -> Action {
        let Step { action, ip } = self.job.flat.steps[position];
        (self.position, self.ip, self.pinned) = (position, ip, 0);
        action
    }

    /// Translate the step at `position`. It may take in the next one, by advancing `self.position`.
    fn step(&mut self, position: usize) {
        match self.begin(position) {
            Action::Place(place) => self.place(place),
            Action::LoopHead { place, is_own } => self.loop_head(place, is_own),
            _ if !self.is_reachable => {}
            Action::Plain(instr) => self.plain(instr),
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
        self.limit_slots();
    }

    fn plain(&mut self, instr: Instr) {
        self.check_stacks(instr.effects());
        let Instr { op, operand } = instr;
        match op {
            Op::Execute => self.execute(),
            Op::Catch => self.catch(),
            Op::Uncatch => self.uncatch(),
            Op::Host | Op::Move | Op::Fill => self.host(instr),
            Op::Throw | Op::Rethrow => self.throw(),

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
            Op::SpFetch => self.item_address(Which::Data, 0),
            Op::SpStore => self.set_data_pointer(),
            Op::ToR => self.move_to_return_stack([0]),
            Op::TwoToR => self.move_to_return_stack([1, 0]),
            Op::RFetch => self.fetch_item(Which::Return, 0),
            Op::RPick => self.fetch_item(Which::Return, operand),
            Op::RFrom => {
                self.fetch_item(Which::Return, 0);
                self.state[Which::Return].drop(1);
            }
            Op::RDrop => self.state[Which::Return].drop(1),
            Op::TwoRDrop => self.state[Which::Return].drop(2),
            Op::FpFetch => self.item_address(Which::Floats, 0),
            Op::RpFetch => self.item_address(Which::Return, 0),
            Op::LocalFetch => self.fetch_item(Which::Locals, operand),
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

    /// A label that hands over to the interpreter, at the current instruction and state.
    fn exit(&mut self, cause: Cause) -> Label {
        let number = self.exits.add(self.job.start, self.ip, cause, &self.state);
        let (label, chunk) = (self.code.label(), self.code.chunk());
        self.code.open_cold();
        self.code.bind(label);
        self.code.constant(SCRATCH, number as i64);
        self.code.jump_to_address(None, self.job.routines.exit);
        self.code.resume(chunk);
        label
    }

    fn exit_if(&mut self, cond: Cond) {
        let exit = self.exit(Cause::Unusual);
        self.code.jump_if(cond, exit);
    }

    /// Leave this instruction to the interpreter.
    fn give_up(&mut self) {
        let exit = self.exit(Cause::Unusual);
        self.code.jump(exit);
        self.is_reachable = false;
    }

    fn may_guess(&self, guess: Guess) -> bool {
        !self.job.setbacks.contains(&(self.ip, guess))
    }

    /// The exit for a guess about the current instruction.
    fn guess(&mut self, guess: Guess) -> Label {
        self.exit(Cause::WrongGuess(self.ip, guess))
    }

    fn tick(&mut self) -> usize {
        self.clock += 1;
        self.clock
    }
}
