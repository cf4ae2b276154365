//! No value changes through another.

use glider_tests::{Run, image, vm};

const PRELUDE: &str = "
    : zap  dup array? 0= if  drop exit  then
      FOR  i @ array? if  i @ recurse  else  77 i !  then  EACH ;
    : fold-up  dup array? if  dup size 1 2 >a shape!  then  drop ;
    : lent  dup FOR EACH ;
    : flat3  3 2 1 3 >a ;
    : deep  flat3 flat3 wrap 2 >a ;
    : mixed  ←{ 1 'a' 2.5 } ;
    : matrix  ←{ 9 9⍴1 0 } ;
    : twin  ←{ ⍵ } ;  : pair  ←{ ⍵ ⍵ } ;  : second  ←{ ⍺⊢⍵ } ;  : head  ←{ ⊃⍵ } ;
    : dims  ←{ ⍴⍵ } ;  : unchanged  ←{ ⊢0⌽⍵ } ;  : named  { x }  ←{ ⊂x } ;
    : zapped  dup zap ;  ' zapped apl: zapped  : foreign  ←{ zapped ⍵ } ;
    : stored  { x }  0 2 copies dup FOR  x i !  EACH ;
    : .line  print cr ;
";

/// Each takes an array, and gives a value that is not that array.
const DERIVATIONS: [&str; 28] = [
    "ravel",
    "dup size before",
    "0 after",
    "0 1 slice",
    "rows",
    "flat",
    "wrap",
    "wrap unwrap",
    "scalar",
    "first",
    "shape",
    "dup 2 >a",
    "pad ! pad 1 vector",
    "2 copies",
    "0 rotate",
    "0 hrotate",
    "' noop map",
    "' zapped map",
    "dup ' drop zip",
    "' nip fold",
    "stored",
    "twin",
    "pair",
    "0 swap second",
    "head",
    "dims",
    "unchanged",
    "named",
];

fn lines(program: &str) -> Vec<String> {
    let mut vm = vm();
    let printed = vm
        .arg("--no-entry")
        .arg(image("apl-life.fs"))
        .run_with(format!("warnings off {PRELUDE}{program}"));
    printed.success().lines().map(String::from).collect()
}

#[test]
fn changing_one_of_two_values_leaves_the_other() {
    let (mut cases, mut program) = (Vec::new(), String::new());
    for source in [
        "flat3",
        "flat3 lent",
        "deep",
        "deep lent",
        "mixed",
        "matrix",
    ] {
        for derivation in DERIVATIONS.into_iter().chain(["foreign"]) {
            for (changed, watched) in [("a", "b"), ("b", "a")] {
                let case = format!(
                    "{source} constant a  a {derivation} constant b  \
                     {watched} .line  {changed} zap  {changed} fold-up  {watched} .line\n"
                );
                program += &case;
                cases.push(case);
            }
        }
    }
    for prelude in ["", "also arrays true collect-always previous\n"] {
        let printed = lines(&format!("{prelude}{program}"));
        assert_eq!(printed.len(), 2 * cases.len());
        let pairs = cases.iter().zip(printed.chunks(2));
        let changed: Vec<_> = pairs
            .filter(|(_, shown)| shown[0] != shown[1])
            .map(|(case, _)| case)
            .collect();
        assert!(changed.is_empty(), "{changed:#?}");
    }
}

#[test]
fn a_literal_is_the_same_at_every_call() {
    for literal in ["1 2 3", "'abc'", "(1 2)(3 4)", "⊂1 2", "zapped 1 2", "⍬"] {
        let printed = lines(&format!(
            ": d  ←{{ {literal} }} ;  : e  ←{{ x←1 2 ⋄ y←zapped x ⋄ x }} ;
            d .line  d zap  d fold-up  d .line  e .line"
        ));
        assert_eq!(
            [&printed[1], &printed[2]],
            [&printed[0], "[2 | 1 2 ] "],
            "{literal}"
        );
    }
}

#[test]
fn a_store_changes_the_array_that_it_is_made_in() {
    let program = "
        deep dup zap .line
        : sort  { a }  a FOR  a FOR  j @ i @ < if  i @ j @ i ! j !  then  EACH  EACH ;
        2 1 3 3 >a  dup sort .line
        : snapshots  { a }  a FOR  a ravel  0 i !  EACH  3 >a ;  flat3 snapshots .line";
    let expected = [
        "[2 | [| [3 | 77 77 77 ] ] [3 | 77 77 77 ] ] ",
        "[3 | 1 2 3 ] ",
        "[3 | [3 | 0 0 3 ] [3 | 0 2 3 ] [3 | 1 2 3 ] ] ",
    ];
    assert_eq!(lines(program), expected);
}
