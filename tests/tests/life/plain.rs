//! A plain cell-by-cell Life, for the other tests to compare with.

use crate::{Cells, life106_cells, output};
use fastrand::Rng;
use std::{collections::BTreeMap, fmt};

/// The digits after B and after S.
pub struct Rule(pub String, pub String);

impl Rule {
    pub fn conway() -> Self {
        Self("3".into(), "23".into())
    }

    pub fn random(rng: &mut Rng) -> Self {
        let mut some = |digits: &str| digits.chars().filter(|_| rng.u8(..3) == 0).collect();
        Self(some("12345678"), some("012345678"))
    }

    pub fn step(&self, cells: &Cells, torus: Option<(i64, i64)>) -> Cells {
        let wrap =
            |x: i64, y: i64| torus.map_or((x, y), |(w, h)| (x.rem_euclid(w), y.rem_euclid(h)));
        let mut neighbours: BTreeMap<_, u8> = cells.iter().map(|&cell| (cell, 0)).collect();
        for (x, y) in cells {
            for n in (0..9).filter(|&n| n != 4) {
                *neighbours
                    .entry(wrap(x + n % 3 - 1, y + n / 3 - 1))
                    .or_default() += 1;
            }
        }
        neighbours.retain(|cell, count| {
            let wanted = if cells.contains(cell) {
                &self.1
            } else {
                &self.0
            };
            wanted.contains(char::from(b'0' + *count))
        });
        neighbours.into_keys().collect()
    }

    #[track_caller]
    pub fn check(&self, seed: u32, torus: Option<(i64, i64)>, generations: usize) {
        let size = torus
            .map(|(w, h)| format!("--size {w}x{h}"))
            .unwrap_or_default();
        let soup = format!("--soup {seed} {size} --rule {self} --format life106");
        let start = life106_cells(&output(&soup));
        let expected = (0..generations).fold(start, |cells, _| self.step(&cells, torus));
        let reached = life106_cells(&output(&format!("{soup} -g {generations}")));
        assert!(reached == expected, "{soup} -g {generations}");
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "B{}/S{}", self.0, self.1)
    }
}
