//! What release 1 promised. Every later release must pass these tests as they stand.

mod names;
mod rust_api;
