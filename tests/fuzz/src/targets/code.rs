//! The targets that read binary input: the image decoder and verifier, and both tiers.

use std::io::Cursor;
use std::sync::LazyLock;

use glider_image::layout::{CELL, CODE_BASE, DICTIONARY, ORIGIN, Root};
use glider_image::{Block, Image, Instr, Op, Operand, standalone};
use glider_vm::{Error, Native};

use super::Target;
use super::programs::confined;

const STEPS: u64 = 20_000;
/// The definitions' code fields lie here, and as many bytes of data after them.
const XTS: i64 = DICTIONARY + Root::SIZE;
const ROOM: i64 = 256;
const FRAME: i32 = 4;

/// An input is tried as a file, as the payload of one, and in a standalone program.
pub static IMAGE: Target = Target {
    check: |input| {
        Image::from_bytes(input).ok();
        let file = [&header(input), input].concat();
        check_programs(&file);
        let Ok(image) = Image::from_bytes(&file) else {
            return false;
        };
        assert!(
            image.to_bytes().ends_with(input),
            "one image has two payloads"
        );
        glider_asm::inspect::summary(&image);
        glider_asm::disassemble::listing(&image, &[]).unwrap();
        if let Ok(mut vm) = confined(STEPS).boot(&image) {
            vm.run().ok();
        }
        true
    },
    samples: LazyLock::new(|| {
        let files = programs()
            .into_iter()
            .map(|program| image_of(&program).to_bytes());
        let payload = |file: Vec<u8>| {
            let line = file.iter().position(|&byte| byte == b'\n').unwrap();
            file[line + 1 + header(&[]).len()..].to_vec()
        };
        files.map(payload).collect()
    }),
    pieces: LazyLock::new(|| {
        [0, 1, 2, 0x70, 0x7f, 0x80, 0xff]
            .map(|byte| vec![byte])
            .into()
    }),
    ends_piece: |_, _| true,
};

/// An input is pairs of bytes, each an instruction. See [`image_of`].
pub static BYTECODE: Target = Target {
    check: |input| {
        let image = image_of(input);
        let [interpreted, compiled] = [Native::Off, Native::Eager].map(|tier| run(&image, tier));
        // The tiers may differ in the unused part of a stack. A program sees that through its address,
        // or in the items that `catch` restores after a word took them.
        let peeks = [
            Op::SpFetch,
            Op::RpFetch,
            Op::FpFetch,
            Op::LocalAddress,
            Op::Catch,
            Op::Try,
        ]
        .map(|op| op as u8);
        let is_comparable = !input
            .chunks(2)
            .any(|pair| peeks.contains(&(operation(pair[0]) as u8)));
        if let (Some(interpreted), Some(compiled), true) = (&interpreted, &compiled, is_comparable)
        {
            assert_eq!(interpreted, compiled);
        }
        interpreted.is_some_and(|(code, ..)| code == 0)
    },
    samples: LazyLock::new(programs),
    pieces: LazyLock::new(|| {
        let pairs = |&op| [0, 1, 2, 3, 100, 120, 255].map(|operand| vec![op as u8, operand]);
        Op::ALL
            .iter()
            .chain(&[Op::Lit; 20])
            .flat_map(pairs)
            .collect()
    }),
    ends_piece: |index, _| index % 2 == 1,
};

/// Puts an image file after a VM, with the right length in the trailer and with others.
fn check_programs(file: &[u8]) {
    let (vm, length) = (&standalone::MARK[1..], file.len() as u64);
    let noise = u64::from_le_bytes(*file.last_chunk().unwrap());
    for claimed in [
        length,
        length ^ (noise >> 56),
        length + noise % 64,
        noise,
        !noise,
    ] {
        let program = [vm, file, &claimed.to_le_bytes(), &standalone::MARK].concat();
        let extent = standalone::image_extent(Cursor::new(&program)).unwrap();
        let inside = &program[extent.start as usize..extent.end as usize];
        let is_accepted = Image::from_bytes(&program).is_ok();
        assert!(!is_accepted || Image::from_bytes(inside).is_ok());
        if claimed == length {
            assert!(inside == file && is_accepted == Image::from_bytes(file).is_ok());
            // A program boots before its code is verified.
            if let Ok(Ok(mut vm)) = Image::within(program).map(|image| confined(STEPS).boot(&image))
            {
                vm.run().ok();
            }
        }
    }
}

fn header(payload: &[u8]) -> Vec<u8> {
    let length = (payload.len() as u64).to_le_bytes();
    let checksum = crc32fast::hash(payload).to_le_bytes();
    [b"\x89GLIDER\n\x01\0\0\0", &length[..], &checksum].concat()
}

