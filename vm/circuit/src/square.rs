//! A square of four tiles, whose middle a kept circuit takes into the future.
//!
//! Most squares are mostly empty, or hold ash that repeats. So a square is run a few generations at
//! a time. Where the last such round changed nothing, the next will not either, and those rows are
//! left out.

use crate::kept::{Kept, MAX_REACH, PITCH};

pub const SIDE: usize = 64;
const TILE_SIDE: usize = SIDE / 2;
/// Starting a round costs about as much as a generation of a small circuit. So the cells by which a
/// pattern may spread in a round are this many, divided by the circuit's passes.
const PASSES_PER_ROUND: usize = 96;

/// One plane of a tile, row by row.
pub type Tile = [[u8; 4]; TILE_SIDE];

/// A word for each row of each plane.
#[derive(Default)]
pub struct Square(Vec<[u64; SIDE]>);

impl Square {
    /// Each tile has the same number of planes.
    #[inline(always)]
    pub fn assemble(&mut self, [nw, ne, sw, se]: [&[Tile]; 4]) {
        let cells = |row: [u8; 4]| u64::from(u32::from_le_bytes(row));
        self.0.resize(nw.len(), [0; SIDE]);
        for (plane, rows) in self.0.iter_mut().enumerate() {
            let (nw, ne, sw, se) = (nw[plane], ne[plane], sw[plane], se[plane]);
            for y in 0..TILE_SIDE {
                rows[y] = cells(nw[y]) | cells(ne[y]) << TILE_SIDE;
                rows[y + TILE_SIDE] = cells(sw[y]) | cells(se[y]) << TILE_SIDE;
            }
        }
    }

    #[inline(always)]
    pub fn middle(&self, tiles: &mut [Tile]) {
        for (tile, rows) in tiles.iter_mut().zip(&self.0) {
            *tile =
                std::array::from_fn(|y| ((rows[MAX_REACH + y] >> MAX_REACH) as u32).to_le_bytes());
        }
    }

    /// The circuit leaves empty space empty, and spreads by at most `MAX_REACH` in these generations.
    #[inline(always)]
    pub fn run(&mut self, circuit: &mut Kept, generations: usize) {
        let spread = (PASSES_PER_ROUND / circuit.passes).next_power_of_two();
        let round = (spread.max(2) / circuit.reach).max(1);
        let (mut left, mut last_round, mut restless) = (generations, 0, 0);
        while left > 0 {
            let (now, rim) = (left.min(round), MAX_REACH - left * circuit.reach);
            if now != last_round {
                restless = self
                    .0
                    .iter()
                    .fold(0, |all, rows| all | live_rows(rows, inside(rim)));
            }
            restless = self.run_round(circuit, restless & inside(rim), rim, now);
            (left, last_round) = (left - now, now);
        }
    }

    /// Runs the rows that are near the `restless`, and gives those that have changed: a bit for each.
    /// What is within `rim` of the edge can no longer reach the middle.
    #[inline(always)]
    fn run_round(
        &mut self,
        circuit: &mut Kept,
        restless: u64,
        rim: usize,
        generations: usize,
    ) -> u64 {
        if restless == 0 {
            return 0;
        }
        let spread = generations * circuit.reach;
        let (above, below) = (
            restless.trailing_zeros() as usize,
            restless.leading_zeros() as usize,
        );
        let top = above.saturating_sub(spread).max(rim + spread);
        let bottom = SIDE - below.saturating_sub(spread).max(rim + spread);
        let rows = bottom - top + 2 * spread;
        for (plane, words) in self.0.iter().enumerate() {
            circuit.strip()[plane * PITCH..][..rows]
                .copy_from_slice(&words[top - spread..][..rows]);
        }
        let (result, mut changed) = (circuit.run(rows, generations), 0);
        for (plane, words) in self.0.iter_mut().enumerate() {
            for (y, (old, &new)) in words[top..bottom]
                .iter_mut()
                .zip(&result[plane * PITCH..])
                .enumerate()
            {
                changed |= u64::from((*old ^ new) & inside(rim + spread) != 0) << y;
                *old = new;
            }
        }
        changed << top
    }
}

/// A bit for each row or column that is not within `rim` of the edge.
#[inline(always)]
fn inside(rim: usize) -> u64 {
    u64::MAX << rim & u64::MAX >> rim
}

/// A bit for each row that has a live cell in these columns.
#[inline(always)]
fn live_rows(rows: &[u64; SIDE], columns: u64) -> u64 {
    let mut live = 0;
    for (y, row) in rows.iter().enumerate() {
        live |= u64::from(row & columns != 0) << y;
    }
    live
}
