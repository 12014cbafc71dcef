//! Names that stand for numbers. An expression takes each one's value where it meets it, so a parameter is read as a
//! number in brackets would be, and errors still point into the text as it was typed. In a family, one
//! that is given no value is *free*: it stands as one more coordinate.

use std::collections::HashSet;

use super::fraction::Scalar;
use super::message::{quoted, suggestion};
use super::source::{ParameterTable, SourceText, with_clean};
use super::{rows, tokens};
use crate::control::Control;
use crate::error::{Advice, Error, Result};
use crate::exact::{Rational, rational};
use crate::limits::{self, FILE_BYTES, PARAMETERS};

/// Names with their values.
pub(crate) type Assignments = [(String, Rational)];

/// What the caller says of a text's parameters.
#[derive(Clone, Copy)]
pub(crate) struct GivenValues<'a> {
    pub values: &'a Assignments,
    /// Whether the others are free, in place of taking their defaults.
    pub frees: bool,
    /// If there are any, only these are free, and a plain text has them as its parameters.
    pub free: &'a [String],
    /// For the hulls that operations on polytopes take.
    pub control: &'a Control,
}

impl<'a> GivenValues<'a> {
    pub fn new(values: &'a Assignments, control: &'a Control) -> Self {
        Self { values, frees: false, free: &[], control }
    }

    /// Each name that has a value or is free.
    pub fn names(self) -> impl Iterator<Item = &'a str> {
        self.values.iter().map(|(name, _)| name).chain(self.free).map(String::as_str)
    }

    /// The parameters of a text that declares none.
    pub fn table(self) -> Result<ParameterTable> {
        limits::at_most(self.free.len(), "the number of parameters", PARAMETERS)?;
        let mut table = ParameterTable::of(self.values)?;
        for name in self.free {
            check_name(name)?;
            if table.get(name).is_some() || table.places.contains_key(&tokens::canonical(name)) {
                return Err(Error::input(format!("the parameter {} is named twice", quoted(name))));
            }
            table.insert_free(name);
        }
        Ok(table)
    }
}

/// A name, and the text of its default value.
pub(crate) type Declaration<'a> = (&'a str, Option<&'a str>);

impl ParameterTable {
    pub fn of(values: &Assignments) -> Result<Self> {
        let mut parameters = Self::default();
        for (name, value) in values {
            check_name(name)?;
            let (above, below) = rational::parts(value);
            if !parameters.insert(name, Scalar::new(above, below))? {
                return Err(Error::input(format!("the parameter {} is set twice", quoted(name))));
            }
        }
        Ok(parameters)
    }

    /// Says whether the name is new.
    pub fn insert(&mut self, name: &str, value: Scalar) -> Result<bool> {
        rows::check_bits(value.bits())?;
        Ok(self.values.insert(tokens::canonical(name), (value, false.into())).is_none())
    }

    pub fn insert_free(&mut self, name: &str) {
        self.places.insert(tokens::canonical(name), self.free.len());
        self.free.push(name.into());
    }

    pub fn get(&self, name: &str) -> Option<&Scalar> {
        self.values.get(&tokens::canonical(name)).map(|(value, _)| value)
    }

    /// The value for an expression.
    pub fn take(&self, name: &str) -> Option<Scalar> {
        let (value, is_used) = self.values.get(&tokens::canonical(name))?;
        is_used.set(true);
        Some(value.clone())
    }

    pub fn is_used(&self, name: &str) -> bool {
        self.values.get(&tokens::canonical(name)).is_some_and(|(_, is_used)| is_used.get())
    }

    pub(super) fn names(&self) -> Vec<&str> {
        self.values.keys().chain(&self.free).map(String::as_str).collect()
    }

    /// A short text such as `10^n` can stand for a long number, and a file of them for more than memory holds.
    pub(super) fn spend(&self, bits: u64) -> Result<()> {
        self.bits.set(self.bits.get() + bits);
        if self.bits.get() * 3 / 10 > FILE_BYTES as u64 {
            let message = format!("with the parameters put in, the input is past the limit of {FILE_BYTES} digits");
            return Err(Error::limit(FILE_BYTES, message));
        }
        Ok(())
    }
}

impl<'a> SourceText<'a> {
    pub fn is_parameter(self, name: &str) -> bool {
        self.parameters.is_some_and(|parameters| parameters.get(name).is_some()) || self.free_place(name).is_some()
    }

