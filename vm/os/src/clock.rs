//! Host words that tell the time.

use std::env;
use std::time::{SystemTime, UNIX_EPOCH};

use glider_core::seams::HostWord;
use glider_core::{Machine, Throw};
use tz::{DateTime, TimeZone};

use crate::unix;

pub(crate) const WORDS: &[HostWord] = &[
    // ( -- ud ) Microseconds since 1970.
    HostWord::new("utime", |m| {
        let elapsed = SystemTime::now()
            .duration_since(UNIX_EPOCH)
            .unwrap_or_default();
        m.push(elapsed.as_micros() as i64)?;
        m.push(0)
    }),
    // ( -- u ) Microseconds of processor time.
    HostWord::new("processor-time", |m| m.push(unix::processor_microseconds())),
    HostWord::new("time&date", time_and_date),
];

/// `( -- second minute hour day month year )` A sandbox does not learn the time zone.
fn time_and_date(m: &mut Machine) -> Result<(), Throw> {
    let zone = match env::var("TZ") {
        _ if m.is_sandboxed() => Ok(TimeZone::utc()),
        Ok(name) => TimeZone::from_posix_tz(&name),
        Err(_) => TimeZone::local(),
    };
    let zone = zone.unwrap_or_else(|_| TimeZone::utc());
    let now = DateTime::now(zone.as_ref()).map_err(|_| Throw::OUT_OF_RANGE)?;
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
