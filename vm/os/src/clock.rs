//! Host words that tell the time.

use std::env;
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use glider_core::seams::{HostWord, StateKey};
use glider_core::{Machine, Throw};
use tz::{DateTime, TimeZone};

use crate::system;

/// The summer time of a zone that names one without dates, as in the C library.
const USUAL_SUMMER: &str = "M3.2.0,M11.1.0";
/// For reading a zone's file.
const ZONE_STEPS: u64 = 32;

pub(crate) const WORDS: &[HostWord] = &[
    // ( -- ud ) Microseconds since 1970.
    HostWord::new("utime", |m| {
        m.push(since_1970().as_micros() as i64)?;
        m.push(0)
    }),
    // ( -- u ) Microseconds of processor time.
    HostWord::new("processor-time", |m| {
        m.push(system::processor_microseconds())
    }),
    HostWord::new("time&date", time_and_date),
];

fn since_1970() -> Duration {
    let elapsed = SystemTime::now().duration_since(UNIX_EPOCH);
    elapsed.unwrap_or_default()
}

/// `( -- second minute hour day month year )` A sandbox does not learn the time zone.
fn time_and_date(m: &mut Machine) -> Result<(), Throw> {
    let now = local_time(m)?;
    for part in [
        now.second(),
        now.minute(),
        now.hour(),
        now.month_day(),
        now.month(),
    ] {
        m.push(part.into())?;
    }
    m.push(now.year().into())
}

/// The zone is read again in each new second, so a program that runs for long follows a change.
fn local_time(m: &mut Machine) -> Result<DateTime, Throw> {
    static LATEST: StateKey<Option<DateTime>> = StateKey::new();

    m.charge(ZONE_STEPS)?;
    let second = since_1970().as_secs() as i64;
    if let Some(latest) = m.state(&LATEST).filter(|time| time.unix_time() == second) {
        return Ok(latest);
    }
    let now = DateTime::from_timespec(second, 0, zone(m)?.as_ref());
    Ok(*m.state(&LATEST).insert(now.or(Err(Throw::OUT_OF_RANGE))?))
}

/// The local time zone. One that is set but unknown gets a warning, and then counts as UTC.
fn zone(m: &mut Machine) -> Result<TimeZone, Throw> {
    static WARNED: StateKey<bool> = StateKey::new();

    let name = match env::var_os("TZ") {
        _ if m.is_sandboxed() => return Ok(TimeZone::utc()),
        None => return Ok(system::local_zone().unwrap_or_else(TimeZone::utc)),
        Some(name) => name.to_string_lossy().into_owned(),
    };
    let rule = name.strip_prefix(':').unwrap_or(&name);
    let spellings = [rule.into(), format!("{rule},{USUAL_SUMMER}")];
    let zone = spellings
        .iter()
        .find_map(|text| TimeZone::from_posix_tz(text).ok());
    let is_utc = matches!(rule, "" | "UTC" | "GMT");
    if zone.is_none() && !is_utc && !std::mem::replace(m.state(&WARNED), true) {
        let warning = format!("warning: TZ={name:?} is no known time zone, so the time is UTC\n");
        m.console().write_error(warning.as_bytes())?;
    }
    Ok(zone.unwrap_or_else(TimeZone::utc))
}
