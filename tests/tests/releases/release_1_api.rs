//! Every public Rust item of release 1, used as an outside crate would use it.

use std::borrow::Cow;
use std::fmt::Debug;
use std::hash::Hash;
use std::io::{self, Write};
use std::ops::Range;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use glider_asm::Build;
use glider_image::layout::{self, Root};
use glider_image::{Block, Code, CodeError, Contents, Instr, Op, Operand};
use glider_tests::root;
use glider_vm::{Builder, Capture, Error, Image, ImageError, Machine, Native, Throw, Vm};

fn tour() -> Image {
    Image::load(root().join("tests/format-1/tour.img")).unwrap()
}

/// The traits that the types had, the automatic ones included. This holds if it compiles.
const _: () = {
    const fn data<T: Clone + Debug + Eq + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
    const fn shared<T: Clone + Debug + Default + Send + Sync + UnwindSafe + RefUnwindSafe>() {}
    const fn small<T: Copy + Debug + Eq + Send + Sync>() {}
    const fn error<T: std::error::Error + Send + Sync + 'static>() {}
    const fn movable<T: Send + Unpin + 'static>() {}
    const fn key<T: Hash>() {}
    const fn converts<A, B: From<A>>() {}
    data::<Image>();
    data::<Block>();
    data::<Code>();
    data::<Contents>();
    data::<ImageError>();
    data::<CodeError>();
    shared::<Image>();
    shared::<Code>();
    shared::<Contents>();
    shared::<Capture>();
    shared::<Build>();
    shared::<Native>();
    small::<Op>();
    small::<Operand>();
    small::<Instr>();
    small::<Root>();
    small::<Native>();
    small::<Throw>();
    error::<Error>();
    error::<Throw>();
    error::<ImageError>();
    error::<CodeError>();
    error::<glider_asm::Error>();
    movable::<Vm>();
    movable::<Builder>();
    movable::<Machine>();
    key::<Op>();
    converts::<Op, Instr>();
    converts::<io::Error, Throw>();
    converts::<Throw, Error>();
    converts::<io::Error, Error>();
    converts::<ImageError, Error>();
    converts::<Error, glider_asm::Error>();
    converts::<Vec<u8>, Contents>();
    converts::<Image, Cow<Image>>();
    converts::<&Image, Cow<Image>>();
};

/// `( c-addr u n -- c-addr' u' ) ( F: r -- r' )` Every method of a machine.
fn exercise(m: &mut Machine) -> Result<(), Throw> {
    let n: i64 = Machine::pop(m)?;
    let [address, len]: [i64; 2] = m.take()?;
    m.bytes_mut(address, len)?.make_ascii_uppercase();
    let text: Vec<u8> = m.bytes(address, len)?.repeat(n as usize);
    m.push(address).and(m.push(len))?;
    let shown: Vec<u8> = m.pop_bytes()?.to_vec();
    m.write(&shown)?;
    m.charge(10_u64)?;
    let r: f64 = m.fpop()?;
    m.fpush(r * 2.0)?;
    m.push_bytes(&text)
}

#[test]
fn the_builder_the_vm_and_the_machine() {
    let (output, errors) = (Capture::default(), Capture::default());
    let mut vm: Vm = Builder::default()
        .max_memory(64 << 20)
        .max_steps(1_000_000)
        .sandbox(true)
        .skip_entry(true)
        .native(Native::Eager)
        .args(["-e", "7 (bye)"])
        .interrupt(Arc::new(AtomicBool::new(false)))
        .host_word("exercise", exercise)
        .input(io::empty())
        .output(output.clone())
        .errors(errors.clone())
        .boot(tour())
        .unwrap();
    let code = br#"import exercise  1.5e s" ab" 2 exercise type  s" !" stderr write-file"#;
    Vm::call_with_text(&mut vm, "evaluate", code).unwrap();
    assert_eq!(
        (output.take(), errors.take()),
        (b"ABABAB".into(), b"!".into())
    );
    assert_eq!(Vm::machine(&mut vm).fpop(), Ok(3.0));
    Vm::push(&mut vm, 5).unwrap();
    Vm::call(&mut vm, "-").unwrap();
    assert_eq!(Vm::pop(&mut vm).unwrap(), -5);
    Vm::set_max_steps(&mut vm, u64::MAX);
    let image: Image = Vm::snapshot(&vm).unwrap();
    assert_eq!(Vm::run(&mut vm).unwrap(), 7);
    assert!(image.imports.contains(&"exercise".to_owned()));

    assert_eq!(Native::default(), Native::Hot);
    assert_ne!(Native::Off, Native::Hot);
    let mut capture = Capture::default();
    capture.write_all(b"x").and(capture.flush()).unwrap();
    assert_eq!(capture.take(), b"x");
}

