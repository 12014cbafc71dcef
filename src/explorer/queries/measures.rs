//! The integral over the dilate, and then its generating function, which takes longer.

use super::totals::Summation;
use super::{NOTATION, Sheet};
use crate::api::Generating;
use crate::error::{ErrorKind, Result};
use crate::exact::Rational;
use crate::explorer::worker::{ById, Job, Query};

/// The screen lists this many terms.
const MOST_TERMS: usize = 5_000;

#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct MeasuresOf {
    pub sum: ById<Summation>,
    pub t: Rational,
}

pub(in crate::explorer) struct Measures {
    pub integral: String,
    /// `None` while it is being found. The error is a limit.
    pub generating: Option<Result<ById<Generating>>>,
    pub sheet: Sheet,
}

impl Query for MeasuresOf {
    type Answer = Measures;
    const WORK: &'static str = "generating function";
    const HEAVY: bool = true;

    fn answer(&self, job: &Job<Measures>) -> Result<Measures> {
        let Summation { outline, question, text, .. } = &*self.sum;
        let found = outline.polytope.integral(question, &self.t, &job.options)?;
        let euclidean = found.euclidean(NOTATION).map(|value| format!(", or {value} in the Euclidean measure"));
        let name = text.as_ref().map_or("volume of tP".into(), |text| format!("integral of {text} over tP"));
        let integral = format!("The {name} is {}{}", NOTATION.number(found.value()), euclidean.unwrap_or_default());
        job.publish(Measures { integral: integral.clone(), generating: None, sheet: Sheet::default() });
        let generating = match outline.polytope.generating(&self.t, &job.options) {
            Err(error) if error.kind() != ErrorKind::Limit => return Err(error),
            generating => generating.map(ById::new),
        };
        let rows = generating.iter().flat_map(|generating| {
            let numbers = 0..generating.terms.len().min(MOST_TERMS);
            numbers.map(|k| vec![(k + 1).into(), generating.term_text(k, NOTATION).into()])
        });
        Ok(Measures { integral, sheet: Sheet::new(["", "term"], rows.collect()), generating: Some(generating) })
    }
}
