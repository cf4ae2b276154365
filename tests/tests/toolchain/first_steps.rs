//! What a reader of the article tries first, and the messages that they may meet.

use glider_tests::{Run, asm, forth, image, shared, vm};
use std::fs;

/// The words that `glider-asm run` prints for these lines, after `require article.fs`.
fn with_article(lines: &str) -> String {
    let typed = format!("require article.fs\n{lines}");
    let printed = asm().arg("run").run_with(typed).success();
    printed.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn run_without_a_source_has_apl_and_can_load_the_rest_of_the_library() {
    let typed = "←{ +/⍳4 } .\nrequire apl/apl.fs  require apl/traditional.fs\n←{ ≢⎕NL 2 } .";
    assert_eq!(asm().arg("run").run_with(typed).success(), "10 0 ");
}

#[test]
fn the_vm_says_how_to_get_a_file_of_the_library() {
    for name in ["apl/apl.fs", "apl-life.fs", "article.fs"] {
        forth(&format!("require {name}")).refused("`glider-asm run`");
    }
    let report = forth("require apl/mine.fs").failure(1);
    assert!(!report.contains("glider-asm"), "{report}");
}

#[test]
fn the_article_s_conventions_hold_after_its_file() {
    for (lines, printed) in [
        ("' - apl: less  ←{ 1 less 10 } .", "9"),
        ("' negate apl: ~  ←{ ~¨1 2 } print", "[2 | -1 -2 ]"),
        ("' - apl: less  ←{ less/1 10 } .", "9"),
        ("s\" ⍳\" apl search-wordlist nip .", "-1"),
        ("←{ (↑ 7 8 9),≢ 2 3⍴0 } .a", "7 6"),
        ("7 2 fill wrap depth .  [] size .  [0] first .", "2 0 0"),
        ("[1] 4 3 2 >a wrap perv-+ print", "[1 | [2 | 4 5 ] ]"),
        ("3 2 2 >a  dup 3 perv-= .a  dup perv-* .a", "0 1 4 9"),
        ("6 3 perv-and .  6 3 perv-or .", "2 7"),
        ("grid height .  grid width .  grid shape second .", "6 6 6"),
        ("36 integers grid shape-as rank .", "2"),
        ("grid ' perv-+ hreduce .a", "0 0 3 1 1 0"),
        ("grid ' perv-+ vreduce .a", "0 0 2 2 1 0"),
    ] {
        assert_eq!(with_article(lines), printed, "{lines}");
    }
    let released = asm().arg("run").run_with("' - apl: less  ←{ 1 less 10 } .");
    assert_eq!(released.success(), "-9 ");
}

#[test]
#[ignore = "needs ../shared"]
fn the_article_s_lines_from_the_playground_on_can_be_pasted() {
    let code = fs::read_to_string(shared().join("original/examples.fs")).unwrap();
    let printed = with_article(&code[code.rfind(": apl:").unwrap()..]);
    assert!(
        printed.starts_with("[3 | 12 7 10 ] 1 2 3 4 120 25 "),
        "{printed}"
    );
    let glider =
        "steps: 0 0 0 0 0 0 0 1 1 1 0 0 0 1 0 0 0 0 0 0 1 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 Free";
    assert!(printed.contains(glider), "{printed}");
}

#[test]
fn a_character_that_came_with_pasted_text_is_named() {
    forth("dup\u{a0}*").refused("a no-break space (U+00A0)");
    forth("hex \u{200b}dup").refused("an invisible character (U+200B)");
    forth("\u{2212}1").refused("a typographic dash (U+2212)");
    assert!(!forth("⍳é").failure(1).contains("U+"));
}

#[test]
fn a_thrown_failure_of_a_file_word_names_the_file() {
    for call in [
        "r/o open-file",
        "w/o create-file",
        "file-status",
        "delete-file",
        "open-dir",
        "set-dir",
        "0 =mkdir",
        "s\" b\" rename-file",
    ] {
        forth(&format!("s\" no/such\" {call} throw")).refused("directory: no/such\n");
    }
    let tidy_up = r#"[: 1 abort" first" ;] catch  s" no/such" delete-file drop  throw"#;
    forth(tidy_up).refused("error: first");
    let later = r#"s" no/one" ' included catch drop  s" no/two" r/o open-file throw"#;
    forth(later).refused("directory: no/two");
}

#[test]
fn a_scalar_function_says_why_it_has_no_result() {
    for (line, cause) in [
        ("1÷0", "1÷0 divides by zero"),
        ("÷1 0", "÷0 divides by zero"),
        ("÷/2 0", "2÷0 divides by zero"),
        ("1+'a'", "1+'a' needs numbers"),
        ("~2", "~2 needs 0 or 1"),
        ("1J1≥2", "1J1≥2 needs real numbers"),
        ("⍟0", "⍟0 has no finite result"),
        ("1E308×10", "1E308×10 has no finite result"),
    ] {
        let outcome = vm().arg(image("apl-prompt.fs")).run_with(line);
        outcome.refused(&format!("DOMAIN ERROR: {cause}\n"));
    }
}

#[test]
fn every_image_has_help_and_knows_where_the_vm_s_options_go() {
    for source in ["", "apl/apl.fs", "apl-prompt.fs", "apl-life.fs"] {
        let with = |option| vm().arg(image(source)).arg(option).run();
        for option in ["--help", "-h"] {
            assert!(with(option).success().contains("Usage: "), "{source}");
        }
        for (option, value) in [
            ("--no-entry", ""),
            ("--no-native", ""),
            ("--sandbox", ""),
            ("--max-steps=9", ""),
            ("--max-memory", " VALUE"),
        ] {
            let report = with(option).failure(2);
            let advice = format!("goes before the image: glider-vm {option}{value} IMAGE");
            assert!(report.contains(&advice), "{source}: {report}");
        }
    }
}
