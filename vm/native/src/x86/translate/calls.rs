//! Calls, returns and fuel.
//!
//! At a call or a return all items are at home, except that the top of the data stack is in a
//! register. A definition returns with its return cell just below the return stack, and with the
//! index of its `exit` in `eax`. A caller that finds another cell than its own returns as well,
//! until one knows the cell or the interpreter is reached.
//!
//! Without a step limit, inlined calls are not paid for. The other steps suffice to notice Ctrl-C.

use glider_image::Op;
use glider_image::layout::{CELL, CODE_BASE};

use super::memory::Access;
use super::translator::Translator;
use crate::plan::guard::Guard;
use crate::plan::inline::{return_cell, return_point};
use crate::plan::summary::{ReturnStackUse, Summary};
use crate::x86::assembler::Label;
use crate::x86::deopt::Cause;
use crate::x86::encode::asm;
use crate::x86::operands::{BASE, Cond, FUEL, Mem, Operand, Reg, SCRATCH, TOP, Width};
use crate::x86::state::StackId::{self, Data, Floats, Locals, Return};
use crate::x86::state::{Item, State, Value};

impl Translator<'_> {
    /// Pay for a step.
    pub(super) fn charge(&mut self) {
        let (empty, paid, chunk) = (self.code.label(), self.code.label(), self.code.chunk());
        asm!(self.code; sub Rq(FUEL), 1);
        self.code.jump_if(Cond::Less, empty);
        self.code.bind(paid);
        self.code.open_cold();
        self.code.bind(empty);
        self.refuel(paid);
        self.code.resume(chunk);
    }

    pub(super) fn pay_and_jump(&mut self, to: Label) {
        let (empty, chunk) = (self.code.label(), self.code.chunk());
        asm!(self.code; sub Rq(FUEL), 1);
        self.code.jump_if(Cond::GreaterEqual, to);
        self.code.jump(empty);
        self.code.open_cold();
        self.code.bind(empty);
        self.refuel(to);
        self.code.resume(chunk);
    }

    /// See to it that there is fuel for so many steps.
    pub(super) fn ensure_fuel(&mut self, steps: i32) {
        let enough = self.code.label();
        self.code.compare(FUEL, Operand::Imm(steps));
        self.code.jump_if(Cond::GreaterEqual, enough);
        self.code.call_address(self.job.routines.refuel);
        self.code.compare(FUEL, Operand::Imm(steps));
        self.deopt_if(Cond::Less);
        self.code.bind(enough);
    }

    fn refuel(&mut self, resume: Label) {
        self.code.call_address(self.job.routines.refuel);
        self.code.jump_if(Cond::NoSign, resume);
        let deopt = self.deopt(Cause::Unusual);
        self.code.jump(deopt);
    }

    pub(super) fn push_return(&mut self) {
        self.check_room(Return, 1);
        self.state[Return].push(Value::Const(return_cell(self.ip)));
    }

    /// Check the locals and the return cell that an `exit` takes, and drop them.
    pub(super) fn return_inline(&mut self, frame: i32, cell: i64) {
        self.check_depth(Locals, frame);
        self.check_depth(Return, 1);
        if let Some(differs) = self.test_constant(Return, 0, cell) {
            self.deopt_if(differs);
        }
        self.state[Locals].drop(frame as usize);
        self.state[Return].drop(1);
    }

    pub(super) fn leave(&mut self, frame: i32) {
        self.check_depth(Locals, frame);
        self.check_depth(Return, 1);
        self.check_no_handler(Cause::Unusual);
        self.state[Locals].drop(frame as usize);
        let mut goal = State::at_call();
        goal[Return].top = -1;
        self.conform(&goal);
        self.code.constant(SCRATCH, self.ip as i64);
        asm!(self.code; ret);
        self.is_reachable = false;
    }

    /// Bring the items to where `goal` has them, and keep what is known about depths.
    /// Of the values, only the constants on the return stack are remembered.
    pub(super) fn hand_over(&mut self, goal: State) {
        self.conform(&goal);
        for item in &mut self.state[Return].followed {
            *item = match item.value {
                Value::Const(_) => Item {
                    value: item.value,
                    ..Item::HOME
                },
                _ => Item::HOME,
            };
        }
        self.state[Data].followed.clone_from(&goal[Data].followed);
        self.state[Locals].followed.clear();
        self.state[Floats].followed.clear();
        for which in StackId::ALL {
            self.state[which].top = goal[which].top;
        }
        self.forget_registers();
    }

    pub(super) fn call(&mut self, target: usize, cell: i64, summary: Summary) {
        self.ensure_return_cell();
        self.hand_over(State::at_call());
        if target == self.job.start {
            self.code.call_address(self.job.origin);
        } else {
            self.code.constant(SCRATCH, target as i64);
            self.code.relative(
                self.job.routines.table_slot(target),
                |code| asm!(code; call QWORD [rip]),
            );
        }
        self.come_back(cell, summary);
    }

    pub(super) fn tail(&mut self, target: usize) {
        self.ensure_return_cell();
        self.check_no_handler(Cause::Unpaid);
        self.conform(&State::at_call());
        self.code.constant(SCRATCH, target as i64);
        self.code.relative(
            self.job.routines.table_slot(target),
            |code| asm!(code; jmp QWORD [rip]),
        );
        self.is_reachable = false;
    }

    /// A callee trusts that there is a return cell, which `tail` does not see to.
    fn ensure_return_cell(&mut self) {
        if let Some(cond) = self.test_depth(Return, 1) {
            let deopt = self.deopt(Cause::Unpaid);
            self.code.jump_if(cond, deopt);
        }
    }

    /// Go on after a callee that was to return to `cell`.
    fn come_back(&mut self, cell: i64, summary: Summary) {
        let is_own_cell = self.state[Return].get(0).value == Value::Const(cell);
        self.state[Return].drop(1);
        self.state[Return].top = 0;
        self.lose_depth(Floats);
        match summary.growth {
            Some(growth) => self.state[Data].grow(growth),
            None => self.lose_depth(Data),
        }
        if summary.return_use != ReturnStackUse::Balanced || !is_own_cell {
            self.code.compare_memory(
                Mem::indexed(BASE, Return.pointer(), 0, -CELL as i32),
                cell as i32,
            );
            let way_out = match self.job.sets_handlers {
                true => self.job.routines.return_all,
                false => self.job.routines.pass_return,
            };
            self.code.jump_to_address(Some(Cond::NotEqual), way_out);
        }
        if summary.return_use == ReturnStackUse::Balanced {
            return;
        }
        self.ip = return_point(cell);
        let mut hope = State::default();
        hope[Return] = std::mem::take(&mut self.state[Return]);
        hope[Return].room = 0;
        self.lose_depth(Return);
        self.lose_depth(Locals);
        let has_constants = hope[Return].followed.iter().any(|&item| item != Item::HOME);
        if has_constants
            && summary.return_use == ReturnStackUse::Unproven
            && self.may_assume(Guard::Balanced)
        {
            self.verify(&hope, Cause::FailedGuard(self.ip, Guard::Balanced));
            self.state[Return] = std::mem::take(&mut hope[Return]);
        }
    }

    pub(super) fn expect(&mut self, xt: i32, target: usize) {
        self.check_stacks(Op::Execute.effects());
        let deopt = self.guard(Guard::Target);
        if let Some(differs) = self.test_constant(Data, 0, xt.into()) {
            self.code.jump_if(differs, deopt);
        }
        self.code
            .compare_memory(Mem::at(BASE, xt), (CODE_BASE + target as i64) as i32);
        self.code.jump_if(Cond::NotEqual, deopt);
        self.drop(1);
        self.push_return();
    }

    pub(super) fn execute(&mut self) {
        let code_field = self.locate(Access::Read);
        let (index, entry) = (self.fresh(), self.fresh());
        let deopt = self.deopt(Cause::Unusual);
        self.code.load(Width::Cell, index, code_field);
        asm!(self.code; sub Rq(index), CODE_BASE as i32);
        self.code
            .compare(index, Operand::Imm(self.job.routines.table_length as i32));
        self.code.jump_if(Cond::AboveEqual, deopt);
        self.code.relative(
            self.job.routines.table_slot(0),
            |code| asm!(code; lea rax, [rip]),
        );
        self.code
            .load(Width::Cell, entry, Mem::indexed(SCRATCH, index, 3, 0));
        self.code.compare(entry, Operand::Imm(0));
        self.code.jump_if(Cond::Equal, deopt);
        // Handing over writes only to the scratch register and that of the top item.
        let [index, entry] = [index, entry].map(|reg| self.away_from_top(reg));
        self.drop(1);
        self.push_return();
        self.hand_over(State::at_call());
        asm!(self.code; mov eax, Rd(index); call Rq(entry));
        self.come_back(return_cell(self.ip), Summary::UNKNOWN);
    }

    fn away_from_top(&mut self, reg: Reg) -> Reg {
        if reg != TOP {
            return reg;
        }
        let other = self.fresh();
        self.code.copy(other, reg);
        other
    }
}
