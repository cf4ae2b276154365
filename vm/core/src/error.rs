//! What can go wrong: a [`Throw`] inside the machine, an [`Error`] outside it.

use std::io;

use glider_image::ImageError;

use crate::system_errors;

/// A Forth exception, by its code. `catch` can take it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("uncaught throw {0}")]
pub struct Throw(pub i64);

#[doc(hidden)]
impl Throw {
    pub const STACK_OVERFLOW: Throw = Throw(-3);
    pub const STACK_UNDERFLOW: Throw = Throw(-4);
    pub const RETURN_OVERFLOW: Throw = Throw(-5);
    pub const RETURN_UNDERFLOW: Throw = Throw(-6);
    pub const DICTIONARY_OVERFLOW: Throw = Throw(-8);
    pub const INVALID_ADDRESS: Throw = Throw(-9);
    pub const DIVISION_BY_ZERO: Throw = Throw(-10);
    pub const OUT_OF_RANGE: Throw = Throw(-11);
    pub const UNSUPPORTED: Throw = Throw(-21);
    pub const INVALID_ARGUMENT: Throw = Throw(-24);
    pub const INTERRUPT: Throw = Throw(-28);
    pub const FILE_ERROR: Throw = Throw(-37);
    pub const FLOAT_OVERFLOW: Throw = Throw(-44);
    pub const FLOAT_UNDERFLOW: Throw = Throw(-45);
    pub const OUT_OF_MEMORY: Throw = Throw(-59);
    pub const INVALID_CODE: Throw = Throw(-256);
    pub const SANDBOXED: Throw = Throw(-257);
    pub const CLOSED_FILE: Throw = Throw(-258);
    pub const NO_HOST_WORD: Throw = Throw(-259);
    pub const NO_SUCH_FILE: Throw = Throw(Throw::SYSTEM_ERRORS - 2);
    /// Error number n of the system is this code minus n, as in gforth.
    pub const SYSTEM_ERRORS: i64 = -512;
}

impl From<io::Error> for Throw {
    fn from(error: io::Error) -> Throw {
        if let Some(&throw) = error.get_ref().and_then(|cause| cause.downcast_ref()) {
            return throw;
        }
        match system_errors::number(&error) {
            Some(number) => Throw(Throw::SYSTEM_ERRORS - i64::from(number)),
            None => Throw::FILE_ERROR,
        }
    }
}

/// Why a VM could not boot, or a call did not return.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The image is not usable.
    #[error(transparent)]
    Image(#[from] ImageError),
    /// The image imports a host word of this name, and the VM has none.
    #[error("the image needs the host word {0:?}, which this VM lacks")]
    MissingHostWord(String),
    /// The memory limit leaves no room for the image.
    #[error("the memory limit is too low: this image needs at least {needed} bytes")]
    #[non_exhaustive]
    MemoryLimit {
        /// The lowest limit under which the image boots.
        needed: u64,
    },
    /// The system refused memory, or output could not be written.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The image has no word of this name.
    #[error("undefined word {0:?}")]
    UnknownWord(String),
    /// Nothing caught an exception.
    #[error("{message}")]
    #[non_exhaustive]
    Throw {
        /// The code that was thrown.
        code: i64,
        /// The image's report of it, with the place if it has one.
        message: String,
    },
    /// The program used up its steps.
    #[error("the step limit was reached")]
    StepLimit,
    /// The program asked to end with this status.
    #[error("the program ended with status {0}")]
    Exit(u8),
}

impl From<Throw> for Error {
    fn from(throw @ Throw(code): Throw) -> Error {
        Error::Throw {
            code,
            message: throw.to_string(),
        }
    }
}
