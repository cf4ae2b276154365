//! Calls of Rust, which runs on the host's stack and may change any register that holds an item.

use glider_core::seams::direct::FloatFunction;
use glider_image::Op;

use super::translator::Translator;
use crate::services::{Direct, MAX_INPUTS, call_float_function};
use crate::x86::deopt::Cause;
use crate::x86::encode::asm;
use crate::x86::operands::{Class, Cond, REGISTERS, Reg, SCRATCH, XMM};
use crate::x86::runtime::PAID;
use crate::x86::state::StackId::{self, Data, Floats};
use crate::x86::state::{Item, State, Value};

/// `rdx`, `rcx`, `r8` and `r9`, in which Rust takes its third and later arguments.
const INPUTS: [Reg; MAX_INPUTS] = [2, 1, 8, 9];

impl Translator<'_> {
    /// Call any host word, with the machine up to date.
    pub(super) fn host(&mut self, index: i32) {
        self.hand_over(State::default());
        asm!(self.code; mov esi, index; mov edx, self.ip as i32);
        self.code.call_address(self.job.routines.host);
        self.lose_depth(Data);
        self.lose_depth(Floats);
    }

    /// The stacks' pointers stay as they are, and so does what is known about their depths.
    pub(super) fn call_direct(
        &mut self,
        Direct {
            effect, function, ..
        }: Direct,
    ) {
        self.check_depth(Data, effect.takes);
        self.check_room(Data, effect.growth());
        let mut goal = State::default();
        for which in StackId::ALL {
            goal[which].top = self.state[which].top;
        }
        let inputs = INPUTS[..effect.takes as usize].iter();
        goal[Data]
            .followed
            .extend(inputs.map(|&reg| Item::new(Value::of(reg))));
        self.hand_over(goal);
        self.drop(effect.takes as usize);
        self.call_with_exchange(function as usize);
        self.leave_if_stopped();
        for n in 0..effect.leaves as usize {
            let reg = self.fresh();
            self.code.load_from(reg, self.job.routines.output(n));
            self.push(Value::of(reg));
        }
    }

    /// Call an operation that has one result and no use for the stacks, on a path that joins another
    /// again. The state stays as it is, and the result is left in the scratch register.
    pub(super) fn call_aside(&mut self, Direct { function, .. }: Direct, inputs: &[Value]) {
        let live = self.state.regs();
        let regs = (0..REGISTERS as Reg).filter(|reg| live & 1 << reg != 0);
        for reg in regs.clone() {
            self.code.store_at(self.job.routines.saved(reg), reg);
        }
        let moves = INPUTS.into_iter().zip(inputs.iter().copied());
        self.move_all(moves.collect());
        self.call_with_exchange(function as usize);
        for reg in regs {
            self.code.load_from(reg, self.job.routines.saved(reg));
        }
        self.leave_if_stopped();
        self.code.load_from(SCRATCH, self.job.routines.output(0));
        self.forget_registers();
    }

    fn call_with_exchange(&mut self, function: usize) {
        let exchange = self.job.routines.exchange();
        self.code
            .relative(exchange, |code| asm!(code; lea rsi, [rip]));
        self.call_rust(function);
    }

    fn leave_if_stopped(&mut self) {
        asm!(self.code; test al, al);
        let stopped = self.deopt(Cause::Stopped);
        self.code.jump_if(Cond::Equal, stopped);
    }

    pub(super) fn call_function(&mut self, function: FloatFunction) {
        self.check_stacks(Op::FSqrt.effects());
        let argument = self.float_reg(0);
        self.state[Floats].drop(1);
        self.send_home_if(|value| value.regs() != 0);
        self.forget_registers();
        self.code.copy(XMM, argument);
        asm!(self.code; mov rsi, QWORD function as usize as i64);
        self.call_rust(call_float_function as *const () as usize);
        let result = self.fresh_of(Class::Float);
        self.code.copy(result, XMM);
        self.push_float(Value::of(result));
    }

    /// Call a function whose first argument is the machine, which has the fuel meanwhile.
    fn call_rust(&mut self, function: usize) {
        let (machine, stack) = (self.job.routines.machine(), self.job.routines.host_stack());
        self.code
            .relative(machine, |code| asm!(code; mov rdi, [rip]));
        asm!(self.code; mov [rdi + PAID], r13; mov r13, rsp);
        self.code.relative(stack, |code| asm!(code; mov rsp, [rip]));
        asm!(self.code; and rsp, -16; mov rax, QWORD function as i64; call rax; mov rsp, r13);
        self.code
            .relative(machine, |code| asm!(code; mov rdi, [rip]));
        asm!(self.code; mov r13, [rdi + PAID]);
    }
}
