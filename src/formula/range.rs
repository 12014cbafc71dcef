//! How large the parameters may be for a program that computes a formula in machine words.

use super::{Affine, Factored, Piecewise, StepSymbol};
use crate::exact::Int;

impl Piecewise {
    /// What makes every value an integer.
    pub fn scale(&self) -> &Int {
        self.weight.denominator()
    }

    /// A bound on the values times that, from a box around the points, for parameters of at most this size.
    fn box_bound(&self, reach: &Int) -> Int {
        let size = |Affine { row, below }: &Affine| {
            (row[1..].iter().map(Int::abs).sum::<Int>() * reach + row[0].abs()) / below
        };
        let sides: Vec<Int> =
            self.extremes.iter().map(|forms| forms.iter().map(size).max().unwrap_or_default()).collect();
        let coordinates = || sides.iter().chain(std::iter::repeat(reach));
        let forms =
            self.weight.forms().rows().map(|form| form.iter().zip(coordinates()).map(|(a, x)| a.abs() * x).sum());
        sides.iter().map(|side| side * 2 + 1).product::<Int>() * self.weight.bound(&forms.collect::<Vec<_>>())
    }

    /// The most bits that each parameter may have if every intermediate result is to fit 63, for the values times
    /// their scale. With `wraps`, products are taken modulo 2¹²⁸, and only the result must fit.
    pub fn word_range(&self, wraps: bool) -> Option<usize> {
        let fits =
            |bits: usize| {
                let reach = Int::from(2).pow(bits);
                let size = |row: &[Int]| row[1..].iter().map(Int::abs).sum::<Int>() * &reach + row[0].abs();
                let leaf = |symbol: &StepSymbol| match symbol {
                    StepSymbol::Floor(Affine { row, below }) => size(row) / below + 1,
                    _ => reach.clone(),
                };
                // The real t comes as a numerator and a denominator, which multiplies the constants.
                let within = |row: &[Int], below: &Int| {
                    let constants = (row[0].abs() + below) * if self.algebra.is_real { &reach } else { &Int::ONE };
                    (size(row) + constants).bits() < 63
                };
                let in_box = self.box_bound(&reach);
                let is_short = |value: &Factored| {
                    let (above, below) = value.scaled(self.scale());
                    let powers =
                        value.factors.iter().map(|(factor, e)| self.algebra.evaluate(factor, &leaf, Int::abs).pow(*e));
                    let most = powers.product::<Int>() * above.abs();
                    if wraps {
                        (most / &below).min(in_box.clone()).bits() < 63 && below.big().trailing_zeros() <= Some(64)
                    } else {
                        most.max(below).bits() <= 63
                    }
                };
                self.algebra.symbols.iter().all(|symbol| {
                    if let StepSymbol::Floor(form) = symbol { within(&form.row, &form.below) } else { true }
                }) && self.cases.iter().all(|case| {
                    case.inequalities.iter().chain(&case.equations).all(|row| within(row, &Int::ONE))
                        && is_short(&case.value)
                })
            };
        (0..63).collect::<Vec<usize>>().partition_point(|&bits| fits(bits)).checked_sub(1)
    }
}
