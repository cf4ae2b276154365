//! The public Rust items that release 2 added, used as an outside crate would use them.

use std::io;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use glider_core::{Builder, Capture, Error, Image, ImageError, Machine, Throw, Vm};
use glider_image::Op;
use glider_tests::root;

fn forth() -> Image {
    Image::load(root().join("tests/release-2/forth.img")).unwrap()
}

/// The core's types are those of `glider-vm`, and can move to another thread. This holds if it compiles.
const _: () = {
    const fn movable<T: Send + Unpin + 'static>() {}
    movable::<Vm>();
    movable::<Builder>();
    let _: fn(Machine) -> glider_vm::Machine = |same| same;
    let _: fn(Capture) -> glider_vm::Capture = |same| same;
    let _: fn(Error) -> glider_vm::Error = |same| same;
    let _: fn(Throw) -> glider_vm::Throw = |same| same;
    let _: fn(Image) -> glider_vm::Image = |same| same;
    let _: fn(ImageError) -> glider_vm::ImageError = |same| same;
};

#[test]
fn the_core_s_builder_and_vm() {
    let (output, errors) = (Capture::default(), Capture::default());
    let _: Builder = Vm::builder();
    let mut vm: Vm = Builder::default()
        .max_memory(64 << 20)
        .max_steps(1_000_000)
        .sandbox(true)
        .skip_entry(true)
        .superinstructions()
        .args(["-e", "7 (bye)"])
        .interrupt(Arc::new(AtomicBool::new(false)))
        .host_word("answer", |m: &mut Machine| m.push(42))
        .input(io::empty())
        .output(output.clone())
        .errors(errors.clone())
        .boot(forth())
        .unwrap();
    let code = br#"import answer  answer .  1.5e  s" !" stderr write-file"#;
    Vm::call_with_text(&mut vm, "evaluate", code).unwrap();
    assert_eq!((output.take(), errors.take()), (b"42 ".into(), b"!".into()));
    assert_eq!(Vm::machine(&mut vm).fpop(), Ok(1.5));
    Vm::push(&mut vm, 5).unwrap();
    Vm::call(&mut vm, "-").unwrap();
    assert_eq!(Vm::pop(&mut vm).unwrap(), -5);
    Vm::set_max_steps(&mut vm, u64::MAX);
    let image: Image = Vm::snapshot(&vm).unwrap();
    assert_eq!(Vm::run(&mut vm).unwrap(), 7);
    assert!(image.imports.contains(&"answer".to_owned()));
}

#[test]
fn the_instruction_that_it_added() {
    assert_eq!(Op::from_code(112), Some(Op::Try));
    assert_eq!(Op::from_name(Op::Try.name()), Some(Op::Try));
}
