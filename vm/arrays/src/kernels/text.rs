//! The letter case of characters, by Unicode's mappings from one character to one.

use crate::fault::{Fault, Outcome};
use crate::store::space::{Array, Kind, Space};
use crate::store::value::{CHARACTER, PAYLOAD};

/// Each character in upper case, or in lower. Declines an array that holds anything else.
pub fn change_case(space: &mut Space, [value, upper]: [i64; 2]) -> Outcome<i64> {
    let source = space.typed(value)?;
    if !source.kind.is_character() {
        return Err(Fault::Declined);
    }
    let source = space.convert(source, Kind::Characters)?;
    let result = space.new_array(Kind::Characters, source.shape)?;
    let (target, sources) = space.split::<i64>(&result)?;
    for (slot, &cell) in target.iter_mut().zip(sources.data::<i64>(&source)?) {
        let changed = char::from_u32((cell & PAYLOAD) as u32).and_then(|letter| match upper {
            0 => only(letter.to_lowercase()),
            _ => only(letter.to_uppercase()),
        });
        *slot = changed.map_or(cell, |letter| CHARACTER | letter as i64);
    }
    let kind = Kind::Mixed;
    space.part(Array { kind, ..result })
}

fn only(mut letters: impl Iterator<Item = char>) -> Option<char> {
    letters.next().filter(|_| letters.next().is_none())
}
