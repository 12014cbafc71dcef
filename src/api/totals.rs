//! A question put to a polytope, and the forms in which it is answered.

use std::num::NonZeroUsize;

use num_traits::Zero;

use super::{Answer, Coefficients, Constituents, Counts, Pieces, Polytope, Question, Series};
use crate::control::Control;
use crate::ehrhart::{self, Classes, Request, tested_origin};
use crate::error::Result;
use crate::exact::rational::whole;
use crate::exact::{Gaussian, Int, Integer, Rational};
use crate::routes::Options;

/// A sum over tP as a function of t. Nothing is computed until a method asks for it.
///
/// ```
/// # use barnes::{Control, Options, Polytope, Question};
/// let tetrahedron = Polytope::parse(barnes::sample("reeve-tetrahedron")?, None, &Control::new())?;
/// let options = Options::default();
/// let totals = tetrahedron.ask(&Question::count(), &options)?;
/// assert_eq!(totals.constituents()?.period(), Some(1));
/// assert_eq!(totals.series()?.h_star().unwrap()[..2], [1.into(), 0.into()]);
/// # Ok::<(), barnes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Totals<'a> {
    pub(super) polytope: &'a Polytope,
    pub(super) question: Question,
    pub(super) options: &'a Options,
    pub(super) engine: ehrhart::RegionSums<'a>,
}

impl Totals<'_> {
    /// The same totals for a caller who knows a period in integer t, as by a theorem. No hull is then needed to prove
    /// one. It is tested on further values, refused if they disagree, and named in the answer.
    #[must_use]
    pub fn assuming_period(mut self, period: NonZeroUsize) -> Self {
        self.engine.assumed = Some(period.get().into());
        self
    }

    /// The highest power of t: the dimension plus the degree of the summand. `None` for the empty polytope.
    pub fn degree(&self) -> Option<usize> {
        self.engine.degree()
    }

    /// The sum at each dilation t ≥ 0.
    pub fn counts(&self, dilations: &[Rational]) -> Result<Counts> {
        let values = dilations.iter().cloned().zip(self.engine.counts(dilations)?).collect();
        Ok(Counts { question: self.question.clone(), values })
    }

    /// The quasi-coefficients at any rational t, negative ones too.
    pub fn coefficients(&self, t: &Rational) -> Result<Coefficients> {
        let coefficients = self.engine.coefficients_at(t)?;
        self.note_volume(t, &coefficients);
        Ok(Coefficients { question: self.question.clone(), t: t.clone(), coefficients })
    }

    /// The same at several t, from one run of the engine.
    pub(crate) fn coefficient_lists(&self, dilations: &[Rational]) -> Result<Vec<Vec<Gaussian>>> {
        let lists = self.engine.coefficients(dilations)?;
        dilations.iter().zip(&lists).for_each(|(t, coefficients)| self.note_volume(t, coefficients));
        Ok(lists)
    }

    /// The quasi-polynomial for integer t, at its least period.
    pub fn constituents(&self) -> Result<Constituents> {
        let values = self.engine.quasi()?;
        self.note_volume(&Rational::zero(), &values.row(0));
        self.of_classes(Classes { chosen: None, values })
    }

    /// The constituents of these integers only, however long the period.
    pub fn classes(&self, integers: &[Integer]) -> Result<Constituents> {
        let values = self.engine.coefficient_table(&integers.iter().map(whole).collect::<Vec<_>>())?;
        self.of_classes(Classes { chosen: Some(integers.iter().map(Int::from).collect()), values })
    }

    fn of_classes(&self, classes: Classes) -> Result<Constituents> {
        let (period, is_denominator) = match &self.engine.assumed {
            Some(period) => (period.clone(), false),
            None => self.engine.period().map(|period| (period.value.clone(), period.is_denominator))?,
        };
        Ok(Constituents {
            question: self.question.clone(),
            degree: self.degree(),
            period,
            is_denominator,
            assumed: self.engine.assumed.clone(),
            coefficient_periods: classes.chosen.is_none().then(|| classes.values.periods()),
            classes,
        })
    }

    /// The Ehrhart series of a count, or of a real weight.
    pub fn series(&self) -> Result<Series> {
        let series = self.engine.series()?;
        Ok(Series {
            question: self.question.clone(),
            numerator: series.numerator,
            denominator: series.denominator,
            scale: series.scale,
            shift: Int::ZERO,
            grading: None,
            assumed: self.engine.assumed.clone(),
        })
    }

    /// The quasi-coefficients over one least real period.
    pub fn pieces(&self) -> Result<Pieces> {
        Ok(Pieces { question: self.question.clone(), list: self.engine.pieces()? })
    }

    /// Whichever of the above is requested.
    pub fn answer(&self, request: &Request) -> Result<Answer> {
        match request {
            Request::Counts(dilations) => self.counts(dilations).map(Answer::Counts),
            Request::Classes(integers) => self.classes(integers).map(Answer::Constituents),
            Request::Constituents => self.constituents().map(Answer::Constituents),
            Request::Series => self.series().map(Answer::Series),
        }
    }

    /// The volume is the leading coefficient of a count at t = 0.
    fn note_volume(&self, t: &Rational, coefficients: &[Gaussian]) {
        if t.is_zero() && self.question.is_count() && !self.polytope.is_region() && self.engine.assumed.is_none() {
            self.polytope.known_volume().get_or_init(|| coefficients.last().cloned().unwrap_or_default().re);
        }
    }
}

