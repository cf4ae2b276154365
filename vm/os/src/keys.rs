//! Host words for the terminal: its size, single keys and waiting.
//!
//! A program that asks for a key puts the terminal in raw mode, until it next reads a line.

use std::io::{self, Read};
use std::sync::atomic::Ordering;
use std::thread;
use std::time::{Duration, Instant};

use glider_core::seams::HostWord;
use glider_core::{Machine, Throw};

use crate::raw_mode::RawMode;
use crate::terminal::Modes;
use crate::unix::{self, is_readable, stdin};

/// Rows and columns when there is no terminal to ask.
const USUAL_SIZE: (u16, u16) = (24, 80);
/// A wait looks for Ctrl-C this often.
const NAP: Duration = Duration::from_millis(20);

pub(crate) const WORDS: &[HostWord] = &[
    // ( -- rows columns )
    HostWord::new("terminal-size", |m| {
        let (rows, columns) = size(m).unwrap_or(USUAL_SIZE);
        m.push(rows.into())?;
        m.push(columns.into())
    }),
    // ( c-addr u -- ) Stay in raw mode until `terminal-release` or the end, then write the text.
    HostWord::new("terminal-hold", hold),
    // ( -- )
    HostWord::new("terminal-release", |m| {
        m.console().release();
        Ok(())
    }),
    // ( ms -- flag ) Wait at most so long until `key-read` need not; for ever if ms is negative.
    HostWord::new("key-wait", |m| {
        let limit = u64::try_from(m.pop()?).ok().map(Duration::from_millis);
        let is_ready = wait_for_key(m, limit)?;
        m.push(-i64::from(is_ready))
    }),
    // ( -- char | -1 ) The next byte of input, or -1 at its end.
    HostWord::new("key-read", |m| {
        wait_for_key(m, None)?;
        let byte = read_key(m)?;
        m.push(byte.map_or(-1, i64::from))
    }),
    // ( u -- )
    HostWord::new("ms", |m| {
        let limit = Duration::from_millis(m.pop()?.max(0) as u64);
        let sleep = |_: &mut Machine, nap| {
            thread::sleep(nap);
            false
        };
        wait(m, Some(limit), sleep).map(drop)
    }),
];

fn size(m: &mut Machine) -> Option<(u16, u16)> {
    let stream = [1, 2, 0]
        .into_iter()
        .find(|&n| m.console().is_terminal[n])?;
    unix::terminal_size(stream).filter(|&(rows, columns)| rows > 0 && columns > 0)
}

/// When input is not the terminal, the keys come from the controlling terminal if there is one.
fn hold(m: &mut Machine) -> Result<(), Throw> {
    let farewell = m.pop_bytes()?.to_vec();
    m.console().release();
    let is_terminal = m.console().is_terminal;
    let keyboard = match is_terminal {
        [_, false, _] => return Ok(()),
        [true, ..] => stdin()?,
        _ if m.is_sandboxed() => return Err(Throw::SANDBOXED),
        _ => unix::controlling_terminal()?,
    };
    Modes::of(m).screen = Some(RawMode::enter(keyboard, farewell)?);
    Ok(())
}

/// Show the output, then take naps until one of them succeeds or the time is up.
/// Each microsecond counts as a step.
fn wait(
    m: &mut Machine,
    limit: Option<Duration>,
    nap: impl Fn(&mut Machine, Duration) -> bool,
) -> Result<bool, Throw> {
    m.flush()?;
    let start = Instant::now();
    let left = || limit.map_or(NAP, |limit| limit.saturating_sub(start.elapsed()).min(NAP));
    loop {
        let time = left();
        let has_succeeded = nap(m, time);
        if m.interrupt().swap(false, Ordering::Relaxed) {
            return Err(Throw::INTERRUPT);
        }
        if has_succeeded || left().is_zero() {
            return Ok(has_succeeded);
        }
        m.charge(time.as_micros() as u64)?;
    }
}

fn wait_for_key(m: &mut Machine, limit: Option<Duration>) -> Result<bool, Throw> {
    if m.console().is_terminal[0] && Modes::of(m).keyboard().is_none() {
        Modes::of(m).keys = Some(RawMode::enter(stdin()?, Vec::new())?);
    }
    wait(m, limit, |m, nap| {
        let may_block = m.console().may_block();
        let keyboard = Modes::of(m).keyboard();
        keyboard.is_none() && !may_block || is_readable(keyboard, nap)
    })
}

fn read_key(m: &mut Machine) -> io::Result<Option<u8>> {
    let mut byte = [0];
    let count = match Modes::of(m).keyboard() {
        Some(mut keyboard) => keyboard.read(&mut byte)?,
        None => m.console().input().read(&mut byte)?,
    };
    Ok((count > 0).then_some(byte[0]))
}
