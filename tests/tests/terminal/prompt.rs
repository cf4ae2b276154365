//! The prompt, the line editor and the keyboard, on a real pseudo-terminal.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::ExitStatusExt;
use std::process::Command;

use glider_tests::pty::{Pty, Signal};
use glider_tests::{Run, asm, forth, image, vm};
use tempfile::TempDir;

const LEAVE_FULL_SCREEN: &str = "\x1b[?25h\x1b[?1049l";

fn start(arguments: &[&str]) -> Pty {
    Pty::spawn(
        &*vm().arg(image("")).args(arguments).env("NO_COLOR", "1"),
        24,
        80,
    )
}

#[test]
fn a_session_has_a_banner_and_ok() {
    let mut pty = start(&[]);
    pty.expect("Glider Forth. Type `help`");
    pty.enter("1 2 + .");
    pty.expect("3  ok\r\n");
    pty.enter("7 8");
    pty.expect(" ok 2\r\n");
    pty.enter("bye");
    assert!(pty.wait().0.success() && !pty.is_raw());
}

#[test]
fn a_pipe_gets_nothing_but_results() {
    assert_eq!(vm().arg(image("")).run_with("1 2 + .\n").success(), "3 ");
}

#[test]
fn colour_is_on_unless_the_user_says_no() {
    let mut pty = Pty::spawn(&*vm().arg(image("")), 24, 80);
    pty.enter("");
    pty.expect("\x1b[32mok\x1b[0m");
}

#[test]
fn lines_can_be_edited_recalled_and_completed() {
    let mut pty = start(&[]);
    pty.enter("6 7 .\x1b[D* ");
    pty.expect("42  ok");
    pty.enter("\x1b[A");
    pty.expect("42  ok");
    pty.enter(": quadruple 4 * ;");
    pty.expect(" ok");
    pty.enter("25 QUADR\t .");
    pty.expect("100  ok");
}

#[test]
fn lines_that_are_typed_ahead_or_pasted_all_run() {
    let mut pty = start(&[]);
    pty.enter("11 11 * .\r12 12 * .");
    pty.expect("121  ok");
    pty.expect("144  ok");
    pty.enter("\x1b[200~: cube \\ a comment\r  dup dup * * ;\r5 cube .\r\x1b[201~");
    pty.expect("125  ok");
}

#[test]
fn the_prompt_carries_on_after_an_error() {
    let mut pty = start(&[]);
    pty.enter("1 swpa");
    pty.expect("did you mean swap?");
    pty.enter("depth .");
    pty.expect("0  ok");
    pty.wait_for_raw();
    pty.send("\x04");
    assert!(pty.wait().0.success());
}

#[test]
fn ctrl_c_stops_a_running_word() {
    let mut pty = start(&[]);
    for word in ["begin again", "100000 ms", "key"] {
        pty.enter(&format!(":noname 111 9 * . cr {word} ; execute"));
        pty.expect("999 \r\n");
        pty.send("\x03");
        pty.expect("interrupt");
        pty.expect("> ");
        pty.enter("6 7 * .");
        pty.expect("42  ok");
    }
}

#[test]
fn ctrl_c_drops_the_line_and_an_unfinished_definition() {
    let mut pty = start(&[]);
    pty.enter("5");
    pty.expect(" ok 1");
    pty.wait_for_raw();
    pty.send("nonsense\x03");
    pty.expect("\n");
    pty.expect("\n");
    pty.enter(". : half");
    pty.expect("5 ");
    pty.expect("| ");
    pty.send("\x03");
    pty.expect("interrupt");
    pty.enter("[defined] half .");
    pty.expect("0  ok");
}

#[test]
fn a_backtick_types_from_the_table() {
    let mut pty = start(&[
        "-e",
        r#"s" ? " 0 0 s" w⍵A⍺" edit-line drop .( [) type .( ]) bye"#,
    ]);
    pty.enter("`w+`A `q ``");
    pty.expect("[⍵+⍺ `q `]");
}