fn programs() -> Vec<Vec<u8>> {
    use Op::*;
    let sum = [
        (Lit, 0),
        (Lit, 9),
        (Lit, 0),
        (TwoToR, 0),
        (RFetch, 0),
        (Add, 0),
        (Loop, 4),
        (TwoRDrop, 0),
    ];
    let call = [
        (Dup, 0),
        (Mul, 0),
        (Enter, 1),
        (Lit, 7),
        (Call, 1),
        (LocalStore, 1),
        (LocalFetch, 1),
        (Lit, 120),
        (Store, 0),
    ];
    let catch = [
        (Lit, 1),
        (Lit, 0),
        (Div, 0),
        (Enter, 0),
        (Lit, 101),
        (Catch, 0),
        (Lit, 8),
        (Host, 0),
    ];
    let count = [
        (Lit, 50),
        (Lit, 1),
        (Sub, 0),
        (Dup, 0),
        (IntToFloat, 0),
        (Dup, 0),
        (ZeroEqual, 0),
        (BranchZero, 1),
    ];
    let bytes = |program: &[(Op, u8)]| program.iter().flat_map(|&(op, n)| [op as u8, n]).collect();
    [&sum[..], &call, &catch, &count].map(bytes).into()
}

fn operation(byte: u8) -> Op {
    Op::ALL[usize::from(byte) % Op::ALL.len()]
}

/// Makes any bytes into a sound image: `enter` starts a definition, operands are brought into
/// range, and the last definition is the main program.
fn image_of(input: &[u8]) -> Image {
    let mut image = Image::default();
    image.imports = ["allocate", "free", "resize", "code-truncate", "code-append"]
        .map(String::from)
        .into();
    image.dictionary = vec![0; (Root::SIZE + 2 * ROOM) as usize].into();
    image.heap.push(Block {
        address: ORIGIN - 64,
        size: 64,
        bytes: vec![1].into(),
    });

    let pairs = input
        .as_chunks()
        .0
        .iter()
        .map(|&[op, n]| (operation(op), n));
    let pairs: Vec<_> = [(Op::Enter, 0); 2].into_iter().chain(pairs).collect();
    let mut starts = Vec::new();
    for pairs in pairs
        .chunk_by(|_, next| next.0 != Op::Enter)
        .take((ROOM / CELL) as usize)
    {
        starts.push(image.code.len());
        let definition = definition(pairs, &starts, image.imports.len());
        image.code.append(&definition, image.imports.len()).unwrap();
    }

    let xt = |n: usize| XTS + n as i64 * CELL;
    let fields = starts
        .iter()
        .enumerate()
        .map(|(n, &start)| (xt(n), CODE_BASE + start as i64));
    let roots = [(Root::Start, xt(0)), (Root::Main, xt(starts.len() - 1))];
    for (address, x) in fields.chain(roots.map(|(root, x)| (root.address(), x))) {
        image.dictionary.to_mut()[(address - DICTIONARY) as usize..][..8]
            .copy_from_slice(&x.to_le_bytes());
    }
    image
}

fn definition(pairs: &[(Op, u8)], starts: &[usize], imports: usize) -> Vec<Instr> {
    let frame = i32::from(pairs[0].1 % 2) * FRAME;
    let mut body = Vec::new();
    for &(op, n) in pairs {
        let (n, index) = (i32::from(n), body.len() as i32);
        let op = match op.operand() {
            Operand::Slot if frame == 0 => Op::Lit,
            Operand::Target if frame != 0 => Op::Call,
            _ => op,
        };
        let operand = match op.operand() {
            Operand::Number if op == Op::RPick => n % 4,
            Operand::Number => number(n),
            Operand::Frame => frame,
            Operand::Slot => n % FRAME,
            Operand::Offset => 1 + n % pairs.len() as i32 - index,
            Operand::Target => starts[n as usize % starts.len()] as i32,
            Operand::Import => n % imports as i32,
            _ => 0,
        };
        body.push(Instr::new(op, operand));
        body.extend((op == Op::Catch).then_some(Instr::from(Op::Uncatch)));
    }
    body.push(Instr::new(Op::Exit, frame));
    body
}

/// Small numbers, xts, addresses of data, and the extremes.
fn number(byte: i32) -> i32 {
    match byte {
        0..100 => byte,
        100..110 => XTS as i32 + (byte - 100) * CELL as i32,
        110..142 => (XTS + ROOM) as i32 + (byte - 110) * CELL as i32,
        142 => i32::MAX,
        143 => i32::MIN,
        _ => byte - 256,
    }
}

/// The throw code, the stack and the data that a run leaves, unless it used up its steps.
fn run(image: &Image, tier: Native) -> Option<(i64, Vec<i64>, Vec<u8>)> {
    let mut vm = confined(STEPS).native(tier).boot(image).unwrap();
    // Something to work on spares most programs an early underflow.
    (1..=16).for_each(|x| vm.push(x).unwrap());
    let (code, stack) = match vm.run() {
        Ok(_) => (0, std::iter::from_fn(|| vm.pop().ok()).take(64).collect()),
        Err(Error::Throw { code, .. }) => (code, Vec::new()),
        Err(Error::StepLimit) => return None,
        Err(other) => panic!("{other}"),
    };
    Some((
        code,
        stack,
        vm.machine().bytes(XTS + ROOM, ROOM).unwrap().to_vec(),
    ))
}
