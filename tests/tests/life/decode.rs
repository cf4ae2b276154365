//! Decoders of RLE and macrocell files, so that the program's own readers have no part in a comparison.

use std::collections::BTreeMap;

/// The cells that are not dead, by `(x, y)`.
pub type States = BTreeMap<(i64, i64), i64>;

pub fn rle_states(text: &str) -> States {
    let is_runs = |line: &&str| !line.starts_with('#') && !line.starts_with("x =");
    let (mut states, mut x, mut y, mut count, mut prefix) = (States::new(), 0, 0, 0, 0);
    for tag in text.lines().filter(is_runs).flat_map(str::bytes) {
        let state = match tag {
            b'0'..=b'9' => {
                count = count * 10 + i64::from(tag - b'0');
                continue;
            }
            b'p'..=b'y' => {
                prefix = 24 * i64::from(tag - b'o');
                continue;
            }
            b'A'..=b'X' => std::mem::take(&mut prefix) + i64::from(tag - b'@'),
            _ => i64::from(tag == b'o'),
        };
        let n = std::mem::take(&mut count).max(1);
        if state > 0 {
            states.extend((x..x + n).map(|x| ((x, y), state)));
        }
        (x, y) = if tag == b'$' { (0, y + n) } else { (x + n, y) };
    }
    states
}

const PRIME: u128 = (1 << 61) - 1;
const BASES: [u128; 2] = [0x1234_5678_9ABC_DEF1, 0x0FED_CBA9_8765_4321];

fn power(base: u128, exponent: u128) -> u128 {
    let bits = (0..u128::BITS - exponent.leading_zeros()).rev();
    bits.fold(1, |n, bit| {
        n * n % PRIME * if exponent >> bit & 1 == 1 { base } else { 1 } % PRIME
    })
}

/// The sum of `state × a^x × b^y` over all cells, which does not depend on how they are grouped.
pub fn macrocell_digest(text: &str) -> u128 {
    let at = |x: u128, y: u128| power(BASES[0], x) * power(BASES[1], y) % PRIME;
    let corners =
        |level: u32| [(0, 0), (1, 0), (0, 1), (1, 1)].map(|(x, y)| at(x << level, y << level));
    let corners = Vec::from_iter((0..100).map(corners));
    let in_picture = Vec::from_iter((0..64).map(|n| at(n % 8, n / 8)));
    let (mut squares, mut level) = (vec![0], 1);
    for line in text.lines().filter(|line| !line.starts_with(['#', '['])) {
        let sum: u128 = if line.starts_with(['.', '*', '$']) {
            level = 3;
            let rows = line.split('$').enumerate();
            let cells =
                rows.flat_map(|(y, row)| row.match_indices('*').map(move |(x, _)| 8 * y + x));
            cells.map(|n| in_picture[n]).sum()
        } else {
            let mut numbers = line
                .split(' ')
                .map(|number| number.parse::<usize>().unwrap());
            level = numbers.next().unwrap();
            let quarters = numbers.map(|n| if level == 1 { n as u128 } else { squares[n] });
            quarters
                .zip(corners[level - 1])
                .map(|(a, b)| a * b % PRIME)
                .sum()
        };
        squares.push(sum % PRIME);
    }
    let to_middle = power(corners[level - 1][3], PRIME - 2);
    squares.last().unwrap() * to_middle % PRIME
}
