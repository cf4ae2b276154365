//! Host words for what surrounds the program: the environment, the current folder and the shell.

use std::env;
use std::time::Instant;

use glider_core::seams::{HostWord, leave_ior};
use glider_core::{Machine, Throw};

use crate::path::pop_path;
use crate::patient::charge_since;
use crate::system;
use crate::terminal::Modes;

pub(crate) const WORDS: &[HostWord] = &[
    HostWord::privileged("getenv", getenv),
    HostWord::privileged("current-folder", |m| {
        m.push_bytes(env::current_dir()?.as_os_str().as_encoded_bytes())
    }),
    HostWord::privileged("set-dir", |m| {
        leave_ior(m, |m| Ok(env::set_current_dir(pop_path(m)?).map(|()| [])?))
    }),
    HostWord::privileged("run-shell", run_shell),
];

/// `( c-addr u -- c-addr2 u2 )` An allocated copy of a variable's value, or 0 0.
fn getenv(m: &mut Machine) -> Result<(), Throw> {
    match env::var_os(system::name(m.pop_bytes()?)) {
        Some(value) => m.push_bytes(value.as_encoded_bytes()),
        None => m.push(0).and(m.push(0)),
    }
}

/// `( c-addr u -- status )` Run a command in `sh`. The status is in the form that `wait` gives.
fn run_shell(m: &mut Machine) -> Result<(), Throw> {
    let command = pop_path(m)?;
    m.flush()?;
    let (start, run) = (Instant::now(), || system::run_shell(command.as_os_str()));
    let modes = Modes::of(m);
    modes.leave_key_mode();
    let status = match &modes.screen {
        Some(mode) => mode.set_aside(run)?,
        None => run(),
    };
    m.push(status?.into())?;
    charge_since(m, start)
}
