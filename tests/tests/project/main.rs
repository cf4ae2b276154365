//! The project itself: its documentation, and the shape of its Rust and its Forth.

mod docs;
mod glossary;
mod hidden_words;
mod instructions;
mod library;
mod structure;
