//! The constants of the Barnes series modulo one prime.

use crate::exact::Field;

pub(crate) struct Tables {
    pub field: Field,
    /// 1/k, at position k.
    pub(super) inverses: Vec<u64>,
    pub inverse_factorials: Vec<u64>,
    /// n times the coefficient of u²ⁿ in log((u/2)/sinh(u/2)), which is −B₂ₙ/(2·(2n)!).
    pub(super) logarithm: Vec<u64>,
}

impl Tables {
    /// The tables for series up to x^order.
    pub fn new(field: Field, order: usize) -> Self {
        let inverses = field.inverses(order + 2);
        let mut inverse_factorials = vec![1];
        (1..order + 2).for_each(|k| inverse_factorials.push(field.mul(inverse_factorials[k - 1], inverses[k])));
        // Bₖ/k!, as the inverse of the series (eˣ − 1)/x.
        let mut bernoulli = vec![1];
        for _ in 1..=order {
            bernoulli.push(field.neg(field.dot(bernoulli.iter().rev().zip(&inverse_factorials[2..]))));
        }
        let logarithm = bernoulli.iter().step_by(2).map(|&b| field.neg(field.mul(b, inverses[2]))).collect();
        Self { field, inverses, inverse_factorials, logarithm }
    }

    /// Multiplies a truncated series by another that is at least as long.
    pub fn multiply(&self, series: &mut [u64], factor: &[u64]) {
        (0..series.len()).rev().for_each(|k| series[k] = self.field.dot(series[..=k].iter().rev().zip(factor)));
    }

    /// The coefficients of e^(yx), as many as `out` holds.
    #[inline]
    pub fn exponential(&self, y: u64, out: &mut [u64]) {
        powers(self.field, y, out);
        out.iter_mut()
            .zip(&self.inverse_factorials)
            .skip(2)
            .for_each(|(power, &factor)| *power = self.field.mul(*power, factor));
    }
}

/// 1, y, y², …, each from two halves, so that the multiplications do not wait for each other.
#[inline]
pub(super) fn powers(field: Field, y: u64, out: &mut [u64]) {
    for k in 0..out.len() {
        out[k] = if k < 2 { [1, y][k] } else { field.mul(out[k / 2], out[k - k / 2]) };
    }
}

/// The sums of the k-th powers of some elements, for each position k of `sums`.
///
/// Only about 2√k powers of each element are formed: the other sums are dot products of two of
/// them, which need no reduction per term.
pub(super) fn power_sums(field: Field, values: &[u64], sums: &mut [u64], scratch: &mut Vec<u64>) {
    let (count, top) = (values.len(), sums.len() - 1);
    if count == 0 {
        return sums.fill(0);
    }
    sums[0] = count as u64;
    let stride = (top + top.isqrt()).isqrt().max(1);
    scratch.resize((stride + 1) * count, 0);
    let (small, giant) = scratch.split_at_mut(stride * count);
    small[..count].copy_from_slice(values);
    for k in 1..stride {
        let (known, next) = small.split_at_mut(k * count);
        next.iter_mut().zip(&known[(k - 1) * count..]).zip(values).for_each(|((next, &x), &y)| *next = field.mul(x, y));
    }
    let step = &small[(stride - 1) * count..];
    giant.copy_from_slice(step);
    for (round, sums) in sums[1..].chunks_mut(stride).enumerate() {
        if round > 1 {
            giant.iter_mut().zip(step).for_each(|(x, &y)| *x = field.mul(*x, y));
        }
        for (sum, powers) in sums.iter_mut().zip(small.chunks_exact(count)) {
            *sum = if round == 0 { field.sum(powers) } else { field.dot(powers.iter().zip(giant.iter())) };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn power_sums_agree_with_plain_powers() {
        let field = Field::all().next().unwrap();
        let values = [3, field.neg(7), 1 << 59];
        for top in 0..40 {
            let mut sums = vec![0; top + 1];
            power_sums(field, &values, &mut sums, &mut Vec::new());
            let plain: Vec<u64> = (0..=top as u64).map(|k| field.sum(&values.map(|x| field.pow(x, k)))).collect();
            assert_eq!(sums, plain);
        }
    }
}
