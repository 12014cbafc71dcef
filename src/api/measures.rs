//! Integrals, generating functions, and series by a grading. The last two take a polyhedron that may be unbounded.

use std::collections::BTreeSet;

use num_traits::Zero;

use super::polytope::integer_rows;
use super::{Document, Polytope, Question, Series, Summand};
use crate::control::Control;
use crate::ehrhart::refuse_negative;
use crate::error::{Error, Result};
use crate::exact::rational::{parts, whole};
use crate::exact::{Gaussian, Int, Integer, Matrix, Rational};
use crate::measures::Term;
use crate::polytope::{Sieve, Truncation};
use crate::region::{Addend, Patch, Region, patches};
use crate::routes::Options;
use crate::{limits, measures};

/// The integral of a polynomial over a dilate.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Integral {
    pub(crate) question: Question,
    pub(crate) t: Rational,
    pub(crate) value: Gaussian,
    pub(crate) covolume_squared: Option<Int>,
}

impl Integral {
    /// In the measure of [`Polytope::volume`].
    pub fn value(&self) -> &Gaussian {
        &self.value
    }

    /// The Euclidean integral is the value times the square root of this. It is 1 in full dimension with no
    /// congruence, and `None` for a region whose parts differ in it.
    pub fn covolume_squared(&self) -> Option<Integer> {
        self.covolume_squared.as_ref().map(Int::big)
    }
}

/// Σ xᵖ over the lattice points of a dilate, as a short sum of rational functions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Generating {
    pub(crate) t: Rational,
    pub(crate) variables: Vec<String>,
    pub(crate) terms: Vec<Term>,
}

/// `coefficient` · Σ x^point / ∏(1 − x^edge).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GeneratingTerm {
    /// What the fraction is multiplied by.
    pub coefficient: Integer,
    /// The exponents of the numerator.
    pub points: Vec<Vec<Integer>>,
    /// The exponents of the denominator.
    pub edges: Vec<Vec<Integer>>,
}

impl Generating {
    /// The terms that add up to it.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = GeneratingTerm> {
        self.terms.iter().map(|term| GeneratingTerm {
            coefficient: term.coefficient.big(),
            points: integer_rows(&term.points),
            edges: integer_rows(&term.edges),
        })
    }
}

impl Polytope {
    /// The integral of a question's summand over the dilate by t ≥ 0.
    ///
    /// ```
    /// # use barnes::{Control, Options, Polytope, Question, parse_rational};
    /// let square = Polytope::parse("0 <= x, y <= 1", None, &Control::new())?;
    /// let question = Question::weight("x*y^2", square.document().variables())?;
    /// let integral = square.integral(&question, &parse_rational("2")?, &Options::default())?;
    /// assert_eq!(integral.value().re, parse_rational("16/3")?);
    /// # Ok::<(), barnes::Error>(())
    /// ```
    pub fn integral(&self, question: &Question, t: &Rational, options: &Options) -> Result<Integral> {
        refuse_negative(t)?;
        let weight = question.checked_weight(self.ambient_dimension())?;
        limits::at_most(weight.degree(), "the degree", limits::DEGREE)?;
        let (mut value, mut covolumes) = (Gaussian::zero(), BTreeSet::new());
        let largest = self.addends().iter().filter(|addend| addend.outline.dimension() == self.dimension());
        let hulls = largest.clone().map(|addend| addend.outline.hull(&options.control)).collect::<Result<Vec<_>>>()?;
        // On a flat, congruences may leave different parts at different t.
        let ((above, below), times) = (parts(t), hulls.iter().map(|hull| hull.times()).collect::<BTreeSet<_>>());
        let takes_turns = times.len() > 1 && largest.clone().any(|own| !own.outline.sieve().congruences.is_empty());
        for (addend, hull) in largest.zip(hulls).filter(|(_, hull)| !takes_turns || hull.meets_lattice(&above, &below))
        {
            value += measures::integral(hull, &weight, t, &options.control)? * whole(addend.multiple());
            covolumes.insert(measures::covolume_squared(hull));
        }
        let covolume_squared = (covolumes.len() <= 1).then(|| covolumes.pop_first().unwrap_or(Int::ONE));
        let question = question.clone().in_interior(false);
        Ok(Integral { question, t: t.clone(), value, covolume_squared })
    }

    /// As [`Document::generating`], from the hulls that it has.
    pub(crate) fn generating(&self, t: &Rational, options: &Options) -> Result<Generating> {
        refuse_negative(t)?;
        let has_origin = || Ok(self.region().has_origin());
        self.document().generating_of(&self.polyhedra(&options.control)?, has_origin, t, options)
    }

    /// As [`Document::series_by`], from the hulls that it has.
    pub(crate) fn series_by(&self, grading: Question, options: &Options) -> Result<Series> {
        series_of(grading, self.ambient_dimension(), || self.polyhedra(&options.control), options)
    }

