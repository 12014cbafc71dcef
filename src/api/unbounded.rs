//! Advice for a set that is unbounded only because a parameter was read as a variable.

use super::Document;
use crate::control::Control;
use crate::error::{Advice, Error};
use crate::exact::{Int, sorting};
use crate::polytope::Description;
use crate::region::Region;

/// The names that suggest a parameter, the likeliest first. So does any name in capitals.
const LIKELY: [&str; 9] = ["n", "m", "k", "p", "q", "r", "s", "l", "t"];
/// Each trial takes a linear programme.
const MOST_VARIABLES: usize = 60;
/// The value that they are tried at: above the least one that a text is likely to allow.
const TRIAL_VALUE: i64 = 1_000;

impl Document {
    /// The refusal of an unbounded set, with the advice to declare those variables parameters whose names suggest it, if
    /// that would bound it.
    pub(crate) fn with_likely_parameters(&self, error: Error) -> Error {
        let names = self.variables();
        if error.ray().is_none() || self.0.has_fixed_variables || names.len() > MOST_VARIABLES {
            return error;
        }
        let rank = |&j: &usize| LIKELY.iter().position(|name| *name == names[j].to_lowercase());
        let is_likely = |j: &usize| rank(j).is_some() || names[*j].chars().all(char::is_uppercase);
        let mut fixed: Vec<usize> = (0..names.len()).filter(is_likely).collect();
        sorting::sort_by_key(&mut fixed, rank);
        let mut counts = 1..=fixed.len().min(names.len() - 1);
        let Some(count) = counts.find(|&count| self.is_bounded_at(&fixed[..count])) else { return error };
        fixed.truncate(count);
        fixed.sort_unstable();
        error.advising([Advice::DeclareParameters(fixed.into_iter().map(|j| names[j].clone()).collect())])
    }

    /// Whether it is bounded and not empty once these variables have the trial value.
    fn is_bounded_at(&self, fixed: &[usize]) -> bool {
        let mut description = self.0.description.clone();
        let Description::Constraints { equations, .. } = &mut description else { return false };
        for &j in fixed {
            let mut row = vec![Int::ZERO; equations.width()];
            (row[0], row[j + 1]) = ((-TRIAL_VALUE).into(), Int::ONE);
            equations.push(&row);
        }
        Region::new(&description, &self.0.conditions, &Control::new()).is_ok_and(|region| !region.addends.is_empty())
    }
}
