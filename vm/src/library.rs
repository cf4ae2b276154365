//! The Forth libraries that a running program may `require`. They are part of the VM and not of
//! each image, so that they cost nothing at boot.

use glider_core::seams::{HostWord, leave_ior};
use glider_core::{Machine, Throw};

const NO_SUCH_FILE: Throw = Throw(Throw::SYSTEM_ERRORS - 2);

pub(crate) const WORDS: &[HostWord] = &[HostWord::new("read-library", |m| leave_ior(m, read))];

/// `( c-addr u -- addr u2 )` An allocated copy of a library.
fn read(m: &mut Machine) -> Result<[i64; 2], Throw> {
    let name = str::from_utf8(m.pop_bytes()?).ok();
    let text = name.and_then(glider_stdlib::on_request);
    m.push_bytes(text.ok_or(NO_SUCH_FILE)?.as_bytes())?;
    m.take()
}
