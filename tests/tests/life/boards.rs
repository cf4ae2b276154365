//! The kinds of board: all follow the one step, on every instruction set, and in little memory.

use crate::{Cells, life, life106_cells, output, plain::Rule};
use fastrand::Rng;
use glider_tests::{Run, asm, image, root, vm};
use std::{fmt::Write, fs, process::Command};

const INSTRUCTION_SETS: [&str; 3] = ["portable", "avx2", "avx512"];

fn life106(cells: &Cells) -> String {
    cells
        .iter()
        .fold("#Life 1.06\n".into(), |mut text, (x, y)| {
            writeln!(text, "{x} {y}").unwrap();
            text
        })
}

/// A few clumps of cells, within `spread` of a place anywhere on the plane.
fn clumps(rng: &mut Rng, spread: i64) -> Cells {
    let far = 10i64.pow(rng.u32(0..18));
    let origin = (rng.i64(-far..far), rng.i64(-far..far));
    let mut cells = Cells::new();
    for _ in 0..rng.u8(1..4) {
        let (x, y) = (origin.0 + rng.i64(0..spread), origin.1 + rng.i64(0..spread));
        cells.extend((0..40).map(|_| (x + rng.i64(0..9), y + rng.i64(0..9))));
    }
    cells
}

/// The cells that a command reaches from `start`, and the board that it ends on.
fn reached(command: &mut Command, start: &Cells, generations: usize) -> (Cells, String) {
    command.args(["-", "--format", "life106", "--stats", "-g"]);
    let run = command
        .arg(generations.to_string())
        .run_with(life106(start));
    assert_eq!(run.status, Some(0), "{command:?}: {}", run.stderr);
    (life106_cells(&run.stdout), board_in(&run.stderr))
}

fn board_in(statistics: &str) -> String {
    let board = statistics
        .lines()
        .find_map(|line| line.strip_prefix("Board: "));
    board.unwrap().into()
}

#[test]
fn every_board_and_instruction_set_is_the_plain_life() {
    let mut rng = Rng::with_seed(3);
    for round in 0..12 {
        let (rule, generations) = match round % 3 {
            0 => (Rule::conway(), rng.usize(1..400)),
            _ => (Rule::random(&mut rng), rng.usize(1..45)),
        };
        let start = clumps(&mut rng, 100);
        let expected = (0..generations).fold(start.clone(), |cells, _| rule.step(&cells, None));
        for simd in INSTRUCTION_SETS {
            for board in ["tree", "dense"] {
                let options = format!("--rule {rule} --simd {simd} --board {board}");
                let (cells, used) = reached(&mut life(&options), &start, generations);
                assert!(
                    cells == expected && used == board,
                    "round {round}: {options}"
                );
            }
        }
    }
}

#[test]
fn a_kept_circuit_wraps_round_any_torus() {
    let mut rng = Rng::with_seed(4);
    let sizes = [
        (8, 8),
        (56, 2),
        (57, 9),
        (64, 64),
        (113, 1),
        (130, 7),
        (9, 300),
        (700, 3),
        (460, 270),
    ];
    for size in sizes {
        let (rule, generations) = (Rule::random(&mut rng), rng.usize(4..14));
        let soup = format!(
            "--soup 1 --size {}x{} --rule {rule} --format life106",
            size.0, size.1
        );
        let start = life106_cells(&output(&soup));
        let expected = (0..generations).fold(start, |cells, _| rule.step(&cells, Some(size)));
        for simd in INSTRUCTION_SETS {
            let options = format!("{soup} -g {generations} --simd {simd}");
            assert!(life106_cells(&output(&options)) == expected, "{options}");
        }
    }
}

