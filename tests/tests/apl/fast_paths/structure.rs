//! The kernels that move, sort and find items, against definitions that fetch one item at a time.

use fastrand::Rng;

use super::{ANY, NUMBERS, array, case, check, list, one_of, shape};

#[test]
fn moved_items_are_where_their_indices_say() {
    let mut rng = Rng::with_seed(1);
    let cases = (0..440).map(|round| {
        let rank = rng.usize(1..4);
        let (shape, k) = (shape(&mut rng, rank, 1200), rng.usize(1..=rank));
        let (length, mut other, mut order) = (shape[k - 1], shape.clone(), Vec::from_iter(1..=rank));
        other[k - 1] = one_of(&mut rng, &[1, 2, 9]);
        rng.shuffle(&mut order);
        let counts: Vec<i64> = shape.iter().map(|&n| rng.i64(1..=n as i64 + 2) * one_of(&mut rng, &[1, -1])).collect();
        let names = format!(
            "a←{} ⋄ b←{} ⋄ c←|{} ⋄ k←{k} ⋄ n←{length} ⋄ t←{} ⋄ o←{} ⋄ at←{{(⊂⍵)⊃⍺}} ⋄ on←{{(⍺@k)⍵}}",
            array(&mut rng, &shape, ANY),
            array(&mut rng, &other, ANY),
            array(&mut rng, &[length], "bsd1"),
            list(&counts),
            list(&order),
        );
        // An expression, its shape, and its item at the index ⍵.
        let (fast, shape, item) = [
            ("o⍉a", "(⍴a)[⍋o]", "a at ⍵[o]"),
            ("(2⌊o)⍉a", "{⌊/(⍵=2⌊o)/⍴a}¨⍳⌈/2⌊o", "a at ⍵[2⌊o]"),
            ("⌽[k]a", "⍴a", "a at(n+1-⍵[k])on ⍵"),
            ("t[k]⌽[k]a", "⍴a", "a at(1+n|t[k]+⍵[k]-1)on ⍵"),
            ("t↑a", "|t", "i←⍵+(t<0)×t+⍴a ⋄ ∧/(i≥1)∧i≤⍴a:a at i ⋄ ⊃0⍴a"),
            ("(×t)↓a", "¯1+⍴a", "a at ⍵+t>0"),
            ("a,[k]b", "(n+k⊃⍴b)on⍴a", "n≥⍵[k]:a at ⍵ ⋄ b at(⍵[k]-n)on ⍵"),
            ("c/[k]a", "(+/c)on⍴a", "a at(1++/⍵[k]>+\\c)on ⍵"),
            ("(⊂1+n|c)⌷[k]a", "⍴a", "a at(1+n|c[⍵[k]])on ⍵"),
            ("↑↓a", "⍴a", "a at ⍵"),
            ("↑(⍳5)↑¨⊂,a", "5 5", "(≥/⍵)∧⍵[2]≤≢,a:⍵[2]⊃,a ⋄ ⊃0⍴a"),
        ][round % 11];
        let plain = format!("s←{shape} ⋄ 0∊s:s ⋄ s⍴{{{item}}}m¨,¨⍳s");
        case(&names, &format!("{{0∊⍴⍵:⍴⍵ ⋄ ⍵}}{fast}"), &plain)
    });
    check(&cases.collect::<Vec<_>>());
}

