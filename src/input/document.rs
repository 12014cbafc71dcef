//! What a file says, whatever its format.

use super::Format;
use super::text::constraints::System;
use super::text::message::printable;
use super::text::variables;
use crate::exact::{Gaussian, Multivariate, Rational};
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
    pub z: Option<Vec<Gaussian>>,
    pub t: Option<Rational>,
    pub weight: Option<Multivariate>,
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
            z: None,
            t: None,
            weight: None,
            notes: vec![],
            notes_if_empty: vec![],
        }
    }

    pub(super) fn of_system(System { description, variables, notes }: System, format: Format) -> Self {
        Self { variables, notes, ..Self::new(description, format) }
    }

    pub(super) fn made_printable(mut self) -> Self {
        for text in self.name.iter_mut().chain(&mut self.about).chain(&mut self.notes) {
            *text = printable(text.trim());
        }
        self
    }
}
