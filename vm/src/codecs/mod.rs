//! Host words for the formats that Life reads and writes through other crates.

mod gzip;
mod picture;

use glider_core::seams::HostWord;

pub(crate) const TABLES: &[&[HostWord]] = &[gzip::WORDS, picture::WORDS];
