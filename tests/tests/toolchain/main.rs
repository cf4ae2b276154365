//! The two programs: their command lines, their images and standalone programs.

mod command_line;
mod first_steps;
mod images;
mod standalone;
mod transcripts;