    pub fn free(self) -> &'a [String] {
        self.parameters.map_or(&[], |parameters| &parameters.free)
    }

    pub fn free_place(self, name: &str) -> Option<usize> {
        self.parameters.filter(|known| !known.free.is_empty())?.places.get(&tokens::canonical(name)).copied()
    }

    /// Whether a letter that a literal may have, as in `2e+1` or `2i`, could be a parameter in this word.
    pub(super) fn has_parameter_in_literal(self, word: &str) -> bool {
        let name = |at: usize| word[at..].split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
        self.parameters.is_some()
            && word.match_indices(['e', 'E', 'i', 'I', 'j']).any(|(at, _)| self.is_parameter(name(at)))
    }
}

/// `forms` ends the message about a name that cannot be one.
pub(crate) fn check_declared(source: SourceText, declared: &[Declaration], forms: &str) -> Result<()> {
    limits::at_most(declared.len(), "the number of parameters", PARAMETERS)?;
    let mut seen = HashSet::new();
    for &(name, _) in declared {
        source.at(name, check_name(name).map_err(|error| error.reworded(|cause| format!("{cause}{forms}"))))?;
        if !seen.insert(tokens::canonical(name)) {
            return Err(source.error(name, format!("the parameter {} is named twice", quoted(name))));
        }
    }
    Ok(())
}

/// Each parameter has the value that is `given`, or is free, or has its default, which may use those before it.
/// The list has those with values.
pub(crate) fn bind(
    source: SourceText,
    declared: &[Declaration],
    given: GivenValues,
) -> Result<(ParameterTable, Vec<(String, Rational)>)> {
    let (names, set): (Vec<&str>, _) = (declared.iter().map(|&(name, _)| name).collect(), given.table()?);
    let is_declared = |name: &str| names.iter().any(|known| tokens::canonical(known) == tokens::canonical(name));
    if let Some(name) = given.names().find(|name| !is_declared(name)) {
        let none = || format!("{} is not a parameter, since the file has none", quoted(name));
        return Err(Error::input(if names.is_empty() { none() } else { unknown(name, &names) }));
    }
    let (mut known, mut values) = (ParameterTable::default(), Vec::new());
    for &(name, default) in declared {
        let value = match (set.get(name), default) {
            (Some(value), _) => value.clone(),
            (None, _)
                if given.frees && (given.free.is_empty() || set.places.contains_key(&tokens::canonical(name))) =>
            {
                known.insert_free(name);
                continue;
            }
            (None, Some(text)) => source.with(&known).number(text)?,
            (None, None) => {
                let error = source.error(name, format!("the parameter {} has no value", quoted(name)));
                return Err(error.advising([Advice::SetParameter(name.into())]));
            }
        };
        values.push((name.to_owned(), value.rational()));
        source.at(name, known.insert(name, value))?;
    }
    Ok((known, values))
}

/// Adds to an error that a value for this free parameter would avoid it.
pub(crate) fn unset(error: Error, name: &str) -> Error {
    let error = error.reworded(|cause| format!("{cause}, and the parameter {} has no value set", quoted(name)));
    error.advising([Advice::SetParameter(name.into())])
}

pub(crate) fn not_affine(error: Error, name: &str) -> Error {
    unset(error.reworded(|cause| format!("{cause}: parameters must enter the constraints affinely")), name)
}

/// Runs a reader on a text of its own, such as an argument, that may use these parameters.
pub(super) fn with_values<T>(
    text: &str,
    values: &Assignments,
    reader: impl FnOnce(SourceText) -> Result<T>,
) -> Result<T> {
    let parameters = ParameterTable::of(values)?;
    with_clean(text, |source| reader(source.with(&parameters)))
}

pub(crate) fn check_name(name: &str) -> Result<()> {
    // A prime at the end of a cell would be taken for a quotation mark.
    if !tokens::is_name(name) || name.contains('\'') {
        let rule = "a name is a letter, then letters, digits or _";
        return Err(Error::input(format!("{} cannot be a parameter: {rule}", quoted(name))));
    }
    Ok(())
}

/// The message for a name that is none of the parameters, of which there are some.
pub(crate) fn unknown(name: &str, known: &[&str]) -> String {
    format!(
        "{} is not one of the parameters ({}){}",
        quoted(name),
        known.join(", "),
        suggestion(name, known.iter().copied())
    )
}

/// The name and the text of the value in `n=5`.
pub(crate) fn assignment(text: &str) -> Result<(&str, &str)> {
    let fault = |fault: &str| Error::input(format!("{} {fault}", quoted(text)));
    let (name, value) = text.split_once('=').ok_or_else(|| fault("is not a name with a value, such as n=5"))?;
    if value.contains('=') {
        return Err(fault("has more than one `=`; set each parameter by itself"));
    }
    check_name(name.trim()).map(|()| (name.trim(), value.trim()))
}
