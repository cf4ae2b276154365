//! When code is compiled and entered, and how the interpreter goes on after it.
//!
//! The interpreter knows nothing of this. Whenever it runs out of fuel it stands at the start of a
//! definition or a loop, and the run loop calls [`take_over`]. Small rations of fuel thus both
//! sample the program and let native code in. Native code can hand back at any instruction.

use glider_image::layout::{CELL, RETURN_STACK};

use super::code_cache::{CodeCache, Site};
use super::services::{STOP, Stop};
use super::x86::{self as cpu, CODE_SIZE, Cause, EntryPoint, Outcome, RegisterFile, leave_call};
use glider_core::seams::{self, Pointers, Registers, StateKey};
use glider_core::seams::{Event, HostWord};
use glider_core::seams::{FUEL, HOST_RETURN};
use glider_core::{Builder, Machine, Throw};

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

static TIER: StateKey<Tier> = StateKey::new();

const WORDS: &[HostWord] = &[HostWord::new("(wake-native)", wake_now)];

/// Give a VM the native tier. An eager one compiles each definition at its first call.
pub fn install(builder: Builder, is_eager: bool) -> Builder {
    let mode = if is_eager { Mode::Eager } else { Mode::Hot };
    let tier = Tier::new(mode, builder.memory_limit());
    let builder = builder.host_words(&[WORDS]).state(&TIER, tier);
    builder.tier(seams::Tier {
        ration: |machine| machine.state(&TIER).ration,
        take_over,
        forget,
    })
}

