//! `apl.img` with a file, a pipe and a terminal.

use glider_tests::{Outcome, Run, image, pty::Pty, vm};
use std::{fs, process::Command};
use tempfile::TempDir;

fn apl() -> Command {
    let mut vm = vm();
    vm.arg(image("apl-prompt.fs"));
    vm
}

fn run_file(content: impl AsRef<[u8]>) -> Outcome {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("a.apl"), content).unwrap();
    apl().current_dir(&folder).arg("a.apl").run()
}

#[test]
fn a_file_runs_however_it_was_saved() {
    let text = "f←{ ⍝ twice\n\t2×⍵\n}\n\nf\u{a0}1 2\n3";
    let utf16 = format!("\u{feff}{text}");
    let utf16: Vec<u8> = utf16.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(run_file(utf16).success(), "2 4\n3\n");
    for saved in [
        format!("#!/usr/bin/env apl\n{text}\n"),
        format!("\u{feff}{text}"),
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
    ] {
        assert_eq!(run_file(&saved).success(), "2 4\n3\n");
        assert_eq!(apl().run_with(&saved).success(), "2 4\n3\n");
    }
}

#[test]
fn an_error_names_the_line_and_the_file_goes_on() {
    let outcome = run_file("f←{\n 1 2+⍵\n}\nf ⍳3\n7\n");
    assert_eq!(outcome.stdout, "7\n");
    let report = "LENGTH ERROR: shapes 2 and 3\na.apl:2:  1 2+⍵\n             ^\n";
    assert_eq!(outcome.failure(1), report);
}

#[test]
fn wrong_arguments_are_refused() {
    apl().arg("nosuch.apl").run().refused("nosuch.apl");
    assert!(apl().args(["a", "b"]).run().failure(2).contains("Usage"));
    assert!(apl().arg("--nosuch").run().failure(2).contains("Usage"));
    assert!(apl().arg("--help").run().success().contains("Usage"));
}

#[test]
fn control_codes_stay_out_of_reports() {
    let Outcome { stdout, stderr, .. } = apl().run_with("1+\x1b\n)\x1bc\nf←{⍵ '\x1b'}\nf\n");
    assert_eq!(stderr.matches("SYNTAX ERROR").count(), 2, "{stderr}");
    assert!(!(stdout + &stderr).contains('\x1b'));
}

#[test]
fn running_out_of_memory_is_an_error_like_the_others() {
    let mut small = vm();
    small
        .args(["--max-memory", "32M"])
        .arg(image("apl-prompt.fs"));
    let outcome = small.run_with("a←7\na←{⍵,⍵}⍣40⊢⍳9\na←{⍵ 1}⍣1E9⊢1\na\n");
    assert_eq!(outcome.stdout, "7\n");
    assert_eq!(outcome.failure(1).matches("WS FULL").count(), 2);
}

#[test]
fn lines_use_no_dictionary() {
    let lines = "f←{k←⍵ ⋄ {k+⍵}¨1 2}\nx←f 'a'≡2.5\ng←x∘+\ng 1 2 3\n)forth g\n".repeat(50);
    let code = "also apl-translator internal >order \
        here code-here run-input code-here = swap here = and . bye";
    let mut session = vm();
    session.arg("--no-entry").arg(image("apl-prompt.fs"));
    let printed = session.args(["-e", code]).run_with(lines).success();
    assert!(printed.ends_with("\n-1 "), "{printed}");
}

#[test]
fn a_line_shows_its_forth_without_running() {
    let printed = apl().run_with("x←1\n)forth x←+/⍳9\nx\n").success();
    assert!(printed.contains("9 indices ['] plus reduce-last x assign"));
    assert!(printed.ends_with("\n1\n"));
}

#[test]
fn the_prompt_has_glyph_keys_boxes_and_interrupts() {
    let mut terminal = Pty::spawn(apl(), 24, 80);
    terminal.enter("x`[+/`i100");
    terminal.enter("1 2+1 2 3");
    terminal.expect("LENGTH ERROR");
    terminal.enter("{∇⍵}⎕←111×3");
    terminal.expect("333");
    terminal.send("\x03");
    terminal.expect("INTERRUPT");
    terminal.enter(")box on");
    terminal.enter("x (1 2)");
    terminal.expect("│5050│1 2│");
    terminal.enter(")off");
    assert!(terminal.wait().0.success());
}

