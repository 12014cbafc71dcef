//! A text with parameters, and its closed formula in them.

use std::path::Path;
use std::sync::Arc;

use num_traits::{One, Signed};

use super::{Document, Formula, Polytope, Question, Summand};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::exact::Rational;
use crate::formula::{self, Unbounded};
use crate::input::{self, Format, GivenValues, condition_text};
use crate::polytope::Description;
use crate::region::{Atom, Condition};
use crate::routes::Options;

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
        Self::parse_freeing(text, file_name, format, values, &[], &Control::new())
    }

    /// The same with only the named parameters free, if any are named. A plain text, which declares none, then has
    /// these as its parameters.
    ///
    /// ```
    /// # use barnes::{Control, Family};
    /// let family = Family::parse_freeing("knapsack([2, 3], n)", None, None, &[], &["n".into()], &Control::new())?;
    /// assert_eq!(family.parameters(), ["n"]);
    /// # Ok::<(), barnes::Error>(())
    /// ```
    pub fn parse_freeing(
        text: &str,
        file_name: Option<&Path>,
        format: Option<Format>,
        values: &[(String, Rational)],
        free: &[String],
        control: &Control,
    ) -> Result<Self> {
        let given = GivenValues { values, frees: true, free, control };
        let input::ParsedFamily { document, free } = input::read_given(text, file_name, format, given)?;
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
        Ok(Question::of_polynomial(self.document.0.parse_weight(text, self.free)?, self.document.variables()))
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
        let mut family = formula::ParametricSet {
            inequalities: inequalities.0,
            equations: equations.0,
            conditions,
            weight,
            free: self.free,
        };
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