#[test]
fn keys_come_one_by_one_without_an_echo() {
    let keys = "key . ekey k-left = . ekey k-f5 k-ctrl-mask or = . ekey k-home = . ekey . key? .";
    let mut pty = start(&["-e", keys, "-e", "20 ekey-within . bye"]);
    pty.wait_for_raw();
    pty.send("a\x1b[D\x1b[15;5~\x1bOH\x1b");
    assert_eq!(pty.wait().1, "97 -1 -1 -1 27 0 0 ");
    assert!(!pty.is_raw());
}

#[test]
fn a_line_after_a_key_has_its_echo_back() {
    let mut pty = start(&["-e", "key? drop .( name?) pad 9 accept . bye"]);
    pty.expect("name?");
    pty.send("abc\n");
    pty.expect("abc\r\n3 ");
}

#[test]
fn keys_come_from_a_pipe_too() {
    let read = |code| vm().arg(image("")).args(["-e", code]).run_with("ab\ncd\n");
    assert_eq!(
        read("key . key? . pad 9 accept . key . bye").success(),
        "97 -1 1 99 "
    );
    assert_eq!(
        read("pad 9 stdin read-file 2drop key . bye").success(),
        "4 "
    );
}

#[test]
fn the_size_follows_the_window() {
    let mut pty = start(&["-e", "form . . key drop form . . bye"]);
    pty.expect("80 24 ");
    pty.resize(50, 132);
    pty.send(" ");
    pty.expect("132 50 ");
    assert_eq!(
        forth("form . . hex 9 F at-xy").success(),
        "80 24 \x1b[16;10H"
    );
}

/// Runs `code` in `full-screen` once a key comes.
fn full_screen(code: &str) -> Pty {
    let mut pty = start(&[
        "-e",
        &format!(":noname .\" ready\" key drop {code} ; full-screen bye"),
    ]);
    pty.expect("ready");
    assert!(pty.is_raw());
    pty
}

#[test]
fn the_terminal_is_restored_however_the_program_ends() {
    for (code, key, status) in [
        ("", " ", 0),
        ("3 (bye)", " ", 3),
        ("0 @", " ", 1),
        ("", "\x03", 1),
    ] {
        let mut pty = full_screen(code);
        pty.send(key);
        let (ended, output) = pty.wait();
        assert_eq!(ended.code(), Some(status), "{code}");
        assert!(
            output.contains(LEAVE_FULL_SCREEN) && !pty.is_raw(),
            "{code}: {output:?}"
        );
    }
}

#[test]
fn the_terminal_is_restored_when_a_signal_ends_the_program() {
    for signal in [Signal::TERM, Signal::HUP] {
        let mut editing = start(&[]);
        editing.wait_for_raw();
        for (mut pty, undone) in [
            (full_screen(""), LEAVE_FULL_SCREEN),
            (editing, "\x1b[?2004l"),
        ] {
            pty.signal(signal);
            let (status, output) = pty.wait();
            assert_eq!(status.signal(), Some(signal.as_raw()));
            assert!(output.contains(undone) && !pty.is_raw(), "{output:?}");
        }
    }
}