impl Polytope {
    /// Puts a question to the polytope.
    pub fn ask<'a>(&'a self, question: &Question, options: &'a Options) -> Result<Totals<'a>> {
        let weight = question.checked_weight(self.ambient_dimension())?;
        let engine = ehrhart::RegionSums::of_region(self.region(), &weight, question.interior, options)?;
        Ok(Totals { polytope: self, question: self.stamped(question), options, engine })
    }

    /// The question, with what this polytope says of t = 0.
    pub(crate) fn stamped(&self, question: &Question) -> Question {
        Question { origin: tested_origin(self.region(), question.interior), ..question.clone() }
    }

    /// The volume, relative to the lattice of the affine hull's direction. It is 0 for the empty polytope.
    ///
    /// Congruences make that lattice coarser, so the volume is still what the count grows by.
    pub fn volume(&self, options: &Options) -> Result<Rational> {
        if self.known_volume().get().is_none() && self.is_region() {
            _ = self.known_volume().set(self.integral(&Question::count(), &whole(1), options)?.value.re);
        } else if self.known_volume().get().is_none() {
            self.ask(&Question::count(), options)?.coefficients(&Rational::zero())?;
        }
        Ok(self.known_volume().get().cloned().unwrap_or_default())
    }

    /// The number of lattice points in the dilate by t ≥ 0.
    pub fn count(&self, t: &Rational, control: &Control) -> Result<Integer> {
        self.count_points(t, false, &Options::new(control))
    }

    /// The number of lattice points in the relative interior of the dilate by t ≥ 0. It is 0 at t = 0.
    ///
    /// ```
    /// # use barnes::{Control, Polytope};
    /// let (control, t) = (Control::new(), "7/2".parse().unwrap());
    /// let square = Polytope::parse("0 <= x, y <= 1", None, &control)?;
    /// assert_eq!((square.count(&t, &control)?, square.count_interior(&t, &control)?), (16.into(), 9.into()));
    /// # Ok::<(), barnes::Error>(())
    /// ```
    pub fn count_interior(&self, t: &Rational, control: &Control) -> Result<Integer> {
        self.count_points(t, true, &Options::new(control))
    }

    pub(super) fn count_points(&self, t: &Rational, interior: bool, options: &Options) -> Result<Integer> {
        let totals = self.ask(&Question::count().in_interior(interior), options)?;
        Ok(totals.counts(std::slice::from_ref(t))?.values[0].1.re.to_integer())
    }

    /// The quasi-coefficients c₀(t), …, c_d(t) at any rational t, for which Σ cᵣ(t)·tʳ is the count if t ≥ 0.
    /// The empty polytope has none.
    ///
    /// ```
    /// # use barnes::{Control, Polytope, Rational};
    /// let (control, number) = (Control::new(), |text: &str| text.parse::<Rational>().unwrap());
    /// let interval = Polytope::parse("0 <= x <= 1", None, &control)?;
    /// assert_eq!(interval.coefficients(&number("7/3"), &control)?, ["2/3", "1"].map(number));
    /// # Ok::<(), barnes::Error>(())
    /// ```
    pub fn coefficients(&self, t: &Rational, control: &Control) -> Result<Vec<Rational>> {
        let found = self.ask(&Question::count(), &Options::new(control))?.coefficients(t)?;
        Ok(found.coefficients.into_iter().map(|c| c.re).collect())
    }
}
