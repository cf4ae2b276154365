//! From sources to an image: assemble the kernel, load the rest on it, take a snapshot.

use std::path::{Path, PathBuf};

use glider_image::Image;
use glider_vm::{Builder, Vm, read_library};

use crate::error::Error;
use crate::kernel;

/// What the kernel loads to become the plain Forth system.
const SYSTEM: [&str; 2] = ["<stdlib>/forth/core.fs", "<stdlib>/forth.fs"];

/// The sources and options of one image.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Build {
    sources: Vec<PathBuf>,
    include_dirs: Vec<PathBuf>,
    entry: Option<String>,
}

impl Build {
    /// A build of the plain Forth system.
    pub fn new() -> Build {
        Build::default()
    }

    /// Load this source, after those given before.
    pub fn source(mut self, path: impl AsRef<Path>) -> Self {
        self.sources.push(path.as_ref().into());
        self
    }

    /// Look for sources in this folder too.
    pub fn include_dir(mut self, path: impl AsRef<Path>) -> Self {
        self.include_dirs.push(path.as_ref().into());
        self
    }

    /// Run this word when the image boots.
    pub fn entry(mut self, word: impl Into<String>) -> Self {
        self.entry = Some(word.into());
        self
    }

    /// Compile the sources.
    pub fn run(&self) -> Result<Image, Error> {
        self.run_on(Vm::builder())
    }

    /// Compile the sources on a VM with these options: the host words that the sources import,
    /// limits, and where their output goes.
    pub fn run_on(&self, vm: Builder) -> Result<Image, Error> {
        let kernel = kernel::assemble(&glider_stdlib::file)?;
        let mut vm = with_library(vm).boot(&kernel)?;
        for name in SYSTEM {
            vm.call_with_text("included", name.as_bytes())?;
        }
        for folder in &self.include_dirs {
            vm.call_with_text("add-source-folder", folder.as_os_str().as_encoded_bytes())?;
        }
        for source in &self.sources {
            vm.call_with_text("included", source.as_os_str().as_encoded_bytes())?;
        }
        if let Some(word) = &self.entry {
            vm.call_with_text("find-name", word.as_bytes())?;
            match vm.pop()? {
                0 => return Err(Error::UnknownEntry(word.clone())),
                xt => vm.push(xt)?,
            }
            vm.call("is-entry")?;
        }
        vm.call("clear-source-folders")?;
        Ok(vm.snapshot()?)
    }
}

/// Let a VM's program `require` any file of the library.
#[doc(hidden)]
pub fn with_library(vm: Builder) -> Builder {
    vm.host_word("read-library", |m| read_library(m, glider_stdlib::file))
}