#[test]
fn every_board_follows_an_edit_of_the_one_liner() {
    let folder = tempfile::tempdir().unwrap();
    let source = fs::read_to_string(root().join("stdlib/apl-life.fs")).unwrap();
    let edited = source.replace("←{ ↑1 ⍵∨.∧3 4=", "←{ ↑1 ⍵ ⍵∨.∧3 4 6=");
    assert_ne!(edited, source);
    fs::write(folder.path().join("edited.fs"), edited).unwrap();
    let mut build = asm();
    build.args(["build", "edited.fs", "-o", "edited.img"]);
    build.current_dir(&folder).run().success();
    let edited = |options: &str| {
        let mut command = vm();
        command.arg(folder.path().join("edited.img"));
        command.args(options.split_whitespace());
        command
    };

    let rule = Rule("3".into(), "235".into());
    let start = clumps(&mut Rng::with_seed(5), 40);
    let expected = (0..70).fold(start.clone(), |cells, _| rule.step(&cells, None));
    assert!(expected != reached(&mut life(""), &start, 70).0);
    for board in ["tree", "dense"] {
        let (cells, used) = reached(&mut edited(&format!("--board {board}")), &start, 70);
        assert!(cells == expected && used == board, "{board}");
    }
    let torus = "--soup 1 --size 40x30 --format life106";
    let start = life106_cells(&output(torus));
    let expected = (0..70).fold(start, |cells, _| rule.step(&cells, Some((40, 30))));
    assert!(life106_cells(&edited(&format!("{torus} -g 70")).run().success()) == expected);
}

fn stepped(step: &str, options: &str) -> Command {
    let mut command = life(options);
    command.args(["--step", step]);
    command
}

#[test]
fn a_step_that_is_a_local_circuit_gets_the_tree() {
    let start = clumps(&mut Rng::with_seed(6), 1 << 40);
    let expected = reached(&mut life(""), &start, 3000);
    for step in [
        "{h←⍵+(1⌽⍵)+¯1⌽⍵ ⋄ n←(h+(1⊖h)+¯1⊖h)-⍵ ⋄ (n=3)∨⍵∧n=2}",
        "{v←⍵+(1⊖⍵)+¯1⊖⍵ ⋄ n←v+(1⌽v)+¯1⌽v ⋄ (n=3)∨⍵∧n=4}",
        "{n←{+/,⍵}⌺3 3⊢⍵ ⋄ (n=3)∨⍵∧n=4}",
    ] {
        assert!(
            reached(&mut stepped(step, ""), &start, 3000) == expected,
            "{step}"
        );
    }
}

#[test]
fn a_circuit_may_reach_far() {
    let mut rng = Rng::with_seed(7);
    for reach in [2, 3, 7, 16, 17, 100] {
        let (dx, dy) = (rng.i64(-reach..=reach), -reach);
        let step = format!("{{⍵≠({dx}⌽⍵)∨{dy}⊖1⌽⍵}}").replace('-', "¯");
        let plain = |cells: Cells, _| {
            let moved = |(dx, dy)| cells.iter().map(move |(x, y)| (x - dx, y - dy));
            &cells ^ &moved((dx, 0)).chain(moved((1, dy))).collect()
        };
        let start = clumps(&mut rng, 20);
        let expected = (0..11).fold(start.clone(), plain);
        let (cells, board) = reached(&mut stepped(&step, ""), &start, 11);
        assert!(cells == expected, "{step}");
        assert_eq!(board, if reach <= 16 { "tree" } else { "dense" });
    }
}

#[test]
fn any_other_step_keeps_the_dense_board_and_may_not_reach_far() {
    let start = Cells::from([(0, 0), (1, 0), (5, 3)]);
    let moved: Cells = start.iter().map(|(x, y)| (x - 40, *y)).collect();
    for step in ["{2<+/,⍵:1⌽⍵ ⋄ ⍵}", "{⌽¯1⌽⌽⍵}", "{(?1)⌽⍵}"] {
        assert_eq!(
            reached(&mut stepped(step, ""), &start, 40),
            (moved.clone(), "dense".into())
        );
        stepped(step, "glider -g 1 --board tree")
            .run()
            .refused("local circuit");
    }
    for step in ["{⌽20⌽⌽⍵}", "{⌽67⌽⌽⍵}", "{⌽135⌽⌽⍵}", "{257⌽⍵}", "{670⊖⍵}"]
    {
        stepped(step, "glider -g 1")
            .run()
            .refused("reaches more than 16");
    }
}

