//! Host words that run a command with a pipe to its input or from its output.

use std::collections::BTreeMap;
use std::io;
use std::process::{Child, Stdio};
use std::sync::Arc;
use std::thread;
use std::time::{Duration, Instant};

use glider_core::seams::{HostWord, StateKey, leave_ior};
use glider_core::{Machine, Throw};

use crate::disk::Disk;
use crate::path::pop_path;
use crate::patient::{Patient, charge_since, wait};
use crate::system;

/// The file access method `w/o`.
const WRITE_ONLY: i64 = 2;

/// The commands that have not been waited for, by the identifier of their pipe.
static COMMANDS: StateKey<BTreeMap<i64, Child>> = StateKey::new();

pub(crate) const WORDS: &[HostWord] = &[
    HostWord::privileged("open-pipe", |m| leave_ior(m, open)),
    HostWord::privileged("wait-for-pipe", |m| leave_ior(m, wait_for)),
];

/// `( c-addr u fam -- fileid )`
fn open(m: &mut Machine) -> Result<[i64; 1], Throw> {
    let is_writable = m.pop()? == WRITE_ONLY;
    let (text, start) = (pop_path(m)?, Instant::now());
    m.flush()?;
    let ((reader, writer), mut command) = (io::pipe()?, system::shell(text.as_os_str()));
    let (reader, writer) = (system::pipe_end(reader), system::pipe_end(writer));
    let handle = if is_writable {
        command.stdin(Stdio::from(reader));
        writer
    } else {
        command.stdout(Stdio::from(writer));
        reader
    };
    system::stop_blocking(&handle)?;
    let (child, interrupt) = (command.spawn()?, Some(Arc::clone(m.interrupt())));
    let id = m.add_stream(Disk::new(
        text,
        Patient { handle, interrupt }.into(),
        is_writable,
    ))?;
    m.state(&COMMANDS).insert(id, child);
    charge_since(m, start).map(|()| [id])
}

/// `( fileid -- status )` Wait for the command of a pipe that has been closed.
fn wait_for(m: &mut Machine) -> Result<[i64; 1], Throw> {
    let id = m.pop()?;
    let mut child = m.state(&COMMANDS).remove(&id).ok_or(Throw::CLOSED_FILE)?;
    let mut pause = Duration::from_micros(50);
    wait(m, None, |_, longest| {
        let is_running = matches!(child.try_wait(), Ok(None));
        if is_running {
            pause = longest.min(2 * pause);
            thread::sleep(pause);
        }
        !is_running
    })?;
    Ok([system::wait_status(child.wait()?).into()])
}
