//! The sum over the whole polytope: its constituent at t, its periods, and the volume.

use std::slice::from_ref;
use std::sync::OnceLock;

use super::NOTATION;
use super::geometry::EarlyFacts;
use super::workings::ClassPolynomial;
use crate::api::{Constituents, Document, Options, Question, Totals};
use crate::error::{ErrorKind, Result};
use crate::exact::{Gaussian, Int, Rational};
use crate::explorer::worker::{ById, Job, Query};

/// Up to this denominator, every constituent costs hardly more than one.
const EAGER_RESIDUES: usize = 6;
/// Past this denominator the least period is not looked for, since that takes every constituent.
pub(super) const PERIOD_RESIDUES: usize = 5_000;
/// Above this dimension one value can be far cheaper than its constituent, and is shown first.
const QUICK_DIMENSION: usize = 4;

#[derive(Clone, PartialEq)]
pub(in crate::explorer) enum WeightSource {
    Typed(String),
    InFile(Question),
}

#[derive(Clone, PartialEq)]
pub(in crate::explorer) enum SummandSource {
    Known(Question),
    /// A weight, and the document whose names it uses. A worker expands it, which can take a while.
    Typed(String, ById<Document>),
}

#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct SumOf {
    pub outline: ById<EarlyFacts>,
    pub source: SummandSource,
    pub interior: bool,
}

/// One function of t. Once its constituents are known, a change of t looks them up.
pub(in crate::explorer) struct Summation {
    pub outline: ById<EarlyFacts>,
    pub question: Question,
    /// What each point adds, unless that is 1.
    pub text: Option<String>,
    quasi: OnceLock<Constituents>,
}

impl Query for SumOf {
    type Answer = Summation;
    const WORK: &'static str = "weight";

    fn answer(&self, job: &Job<Summation>) -> Result<Summation> {
        let question = match &self.source {
            SummandSource::Known(question) => question.clone(),
            SummandSource::Typed(text, document) => {
                document.parse_weight(text).map_err(|error| error.about("the weight"))?
            }
        };
        let question = self.outline.polytope.stamped(&question.in_interior(self.interior));
        self.outline.polytope.ask(&question, &job.options)?;
        Ok(Summation {
            outline: self.outline.clone(),
            text: question.summand_text(NOTATION),
            question,
            quasi: OnceLock::new(),
        })
    }
}

impl Summation {
    pub fn totals<'a>(&'a self, options: &'a Options) -> Result<Totals<'a>> {
        self.outline.polytope.ask(&self.question, options)
    }

    pub fn has_constituents(&self) -> bool {
        self.quasi.get().is_some()
    }

    /// The quasi-polynomial, if it is known or has at most `residues` classes.
    fn quasi(&self, residues: usize, options: &Options) -> Result<Option<&Constituents>> {
        if self.quasi.get().is_none()
            && self.outline.polytope.denominator(&options.control)? <= residues.min(options.limit).into()
        {
            _ = self.quasi.set(self.totals(options)?.constituents()?);
        }
        Ok(self.quasi.get())
    }

    pub fn coefficients(&self, dilations: &[Rational], options: &Options) -> Result<Vec<Vec<Gaussian>>> {
        if dilations.iter().all(Rational::is_integer)
            && let Some(quasi) = self.quasi(EAGER_RESIDUES, options)?
        {
            return Ok(dilations.iter().filter_map(|t| quasi.constituent(t.numer())).collect());
        }
        self.totals(options)?.coefficient_lists(dilations)
    }
}

#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct ValueOf {
    pub sum: ById<Summation>,
    pub t: Rational,
    /// Without it there is a value, but no constituent yet.
    pub denominator: Option<Int>,
}

pub(in crate::explorer) struct ShownValue {
    pub constituent: Option<ClassPolynomial>,
    pub value: Gaussian,
    pub text: String,
}

impl ShownValue {
    fn new(value: Gaussian, constituent: Option<ClassPolynomial>) -> Self {
        Self { text: NOTATION.number(&value), value, constituent }
    }
}

impl Query for ValueOf {
    type Answer = ShownValue;
    const WORK: &'static str = "counting";
    const HEAVY: bool = true;

    fn answer(&self, job: &Job<ShownValue>) -> Result<ShownValue> {
        self.value(&job.options, |so_far| job.publish(so_far))
    }
}

impl ValueOf {
    fn value(&self, options: &Options, publish: impl Fn(ShownValue)) -> Result<ShownValue> {
        let (sum, t) = (&self.sum, from_ref(&self.t));
        let is_quick = sum.outline.polytope.dimension() <= Some(QUICK_DIMENSION)
            || (sum.has_constituents() && self.t.is_integer());
        let mut alone = None;
        if !is_quick || self.denominator.is_none() {
            let value = alone.insert(sum.totals(options)?.counts(t)?.values.remove(0).1);
            publish(ShownValue::new(value.clone(), None));
        }
        match (self.denominator.as_ref().map(|_| sum.coefficients(t, options)), alone) {
            (Some(Ok(mut lists)), _) => Ok(ShownValue::new(
                sum.question.sum_at(&self.t, &lists[0]),
                Some(ClassPolynomial::new(lists.remove(0), &self.t)),
            )),
            (Some(Err(error)), alone) if error.kind() != ErrorKind::Limit || alone.is_none() => Err(error),
            (_, alone) => Ok(ShownValue::new(alone.unwrap_or_default(), None)),
        }
    }
}

/// The answer, less that of the pinned polytope.
#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct DifferenceOf {
    pub pinned: ValueOf,
    pub value: ById<ShownValue>,
}

pub(in crate::explorer) struct Difference {
    pub pinned: ShownValue,
    pub difference: ShownValue,
}

impl Query for DifferenceOf {
    type Answer = Difference;
    const WORK: &'static str = "the pinned polytope";
    const HEAVY: bool = true;

    fn answer(&self, job: &Job<Difference>) -> Result<Difference> {
        let pinned = self.pinned.value(&job.options, |_| {})?;
        let constituent = self.value.constituent.as_ref().zip(pinned.constituent.as_ref()).map(|(new, old)| {
            let at = |share: &ClassPolynomial, r: usize| share.coefficients.get(r).cloned().unwrap_or_default();
            let count = new.coefficients.len().max(old.coefficients.len());
            ClassPolynomial::new((0..count).map(|r| at(new, r) - at(old, r)).collect(), &self.pinned.t)
        });
        Ok(Difference { difference: ShownValue::new(&self.value.value - &pinned.value, constituent), pinned })
    }
}

#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct SumFactsOf {
    pub sum: ById<Summation>,
    pub with_volume: bool,
}

pub(in crate::explorer) struct SumFacts {
    pub volume: Option<Rational>,
    /// The least period, and that of each coefficient.
    pub periods: Option<(usize, Vec<usize>)>,
}

impl Query for SumFactsOf {
    type Answer = SumFacts;
    const WORK: &'static str = "period";
    const HEAVY: bool = true;

    fn answer(&self, job: &Job<SumFacts>) -> Result<SumFacts> {
        let quasi = self.sum.quasi(PERIOD_RESIDUES, &job.options)?;
        let periods = quasi.and_then(|quasi| quasi.period().zip(quasi.coefficient_periods().map(<[_]>::to_vec)));
        let volume = self.with_volume.then(|| self.sum.outline.polytope.volume(&job.options)).transpose()?;
        Ok(SumFacts { volume, periods })
    }
}
