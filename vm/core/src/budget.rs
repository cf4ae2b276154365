//! How much memory a system gets, and how that is divided.

use glider_image::Image;
use glider_image::layout::{DICTIONARY, ORIGIN};

use crate::error::Error;
use crate::memory::Memory;
use crate::pages::{Pages, Reserve};
use crate::program::Program;

/// Room that a system needs above its dictionary and below its heap to do anything at all.
const WORKING_ROOM: i64 = 1 << 18;
/// What one instruction takes, stored and prepared for the interpreter.
const INSTRUCTION_SIZE: i64 = 16;

/// Memory and slots within the limit. The image gets what it needs. Of the rest, the dictionary
/// gets a quarter and code an eighth. A host that cannot give so much is asked for less.
pub(crate) fn reserve(
    reserve: Reserve,
    limit: Option<u64>,
    image: &Image,
) -> Result<(Memory, Pages), Error> {
    let heap = WORKING_ROOM + image.heap.first().map_or(0, |block| ORIGIN - block.address);
    let dictionary = WORKING_ROOM + image.dictionary.len() as i64;
    let code = WORKING_ROOM + image.code.len() as i64 * INSTRUCTION_SIZE;
    let needed = (heap + dictionary + code + DICTIONARY - ORIGIN) as u64;
    let spare = limit.unwrap_or(u64::MAX).checked_sub(needed);
    let mut eighth = spare.ok_or(Error::MemoryLimit { needed })?.min(1 << 32) as i64 / 8;
    let attempt = |eighth: i64| {
        let memory = Memory::new(reserve, heap + 5 * eighth, dictionary + 2 * eighth)?;
        let slots = Program::slots_for(reserve, ((code + eighth) / INSTRUCTION_SIZE) as usize)?;
        // The rest of the process must find room too.
        reserve(eighth as usize * 2 + 1)?;
        Ok::<_, std::io::Error>((memory, slots))
    };
    loop {
        match attempt(eighth) {
            Err(_) if eighth > 0 => eighth = eighth / 4 * 3,
            outcome => return Ok(outcome?),
        }
    }
}
