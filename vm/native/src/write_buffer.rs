//! Where native code gathers short writes to one stream, without a call.
//!
//! The write buffer takes only as much as the stream has promised to buffer, and is closed before anything
//! else uses the stream. So a program cannot tell that it is there.

use glider_core::seams::{INPUT, direct};
use glider_core::{Machine, Throw};

const SIZE: usize = 1 << 13;
/// A write is shorter than this, and may spoil as many bytes.
pub const SHORT_WRITE: usize = 64;

/// It is closed when all its bytes are zero.
#[repr(C)]
pub struct WriteBuffer {
    pub id: i64,
    pub used: usize,
    /// A write may start below this.
    pub limit: usize,
    pub bytes: [u8; SIZE],
}

impl WriteBuffer {
    /// Hand the stream what has been gathered.
    #[inline]
    pub fn close(&mut self, machine: &mut Machine) {
        self.limit = 0;
        if self.used > 0 {
            let bytes = &self.bytes[..std::mem::take(&mut self.used)];
            let outcome = direct::buffer(machine, self.id, bytes);
            debug_assert!(outcome.is_ok(), "the stream had room");
        }
    }

    /// Close it if a read from `id` might pass its stream's output on.
    #[inline]
    pub fn close_before_read(&mut self, machine: &mut Machine, id: i64) {
        if id == self.id || id == INPUT {
            self.close(machine);
        }
    }

    /// `write-file`. The second in a row to one stream opens the write buffer for it.
    #[inline]
    pub fn write_file(
        &mut self,
        machine: &mut Machine,
        inputs: [i64; 3],
    ) -> Result<[i64; 1], Throw> {
        self.close(machine);
        let [.., id] = inputs;
        let is_second = std::mem::replace(&mut self.id, id) == id;
        let [ior] = direct::write_file(machine, inputs)?;
        if is_second && ior == 0 {
            let room = direct::buffer(machine, id, &[]).unwrap_or(0);
            self.limit = room.min(SIZE).saturating_sub(SHORT_WRITE);
        }
        Ok([ior])
    }
}
