//! A definition and the callees that it inlines, as one list of nodes.
//!
//! An inlined call still pushes its return cell, and an inlined `exit` still pops it. The cell is a
//! constant that seldom reaches memory, yet the stacks mean just what they do in the interpreter.

use glider_image::layout::{CODE_BASE, DICTIONARY};
use glider_image::{Instr, Op, Operand};

use super::early_exit::EarlyExit;
use super::guard::{FailedGuards, Guard};
use super::summary::{self, LIGHT, Summaries, Summary};
use crate::services::{Direct, float_function, single_access};
use glider_core::Machine;
use glider_core::seams::direct::FloatFunction;

/// A callee of this weight is inlined if it is warm or in a loop, one of twice this if both, …
const HEAVY: usize = 40;
/// … while the list is shorter than this.
const BUDGET: usize = 900;
/// Nothing is inlined into a list of this length, or at this depth.
const MAX_NODES: usize = 8000;
const MAX_NESTING: usize = 12;
/// How often a definition may be inlined into itself.
const MAX_RECURSION: u32 = 4;

/// A place that can be jumped to, by its number.
pub type Place = usize;

#[derive(Clone, Copy)]
pub enum Action {
    /// An instruction that passes control to the next.
    Plain(Instr),
    /// One that Rust can do on operands in registers.
    Direct(Direct),
    /// A host word that only turns one float into another.
    Function(&'static str, FloatFunction),
    /// `sf@` or `sf!`, as the instruction that does the same for a 64-bit float.
    Single(Op),
    /// Set a handler at this place, for the stacks without their top item.
    Handle {
        place: Place,
        ip: usize,
    },
    Place(Place),
    /// A place that is jumped back to. If it is the definition's own, the interpreter enters here.
    LoopHead {
        place: Place,
        is_own: bool,
    },
    Jump(Place),
    /// A conditional instruction and its two ways on. `?dup` jumps unless the top item is zero.
    Branch {
        op: Op,
        to: Place,
        next: Place,
    },
    /// Push the return cell of this call.
    PushReturn,
    /// Pay for an inlined call.
    Charge,
    /// Check that the xt on top is this one and still names this definition, and replace it by a return cell.
    Expect {
        xt: i32,
        target: usize,
    },
    /// Call a definition that is to return to `cell`, which is on the return stack already.
    Call {
        target: usize,
        cell: i64,
        summary: Summary,
    },
    /// Go on with another definition for good.
    Tail(usize),
    /// The `exit` of an inlined definition, which is to find this cell.
    Return {
        frame: i32,
        cell: i64,
    },
    /// The `exit` of the definition itself.
    Leave {
        frame: i32,
    },
}

#[derive(Clone, Copy)]
pub struct Node {
    pub action: Action,
    /// Where the interpreter would take over before this node.
    pub ip: usize,
}

pub struct Plan {
    pub nodes: Vec<Node>,
    pub places: usize,
    /// The start of the newest definition that the nodes rely on.
    pub newest: usize,
}

/// What has been learnt from running the program.
pub struct Profile<'a> {
    pub failed_guards: &'a FailedGuards,
    /// Tells whether the definition that starts at an index has been seen running.
    pub is_warm: &'a dyn Fn(usize) -> bool,
    /// Whether a step limit makes inlined calls pay too.
    pub is_metered: bool,
}

impl Plan {
    pub fn sets_handlers(&self) -> bool {
        let is_handle = |node: &Node| matches!(node.action, Action::Handle { .. });
        self.nodes.iter().any(is_handle)
    }
}

pub fn return_cell(call: usize) -> i64 {
    CODE_BASE + call as i64 + 1
}

pub fn return_point(cell: i64) -> usize {
    (cell - CODE_BASE) as usize
}

pub fn plan(machine: &Machine, summaries: &mut Summaries, profile: &Profile, start: usize) -> Plan {
    let plan = Plan {
        nodes: Vec::new(),
        places: 0,
        newest: start,
    };
    let mut inliner = Inliner {
        machine,
        summaries,
        profile,
        plan,
        nesting: Vec::new(),
        loops: 0,
        jumps_to_callers: 0,
    };
    inliner.definition(start, None);
    inliner.plan
}

/// Where the instruction at `at` may lead, other than to the next. A handler must lie ahead.
fn target(body: &[Instr], at: usize) -> Option<usize> {
    let Instr { op, operand } = body[at];
    match (op, op.operand()) {
        (Op::Catch, _) => Some(at + 2),
        (Op::Try, _) if operand <= 0 => None,
        (_, Operand::Offset) => Some(at.wrapping_add_signed(operand as isize)),
        _ => None,
    }
}

