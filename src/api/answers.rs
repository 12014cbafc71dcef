//! The answers to a [`Question`]. Each prints as the command does, and serialises to the command's JSON.

use super::Question;
use crate::ehrhart::{self, Classes, Piece};
use crate::exact::polynomial::evaluate;
use crate::exact::{Gaussian, Int, Integer, Rational};

/// The sums at some dilations.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Counts {
    pub(crate) question: Question,
    pub(crate) values: Vec<(Rational, Gaussian)>,
}

impl Counts {
    /// Each dilation, with the sum there.
    pub fn values(&self) -> &[(Rational, Gaussian)] {
        &self.values
    }
}

/// The quasi-coefficients at one rational t.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Coefficients {
    pub(crate) question: Question,
    pub(crate) t: Rational,
    pub(crate) coefficients: Vec<Gaussian>,
}

impl Coefficients {
    /// c₀(t), c₁(t), …; none for the empty polytope.
    pub fn coefficients(&self) -> &[Gaussian] {
        &self.coefficients
    }

    /// Σ cᵣ(t)·tʳ. It is the sum over tP unless t is negative, or 0 for the interior or a region.
    pub fn value(&self) -> Gaussian {
        evaluate(&self.coefficients, &self.t)
    }
}

/// The polynomials that a sum follows on residue classes of integer t.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Constituents {
    pub(crate) question: Question,
    pub(crate) degree: Option<usize>,
    /// Some period, which may be the denominator of the polytope, or the assumed one.
    pub(crate) period: Int,
    pub(crate) is_denominator: bool,
    pub(crate) assumed: Option<Int>,
    pub(crate) classes: Classes,
    /// Known only when every class has been computed.
    pub(crate) coefficient_periods: Option<Vec<usize>>,
}

impl Constituents {
    /// Each residue with its polynomial, whose coefficients rise from the constant term.
    pub fn classes(&self) -> impl ExactSizeIterator<Item = (Integer, Vec<Gaussian>)> {
        self.classes.iter().map(|(residue, polynomial)| (residue.into(), polynomial))
    }

    /// The polynomial for the class of t, if that was computed.
    pub fn constituent(&self, t: &Integer) -> Option<Vec<Gaussian>> {
        self.classes.of(&t.into(), &self.modulus())
    }

    /// The sum at t ≥ 0, or the polynomial's value at t < 0, if the class of t was computed.
    pub fn evaluate(&self, t: &Integer) -> Option<Gaussian> {
        self.constituent(t).map(|polynomial| self.question.sum_at(&t.clone().into(), &polynomial))
    }

    /// The least period, if every class was computed.
    pub fn period(&self) -> Option<usize> {
        self.coefficient_periods.as_ref().map(|_| self.classes.len())
    }

    /// The least period of each coefficient, if every class was computed.
    pub fn coefficient_periods(&self) -> Option<&[usize]> {
        self.coefficient_periods.as_deref()
    }

    /// The least common denominator of the vertices, if it is known.
    pub fn denominator(&self) -> Option<Integer> {
        self.is_denominator.then(|| self.period.big())
    }

    /// Whether the least period is less than the polytope's denominator, if both are known.
    pub fn period_collapse(&self) -> Option<bool> {
        self.period().zip(self.denominator()).map(|(period, denominator)| Integer::from(period) < denominator)
    }

    /// The least period, if it is known, and else some period.
    pub(crate) fn modulus(&self) -> Int {
        self.period().map_or_else(|| self.period.clone(), Int::from)
    }
}

/// The series Σ L(t)·xᵗ of a count or a weighted sum, or one by a grading: x^shift · numerator / (scale · ∏(1 − xᵉ)).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Series {
    pub(crate) question: Question,
    pub(crate) numerator: Vec<Int>,
    pub(crate) denominator: Vec<usize>,
    pub(crate) scale: Int,
    pub(crate) shift: Int,
    /// The form whose values are the exponents, if those are not dilations.
    pub(crate) grading: Option<Question>,
    pub(crate) assumed: Option<Int>,
}

impl Series {
    /// The numerator's coefficients, rising.
    pub fn numerator(&self) -> Vec<Integer> {
        self.numerator.iter().map(Int::big).collect()
    }

    /// The exponents e, rising.
    pub fn denominator(&self) -> &[usize] {
        &self.denominator
    }

    /// The integer that the whole is divided by. It is 1 unless a weight has fractions.
    pub fn scale(&self) -> Integer {
        self.scale.big()
    }

    /// The power of x that the whole is multiplied by. It is 0 unless there is a grading.
    pub fn shift(&self) -> Integer {
        self.shift.big()
    }

    /// The numerator, if this counts the points of a closed lattice polytope. A coset of a lattice has none.
    pub fn h_star(&self) -> Option<Vec<Integer>> {
        (self.denominator.last() == Some(&1)
            && self.numerator.first().is_some_and(Int::is_one)
            && self.question == Question::count()
            && self.grading.is_none()
            && self.assumed.is_none())
        .then(|| self.numerator())
    }
}

/// The quasi-coefficients for all real t, as piecewise polynomials.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pieces {
    pub(crate) question: Question,
    pub(crate) list: ehrhart::PieceList,
}

impl Pieces {
    /// The least common real period, or 1 if every coefficient is constant.
    pub fn period(&self) -> &Rational {
        &self.list.period
    }

    /// The least real period of each coefficient; `None` if it is constant.
    pub fn coefficient_periods(&self) -> &[Option<Rational>] {
        &self.list.coefficient_periods
    }

    /// Breakpoints and the intervals between them in turn, from 0 up to the period.
    pub fn pieces(&self) -> impl ExactSizeIterator<Item = Piece> {
        (0..self.list.len()).map(|place| self.list.piece(place))
    }
}

/// The answer to a [`Request`](super::Request).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Answer {
    /// To a request for counts.
    Counts(Counts),
    /// To a request for some classes, or for all.
    Constituents(Constituents),
    /// To a request for the series.
    Series(Series),
}
