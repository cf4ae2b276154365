//! No host word does much work for few steps.
//!
//! Each word is called in a loop with large arguments until the steps run out. The work of a call
//! is known from the size of its arguments, so the number of calls tells how much a step has bought.

use std::collections::BTreeSet;
use std::io;
use std::process::Stdio;

use glider_core::seams::STANDARD_HOST_WORDS;
use glider_tests::image;
use glider_vm::{Error, Image, Vm};

/// The bytes of a large string, and the items of a large array.
const N: u64 = 1 << 16;
const STEPS: u64 = 50_000;

/// The work of one call.
#[derive(Clone, Copy)]
enum Work {
    /// So many bytes are read or written in a plain pass.
    Bytes(u64),
    /// So many things are done one by one.
    Items(u64),
    Microseconds(u64),
}
use Work::*;

impl Work {
    /// The fewest steps that may pay for it.
    fn steps(self) -> u64 {
        match self {
            Bytes(bytes) => bytes / 512,
            Items(items) => items / 16,
            Microseconds(time) => time,
        }
    }
}

const ARGUMENTS: &str = r#"
    65536 constant n
    n allocate throw constant text   text n '1' fill   : big  text n ;
    n allocate throw constant spare
    n cells allocate throw constant nops   nops n cells erase
    big gzip 2constant packed
    : in-folder  ( c-addr u -- c-addr' u' )  s" FOLDER/" 2swap s+ ;
    s" file" in-folder 2constant file-name   s" other" in-folder 2constant other-name
    file-name r/w create-file throw constant file   big file write-file throw   file flush-file throw
    : rewound  0. file reposition-file throw  file ;
    variable holder   variable block
    : dups  n 0 do  postpone dup  loop ; immediate   : long  dups ;
    : code-of  [ also arrays array-helpers >order ] function-of [ previous previous ] ;
    also arrays  ' plus code-of constant #plus  ' minus code-of constant #minus
    ' binomial code-of constant #binomial  previous   ←{ 50⍴1000 } constant thousands
    ←{ ⍳n } constant ints        ←{ 0.5+⍳n } constant floats       ←{ n⍴1 0 0 } constant bits
    ←{ n⍴'ab' } constant chars   ←{ 256 256⍴⍳n } constant matrix   ←{ 256 256 } constant square
    ←{ n⍴⊂⍬ } constant empties   ←{ n⍴⊂⍬ } constant empties2       ←{ n⍴0 } constant zeros
    ←{ ⊂n⍴0 } constant list      ←{ ,⍳n } constant same-ints       ←{ ⍬ } constant no-axes
    ←{ (n⍴2),'a' } constant late-misfit    ←{ 2048 2048⍴1 0 0 } constant board
    ←{ 0×⍳n } constant naughts   ←{ 2048 2048 } constant board-shape
    : spread  dup FOR EACH ;   ←{ ⍳n } spread constant cellwise
    also arrays  ' logical-or code-of constant #or  ' logical-and code-of constant #and  previous
    ←{ 256 256⍴1 0 0 } constant square-bits   ←{ 1 0 } constant turned
    : turn  ←{ ⍵≠1⌽⍵ } ;
"#;

const BOARD: Work = Bytes(2048 * 2048 / 8);

