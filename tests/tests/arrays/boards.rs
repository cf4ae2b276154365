//! Lazy boards against matrices computed here, a cell at a time.

use fastrand::Rng;

use crate::{check, spaced};

/// `board` takes a seed, a height and a width, and makes what `Matrix::random` does.
/// `digest` prints what `Matrix::digest` gives.
const PRELUDE: &str = "
    : board  2 strand new-array { seed b }
      b size 0 do  seed 6364136223846793005 * 1+  dup to seed  63 rshift  b i item!  loop  b finish ;
    : digest  0 swap [: swap 31 * + ;] swap iter . ;
    -1 0 1 3 strand constant sides
    : step  { w }
      1 w 2 strand  3 4 2 strand
      sides  sides w enclose ['] rotate-last outer  ['] rotate-first outer
      ravel ['] plus reduce-last  equal  ['] logical-or ['] logical-and inner  first ;
    : table-of  2dup 1 plus look-up if  nip nip  else  gather  then ;
    : repeated  { xt v n }  0  n 0 do  drop v xt execute  loop ;
    : steps  0 ?do step loop ;
";

const WIDTHS: [usize; 16] = [
    1, 7, 8, 33, 63, 64, 65, 66, 127, 128, 129, 200, 511, 512, 513, 1030,
];

#[derive(Clone)]
struct Matrix {
    height: i64,
    width: i64,
    cells: Vec<i64>,
}

impl Matrix {
    fn random(mut seed: u64, height: usize, width: usize) -> (String, Matrix) {
        let code = format!("{seed} {height} {width} board");
        let cell = |_| {
            seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1);
            (seed >> 63) as i64
        };
        (
            code,
            Matrix {
                height: height as i64,
                width: width as i64,
                cells: (0..height * width).map(cell).collect(),
            },
        )
    }

    fn like(&self, cell: impl Fn(i64, i64) -> i64) -> Matrix {
        let cells = (0..self.height * self.width).map(|i| cell(i / self.width, i % self.width));
        Matrix {
            cells: cells.collect(),
            ..*self
        }
    }

    fn at(&self, y: i64, x: i64) -> i64 {
        self.cells[(y.rem_euclid(self.height) * self.width + x.rem_euclid(self.width)) as usize]
    }

    fn window(&self, y: i64, x: i64, [down, across]: [i64; 2], torus: bool) -> i64 {
        let places =
            (y - down..=y + down).flat_map(|y| (x - across..=x + across).map(move |x| (y, x)));
        let inside = |&(y, x): &(i64, i64)| {
            torus || (0..self.height).contains(&y) && (0..self.width).contains(&x)
        };
        places.filter(inside).map(|(y, x)| self.at(y, x)).sum()
    }

    fn life(&self) -> Matrix {
        self.like(|y, x| {
            let neighbours = self.window(y, x, [1, 1], true) - self.at(y, x);
            i64::from(neighbours == 3 || neighbours == 2 && self.at(y, x) == 1)
        })
    }

    fn digest(&self) -> String {
        self.cells
            .iter()
            .fold(0i64, |sum, cell| sum.wrapping_mul(31).wrapping_add(*cell))
            .to_string()
    }
}