#[test]
fn a_search_finds_the_first_match() {
    let mut rng = Rng::with_seed(2);
    let find = "find←{y←⍺ ⋄ {x←⍵ ⋄ 1++/∧\\~{x≡⍵}m¨y}m¨⍵}";
    let cases = (0..400).map(|round| {
        let [n, few] = [
            one_of(&mut rng, &[3, 40, 300]),
            one_of(&mut rng, &[1, 9, 120]),
        ];
        let cell = one_of(&mut rng, &[&[][..], &[], &[2], &[9]]);
        let kinds = one_of(&mut rng, &[ANY, "b1f", "cw", "t", "f", "8623"]);
        let (a, b) = (
            array(&mut rng, &[&[n], cell].concat(), kinds),
            array(&mut rng, &[&[few], cell].concat(), kinds),
        );
        // Floats a few places apart, of which only near ones are within tolerance.
        let blur = if kinds == "f" {
            "{⍵×1+3E¯15×(⍴⍵)⍴⍳7}"
        } else {
            ""
        };
        let cells = if cell.is_empty() { "" } else { "↓" };
        let names = format!("{find} ⋄ a←{blur}{a} ⋄ b←{blur}{b} ⋄ u←{cells}a ⋄ v←{cells}b");
        match round % 4 {
            0 => case(&names, "a⍳b", "u find v"),
            1 => case(&names, "≠a", "(⍳≢u)=u find u"),
            2 => case(&names, "{u⍳⊂⍵}m¨v,v", "u find v,v"),
            _ => case(&names, "v∊u", "(≢u)≥u find v"),
        }
    });
    let mut cases: Vec<_> = cases.collect();
    let close = format!("{find} ⋄ a←1+(2*¯52)×20×⍳400");
    cases.push(case(&close, "a⍳⌽a", "a find⌽a"));
    cases.push(case(&close, "{⍵⍳⌽⍵}a,¨⌽a", "{⍵ find⌽⍵}a,¨⌽a"));
    check(&cases);
}

#[test]
fn a_grade_is_the_number_of_cells_before_each() {
    let mut rng = Rng::with_seed(3);
    let cases = (0..200).map(|round| {
        let (n, width) = (
            one_of(&mut rng, &[2, 16, 17, 40]),
            one_of(&mut rng, &[1, 1, 3, 30]),
        );
        let (a, rows) = match round % 4 {
            0 => (array(&mut rng, &[n], "t"), "{3↑1+⎕UCS ⍵}¨a"),
            1 => (array(&mut rng, &[n, width], "cw"), "↓⎕UCS a"),
            _ => (array(&mut rng, &[n, width], NUMBERS), "↓a"),
        };
        let names =
            format!("a←{a} ⋄ r←{rows} ⋄ before←{{⊃((⍺≠⍵)/⍺<⍵),0}}p ⋄ ties←(r∘.(≡p)r)∧∘.>⍨⍳≢r");
        match rng.bool() {
            true => case(&names, "(⍋a)[1++/ties∨⍉r∘.before r]", "⍳≢r"),
            false => case(&names, "(⍒a)[1++/ties∨r∘.before r]", "⍳≢r"),
        }
    });
    check(&cases.collect::<Vec<_>>());
}

#[test]
fn digits_intervals_pieces_and_rolls_follow_their_definitions() {
    let mut rng = Rng::with_seed(4);
    let cases = (0..300).map(|round| {
        let shape = shape(&mut rng, 1, 1100);
        let radices: Vec<i64> = (0..rng.usize(1..6))
            .map(|_| one_of(&mut rng, &[0, 1, 2, 2, 10, 16, 60, 1 << 40]))
            .collect();
        let names = format!(
            "a←{} ⋄ b←{} ⋄ c←{} ⋄ r←{}",
            array(&mut rng, &shape, "b1862"),
            array(&mut rng, &shape, ANY),
            array(&mut rng, &shape, "bsd"),
            list(&radices)
        );
        let (fast, plain) = [
            ("r⊤a", "((≢r),⍴a)⍴(⍪r)⊤a"),
            ("(9|r)⊥(9|r)⊤a", ",(⍉⍪9|r)⊥(9|r)⊤a"),
            ("r[⍋r]⍸a", "+/a∘.(≥p)r"),
            ("c⊆b", ",c⊆(1,⍴b)⍴b"),
            ("(1,1↓c)⊂b", ",¨(1,1↓c)⊂(1,⍴b)⍴b"),
            (
                "⎕RL←7 ⋄ (?1+|9|a)(?0×a)(?5)",
                "⎕RL←7 ⋄ (?m¨1+|9|a)(?m¨0×a)(?5)",
            ),
            (
                "h←9⍴0.5×⊃c ⋄ h[1+9|a]+←c ⋄ h",
                "h←9⍴0.5×⊃c ⋄ q←+p ⋄ h[1+9|a]q←c ⋄ h",
            ),
            ("{⍺ ⍵}⌸b", "↑{(⊂⍵)(⍸b≡p¨⊂⍵)}¨∪b"),
        ][round % 8];
        case(&names, fast, plain)
    });
    check(&cases.collect::<Vec<_>>());
}
