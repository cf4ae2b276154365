//! Host words that find files and folders by name.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Read, Write};
use std::path::Path;
use std::time::Instant;

use glider_core::seams::{HostWord, leave_ior};
use glider_core::{Machine, Throw};

use crate::disk::Disk;
use crate::opened;
use crate::path::pop_path;
use crate::patient::charge_since;
use crate::system;

/// The bits of a file access method.
const READ: i64 = 1;
const WRITE: i64 = 2;

pub(crate) const WORDS: &[HostWord] = &[
    HostWord::privileged("open-file", |m| timed(m, |m| open(m, false))),
    HostWord::privileged("create-file", |m| timed(m, |m| open(m, true))),
    HostWord::privileged("file-status", |m| timed(m, status)),
    HostWord::privileged("delete-file", |m| timed(m, delete)),
    HostWord::privileged("rename-file", |m| timed(m, rename)),
    HostWord::privileged("replace-file", |m| timed(m, replace)),
    HostWord::privileged("write-image", |m| timed(m, write_image)),
    HostWord::privileged("=mkdir", |m| timed(m, make_folder)),
    HostWord::privileged("list-folder", |m| timed(m, list_folder)),
    HostWord::new("read-source", |m| leave_ior(m, read_source)),
];

/// Leave the results of work on the file system and an ior. It counts as waiting.
fn timed<const N: usize>(
    m: &mut Machine,
    action: impl FnOnce(&mut Machine) -> Result<[i64; N], Throw>,
) -> Result<(), Throw> {
    let start = Instant::now();
    leave_ior(m, action)?;
    charge_since(m, start)
}

/// `( c-addr u fam -- fileid )`
fn open(m: &mut Machine, create: bool) -> Result<[i64; 1], Throw> {
    let method = m.pop()?;
    let (path, is_writable) = (pop_path(m)?, method & WRITE != 0);
    let mut options = OpenOptions::new();
    options
        .read(method & READ != 0)
        .write(is_writable || create)
        .create(create)
        .truncate(create);
    let (file, _) = opened::open(m, &path, &options)?;
    Ok([m.add_stream(Disk::new(path, file, is_writable))?])
}

/// `( c-addr u -- fam )`
fn status(m: &mut Machine) -> Result<[i64; 1], Throw> {
    let is_read_only = fs::metadata(pop_path(m)?)?.permissions().readonly();
    Ok([if is_read_only { READ } else { READ | WRITE }])
}

/// `( c-addr u -- )`
fn delete(m: &mut Machine) -> Result<[i64; 0], Throw> {
    fs::remove_file(pop_path(m)?)?;
    Ok([])
}

/// `( c-addr1 u1 c-addr2 u2 -- )`
fn rename(m: &mut Machine) -> Result<[i64; 0], Throw> {
    let (new, old) = (pop_path(m)?, pop_path(m)?);
    fs::rename(old, new)?;
    Ok([])
}

/// `( data u1 c-addr u2 -- )` Write a whole file, atomically.
fn replace(m: &mut Machine) -> Result<[i64; 0], Throw> {
    let path = pop_path(m)?;
    let contents = m.pop_bytes()?.to_vec();
    save(m, &path, &contents, glider_image::replace_file)
}

/// `( c-addr u -- )`
fn write_image(m: &mut Machine) -> Result<[i64; 0], Throw> {
    let path = pop_path(m)?;
    let contents = m.snapshot()?.to_bytes();
    save(m, &path, &contents, glider_image::replace_program)
}

fn save(
    m: &mut Machine,
    path: &Path,
    contents: &[u8],
    replace: fn(&Path, &[u8]) -> io::Result<()>,
) -> Result<[i64; 0], Throw> {
    if fs::metadata(path).is_ok_and(|seen| system::is_named_pipe(&seen)) {
        let (mut pipe, _) = opened::open(m, path, File::options().append(true))?;
        pipe.write_all(contents)?;
    } else {
        replace(path, contents)?;
    }
    Ok([])
}

/// `( c-addr u mode -- )`
fn make_folder(m: &mut Machine) -> Result<[i64; 0], Throw> {
    let mode = m.pop()? as u32;
    system::make_folder(&pop_path(m)?, mode)?;
    Ok([])
}

/// `( c-addr u -- addr u2 )` The names in a folder, sorted, each ended by a zero byte. Allocated.
fn list_folder(m: &mut Machine) -> Result<[i64; 2], Throw> {
    let mut names = Vec::new();
    for entry in fs::read_dir(pop_path(m)?)? {
        names.push([entry?.file_name().as_encoded_bytes(), b"\0"].concat());
    }
    names.sort();
    m.push_bytes(&names.concat())?;
    m.take()
}

/// `( c-addr u -- addr u2 )` A whole file, allocated. A sandbox allows those among the arguments.
fn read_source(m: &mut Machine) -> Result<[i64; 2], Throw> {
    let path = pop_path(m)?;
    let name = path.as_os_str().as_encoded_bytes();
    if m.is_sandboxed() && !m.args().iter().any(|arg| arg == name) {
        return Err(Throw::SANDBOXED);
    }
    let (file, len) = opened::open(m, &path, File::options().read(true))?;
    let block = m.allocate(len as i64).ok_or(Throw::OUT_OF_MEMORY)?;
    let outcome = read_all(m, file.take(m.memory().size()), block, len as i64);
    if !outcome.is_ok_and(|[address, _]| address == block) {
        m.free(block);
    }
    outcome
}

/// Read a file into a block of `len` bytes, or into a new one if it turns out to be longer.
fn read_all(m: &mut Machine, mut file: impl Read, block: i64, len: i64) -> Result<[i64; 2], Throw> {
    m.charge_for(block, len)?;
    let (room, mut filled, mut rest) = (m.bytes_mut(block, len)?, 0, Vec::new());
    while filled < room.len()
        && let count @ 1.. = file.read(&mut room[filled..])?
    {
        filled += count;
    }
    if file.read_to_end(&mut rest)? == 0 {
        return Ok([block, filled as i64]);
    }
    rest.splice(..0, room[..filled].iter().copied());
    m.push_bytes(&rest)?;
    m.take()
}
