//! When code is compiled and entered, and how the interpreter goes on after it.
//!
//! The interpreter knows nothing of this. Whenever it runs out of fuel it stands at the start of a
//! definition or a loop, and the run loop calls [`take_over`]. Small rations of fuel thus both
//! sample the program and let native code in. Native code can hand back at any instruction.

use glider_image::layout::{CELL, RETURN_STACK};

use super::code_cache::{CodeCache, Site};
use super::services::Stop;
use super::x86::{self as cpu, CODE_SIZE, Cause, EntryPoint, Outcome, RegisterFile, leave_call};
use crate::builder::Native;
use crate::interpreter::Event;
use crate::machine::Machine;
use crate::run::{FUEL, HOST_RETURN};

/// A short program is over before the tier wakes, after this many full rations of fuel.
const SLEEP: u32 = 8;
/// A definition is compiled when about this many steps have led to it or to one of its loops.
const HOT: u32 = 1000;
/// A step counts for at least this many, because native code waits on those seen one by one.
const MIN_HEAT: u32 = 8;
/// A call from native code counts for this many, as it sends all the callers to the interpreter.
const COLD_CALL_HEAT: u32 = 100;
/// The ration grows to between half this and this while the interpreter finds no native code.
const MAX_RATION: u64 = 64;

/// With this many steps left, nobody is counting.
const UNLIMITED: u64 = 1 << 62;

pub(crate) struct Tier {
    mode: Native,
    budget: usize,
    sleep: u32,
    ration: u64,
    /// Varies the ration, so that sampling does not fall into step with a loop.
    noise: u32,
    /// Made when the tier wakes.
    cache: Option<Box<CodeCache>>,
    pub stop: Option<Stop>,
}

impl Tier {
    pub(crate) fn new(mode: Native, max_memory: Option<u64>) -> Tier {
        let is_eager = mode == Native::Eager;
        Tier {
            mode,
            budget: (CODE_SIZE / 2).min(max_memory.map_or(usize::MAX, |bytes| bytes as usize / 16)),
            sleep: if is_eager { 0 } else { SLEEP },
            ration: if is_eager { 0 } else { FUEL },
            noise: 0,
            cache: None,
            stop: None,
        }
    }

    /// How much fuel the interpreter is to get at a time.
    pub(crate) fn ration(&self) -> u64 {
        self.ration
    }

    /// Forget the definitions from `index` on.
    pub(crate) fn forget(&mut self, index: usize) {
        if let Some(cache) = &mut self.cache
            && cache.forget(index)
        {
            self.stop = Some(Stop::CodeRemoved);
        }
    }

    /// The cache, once the tier is awake.
    fn wake(&mut self) -> Option<&mut CodeCache> {
        if self.cache.is_none() && self.mode != Native::Off {
            if self.sleep > 0 {
                self.sleep -= 1;
                return None;
            }
            self.cache = cpu::is_supported()
                .then(|| CodeCache::new(self.budget).ok().map(Box::new))
                .flatten();
            self.ration = 0;
            if self.cache.is_none() {
                self.switch_off();
            }
        }
        self.cache.as_deref_mut()
    }

    /// The processor or the system does not allow native code, so the interpreter does it all.
    fn switch_off(&mut self) {
        (self.mode, self.ration, self.cache) = (Native::Off, FUEL, None);
    }

    /// Note that native code had to stop for the definition at `index`.
    fn warm(&mut self, index: usize) {
        if let Some(Site::Heat(heat)) = self.cache.as_mut().map(|cache| cache.site(index)) {
            *heat = heat.saturating_add(COLD_CALL_HEAT);
        }
    }

    fn widen_ration(&mut self) {
        if self.mode == Native::Hot && self.cache.is_some() {
            self.noise = self
                .noise
                .wrapping_mul(1_664_525)
                .wrapping_add(1_013_904_223);
            let cap = MAX_RATION - u64::from(self.noise >> 16) % (MAX_RATION / 2);
            self.ration = (2 * self.ration + 1).min(cap);
        }
    }
}

