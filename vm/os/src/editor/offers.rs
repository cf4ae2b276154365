//! What a program offers for typing: words to complete, and glyphs behind the backtick.

use super::line::Line;

/// Lengthen the word before the cursor as far as the candidates agree. If that adds nothing, give
/// them, for the user to choose from.
pub(super) fn complete<'a>(line: &mut Line, words: &'a str) -> Vec<&'a str> {
    let stem = line.run_before(line.cursor, |c| !c.is_whitespace())..line.cursor;
    let typed: String = line.text[stem.clone()].iter().collect();
    let fits = |word: &&str| {
        let start = word.get(..typed.len());
        start.is_some_and(|start| start.eq_ignore_ascii_case(&typed))
            && !word.contains(char::is_control)
    };
    let mut found: Vec<_> = words.split_whitespace().filter(fits).collect();
    found.sort_unstable();
    found.dedup();
    let (Some(first), Some(last)) = (found.first(), found.last()) else {
        return found;
    };
    let pairs = first.chars().zip(last.chars());
    let common: String = pairs.map_while(|(a, b)| (a == b).then_some(a)).collect();
    if common.len() > typed.len() || found.len() == 1 {
        line.replace(stem, &common);
        found.clear();
    }
    found
}

/// What a key types after a backtick, by a text of pairs. A second backtick gives one, and a key
/// that is not listed stays as it was typed.
pub(super) fn after_backtick(key: char, pairs: &str) -> String {
    let characters: Vec<char> = pairs.chars().collect();
    match characters
        .as_chunks()
        .0
        .iter()
        .find(|[listed, _]| *listed == key)
    {
        Some([_, glyph]) => glyph.to_string(),
        None if key == '`' => key.to_string(),
        None => format!("`{key}"),
    }
}
