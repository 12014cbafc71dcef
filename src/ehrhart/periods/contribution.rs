//! The least periods of one vertex's share of each coefficient, for integer t and for real t.
//!
//! The shares obey Linke's equation just as their sums do. That of tʳ has the factor ⟨v, z⟩ʳ, and the highest has no
//! moment but μ₀.

use std::collections::BTreeSet;

use num_traits::{One, Zero};

use super::proof::{ARITHMETIC_WORK, Functions, Known, PROOF_WORK, pay};
use crate::control::{Control, Credit};
use crate::ehrhart::pieces::{Around, Piece};
use crate::error::Result;
use crate::exact::rational::whole;
use crate::exact::{Int, Rational};
use crate::workings::{Direction, Sum, Vertex};

impl Vertex {
    /// For each coefficient, the least integer period and the least real one; `None` for a constant. Each is
    /// proved, and a proof that would take more than about two seconds is refused.
    pub fn periods(&self, z: &Direction, sum: Sum, control: &Control) -> Result<Vec<(Int, Option<Rational>)>> {
        let (first, mut credit) = (self.cone(0), Credit::of(PROOF_WORK));
        let (top, count) = (first.dimension() + sum.order, self.share_count(sum));
        let Some(period) = first.real_period() else { return Ok(vec![(Int::ONE, None); count]) };
        let share_work = ((top + 1) * (top + 1)) as f64 * ARITHMETIC_WORK;
        pay(&mut credit, self.cone_count(), share_work, "cones")?;
        let (mut steps, mut work) = (BTreeSet::new(), 0.0);
        for cone in self.cones() {
            control.check()?;
            steps.extend(cone.lattice_step().map_or_else(|| cone.steps(), |step| vec![step]));
            work += cone.moment_work(z.entries(), top) + share_work;
        }
        let (is_level, isolated) = (self.height(z.entries()).is_zero(), !first.flows_continuously());
        let is_constant = |r: usize| is_level && r > 0 || !isolated && r == top || r > top;
        let known: Vec<Known> =
            (0..count).map(|r| if is_constant(r) { Known::Period(None) } else { Known::Nothing }).collect();
        let real = Functions {
            period,
            steps: steps.into_iter().collect(),
            isolated,
            values: &|times| self.contributions(z, times, sum, control),
            at_zero: None,
            around: (!is_level && !isolated).then_some(&Piece::coefficients_around as Around),
            work,
            control,
        };
        let real_periods = real.least_periods(known, real.frequencies(), &mut credit)?;

        // A sequence has the periods of the function that is 0 between its terms. A whole multiple of a real period
        // is one of them, and a constant needs no look.
        let is_one = |period: &Option<Rational>| period.as_ref().is_none_or(|period| period.numer().is_one());
        let known = real_periods.iter().map(|period| if is_one(period) { Known::Period(None) } else { Known::Nothing });
        let steps = vec![Rational::one()];
        let integer = Functions { period: whole(self.period().clone()), steps, isolated: true, around: None, ..real };
        let integer_periods = integer.least_periods(known.collect(), integer.frequencies(), &mut credit)?;
        let integer_periods =
            integer_periods.into_iter().map(|period| period.map_or(Int::ONE, |period| period.to_integer().into()));
        Ok(integer_periods.zip(real_periods).collect())
    }
}
