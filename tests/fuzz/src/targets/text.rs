//! The targets that read text: the assembler and Forth.

use std::io::Cursor;
use std::sync::LazyLock;

use super::Target;
use super::programs::{LIFE_IMAGE, NUMBERS, STEPS, check_message, confined, spaced, texts};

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
