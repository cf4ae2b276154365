//! What the words give, and what they refuse.

use crate::{check, run_with};

const PRELUDE: &str = r#"
4 3 2 1 4 >a constant v
6 5 4 3 2 1 6 >a  3 2 2 >a shape! constant m
: pair  2 strand ;
: text  parse-name string>array ;
: near  float>value match? . ;
: fails  clear-detail catch  error-name type ." : " error-detail type ;
"#;

const VOCABULARY: &[(&str, &str)] = &[
    ("v print", "[4 | 1 2 3 4 ]"),
    ("7 scalar print  7 print", "[| 7 ] 7"),
    ("here 8 , 9 , 2 vector print", "[2 | 8 9 ]"),
    ("m shape .a  m size .  m rank .  m first .", "2 3 6 2 1"),
    ("5 shape print  5 size .  5 rank .", "[0 | ] 1 0"),
    (":noname FOR i ? EACH ; m swap execute", "1 2 3 4 5 6"),
    (
        ":noname dup FOR 7 i ! EACH ; 0 3 copies swap execute .a",
        "7 7 7",
    ),
    ("v 1 before .a  v 3 after .a  v 1 2 slice .a", "1 4 2 3"),
    (
        "30 10 ' / curry execute .  5 10 ' / flip curry execute .",
        "3 2",
    ),
    ("4 ' . ' 1+ compose execute", "5"),
    (
        ":noname dup 1+ ; 5 swap bind  dup execute . execute .",
        "5 6",
    ),
    (
        "' . v iter  m ' 1+ map print",
        "1 2 3 4 [2 3 | 2 3 4 5 6 7 ]",
    ),
    ("v  v 10 times ' - zip .a", "9 18 27 36"),
    ("v ' - 10 inject .  v ' * fold .", "12 24"),
    (
        "v 2 contains .  v 5 contains .  v m pair m contains .",
        "-1 0 -1",
    ),
    ("v m pair flat .a", "1 2 3 4 1 2 3 4 5 6"),
    (
        "v 20 10 2 >a ' - product print",
        "[2 4 | -9 -8 -7 -6 -19 -18 -17 -16 ]",
    ),
    ("v -1 rotate .a  3 integers .a", "4 1 2 3 0 1 2"),
    ("m rows print", "[2 | [3 | 1 2 3 ] [3 | 4 5 6 ] ]"),
    (
        "1 wrap print  v wrap print  v wrap unwrap .a",
        "1 [| [4 | 1 2 3 4 ] ] 1 2 3 4",
    ),
    ("1 nesting .  m nesting .  1 v wrap pair nesting .", "0 1 3"),
    (
        "1 2 3 pair pair ' negate uperv print",
        "[2 | -1 [2 | -2 -3 ] ]",
    ),
    (
        "1 2 pair  3 4 pair wrap ' - perv print",
        "[2 | [2 | -2 -3 ] [2 | -1 -2 ] ]",
    ),
    ("m 1 hrotate .a  m 1 vrotate .a", "2 3 1 5 6 4 4 5 6 1 2 3"),
    ("m rows ' plus reduce print", "[| [3 | 5 7 9 ] ]"),
    ("v v ' * ' + inner-product .", "30"),
    (
        "grid 12 18 slice .a",
        "0 0 1 1 1 0  0 0 1 0 0 0  0 0 0 1 0 0",
    ),
    ("m wrap show", "1 2 3 4 5 6"),
];

