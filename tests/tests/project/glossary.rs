//! The glossary is made from the library's own comments. `UPDATE_GOLDENFILES=1` rewrites it.

use std::collections::BTreeMap;

use glider_tests::{Run, golden, image, vm};

const INTRODUCTION: &str = "\
# Glossary

Every public word, with the stack effect and the sentence from its source. `help WORD` shows the same
text. In a stack effect, `xt` is an execution token, which stands for a word, and `nt` stands for a word's name.
A host word is one that is written in Rust, and a dfn is an APL function in braces.
";

/// What `help` says of each word of a vocabulary: its heading and its sentence, by name.
fn entries(root: &str, vocabulary: &str) -> BTreeMap<String, (String, String)> {
    let ask = |text: String| {
        vm().arg("--no-entry")
            .arg(image(root))
            .run_with(text)
            .success()
    };
    let names = ask(format!("only forth also {vocabulary} words\n"));
    let questions: String = names
        .split_whitespace()
        .map(|name| format!("help {name}\n"))
        .collect();
    let answers = ask(format!("only forth also {vocabulary}\n{questions}"));
    let lines: Vec<_> = answers.lines().map(|line| line.trim().to_owned()).collect();
    let answers = lines
        .as_chunks()
        .0
        .iter()
        .map(|[heading, sentence]| (heading.clone(), sentence.clone()));
    names
        .split_whitespace()
        .map(str::to_lowercase)
        .zip(answers)
        .collect()
}

/// Keep Markdown from taking anything outside code spans as markup.
fn escaped(sentence: &str) -> String {
    let escape = |(n, part): (usize, &str)| match n % 2 {
        0 => part
            .replace('\\', "\\\\")
            .replace('*', "\\*")
            .replace('<', "\\<"),
        _ => part.to_owned(),
    };
    sentence
        .split('`')
        .enumerate()
        .map(escape)
        .collect::<Vec<_>>()
        .join("`")
}

fn section<'a>(title: &str, entries: impl Iterator<Item = &'a (String, String)>) -> String {
    let items = entries.map(|(heading, sentence)| format!("- `{heading}` {}\n", escaped(sentence)));
    format!("\n## {title}\n\n{}", items.collect::<String>())
}

#[test]
fn the_glossary_is_current() {
    let (plain, life) = (entries("", "forth"), entries("apl-life.fs", "forth"));
    let added = life
        .iter()
        .filter(|(name, entry)| plain.get(*name) != Some(entry));
    let forth = section("Forth", plain.values());
    let added = section("What `apl-life.fs` adds", added.map(|(_, entry)| entry));
    let arrays = entries("apl-life.fs", "arrays");
    let arrays = section("The vocabulary `arrays`", arrays.values());
    let article = entries("article.fs", "forth");
    let article = article
        .iter()
        .filter(|(name, entry)| life.get(*name) != Some(entry));
    let article = section("What `article.fs` adds", article.map(|(_, entry)| entry));
    golden(
        "docs/glossary.md",
        &format!("{INTRODUCTION}{forth}{added}{arrays}{article}"),
    );
}

#[test]
fn every_public_word_has_a_stack_effect_and_a_sentence() {
    for (root, vocabulary) in [
        ("", "forth"),
        ("apl-life.fs", "forth"),
        ("apl-life.fs", "arrays"),
        ("apl-prompt.fs", "forth"),
        ("article.fs", "forth"),
    ] {
        let mut entries = entries(root, vocabulary);
        entries.retain(|_, (heading, sentence)| {
            !heading.contains("--") || sentence.starts_with("No description")
        });
        assert!(entries.is_empty(), "{root}: {:?}", entries.keys());
    }
}
