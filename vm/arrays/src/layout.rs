//! The numbers that `stdlib/array/` shares with this crate, under their names in Forth.

use crate::fault::BUNDLED;
use crate::scalar::{FUNCTIONS, Function};
use crate::store::kind::KINDS;
use crate::store::space::{MAX_RANK, Record, Sharing, field};
use crate::store::value::{ARRAY, BUNDLE, CELL, CHARACTER, COMPLEX, FLOAT};

/// Each name and its number. A scalar function has the name of its Forth word.
pub fn layout() -> impl Iterator<Item = (&'static str, i64)> {
    let offset = |field: usize| (field * CELL) as i64;
    let numbers = [
        ("array-tag", ARRAY >> 32),
        ("float-tag", FLOAT >> 32),
        ("character-tag", CHARACTER >> 32),
        ("complex-tag", COMPLEX >> 32),
        ("bundle-tag", BUNDLE >> 32),
        ("#bundled", BUNDLED.0),
        ("kind-offset", offset(field::KIND)),
        ("size-offset", offset(field::SIZE)),
        ("rank-offset", offset(field::RANK)),
        ("shape-offset", offset(field::SHAPE)),
        ("data-offset", offset(field::DATA)),
        ("fill-offset", offset(field::FILL)),
        ("sharing-offset", offset(field::SHARING)),
        ("/header", size_of::<Record>() as i64),
        ("lent", Sharing::LENT.0),
        ("max-rank", MAX_RANK as i64),
        ("#dyadic", Function::Conjugate as i64),
        ("#functions", FUNCTIONS.len() as i64),
    ];
    let kinds = KINDS.iter().map(|&(kind, name)| (name, kind as i64));
    let functions = FUNCTIONS
        .iter()
        .map(|&(function, name)| (name, function as i64));
    numbers.into_iter().chain(kinds).chain(functions)
}
