//! Images, a session and patterns as release 2 wrote them. They are never written again.

use glider_tests::{Run, Tier, image, root, vm};
use std::{fs, path::PathBuf};

fn kept(name: &str) -> PathBuf {
    root().join("tests/release-2").join(name)
}

#[track_caller]
fn prints(image: &str, args: &str, input: &str, expected: &str) {
    for tier in Tier::ALL {
        let mut vm = tier.vm();
        vm.arg(kept(image)).args(args.split_whitespace());
        assert_eq!(vm.run_with(input).success(), expected, "{tier:?} {args}");
    }
}

#[test]
fn forth_compiles_and_loads_the_carried_library() {
    let program = "require mini-oof.fs  : cube  dup dup * * ;  3 cube .  2e fsqrt f.";
    prints("forth.img", "", program, "27 1.4142135623731 ");
}

#[test]
fn life_runs_on_every_kind_of_board() {
    for (args, population) in [
        ("r-pentomino -g 1103", "116\n"),
        ("r-pentomino -g 1103 --board dense", "116\n"),
        ("gosper-gun -g 1e12 --board tree", "166666666713\n"),
        ("glider -g 1000 --size 20x30", "5\n"),
        ("glider -g 1000 --rule B3/S23:K20*,30", "5\n"),
    ] {
        let args = format!("{args} --format population");
        prints("life.img", &args, "", population);
    }
}

#[test]
fn apl_translates_and_runs_new_lines() {
    let lines = "+/⍳100\n{+/,⍵}⌺3 3⊢2 2⍴1\n¯4*0.5\n+/,{⍵≠1⌽⍵}⍣9⊢64 64⍴65↑1\n";
    prints("apl.img", "", lines, "5050\n4 4\n4 4\n0J2\n256\n");
}

/// `session.apl` is what was typed before `)save`.
#[test]
fn a_saved_session_has_its_arrays_and_functions() {
    for (line, shown) in [
        ("+/ints", "6 22 38"),
        ("floats", "1 0.5 0.333333 0.25"),
        ("text", "größe ⍵"),
        ("waves", "1 0J1 ¯1 0J¯1"),
        ("nested≡(1 2)('ab' (2 2⍴⍳4))⍬", "1"),
        ("(+/long),(+/tail),+/changed", "499500 499455 499494"),
        ("later≡¯10⌽¯10⊖board", "1"),
        ("(life⍣40⊢later)≡¯20⌽¯20⊖board", "1"),
        ("(+/,lazy),+/,layers", "8 13"),
        ("mean 1 2 3 4", "2.5"),
        ("⌽twice 'ab'", "ab"),
        ("sums ⍳5", "0 1 3 6 10"),
        ("before,factorial 6", "24 720"),
    ] {
        prints("session.img", "", line, &format!("{shown}\n"));
    }
}

#[test]
fn saved_patterns_open_with_their_cells_rule_and_generation() {
    let mut opened = 0;
    for file in fs::read_dir(kept("patterns")).unwrap() {
        let path = file.unwrap().path();
        let [then, now] = [kept("life.img"), image("apl-life.fs")].map(|program| {
            let options = ["-g", "5", "--format", "rle"];
            vm().arg(program).arg(&path).args(options).run().success()
        });
        assert_eq!(now, then, "{path:?}");
        opened += 1;
    }
    assert_eq!(opened, 12);
}