#[test]
fn every_error() {
    let booted = |builder: Builder, image: &Image| builder.boot(image).err().unwrap();
    let mut image = tour();
    image.imports.push("teleport".into());
    let missing = booted(Vm::builder(), &image);
    assert!(matches!(missing, Error::MissingHostWord(name) if name == "teleport"));
    let cramped = booted(Vm::builder().max_memory(1), &image);
    assert!(matches!(cramped, Error::MemoryLimit { needed: 2.., .. }));
    let empty = booted(Vm::builder(), &Image::default());
    assert!(matches!(empty, Error::Image(ImageError::Malformed(_))));
    assert!(matches!(io::Error::other("").into(), Error::Io(_)));

    let mut vm = Vm::builder().boot(tour()).unwrap();
    assert!(matches!(vm.call("absent"), Err(Error::UnknownWord(name)) if name == "absent"));
    assert!(matches!(vm.call("bye"), Err(Error::Exit(0))));
    let Err(Error::Throw { code, message, .. }) = vm.call("drop") else {
        panic!("no throw");
    };
    assert!(Throw(code).0 == -4 && message.contains("underflow"));
    vm.set_max_steps(0);
    assert!(matches!(vm.call("words"), Err(Error::StepLimit)));

    let bytes = tour().to_bytes();
    let refusal = |bytes: &[u8]| Image::from_bytes(bytes).unwrap_err();
    assert_eq!(refusal(b"text"), ImageError::NotAnImage);
    assert_eq!(refusal(&bytes[..100]), ImageError::Truncated);
    assert_eq!(refusal(&[&bytes[..], b"x"].concat()), ImageError::Altered);
    assert!(ImageError::NewerFormat(99_u32).to_string().contains("99"));
}

#[test]
fn builds() {
    use glider_asm::Error;
    let folder = tempfile::tempdir().unwrap();
    let build = |text: &str| {
        std::fs::write(folder.path().join("app.fs"), text).unwrap();
        Build::new().include_dir(folder.path()).source("app.fs")
    };
    let image: Image = build(": go  3 (bye) ;").entry("go").run().unwrap();
    assert_eq!(Vm::builder().boot(image).unwrap().run().unwrap(), 3);
    let absent = build("").entry(String::from("go")).run();
    assert!(matches!(absent, Err(Error::UnknownEntry(name)) if name == "go"));
    assert!(matches!(build("oops").run(), Err(Error::Source(text)) if text.contains("oops")));
    assert!(matches!(build("4 (bye)").run(), Err(Error::Exit(4))));
    let starved = Build::default().run_on(Vm::builder().max_steps(1));
    assert!(matches!(
        starved,
        Err(Error::Vm(glider_vm::Error::StepLimit))
    ));
    let source: Option<&'static str> = glider_stdlib::file("apl-life.fs");
    assert!(source.unwrap().contains("←{"));
}

#[test]
fn images_and_their_files() {
    let mut image: glider_image::Image = tour();
    let Image {
        imports,
        code,
        dictionary,
        heap,
        files_opened,
        ..
    } = image.clone();
    let _: (Vec<String>, Code, Contents, u32) = (imports, code, dictionary, files_opened);
    let Block {
        address,
        size,
        bytes,
    } = heap[0].clone();
    assert!(address + size <= layout::ORIGIN && bytes.len() as i64 <= size);
    assert!(image.cell(Root::Here.address()) > Some(layout::DICTIONARY));
    image.dictionary.to_mut().push(0);
    assert_eq!(image.check_memory(), Ok(()));

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.img");
    image.save(&path).unwrap();
    assert_eq!(Image::load(&path).unwrap(), image);
    glider_image::replace_file(&path, b"text").unwrap();
    assert_eq!(
        Image::load(&path).unwrap_err().kind(),
        io::ErrorKind::InvalidData
    );
    const { assert!(glider_image::FORMAT_VERSION >= 1_u32) };
}

