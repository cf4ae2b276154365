//! A program that is a VM with an image after it.
//!
//! The image has no `#!` line. After it come its length, as eight little-endian bytes, and a mark.

use std::io::{Read, Seek, SeekFrom};
use std::ops::Range;

/// A VM that looks for an image at its own end holds these bytes somewhere.
pub static MARK: [u8; 16] = *b"\x89GLIDER PROGRAM\n";
const TRAILER: usize = 8 + MARK.len();

/// The program, unless `vm` is one that would not look for its image.
pub fn join(vm: &[u8], image_file: &[u8]) -> Option<Vec<u8>> {
    let image = image_file.splitn(2, |&byte| byte == b'\n').last()?;
    let is_able = vm.windows(MARK.len()).any(|part| part == MARK) && !vm.ends_with(&MARK);
    is_able.then(|| [vm, image, &(image.len() as u64).to_le_bytes(), &MARK].concat())
}

/// The length of the image in a program that ends with these bytes.
fn image_length(program: &[u8]) -> Option<u64> {
    let length = program
        .strip_suffix(std::hint::black_box(&MARK))?
        .last_chunk()?;
    Some(u64::from_le_bytes(*length))
}

/// The image in a program, or else the whole file.
pub(crate) fn image_in(file: &[u8]) -> &[u8] {
    let find = || {
        let length = usize::try_from(image_length(file)?).ok()?;
        let end = file.len() - TRAILER;
        file.get(end.checked_sub(length)?..end)
    };
    find().unwrap_or(file)
}

/// Where the image lies in a file, if that is such a program. The file's position may move.
pub fn image_extent(mut file: impl Read + Seek) -> Option<Range<u64>> {
    let mut trailer = [0; TRAILER];
    let end = file.seek(SeekFrom::End(-(TRAILER as i64))).ok()?;
    file.read_exact(&mut trailer).ok()?;
    Some(end.saturating_sub(image_length(&trailer)?)..end)
}
