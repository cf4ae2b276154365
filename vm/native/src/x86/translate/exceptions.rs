//! Setting handlers, removing them, and throwing to them.
//!
//! Native code deals with the handlers that it has set itself, while they nest properly. Anything
//! else is left to the interpreter.

use glider_core::seams::THROW_STEPS;
use glider_image::Op;
use glider_image::layout::CELL;

use super::translator::Translator;
use crate::plan::guard::Guard;
use crate::plan::inline::Place;
use crate::x86::deopt::Cause;
use crate::x86::encode::asm;
use crate::x86::handlers::Handler;
use crate::x86::operands::{Cond, Reg};
use crate::x86::state::StackId::{self, Data, Return};
use crate::x86::state::{State, Value};

impl Translator<'_> {
    /// Point the scratch register at the newest handler.
    fn find_handler(&mut self) {
        let address = self.job.routines.newest_handler();
        self.code
            .relative(address, |code| asm!(code; mov rax, [rip]));
    }

    /// Make the handler that lies so many bytes from the scratch register's the newest.
    fn change_handler(&mut self, distance: i32) {
        let address = self.job.routines.newest_handler();
        asm!(self.code; add rax, distance);
        self.code
            .relative(address, |code| asm!(code; mov [rip], rax));
    }

    /// Compare the newest handler's return stack with the present one.
    fn compare_handler(&mut self, spare: Reg) {
        self.find_handler();
        self.point_at(spare, Return, 0);
        asm!(self.code; cmp [rax + Handler::RP], Rq(spare));
    }

    /// Set the handler that is at `place`, and has the index `ip`.
    pub(super) fn set_handler(&mut self, place: Place, ip: usize) {
        self.check_stacks(Op::Try.effects());
        // A throw brings back the items that the word has taken, if it has left their cells alone.
        (1..self.state[Data].followed.len()).for_each(|n| self.clean(Data, n));
        let (spare, landing) = (self.fresh(), self.code.label());
        let deopt = self.deopt(Cause::Unusual);
        self.compare_handler(spare);
        self.code.jump_if(Cond::LessEqual, deopt);
        let last = self.job.routines.last_handler();
        self.code
            .relative(last, |code| asm!(code; lea Rq(spare), [rip]));
        asm!(self.code; cmp rax, Rq(spare));
        self.code.jump_if(Cond::AboveEqual, deopt);
        self.change_handler(Handler::SIZE);
        for (which, offset) in StackId::ALL
            .into_iter()
            .zip((Handler::POINTERS..).step_by(CELL as usize))
        {
            self.point_at(spare, which, (which == Data).into());
            asm!(self.code; mov [rax + offset], Rq(spare));
        }
        asm!(self.code
            ; mov QWORD [rax + Handler::IP], ip as i32
            ; mov [rax + Handler::HOST_STACK], rsp
            ; lea Rq(spare), [rip]
        );
        self.code.aim_at_label(landing);
        asm!(self.code; mov [rax + Handler::LANDING], Rq(spare));

        // A throw arrives with its code on top, and the stacks as deep as they are now.
        let mut thrown = State::at_call();
        for which in StackId::ALL {
            let (thrown, now) = (&mut thrown[which], &self.state[which]);
            (thrown.depth, thrown.room, thrown.level) = (now.depth, now.room, now.level);
        }
        self.aside(thrown, |this| {
            this.code.bind(landing);
            this.go(place);
        });
    }

    pub(super) fn uncatch(&mut self) {
        let spare = self.fresh();
        self.compare_handler(spare);
        self.deopt_if(Cond::NotEqual);
        self.change_handler(-Handler::SIZE);
        self.push_constant(0);
    }

    /// Before a native call ends: no handler that it has set may be left.
    pub(super) fn check_no_handler(&mut self, cause: Cause) {
        if self.job.sets_handlers {
            self.find_handler();
            asm!(self.code; cmp [rax + Handler::HOST_STACK], rsp);
            let deopt = self.deopt(cause);
            self.code.jump_if(Cond::Equal, deopt);
        }
    }

    pub(super) fn throw(&mut self, op: Op) {
        let cond = match self.test_against_zero(0, Cond::NotEqual) {
            Value::Const(0) => return self.drop(1),
            Value::Test { test, .. } => {
                self.code.test(test);
                Some(test.cond)
            }
            _ => None,
        };
        let way = if self.may_assume(Guard::Quiet) {
            self.guard(Guard::Quiet)
        } else {
            let way = self.code.label();
            self.aside(self.state.clone(), |this| {
                this.code.bind(way);
                this.unwind(op);
            });
            way
        };
        self.code.jump_if(cond, way);
        self.drop(1);
        self.is_reachable = cond.is_some();
    }

    fn unwind(&mut self, op: Op) {
        self.find_handler();
        asm!(self.code; cmp QWORD [rax + Handler::LANDING], 0);
        self.deopt_if(Cond::Equal);
        self.ensure_fuel(THROW_STEPS as i32);
        self.conform(&State::at_call());
        asm!(self.code; mov esi, self.ip as i32);
        let routine = match op {
            Op::Throw => self.job.routines.throw,
            _ => self.job.routines.rethrow,
        };
        self.code.jump_to_address(None, routine);
    }
}