/// `( -- )` Ends the sleep, for a program that knows that it will not be short.
fn wake_now(machine: &mut Machine) -> Result<(), Throw> {
    let tier = machine.state(&TIER);
    if tier.sleep > 0 {
        (tier.sleep, tier.ration) = (0, 0);
        limit_fuel(machine);
    }
    Ok(())
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Mode {
    #[default]
    Off,
    Hot,
    Eager,
}

#[derive(Default)]
struct Tier {
    mode: Mode,
    budget: usize,
    sleep: u32,
    /// How much fuel the interpreter is to get at a time.
    ration: u64,
    /// Varies the ration, so that sampling does not fall into step with a loop.
    noise: u32,
    /// Made when the tier wakes.
    cache: Option<Box<CodeCache>>,
}

impl Tier {
    fn new(mode: Mode, max_memory: Option<u64>) -> Tier {
        let is_eager = mode == Mode::Eager;
        Tier {
            mode,
            budget: (CODE_SIZE / 2).min(max_memory.map_or(usize::MAX, |bytes| bytes as usize / 16)),
            sleep: if is_eager { 0 } else { SLEEP },
            ration: if is_eager { 0 } else { FUEL },
            noise: 0,
            cache: None,
        }
    }

    /// The cache, once the tier is awake.
    fn wake(&mut self) -> Option<&mut CodeCache> {
        if self.cache.is_none() && self.mode != Mode::Off {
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
        (self.mode, self.ration, self.cache) = (Mode::Off, FUEL, None);
    }

    /// Note that native code had to stop for the definition at `index`.
    fn warm(&mut self, index: usize) {
        if let Some(Site::Heat(heat)) = self.cache.as_mut().map(|cache| cache.site(index)) {
            *heat = heat.saturating_add(COLD_CALL_HEAT);
        }
    }

    fn widen_ration(&mut self) {
        if self.mode == Mode::Hot && self.cache.is_some() {
            self.noise = self
                .noise
                .wrapping_mul(1_664_525)
                .wrapping_add(1_013_904_223);
            let cap = MAX_RATION - u64::from(self.noise >> 16) % (MAX_RATION / 2);
            self.ration = (2 * self.ration + 1).min(cap);
        }
    }
}

/// Forget the definitions from `index` on.
fn forget(machine: &mut Machine, index: usize) {
    if let Some(cache) = &mut machine.state(&TIER).cache
        && cache.forget(index)
    {
        *machine.state(&STOP) = Some(Stop::CodeRemoved);
    }
}

/// Run native code from the instruction pointer, if there is any or it is time to make some.
/// Without an event, the interpreter is to go on.
fn take_over(machine: &mut Machine) -> Option<Event> {
    let Some(entry_point) = find_entry(machine) else {
        machine.state(&TIER).widen_ration();
        limit_fuel(machine);
        return None;
    };
    *machine.state(&STOP) = None;
    // SAFETY: `find_entry` has just taken the entry from the machine's own cache, for these
    // registers. Only the run loop drops that cache, and no host word calls the run loop.
    #[allow(unsafe_code)]
    let (outcome, regs) = unsafe { entry_point.run(machine) };
    let resumed = match outcome {
        Outcome::Deopt(number) => match deoptimise(machine, number, &regs) {
            Cause::Stopped => finish_service(machine).map(|()| false),
            cause => Ok(cause == Cause::Unpaid),
        },
        Outcome::ColdCall(index) => {
            leave_call(machine, &regs);
            machine.registers.ip = index;
            machine.state(&TIER).warm(index);
            Ok(true)
        }
        Outcome::Returned(exit) => {
            leave_call(machine, &regs);
            finish_return(machine, exit).map(|()| false)
        }
        Outcome::Stopped => finish_service(machine).map(|()| false),
    };
    machine.state(&TIER).ration = 0;
    limit_fuel(machine);
    match resumed {
        Ok(is_unpaid) => {
            machine.registers.fuel -= i64::from(is_unpaid);
            (machine.registers.fuel < 0).then_some(Event::OutOfFuel)
        }
        Err(event) => Some(event),
    }
}

/// Turn the fuel beyond the ration back into steps.
fn limit_fuel(machine: &mut Machine) {
    let excess = (machine.registers.fuel - machine.state(&TIER).ration as i64).max(0);
    machine.registers.fuel -= excess;
    machine.registers.steps += excess as u64;
}

/// Count the visit to the instruction pointer, and give the way into its native code.
fn find_entry(machine: &mut Machine) -> Option<EntryPoint> {
    let Registers {
        pointers,
        ip,
        fuel,
        steps: left,
    } = machine.registers;
    let tier = machine.state(&TIER);
    let is_eager = tier.mode == Mode::Eager;
    let steps = MIN_HEAT.max(tier.ration.min(MAX_RATION) as u32);
    let cache = tier.wake()?;
    cache.set_metered(left < UNLIMITED);
    if let Site::Heat(heat) = cache.site(ip) {
        *heat = heat.saturating_add(steps);
        if !is_eager && (*heat < HOT || !cache.can_afford(left.saturating_add_signed(fuel))) {
            return None;
        }
        let mut cache = tier.cache.take()?;
        match cache.compile(machine, ip, is_eager) {
            Ok(()) => machine.state(&TIER).cache = Some(cache),
            Err(_) => machine.state(&TIER).switch_off(),
        }
    }
    // Native code counts on a return cell, which a `tail` may have left it without.
    let cache = machine.state(&TIER).cache.as_mut()?;
    match *cache.site(ip) {
        Site::Entry(offset) if pointers.rp() < RETURN_STACK.end => {
            Some(cache.runtime.entry_point(offset))
        }
        _ => None,
    }
}

/// Bring the machine up to date after a deopt.
fn deoptimise(machine: &mut Machine, number: usize, regs: &RegisterFile) -> Cause {
    let mut cache = machine
        .state(&TIER)
        .cache
        .take()
        .expect("native code came from the cache");
    let cause = cache.deopts.take(number, regs, machine).cause;
    cache.review(number);
    machine.state(&TIER).cache = Some(cache);
    cause
}

/// Go where the cell leads that the `exit` with this index has taken from the return stack.
fn finish_return(machine: &mut Machine, exit: usize) -> Result<(), Event> {
    let [sp, rp, lp, fp] = machine.registers.pointers.to_array();
    let cell = machine.cell(rp - CELL);
    match cell.and_then(|cell| machine.return_point(cell)) {
        Ok(ip) => {
            machine.registers.ip = ip;
            Ok(())
        }
        Err(throw) => {
            machine.registers.ip = exit;
            machine.registers.pointers = Pointers::new([sp, rp - CELL, lp, fp]);
            Err(if cell == Ok(HOST_RETURN) {
                Event::Returned
            } else {
                throw.into()
            })
        }
    }
}

fn finish_service(machine: &mut Machine) -> Result<(), Event> {
    match machine.state(&STOP).take() {
        Some(Stop::Throw(throw)) => return Err(throw.into()),
        Some(Stop::Panic(payload)) => std::panic::resume_unwind(payload),
        Some(Stop::CodeRemoved) | None => machine.registers.ip += 1,
    }
    Ok(())
}
