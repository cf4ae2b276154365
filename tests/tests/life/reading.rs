//! Pattern files, good and bad.

use crate::{GLIDER, life, output};
use glider_tests::{Run, golden, root};
use std::{fmt::Write, fs};

#[test]
fn a_glider_is_read_however_it_is_saved() {
    let long_comment = format!("#C {}\nx = 3, y = 3\nbo$2bo$3o!", "long ".repeat(50_000));
    let long_line = format!("x = 3, y = 3\nbo${}2bo$3o!", " ".repeat(200_000));
    let texts = [
        "x = 3, y = 3, rule = B3/S23\nbob$2bo$3o!\n",
        "#N Glider\n#R -1 -1\nx=3,y=3\nbo$2\nbo$3o!notes",
        "x = 3, y = 3\nbo$\n#C among the runs\n2bo$3o",
        "x = 3, y = 3\n.A$2.A$3A!",
        "x = 0, y = 0\nbo$2bo$3o!",
        "x = 2, y = 1\nbo$2bo$3o!",
        "x = 30, y = 30\n1\n2$1\n0bbo$12bo$10b3o!",
        "bo$2bo$3o!",
        "!Name: Glider\n\n.O\n..O \nOOO",
        ".*.\n..*\n***\n",
        ".o.\n..o\nooo\n",
        "#Life 1.05\n#D Glider\n#N\n#P 0 -1\n*\n.*\n#P -1 1\n***\n",
        "#P 1 0\n*\n.*\n#P 0 2\n***\n",
        "#Life 1.06\n0 -1\n1\t0\n-1 1\n\n 0 +1\n1 1\n1 1\n",
        "[M2] (golly 3.3)\n#R B3/S23\n.*$..*$***$\n",
        "[M2]\n$$$$$$.......*$\n$$$$$$$*$\n......**$\n*$\n4 1 2 3 4\n",
        "x = 100000, y = 100000\nbo$2bo$3o!",
        ".#.\n..#\n###\n",
        "# A glider\n.#.\n..#\n###\n",
        "\t.O.\n\t..O\n\tOOO\n",
        "  .x.\n  ..x\n  xxx\n",
        " O\n  O\nOOO\n",
        "x = 3, y = 3, h = 5, v = 5, rule = B3/S23, by = me\nbx$2bx$3y2!",
        "[code]x\u{a0}=\u{a0}3, y = 3\u{200b}\nbo$2bo$3o![/code]",
        "```\nx = 3, y = 3, rule = LifeHistory\nBAD$2.C$AEA!\n```",
        "#MCell 4.20\n#GAME Life\n#RULE 23/3\n#D A glider\n#L .A$..A$\n#L 3A\n",
        "[M2]\n#R 23/3/3\n1 0 1 0 0\n1 0 0 1 0\n1 1 1 0 0\n1 1 0 0 0\n2 1 2 3 4\n",
        "xq4_456\n",
        GLIDER,
        &long_comment,
        &long_line,
    ];
    for text in texts {
        let utf16 = format!("\u{feff}{text}")
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect();
        let saved = [
            text.into(),
            text.replace('\n', "\r\n"),
            text.replace('\n', "\r"),
            format!("\u{feff}{text}"),
        ];
        for bytes in saved.map(String::into_bytes).into_iter().chain([utf16]) {
            assert_eq!(life("-").run_with(bytes).success(), GLIDER, "{text:.80}");
        }
    }
}

#[test]
fn a_bad_file_is_refused_with_its_line_and_the_cause() {
    let mut messages = String::new();
    for text in [
        "",
        "#C only a comment\n",
        "Dear diary,\n",
        "\x1b[2Jwipe\n",
        "x = 3\n3o!",
        "x = -3, y = 3\n3o!",
        "x = 3, y = 1, red\n3o!",
        "x = 3, y = 1, rule =\n3o!",
        "x = 99999999999999999999, y = 1\no!",
        "x = 3, y = 1\n999999999999o!",
        "x = 3, y = 2\r\n3o$\r\no?o!",
        "x = 3, y = 1\n\x1b3o!",
        "x = 3, y = 1\nABA!",
        "x = 3, y = 1\n0o!",
        "x = 3, y = 1\n3o2",
        "x = 3, y = 1\n99999999999999999999o!",
        "x = 3, y = 3\nbo$2bo",
        "x = 3, y = 3\n",
        "o2000000000000000000$\no!",
        "bob\nbbo\nooo\n",
        "#CXRLE Pos=a,b\nx = 1, y = 1\no!",
        "#CXRLE Pos=9,9\nx = 1, y = 1, rule = B3/S23:T4,4\no!",
        "x = 5, y = 1, rule = B3/S23:T4,4\n5o!",
        ".O.\r.?O\r",
        ".O.\n. O .\n",
        ".O.\n.#O\n",
        ".O.\n###\n",
        "#..\n.O.\n",
        "!Name: one\nO\n!Name: two\nO\n",
        "0 1 0\n0 1\n",
        "0 1\n2 0\n",
        "010\n001\n",
        "0 1\n\n1 0\n",
        "#Life 1.06\n0 0\n1\n",
        "#Life 1.06\n0 0 1\n",
        "#Life 1.06\n0 1.5\n",
        "#Life 1.06\n0 0\n0 -1200000000000000000\n",
        "#Life 1.05\n#P 1\n*\n",
        "[M2]\n*$\n4 0 0 0 2\n",
        "[M2]\n*$\n5 0 0 0 1\n",
        "[M2]\n*$\n4 0 0 1\n",
        "[M2]\n*o$\n",
        "[M2]\n*********$\n",
        "[M2]\n*$\n4 0 0 0 1\n**$\n",
        "[M2]\n1 0 1 2 0\n",
        "#MCell 4.20\n#L 3o\n",
        "#MCell 4.20\n#BOARD 2x2\n#L 3A\n",
        "xq4_15y",
        "#CXRLE Gen=soon\nx = 1, y = 1\no!",
        "x = 1, y = 1\no\n#r /2/3\n!",
        "x = 1, y = 1, rule = R2,C0,M1,S0..4,B0..3,NM\no!",
        "PK\x03\x04",
        "<!DOCTYPE html>\n",
    ] {
        let run = life("-").run_with(text);
        assert_eq!(run.stdout, "", "{text:?}");
        writeln!(messages, "{text:?}\n{}", run.failure(1)).unwrap();
    }
    golden("tests/golden/life/refusals.txt", &messages);
}

