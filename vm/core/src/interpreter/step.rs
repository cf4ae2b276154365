//! What each instruction does.

use glider_image::Op;
use glider_image::layout::CELL;

use super::executor::Executor;
use crate::error::Throw;
use crate::registers::Event;
use crate::words::direct;

impl Executor<'_> {
    /// Run the instruction at the instruction pointer, whose opcode is `OPCODE`.
    #[inline(always)]
    pub(super) fn step<const OPCODE: u8>(&mut self) -> Result<(), Event> {
        /// A stack comment as code: `stack!(a b -- b, a)`.
        macro_rules! stack {
            ($($input:ident)* -- $($output:expr),*) => {
                self.apply(#[inline(always)] |_, [$($input),*]| Ok([$($output),*]))?
            };
        }
        macro_rules! floats {
            ($($input:ident)* -- $($output:expr),*) => {
                self.floats(#[inline(always)] |_, [$($input),*]| Ok([$($output),*]))?
            };
        }
        macro_rules! fetch {
            ($type:ty) => {
                self.apply(|r, [address]| Ok([r.read::<$type>(address)?.into()]))?
            };
        }
        macro_rules! store {
            ($type:ty) => {
                self.apply(|r, [x, address]| r.write(address, x as $type))?
            };
        }

        let operand = self.operand();
        match const { Op::ALL[OPCODE as usize] } {
            Op::Enter => self.make_frame(operand)?,
            Op::Exit => {
                if operand != 0 {
                    self.drop_frame(operand)?;
                }
                return self.leave();
            }
            Op::Call => return self.call(operand as usize),
            Op::Tail => return self.jump(operand as usize),
            Op::Execute => {
                let [xt] = self.take()?;
                return self.call(self.entry(xt)?);
            }
            Op::Host => self.outside(|machine| machine.call_host(operand as usize))?,
            Op::Branch => return self.branch_if(true),
            Op::BranchZero => {
                let [x] = self.take()?;
                return self.branch_if(x == 0);
            }
            Op::QuestionDo => {
                let [limit, index] = self.take()?;
                self.rpush([limit, index])?;
                return self.branch_if(limit == index);
            }
            Op::Loop => {
                let distance = self.count(1)?;
                return self.branch_if(distance != -1);
            }
            Op::PlusLoop => {
                let [step] = self.take()?;
                let distance = self.count(step)?;
                let has_crossed = (distance ^ distance.wrapping_add(step)) & (distance ^ step) < 0;
                return self.branch_if(!has_crossed);
            }
            Op::Catch => {
                self.store();
                let [xt] = self.take()?;
                self.machine.begin_catch(2);
                return self.call(self.entry(xt)?);
            }
            Op::Try => {
                self.store();
                self.apply(|r, [x]| r.rpush([x]).map(|()| []))?;
                self.machine.begin_catch(operand);
            }
            Op::Uncatch => {
                self.machine.drop_catch_frames(self.rp);
                self.push(0)?;
            }
            Op::Throw => match self.take()? {
                [0] => {}
                [code] => return Err(Event::Throw(Throw(code))),
            },
            Op::Rethrow => match self.take()? {
                [0] => {}
                [code] => return Err(Event::Rethrow(Throw(code))),
            },
            Op::Lit => self.push(operand.into())?,
            Op::LitHigh => stack! { x -- i64::from(operand) << 32 | x & 0xffff_ffff },

            Op::Dup => stack! { x -- x, x },
            Op::Drop => stack! { _x -- },
            Op::Swap => stack! { a b -- b, a },
            Op::Over => stack! { a b -- a, b, a },
            Op::Rot => stack! { a b c -- b, c, a },
            Op::MinusRot => stack! { a b c -- c, a, b },
            Op::Nip => stack! { _a b -- b },
            Op::Tuck => stack! { a b -- b, a, b },
            Op::QuestionDup if self.top == 0 => stack! { x -- x },
            Op::QuestionDup => stack! { x -- x, x },
            Op::TwoDup => stack! { a b -- a, b, a, b },
            Op::TwoDrop => stack! { _a _b -- },
            Op::TwoSwap => stack! { a b c d -- c, d, a, b },
            Op::TwoOver => stack! { a b c d -- a, b, c, d, a, b },
            Op::Pick => self.apply(|r, [depth]| Ok([r.below(depth)?]))?,
            Op::SpFetch => self.push(self.sp)?,
            Op::SpStore => {
                let [address] = self.take()?;
                self.set_sp(address)?;
            }

            Op::ToR => self.apply(|r, [x]| r.rpush([x]).map(|()| []))?,
            Op::RFrom => {
                self.push(self.rpick(0)?)?;
                self.rdrop(1)?;
            }
            Op::RFetch => self.push(self.rpick(0)?)?,
            Op::RDrop => self.rdrop(1)?,
            Op::TwoToR => self.apply(|r, [a, b]| r.rpush([a, b]).map(|()| []))?,
            Op::TwoRDrop => self.rdrop(2)?,
            Op::RPick => self.push(self.rpick(operand as u32)?)?,
            Op::RpFetch => self.push(self.rp)?,
            Op::RpStore => self.apply(|r, [address]| r.set_rp(address).map(|()| []))?,

            Op::LocalFetch => self.push(self.local())?,
            Op::LocalStore => {
                let [x] = self.take()?;
                self.set_local(x);
            }
            Op::LocalAddress => self.push(self.local_address())?,

            Op::Add => stack! { a b -- a.wrapping_add(b) },
            Op::Sub => stack! { a b -- a.wrapping_sub(b) },
            Op::Mul => stack! { a b -- a.wrapping_mul(b) },
            Op::Div => stack! { a b -- divide(a, b)?[1] },
            Op::Mod => stack! { a b -- if b == -1 { 0 } else { divide(a, b)?[0] } },
            Op::DivMod => self.apply(|_, [a, b]| divide(a, b))?,
            Op::Negate => stack! { n -- n.wrapping_neg() },
            Op::Abs => stack! { n -- n.wrapping_abs() },
            Op::Min => stack! { a b -- a.min(b) },
            Op::Max => stack! { a b -- a.max(b) },
            Op::UmStar => self.apply(|_, [a, b]| Ok(split((unsigned(a) * unsigned(b)) as i128)))?,
            Op::MStar => self.apply(|_, [a, b]| Ok(split(i128::from(a) * i128::from(b))))?,
            Op::UmDivMod => self.apply(|_, [low, high, u]| divide_unsigned(join(low, high), u))?,
            Op::FmDivMod => {
                self.apply(|_, [low, high, n]| divide_double(join(low, high), n, true))?
            }
            Op::SmDivRem => {
                self.apply(|_, [low, high, n]| divide_double(join(low, high), n, false))?
            }

            Op::And => stack! { a b -- a & b },
            Op::Or => stack! { a b -- a | b },
            Op::Xor => stack! { a b -- a ^ b },
            Op::Invert => stack! { x -- !x },
            Op::LShift => stack! { x u -- x.wrapping_shl(u as u32) },
            Op::RShift => stack! { x u -- (x as u64).wrapping_shr(u as u32) as i64 },
            Op::ArShift => stack! { n u -- n.wrapping_shr(u as u32) },

            Op::Equal => stack! { a b -- flag(a == b) },
            Op::NotEqual => stack! { a b -- flag(a != b) },
            Op::Less => stack! { a b -- flag(a < b) },
            Op::Greater => stack! { a b -- flag(a > b) },
            Op::LessEqual => stack! { a b -- flag(a <= b) },
            Op::GreaterEqual => stack! { a b -- flag(a >= b) },
            Op::ULess => stack! { a b -- flag((a as u64) < b as u64) },
            Op::UGreater => stack! { a b -- flag(a as u64 > b as u64) },
            Op::ZeroEqual => stack! { x -- flag(x == 0) },
            Op::ZeroNotEqual => stack! { x -- flag(x != 0) },
            Op::ZeroLess => stack! { n -- flag(n < 0) },

            Op::Fetch => fetch!(i64),
            Op::Store => store!(i64),
            Op::PlusStore => self.apply(|r, [n, address]| {
                let sum = r.read::<i64>(address)?.wrapping_add(n);
                r.write(address, sum)
            })?,
            Op::CFetch => fetch!(u8),
            Op::CStore => store!(u8),
            Op::WFetch => fetch!(u16),
            Op::WStore => store!(u16),
            Op::LFetch => fetch!(u32),
            Op::LStore => store!(u32),
            Op::TwoFetch => self.apply(|r, [address]| {
                let [b, a] = r.read::<[i64; 2]>(address)?;
                Ok([a, b])
            })?,
            Op::TwoStore => self.apply(|r, [a, b, address]| r.write(address, [b, a]))?,
            Op::Move => self.outside(|machine| machine.apply(direct::move_bytes))?,
            Op::Fill => self.outside(|machine| machine.apply(direct::fill_bytes))?,

            Op::FAdd => floats! { a b -- a + b },
            Op::FSub => floats! { a b -- a - b },
            Op::FMul => floats! { a b -- a * b },
            Op::FDiv => floats! { a b -- a / b },
            Op::FNegate => floats! { x -- -x },
            Op::FAbs => floats! { x -- x.abs() },
            Op::FSqrt => floats! { x -- x.sqrt() },
            Op::FLess => self.floats(|r, [a, b]| r.push(flag(a < b)).map(|()| []))?,
            Op::FEqual => self.floats(|r, [a, b]| r.push(flag(a == b)).map(|()| []))?,
            Op::FDup => floats! { x -- x, x },
            Op::FDrop => floats! { _x -- },
            Op::FSwap => floats! { a b -- b, a },
            Op::FOver => floats! { a b -- a, b, a },
            Op::FFetch => self.floats(|r, []| {
                let [address] = r.take()?;
                Ok([r.read(address)?])
            })?,
            Op::FStore => self.floats(|r, [x]| {
                r.apply(|r, [address]| r.write(address, x))?;
                Ok([])
            })?,
            Op::IntToFloat => self.floats(|r, []| r.take().map(|[n]| [n as f64]))?,
            Op::FloatToInt => self.floats(|r, [x]| r.push(x as i64).map(|()| []))?,
            Op::BitsToFloat => {
                self.floats(|r, []| r.take().map(|[x]| [f64::from_bits(x as u64)]))?
            }
            Op::FloatToBits => self.floats(|r, [x]| r.push(x.to_bits() as i64).map(|()| []))?,
            Op::FpFetch => self.push(self.machine.registers.pointers.fp)?,
            Op::FpStore => self.apply(|r, [address]| r.set_fp(address).map(|()| []))?,
            _ => return Err(Throw::UNSUPPORTED.into()),
        }
        self.advance();
        Ok(())
    }
}

fn flag(condition: bool) -> i64 {
    -i64::from(condition)
}

fn unsigned(x: i64) -> u128 {
    (x as u64).into()
}

fn join(low: i64, high: i64) -> i128 {
    i128::from(high) << (8 * CELL) | unsigned(low) as i128
}

fn split(double: i128) -> [i64; 2] {
    [double as i64, (double >> (8 * CELL)) as i64]
}

fn division_fault(divisor: i64) -> Throw {
    if divisor == 0 {
        Throw::DIVISION_BY_ZERO
    } else {
        Throw::OUT_OF_RANGE
    }
}

/// Remainder and quotient, rounding down.
#[inline(always)]
fn divide(a: i64, b: i64) -> Result<[i64; 2], Throw> {
    let quotient = a.checked_div(b).ok_or(division_fault(b))?;
    let remainder = a - quotient * b;
    if remainder != 0 && remainder ^ b < 0 {
        return Ok([remainder + b, quotient - 1]);
    }
    Ok([remainder, quotient])
}

fn divide_unsigned(double: i128, divisor: i64) -> Result<[i64; 2], Throw> {
    let quotient = (double as u128).checked_div(unsigned(divisor));
    let quotient = quotient.and_then(|quotient| u64::try_from(quotient).ok());
    let quotient = quotient.ok_or(division_fault(divisor))? as i64;
    let remainder = (double as i64).wrapping_sub(quotient.wrapping_mul(divisor));
    Ok([remainder, quotient])
}

fn divide_double(double: i128, divisor: i64, round_down: bool) -> Result<[i64; 2], Throw> {
    let fault = division_fault(divisor);
    let mut quotient = double.checked_div(divisor.into()).ok_or(fault)?;
    let mut remainder = (double - quotient * i128::from(divisor)) as i64;
    if round_down && remainder != 0 && remainder ^ divisor < 0 {
        (remainder, quotient) = (remainder + divisor, quotient - 1);
    }
    Ok([remainder, i64::try_from(quotient).or(Err(fault))?])
}
