//! Reads an image for a program that has the process to itself.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;

use glider_core::{Image, ImageError};
use glider_image::standalone;
use memmap2::MmapOptions;

/// A larger file is read as usual, which first looks whether it is an image at all.
const MAX_READ_AT_ONCE: u64 = 32 << 20;

/// The image in a file. Nothing that happens to the file afterwards reaches it.
pub fn read_image(path: &Path) -> io::Result<Image> {
    let mut file = File::open(path)?;
    let facts = file.metadata()?;
    if !facts.is_file() || !(1..=MAX_READ_AT_ONCE).contains(&facts.len()) {
        return Image::read(file);
    }
    let extent = standalone::image_extent(&file).unwrap_or(0..facts.len());
    file.seek(SeekFrom::Start(extent.start))?;
    let len = (extent.end - extent.start) as usize;
    // Many pages come cheaper at once than fault by fault.
    let mut buffer = MmapOptions::new().len(len).populate().map_anon()?;
    match file.read_exact(&mut buffer) {
        Ok(()) => Image::within(buffer),
        Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => {
            Err(io::Error::other(ImageError::Truncated))
        }
        Err(error) => Err(error),
    }
}
