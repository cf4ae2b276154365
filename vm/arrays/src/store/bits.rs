//! Runs of bits in 64-bit words, lowest bit first. Bits beyond a slice read as 0.

use glider_circuit::bits::write;
pub use glider_circuit::bits::{copy, mask, read, trim};

use super::kind::Number;

const BYTE_ONES: u64 = 0x0101_0101_0101_0101;
/// Each byte has the bit of its own number.
const DIAGONAL: u64 = 0x8040_2010_0804_0201;

#[inline(always)]
pub fn set(words: &mut [u64], index: usize, bit: bool) {
    let word = &mut words[index / 64];
    *word = *word & !(1 << (index % 64)) | u64::from(bit) << (index % 64);
}

/// Sets the ones among the lowest `count` bits of `bits`, from 1 to 64, at position `to`.
#[inline(always)]
pub fn merge(words: &mut [u64], to: usize, bits: u64, count: usize) {
    let moved = u128::from(bits & mask(count)) << (to % 64);
    words[to / 64] |= moved as u64;
    if let Some(next) = words
        .get_mut(to / 64 + 1)
        .filter(|_| !to.is_multiple_of(64))
    {
        *next |= (moved >> 64) as u64;
    }
}

#[inline(always)]
pub fn bit(word: u64, index: usize) -> i64 {
    (word >> index & 1) as i64
}

/// Sets or clears `count` bits.
#[inline(always)]
pub fn fill(words: &mut [u64], to: usize, count: usize, bit: bool) {
    let (word, head) = (
        u64::from(bit).wrapping_neg(),
        count.min(to.wrapping_neg() % 64),
    );
    write(words, to, word, head);
    let (to, count) = (to + head, count - head);
    if let Some(whole) = words.get_mut(to / 64..to / 64 + count / 64) {
        whole.fill(word);
    }
    write(words, to + count / 64 * 64, word, count % 64);
}

/// How many of `count` bits come before the first that is `bit`.
#[inline(always)]
pub fn position(words: &[u64], from: usize, count: usize, bit: bool) -> usize {
    let flip = u64::from(!bit).wrapping_neg();
    let found = (0..count).step_by(64).find_map(|done| {
        let word = read(words, from + done) ^ flip;
        (word != 0).then(|| done + word.trailing_zeros() as usize)
    });
    found.map_or(count, |position| position.min(count))
}

/// Where the ones of a word are, lowest first.
#[inline(always)]
pub fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    (0..word.count_ones()).map(move |_| {
        let index = word.trailing_zeros() as usize;
        word &= word.wrapping_sub(1);
        index
    })
}

/// The number of ones among `count` bits.
#[inline(always)]
pub fn count(words: &[u64], from: usize, count: usize) -> i64 {
    let ones = |word: u64| i64::from(word.count_ones());
    let head = count.min(from.wrapping_neg() % 64);
    let part = |from: usize, count: usize| ones(read(words, from) & !(u64::MAX << count));
    let (next, rest) = (from + head, count - head);
    let whole = words
        .get(next / 64..next / 64 + rest / 64)
        .unwrap_or_default();
    let middle: i64 = whole.iter().map(|&word| ones(word)).sum();
    part(from, head) + middle + part(next + rest / 64 * 64, rest % 64)
}

/// Up to 64 flags as a word.
#[inline(always)]
pub fn pack(flags: impl Iterator<Item = bool>) -> u64 {
    (flags.enumerate()).fold(0, |word, (index, flag)| {
        word | u64::from(flag) << (index % 64)
    })
}

/// Bytes that are 0 or 1 as words. The last is padded with zeros.
#[inline(always)]
pub fn pack_bytes(flags: &[u8], words: &mut [u64]) {
    let gather =
        |eight: &[u8; 8]| u64::from_le_bytes(*eight).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    let (groups, rest) = flags.as_chunks::<64>();
    for (word, group) in words.iter_mut().zip(groups) {
        let eights = group.as_chunks().0.iter().enumerate();
        *word = eights.fold(0, |word, (index, eight)| {
            word | gather(eight) << (8 * index)
        });
    }
    if let Some(word) = words.get_mut(groups.len()).filter(|_| !rest.is_empty()) {
        *word = pack(rest.iter().map(|&flag| flag != 0));
    }
}

/// The bits from position `from` on as numbers.
#[inline(always)]
pub fn unpack<T: Number>(words: &[u64], from: usize, target: &mut [T]) {
    const SPREAD: [[u8; 8]; 256] = {
        let (mut table, mut byte) = ([[0; 8]; 256], 0);
        while byte < 256 {
            let spread = ((byte as u64 * BYTE_ONES) & DIAGONAL) + 0x7F * BYTE_ONES;
            table[byte] = (spread >> 7 & BYTE_ONES).to_le_bytes();
            byte += 1;
        }
        table
    };
    for (index, group) in target.chunks_mut(64).enumerate() {
        let bytes = read(words, from + 64 * index).to_le_bytes();
        let flags = bytes.map(|byte| SPREAD[usize::from(byte)]);
        let pairs = group.iter_mut().zip(flags.as_flattened());
        pairs.for_each(|(slot, &flag)| *slot = T::of(flag.into()));
    }
}

/// Turns a square of 64 by 64 bits about its diagonal, by swapping ever smaller quarters.
#[inline(always)]
pub fn transpose(square: &mut [u64; 64]) {
    let mut low = u64::from(u32::MAX);
    for half in [32, 16, 8, 4, 2, 1] {
        for band in square.chunks_exact_mut(2 * half) {
            let (upper, lower) = band.split_at_mut(half);
            for (upper, lower) in upper.iter_mut().zip(lower) {
                let swapped = (*upper >> half ^ *lower) & low;
                (*upper, *lower) = (*upper ^ swapped << half, *lower ^ swapped);
            }
        }
        low ^= low << (half / 2);
    }
}

/// A function of two words, from its results for the bits 0 0, 0 1, 1 0 and 1 1.
#[inline(always)]
pub fn gate(table: [bool; 4]) -> impl Fn(u64, u64) -> u64 + Copy {
    let [neither, right, left, both] = table.map(|truth| u64::from(truth).wrapping_neg());
    #[inline(always)]
    move |x, y| x & (y & both | !y & left) | !x & (y & right | !y & neither)
}
