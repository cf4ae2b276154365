//! Generated programs, faulting ones included, must do the same in the interpreter and in native
//! code: the same stacks, memory, throw codes, backtraces and number of steps.
//!
//! `GLIDER_SEEDS=FROM..TO` tries other programs than the usual ones.

mod generate;
mod program;
mod ranges;
mod throws;

use std::io::Cursor;
use std::ops::Range;
use std::sync::{Arc, Mutex};

use glider_image::layout::{DATA_STACK, FLOAT_STACK, RETURN_STACK};
use glider_image::{Image, Op, Operand};
use glider_vm::{Capture, Machine, Native, Throw, Vm};

use generate::Style;
use program::{AREA, AREAS};

/// A program that takes this many steps has gone astray, and is not run without a limit.
const ENDLESS: u64 = 2_000_000;

#[derive(Debug, PartialEq)]
struct Record {
    /// The data, return and float stacks, each time that the program showed them.
    stacks: Vec<[Vec<i64>; 3]>,
    memory: [Vec<i64>; 2],
    output: Vec<u8>,
    end: String,
}

fn cells(machine: &Machine, range: Range<i64>) -> Result<Vec<i64>, Throw> {
    let (cells, _) = machine
        .bytes(range.start, range.end - range.start)?
        .as_chunks();
    Ok(cells
        .iter()
        .take(200)
        .map(|&cell| i64::from_le_bytes(cell))
        .collect())
}

/// The interpreter may do an `exit` in the place of a branch that leads to it.
fn past_branches(image: &Image, place: i64) -> i64 {
    match image.code.get(place as usize) {
        Some(instr) if instr.op == Op::Branch && instr.operand > 0 => {
            past_branches(image, place + i64::from(instr.operand))
        }
        _ => place,
    }
}

fn run(image: &Image, native: Native, max_steps: Option<u64>) -> Record {
    let log = Arc::new(Mutex::new(Vec::new()));
    let sink = Arc::clone(&log);
    let output = Capture::default();
    let mut builder = Vm::builder()
        .native(native)
        .input(Cursor::new("a line\r\nand a longer line\n".repeat(20)))
        .output(output.clone())
        .errors(output.clone())
        .host_word("show", move |machine| {
            let [sp, rp, fp] = machine.take()?;
            let stacks = [
                cells(machine, sp..DATA_STACK.end)?,
                cells(machine, rp..RETURN_STACK.end)?,
                cells(machine, fp..FLOAT_STACK.end)?,
            ];
            sink.lock().unwrap().push(stacks);
            Ok(())
        });
    if let Some(steps) = max_steps {
        builder = builder.max_steps(steps);
    }
    let mut vm = builder.boot(image).unwrap();
    let end = format!("{:?}", vm.run());
    let memory = AREAS.map(|start| cells(vm.machine(), start..start + AREA).unwrap());
    let mut stacks = std::mem::take(&mut *log.lock().unwrap());
    for [data, _, _] in stacks
        .iter_mut()
        .filter(|[_, returns, _]| returns.is_empty())
    {
        data.iter_mut()
            .take(program::BACKTRACE)
            .for_each(|place| *place = past_branches(image, *place));
    }
    Record {
        stacks,
        memory,
        output: output.take(),
        end,
    }
}

fn seeds(count: u64) -> Range<u64> {
    let Ok(text) = std::env::var("GLIDER_SEEDS") else {
        return 0..count;
    };
    let (from, to) = text.split_once("..").expect("GLIDER_SEEDS is FROM..TO");
    from.parse().unwrap()..to.parse().unwrap()
}

/// Compare the tiers on each seed, and give the interpreter's records.
fn compare(
    count: u64,
    style: Style,
    native: Native,
    max_steps: impl Fn(u64) -> Option<u64>,
) -> Vec<Record> {
    let check = |seed| {
        agree(
            &generate::image(seed, style),
            native,
            max_steps(seed),
            &format!("seed {seed}"),
        )
    };
    seeds(count).map(check).collect()
}

fn agree(image: &Image, native: Native, max_steps: Option<u64>, name: &str) -> Record {
    let expected = run(image, Native::Off, max_steps.or(Some(ENDLESS)));
    if max_steps.is_none() && expected.end.contains("StepLimit") {
        return expected;
    }
    let found = run(image, native, max_steps);
    let context = || format!("{name}:\n{}", program::listing(image));
    for (expected, found) in expected.stacks.iter().zip(&found.stacks) {
        assert_eq!(expected, found, "{}", context());
    }
    assert_eq!(expected.end, found.end, "{}", context());
    assert_eq!(expected.stacks.len(), found.stacks.len(), "{}", context());
    assert_eq!(expected.output, found.output, "{}", context());
    assert_eq!(expected.memory, found.memory, "{}", context());
    Record {
        stacks: expected.stacks.into_iter().take(100).collect(),
        ..expected
    }
}

/// Whether some round of some program ended with this throw code.
fn any_ends_with(records: &[Record], code: i64) -> bool {
    let mut shown = records.iter().flat_map(|record| &record.stacks);
    shown
        .any(|[data, returns, _]| returns.is_empty() && data.get(program::BACKTRACE) == Some(&code))
}

#[test]
fn every_instruction_agrees_at_the_ends_of_the_stacks() {
    let is_simple = |op: &&Op| op.operand() == Operand::None && **op != Op::Catch;
    for &op in Op::ALL.iter().filter(is_simple) {
        for (margin, is_full) in (0..5).flat_map(|margin| [(margin, false), (margin, true)]) {
            let name = format!("{op:?}, {margin} cells from the end");
            agree(
                &program::at_edge(op, margin, is_full),
                Native::Eager,
                Some(100),
                &name,
            );
        }
    }
}

#[test]
fn orderly_programs_agree() {
    let records = compare(
        800,
        Style {
            rounds: 16,
            is_unruly: false,
        },
        Native::Eager,
        |_| None,
    );
    for code in [0, -9, -10, -11] {
        assert!(any_ends_with(&records, code), "no program ends with {code}");
    }
}

#[test]
fn unruly_programs_agree() {
    let records = compare(
        800,
        Style {
            rounds: 16,
            is_unruly: true,
        },
        Native::Eager,
        |_| Some(20_000),
    );
    for code in [0, -4, -6, -9, -45] {
        assert!(any_ends_with(&records, code), "no program ends with {code}");
    }
}

/// Without a limit loops are unrolled, and calls are made only past a callee's early exit.
#[test]
fn unruly_programs_that_end_agree_without_a_limit() {
    let style = Style {
        rounds: 16,
        is_unruly: true,
    };
    let records = compare(400, style, Native::Eager, |_| None);
    assert!(any_ends_with(&records, -4));
}

#[test]
fn the_step_limit_stops_both_at_the_same_step() {
    let records = compare(
        500,
        Style {
            rounds: 50,
            is_unruly: false,
        },
        Native::Eager,
        |seed| Some(5 + seed % 500),
    );
    assert!(
        records
            .iter()
            .any(|record| record.end.contains("StepLimit"))
    );
}

#[test]
fn programs_agree_when_they_become_hot_halfway() {
    let records = compare(
        12,
        Style {
            rounds: 20_000,
            is_unruly: false,
        },
        Native::Hot,
        |_| Some(200_000),
    );
    assert!(
        records
            .iter()
            .any(|record| record.end.contains("StepLimit"))
    );
}
