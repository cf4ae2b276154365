//! Rules, edges and the user's own step, against a plain cell-by-cell Life.

use crate::{grid_cells, life, output, plain::Rule};
use fastrand::Rng;
use glider_tests::Run;

#[test]
fn the_one_liner_is_life_at_every_width() {
    let mut rng = Rng::with_seed(1);
    for width in [
        1, 2, 3, 7, 63, 64, 65, 127, 128, 129, 255, 257, 511, 512, 513, 577, 1025,
    ] {
        for height in [1, 2, rng.i64(3..40)] {
            Rule::conway().check(rng.u32(..), Some((width, height)), rng.usize(1..5));
        }
    }
}

#[test]
fn any_rule_runs_on_a_torus_and_on_the_plane() {
    let mut rng = Rng::with_seed(2);
    let sparse = [
        ("", ""),
        ("2", ""),
        ("", "0"),
        ("3", "2"),
        ("12345678", "012345678"),
    ];
    let mut rules = Vec::from(sparse.map(|(b, s)| Rule(b.into(), s.into())));
    rules.extend((0..20).map(|_| Rule::random(&mut rng)));
    for rule in rules {
        rule.check(rng.u32(..), Some((rng.i64(3..140), rng.i64(3..20))), 3);
        rule.check(rng.u32(..), None, 30);
    }
}

#[test]
fn a_soup_is_half_full_and_depends_on_its_seed_alone() {
    let soup = output("--soup 7 --size 100x100");
    assert!((4800..5200).contains(&grid_cells(&soup).len()));
    assert_eq!(soup, output("--soup 7 --size 100x100"));
    assert_ne!(soup, output("--soup 8 --size 100x100"));
}

#[test]
fn every_spelling_of_a_rule_means_the_same() {
    for rule in [
        "B36/S23",
        "b63/s32",
        "S23/B36",
        "23/36",
        "B36S23",
        "B36_S23",
        "B36/23",
        "B36/S23/C2",
        "B36/S2-3",
        "HighLife",
    ] {
        let header = "x = 1, y = 1, rule = B36/S23\no!\n";
        let from_option = life(&format!("- --format rle --rule {rule}")).run_with("o!");
        assert_eq!(from_option.success(), header);
        for file in [
            format!("x = 1, y = 1, rule = {rule}\no!"),
            format!("#r {rule}\nx = 1, y = 1\no!"),
            format!("#Life 1.05\n#R {rule}\n*"),
        ] {
            assert_eq!(life("- --format rle").run_with(file).success(), header);
        }
    }
}

#[test]
fn other_automata_and_impossible_rules_are_refused_by_name() {
    for (rule, cause) in [
        ("B39/S23", "9 neighbours"),
        ("WireWorld", "\"WireWorld\" is another automaton"),
        ("Langtons-Ant", "rule tables are not"),
        ("23", "another automaton"),
        ("345/2/257", "2 to 256 states"),
        ("345/02/4", "B0"),
        ("B27/S34H", "more neighbours"),
        ("B2a/S013V", "all eight neighbours"),
        ("B1a/S12", "a letter that its count does not have"),
        ("MAPARYXfhZ", "86, 22 or 6 digits"),
        ("W31", "even number"),
        ("R501,C0,M1,S3..4,B3..3,NM", "range from 1 to 500"),
        ("R2,C0,M1,S3..4,B3..3,NX", "misspelt"),
        ("B3/S23:Q9,9", "should read like"),
        ("B3/S23:K9*,0", "cannot be infinite"),
        ("B3/S23:T9*,9", "Klein bottle"),
        ("B3/S23:S9,8", "sides must be equal"),
        ("B3/S23:T9+1,9+1", "shift only on one side"),
        ("B3/S23:P99999,99999", "too large"),
    ] {
        life("-")
            .run_with(format!("x = 1, y = 1, rule = {rule}\no!"))
            .refused(cause);
        let message = life(&format!("glider --rule {rule}")).run().failure(2);
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn a_torus_comes_from_the_file_unless_the_command_line_gives_one() {
    let file = "#CXRLE Pos=-2,-1\nx = 1, y = 1, rule = B36/S23:T4,2\no!";
    let rle = |options| {
        life(&format!("- --format rle {options}"))
            .run_with(file)
            .success()
    };
    assert_eq!(rle(""), "x = 4, y = 2, rule = B36/S23:T4,2\no!\n");
    let sizeless = life("-").run_with("x = 0, y = 0, rule = B3/S23:T4,2\n3o!");
    assert_eq!(sizeless.success(), "1 1 1 0 \n0 0 0 0 \n");
    assert_eq!(rle("--rule Life"), "x = 4, y = 2, rule = B3/S23:T4,2\no!\n");
    assert_eq!(
        rle("--size 3x3"),
        "x = 3, y = 3, rule = B36/S23:T3,3\n$bo!\n"
    );
}

#[test]
fn a_pattern_that_outgrows_the_largest_dense_board_is_stopped() {
    let run = life("- --rule B1/S -g 100 --board dense").run_with("o249998bo!");
    run.refused("the pattern has grown to 250048x49 by generation 24");
}

#[test]
fn life_105_can_restore_the_normal_rule() {
    let saved = life("- --format rle").run_with("#Life 1.05\n#R 23/36\n#N\n#P 0 0\n*");
    assert_eq!(saved.success(), "x = 1, y = 1, rule = B3/S23\no!\n");
}

#[test]
fn statistics_show_the_apl_of_a_rule() {
    let statistics = life("glider --rule HighLife --stats").run().stderr;
    assert!(statistics.contains("Step: {↑1 ⍵ (~⍵)∨.∧3 4 6=+/,¯1 0 1∘.⊖¯1 0 1∘.⌽⊂⍵}\n"));
}

#[test]
fn a_step_is_any_function_of_the_board() {
    assert_eq!(output("blinker --size 4x1 -g 1 --step {1⌽⍵}"), "1 1 0 1 \n");
    let mut own = life("r-pentomino -g 60 --step");
    own.arg("{↑1 ⍵∨.∧3 4=+/,¯1 0 1∘.⊖¯1 0 1∘.⌽⊂⍵}");
    assert_eq!(own.run().success(), output("r-pentomino -g 60"));
}

#[test]
fn a_step_that_gives_no_board_is_refused() {
    for (step, cause) in [
        ("{,⍵}", "shape"),
        ("{5}", "shape"),
        ("{⍵+1}", "only 0 and 1"),
        ("{~⍵}", "give --size"),
        ("{⍵+⍳2}", "RANK ERROR"),
    ] {
        life(&format!("glider -g 1 --step {step}"))
            .run()
            .refused(cause);
    }
    assert!(
        life("glider --step {⍵+")
            .run()
            .failure(2)
            .contains("SYNTAX ERROR")
    );
}
