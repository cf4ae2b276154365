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

#[test]
fn a_step_serves_worlds_on_different_grids() {
    // On each torus this is another circuit.
    let program = r#"also apl-translator
        s" {(⌊(≢⍵)÷16)⌽⍵}" apl-function 0 0 2 new-step constant shift
        : dot  { side -- world }
          1 1 new-board ←{ 1∨⍵ } side ←{ (⍵,⍵)↑⍺ }  0 0  conway side side torus on-grid board>world ;
        : moved  { side -- }
          side dot { world }  shift world set-step  21 world run-to
          0 0 side 1 world cells-in ←{ ¯1+(,⍵)⍳1 } . ;
        32 moved  64 moved  32 moved
        conway rule-step constant conway-step
        : ran  { grid -- }  1 conway grid on-grid soup-world { world }  conway-step world set-step  50 world run-to  world .world ;
        40 30 torus ran  unbounded ran"#;
    let torus = output("--soup 1 --size 40x30 -g 50 --format population");
    let plane = population("B3/S23", 1, 50);
    let expected = format!("22 44 22 {} dense\n{plane} tree\n", torus.trim());
    assert_eq!(evaluated(program), expected);
}

#[test]
fn a_world_that_is_dropped_gives_its_memory_back() {
    let program = "array-bytes  :noname  1 s\" B3/S23\" soup  500 swap run-to ; execute
        array-bytes over - 2000000 > .  collect-garbage  array-bytes swap - 500000 < .";
    assert_eq!(evaluated(program), "-1 -1 ");
}
