//! Each limit that `docs/limits.md` states, at the limit and one past it.

use glider_tests::{Outcome, Run, forth, image, vm};
use std::fs;
use tempfile::TempDir;

/// Checks that `attempt` works at `limit`, and is refused for `cause` just beyond.
#[track_caller]
fn holds(limit: usize, cause: &str, attempt: impl Fn(usize) -> Outcome) {
    assert_eq!(attempt(limit).success().trim(), "42");
    attempt(limit + 1).refused(cause);
}

/// Runs a text that is too long for an argument.
fn piped(source: &str, text: String) -> Outcome {
    vm().arg(image(source)).run_with(text)
}

#[test]
fn the_length_of_a_name() {
    holds(255, "longer than 255 bytes", |length| {
        forth(&format!(": {0} 42 . ; {0}", "n".repeat(length)))
    });
}

#[test]
fn the_depth_of_includes() {
    holds(256, "nested more than 256 deep", |depth| {
        let folder = TempDir::new().unwrap();
        for level in 1..depth {
            let text = format!("include {}.fs", level + 1);
            fs::write(folder.path().join(format!("{level}.fs")), text).unwrap();
        }
        fs::write(folder.path().join(format!("{depth}.fs")), "42 .").unwrap();
        vm().arg(image("")).arg(folder.path().join("1.fs")).run()
    });
}

#[test]
fn the_nesting_of_definitions() {
    holds(64, "nested more than 64 deep", |depth| {
        let (open, close) = ("[: ".repeat(depth - 1), ";] execute ".repeat(depth - 1));
        forth(&format!(": x {open} 42 . {close} ; x"))
    });
}

#[test]
fn the_length_of_a_definition() {
    // It also has an `enter`, a `lit` and an `exit`.
    holds(131_072, "more than 131072 instructions", |length| {
        piped("", format!(": x 42 {}; x .", "abs ".repeat(length - 3)))
    });
}

#[test]
fn the_number_of_locals() {
    holds(2340, "too many locals", |count| {
        let locals: String = (0..count).map(|n| format!("42 {{ n{n} }} ")).collect();
        piped("", format!(": x {locals} n0 . ; x"))
    });
}

#[test]
fn the_search_order() {
    holds(32, "more than 32 wordlists", |count| {
        let fill = format!(": x  {count} 0 do forth-wordlist loop  {count} set-order ;");
        forth(&format!("{fill} x 42 ."))
    });
}

#[test]
fn the_number_of_open_files() {
    holds(1000, "Too many open files", |count| {
        let open = r#"s" /dev/null" r/o open-file throw drop"#;
        forth(&format!(": x  {count} 0 do {open} loop ; x 42 ."))
    });
}

#[test]
fn the_rank_of_an_array() {
    holds(15, "LIMIT ERROR", |rank| {
        piped("apl-prompt.fs", format!("+/,({rank}⍴1)⍴42"))
    });
}

#[test]
fn the_nesting_of_dfns() {
    holds(63, "LIMIT ERROR", |depth| {
        piped(
            "apl-prompt.fs",
            format!("{}⍵{}", "{".repeat(depth), "}42".repeat(depth)),
        )
    });
}

#[test]
fn the_nesting_of_parentheses_in_apl() {
    let nested = |depth| {
        piped(
            "apl-prompt.fs",
            format!("{}42{}", "(".repeat(depth), ")".repeat(depth)),
        )
    };
    assert_eq!(nested(10_000).success(), "42\n");
    nested(200_000).refused("the recursion is too deep");
}

#[test]
fn the_nesting_of_control_structures_in_the_kernel() {
    let assemble = |depth| {
        let text = format!(
            ": x {} {} ;",
            "begin ".repeat(depth),
            "again ".repeat(depth)
        );
        glider_asm::assemble(&|_| Some(&text)).map_err(|error| error.to_string())
    };
    assemble(64).unwrap();
    assert!(assemble(65).unwrap_err().contains("nested too deeply"));
}
