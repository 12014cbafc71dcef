//! The constants of the Barnes series modulo one prime.

use multiversion::multiversion;

use super::Field;

pub(crate) struct Tables {
    pub field: Field,
    /// 1/k, at position k.
    pub inverses: Vec<u64>,
    pub inverse_factorials: Vec<u64>,
    /// n times the coefficient of u²ⁿ in log((u/2)/sinh(u/2)), which is −B₂ₙ/(2·(2n)!).
    logarithm: Vec<u64>,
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

    /// `constant` times ∏ (aⱼx/2)/sinh(aⱼx/2), by falling powers of x², from the power sums of the aⱼ².
    /// As an exponential it has n·eₙ = Σ k·lₖ·e_{n−k}, where the lₖ are the terms of its logarithm.
    #[inline]
    pub fn even_factor(&self, constant: u64, sums: &mut [u64], out: &mut [u64]) {
        let (field, last) = (self.field, out.len() - 1);
        sums.iter_mut().zip(&self.logarithm).skip(1).for_each(|(sum, &factor)| *sum = field.mul(*sum, factor));
        out[last] = constant;
        for n in 1..=last {
            out[last - n] = field.mul(field.dot(out[last + 1 - n..].iter().zip(&sums[1..])), self.inverses[n]);
        }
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

/// 1, y, y², …, in rounds that double the list, so that few multiplications wait for another.
#[inline]
pub(crate) fn powers(field: Field, y: u64, out: &mut [u64]) {
    out.iter_mut().zip([1, y]).for_each(|(power, value)| *power = value);
    let mut known = 2;
    while known < out.len() {
        let (low, high) = out.split_at_mut(known);
        high.iter_mut().zip(&low[1..]).for_each(|(power, &factor)| *power = field.mul(factor, low[known - 1]));
        known = 2 * known - 1;
    }
}

/// The sums of the k-th powers of some elements, for each position k of `sums`.
///
/// Only about 2√k powers of each element are formed: the other sums are dot products of two of
/// them, which need no reduction per term.
#[multiversion(targets("x86_64+bmi2"))]
pub(crate) fn power_sums(field: Field, values: &[u64], sums: &mut [u64], scratch: &mut Vec<u64>) {
    let (count, top) = (values.len(), sums.len() - 1);
    if count == 0 {
        return sums.fill(0);
    }
    sums[0] = count as u64;
    let stride = (top + top.isqrt()).isqrt().max(1);
    if scratch.len() < stride * count {
        scratch.resize(stride * count, 0);
    }
    // The powers 2, …, stride of the values, and after them the current multiple of the stride.
    let (small, giant) = scratch[..stride * count].split_at_mut((stride - 1) * count);
    let mut step = values;
    for next in small.chunks_exact_mut(count) {
        next.iter_mut().zip(step).zip(values).for_each(|((next, &x), &y)| *next = field.mul(x, y));
        step = next;
    }
    let power = |k: usize| if k == 0 { values } else { &small[(k - 1) * count..][..count] };
    for (round, sums) in sums[1..].chunks_mut(stride).enumerate() {
        let step = power(stride - 1);
        match round {
            0 | 1 => {}
            2 => giant.iter_mut().zip(step).for_each(|(x, &y)| *x = field.mul(y, y)),
            _ => giant.iter_mut().zip(step).for_each(|(x, &y)| *x = field.mul(*x, y)),
        }
        let giant = if round == 1 { step } else { &*giant };
        for (k, sum) in sums.iter_mut().enumerate() {
            *sum = if round == 0 { field.sum(power(k)) } else { field.long_dot(power(k), giant) };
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
