//! Each release's Forth words, host words, options and library files, from the lists in its folder.

use glider_tests::{Run, asm, image, root, shell};
use glider_vm::{Error, Image, Vm};
use std::fs;

fn list(release: u32, name: &str) -> String {
    let text = fs::read_to_string(root().join(format!("tests/release-{release}/{name}"))).unwrap();
    let lines = text.lines().skip_while(|line| line.starts_with('#'));
    lines.collect::<Vec<_>>().join("\n").trim().into()
}

/// The lists of all releases, one after the other.
fn lists(name: &str, separator: &str) -> String {
    [1, 2].map(|release| list(release, name)).join(separator)
}

fn boot(source: &str) -> Vm {
    let image = Image::load(image(source)).unwrap();
    Vm::builder().boot(image).unwrap()
}

#[test]
fn every_public_forth_word_is_still_there() {
    let mut found = 0;
    for section in lists("words.txt", "\n\n").split("\n\n") {
        let (heading, words) = section.split_once('\n').unwrap();
        let (source, selection) = heading.split_once('\t').unwrap();
        let mut vm = boot(source.trim_start_matches('-'));
        let finder = format!(
            "only forth also {selection}  context @  only forth definitions  constant wid \
             : has?  wid find-name-in ;"
        );
        vm.call_with_text("evaluate", finder.as_bytes()).unwrap();
        for word in words.split_whitespace() {
            vm.call_with_text("has?", word.as_bytes()).unwrap();
            assert_ne!(vm.pop().unwrap(), 0, "{word} is gone from {heading}");
            found += 1;
        }
    }
    assert!(found > 2600, "the list has only {found} words");
}

/// A VM that lacks a standard word binds it to one that throws -21, so being found is not enough.
#[test]
fn every_host_word_is_still_there() {
    const UNSUPPORTED: i64 = -21;
    let names = lists("host-words.txt", " ");
    let plain = Image::load(image("")).unwrap();
    let has_native_tier = cfg!(all(feature = "native", target_arch = "x86_64"));
    let is_offered = |&name: &&str| has_native_tier || name != "(wake-native)";
    for name in names.split_whitespace().filter(is_offered) {
        let confined = Vm::builder().sandbox(true).input(std::io::empty());
        let mut vm = confined.boot(&plain).unwrap();
        let import = format!("warnings off  import {name}");
        vm.call_with_text("evaluate", import.as_bytes()).unwrap();
        let outcome = vm.call(name);
        let is_gone = matches!(outcome, Err(Error::Throw { code, .. }) if code == UNSUPPORTED);
        assert!(!is_gone, "{name} is gone");
    }
    assert_eq!(names.split_whitespace().count(), 125 + 168);
}

#[test]
fn every_option_is_still_taken() {
    let folder = tempfile::tempdir().unwrap();
    for (name, source) in [
        ("forth.img", ""),
        ("life.img", "apl-life.fs"),
        ("apl.img", "apl-prompt.fs"),
    ] {
        fs::copy(image(source), folder.path().join(name)).unwrap();
    }
    for line in lists("options.txt", "\n").lines() {
        let outcome = shell(line).current_dir(&folder).run();
        assert_eq!(outcome.status, Some(0), "{line}\n{}", outcome.stderr);
    }
}

#[test]
fn every_library_file_still_loads() {
    for name in list(2, "library.txt").split_whitespace() {
        let outcome = asm().arg("run").run_with(format!("require {name}"));
        assert_eq!(outcome.status, Some(0), "{name}\n{}", outcome.stderr);
    }
}
