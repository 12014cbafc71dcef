//! A weight on a product, as sums of products of weights on its factors.
//!
//! The factors are taken in turn. Each has *links* from the partial sums before it to those after it:
//!
//! ```text
//! after[to] += multiple · before[from] · (the sum of one of its weights over the factor)
//! ```
//!
//! The partial sums of a polynomial are its monomials in the coordinates so far. Those of ⟨p, z⟩ᵐ are the lower powers
//! of the form so far, joined by the binomial theorem. There is one partial sum, 1, at the start, and one at the end.

use std::collections::BTreeMap;

use super::{GaussianInt, Int, Matrix, Weight};
use crate::exact::sorting;

pub(crate) struct Stage {
    /// The number of the factor.
    pub factor: usize,
    /// Without denominators: the stages give the numerator of the whole weight.
    pub weights: Vec<Weight>,
    links: Vec<Link>,
}

struct Link {
    from: usize,
    to: usize,
    weight: usize,
    multiple: Int,
}

impl Stage {
    /// A factor that only multiplies the one partial sum.
    pub fn plain(factor: usize, weight: Weight) -> Self {
        Self { factor, weights: vec![weight], links: vec![Link { from: 0, to: 0, weight: 0, multiple: Int::ONE }] }
    }

    /// The partial sums after it. They, and the sums of its weights, are lists with an entry for each dilation.
    pub fn apply(&self, before: &[Vec<GaussianInt>], sums: &[Vec<GaussianInt>]) -> Vec<Vec<GaussianInt>> {
        let count = self.links.iter().map(|link| link.to + 1).max().unwrap_or(1);
        let mut after = vec![vec![GaussianInt::default(); before[0].len()]; count];
        for Link { from, to, weight, multiple } in &self.links {
            for (total, (left, right)) in after[*to].iter_mut().zip(before[*from].iter().zip(&sums[*weight])) {
                let term = &(left * right) * multiple;
                total.re += term.re;
                total.im += term.im;
            }
        }
        after
    }
}

/// The stages of a weight on factors with these coordinates.
pub(crate) fn stages(weight: &Weight, factors: &[&[usize]]) -> Vec<Stage> {
    if weight.degree() == 0 || factors.len() < 2 {
        let weights = std::iter::once(weight.clone()).chain(std::iter::repeat_with(Weight::one));
        return (0..factors.len()).zip(weights).map(|(factor, weight)| Stage::plain(factor, weight)).collect();
    }
    if *weight.forms() == Matrix::identity(weight.forms().width()) {
        of_polynomial(weight, factors)
    } else {
        of_moment(weight, factors)
    }
}

/// The largest factor comes last, where all the terms that agree outside it are one weight.
fn of_polynomial(weight: &Weight, factors: &[&[usize]]) -> Vec<Stage> {
    let mut order: Vec<usize> = (0..factors.len()).collect();
    sorting::sort_by_key(&mut order, |&factor| factors[factor].len());
    let last = order.pop().expect("there are factors");
    let own = |factor: usize, exponents: &[u32]| factors[factor].iter().map(|&j| exponents[j]).collect::<Vec<_>>();
    let terms: Vec<_> = weight.terms().collect();
    let (mut stages, mut places) = (Vec::new(), vec![0; terms.len()]);
    for factor in order {
        let (mut monomials, mut steps, mut weights, mut links) = (BTreeMap::new(), BTreeMap::new(), vec![], vec![]);
        for (place, (_, exponents, _)) in places.iter_mut().zip(&terms) {
            let weight = *monomials.entry(own(factor, exponents)).or_insert_with_key(|monomial| {
                weights.push(Weight::of_terms(factors[factor].len(), [(0, monomial.clone(), Int::ONE)]));
                weights.len() - 1
            });
            *place = *steps.entry((*place, weight)).or_insert_with(|| {
                links.push(Link { from: *place, to: links.len(), weight, multiple: Int::ONE });
                links.len() - 1
            });
        }
        stages.push(Stage { factor, weights, links });
    }
    let mut rests: BTreeMap<usize, Vec<_>> = BTreeMap::new();
    for (&place, &(part, exponents, coefficient)) in places.iter().zip(&terms) {
        rests.entry(place).or_default().push((part, own(last, exponents), coefficient.clone()));
    }
    let link = |(weight, &from)| Link { from, to: 0, weight, multiple: Int::ONE };
    let links = rests.keys().enumerate().map(link).collect();
    let weights = rests.into_values().map(|terms| Weight::of_terms(factors[last].len(), terms)).collect();
    stages.push(Stage { factor: last, weights, links });
    stages
}

fn of_moment(weight: &Weight, factors: &[&[usize]]) -> Vec<Stage> {
    let (order, forms) = (weight.degree(), weight.forms());
    // The first term is the power of the real form alone. Its coefficient is −1 after a reflection of odd order.
    let sign = weight.terms().next().map_or(Int::ONE, |(_, _, coefficient)| coefficient.clone());
    let stage = |(factor, coordinates): (usize, &&[usize])| {
        let entry = |&j: &usize| GaussianInt::from_parts(forms.column(j).cloned()).over(&Int::ONE);
        let z: Vec<_> = coordinates.iter().map(entry).collect();
        let weights = std::iter::once(Weight::one()).chain((1..=order).map(|k| Weight::moment(&z, k))).collect();
        let is_last = factor + 1 == factors.len();
        let link = |(from, k): (usize, usize)| {
            let multiple = Int::from(from + k).binomial(k) * if is_last { &sign } else { &Int::ONE };
            Link { from, to: if is_last { 0 } else { from + k }, weight: k, multiple }
        };
        let before = 0..=if factor == 0 { 0 } else { order };
        let pairs =
            before.flat_map(|from| (if is_last { order - from } else { 0 }..=order - from).map(move |k| (from, k)));
        Stage { factor, weights, links: pairs.map(link).collect() }
    };
    factors.iter().enumerate().map(stage).collect()
}
