//! The constants of the Barnes series modulo one prime.

use super::Field;

pub(crate) struct Tables {
    pub field: Field,
    /// 1/k, at position k.
    pub inverses: Vec<u64>,
    pub inverse_factorials: Vec<u64>,
    /// n times the coefficient of u²ⁿ in log((u/2)/sinh(u/2)), which is −B₂ₙ/(2·(2n)!).
    pub logarithm: Vec<u64>,
}

impl Tables {
    /// The tables for series up to x^order.
    pub fn new(field: Field, order: usize) -> Self {
        let inverses = field.inverses(order + 2);
        let mut inverse_factorials = vec![1];
        (1..order + 2).for_each(|k| inverse_factorials.push(field.mul(inverse_factorials[k - 1], inverses[k])));
        // Bₖ/k!, as the inverse of the series (eˣ − 1)/x.
        let bernoulli = field.inverse_series(&inverse_factorials[1..]);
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

/// 1, y, y², …, in rounds that double the list, so that few multiplications wait for another.
#[inline]
fn powers(field: Field, y: u64, out: &mut [u64]) {
    out.iter_mut().zip([1, y]).for_each(|(power, value)| *power = value);
    let mut known = 2;
    while known < out.len() {
        let (low, high) = out.split_at_mut(known);
        high.iter_mut().zip(&low[1..]).for_each(|(power, &factor)| *power = field.mul(factor, low[known - 1]));
        known = 2 * known - 1;
    }
}
