//! An answer's record with its numbers as numbers. The Python package builds its classes from this.

use std::any::Any;

use super::{Cell, Notation, Output};
use crate::api::ConvexPart;
use crate::exact::{Gaussian, Integer};

/// A value of the JSON. The items of a list are made as they are taken.
#[allow(missing_docs)]
pub enum Data {
    Null,
    Bool(bool),
    Text(String),
    Integer(Integer),
    Number(Gaussian),
    Tuple(Vec<Data>),
    List(Box<dyn Iterator<Item = Data>>),
    Record(Vec<(String, Data)>),
}

/// Any of the answers.
pub trait AnyAnswer: Any + Send + Sync {
    /// The record of its JSON, and the few facts that the commands give in other ways.
    fn fields(&self) -> Data;

    /// What the command would print.
    fn written(&self, output: Output) -> String;
}

impl Cell {
    pub(super) fn into_data(self) -> Data {
        match self {
            Self::Empty => Data::Null,
            Self::Bool(value) => Data::Bool(value),
            Self::Text(text) => Data::Text(text),
            Self::Prose(marked) => Data::Text(Notation::Ascii.prose(&marked)),
            Self::Integer(value) => Data::Integer(value.into()),
            Self::Number(value) => Data::Number(*value),
            Self::Polynomial(coefficients, _) => Data::List(Box::new(coefficients.into_iter().map(Data::Number))),
            Self::Tuple(entries) => Data::Tuple(entries.into_iter().map(Self::into_data).collect()),
            Self::List(items) => Data::List(Box::new(items.into_iter().map(Self::into_data))),
            Self::Lines(items) => Data::List(Box::new((0..items.len()).map(move |k| items.get(k).into_data()))),
            Self::Record(fields) => Data::Record(fields.into_iter().map(|(key, own)| (key, own.into_data())).collect()),
        }
    }
}

impl From<&ConvexPart> for Data {
    fn from(part: &ConvexPart) -> Self {
        part.data().into_data()
    }
}
