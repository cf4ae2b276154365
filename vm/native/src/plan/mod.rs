//! The planner: what to compile, and on which assumptions. It knows no processor.

mod early_exit;
pub mod guard;
pub mod inline;
pub mod summary;
