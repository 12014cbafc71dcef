//! The Ehrhart quasi-polynomial for integer dilations.

use num_integer::Integer as _;
use num_traits::{ToPrimitive, Zero};

use super::{Constituents, Polytope, Question};
use crate::control::Control;
use crate::error::Result;
use crate::exact::{Integer, Rational};
use crate::routes::Options;

/// One polynomial in t for each residue modulo the least period.
///
/// ```
/// # use barnes::{Control, Polytope};
/// let control = Control::new();
/// let quasi = Polytope::parse("vertices: [[0], [1/2]]", None, &control)?.quasi_polynomial(&control)?;
/// let odd: Vec<String> = quasi.constituent(&1.into()).iter().map(ToString::to_string).collect();
/// assert_eq!((quasi.period(), odd.join(", ").as_str()), (2, "1/2, 1/2"));
/// assert_eq!(quasi.evaluate(&9.into()), 5.into());
/// assert_eq!(quasi.evaluate(&(-9).into()), (-4).into());
/// # Ok::<(), barnes::Error>(())
/// ```
#[derive(Clone, Debug, Eq)]
pub struct QuasiPolynomial {
    constituents: Vec<Vec<Rational>>,
    /// The same, with all that is printed beside them.
    facts: Constituents,
}

/// Two polytopes may have one quasi-polynomial.
impl PartialEq for QuasiPolynomial {
    fn eq(&self, other: &Self) -> bool {
        self.constituents == other.constituents
    }
}

impl From<QuasiPolynomial> for Constituents {
    fn from(quasi: QuasiPolynomial) -> Self {
        quasi.facts
    }
}

impl Polytope {
    /// The Ehrhart quasi-polynomial for integer t.
    ///
    /// A denominator above a million is past the limit; [`Polytope::coefficients`] still gives any one constituent.
    pub fn quasi_polynomial(&self, control: &Control) -> Result<QuasiPolynomial> {
        let facts = self.ask(&Question::count(), &Options::new(control))?.constituents()?;
        let constituents =
            facts.classes().map(|(_, polynomial)| polynomial.into_iter().map(|c| c.re).collect()).collect();
        Ok(QuasiPolynomial { constituents, facts })
    }
}

impl QuasiPolynomial {
    /// The least period, which is at least 1.
    pub fn period(&self) -> usize {
        self.constituents.len()
    }

    /// The coefficients of the polynomial for the class of t, rising from the constant term.
    pub fn constituent(&self, t: &Integer) -> &[Rational] {
        let residue = t.mod_floor(&self.period().into());
        &self.constituents[residue.to_usize().expect("a residue is below the period")]
    }

    /// The count at t ≥ 0. At −t < 0 it is (−1)ᵈ times the count of the interior at t, unless there are strict sides or
    /// congruences.
    pub fn evaluate(&self, t: &Integer) -> Integer {
        if let Some(has_origin) = self.facts.question.origin.filter(|_| t.is_zero()) {
            return u8::from(has_origin).into();
        }
        self.constituent(t).iter().rev().fold(Rational::zero(), |value, c| value * t + c).to_integer()
    }
}
