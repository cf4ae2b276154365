//! The loops over items. Each takes values and gives one, or declines. Each file opens with its fast paths.

pub mod assemble;
pub mod boards;
pub mod build;
pub mod circuits;
pub mod digits;
mod flat;
pub mod fold;
pub mod matching;
pub mod moves;
pub mod pervade;
pub mod product;
pub mod replicate;
pub mod scan;
pub mod search;
pub mod select;
mod short;
pub mod sort;
pub mod stencil;
pub mod text;
pub mod transpose;
pub mod update;
mod vector_loops;
