//! Host words: everything that the instruction set leaves out. An image imports them by name.

mod code;
#[cfg(feature = "cli")]
mod editor;
mod file;
mod float;
mod gzip;
mod line;
mod os;
mod picture;
mod source;
mod system;
mod terminal;

use std::sync::Arc;

use crate::error::{Error, Throw};
use crate::machine::Machine;

/// Every built-in host word, by topic.
const TOPICS: &[&[Builtin]] = &[
    code::WORDS,
    file::WORDS,
    gzip::WORDS,
    picture::WORDS,
    float::WORDS,
    line::WORDS,
    os::WORDS,
    terminal::WORDS,
    source::WORDS,
    system::WORDS,
    crate::arrays::WORDS,
];

type Action = fn(&mut Machine) -> Result<(), Throw>;
/// A host word of the embedding program.
pub(crate) type Supplied = Arc<dyn Fn(&mut Machine) -> Result<(), Throw> + Send + Sync>;

pub(crate) struct Builtin {
    name: &'static str,
    action: Action,
    reaches_outside: bool,
}

impl Builtin {
    /// A word that is safe in a sandbox.
    pub(crate) const fn pure(name: &'static str, action: Action) -> Builtin {
        Builtin {
            name,
            action,
            reaches_outside: false,
        }
    }

    /// A word that a sandbox withholds.
    const fn outside(name: &'static str, action: Action) -> Builtin {
        Builtin {
            name,
            action,
            reaches_outside: true,
        }
    }
}

enum Binding {
    Builtin(&'static str, Action),
    /// An index into the supplied words.
    Supplied(usize),
}

/// The host words that the code can call, by the operand of `host`.
pub(crate) struct Imports {
    bound: Vec<Binding>,
    supplied: Vec<(String, Supplied)>,
    sandbox: bool,
}

impl Imports {
    pub(crate) fn new(
        names: &[String],
        supplied: Vec<(String, Supplied)>,
        sandbox: bool,
    ) -> Result<Imports, Error> {
        let mut imports = Imports {
            bound: Vec::with_capacity(names.len()),
            supplied,
            sandbox,
        };
        for name in names {
            let binding = imports.look_up(name);
            imports
                .bound
                .push(binding.ok_or_else(|| Error::MissingHostWord(name.clone()))?);
        }
        Ok(imports)
    }

    pub(crate) fn names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.bound.iter().map(|binding| match *binding {
            Binding::Builtin(name, _) => name,
            Binding::Supplied(index) => &self.supplied[index].0,
        })
    }

    /// The operand that calls the host word `name`, which is imported if need be.
    fn import(&mut self, name: &str) -> Option<usize> {
        if let Some(index) = self.names().position(|known| known == name) {
            return Some(index);
        }
        self.bound.push(self.look_up(name)?);
        Some(self.bound.len() - 1)
    }

    fn look_up(&self, name: &str) -> Option<Binding> {
        if let Some(index) = self.supplied.iter().rposition(|(known, _)| known == name) {
            return Some(Binding::Supplied(index));
        }
        let word = TOPICS
            .iter()
            .copied()
            .flatten()
            .find(|word| word.name == name)?;
        let is_withheld = self.sandbox && word.reaches_outside;
        let action: Action = if is_withheld {
            |_| Err(Throw::SANDBOXED)
        } else {
            word.action
        };
        Some(Binding::Builtin(word.name, action))
    }
}

/// Run the host word with this index.
pub(crate) fn call(machine: &mut Machine, index: usize) -> Result<(), Throw> {
    match machine.imports.bound.get(index) {
        Some(&Binding::Builtin(_, action)) => action(machine),
        Some(&Binding::Supplied(index)) => {
            let base = machine.memory.base();
            let outcome = Arc::clone(&machine.imports.supplied[index].1)(machine);
            // Safe code can swap one machine for another. Both tiers hold pointers into the old
            // one, which may be gone, so not even unwinding would be sound.
            if machine.memory.base() != base {
                std::process::abort();
            }
            outcome
        }
        None => Err(Throw::NO_HOST_WORD),
    }
}

/// Leave the results of an operation and 0, or zeros and the code of its failure.
fn push_outcome<const N: usize>(
    m: &mut Machine,
    outcome: Result<[i64; N], Throw>,
) -> Result<(), Throw> {
    if let (Err(throw), Some(_)) = (outcome, &m.halt) {
        return Err(throw);
    }
    for x in outcome.unwrap_or([0; N]) {
        m.push(x)?;
    }
    m.push(outcome.err().map_or(0, |throw| throw.0))
}
