//! APL: its glyphs, its language, its session and its fast paths.

mod cases;
mod fast_paths;
mod from_forth;
mod functions;
mod glyphs;
mod identities;
mod language;
mod session;
mod text;
