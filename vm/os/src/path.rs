//! The names of files.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use glider_core::seams::HostWord;
use glider_core::{Machine, Throw};

use crate::system;

pub(crate) const WORDS: &[HostWord] = &[
    // ( c-addr u -- c-addr u' ) Remove `.` and `folder/..` from a path, in place.
    HostWord::new("tidy-path", |m| {
        let [address, len] = m.take()?;
        m.charge_for(address, len)?;
        let path = tidy(m.bytes(address, len)?);
        m.bytes_mut(address, path.len() as i64)?
            .copy_from_slice(&path);
        m.push(address)?;
        m.push(path.len() as i64)
    }),
];

/// Take a file name `( c-addr u -- )`. Outside a sandbox it is expanded.
pub(crate) fn pop_path(m: &mut Machine) -> Result<PathBuf, Throw> {
    let is_sandboxed = m.is_sandboxed();
    let name = m.pop_bytes()?;
    Ok(if is_sandboxed {
        system::name(name).into()
    } else {
        expand(name)
    })
}

/// A name may start with `~/` for the home folder or `~+/` for the current one, unless there is a
/// file named `~`.
pub(crate) fn expand(name: &[u8]) -> PathBuf {
    let (folder, rest) = match name {
        _ if !name.starts_with(b"~") || Path::new("~").exists() => (None, name),
        [b'~', rest @ ..] if matches!(rest, [] | [b'/', ..]) => (system::home(), rest),
        [b'~', b'+', rest @ ..] if matches!(rest, [] | [b'/', ..]) => (Some(".".into()), rest),
        _ => (None, name),
    };
    match folder {
        Some(folder) => [folder.as_os_str(), &system::name(rest)]
            .join(OsStr::new(""))
            .into(),
        None => system::name(name).into(),
    }
}

fn tidy(path: &[u8]) -> Vec<u8> {
    let mut parts: Vec<&[u8]> = Vec::new();
    for part in path.split(|byte| system::SEPARATORS.contains(byte)) {
        match (part, parts.last().copied()) {
            (b".", _) | (b"", Some(_)) => {}
            (b"..", Some(folder)) if !matches!(folder, b"" | b"..") => drop(parts.pop()),
            _ => parts.push(part),
        }
    }
    parts.join(&b'/')
}
