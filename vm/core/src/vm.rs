//! A booted system, as an embedding program sees it.

use glider_image::Image;
use glider_image::layout::{CELL, Root};

use crate::error::Error;
use crate::machine::Machine;

/// A running Forth system.
pub struct Vm {
    machine: Box<Machine>,
}

impl Vm {
    pub(crate) fn start(machine: Machine) -> Result<Vm, Error> {
        let mut vm = Vm {
            machine: Box::new(machine),
        };
        vm.execute(vm.root(Root::Start)?)?;
        Ok(vm)
    }

    /// Run the image's main program, and give its exit status.
    pub fn run(&mut self) -> Result<u8, Error> {
        match self.execute(self.root(Root::Main)?) {
            Ok(()) => Ok(0),
            Err(Error::Exit(status)) => Ok(status),
            Err(error) => Err(error),
        }
    }

    /// Call the word with this name. After an error the stacks are as deep as before.
    pub fn call(&mut self, name: &str) -> Result<(), Error> {
        let find = self.root(Root::Find)?;
        self.with_text(name.as_bytes(), |vm| vm.execute(find))?;
        match self.pop()? {
            0 => Err(Error::UnknownWord(name.into())),
            xt => self.execute(xt),
        }
    }

    /// Call a word that takes `text` as `( c-addr u )`. The text lasts until the word returns.
    pub fn call_with_text(&mut self, name: &str, text: &[u8]) -> Result<(), Error> {
        self.with_text(text, |vm| vm.call(name))
    }

    /// Put a cell on the data stack.
    pub fn push(&mut self, x: i64) -> Result<(), Error> {
        Ok(self.machine.push(x)?)
    }

    /// Take the top cell from the data stack.
    pub fn pop(&mut self) -> Result<i64, Error> {
        Ok(self.machine.pop()?)
    }

    /// Allow this many steps from now on, whatever was left before.
    pub fn set_max_steps(&mut self, steps: u64) {
        self.machine.registers.fuel = 0;
        self.machine.registers.steps = steps;
    }

    /// The stacks and the memory, for floats and strings.
    pub fn machine(&mut self) -> &mut Machine {
        &mut self.machine
    }

    /// An image of the system as it is now.
    pub fn snapshot(&self) -> Result<Image, Error> {
        Ok(self.machine.snapshot()?)
    }

    fn root(&self, root: Root) -> Result<i64, Error> {
        Ok(self.machine.cell(root.address())?)
    }

    fn with_text(
        &mut self,
        text: &[u8],
        action: impl FnOnce(&mut Vm) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let before = self.machine.registers.pointers;
        self.machine.push_copy(text)?;
        let address = self
            .machine
            .cell(self.machine.registers.pointers.sp + CELL)?;
        let outcome = action(self);
        self.machine.free(address);
        outcome.inspect_err(|_| self.machine.registers.pointers = before)
    }

    fn execute(&mut self, xt: i64) -> Result<(), Error> {
        let outcome = match self.machine.execute(xt) {
            Err(Error::Throw { code, message }) => {
                let message = self.explain(code).unwrap_or(message);
                Err(Error::Throw { code, message })
            }
            outcome => outcome,
        };
        let shown = match self.machine.console.flush() {
            Err(error) if error.kind() == std::io::ErrorKind::BrokenPipe => Ok(()),
            shown => shown,
        };
        self.machine.console.release();
        match (self.machine.streams.flush().and(shown), &outcome) {
            (Err(error), Ok(()) | Err(Error::Exit(_))) => Err(error.into()),
            _ => outcome,
        }
    }

    /// The image's own words for a throw code.
    fn explain(&mut self, code: i64) -> Option<String> {
        let explain = self.root(Root::Explain).ok()?;
        let before = self.machine.registers.pointers;
        self.push(code).ok()?;
        let text = self.machine.execute(explain).ok().and_then(|()| {
            Some(String::from_utf8_lossy(self.machine.pop_bytes().ok()?).into_owned())
        });
        self.machine.registers.pointers = before;
        text
    }
}
