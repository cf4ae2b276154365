//! APL's syntax, dfns, operators and errors.
//!
//! The files in `tests/cases/apl/` hold sessions, with an empty line between them. Input is indented
//! by six blanks, and `! ` stands before standard error.

use glider_tests::{Outcome, Run, image, root, vm};
use std::fs;

const INDENT: &str = "      ";

fn apl(lines: &str) -> Outcome {
    vm().arg(image("apl-prompt.fs")).run_with(lines)
}

fn replay(name: &str) {
    let text = fs::read_to_string(root().join(format!("tests/cases/apl/{name}.txt"))).unwrap();
    let mut surprises = String::new();
    for session in text.split("\n\n") {
        let (mut input, mut stdout, mut stderr) = (vec![], vec![], vec![]);
        for line in session.lines() {
            match (line.strip_prefix(INDENT), line.strip_prefix("! ")) {
                (Some(line), _) => input.push(line),
                (_, Some(line)) => stderr.push(line),
                _ => stdout.push(line),
            }
        }
        let outcome = apl(&input.join("\n"));
        let printed = outcome.stdout.lines().map(str::trim_end);
        if !printed.eq(stdout) || !outcome.stderr.lines().eq(stderr) {
            surprises += &format!("{session}\n-- but:\n{}{}\n", outcome.stdout, outcome.stderr);
        }
    }
    assert!(surprises.is_empty(), "{surprises}");
}

#[test]
fn syntax() {
    replay("syntax");
}

#[test]
fn dfns() {
    replay("dfns");
}

#[test]
fn operators() {
    replay("operators");
}

#[test]
fn assignment() {
    replay("assignment");
}

#[test]
fn empty_arrays() {
    replay("empty");
}

#[test]
fn axes() {
    replay("axes");
}

#[test]
fn inverses() {
    replay("inverses");
}

#[test]
fn error_guards() {
    replay("events");
}

#[test]
fn system_names() {
    replay("system");
}

#[test]
fn numbers_and_notation() {
    replay("numbers");
}

#[test]
fn traditional_functions() {
    replay("traditional");
}

#[test]
fn error_reports() {
    replay("errors");
}

#[test]
fn collecting_at_every_allocation_changes_nothing() {
    let lines = "f←1.5 2∘×\n{k←⍵ ⋄ {k,⍵}¨f 2}'ab'\nf ⍳3\n";
    let code = "also arrays also apl-translator true collect-always run-input bye";
    let mut vm = vm();
    vm.arg("--no-entry").arg(image("apl-prompt.fs"));
    let Outcome { stdout, stderr, .. } = vm.args(["-e", code]).run_with(lines);
    assert_eq!(stdout.trim(), "ab 3  ab 4");
    assert_eq!(stderr, apl(lines).failure(1));
}

#[test]
fn kept_translations_and_the_trail_survive_collections() {
    let lines = "⎕FX'r←f n;⎕CT' '⎕CT←1.5E¯12' 'r←{0::⍕⍵ ⋄ v←⍵ ⋄ (1↑v)←⍎''÷n''}n,1J1' ⋄ f¨0 0.5\n";
    let code = "also arrays also apl-translator true collect-always run-input bye";
    let mut vm = vm();
    vm.arg("--no-entry").arg(image("apl-prompt.fs"));
    assert_eq!(
        vm.args(["-e", code]).run_with(lines).success(),
        " 0 1J1  2\n"
    );
}

/// Each line must print nothing, and fail with this class and a message that holds the cause.
fn refused(class: &str, cases: &[(&str, &str)]) {
    for (line, cause) in cases {
        let outcome = apl(line);
        assert_eq!(outcome.stdout, "", "{line}");
        let report = outcome.failure(1);
        let message = report.lines().next().unwrap();
        let right = message.starts_with(class) && message.contains(cause);
        assert!(right, "{line}\n{report}");
    }
}

#[test]
fn what_is_missing_is_named() {
    let cases = [
        ("a←⎕NS ⍬", "namespaces"),
        ("a.b", "namespaces"),
        ("a.b←1", "namespaces"),
        ("#.f 1", "namespaces"),
        ("(a:1)", "namespaces"),
        (":With 'a'", "namespaces"),
        ("⎕NEW 1", "objects"),
        (":Class A", "objects"),
        ("-&1", "threads"),
        ("('a' ⎕R 'b') 'a'", "regular expressions"),
        ("('a' ⎕s 0) 'a'", "regular expressions"),
        ("8⌶1", "I-beams"),
        ("⎕CSV 'a'", "⎕CSV"),
        ("⎕FR←1287", "⎕FR"),
        ("'I5' ⎕FMT 1", "⎕FMT"),
        ("{0::1 ⋄ ⎕NS ⍵}⍬", "namespaces"),
    ];
    refused("NONCE ERROR", &cases);
}