#[test]
fn a_step_that_turns_or_pads_the_board_gets_the_tree() {
    let run = "acorn -g 3000 --format life106 --board tree";
    for sum in [
        "{⍉⍵+(1⊖⍵)+¯1⊖⍵}⍣2⊢⍵",
        "3+/3+⌿0,0,⍨0⍪⍵⍪0",
        "3+/3+⌿(-2+⍴⍵)↑(1+⍴⍵)↑⍵",
        "{⍉3+⌿(¯1↑⍵)⍪⍵⍪1↑⍵}⍣2⊢⍵",
    ] {
        let step = format!("{{s←{sum} ⋄ (3=s)∨⍵∧4=s}}");
        assert!(stepped(&step, run).run().success() == output(run), "{sum}");
    }
}

#[test]
fn populations_are_exact_beyond_a_cell() {
    // Under this rule one cell grows into a full square.
    let square = life("- --rule B12345678/S012345678 -g 1e15 --format population").run_with("o!");
    assert_eq!(
        square.success().trim(),
        (2 * 10u128.pow(15) + 1).pow(2).to_string()
    );
}

#[test]
fn a_pattern_may_not_leave_the_plane() {
    let glider = "#CXRLE Pos=1100000000000000000,0\nx = 3, y = 3\nbo$2bo$3o!";
    life("- -g 1e18")
        .run_with(glider)
        .refused("the pattern leaves the plane");
}

#[test]
fn the_board_follows_what_the_pattern_does() {
    let board = |options| {
        board_in(
            &life(&format!("{options} --format population --stats"))
                .run()
                .stderr,
        )
    };
    assert_eq!(board("gosper-gun -g 1e9"), "tree");
    assert_eq!(board("--soup 1 --rule B2/S -g 2500"), "dense");
}

fn cramped(megabytes: u32, options: &str) -> Command {
    let mut command = vm();
    command
        .arg(format!("--max-memory={megabytes}M"))
        .arg(image("apl-life.fs"));
    command.args(options.split_whitespace());
    command
}

#[test]
fn in_little_memory_the_tree_forgets_and_carries_on() {
    let run = "--soup 2 --rule B34/S34 -g 2500 --format population --board tree";
    assert_eq!(cramped(16, run).run().success(), output(run));
    let endless = cramped(12, "--soup 1 --rule B2/S -g 1e9 --format population").run();
    endless.refused("not enough memory to go on from generation ");
}

#[test]
fn a_large_torus_runs_with_room_to_spare_and_without() {
    let glider = |options: &str| format!("glider --size 8192x8192 --format life106 {options}");
    let start = life106_cells(&output(&glider("")));
    let moved: Cells = start.iter().map(|(x, y)| (x + 17, y + 17)).collect();
    for megabytes in [37, 100] {
        assert!(life106_cells(&cramped(megabytes, &glider("-g 68")).run().success()) == moved);
    }
}

#[test]
fn a_power_of_a_function_is_the_same_with_its_circuit_kept() {
    let session = "life←{↑1 ⍵∨.∧3 4=+/,¯1 0 1∘.⊖¯1 0 1∘.⌽⊂⍵} ⋄ b←2=?40 70⍴2 ⋄ n←0
        slowly←{⍺=0:⍵ ⋄ (⍺-1)∇ ⍺⍺ ⍵}
        (life⍣100⊢b)≡100 life slowly b
        ({b≠life ⍵}⍣40⊢b)≡40{b≠life ⍵}slowly b
        ({~1⊖⍵∧3⌽⍵}⍣41⊢b)≡41{~1⊖⍵∧3⌽⍵}slowly b
        ({3={+/,⍵}⌺3 3⊢⍵}⍣40⊢b)≡40{3={+/,⍵}⌺3 3⊢⍵}slowly b
        ({500<+/,⍵:life ⍵ ⋄ ~⍵}⍣40⊢b)≡40{500<+/,⍵:life ⍵ ⋄ ~⍵}slowly b
        c←{n+←1 ⋄ life ⍵}⍣50⊢b ⋄ n=50
        count←{n+←1 ⋄ ⍵} ⋄ c←life∘count⍣50⊢b ⋄ n=100
        (life⍣100000⊢40 70↑3 3⍴0 1 0 0 0 1 1 1 1)≡life⍣320⊢40 70↑3 3⍴0 1 0 0 0 1 1 1 1\n";
    let mut apl = vm();
    apl.args(["--max-steps", "20000000"])
        .arg(image("apl-prompt.fs"));
    assert_eq!(apl.run_with(session).success(), "1\n".repeat(8));
}

