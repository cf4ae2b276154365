//! The names of files.

use std::path::PathBuf;

use glider_core::seams::HostWord;
use glider_core::{Machine, Throw};

use crate::unix;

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

/// Take a file name `( c-addr u -- )`.
pub(crate) fn pop_path(m: &mut Machine) -> Result<PathBuf, Throw> {
    Ok(unix::name(m.pop_bytes()?).into())
}

fn tidy(path: &[u8]) -> Vec<u8> {
    let mut parts: Vec<&[u8]> = Vec::new();
    for part in path.split(|&byte| byte == b'/') {
        match (part, parts.last().copied()) {
            (b".", _) | (b"", Some(_)) => {}
            (b"..", Some(folder)) if !matches!(folder, b"" | b"..") => drop(parts.pop()),
            _ => parts.push(part),
        }
    }
    parts.join(&b'/')
}
