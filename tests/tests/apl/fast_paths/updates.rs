//! Updates in place never show: a few names take values from one another, and a model follows them.

use fastrand::Rng;

use super::{Case, case, check, item, one_of};

const NAMES: [char; 4] = ['a', 'b', 'c', 'd'];

fn vector(items: &[String]) -> String {
    format!("(¯2↓{} 0 0)", items.join(" "))
}

/// One statement, and its effect on the model. `seen` gathers the items that are fetched on the way.
fn step(rng: &mut Rng, kind: char, model: &mut [Vec<String>; 4], seen: &mut Vec<String>) -> String {
    let from = rng.usize(..4);
    let to = if rng.bool() { from } else { rng.usize(..4) };
    let (x, y, mut items) = (NAMES[to], NAMES[from], model[from].clone());
    let stranger = one_of(rng, &['1', '2', 'f', 'w', 'v']);
    let new = if rng.u8(..25) == 0 {
        item(rng, stranger)
    } else {
        item(rng, kind)
    };
    let (n, i, j) = (
        items.len(),
        rng.usize(..items.len()),
        rng.usize(..items.len()),
    );
    let (at, other) = (i + 1, j + 1);
    let statement = match rng.u8(..13) {
        0 | 1 => {
            items.push(new.clone());
            format!("{x}←{y},⊂{new}")
        }
        2 => {
            items.insert(0, new.clone());
            format!("{x}←(⊂{new}),{y}")
        }
        3 => {
            items.extend_from_within(n - 2..);
            format!("{x}←{y},¯2↑{y}")
        }
        4 => {
            items.remove(0);
            format!("{x}←1↓{y}")
        }
        5 => {
            items.pop();
            format!("{x}←¯1↓{y}")
        }
        6 => {
            items[i].clone_from(&new);
            format!("{x}←((⊂{new})@{at}){y}")
        }
        7 | 8 => {
            items[i].clone_from(&new);
            format!("{x}←{y} ⋄ {x}[{at}]←⊂{new}")
        }
        9 => {
            items.swap(i, j);
            format!("{x}←{y} ⋄ {x}[{at} {other}]←{x}[{other} {at}]")
        }
        10 => format!("{x}←{y} ⋄ _←{{{x}[{at} {}]←⊂{new}}}try 0", n + 1),
        11 => {
            let first = items.iter().position(|item| *item == items[i]).unwrap();
            seen.push((first + 1).to_string());
            format!("{x}←{y} ⋄ r,←⊃{y}⍳40⍴{y}[{at}]")
        }
        _ => {
            seen.push(items[i].clone());
            format!("{x}←{y} ⋄ r,←{y}[{at}]")
        }
    };
    model[to] = items;
    statement
}

fn history(rng: &mut Rng) -> Case {
    let kind = one_of(rng, &['b', '1', '6', '2', '3', 'f', 'c', 'w', 'm', 't']);
    let size = if kind == 'b' {
        2110
    } else {
        one_of(rng, &[70, 300])
    };
    let start: Vec<String> = (0..size).map(|_| item(rng, kind)).collect();
    let names = format!("r←,0 ⋄ a←b←c←d←{}", vector(&start));
    let (mut model, mut seen) = ([(); 4].map(|()| start.clone()), vec!["0".into()]);
    let statements: Vec<String> = (0..60)
        .map(|_| step(rng, kind, &mut model, &mut seen))
        .collect();
    let expected: String = model
        .iter()
        .chain([&seen])
        .map(|items| vector(items))
        .collect();
    case(
        &format!("{names} ⋄ {}", statements.join(" ⋄ ")),
        "a b c d r",
        &expected,
    )
}

#[test]
fn no_name_changes_through_another() {
    let mut rng = Rng::with_seed(1);
    check(&(0..40).map(|_| history(&mut rng)).collect::<Vec<_>>());
}

#[test]
fn an_old_array_keeps_its_items_however_many_changes_follow() {
    let names = "a←⍳1000 ⋄ a[1]←0 ⋄ old←a ⋄ rows←{⍵⍪⍳40}⍣50⊢0 40⍴0 ⋄ board←64 64⍴0";
    check(&[
        case(names, "_←{a[1+1000|⍵]←-⍵ ⋄ ⍵+1}⍣5000⊢0 ⋄ old", "0,1↓⍳1000"),
        case(
            names,
            "_←{0::0 ⋄ a[2]←7 ⋄ a[3]÷←0}0 ⋄ 3↑¨a old",
            "(0 7 3)(0 2 3)",
        ),
        case(names, "_←{0::0 ⋄ a[2 3]÷←1 0}0 ⋄ a", "old"),
        case(names, "a[a[2 3]]←a[3 2] ⋄ 3↑¨a old", "(0 3 2)(0 2 3)"),
        case(
            names,
            "(rows⍪1)(rows⍪2)rows",
            "r←50 40⍴⍳40 ⋄ (⍉1,⍨⍉r)(⍉2,⍨⍉r)r",
        ),
        case(
            names,
            "board[1;1]←1 ⋄ lazy←board∨1⌽board ⋄ board[2;2]←1 ⋄ +/,lazy",
            "2",
        ),
    ]);
}
