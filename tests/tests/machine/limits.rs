//! The limits that a user sets, and those that the manual states.

use glider_tests::{Outcome, Run, Tier, image, root, vm};

const STEP_LIMIT: &str = "the step limit was reached";

/// Runs `code` with Life's words, under `options`, in each tier.
fn in_each_tier(options: &str, code: &str) -> [Outcome; 3] {
    Tier::ALL.map(|tier| {
        let mut vm = tier.vm();
        vm.args(options.split(' '))
            .arg("--no-entry")
            .arg(image("apl-life.fs"));
        vm.args(["-e", code, "-e", "bye"]).run()
    })
}

#[test]
fn every_kind_of_loop_meets_the_step_limit() {
    for endless in [
        ": x  begin again ; x",
        ": x  begin 1 while repeat ; x",
        ": x  0 0 do loop ; x",
        ": x  1 0 do 0 +loop ; x",
        ": x  rdrop recurse 1 ; x",
        "defer d  : x  rdrop d 1 ;  ' x is d  x",
        ": back  r@ ;  : x  back dup >r ; x",
        ": back  r@ ;  : x  back 0 catch drop dup >r ; x",
        "0 >in !",
    ] {
        for outcome in in_each_tier("--max-steps 1000000", endless) {
            outcome.refused(STEP_LIMIT);
        }
    }
}

#[test]
fn catch_cannot_take_the_step_limit() {
    let code = r#": x  begin again ;  : y  begin ['] x catch drop ." caught" again ; y"#;
    for outcome in in_each_tier("--max-steps 1000000", code) {
        assert_eq!(outcome.stdout, "");
        outcome.refused(STEP_LIMIT);
    }
}

#[test]
fn long_work_in_one_word_counts_as_many_steps() {
    for work in [
        "100000000 allocate throw 100000000 erase",
        "100000000 allocate throw dup 1+ 99999999 move",
        "100000000 ms",
        ": x  100000 0 do  0 catch drop  loop ; x",
        ": x  ←{ +/⍵×⍵×⍳⍵ } ;  50000000 x",
    ] {
        for outcome in in_each_tier("--max-steps 200000", work) {
            outcome.refused(STEP_LIMIT);
        }
    }
}

#[test]
fn a_program_within_the_step_limit_runs_to_its_end() {
    let code = ": x  0 1000000 0 do i + loop . ; x";
    for outcome in in_each_tier("--max-steps 1100000", code) {
        assert_eq!(outcome.success(), "499999500000 ");
    }
    for outcome in in_each_tier("--max-steps 999999", code) {
        outcome.refused(STEP_LIMIT);
    }
}

#[test]
fn heap_dictionary_and_code_together_stay_within_the_memory_limit() {
    let code = ": heap  0 begin 4096 allocate nip 0= while 4096 + repeat ;  unused . heap .";
    for outcome in in_each_tier("--max-memory 64M", code) {
        let text = outcome.success();
        let room: u64 = text
            .split_whitespace()
            .map(|n| n.parse::<u64>().unwrap())
            .sum();
        assert!((32 << 20..64 << 20).contains(&room), "{text}");
    }
}

#[test]
fn running_out_of_memory_is_an_exception() {
    for (greedy, code) in [
        ("100000000 allocate throw", -59),
        ("100000000 allot", -8),
        ("begin 0 , again", -8),
        (
            "begin s\" :noname 1 2 3 4 5 6 7 8 9 dup dup dup dup dup ; drop\" evaluate again",
            -8,
        ),
        ("begin 0 again", -3),
        ("recurse 1", -5),
    ] {
        let program = format!(": x  {greedy} ;  : y  ['] x catch . ; y");
        for outcome in in_each_tier("--max-memory 16M", &program) {
            assert_eq!(outcome.success(), format!("{code} "), "{greedy}");
        }
    }
    for outcome in in_each_tier("--max-memory 16M", ": x  ←{ ⍳⍵ } ;  100000000 x") {
        outcome.refused("out of memory");
    }
}

#[test]
fn the_texts_of_open_sources_count_against_the_memory_limit() {
    let folder = tempfile::TempDir::new().unwrap();
    let path = folder.path().join("a.fs");
    std::fs::write(&path, format!("include a.fs\n{}", " ".repeat(1 << 20))).unwrap();
    let outcome = vm().arg("--max-memory=16M").arg(image("")).arg(path).run();
    outcome.refused("out of memory");
}

#[test]
fn a_memory_limit_below_the_image_names_the_least_that_will_do() {
    let under = |limit: u64| {
        let mut vm = vm();
        vm.arg(format!("--max-memory={limit}"))
            .arg(image(""))
            .args(["-e", "1 . bye"])
            .run()
    };
    let message = under(1).failure(1);
    let least: u64 = message.rsplit(' ').nth(1).unwrap().parse().unwrap();
    assert_eq!(under(least).success(), "1 ");
    under(least - 1).refused("the memory limit is too low");
}

#[test]
fn an_array_that_holds_itself_is_endless_recursion_and_no_more() {
    let knot = "also arrays  : knot  1000 new-vector  1000 0 do  dup dup i item!  loop ;";
    for walk in [
        "knot knot match?",
        "knot wrap 1 find-items",
        "knot print",
        "knot 1 plus",
    ] {
        for outcome in in_each_tier("--max-memory 16M", &format!("{knot} {walk}")) {
            let message = outcome.failure(1);
            assert!(
                message.contains("stack overflow") || message.contains("out of memory"),
                "{message}"
            );
        }
    }
}

/// Each line names a program, its image, its options, and what it prints or that it ends.
#[test]
fn the_sample_programs_stay_within_their_limits() {
    let folder = root().join("tests/cases/limits");
    let cases = std::fs::read_to_string(folder.join("cases.tsv")).unwrap();
    for case in cases.lines() {
        let [file, system, options, promise] = case.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{case}");
        };
        let mut vm = vm();
        vm.args(options.split_whitespace());
        match system {
            "life" => vm.arg("--no-entry").arg(image("apl-life.fs")),
            "apl" => vm.arg(image("apl-prompt.fs")),
            _ => vm.arg(image("")),
        };
        let outcome = vm.arg(folder.join(file)).run();
        match promise.strip_prefix("prints ") {
            Some(text) => assert_eq!(outcome.success().trim(), text, "{case}"),
            None => assert!(matches!(outcome.status, Some(0..=2)), "{case}: {outcome:?}"),
        }
    }
}
