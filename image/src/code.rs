//! Code space: the definitions that came from an image's file, and then those added since.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use crate::isa::{Instr, Op, Operand};
use crate::stored::Stored;
use crate::verify::{CodeError, verify};

/// A sequence of definitions. Loading an image verifies them, and so does adding one.
#[derive(Clone, Default)]
pub struct Code {
    /// [`Image::within`](crate::Image::within) leaves these to [`Code::verified`].
    stored: Stored,
    added: Vec<Instr>,
}

impl Code {
    pub(crate) fn of(stored: Stored) -> Code {
        let added = Vec::new();
        Code { stored, added }
    }

    /// The number of instructions.
    #[inline]
    pub fn len(&self) -> usize {
        self.stored.len + self.added.len()
    }

    /// Whether there are no instructions.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The instruction at `index`.
    pub fn get(&self, index: usize) -> Option<Instr> {
        match index.checked_sub(self.stored.len) {
            Some(n) => self.added.get(n).copied(),
            None => match self.op(index)? {
                op if op.operand() == Operand::None => Some(op.into()),
                _ => self.stored.starting_at(index).next(),
            },
        }
    }

    /// The operation at `index`, which is quicker to find than its operand.
    #[doc(hidden)]
    #[inline]
    pub fn op(&self, index: usize) -> Option<Op> {
        match index.checked_sub(self.stored.len) {
            Some(n) => Some(self.added.get(n)?.op),
            None => Op::from_code(self.stored.opcodes()[index]),
        }
    }

    /// The extent of the definition that holds `index`.
    pub fn definition(&self, index: usize) -> Option<Range<usize>> {
        let first = self.stored.len;
        match index.checked_sub(first) {
            Some(n) => extent(&self.added, n, |instr| instr.op == Op::Enter)
                .map(|span| first + span.start..first + span.end),
            None => extent(self.stored.opcodes(), index, |&code| {
                code == Op::Enter as u8
            }),
        }
    }

    /// The instructions in an extent that [`Code::definition`] gave, if they keep the rules.
    /// Whatever runs code must get it from here.
    #[doc(hidden)]
    pub fn verified(&self, span: Range<usize>) -> Result<Cow<'_, [Instr]>, CodeError> {
        if let Some(n) = span.start.checked_sub(self.stored.len) {
            return Ok(Cow::Borrowed(&self.added[n..][..span.len()]));
        }
        let mut definition = Vec::with_capacity(span.len());
        definition.extend(self.stored.starting_at(span.start).take(span.len()));
        self.check(&definition, span.start, self.stored.imports)?;
        Ok(Cow::Owned(definition))
    }

    pub(crate) fn verify_all(&self) -> Result<(), CodeError> {
        let mut start = 0;
        while let Some(span) = self.definition(start) {
            start += self.verified(span)?.len();
        }
        Ok(())
    }

    /// Add one definition, which may call `imports` host words, and give its index.
    pub fn append(&mut self, definition: &[Instr], imports: usize) -> Result<usize, CodeError> {
        let start = self.len();
        self.check(definition, start, imports)?;
        self.added.extend(definition);
        Ok(start)
    }

    /// Remove the definition that starts at `index` and all later ones. False if none starts there.
    pub fn truncate(&mut self, index: usize) -> bool {
        let is_boundary = index == self.len() || self.is_entry(index);
        if is_boundary {
            self.stored.len = self.stored.len.min(index);
            self.added.truncate(index - self.stored.len);
        }
        is_boundary
    }

    pub(crate) fn instructions(&self) -> impl Iterator<Item = Instr> {
        let stored = (self.stored.len > 0).then(|| self.stored.starting_at(0));
        stored
            .into_iter()
            .flatten()
            .chain(self.added.iter().copied())
    }

    fn is_entry(&self, index: usize) -> bool {
        self.op(index) == Some(Op::Enter)
    }

    fn check(&self, definition: &[Instr], start: usize, imports: usize) -> Result<(), CodeError> {
        verify(definition, start, imports, |index| self.is_entry(index))
    }
}

/// The run of items that holds `index`, from one start to the next.
fn extent<T>(items: &[T], index: usize, is_start: impl Fn(&T) -> bool) -> Option<Range<usize>> {
    let start = items.get(..=index)?.iter().rposition(&is_start)?;
    let rest = items[index + 1..].iter().position(is_start);
    Some(start..rest.map_or(items.len(), |n| index + 1 + n))
}

impl fmt::Debug for Code {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_list().entries(self.instructions()).finish()
    }
}

impl PartialEq for Code {
    fn eq(&self, other: &Code) -> bool {
        self.instructions().eq(other.instructions())
    }
}

impl Eq for Code {}
