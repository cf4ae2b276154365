//! From a running machine to an image.

use glider_image::layout::{DICTIONARY, Root};
use glider_image::{Block, Image};

use crate::error::Throw;
use crate::machine::Machine;

impl Machine {
    /// Everything that lasts: code, dictionary and allocated blocks, but no stacks and no files.
    #[doc(hidden)]
    pub fn snapshot(&self) -> Result<Image, Throw> {
        let size = self.cell(Root::Here.address())?.wrapping_sub(DICTIONARY);
        let mut image = Image::default();
        image.imports = self.imports.names().map(String::from).collect();
        image.code = self.program.code().clone();
        let dictionary = self.bytes(DICTIONARY, size.max(Root::SIZE))?;
        image.dictionary = dictionary.to_vec().into();
        image.files_opened = self.streams.opened;
        for (address, size) in self.heap.blocks() {
            let bytes = self.bytes(address, size)?;
            let last = bytes.iter().rposition(|&byte| byte != 0);
            image.heap.push(Block {
                address,
                size,
                bytes: bytes[..last.map_or(0, |n| n + 1)].to_vec().into(),
            });
        }
        Ok(image)
    }
}
