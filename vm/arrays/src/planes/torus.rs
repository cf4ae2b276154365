//! A torus cut into strips, on which a kept circuit runs for many generations.
//!
//! A strip has a share of the columns, and a halo of its neighbours' at each side. In one round it
//! is taken a piece at a time, which runs in the first-level cache until the halo is used up.

use super::kept::{Kept, MAX_REACH, MAX_ROWS, PITCH};
use super::node::Extent;
use crate::store::bits;

/// A wider halo lasts longer, and leaves less of the strip for use.
const HALO: usize = 4;
const PIECE_ROWS: usize = MAX_ROWS - 2 * MAX_REACH;
/// Rows are cut and joined so many at a time, to use each cache line of a strip at once.
const BAND_ROWS: usize = 16;

/// How the strips lie in memory: plane by plane, strip by strip, a word for each row.
pub struct Strips {
    extent: Extent,
    planes: usize,
    count: usize,
    halo: usize,
    /// The most generations of one round.
    pub round: usize,
}

impl Strips {
    /// Fails if the torus is narrower than a halo.
    pub fn new(extent: Extent, circuit: &Kept) -> Option<Strips> {
        let halo = HALO.next_multiple_of(circuit.reach);
        let count = extent.width.div_ceil(64 - 2 * halo);
        (extent.width.checked_div(count)? >= halo).then_some(Strips {
            extent,
            planes: circuit.planes(),
            count,
            halo,
            round: halo / circuit.reach,
        })
    }

    pub fn words(&self) -> usize {
        (self.planes * self.count).saturating_mul(self.extent.height)
    }

    /// The first column of a strip's share, and how many it has.
    fn share(&self, strip: usize) -> (usize, usize) {
        let start = |strip| strip * self.extent.width / self.count;
        (start(strip), start(strip + 1) - start(strip))
    }

    fn start(&self, plane: usize, strip: usize) -> usize {
        (plane * self.count + strip) * self.extent.height
    }

    /// Visits each word of each strip: its place, that of its row in the planes, and its share.
    #[inline(always)]
    fn each_word(&self, mut visit: impl FnMut(usize, usize, (usize, usize))) {
        let (height, stride) = (self.extent.height, self.extent.stride());
        for plane in 0..self.planes {
            for top in (0..height).step_by(BAND_ROWS) {
                for strip in 0..self.count {
                    let (start, share) = (self.start(plane, strip), self.share(strip));
                    for y in top..height.min(top + BAND_ROWS) {
                        visit(start + y, (plane * height + y) * stride, share);
                    }
                }
            }
        }
    }

    #[inline(always)]
    pub fn cut(&self, planes: &[u64], strips: &mut [u64]) {
        self.each_word(|word, row, (x, _)| {
            strips[word] = bits::read(&planes[row..], x) << self.halo;
        });
    }

    #[inline(always)]
    pub fn join(&self, strips: &[u64], planes: &mut [u64]) {
        planes.fill(0);
        self.each_word(|word, row, (x, width)| {
            let cells = u128::from(strips[word] >> self.halo & bits::mask(width)) << (x % 64);
            planes[row + x / 64] |= cells as u64;
            planes[row + (x + width - 1) / 64] |= (cells >> 64) as u64;
        });
    }

    /// Runs at most a round of generations.
    #[inline(always)]
    pub fn run(&self, circuit: &mut Kept, generations: usize, from: &[u64], to: &mut [u64]) {
        let (height, margin) = (self.extent.height, generations * circuit.reach);
        for strip in 0..self.count {
            for top in (0..height).step_by(PIECE_ROWS) {
                let rows = PIECE_ROWS.min(height - top);
                let first = (top + margin * (height - 1)) % height;
                for plane in 0..self.planes {
                    let piece = &mut circuit.strip()[plane * PITCH..][..rows + 2 * margin];
                    self.gather(from, plane, strip, first, piece);
                }
                let result = circuit.run(rows + 2 * margin, generations);
                for plane in 0..self.planes {
                    to[self.start(plane, strip) + top..][..rows]
                        .copy_from_slice(&result[plane * PITCH..][..rows]);
                }
            }
        }
    }

    /// Fills a piece with the rows of a strip from `y` on and round again, with fresh halos.
    #[inline(always)]
    fn gather(
        &self,
        from: &[u64],
        plane: usize,
        strip: usize,
        mut y: usize,
        mut piece: &mut [u64],
    ) {
        let [before, after] = [self.count - 1, 1].map(|by| (strip + by) % self.count);
        let (halo, width, width_before) = (self.halo, self.share(strip).1, self.share(before).1);
        while !piece.is_empty() {
            let count = piece.len().min(self.extent.height - y);
            let rows = |strip| &from[self.start(plane, strip) + y..][..count];
            let (left, own, right) = (rows(before), rows(strip), rows(after));
            let (now, later) = piece.split_at_mut(count);
            for at in 0..count {
                now[at] = left[at] >> (width_before % 64) & bits::mask(halo)
                    | own[at] & bits::mask(width) << (halo % 64)
                    | right[at] >> (halo % 64) << ((halo + width) % 64);
            }
            (piece, y) = (later, 0);
        }
    }
}
