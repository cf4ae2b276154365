//! Other people's Forth: the article, the public test suite, and programs written for gforth.
//!
//! The `github` tests need checkouts: `FORTH_TEST_SUITE` names that of
//! gerryjackson/forth2012-test-suite, and `FORTH_PROGRAMS` the folder that holds those in
//! `../shared/forth/programs.tsv`, each under its repository's name.

use glider_tests::{Run, Tier, image, shared, vm};
use std::{
    env, fs,
    path::{Path, PathBuf},
    process::Command,
};

const DEBIAN_FILES: &str = "/usr/share/gforth/0.7.3";

fn glider() -> Command {
    let mut command = vm();
    command.arg(image(""));
    command
}

fn folder_named_by(variable: &str) -> PathBuf {
    env::var_os(variable)
        .unwrap_or_else(|| panic!("{variable} is not set"))
        .into()
}

/// A copy that tests may write in.
fn copy_of(folder: &Path) -> tempfile::TempDir {
    let copy = tempfile::tempdir().unwrap();
    let mut cp = Command::new("cp");
    cp.args(["-R", "--no-preserve=mode"]).arg(folder.join("."));
    cp.arg(copy.path()).run().success();
    copy
}

/// The words of each line, with `#` for those that `varies` picks by their index.
fn masked(text: &str, varies: impl Fn(&[&str], usize) -> bool) -> Vec<String> {
    let mask_line = |line: &str| {
        let words: Vec<_> = line.split(' ').filter(|word| !word.is_empty()).collect();
        let mask = |index| {
            if varies(&words, index) {
                "#"
            } else {
                words[index]
            }
        };
        (0..words.len()).map(mask).collect::<Vec<_>>().join(" ")
    };
    text.lines().map(mask_line).collect()
}

fn is_address(words: &[&str], index: usize) -> bool {
    words[index]
        .parse()
        .is_ok_and(|n: i64| (1 << 24..1 << 48).contains(&n))
}

/// A time, a rate or a size, known by its unit or by its decimal point.
fn is_measurement(words: &[&str], index: usize) -> bool {
    let units = ["ms", "Hz", "nps", "seconds", "total bytes"];
    let rest = words[index + 1..].join(" ");
    let word = words[index];
    units.iter().any(|unit| rest.starts_with(unit))
        || word.contains('.') && word.parse::<f64>().is_ok()
}

#[test]
#[ignore = "needs ../shared and gforth"]
fn the_article_prints_what_gforth_prints() {
    // Fix the clock, the free space and the contents of unused memory, and leave out `see`.
    let level = ": utime 1. ;  : unused 0 ;  : allot here over allot swap erase ;
                 : see parse-name 2drop ;  : xt-see drop ;";
    for name in ["program.fs", "examples.fs"] {
        let source = shared().join("original").join(name);
        let output = |mut system: Command| {
            let outcome = system
                .args(["-e", level])
                .arg(&source)
                .args(["-e", "bye"])
                .run();
            masked(&outcome.success(), is_address)
        };
        let expected = output(Command::new("gforth"));
        for tier in Tier::ALL {
            let mut glider = tier.vm();
            glider.arg(image(""));
            assert_eq!(output(glider), expected, "{name} on {tier:?}");
        }
        let unmodified = glider().arg(&source).run().success();
        assert!(unmodified.contains("The glider after 4 steps:"), "{name}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn every_listed_word_of_gforth_exists() {
    let words = fs::read_to_string(shared().join("forth/gforth-words.txt")).unwrap();
    let ask = |word| format!("[undefined] {word} [if] parse-name {word} type space [then]\n");
    let questions: String = words.split_whitespace().map(ask).collect();
    assert_eq!(glider().run_with(&questions).success(), "");
}

/// Splits at blanks outside double quotes.
fn split_arguments(line: &str) -> Vec<&str> {
    let parts = line.split('"').enumerate();
    parts
        .flat_map(|(index, part)| match index % 2 {
            0 => part.split_whitespace().collect(),
            _ => vec![part],
        })
        .collect()
}

/// Runs on both systems each listed program that `checkout` has a folder for.
fn compare_programs(checkout: impl Fn(&str) -> Option<PathBuf>) {
    let list = fs::read_to_string(shared().join("forth/programs.tsv")).unwrap();
    let mut compared = 0;
    for line in list.lines() {
        let [repository, folder, arguments] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("three columns in {line:?}");
        };
        let Some(checkout) = checkout(repository) else {
            continue;
        };
        let copy = copy_of(&checkout);
        let output = |mut system: Command, arguments| {
            system.current_dir(copy.path().join(folder));
            masked(
                &system.args(split_arguments(arguments)).run().success(),
                is_measurement,
            )
        };
        let expected = output(Command::new("gforth-fast"), arguments);
        assert_eq!(
            output(glider(), arguments.trim_start_matches("-m 16M")),
            expected,
            "{line}"
        );
        compared += 1;
    }
    assert_ne!(compared, 0);
}

#[test]
#[ignore = "needs ../shared and gforth"]
fn debians_programs_and_tests_give_gforths_results() {
    compare_programs(|source| source.starts_with("debian:").then(|| DEBIAN_FILES.into()));
}

#[test]
#[ignore = "needs gforth"]
fn debians_tests_of_the_dialect_pass() {
    let tests = [
        "test/ttester.fs",
        "test/coremore.fs",
        "test/gforth.fs",
        "-e",
        "bye",
    ];
    let output = |mut system: Command| system.current_dir(DEBIAN_FILES).args(tests).run().success();
    assert_eq!(output(glider()), output(Command::new("gforth")));
}

#[test]
#[ignore = "needs ../shared, gforth and FORTH_PROGRAMS"]
fn github_programs_give_gforths_results() {
    let checkouts = folder_named_by("FORTH_PROGRAMS");
    compare_programs(|source| source.split_once('/').map(|(_, name)| checkouts.join(name)));
}

fn run_suite(tier: Tier, folder: &str, file: &str) -> String {
    let copy = copy_of(&folder_named_by("FORTH_TEST_SUITE"));
    let mut glider = tier.vm();
    glider.current_dir(copy.path().join(folder)).arg(image(""));
    let output = glider
        .args([file, "-e", "bye"])
        .run_with("a line for accept\n")
        .success();
    for complaint in ["INCORRECT", "WRONG NUMBER"] {
        assert!(!output.contains(complaint), "{tier:?}: {output}");
    }
    output
}

#[test]
#[ignore = "needs FORTH_TEST_SUITE"]
fn github_suite_has_no_errors_in_any_word_set() {
    for tier in Tier::ALL {
        let output = run_suite(tier, "src", "runtests.fth");
        let (_, report) = output.split_once("Error Report").expect("a report");
        let clean_rows = report.lines().filter(|row| row.ends_with("  0"));
        assert_eq!(
            clean_rows.count(),
            12 + 1,
            "twelve word sets and the total: {report}"
        );
    }
}

#[test]
#[ignore = "needs FORTH_TEST_SUITE"]
fn github_suite_passes_its_float_tests() {
    for tier in Tier::ALL {
        let output = run_suite(tier, "src/fp", "runfptests.fth");
        assert!(
            output.contains("No failures, defects nor flaws"),
            "{tier:?}: {output}"
        );
        assert!(output.contains("FP tests finished"), "{tier:?}: {output}");
    }
}
