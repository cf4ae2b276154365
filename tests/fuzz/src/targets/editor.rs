//! The target for the line editor. It works only on the process's own terminal, so while an input
//! runs, standard input and output are a pseudo-terminal, and nothing else may use them.

use std::io::{self, Write};
use std::os::fd::AsFd;
use std::sync::LazyLock;
use std::thread;

use glider_asm::Build;
use glider_vm::{Image, Vm};
use pty_process::{Size, blocking};
use rustix::stdio::{dup2_stdin, dup2_stdout};
use rustix::termios::{OptionalActions, tcgetattr, tcsetattr};

use super::Target;
use super::programs::{spaced, texts};

/// A terminal holds more than this, so all can be typed ahead.
const MOST_KEYS: usize = 2000;
/// Ctrl-Z would stop the fuzzer.
const SUSPEND: u8 = 0x1a;
/// Ends a paste, a line and then the input.
const ENDING: &[u8] = b"\x1b[201~\r\x04";

static FORTH_IMAGE: LazyLock<Image> = LazyLock::new(|| Build::new().run().unwrap());

/// Counts the lines. Ctrl-C gives one up.
const READER: &str = r#"
    : line  s" ⍝> " s" dup dupe drop ⍳x 生命" s" r⍴i⍳" edit-line  dup if  nip nip  then ;
    : lines  0  begin  ['] line catch  dup -28 = if  0=  true  else  throw  dup  then  while  -  repeat drop ;
    lines"#;

/// An input is the bytes that a terminal sends. Its length chooses the window's width.
pub static EDITOR: Target = Target {
    check: |input| {
        let keys = input.iter().copied().filter(|&key| key != SUSPEND);
        let keys = Vec::from_iter(keys.take(MOST_KEYS).chain(ENDING.iter().copied()));
        let columns = [80, 7, 2, 1, 0][input.len() % 5];
        let lines = on_terminal(&keys, columns, || {
            let mut vm = Vm::builder().sandbox(true).boot(&*FORTH_IMAGE)?;
            for line in READER.lines() {
                vm.call_with_text("evaluate", line.as_bytes())?;
            }
            Ok::<_, Box<dyn std::error::Error>>(vm.pop()?)
        });
        lines.unwrap() > 1
    },
    samples: LazyLock::new(|| {
        texts(&[
            "1 2 du\t\t+ .\x01\x0b\x19\r\x10\x0e",
            "one two\rthree\r\x12o\x12\x08\x07\x1b[A\x1bb\x1bd\x17\x1f\x14",
            "`r`i``生命e\u{301}\x1b[D\x1b[3~\x7f\x0c\x1b[1;5C\x15\x03\r",
            "a\x1b[200~b\tc\r\nd\x1b[201~\x1bOH\x1b\x7f\x04",
        ])
    }),
    pieces: LazyLock::new(|| {
        let escapes = "[A [B [C [D [H [F [3~ [1;5D [200~ [201~ b f d [ O".split(' ');
        let escapes = escapes.map(|keys| format!("\x1b{keys}").into_bytes());
        let controls = (0..b' ').chain([0x7f, 0xe2, 0xff]).map(|key| vec![key]);
        let words = spaced(&["du 生 ⍳ ` `r \u{301} \u{200b} \u{85} 🙂"]);
        escapes.chain(controls).chain(words).collect()
    }),
    ends_piece: |_, _| true,
};

fn on_terminal<R>(keys: &[u8], columns: u16, work: impl FnOnce() -> R) -> R {
    let (terminal, device) = blocking::open().unwrap();
    terminal.resize(Size::new(24, columns)).unwrap();
    let mut settings = tcgetattr(&device).unwrap();
    settings.make_raw();
    tcsetattr(&device, OptionalActions::Now, &settings).unwrap();
    (&terminal).write_all(keys).unwrap();
    // Reading fails once the device is closed.
    let screen = thread::spawn(move || io::copy(&mut &terminal, &mut io::sink()).ok());

    let (stdin, stdout) = (io::stdin(), io::stdout());
    let [stdin, stdout] =
        [stdin.as_fd(), stdout.as_fd()].map(|fd| fd.try_clone_to_owned().unwrap());
    dup2_stdin(&device).and(dup2_stdout(&device)).unwrap();
    let result = work();
    dup2_stdin(stdin).and(dup2_stdout(stdout)).unwrap();
    drop(device);
    screen.join().unwrap();
    result
}
