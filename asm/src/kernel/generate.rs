//! Lays out the first dictionary and its code from the syntax tree.

use std::collections::HashMap;

use glider_image::layout::{self, CELL, CODE_BASE, DICTIONARY, Root, SCRATCH};
use glider_image::{Image, Instr, Op};

use super::numbers;
use super::syntax::{Definition, Fault, Item, Name, Node};
use crate::header::{FORTH_WORDLIST, Header, IMMEDIATE, INLINE, INTERNAL};

const MAX_BUFFER: i64 = 1 << 20;

#[derive(Clone, Copy)]
struct Word {
    xt: i64,
    code: usize,
    flags: u8,
}

pub(super) struct Generator<'a> {
    image: Image,
    words: HashMap<&'a str, Word>,
    latest: i64,
    wordlist: i64,
    free_scratch: i64,
    /// The definition at hand, and its locals by slot.
    body: Vec<Instr>,
    locals: Vec<&'a str>,
}

impl<'a> Generator<'a> {
    pub(super) fn new() -> Self {
        let mut image = Image::default();
        image
            .dictionary
            .to_mut()
            .resize((INTERNAL + CELL - DICTIONARY) as usize, 0);
        Generator {
            image,
            words: HashMap::new(),
            latest: 0,
            wordlist: FORTH_WORDLIST,
            free_scratch: layout::PAD.end,
            body: Vec::new(),
            locals: Vec::new(),
        }
    }

    pub(super) fn finish(mut self) -> Image {
        self.set_cell(Root::Here.address(), self.here());
        self.set_cell(Root::Latest.address(), self.latest);
        self.image
    }

    pub(super) fn item(&mut self, item: &Item<'a>) -> Result<(), Fault> {
        match item {
            Item::Require(_) => {}
            Item::Private(is_private) => {
                self.wordlist = if *is_private {
                    INTERNAL
                } else {
                    FORTH_WORDLIST
                }
            }
            Item::Define(name, definition) => self.define(name, definition)?,
            Item::Assign {
                word,
                place,
                is_deferred,
            } => {
                let address = if *is_deferred {
                    self.find(place)?.xt + CELL
                } else {
                    self.layout(place)?
                };
                self.image
                    .cell(address)
                    .ok_or_else(|| place.fault("this cannot be set"))?;
                self.set_cell(address, self.find(word)?.xt);
            }
        }
        Ok(())
    }

    fn here(&self) -> i64 {
        DICTIONARY + self.image.dictionary.len() as i64
    }

    fn set_cell(&mut self, address: i64, x: i64) {
        let offset = (address - DICTIONARY) as usize;
        self.image.dictionary.to_mut()[offset..][..CELL as usize].copy_from_slice(&x.to_le_bytes());
    }

    fn find(&self, name: &Name) -> Result<Word, Fault> {
        let word = self.words.get(name.text).copied();
        word.ok_or_else(|| name.fault(format!("undefined word: {}", name.text)))
    }

    /// A word of the kernel that the code for `user` needs.
    fn helper(&self, text: &str, user: &Name) -> Result<Word, Fault> {
        self.words
            .get(text)
            .copied()
            .ok_or_else(|| user.fault(format!("this needs the word {text}")))
    }

    fn layout(&self, name: &Name) -> Result<i64, Fault> {
        numbers::of_kernel(name.text).ok_or_else(|| name.fault("the layout has no such name"))
    }