#[test]
fn a_step_word_that_may_have_effects_is_called_for_every_generation() {
    let folder = tempfile::tempdir().unwrap();
    for step in [
        "←{ 1⌽⍵ } '.' emit",
        "'.' emit ←{ 1⌽⍵ }",
        "←{ 1⌽⍵ } '.' emit ←{ ⍵ }",
        "←{ 1⌽dot ⍵ }",
        "noisy ←{ 1⌽⍵ }",
        "1 0 do noisy loop",
        "ticker ←{ 1⌽⍵ }",
    ] {
        let source = format!(
            "require life/main.fs  :noname '.' emit ; apl: dot  : noisy '.' emit ←{{ 1⊖⍵ }} ;  : ticks 0 constant does> drop '.' emit ;  ticks ticker  : step {step} ;  :noname ['] step life-program ; is-entry"
        );
        fs::write(folder.path().join("a.fs"), source).unwrap();
        for board in ["", "--size 64x64"] {
            let line = format!("run a.fs -- glider -g 300 --format population {board}");
            let mut run = asm();
            let printed = run
                .args(line.split_whitespace())
                .current_dir(&folder)
                .run()
                .success();
            assert_eq!(printed, ".".repeat(300) + "5\n", "{step}");
        }
    }
}

#[test]
fn a_step_word_that_is_made_of_pure_ones_gets_the_tree() {
    let folder = tempfile::tempdir().unwrap();
    for (step, place) in [
        ("←{ ¯1⌽⍵ } ←{ ¯2⊖⍵ }", "1000 2000"),
        ("east east", "2000 0"),
        ("3 0 do east loop", "3000 0"),
        ("{ board } board east board ←{ ⍺∨0∧⍵ }", "1000 0"),
    ] {
        let source = format!(
            "require life/main.fs  : east ←{{ ¯1⌽⍵ }} ;  : step {step} ;  :noname ['] step life-program ; is-entry"
        );
        fs::write(folder.path().join("a.fs"), source).unwrap();
        let mut run = asm();
        run.args("run a.fs -- - -g 1000 --format life106 --board tree".split(' '));
        let printed = run.current_dir(&folder).run_with("o!").success();
        assert_eq!(printed, format!("#Life 1.06\n{place}\n"), "{step}");
    }
}

#[test]
fn a_minus_that_was_meant_for_a_number_gets_a_warning() {
    let warning = |step| stepped(step, "glider -g 1").run().stderr;
    for (step, number) in [
        (
            "{↑ 1 ⍵ ∨ . ∧ 3 4 = + / , -1 0 1 ∘ . ⊖ -1 0 1 ∘ . ⌽ ⊂ ⍵}",
            "¯1",
        ),
        ("{↑1 ⍵∨.∧3 4=+/,-1 0 1∘.⊖-1 0 1∘.⌽⊂⍵}", "¯1"),
        ("{⊃∨/0 -12 1⌽¨⊂⍵}", "¯12"),
    ] {
        assert!(
            warning(step).ends_with(&format!("is written {number}\n")),
            "{step}"
        );
    }
    for step in ["{(-1)⌽⍵}", "{0>⍵-1+⍵×¯1}", "{¯1⌽⍵}", "{n←2 ⋄ (n - 1)⌽⍵}"] {
        assert!(!warning(step).contains("minus"), "{step}");
    }
}
