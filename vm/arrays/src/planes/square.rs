//! A square of four tiles, whose middle a kept circuit takes into the future.
//!
//! Most squares are mostly empty. So the square is looked at every few generations, and only those
//! rows are run that are near live cells which can still reach the middle.

use std::ops::Range;

use super::kept::{Kept, MAX_REACH, PITCH};

pub const SIDE: usize = 64;
const TILE_SIDE: usize = SIDE / 2;
/// A look costs about as much as a generation of a small circuit. So the cells by which a pattern
/// may spread between two looks are this many, divided by the circuit's passes.
const PASSES_PER_LOOK: usize = 256;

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
    pub fn run(&mut self, circuit: &mut Kept, mut generations: usize) {
        let at_once = (PASSES_PER_LOOK / circuit.passes()).next_power_of_two() / circuit.reach;
        while generations > 0 {
            let now = generations.min(at_once.max(1));
            let (rim, spread) = (MAX_REACH - generations * circuit.reach, now * circuit.reach);
            let Some(live) = self.live_rows(rim) else {
                return self.0.fill([0; SIDE]);
            };
            let top = live.start.saturating_sub(spread).max(rim + spread);
            let bottom = (live.end + spread).min(SIDE - rim - spread);
            let rows = bottom - top + 2 * spread;
            for (plane, words) in self.0.iter().enumerate() {
                circuit.strip()[plane * PITCH..][..rows]
                    .copy_from_slice(&words[top - spread..][..rows]);
            }
            let result = circuit.run(rows, now);
            for (plane, words) in self.0.iter_mut().enumerate() {
                words[top..bottom].copy_from_slice(&result[plane * PITCH..][..bottom - top]);
            }
            generations -= now;
        }
    }

    /// From the first to the last row with a live cell, leaving out a rim of this width.
    #[inline(always)]
    fn live_rows(&self, rim: usize) -> Option<Range<usize>> {
        let inside = u64::MAX << rim & u64::MAX >> rim;
        let mut live = 0;
        for rows in &self.0 {
            for (y, row) in rows.iter().enumerate() {
                live |= u64::from(row & inside != 0) << y;
            }
        }
        live &= inside;
        (live != 0).then(|| live.trailing_zeros() as usize..SIDE - live.leading_zeros() as usize)
    }
}
