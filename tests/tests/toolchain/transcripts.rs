//! Shell sessions with the toolchain, compared whole with the files in `tests/transcripts/`.
//!
//! A line that starts with `$ ` is a command. What it prints follows, with `! ` before standard error.

use glider_tests::{Run, golden, root, shell};
use tempfile::TempDir;

fn replay(name: &str) {
    let path = format!("tests/transcripts/{name}.txt");
    let recorded = std::fs::read_to_string(root().join(&path)).unwrap();
    let folder = TempDir::new().unwrap();
    let mut exchanges = Vec::new();
    for command in recorded.lines().filter_map(|line| line.strip_prefix("$ ")) {
        let outcome = shell(command).current_dir(&folder).run();
        let mut exchange = format!("$ {command}\n{}", outcome.stdout);
        exchange.extend(outcome.stderr.lines().map(|line| format!("! {line}\n")));
        exchange.extend(
            outcome
                .status
                .filter(|&n| n != 0)
                .map(|n| format!("status {n}\n")),
        );
        exchanges.push(exchange);
    }
    golden(&path, &exchanges.join("\n"));
}

#[test]
fn disassembly() {
    replay("disassembly");
}

#[test]
fn errors() {
    replay("errors");
}
