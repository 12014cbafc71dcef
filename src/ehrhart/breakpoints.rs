//! The real t at which a sum can change: those where a facet passes through lattice points.

use std::collections::BTreeSet;

use num_traits::One;

use crate::error::{Advice, Result};
use crate::exact::rational::{lcm, over_common_denominator};
use crate::exact::{Dilation, Int, Progression, Rational, sorting};
use crate::limits;
use crate::polytope::{Body, ProductHull};

/// The breakpoints of a polytope: a few arithmetic progressions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Breakpoints {
    steps: Vec<Progression>,
    period: Rational,
}

impl Breakpoints {
    /// Those of a sum over some polytopes.
    pub fn of(polytopes: &[&ProductHull]) -> Self {
        let own = |polytope: &&ProductHull| -> Vec<Progression> {
            polytope
                .times()
                .map_or_else(|| polytope.factors().flat_map(Body::facet_crossings).collect(), |times| vec![times])
        };
        let steps: BTreeSet<Progression> = polytopes.iter().flat_map(own).collect();
        let bodies = polytopes.iter().flat_map(|polytope| polytope.factors());
        let period = bodies.filter_map(Body::real_period).reduce(|a, b| lcm(&a, &b));
        Self { steps: steps.into_iter().collect(), period: period.unwrap_or_else(Rational::one) }
    }

    /// The multiples of the given positive steps.
    pub fn every(steps: Vec<Rational>) -> Self {
        let period = steps.iter().cloned().reduce(|a, b| lcm(&a, &b)).unwrap_or_else(Rational::one);
        Self { steps: steps.into_iter().map(Progression::multiples).collect(), period }
    }

    pub(super) fn negated(self) -> Self {
        Self { steps: self.steps.into_iter().map(|own| Progression::new(&-own.first, own.step)).collect(), ..self }
    }

    /// The least t > 0 that makes every vertex a lattice point: a period of every coefficient.
    pub fn period(&self) -> &Rational {
        &self.period
    }

    /// The nearest breakpoint above t, if there are any.
    pub fn after(&self, t: &Rational) -> Option<Rational> {
        self.steps.iter().map(|step| step.after(t)).min()
    }

    /// The nearest breakpoint below t, if there are any.
    pub fn before(&self, t: &Rational) -> Option<Rational> {
        self.steps.iter().map(|step| step.before(t)).max()
    }

    /// The breakpoints in [from, to], rising, with both ends, if they make at most `limit` pieces.
    pub fn between(&self, from: &Rational, to: &Rational, limit: usize) -> Result<Vec<Dilation>> {
        let check = |intervals: Int| {
            let things = ("or more pieces", 3 * limits::COEFFICIENT_BYTES);
            limits::listed(intervals * 2, things, limit, [Advice::Formula, Advice::SingleDilations])
        };
        let put_in_order = |points: &mut Vec<Dilation>| {
            // This sort merges the rising runs that it finds.
            sorting::sort_by(points, Ord::cmp);
            points.dedup();
            check(Int::from(points.len() - 1))
        };
        let mut points = vec![from.into(), to.into()];
        for Progression { first: start, step } in &self.steps {
            let [first, last] =
                [((from - start) / step).ceil(), ((to - start) / step).floor()].map(|k| Int::from(k.to_integer()));
            let count = check((&last - &first).max(Int::ZERO))? / 2 + usize::from(first <= last);
            let (below, numerators) = over_common_denominator([start, step]);
            let at = |k: usize| Dilation::new(&((&first + Int::from(k)) * &numerators[1] + &numerators[0]), &below);
            points.extend((0..count).map(at));
            if points.len() > limit {
                put_in_order(&mut points)?;
            }
        }
        put_in_order(&mut points).map(|_| points)
    }
}
