//! Runs each fuzz target on inputs from fixed seeds. `FUZZ_ROUNDS` sets how many.

#[path = "../fuzz/src/targets/mod.rs"]
mod targets;

use glider_tests::Run;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::Command;
use targets::Target;

const REPORTED: usize = 10;

fn fuzz(target: &Target, rounds: u64) {
    let rounds = std::env::var("FUZZ_ROUNDS").map_or(rounds, |text| text.parse().unwrap());
    for sample in target.samples.iter() {
        let text = String::from_utf8_lossy(sample);
        assert!((target.check)(sample), "a sample is refused: {text}");
    }
    let (mut accepted, mut failures) = (0, Vec::new());
    for seed in 0..rounds {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut input = target.sample(&mut random);
        for _ in 0..=seed % 6 {
            target.mutate(&mut random, &mut input);
        }
        match catch_unwind(AssertUnwindSafe(|| (target.check)(&input))) {
            Ok(is_accepted) => accepted += u64::from(is_accepted),
            Err(_) => failures.push(String::from_utf8_lossy(&input).into_owned()),
        }
        if failures.len() == REPORTED {
            break;
        }
    }
    assert!(failures.is_empty(), "mishandled: {failures:#?}");
    // Inputs that are all refused, or all fine, would show little.
    assert!(
        (rounds / 100..rounds).contains(&accepted),
        "{accepted} of {rounds} accepted"
    );
}

#[test]
fn images() {
    fuzz(&targets::IMAGE, 5000);
}

#[test]
fn kernel_text() {
    fuzz(&targets::KERNEL, 5000);
}

#[test]
fn bytecode_in_both_tiers() {
    fuzz(&targets::BYTECODE, 3000);
}

#[test]
fn forth_text() {
    fuzz(&targets::FORTH, 1000);
}

#[test]
fn apl_text() {
    fuzz(&targets::APL, 1000);
}

#[test]
fn patterns() {
    fuzz(&targets::PATTERN, 1000);
}

#[test]
fn apl_data() {
    fuzz(&targets::APL_DATA, 300);
}

/// The target takes the standard streams, so it runs in a process where no other test does.
#[test]
fn line_editor() {
    const ALONE: &str = "FUZZ_ALONE";
    if std::env::var_os(ALONE).is_some() {
        return fuzz(&targets::EDITOR, 300);
    }
    let mut alone = Command::new(std::env::current_exe().unwrap());
    alone
        .args(["--exact", "line_editor"])
        .env(ALONE, "")
        .env("TERM", "xterm");
    assert!(alone.run().success().contains("1 passed"));
}
