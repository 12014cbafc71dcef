//! Series modulo primes, kept over a denominator so that adding one needs no inversion.

use super::Channels;

/// For each shift and then each channel a series, over one denominator per channel.
#[derive(Clone, Default)]
pub(crate) struct Fractions {
    pub numerators: Vec<u64>,
    /// A zero here means that the channel's form is zero on some edge.
    pub denominators: Vec<u64>,
    /// The number of terms in a series.
    pub length: usize,
}

impl Fractions {
    pub fn set_zero(&mut self, shifts: usize, channels: usize, length: usize) {
        self.length = length;
        self.numerators.clear();
        self.numerators.resize(shifts * channels * length, 0);
        self.denominators.clear();
        self.denominators.resize(channels, 1);
    }

    pub fn add(&mut self, other: &Self, channels: &Channels) {
        let (length, count) = (self.length, channels.len());
        for (c, (_, tables)) in channels.primes().enumerate() {
            let (field, own, theirs) = (tables.field, self.denominators[c], other.denominators[c]);
            for (series, part) in
                self.numerators.chunks_exact_mut(length).skip(c).step_by(count).zip(other.of_channel(c))
            {
                series.iter_mut().zip(part).for_each(|(x, &y)| *x = field.mul_add(*x, theirs, field.mul(y, own)));
            }
            self.denominators[c] = field.mul(own, theirs);
        }
    }

    /// The numerators of one channel, shift by shift.
    #[inline]
    pub fn of_channel(&self, c: usize) -> impl Iterator<Item = &[u64]> {
        self.numerators.chunks_exact(self.length).skip(c).step_by(self.denominators.len())
    }

    /// Replaces all the denominators by their inverses, with one inversion per channel.
    /// Says whether that was possible; if not, z₀ must be drawn again.
    pub fn invert_denominators(all: &mut [Self], channels: &Channels) -> bool {
        let mut column = Vec::new();
        channels.primes().enumerate().all(|(c, (_, tables))| {
            column.clear();
            column.extend(all.iter().map(|fractions| fractions.denominators[c]));
            tables.field.invert_all(&mut column);
            all.iter_mut().zip(&column).for_each(|(fractions, &inverse)| fractions.denominators[c] = inverse);
            !column.contains(&0)
        })
    }
}
