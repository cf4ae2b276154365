//! Lists the Forth sources and patterns, so that `src/lib.rs` can embed them.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn collect(folder: &Path, files: &mut Vec<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() && !path.ends_with("target") {
            collect(&path, files)?;
        } else if path
            .extension()
            .is_some_and(|kind| kind == "fs" || kind == "rle")
        {
            files.push(path);
        }
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=.");
    let root = PathBuf::from(env::var("CARGO_MANIFEST_DIR")?);
    let mut files = Vec::new();
    collect(&root, &mut files)?;
    files.sort();
    let (mut loaded, mut required, mut names) = (String::new(), String::new(), String::new());
    for path in &files {
        let name = path
            .strip_prefix(&root)?
            .to_string_lossy()
            .replace('\\', "/");
        let is_required = name.starts_with("forth/lib/") || name == "article.fs";
        let table = if is_required {
            &mut required
        } else {
            &mut loaded
        };
        writeln!(table, "({name:?}, include_str!({path:?})),")?;
        writeln!(names, "{name}")?;
    }
    Ok(fs::write(
        Path::new(&env::var("OUT_DIR")?).join("files.rs"),
        format!(
            "static FILES: Table = &[{loaded}]; static ON_REQUEST: Table = &[{required}];
            static NAMES: &str = {names:?};"
        ),
    )?)
}
