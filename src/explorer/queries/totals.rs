//! The sum over the whole polytope: its constituent at t, its periods, and the volume.

use std::slice::from_ref;
use std::sync::OnceLock;

use num_traits::{ToPrimitive, Zero};

use super::NOTATION;
use super::geometry::Shape;
use super::workings::Share;
use crate::ehrhart::{Options, Quasi, Totals};
use crate::error::{Error, Result};
use crate::exact::{Gaussian, Int, Multivariate, Rational, Weight, polynomial};
use crate::explorer::worker::{Job, Query, Shared};
use crate::input;
use crate::report::{Integrand, Summand};
use crate::workings::Direction;

/// Up to this denominator, every constituent costs hardly more than one.
const EAGER_RESIDUES: usize = 6;
/// Past this denominator the least period is not looked for, since that takes every constituent.
const PERIOD_RESIDUES: usize = 5_000;

#[derive(Clone, PartialEq)]
pub(in crate::explorer) enum WeightSource {
    Typed(String),
    InFile(Multivariate),
}

/// What each lattice point adds to the sum.
#[derive(Clone, PartialEq)]
pub(in crate::explorer) enum Source {
    One,
    Moment(Vec<Gaussian>, usize),
    Weight(WeightSource, Vec<String>),
}

#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct SumOf {
    pub shape: Shared<Shape>,
    pub source: Source,
    pub interior: bool,
}

/// One function of t. Once its constituents are known, a change of t looks them up.
pub(in crate::explorer) struct Summation {
    pub shape: Shared<Shape>,
    pub summand: Summand,
    /// What each point adds, unless that is 1.
    pub text: Option<String>,
    weight: Weight,
    quasi: OnceLock<Quasi>,
}

impl Query for SumOf {
    type Answer = Summation;
    const WORK: &'static str = "weight";

    fn answer(&self, _: &Job<Summation>) -> Result<Summation> {
        let (integrand, text) = match &self.source {
            Source::One => (Integrand::One, None),
            Source::Moment(z, order) => {
                Direction::check_length(z, self.shape.polytope.ambient_dimension())?;
                (Integrand::Moment { order: *order, z: z.clone() }, Some(NOTATION.power("⟨p,z⟩", *order)))
            }
            Source::Weight(source, variables) => {
                let polynomial = match source {
                    WeightSource::Typed(text) => input::parse_weight(text, variables)
                        .map_err(|error| Error::input(format!("the weight: {}", error.message())))?,
                    WeightSource::InFile(weight) => weight.clone(),
                };
                let text = NOTATION.multivariate(&polynomial, variables);
                (Integrand::Polynomial { polynomial, variables: variables.clone() }, Some(text))
            }
        };
        let summand = Summand { integrand, interior: self.interior };
        Ok(Summation { shape: self.shape.clone(), weight: summand.weight(), summand, text, quasi: OnceLock::new() })
    }
}

impl Summation {
    pub fn totals<'a>(&'a self, options: &'a Options) -> Result<Totals<'a>> {
        Totals::new(&self.shape.polytope, &self.weight, self.summand.interior, options)
    }

    /// The quasi-polynomial, if it is known or has at most `residues` classes.
    fn quasi(&self, residues: usize, options: &Options) -> Result<Option<&Quasi>> {
        if self.quasi.get().is_none() && self.shape.denominator <= residues.min(options.limit).into() {
            _ = self.quasi.set(self.totals(options)?.quasi()?);
        }
        Ok(self.quasi.get())
    }

    pub fn coefficients(&self, dilations: &[Rational], options: &Options) -> Result<Vec<Vec<Gaussian>>> {
        if dilations.iter().all(Rational::is_integer)
            && let Some(Quasi { constituents, .. }) = self.quasi(EAGER_RESIDUES, options)?
        {
            let residue = |t: &Rational| Int::from(t.numer()).modulo(&constituents.len().into()).to_usize();
            return Ok(dilations.iter().filter_map(residue).map(|r| constituents[r].clone()).collect());
        }
        self.totals(options)?.coefficients(dilations)
    }
}

#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct ValueOf {
    pub sum: Shared<Summation>,
    pub t: Rational,
}

pub(in crate::explorer) struct Value {
    pub constituent: Share,
    pub value: Gaussian,
}

impl Query for ValueOf {
    type Answer = Value;
    const WORK: &'static str = "counting";
    const HEAVY: bool = true;

    fn answer(&self, job: &Job<Value>) -> Result<Value> {
        let coefficients = self.sum.coefficients(from_ref(&self.t), &job.options)?.concat();
        // The formula does not give the empty interior of the dilate by 0.
        let is_void = self.sum.summand.interior && self.t.is_zero();
        let value = if is_void { Gaussian::zero() } else { polynomial::evaluate(&coefficients, &self.t) };
        Ok(Value { constituent: Share { value: NOTATION.number(&value), ..Share::new(coefficients, &self.t) }, value })
    }
}

#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct SummaryOf(pub Shared<Summation>);

pub(in crate::explorer) struct Summary {
    pub volume: Rational,
    /// The least period, and that of each coefficient.
    pub periods: Option<(usize, Vec<usize>)>,
}

impl Query for SummaryOf {
    type Answer = Summary;
    const WORK: &'static str = "period";
    const HEAVY: bool = true;

    fn answer(&self, job: &Job<Summary>) -> Result<Summary> {
        let (sum, shape) = (&self.0, &self.0.shape);
        let quasi = sum.quasi(PERIOD_RESIDUES, &job.options)?;
        let counted = quasi.filter(|_| sum.weight.is_one()).and_then(|quasi| quasi.constituents[0].last());
        let volume = match shape.volume.get().or(counted.map(|leading| &leading.re)) {
            Some(volume) => volume.clone(),
            None => Totals::counting(&shape.polytope, &job.options).volume()?,
        };
        Ok(Summary {
            volume: shape.volume.get_or_init(|| volume).clone(),
            periods: quasi.map(|quasi| (quasi.constituents.len(), quasi.coefficient_periods.clone())),
        })
    }
}
