//! The command line.

use crate::{life, output};
use glider_tests::{Run, golden};
use std::fmt::Write;

#[test]
fn wrong_usage_is_explained() {
    let mut messages = String::new();
    for arguments in [
        "-g 4",
        "glider acorn",
        "glider --soup 1",
        "glider --colour",
        "glider -g",
        "glider -g -1",
        "glider -g 1.5e3",
        "glider -g 2e18",
        "glider -g 2^64",
        "glider --every 2",
        "glider --board tiles",
        "glider --board tree --size 9x9",
        "glider --simd neon",
        "glider --size 80",
        "glider --size 0x5",
        "glider --size 99999x99999",
        "glider --size 5x5 --rule B3/S23:T6,6",
        "glider --format pdf",
        "glider --frames=yes",
        "glider --scale 0",
        "glider -o a.pdf",
        "glider -o a.rle --format cells",
        "glider -o a.png --frames",
        "glider -o a.gif --speed 51",
        "glider --rule Life --step {⍵}",
        "glider --watch",
    ] {
        writeln!(
            messages,
            "{arguments}\n{}",
            life(arguments).run().failure(2)
        )
        .unwrap();
    }
    golden("tests/golden/life/usage.txt", &messages);
}

#[test]
fn a_value_may_be_attached_and_options_may_come_first() {
    let plain = output("glider --size 6x7 -g 5");
    assert_eq!(output("-g5 --size=6X7 -o - glider"), plain);
    assert_eq!(output("--generations=5 --size 6x7 -- glider"), plain);
}

#[test]
fn a_count_may_be_a_power() {
    for (count, digits) in [
        ("1e9", "1000000000"),
        ("25E2", "2500"),
        ("2^30", "1073741824"),
    ] {
        let flight = |count| output(&format!("glider --format life106 -g {count}"));
        assert_eq!(flight(count), flight(digits));
    }
}

#[test]
fn the_examples_in_the_help_run() {
    let folder = tempfile::tempdir().unwrap();
    let help = output("--help");
    let (_, examples) = help.split_once("Examples:\n").unwrap();
    for example in examples.lines().filter(|line| !line.contains("--watch")) {
        let arguments = example.replace("glider-vm life.img", "").replace('\'', "");
        life(&arguments).current_dir(&folder).run().success();
    }
}

#[test]
fn statistics_go_to_stderr() {
    let run = life("glider -g 8 --stats").run();
    assert_eq!(run.stdout, output("glider"));
    assert!(
        run.stderr
            .starts_with("Generations: 8\nTime in generations: "),
        "{run:?}"
    );
}
