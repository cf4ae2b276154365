//! The Forth libraries that a running program may `require`. They are part of the VM and not of
//! each image, so that they cost nothing at boot.

use glider_core::seams::HostWord;
use glider_core::{Machine, Throw};

pub(crate) const WORDS: &[HostWord] = &[HostWord::new("read-library", |m| {
    read_library(m, glider_stdlib::on_request)
})];

/// `( c-addr u -- addr u2 0 | 0 flag ior )` An allocated copy of a library. If `find` lacks it, the
/// flag tells whether `glider-asm` has it.
pub fn read_library(m: &mut Machine, find: fn(&str) -> Option<&'static str>) -> Result<(), Throw> {
    let name = str::from_utf8(m.pop_bytes()?).unwrap_or_default();
    let is_elsewhere = glider_stdlib::has_file(name);
    match find(name) {
        Some(text) => m.push_bytes(text.as_bytes()).and_then(|()| m.push(0)),
        None => [0, -i64::from(is_elsewhere), Throw::NO_SUCH_FILE.0]
            .into_iter()
            .try_for_each(|x| m.push(x)),
    }
}
