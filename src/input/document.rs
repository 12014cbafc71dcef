//! What a file says, whatever its format.

use super::{Format, printable};
use crate::exact::{Gaussian, Multivariate, Rational};
use crate::polytope::Description;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Document {
    pub description: Description,
    pub format: Format,
    pub name: Option<String>,
    /// The file's `description`.
    pub about: Option<String>,
    /// One name per coordinate: the file's, or x1..xn.
    pub variables: Vec<String>,
    pub z: Option<Vec<Gaussian>>,
    pub t: Option<Rational>,
    pub weight: Option<Multivariate>,
    /// Warnings about how the file was read.
    pub notes: Vec<String>,
}

impl Document {
    /// A polytope and nothing else.
    pub fn new(description: Description, format: Format) -> Self {
        let variables = numbered_variables(description.ambient_dimension());
        Self { description, format, name: None, about: None, variables, z: None, t: None, weight: None, notes: vec![] }
    }

    pub(super) fn made_printable(mut self) -> Self {
        for text in self.name.iter_mut().chain(&mut self.about).chain(&mut self.notes) {
            *text = printable(text.trim());
        }
        self
    }
}

pub(super) fn numbered_variables(dimension: usize) -> Vec<String> {
    (1..=dimension).map(|i| format!("x{i}")).collect()
}
