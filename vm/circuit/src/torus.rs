//! A torus cut into strips, on which a kept circuit runs for many generations.
//!
//! A strip has a share of the columns, and a halo of its neighbours' at each side. In one round it
//! is taken a piece at a time, which runs in the first-level cache until the halo is used up.
//!
//! All this happens in the board's own memory. A band of rows holds its pieces of as many strips as a
//! row has words, and the few strips beyond those lie in spare memory.

use crate::bits;
use crate::kept::{Kept, MAX_REACH, MAX_ROWS, PITCH};
use crate::plane::Extent;

/// A wider halo lasts longer, and leaves less of the strip for use.
const HALO: usize = 4;
const BAND_ROWS: usize = MAX_ROWS - 2 * MAX_REACH;
/// A round overwrites the strips in order. It reads from copies of three neighbours and of the first.
const COPIES: usize = 4;

pub struct Strips {
    extent: Extent,
    planes: usize,
    count: usize,
    halo: usize,
    /// The most generations of one round.
    pub round: usize,
}

/// The words that [`Strips`] work in.
pub struct Room<'a> {
    board: &'a mut [u64],
    /// The strips for which the board has no room, plane by plane.
    overflow: &'a mut [u64],
    /// The copies of strips, or one of a band.
    copies: &'a mut [u64],
}

/// Some rows of a plane.
#[derive(Clone, Copy)]
struct Band {
    plane: usize,
    top: usize,
    rows: usize,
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

    /// The words of so many strips.
    fn words_of(&self, strips: usize) -> usize {
        (self.planes * strips).saturating_mul(self.extent.height)
    }

    pub fn words(&self) -> usize {
        self.words_of(self.count)
    }

    fn overflow(&self) -> usize {
        self.count - self.extent.stride()
    }

    /// The words that are needed beside the board's.
    pub fn spare_words(&self) -> usize {
        let band = BAND_ROWS.min(self.extent.height) * self.extent.stride();
        let copies = self.words_of(COPIES).max(band);
        self.words_of(self.overflow()).saturating_add(copies)
    }

    pub fn room<'a>(&self, board: &'a mut [u64], spare: &'a mut [u64]) -> Room<'a> {
        let (overflow, copies) = spare.split_at_mut(self.words_of(self.overflow()));
        Room {
            board,
            overflow,
            copies,
        }
    }

    /// The first column of a strip's share, and how many it has.
    fn share(&self, strip: usize) -> (usize, usize) {
        let start = |strip| strip * self.extent.width / self.count;
        (start(strip), start(strip + 1) - start(strip))
    }

    #[inline(always)]
    fn bands(&self, plane: usize) -> impl Iterator<Item = Band> {
        let height = self.extent.height;
        (0..height.div_ceil(BAND_ROWS)).map(move |n| {
            let top = n * BAND_ROWS;
            let rows = BAND_ROWS.min(height - top);
            Band { plane, top, rows }
        })
    }

