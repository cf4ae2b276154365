//! Where arrays lie: their cells, their headers, their kinds of storage and their collector.

pub mod bits;
pub mod collector;
mod convert;
pub mod items;
pub mod kind;
pub mod path;
pub mod runs;
mod sharing;
pub mod simd;
pub mod space;
pub mod value;
mod versions;
