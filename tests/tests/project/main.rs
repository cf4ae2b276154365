//! The project itself: its documentation, and the shape of its Rust and its Forth.

mod docs;
mod glossary;
mod hidden_words;
mod instructions;
mod library;
mod structure;

use std::fs;
use std::path::{Path, PathBuf};

/// The files with this extension, in a folder and in those below it.
fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let found = paths.flat_map(|path| {
        if path.is_dir() {
            files(&path, extension)
        } else {
            vec![path]
        }
    });
    found
        .filter(|path| path.extension() == Some(extension.as_ref()))
        .collect()
}
