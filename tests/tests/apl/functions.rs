//! APL's array functions at their edges: empty arrays, fills, errors, and the display of values.

use glider_tests::{Outcome, Run, image, vm};

fn session(lines: impl Iterator<Item = String>) -> Outcome {
    let input: String = lines.map(|line| line + "\n").collect();
    vm().arg(image("apl-prompt.fs")).run_with(input)
}

/// Checks what each line prints.
fn shows(cases: &[(&str, &str)]) {
    let output = session(cases.iter().map(|(line, _)| format!("{line}\n'#'"))).success();
    assert_eq!(output.matches("#\n").count(), cases.len());
    for ((line, expected), printed) in cases.iter().zip(output.split("#\n")) {
        assert_eq!(printed, *expected, "{line}");
    }
}

/// Pairs of expressions that must match.
const VALUES: &[(&str, &str)] = &[
    ("⊃0↑(1 2)'a'", "0 0"),
    ("⊃↓0 3⍴'a'", "'   '"),
    ("''≡⍬", "0"),
    ("(0⍴⊂1 2)(0⍴⊂3 4)(0⍴⊂'ab')≡¨⊂0⍴⊂0 0", "1 1 0"),
    ("'' ⍬⍳⊂⍬", "2"),
    ("⊃⍳0 2", "0 0"),
    ("⊃0⊂'abc'", "''"),
    ("⊃'',⍬", "' '"),
    ("⍴↑0⍴⊂2 3⍴1", "0 2 3"),
    ("⍴↑'' ''", "2 0"),
    ("≡0⍴⊂1 2", "2"),
    ("≡(1(2 3))(1(2 3))", "¯3"),
    ("∊⍬(0⍴⊂1 2)⍬", "⍬"),
    ("⍳⍬", "⊂⍬"),
    ("⍸1", ",⊂⍬"),
    ("↑'a'(1 2)", "2 2⍴'a' ' ' 1 2"),
    ("↑1(2 2⍴5)", "2 2 2⍴1 0 0 0 5 5 5 5"),
    ("¯2 3↑7", "2 3⍴0 0 0 7 0 0"),
    ("2 2↑0 0⍴''", "2 2⍴' '"),
    ("⍬↑7", "7"),
    ("0 0↓7", "1 1⍴7"),
    ("1E15↓⍳3", "⍬"),
    ("(2 0⍴0),1 2", "⍪1 2"),
    ("(⊂1 2)⍪1 2⍴0", "2 2⍴(1 2)(1 2)0 0"),
    ("2 ¯1 1/⍪1 2", "2 4⍴1 1 0 1 2 2 0 2"),
    ("1 ¯2 2\\'a'", "'a  aa'"),
    ("0 1 0 2⊂'abc'", "'bc' '' ''"),
    ("0 1⊂'abc'", ",⊂'bc'"),
    ("(3 2⍴⍳6)⍳2 2⍴5 6 6 5", "3 4"),
    ("(3 2⍴'aabbcc')⍸'bz'", "2"),
    ("1 2 2 3⍸2", "3"),
    ("1 2∪3 3 1", "1 2 3 3"),
    ("(2 2⍴'abAB')⍋3 2⍴'AbabAa'", "3 2 1"),
    ("⍋'b' 2 'a' 1.5", "4 2 3 1"),
    ("⍋(1 2 0)(1 2)⍬(1 1 9)", "3 4 2 1"),
    ("2 3⊥1", "4"),
    ("(2 1⍴2 10)⊥1 0 1", "5 101"),
    ("(2 2⍴2 10)⊤7", "2 2⍴1 0 1 7"),
    ("0 1⊤2.75", "2 0.75"),
    ("(53⍴2)⊤¯1+2*53", "53⍴1"),
    ("⍬⊃1 2", "1 2"),
    ("(1 2)2⊃2 2⍴'ab' 'cd'", "'d'"),
    ("{v←'ab' 'cd' ⋄ v[(1 2)(2 1)]←7 8 ⋄ v}0", "('a' 7)(8 'd')"),
    ("{m←2 2⍴0 ⋄ m[(1 2)(2 1)]←7 8 ⋄ m}0", "2 2⍴0 7 8 0"),
    ("{v←⍳3 ⋄ v[2 2]←7 8 ⋄ v}0", "1 8 3"),
    ("{v←⍳3 ⋄ w←v ⋄ v[]←0 ⋄ v,w}0", "0 0 0 1 2 3"),
    ("⍉20 300⍴⍳6000", "(⍳300)∘.+300×¯1+⍳20"),
    ("⍉300 20⍴⍳6000", "(⍳20)∘.+20×¯1+⍳300"),
    ("{⍵[⍋⍵]}9?9", "⍳9"),
    ("≢∪40?99", "40"),
];

