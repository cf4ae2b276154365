//! Forth programs that change, or misbehave, under code that has become hot.

use glider_tests::{Run, Tier, image};
use glider_vm::{Image, Native, Vm};

/// `' word hot` runs a word `( -- )` often enough to have it compiled.
const HOT: &str = ": hot  300000 0 do  dup execute  loop drop ;";

fn prints(code: &str, expected: &str) {
    for tier in Tier::ALL {
        let mut vm = tier.vm();
        vm.arg(image("")).args(["-e", HOT, "-e", code, "-e", "bye"]);
        assert_eq!(vm.run().success().trim_end(), expected, "{tier:?}: {code}");
    }
}

#[test]
fn a_deferred_word_can_change() {
    let code = "defer op  ' 1+ is op  variable n
        : x  n @ op n ! ;  ' x hot n ?
        ' 1- is op  x n ?  ' x hot n ?";
    prints(code, "300000 299999 -1");
}

#[test]
fn a_value_can_change_in_a_running_loop() {
    let code = "1 value step
        : x  0  400000 0 do  step +  i 299999 = if  10 to step  then  loop ;  x .";
    prints(code, "1300000");
}

#[test]
fn does_can_change_a_word_that_hot_code_executes() {
    let code = ": double  does> @ 2* ;  variable xt  variable n
        : x  xt @ execute n ! ;
        create seven 7 ,  ' seven xt !  ' x hot  n @ ?
        double x n ?";
    prints(code, "7 14");
}

#[test]
fn new_words_take_the_place_of_hot_ones() {
    let code = "variable n  defer op  : x  op ;
        marker m  : a  1 n +! ;  ' a is op  ' x hot  n ?  m
        marker m  : b  2 n +! ;  ' b is op  ' x hot  n ?  m";
    prints(code, "300000 900000");
}

#[test]
fn a_marker_can_remove_the_running_word() {
    let code = "variable xt  : try  catch . ;
        marker m  ' m xt !
        : x  400000 0 do  i 399999 = if  xt @ execute  then  loop  1 . ;
        ' x try";
    prints(code, "-9");
}

#[test]
fn removed_code_makes_room_for_more() {
    let counts = "1 i 3 and cells counts + +! ".repeat(300);
    let code = format!(
        r#"create counts 0 , 0 , 0 , 0 ,
        : round  s" marker m  :noname  2000 0 do {counts} loop ; execute m" evaluate ;
        : rounds  0 do round loop ;  3 rounds  counts ?"#
    );
    prints(&code, "450000");
    let mut vm = Tier::Eager.vm();
    vm.args(["--max-memory", "8M"]).arg(image(""));
    vm.args(["-e", &code, "-e", "48 rounds counts ? bye"]);
    assert_eq!(vm.run().success(), "450000 7650000 ");
}

#[test]
fn return_stack_tricks_work() {
    let code = "variable n
        : skip  rdrop ;  : a  1 n +! skip 100 n +! ;  ' a hot n ?
        : park  r> swap >r >r ;  : b  2 park r> n +! ;  ' b hot n ?
        : yield  r> r> swap >r >r ;  : co  1 n +! yield 1 n +! ;  : c  co 1 n +! ;  ' c hot n ?";
    prints(code, "300000 900000 1800000");
}

#[test]
fn stack_cells_can_be_reached_by_address() {
    let code = "variable n
        : a  3 4 sp@ cell+ @ n +! 2drop ;  ' a hot n ?
        : b  0 { w^ x }  x 1 over ! 1 swap +!  x @ n +! ;  ' b hot n ?";
    prints(code, "900000 1500000");
}

#[test]
fn faults_in_hot_code_can_be_caught() {
    let code =
        ": peek  @ ;  : share  1000 swap / ;  : deep  1+ recurse 1- ;  : eat  begin drop again ;
        : warm  pad peek share drop ;  1 pad !  ' warm hot
        0 ' peek catch . drop  0 ' share catch . drop  0 ' deep catch . drop  ' eat catch .";
    prints(code, "-9 -10 -5 -4");
}