    fn define(&mut self, name: &Name<'a>, definition: &Definition<'a>) -> Result<(), Fault> {
        if name.text.len() > u8::MAX.into() {
            return Err(name.fault("the name is too long"));
        }
        let (mut help, mut setter) = (help_text(name.rest_of_line).to_owned(), 0);
        let flags = match *definition {
            Definition::Colon(_, flags) => flags,
            Definition::Code(_, flags) | Definition::Instruction(flags) => flags | INLINE,
            _ => INLINE,
        };
        match definition {
            Definition::Value(_) | Definition::Deferred => setter = self.helper("!", name)?.xt,
            Definition::Instruction(_) => {
                let op = operation(name)?;
                help = format!("( {} )  \\ {}", op.effect(), op.meaning());
            }
            _ => {}
        }
        let header = Header {
            name: name.text.as_bytes(),
            help: help.as_bytes(),
            flags,
            setter: setter as u32,
            wordlist: self.wordlist as u32,
            previous: self.latest as u32,
        };
        self.latest = header.write(self.image.dictionary.to_mut());
        self.body = vec![Op::Enter.into()];
        self.locals.clear();
        self.contents(name, definition)?;
        self.emit(Op::Exit, 0);
        for instr in &mut self.body {
            if matches!(instr.op, Op::Enter | Op::Exit) {
                instr.operand = self.locals.len() as i32;
            }
        }
        let code = self.image.code.append(&self.body, self.image.imports.len());
        let code = code.map_err(|error| name.fault(error))?;
        self.set_cell(self.latest, CODE_BASE + code as i64);
        self.words.insert(
            name.text,
            Word {
                xt: self.latest,
                code,
                flags,
            },
        );
        Ok(())
    }

    /// Lay out a word's data, and gather its instructions.
    fn contents(&mut self, name: &Name<'a>, definition: &Definition<'a>) -> Result<(), Fault> {
        match *definition {
            Definition::Colon(ref nodes, _) => self.nodes(nodes)?,
            Definition::Code(ref instructions, _) => {
                for (operand, mnemonic) in instructions {
                    let operand = i32::try_from(*operand).map_err(|error| mnemonic.fault(error))?;
                    self.emit(operation(mnemonic)?, operand);
                }
            }
            Definition::Instruction(_) => self.emit(operation(name)?, 0),
            Definition::Import => {
                self.emit(Op::Host, self.image.imports.len() as i32);
                self.image.imports.push(name.text.into());
            }
            Definition::Layout if name.text == numbers::ARRAY_TABLE => {
                self.string(&numbers::of_arrays())
            }
            Definition::Layout => self.literal(self.layout(name)?),
            Definition::Constant(n) => self.literal(n),
            Definition::Value(n) => self.stored_cell(n),
            Definition::Deferred => {
                self.stored_cell(0);
                self.emit(Op::Execute, 0);
            }
            Definition::Buffer(size @ 0..=MAX_BUFFER) => {
                self.literal(self.here());
                self.image
                    .dictionary
                    .to_mut()
                    .extend(std::iter::repeat_n(0, size as usize));
            }
            Definition::Scratch(size) if (0..=SCRATCH.end - self.free_scratch).contains(&size) => {
                self.literal(self.free_scratch);
                self.free_scratch += size;
            }
            Definition::Buffer(_) | Definition::Scratch(_) => {
                return Err(name.fault("this does not fit"));
            }
        }
        Ok(())
    }

    fn emit(&mut self, op: Op, operand: i32) {
        self.body.push(Instr::new(op, operand));
    }

    fn literal(&mut self, n: i64) {
        self.emit(Op::Lit, n as i32);
        if i32::try_from(n).is_err() {
            self.emit(Op::LitHigh, (n >> 32) as i32);
        }
    }

    /// Keep `text` in the dictionary, and compile its address and length.
    fn string(&mut self, text: &str) {
        self.literal(self.here());
        self.literal(text.len() as i64);
        self.image.dictionary.to_mut().extend(text.as_bytes());
    }

    /// Keep `x` in the dictionary, and compile code that reads it.
    fn stored_cell(&mut self, x: i64) {
        self.literal(self.here());
        self.emit(Op::Fetch, 0);
        self.image.dictionary.to_mut().extend(x.to_le_bytes());
    }

    fn compile(&mut self, word: Word) {
        if word.flags & INLINE == 0 {
            return self.emit(Op::Call, word.code as i32);
        }
        let code = (word.code + 1..).map_while(|index| self.image.code.get(index));
        self.body
            .extend(code.take_while(|instr| instr.op != Op::Exit));
    }

    fn slot(&self, name: &Name) -> Option<i32> {
        self.locals
            .iter()
            .rposition(|&local| local == name.text)
            .map(|slot| slot as i32)
    }