#[test]
fn edge_cases_follow_the_rules() {
    let lines: Vec<_> = VALUES.iter().map(|(a, b)| format!("({a})≡{b}")).collect();
    let cases: Vec<_> = lines.iter().map(|line| (line.as_str(), "1\n")).collect();
    shows(&cases);
}

#[test]
fn errors_name_their_cause() {
    let cases = [
        ("1 2↑⍳3", "RANK ERROR: 2 counts for shape 3"),
        ("1.5↓⍳3", "DOMAIN ERROR: 1.5"),
        ("1E15↑1", "WS FULL"),
        ("⍳1E9 1E9 1E9", "WS FULL"),
        ("⍳2 2⍴1", "RANK ERROR: shape 2 2 where a scalar or a vector"),
        ("⍋5", "RANK ERROR: a scalar where an axis"),
        ("(2 2⍴1),⍳3", "LENGTH ERROR: shapes 2 2 and 3"),
        ("(2 2 2⍴1),1 2", "RANK ERROR: shapes 2 2 2 and 2"),
        (
            "1⍉2 2⍴1",
            "LENGTH ERROR: shape 2 2 needs a place for each axis",
        ),
        ("0 1⍉2 2⍴1", "DOMAIN ERROR: there is no axis 0"),
        ("1 3⍉2 2⍴1", "DOMAIN ERROR: no axis moves to place 2"),
        ("(⍳3)[1 9]", "INDEX ERROR: index 9 on an axis of length 3"),
        (
            "(2 2⍴1)[⊂0 1]",
            "INDEX ERROR: index 0 on an axis of length 2",
        ),
        (
            "(⍳3)[1;1]",
            "RANK ERROR: too many or too few indices for shape 3: 2",
        ),
        ("v←⍳3 ⋄ v[1 2]←⍳3", "LENGTH ERROR: shapes 2 and 3"),
        ("1 2/⍳3", "LENGTH ERROR: shapes 2 and 3"),
        (
            "1 0 1\\⍳3",
            "LENGTH ERROR: positive counts: 2, length of the axis: 3",
        ),
        ("1 ¯1⊂⍳2", "DOMAIN ERROR: ¯1"),
        (
            "3 1⍸2",
            "DOMAIN ERROR: the boundaries are not in ascending order",
        ),
        ("2⊥1 'a'", "DOMAIN ERROR: 'a' is not a number"),
        ("1 2⍋'ab'", "DOMAIN ERROR: 1 is not a character"),
        ("5?4", "DOMAIN ERROR: cannot deal 5 from 4"),
    ];
    let errors = session(cases.iter().map(|(line, _)| line.to_string())).failure(1);
    let messages: Vec<_> = errors
        .lines()
        .filter(|line| !line.starts_with(' '))
        .collect();
    assert_eq!(messages.len(), cases.len(), "{errors}");
    for ((line, expected), message) in cases.iter().zip(messages) {
        assert!(message.contains(expected), "{line}: {message}");
    }
}

#[test]
fn numbers_show_ten_digits_and_line_up() {
    shows(&[
        (
            "9999999999 9999999999.7 ¯1E¯300",
            "9999999999 1E10 ¯1E¯300\n",
        ),
        ("1000÷3 ¯8E8", "333.3333333 ¯0.00000125\n"),
        ("⍪1.5E20 ¯3 0.125", " 1.50E20\n¯3.00E0\n 1.25E¯1\n"),
        ("2 3⍴'a' 'b' 1.5 'c' 'd' 20", "ab  1.5\ncd 20\n"),
    ]);
}

#[test]
fn nested_empty_and_high_rank_arrays_show() {
    shows(&[
        ("1(2(3 4))5", "1  2  3 4   5\n"),
        ("'a'(2 2⍴⍳4)7", "a 1 2  7\n  3 4\n"),
        ("⍪100 'a' 'bc'", " 100\n   a\n  bc\n"),
        ("2 2 1 1⍴'abcd'", "a\n\nb\n\n\nc\n\nd\n"),
        ("⍬", "\n"),
        ("2 0⍴0", "\n\n"),
        ("0 2⍴0", ""),
    ]);
}

#[test]
fn control_characters_show_as_pictures() {
    shows(&[("'a\x1b[2J\x7f\u{9b}'", "a␛[2J␡\u{fffd}\n")]);
}

#[test]
fn boxes_go_round_nested_items() {
    shows(&[
        ("]box on\n2 2⍴⍳4", "1 2\n3 4\n"),
        (
            "1(⊂2 3)⍬",
            "┌─┬─────┬┐\n│1│┌───┐││\n│ ││2 3│││\n│ │└───┘││\n└─┴─────┴┘\n",
        ),
        ("⍪'abc' 1", "┌───┐\n│abc│\n├───┤\n│1  │\n└───┘\n"),
        ("2 1 1⍴'ab' 1", "┌──┐\n│ab│\n└──┘\n┌──┐\n│1 │\n└──┘\n"),
    ]);
}
