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

/// The same for the files in `forth/lib/` alone, which the VM carries for running programs.
#[doc(hidden)]
pub fn on_request(name: &str) -> Option<&'static str> {
    find(ON_REQUEST, name)
}