#[test]
fn a_damaged_gzip_file_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    life("glider -o g.rle.gz")
        .current_dir(&folder)
        .run()
        .success();
    let packed = fs::read(folder.path().join("g.rle.gz")).unwrap();
    assert_eq!(life("-").run_with(&packed).success(), GLIDER);
    let padded = [&packed[..], &[0; 99]].concat();
    assert_eq!(life("-").run_with(padded).success(), GLIDER);
    life("-")
        .run_with(&packed[..packed.len() - 6])
        .refused("gzip");
}

#[test]
fn a_row_of_hashes_is_a_comment_only_among_other_marks() {
    assert_eq!(life("-").run_with("...\n###\n...\n").success(), "1 1 1 \n");
    assert_eq!(life("-").run_with("###\n.O.\n").success(), "1 \n");
}

#[test]
fn an_empty_name_or_author_is_none() {
    for notes in ["!Name:\n!Author: \n", "#N\n#O \n"] {
        let saved = life("- --format rle").run_with(format!("{notes}O\n"));
        assert_eq!(saved.success(), "x = 1, y = 1, rule = B3/S23\no!\n");
    }
}

#[test]
fn an_apgcode_may_be_the_argument() {
    assert_eq!(output("xp2_7"), "1 \n1 \n1 \n");
    assert_eq!(
        output("xs8_33y133z0 --format rle"),
        "x = 9, y = 2, rule = B3/S23\n2o5b2o$2o5b2o!\n"
    );
}

#[test]
fn a_file_comes_before_a_built_in_pattern_of_its_name() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("glider"), "2o!").unwrap();
    assert_eq!(
        life("glider").current_dir(&folder).run().success(),
        "1 1 \n"
    );
    life("glidre").run().refused("no built-in pattern");
    life("missing.rle").run().refused("missing.rle: ");
}

#[test]
fn a_pattern_is_centred_by_its_header_and_must_fit() {
    let placed = |text| life("- --size 5x1").run_with(text);
    assert_eq!(placed("x = 1, y = 1\no!").success(), "0 0 1 0 0 \n");
    assert_eq!(placed("x = 3, y = 1\no!").success(), "0 1 0 0 0 \n");
    assert_eq!(placed("x = 9, y = 9\no!").success(), "0 0 1 0 0 \n");
    placed("6o!").refused("6x1 and does not fit a torus of 5x1");
}

#[test]
fn cells_may_lie_as_far_apart_as_the_plane_is_wide() {
    for text in [
        "o16383$16383bo!",
        "o999999999999999999$999999999999999999bo!",
        "#Life 1.06\n-1000000000000000000 1000000000000000000\n1000000000000000000 -1000000000000000000",
    ] {
        assert_eq!(
            life("- --format population").run_with(text).success(),
            "2\n"
        );
    }
}

#[test]
fn the_sample_files_are_gliders_or_refused() {
    let files = |name| {
        fs::read_dir(root().join("tests/cases").join(name))
            .unwrap()
            .map(|file| file.unwrap().path())
    };
    for path in files("life/glider") {
        assert_eq!(
            life("").arg(&path).run().success(),
            output("glider"),
            "{path:?}"
        );
    }
    for path in files("life/bad") {
        let message = life("").arg(&path).run().failure(1);
        let (_, place) = message.split_once(&format!("{}:", path.display())).unwrap();
        assert!(place.starts_with(char::is_numeric), "{message}");
    }
}

#[test]
fn the_sample_cases_have_their_populations() {
    let folder = root().join("tests/cases/life/populations");
    for case in fs::read_to_string(folder.join("cases.tsv"))
        .unwrap()
        .lines()
    {
        let [file, runs, population] = case.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{case}");
        };
        let piped = |input, options| {
            life(&format!("- {options}"))
                .run_with(input)
                .success()
                .into_bytes()
        };
        let result = runs
            .split(" THEN ")
            .fold(fs::read(folder.join(file)).unwrap(), piped);
        assert_eq!(
            String::from_utf8_lossy(&result).trim(),
            population,
            "{case}"
        );
    }
}

#[test]
fn a_boundary_in_life_history_gets_a_warning() {
    let read = |cells| life("-").run_with(format!("x = 3, y = 1, rule = LifeHistory\n{cells}!"));
    let run = read("AFA");
    assert!(run.stderr.contains("warning: LifeHistory's boundary cells"));
    assert_eq!(run.success(), "1 0 1 \n");
    assert_eq!(read("ADE").stderr, "");
    read("AGA").refused("stdin:2: LifeHistory has no state 7");
}

#[test]
fn a_grid_of_many_states_is_read_back_under_its_rule() {
    let grid = output("--soup 1 --rule B2/S/30 -g 20");
    assert!(grid.contains(" 17 "));
    assert_eq!(life("- --rule B2/S/30").run_with(&grid).success(), grid);
    life("- --rule B2/S/3")
        .run_with("1 2\n0 3\n")
        .refused("stdin:2: a cell of a grid is a state, not \"3\"");
}
