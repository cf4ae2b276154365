//! What the collector keeps and what it reclaims.

use glider_tests::{Run, asm, vm};

use crate::{check, output, run_with};

const CHURN: &str = ": churn  collect-garbage  200 0 do  i 3 copies 2 divide drop  loop ;";

#[test]
fn a_value_lives_wherever_a_program_keeps_it() {
    let places = [
        "fresh churn",
        "fresh constant kept  churn kept",
        "variable held  fresh held !  churn held @",
        "8 allocate throw  fresh over !  churn @",
        ":noname fresh >r churn r> ; execute",
        ":noname fresh { a } churn a ; execute",
        ": compiled [ fresh ] literal ;  churn compiled",
        "fresh ' noop curry  churn execute",
        "fresh pad !  churn pad @",
        "fresh pad 65528 + !  churn pad 65528 + @",
        "fresh here aligned 65000 + !  churn here aligned 65000 + @",
        "fresh pad !  pad f@  pad off  churn  pad f!  pad @",
        "fresh wrap wrap  churn first first",
        ":noname fresh FOR churn i @ EACH 3 strand ; execute",
    ];
    let cases = places.map(|place| (format!("{place} 4 times .a"), "1 2 3"));
    check(
        &format!("{CHURN} : fresh  3 integers 1 plus 4 divide ;"),
        &cases,
    );
}

#[test]
fn memory_stays_flat() {
    let program = "
        : work  0 ?do  i 300 mod integers 3 divide wrap 1 2 2 strand plus drop  loop ;
        : peak  0 swap 0 do  100 work  array-bytes max  loop ;
        30 peak .  600 peak .";
    let peaks: Vec<u64> = output(program)
        .split_whitespace()
        .map(|n| n.parse().unwrap())
        .collect();
    assert!(
        peaks[1] <= peaks[0] * 3 / 2 && peaks[1] < 4 << 20,
        "{peaks:?}"
    );
}

#[test]
fn a_full_heap_is_an_error_that_leaves_the_system_usable() {
    let program = "
        : hoard  0 begin  100000 integers 2 strand  again ;
        ' hoard catch error-name type  space  1000000 integers ' plus reduce-last .";
    let printed = run_with(&["--max-memory", "64M"], program).success();
    assert_eq!(printed, "WS FULL 499999500000 ");
}

#[test]
fn deep_nesting_does_not_overflow_the_host() {
    let program = ": deep  2 integers  200000 0 do wrap loop ;  deep deep collect-garbage match? .";
    assert_eq!(output(program), "-1 ");
}

#[test]
fn an_image_keeps_its_arrays_even_lazy_ones() {
    let folder = tempfile::tempdir().unwrap();
    let (source, image) = (
        folder.path().join("kept.fs"),
        folder.path().join("kept.img"),
    );
    let text = format!(
        "require array/arrays.fs  also arrays  {CHURN}
         20 20 2 strand  1 0 0 3 strand reshape  dup 1 hrotate plus  constant lazy"
    );
    std::fs::write(&source, text).unwrap();
    asm()
        .arg("build")
        .arg(&source)
        .arg("-o")
        .arg(&image)
        .run()
        .success();
    let code = "churn churn  lazy 5 before .a bye";
    assert_eq!(
        vm().arg(&image).args(["-e", code]).run().success(),
        "1 0 1 1 0 "
    );
}

#[test]
fn a_damaged_array_never_harms_the_host() {
    let program = "
        variable seed  1 seed !
        : random  seed @ 6364136223846793005 * 1442695040888963407 + dup seed !  33 rshift ;
        : junk  random 4 mod case  0 of random 70 mod endof  1 of random 9 mod negate endof
          2 of random 32 lshift endof  random swap endcase ;
        : victim  9 70 2 strand 1 0 1 3 strand reshape  random 3 mod 0 ?do  dup 1 hrotate plus  loop ;
        : damage  $7FFFFFFF and  dup 6 cells + @  dup 0<> random 1 and 0= and if nip else drop then
          junk swap random 8 mod cells + ! ;
        : use  { a } random 9 mod case
          0 of a a plus 5 item endof  1 of a 1 vrotate force endof  2 of a population endof
          3 of a ['] plus reduce-last endof  4 of a false grade-cells endof  5 of a a find-items endof
          6 of a reverse-last endof  7 of a bit-rows drop endof  a a 1 hrotate match? swap endcase drop ;
        : trials  0 1500 0 do  victim dup damage ['] use catch if drop 1+ then  loop ;
        trials 0> .";
    assert_eq!(run_with(&["--max-memory", "32M"], program).success(), "-1 ");
}

const TRACING: &str = "array-helpers >order
    : shift  { n -- circuit }  64 64 new-board  n [: swap rotate-last ;] curry traced nip ;
    : trace-others  ( n -- )  2 do  i shift drop  loop ;";

#[test]
fn a_circuit_lives_as_long_as_it_is_held() {
    let program = "1 shift constant held  30 trace-others collect-garbage
        held (reach) . .  1 shift held = .";
    assert_eq!(output(&format!("{TRACING} {program}")).trim(), "-1 1 -1");
}

#[test]
fn a_circuit_that_nothing_holds_is_freed() {
    // The collector does not see a handle whose bits are inverted.
    let program = "1 shift invert constant hidden
        hidden invert (reach) nip .  collect-garbage  hidden invert (reach) nip .";
    assert_eq!(output(&format!("{TRACING} {program}")).trim(), "-1 0");
}
