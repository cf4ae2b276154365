//! The targets that read text: the assembler, Forth, APL and Life's pattern readers.

use std::io::Cursor;
use std::sync::LazyLock;

use glider_asm::Build;
use glider_vm::{Capture, Error, Image};

use super::{Target, confined};

const STEPS: u64 = 300_000;
const NUMBERS: &str = "0 1 2 3 -1 8 63 64 65 255 256 65536 2147483648 4611686018427387904 \
    9223372036854775807 -9223372036854775808 99999999999999999999";

static LIFE_IMAGE: LazyLock<Image> = LazyLock::new(|| build("apl-life.fs"));
static APL_IMAGE: LazyLock<Image> = LazyLock::new(|| build("apl-prompt.fs"));

pub static KERNEL: Target = Target {
    check: |input| {
        let text = String::from_utf8_lossy(input);
        let outcome = glider_asm::assemble(&|name| name.ends_with("kernel.fs").then_some(&text));
        outcome
            .inspect_err(|error| check_message(&error.to_string()))
            .is_ok()
    },
    samples: LazyLock::new(|| texts(&[KERNEL_SAMPLE])),
    pieces: LazyLock::new(|| {
        spaced(&[
            KERNEL_SAMPLE,
            NUMBERS,
            "require kernel.fs postpone [op] scratch:",
        ])
    }),
    ends_piece: |_, byte| byte <= b' ',
};

const KERNEL_SAMPLE: &str = r#"instruction ! instruction dup import halt layout dp
private 8 constant cell  0 value v  variable x  16 buffer: b  defer d  public
code two  ( -- n )  \ Two.
  2 lit end-code inline
