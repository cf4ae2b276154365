//! Runs a program on a real pseudo-terminal, and plays the user.

use std::io::{Read, Write};
use std::process::{Child, Command, ExitStatus};
use std::time::{Duration, Instant};

use pty_process::{Size, blocking};
use rustix::event::{PollFd, PollFlags, Timespec, poll};
pub use rustix::process::Signal;
use rustix::process::{Pid, kill_process};
use rustix::termios::{LocalModes, tcgetattr};

/// A test waits for events. This only keeps one that has failed from hanging.
const TIMEOUT: Duration = Duration::from_secs(180);

/// How long one look at the output lasts.
const POLL_INTERVAL: Timespec = Timespec {
    tv_sec: 0,
    tv_nsec: 5_000_000,
};

/// A running program and the user's side of its terminal. Dropping it kills the program.
pub struct Pty {
    terminal: blocking::Pty,
    child: Child,
    unread: Vec<u8>,
}

impl Pty {
    /// Starts `command` with a new controlling terminal as its stdin, stdout and stderr.
    /// It keeps no history unless the command asks for that.
    pub fn spawn(command: impl std::borrow::Borrow<Command>, rows: u16, columns: u16) -> Self {
        let command = command.borrow();
        let (terminal, device) = blocking::open().expect("a pseudo-terminal");
        terminal
            .resize(Size::new(rows, columns))
            .expect("a window size");
        let mut program = blocking::Command::new(command.get_program())
            .args(command.get_args())
            .env("TERM", "xterm")
            .env("GLIDER_HISTORY", "")
            .env_remove("NO_COLOR");
        for (name, value) in command.get_envs() {
            program = match value {
                Some(value) => program.env(name, value),
                None => program.env_remove(name),
            };
        }
        if let Some(folder) = command.get_current_dir() {
            program = program.current_dir(folder);
        }
        let child = program.spawn(device).expect("the program starts");
        Self {
            terminal,
            child,
            unread: Vec::new(),
        }
    }

    /// Types `keys`.
    pub fn send(&mut self, keys: impl AsRef<[u8]>) {
        self.terminal
            .write_all(keys.as_ref())
            .expect("the terminal takes keys");
    }

    /// Waits for the line editor, then types `line` and Return.
    pub fn enter(&mut self, line: &str) {
        self.wait_for_raw();
        self.send(format!("{line}\r"));
    }

    /// Waits for `text` and returns the output up to its end. Later calls look after it.
    #[track_caller]
    pub fn expect(&mut self, text: &str) -> String {
        let start = self.until(&format!("{text:?}"), |pty| {
            pty.unread
                .windows(text.len())
                .position(|part| part == text.as_bytes())
        });
        self.take(start + text.len())
    }

    /// Whether the program gets keys one by one, or without an echo.
    pub fn is_raw(&self) -> bool {
        let settings = tcgetattr(&self.terminal).expect("the terminal's settings");
        !settings
            .local_modes
            .contains(LocalModes::ICANON | LocalModes::ECHO)
    }

    /// Waits until the program has put the terminal in raw mode.
    #[track_caller]
    pub fn wait_for_raw(&mut self) {
        self.until("raw mode", |pty| pty.is_raw().then_some(()));
    }

    /// Waits until the program has done what it can, and is waiting for something itself.
    pub fn wait_until_asleep(&mut self) {
        self.until("a wait", |pty| {
            (crate::is_asleep(&pty.child) && !pty.read_some()).then_some(())
        });
    }

    /// Changes the size of the window.
    pub fn resize(&mut self, rows: u16, columns: u16) {
        self.terminal
            .resize(Size::new(rows, columns))
            .expect("a window size");
    }

    /// Sends `signal` to the program.
    pub fn signal(&mut self, signal: Signal) {
        kill_process(Pid::from_child(&self.child), signal).expect("the program is running");
    }

    /// Waits for the program to end. Returns its status and the rest of its output.
    #[track_caller]
    pub fn wait(&mut self) -> (ExitStatus, String) {
        let status = self.until("the exit", |pty| pty.child.try_wait().expect("a status"));
        while self.read_some() {}
        (status, self.take(self.unread.len()))
    }

    /// Collects output until `found` gives something.
    #[track_caller]
    fn until<T>(&mut self, what: &str, mut found: impl FnMut(&mut Self) -> Option<T>) -> T {
        let deadline = Instant::now() + TIMEOUT;
        loop {
            if let Some(result) = found(self) {
                return result;
            }
            assert!(
                Instant::now() < deadline,
                "waited in vain for {what}; the output was {:?}",
                String::from_utf8_lossy(&self.unread)
            );
            self.read_some();
        }
    }

    /// Collects the output that is waiting, and tells whether there was any.
    fn read_some(&mut self) -> bool {
        let mut watched = [PollFd::new(&self.terminal, PollFlags::IN)];
        if !matches!(poll(&mut watched, Some(&POLL_INTERVAL)), Ok(1)) {
            return false;
        }
        let mut chunk = [0; 4096];
        // Reading fails once the program has closed its side.
        let count = self.terminal.read(&mut chunk).unwrap_or(0);
        self.unread.extend_from_slice(&chunk[..count]);
        count > 0
    }

    fn take(&mut self, count: usize) -> String {
        let taken: Vec<u8> = self.unread.drain(..count).collect();
        String::from_utf8_lossy(&taken).into_owned()
    }
}

impl Drop for Pty {
    fn drop(&mut self) {
        // Both fail harmlessly when the program has already ended.
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
