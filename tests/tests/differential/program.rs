//! A bare image made of instructions, with no Forth system in it.

use glider_image::layout::{
    CELL, CODE_BASE, DATA_STACK, DICTIONARY, FLOAT_STACK, ORIGIN, RETURN_STACK, Root,
};
use glider_image::{Block, Image, Instr, Op};

/// The size of the two areas that programs read and write, one in the dictionary and one in the heap.
pub const AREA: i64 = 512;
pub const AREAS: [i64; 2] = [DICTIONARY + 1024, ORIGIN - AREA];
/// Two cells of the dictionary: an xt that changes, and a count of recursions.
pub const VECTOR: i64 = DICTIONARY + 512;
pub const RECURSIONS: i64 = VECTOR + CELL;
const ROUNDS: i64 = RECURSIONS + CELL;
const IMPORTS: &str = "show backtrace@ halt compare allocate resize free write-file read-file read-line \
    fatan floor fround ftrunc sf@ sf!";
/// How many levels of a backtrace are compared.
pub const BACKTRACE: usize = 3;

/// The operand that calls a host word.
pub fn import(name: &str) -> i32 {
    IMPORTS.split(' ').position(|known| known == name).unwrap() as i32
}

pub struct Program {
    image: Image,
    next_xt: i64,
}

/// A definition's index and xt.
#[derive(Clone, Copy)]
pub struct Name {
    pub index: i32,
    pub xt: i64,
}

impl Program {
    pub fn new(random: &mut fastrand::Rng) -> Program {
        let mut image = Image::default();
        let mut noise = || {
            std::iter::repeat_with(|| random.u8(..))
                .take(AREA as usize)
                .collect::<Vec<_>>()
        };
        image.imports = IMPORTS.split(' ').map(String::from).collect();
        image.dictionary = [vec![0; (AREAS[0] - DICTIONARY) as usize], noise()]
            .concat()
            .into();
        image.heap.push(Block {
            address: AREAS[1],
            size: AREA,
            bytes: noise().into(),
        });
        Program {
            image,
            next_xt: DICTIONARY + Root::SIZE,
        }
    }

    pub fn next_index(&self) -> i32 {
        self.image.code.len() as i32
    }

    pub fn set(&mut self, address: i64, x: i64) {
        self.image.dictionary.to_mut()[(address - DICTIONARY) as usize..][..8]
            .copy_from_slice(&x.to_le_bytes());
    }

    pub fn define(&mut self, body: &[Instr]) -> Name {
        let index = self
            .image
            .code
            .append(body, self.image.imports.len())
            .unwrap();
        let xt = self.next_xt;
        self.set(xt, CODE_BASE + index as i64);
        self.next_xt += CELL;
        Name {
            index: index as i32,
            xt,
        }
    }

    /// The image whose main program catches `word` so many times, and shows how each round ended.
    /// Each round starts with empty stacks, so a throw never brings back cells that were popped.
    pub fn finish(mut self, word: Name, rounds: i32) -> Image {
        let lit = |n| Instr::new(Op::Lit, n);
        let empty = [
            lit(RETURN_STACK.end as i32),
            Op::RpStore.into(),
            lit(DATA_STACK.end as i32),
            Op::SpStore.into(),
        ];
        let mut round = vec![lit(word.xt as i32), Op::Catch.into(), Op::Uncatch.into()];
        for level in 0..BACKTRACE {
            round.extend([
                lit(level as i32),
                Instr::new(Op::Host, import("backtrace@")),
            ]);
        }
        round.extend(show());
        round.extend(empty);
        round.extend([lit(-1), lit(ROUNDS as i32), Op::PlusStore.into()]);
        round.extend([lit(ROUNDS as i32), Op::Fetch.into(), Op::ZeroEqual.into()]);
        round.push(Instr::new(Op::BranchZero, -(round.len() as i32)));
        let halt = [
            lit(0),
            Instr::new(Op::Host, import("halt")),
            Op::Exit.into(),
        ];
        let main = self.define(&[&[Op::Enter.into()][..], &empty, &round, &halt].concat());
        self.set(ROUNDS, rounds.into());
        let start = self.define(&[Op::Enter.into(), Op::Exit.into()]);
        self.set(Root::Main.address(), main.xt);
        self.set(Root::Start.address(), start.xt);
        self.image
    }
}

/// An image that runs `op` with the data and float stacks `margin` cells from empty or from full.
pub fn at_edge(op: Op, margin: i64, is_full: bool) -> Image {
    let lit = |n: i64| Instr::new(Op::Lit, n as i32);
    let mut program = Program::new(&mut fastrand::Rng::with_seed(0));
    let subject = program.define(&[Op::Enter.into(), op.into(), Op::Exit.into()]);
    let mut body = vec![Op::Enter.into()];
    let items = if is_full { 5 } else { margin };
    if is_full {
        body.extend([
            lit(FLOAT_STACK.start + (margin + 5) * CELL),
            Op::FpStore.into(),
        ]);
    }
    (0..items).for_each(|n| body.extend([lit(n + 2), Op::IntToFloat.into()]));
    if is_full {
        body.extend([
            lit(DATA_STACK.start + (margin + 5) * CELL),
            Op::SpStore.into(),
        ]);
    }
    (0..items).for_each(|_| body.push(lit(AREAS[0])));
    body.push(Instr::new(Op::Call, subject.index));
    // The top item becomes the throw code, which shows it without any room on the stack.
    body.extend([Op::Throw, Op::Throw, Op::Exit].map(Instr::from));
    let word = program.define(&body);
    program.finish(word, 2)
}

pub fn show() -> [Instr; 4] {
    [
        Op::SpFetch.into(),
        Op::RpFetch.into(),
        Op::FpFetch.into(),
        Instr::new(Op::Host, import("show")),
    ]
}

pub fn listing(image: &Image) -> String {
    let instructions = (0..).map_while(|index| Some((index, image.code.get(index)?)));
    instructions
        .map(|(index, instr)| format!("{index:5} {} {}\n", instr.op.name(), instr.operand))
        .collect()
}
