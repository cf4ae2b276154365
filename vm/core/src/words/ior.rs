//! Host words that report a failure with a code on the stack, which Forth calls an ior.

use crate::error::Throw;
use crate::machine::Machine;

/// Leave the results of `action` and 0, or zeros and the code of its failure.
/// A fault of the caller, an interrupt and the end of the run are thrown instead.
pub fn leave_ior<const N: usize>(
    m: &mut Machine,
    action: impl FnOnce(&mut Machine) -> Result<[i64; N], Throw>,
) -> Result<(), Throw> {
    let outcome = action(m);
    if let Err(fault @ (Throw::STACK_UNDERFLOW | Throw::INVALID_ADDRESS | Throw::INTERRUPT)) =
        outcome
    {
        return Err(fault);
    }
    for x in outcome.unwrap_or([0; N]) {
        m.push(x)?;
    }
    m.push(outcome.err().map_or(0, |throw| throw.0))
}