/// How often a definition may be inlined into itself, if each of its recursive calls is to get as much.
fn deepest_recursion(summary: &Summary) -> usize {
    let copies = |depth: u32| {
        (0..=depth)
            .map(|n| summary.recursions.saturating_pow(n))
            .fold(0, usize::saturating_add)
    };
    let fits = |&depth: &u32| copies(depth).saturating_mul(summary.weight) <= BUDGET;
    (1..=MAX_RECURSION).take_while(fits).count()
}

/// Where an inlined definition goes when it is done.
#[derive(Clone, Copy)]
struct Caller {
    cell: i64,
    place: Place,
}

struct Inliner<'a> {
    machine: &'a Machine,
    summaries: &'a mut Summaries,
    profile: &'a Profile<'a>,
    plan: Plan,
    nesting: Vec<usize>,
    /// How many loops enclose the next node.
    loops: usize,
    /// How many jumps lead to the ends of the inlined calls that are still open.
    jumps_to_callers: usize,
}

impl Inliner<'_> {
    fn add(&mut self, ip: usize, action: Action) {
        self.plan.nodes.push(Node { action, ip });
    }

    fn place(&mut self) -> Place {
        self.plan.places += 1;
        self.plan.places - 1
    }

    fn definition(&mut self, start: usize, caller: Option<Caller>) {
        let body = summary::body(self.machine.code(), start).expect("its summary allowed it");
        let mut places = vec![None; body.len()];
        let mut loop_ends = vec![None; body.len()];
        for (at, to) in (0..body.len()).filter_map(|at| Some((at, target(&body, at)?))) {
            places[to].get_or_insert_with(|| self.place());
            if to <= at {
                loop_ends[to] = Some(at);
            }
        }
        let is_own = self.nesting.is_empty();
        self.nesting.push(start);
        for (at, &instr) in body.iter().enumerate() {
            let ip = start + at;
            match (places[at], loop_ends[at]) {
                (Some(place), Some(_)) => {
                    self.loops += 1;
                    self.add(ip, Action::LoopHead { place, is_own });
                }
                (Some(place), None) => self.add(ip, Action::Place(place)),
                (None, _) => {}
            }
            match target(&body, at).and_then(|to| Some((to, places[to]?))) {
                Some((to, place)) if matches!(instr.op, Op::Catch | Op::Try) => {
                    self.handle(ip, instr.op, place, start + to);
                }
                Some((to, place)) => {
                    self.branch(ip, instr.op, place);
                    self.loops -= usize::from(loop_ends[to] == Some(at));
                }
                None => self.instruction(ip, instr, caller),
            }
        }
        self.nesting.pop();
    }

    /// A `catch` or a `try`, whose handler is at `place` and has the index `handler`.
    fn handle(&mut self, ip: usize, op: Op, place: Place, handler: usize) {
        let target = self.likely_target(ip);
        self.add(ip, Action::Handle { place, ip: handler });
        match op {
            Op::Catch => self.execute(ip, target),
            _ => self.add(ip, Action::Plain(Op::ToR.into())),
        }
    }

    fn execute(&mut self, ip: usize, likely_target: Option<(i32, usize)>) {
        let Some((xt, target)) = likely_target else {
            return self.add(ip, Action::Plain(Op::Execute.into()));
        };
        self.plan.newest = self.plan.newest.max(target);
        self.add(ip, Action::Expect { xt, target });
        self.call(ip, target);
    }

    fn branch(&mut self, ip: usize, op: Op, to: Place) {
        if op == Op::Branch {
            return self.add(ip, Action::Jump(to));
        }
        let next = self.place();
        self.add(ip, Action::Branch { op, to, next });
        self.add(ip + usize::from(op != Op::QuestionDup), Action::Place(next));
    }

    fn instruction(&mut self, ip: usize, instr: Instr, caller: Option<Caller>) {
        let frame = instr.operand;
        match (instr.op, caller) {
            (Op::Enter, _) if frame == 0 => {}
            (Op::Exit, None) => self.add(ip, Action::Leave { frame }),
            (Op::Exit, Some(Caller { cell, place })) => {
                self.add(ip, Action::Return { frame, cell });
                self.go_back(ip, place);
            }
            (Op::Tail, _) => self.transfer(instr.operand as usize, caller),
            (Op::Call, _) => {
                self.add(ip, Action::PushReturn);
                self.call(ip, instr.operand as usize);
            }
            (Op::Execute, _) => self.execute(ip, self.likely_target(ip)),
            (Op::QuestionDup, _) => {
                let (nonzero, done) = (self.place(), self.place());
                self.branch(ip, Op::QuestionDup, nonzero);
                self.add(ip, Action::Jump(done));
                self.add(ip, Action::Place(nonzero));
                self.add(ip, Action::Plain(Op::Dup.into()));
                self.add(ip + 1, Action::Place(done));
            }
            _ if let Some((name, function)) = float_function(self.machine, instr) => {
                self.add(ip, Action::Function(name, function));
            }
            _ if let Some(op) = single_access(self.machine, instr) => {
                self.add(ip, Action::Single(op))
            }
            _ if let Some(direct) = Direct::of(self.machine, instr) => {
                self.add(ip, Action::Direct(direct));
            }
            _ => self.add(ip, Action::Plain(instr)),
        }
    }

    fn go_back(&mut self, ip: usize, place: Place) {
        self.add(ip, Action::Jump(place));
        self.jumps_to_callers += 1;
    }

    fn call(&mut self, ip: usize, target: usize) {
        let place = self.place();
        let jumps = self.jumps_to_callers;
        self.transfer(
            target,
            Some(Caller {
                cell: return_cell(ip),
                place,
            }),
        );
        // A callee that ends in a jump to here may as well run on.
        if self
            .plan
            .nodes
            .pop_if(|node| matches!(node.action, Action::Jump(to) if to == place))
            .is_some()
        {
            self.jumps_to_callers -= 1;
        }
        if std::mem::replace(&mut self.jumps_to_callers, jumps) > jumps {
            self.add(ip + 1, Action::Place(place));
        }
    }

    /// Go on with the definition at `target`, whose return cell is in place.
    fn transfer(&mut self, target: usize, caller: Option<Caller>) {
        let summary = self.summaries.of(self.machine.code(), target);
        if self.is_worth_inlining(target, &summary) {
            if self.profile.is_metered {
                self.add(target, Action::Charge);
            }
            self.definition(target, caller);
        } else if let Some(caller) = caller {
            if !self.try_partial_inlining(target, summary, caller) {
                self.real_call(target, summary, caller);
            }
        } else {
            self.add(target, Action::Tail(target));
        }
    }

    fn real_call(&mut self, target: usize, summary: Summary, Caller { cell, place }: Caller) {
        self.add(
            target,
            Action::Call {
                target,
                cell,
                summary,
            },
        );
        self.go_back(target, place);
    }

    /// If the callee has an early exit, inline that, and call it only for the other way.
    fn try_partial_inlining(&mut self, target: usize, summary: Summary, caller: Caller) -> bool {
        let is_wanted = summary.has_early_exit
            && summary.is_inlinable()
            && !self.profile.is_metered
            && self.plan.nodes.len() < MAX_NODES
            && (self.profile.is_warm)(target);
        let body = is_wanted.then(|| summary::body(self.machine.code(), target));
        let Some(body) = body.flatten() else {
            return false;
        };
        let Some(EarlyExit {
            branch,
            is_taken,
            rest,
        }) = EarlyExit::of(&body)
        else {
            return false;
        };
        (1..branch).for_each(|at| self.instruction(target + at, body[at], Some(caller)));
        let taken = self.place();
        self.branch(target + branch, Op::BranchZero, taken);
        for way in [false, true] {
            if way {
                self.add(target, Action::Place(taken));
            }
            if way == is_taken {
                rest.iter()
                    .for_each(|&at| self.instruction(target + at, body[at], Some(caller)));
            } else {
                self.real_call(target, summary, caller);
            }
        }
        self.plan.newest = self.plan.newest.max(target);
        true
    }

    fn is_worth_inlining(&self, target: usize, summary: &Summary) -> bool {
        let length = self.plan.nodes.len();
        // A loop that has not been reached yet may well be the next to become hot.
        let heaviest =
            HEAVY * (usize::from((self.profile.is_warm)(target)) + usize::from(self.loops > 0));
        let recursion = self
            .nesting
            .iter()
            .filter(|&&outer| outer == target)
            .count();
        let is_affordable = summary.weight <= heaviest && length + summary.weight < BUDGET;
        summary.is_inlinable()
            && (summary.weight <= LIGHT || is_affordable)
            && recursion <= deepest_recursion(summary)
            && length < MAX_NODES
            && self.nesting.len() < MAX_NESTING
    }

    /// What the `execute` at `ip` would call now, if its xt is a literal or comes from a variable.
    fn likely_target(&self, ip: usize) -> Option<(i32, usize)> {
        let mut earlier = self
            .plan
            .nodes
            .iter()
            .rev()
            .filter_map(|node| match node.action {
                Action::Plain(instr) => Some(Some(instr)),
                Action::Place(_) | Action::Jump(_) | Action::Return { .. } => None,
                Action::PushReturn | Action::Charge => None,
                _ => Some(None),
            });
        let mut literal = || {
            earlier
                .next()
                .flatten()
                .map(|instr| (instr.op, i64::from(instr.operand)))
        };
        let xt = match (literal()?, literal()) {
            _ if self.profile.failed_guards.contains(&(ip, Guard::Target)) => return None,
            ((Op::Lit, xt), _) => xt,
            ((Op::Fetch, _), Some((Op::Lit, address))) => self.machine.cell(address).ok()?,
            _ => return None,
        };
        let target = self.machine.entry(xt).ok()?;
        (xt >= DICTIONARY).then_some((xt as i32, target))
    }
}
