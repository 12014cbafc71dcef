//! States packed into words, and the lines on which they lie.
//!
//! Raising a variable by 1 moves every state by the same vector, so the states fall into lines, and each has a
//! position on its line. A line is named by the key that it would have at position 0.

/// Where a key holds one residual, which lies in `low..=high`.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct BitField {
    pub low: i64,
    pub high: i64,
    pub word: usize,
    pub shift: u32,
    pub mask: u64,
}

impl BitField {
    /// A field that has no place yet. It needs none if it has one value.
    pub fn new(low: i64, high: i64) -> Self {
        Self { low, high, ..Self::default() }
    }

    pub fn range(&self) -> u64 {
        self.high.abs_diff(self.low)
    }

    #[inline(always)]
    fn offset(&self, key: &[u64]) -> u64 {
        (key[if key.len() == 1 { 0 } else { self.word }] >> self.shift) & self.mask
    }

    #[inline(always)]
    pub fn read(&self, key: &[u64]) -> i64 {
        // The sum is at most `high`.
        self.low.wrapping_add_unsigned(self.offset(key))
    }
}

/// Gives fields their places, with a spare bit for those that will move, and tells the number of words.
pub(super) fn pack(fields: &mut [BitField], moves: impl Fn(usize) -> bool) -> usize {
    let (mut word, mut used) = (0, 0);
    for (i, field) in fields.iter_mut().enumerate().filter(|(_, field)| field.range() > 0) {
        let bits = field.range().ilog2() + 1 + u32::from(moves(i));
        if used + bits > u64::BITS {
            (word, used) = (word + 1, 0);
        }
        (field.word, field.shift, field.mask) = (word, used, (1 << bits) - 1);
        used += bits;
    }
    word + 1
}

/// How the keys of one table fall into lines.
#[derive(Clone, Debug)]
pub(super) struct KeyLines {
    /// For each word, the bits that tell lines apart, and what one step along a line adds modulo 2^64.
    words: Vec<(u64, u64)>,
    /// The position is `direction` times the pivot's offset over `divisor`, cut to the bits of `segment`.
    pivot: BitField,
    divisor: u64,
    direction: i64,
    segment: u64,
}

impl KeyLines {
    /// Every key is a line of its own.
    pub fn points(words: usize) -> Self {
        Self { words: vec![(u64::MAX, 0); words], pivot: BitField::default(), divisor: 1, direction: 0, segment: 0 }
    }

    /// Lines along which each of the `kept` fields falls by its slope, for a variable with values `0..=range`.
    ///
    /// The pivot is the field with the fewest positions. So going back to position 0 moves no field by more than its
    /// range, which its spare bit allows for, and different lines have different names although the words wrap.
    pub fn lines(words: usize, kept: impl Iterator<Item = (BitField, i64)> + Clone, range: i64) -> Self {
        let mut lines = Self { words: vec![(0, 0); words], ..Self::points(0) };
        for (field, slope) in kept.clone() {
            let (bits, step) = &mut lines.words[field.word];
            *bits |= field.mask << field.shift;
            *step = step.wrapping_sub(slope.cast_unsigned() << field.shift);
        }
        let moving = kept.filter(|&(_, slope)| slope != 0);
        if let Some((pivot, slope)) = moving.min_by_key(|(field, slope)| field.range() / slope.unsigned_abs()) {
            (lines.pivot, lines.divisor, lines.direction) = (pivot, slope.unsigned_abs(), -slope.signum());
            // Cut at 8 to 16 ranges, a sparse line wastes little room, and a dense one repeats few states.
            lines.segment = (8 * range.cast_unsigned()).next_power_of_two() - 1;
        }
        lines
    }

    pub fn key_words(&self) -> usize {
        self.words.len()
    }

    /// Writes the name of a key's line, and gives its position.
    #[inline(always)]
    pub fn locate(&self, key: &[u64], line: &mut [u64]) -> i64 {
        let offset = self.pivot.offset(key);
        let steps = if self.divisor > 1 { offset / self.divisor } else { offset };
        // The direction is 0 or ±1, and an offset is below 2^62.
        let position = (steps & self.segment).cast_signed().wrapping_mul(self.direction);
        for ((name, word), (bits, step)) in line.iter_mut().zip(key).zip(&self.words[..key.len()]) {
            *name = (word & bits).wrapping_sub(step.wrapping_mul(position.cast_unsigned()));
        }
        position
    }

    /// Writes the kept fields of the key at a position that some state has.
    #[inline(always)]
    pub fn key_at(&self, line: &[u64], position: i64, key: &mut [u64]) {
        for ((word, name), (_, step)) in key.iter_mut().zip(line).zip(&self.words) {
            *word = name.wrapping_add(step.wrapping_mul(position.cast_unsigned()));
        }
    }
}

/// A folded product. Its high half picks a bucket, and its low half a place within the bucket.
#[inline(always)]
pub(super) fn hash(words: &[u64]) -> u64 {
    words.iter().fold(0x243f_6a88_85a3_08d3, |hash, word| {
        let product = u128::from(hash ^ word) * 0x9e37_79b9_7f4a_7c15;
        product as u64 ^ (product >> 64) as u64
    })
}
