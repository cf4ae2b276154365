//! What is written reads back the same, pictures included.

use crate::{Cells, cornered, grid_cells, life, life106_cells, output};
use glider_tests::{Run, root};
use std::{collections::BTreeSet, fs, io::Cursor};

/// The bytes that `-o name` leaves.
fn written(arguments: &str, name: &str) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    let run = life(&format!("{arguments} -o {name}"))
        .current_dir(&folder)
        .run();
    assert_eq!((run.status, &run.stdout[..]), (Some(0), ""), "{run:?}");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    fs::read(folder.path().join(name)).unwrap()
}

#[test]
fn every_format_reads_back_the_same() {
    for pattern in [
        "acorn -g 400",
        "diehard -g 130",
        "--soup 3 --size 131x20 -g 9",
    ] {
        let cells = cornered(&grid_cells(&output(pattern)));
        for name in [
            "a.rle",
            "a.mc",
            "a.cells",
            "a.lif",
            "a.txt",
            "A.RLE",
            "a.cells.gz",
        ] {
            let back = life("-").run_with(written(pattern, name)).success();
            assert_eq!(cornered(&grid_cells(&back)), cells, "{pattern} in {name}");
        }
    }
}

#[test]
fn a_run_can_be_continued_from_its_file() {
    for (rule, names) in [
        ("B36/S23", "a.rle a.mc a.cells a.lif"),
        ("B36/S23:T70,33", "a.rle a.mc a.cells a.lif"),
        ("B36/S23:S21", "a.rle a.mc a.cells a.lif"),
        ("B36/S23:P0,21", "a.rle a.mc a.cells a.lif"),
        ("B013/S2", "a.rle a.mc"),
        ("345/2/30", "a.rle a.mc"),
    ] {
        let soup = format!("--soup 5 --rule {rule}");
        for name in names.split(' ') {
            // These two hold the place and the generation as well.
            let format = if name.ends_with("rle") || name.ends_with("mc") {
                "rle"
            } else {
                "grid"
            };
            let saved = written(&format!("{soup} -g 21"), name);
            let continued = life(&format!("- -g 19 --format {format}")).run_with(saved);
            let at_once = output(&format!("{soup} -g 40 --format {format}"));
            assert_eq!(continued.success(), at_once, "{rule} in {name}");
        }
    }
}

#[test]
fn name_author_and_comments_are_kept_as_harmless_text() {
    let file = "#N Dot\n#O Zoë\n#C Rule: \x1b[2J\u{9b}none\nx = 1, y = 1\no!the end";
    let saved = |file: &str, format| {
        life(&format!("- --format {format}"))
            .run_with(file)
            .success()
    };
    let rle = "#N Dot\n#O Zoë\n#C Rule: ?[2J??none\n#C the end\nx = 1, y = 1, rule = B3/S23\no!\n";
    assert_eq!(saved(file, "rle"), rle);
    for format in ["cells", "mc"] {
        assert_eq!(saved(&saved(file, format), "rle"), rle, "{format}");
    }
}

#[test]
fn what_a_file_cannot_hold_gets_a_warning_or_a_refusal() {
    let folder = tempfile::tempdir().unwrap();
    let run = life("glider --size 9x9 -o a.txt")
        .current_dir(&folder)
        .run();
    assert!(
        run.status == Some(0)
            && run
                .stderr
                .contains("warning: a.txt holds the cells, but not")
    );
    life("glider --rule /2/3 --format cells")
        .run()
        .refused("more than two states");
}

#[test]
fn a_picture_has_a_colour_for_each_state() {
    let soup = "--soup 2 --size 70x30 --rule 345/2/5 -g 9";
    let file = written(&format!("{soup} --scale 1"), "a.png");
    let mut reader = png::Decoder::new(Cursor::new(file)).read_info().unwrap();
    let colours = BTreeSet::from_iter(
        reader
            .info()
            .palette
            .as_ref()
            .unwrap()
            .chunks(3)
            .map(Vec::from),
    );
    assert_eq!(colours.len(), 5);
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    reader.next_frame(&mut pixels).unwrap();
    let states = output(soup);
    assert!(
        states
            .split_whitespace()
            .map(|state| state.parse::<u8>().unwrap())
            .eq(pixels)
    );
}

#[test]
fn the_text_formats_look_as_other_programs_expect() {
    assert_eq!(
        output("glider --format rle"),
        "x = 3, y = 3, rule = B3/S23\nbo$2bo$3o!\n"
    );
    assert_eq!(output("glider --format cells"), ".O.\n..O\nOOO\n");
    assert_eq!(
        output("blinker -g 1 --format life106"),
        "#Life 1.06\n1 -1\n1 0\n1 1\n"
    );
    let soup = output("--soup 1 --size 200x9 --format rle");
    assert!(soup.lines().all(|line| line.len() <= 70));
}

