//! Host words: everything that the instruction set leaves out. An image imports them by name.
//!
//! `M` is the machine that they work on, of which this module knows nothing.

use std::sync::Arc;

use crate::error::{Error, Throw};
use crate::standard_words::STANDARD_HOST_WORDS;

type Function<M> = fn(&mut M) -> Result<(), Throw>;
type Closure<M> = Arc<dyn Fn(&mut M) -> Result<(), Throw> + Send + Sync>;

/// A row in a table of host words.
pub struct Word<M> {
    name: &'static str,
    action: Function<M>,
    is_privileged: bool,
}

impl<M> Word<M> {
    /// A word that a sandbox allows.
    pub const fn new(name: &'static str, action: Function<M>) -> Word<M> {
        Word {
            name,
            action,
            is_privileged: false,
        }
    }

    /// A word that a sandbox withholds.
    pub const fn privileged(name: &'static str, action: Function<M>) -> Word<M> {
        Word {
            name,
            action,
            is_privileged: true,
        }
    }
}

/// The host words on offer. A later one hides an earlier one, and a closure hides any table's.
pub(crate) struct Offer<M: 'static> {
    pub(crate) tables: Vec<&'static [Word<M>]>,
    pub(crate) closures: Vec<(String, Closure<M>)>,
    pub(crate) sandbox: bool,
}

pub(crate) enum Binding<M> {
    Function(&'static str, Function<M>),
    Closure(String, Closure<M>),
}

impl<M> Offer<M> {
    fn bind(&self, name: &str) -> Option<Binding<M>> {
        if let Some((_, action)) = self.closures.iter().rfind(|(known, _)| known == name) {
            return Some(Binding::Closure(name.into(), Arc::clone(action)));
        }
        Some(match self.words().rfind(|word| word.name == name) {
            Some(word) if word.is_privileged && self.sandbox => {
                Binding::Function(word.name, |_| Err(Throw::SANDBOXED))
            }
            Some(word) => Binding::Function(word.name, word.action),
            None => {
                let standard = STANDARD_HOST_WORDS
                    .split_ascii_whitespace()
                    .find(|&known| known == name);
                Binding::Function(standard?, |_| Err(Throw::UNSUPPORTED))
            }
        })
    }

    fn words(&self) -> impl DoubleEndedIterator<Item = &'static Word<M>> {
        self.tables.iter().copied().flatten()
    }

    /// The names in the tables.
    pub(crate) fn names(&self) -> impl Iterator<Item = &'static str> {
        self.words().map(|word| word.name)
    }
}

/// The host words that the code can call, by the operand of `host`.
pub(crate) struct Imports<M: 'static> {
    pub(crate) bound: Vec<Binding<M>>,
    pub(crate) offer: Offer<M>,
}

impl<M> Imports<M> {
    pub(crate) fn new(names: &[String], offer: Offer<M>) -> Result<Imports<M>, Error> {
        let missing = |name: &String| Error::MissingHostWord(name.clone());
        let bind = |name: &String| offer.bind(name).ok_or_else(|| missing(name));
        let bound = names.iter().map(bind).collect::<Result<_, _>>()?;
        Ok(Imports { bound, offer })
    }

    pub(crate) fn names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.bound.iter().map(|binding| match binding {
            Binding::Function(name, _) => *name,
            Binding::Closure(name, _) => name,
        })
    }

    /// The operand that calls the host word `name`, which is imported if need be.
    pub(crate) fn import(&mut self, name: &str) -> Option<usize> {
        if let Some(index) = self.names().position(|known| known == name) {
            return Some(index);
        }
        self.bound.push(self.offer.bind(name)?);
        Some(self.bound.len() - 1)
    }
}
