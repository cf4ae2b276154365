//! The bytes of an image's code and memory. After loading they stay in the file's buffer: page faults are
//! most of the time of a boot, and a copy would double them.

use std::fmt;
use std::ops::{Deref, Range};
use std::panic::RefUnwindSafe;
use std::sync::Arc;

/// What holds the bytes of a file.
pub(crate) type Buffer = Arc<dyn Deref<Target = [u8]> + Send + Sync + RefUnwindSafe>;

/// Bytes that read as a slice, and are copied when first changed.
#[derive(Clone, Default)]
pub struct Contents {
    own: Vec<u8>,
    shared: Option<(Buffer, Range<usize>)>,
}

impl Contents {
    /// `part`, which must be a slice of `buffer`.
    pub(crate) fn within(buffer: &Buffer, part: &[u8]) -> Contents {
        let start = part.as_ptr().addr() - buffer.as_ptr().addr();
        Contents {
            own: Vec::new(),
            shared: Some((Arc::clone(buffer), start..start + part.len())),
        }
    }

    /// The bytes, to be changed.
    pub fn to_mut(&mut self) -> &mut Vec<u8> {
        if let Some((buffer, range)) = self.shared.take() {
            self.own = buffer[range].to_vec();
        }
        &mut self.own
    }
}

impl From<Vec<u8>> for Contents {
    fn from(own: Vec<u8>) -> Contents {
        Contents { own, shared: None }
    }
}

impl Deref for Contents {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        match &self.shared {
            Some((buffer, range)) => &buffer[range.clone()],
            None => &self.own,
        }
    }
}

impl fmt::Debug for Contents {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_tuple("Contents").field(&&**self).finish()
    }
}

impl PartialEq for Contents {
    fn eq(&self, other: &Contents) -> bool {
        **self == **other
    }
}

impl Eq for Contents {}
