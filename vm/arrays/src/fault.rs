//! How work on arrays fails.

use glider_core::Throw;

/// What APL calls a failed `allocate`.
pub const WS_FULL: Throw = Throw::OUT_OF_MEMORY;

/// A bundle has reached something that must look at its number.
pub const BUNDLED: Throw = Throw(-267);

/// Why a kernel has no result.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    /// The arguments are not ones that it works on.
    Declined,
    Throw(Throw),
}

impl Fault {
    /// What was taken for an array is none.
    pub const DAMAGED: Fault = Fault::Throw(Throw::INVALID_ADDRESS);
}

impl From<Throw> for Fault {
    fn from(throw: Throw) -> Fault {
        Fault::Throw(throw)
    }
}

pub type Outcome<T> = Result<T, Fault>;
