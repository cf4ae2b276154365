//! The prompts, on a pseudo-terminal.

mod prompt;
mod survival;
