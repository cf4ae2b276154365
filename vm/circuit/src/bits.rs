//! Moving runs of bits in 64-bit words, lowest bit first. Bits beyond a slice read as 0.

/// A word with the lowest `count` bits set, for a count from 1 to 64.
#[inline(always)]
pub fn mask(count: usize) -> u64 {
    u64::MAX >> (64usize.wrapping_sub(count) % 64)
}

/// The 64 bits from position `from` on.
#[inline(always)]
pub fn read(words: &[u64], from: usize) -> u64 {
    let word = |index: usize| u128::from(words.get(index).copied().unwrap_or(0));
    ((word(from / 64) | word(from / 64 + 1) << 64) >> (from % 64)) as u64
}

/// Copies `count` bits. Those that would land beyond `target` are dropped.
#[inline(always)]
pub fn copy(source: &[u64], from: usize, target: &mut [u64], to: usize, count: usize) {
    let head = count.min(to.wrapping_neg() % 64);
    write(target, to, read(source, from), head);
    if head == count {
        return;
    }
    let (from, to, count) = (from + head, to + head, count - head);
    let source = source.get(from / 64..).unwrap_or_default();
    let target = target.get_mut(to / 64..).unwrap_or_default();
    let shift = from % 64;
    let whole = (count / 64)
        .min(source.len().saturating_sub(1))
        .min(target.len());
    if whole > 0 && shift == 0 {
        target[..whole].copy_from_slice(&source[..whole]);
    } else if whole > 0 {
        funnel(&mut target[..whole], source, shift);
    }
    let mut done = 64 * whole;
    while done < count {
        write(
            target,
            done,
            read(source, shift + done),
            (count - done).min(64),
        );
        done += 64;
    }
}

/// Writes the lowest `count` bits of `bits`, which end in the word where they start.
#[inline(always)]
pub fn write(words: &mut [u64], to: usize, bits: u64, count: usize) {
    if let Some(word) = words.get_mut(to / 64).filter(|_| count > 0) {
        let field = mask(count) << (to % 64);
        *word = *word & !field | bits << (to % 64) & field;
    }
}

/// Each target word is the 64 bits that start `shift` bits, from 1 to 63, into its source word.
#[inline(always)]
pub fn funnel(target: &mut [u64], source: &[u64], shift: usize) {
    let count = target.len().min(source.len() - 1);
    let (target, low, high) = (&mut target[..count], &source[..count], &source[1..=count]);
    for at in 0..count {
        target[at] = low[at] >> (shift % 64) | high[at] << ((64 - shift) % 64);
    }
}

/// Clears the bits after the first `count`, which end in the last word.
#[inline(always)]
pub fn trim(words: &mut [u64], count: usize) {
    if let Some(last) = words.last_mut() {
        *last &= mask(count % 64);
    }
}
