//! The integral over the dilate, then a probability and a mean, and last its generating function.

use super::totals::Summation;
use super::{NOTATION, Sheet};
use crate::api::{DilationOrLimit, Document, Expectations, Generating, Options};
use crate::error::{ErrorKind, Result};
use crate::exact::Rational;
use crate::explorer::advice::worded;
use crate::explorer::worker::{ById, Job, Query};
use crate::input::printable;

/// The screen lists this many terms.
const MOST_TERMS: usize = 5_000;

#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct MeasuresOf {
    pub sum: ById<Summation>,
    pub t: Rational,
    /// It has the names that the two conditions use.
    pub document: ById<Document>,
    pub event: Option<String>,
    pub given: Option<String>,
}

impl MeasuresOf {
    /// A sentence for the event's probability and one for the weight's mean, if there are those.
    fn expectations(&self, options: &Options) -> Result<Vec<String>> {
        let Summation { outline, question, text, .. } = &*self.sum;
        let read = |text: &String, name| self.document.parse_event(text, &options.control).map_err(|e| e.about(name));
        let given = self.given.as_ref().map(|text| read(text, "the condition")).transpose();
        let condition = self.given.as_ref().map(|text| format!(", given {},", printable(text))).unwrap_or_default();
        let mut sentences = Vec::new();
        if let Some(text) = &self.event {
            let event = read(text, "the event");
            sentences.push(self.sentence(format!("The probability of {}{condition}", printable(text)), |at| {
                outline.polytope.probability(&event.clone()?, given.clone()?.as_ref(), at, options)
            })?);
        }
        if let Some(text) = text {
            sentences.push(self.sentence(format!("The mean of {text}{condition}"), |at| {
                outline.polytope.mean(&question.clone().in_interior(false), given.clone()?.as_ref(), at, options)
            })?);
        }
        Ok(sentences)
    }

    /// The value at t and the limit, either of which may be undefined.
    fn sentence(&self, subject: String, find: impl Fn(&[DilationOrLimit]) -> Result<Expectations>) -> Result<String> {
        let words = |at| match find(&[at]) {
            Ok(found) => Ok(NOTATION.with_decimal(&found.values()[0].1)),
            Err(error) if matches!(error.kind(), ErrorKind::Input | ErrorKind::Limit) => {
                Ok(format!("unknown ({})", worded(&error)))
            }
            Err(error) => Err(error),
        };
        let (value, limit) = (words(DilationOrLimit::At(self.t.clone()))?, words(DilationOrLimit::Limit)?);
        Ok(if value == limit {
            format!("{subject} is {value}, at this t and in the limit")
        } else {
            format!("{subject} is {value}, and in the limit {limit}")
        })
    }
}

pub(in crate::explorer) struct Measures {
    pub integral: String,
    pub expectations: Vec<String>,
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
        let partly = |expectations| Measures {
            integral: integral.clone(),
            expectations,
            generating: None,
            sheet: Sheet::default(),
        };
        job.publish(partly(Vec::new()));
        let expectations = self.expectations(&job.options)?;
        job.publish(partly(expectations.clone()));
        let generating = match outline.polytope.generating(&self.t, &job.options) {
            Err(error) if error.kind() != ErrorKind::Limit => return Err(error),
            generating => generating.map(ById::new),
        };
        let rows = generating.iter().flat_map(|generating| {
            let numbers = 0..generating.terms.len().min(MOST_TERMS);
            numbers.map(|k| vec![(k + 1).into(), generating.term_text(k, NOTATION).into()])
        });
        Ok(Measures {
            integral,
            expectations,
            sheet: Sheet::new(["", "term"], rows.collect()),
            generating: Some(generating),
        })
    }
}
