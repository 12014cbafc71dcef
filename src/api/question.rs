//! What is summed, and over which points.

use num_traits::{One, Signed, Zero};

use crate::ehrhart::is_void;
use crate::error::{Error, Result};
use crate::exact::polynomial::evaluate;
use crate::exact::{Gaussian, Multivariate, Rational, Weight};
use crate::workings::{Direction, Sum};
use crate::{input, limits};

/// A sum over the lattice points of tP, or of its relative interior. The default is their number.
///
/// ```
/// # use barnes::{Control, Options, Polytope, Question, parse_rational};
/// let square = Polytope::parse("0 <= x, y <= 1", None, &Control::new())?;
/// let question = Question::weight("x^2 + y", square.document().variables())?.in_interior(true);
/// let sums = square.ask(&question, &Options::default())?.counts(&[parse_rational("3")?])?;
/// assert_eq!(sums.to_string(), "16\n");
/// # Ok::<(), barnes::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Question {
    pub(crate) summand: Summand,
    pub(crate) interior: bool,
    /// Once it is put to a region whose formula does not count at t = 0: whether the origin is in it there.
    pub(crate) origin: Option<bool>,
}

/// What each point adds.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) enum Summand {
    #[default]
    One,
    Moment {
        order: usize,
        z: Vec<Gaussian>,
    },
    Polynomial {
        polynomial: Multivariate,
        variables: Vec<String>,
    },
}

impl Question {
    /// The number of lattice points.
    pub fn count() -> Self {
        Self::default()
    }

    /// The sum of ⟨p, z⟩ to the given power.
    pub fn moment(order: usize, z: Vec<Gaussian>) -> Self {
        Self { summand: Summand::Moment { order, z }, ..Self::default() }
    }

    /// The sum of a polynomial, written in the given names for the coordinates, in x1..xn, or in x, y, z.
    pub fn weight(text: &str, variables: &[String]) -> Result<Self> {
        Ok(Self::of_polynomial(input::parse_weight(text, variables)?, variables))
    }

    pub(super) fn of_polynomial(polynomial: Multivariate, variables: &[String]) -> Self {
        if Weight::polynomial(&polynomial).is_one() {
            return Self::count();
        }
        Self { summand: Summand::Polynomial { polynomial, variables: variables.to_vec() }, ..Self::default() }
    }

    /// The same sum over the relative interior, or over the closed polytope.
    #[must_use]
    pub fn in_interior(self, interior: bool) -> Self {
        Self { interior, ..self }
    }

    /// Whether each point adds 1.
    pub(crate) fn is_count(&self) -> bool {
        self.summand == Summand::One
    }

    /// Whether the formula's value at t is the sum over tP.
    pub(crate) fn is_sum_at(&self, t: &Rational) -> bool {
        !t.is_negative() && !is_void(t, self.interior || self.origin.is_some())
    }

    /// The sum at t ≥ 0, from the quasi-coefficients there.
    pub(crate) fn sum_at(&self, t: &Rational, coefficients: &[Gaussian]) -> Gaussian {
        match &self.summand {
            _ if self.is_sum_at(t) || t.is_negative() => evaluate(coefficients, t),
            _ if self.origin != Some(true) => Gaussian::zero(),
            Summand::One | Summand::Moment { order: 0, .. } => Gaussian::one(),
            Summand::Moment { .. } => Gaussian::zero(),
            Summand::Polynomial { polynomial, .. } => {
                let constant = polynomial.terms().find(|(exponents, _)| exponents.iter().all(Zero::is_zero));
                constant.map(|(_, constant)| constant.into()).unwrap_or_default()
            }
        }
    }

    /// The summand as the engine takes it, if it fits a space of n dimensions.
    pub(super) fn checked_weight(&self, n: usize) -> Result<Weight> {
        match &self.summand {
            Summand::One => Ok(Weight::one()),
            Summand::Moment { order, z } => {
                limits::at_most(*order, "the order of the moment", limits::DEGREE)?;
                Direction::check_length(z, n).map(|()| Weight::moment(z, *order))
            }
            Summand::Polynomial { polynomial, .. } if polynomial.variables() == n => Ok(Weight::polynomial(polynomial)),
            Summand::Polynomial { polynomial, .. } => {
                Err(Error::input(format!("the weight has {} variables, and the polytope {n}", polynomial.variables())))
            }
        }
    }

    /// The sum that the workings show, with its z if it has one.
    pub(super) fn for_workings(&self) -> Result<(Sum, Option<&[Gaussian]>)> {
        let (order, z) = match &self.summand {
            Summand::One => (0, None),
            Summand::Moment { order, z } => (*order, Some(&z[..])),
            Summand::Polynomial { .. } => return Err(Error::input("the workings are those of a count or a moment")),
        };
        limits::at_most(order, "the order of the moment", limits::DEGREE)?;
        Ok((Sum { order, interior: self.interior }, z))
    }
}