#[test]
fn a_failed_run_leaves_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.rle"), "old").unwrap();
    let mut failing = life("glider -g 3 --frames --step {,⍵} -o a.rle");
    failing.current_dir(&folder).run().refused("shape");
    assert_eq!(fs::read(folder.path().join("a.rle")).unwrap(), b"old");
    life("glider -g 999999999999 -o missing/a.rle")
        .run()
        .refused("cannot write missing/a.rle");
}

/// The cells whose first pixel has the ink's index.
fn inked(pixels: &[u8], width: usize, scale: usize) -> Cells {
    let live = (0..pixels.len())
        .filter(|&i| pixels[i] == 1)
        .map(|i| (i % width, i / width));
    let corners = live.filter(|(x, y)| x % scale == 0 && y % scale == 0);
    corners
        .map(|(x, y)| ((x / scale) as i64, (y / scale) as i64))
        .collect()
}

#[test]
fn a_png_shows_the_last_generation() {
    let soup = "--soup 2 --size 70x30 -g 5";
    for (option, scale) in [("", 10), ("--scale 1", 1), ("--scale 3", 3)] {
        let file = written(&format!("{soup} {option}"), "a.png");
        let mut reader = png::Decoder::new(Cursor::new(file)).read_info().unwrap();
        let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
        let frame = reader.next_frame(&mut pixels).unwrap();
        assert_eq!(
            [frame.width, frame.height].map(|side| side as usize),
            [70 * scale, 30 * scale]
        );
        assert_eq!(inked(&pixels, 70 * scale, scale), grid_cells(&output(soup)));
    }
    life("--soup 1 --size 999x999 --scale 256 --format png")
        .run()
        .refused("too large");
}

#[test]
fn a_gif_shows_every_generation_in_one_scene() {
    let file = written("glider -g 12 --scale 5 --speed 10", "a.gif");
    let frames = gif::Decoder::new(&file[..])
        .unwrap()
        .into_iter()
        .map(Result::unwrap);
    let frames: Vec<_> = frames.collect();
    assert_eq!(frames.len(), 13);
    for (generation, frame) in frames.iter().enumerate() {
        assert_eq!((frame.width, frame.height, frame.delay), (50, 50, 10));
        let cells = life106_cells(&output(&format!("glider -g {generation} --format life106")));
        let bordered: Cells = cells.iter().map(|(x, y)| (x + 2, y + 2)).collect();
        assert_eq!(inked(&frame.buffer, 50, 5), bordered);
    }
}

#[test]
fn every_thins_the_frames_and_keeps_the_last() {
    let each = output("gosper-gun -g 250 --frames --format population");
    let each: Vec<_> = each.lines().collect();
    let thinned = output("gosper-gun -g 250 --frames --every 100 --format population");
    assert!(thinned.lines().eq([0, 100, 200, 250].map(|n| each[n])));
    let gif = written("glider -g 1e6 --every 1e5", "a.gif");
    assert_eq!(gif::Decoder::new(&gif[..]).unwrap().into_iter().count(), 11);
}

#[test]
fn a_huge_pattern_is_drawn_scaled_down() {
    let file = written("gosper-gun -g 1e12", "a.png");
    let mut reader = png::Decoder::new(Cursor::new(file)).read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    let width = reader.next_frame(&mut pixels).unwrap().width as usize;
    assert!((1024..=2048).contains(&width));
    let stream = inked(&pixels, width, 1);
    assert!(stream.len() >= width - 5 && stream.iter().all(|(x, y)| (x - y).abs() <= 2));
}

#[test]
fn a_format_that_cannot_hold_the_result_names_one_that_can() {
    for (options, advice) in [
        ("-g 4e6", "use --format rle, mc,"),
        ("-g 4e6 --format cells", "use --format rle, mc,"),
        ("-g 1e12 --format rle", "use --format mc,"),
        ("-g 1e12 --format life106", "use --format mc,"),
    ] {
        let run = life(&format!("gosper-gun {options}")).run();
        assert_eq!(run.stdout, "");
        run.refused(advice);
    }
    for (generations, name) in [("4e5", "a.rle"), ("1e12", "a.mc")] {
        let gun = format!("gosper-gun -g {generations}");
        let back = life("- --format population").run_with(written(&gun, name));
        assert_eq!(
            back.success(),
            output(&format!("{gun} --format population"))
        );
    }
}

#[test]
fn the_gif_in_the_docs_is_made_by_the_program() {
    let made = written("gosper-gun -g 119 --scale 8", "a.gif");
    assert!(made == fs::read(root().join("docs/gosper-gun.gif")).unwrap());
}