    /// Compile a branch to be resolved later, and give its position.
    fn forward(&mut self, op: Op) -> usize {
        self.emit(op, 0);
        self.body.len() - 1
    }

    fn resolve(&mut self, branch: usize) {
        self.body[branch].operand = (self.body.len() - branch) as i32;
    }

    fn backward(&mut self, op: Op, target: usize) {
        self.emit(op, target as i32 - self.body.len() as i32);
    }

    fn nodes(&mut self, nodes: &[Node<'a>]) -> Result<(), Fault> {
        nodes.iter().try_for_each(|node| self.node(node))
    }

    fn node(&mut self, node: &Node<'a>) -> Result<(), Fault> {
        let start = self.body.len();
        match node {
            Node::Word(name) => match (self.slot(name), name.text) {
                (Some(slot), _) => self.emit(Op::LocalFetch, slot),
                (None, "exit") => self.emit(Op::Exit, 0),
                (None, "recurse") => self.emit(Op::Call, self.image.code.len() as i32),
                (None, _) => match self.find(name)? {
                    word if word.flags & IMMEDIATE == 0 => self.compile(word),
                    _ => return Err(name.fault("the assembler cannot run an immediate word")),
                },
            },
            Node::Number(n) => self.literal(*n),
            Node::Text(text) => self.string(text),
            Node::Tick(name) => self.literal(self.find(name)?.xt),
            Node::Opcode(name) => self.literal(operation(name)? as i64),
            Node::Postpone(name) => match self.find(name)? {
                word if word.flags & IMMEDIATE != 0 => self.compile(word),
                word => {
                    self.literal(word.xt);
                    self.compile(self.helper("compile,", name)?);
                }
            },
            Node::To(name) => match self.slot(name) {
                Some(slot) => self.emit(Op::LocalStore, slot),
                None => {
                    self.literal(self.find(name)?.xt + CELL);
                    self.emit(Op::Store, 0);
                }
            },
            Node::Locals(names) => {
                let first = self.locals.len();
                self.locals.extend(names.iter().map(|name| name.text));
                for slot in (first..self.locals.len()).rev() {
                    self.emit(Op::LocalStore, slot as i32);
                }
            }
            Node::If(yes, no) => {
                let mut skip = self.forward(Op::BranchZero);
                self.nodes(yes)?;
                if !no.is_empty() {
                    let test = std::mem::replace(&mut skip, self.forward(Op::Branch));
                    self.resolve(test);
                    self.nodes(no)?;
                }
                self.resolve(skip);
            }
            Node::Again(body) => {
                self.nodes(body)?;
                self.backward(Op::Branch, start);
            }
            Node::Until(body) => {
                self.nodes(body)?;
                self.backward(Op::BranchZero, start);
            }
            Node::While(test, body) => {
                self.nodes(test)?;
                let leave = self.forward(Op::BranchZero);
                self.nodes(body)?;
                self.backward(Op::Branch, start);
                self.resolve(leave);
            }
            Node::Do(body, has_step) => {
                let skip = self.forward(Op::QuestionDo);
                self.nodes(body)?;
                self.backward(if *has_step { Op::PlusLoop } else { Op::Loop }, start + 1);
                self.resolve(skip);
                self.emit(Op::TwoRDrop, 0);
            }
        }
        Ok(())
    }
}

fn operation(name: &Name) -> Result<Op, Fault> {
    Op::from_name(name.text).ok_or_else(|| name.fault("no such instruction"))
}

/// The rest of a defining line, if it is a sentence with or without a stack comment before it.
fn help_text(rest_of_line: &str) -> &str {
    let text = rest_of_line.trim();
    let after_effect = match text.chars().next() {
        Some('(') => text.split_once(')').map_or("", |(_, rest)| rest),
        Some('{') => text.split_once('}').map_or("", |(_, rest)| rest),
        _ => text,
    };
    if after_effect.trim_start().starts_with("\\ ") && text.len() <= u16::MAX.into() {
        text
    } else {
        ""
    }
}
