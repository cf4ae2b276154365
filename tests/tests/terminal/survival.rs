//! A prompt outlives any fault, and text that is typed ahead goes to whoever reads next.

use std::os::unix::process::ExitStatusExt;

use glider_tests::pty::{Pty, Signal};
use glider_tests::{Run, image, shell, vm};

fn start(options: &[&str], source: &str) -> Pty {
    Pty::spawn(
        &*vm().args(options).arg(image(source)).env("NO_COLOR", "1"),
        24,
        80,
    )
}

fn forth() -> Pty {
    start(&["--max-memory=32M"], "")
}

const FAULTS: [(&str, &str); 13] = [
    (": t 5. <# begin # again ; t", "too long"),
    (": t <# begin <<# again ; t", "too long"),
    ("-999 allot : b ;", "the system's own words"),
    (": b [ -64 allot ] ;", "an open definition"),
    (": t begin 0 again ; t", "stack overflow"),
    (": t begin 0e again ; t", "stack overflow"),
    (": t recurse 1 ; t", "return stack overflow"),
    (": t begin 0 , again ; t", "dictionary overflow"),
    (": t begin 1 allocate throw drop again ; t", "out of memory"),
    ("0 set-order dup", "undefined word"),
    (": t s\" t\" evaluate ; t", "nested more than"),
    ("0 rp!", "return stack"),
    ("1 0 base ! .", "base must be"),
];

#[test]
fn the_forth_prompt_keeps_the_work_after_any_fault() {
    for (fault, cause) in FAULTS {
        let lines = [": work  #6 #7 * decimal . ;", fault, "work"];
        let mut pty = forth();
        lines.iter().for_each(|line| pty.enter(line));
        pty.expect(cause);
        pty.expect("42  ok");
        let piped = vm()
            .arg("--max-memory=32M")
            .arg(image(""))
            .run_with(lines.join("\n"));
        assert_eq!(piped.stdout, "42 ", "{fault}");
        piped.refused(cause);
    }
}

#[test]
fn words_whose_space_is_given_back_are_forgotten() {
    let code = "here : gone ; here - allot  : new 1 ;  [defined] gone .  new .  create x 1 , 2 , -8 allot  x ?";
    assert_eq!(glider_tests::forth(code).success(), "0 1 1 ");
}

#[test]
fn input_that_cannot_be_read_ends_the_prompt() {
    let outcome = shell("glider-vm \"$0\" < /").arg(image("")).run();
    outcome.refused("Is a directory");
}

#[test]
fn a_byte_that_is_not_utf_8_is_only_an_error() {
    for (source, work, again) in [
        ("", "42 constant x", "x ."),
        ("apl-prompt.fs", "x←6×7", "x"),
    ] {
        let mut pty = start(&[], source);
        pty.enter(work);
        pty.wait_for_raw();
        pty.send(b"caf\xe9\r");
        pty.enter(again);
        pty.expect(if source.is_empty() {
            "undefined word"
        } else {
            "ERROR"
        });
        pty.expect("\n\x1b[?2004l42");
    }
}

#[test]
fn a_storm_of_interrupts_loses_nothing() {
    for (source, work, spin, again) in [
        (
            "",
            ": x 6 7 * . ;  : spin 111 9 * . cr begin again ;",
            "spin",
            "x",
        ),
        ("apl-prompt.fs", "x←6×7", "{∇⍵}⎕←111×9", "x"),
    ] {
        let mut pty = start(&[], source);
        pty.enter(work);
        for _ in 0..10 {
            pty.enter(spin);
            pty.expect("999");
            (0..300).for_each(|_| pty.signal(Signal::INT));
            pty.wait_until_asleep();
        }
        pty.enter(again);
        pty.expect("\x1b[?2004l42");
    }
}

