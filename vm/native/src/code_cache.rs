//! The translations that exist: making them, finding them and giving them up.

#![allow(unsafe_code)]

use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::ops::Range;

use super::plan::guard::{FailedGuards, Guard};
use super::plan::inline::{self, Action, Node, Profile};
use super::plan::summary::Summaries;
use super::x86::{self as cpu, Cause, Deopts, Job, Runtime};
use glider_core::Machine;
use glider_image::layout::{CELL, ORIGIN};

/// A guard is given up when its deopt has been taken this often.
const MAX_DEOPTS: u32 = 4;
/// Code that is no longer used is left lying until there is this much, and more than of the rest.
const MAX_WASTE: usize = 1 << 20;

/// Under a step limit, the tier may be this many bytes of code ahead of the steps that were taken.
const MAX_DEBT: u64 = 1 << 18;
/// The sites of so many instructions are made at once.
const PAGE: usize = 128;

/// What is known about an instruction that calls or loops lead to.
#[derive(Clone, Copy)]
pub enum Site {
    /// The interpreter has taken about this many steps to it.
    Heat(u32),
    /// Native code can take over, at this offset in the runtime's code.
    Entry(u32),
    /// The interpreter keeps it.
    Refused,
}

struct Unit {
    /// The instructions that have an entry.
    entries: Vec<usize>,
    /// The start of the newest definition that the code relies on.
    newest: usize,
    size: usize,
}

pub struct CodeCache {
    pub runtime: Runtime,
    pub deopts: Deopts,
    /// By instruction, in pages, since a program runs in few of them. Those that are missing are cold.
    sites: Vec<Vec<Site>>,
    /// By the start of their definition.
    units: BTreeMap<usize, Unit>,
    /// The definitions with an entry in the runtime's table.
    callable: BTreeSet<usize>,
    /// No unit relies on a definition from here on.
    horizon: usize,
    summaries: Summaries,
    failed_guards: FailedGuards,
    /// The most bytes that code and deopts may take.
    budget: usize,
    waste: usize,
    /// Whether the code counts every step.
    is_metered: bool,
    /// The bytes of code that steps have yet to pay for, one each, and the steps that were last left.
    debt: u64,
    steps_left: u64,
}

impl CodeCache {
    pub fn new(budget: usize) -> io::Result<CodeCache> {
        Ok(CodeCache {
            runtime: Runtime::new()?,
            deopts: Deopts::default(),
            sites: Vec::new(),
            units: BTreeMap::new(),
            callable: BTreeSet::new(),
            horizon: 0,
            summaries: Summaries::default(),
            failed_guards: FailedGuards::new(),
            budget,
            waste: 0,
            is_metered: false,
            debt: 0,
            steps_left: 0,
        })
    }

    pub fn set_metered(&mut self, is_metered: bool) {
        if self.is_metered != is_metered {
            self.is_metered = is_metered;
            self.clear();
        }
    }

    /// Whether the steps so far leave time for compiling. It takes none itself, so that a limit stops
    /// both tiers at the same place, but it cannot outgrow them.
    pub fn can_afford(&mut self, steps_left: u64) -> bool {
        let taken = std::mem::replace(&mut self.steps_left, steps_left).saturating_sub(steps_left);
        self.debt = if self.is_metered {
            self.debt.saturating_sub(taken)
        } else {
            0
        };
        self.debt <= MAX_DEBT
    }

    #[inline]
    pub fn site(&mut self, ip: usize) -> &mut Site {
        if self.sites.len() <= ip / PAGE {
            self.sites.resize_with(ip / PAGE + 1, Vec::new);
        }
        let page = &mut self.sites[ip / PAGE];
        if page.len() < PAGE {
            page.resize(PAGE, Site::Heat(0));
        }
        &mut page[ip % PAGE]
    }

