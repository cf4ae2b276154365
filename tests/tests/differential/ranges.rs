//! `move`, `fill`, `compare` and `write-file` at every length and overlap that has a path of its own.

use glider_tests::image;
use glider_vm::{Capture, Image, Native, Vm};

const TOOLS: &str = "
    create area 8192 allot  8192 allocate throw constant heap-area
    : scramble  ( addr -- )  8192 0 do  i i * 7 / over i + c!  loop drop ;
    : digest  ( addr -- x )  0 swap 8192 bounds do  31 * i @ +  8 +loop ;
    : lengths  ( xt -- )  400 0 do  i 330 mod over execute  loop  4098 4060 do  i over execute  loop drop ;";

/// What the lines print, which must be the same in both tiers.
fn agreed(lines: &[&str]) -> String {
    let [expected, found] = [Native::Off, Native::Eager].map(|native| {
        let output = Capture::default();
        let builder = Vm::builder().native(native).max_memory(16 << 20);
        let builder = builder.output(output.clone()).errors(output.clone());
        let mut vm = builder.boot(Image::load(image("")).unwrap()).unwrap();
        for line in TOOLS.lines().chain(lines.iter().copied()) {
            vm.call_with_text("evaluate", line.as_bytes()).unwrap();
        }
        String::from_utf8_lossy(&output.take()).into_owned()
    });
    assert!(expected == found, "{lines:?}");
    found
}

#[test]
fn moves_and_fills_of_every_length_agree() {
    for area in ["area", "heap-area"] {
        let shifts = format!(
            ": t {{ n }}  {area} scramble  70 -70 do  {area} 99 + dup i + n move  {area} digest .  3 +loop
                40 0 do  {area} i + n i fill  {area} digest .  7 +loop ;"
        );
        agreed(&[&shifts.replace('\n', " "), "' t lengths"]);
    }
}

#[test]
fn moves_and_fills_of_known_lengths_agree() {
    let each = |n| {
        format!(":noname  area scramble  dup area + area 5 + {n} move  area 200 + {n} rot fill  area digest . ;
            dup 1 swap execute  9 swap execute").replace('\n', " ")
    };
    let lines: Vec<_> = (0..=130).chain([4095, 4096]).map(each).collect();
    agreed(&Vec::from_iter(lines.iter().map(String::as_str)));
}

#[test]
fn comparisons_find_the_first_difference() {
    let shown = agreed(&[
        ": c  ( u1 u2 -- )  >r area swap heap-area r> compare . ;",
        ": at { n k }  heap-area k + { p }  p c@  dup $80 xor p c!  n n c  n 1+ n c  p c! ;",
        ": t { n }  n 2 + 0 do  n i at  n 64 / 1+ +loop  n n at  n n c  n n 1+ c ;",
        "area scramble  heap-area scramble  ' t lengths",
    ]);
    assert!([" -1 ", " 0 ", " 1 "].iter().all(|n| shown.contains(n)));
}

#[test]
fn ranges_that_end_out_of_memory_or_on_a_stack_agree() {
    let stacks = glider_image::layout::DATA_STACK.start;
    for action in [
        "area swap 1000 move",
        "area 1000 move",
        "1000 7 fill",
        "1000 area 1000 compare .",
    ] {
        for end in [format!("{stacks}"), "here unused +".into()] {
            let shown = agreed(&[
                &format!(
                    ": a  {action} ;  : t  900 1100 do  {end} i - ['] a catch dup . if drop then  -1 +loop ;"
                ),
                "t",
            ]);
            assert_eq!(shown.contains("-9"), end.starts_with("here"));
        }
    }
}

#[test]
fn gathered_writes_keep_their_place_among_all_else() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a");
    let shown = agreed(&[
        &format!(
            "s\" {}\" r/w create-file throw constant f  area scramble",
            path.display()
        ),
        ": w  ( u fileid -- )  >r area swap r> write-file throw ;",
        ": t  1.5e  9000 0 do  i 70 mod stdout w  i 3 and emit  i 999 mod 0= if  9 stderr w  then  loop f. ;  t",
        ": t  9000 0 do  i 70 mod f w  i 777 mod 0= if  f file-position throw d.  then  loop ;  t",
        ": t  99 0 do  5 f w  6 f w  7 f w  pad 9 f read-file throw .  loop ;  0. f reposition-file throw  t",
        ": t  begin  pad 50 f read-file throw ?dup while  pad swap type  repeat ;  0. f reposition-file throw  t",
        ": t  1 f w  2 f w  3 f w  f close-file .  area 4 f write-file . ;  t",
    ]);
    assert!(shown.len() > 600_000 && shown.ends_with("0 -258 "));
}