#[test]
fn what_is_typed_or_pasted_ahead_goes_to_the_next_reader() {
    for (reader, text, shown) in [
        (
            "pad 20 accept pad swap .( <) type .( >)",
            "hello\r",
            "<hello>",
        ),
        ("key . key .", "ab", "97 98 "),
        ("key . pad 9 accept . key .", "aword\rb", "4 98 "),
        ("pad 9 stdin read-line . . .", "word\r", "0 -1 4 "),
    ] {
        for (before, after) in [("", ""), ("\x1b[200~", "\x1b[201~")] {
            let mut pty = forth();
            pty.wait_for_raw();
            pty.send(format!("{before}{reader}\r{text}6 7 * .\r{after}"));
            pty.expect(shown);
            pty.expect("42  ok");
        }
    }
}

#[test]
fn a_child_gets_its_echo_and_what_is_typed_ahead() {
    let mut pty = forth();
    pty.enter(r#"key drop s" stty -a | grep -ow -e -echo -e echo" system"#);
    pty.send("k");
    pty.expect("\x1b[?2004lecho\r\n");
    pty.enter(r#":noname s" stty -a | grep -ow -e -icanon -e icanon" system ; full-screen"#);
    pty.expect("Hicanon\r\n");
    pty.expect("> ");
    pty.enter("s\" head -1 | tr a-z A-Z\" system\rquiet");
    pty.expect("QUIET");
}

#[test]
fn a_signal_ends_a_program_whose_output_is_stopped() {
    for signal in [Signal::TERM, Signal::HUP] {
        let mut watch = vm();
        watch.arg(image("apl-life.fs")).args(["acorn", "--watch"]);
        let mut pty = Pty::spawn(watch, 24, 80);
        pty.expect("\x1b[?1049h");
        pty.send("\x13");
        pty.wait_until_asleep();
        pty.signal(signal);
        let (status, output) = pty.wait();
        assert_eq!(status.signal(), Some(signal.as_raw()));
        assert!(output.contains("\x1b[?1049l") && !pty.is_raw());
    }
}

#[test]
fn ctrl_c_ends_any_wait_for_a_pipe() {
    let folder = tempfile::tempdir().unwrap();
    shell("mkfifo pipe").current_dir(&folder).run().success();
    let mut pty = Pty::spawn(
        &*vm()
            .arg(image(""))
            .env("NO_COLOR", "1")
            .current_dir(&folder),
        24,
        80,
    );
    for wait in [
        r#"s" pipe" r/o open-file"#,
        r#"s" pipe" w/o create-file"#,
        "include pipe",
        "savesystem pipe",
        r#"pad 1 s" pipe" r/w open-file throw read-file"#,
        r#"here 999999 s" pipe" r/w open-file throw write-file"#,
    ] {
        pty.enter(&format!("111 9 * . cr {wait}"));
        pty.expect("999 ");
        pty.wait_until_asleep();
        pty.send("\x03");
        pty.expect("interrupted");
    }
    pty.enter("6 7 * .");
    pty.expect("42  ok");
}

#[test]
fn cutting_and_putting_back_cannot_fill_the_memory() {
    let mut pty = forth();
    pty.enter(&format!("  {}6 7 * .", "\x15\x19\x19".repeat(60)));
    pty.expect("42  ok");
}

#[test]
fn the_editor_moves_cuts_undoes_and_searches() {
    let mut pty = forth();
    for (keys, shown) in [
        ("2 * .\x0150 ", "100  ok"),
        ("junk 5 .\x1bb\x1bb\x17", "5  ok"),
        (". 33 \x17\x01\x19", "33  ok"),
        ("71 .\x15\x1f", "71  ok"),
        ("21 .\x02\x02\x02\x14", "12  ok"),
        ("x8 .\x1b[H\x1b[3~", "8  ok"),
        ("\x1250", "100  ok"),
        ("9 \x1b[A\x1b[B.", "9  ok"),
        ("1 ⍵\x7f1+ .", "2  ok"),
    ] {
        pty.enter(keys);
        pty.expect(&format!("\x1b[?2004l{shown}"));
    }
    pty.wait_for_raw();
    pty.send("2ov\t\x15fsin\t");
    pty.expect("fsin  fsincos  fsinh");
}
