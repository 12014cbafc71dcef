//! What a file says, whatever its format.

use super::Format;
use super::language::{self, Definitions, Interpretation, Program};
use super::text::constraints::ConstraintSet;
use super::text::message::printable;
use super::text::parameters::check_name;
use super::text::source::{ParameterTable, SourceText, with_clean};
use super::text::tokens::canonical;
use super::text::{constraints, statements, variables, weight, words};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::exact::{Gaussian, Multivariate, Rational, RowList};
use crate::polytope::{Description, Sieve};
use crate::region::Condition;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ParsedText {
    pub description: Description,
    /// What else a point must satisfy. There is nothing for a polytope; with any, the description may be unbounded.
    pub conditions: Vec<Condition>,
    pub format: Format,
    pub name: Option<String>,
    /// The file's `description`.
    pub about: Option<String>,
    /// One name per coordinate: the file's, or x1..xn.
    pub variables: Vec<String>,
    /// The parameters in order, with the values that were put in.
    pub parameters: Vec<(String, Rational)>,
    /// Whether the text itself says which names are variables, so that none can be given a value.
    pub has_fixed_variables: bool,
    /// The text of each `let`, if the text is in the language.
    pub definitions: Option<Definitions>,
    pub z: Option<Vec<Gaussian>>,
    pub t: Option<Rational>,
    pub weight: Option<Multivariate>,
    /// The form that the points are counted by, in a file that gives no polytope to dilate.
    pub grading: Option<Multivariate>,
    /// Warnings about how the file was read.
    pub notes: Vec<String>,
    /// Warnings to show only if the polytope turns out to be empty, or to have no lattice point.
    pub notes_if_empty: Vec<String>,
}

impl ParsedText {
    /// A polytope and nothing else.
    pub fn new(description: Description, format: Format) -> Self {
        let variables = variables::numbered(description.ambient_dimension());
        Self {
            description,
            conditions: vec![],
            format,
            name: None,
            about: None,
            variables,
            parameters: vec![],
            has_fixed_variables: false,
            definitions: None,
            z: None,
            t: None,
            weight: None,
            grading: None,
            notes: vec![],
            notes_if_empty: vec![],
        }
    }

    pub(super) fn of_system(system: ConstraintSet, format: Format) -> Self {
        let ConstraintSet { inequalities, equations, conditions, variables, notes } = system;
        Self {
            conditions,
            variables,
            notes,
            ..Self::new(
                Description::Constraints { inequalities: RowList(inequalities), equations: RowList(equations) },
                format,
            )
        }
    }

    /// Its parameters are the `let`s that are numbers, and then the others that were `given`.
    pub(super) fn of_reading(reading: Interpretation, given: &[(String, Rational)]) -> Self {
        let Interpretation { description, conditions, variables, numbers: mut parameters, definitions, notes } =
            reading;
        let others: Vec<_> = given
            .iter()
            .filter(|(name, _)| parameters.iter().all(|(own, _)| canonical(own) != canonical(name)))
            .cloned()
            .collect();
        parameters.extend(others);
        parameters.retain(|(name, _)| check_name(name).is_ok());
        Self {
            conditions,
            variables,
            parameters,
            definitions: Some(definitions),
            notes,
            ..Self::new(description, Format::Constraints)
        }
    }

    /// A typed weight, which may use the variables, of which so many are free parameters, and all that the text defines.
    pub fn parse_weight(&self, text: &str, free: usize) -> Result<Multivariate> {
        let mut known = ParameterTable::of(&self.parameters)?;
        self.variables[self.variables.len() - free..].iter().for_each(|name| known.insert_free(name));
        with_clean(text, |source| self.weight_in(source.with(&known), source.text))
    }

    pub(super) fn weight_in(&self, source: SourceText, text: &str) -> Result<Multivariate> {
        read_weight(source, text, &self.variables, self.definitions.as_deref().unwrap_or_default())
    }

    /// The conditions of a typed event, which may use the same names as a weight, and the warnings about it.
    pub fn parse_event(&self, text: &str, control: &Control) -> Result<(Vec<Condition>, Vec<String>)> {
        let (known, definitions) = (ParameterTable::of(&self.parameters)?, self.definitions.as_deref().unwrap_or(&[]));
        let whole = |description: &Description, mut conditions: Vec<Condition>, notes| {
            conditions.insert(0, Condition::of_set(description, &Sieve::default()));
            (conditions, notes)
        };
        with_clean(text, |source| {
            let (source, variables) = (source.with(&known), &self.variables);
            if words::lines(source.text).next().is_none() {
                return Err(Error::input(format!("the condition is empty; write one such as {} > 0", variables[0])));
            }
            // The plain grammar could take the name of a `let` for a product.
            if definitions.is_empty() {
                let plain = statements::cut(source, source.text, Some(variables))
                    .and_then(|lines| constraints::system_in(weight::scope, source, &lines, Some(variables.clone())));
                if plain.is_ok() || !language::is_marked(source.text, true) {
                    let read = Self::of_system(plain?, self.format);
                    return Ok(whole(&read.description, read.conditions, read.notes));
                }
            }
            let (set, notes) = Program::new(source, definitions, control)?.event(source.text, variables)?;
            Ok(whole(&set.description, set.conditions, notes))
        })
    }

    pub(super) fn made_printable(mut self) -> Self {
        for text in self.name.iter_mut().chain(&mut self.about).chain(&mut self.notes) {
            *text = printable(text.trim());
        }
        self
    }
}

/// A document in which the parameters that were given no value are coordinates.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ParsedFamily {
    /// Its `parameters` are only those with values.
    pub document: ParsedText,
    /// How many of the last variables are parameters. They are in the order of their declaration.
    pub free: usize,
}

/// A polynomial in `variables`, or in x1..xn, or in x, y, z if there are at most three.
pub(crate) fn parse_weight(text: &str, variables: &[String]) -> Result<Multivariate> {
    with_clean(text, |source| read_weight(source, source.text, variables, &[]))
}

fn read_weight(source: SourceText, text: &str, variables: &[String], definitions: &[String]) -> Result<Multivariate> {
    // The plain grammar could take the name of a `let`, such as y, for a coordinate.
    if definitions.is_empty() || text.trim().is_empty() {
        let plain = weight::read(source, text, variables);
        if plain.is_ok() || !language::is_marked(text, true) {
            return plain;
        }
    }
    Program::new(source, definitions, &Control::new())?.weight(text, variables)
}

impl From<ParsedText> for ParsedFamily {
    fn from(document: ParsedText) -> Self {
        Self { document, free: 0 }
    }
}
