//! A seeded generator (SplitMix64). It is ours so that a seed gives the same numbers in every
//! release: partial results from different machines are only compatible if it does.

use super::Int;

#[derive(Clone, Debug)]
pub(crate) struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// A seed that depends on all of some integers, and is the same on every machine.
    pub fn seed_from<'a>(integers: impl IntoIterator<Item = &'a Int>) -> u64 {
        let mix = |seed: u64, word: u64| Self(seed ^ word).word();
        integers.into_iter().fold(0, |seed, integer| match integer {
            Int::Small(word) => mix(seed, word.cast_unsigned()),
            Int::Big(big) => big.iter_u64_digits().fold(seed, mix),
        })
    }

    pub fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let x = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let x = (x ^ (x >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        x ^ (x >> 31)
    }

    /// A number in `0..bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        (self.word() % bound as u64) as usize
    }

    /// A number from −size to size.
    pub fn signed(&mut self, size: usize) -> Int {
        Int::from(self.below(2 * size + 1)) - Int::from(size)
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).for_each(|i| items.swap(i, self.below(i + 1)));
    }
}
