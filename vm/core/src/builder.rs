//! From an image and a set of options to a running machine.

use std::borrow::Cow;
use std::io::{Read, Write};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use glider_image::Image;
use glider_image::layout::{DICTIONARY, Root};

use crate::budget;
use crate::console::{Console, Reader, Terminal, Writer};
use crate::error::{Error, Throw};
use crate::heap::Heap;
use crate::imports::{Imports, Offer};
use crate::interpreter;
use crate::machine::{DispatchTable, HostWord, Machine, Throws, Tier};
use crate::pages::{self, Reserve};
use crate::program::Program;
use crate::registers::{Pointers, Registers};
use crate::state::{StateKey, States};
use crate::streams::Streams;
use crate::vm::Vm;
use crate::words;

/// The options of a [`Vm`].
#[must_use]
pub struct Builder {
    max_memory: Option<u64>,
    max_steps: Option<u64>,
    skip_entry: bool,
    args: Vec<Vec<u8>>,
    interrupt: Arc<AtomicBool>,
    offer: Offer<Machine>,
    input: Option<Reader>,
    output: Option<Writer>,
    errors: Option<Writer>,
    terminal: Option<Box<dyn Terminal>>,
    reserve: Reserve,
    dispatch_table: DispatchTable,
    tier: Tier,
    states: States,
}

impl Default for Builder {
    fn default() -> Builder {
        Builder {
            max_memory: None,
            max_steps: None,
            skip_entry: false,
            args: Vec::new(),
            interrupt: Arc::default(),
            offer: Offer {
                tables: words::TABLES.to_vec(),
                closures: Vec::new(),
                sandbox: false,
            },
            input: None,
            output: None,
            errors: None,
            terminal: None,
            reserve: pages::allocate,
            dispatch_table: interpreter::PLAIN,
            tier: Tier::NONE,
            states: States::default(),
        }
    }
}

impl Vm {
    /// The options to boot with.
    pub fn builder() -> Builder {
        Builder::default()
    }
}

/// How Glider's own crates plug in. It is no part of the promised API.
#[doc(hidden)]
impl Builder {
    /// Add tables of host words, which replace earlier ones of the same names.
    pub fn host_words(mut self, tables: &[&'static [HostWord]]) -> Self {
        self.offer.tables.extend(tables);
        self
    }

    /// Give an extension the state that it starts with.
    pub fn state<T: Send + 'static>(mut self, key: &StateKey<T>, state: T) -> Self {
        self.states.put(key, Box::new(state));
        self
    }

    /// Get memory from here instead of the allocator.
    pub fn memory(mut self, reserve: Reserve) -> Self {
        self.reserve = reserve;
        self
    }

    pub fn terminal(mut self, terminal: impl Terminal) -> Self {
        self.terminal = Some(Box::new(terminal));
        self
    }

    pub fn tier(mut self, tier: Tier) -> Self {
        self.tier = tier;
        self
    }

    pub fn memory_limit(&self) -> Option<u64> {
        self.max_memory
    }
}

impl Builder {
    /// Hold stacks, code, dictionary and heap to this many bytes in all.
    pub fn max_memory(mut self, bytes: u64) -> Self {
        self.max_memory = Some(bytes);
        self
    }

    /// End the program after this many steps: calls, turns of loops and shares of host work.
    pub fn max_steps(mut self, steps: u64) -> Self {
        self.max_steps = Some(steps);
        self
    }

    /// Deny files and the environment, apart from the sources named in the arguments.
    pub fn sandbox(mut self, sandbox: bool) -> Self {
        self.offer.sandbox = sandbox;
        self
    }

    /// Run the image as if it had no entry word.
    pub fn skip_entry(mut self, skip: bool) -> Self {
        self.skip_entry = skip;
        self
    }

    /// Interpret common runs of instructions as one, which makes the VM faster and larger.
    pub fn superinstructions(mut self) -> Self {
        self.dispatch_table = interpreter::WITH_SUPERINSTRUCTIONS;
        self
    }

    /// Give the program its arguments, without the name of the program or the image.
    pub fn args(mut self, args: impl IntoIterator<Item = impl Into<Vec<u8>>>) -> Self {
        self.args = args.into_iter().map(Into::into).collect();
        self
    }

    /// Watch this flag. When it is set, the VM clears it and throws -28.
    pub fn interrupt(mut self, flag: Arc<AtomicBool>) -> Self {
        self.interrupt = flag;
        self
    }

    /// Add a host word, or replace a built-in one. Forth reaches it with `import NAME`.
    pub fn host_word(
        mut self,
        name: &str,
        action: impl Fn(&mut Machine) -> Result<(), Throw> + Send + Sync + 'static,
    ) -> Self {
        self.offer.closures.push((name.into(), Arc::new(action)));
        self
    }

    /// Read from here instead of standard input.
    pub fn input(mut self, input: impl Read + Send + 'static) -> Self {
        self.input = Some(Box::new(input));
        self
    }

    /// Write results here instead of standard output.
    pub fn output(mut self, output: impl Write + Send + 'static) -> Self {
        self.output = Some(Box::new(output));
        self
    }

    /// Write warnings and error reports here instead of standard error.
    pub fn errors(mut self, errors: impl Write + Send + 'static) -> Self {
        self.errors = Some(Box::new(errors));
        self
    }

    /// Start a system from `image`. Its main program does not run yet.
    /// An image that is given rather than lent boots a little faster.
    pub fn boot<'a>(self, image: impl Into<Cow<'a, Image>>) -> Result<Vm, Error> {
        self.boot_from(image.into())
    }

    fn boot_from(self, mut image: Cow<Image>) -> Result<Vm, Error> {
        image.check_memory()?;
        let (mut memory, slots) = budget::reserve(self.reserve, self.max_memory, &image)?;
        let heap = image
            .heap
            .iter()
            .map(|block| (block.address, &*block.bytes));
        memory.load(&Vec::from_iter(
            heap.chain([(DICTIONARY, &*image.dictionary)]),
        ))?;
        let code = match &mut image {
            Cow::Borrowed(image) => image.code.clone(),
            Cow::Owned(image) => std::mem::take(&mut image.code),
        };
        let blocks = image.heap.iter().map(|block| (block.address, block.size));
        let mut machine = Machine {
            registers: Registers {
                pointers: Pointers::EMPTY,
                ip: 0,
                fuel: 0,
                steps: self.max_steps.unwrap_or(u64::MAX),
            },
            heap: Heap::new(memory.bounds().start, blocks.rev()),
            streams: Streams::new(image.files_opened, memory.size()),
            memory,
            program: Program::new(code, slots),
            dispatch_table: self.dispatch_table,
            tier: self.tier,
            imports: Imports::new(&image.imports, self.offer)?,
            catch_frames: Vec::new(),
            interruptible_depth: 0,
            throws: Throws::default(),
            halt: None,
            interrupt: Arc::clone(&self.interrupt),
            console: Console::new(
                self.input,
                self.output,
                self.errors,
                self.terminal,
                self.interrupt,
            ),
            args: self.args,
            states: self.states,
        };
        if self.skip_entry {
            machine.set_cell(Root::Entry.address(), 0)?;
        }
        Vm::start(machine)
    }
}
