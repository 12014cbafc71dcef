//! Linear combinations of numbered monomials. What a number stands for is known to an [`super::Algebra`].

use crate::exact::Int;

/// Integer coefficients over one positive denominator, in lowest terms.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Polynomial {
    /// Rising numbers of monomials, of which 0 is the constant one. No coefficient is zero.
    pub terms: Vec<(u32, Int)>,
    pub below: Int,
}

impl Polynomial {
    pub const ZERO: Self = Self { terms: Vec::new(), below: Int::ONE };

    pub fn constant(value: Int) -> Self {
        Self::collected(vec![(0, value)], Int::ONE)
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The sum of some terms, over a denominator that is not zero.
    pub fn collected(mut terms: Vec<(u32, Int)>, below: Int) -> Self {
        terms.sort_by_key(|&(monomial, _)| monomial);
        terms.dedup_by(|later, first| (later.0 == first.0).then(|| first.1 += &later.1).is_some());
        terms.retain(|(_, c)| !c.is_zero());
        let mut common = below.abs();
        for (_, c) in &terms {
            if common.is_one() {
                break;
            } else if !(c % &common).is_zero() {
                common = common.gcd(c);
            }
        }
        common *= below.signum();
        if !common.is_one() {
            terms.iter_mut().for_each(|(_, c)| *c = &*c / &common);
        }
        terms.shrink_to_fit();
        Self { terms, below: below / common }
    }

    /// The sum of some polynomials, each times an integer, over a further denominator.
    pub fn combination<'a>(parts: impl Iterator<Item = (&'a Self, Int)> + Clone, below: &Int) -> Self {
        let common = parts.clone().fold(Int::ONE, |lcm, (part, _)| lcm.lcm(&part.below));
        let count: usize = parts.clone().map(|(part, _)| part.terms.len()).sum();
        let last = parts.clone().filter_map(|(part, _)| part.terms.last()).map(|&(monomial, _)| monomial).max();
        // Long sums of few monomials are added in place.
        let dense = last.filter(|&last| (last as usize) < 2 * count);
        let mut terms: Vec<(u32, Int)> = dense.iter().flat_map(|&last| 0..=last).map(|at| (at, Int::ZERO)).collect();
        for (part, factor) in parts.filter(|(_, factor)| !factor.is_zero()) {
            let factor = factor * (&common / &part.below);
            for (monomial, c) in &part.terms {
                match dense {
                    Some(_) => terms[*monomial as usize].1 += c * &factor,
                    None => terms.push((*monomial, c * &factor)),
                }
            }
        }
        Self::collected(terms, common * below)
    }

    pub fn sum<'a>(parts: impl Iterator<Item = &'a Self> + Clone) -> Self {
        Self::combination(parts.map(|part| (part, Int::ONE)), &Int::ONE)
    }

    /// This plus a multiple of another.
    pub fn plus(&self, factor: impl Into<Int>, other: &Self) -> Self {
        Self::combination([(self, Int::ONE), (other, factor.into())].into_iter(), &Int::ONE)
    }

    pub fn scaled(&self, above: &Int, below: &Int) -> Self {
        Self::combination([(self, above.clone())].into_iter(), below)
    }

    /// The constant term's numerator.
    pub fn constant_term(&self) -> Int {
        self.terms.first().filter(|(monomial, _)| *monomial == 0).map_or(Int::ZERO, |(_, c)| c.clone())
    }

    /// The polynomial with coprime integer coefficients of which it is a positive multiple, and that multiple's numerator.
    pub fn primitive(mut self) -> (Self, Int) {
        let content = self.terms.iter().fold(Int::ZERO, |gcd, (_, c)| if gcd.is_one() { gcd } else { gcd.gcd(c) });
        if !content.is_one() {
            self.terms.iter_mut().for_each(|(_, c)| *c = &*c / &content);
        }
        (Self { terms: self.terms, below: Int::ONE }, content)
    }
}
