//! The image file: a checked header round a `bincode` payload. See `docs/image-format.md`.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read, Seek};
use std::ops::Deref;
use std::panic::RefUnwindSafe;
use std::path::Path;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::code::Code;
use crate::contents::{Buffer, Contents};
use crate::layout::{CELL, DICTIONARY, HIGHEST, LOWEST, ORIGIN, Root};
use crate::replace::replace_program;
use crate::standalone;
use crate::stored::{self, Stored};

/// The newest format that this crate reads, and the one it writes.
pub const FORMAT_VERSION: u32 = 1;

const SHEBANG: &[u8] = b"#!/usr/bin/env glider-vm\n";
const MAGIC: &[u8; 8] = b"\x89GLIDER\n";
const FIRST_READ: usize = 4096;
const MAX_PAYLOAD: usize = 1 << 31;

/// Why a file is not a usable image.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ImageError {
    /// The magic number is missing.
    #[error("not a Glider image")]
    NotAnImage,
    /// The file is shorter than its header says.
    #[error("the image is truncated")]
    Truncated,
    /// The checksum or the length does not match the contents.
    #[error("the image has been altered: it does not match its checksum")]
    Altered,
    /// The image has this format version.
    #[error("the image has a newer format ({0}) than this program reads ({FORMAT_VERSION})")]
    NewerFormat(u32),
    /// The checksum holds, but the contents break the format's rules.
    #[error("the image is malformed: {0}")]
    Malformed(String),
}

/// An allocated block of the heap.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block {
    /// Where it starts.
    pub address: i64,
    /// Its size in bytes.
    pub size: i64,
    /// Its first bytes. The rest are zero.
    pub bytes: Contents,
}

/// A whole Forth system, at rest.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Image {
    /// The names of the host words that the code calls.
    pub imports: Vec<String>,
    /// The instructions.
    pub code: Code,
    /// Memory from [`DICTIONARY`] on, starting with the roots.
    pub dictionary: Contents,
    /// The allocated blocks, by rising address.
    pub heap: Vec<Block>,
    /// How many files the system has opened. No file identifier is used twice.
    pub files_opened: u32,
}

/// The payload, borrowed from the file so that no length in it can cause an allocation.
#[derive(Serialize, Deserialize)]
struct Payload<'a> {
    #[serde(borrow)]
    imports: Vec<&'a str>,
    #[serde(with = "serde_bytes")]
    opcodes: &'a [u8],
    #[serde(with = "serde_bytes")]
    operands: &'a [u8],
    #[serde(with = "serde_bytes")]
    dictionary: &'a [u8],
    #[serde(borrow)]
    heap: Vec<(u32, u32, &'a serde_bytes::Bytes)>,
    files_opened: u32,
}

fn configuration() -> impl bincode::config::Config {
    bincode::config::standard()
        .with_little_endian()
        .with_fixed_int_encoding()
        .with_limit::<MAX_PAYLOAD>()
}

fn malformed(cause: impl ToString) -> ImageError {
    ImageError::Malformed(cause.to_string())
}

fn invalid(error: ImageError) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, error)
}

fn take<const N: usize>(bytes: &mut &[u8]) -> Result<[u8; N], ImageError> {
    let (first, rest) = bytes.split_first_chunk().ok_or(ImageError::Truncated)?;
    *bytes = rest;
    Ok(*first)
}

/// Check the header and give the payload.
fn unwrap_payload(mut bytes: &[u8]) -> Result<&[u8], ImageError> {
    if bytes.starts_with(b"#!") {
        let line_end = bytes.iter().position(|&byte| byte == b'\n');
        bytes = line_end.map_or(&[], |end| &bytes[end + 1..]);
    }
    if bytes.is_empty() || !MAGIC.starts_with(&bytes[..bytes.len().min(MAGIC.len())]) {
        return Err(ImageError::NotAnImage);
    }
    take::<8>(&mut bytes)?;
    match u32::from_le_bytes(take(&mut bytes)?) {
        0 => return Err(ImageError::Altered),
        FORMAT_VERSION => {}
        newer => return Err(ImageError::NewerFormat(newer)),
    }
    let length = u64::from_le_bytes(take(&mut bytes)?);
    let checksum = u32::from_le_bytes(take(&mut bytes)?);
    let is_intact = crc32fast::hash(bytes) == checksum;
    match (bytes.len() as u64).cmp(&length) {
        std::cmp::Ordering::Equal if is_intact => Ok(bytes),
        std::cmp::Ordering::Less if !is_intact => Err(ImageError::Truncated),
        _ => Err(ImageError::Altered),
    }
}

impl Image {
    /// Read and verify the contents of an image file.
    pub fn from_bytes(bytes: &[u8]) -> Result<Image, ImageError> {
        Image::decode(bytes, &|part| part.to_vec().into())?.verified()
    }

    fn verified(self) -> Result<Image, ImageError> {
        self.code.verify_all().map_err(malformed)?;
        Ok(self)
    }

