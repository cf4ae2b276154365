mod axis;
mod fault;
mod kernels;
mod planes;
mod scalar;
mod store;
mod words;

pub(crate) use store::space::Store;
pub(crate) use words::WORDS;
