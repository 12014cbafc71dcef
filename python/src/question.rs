//! What is summed over a polytope, and in which form it is wanted.

use std::num::NonZeroUsize;

use barnes::{Gaussian, Options, Polytope, Question, Request, Result, Totals};
use pyo3::prelude::*;

use crate::document::is_light;
use crate::errors::refusal;
use crate::numbers::{Complex, Exact, are_small, gaussians, rationals};

/// The package's `Question`.
#[derive(Clone, FromPyObject)]
pub struct Asked {
    pub weight: Option<String>,
    moment: Option<usize>,
    z: Option<Vec<Complex>>,
    interior: bool,
    period: Option<usize>,
}

/// The given z, or else the file's.
pub fn direction(z: Option<Vec<Complex>>, polytope: &Polytope) -> Option<Vec<Gaussian>> {
    z.map(gaussians).or_else(|| polytope.document().z().map(<[_]>::to_vec))
}

impl Asked {
    pub fn is_small(&self) -> bool {
        self.moment.is_none() && self.weight.as_ref().is_none_or(|weight| is_light(weight, 20))
    }

    /// With no weight or moment, the file's weight is summed, as it is by the commands.
    pub fn question(self, polytope: &Polytope, options: &Options) -> Result<Question> {
        let question = match (self.moment, self.weight) {
            (Some(order), _) => {
                Question::moment(order, direction(self.z, polytope).map_or_else(|| polytope.default_z(options), Ok)?)
            }
            (_, Some(weight)) if weight == "1" => Question::count(),
            (_, Some(weight)) => polytope.document().parse_weight(&weight)?,
            _ => polytope.document().weight().unwrap_or_default(),
        };
        Ok(question.in_interior(self.interior))
    }

    pub fn totals<'a>(self, polytope: &'a Polytope, options: &'a Options) -> Result<Totals<'a>> {
        let period = self.period.and_then(NonZeroUsize::new);
        let totals = polytope.ask(&self.question(polytope, options)?, options)?;
        Ok(period.into_iter().fold(totals, Totals::assuming_period))
    }
}

/// From the name of a method of `Totals`, and its numbers.
#[derive(Clone)]
pub struct Wanted(pub Request);

impl Wanted {
    pub fn is_small(&self) -> bool {
        match &self.0 {
            Request::Counts(dilations) => are_small(dilations),
            request => matches!(request, Request::Constituents | Request::Series),
        }
    }
}

impl FromPyObject<'_, '_> for Wanted {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let (name, numbers): (String, Vec<Exact>) = object.extract()?;
        let numbers = rationals(numbers);
        Ok(Self(match (name.as_str(), numbers.is_empty()) {
            ("counts", false) => Request::Counts(numbers),
            ("classes", false) => match numbers.iter().find(|number| !number.is_integer()) {
                Some(number) => return Err(refusal(format!("a class is that of an integer, and {number} is none"))),
                None => Request::Classes(numbers.iter().map(|number| number.to_integer()).collect()),
            },
            ("constituents", true) => Request::Constituents,
            ("series", true) => Request::Series,
            ("counts" | "classes", _) => return Err(refusal(format!("{name} need at least one value of t"))),
            ("constituents" | "series", _) => return Err(refusal(format!("a request for the {name} takes no t"))),
            _ => return Err(refusal(format!("a request is counts, classes, constituents or series, not {name:?}"))),
        }))
    }
}
