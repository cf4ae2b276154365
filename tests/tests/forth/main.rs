//! Forth: its word sets, its sources and other people's programs.

mod cases;
mod dialect;
mod heap;
mod programs;
mod see;
mod sources;
