//! Host words that report a failure with a code on the stack, which Forth calls an ior.

use crate::error::Throw;
use crate::machine::Machine;

/// 0, or the code of a failure. A fault of the caller, an interrupt and the end of the run are
/// thrown instead.
#[inline]
pub(super) fn ior<T>(outcome: Result<T, Throw>) -> Result<i64, Throw> {
    match outcome {
        Ok(_) => Ok(0),
        Err(fault @ (Throw::STACK_UNDERFLOW | Throw::INVALID_ADDRESS | Throw::INTERRUPT)) => {
            Err(fault)
        }
        Err(failure) => Ok(failure.0),
    }
}

/// Leave the results of `action`, or zeros if it fails, and its `ior`.
pub fn leave_ior<const N: usize>(
    m: &mut Machine,
    action: impl FnOnce(&mut Machine) -> Result<[i64; N], Throw>,
) -> Result<(), Throw> {
    let outcome = action(m);
    let ior = ior(outcome)?;
    for x in outcome.unwrap_or([0; N]) {
        m.push(x)?;
    }
    m.push(ior)
}
