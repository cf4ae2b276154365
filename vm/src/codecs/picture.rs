//! Host words that encode PNG and GIF. They read a range of memory and return a newly allocated
//! block. A picture has one byte for each pixel, an index into a palette of red, green and blue bytes.

use glider_core::seams::HostWord;
use glider_core::{Machine, Throw};
use std::borrow::Cow;

pub(super) const WORDS: &[HostWord] = &[
    HostWord::new("encode-png", encode_png),
    HostWord::new("gif-header", gif_header),
    HostWord::new("gif-frame", gif_frame),
];

const PIXELS_PER_STEP: u64 = 16;

/// `( pixels width height palette colours -- addr len )`
fn encode_png(m: &mut Machine) -> Result<(), Throw> {
    let [addr, width, height, palette_addr, colours] = m.take()?;
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, number(width)?, number(height)?);
    encoder.set_color(png::ColorType::Indexed);
    encoder.set_filter(png::Filter::NoFilter);
    encoder.set_palette(palette(m, palette_addr, colours)?.to_vec());
    let mut writer = encoder.write_header().map_err(invalid)?;
    writer
        .write_image_data(pixels(m, addr, width, height)?)
        .map_err(invalid)?;
    writer.finish().map_err(invalid)?;
    m.push_bytes(&file)
}

/// `( width height palette colours -- addr len )` The start of an animation that loops for ever.
/// Frames follow it, and the byte `$3b` ends the file.
fn gif_header(m: &mut Machine) -> Result<(), Throw> {
    let [width, height, palette_addr, colours] = m.take()?;
    let mut encoder = gif_encoder(width, height, palette(m, palette_addr, colours)?)?;
    encoder.set_repeat(gif::Repeat::Infinite).map_err(invalid)?;
    m.push_bytes(encoder.get_ref())
}

/// `( pixels width height centiseconds -- addr len )` A frame in the header's palette.
fn gif_frame(m: &mut Machine) -> Result<(), Throw> {
    let [addr, width, height, delay] = m.take()?;
    let frame = gif::Frame {
        width: number(width)?,
        height: number(height)?,
        delay: number(delay)?,
        buffer: Cow::Borrowed(pixels(m, addr, width, height)?),
        ..gif::Frame::default()
    };
    // An encoder always writes a header first, which is dropped here.
    let mut encoder = gif_encoder(width, height, &[0; 3])?;
    encoder.get_mut().clear();
    encoder.write_frame(&frame).map_err(invalid)?;
    m.push_bytes(encoder.get_ref())
}

fn gif_encoder(width: i64, height: i64, palette: &[u8]) -> Result<gif::Encoder<Vec<u8>>, Throw> {
    gif::Encoder::new(Vec::new(), number(width)?, number(height)?, palette).map_err(invalid)
}

fn pixels(m: &mut Machine, addr: i64, width: i64, height: i64) -> Result<&[u8], Throw> {
    match width.checked_mul(height) {
        Some(len) if len > 0 => {
            m.charge(len.unsigned_abs() / PIXELS_PER_STEP)?;
            m.bytes(addr, len)
        }
        _ => Err(Throw::INVALID_ARGUMENT),
    }
}

fn palette(m: &Machine, addr: i64, colours: i64) -> Result<&[u8], Throw> {
    match colours {
        1..=256 => m.bytes(addr, colours * 3),
        _ => Err(Throw::INVALID_ARGUMENT),
    }
}

fn number<T: TryFrom<i64>>(cell: i64) -> Result<T, Throw> {
    T::try_from(cell).map_err(invalid)
}

fn invalid<E>(_: E) -> Throw {
    Throw::INVALID_ARGUMENT
}
