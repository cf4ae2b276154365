//! Each family of rules and each kind of edge, against a plain implementation.

use crate::{
    decode::{States, rle_states},
    life,
};
use fastrand::Rng;
use glider_tests::Run;
use std::collections::BTreeSet;

/// The cells of a pattern's first generation lie in a square of this side.
const SIDE: i64 = 10;

/// Says whether the cell at 0,0 is live next, given which cells round it are live.
type Decide<'a> = &'a dyn Fn(&dyn Fn(i64, i64) -> bool) -> bool;

fn soup(rng: &mut Rng, states: i64) -> States {
    let places = (0..SIDE * SIDE).map(|n| (n % SIDE, n / SIDE));
    let cells = places.map(|place| (place, [0, 0, 1, 1, rng.i64(0..states)][rng.usize(..5)]));
    cells.filter(|cell| cell.1 > 0).collect()
}

/// What Glider makes of some cells, which are placed as in the file that it writes.
fn run(rule: &str, start: &States, corner: (i64, i64), generations: i64) -> States {
    let mut text = format!(
        "#CXRLE Pos={},{}\nx = 0, y = 0, rule = {rule}\n",
        corner.0, corner.1
    );
    for n in 0..SIDE * SIDE {
        let state = *start.get(&(n % SIDE, n / SIDE)).unwrap_or(&0) as u8;
        text.extend((state > 24).then(|| char::from(b'o' + (state - 1) / 24)));
        text.push(if state == 0 {
            '.'
        } else {
            char::from(b'A' + (state - 1) % 24)
        });
        text.extend((n % SIDE == SIDE - 1).then_some('$'));
    }
    let result = life(&format!("- -g {generations} --format rle"))
        .run_with(text + "!")
        .success();
    let position = result
        .split(['=', ',', ' '])
        .skip(2)
        .map(|n| n.parse::<i64>().unwrap());
    let [left, top] = Vec::from_iter(position.take(2))[..] else {
        panic!("{result}");
    };
    let placed = |((x, y), state)| ((x + left - corner.0, y + top - corner.1), state);
    rle_states(&result).into_iter().map(placed).collect()
}

fn next_state(state: i64, is_live: bool, states: i64) -> i64 {
    match state {
        0 | 1 if is_live => 1,
        0 => 0,
        _ => (state + 1) % states,
    }
}

/// On the plane a background of live cells is shown inverted, as in Golly.
#[track_caller]
fn check(rng: &mut Rng, rule: &str, states: i64, range: i64, decide: Decide) {
    let (start, generations) = (soup(rng, states), rng.i64(1..4 + 16 / range));
    let stays_full = decide(&|_, _| false) && decide(&|_, _| true);
    let (mut cells, mut background) = (start.clone(), stays_full);
    for generation in 1..=generations {
        let (old, was) = (cells, background);
        background = decide(&|_, _| was);
        let span = -generation * range..SIDE + generation * range;
        let places = span.clone().flat_map(|y| span.clone().map(move |x| (x, y)));
        let next = |(x, y)| {
            let is_live = decide(&|dx, dy| (old.get(&(x + dx, y + dy)) == Some(&1)) != was);
            let state = *old.get(&(x, y)).unwrap_or(&0);
            ((x, y), next_state(state, is_live != background, states))
        };
        cells = places.map(next).filter(|cell| cell.1 > 0).collect();
    }
    assert!(
        run(rule, &start, (0, 0), generations) == cells,
        "{rule} -g {generations}"
    );
}

fn around(range: i64) -> impl Iterator<Item = (i64, i64)> + Clone {
    (-range..=range).flat_map(move |y| (-range..=range).map(move |x| (x, y)))
}