/// A word, a call of it, and the work of that call.
const CALLS: &[(&str, &str, Work)] = &[
    // Strings and memory.
    ("argument", "0 argument drop free", Bytes(N)),
    ("code-append", "nops n ['] code-append catch", Items(N)),
    (
        "code-extent",
        "['] long @ $70000000 + code-extent",
        Bytes(N),
    ),
    ("compare", "big big compare", Bytes(N)),
    ("decode-text", "big decode-text drop free", Bytes(N)),
    ("digits>float", "big -99999 digits>float fdrop", Bytes(N)),
    (
        "edit-line",
        "big 0 0 0 0 edit-line drop drop free",
        Bytes(N),
    ),
    ("find-opcode", "big find-opcode", Bytes(N)),
    ("import-index", "big ['] import-index catch", Bytes(N)),
    ("open-text", "big open-text drop close-file", Bytes(N)),
    ("represent", "1e spare n represent", Bytes(N)),
    (
        "resize",
        "block @ n resize drop  n 4 * resize drop  block !",
        Bytes(N),
    ),
    ("terminal-hold", "big terminal-hold", Bytes(N)),
    ("tidy-path", "big tidy-path", Bytes(N)),
    // Codecs.
    (
        "encode-png",
        "text 256 256 text 256 encode-png drop free",
        Items(N),
    ),
    ("gif-frame", "text 256 256 1 gif-frame drop free", Items(N)),
    ("gunzip", "packed n gunzip 2drop free", Bytes(N)),
    ("gunzip", "packed n 1- gunzip 2drop free", Bytes(N)),
    ("gzip", "big gzip drop free", Items(N)),
    // Streams and files.
    ("read-file", "spare n rewound read-file", Bytes(N)),
    ("read-line", "spare n rewound read-line", Bytes(N)),
    (
        "read-whole-line",
        "holder rewound read-whole-line",
        Bytes(N),
    ),
    ("write-file", "big rewound write-file", Bytes(N)),
    ("write-file", "big stdout write-file", Bytes(N)),
    ("flush-file", "file flush-file", Microseconds(100)),
    ("read-source", "file-name read-source 2drop free", Bytes(N)),
    ("replace-file", "big other-name replace-file", Bytes(N)),
    ("write-image", "other-name write-image", Bytes(N)),
    ("=mkdir", "big 0 =mkdir", Bytes(N)),
    ("create-file", "big r/w create-file", Bytes(N)),
    ("delete-file", "big delete-file", Bytes(N)),
    ("file-status", "big file-status", Bytes(N)),
    ("getenv", "big getenv", Bytes(N)),
    ("list-folder", "big list-folder", Bytes(N)),
    ("open-file", "big r/o open-file", Bytes(N)),
    ("rename-file", "big big rename-file", Bytes(N)),
    ("set-dir", "big set-dir", Bytes(N)),
    // Waiting.
    ("ms", "1 ms", Microseconds(1000)),
    ("ms", "20 ms", Microseconds(20_000)),
    (
        "run-shell",
        r#"s" sleep 0.01" run-shell"#,
        Microseconds(10_000),
    ),
    (
        "open-pipe",
        r#"s" :" r/o open-pipe drop close-pipe"#,
        Microseconds(100),
    ),
    (
        "wait-for-pipe",
        r#"s" sleep 0.01" r/o open-pipe drop dup close-file drop wait-for-pipe"#,
        Microseconds(5000),
    ),
    // Arrays.
    ("(cells)", "cellwise (cells)", Bytes(8 * N)),
    ("(change-case)", "chars 1 (change-case)", Items(N)),
    ("(collect)", "(collect)", Bytes(8 * N)),
    ("(compress)", "zeros ints (compress)", Bytes(N / 8)),
    ("(count-up)", "n (count-up)", Bytes(8 * N)),
    ("(find)", "ints 9 integers (find)", Items(N)),
    ("(find)", "floats 1 (find)", Items(N)),
    ("(find)", "empties 1 (find)", Items(N)),
    ("(finish)", "late-misfit (finish)", Bytes(8 * N)),
    ("(grade)", "ints 2 0 (grade)", Items(N)),
    ("(join)", "empties (join)", Items(N)),
    ("(match?)", "ints same-ints (match?)", Bytes(8 * N)),
    ("(match?)", "empties empties2 (match?)", Items(N)),
    (
        "(matrix-product)",
        "ints ints n no-axes (matrix-product)",
        Bytes(8 * N),
    ),
    (
        "(matrix-product)",
        "matrix matrix 256 square (matrix-product)",
        Bytes(256 * N),
    ),
    ("(new-array)", "n (new-array)", Bytes(8 * N)),
    ("(new-like)", "ints (new-like)", Bytes(8 * N)),
    ("(new-table)", "ints 1 (new-table)", Bytes(8 * N)),
    ("(own)", "cellwise (own)", Bytes(8 * N)),
    ("(pervade)", "ints 1 #plus (pervade)", Bytes(8 * N)),
    ("(pervade)", "late-misfit 1 #plus (pervade)", Items(N)),
    (
        "(pervade)",
        "500 thousands #binomial (pervade)",
        Items(50 * 500),
    ),
    (
        "(pervade-complex)",
        "bits 1 #plus (pervade-complex)",
        Items(N),
    ),
    ("(positions)", "naughts 0 (positions)", Bytes(8 * N)),
    ("(reduce)", "bits no-axes #minus (reduce)", Items(N)),
    ("(reduce)", "ints no-axes #plus (reduce)", Bytes(8 * N)),
    ("(reshape)", "n bits 3 before (reshape)", Bytes(N / 8)),
    ("(rotate)", "1 ints 0 (rotate)", Bytes(8 * N)),
    ("(scan)", "bits n #plus (scan)", Bytes(8 * N)),
    ("(scatter)", "bits 1 before naughts 1 (scatter)", Items(N)),
    ("(select)", "bits n list 0 (select)", Items(N)),
    ("(shift)", "1 ints 0 (shift)", Bytes(8 * N)),
    ("(slice)", "ints 1 n 1- (slice)", Bytes(8 * N - 8)),
    ("(whole)", "floats (whole)", Bytes(8 * N)),
    (
        "(window-sum)",
        "matrix 256 99 99 (window-sum)",
        Bytes(99 * N),
    ),
    (
        "(accumulate)",
        "ints naughts 1 #plus (accumulate)",
        Items(N),
    ),
    (
        "(bit-product)",
        "square-bits dup 256 square #or #and (bit-product)",
        Bytes(256 * N / 8),
    ),
    ("(catenate)", "ints ints 0 (catenate)", Bytes(8 * N)),
    ("(cut)", "ints naughts naughts (cut)", Items(N)),
    ("(encode)", "1 ints (encode)", Bytes(8 * N)),
    ("(indices)", "n 1 (indices)", Bytes(4 * N)),
    ("(intervals)", "ints ints (intervals)", Items(N)),
    ("(mix)", "empties (mix)", Items(N)),
    ("(permute)", "matrix turned (permute)", Bytes(4 * N)),
    ("(pick)", "bits naughts 0 0 (pick)", Items(N)),
    (
        "(reduce-along)",
        "matrix 0 #plus (reduce-along)",
        Bytes(4 * N),
    ),
    ("(replicate)", "zeros ints 0 (replicate)", Bytes(N / 8)),
    ("(reverse)", "ints (reverse)", Bytes(4 * N)),
    ("(roll)", "ints 1 1 (roll)", Items(N)),
    ("(scan-along)", "matrix 0 #plus (scan-along)", Bytes(4 * N)),
    ("(search)", "floats floats 0 (search)", Items(N)),
    ("(search)", "matrix matrix 1 (search)", Bytes(4 * N)),
    ("(section)", "bits 0 0 n 2* 0 (section)", Bytes(N / 4)),
    ("(split)", "matrix 1 (split)", Bytes(4 * N)),
    ("(spread)", "1 1 2 n #plus (spread)", Bytes(N)),
    ("(update)", "ints naughts 1 (update)", Items(N)),
    ("(vector)", "nops n 0 (vector)", Bytes(8 * N)),
    ("(boxes)", "n (boxes)", Bytes(8 * N)),
    // Boards.
    (
        "(begin-trace)",
        "board (begin-trace) drop (end-trace)",
        BOARD,
    ),
    ("(bit-rows)", "board turn (bit-rows)", BOARD),
    ("(force)", "board turn (force)", BOARD),
    ("(item)", "board turn 0 (item)", BOARD),
    ("(iterate)", "board circuit 9 (iterate)", BOARD),
    ("(new-planes)", "board-shape (new-planes)", BOARD),
    ("(reserve)", "n (reserve)", Bytes(N)),
    ("(population)", "board (population)", BOARD),
    (
        "(end-trace)",
        "board (begin-trace) drop turn (end-trace)",
        BOARD,
    ),
];

