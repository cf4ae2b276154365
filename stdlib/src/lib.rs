//! The Forth sources of Glider's library, embedded so that the assembler works from any folder.

#![forbid(unsafe_code)]

type Table = &'static [(&'static str, &'static str)];

include!(concat!(env!("OUT_DIR"), "/files.rs"));

fn find(table: Table, name: &str) -> Option<&'static str> {
    let row = table.iter().find(|(known, _)| *known == name);
    row.map(|(_, text)| *text)
}

/// The text of the library's file with this name, such as `"apl-life.fs"`.
pub fn file(name: &str) -> Option<&'static str> {
    find(FILES, name).or_else(|| on_request(name))
}

/// The same for the files that the VM carries for running programs: `forth/lib/` and `article.fs`.
#[doc(hidden)]
pub fn on_request(name: &str) -> Option<&'static str> {
    find(ON_REQUEST, name)
}

/// Whether `file` has this name. A program that only asks does not carry the texts.
#[doc(hidden)]
pub fn has_file(name: &str) -> bool {
    NAMES.lines().any(|known| known == name)
}