#[test]
fn instructions_and_code() {
    use Op::*;
    #[rustfmt::skip]
    let released = [
        Enter, Exit, Call, Tail, Execute, Host, Branch, BranchZero, QuestionDo, Loop, PlusLoop,
        Catch, Uncatch, Throw, Rethrow, Lit, LitHigh, Dup, Drop, Swap, Over, Rot, MinusRot, Nip,
        Tuck, QuestionDup, TwoDup, TwoDrop, TwoSwap, TwoOver, Pick, SpFetch, SpStore, ToR, RFrom,
        RFetch, RDrop, TwoToR, TwoRDrop, RPick, RpFetch, RpStore, LocalFetch, LocalStore,
        LocalAddress, Add, Sub, Mul, Div, Mod, DivMod, Negate, Abs, Min, Max, UmStar, MStar,
        UmDivMod, FmDivMod, SmDivRem, And, Or, Xor, Invert, LShift, RShift, ArShift, Equal,
        NotEqual, Less, Greater, LessEqual, GreaterEqual, ULess, UGreater, ZeroEqual, ZeroNotEqual,
        ZeroLess, Fetch, Store, PlusStore, CFetch, CStore, WFetch, WStore, LFetch, LStore, TwoFetch,
        TwoStore, Move, Fill, FAdd, FSub, FMul, FDiv, FNegate, FAbs, FSqrt, FLess, FEqual, FDup,
        FDrop, FSwap, FOver, FFetch, FStore, IntToFloat, FloatToInt, BitsToFloat, FloatToBits,
        FpFetch, FpStore,
    ];
    for (code, op) in (0..).zip(released) {
        assert_eq!((Op::from_code(code), op as u8), (Some(op), code));
        assert_eq!(Op::ALL[usize::from(code)], op);
        assert_eq!(Op::from_name(op.name()), Some(op));
    }
    const ADD: [&str; 3] = [Add.name(), Add.effect(), Add.meaning()];
    assert_eq!(ADD, ["+", "a b -- n", "Add, wrapping round."]);
    const { assert!(Call.is_call() && Exit.is_final()) };
    assert_eq!(
        [Add, Lit, Enter, LocalFetch, Branch, Call, Host].map(Op::operand),
        [
            Operand::None,
            Operand::Number,
            Operand::Frame,
            Operand::Slot,
            Operand::Offset,
            Operand::Target,
            Operand::Import
        ]
    );

    const SEVEN: Instr = Instr::new(Lit, 7);
    assert_eq!(Instr::from_cell(const { SEVEN.to_cell() }), Some(SEVEN));
    let Instr { op, operand } = SEVEN;
    assert_eq!((op, operand), (Lit, 7_i32));
    let mut code = Code::default();
    assert_eq!(code.append(&[Enter.into(), SEVEN, Exit.into()], 0), Ok(0));
    let refusal: CodeError = code.append(&[SEVEN], 0).unwrap_err();
    assert!(refusal.to_string().contains("enter"));
    assert_eq!((code.len(), code.get(1)), (3, Some(SEVEN)));
    assert_eq!(code.definition(1), Some(0..3));
    assert!(code.truncate(0) && code.is_empty());
}

#[test]
fn the_layout() {
    use layout::*;
    let numbers: [i64; 7] = [
        CELL,
        LOWEST,
        ORIGIN,
        DICTIONARY,
        HIGHEST,
        CODE_BASE,
        Root::SIZE,
    ];
    assert_eq!(
        numbers,
        [
            8,
            0x1_0000,
            0x7000_0000,
            0x705a_0a00,
            0x7fff_f000,
            -0x7000_0000,
            64
        ]
    );
    let areas: [Range<i64>; 5] = [DATA_STACK, RETURN_STACK, LOCALS_STACK, FLOAT_STACK, SCRATCH];
    assert_eq!(
        areas.map(|area| area.end - ORIGIN),
        [0x10_0240, 0x20_0480, 0x40_06c0, 0x42_0900, 0x5a_0a00]
    );
    assert_eq!((MAX_CODE, MAX_FRAME), (1_usize << 25, 4096_i32));
    use Root::*;
    let roots = [Here, Start, Main, Find, Explain, Entry, Latest];
    assert_eq!(
        roots.map(|root| root.address() - DICTIONARY),
        [0, 8, 16, 24, 32, 40, 48]
    );
}
