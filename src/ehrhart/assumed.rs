//! The constituents under an assumed period N, and its test far from 0, where their nodes do not reach.
//!
//! Along a class t = r + kN, a factor with the proved period D is a quasi-polynomial in k whose period divides
//! D/gcd(D, N). The total is a given polynomial as soon as the two agree on degree + 1 values in each class of k. The
//! test takes all those values, or as many as it can, spread over all of them. A factor that has no such D, or whose
//! far values would take long, is continued from its own values at the nodes.

use num_traits::{Signed, ToPrimitive};

use super::coefficients::{Nodes, Times};
use super::columns::Columns;
use super::interpolation::{Interpolant, false_period};
use super::{RegionSums, dispatch};
use crate::error::{Result, attempt};
use crate::exact::polynomial::evaluate;
use crate::exact::{Dilation, GaussianInt, Int, Random};
use crate::polytope::Factor;
use crate::routes::{Finish, Method, Task};

/// The most values of all classes together, so that they add little to the cones' own work.
const MOST_VALUES: usize = 1 << 14;
/// A class that cannot be tested in full gets a sample of at most and at least so many values.
const MOST_SAMPLED: usize = MOST_VALUES / 16;
const LEAST_VALUES: usize = 4;
/// The counted work that one factor's far values may take: a fifth of a second.
const MOST_WORK: u64 = 200_000_000;

impl RegionSums<'_> {
    /// The constituents of some integers, unless they show that the period of the nodes is false.
    pub(super) fn under_assumption(&self, times: Times, nodes: &Nodes) -> Result<Columns> {
        let near = nodes.of(times, 0..times.count, &self.options.control)?;
        let (oriented, mut tallies, mut by_task) = (self.oriented(near.clone()), self.tallies(), Vec::new());
        let values = self.assembled(near.len(), &mut |factor, weight| {
            let task = Task { factor, weight, dilations: &oriented, options: self.options };
            self.values_of(task, Some(nodes.period), &mut tallies).inspect(|sums| by_task.push(sums.clone()))
        })?;
        let table = self.through(nodes, &near.iter().step_by(nodes.count).cloned().collect::<Vec<_>>(), &values)?;
        self.test_volume(times, nodes.period, &table)?;

        let steps = self.far_steps(nodes.period, times.count);
        let start =
            |t: Dilation| if self.is_one_sided() { Dilation::whole((t.above - 1).modulo(nodes.period) + 1) } else { t };
        let along = |t: Dilation| steps.iter().map(move |k| t.stepped(k, nodes.period));
        let far: Vec<Dilation> = (0..times.count).map(times.at).map(start).flat_map(along).collect();
        let Some(values) = self.far_values(&far, (nodes, &near), by_task)? else { return Ok(table) };
        let predicted = |i: usize| evaluate(&table.row(i / steps.len()), &far[i].rational());
        match (0..far.len()).find(|&i| predicted(i) != values[i].over(self.denominator())) {
            Some(i) => Err(false_period(
                nodes.period,
                &format!("the value at t = {} is not on the polynomial of its class", far[i].above),
            )),
            None => Ok(table),
        }
    }

    /// The leading coefficient of a polytope's count is its volume.
    fn test_volume(&self, times: Times, period: &Int, constituents: &Columns) -> Result<()> {
        let polytope = self.outlines().next().filter(|only| self.patches.len() == 1 && only.sieve().is_empty());
        let is_solid = polytope.is_some_and(|polytope| polytope.dimension() == Some(polytope.ambient_dimension()));
        for (t, constituent) in (0..times.count).map(|place| (times.at)(place).above).zip(constituents.rows()) {
            let has_volume = polytope.is_some() && self.weight.is_one() && (is_solid || t.modulo(period).is_zero());
            if has_volume && !constituent.last().is_some_and(|leading| leading.re.is_positive()) {
                return Err(false_period(
                    period,
                    &format!("the values around t = {t} would give the polytope no volume"),
                ));
            }
        }
        Ok(())
    }

    /// The k to test in each of so many classes. There are none if every proved period divides the assumed one.
    fn far_steps(&self, period: &Int, classes: usize) -> Vec<Int> {
        let proved = self.outlines().flat_map(|outline| outline.factors()).filter_map(Factor::known_period);
        let cycle = proved.fold(period.clone(), |lcm, own| lcm.lcm(&own)) / period;
        if cycle.is_one() {
            return Vec::new();
        }
        let all = cycle * Int::from(self.width());
        let (most, mut random) = ((MOST_VALUES / classes.max(1)).max(LEAST_VALUES), Random::new(1));
        match all.to_usize().filter(|&all| all <= most) {
            Some(all) => (0..all).map(Int::from).collect(),
            None => {
                let draw = |_| (&all * Int::from(random.word() >> 16)).div_floor(&Int::from(1i64 << 48));
                (0..most.min(MOST_SAMPLED)).map(draw).collect()
            }
        }
    }

    /// The total at equally many dilations of each class, given each task's values at the nodes.
    /// `None` if some factor has neither cheap values there nor the assumed period.
    fn far_values(
        &self,
        far: &[Dilation],
        (nodes, near): (&Nodes, &[Dilation]),
        by_task: Vec<Vec<GaussianInt>>,
    ) -> Result<Option<Vec<GaussianInt>>> {
        if far.is_empty() {
            return Ok(None);
        }
        let continued = |values: Vec<GaussianInt>| {
            let mut continued = Vec::new();
            let classes = near.chunks(nodes.count).zip(values.chunks(nodes.count));
            for ((near, values), far) in classes.zip(far.chunks(far.len() / (near.len() / nodes.count))) {
                let polynomial = Interpolant::through(&near[0], nodes.period, values, self.width() - 1)?;
                continued.extend(far.iter().map(|t| polynomial.at(t)));
            }
            Some(continued)
        };
        let (options, dilations) = (self.options.clone().with_method(Method::Auto), self.oriented(far.to_vec()));
        let (mut by_task, mut are_all_known) = (by_task.into_iter(), true);
        let values = self.assembled(far.len(), &mut |factor, weight| {
            let (task, at_nodes) = (Task { factor, weight, dilations: &dilations, options: &options }, by_task.next());
            if factor.known_period().is_some_and(|own| !nodes.period.modulo(&own).is_zero())
                && let Ok(values) = attempt(dispatch::values(task, None, Finish::Within(MOST_WORK)))?
            {
                return Ok(values);
            }
            let values = at_nodes.and_then(continued);
            are_all_known &= values.is_some();
            Ok(values.unwrap_or_default())
        })?;
        Ok(are_all_known.then_some(values))
    }
}
