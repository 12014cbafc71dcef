//! A text, and how it is read.

use std::path::PathBuf;

use super::worker::{ById, Job, Query};
use crate::api::{Document, Format};
use crate::control::Control;
use crate::error::Result;
use crate::exact::Rational;

#[derive(Clone, PartialEq)]
pub(super) struct EditedText {
    pub path: Option<PathBuf>,
    pub from: Option<Format>,
    pub text: ById<String>,
    /// Values for the parameters, over the text's defaults.
    pub set: Vec<(String, Rational)>,
}

impl EditedText {
    /// Reads another text in the same way.
    pub fn read(&self, text: &str) -> Result<Document> {
        self.read_under(text, &Control::new())
    }

    pub fn read_under(&self, text: &str, control: &Control) -> Result<Document> {
        Document::parse_under(text, self.path.as_deref(), self.from, &self.set, control)
    }
}

pub(super) struct Reading {
    pub document: ById<Document>,
    /// The parameters as the text alone gives them, if it gives them all.
    pub defaults: Vec<(String, Rational)>,
}

impl Query for EditedText {
    type Answer = Reading;
    const WORK: &'static str = "reading";

    fn answer(&self, job: &Job<Reading>) -> Result<Reading> {
        let read = |set| Self { set, ..self.clone() }.read_under(&self.text, job.control());
        let alone = (!self.set.is_empty()).then(|| read(Vec::new()).ok());
        let document = read(self.set.clone()).or_else(|error| {
            // A value for a parameter that an edit has removed must not make the text unreadable.
            let Some(Some(alone)) = &alone else { return Err(error) };
            let is_declared = |(name, _): &&(String, Rational)| alone.parameters().iter().any(|(own, _)| own == name);
            let set: Vec<_> = self.set.iter().filter(is_declared).cloned().collect();
            if set.len() == self.set.len() { Err(error) } else { read(set) }
        })?;
        let defaults = alone.unwrap_or_else(|| Some(document.clone())).map(|alone| alone.parameters().to_vec());
        Ok(Reading { document: ById::new(document), defaults: defaults.unwrap_or_default() })
    }
}
