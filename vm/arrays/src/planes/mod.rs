//! Matrices of booleans and small integers as lazy expressions over bit planes.
//!
//! A scalar function or a rotation of such a matrix computes nothing: it makes a node that refers to
//! its operands, with the range of the values that it can have. When the items are wanted, the whole
//! expression becomes one boolean circuit, which runs over the planes a few rows at a time. Only
//! functions that cannot fail on their operands' ranges are put off in this way. A `frame` puts
//! off cutting, padding and transposing.
//!
//! A function of a board can also be traced: the circuits that it makes are joined into one, which
//! then runs without the function. The circuits themselves are `glider-circuit`'s.

pub mod building;
mod cut;
pub mod evaluate;
mod expression;
pub mod frame;
pub mod lazy;
pub mod node;
pub mod trace;
