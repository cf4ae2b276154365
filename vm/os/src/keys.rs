//! Host words for the terminal: its size, single keys and waiting.
//!
//! A program that asks for a key puts the terminal in raw mode, until it next reads a line.

use std::thread;
use std::time::Duration;

use glider_core::seams::{HostWord, IsTerminal};
use glider_core::{Machine, Throw};

use crate::patient::wait;
use crate::raw_mode::RawMode;
use crate::system::{self, Settings, stdin};
use crate::terminal::{Modes, has_byte, next_byte, size};

pub(crate) const WORDS: &[HostWord] = &[
    // ( -- rows columns )
    HostWord::new("terminal-size", |m| {
        let (rows, columns) = size(m);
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
        let byte = next_byte(m)?;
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

/// When input is not the terminal, the keys come from the controlling terminal if there is one.
fn hold(m: &mut Machine) -> Result<(), Throw> {
    let farewell = m.pop_bytes()?.to_vec();
    m.console().release();
    let is_terminal = m.console().is_terminal;
    let keyboard = match is_terminal {
        IsTerminal { output: false, .. } => return Ok(()),
        IsTerminal { input: true, .. } => stdin()?,
        _ if m.is_sandboxed() => return Err(Throw::SANDBOXED),
        _ => system::controlling_terminal()?,
    };
    Modes::of(m).screen = Some(RawMode::enter(keyboard, Settings::for_keys, farewell)?);
    Ok(())
}

fn wait_for_key(m: &mut Machine, limit: Option<Duration>) -> Result<bool, Throw> {
    let is_terminal = m.console().is_terminal.input;
    let modes = Modes::of(m);
    if is_terminal && modes.keys.is_none() && modes.screen.is_none() {
        modes.keys = Some(RawMode::enter(stdin()?, Settings::for_keys, Vec::new())?);
    }
    wait(m, limit, has_byte)
}
