//! The examples in the glyph reference print what the page says.

use glider_tests::{Run, image, root, vm};
use std::fs;

/// Each `` `expression` → `output` `` of a table row.
fn examples(row: &str) -> Vec<(String, String)> {
    let row = row.replace("\\|", "|");
    let parts: Vec<&str> = row.split('`').collect();
    let arrows = parts.windows(3).filter(|window| window[1] == " → ");
    arrows
        .map(|window| (window[0].to_owned(), window[2].to_owned()))
        .collect()
}

fn page() -> String {
    fs::read_to_string(root().join("docs/apl-glyphs.md")).unwrap()
}

#[test]
fn every_example_prints_its_line() {
    let page = page();
    let examples: Vec<_> = page.lines().flat_map(examples).collect();
    assert_eq!(examples.len(), page.matches(" → ").count());

    let input: String = examples
        .iter()
        .map(|(line, _)| line.clone() + "\n")
        .collect();
    let output = vm().arg(image("apl-prompt.fs")).run_with(input).success();
    assert_eq!(output.lines().count(), examples.len(), "{output}");
    for ((expression, expected), printed) in examples.iter().zip(output.lines()) {
        assert_eq!(printed.trim_start(), expected, "{expression}");
    }
}

#[test]
fn every_glyph_has_a_row_with_an_example() {
    let page = page().replace("`\\|`", "`|`");
    for glyph in "+-×÷⌈⌊|*⍟○!?~∧∨⍲⍱<≤=≥>≠≡≢⍴,⍪⍳⍸∊⌽⊖⍉↑↓⊂⊃⌷⊢⊣⊥⊤⍋⍒∪∩/⌿\\⍀¨⍨.∘⍤⍣⌺⊆⍷⌹⍕⍎@⌸⍥⍛".chars()
    {
        let start = format!("| `{glyph}` |");
        let row = page.lines().find(|row| row.starts_with(&start));
        assert!(row.is_some_and(|row| !examples(row).is_empty()), "{glyph}");
    }
}
