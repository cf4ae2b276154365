//! Golly's pattern collection, against Golly's own engines.

use crate::{
    decode::{States, macrocell_digest, rle_states},
    life,
};
use glider_tests::{Run, root};
use std::{
    fs,
    path::{Path, PathBuf},
    process::Command,
};

const PATTERNS: &str = "/usr/share/golly/Patterns";
/// The folders whose patterns need no rule table.
const FOLDERS: [&str; 6] = [
    "Generations",
    "HashLife",
    "Larger-than-Life",
    "Life",
    "Life-Like",
    "Non-Totalistic",
];

fn files_under(path: PathBuf) -> Vec<PathBuf> {
    match fs::read_dir(&path) {
        Ok(folder) => folder
            .flat_map(|file| files_under(file.unwrap().path()))
            .collect(),
        Err(_) => vec![path],
    }
}

/// The file with this extension that `bgolly` writes on reaching a generation.
fn from_golly(pattern: &Path, algorithm: &str, generation: u64, extension: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let result = folder.path().join("result").with_extension(extension);
    let mut bgolly = Command::new("bgolly");
    bgolly.args([
        "-q",
        "-q",
        "-s",
        "/usr/share/golly/Rules/",
        "-a",
        algorithm,
        "-m",
    ]);
    bgolly.arg(generation.to_string()).arg("-o").arg(&result);
    bgolly.arg(pattern).run().success();
    fs::read_to_string(result).unwrap()
}

fn from_glider(pattern: &Path, generations: u64, format: &str) -> String {
    life(&format!("-g {generations} --format {format}"))
        .arg(pattern)
        .run()
        .success()
}

/// What follows a key in a file, up to the next blank.
fn value_of<'a>(key: &str, text: &'a str) -> Option<&'a str> {
    text.split_once(key)?.1.split_whitespace().next()
}

fn cornered(states: States) -> States {
    let left = states.keys().map(|cell| cell.0).min().unwrap_or(0);
    let top = states.keys().map(|cell| cell.1).min().unwrap_or(0);
    states
        .into_iter()
        .map(|((x, y), state)| ((x - left, y - top), state))
        .collect()
}

/// Both programs run a file for some generations. Macrocell files are compared with their positions.
#[track_caller]
fn compare(pattern: &Path, generations: u64) {
    let name = pattern.to_string_lossy();
    let is_macrocell = name.ends_with(".mc") || name.ends_with(".mc.gz");
    let ours = from_glider(
        pattern,
        generations,
        if is_macrocell { "mc" } else { "rle" },
    );
    let [generation_key, rule_key] = if is_macrocell {
        ["\n#G ", "\n#R "]
    } else {
        [" Gen=", "\nx = "]
    };
    let generation = value_of(generation_key, &ours).unwrap().parse().unwrap();
    let header = &ours[ours.find(rule_key).unwrap()..];
    let rule = value_of(if is_macrocell { "#R " } else { "rule = " }, header).unwrap();
    let is_history = fs::read_to_string(pattern).is_ok_and(|text| text.contains("= LifeHistory"));
    let algorithm = match rule {
        _ if is_history => "RuleLoader",
        _ if rule.starts_with('R') => "Larger than Life",
        _ if rule.matches('/').count() == 2 => "Generations",
        _ if is_macrocell => "HashLife",
        _ => "QuickLife",
    };
    if is_macrocell {
        let theirs = from_golly(pattern, algorithm, generation, "mc");
        assert_eq!(macrocell_digest(&ours), macrocell_digest(&theirs), "{name}");
    } else {
        let mut theirs = rle_states(&from_golly(pattern, algorithm, generation, "rle"));
        if is_history {
            theirs = theirs
                .into_iter()
                .filter(|cell| cell.1 % 2 == 1)
                .map(|cell| (cell.0, 1))
                .collect();
        }
        assert!(cornered(rle_states(&ours)) == cornered(theirs), "{name}");
    }
}

#[test]
#[ignore = "needs Debian's golly package"]
fn the_collection_runs_as_in_golly() {
    let folders = FOLDERS.map(|name| Path::new(PATTERNS).join(name));
    let patterns: Vec<_> = folders.into_iter().flat_map(files_under).collect();
    assert!(patterns.len() > 200, "the collection is missing");
    for pattern in patterns {
        match pattern.extension().unwrap().to_str().unwrap() {
            "zip" => life("").arg(&pattern).run().refused("zip archive"),
            "lua" | "py" => life("")
                .arg(&pattern)
                .run()
                .refused("not the start of a pattern"),
            _ if pattern.ends_with("R500-alien-bug.rle") => compare(&pattern, 3),
            _ => compare(&pattern, 33),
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
        ("--soup 4 --rule B36/S23", "a.rle.gz"),
        ("--soup 4 --size 71x40 -g 30", "a.rle"),
        ("--soup 4 --size 71x40 -g 30", "a.mc"),
        ("glider --size 9x12", "a.rle"),
        ("--soup 4 --rule B2/S/C40 -g 45", "a.rle"),
        ("--soup 4 --rule B2/S/C40 -g 45", "a.mc"),
        ("--soup 4 --rule B013/S2-a -g 7", "a.rle"),
        ("--soup 4 --rule B3/S23:K30*+1,21 -g 7", "a.rle"),
        ("--soup 4 --rule B3/S23:P0,21 -g 40", "a.rle"),
        ("--soup 4 --rule R2,C3,M1,S5..9,B6..8,NC -g 9", "a.rle"),
    ] {
        let file = folder.path().join(name);
        life(options).arg("-o").arg(&file).run().success();
        compare(&file, 50);
    }
}

#[test]
#[ignore = "needs Debian's golly package"]
fn the_speed_table_has_gollys_populations() {
    let folder = tempfile::tempdir().unwrap();
    let table = fs::read_to_string(root().join("tests/cases/life/golly.tsv")).unwrap();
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
        let mut bgolly = Command::new("bgolly");
        bgolly.args(["-a", algorithm, "-m", generations]);
        let theirs = bgolly.arg(&pattern).run().success();
        let theirs = theirs.split_whitespace().last().unwrap().replace(',', "");
        assert_eq!(ours.success().trim(), theirs, "{row}");
    }
}
