//! The two programs' command lines: help, exit statuses, pipes, Ctrl-C and the search for sources.

use glider_tests::{Run, asm, image, shell, vm};
use std::fs;
use std::io::Read;
use std::process::Stdio;
use tempfile::TempDir;

/// A folder with these files, each a path and its text.
fn folder_with(files: &[(&str, &str)]) -> TempDir {
    let folder = TempDir::new().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

#[test]
fn both_programs_have_a_version_and_help_with_examples() {
    for name in ["glider-asm", "glider-vm"] {
        let version = shell(&format!("{name} --version")).run().success();
        assert_eq!(version, format!("{name} {}\n", env!("CARGO_PKG_VERSION")));
        let help = shell(&format!("{name} --help")).run().success();
        assert!(help.contains(&format!("Examples:\n  {name} ")), "{help}");
    }
}

#[test]
fn both_programs_print_completions() {
    for kind in ["bash", "fish", "zsh"] {
        assert!(
            asm()
                .args(["completions", kind])
                .run()
                .success()
                .contains("inspect")
        );
        assert!(
            vm().args(["--completions", kind])
                .run()
                .success()
                .contains("max-steps")
        );
    }
}

#[test]
fn wrong_usage_has_status_2() {
    for line in [
        "glider-asm",
        "glider-asm build",
        "glider-asm compile a.fs",
        "glider-vm",
        "glider-vm --sandbox",
        "glider-vm --fast a.img",
        "glider-vm --max-memory lots a.img",
        "glider-vm --max-steps -1 a.img",
    ] {
        let outcome = shell(line).run();
        assert_eq!(outcome.stdout, "", "{line}");
        assert!(outcome.failure(2).contains("--help"), "{line}");
    }
}

#[test]
fn an_entry_word_gets_every_argument_as_it_is() {
    let echo = ": main  argc @ 1 ?do  i arg dup . type cr  loop  3 (bye) ;";
    let folder = folder_with(&[("echo.fs", echo)]);
    for start in [
        "glider-asm build echo.fs --entry main -o a.img && glider-vm a.img",
        "glider-asm run echo.fs --entry main --",
    ] {
        let line = format!("{start} -- --sandbox -h '' 'a b' \"$(printf '\\377')\"");
        let outcome = shell(&line).current_dir(&folder).run();
        assert_eq!(
            outcome.stdout,
            "2 --\n9 --sandbox\n2 -h\n0 \n3 a b\n1 \u{fffd}\n"
        );
        assert_eq!(outcome.status, Some(3));
    }
}

#[test]
fn run_ends_with_a_source_that_says_bye() {
    let folder = folder_with(&[("a.fs", "42 . bye")]);
    assert_eq!(
        asm()
            .current_dir(&folder)
            .args(["run", "a.fs"])
            .run()
            .success(),
        "42 "
    );
}

#[test]
fn a_source_is_sought_beside_its_includer_then_here_then_in_each_folder_then_in_the_library() {
    let places = ["app", ".", "one", "two"];
    for (index, first) in places.iter().enumerate() {
        let folder = folder_with(&[("app/main.fs", "require apl-life.fs  bye")]);
        for (n, place) in places.iter().enumerate() {
            let place_path = folder.path().join(place);
            fs::create_dir_all(&place_path).unwrap();
            if n >= index {
                fs::write(place_path.join("apl-life.fs"), format!(".( {place})")).unwrap();
            }
        }
        let line = "glider-asm run app/main.fs -I one -I two";
        assert_eq!(shell(line).current_dir(&folder).run().success(), *first);
    }
}

#[test]
fn a_closed_pipe_ends_either_program_quietly() {
    let (mut endless, mut listing) = (vm(), asm());
    endless
        .arg(image(""))
        .args(["-e", ": x  begin 1 . again ; x"]);
    listing.arg("dis").arg(image(""));
    for mut command in [endless, listing] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        assert_eq!(command.stdout(writer).run().failure(0), "");
    }
}

#[test]
fn a_full_disk_is_an_error_in_either_program() {
    let (mut short, mut listing) = (vm(), asm());
    short.arg(image("")).args(["-e", "1 . bye"]);
    listing.arg("dis").arg(image(""));
    for mut command in [short, listing] {
        let full = fs::File::create("/dev/full").unwrap();
        command
            .stdout(full)
            .run()
            .refused("No space left on device");
    }
}

#[test]
fn ctrl_c_is_an_exception_in_a_loop_and_in_a_wait_for_input() {
    for endless in ["begin again", "pad 80 stdin read-line"] {
        let code = format!(": x  1 . stdout flush-file throw  {endless} ;  ' x catch . bye");
        let (reader, _silent_writer) = std::io::pipe().unwrap();
        let mut command = vm();
        command
            .arg(image(""))
            .args(["-e", &code])
            .stdin(reader)
            .stdout(Stdio::piped());
        let mut child = command.spawn().unwrap();
        child
            .stdout
            .as_mut()
            .unwrap()
            .read_exact(&mut [0; 2])
            .unwrap();
        shell(&format!("kill -INT {}", child.id())).run().success();
        assert_eq!(child.wait_with_output().unwrap().stdout, b"-28 ");
    }
}
