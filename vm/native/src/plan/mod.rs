//! The planner: what to compile, and on which assumptions. It knows no processor.

pub mod guard;
pub mod inline;
mod quick_way;
pub mod summary;
