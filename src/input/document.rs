//! What a file says, whatever its format.

use super::Format;
use super::text::constraints::ConstraintSet;
use super::text::message::printable;
use super::text::source::{ParameterTable, with_clean};
use super::text::{variables, weight};
use crate::error::Result;
use crate::exact::{Gaussian, Multivariate, Rational, RowList};
use crate::polytope::Description;
use crate::region::Condition;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Document {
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

impl Document {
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

    pub(super) fn made_printable(mut self) -> Self {
        for text in self.name.iter_mut().chain(&mut self.about).chain(&mut self.notes) {
            *text = printable(text.trim());
        }
        self
    }
}

/// A document in which the parameters that were given no value are coordinates.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Family {
    /// Its `parameters` are only those with values.
    pub document: Document,
    /// How many of the last variables are parameters. They are in the order of their declaration.
    pub free: usize,
}

impl Family {
    /// A typed weight, which may use the variables and all the parameters.
    pub fn parse_weight(&self, text: &str) -> Result<Multivariate> {
        let Document { variables, parameters, .. } = &self.document;
        let mut known = ParameterTable::of(parameters)?;
        variables[variables.len() - self.free..].iter().for_each(|name| known.insert_free(name));
        with_clean(text, |source| weight::read(source.with(&known), source.text, variables))
    }
}

impl From<Document> for Family {
    fn from(document: Document) -> Self {
        Self { document, free: 0 }
    }
}