#[test]
fn expressions_on_the_command_line_run_in_order_and_instead_of_the_input() {
    let mut command = apl();
    command.args(["-e", "f←{\n2×⍵\n}", "-e", "f 1 2"]);
    assert_eq!(command.run_with("9").success(), "2 4\n");
    assert_eq!(command.arg("-").run_with("f 9").success(), "2 4\n18\n");
    apl()
        .args(["-e", "1÷0"])
        .run()
        .refused("1÷0 divides by zero");
    let unfinished = apl().args(["-e", "1", "-e"]).run();
    assert_eq!((unfinished.status, &*unfinished.stdout), (Some(2), ""));
}

#[test]
fn names_are_listed_erased_and_cleared() {
    let made = "x←1 ⋄ b←2 ⋄ f←+/ ⋄ op←{⍺⍺ ⍵} ⋄ ⎕IO←0 ⋄ ⎕PP←3\n∇g\n∇\n";
    let after = |lines: &str| apl().run_with(format!("{made}{lines}"));
    assert_eq!(after(")vars\n)FNS\r\n").success(), "b x\nf g op\n");
    assert_eq!(after(")erase x f\n)vars\n)fns").success(), "b\ng op\n");
    assert_eq!(
        after(")clear\n)vars\n)fns\n÷⍳3").success(),
        "1 0.5 0.3333333333\n"
    );
    let partly = after(")erase y x 1+\n)vars");
    assert_eq!(partly.stdout, "b\n");
    partly.refused("VALUE ERROR: not found: y 1+\n");
    after(")clear x").refused("takes no argument");
}

#[test]
fn a_loaded_file_runs_in_the_session_and_each_error_names_its_own_line() {
    let folder = TempDir::new().unwrap();
    let write = |name, text| fs::write(folder.path().join(name), text).unwrap();
    write(
        "a.apl",
        "x←1\n)load 'b c.apl'\nf x\n)load nosuch\n)load self.apl\n7",
    );
    write("b c.apl", "\u{feff}f←{\r\n⍵+x}\r\n÷0\r\n");
    write("self.apl", ")load self.apl");
    let outcome = apl().current_dir(&folder).arg("a.apl").run();
    assert_eq!(outcome.stdout, "2\n7\n");
    let report = outcome.failure(1);
    for part in [
        "b c.apl:3: ÷0",
        "nosuch: No such file",
        "a.apl:4: )load",
        "16 deep\nself.apl:1:",
    ] {
        assert!(report.contains(part), "{report}");
    }
}

#[test]
fn a_saved_session_resumes_and_replaces_nothing_but_an_image() {
    let folder = TempDir::new().unwrap();
    let script = "÷0\n⎕IO←0 ⋄ ⎕CT←0 ⋄ x←(⍳2)'ab' ⋄ f←≢∘⊃\n)box on\n)save ws\n)save ws\n)save a.apl\n)load ws";
    fs::write(folder.path().join("a.apl"), script).unwrap();
    let report = apl().current_dir(&folder).arg("a.apl").run().failure(1);
    assert!(
        report.contains("a.apl is no image") && report.contains("ws is an image"),
        "{report}"
    );
    assert_eq!(
        fs::read_to_string(folder.path().join("a.apl")).unwrap(),
        script
    );

    let resumed = vm()
        .arg(folder.path().join("ws"))
        .run_with("x\n(f x),1=1+1E¯15");
    assert_eq!(resumed.success(), "┌───┬──┐\n│0 1│ab│\n└───┴──┘\n2 0\n");

    let mut confined = vm();
    confined
        .arg("--sandbox")
        .arg(image("apl-prompt.fs"))
        .current_dir(&folder);
    for line in [")save new", ")load a.apl"] {
        confined.run_with(line).refused("FILE ACCESS ERROR");
    }
}

#[test]
fn display_frames_show_axes_and_types() {
    for (value, frame) in [
        ("2 2⍴⍳4", "┌→──┐ ↓1 2│ │3 4│ └~──┘"),
        ("2 1 1⍴'ab'", "┌┌→┐ ↓↓a│ ││ │ ││b│ └└─┘"),
        ("0 1⍴0", "┌→┐ ⌽0│ └~┘"),
        ("''", "┌⊖┐ │ │ └─┘"),
        ("1 'a'", "┌→──┐ │1 a│ └+──┘"),
        ("⊂,1", "┌─────┐ │ ┌→┐ │ │ │1│ │ │ └~┘ │ └∊────┘"),
        ("'a' ⍬", "┌→──────┐ │   ┌⊖┐ │ │ a │0│ │ │ - └~┘ │ └∊──────┘"),
    ] {
        let shown = apl().run_with(format!("]display {value}\n1 2")).success();
        assert_eq!(shown.replace('\n', " "), format!("{frame} 1 2 "));
    }
}
