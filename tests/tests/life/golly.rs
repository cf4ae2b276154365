//! Golly's pattern collection, against Golly's own engine.

use crate::{Cells, cornered, life, life106_cells};
use glider_tests::{Run, shared};
use std::{
    fs,
    path::{Path, PathBuf},
    process::Command,
};

const PATTERNS: &str = "/usr/share/golly/Patterns";
const GENERATIONS: &str = "50";

/// The files that are outside our formats or rules, and what the refusal must say.
const REFUSED: &[(&str, &str)] = &[
    ("Calcyman-primer.zip", "zip archive"),
    ("h-to-h-collection-26Aug2017.zip", "zip archive"),
    ("alt-wicks.lua", "not the start of a pattern"),
    ("p59-glider-loop.lua", "not the start of a pattern"),
    ("p168-knightship.rle", "B0"),
    ("pulsars-in-tube.rle", "tube"),
    ("cross-surface.rle", "LifeHistory"),
    ("Klein-bottle.rle", "LifeHistory"),
    ("sphere.rle", "LifeHistory"),
    ("torus.rle", "LifeHistory"),
    ("torus-with-shift.rle", "LifeHistory"),
];

fn files_under(path: PathBuf) -> Vec<PathBuf> {
    match fs::read_dir(&path) {
        Ok(folder) => folder
            .flat_map(|file| files_under(file.unwrap().path()))
            .collect(),
        Err(_) => vec![path],
    }
}

/// The cells that `bgolly` reaches, decoded here so that our own reader has no part in it.
fn golly_cells(pattern: &Path) -> Cells {
    let folder = tempfile::tempdir().unwrap();
    let result = folder.path().join("result.rle");
    let mut bgolly = Command::new("bgolly");
    if pattern.to_string_lossy().contains(".mc") {
        bgolly.args(["-a", "HashLife"]);
    }
    bgolly
        .args(["-q", "-q", "-m", GENERATIONS, "-o"])
        .arg(&result)
        .arg(pattern);
    bgolly.run().success();
    let text = fs::read_to_string(result).unwrap();
    let runs = text.lines().filter(|line| !line.starts_with(['#', 'x']));
    let (mut cells, mut x, mut y, mut count) = (Cells::new(), 0, 0, 0);
    for tag in runs.flat_map(str::chars) {
        if let Some(digit) = tag.to_digit(10) {
            count = count * 10 + i64::from(digit);
            continue;
        }
        let n = std::mem::take(&mut count).max(1);
        if tag == 'o' {
            cells.extend((x..x + n).map(|x| (x, y)));
        }
        (x, y) = if tag == '$' { (0, y + n) } else { (x + n, y) };
    }
    cornered(&cells)
}

fn our_cells(pattern: &Path) -> Cells {
    let mut ours = life("--format life106 -g");
    cornered(&life106_cells(
        &ours.arg(GENERATIONS).arg(pattern).run().success(),
    ))
}

#[test]
#[ignore = "needs Debian's golly package"]
fn the_collection_runs_as_in_golly_or_is_refused() {
    let folders = ["Life", "Life-Like"].map(|name| Path::new(PATTERNS).join(name));
    let patterns: Vec<_> = folders.into_iter().flat_map(files_under).collect();
    assert!(patterns.len() > 100, "the collection is missing");
    for pattern in patterns {
        match REFUSED.iter().find(|(name, _)| pattern.ends_with(name)) {
            Some((_, cause)) => life("").arg(&pattern).run().refused(cause),
            None => assert!(our_cells(&pattern) == golly_cells(&pattern), "{pattern:?}"),
        }
    }
}

#[test]
#[ignore = "needs Debian's golly package"]
fn golly_opens_what_we_write() {
    let folder = tempfile::tempdir().unwrap();
    for (options, name) in [
        ("acorn -g 100", "a.rle"),
        ("acorn -g 100", "a.lif"),
        ("acorn -g 3000", "a.mc"),
        ("--soup 4 --size 71x40 -g 30", "a.mc"),
        ("--soup 4 --rule B36/S23", "a.rle.gz"),
        ("--soup 4 --size 71x40 -g 30", "a.rle"),
        ("glider --size 9x12", "a.rle"),
    ] {
        let file = folder.path().join(name);
        life(options).arg("-o").arg(&file).run().success();
        assert!(
            our_cells(&file) == golly_cells(&file),
            "{options} in {name}"
        );
    }
}

#[test]
#[ignore = "needs ../shared and Debian's golly package"]
fn the_speed_table_has_gollys_populations() {
    let folder = tempfile::tempdir().unwrap();
    let table = fs::read_to_string(shared().join("life/speed.tsv")).unwrap();
    for row in table.lines() {
        let [name, generations, algorithm] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}");
        };
        let mut pattern = Path::new(PATTERNS).join(name);
        if !pattern.exists() {
            pattern = folder.path().join("built-in.rle");
            life(name).arg("-o").arg(&pattern).run().success();
        }
        let ours = life("--format population -g")
            .arg(generations)
            .arg(&pattern)
            .run();
        if algorithm == "Generations" {
            ours.refused("Generations");
            continue;
        }
        let mut bgolly = Command::new("bgolly");
        bgolly.args(["-a", algorithm, "-m", generations]);
        let theirs = bgolly.arg(&pattern).run().success();
        let theirs = theirs.split_whitespace().last().unwrap().replace(',', "");
        assert_eq!(ours.success().trim(), theirs, "{row}");
    }
}