#[test]
fn counts_in_any_neighbourhood_with_any_number_of_states_or_b0() {
    let mut rng = Rng::with_seed(1);
    type IsNear = fn(i64, i64) -> bool;
    let neighbourhoods: [(&str, u32, IsNear); 3] = [
        ("", 8, |_, _| true),
        ("H", 6, |x, y| x * y >= 0),
        ("V", 4, |x, y| x * y == 0),
    ];
    for (suffix, most, is_near) in neighbourhoods {
        for (states, b0, full) in [
            (2, "", ""),
            (2, "0", ""),
            (2, "0", "full"),
            (3, "", ""),
            (6, "", ""),
            (256, "", ""),
        ] {
            let mut some = |from| {
                String::from_iter((from..most).filter(|_| rng.bool()).map(|n| n.to_string()))
            };
            let births = format!("{b0}{}", some(1));
            let survivals = some(0) + &full.replace("full", &most.to_string());
            let rule = format!("{survivals}/{births}/{states}{suffix}");
            check(&mut rng, &rule, states, 1, &|live| {
                let near = around(1).filter(|&(x, y)| (x, y) != (0, 0) && is_near(x, y));
                let count = near.filter(|&(x, y)| live(x, y)).count();
                (if live(0, 0) { &survivals } else { &births }).contains(&count.to_string())
            });
        }
    }
}

/// The live neighbours for each of Hensel's letters, clockwise from the north.
const LETTERS: &str = "1c:1 1e:0 2c:13 2e:02 2a:01 2i:04 2k:03 2n:15 3c:135 3e:024 3a:012 3i:701 3k:025
    3n:013 3j:016 3q:015 3r:014 3y:035 4c:1357 4e:0246 4a:0123 4i:0134 4k:0136 4n:0137 4j:0146 4q:0125
    4r:0124 4y:0135 4t:0147 4w:0156 4z:0145";
const CLOCKWISE: [(i64, i64); 8] = [
    (0, -1),
    (1, -1),
    (1, 0),
    (1, 1),
    (0, 1),
    (-1, 1),
    (-1, 0),
    (-1, -1),
];

/// Some letters, and the sets of neighbours that they stand for, a bit for each.
fn random_letters(rng: &mut Rng) -> (String, BTreeSet<u8>) {
    let (mut text, mut sets) = (String::new(), BTreeSet::new());
    for (name, neighbours) in LETTERS
        .split_whitespace()
        .flat_map(|each| each.split_once(':'))
    {
        let set: u8 = neighbours.bytes().map(|digit| 1 << (digit - b'0')).sum();
        for set in BTreeSet::from([set, if set.count_ones() < 4 { !set } else { set }]) {
            if rng.u8(..3) == 0 {
                text += &format!("{}{}", set.count_ones(), &name[1..]);
                let both = [set, set.reverse_bits().rotate_left(1)];
                sets.extend((0..4).flat_map(|turns| both.map(|set| set.rotate_left(2 * turns))));
            }
        }
    }
    (text, sets)
}

#[test]
fn isotropic_rules() {
    let mut rng = Rng::with_seed(2);
    for states in [2, 2, 2, 2, 2, 5] {
        let (births, survivals) = (random_letters(&mut rng), random_letters(&mut rng));
        let rule = format!("B{}/S{}/C{states}", births.0, survivals.0);
        check(&mut rng, &rule, states, 1, &|live| {
            let bits = CLOCKWISE
                .iter()
                .zip(0..)
                .map(|(&(x, y), n)| u8::from(live(x, y)) << n);
            (if live(0, 0) { &survivals.1 } else { &births.1 }).contains(&bits.sum())
        });
    }
}

#[test]
fn map_and_elementary_rules() {
    const BASE64: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    let mut rng = Rng::with_seed(3);
    for length in [86, 86, 86, 6, 6] {
        let digits = Vec::from_iter((0..length).map(|_| rng.usize(..64)));
        let rule = String::from_iter(digits.iter().map(|&digit| char::from(BASE64[digit])));
        check(&mut rng, &format!("MAP{rule}=="), 2, 1, &|live| {
            let cells = around(1).filter(|(x, y)| length == 86 || x * y == 0);
            let n = cells.fold(0, |n, (x, y)| 2 * n + usize::from(live(x, y)));
            digits[n / 6] >> (5 - n % 6) & 1 == 1
        });
    }
    check(&mut rng, "W30", 2, 1, &|live| {
        live(0, 0) || live(-1, -1) != (live(0, -1) || live(1, -1))
    });
}