/// The words whose work does not grow with their arguments, or is paid for when that of another is.
const BOUNDED: &str = "
    allocate free memory-end argument-count halt hold-interrupts system-error-text read-library
    backtrace@ code-here code-truncate code@ throw-count
    d>f f>d f** facos facosh fasin fasinh fatan fatan2 fatanh fcos fcosh fexp fexpm1 fln flnp1 flog floor
    fround fsin fsinh ftan ftanh ftrunc sf! sf@ xc-width gif-header
    close-file file-eof? file-position file-size reposition-file resize-file current-folder
    edit-as-prompt terminal-release terminal-size terminal? processor-time time&date utime
    (compact) (layers) (arithmetic) (array-bytes) (heap-size) (look-up) (box-float) (collect-always) (complex?) (use-instructions) (iterate-tile) (reach) (wake-native)";

/// These wait only for the process's own input, so `waiting_for_a_key_counts` has them.
const KEYS: [&str; 2] = ["key-read", "key-wait"];

#[test]
fn waiting_for_a_key_counts() {
    for call in ["key-read", "1 key-wait"] {
        let mut command = glider_tests::vm();
        command.arg("--max-steps=100000").arg(image("")).arg("-e");
        command.arg(format!(
            "import key-read  import key-wait  : t  begin {call} drop  '.' emit  again ; t"
        ));
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let _silent = child.stdin.take();
        let output = child.wait_with_output().unwrap();
        assert!(output.status.code() == Some(1) && output.stdout.len() <= 100);
    }
}