    fn polyhedra(&self, control: &Control) -> Result<Vec<(Truncation, Int)>> {
        let whole = |addend: &Addend| {
            let hull = addend.outline.hull(control)?.clone();
            Ok((Truncation::of_bounded(hull, self.ambient_dimension()), addend.multiple()))
        };
        self.addends().iter().map(whole).collect()
    }
}

impl Document {
    /// The generating function of the dilate by t ≥ 0. The polyhedron may be unbounded, but must hold no line.
    pub fn generating(&self, t: &Rational, options: &Options) -> Result<Generating> {
        refuse_negative(t)?;
        let has_origin = || Ok(Region::new(&self.0.description, &self.0.conditions, &options.control)?.has_origin());
        self.generating_of(&self.polyhedra(&options.control)?, has_origin, t, options)
    }

    fn generating_of(
        &self,
        polyhedra: &[(Truncation, Int)],
        has_origin: impl FnOnce() -> Result<bool>,
        t: &Rational,
        options: &Options,
    ) -> Result<Generating> {
        let n = self.variables().len();
        let terms = if t.is_zero() && self.0.conditions.iter().any(|condition| condition.congruence().is_none()) {
            if polyhedra.iter().any(|(polyhedron, _)| polyhedron.rays.height() > 0) {
                return Err(Error::input("an unbounded region has no dilate by 0; take a positive t"));
            }
            let origin = Term { coefficient: Int::ONE, points: Matrix::zeros(1, n), edges: Matrix::new(n) };
            has_origin()?.then_some(origin).into_iter().collect()
        } else {
            measures::generating(polyhedra, t, options)?
        };
        Ok(Generating { t: t.clone(), variables: self.variables().to_vec(), terms })
    }

    /// Σ x^ℓ(p) over the lattice points p, for a linear form ℓ with integer coefficients, written as a weight is. The
    /// polyhedron may be unbounded if ℓ grows along every ray.
    ///
    /// ```
    /// # use barnes::{Document, Options};
    /// let coins = Document::parse("a, b, c >= 0", None, None)?.graded_series("a + 2b + 5c", &Options::default())?;
    /// assert_eq!((coins.numerator(), coins.denominator()), (vec![1.into()], &[1, 2, 5][..]));
    /// # Ok::<(), barnes::Error>(())
    /// ```
    pub fn graded_series(&self, grading: &str, options: &Options) -> Result<Series> {
        self.series_by(self.parse_weight(grading)?, options)
    }

    /// Its convex parts, each with how often it is counted.
    fn polyhedra(&self, control: &Control) -> Result<Vec<(Truncation, Int)>> {
        let (description, conditions) = (&self.0.description, &self.0.conditions);
        if conditions.is_empty() {
            return Ok(vec![(Truncation::new(description, &Sieve::default(), control)?, Int::ONE)]);
        }
        let cut_off = |patch: Patch| Ok((Truncation::new(&patch.description, &patch.sieve, control)?, patch.multiple));
        patches(description, conditions, control)?.into_iter().map(cut_off).collect()
    }

    /// [`Document::graded_series`], by the summand of a question.
    pub(crate) fn series_by(&self, grading: Question, options: &Options) -> Result<Series> {
        series_of(grading, self.variables().len(), || self.polyhedra(&options.control), options)
    }
}

/// The grading is checked before any hull is taken.
fn series_of(
    grading: Question,
    n: usize,
    polyhedra: impl FnOnce() -> Result<Vec<(Truncation, Int)>>,
    options: &Options,
) -> Result<Series> {
    let (constant, form) = affine_form(&grading, n)?;
    let series = measures::graded_series(&polyhedra()?, &form, options)?;
    Ok(Series {
        question: Question::count(),
        shift: if series.numerator.is_empty() { Int::ZERO } else { series.shift + constant },
        numerator: series.numerator,
        denominator: series.denominator,
        scale: Int::ONE,
        grading: Some(grading),
        assumed: None,
    })
}

fn affine_form(grading: &Question, n: usize) -> Result<(Int, Vec<Int>)> {
    let (mut constant, mut form) = (Int::ZERO, vec![Int::ZERO; n]);
    let Summand::Polynomial { polynomial, .. } = &grading.summand else { return Ok((Int::ONE, form)) };
    for (exponents, coefficient) in polynomial.terms() {
        let (above, below) = parts(coefficient);
        if exponents.iter().sum::<u32>() > 1 || !below.is_one() {
            return Err(Error::input("a grading must be linear, with integer coefficients"));
        }
        *exponents.iter().position(|e| !e.is_zero()).map_or(&mut constant, |j| &mut form[j]) = above;
    }
    Ok((constant, form))
}
