//! Forth as a user meets it: source files in any form, error reports, and images saved from inside.

use glider_tests::{Outcome, Run, forth, image, vm};
use std::{fs, path::Path};

fn run_in(folder: &Path, image: &Path, arguments: &[&str]) -> Outcome {
    vm().current_dir(folder).arg(image).args(arguments).run()
}

/// Runs the first of these files.
fn run_files(files: &[(&str, &[u8])]) -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
    run_in(folder.path(), &image(""), &[files[0].0, "-e", "bye"])
}

fn run_source(bytes: impl AsRef<[u8]>) -> Outcome {
    run_files(&[("main.fs", bytes.as_ref())])
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn a_source_means_the_same_however_it_was_saved() {
    let text = "#! /usr/bin/env gforth\n: Größe ( a\n comment ) 3 ; \\ 4 .\ngrößE . .\" ⍵\"\n";
    let marked = format!("\u{feff}{text}");
    let forms: [(_, Vec<u8>); _] = [
        ("plain", text.into()),
        ("a byte-order mark", marked.clone().into()),
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16 without a mark", utf16(text, u16::to_le_bytes)),
        ("CR LF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("tabs", text.replace(' ', "\t").into()),
        ("no final newline", text.trim_end().into()),
        (
            "a long line",
            text.replace(" 3", &(" ".repeat(1 << 20) + "3")).into(),
        ),
        (
            "Latin-1",
            [b"\\ Gr\xf6\xdfe\n( \xe9 ) ", text.as_bytes()].concat(),
        ),
    ];
    for (form, bytes) in forms {
        assert_eq!(run_source(bytes).success(), "3 ⍵", "{form}");
    }
}

#[test]
fn a_file_includes_its_neighbours_once_by_any_path() {
    let outcome = run_files(&[
        (
            "main.fs",
            b"require lib/a.fs  require ./lib/../lib/b.fs  3 .",
        ),
        ("lib/a.fs", b"require b.fs  2 ."),
        ("lib/b.fs", b"1 ."),
        ("b.fs", b"0 ."),
    ]);
    assert_eq!(outcome.success(), "1 2 3 ");
}

#[test]
fn interpreted_loops_span_lines() {
    let source = "3 0 [do]\n  [i] .\n  0 0 [?do]\n 9 .\n [loop]\n[loop]\n";
    assert_eq!(run_source(source).success(), "0 1 2 ");
}

#[test]
fn many_definitions_are_all_found() {
    let mut source: String = (0..200_000).map(|n| format!(": w{n} {n} ;\n")).collect();
    source += "w0 . w99999 . W199999 .";
    assert_eq!(run_source(source).success(), "0 99999 199999 ");
}

#[test]
fn an_error_gives_its_cause_its_place_and_the_running_words() {
    let report = run_source(": größe 0 @ ;\n: outer größe ;\n( é ) outer 1 .").failure(1);
    let expected = "main.fs:3:7: error: invalid memory address\n  ( é ) outer 1 .\n        ^^^^^\n";
    assert_eq!(report, format!("{expected}  in größe\n  in outer\n"));
}

#[test]
fn an_unknown_word_gets_a_suggestion() {
    run_source(": colour ; colur").refused("did you mean colour?");
    run_source("dupp").refused("did you mean dup?");
}

#[test]
fn faults_of_structure_are_errors() {
    for source in [
        ": x if ;",
        ": x then ;",
        ": x begin loop ;",
        ": x leave ;",
        "[loop]",
    ] {
        run_source(source).refused("control structure mismatch");
    }
    run_source("1 if").refused("compile-only word: if");
    run_source(": open 1\n2").refused("ends inside a definition: open");
    run_source("1 ( open\n2").refused("never closed");
    run_source("0 [if]\n2").refused("[if] without [then]");
}

#[test]
fn a_report_holds_no_control_codes() {
    let report = run_source("( \x1b[2J ) no\u{9b}such").failure(1);
    assert!(
        !report.replace('\n', "").contains(char::is_control),
        "{report:?}"
    );
}

#[test]
fn the_prompt_carries_on_and_a_failed_definition_leaves_nothing() {
    let input = "variable before  here before !\n: x s\" text\" nosuch ;\nhere before @ = . [defined] x .\n";
    let outcome = vm().arg(image("")).run_with(input);
    assert_eq!(outcome.stdout, "-1 0 ");
    outcome.refused("undefined word: nosuch");
}

#[test]
fn a_saved_system_keeps_its_words_and_its_heap() {
    let folder = tempfile::tempdir().unwrap();
    let run = |image: &Path, code| run_in(folder.path(), image, &["-e", code]).success();
    let first = "variable v  5 v !  defer d  :noname 7 ; is d  8 allocate throw value b  9 b !
                 3 1 block c! update flush  savesystem one.img  6 v !  savesystem two.img  1 .";
    assert_eq!(run(&image(""), first), "1 ");
    let check = "v ? d . b ? b free . 1 block c@ . require random.fs 1 random .";
    assert_eq!(run(Path::new("one.img"), check), "5 7 9 0 3 0 ");
    assert_eq!(run(Path::new("two.img"), check), "6 7 9 0 3 0 ");
}

#[test]
fn a_failed_save_is_a_throw() {
    let caught = forth(r#": save s" savesystem /no/such/x.img" evaluate ;  ' save catch 0< ."#);
    assert_eq!(caught.success(), "-1 ");
    forth("savesystem /no/such/x.img").refused("/no/such/x.img");
}

#[test]
fn updated_blocks_are_written_at_the_end() {
    let folder = tempfile::tempdir().unwrap();
    let run = |code| run_in(folder.path(), &image(""), &["-e", code]).success();
    run("1 1 block c! update bye");
    run("2 2 block c! update");
    assert_eq!(run("1 block c@ . 2 block c@ ."), "1 2 ");
}