#[test]
fn every_host_word_is_accounted_for() {
    let called = CALLS.iter().map(|&(word, ..)| word);
    let listed: BTreeSet<_> = called
        .chain(BOUNDED.split_whitespace())
        .chain(KEYS)
        .collect();
    let standard: BTreeSet<_> = STANDARD_HOST_WORDS.split_whitespace().collect();
    let strays: Vec<_> = listed.symmetric_difference(&standard).collect();
    assert!(strays.is_empty(), "{strays:?}");
    for (word, call, _) in CALLS {
        assert!(call.split(' ').any(|part| part == *word), "{call}");
    }
}

fn evaluate(vm: &mut Vm, code: &str) {
    let outcome = vm.call_with_text("evaluate", code.as_bytes());
    outcome.unwrap_or_else(|error| panic!("{code}: {error}"));
}

#[test]
fn a_step_buys_little_work() {
    let folder = tempfile::tempdir().unwrap();
    let builder = Vm::builder()
        .args([vec![b'a'; N as usize]])
        .input(io::repeat(b'\n'));
    let builder = builder.output(io::sink()).errors(io::sink());
    let mut vm = builder
        .boot(Image::load(image("apl-life.fs")).unwrap())
        .unwrap();
    for (word, ..) in CALLS {
        evaluate(&mut vm, &format!("import {word}"));
    }
    let arguments = ARGUMENTS.replace("FOLDER", folder.path().to_str().unwrap());
    arguments.lines().for_each(|line| evaluate(&mut vm, line));
    evaluate(
        &mut vm,
        "variable calls  board (begin-trace) drop turn (end-trace) constant circuit",
    );

    let mut cheap = Vec::new();
    for &(_, call, work) in CALLS {
        let turn = format!("sp@ >r  {call}  r> sp!  1 calls +!");
        evaluate(
            &mut vm,
            &format!("calls off  : endless  begin {turn} again ;"),
        );
        vm.set_max_steps(STEPS);
        let outcome = vm.call("endless");
        assert!(
            matches!(outcome, Err(Error::StepLimit)),
            "{call}: {outcome:?}"
        );
        vm.set_max_steps(u64::MAX);
        evaluate(&mut vm, "0 (end-trace) drop  calls @");
        let calls = vm.pop().unwrap() as u64;
        if calls * work.steps() > STEPS {
            cheap.push(format!(
                "{call}: {} steps, not {}",
                STEPS / calls,
                work.steps()
            ));
        }
    }
    assert!(cheap.is_empty(), "{cheap:#?}");
}
