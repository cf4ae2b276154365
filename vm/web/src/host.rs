//! What stands in for an operating system: a clock, a way to be stopped, and a disk with no files.

use std::sync::atomic::Ordering;

use glider_core::seams::{FUEL, HostWord, StateKey, Tier, leave_ior};
use glider_core::{Builder, Machine, Throw};

/// Microseconds from one question whether to stop to the next. Asking is slow.
const PATIENCE: i64 = 100_000;

/// What the machine asks of its surroundings.
#[derive(Clone, Copy)]
pub struct Host {
    /// Microseconds since 1970.
    pub now: fn() -> i64,
    /// The second, minute, hour, day, month and year, where the user is.
    pub local_time: fn() -> [i64; 6],
    /// Has the user asked for the running request to stop?
    pub stop_wanted: fn() -> bool,
}

struct Watch {
    host: Host,
    next_question: i64,
}

static WATCH: StateKey<Option<Watch>> = StateKey::new();

const WORDS: &[HostWord] = &[
    // ( -- ud )
    HostWord::new("utime", |m| push_now(m).and_then(|()| m.push(0))),
    // ( -- u ) A page is not told the processor's time, so this is the clock's.
    HostWord::new("processor-time", push_now),
    // ( -- second minute hour day month year )
    HostWord::new("time&date", |m| {
        let parts = (watch(m).host.local_time)();
        parts.into_iter().try_for_each(|part| m.push(part))
    }),
    HostWord::new("ms", wait),
    // ( -- rows columns )
    HostWord::new("terminal-size", |m| m.push(24).and_then(|()| m.push(80))),
    // ( c-addr u -- addr u2 ior )
    HostWord::new("read-source", |m| {
        m.pop_bytes()?;
        leave_ior::<2>(m, |_| Err(Throw::NO_SUCH_FILE))
    }),
];

/// A worker hears no message while it runs, so the machine asks whenever it needs fuel.
const ASKING: Tier = Tier {
    ration: |m| {
        heed_stop(m);
        FUEL
    },
    take_over: |_| None,
    forget: |_, _| {},
};

pub(crate) fn install(builder: Builder, host: Host) -> Builder {
    let watch = Watch {
        host,
        next_question: i64::MAX,
    };
    let builder = builder.host_words(&[WORDS]).tier(ASKING);
    builder.state(&WATCH, Some(watch))
}

/// A request begins. If it is quick, nobody is asked whether to stop it.
pub(crate) fn start_watch(m: &mut Machine) {
    m.interrupt().store(false, Ordering::Relaxed);
    watch(m).next_question = now(m) + PATIENCE;
}

fn watch(m: &mut Machine) -> &mut Watch {
    m.state(&WATCH)
        .as_mut()
        .expect("`install` has put it there")
}

fn now(m: &mut Machine) -> i64 {
    (watch(m).host.now)()
}

fn push_now(m: &mut Machine) -> Result<(), Throw> {
    let time = now(m);
    m.push(time)
}

/// Now and then, show the output so far and interrupt the program if the user wants that.
fn heed_stop(m: &mut Machine) {
    if now(m) < watch(m).next_question {
        return;
    }
    // The failure recurs at the next write, which reports it.
    m.console().flush().ok();
    if (watch(m).host.stop_wanted)() {
        m.interrupt().store(true, Ordering::Relaxed);
    }
    watch(m).next_question = now(m) + PATIENCE;
}

/// `( u -- )` A worker cannot sleep, so it watches the clock.
fn wait(m: &mut Machine) -> Result<(), Throw> {
    let end = now(m).saturating_add(m.pop()?.saturating_mul(1000));
    while now(m) < end {
        heed_stop(m);
        if m.interrupt().swap(false, Ordering::Relaxed) {
            return Err(Throw::INTERRUPT);
        }
    }
    Ok(())
}
