//! The series Σ s^ℓ(p) over the lattice points of a polyhedron, for an integer form ℓ that is positive on its rays.
//!
//! The degrees of the rays give a denominator, and the numerator ends at the highest vertex plus that denominator's
//! degree. So finitely many terms of the series are enough. One more than is needed must agree with the denominator.

use std::collections::BTreeMap;

use num_bigint::{BigInt, Sign};
use num_traits::One;

use super::degrees::GradedFactor;
use crate::error::{Error, Result};
use crate::exact::polynomial::{common_binomials, common_multiple, divide_by_binomial, multiply_by_binomial, trimmed};
use crate::exact::rational::tuple_text;
use crate::exact::{Int, Rational, hermite, vector};
use crate::limits;
use crate::polytope::Truncation;
use crate::routes::Options;

/// s^shift · numerator / ∏(1 − sᵉ).
#[derive(Debug, Default)]
pub(crate) struct GradedSeries {
    pub shift: Int,
    /// With no zero at either end.
    pub numerator: Vec<Int>,
    pub denominator: Vec<usize>,
}

/// The series of a signed sum of polyhedra.
pub(crate) fn graded_series(polyhedra: &[(Truncation, Int)], form: &[Int], options: &Options) -> Result<GradedSeries> {
    let own = |(polyhedron, multiple)| Ok((of_polyhedron(polyhedron, form, options)?, multiple));
    let mut all: Vec<(GradedSeries, &Int)> = polyhedra.iter().map(|(a, b)| own((a, b))).collect::<Result<_>>()?;
    all.retain(|(series, _)| !series.numerator.is_empty());
    let Some(lowest) = all.iter().map(|(series, _)| series.shift.clone()).min() else {
        return Ok(GradedSeries::default());
    };
    let denominator = common_multiple(all.iter().map(|(series, _)| series.denominator.clone()).collect());
    let degree = |exponents: &[usize]| Int::from(exponents.iter().sum::<usize>());
    let end = |own: &GradedSeries| &own.shift + Int::from(own.numerator.len()) - degree(&own.denominator);
    let highest = all.iter().map(|(series, _)| end(series)).max().unwrap_or_default();
    let mut sum = vec![Int::ZERO; terms(&(highest - &lowest + degree(&denominator)), options)?];
    for (GradedSeries { shift, mut numerator, denominator }, multiple) in all {
        let later = &mut sum[terms(&(shift - &lowest), options)?..];
        numerator.resize(later.len(), Int::ZERO);
        denominator.iter().for_each(|&exponent| divide_by_binomial(&mut numerator, exponent));
        vector::add_multiple(later, multiple, &numerator);
    }
    denominator.iter().for_each(|&exponent| multiply_by_binomial(&mut sum, exponent));
    Ok(GradedSeries::trimmed(lowest, &sum, denominator))
}

impl GradedSeries {
    fn trimmed(lowest: Int, numerator: &[Int], denominator: Vec<usize>) -> Self {
        let Some(first) = numerator.iter().position(|c| !c.is_zero()) else { return Self::default() };
        Self { shift: lowest + Int::from(first), numerator: trimmed(&numerator[first..]).to_vec(), denominator }
    }
}

fn terms(count: &Int, options: &Options) -> Result<usize> {
    limits::series_terms(count, options.limit, None)
}

fn of_polyhedron(polyhedron: &Truncation, form: &[Int], options: &Options) -> Result<GradedSeries> {
    let (polytope, rays) = (&polyhedron.polytope, &polyhedron.rays);
    if polytope.is_empty() || polytope.factors().any(|body| !body.chart().meets_lattice(&Rational::one())) {
        return Ok(GradedSeries::default());
    }
    let terms = |count: &Int| terms(count, options);
    let mut degrees = BTreeMap::new();
    for ray in rays.rows() {
        let degree = vector::dot(ray, form);
        if !degree.is_positive() {
            let (ray, change) = (tuple_text(ray), if degree.is_zero() { "stays the same" } else { "falls" });
            return Err(Error::input(format!("the grading must grow along every ray, and {change} along {ray}")));
        }
        *degrees.entry(terms(&degree)?).or_default() += 1;
    }
    let rank = hermite::echelon(&mut rays.clone(), rays.width(), &options.control)?.len();
    let denominator = common_binomials(&degrees, rank);

    let factors = polytope.factors().zip(polytope.factor_coordinates());
    let factors: Vec<GradedFactor> =
        factors.map(|(body, own)| GradedFactor::new(polyhedron, body, own, form)).collect();
    let span: Int = factors.iter().map(|factor| factor.span.clone()).chain(denominator.iter().map(|&e| e.into())).sum();
    let length = terms(&(span + 1))? + 1;
    let mut series = vec![Int::ONE];
    for factor in &factors {
        let own = if factor.is_bounded() { terms(&(&factor.span + 1))? + 1 } else { length };
        series = product(&series, &factor.series(own, rays, options)?, length);
    }
    series.resize(length, Int::ZERO);
    denominator.iter().for_each(|&exponent| multiply_by_binomial(&mut series, exponent));
    if !series[length - 1].is_zero() {
        return Err(Error::internal("the graded series does not end where its vertices say"));
    }
    Ok(GradedSeries::trimmed(factors.into_iter().map(|factor| factor.lowest).sum(), &series, denominator))
}

/// The first terms of a product of lists of counts, by one multiplication of long integers (Kronecker).
fn product(left: &[Int], right: &[Int], length: usize) -> Vec<Int> {
    let bits = |list: &[Int]| list.iter().cloned().sum::<Int>().bits() as usize;
    let width = (bits(left) + bits(right)) / 8 + 1;
    let packed = |list: &[Int]| {
        let mut bytes = Vec::new();
        for (k, count) in list.iter().enumerate() {
            bytes.extend(count.big().to_bytes_le().1);
            bytes.resize((k + 1) * width, 0);
        }
        BigInt::from_bytes_le(Sign::Plus, &bytes)
    };
    let bytes = (packed(left) * packed(right)).to_bytes_le().1;
    bytes.chunks(width).take(length).map(|count| BigInt::from_bytes_le(Sign::Plus, count).into()).collect()
}