#[test]
fn larger_than_life() {
    let mut rng = Rng::with_seed(4);
    for (range, states) in [(1, 2), (2, 4), (5, 2), (17, 3)] {
        for shape in ['M', 'N', 'C'] {
            let middle = rng.bool();
            let near = around(range).filter(|&(x, y)| match shape {
                _ if (x, y) == (0, 0) => middle,
                'N' => x.abs() + y.abs() <= range,
                'C' => 4 * (x * x + y * y) < (2 * range + 1).pow(2),
                _ => true,
            });
            let most = near.clone().count().min(60) / 2;
            let [s, b] = [(); 2].map(|()| rng.usize(1..most));
            let rule = format!(
                "R{range},C{states},M{},S{s}..{},B{b}..{most},N{shape}",
                u8::from(middle),
                most + 1
            );
            check(&mut rng, &rule, states, range, &|live| {
                let count = near.clone().filter(|&(x, y)| live(x, y)).count();
                if live(0, 0) { s..=most + 1 } else { b..=most }.contains(&count)
            });
        }
    }
}

#[test]
fn every_kind_of_edge() {
    type Join = fn(i64, i64) -> (i64, i64);
    const LAST: i64 = SIDE - 1;
    fn out(n: i64) -> bool {
        !(0..SIDE).contains(&n)
    }
    fn round(x: i64, y: i64) -> (i64, i64) {
        (x.rem_euclid(SIDE), y.rem_euclid(SIDE))
    }
    let grids: [(&str, Join); 10] = [
        ("P10,10", |x, y| (x, y)),
        ("T10,10", round),
        ("T10+3,10", |x, y| round(x + 3 * y.div_euclid(SIDE), y)),
        ("T10,10-1", |x, y| round(x, y - x.div_euclid(SIDE))),
        ("K10*,10", |x, y| {
            round(if out(y) { LAST - x } else { x }, y)
        }),
        ("K10,10*+1", |x, y| {
            round(x, if out(x) { LAST - 1 - y } else { y })
        }),
        ("C10,10", |x, y| {
            round(
                if out(y) { LAST - x } else { x },
                if out(x) { LAST - y } else { y },
            )
        }),
        ("S10", |x, y| {
            let (x, y) = if out(x) == out(y) { (x, y) } else { (y, x) };
            (x.clamp(0, LAST), y.clamp(0, LAST))
        }),
        ("T0,10", |x, y| (x, y.rem_euclid(SIDE))),
        ("P0,10", |x, y| (x, y)),
    ];
    let mut rng = Rng::with_seed(5);
    for ((grid, join), states) in grids.into_iter().flat_map(|grid| [(grid, 2), (grid, 4)]) {
        let (start, generations) = (soup(&mut rng, states), 9);
        let (columns, left) = if grid[1..].starts_with('0') {
            (-9..SIDE + 9, 0)
        } else {
            (0..SIDE, -5)
        };
        let step = |cells: States, _| {
            let next = |(x, y)| {
                let total = around(1)
                    .filter(|(dx, dy)| cells.get(&join(x + dx, y + dy)) == Some(&1))
                    .count();
                let state = *cells.get(&(x, y)).unwrap_or(&0);
                (
                    (x, y),
                    next_state(
                        state,
                        [3, 4].contains(&(total - usize::from(state == 1))),
                        states,
                    ),
                )
            };
            let places = (0..SIDE).flat_map(|y| columns.clone().map(move |x| (x, y)));
            places.map(next).filter(|cell| cell.1 > 0).collect()
        };
        let expected = (0..generations).fold(start.clone(), step);
        assert!(
            run(
                &format!("34/34/{states}:{grid}"),
                &start,
                (left, -5),
                generations
            ) == expected,
            "{grid}"
        );
    }
}