    fn decode(bytes: &[u8], keep: &dyn Fn(&[u8]) -> Contents) -> Result<Image, ImageError> {
        let bytes = unwrap_payload(standalone::image_in(bytes))?;
        let (payload, used): (Payload, _) =
            bincode::serde::borrow_decode_from_slice(bytes, configuration())
                .map_err(|_| malformed("the payload does not decode"))?;
        if used != bytes.len() {
            return Err(malformed("bytes follow the payload"));
        }
        // Code lasts as long as the VM. It must not hold on to a buffer that is mostly spent.
        let is_small = (payload.opcodes.len() + payload.operands.len()) < bytes.len() / 8;
        let [opcodes, operands] = [payload.opcodes, payload.operands].map(|part| {
            if is_small {
                part.to_vec().into()
            } else {
                keep(part)
            }
        });
        let stored = Stored::new(opcodes, operands, payload.imports.len());
        let blocks = payload.heap.iter().map(|&(address, size, bytes)| Block {
            address: address.into(),
            size: size.into(),
            bytes: keep(bytes),
        });
        let image = Image {
            imports: payload.imports.iter().map(|&name| name.into()).collect(),
            code: Code::of(stored.map_err(malformed)?),
            dictionary: keep(payload.dictionary),
            heap: blocks.collect(),
            files_opened: payload.files_opened,
        };
        image.check_memory()?;
        Ok(image)
    }

    /// Check that the dictionary and the blocks lie where they may, and do not overlap.
    pub fn check_memory(&self) -> Result<(), ImageError> {
        if !(Root::SIZE..=HIGHEST - DICTIONARY).contains(&(self.dictionary.len() as i64)) {
            return Err(malformed("the dictionary has an impossible size"));
        }
        let mut floor = LOWEST;
        for block in &self.heap {
            let fits = (floor..ORIGIN).contains(&block.address)
                && (1..=ORIGIN - block.address).contains(&block.size)
                && block.bytes.len() as i64 <= block.size;
            if !fits || block.address % CELL != 0 || block.size % CELL != 0 {
                return Err(malformed("a heap block is out of place"));
            }
            floor = block.address + block.size;
        }
        Ok(())
    }

    /// The contents of the image file. Equal images give equal bytes.
    pub fn to_bytes(&self) -> Vec<u8> {
        let (opcodes, operands) = stored::encode(self.code.instructions());
        let heap = self.heap.iter();
        let payload = Payload {
            imports: self.imports.iter().map(String::as_str).collect(),
            opcodes: &opcodes,
            operands: &operands,
            dictionary: &self.dictionary,
            heap: heap
                .map(|b| {
                    (
                        b.address as u32,
                        b.size as u32,
                        serde_bytes::Bytes::new(&b.bytes),
                    )
                })
                .collect(),
            files_opened: self.files_opened,
        };
        let payload = bincode::serde::encode_to_vec(payload, configuration())
            .expect("sequences of known length always encode");
        let version = FORMAT_VERSION.to_le_bytes();
        let length = (payload.len() as u64).to_le_bytes();
        let checksum = crc32fast::hash(&payload).to_le_bytes();
        [SHEBANG, MAGIC, &version, &length, &checksum, &payload].concat()
    }

    /// Read and verify an image file. An [`ImageError`] comes wrapped, as invalid data.
    pub fn load(path: impl AsRef<Path>) -> io::Result<Image> {
        Image::read(File::open(path)?)?.verified().map_err(invalid)
    }

    /// As [`Image::within`], from an open file.
    #[doc(hidden)]
    pub fn read(file: File) -> io::Result<Image> {
        // The start is enough to tell that a huge or endless file is something else.
        let mut bytes = Vec::with_capacity(FIRST_READ);
        (&file).take(FIRST_READ as u64).read_to_end(&mut bytes)?;
        if unwrap_payload(&bytes) == Err(ImageError::NotAnImage) {
            if standalone::image_extent(&file).is_none() {
                return Image::within(bytes);
            }
            (&file).rewind()?;
            bytes.clear();
        }
        (&file).read_to_end(&mut bytes)?;
        Image::within(bytes)
    }

    /// As [`Image::load`], from the contents of a file, in which the image stays. It is for a boot:
    /// each definition is left to be verified when it first runs.
    #[doc(hidden)]
    pub fn within(
        file: impl Deref<Target = [u8]> + Send + Sync + RefUnwindSafe + 'static,
    ) -> io::Result<Image> {
        let buffer: Buffer = Arc::new(file);
        Image::decode(&buffer, &|part| Contents::within(&buffer, part)).map_err(invalid)
    }

    /// Write the image file, executable if it is new. On failure, a file that was there stays as it was.
    pub fn save(&self, path: impl AsRef<Path>) -> io::Result<()> {
        replace_program(path.as_ref(), &self.to_bytes())
    }

    /// The dictionary's cell at `address`.
    pub fn cell(&self, address: i64) -> Option<i64> {
        let offset = usize::try_from(address.checked_sub(DICTIONARY)?).ok()?;
        let bytes = self.dictionary.get(offset..)?.first_chunk()?;
        Some(i64::from_le_bytes(*bytes))
    }
}

impl<'a> From<&'a Image> for Cow<'a, Image> {
    fn from(image: &'a Image) -> Self {
        Cow::Borrowed(image)
    }
}

impl From<Image> for Cow<'_, Image> {
    fn from(image: Image) -> Self {
        Cow::Owned(image)
    }
}