    #[inline(always)]
    fn band<'a>(&self, board: &'a mut [u64], band: Band) -> &'a mut [u64] {
        let (height, stride) = (self.extent.height, self.extent.stride());
        &mut board[(band.plane * height + band.top) * stride..][..band.rows * stride]
    }

    /// A band's piece of a strip, with a word for each row, and beside it the room for copies.
    #[inline(always)]
    fn piece<'a>(
        &self,
        room: &'a mut Room,
        band: Band,
        strip: usize,
    ) -> (&'a mut [u64], &'a mut [u64]) {
        let words = match strip.checked_sub(self.extent.stride()) {
            None => &mut self.band(room.board, band)[strip * band.rows..],
            Some(beyond) => &mut room.overflow[self.start(beyond, band.plane) + band.top..],
        };
        (&mut words[..band.rows], room.copies)
    }

    /// Where a plane of a strip starts, among whole strips.
    fn start(&self, strip: usize, plane: usize) -> usize {
        (strip * self.planes + plane) * self.extent.height
    }

    /// From the rows of a board to strips.
    #[inline(always)]
    pub fn cut(&self, room: &mut Room) {
        let stride = self.extent.stride();
        for band in (0..self.planes).flat_map(|plane| self.bands(plane)) {
            room.copies[..band.rows * stride].copy_from_slice(self.band(room.board, band));
            for strip in 0..self.count {
                let ((piece, rows), (x, _)) = (self.piece(room, band, strip), self.share(strip));
                for (word, row) in piece.iter_mut().zip(rows.chunks(stride)) {
                    *word = bits::read(row, x) << self.halo;
                }
            }
        }
    }

    /// And back.
    #[inline(always)]
    pub fn join(&self, room: &mut Room) {
        let stride = self.extent.stride();
        for band in (0..self.planes).flat_map(|plane| self.bands(plane)) {
            room.copies[..band.rows * stride].fill(0);
            for strip in 0..self.count {
                let ((piece, rows), (x, width)) =
                    (self.piece(room, band, strip), self.share(strip));
                for (word, row) in piece.iter().zip(rows.chunks_mut(stride)) {
                    let cells = u128::from(word >> self.halo & bits::mask(width)) << (x % 64);
                    row[x / 64] |= cells as u64;
                    row[(x + width - 1) / 64] |= (cells >> 64) as u64;
                }
            }
            (self.band(room.board, band)).copy_from_slice(&room.copies[..band.rows * stride]);
        }
    }

    /// Runs at most a round of generations.
    #[inline(always)]
    pub fn run(&self, circuit: &mut Kept, generations: usize, room: &mut Room) {
        let (height, margin) = (self.extent.height, generations * circuit.reach);
        let first = COPIES - 1;
        let (mut before, mut own, mut vacant) = (0, first, 1);
        self.copy(room, self.count - 1, before);
        self.copy(room, 0, first);
        for strip in 0..self.count {
            let after = if strip + 1 == self.count {
                first
            } else {
                vacant
            };
            if after != first {
                self.copy(room, strip + 1, after);
            }
            let shares = [strip + self.count - 1, strip].map(|each| self.share(each).1);
            for band in self.bands(0) {
                let (y, rows) = (
                    (band.top + margin * (height - 1)) % height,
                    band.rows + 2 * margin,
                );
                for plane in 0..self.planes {
                    let strips = [before, own, after]
                        .map(|copy| &room.copies[self.start(copy, plane)..][..height]);
                    self.gather(
                        strips,
                        shares,
                        y,
                        &mut circuit.strip()[plane * PITCH..][..rows],
                    );
                }
                let result = circuit.run(rows, generations);
                for plane in 0..self.planes {
                    let (piece, _) = self.piece(room, Band { plane, ..band }, strip);
                    piece.copy_from_slice(&result[plane * PITCH..][..band.rows]);
                }
            }
            (before, own, vacant) = (own, after, (vacant + 1) % first);
        }
    }

    #[inline(always)]
    fn copy(&self, room: &mut Room, strip: usize, copy: usize) {
        for plane in 0..self.planes {
            for band in self.bands(plane) {
                let (piece, copies) = self.piece(room, band, strip);
                copies[self.start(copy, plane) + band.top..][..band.rows].copy_from_slice(piece);
            }
        }
    }

    /// Fills a piece with the rows of the middle strip from `y` on and round again, with fresh halos.
    #[inline(always)]
    fn gather(
        &self,
        strips: [&[u64]; 3],
        [width_before, width]: [usize; 2],
        mut y: usize,
        mut piece: &mut [u64],
    ) {
        let halo = self.halo;
        while !piece.is_empty() {
            let count = piece.len().min(self.extent.height - y);
            let rows = |n: usize| &strips[n][y..][..count];
            let (left, own, right) = (rows(0), rows(1), rows(2));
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
