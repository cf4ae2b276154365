//! The VM: embedding it, its host words, its limits and its native tier.

mod core_alone;
mod embedding;
mod host;
mod host_words;
mod limits;
mod native;
mod sandbox;
mod stated_limits;
mod work;
