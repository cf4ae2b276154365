//! No word of the library hides another by accident.

use glider_tests::{Run, asm, root};
use std::collections::{BTreeMap, BTreeSet};
use std::fs;

/// Prints the search order at the end of each file, and then every word that a search can find.
const SURVEY: &str = r#"
    internal >order  warnings off
    : .order  ." order " newest @ .  get-order 0 ?do  .  loop  cr ;
    : .word  { nt -- }  ." word " nt .  nt >wordlist ul@ .  nt >body ?  nt name>string type cr ;
    : .words  newest @  begin  ?dup while  dup >wordlist ul@ if  dup .word  then  older  repeat ;
    .order  previous
    : ;wordlists  .order ;wordlists ;
"#;

/// The names that are defined again on purpose.
const DELIBERATE: [&str; 3] = [
    // The arrays have these from the article and from APL, and gforth means something else by them.
    "for number? rows select",
    // `root` has the words that lead back from it.
    "forth forth-wordlist order set-order",
    // Programs get the kernel's word as one of gforth's, which they may define again with no warning.
    "lit,",
];

struct Word {
    /// Newer words have higher addresses.
    address: u64,
    wordlist: u64,
}

struct Order {
    newest: u64,
    wordlists: Vec<u64>,
}

/// The names that mean two words in some search order, once `source` is loaded.
fn hidden_after(source: &str) -> BTreeSet<String> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("survey.fs");
    fs::write(&path, format!("{SURVEY} {source}\n.words bye")).unwrap();
    let printed = asm().arg("run").arg(path).run();
    let (mut orders, mut words) = (Vec::new(), BTreeMap::<_, Vec<_>>::new());
    let mut bodies = BTreeSet::new();
    let number = |text: &&str| text.parse::<u64>().unwrap();
    for line in printed.success().lines() {
        match &line.split_whitespace().collect::<Vec<_>>()[..] {
            ["order", newest, wordlists @ ..] => orders.push(Order {
                newest: number(newest),
                wordlists: wordlists.iter().map(number).collect(),
            }),
            ["word", address, wordlist, body, name] => {
                bodies.insert(body.to_string());
                let (address, wordlist) = (number(address), number(wordlist));
                let namesakes = words.entry(name.to_ascii_lowercase()).or_default();
                namesakes.push(Word { address, wordlist });
            }
            _ => panic!("{line}"),
        }
    }
    // The plain system is loaded already. Each of its files searches what the first order has, and
    // a nameless wordlist. Any other that a word stands for is a table of names.
    let plain = &orders[0];
    let in_plain_file = |word: &Word| {
        let is_nameless = !bodies.contains(&word.wordlist.to_string());
        word.address <= plain.newest && (is_nameless || plain.wordlists.contains(&word.wordlist))
    };
    let hides = |newer: &Word, older: &Word| {
        let has = |order: &Order, word: &Word| {
            word.address <= order.newest && order.wordlists.contains(&word.wordlist)
        };
        newer.wordlist == older.wordlist
            || in_plain_file(newer) && has(plain, older)
            || (orders.iter()).any(|order| has(order, newer) && has(order, older))
    };
    words.retain(|_, newest_first| {
        let mut each = newest_first.iter().enumerate();
        each.any(|(n, newer)| {
            newest_first[n + 1..]
                .iter()
                .any(|older| hides(newer, older))
        })
    });
    words
        .into_keys()
        .filter(|name| name != ";wordlists")
        .collect()
}

#[test]
fn no_word_of_the_library_hides_another_by_accident() {
    let mut all = String::from("require apl-life.fs  require apl-prompt.fs");
    for file in ["requests", "board", "steps", "prompt"] {
        let path = root().join(format!("vm/web/forth/{file}.fs"));
        all += &format!("\ns\" {}\" included", path.display());
    }
    let deliberate = DELIBERATE.join(" ").split(' ').map(String::from).collect();
    assert_eq!(hidden_after(&all), deliberate);
}

#[test]
fn the_article_hides_only_what_it_defines_differently() {
    let hidden = &hidden_after("require article.fs") - &hidden_after("require apl/apl.fs");
    assert_eq!(Vec::from_iter(hidden), ["apl:", "depth", "fill", "↑", "≢"]);
}

#[test]
fn a_hidden_word_is_noticed() {
    let folders = "wordlists: a/\n : twice ; : apart ; ;wordlists
        wordlists: b/\n : twice ; : swap ; ;wordlists
        wordlists: c/\n : apart ; ;wordlists
        wordlists: a/ b/\n ;wordlists";
    let before = hidden_after("");
    let found = Vec::from_iter(&hidden_after(folders) - &before);
    assert_eq!(found, ["swap", "twice"]);
}
