//! The test of an assumed period far from 0, where the nodes of an interpolation do not reach.
//!
//! Along a class t = r + kN, a sum is a quasi-polynomial in k whose period divides D/gcd(D, N), for a proved period D.
//! It is a given polynomial as soon as the two agree on degree + 1 values in each class of k. Cones cost the same at
//! every t, so where they are cheap the test takes all those values, or as many as it can, spread over all of them.

use num_traits::{Signed, ToPrimitive};

use super::Totals;
use super::coefficients::Times;
use super::columns::Columns;
use crate::error::{Error, ErrorKind, Result};
use crate::exact::polynomial::evaluate;
use crate::exact::rational::whole;
use crate::exact::{Gaussian, Int, Random, Rational};
use crate::polytope::{Outline, Period};
use crate::routes::{Dilation, Method};

/// The most values of all classes together, so that they add little to the cones' own work.
const MOST_VALUES: usize = 1 << 14;
/// A class that cannot be tested in full gets a sample of at most and at least so many values.
const MOST_SAMPLED: usize = MOST_VALUES / 16;
const LEAST_VALUES: usize = 4;
/// The counted work that the cones may take: a fifth of a second.
const MOST_WORK: u64 = 200_000_000;

impl Totals<'_> {
    /// Refuses the assumed period if the constituents of these integers are found to be wrong.
    pub(super) fn test_assumed(&self, period: &Int, times: Times, constituents: &Columns) -> Result<()> {
        let integers = || (0..times.count).map(|place| (times.at)(place).above);
        let refusal = |reason: String| Error::input(format!("the assumed period {period} is false: {reason}"));
        let polytope = self.outlines().next().filter(|only| self.patches.len() == 1 && only.sieve().is_empty());
        let is_solid = polytope.is_some_and(|polytope| polytope.dimension() == Some(polytope.ambient_dimension()));
        for (t, constituent) in integers().zip(constituents.rows()) {
            let has_volume = polytope.is_some() && self.weight.is_one() && (is_solid || t.modulo(period).is_zero());
            if has_volume && !constituent.last().is_some_and(|leading| leading.re.is_positive()) {
                return Err(refusal(format!("the values around t = {t} would give the polytope no volume")));
            }
        }
        let steps = self.far_steps(period, times.count)?;
        let start = |t: Int| if self.is_one_sided() { (t - 1).modulo(period) + 1 } else { t };
        let along = |t: Int| steps.iter().map(move |k| whole(&t + k * period));
        let far: Vec<Rational> = integers().map(start).flat_map(along).collect();
        let Some(values) = self.values_if_cheap(&far)? else { return Ok(()) };
        let predicted = |i: usize| evaluate(&constituents.row(i / steps.len()), &far[i]);
        match (0..far.len()).find(|&i| predicted(i) != values[i]) {
            Some(i) => Err(refusal(format!("the value at t = {} is not on the polynomial of its class", far[i]))),
            None => Ok(()),
        }
    }

    /// The k to test in each of so many classes. There are none without a hull, or if the period is proved.
    fn far_steps(&self, period: &Int, classes: usize) -> Result<Vec<Int>> {
        let known = |outline: &Outline| Ok(outline.known_hull().and(outline.known_period(&self.options.control)?));
        let proved: Option<Period> = self.outlines().map(known).sum::<Result<_>>()?;
        let Some(cycle) = proved.map(|proved| &proved.value / proved.value.gcd(period)).filter(|cycle| !cycle.is_one())
        else {
            return Ok(Vec::new());
        };
        let all = cycle * Int::from(self.degree().unwrap_or(0) + 1);
        let (most, mut random) = ((MOST_VALUES / classes.max(1)).max(LEAST_VALUES), Random::new(1));
        Ok(match all.to_usize().filter(|&all| all <= most) {
            Some(all) => (0..all).map(Int::from).collect(),
            None => {
                let draw = |_| (&all * Int::from(random.word() >> 16)).div_floor(&Int::from(1i64 << 48));
                (0..most.min(MOST_SAMPLED)).map(draw).collect()
            }
        })
    }

    /// The formula by cones, whichever route or shards gave the nodes.
    fn values_if_cheap(&self, dilations: &[Rational]) -> Result<Option<Vec<Gaussian>>> {
        if dilations.is_empty() {
            return Ok(None);
        }
        let options = self.options.clone().with_method(Method::Auto);
        let totals = self.unassuming(&options);
        let dilations: Vec<Dilation> = dilations.iter().map(Dilation::from).collect();
        if !totals.are_cones_within(MOST_WORK, &dilations)? {
            return Ok(None);
        }
        match totals.numerators(dilations, None) {
            Err(error) if error.kind() == ErrorKind::Limit => Ok(None),
            numerators => Ok(Some(numerators?.iter().map(|value| value.over(self.denominator())).collect())),
        }
    }
}
