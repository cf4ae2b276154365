//! `see`, `help` and `words`.

use glider_tests::{Run, forth, image, vm};

/// What `see` shows, on one line.
fn seen(code: &str, name: &str) -> String {
    let text = vm()
        .arg(image(""))
        .run_with(format!("{code} see {name}\n"))
        .success();
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

const WORDS_USED: &str =
    "variable v  5 value w  defer d  : two 2 ;  : made create , does> @ ;  3 made m";

#[test]
fn definitions_come_back_as_they_were_written() {
    let bodies = [
        "dup 0< if negate else 1+ then",
        "10 0 do i . i 5 = if leave then loop",
        "5 0 ?do 3 0 do i j + unloop unloop exit loop 2 +loop",
        "begin dup while 1- repeat begin two until begin again",
        "begin dup while over while 1- repeat 5 else 6 then",
        "3 0 do begin dup until loop",
        "ahead two then",
        "if if [ 1 cs-roll ] then two then",
        "case 1 of two endof 2 of case 3 of 4 endof endcase endof 5 swap endcase",
        "over = if drop 1 else two if 2 else drop then then",
        r#"." hi there" s" ⍵ y" c" abc" s" " 1 abort" no" s\" a\n\"\x1B\\""#,
        "v @ w to w ['] two is d d action-of d m",
        "{ a b } a to b { w^ c } c @",
        "{ f: x } { d: y } x to x y to y",
        "{ a } [: { b } b ;] a",
        "create does> { body } body",
        "try two iferror . then endtry 1",
        "try two restore 3 endtry 1",
        "try if two then endtry-iferror drop then 1",
        "try try two restore 3 endtry iferror 4 then endtry",
        "[: 1 [: two ;] execute ;] catch",
        "postpone dup postpone if recurse",
        "create , does> @ 1+",
        "-1 1234567890123 -9223372036854775808 1.5e -1e-7 1.2345678901234567e 1e100",
        "cells cell+ state @ >r r@ rdrop",
    ];
    for body in bodies {
        let definition = format!(": it {body} ;");
        assert_eq!(
            seen(&format!("{WORDS_USED} {definition}"), "it"),
            definition
        );
    }
}

#[test]
fn other_words_show_their_defining_word() {
    for (code, shown) in [
        ("variable it", "variable it"),
        ("create it 3 cells allot", "create it"),
        ("7 constant it", "7 constant it"),
        ("7 value it  8 to it", "8 value it"),
        ("2.5e fvalue it", "2.5e fvalue it"),
        ("defer it", "defer it"),
        ("defer it  ' dup is it", "defer it ' dup is it"),
        (
            "defer it  :noname 1 2 ; is it",
            "defer it :noname 1 2 ; is it",
        ),
        (": made create does> @ ;  made it", "create it does> @ ;"),
        (": it 1 ; immediate", ": it 1 ; immediate"),
        (
            ": it { a -- } \\ Eat a.\n ;",
            ": it ( a -- ) \\ Eat a. { a } ;",
        ),
        (": it ( a -- b ) 1+ ;", ": it ( a -- b ) 1+ ;"),
        (": it {: a -- b :} a ;", ": it ( a -- b ) { a } a ;"),
        (": it ( no effect ) 1 ;", ": it 1 ;"),
        ("variable it ( -- addr )", "variable it ( -- addr )"),
        (": it { a } a ; marker m  : b { c } ;  m", ": it { a } a ;"),
        (": it 255 ; hex", ": it 255 ;"),
    ] {
        assert_eq!(seen(code, "it"), shown);
    }
}

#[test]
fn structures_are_indented_under_the_defining_line() {
    let source = ": sign-of  ( n -- )  \\ Say the sign.\n  0< if\n    .\" minus\"\n  then ;\n";
    let outcome = vm()
        .arg(image(""))
        .run_with(format!("{source}see sign-of\n"));
    assert_eq!(outcome.success(), source);
}

#[test]
fn nameless_definitions_are_shown_in_place() {
    let code = ":noname 1 ; constant one  :noname [ one compile, latestxt ] literal ; xt-see";
    assert_eq!(
        forth(code).success(),
        ":noname\n  [: 1 ;] execute [ latestxt ] literal ;\n"
    );
}

#[test]
fn every_word_of_the_library_can_be_seen() {
    let code = "internal >order  : all  newest @ older begin ?dup while dup @ if dup xt-see then older repeat ;  all";
    let shown = vm()
        .arg("--no-entry")
        .arg(image("apl-life.fs"))
        .args(["-e", code])
        .run()
        .success();
    assert!(shown.contains("\n: xt-see "));
    let raw: Vec<_> = shown
        .lines()
        .filter(|line| line.contains(" instruction, ]"))
        .collect();
    assert!(raw.iter().all(|line| line.contains(".\"")), "{raw:#?}");
}

#[test]
fn what_is_not_a_definition_is_refused() {
    forth("see no-such-word").refused("no-such-word");
    forth("12345 xt-see").refused("execution token");
    forth(":noname [ latestxt xt-see ] ;").refused("not finished");
}

#[test]
fn control_codes_are_not_shown() {
    let source =
        ": a\u{9b}b ( \x1b[2J ) \\ \x07\n .\" \x1b[2J\" ;\nsee a\u{9b}b help a\u{9b}b words\n";
    let shown = vm().arg(image("")).run_with(source).success();
    assert!(
        !shown.contains(|c: char| c.is_control() && c != '\n'),
        "{shown:?}"
    );
}

#[test]
fn help_gives_the_stack_effect_and_the_sentence() {
    let source =
        ": twice  ( n -- 2n )  \\ Double a number.\n  2* ;\n: bare ;\nhelp twice help bare\n";
    assert_eq!(
        vm().arg(image("")).run_with(source).success(),
        "twice  ( n -- 2n )\n  Double a number.\nbare\n  No description; `see` shows its definition.\n"
    );
    assert!(
        forth("help if")
            .success()
            .starts_with("if  ( -- orig )  immediate  compile-only\n")
    );
    let own = forth(": sq ( n -- n*n ) dup * ;  help sq").success();
    assert!(own.starts_with("sq  ( n -- n*n )\n"), "{own}");
    assert!(forth("help").success().contains("see WORD"));
    forth("help swpa").refused("did you mean swap?");
}

#[test]
fn words_lists_what_can_be_used() {
    let code = "warnings off  wordlist dup >order set-current  : a ; : b ; : a ;  words";
    assert_eq!(forth(code).success(), "a b\n");
    let all = forth("words").success();
    assert!(all.lines().all(|line| line.chars().count() < 80));
    let listed = |name| all.split_whitespace().any(|word| word == name);
    assert!(listed("dup") && listed("see") && !listed("code@"));
}
