//! The values that a parameter runs through, which are made one at a time.

use std::str::FromStr;

use num_traits::{One, Signed, Zero};

use crate::error::{Error, Result};
use crate::exact::Rational;
use crate::input::{assignment, parse_rational, quoted};

/// A parameter with its values: numbers, `FROM..TO` with both ends included, and `FROM..TO:STEP`, between commas.
///
/// ```
/// # use barnes::ParameterRange;
/// let range: ParameterRange = "n=7, 1..3, 1..0:-1/2".parse()?;
/// let values: Vec<String> = range.values().map(|value| value.to_string()).collect();
/// assert_eq!((range.name(), values.join(" ").as_str()), ("n", "7 1 2 3 1 1/2 0"));
/// # Ok::<(), barnes::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParameterRange {
    name: String,
    runs: Vec<EqualSteps>,
}

/// Values in equal steps.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct EqualSteps {
    pub first: Rational,
    /// A whole number of steps after the first.
    pub last: Rational,
    pub step: Rational,
}

impl ParameterRange {
    /// The name of the parameter.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// At least one value.
    pub fn values(&self) -> impl Iterator<Item = Rational> + Send {
        self.runs.iter().flat_map(|EqualSteps { first, last, step }| {
            std::iter::successors(Some(first.clone()), move |value| (value != last).then(|| value + step))
        })
    }
}

impl FromStr for ParameterRange {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (name, values) = assignment(text)?;
        Ok(Self { name: name.into(), runs: values.split(',').map(parse_run).collect::<Result<_>>()? })
    }
}

/// A number, `FROM..TO` or `FROM..TO:STEP`.
pub(crate) fn parse_run(text: &str) -> Result<EqualSteps> {
    let Some((from, rest)) = text.split_once("..") else {
        return parse_rational(text).map(|value| EqualSteps {
            first: value.clone(),
            last: value,
            step: Rational::one(),
        });
    };
    let fault = |fault: &str| Err(Error::input(format!("the range {} {fault}", quoted(text.trim()))));
    let (to, step) = rest.split_once(':').unwrap_or((rest, "1"));
    // In `1...5` the end would be read as a half.
    if to.starts_with('.') || to.contains("..") || from.trim().is_empty() || to.trim().is_empty() {
        return fault("is not FROM..TO or FROM..TO:STEP");
    }
    let (first, to, step) = (parse_rational(from)?, parse_rational(to)?, parse_rational(step)?);
    if step.is_zero() {
        return fault("has the step 0");
    }
    let steps = ((to - &first) / &step).floor();
    if steps.is_negative() {
        return fault("is empty; one that falls needs a negative step, as in 5..2:-1");
    }
    Ok(EqualSteps { last: &first + steps * &step, first, step })
}

/// Every combination of values. Those of the last range change fastest.
pub(super) fn combinations(ranges: &[ParameterRange]) -> Box<dyn Iterator<Item = Vec<(String, Rational)>> + Send + '_> {
    let Some((last, before)) = ranges.split_last() else { return Box::new(std::iter::once(Vec::new())) };
    Box::new(combinations(before).flat_map(move |values| {
        last.values().map(move |value| values.iter().cloned().chain([(last.name.clone(), value)]).collect())
    }))
}
