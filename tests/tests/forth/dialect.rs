//! What of gforth's dialect needs more than one line: files, standard input and saved images.

use std::fs;
use std::process::Command;

use glider_tests::{Run, image, vm};
use tempfile::TempDir;

/// The plain image, in a fresh folder that has these files.
fn forth(files: &[(&str, &str)]) -> (Command, TempDir) {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let mut command = vm();
    command.current_dir(&folder).arg(image(""));
    (command, folder)
}

fn run_file(text: &str) -> String {
    let (mut command, _folder) = forth(&[("a.fs", text), ("b.4th", "7 .")]);
    command.args(["a.fs", "-e", "bye"]).run().success()
}

#[test]
fn a_literate_program_can_skip_to_the_end_of_its_file() {
    let skip =
        r#": prose  begin refill while  source s" code" str= until  source nip >in !  then ;"#;
    let text = format!("{skip}\nprose\nno Forth\ncode\n1 . prose\nthe last line");
    assert_eq!(run_file(&text), "1 ");
    assert_eq!(run_file("1 . \\\\\\ 2 .\n3 ."), "1 ");
}

#[test]
fn input_can_be_restored_after_the_end_of_the_file() {
    let text = ": peek  save-input refill . restore-input . ;  peek 5 .";
    assert_eq!(run_file(text), "0 0 5 ");
}

#[test]
fn a_source_may_lack_its_suffix() {
    assert_eq!(run_file("require b  require b.4th"), "7 ");
}

#[test]
fn accept_takes_a_whole_line_whatever_its_length() {
    let code = r#": t  6 0 do  pad 4 accept pad swap type ." |"  loop ;  t bye"#;
    let input = format!("abcd\nefgh{}\nijk\r\nlmno\r\n\npq", "x".repeat(128));
    let (mut command, _folder) = forth(&[]);
    let output = command.args(["-e", code]).run_with(input).success();
    assert_eq!(output, "abcd|efgh|ijk|lmno||pq|");
}

#[test]
fn a_line_may_end_anywhere_in_a_buffer() {
    let code = r#": t  s" f" r/o open-file throw { f }  0 0
        begin  pad 9 f read-line throw  while  + swap 1+ swap  repeat  drop . . ;  t bye"#;
    let (mut command, _folder) = forth(&[("f", &"ab\rcd\r\n".repeat(10_000))]);
    assert_eq!(command.args(["-e", code]).run().success(), "50000 10000 ");
}

#[test]
fn a_tilde_is_the_home_folder() {
    let (mut command, folder) = forth(&[("a.fs", "1 .")]);
    let code = r#"s" /" set-dir throw  include ~/a.fs  s" ~/a.fs" slurp-file type bye"#;
    command.env("HOME", folder.path()).args(["-e", code]);
    assert_eq!(command.run().success(), "1 1 .");
}

#[test]
fn a_saved_image_starts_by_its_hooks() {
    let (mut command, folder) = forth(&[]);
    let code = r#":noname  ." cold " next-arg type ;  is 'cold
        :noname  ." boot " script? . bye ;  is bootmessage  savesystem a.img bye"#;
    command.args(["-e", code]).run().success();
    let mut saved = vm();
    saved.arg(folder.path().join("a.img"));
    let output = saved.args(["x ", "-e", "script? ."]).run().success();
    assert_eq!(output, "cold x -1 boot 0 ");
}

#[test]
fn a_program_may_define_the_dialects_words_for_itself() {
    let (mut command, _folder) = forth(&[]);
    let outcome = command.args(["-e", ": third 3 ;  third . bye"]).run();
    assert_eq!((&*outcome.stdout, &*outcome.stderr), ("3 ", ""));
}

#[test]
fn closures_that_end_take_no_memory_for_good() {
    let code = ": a  [{: n :}l n ;] execute ;  : b  [{: n :}h n ;] dup execute swap free-closure ;
        : t  0  300000 0 do  i a + i b -  loop . ;  t bye";
    let mut command = vm();
    command.args(["--max-memory", "8M"]).arg(image(""));
    assert_eq!(command.args(["-e", code]).run().success(), "0 ");
}
