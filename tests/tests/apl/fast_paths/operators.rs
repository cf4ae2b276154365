//! Scalar functions, and the operators with operands that have a fast path and with hidden ones.

use fastrand::Rng;

use super::{ANY, NUMBERS, SMALL_NUMBERS, array, case, check, glyph, list, numeral, one_of, shape};

const DYADIC: &str = "+-×÷⌈⌊|*∧∨⍲⍱<≤=≥>≠";

/// Operands that work on bundles, and operands that must fail to.
const OF_CELLS: &str = "+/ ⌈⌿ ,/ ⊢⌿ +\\ ⌽ ⍉ , ⊃ ≢ ≡ ⊂ ∊ {⍵×⍵} {(+/⍵)÷≢⍵} {⍵,1} {3} {⍵[⍋⍵]} {⊃⍵>2:1⋄0} {⍵≡⌽⍵} {⍵∊⍳2} \
    {1÷⍵} {(⍳9)[⍵]} {2⊥,⍵} {(2,2)⊤⍵} {5↑⍵} {⍵+.×⍵} {⍵∘.+⍵} {⍵,'a'} {⍬} {∪,⍵} {⍵⍳⍵} {⍵/⍵} {⍵⍴1} {0::7⋄1÷⍵} \
    {y←⍵⋄+/{y×⍵}¨⍳70} {⍵*0.5}";
const OF_PAIRS: &str = "+ × = , ≡ ⍳ ↑ {⍺+⍵} {+/⍺×⍵} {⍺} {⊃⍺>⍵:⍺⋄⍵}";
const OF_WINDOWS: &str = "{+/,⍵} {+/(,⍵)} {+/+/⍵} {+/∊⍵} {⌈/,⍵} {⍵} {⊃⍵} {≢⍵} {+/⍵} {+/1↓,⍵} {+/,⍵,⍵} {+/,⍵×⍵} \
    {(+/,⍵)∊2,3} {(⍳50)[1++/,⍵]} {+/⍺} {+/,⍺↓⍵}";

