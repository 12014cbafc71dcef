//! A closed formula, and that of a polytope in t.

use std::sync::Arc;

use num_traits::Signed;

use super::{Polytope, Question};
use crate::error::{Error, Result};
use crate::exact::rational::{homogeneous, ratio};
use crate::exact::{Rational, sorting, vector};
use crate::formula::{self, Affine, Piecewise};
use crate::routes::Options;

/// A count or a weighted sum in closed form: polynomials in the parameters and in floors, one for each of some cases.
///
/// ```
/// # use barnes::{Family, Options, parse_rational};
/// let nest = Family::parse("parameters: [n]\nconstraints: [1 <= j <= i <= n]", None, None, &[])?;
/// let formula = nest.formula(None, &Options::default())?;
/// assert_eq!(formula.cases().next().unwrap().value, "n*(n + 1)/2");
/// assert_eq!(formula.evaluate(&[parse_rational("100")?])?, parse_rational("5050")?);
/// # Ok::<(), barnes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Formula {
    pub(crate) question: Question,
    pub(crate) parameters: Vec<String>,
    pub(crate) piecewise: Arc<Piecewise>,
}

impl Polytope {
    /// The sum over tP for all real t > 0, as a polynomial in floors of multiples of t. Its length grows with the number
    /// of cones, and not with the period.
    ///
    /// ```
    /// # use barnes::{Control, Options, Polytope, Question};
    /// let triangle = Polytope::parse("x, y >= 0; x + y <= 1", None, &Control::new())?;
    /// let formula = triangle.formula(&Question::count(), &Options::default())?;
    /// assert_eq!(formula.cases().next().unwrap().value, "(floor(t) + 1)*(floor(t) + 2)/2");
    /// # Ok::<(), barnes::Error>(())
    /// ```
    pub fn formula(&self, question: &Question, options: &Options) -> Result<Formula> {
        let weight = question.checked_weight(self.ambient_dimension())?;
        if weight.part_count() > 1 {
            return Err(Error::input("a formula takes a real weight, and this one is complex"));
        } else if question.interior {
            return Err(Error::input(
                "a formula is not taken over the interior: make the sides strict, with `<` and `>`",
            ));
        }
        let piecewise = Arc::new(formula::in_dilation(self.region(), &weight, options)?);
        Ok(Formula { question: question.clone(), parameters: vec!["t".into()], piecewise })
    }
}

impl Formula {
    /// The names of the parameters, or `t` alone.
    pub fn parameters(&self) -> &[String] {
        &self.parameters
    }

    /// The value at integer parameters, or at a rational t > 0.
    pub fn evaluate(&self, values: &[Rational]) -> Result<Rational> {
        let (names, is_real) = (self.parameters.join(", "), self.piecewise.algebra.is_real);
        if values.len() != self.parameters.len() {
            return Err(Error::input(format!(
                "the formula takes a value for each of {names}, and was given {}",
                values.len()
            )));
        }
        match values.iter().find(|value| if is_real { !value.is_positive() } else { !value.is_integer() }) {
            Some(t) if is_real => Err(Error::input(format!("the formula holds for t > 0, and t is {t}"))),
            Some(value) => Err(Error::input(format!("the formula holds for integers, and {value} is none"))),
            None => Ok(self.piecewise.at(&homogeneous(values))),
        }
    }

    /// The place of the case that holds at some values, if any does.
    pub(crate) fn case_at(&self, values: &[Rational]) -> Option<usize> {
        let point = homogeneous(values);
        self.piecewise.cases.iter().position(|case| case.contains(&point))
    }

    /// The ways in which a vertex of the member with these values moves with the parameters. On a wall there are several.
    pub(crate) fn motions(&self, vertex: &[Rational], values: &[Rational]) -> Vec<&[Affine]> {
        let point = homogeneous(values);
        let is_there = |form: &Affine, x: &Rational| ratio(&form.scaled_at(&point), &(&form.below * &point[0])) == *x;
        let holding = self.piecewise.vertices.iter().filter(|own| {
            own.walls.iter().all(|wall| !vector::dot(wall, &point).is_negative())
                && own.coordinates.iter().zip(vertex).all(|(form, x)| is_there(form, x))
        });
        let mut motions: Vec<&[Affine]> = holding.map(|own| &own.coordinates[..]).collect();
        sorting::sort_by(&mut motions, Ord::cmp);
        motions.dedup();
        motions
    }
}
