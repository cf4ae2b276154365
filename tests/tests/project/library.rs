//! The habits that every Forth file of the library keeps.

use crate::files;
use glider_tests::{Run, asm, forth, root};
use std::fs;

/// The lines, outside comments, in which three words in a row pass the test.
fn lines_with(test: impl Fn(&[&str]) -> bool) -> Vec<String> {
    let mut found = Vec::new();
    // The files that the VM carries also load on older images, which lack the library's own words.
    let folders = ["stdlib", "vm/web/forth"].map(|folder| files(&root().join(folder), "fs"));
    for path in folders
        .concat()
        .iter()
        .filter(|path| !path.starts_with(root().join("stdlib/forth/lib")))
    {
        for line in fs::read_to_string(path).unwrap().lines() {
            let code = line.split_whitespace().take_while(|&word| word != "\\");
            let words: Vec<_> = code.chain(["", ""]).collect();
            if words.windows(3).any(&test) {
                found.push(format!("{}: {line}", path.display()));
            }
        }
    }
    found
}

#[test]
fn no_file_counts_its_wordlists_by_hand() {
    assert!(!lines_with(|words| words[0] == ";wordlists").is_empty());
    assert_eq!(
        lines_with(|words| words[..2] == ["previous", "previous"]),
        [""; 0]
    );
}

#[test]
fn throw_codes_have_names() {
    let is_thrown =
        |words: &[&str]| words[1].starts_with("throw") || words[1..] == ["and", "throw"];
    assert!(!lines_with(|words| words[0].starts_with('#') && is_thrown(words)).is_empty());
    let bare = lines_with(|words| words[0].parse::<i64>().is_ok_and(|n| n < 0) && is_thrown(words));
    assert_eq!(bare, [""; 0]);
}

#[test]
fn loading_the_library_leaves_the_stack_and_the_wordlists_as_they_were() {
    let typed = "vocabulary mine  also mine definitions  7
        require article.fs  require apl-life.fs  require apl-prompt.fs  .s order";
    let shown = asm().arg("run").run_with(typed).success();
    let words: Vec<_> = shown.split_whitespace().collect();
    assert_eq!(
        words,
        ["<1>", "7", "mine", "forth", "forth", "root", "mine"]
    );
    let sealed = "forth-wordlist 1 set-order  require apl/files.fs  ←{ +/⍳3 } . order";
    assert_eq!(
        asm().arg("run").run_with(sealed).success(),
        "6 forth     forth "
    );
    forth("1 2 3 4 ;wordlists").refused("control structure mismatch");
}
