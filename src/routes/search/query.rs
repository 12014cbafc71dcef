//! One dilate's share of the question, and the sum of its weight along a fibre.

use super::source::Searched;
use crate::control::Control;
use crate::error::Result;
use crate::exact::lp::operation_work;
use crate::exact::{Dilation, GaussianInt, Int, Random, Weight, vector};
use crate::polytope::{Boundary, Dilate};
use crate::routes::Shard;

/// Whether a point is in the dilate, by the input alone. It adds its work to the number given.
pub(super) type Membership<'a> = &'a (dyn Fn(&[Int], &mut u64) -> Result<bool> + Sync);

pub(super) struct DilateQuery<'a> {
    pub source: &'a Searched<'a>,
    /// It is positive.
    pub t: &'a Dilation,
    pub boundary: Boundary,
    /// The rows at t, if rows are searched.
    pub dilate: &'a Dilate,
    pub contains: Membership<'a>,
    /// `None` counts the points.
    pub weight: Option<&'a Weight>,
    pub shard: Option<Shard>,
    /// Differs between the dilations, so that those too small to split go to different shards.
    pub seed: u64,
    pub control: &'a Control,
}

impl DilateQuery<'_> {
    /// Whether the points that begin with these values are this shard's.
    pub fn owns(&self, values: &[i64]) -> bool {
        let mix = |hash: u64, value: &i64| Random::new(hash ^ value.cast_unsigned()).word();
        self.shard.is_none_or(|shard| values.iter().fold(self.seed, mix) % shard.count == shard.index())
    }
}

/// The weight's numerator summed over `count` evenly spaced points, of which the first two are given.
/// By Newton's formula, Σ f(k) over k < n is Σⱼ Δʲf(0)·C(n, j + 1).
pub(super) fn fibre_sum(
    weight: &Weight,
    [mut point, mut step]: [Vec<Int>; 2],
    count: &Int,
    work: &mut u64,
) -> GaussianInt {
    vector::add_multiple(&mut step, &Int::from(-1), &point);
    let needed = count.small().map_or(usize::MAX, |count| count as usize).min(weight.degree() + 1);
    let mut values = Vec::with_capacity(needed);
    for _ in 0..needed {
        values.push(weight.numerator_at(&point));
        vector::add_multiple(&mut point, &Int::ONE, &step);
    }
    let bits = values.iter().map(|value| value.re.bits().max(value.im.bits())).max().unwrap_or(0);
    let operations = (weight.term_count() + 1) * (weight.forms().height() + 2) * 3 + 2 * needed;
    let each = 40 + weight.forms().entries().len() as u64 + operations as u64 * operation_work(bits);
    *work += 100 + (point.len() * 8) as u64 + needed as u64 * each;
    let (mut sum, mut binomial) = (GaussianInt::default(), Int::ONE);
    for j in 0..needed {
        binomial = binomial * (count - Int::from(j)) / Int::from(j + 1);
        sum += &(&values[0] * &binomial);
        for k in 0..needed - j - 1 {
            values[k] = GaussianInt { re: &values[k + 1].re - &values[k].re, im: &values[k + 1].im - &values[k].im };
        }
    }
    sum
}
