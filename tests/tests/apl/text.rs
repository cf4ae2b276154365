//! APL's input and output: files, `⍞`, and numbers as text.

use glider_tests::{Outcome, Run, image, vm};
use std::fs;
use tempfile::TempDir;

/// Runs a script beside a file `in.txt`, and gives what is then in `out.txt`.
fn run_beside(content: &[u8], script: &str, options: &[&str]) -> (Outcome, Option<Vec<u8>>) {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("in.txt"), content).unwrap();
    fs::write(folder.path().join("a.apl"), script).unwrap();
    let mut vm = vm();
    vm.current_dir(&folder).args(options);
    let outcome = vm
        .arg(image("apl-prompt.fs"))
        .arg("a.apl")
        .run_with(content);
    (outcome, fs::read(folder.path().join("out.txt")).ok())
}

fn run(content: &[u8], script: &str) -> Outcome {
    run_beside(content, script, &[]).0
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn a_file_is_read_however_it_was_saved() {
    let (text, marked) = ("é€\n\nb\n", "\u{feff}é€\n\nb\n");
    let utf32 = marked.chars().flat_map(|c| u32::from(c).to_le_bytes());
    let forms: [(Vec<u8>, _); _] = [
        (text.into(), "UTF-8-NOBOM 10"),
        (text.trim_end().into(), "UTF-8-NOBOM 10"),
        (marked.into(), "UTF-8-BOM 10"),
        (text.replace('\n', "\r\n").into(), "UTF-8-NOBOM 13 10"),
        (text.replace('\n', "\r").into(), "UTF-8-NOBOM 13"),
        (utf16(marked, u16::to_le_bytes), "UTF-16LE-BOM 10"),
        (utf16(marked, u16::to_be_bytes), "UTF-16BE-BOM 10"),
        (utf16(text, u16::to_le_bytes), "UTF-16LE-NOBOM 10"),
        (utf32.collect(), "UTF-32LE-BOM 10"),
        (b"\xe9\x80\n\nb\n".into(), "Windows-1252 10"),
    ];
    let script = "(lines name end)←⎕NGET'in.txt' 1 ⋄ (lines≡'é€' ''(,'b')),name,end";
    for (bytes, form) in forms {
        assert_eq!(run(&bytes, script).success(), format!("1 {form}\n"));
    }
    let shapes = "⍴⊃⎕NGET'in.txt' ⋄ ⍴⊃⎕NGET'in.txt' 1 ⋄ ⍴⊃⎕NGET'in.txt' 2";
    assert_eq!(run(b"ab\r\nc", shapes).success(), "4\n2\n2 2\n");
    assert_eq!(run(b"", shapes).success(), "0\n0\n0 0\n");
}

#[test]
fn a_file_is_written_overwritten_or_extended() {
    let written = |script| {
        let (outcome, bytes) = run_beside(b"", script, &[]);
        (outcome.success(), bytes.unwrap())
    };
    let lines = "⊢(⊂'é' '')⎕NPUT'out.txt' ⋄ 'x'⎕NPUT'out.txt' 2 ⋄ ⎕NEXISTS'out.txt' 'no'";
    assert_eq!(written(lines), ("4\n1 0\n".into(), "é\n\nx\n".into()));
    let wide = "'x'⎕NPUT'out.txt' ⋄ ('ab' 'UTF-16BE'(13 10))⎕NPUT'out.txt' 1";
    assert_eq!(written(wide).1, utf16("\u{feff}ab\r\n", u16::to_be_bytes));
}

#[test]
fn a_fault_names_the_file_and_loses_nothing() {
    run(b"", "⎕NGET'nosuch'").refused("FILE NAME ERROR: nosuch");
    run(b"\xff", "'UTF-8'⎕NGET'in.txt'").refused("not UTF-8");
    run(b"", "'EBCDIC'⎕NGET'in.txt'").refused("EBCDIC");
    let trapped = run(b"", "{22::'none' ⋄ ⎕NGET ⍵}'nosuch'");
    assert_eq!(trapped.success(), "none\n");
    for (second, cause) in [
        ("'b'⎕NPUT'out.txt'", "exists already"),
        ("('⍵' 'ASCII')⎕NPUT'out.txt' 1", "lacks a character"),
        ("1 2⎕NPUT'out.txt' 1", "not a character"),
    ] {
        let (outcome, bytes) = run_beside(b"", &format!("'a'⎕NPUT'out.txt'\n{second}"), &[]);
        outcome.refused(cause);
        assert_eq!(bytes.unwrap(), b"a\n");
    }
}

#[test]
fn the_sandbox_withholds_files() {
    for script in [
        "⎕NGET'in.txt'",
        "⎕NGET'a.apl'",
        "'x'⎕NPUT'out.txt'",
        "⎕NEXISTS'in.txt'",
    ] {
        let (outcome, bytes) = run_beside(b"secret", script, &["--sandbox"]);
        assert_eq!((outcome.stdout.as_str(), bytes), ("", None));
        outcome.refused("FILE ACCESS ERROR");
    }
}

#[test]
fn a_script_reads_its_input() {
    let script = "⌽⍞ ⋄ 1+⎕ ⋄ {1005::⍵ ⋄ ∇⍵,⊂⍞}⍬";
    let outcome = run("é⍵\r\n⍳2\nab\n\nc".as_bytes(), script);
    assert_eq!(outcome.success(), "⍵é\n2 3\n ab    c\n");
    run(b"", "⍞").refused("the input has ended");
}

/// Most digits come from a product of floats, which must round as exact arithmetic does.
#[test]
fn digits_are_rounded_correctly() {
    let mut random = fastrand::Rng::with_seed(7);
    let ten_to = |power: i32| format!("1e{power}").parse::<f64>().unwrap();
    let mut float = |n: usize| match n % 3 {
        0 => random.f64() * ten_to(random.i32(-12..25)),
        1 => (f64::from(random.u32(..1 << 30)) + 0.5) / 1000.0,
        _ => 1.0 - ten_to(-random.i32(1..16)),
    };
    let floats = (0..3000)
        .map(&mut float)
        .filter(|x| x.fract() != 0.0 || *x > 3e9);
    let floats: Vec<f64> = floats.collect();
    let literals: String = floats.iter().map(|x| format!(" {x:e}")).collect();
    for digits in [1, 6, 9, 10, 14, 16] {
        let script = format!("⎕PP←{digits} ⋄ {}", literals.replace('-', "¯"));
        let printed = run(b"", &script).success().replace('¯', "-");
        let printed = printed.split_whitespace().map(|text| text.parse::<f64>());
        let rounded = floats
            .iter()
            .map(|x| format!("{x:.*e}", digits - 1).parse());
        assert!(printed.eq(rounded), "{digits} digits");
    }
}
