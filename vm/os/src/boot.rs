//! Reads an image for a program that has the process to itself.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;

use glider_core::{Image, ImageError};
use glider_image::standalone;

use crate::system::stock;

/// A larger file is read as usual, which first looks whether it is an image at all.
const MAX_STOCKED: u64 = 32 << 20;

/// Give `boot` the image in a file. Nothing that happens to the file afterwards reaches it.
pub fn with_image<T>(path: &Path, boot: impl FnOnce(Image) -> T) -> io::Result<T> {
    let mut file = File::open(path)?;
    let facts = file.metadata()?;
    if !facts.is_file() || !(1..=MAX_STOCKED).contains(&facts.len()) {
        return Image::read(file).map(boot);
    }
    let extent = standalone::image_extent(&file).unwrap_or(0..facts.len());
    file.seek(SeekFrom::Start(extent.start))?;
    stock::with_buffer((extent.end - extent.start) as usize, |mut buffer| {
        file.read_exact(&mut buffer)
            .map_err(|error| match error.kind() {
                io::ErrorKind::UnexpectedEof => io::Error::other(ImageError::Truncated),
                _ => error,
            })?;
        drop(file);
        Image::within(buffer).map(boot)
    })?
}