    /// Translate the definition that holds `ip`. After an error the cache must not be used.
    pub fn compile(&mut self, machine: &Machine, ip: usize, is_eager: bool) -> io::Result<()> {
        let used = self.runtime.code_size();
        if used + self.deopts.size() > self.budget || self.waste > MAX_WASTE.max(used / 2) {
            self.clear();
        }
        *self.site(ip) = Site::Refused;
        let code = machine.code();
        let Some(start) = code.definition(ip).map(|span| span.start) else {
            return Ok(());
        };
        if self.units.contains_key(&start) || !self.summaries.of(code, start).is_compilable {
            return Ok(());
        }
        let site = |ip: usize| self.sites.get(ip / PAGE)?.get(ip % PAGE);
        let is_warm = |start| is_eager || !matches!(site(start), None | Some(Site::Heat(0)));
        let profile = Profile {
            failed_guards: &self.failed_guards,
            is_warm: &is_warm,
            is_metered: self.is_metered,
        };
        let plan = inline::plan(machine, &mut self.summaries, &profile, start);
        let has_met_heap = |node: &Node| {
            matches!(node.action, Action::Plain(_) | Action::Direct(..))
                && self.failed_guards.contains(&(node.ip, Guard::Dictionary))
        };
        let job = Job {
            plan: &plan,
            start,
            routines: &self.runtime.routines,
            failed_guards: &self.failed_guards,
            memory: machine.memory().bounds(),
            origin: self.runtime.next_address(),
            is_metered: self.is_metered,
            sets_handlers: plan.sets_handlers(),
            uses_heap: plan.nodes.iter().any(has_met_heap) || holds_heap_address(machine),
        };
        let entry = job.origin;
        let translation = cpu::translate(&job, &mut self.deopts);
        let linked = translation.code.link(entry);
        self.runtime.append(&linked.bytes)?;
        self.debt += linked.bytes.len().max(plan.nodes.len()) as u64;

        for node in &plan.nodes {
            if let Action::Call { target, .. } | Action::Tail(target) = node.action
                && self.callable.insert(target)
            {
                self.route_to_interpreter(target);
            }
        }
        self.callable.insert(start);
        // SAFETY: the translation of this definition has just been appended, and starts there.
        unsafe { self.runtime.set_entry(start, entry) };
        for &(ip, label) in &translation.entries {
            *self.site(ip) = Site::Entry(self.runtime.offset(linked.address(label)));
        }
        let entries = translation.entries.iter().map(|&(ip, _)| ip).collect();
        self.units.insert(
            start,
            Unit {
                entries,
                newest: plan.newest,
                size: linked.bytes.len(),
            },
        );
        self.horizon = self.horizon.max(plan.newest + 1);
        Ok(())
    }

    /// Learn from a deopt that has just been taken.
    pub fn review(&mut self, number: usize) {
        let deopt = &self.deopts.list[number];
        if let (Cause::FailedGuard(ip, guard), MAX_DEOPTS) = (deopt.cause, deopt.taken) {
            self.failed_guards.insert((ip, guard));
            self.discard(deopt.owner, u32::MAX);
        }
    }

    /// Forget the definitions from `index` on, and tell whether any native code went with them.
    pub fn forget(&mut self, index: usize) -> bool {
        let is_affected = index < self.horizon;
        if is_affected {
            let stale = self.units.iter().filter(|(_, unit)| unit.newest >= index);
            for start in stale.map(|(&start, _)| start).collect::<Vec<_>>() {
                self.discard(start, 0);
            }
            self.horizon = index;
        }
        for start in self.callable.split_off(&index) {
            // SAFETY: every translation that names one of these definitions has been discarded.
            unsafe { self.runtime.set_entry(start, 0) };
        }
        self.sites.truncate(index / PAGE + 1);
        if let Some(page) = self.sites.get_mut(index / PAGE) {
            page.truncate(index % PAGE);
        }
        self.summaries.forget(index);
        self.failed_guards.split_off(&(index, Guard::Array));
        is_affected
    }

    /// Have native code leave the calls of a definition to the interpreter.
    fn route_to_interpreter(&mut self, start: usize) {
        let cold_call = self.runtime.routines.cold_call;
        // SAFETY: that routine serves any definition.
        unsafe { self.runtime.set_entry(start, cold_call) };
    }

    fn discard(&mut self, start: usize, heat: u32) {
        if let Some(unit) = self.units.remove(&start) {
            self.route_to_interpreter(start);
            for ip in unit.entries {
                *self.site(ip) = Site::Heat(heat);
            }
            self.waste += unit.size;
        }
    }

    /// Give up all translations, so that their room can be used again.
    fn clear(&mut self) {
        for start in std::mem::take(&mut self.callable) {
            // SAFETY: no translation outlives this function.
            unsafe { self.runtime.set_entry(start, 0) };
        }
        self.runtime.clear();
        self.deopts.truncate(0);
        self.sites.clear();
        self.units.clear();
        (self.horizon, self.waste) = (0, 0);
    }
}

/// Whether one of the newest items or locals points into the heap, as its lower half at least. The
/// code that is about to run will then hardly keep to the dictionary.
fn holds_heap_address(machine: &Machine) -> bool {
    let lowest = machine
        .heap()
        .blocks()
        .next()
        .map_or(ORIGIN, |block| block.0);
    let [data, _, locals, _] = machine.live_stacks();
    let newest = |stack: Range<i64>| stack.step_by(CELL as usize).take(3);
    let cells = newest(data).chain(newest(locals));
    let mut cells = cells.filter_map(|address| machine.cell(address).ok());
    cells.any(|cell| (lowest..ORIGIN).contains(&i64::from(cell as u32)))
}