/// Run native code from `machine.ip`, if there is any or it is time to make some.
/// Without an event, the interpreter is to go on.
pub(crate) fn take_over(machine: &mut Machine) -> Option<Event> {
    let Some(entry_point) = find_entry(machine) else {
        machine.native.widen_ration();
        limit_fuel(machine);
        return None;
    };
    machine.native.stop = None;
    let (outcome, regs) = entry_point.run(machine);
    let resumed = match outcome {
        Outcome::Deopt(number) => Ok(deoptimise(machine, number, &regs)),
        Outcome::ColdCall(index) => {
            leave_call(machine, &regs);
            machine.ip = index;
            machine.native.warm(index);
            Ok(true)
        }
        Outcome::Returned(exit) => {
            leave_call(machine, &regs);
            finish_return(machine, exit).map(|()| false)
        }
        Outcome::Stopped => finish_service(machine).map(|()| false),
    };
    machine.native.ration = 0;
    limit_fuel(machine);
    match resumed {
        Ok(is_unpaid) => {
            machine.fuel -= i64::from(is_unpaid);
            (machine.fuel < 0).then_some(Event::OutOfFuel)
        }
        Err(event) => Some(event),
    }
}

/// Turn the fuel beyond the ration back into steps.
fn limit_fuel(machine: &mut Machine) {
    let excess = (machine.fuel - machine.native.ration as i64).max(0);
    machine.fuel -= excess;
    machine.steps += excess as u64;
}

/// Count the visit to `machine.ip`, and give the way into its native code.
fn find_entry(machine: &mut Machine) -> Option<EntryPoint> {
    let (ip, tier) = (machine.ip, &mut machine.native);
    let is_eager = tier.mode == Native::Eager;
    let steps = MIN_HEAT.max(tier.ration.min(MAX_RATION) as u32);
    let cache = tier.wake()?;
    cache.set_metered(machine.steps < UNLIMITED);
    if let Site::Heat(heat) = cache.site(ip) {
        *heat = heat.saturating_add(steps);
        if *heat < HOT && !is_eager {
            return None;
        }
        let mut cache = tier.cache.take()?;
        match cache.compile(machine, ip, is_eager) {
            Ok(()) => machine.native.cache = Some(cache),
            Err(_) => machine.native.switch_off(),
        }
    }
    // Native code counts on a return cell, which a `tail` may have left it without.
    let cache = machine.native.cache.as_mut()?;
    match *cache.site(ip) {
        Site::Entry(offset) if machine.pointers.rp < RETURN_STACK.end => {
            Some(cache.runtime.entry_point(offset))
        }
        _ => None,
    }
}

/// Bring the machine up to date after a deopt, and tell whether a step is still to be paid.
fn deoptimise(machine: &mut Machine, number: usize, regs: &RegisterFile) -> bool {
    let mut cache = machine
        .native
        .cache
        .take()
        .expect("native code came from the cache");
    let cause = cache.deopts.take(number, regs, machine).cause;
    cache.review(number);
    machine.native.cache = Some(cache);
    cause == Cause::Unpaid
}

/// Go where the cell leads that the `exit` with this index has taken from the return stack.
fn finish_return(machine: &mut Machine, exit: usize) -> Result<(), Event> {
    let cell = machine.cell(machine.pointers.rp - CELL);
    match cell.and_then(|cell| machine.program.return_point(cell)) {
        Ok(ip) => {
            machine.ip = ip;
            Ok(())
        }
        Err(throw) => {
            machine.ip = exit;
            machine.pointers.rp -= CELL;
            Err(if cell == Ok(HOST_RETURN) {
                Event::Returned
            } else {
                throw.into()
            })
        }
    }
}

fn finish_service(machine: &mut Machine) -> Result<(), Event> {
    match machine.native.stop.take() {
        Some(Stop::Throw(throw)) => return Err(throw.into()),
        Some(Stop::Panic(payload)) => std::panic::resume_unwind(payload),
        Some(Stop::CodeRemoved) | None => machine.ip += 1,
    }
    Ok(())
}
