//! What earlier releases promised. Every later release must pass these tests as they stand.

mod names;
mod release_1_api;
mod release_1_files;
mod release_2_api;
mod release_2_files;
