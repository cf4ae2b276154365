//! The lines that have been entered, and the file that keeps them between runs.

use std::env;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::system;

const MAX_LINES: usize = 1000;
const FOR_OWNER_ONLY: u32 = 0o700;

#[derive(Default)]
pub(super) struct History {
    lines: Vec<String>,
    file: Option<PathBuf>,
}

impl History {
    /// The history that earlier runs left under this name. Without a usable file it starts empty.
    pub(super) fn stored(name: &str) -> History {
        let file = folder().map(|folder| folder.join(format!("{name}-history")));
        let file = file.filter(|file| file.is_file() || !file.exists());
        let lines = file.as_deref().and_then(|file| read(file).ok());
        History {
            lines: lines.unwrap_or_default(),
            file,
        }
    }

    pub(super) fn add(&mut self, line: &str) {
        if line.trim().is_empty() || self.lines.last().is_some_and(|last| last == line) {
            return;
        }
        if self.lines.len() == MAX_LINES {
            self.lines.remove(0);
        }
        self.lines.push(line.into());
        // A prompt works just as well where it cannot write.
        self.file.take_if(|file| append(file, line).is_err());
    }

    /// The line of this age. The newest has age 1.
    pub(super) fn get(&self, age: usize) -> Option<&str> {
        Some(self.lines.get(self.lines.len().checked_sub(age)?)?)
    }

    /// The age of the newest line that holds `text`, and is at least this old.
    pub(super) fn search(&self, text: &str, age: usize) -> Option<usize> {
        (age.max(1)..=self.lines.len())
            .find(|&age| self.get(age).is_some_and(|line| line.contains(text)))
    }
}

/// `GLIDER_HISTORY` names the folder, or is empty for none. Else it is where XDG puts a program's state.
fn folder() -> Option<PathBuf> {
    if let Some(chosen) = env::var_os("GLIDER_HISTORY") {
        return std::path::absolute(chosen).ok();
    }
    let state = env::var_os("XDG_STATE_HOME").map(PathBuf::from);
    let state = state.filter(|folder| folder.is_absolute());
    let state = state.or_else(|| Some(crate::system::home()?.join(".local/state")))?;
    Some(state.join("glider"))
}

/// The newest lines of a file. One that has grown to twice as many is cut back to them.
fn read(file: &Path) -> io::Result<Vec<String>> {
    let bytes = fs::read(file)?;
    let text = String::from_utf8_lossy(&bytes);
    let all: Vec<&str> = text.lines().collect();
    let newest = &all[all.len().saturating_sub(MAX_LINES)..];
    if all.len() > 2 * MAX_LINES {
        glider_image::replace_file(file, (newest.join("\n") + "\n").as_bytes()).ok();
    }
    Ok(newest.iter().map(|&line| line.into()).collect())
}

/// Each line goes out at once and in one write, so prompts that run side by side lose none.
fn append(file: &Path, line: &str) -> io::Result<()> {
    if let Some(folder) = file.parent().filter(|folder| !folder.exists()) {
        folder.parent().map(fs::create_dir_all).transpose()?;
        system::make_folder(folder, FOR_OWNER_ONLY)?;
    }
    let mut file = File::options().create(true).append(true).open(file)?;
    file.write_all(format!("{line}\n").as_bytes())
}
