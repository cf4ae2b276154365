//! The words on which the Life program is built, on a machine that has no clock and no files.

use glider_core::{Capture, Image, Vm};
use glider_tests::image;

use crate::output;

const PRELUDE: &str = "also arrays  life-words >order
    : with-step  { world -- world }  world world-rule rule-step world set-step  world ;
    : soup  ( seed c-addr u -- world )  parse-rule soup-world with-step ;
    : run-to  { n world -- }
      begin  world generation n < while  n world generation - world advance-world  repeat ;
    : .world  ( world -- )  dup world-population d.  board-name type cr ;";

fn evaluated(program: &str) -> String {
    let printed = Capture::default();
    let builder = glider_arrays::install(Vm::builder().output(printed.clone()), None);
    let image = Image::from_bytes(&std::fs::read(image("apl-life.fs")).unwrap()).unwrap();
    let mut vm = builder.boot(image).unwrap();
    assert!(vm.call_with_text("evaluate", b"utime").is_err());
    for line in PRELUDE.lines().chain(program.lines()) {
        vm.call_with_text("evaluate", line.as_bytes()).unwrap();
    }
    String::from_utf8(printed.take()).unwrap()
}

fn population(rule: &str, seed: u32, generations: u32) -> String {
    let run = format!("--soup {seed} --rule {rule} -g {generations} --format population");
    output(&run).trim().into()
}

#[test]
fn worlds_that_take_turns_do_not_disturb_each_other() {
    // Trees of one plane and of two, with different steps, and one that alternates.
    let rules = ["B3/S23", "B36/S23", "345/2/4", "B017/S01"];
    let soups = rules.map(|rule| format!("7 s\" {rule}\" soup"));
    let program = format!(
        "{}  create worlds , , , ,
        : each-world  {{ xt -- }}  0 3 do  worlds i cells + @ xt execute  -1 +loop ;
        : turn  {{ world -- }}  world generation 25 + world run-to  collect-garbage ;
        : turns  8 0 do  ['] turn each-world  loop ;  turns  ' .world each-world",
        soups.join(" ")
    );
    let alone = rules.map(|rule| format!("{} tree\n", population(rule, 7, 200)));
    assert_eq!(evaluated(&program), alone.concat());
}

#[test]
fn a_run_takes_the_same_course_with_no_clock() {
    let program = "1 s\" B2/S\" soup  1200 over run-to  .world";
    let expected = format!("{} dense\n", population("B2/S", 1, 1200));
    assert_eq!(evaluated(program), expected);
}

#[test]
fn an_animation_goes_on_with_no_clock() {
    let program = "1 s\" B3/S23\" soup constant w
        : frames  3 0 do  1000 25000 w advance-briefly  w generation .  loop ;  frames";
    assert_eq!(evaluated(program), "64 192 448 ");
}
