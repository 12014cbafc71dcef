//! Closed formulas: in t for one polytope, and in the parameters for a family.

use std::path::Path;
use std::sync::Arc;

use num_traits::{One, Signed};

use super::{Document, Polytope, Question, Summand};
use crate::error::{Advice, Error, Result};
use crate::exact::rational::{homogeneous, ratio};
use crate::exact::{Int, Matrix, Rational, vector};
use crate::formula::{self, Affine, Piecewise, Unbounded};
use crate::input::{self, Format, condition_text};
use crate::polytope::Description;
use crate::region::{Atom, Condition, Region};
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

/// A text whose parameters stay symbols, unless they are given values. Their defaults are not used.
#[derive(Clone, Debug)]
pub struct Family {
    /// Its last `free` variables are those symbols.
    document: Document,
    free: usize,
}

impl Family {
    /// Reads a file in the given format, or else in the one that its content and name show.
    pub fn read(path: impl AsRef<Path>, format: Option<Format>, values: &[(String, Rational)]) -> Result<Self> {
        Self::parse(&input::load(path.as_ref())?, Some(path.as_ref()), format, values)
    }

    /// Reads the text of a file, whose name is used only to tell its format.
    pub fn parse(
        text: &str,
        file_name: Option<&Path>,
        format: Option<Format>,
        values: &[(String, Rational)],
    ) -> Result<Self> {
        let input::Family { document, free } = input::read_family(text, file_name, format, values)?;
        Ok(Self { document: Document(Arc::new(document)), free })
    }

    /// The names of the parameters that have no value.
    pub fn parameters(&self) -> &[String] {
        &self.document.variables()[self.document.variables().len() - self.free..]
    }

    /// Warnings about how the file was read, for the user to see.
    pub fn notes(&self) -> &[String] {
        self.document.notes()
    }

    /// The text, with the parameters as its last variables.
    pub(crate) fn document(&self) -> &Document {
        &self.document
    }

    /// The same without the file's t.
    pub(crate) fn undilated(mut self) -> Self {
        Arc::make_mut(&mut self.document.0).t = None;
        self
    }

    /// Without its congruences, and with its strict sides closed. Only then are the vertices of its formula those of its
    /// members.
    pub(crate) fn closure(mut self) -> Self {
        fn closed(condition: &Condition) -> Vec<Condition> {
            match condition {
                Condition::All(all) => all.iter().flat_map(closed).collect(),
                Condition::Atom(Atom::Congruent(_)) => Vec::new(),
                _ => vec![match condition.clone().negated() {
                    Condition::Atom(Atom::NonNegative(row)) => {
                        Condition::non_negative(row.iter().map(|a| -a).collect())
                    }
                    _ => condition.clone(),
                }],
            }
        }
        let document = Arc::make_mut(&mut self.document.0);
        document.conditions = document.conditions.iter().flat_map(closed).collect();
        self
    }

    /// The number of points for all integer parameters, or the sum of a weight, which is the file's unless one is given. It
    /// may use the parameters. If none is left without a value, this is [`Polytope::formula`].
    pub fn formula(&self, weight: Option<&str>, options: &Options) -> Result<Formula> {
        let question = weight.map(|text| self.parse_weight(text)).transpose()?;
        self.formula_of(&question.or_else(|| self.document.weight()).unwrap_or_default(), options)
    }

    /// The sum of a typed weight, which may use the variables and all the parameters.
    pub(crate) fn parse_weight(&self, text: &str) -> Result<Question> {
        let family = input::Family { document: input::Document::clone(&self.document.0), free: self.free };
        Ok(Question::of_polynomial(family.parse_weight(text)?, self.document.variables()))
    }

    pub(crate) fn formula_of(&self, question: &Question, options: &Options) -> Result<Formula> {
        let document = &self.document.0;
        let (Description::Constraints { inequalities, equations }, 1..) = (&document.description, self.free) else {
            return Polytope::new(&self.document, &options.control)?.formula(question, options);
        };
        let weight = match &question.summand {
            Summand::One => None,
            Summand::Polynomial { polynomial, .. } => Some(polynomial.clone()),
            Summand::Moment { .. } => return Err(Error::input("a formula with parameters takes a polynomial weight")),
        };
        let (inequalities, equations, conditions) =
            (inequalities.clone(), equations.clone(), document.conditions.clone());
        let mut family = formula::Family { inequalities, equations, conditions, weight, free: self.free };
        match &document.t {
            Some(t) if !t.is_positive() => {
                return Err(Error::input(format!("a formula takes a positive t, and the file has {t}")));
            }
            Some(t) if !t.is_one() => family = family.dilated(t),
            _ => {}
        }
        let piecewise = family.formula(options)?.map_err(|Unbounded(conditions)| {
            let each: Vec<String> = conditions.iter().map(|own| condition_text(own, self.parameters())).collect();
            let values = if each.is_empty() {
                format!("for all {}", self.parameters().join(", "))
            } else {
                format!("where {}", each.join(" and "))
            };
            Error::input(format!("the set is unbounded {values}, so it has no count there"))
        })?;
        Ok(Formula {
            question: question.clone(),
            parameters: self.parameters().to_vec(),
            piecewise: Arc::new(piecewise),
        })
    }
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
        motions.sort_unstable();
        motions.dedup();
        motions
    }
}

impl Document {
    /// The refusal of an unbounded set, with the advice to declare those variables parameters whose names suggest it, if
    /// that would bound it.
    pub(crate) fn with_likely_parameters(&self, error: Error) -> Error {
        const LIKELY: [&str; 9] = ["n", "m", "k", "p", "q", "r", "s", "l", "t"];
        /// Each trial takes a linear programme.
        const MOST_VARIABLES: usize = 60;
        let (Description::Constraints { inequalities, equations }, names) = (&self.0.description, self.variables())
        else {
            return error;
        };
        let is_bounded = |fixed: &[usize]| {
            let row = |&j: &usize| {
                (0..=names.len())
                    .map(|i| if i == 0 { -1000 } else { i64::from(i == j + 1) }.into())
                    .collect::<Vec<Int>>()
            };
            let equations = Matrix::from_rows(
                equations.width(),
                equations.rows().map(<[Int]>::to_vec).chain(fixed.iter().map(row)),
            );
            let description = Description::Constraints { inequalities: inequalities.clone(), equations };
            Region::new(&description, &self.0.conditions, &Default::default())
                .is_ok_and(|region| !region.addends.is_empty())
        };
        let is_likely =
            |&j: &usize| LIKELY.contains(&&*names[j].to_lowercase()) || names[j].chars().all(char::is_uppercase);
        let mut fixed: Vec<usize> = (0..names.len()).filter(is_likely).collect();
        fixed.sort_by_key(|&j| LIKELY.iter().position(|name| *name == names[j].to_lowercase()));
        if error.ray().is_none() || self.0.has_fixed_variables || names.len() > MOST_VARIABLES {
            return error;
        }
        let Some(count) = (1..=fixed.len().min(names.len() - 1)).find(|&count| is_bounded(&fixed[..count])) else {
            return error;
        };
        fixed.truncate(count);
        fixed.sort_unstable();
        error.advising([Advice::DeclareParameters(fixed.into_iter().map(|j| names[j].clone()).collect())])
    }
}
