//! Drawing, watching, progress and Ctrl-C, on a real pseudo-terminal.

use crate::{life, output};
use glider_tests::{
    golden,
    pty::{Pty, Signal},
};
use std::{collections::BTreeSet, fs};

const HOME: &str = "\x1b[H";
const LEAVE_SCREEN: &str = "\x1b[?1049l";

fn drawn(arguments: &str, rows: u16, columns: u16) -> String {
    let (status, text) = Pty::spawn(life(arguments), rows, columns).wait();
    assert!(status.success(), "{text}");
    text.replace('\r', "")
}

#[test]
fn a_board_is_drawn_in_blocks() {
    let pictures = [
        drawn("glider", 24, 80),
        drawn("gosper-gun", 24, 40),
        drawn("pulsar", 8, 80),
    ];
    golden("tests/golden/life/blocks.txt", &pictures.join("\n"));
}

#[test]
fn a_large_board_is_fitted_to_the_window() {
    let picture = drawn("--soup 1 --size 1000x300", 24, 80);
    assert!(picture.lines().count() < 24);
    assert!(picture.lines().all(|line| line.chars().count() <= 80));
    assert!(picture.contains("scale 1:16"), "{picture}");
}

#[test]
fn states_are_drawn_in_colour() {
    let mut command = life("block --rule /2/3 -g 1");
    let (_, picture) =
        Pty::spawn(command.env("TERM", "xterm").env_remove("NO_COLOR"), 24, 80).wait();
    assert!(
        picture.contains("\x1b[38;5;") && picture.contains("\x1b[0m"),
        "{picture:?}"
    );
    let colours = picture
        .split("[38;5;")
        .skip(1)
        .flat_map(|rest| rest.split('m').next());
    assert_eq!(BTreeSet::from_iter(colours).len(), 2);
}

/// Presses `key` until it is seen to act, and returns the picture that it led to.
fn picture_after(pty: &mut Pty, key: &str, before: &str) -> String {
    pty.send(key);
    let mut pictures = (0..40).map(|_| picture(pty));
    pictures
        .find(|picture| picture != before)
        .expect("a change")
}

fn picture(pty: &mut Pty) -> String {
    pty.expect(HOME);
    pty.expect("paused").replace('\r', "") + "\n"
}

#[test]
fn the_keys_step_pan_and_zoom() {
    let mut pty = Pty::spawn(life("glider --size 8x6 -g 0 --watch"), 9, 50);
    let mut pictures = vec![picture(&mut pty)];
    for key in ["n", "\x1b[C", "\x1b[A", "o", "o", "i", "f"] {
        let next = picture_after(&mut pty, key, pictures.last().unwrap());
        pictures.push(next);
    }
    golden("tests/golden/life/watch.txt", &pictures.join("\n"));
}

#[test]
fn watching_runs_pauses_changes_speed_and_keeps_the_result() {
    let folder = tempfile::tempdir().unwrap();
    let mut command = life("gosper-gun --watch -g 30 --speed 100 -o gun.rle");
    let mut pty = Pty::spawn(command.current_dir(&folder), 24, 80);
    pty.expect(HOME);
    let animation = pty.expect("generation 30  population 41  paused");
    assert!(
        !animation.contains("\x1b[2J"),
        "clearing the screen flickers"
    );
    for (keys, shown) in [
        (" ", "100/s"),
        ("+", "200/s"),
        ("--", "50/s"),
        (" ", "paused"),
    ] {
        pty.send(keys);
        pty.expect(shown);
    }
    pty.expect("generation ");
    let generation = pty.expect(" ");
    pty.send("q");
    assert!(pty.wait().0.success());
    let expected = output(&format!("gosper-gun --format rle -g {generation}"));
    assert_eq!(
        fs::read_to_string(folder.path().join("gun.rle")).unwrap(),
        expected
    );
}

#[test]
fn watching_speeds_up_without_end_and_keeps_the_whole_pattern_in_sight() {
    let mut pty = Pty::spawn(life("gosper-gun --watch -g 1e12 --speed 1"), 24, 80);
    pty.expect("1/s");
    pty.send("+".repeat(45));
    pty.expect("generation 1000000000000  population 166666666713  scale 1:");
    // The gliders have flown 2.5e11 cells, and the window has 44 rows of dots.
    let scale: f64 = pty.expect(" ").trim().parse().unwrap();
    assert!((1.0..4.0).contains(&(44.0 * scale / 2.5e11)), "{scale}");
    pty.send("q");
    assert!(pty.wait().0.success());
}

#[test]
fn progress_and_ctrl_c_work_on_every_board() {
    for board in ["--board tree", "--board dense", "--size 64x64"] {
        let run = format!("--soup 1 --rule B34/S34 {board} --format population -g");
        let mut pty = Pty::spawn(life(&format!("{run} 1e15")), 24, 80);
        pty.expect(" of 1000000000000000");
        pty.send("\x03");
        let before = pty.expect("life: interrupted at generation ");
        let population = before
            .rsplit("\x1b[K")
            .next()
            .unwrap()
            .lines()
            .next()
            .unwrap();
        let (_, generation) = pty.wait();
        assert_eq!(
            population.trim(),
            output(&format!("{run} {generation}")).trim()
        );
    }
}

#[test]
fn the_terminal_is_restored_on_every_way_out() {
    let ways: [fn(&mut Pty); 4] = [
        |pty| pty.send("q"),
        |pty| pty.send("\x03"),
        |pty| pty.signal(Signal::TERM),
        |pty| pty.send("n"),
    ];
    for leave in ways {
        let mut pty = Pty::spawn(life("glider --watch -g 0 --step {,⍵}"), 24, 80);
        pty.expect("paused");
        assert!(pty.is_raw());
        leave(&mut pty);
        let (_, rest) = pty.wait();
        assert!(rest.contains(LEAVE_SCREEN) && !pty.is_raw(), "{rest:?}");
    }
}

#[test]
fn a_long_run_shows_progress_and_ctrl_c_writes_what_it_reached() {
    let folder = tempfile::tempdir().unwrap();
    let mut command = life("glider --size 6x6 -g 999999999999 -o reached.txt");
    let mut pty = Pty::spawn(command.current_dir(&folder), 24, 80);
    pty.expect(" of 999999999999");
    pty.send("\x03");
    pty.expect("interrupted at generation ");
    let (status, generation) = pty.wait();
    assert_eq!(status.code(), Some(1));
    let phase = generation.trim().parse::<u64>().unwrap() % 24;
    let reached = fs::read_to_string(folder.path().join("reached.txt")).unwrap();
    assert_eq!(reached, output(&format!("glider --size 6x6 -g {phase}")));
}
