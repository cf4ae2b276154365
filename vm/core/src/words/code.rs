//! Host words for code space, which Forth's own memory words cannot reach.
//!
//! Forth handles an instruction as one cell: see [`Instr::to_cell`].

use glider_image::layout::{CELL, to_index};
use glider_image::{Instr, Op};

use crate::error::Throw;
use crate::machine::{HostWord, Machine};

/// A step pays for passing over so many instructions, or for verifying so many.
const SKIPPED_PER_STEP: u64 = 64;
const VERIFIED_PER_STEP: u64 = 16;

pub(super) const WORDS: &[HostWord] = &[
    HostWord::new("code-append", append),
    // ( -- index )
    HostWord::new("code-here", |m| m.push(m.program.code().len() as i64)),
    // ( index -- )
    HostWord::new("code-truncate", |m| {
        let index = to_index(m.pop()?);
        m.program.truncate(index)?;
        (m.tier.forget)(m, index);
        Ok(())
    }),
    // ( index -- instruction )
    HostWord::new("code@", |m| {
        let index = to_index(m.pop()?);
        let instr = m.code().get(index).ok_or(Throw::INVALID_ADDRESS)?;
        m.push(instr.to_cell())
    }),
    // ( index -- start end )
    HostWord::new("code-extent", |m| {
        let index = to_index(m.pop()?);
        let span = m.code().definition(index).ok_or(Throw::INVALID_ADDRESS)?;
        m.charge(span.len() as u64 / SKIPPED_PER_STEP)?;
        m.push(span.start as i64)?;
        m.push(span.end as i64)
    }),
    // ( c-addr u -- opcode | -1 )
    HostWord::new("find-opcode", |m| {
        let op = str::from_utf8(m.pop_bytes()?).ok().and_then(Op::from_name);
        m.push(op.map_or(-1, |op| op as i64))
    }),
    // ( c-addr u -- index )
    HostWord::new("import-index", |m| {
        let name = String::from_utf8_lossy(m.pop_bytes()?).into_owned();
        let index = m.imports.import(&name).ok_or(Throw::NO_HOST_WORD)?;
        m.push(index as i64)
    }),
    // ( -- n )
    HostWord::new("throw-count", |m| m.push(m.throws.count)),
    // ( n -- index | -1 ) The instruction n calls out from the last throw.
    HostWord::new("backtrace@", |m| {
        let level = to_index(m.pop()?);
        let index = m.backtrace().nth(level);
        m.push(index.map_or(-1, |index| index as i64))
    }),
];

/// `( addr n -- index )` Verify n instructions and add them as one definition.
fn append(m: &mut Machine) -> Result<(), Throw> {
    let [address, count] = m.take()?;
    let (cells, _) = m.bytes(address, count.saturating_mul(CELL))?.as_chunks();
    let mut definition = Vec::with_capacity(cells.len().min(1024));
    for &cell in cells {
        definition.push(Instr::from_cell(i64::from_le_bytes(cell)).ok_or(Throw::INVALID_CODE)?);
    }
    m.charge(count as u64 / VERIFIED_PER_STEP)?;
    let index = m.program.append(&definition, m.imports.names().len())?;
    m.push(index as i64)
}