#[test]
fn malformed_lines_are_refused() {
    let cases = [
        ("1.2.3", "number"),
        ("1e-3", "number"),
        ("'abc", "quote"),
        ("(1]", "]"),
        ("1;2", "semicolon"),
        ("1:2", "guard"),
        ("1+", "right argument"),
        ("x←", "nothing to assign"),
        ("1←2", "name"),
        ("()", "empty"),
        ("$", "$"),
        ("<1", "needs a left argument"),
        ("1 +\\2", "no left argument"),
        ("1¨2", "function"),
        ("+∘", "right operand"),
        ("a b←+", "one name"),
        (")nosuch", ")nosuch"),
        ("⍳[1]3", "axis"),
        ("(1↑2)←3", "variable"),
        ("⎕A←1", "name"),
        ("∇r←f x", "∇"),
        ("∇1 2\n∇", "header"),
        ("∇⎕IO←f x\n∇", "header"),
        ("∇(a(b c))←f x\n∇", "header"),
        ("∇r←f ⎕FX\n∇", "header"),
        ("∇r←f(a ⎕A)\n∇", "header"),
        (":Leave", "loop"),
        (":Else", ":Else"),
        ("{:If ⍵}1", "control structure"),
    ];
    refused("SYNTAX ERROR", &cases);
}

#[test]
fn operators_check_their_arguments() {
    let cases = [("5+/⍳3", "window"), ("1 2(+⍤0 1)3 3⍴1", "2 and 3")];
    refused("LENGTH ERROR", &cases);
    let cases = [("{2:1}0", "2"), ("(-⍣0.5)1", "0.5"), ("{⍵}⌺0⊢1 2", "0")];
    refused("DOMAIN ERROR", &cases);
    refused("RANK ERROR", &[("{⍵}⌺3 3⊢1 2", "axes")]);
}

#[test]
fn a_chain_of_functions_has_a_limit() {
    let chain = |length: usize| {
        let links = (1..length).map(|n| format!("f{n}←{{1+f{} ⍵}}\n", n - 1));
        format!("f0←{{⍵+1}}\n{}f{} 0", String::from_iter(links), length - 1)
    };
    assert_eq!(apl(&chain(63)).success(), "63\n");
    apl(&chain(64)).refused("LIMIT ERROR");
}

/// Every fast path of these operators gives what the same function gives inside a dfn.
#[test]
fn fast_paths_agree_with_the_general_ones() {
    let mut random = fastrand::Rng::with_seed(4);
    let mut lines = Vec::new();
    for _ in 0..60 {
        let (rows, columns) = (random.usize(1..6), random.usize(1..70));
        let mut matrix = |limit| {
            let items = (0..rows * columns).map(|_| format!(" {}", random.u8(..limit)));
            format!("{rows} {columns}⍴{}", String::from_iter(items))
        };
        let (bits, digits) = (matrix(2), matrix(10));
        let logic = random
            .choice("<≤=≥>≠∧∨⍲⍱".chars().collect::<Vec<_>>())
            .unwrap();
        let sum = random.choice(['+', '-', '⌈', '⌊']).unwrap();
        let (n, window) = (random.usize(1..=columns), random.usize(1..6));
        lines.extend([
            format!("b←{bits} ⋄ d←{digits} ⋄ ({logic}\\b)≡{{⍺{logic}⍵}}\\b"),
            format!("({sum}⍀d)≡{{⍺{sum}⍵}}⍀d"),
            format!("({n}{sum}/d)≡{sum}/d[;¯1+(⍳{})∘.+⍳{n}]", columns + 1 - n),
            format!("({{+/,⍵}}⌺3 {window}⊢b)≡{{+/∊⍵}}⌺3 {window}⊢b"),
            format!("({{+/,⍵}}⌺{window}⊢,d)≡{{+/∊⍵}}⌺{window}⊢,d"),
        ]);
    }
    let answers = apl(&lines.join("\n")).success();
    assert_eq!(answers, "1\n".repeat(lines.len()));
}