type Function = (&'static str, fn(i64, i64) -> i64);

const FUNCTIONS: [Function; 13] = [
    ("plus", |a, b| a + b),
    ("plus", |a, b| a + b),
    ("minus", |a, b| a - b),
    ("times", |a, b| a * b),
    ("maximum", i64::max),
    ("minimum", i64::min),
    ("less", |a, b| (a < b).into()),
    ("equal", |a, b| (a == b).into()),
    ("unequal", |a, b| (a != b).into()),
    ("greater-or-equal", |a, b| (a >= b).into()),
    (
        "swap 0 greater logical-and",
        |a, b| if a > 0 { b } else { 0 },
    ),
    ("1 equal swap 1 less logical-nor logical-not", |a, b| {
        (b == 1 || a < 1).into()
    }),
    (
        "negative signum swap magnitude 3 swap residue plus",
        |a, b| a.abs() % 3 - b.signum(),
    ),
];

/// Forth for a new value made from earlier ones, and that value.
fn random_step(rng: &mut Rng, values: &[Matrix]) -> (String, Matrix) {
    let (i, j) = (
        values.len() - 1 - rng.usize(..values.len().min(3)),
        rng.usize(..values.len()),
    );
    let (a, b) = (&values[i], &values[j]);
    let by = if rng.bool() {
        rng.i64(-2..=2)
    } else {
        rng.i64(-700..700)
    };
    let ((name, f), n) = (FUNCTIONS[rng.usize(..FUNCTIONS.len())], rng.i64(-3..6));
    let reach = [rng.i64(0..3), rng.i64(0..3)];
    let table: Vec<i64> = (0..20).map(|_| rng.i64(0..=n.abs())).collect();
    match rng.u8(..13) {
        7 => (
            format!("{} 20 v{i} residue table-of", crate::vector(&table)),
            a.like(|y, x| table[a.at(y, x).rem_euclid(20) as usize]),
        ),
        0 | 1 => (
            format!("{by} v{i} rotate-last"),
            a.like(|y, x| a.at(y, x + by)),
        ),
        2 | 3 => (
            format!("{by} v{i} rotate-first"),
            a.like(|y, x| a.at(y + by, x)),
        ),
        4 => (format!("{n} v{i} {name}"), a.like(|y, x| f(n, a.at(y, x)))),
        5 => (format!("v{i} {n} {name}"), a.like(|y, x| f(a.at(y, x), n))),
        6 => (
            format!(
                "v{i} {} 2 strand window-sum",
                spaced(reach.map(|r| 2 * r + 1))
            ),
            a.like(|y, x| a.window(y, x, reach, false)),
        ),
        _ => (
            format!("v{i} v{j} {name}"),
            a.like(|y, x| f(a.at(y, x), b.at(y, x))),
        ),
    }
}

/// Each program computes its values `repeats` times before it prints them.
fn expressions(seed: u64, rounds: usize, repeats: usize) -> Vec<(String, String)> {
    let mut rng = Rng::with_seed(seed);
    let program = |round: usize| {
        let (height, width) = ([1, 2, 3, 19, 45][round % 5], WIDTHS[round % WIDTHS.len()]);
        let (start, board) = Matrix::random(rng.u64(..1 << 30), height, width);
        let (mut code, mut values) = (":noname { v0 } ".to_owned(), vec![board]);
        while values.len() < 14 {
            let (step, value) = random_step(&mut rng, &values);
            if value.cells.iter().all(|cell| cell.abs() < 1 << 20) {
                code += &format!("{step} {{ v{} }} ", values.len());
                values.push(value);
            }
        }
        code += &spaced(
            (0..values.len())
                .rev()
                .step_by(2)
                .map(|i| format!("v{i} force")),
        );
        code += &format!("7 strand ; {start} {repeats} repeated ' digest swap iter");
        (
            code,
            spaced(values.iter().rev().step_by(2).map(Matrix::digest)),
        )
    };
    (0..rounds).map(program).collect()
}

#[test]
fn any_expression_on_a_board_has_its_plain_value() {
    check(PRELUDE, &expressions(1, 320, 1));
}

/// Often enough for the circuits of the larger boards to become machine code.
#[test]
fn any_expression_keeps_its_value_when_it_runs_often() {
    check(PRELUDE, &expressions(3, 80, 200));
}

#[test]
fn wide_sums_are_compared_as_they_are() {
    let mut rng = Rng::with_seed(4);
    let case = |&(name, compare): &Function| {
        let (start, board) = Matrix::random(rng.u64(..1 << 30), 9, 70);
        let wide = |by: i64| {
            board.like(|y, x| 1000 * (board.at(y, x) + board.at(y, x + by)) + board.at(y + 1, x))
        };
        let code =
            |by| format!("b 1000 times  {by} b rotate-last 1000 times plus  1 b rotate-first plus");
        let (left, right) = (wide(1), wide(2));
        let against = |n: i64| left.like(|y, x| compare(left.at(y, x), n)).digest();
        let both = left.like(|y, x| compare(left.at(y, x), right.at(y, x)));
        let [a, b] = [1, 2].map(code);
        (
            format!(
                ":noname {{ b }} {a} {b} {name} digest  {a} 1001 {name} digest  {a} -5 {name} digest ; {start} swap execute"
            ),
            format!("{} {} {}", both.digest(), against(1001), against(-5)),
        )
    };
    check(PRELUDE, &Vec::from_iter(FUNCTIONS[6..10].iter().map(case)));
}

#[test]
fn lazy_boards_survive_a_collection_at_every_allocation() {
    check(
        &format!("{PRELUDE} true collect-always"),
        &expressions(2, 32, 1),
    );
}

#[test]
fn life_is_the_plain_life_at_every_width() {
    let sizes = WIDTHS
        .iter()
        .flat_map(|&width| [3, 70].map(|height| (height, width)));
    let case = |(height, width): (usize, usize)| {
        let (code, board) = Matrix::random(width as u64, height, width);
        let last = (0..4).fold(board, |board, _| board.life());
        let population: i64 = last.cells.iter().sum();
        (
            format!("{code} 4 steps dup population . digest"),
            format!("{population} {}", last.digest()),
        )
    };
    check(
        PRELUDE,
        &sizes
            .chain([(1100, 64), (19, 20000)])
            .map(case)
            .collect::<Vec<_>>(),
    );
}

#[test]
fn a_long_chain_is_computed_before_it_grows_too_large() {
    let prelude = format!("{PRELUDE} : chain  dup 100001 0 do  over unequal  loop  nip ;");
    check(&prelude, &[("1 9 70 board chain population .", "0")]);
}

#[test]
fn bit_rows_are_padded_with_zeros() {
    let cases = [
        (
            "2 70 new-board logical-not bit-rows .  dup @ .  cell+ @ .",
            "16 -1 63",
        ),
        (
            "2 3 new-board  dup bit-rows + 5 swap !  print",
            "[2 3 | 0 0 0 1 0 1 ]",
        ),
    ];
    check("", &cases);
}