const FUNCTIONS: &[(&str, &str)] = &[
    (
        "1 62 lshift 1- 1 plus .  1 62 lshift 1 plus float? .",
        "4611686018427387904 -1",
    ),
    ("1 40 lshift dup times  2e 80e f** near", "-1"),
    (
        "6 3 divide .  0 0 divide .  1 4 divide 0.25e near",
        "2 1 -1",
    ),
    ("-3 v residue .a  0 5 residue .", "-2 -1 0 -2 5"),
    ("1 10 divide  3 10 divide residue .", "0"),
    ("1 10 divide 2 10 divide plus  3 10 divide equal .", "1"),
    (
        "0.999999999999999e float>value floor-of .  -3 2 divide floor-of .",
        "1 -2",
    ),
    ("12 18 logical-or .  -4 6 logical-and .", "6 -12"),
    ("1 2 divide 1 3 divide logical-or  1e 6e f/ near", "-1"),
    (
        "20 factorial .  2 5 binomial .  3 -2 binomial .  5 2 binomial .",
        "2432902008176640000 10 -4 0",
    ),
    (
        "2 62 power .  2 -1 power 0.5e near  10 1000 logarithm .",
        "4611686018427387904 -1 3",
    ),
    ("2 1 pi-times circular .", "-1"),
    (
        "text abc text axc equal .a  text ab 1 unequal .a",
        "1 0 1 1 1",
    ),
    ("5 1 strand m plus print", "[2 3 | 6 7 8 9 10 11 ]"),
    (
        "v ' minus reduce-last .  m ' minus reduce-first .a",
        "-2 -3 -3 -3",
    ),
    (
        "zilde ' times reduce-last .  2 0 pair 0 reshape ' plus reduce-last .a",
        "1 0 0",
    ),
    (
        "m reverse-last .a  m reverse-first .a",
        "3 2 1 6 5 4 4 5 6 1 2 3",
    ),
    (
        "1 2 pair m rotate-last .a  0 1 2 3 strand m rotate-first .a",
        "2 3 1 6 4 5 1 5 3 4 2 6",
    ),
    (
        "1 2 pair v ' minus outer print",
        "[2 4 | 0 -1 -2 -3 1 0 -1 -2 ]",
    ),
    ("m  1 10 100 3 strand ' plus ' times inner .a", "321 654"),
    ("text abc 0 before fill-item character> .", "32"),
    ("v 1 pair 0 before fill-item print", "[4 | 0 0 0 0 ]"),
    (
        "v 1 pair  1 -1 pair gather print",
        "[2 | 1 [4 | 0 0 0 0 ] ]",
    ),
    (
        "600 3 reshape roll-dice  dup ' minimum reduce-last .  ' maximum reduce-last .",
        "1 3",
    ),
];

const ERRORS: &[(&str, &str)] = &[
    (
        ":noname v 1 2 pair plus ; fails",
        "LENGTH ERROR: shapes 4 and 2",
    ),
    (":noname v m plus ; fails", "RANK ERROR: shapes 4 and 2 3"),
    (
        ":noname v 2 minus  5 swap divide ; fails",
        "DOMAIN ERROR: 5÷0 divides by zero",
    ),
    (
        ":noname [ text abc ] literal 1 plus ; fails",
        "DOMAIN ERROR: 'a'+1 needs numbers",
    ),
    (
        ":noname 27 >character negative ; fails",
        "DOMAIN ERROR: -(⎕UCS 27) needs numbers",
    ),
    (
        ":noname -5 2 divide v reshape ; fails",
        "DOMAIN ERROR: ¯2.5",
    ),
    (
        ":noname 1 400 divide v rotate-last ; fails",
        "DOMAIN ERROR: 0.0025",
    ),
    (
        ":noname v m rotate-last ; fails",
        "LENGTH ERROR: shapes 4 and 2 3",
    ),
    (
        ":noname -1 natural-log 1 less ; fails",
        "DOMAIN ERROR: 0J3.141592654<1 needs real numbers",
    ),
    (":noname v 4 item ; fails", "INDEX ERROR: 4"),
    (":noname v 2 3 slice ; fails", "INDEX ERROR: 5"),
    (":noname v 1 9 pair gather ; fails", "INDEX ERROR: 9"),
    (
        ":noname m v reshape ; fails",
        "RANK ERROR: an array of shape 2 3 is not a vector",
    ),
    (
        ":noname 1 16 copies 0 reshape ; fails",
        "LIMIT ERROR: more than 15 axes",
    ),
    (
        ":noname m m ['] plus ['] times inner ; fails",
        "LENGTH ERROR: shapes 2 3 and 2 3",
    ),
    (":noname m bit-rows ; fails", "DOMAIN ERROR: 2"),
    (
        ":noname 1000000000000 4 copies 5 reshape ; fails",
        "WS FULL:",
    ),
];

#[test]
fn the_vocabulary_behaves_as_in_the_article() {
    check(PRELUDE, VOCABULARY);
}

#[test]
fn functions_follow_apl() {
    check(PRELUDE, FUNCTIONS);
}

#[test]
fn errors_name_their_cause() {
    check(PRELUDE, ERRORS);
    run_with(&[], "3 integers 2 integers plus").refused("LENGTH ERROR: shapes 3 and 2");
}

#[test]
fn everything_survives_a_collection_at_every_allocation() {
    let prelude = format!("true collect-always {PRELUDE}");
    check(&prelude, &[VOCABULARY, FUNCTIONS, ERRORS].concat());
}