: a { p q -- } p if q else $ff then to v begin 'c' while s" text" repeat ; immediate
: c  9 0 ?do ['] a 2 +loop begin dup until begin again ;
' a is d  ' c main-root !
"#;

pub static FORTH: Target = Target {
    // Forth may overwrite its own system, so all that must hold is that the process survives.
    check: |input| {
        let builder = confined(STEPS)
            .skip_entry(true)
            .input(Cursor::new(input.to_vec()));
        matches!(builder.boot(&*LIFE_IMAGE).unwrap().run(), Ok(0))
    },
    samples: LazyLock::new(|| {
        texts(&[
            ": f { a b -- c } a b < if a else b then ; 1 2 f . see f",
            ": k create , does> @ ; 5 k five five . marker m : g 9 0 do i . loop ; g m",
            ": t 1 0 / ; ' t catch . defer d ' dup is d 1 d . .s",
            "100 allocate throw 200 resize throw dup 200 7 fill dup 16 dump free throw",
            "1.5e0 2e f* fsin f. 1. 2. d+ d. s\" a b\" s\" b\" search . type s\" 1 2 +\" evaluate",
            ": h ←{ +/⍳⍵ } ; 9 h print 12 integers dup first . size .",
        ])
    }),
    pieces: LazyLock::new(|| {
        let summary = glider_asm::inspect::summary(&LIFE_IMAGE);
        spaced(&[
            &summary,
            &format!("{NUMBERS} pad here ").repeat(50),
            "internal >order",
        ])
    }),
    ends_piece: |_, byte| byte <= b' ',
};

pub static APL: Target = Target {
    check: |input| survives(&APL_IMAGE, "", input),
    samples: LazyLock::new(|| {
        texts(&[
            "{↑1 ⍵∨.∧3 4=+/,¯1 0 1∘.⊖¯1 0 1∘.⌽⊂⍵}3 3⍴0 1 1",
            "a←2 3 4⍴⍳24 ⋄ a[1;;2]←0 ⋄ +⌿⍉a",
            "f←{⍵≤1:1 ⋄ ⍵×∇⍵-1} ⋄ f¨⍳5",
            "(+/÷≢)1.5 2E3 ¯3",
            "1 0 1⊂'abc' (1 2) ⍬",
            "2 2↑3↓[1]5 5⍴'xy'",
            "(⌽⍣2)10⊥⍋3 1 2",
            "2+/(⊂⍤1)2 70⍴1 0 0",
            "x←'ab' (1J2 3) ⋄ (1↑¨x)←0 ⋄ ⍕{⍺,≢⍵}⌸∊⌽@1 2⊢x",
            "{0::⎕DM ⋄ ⎕IO←0 ⋄ 6 2⍕⌹2⊥⍣¯1⍎⍵}'[1 ⋄ 2],[0.5]3'",
            "∇r←f x;i\n:For i :In x\n:If i ⋄ →l ⋄ :End\n:End\nl:r←1 1⊆x⍷x\n∇\nf 0 1",
        ])
    }),
    pieces: LazyLock::new(|| {
        let glyphs = "+-×÷*⍟|⌈⌊○!?~∧∨⍲⍱<≤=≥>≠≡≢⍴,⍪⌽⊖⍉↑↓⊂⊃⊆∊⍷⍳⍸∪∩⍋⍒⊤⊥⌷⌹⍎⍕⊢⊣/⌿\\⍀¨⍨⍣∘.⍤⍥⍛→J@⌸⌺←⋄⍝⍺⍵∇⍬¯'()[]{};:a\n";
        let glyphs = glyphs.chars().map(|glyph| glyph.to_string().into_bytes());
        glyphs
            .chain(spaced(&[
                &NUMBERS.replace('-', "¯"),
                "0.5 1E308 'ab' (⊂1) (0⍴⊂⍬) ⎕UCS",
            ]))
            .collect()
    }),
    ends_piece: |_, byte| byte.is_ascii(),
};

pub static PATTERN: Target = Target {
    check: |input| survives(&LIFE_IMAGE, "- -g 1 --format rle", input),
    samples: LazyLock::new(|| texts(&PATTERNS)),
    pieces: LazyLock::new(|| {
        let words = PATTERNS
            .iter()
            .flat_map(|text| text.split_inclusive([' ', '\n', '$', '/']));
        let words: Vec<_> = words
            .chain(NUMBERS.split(' '))
            .chain(["\r", "\x1b", ":T8,8"])
            .collect();
        texts(&words)
    }),
    ends_piece: |_, _| true,
};

const PATTERNS: [&str; 6] = [
    "#N Glider\n#CXRLE Pos=-1,-1\nx = 3, y = 3, rule = B3/S23\nbo$2bo$3o!\n",
    "!Name: Glider\n.O.\n..O\nOOO\n",
    "#Life 1.05\n#R 23/3\n#P -1 -1\n.*\n..*\n***\n",
    "#Life 1.06\n0 -1\n1 0\n-1 1\n0 1\n1 1\n",
    "0 1 0 \n0 0 1 \n1 1 1 \n",
    "[M2]\n#R B3/S23\n.*$..*$***$\n4 1 0 0 1\n",
];

fn build(source: &str) -> Image {
    Build::new().source(source).run().unwrap()
}

fn texts(texts: &[&str]) -> Vec<Vec<u8>> {
    texts.iter().map(|&text| text.into()).collect()
}

/// The words of `texts`, each with a blank after it.
fn spaced(texts: &[&str]) -> Vec<Vec<u8>> {
    let words = texts.iter().flat_map(|text| text.split_whitespace());
    words.map(|word| format!("{word} ").into()).collect()
}

/// Runs a program that is written in Forth. A fault of the machine would be a bug in that program.
fn survives(image: &Image, args: &str, input: &[u8]) -> bool {
    let errors = Capture::default();
    let builder = confined(STEPS)
        .args(args.split_whitespace())
        .input(Cursor::new(input.to_vec()));
    let outcome = builder.errors(errors.clone()).boot(image).unwrap().run();
    let message = String::from_utf8_lossy(&errors.take()).into_owned();
    assert!(
        matches!(outcome, Ok(0..=2) | Err(Error::StepLimit)),
        "{outcome:?}"
    );
    check_message(&message);
    for fault in [
        "invalid memory address",
        "stack underflow",
        "invalid code",
        "uncaught",
        "invalid numeric argument",
    ] {
        assert!(!message.contains(fault), "{message}");
    }
    matches!(outcome, Ok(0))
}

fn check_message(message: &str) {
    let is_unsafe = |c: char| c.is_control() && c != '\n' && c != '\t';
    assert!(!message.contains(is_unsafe), "{message:?}");
}