fn operand(rng: &mut Rng, operands: &'static str) -> &'static str {
    one_of(rng, &operands.split_whitespace().collect::<Vec<_>>())
}

#[test]
fn scalars_give_what_the_plain_loop_gives() {
    let numbers = "0 1 ¯1 2 ¯7 0.5 ¯2.5 0.1 3 2.9999999999999996 1.00000000000001 1E300 1E¯300 4503599627370495.5 \
        3037000500 9007199254740993 1152921504606846975 ¯1152921504606846977 4611686018427387904 3J4 'a' 'b'";
    let mut cases = Vec::new();
    for a in numbers.split_whitespace() {
        let names = format!("a←{a} ⋄ b←{numbers}");
        for f in DYADIC.chars() {
            cases.push(case(
                &names,
                &format!("{{{{a{f}⍵}}try ⍵}}m¨b"),
                &format!("{{{{⊃(1 1⍴a){f}⍵}}try ⍵}}m¨b"),
            ));
        }
        for f in "+-×÷⌈⌊|~".chars() {
            cases.push(case(&names, &format!("{f}a"), &format!("⊃{f}1 1⍴a")));
        }
    }
    check(&cases);
}

#[test]
fn vector_loops_give_what_scalars_give() {
    let mut rng = Rng::with_seed(1);
    let cases = (0..900).map(|round| {
        let (shape, f) = (
            shape(&mut rng, 1 + round % 2, 1100),
            glyph(&mut rng, DYADIC),
        );
        let [left, right] = one_of(
            &mut rng,
            &[[&shape[..], &shape], [&[], &shape], [&shape, &[]]],
        );
        let kinds = if round % 9 == 0 { ANY } else { NUMBERS };
        let names = format!(
            "a←{} ⋄ b←{}",
            array(&mut rng, left, kinds),
            array(&mut rng, right, kinds)
        );
        match (round % 7, glyph(&mut rng, "-×÷⌈⌊|~")) {
            (0, f) => case(&names, &format!("{f}b"), &format!("{f}m¨b")),
            _ => case(&names, &format!("a{f}b"), &format!("a{f}p¨b")),
        }
    });
    check(&cases.collect::<Vec<_>>());
}

#[test]
fn folds_give_what_a_call_for_each_item_gives() {
    let mut rng = Rng::with_seed(2);
    let cases = (0..1200).map(|round| {
        let rank = rng.usize(1..4);
        let shape = shape(&mut rng, rank, if round % 3 == 0 { 2100 } else { 200 });
        let (f, k) = (glyph(&mut rng, "+++--⌈⌊∧∨⍲⍱<≤=≥>≠"), rng.usize(1..=rank));
        let kinds = match f {
            '∧' | '∨' | '⍲' | '⍱' => "bsd",
            _ if round % 3 == 0 => "bsd1862fv",
            _ => "bsd186fv",
        };
        let names = format!("a←{}", array(&mut rng, &shape, kinds));
        let length = shape[k - 1] as i64;
        let n = match round % 3 {
            2 => numeral(one_of(&mut rng, &[1, 2, -2, 9, -13, 20]).clamp(-length, length)),
            _ => String::new(),
        };
        let slash = if round % 3 == 1 { '\\' } else { '/' };
        case(
            &names,
            &format!("{n}{f}{slash}[{k}]a"),
            &format!("{n}({f}p){slash}[{k}]a"),
        )
    });
    let mut cases: Vec<_> = cases.collect();
    for _ in 0..150 {
        let rank = rng.usize(1..4);
        let shape = shape(&mut rng, rank, 200);
        let names = format!("a←{}", array(&mut rng, &shape, ANY));
        let (f, k) = (glyph(&mut rng, ",⍪⊢⊣"), rng.usize(1..=rank));
        cases.push(case(
            &names,
            &format!("{f}/[{k}]a"),
            &format!("({f}p)/[{k}]a"),
        ));
    }
    for f in ["×", "÷", ",", "⍪", "∧", "∨", "⊢", "⊣", "{⍺-⍵}"] {
        for a in [
            "2*¯3+7|⍳40",
            "⍳¨⍳9",
            "2 3⍴0 1 2",
            "(2 2⍴⍳4)(2 2⍴0)(2 2⍴1)",
            "(2 3⍴1)(2 1⍴2)(1 3⍴3)",
            "''⍬'a'",
        ] {
            for form in ["F/a", "F\\a", "3F/a"] {
                cases.push(case(
                    &format!("a←{a}"),
                    &form.replace('F', f),
                    &form.replace('F', &format!("({f}p)")),
                ));
            }
        }
    }
    check(&cases);
}

#[test]
fn products_give_what_a_call_for_each_pair_gives() {
    let mut rng = Rng::with_seed(3);
    let cases = (0..400).map(|round| {
        let [rows, depth, columns] = shape(&mut rng, 3, 9000)[..] else {
            unreachable!()
        };
        let kinds = if round % 2 == 0 { "bsd" } else { SMALL_NUMBERS };
        let (a, b) = (
            array(&mut rng, &[rows, depth], kinds),
            array(&mut rng, &[depth, columns], kinds),
        );
        let (f, g) = one_of(
            &mut rng,
            &[
                ('+', '×'),
                ('∨', '∧'),
                ('∧', '='),
                ('⌊', '+'),
                ('≠', '∧'),
                ('+', '∧'),
                ('<', '≥'),
            ],
        );
        let names = format!("a←{a} ⋄ b←{b} ⋄ v←b[;1]");
        match round % 5 {
            0 => case(&names, &format!("v∘.{g}a"), &format!("v∘.({g}p)a")),
            1 => case(&names, &format!("a{f}.{g}v"), &format!("{f}p/a{g}p¨(⍴a)⍴v")),
            _ => case(
                &names,
                &format!("a{f}.{g}b"),
                &format!("(↓a)∘.{{{f}p/⍺{g}p¨⍵}}↓⍉b"),
            ),
        }
    });
    check(&cases.collect::<Vec<_>>());
}

#[test]
fn layers_of_boards_are_arrays_like_any_other() {
    let mut cases = Vec::new();
    for stack in ["↑a b a", "↑2 2⍴a b", "1 2∘.=a+b", "(a+b)∘.≥0 1 2"] {
        for f in "+⌿ +/ ∨⌿ ∧/ +⌿+⌿ +/[2] -⌿ ⍉ 1+ ÷2+ {⍵+⍵} {⍵×(⍴⍵)⍴⍳9} {⍵*0.5}- 1↓ ⊃".split(' ')
        {
            let names = "a←9 70⍴1 0 0 ⋄ b←1⌽9 70⍴1 1 0 1 0";
            cases.push(case(
                names,
                &format!("{f}{stack}"),
                &format!("{f}⊢m¨{stack}"),
            ));
        }
    }
    check(&cases);
}

/// The plain side works in halves, which are floats and so never lazy. `u` is the unit.
#[test]
fn a_board_in_a_frame_is_the_board_cut_and_turned() {
    let moves = "⍉ ⍉ ⍉ 0, 0⍪ 0,⍨ 0⍪⍨ u, N↓ 0(N)↓ N↑ N↑[2] {(N+⍴⍵)↑⍵} {(-N+⍴⍵)↑⍵} N⌽ N⊖ 3+/ 2⌈⌿ \
        {(N↑⍵)⍪⍵} {⍵,N↑[2]⍵} {(¯1↑⍵)⍪⍵⍪1↑⍵} {(2↓⍵)⍪2↑⍵} {⍵,⍵} {⍵+⍵} {⍵+N⌽⍵} {⍵-N⊖⍵} u+ u- u⌊ \
        {u×⍵=0} {u×⍵>0} {⍵⊣+/,⍵} {(⍴⍵)↑N↓⍵} {⍵⌈⍉⍉⍵} {(0⍪⍵)+⍵⍪0} {(0,⍵)⌈0,N⊖⍵}";
    let moves: Vec<&str> = moves.split_whitespace().collect();
    let mut rng = Rng::with_seed(9);
    let cases = (0..900).map(|_| {
        let [height, width] = [(); 2].map(|()| one_of(&mut rng, &[9, 12, 64, 70, 130]));
        let bits: Vec<u8> = (0..37).map(|_| rng.u8(..2)).collect();
        let chain: String = (0..rng.usize(1..8))
            .map(|_| {
                let n = numeral(one_of(&mut rng, &[1, 1, -1, -1, 2, -3, 9, -70]));
                one_of(&mut rng, &moves).replace('N', &format!("({n})"))
            })
            .collect();
        case(
            &format!("a←{height} {width}⍴{}", list(&bits)),
            &format!("u←1 ⋄ {chain}⊢a∧a"),
            &format!("u←0.5 ⋄ 2×{chain}⊢a÷2"),
        )
    });
    check(&cases.collect::<Vec<_>>());
}

#[test]
fn a_function_on_all_cells_at_once_is_that_on_each() {
    let mut rng = Rng::with_seed(4);
    let cases = (0..700).map(|round| {
        let (frame, cell) = (
            one_of(&mut rng, &[64, 130]),
            one_of(&mut rng, &[&[][..], &[1], &[3], &[9], &[2, 3]]),
        );
        let (whole, k) = ([&[frame], cell].concat(), cell.len());
        let (left, j) = one_of(&mut rng, &[(&whole[..], k), (cell, k), (&whole[..1], 0)]);
        let names = format!(
            "a←{} ⋄ b←{}",
            array(&mut rng, left, SMALL_NUMBERS),
            array(&mut rng, &whole, "bb11fcv")
        );
        let (f, g) = (operand(&mut rng, OF_CELLS), operand(&mut rng, OF_PAIRS));
        match round % 6 {
            0 => case(&names, &format!("({f})¨b"), &format!("({f})m¨b")),
            1 => case(&names, &format!("a({g})¨b"), &format!("a({g})p¨b")),
            2 => case(
                &names,
                &format!("a(({g})⍤{j} {k})b"),
                &format!("a(({g})p⍤{j} {k})b"),
            ),
            _ => case(&names, &format!("(({f})⍤{k})b"), &format!("(({f})m⍤{k})b")),
        }
    });
    let mut cases: Vec<_> = cases.collect();
    cases.push(case("a←⍳9000", "{⍵,2×⍵}¨a", "{⍵,2×⍵}m¨a"));
    cases.push(case("a←5000-⍳9000", "{÷⍵}¨a", "{÷⍵}m¨a"));
    cases.push(case("a←⍳99", "a∘.{⍺-⍵×⍵}a", "a∘.({⍺-⍵×⍵}p)a"));
    check(&cases);
}

#[test]
fn a_stencil_on_shifted_arrays_is_that_on_each_window() {
    let mut rng = Rng::with_seed(5);
    let cases = (0..300).map(|_| {
        let shape = one_of(
            &mut rng,
            &[
                &[70][..],
                &[9, 12],
                &[9, 12],
                &[5, 65],
                &[8, 9, 2],
                &[3, 3],
                &[66, 3],
            ],
        );
        let axes = shape.len().min(one_of(&mut rng, &[1, 2, 2, 2]));
        let sizes: Vec<u8> = (0..axes)
            .map(|_| one_of(&mut rng, &[1, 2, 3, 3, 3, 5, 7]))
            .collect();
        let steps: Vec<u8> = (0..axes)
            .map(|_| one_of(&mut rng, &[1, 1, 1, 1, 2]))
            .collect();
        let names = format!(
            "a←{} ⋄ w←↑{}{}",
            array(&mut rng, shape, "bbb18f3c"),
            list(&sizes),
            list(&steps)
        );
        let f = operand(&mut rng, OF_WINDOWS);
        case(&names, &format!("({f}⌺w)a"), &format!("({f}p⌺w)a"))
    });
    check(&cases.collect::<Vec<_>>());
}
