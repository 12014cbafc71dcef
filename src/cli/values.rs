//! The values of the flags. A flag overrides the file.

use std::num::NonZeroUsize;

use num_traits::{One, Signed, ToPrimitive};

use super::diagnostic::CliResult;
use super::flags::{DilationFlag, DirectionFlag, PeriodFlag, PolynomialFlags, ShardFlag, SumFlags};
use super::session::Session;
use crate::api::{Column, Document, Polytope, PropertyRequest, Question, Shard};
use crate::error::{Error, Result};
use crate::exact::rational::{gaussian_text, tuple_text};
use crate::exact::{Gaussian, Integer, Rational};
use crate::input::{self, printable};
use crate::limits;
use crate::report::Notation;

/// The names that a value may use, with theirs.
type NamedValues = [(String, Rational)];

impl SumFlags {
    /// The document's polytope, and what is to be summed over it.
    pub fn read(&self, session: &Session, document: &Document) -> CliResult<(Polytope, Question)> {
        let order = order("--moment", self.moment.as_deref(), limits::DEGREE)?;
        let weight = self.weight.as_deref().map(|text| document.parse_weight(text));
        let weight = weight.transpose().map_err(|error| error.about("--weight"))?;
        if order.is_none() && self.z.given(document.parameters())?.is_some() {
            session.note("-z has no effect without --moment: a sum over tP does not depend on z");
        }
        let polytope = session.polytope(document)?;
        let question = match (order, weight, document.weight()) {
            (Some(order), ..) => match self.z.or_file(document)? {
                Some(z) => Question::moment(order, z),
                None => {
                    let z = polytope.default_z(&session.options)?;
                    session.note(&format!("z = {}; choose another with -z", tuple_text(z.iter().map(gaussian_text))));
                    Question::moment(order, z)
                }
            },
            (_, Some(weight), _) => weight,
            (.., Some(weight)) => {
                if let Some(text) = weight.summand_text(Notation::Ascii) {
                    session.note(&format!("summing the file's weight {text}; --weight 1 counts the points"));
                }
                weight
            }
            _ => Question::count(),
        };
        Ok((polytope, question.in_interior(self.interior)))
    }
}

impl DilationFlag {
    pub fn given(&self, session: &Session, parameters: &NamedValues) -> Result<Option<Rational>> {
        self.t.as_deref().map(|text| dilation(session, text, parameters)).transpose()
    }

    pub fn or_default(&self, session: &Session, document: &Document) -> Result<Rational> {
        Ok(self.given(session, document.parameters())?.unwrap_or_else(|| default_dilation(document)))
    }
}

fn dilation(session: &Session, text: &str, parameters: &NamedValues) -> Result<Rational> {
    let t = input::parse_rational_with(text, parameters).map_err(|error| error.about("-t"))?;
    input::rounding_note(text).iter().for_each(|note| session.note(&format!("-t: {note}")));
    Ok(t)
}

/// The values of a -t that may be repeated.
pub(super) fn dilations(session: &Session, texts: &[String], parameters: &NamedValues) -> Result<Vec<Rational>> {
    let read = |text: &String| match dilation(session, text, parameters) {
        Err(error) if text.contains(',') => {
            Err(error.reworded(|cause| format!("{cause}; for several, repeat it: -t 1 -t 2")))
        }
        other => other,
    };
    texts.iter().map(read).collect()
}

pub(super) fn default_dilation(document: &Document) -> Rational {
    document.t().cloned().unwrap_or_else(Rational::one)
}

impl DirectionFlag {
    pub fn given(&self, parameters: &NamedValues) -> Result<Option<Vec<Gaussian>>> {
        self.z
            .as_deref()
            .map(|text| input::parse_gaussians_with(text, parameters).map_err(|error| error.about("-z")))
            .transpose()
    }

    /// The flag's z or else the file's, with one entry per coordinate.
    pub fn or_file(&self, document: &Document) -> Result<Option<Vec<Gaussian>>> {
        let z = self.given(document.parameters())?.or_else(|| document.z().map(<[_]>::to_vec));
        z.iter().try_for_each(|z| document.check_z(z))?;
        Ok(z)
    }
}

impl PeriodFlag {
    pub fn given(&self) -> Result<Option<NonZeroUsize>> {
        let read = |text: &str| {
            let period = integer("--assume-period", text)?;
            let range = || Error::input(format!("--assume-period: {period} is not from 1 to {}", usize::MAX));
            period.to_usize().and_then(NonZeroUsize::new).ok_or_else(range)
        };
        self.assume_period.as_deref().map(read).transpose()
    }
}

impl PolynomialFlags {
    /// The request for the named columns, where `all` starts with the `usual` ones, or else the `default`.
    pub fn request(&self, names: &[String], usual: &[Column], default: PropertyRequest) -> Result<PropertyRequest> {
        let columns = Column::named(names, usual).map_err(|error| error.about("--columns"))?;
        let mut request = if columns.is_empty() { default } else { PropertyRequest::new(&columns) };
        if let Some(residue) = &self.residue {
            request = request.for_residue(integer("--residue", residue)?);
        }
        let Some(digits) = natural("--digits", self.digits.as_deref())? else { return Ok(request) };
        request.to_digits(digits.to_usize().unwrap_or(usize::MAX)).map_err(|error| {
            error.reworded(|_| format!("--digits: {digits} is past the limit of {}", limits::ROOT_DIGITS))
        })
    }
}

impl ShardFlag {
    pub fn given(&self) -> Result<Option<Shard>> {
        let read = |text: &str| {
            let numbers = text.split_once('/').and_then(|(i, n)| i.parse().ok().zip(n.parse().ok()));
            numbers.and_then(|(number, count)| Shard::new(number, count).ok()).ok_or_else(|| {
                Error::input(format!("--shard: `{}` is not I/N with I from 1 to N, such as 3/8", printable(text)))
            })
        };
        self.shard.as_deref().map(read).transpose()
    }
}

pub(super) fn integer(name: &str, text: &str) -> Result<Integer> {
    input::parse_integer(text).map(Integer::from).map_err(|error| error.about(name))
}

/// A number of things, if the flag is given.
pub(super) fn natural(flag: &str, text: Option<&str>) -> Result<Option<Integer>> {
    match text.map(|text| integer(flag, text)).transpose()? {
        Some(number) if number.is_negative() => Err(Error::input(format!("{flag}: {number} is negative"))),
        number => Ok(number),
    }
}

pub(super) fn residues(texts: &[String]) -> Result<Vec<Integer>> {
    texts.iter().map(|text| integer("--residue", text)).collect()
}

/// An order from 0 to `limit`, if the flag is given.
pub(super) fn order(flag: &str, text: Option<&str>, limit: usize) -> Result<Option<usize>> {
    let Some(text) = text else { return Ok(None) };
    let order = integer(flag, text)?;
    if order.is_negative() {
        return Err(Error::input(format!("{flag}: the order {order} is negative")));
    }
    let within = order.to_usize().filter(|&order| order <= limit);
    within
        .map(Some)
        .ok_or_else(|| Error::limit(limit, format!("{flag}: the order {order} is past the limit of {limit}")))
}