#[test]
fn throws_find_their_handlers_in_hot_code() {
    let code = "variable n
        : down  dup if  1- recurse 1+  else  7 throw  then ;
        : nest  dup if  1- [ latestxt ] literal catch 1+ throw  else  down  then ;
        : a  20 ['] down catch n +! drop ;  ' a hot n ?
        : b  try  3 down  endtry-iferror n +!  then ;  ' b hot n ?
        : c  100 0 do  5000 ['] nest catch nip  loop  99 0 do drop loop . ;  c";
    prints(code, "2100000 4200000 5007");
}

#[test]
fn a_handler_can_outlast_the_word_that_set_it() {
    let code = "variable n
        : escape  rdrop ;  : set  ['] escape catch n +! ;
        : a  set  set  1 n +! ;  ' a hot n ?  5 ' throw catch .";
    prints(code, "300000 5");
}

#[test]
fn calls_that_never_return_do_not_fill_the_hosts_stack() {
    let code = "variable n
        : x  1 n +!  n @ 5000000 = throw  rdrop recurse 1 ;  ' x catch . n ?
        : y  1 n +!  n @ 6000000 = throw  pad 256 erase  rdrop recurse 1 ;  ' y catch . n ?";
    prints(code, "-1 5000000 -1 6000000");
}

#[test]
fn floats_and_float_locals_survive_loops_and_calls() {
    let code = "defer half  :noname 2e f/ ; is half
        : x  0e 1e { f: sum f: step }  400000 0 do
          i 1 and if  step fdup f+ half  else  step fnegate fabs  then  sum f+ to sum
        loop  sum f>s ;  x . fdepth .";
    prints(code, "400000 0");
}

#[test]
#[should_panic(expected = "from the host word")]
fn a_host_words_panic_reaches_the_embedding_program() {
    let image = Image::load(image("")).unwrap();
    let builder = Vm::builder().native(Native::Eager);
    let builder = builder.host_word("fail", |_| panic!("from the host word"));
    let mut vm = builder.boot(&image).unwrap();
    let _ = vm.call_with_text("evaluate", b"import fail  : x  fail 1 ;  : y  x 2 ;  y");
}

/// The rights and the size of each run of code pages, after a program has run with these options.
#[cfg(all(feature = "native", target_arch = "x86_64", target_os = "linux"))]
fn code_pages(options: &[&str], code: &str) -> Vec<(String, u64)> {
    let maps = r#"s" /proc/self/maps" r/o open-file throw constant maps
        100000 allocate throw dup 100000 maps read-file throw type"#;
    let mut vm = Tier::Default.vm();
    vm.args(options).arg(image(""));
    vm.args(["-e", HOT, "-e", code, "-e", maps, "-e", "bye"]);
    let address = |hex| u64::from_str_radix(hex, 16).unwrap();
    let output = vm.run().success();
    let runs = output.lines().filter_map(|line| {
        // A run without a file has no sixth field.
        let [range, rights, _, _, _] = Vec::from_iter(line.split_whitespace())[..] else {
            return None;
        };
        let (start, end) = range.split_once('-')?;
        rights
            .contains('x')
            .then(|| (rights.into(), address(end) - address(start)))
    });
    runs.collect()
}

#[cfg(all(feature = "native", target_arch = "x86_64", target_os = "linux"))]
#[test]
fn only_hot_programs_get_code_pages_and_none_is_writable() {
    assert_eq!(code_pages(&[], ""), []);
    let pages = code_pages(&[], ": x ; ' x hot");
    assert!(
        matches!(&pages[..], [(rights, _)] if rights == "r-xp"),
        "{pages:?}"
    );
}

#[cfg(all(feature = "native", target_arch = "x86_64", target_os = "linux"))]
#[test]
fn a_step_limit_bounds_the_machine_code_that_is_made() {
    // Each round makes a long definition hot in few steps, as the long part never runs.
    let code = format!(
        r#"variable never  : a  {} ;  pad dup !  pad  :noname  140000 0 do  a  loop ; execute
        : round  s" :noname  1500 0 do loop  never @ if  a a a a a a a a a a  then ; execute" evaluate ;
        : rounds  0 do round loop ;  300 rounds"#,
        "@ ".repeat(30)
    );
    let [free, limited] =
        [&[][..], &["--max-steps=1200000"]].map(|options| code_pages(options, &code)[0].1);
    assert!(limited < 1_500_000 && free > 2_500_000, "{limited}, {free}");
}
