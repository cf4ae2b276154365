//! The loops over items. Each takes values and gives one, or declines.

pub mod boards;
pub mod build;
pub mod circuits;
pub mod compress;
pub mod fold;
pub mod moves;
pub mod order;
pub mod pervade;
pub mod stencil;
pub mod text;
