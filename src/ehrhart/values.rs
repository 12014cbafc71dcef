//! The formula's values on one body at given dilations: choose a route, tally, and lift.

use std::collections::HashMap;

use super::bound::value_bound;
use super::estimate::{self, Choice};
use super::vertex_sum::VertexSum;
use super::{Method, Options, Shard, graded};
use crate::cone::Shifts;
use crate::error::{Advice, Error, ErrorKind, Result};
use crate::exact::rational::parts;
use crate::exact::weight::Expansion;
use crate::exact::{GaussianInt, Int, Moduli, Rational, Weight};
use crate::limits;
use crate::polytope::Body;

const MEBIBYTE: i64 = 1 << 20;

/// A rational t, with a positive denominator, in machine words where it fits them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Dilation {
    pub above: Int,
    pub below: Int,
}

impl From<&Rational> for Dilation {
    fn from(t: &Rational) -> Self {
        let (above, below) = parts(t);
        Self { above, below }
    }
}

/// What a route adds up over its cones. The tallies of the shards add up to the whole run's.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Tally {
    pub route: Method,
    pub words: Vec<Int>,
}

/// The vertices of one denominator, and the distinct positions of their lattice flows.
pub(super) struct Class {
    pub denominator: Int,
    pub vertices: usize,
    pub shifts: Shifts,
    /// For each dilation, the number of its shift.
    pub shift_of: Vec<u32>,
}

/// One body with all that the routes need to know of the question.
pub(super) struct Problem<'a> {
    pub body: &'a Body,
    pub weight: &'a Weight,
    pub options: &'a Options,
    /// The dilations at which the affine hull has lattice points. At the others every sum is 0.
    pub dilations: Vec<&'a Dilation>,
    pub expansion: Expansion,
    pub moduli: Moduli,
    pub classes: Vec<Class>,
    /// For each vertex, the number of its class.
    pub class_of: Vec<usize>,
    met: Vec<bool>,
}

impl<'a> Problem<'a> {
    pub fn new(body: &'a Body, weight: &'a Weight, wanted: &'a [Dilation], options: &'a Options) -> Result<Self> {
        let control = &options.control;
        control.begin("planning");
        let step = body.chart().lattice_step().as_ref().map(parts);
        let meets =
            |t: &Dilation| step.as_ref().is_none_or(|(above, below)| (&t.above * below % (&t.below * above)).is_zero());
        let met: Vec<bool> = wanted.iter().map(meets).collect();
        let dilations: Vec<&Dilation> = wanted.iter().zip(&met).filter(|(_, met)| **met).map(|(t, _)| t).collect();
        let reach = dilations.iter().map(|t| t.above.abs().div_ceil(&t.below)).max().unwrap_or_default();

        let mut denominators: Vec<Int> = body.vertices().column(0).cloned().collect();
        denominators.sort_unstable();
        denominators.dedup();
        let mut avoided: Vec<Int> = dilations.iter().map(|t| t.below.clone()).collect();
        avoided.dedup();
        avoided.extend(denominators.iter().chain(&body.chart().origin()[..1]).cloned());
        let moduli = Moduli::new(&value_bound(body, weight, &reach), &avoided, control)?;

        let expansion = Expansion::new(std::slice::from_ref(weight), control)?;
        let primes = moduli.fields().len();
        let room = |words: Int| {
            let allowed =
                Int::from(limits::SUM_BYTES) * Int::from(options.limit.max(limits::LISTED) / limits::LISTED) / MEBIBYTE;
            let needed = words * Int::from(primes * size_of::<u64>()) / MEBIBYTE;
            let past = || {
                Error::limit(&allowed, format!("the sums need {needed} MiB, past the limit of {allowed}"))
                    .needing(&needed)
                    .advising([Advice::SingleClasses, Advice::RaiseLimit])
            };
            if needed > allowed { Err(past()) } else { Ok(()) }
        };
        // Each dilation has its outputs and a check, as two words each.
        room(Int::from(dilations.len() * 2 * (expansion.outputs + 1)))?;

        let class_of: Vec<usize> =
            body.vertices().column(0).map(|q| denominators.partition_point(|other| other < q)).collect();
        let mut classes = Vec::new();
        for q in &denominators {
            let (mut numbers, mut fractions, mut shift_of) =
                (HashMap::new(), Vec::new(), Vec::with_capacity(dilations.len()));
            for t in &dilations {
                control.check()?;
                shift_of.push(*numbers.entry(Shifts::at(&t.above, &t.below, q)).or_insert_with_key(
                    |fraction: &(Int, Int)| {
                        fractions.push(fraction.clone());
                        fractions.len() as u32 - 1
                    },
                ));
            }
            room(
                Int::from(fractions.len() * expansion.forms.len()) * Int::from(body.dimension() + weight.degree() + 1),
            )?;
            classes.push(Class {
                denominator: q.clone(),
                vertices: 0,
                shifts: Shifts::new(fractions, moduli.fields()),
                shift_of,
            });
        }
        class_of.iter().for_each(|&class| classes[class].vertices += 1);
        Ok(Self { body, weight, options, dilations, expansion, moduli, classes, class_of, met })
    }

    /// The highest power of t.
    pub fn degree(&self) -> usize {
        self.body.dimension() + self.weight.degree()
    }

    /// The number of series that each cone has at each shift.
    pub fn channel_count(&self) -> usize {
        self.moduli.fields().len() * self.expansion.forms.len()
    }

    /// Runs the route on the whole sum, or on one shard of it.
    pub fn tally(&self, shard: Option<Shard>) -> Result<Tally> {
        if self.dilations.is_empty() || self.expansion.forms.is_empty() {
            return Ok(Tally { route: Method::Auto, words: Vec::new() });
        }
        match self.options.method {
            Method::Auto => self.tally_by_cheapest(&[Method::Dual, Method::Primal, Method::Graded], shard),
            forced => self.tally_by_cheapest(&[forced], shard),
        }
    }

    fn tally_by_cheapest(&self, routes: &[Method], shard: Option<Shard>) -> Result<Tally> {
        let Choice { route, share, budget } = estimate::choose(self, routes, shard)?;
        self.options.control.begin(route.phase());
        let words = if route == Method::Graded {
            graded::tally(self, share, &budget)
        } else {
            VertexSum::new(self).tally(route, share)
        };
        match words {
            Err(error) if error.kind() == ErrorKind::Limit && budget.is_set() => {
                self.tally_by_cheapest(&[Method::Dual, Method::Primal], shard)
            }
            words => Ok(Tally { route, words: words? }),
        }
    }

    /// Verifies a whole tally, and gives the weight's numerator summed at each wanted dilation.
    pub fn lift(&self, tally: &Tally) -> Result<Vec<GaussianInt>> {
        self.options.control.begin("lifting");
        let mut values = match tally.route {
            _ if self.dilations.is_empty() || self.expansion.forms.is_empty() => Vec::new(),
            Method::Graded => graded::lift(self, &tally.words)?,
            _ => VertexSum::new(self).lift(&tally.words)?,
        }
        .into_iter();
        Ok(self
            .met
            .iter()
            .map(|&met| if met { values.next().unwrap_or_default() } else { GaussianInt::default() })
            .collect())
    }
}
