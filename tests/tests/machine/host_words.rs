//! No arguments make a host word crash the process, not even arrays whose headers were overwritten.

use fastrand::Rng;
use glider_tests::image;
use glider_vm::{Image, Vm};
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// APL for one array of each kind.
const ARRAYS: [&str; 14] = [
    "⍬",
    "⍳5",
    ",2",
    "2 3",
    "¯1 0 1",
    "0.5 2",
    "1.5",
    "'abc'",
    "⊂1 2",
    "(1 2)(3 4)",
    "2 3⍴⍳6",
    "3 3⍴0.5",
    "70⍴1 0 0",
    "1⌽70 70⍴1 0 0",
];
const NUMBERS: [i64; 16] = [
    0,
    0,
    1,
    1,
    2,
    3,
    4,
    5,
    8,
    64,
    70,
    -1,
    1 << 31,
    1 << 62,
    i64::MAX,
    i64::MIN,
];
const HEADER_CELLS: i64 = 8;
/// How often each round calls its word.
const CALLS: usize = 50;

fn boot(image: &Image) -> Vm {
    let confined = Vm::builder()
        .sandbox(true)
        .max_memory(32 << 20)
        .max_steps(100_000);
    confined
        .input(io::empty())
        .output(io::sink())
        .errors(io::sink())
        .boot(image)
        .unwrap()
}

fn evaluate(vm: &mut Vm, code: &str) {
    vm.set_max_steps(1_000_000);
    vm.call_with_text("evaluate", code.as_bytes()).unwrap();
}

/// Life's system with a public word for each of its imports, and the arrays that it now holds.
fn prepare() -> (Image, Vec<i64>) {
    let life = Image::load(image("apl-life.fs")).unwrap();
    let mut vm = boot(&life);
    let arrays = ARRAYS.map(|text| {
        evaluate(
            &mut vm,
            &format!(":noname ←{{ {text} ⊣⍵ }} ;  0 swap execute  dup align ,"),
        );
        vm.pop().unwrap()
    });
    for name in &life.imports {
        evaluate(&mut vm, &format!("import {name}"));
    }
    (vm.snapshot().unwrap(), arrays.into())
}

/// An array's reference holds the address of its header.
fn header(array: i64) -> i64 {
    array & 0xffff_ffff
}

#[test]
fn any_arguments_give_a_result_or_a_throw() {
    let (image, arrays) = prepare();
    let rounds = std::env::var("FUZZ_ROUNDS").map_or(1000, |text| text.parse().unwrap());
    let (mut results, mut crashes) = (0, Vec::new());
    for seed in 0..rounds {
        let mut random = Rng::with_seed(seed);
        let array = |random: &mut Rng| arrays[random.usize(..arrays.len())];
        let value = |random: &mut Rng| match random.u8(..9) {
            0..4 => array(random),
            4 => header(array(random)),
            _ => NUMBERS[random.usize(..NUMBERS.len())],
        };
        let mut vm = boot(&image);
        let name = &image.imports[random.usize(..image.imports.len())];
        for _ in 0..seed % 2 * 6 {
            let field = header(array(&mut random)) + 8 * random.i64(0..HEADER_CELLS);
            let cell = vm.machine().bytes_mut(field, 8).unwrap();
            cell.copy_from_slice(&value(&mut random).to_le_bytes());
        }
        let calls = catch_unwind(AssertUnwindSafe(|| {
            let mut call = || {
                (0..8).for_each(|_| vm.push(value(&mut random)).unwrap());
                vm.call(name).is_ok()
            };
            (0..CALLS).filter(|_| call()).count()
        }));
        match calls {
            Ok(count) => results += count,
            Err(_) => crashes.push((seed, name)),
        }
    }
    assert_eq!(crashes, []);
    assert!(
        results > rounds as usize,
        "only {results} calls gave a result"
    );
}
