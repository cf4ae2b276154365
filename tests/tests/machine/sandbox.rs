//! `--sandbox` denies files and the environment, apart from the sources on the command line.

use glider_tests::{Outcome, Run, image, vm};
use std::fs;
use tempfile::TempDir;

const FILES: [(&str, &str); 2] = [("named.fs", ".( named)"), ("other.fs", ".( other)")];

/// Runs the sandboxed VM among [`FILES`], and checks that they stay as they were.
fn sandboxed(source: &str, args: &[&str]) -> Outcome {
    let folder = TempDir::new().unwrap();
    for (name, text) in FILES {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let mut vm = vm();
    vm.current_dir(&folder)
        .env("GREETING", "hello")
        .arg("--sandbox");
    let outcome = vm.arg(image(source)).args(args).run();
    assert_eq!(
        fs::read_dir(&folder).unwrap().count(),
        FILES.len(),
        "{args:?}"
    );
    for (name, text) in FILES {
        assert_eq!(fs::read_to_string(folder.path().join(name)).unwrap(), text);
    }
    outcome
}

#[test]
fn a_source_on_the_command_line_runs() {
    assert_eq!(sandboxed("", &["named.fs", "-e", "bye"]).success(), "named");
}

#[test]
fn files_and_the_environment_are_denied() {
    for code in [
        "include other.fs",
        "require ./other.fs",
        r#"s" other.fs" slurp-file"#,
        r#"s" other.fs" r/o open-file throw"#,
        r#"s" named.fs" r/w open-file throw"#,
        r#"s" new.fs" w/o create-file throw"#,
        r#"s" other.fs" file-status throw"#,
        r#"s" other.fs" delete-file throw"#,
        r#"s" named.fs" s" new.fs" rename-file throw"#,
        r#"s" ." open-dir throw"#,
        r#"s" GREETING" getenv type"#,
        r#"s" touch new.fs" system"#,
        r#"s" new" 511 =mkdir throw"#,
        r#"s" ." set-dir throw"#,
        "pad 99 get-dir type",
        r#"s" x" s" new.fs" replace-file throw"#,
        "savesystem new.img",
        "1 block drop update flush",
    ] {
        let outcome = sandboxed("", &["named.fs", "-e", code]);
        assert_eq!(outcome.stdout, "named", "{code}");
        outcome.refused("sandbox");
    }
}

#[test]
fn life_runs_but_cannot_write_a_file() {
    let soup = ["--soup", "1", "--size", "8x8", "--format", "population"];
    let free = vm().arg(image("apl-life.fs")).args(soup).run().success();
    assert_eq!(sandboxed("apl-life.fs", &soup).success(), free);
    sandboxed("apl-life.fs", &[&soup[..], &["-o", "out.txt"]].concat()).refused("sandbox");
}
