//! The wiring: the core's builder and VM, with every other crate plugged in at boot.

use std::borrow::Cow;
use std::io::{Read, Write};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use glider_core::{Error, Image, Machine, Throw};

use crate::{codecs, library};

/// When code is compiled to machine code. Without the `native` feature it never is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Native {
    /// Never.
    Off,
    /// Once it has run often.
    #[default]
    Hot,
    /// At its first call, which is of use in tests.
    Eager,
}

/// The options of a [`Vm`].
#[derive(Default)]
#[must_use]
pub struct Builder {
    core: glider_core::Builder,
    native: Native,
}

impl Builder {
    /// Hold stacks, code, dictionary and heap to this many bytes in all.
    pub fn max_memory(mut self, bytes: u64) -> Self {
        self.core = self.core.max_memory(bytes);
        self
    }

    /// End the program after this many steps: calls, turns of loops and shares of host work.
    pub fn max_steps(mut self, steps: u64) -> Self {
        self.core = self.core.max_steps(steps);
        self
    }

    /// Deny files and the environment, apart from the sources named in the arguments.
    pub fn sandbox(mut self, sandbox: bool) -> Self {
        self.core = self.core.sandbox(sandbox);
        self
    }

    /// Run the image as if it had no entry word.
    pub fn skip_entry(mut self, skip: bool) -> Self {
        self.core = self.core.skip_entry(skip);
        self
    }

    /// Give the program its arguments, without the name of the program or the image.
    pub fn args(mut self, args: impl IntoIterator<Item = impl Into<Vec<u8>>>) -> Self {
        self.core = self.core.args(args);
        self
    }

    /// Watch this flag. When it is set, the VM clears it and throws -28.
    pub fn interrupt(mut self, flag: Arc<AtomicBool>) -> Self {
        self.core = self.core.interrupt(flag);
        self
    }

    /// Add a host word, or replace a built-in one. Forth reaches it with `import NAME`.
    pub fn host_word(
        mut self,
        name: &str,
        action: impl Fn(&mut Machine) -> Result<(), Throw> + Send + Sync + 'static,
    ) -> Self {
        self.core = self.core.host_word(name, action);
        self
    }

    /// Read from here instead of standard input.
    pub fn input(mut self, input: impl Read + Send + 'static) -> Self {
        self.core = self.core.input(input);
        self
    }

    /// Write results here instead of standard output.
    pub fn output(mut self, output: impl Write + Send + 'static) -> Self {
        self.core = self.core.output(output);
        self
    }

    /// Write warnings and error reports here instead of standard error.
    pub fn errors(mut self, errors: impl Write + Send + 'static) -> Self {
        self.core = self.core.errors(errors);
        self
    }

    /// Choose when code is compiled to machine code.
    pub fn native(mut self, native: Native) -> Self {
        self.native = native;
        self
    }

    /// Start a system from `image`. Its main program does not run yet.
    /// An image that is given rather than lent boots a little faster.
    pub fn boot<'a>(self, image: impl Into<Cow<'a, Image>>) -> Result<Vm, Error> {
        self.wired().boot(image).map(Vm)
    }

    fn wired(self) -> glider_core::Builder {
        let core = glider_os::install(self.core.superinstructions()).host_words(codecs::TABLES);
        let core = core.host_words(&[library::WORDS]);
        #[cfg(all(feature = "native", target_arch = "x86_64", unix))]
        if self.native != Native::Off {
            let core = glider_native::install(core, self.native == Native::Eager);
            return glider_arrays::install(core, Some(glider_native::compile_circuit));
        }
        glider_arrays::install(core, None)
    }
}

/// A running Forth system.
pub struct Vm(glider_core::Vm);

impl Vm {
    /// The options to boot with.
    pub fn builder() -> Builder {
        Builder::default()
    }

    /// Run the image's main program, and give its exit status.
    pub fn run(&mut self) -> Result<u8, Error> {
        self.0.run()
    }

    /// Call the word with this name. After an error the stacks are as deep as before.
    pub fn call(&mut self, name: &str) -> Result<(), Error> {
        self.0.call(name)
    }

    /// Call a word that takes `text` as `( c-addr u )`. The text lasts until the word returns.
    pub fn call_with_text(&mut self, name: &str, text: &[u8]) -> Result<(), Error> {
        self.0.call_with_text(name, text)
    }

    /// Put a cell on the data stack.
    pub fn push(&mut self, x: i64) -> Result<(), Error> {
        self.0.push(x)
    }

    /// Take the top cell from the data stack.
    pub fn pop(&mut self) -> Result<i64, Error> {
        self.0.pop()
    }

    /// Allow this many steps from now on, whatever was left before.
    pub fn set_max_steps(&mut self, steps: u64) {
        self.0.set_max_steps(steps)
    }

    /// The stacks and the memory, for floats and strings.
    pub fn machine(&mut self) -> &mut Machine {
        self.0.machine()
    }

    /// An image of the system as it is now.
    pub fn snapshot(&self) -> Result<Image, Error> {
        self.0.snapshot()
    }
}
