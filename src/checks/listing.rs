//! The lattice points of a dilate, from the rows or points and the conditions as they were given.

use num_traits::Zero;

use crate::control::Control;
use crate::error::{Error, Result};
use crate::exact::rational::{parts, whole};
use crate::exact::{Gaussian, Int, Matrix, Rational, RowList};
use crate::polytope::{Boundary, Description, Factor, Found, Outline, Sieve, System};
use crate::region::{Atom, Condition};
use crate::routes::for_each_point;

const MOST_POINTS: usize = 200_000;
/// About three seconds.
const MOST_WORK: u64 = 3_000_000_000;

/// A polytope or a region, before any hull is taken or any condition is cut up.
#[derive(Clone, Copy)]
pub(crate) struct Definition<'a> {
    pub description: &'a Description,
    pub conditions: &'a [Condition],
}

pub(super) fn check_total(total: &Gaussian) -> Result<()> {
    if total.re > whole(MOST_POINTS) {
        return Err(Error::limit(
            MOST_POINTS,
            format!("{} points are past the limit of {MOST_POINTS} for a check by listing; try a smaller t", total.re),
        ));
    }
    Ok(())
}

impl Definition<'_> {
    /// Searches the rows, and tests each point against them and the conditions. The `outlines` of its parts only give a box to search,
    /// where nothing but a union bounds the set.
    pub(super) fn list(
        self,
        outlines: &[&Outline],
        t: &Rational,
        control: &Control,
        visit: &mut dyn FnMut(Vec<Int>),
    ) -> Result<()> {
        let (rows, (above, below)) = (Condition::of_set(self.description, &Sieve::default()), parts(t));
        let mut keep = |point: Vec<Int>| {
            if self.conditions.iter().chain([&rows]).all(|condition| condition.holds(&point, &above, &below)) {
                visit(point);
            }
            Ok(())
        };
        match self.searched(outlines, control)? {
            Found::Bounded(factor) if t.is_zero() => keep(vec![Int::ZERO; factor.coordinates.len()]),
            Found::Bounded(factor) => {
                for_each_point(&factor, (&t.into(), Boundary::AsGiven), MOST_WORK, control, &mut keep)
            }
            _ => Ok(()),
        }
    }

    fn searched(self, outlines: &[&Outline], control: &Control) -> Result<Found> {
        let Description::Constraints { inequalities, equations } = self.description else {
            return Factor::without_hull(self.description, Sieve::default(), control);
        };
        let mut inequalities = inequalities.clone();
        let mut sieve = Sieve::default();
        for condition in self.conditions {
            sieve.congruences.extend(condition.congruence().cloned());
            if let Condition::Atom(Atom::NonNegative(row)) = condition.clone().negated() {
                inequalities.push(&row.iter().map(|entry| -entry).collect::<Vec<_>>());
            }
        }
        let bounded = |inequalities: &Matrix| {
            let rows =
                Description::Constraints { inequalities: RowList(inequalities.clone()), equations: equations.clone() };
            Factor::without_hull(&rows, sieve.clone(), control)
        };
        let found = bounded(&inequalities)?;
        if let Found::Unbounded(_) = found {
            let boxes = outlines.iter().map(|part| part.system(control)).collect::<Result<Vec<_>>>()?;
            for (j, sign) in (1..inequalities.width()).flat_map(|j| [(j, 1), (j, -1)]) {
                let reach =
                    |System { bounds, .. }: &System| if sign > 0 { -&bounds[j - 1].0 } else { bounds[j - 1].1.clone() };
                let mut row = vec![Int::ZERO; inequalities.width()];
                (row[0], row[j]) = parts(&boxes.iter().map(reach).max().unwrap_or_default());
                row[j] *= sign;
                inequalities.push(&row);
            }
            return bounded(&inequalities);
        }
        Ok(found)
    }
}
