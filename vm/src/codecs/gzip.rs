//! Host words for gzip. They read a range of memory and return a newly allocated block.

use flate2::{Compression, bufread::GzDecoder, write::GzEncoder};
use glider_core::seams::HostWord;
use glider_core::{Machine, Throw};
use std::io::{self, Read, Write};

pub(super) const WORDS: &[HostWord] =
    &[HostWord::new("gzip", gzip), HostWord::new("gunzip", gunzip)];

const BYTES_PER_STEP: u64 = 16;

/// `( addr len -- addr' len' )`
fn gzip(m: &mut Machine) -> Result<(), Throw> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    let packed = encoder
        .write_all(pop_charged(m)?)
        .and_then(|()| encoder.finish());
    m.push_bytes(&packed.map_err(|_| Throw::INVALID_ARGUMENT)?)
}

/// `( addr len limit -- addr' len' flag )` With a false flag the block says what is wrong.
fn gunzip(m: &mut Machine) -> Result<(), Throw> {
    let limit = m.pop()?.unsigned_abs();
    let packed = pop_charged(m)?.to_vec();
    match unpacked_length(m, &packed, limit)? {
        Ok(len) => {
            let addr = m.allocate(len).ok_or(Throw::OUT_OF_MEMORY)?;
            let unpacked = Members::new(&packed).read_exact(m.bytes_mut(addr, len)?);
            unpacked.map_err(|_| Throw::INVALID_ARGUMENT)?;
            [addr, len, -1].into_iter().try_for_each(|x| m.push(x))
        }
        Err(error) => {
            m.push_bytes(error.to_string().as_bytes())?;
            m.push(0)
        }
    }
}

/// The data of all the members of a gzip file. What follows the last is padding, and is ignored.
struct Members<'a>(GzDecoder<&'a [u8]>);

impl<'a> Members<'a> {
    fn new(packed: &'a [u8]) -> Self {
        Members(GzDecoder::new(packed))
    }
}

impl Read for Members<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let count = self.0.read(buffer)?;
            let rest = *self.0.get_ref();
            if count > 0 || buffer.is_empty() || !rest.starts_with(b"\x1f\x8b") {
                return Ok(count);
            }
            *self = Members::new(rest);
        }
    }
}

fn pop_charged(m: &mut Machine) -> Result<&[u8], Throw> {
    let [addr, len] = m.take()?;
    m.charge(len.unsigned_abs() / BYTES_PER_STEP)?;
    m.bytes(addr, len)
}

/// Measuring first keeps the unpacked data within the machine's own memory, and its limit.
fn unpacked_length(m: &mut Machine, packed: &[u8], limit: u64) -> Result<io::Result<i64>, Throw> {
    const PIECE: u64 = 1 << 16;
    let (mut data, mut len) = (Members::new(packed), 0);
    while len <= limit {
        m.charge(PIECE / BYTES_PER_STEP)?;
        match io::copy(&mut data.by_ref().take(PIECE), &mut io::sink()) {
            Ok(PIECE) => len += PIECE,
            Ok(rest) if len + rest <= limit => return Ok(Ok((len + rest) as i64)),
            Ok(_) => break,
            Err(error) => return Ok(Err(error)),
        }
    }
    Ok(Err(io::Error::other(format!(
        "it holds more than {limit} bytes"
    ))))
}
