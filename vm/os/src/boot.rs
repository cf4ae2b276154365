//! Reads an image for a program that has the process to itself, without a buffer for the file.

use std::fs::File;
use std::io;
use std::path::Path;

use glider_core::{Image, ImageError};
use memmap2::MmapOptions;

use crate::system::signals::with_mapped_file;

/// A larger file is read as usual, which first looks whether it is an image at all.
const MAX_MAPPED: u64 = 16 << 20;

/// Give `boot` the image in a file. It must have let go of the image when it returns: until then the
/// file is mapped, and the process ends with an error if the file is cut short.
pub fn with_image<T>(path: &Path, boot: impl FnOnce(Image) -> T) -> io::Result<T> {
    let file = File::open(path)?;
    let facts = file.metadata()?;
    if !facts.is_file() || !(1..=MAX_MAPPED).contains(&facts.len()) {
        return Image::read(file).map(boot);
    }
    let complaint = format!("error: {path:?}: {}\n", ImageError::Truncated);
    with_mapped_file(&complaint, || {
        // SAFETY: others may change the bytes, so nothing trusts what it has read of them before:
        // code is verified in its copy, and memory may hold anything.
        #[allow(unsafe_code)]
        match unsafe { MmapOptions::new().len(facts.len() as usize).map(&file) } {
            Ok(mapping) => Image::within(mapping),
            Err(_) => Image::read(file),
        }
        .map(boot)
    })?
}