#[test]
fn the_full_screen_has_keys_when_input_is_a_pipe() {
    let mut shell = Command::new("sh");
    shell.args(["-c", r#"echo x | "$0" "$1" -e "' key full-screen . bye""#]);
    shell.arg(vm().get_program()).arg(image(""));
    let mut pty = Pty::spawn(shell, 24, 80);
    pty.wait_for_raw();
    pty.send("a");
    pty.expect("97 ");
}

/// A prompt whose home is `home`, and which works there.
fn at_home(home: &TempDir, options: &[&str], source: &str) -> Pty {
    let mut command = vm();
    command.args(options).arg(image(source)).current_dir(home);
    command.env("HOME", home.path()).env("NO_COLOR", "1");
    command
        .env_remove("XDG_STATE_HOME")
        .env_remove("GLIDER_HISTORY");
    Pty::spawn(command, 24, 80)
}

const HISTORY: &str = ".local/state/glider";

#[test]
fn each_prompt_keeps_its_own_history_between_runs() {
    let home = TempDir::new().unwrap();
    let prompts = [("", "111 9 * .", "999"), ("apl-prompt.fs", "111×8", "888")];
    for recall in [false, true] {
        for (source, line, result) in prompts {
            let mut pty = at_home(&home, &[], source);
            pty.enter(if recall { "\x1b[A" } else { line });
            pty.expect(result);
        }
    }
    let folder = home.path().join(HISTORY);
    assert_eq!(
        fs::read_to_string(folder.join("apl-history")).unwrap(),
        "111×8\n"
    );
    assert_eq!(
        fs::metadata(folder).unwrap().permissions().mode() & 0o077,
        0
    );
}

#[test]
fn what_a_program_reads_stays_out_of_the_history() {
    let home = TempDir::new().unwrap();
    let mut pty = at_home(&home, &[], "");
    let line = r#"63 emit 0 0 0 0 0 0 edit-line . . drop"#;
    pty.enter(line);
    pty.expect("?");
    pty.enter("secret");
    pty.expect("-1 6 ");
    let kept = fs::read_to_string(home.path().join(HISTORY).join("forth-history"));
    assert_eq!(kept.unwrap(), format!("{line}\n"));
}

#[test]
fn a_long_or_damaged_history_is_cut_back_and_an_unusable_one_is_done_without() {
    let home = TempDir::new().unwrap();
    let file = home.path().join(HISTORY).join("forth-history");
    fs::create_dir_all(&file).unwrap();
    let mut pty = at_home(&home, &[], "");
    pty.enter("6 7 * .");
    pty.expect("42  ok");

    fs::remove_dir(&file).unwrap();
    fs::write(
        &file,
        [&b"\xff\x1b[2J\n".repeat(3000)[..], b"8 9 * .\r\n"].concat(),
    )
    .unwrap();
    let mut pty = at_home(&home, &[], "");
    pty.enter("\x1b[A");
    pty.expect("72  ok");
    pty.enter("\x1b[A\x1b[A");
    assert!(!pty.expect("undefined word").contains("\x1b[2J"));
    assert_eq!(fs::read_to_string(file).unwrap().lines().count(), 1001);
}

#[test]
fn a_sandbox_has_no_history_file_and_shows_no_file_names() {
    let home = TempDir::new().unwrap();
    let file = home.path().join(HISTORY).join("forth-history");
    fs::create_dir_all(file.parent().unwrap()).unwrap();
    fs::write(&file, "999 .\n").unwrap();
    fs::write(home.path().join("zebra.fs"), "").unwrap();
    let mut pty = at_home(&home, &["--sandbox"], "");
    pty.enter("\x1b[A s\" zeb\t\" nip .");
    let shown = pty.expect("3  \x1b[32mok");
    assert!(!shown.contains("999"), "{shown}");
    assert_eq!(fs::read_to_string(file).unwrap(), "999 .\n");
}

#[test]
fn tab_completes_a_file_name_where_one_belongs() {
    let home = TempDir::new().unwrap();
    fs::create_dir(home.path().join("dunes")).unwrap();
    fs::write(home.path().join("dunes/answer.fs"), "6 7 * .").unwrap();
    fs::write(home.path().join("sums.apl"), "+/⍳100").unwrap();
    let mut pty = at_home(&home, &[], "");
    for line in [
        "include du\t\t",
        "INCLUDE ~/du\ta\t",
        "s\" du\t\t\" included",
    ] {
        pty.enter(line);
        pty.expect("42  ok");
    }
    let mut pty = at_home(&home, &[], "apl-prompt.fs");
    pty.enter(")lo\t s\t");
    pty.expect("5050");
    pty.enter("quantity←111");
    pty.enter("7× quan\t");
    pty.expect("777");
}

#[test]
fn the_forth_prompt_has_the_backtick_keys() {
    let mut command = asm();
    command.arg("run").env("NO_COLOR", "1");
    let mut pty = Pty::spawn(command, 24, 80);
    pty.enter("`[{ +/`i100 } .");
    pty.expect("5050  ok");
    pty.enter("6 ` dup execute * .");
    pty.expect("36  ok");
    pty.enter("`\t");
    pty.expect("`w ⍵");
}
