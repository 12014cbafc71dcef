//! The flags that several commands share, and the reading of their values. A flag overrides the file.
//!
//! Numbers stay text until the command runs, so that a bad one is bad input rather than wrong usage.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use num_traits::{One, ToPrimitive};

use super::session::Session;
use crate::ehrhart::{Method, Shard};
use crate::error::{Error, Result};
use crate::exact::{Gaussian, Int, Rational};
use crate::input::{self, Document, Format, printable};
use crate::limits;
use crate::report::Output;
use crate::workings::Direction;

#[derive(Args)]
pub(super) struct Source {
    /// The polytope, or - for standard input
    pub file: PathBuf,
    /// Read FILE in this format, rather than detect it
    #[arg(long, value_name = "FORMAT", value_parser = formats())]
    pub from: Option<Format>,
}

#[derive(Args, Default, PartialEq)]
pub(super) struct Dilation {
    /// A rational dilation, such as 7/3 [default: the file's, or 1]
    #[arg(short, allow_hyphen_values = true)]
    t: Option<String>,
}

#[derive(Args, Default, PartialEq)]
pub(super) struct Vector {
    /// A rational or Gaussian rational vector, such as 1,-1/2 or 1,i [default: the file's, or a small generic one]
    #[arg(short, allow_hyphen_values = true)]
    z: Option<String>,
}

#[derive(Args, Default, PartialEq)]
pub(super) struct Summing {
    /// Sum over the relative interior
    #[arg(long)]
    pub interior: bool,
    /// Sum <p, z>^M over the lattice points p
    #[arg(long, value_name = "M", allow_hyphen_values = true, conflicts_with = "weight")]
    pub moment: Option<String>,
    #[command(flatten)]
    pub z: Vector,
    /// Sum a polynomial in the file's variables, in x1..xn, or in x, y, z [default: the file's, or 1]
    #[arg(long, value_name = "POLY", allow_hyphen_values = true)]
    pub weight: Option<String>,
}

#[derive(Args)]
pub(super) struct Sharding {
    /// Do part I of N of the work, and print a partial result for `barnes merge`
    #[arg(long, value_name = "I/N")]
    shard: Option<String>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum FormatName {
    Text,
    Json,
    Latex,
    Sage,
    Csv,
}

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub(super) struct Writing {
    /// How to write the answer [default: text]
    #[arg(long, global = true)]
    format: Option<FormatName>,
    /// Short for --format json
    #[arg(long, global = true, conflicts_with = "format")]
    json: bool,
    /// Write text without Unicode symbols
    #[arg(long, global = true)]
    pub ascii: bool,
    /// Write LaTeX as a whole document, rather than to paste into one
    #[arg(long, global = true, conflicts_with = "json")]
    pub standalone: bool,
}

#[derive(Args)]
#[command(next_help_heading = "Computation")]
pub(super) struct Computing {
    /// How to sum the cones; every method gives the same answer
    #[arg(long, global = true, default_value = "auto", value_parser = methods())]
    pub method: Method,
    /// The number of threads [default: one for each core]
    #[arg(long, global = true, value_name = "N")]
    pub threads: Option<NonZeroUsize>,
    /// The most points, vertices, residues, pieces or series terms to list
    #[arg(long, global = true, value_name = "N", default_value_t = limits::LISTED)]
    pub limit: usize,
    /// Print the time of each phase to standard error
    #[arg(long, global = true)]
    pub timings: bool,
}

pub(super) fn formats() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(Format::ALL.iter().map(|format| format.name())).try_map(|name| name.parse::<Format>())
}

fn methods() -> impl TypedValueParser<Value = Method> {
    PossibleValuesParser::new(Method::ALL.iter().map(|method| method.name())).try_map(|name| method_named(&name))
}

pub(super) fn method_named(name: &str) -> Result<Method> {
    let method = Method::ALL.iter().copied().find(|method| method.name() == name);
    method.ok_or_else(|| Error::input(format!("`{}` is not a method", printable(name))))
}

impl Writing {
    pub fn output(&self) -> Output {
        match self.format {
            _ if self.json => Output::Json,
            None if self.standalone => Output::Latex,
            None | Some(FormatName::Text) if self.ascii => Output::Ascii,
            None | Some(FormatName::Text) => Output::Text,
            Some(FormatName::Json) => Output::Json,
            Some(FormatName::Latex) => Output::Latex,
            Some(FormatName::Sage) => Output::Sage,
            Some(FormatName::Csv) => Output::Csv,
        }
    }
}

impl Dilation {
    pub fn given(&self, session: &Session) -> Result<Option<Rational>> {
        self.t.as_deref().map(|text| dilation(session, text)).transpose()
    }

    pub fn or_default(&self, session: &Session, document: &Document) -> Result<Rational> {
        Ok(self.given(session)?.unwrap_or_else(|| default_dilation(document)))
    }
}

fn dilation(session: &Session, text: &str) -> Result<Rational> {
    let t = input::parse_rational(text).map_err(|error| error.about("-t"))?;
    input::rounding_note(text).iter().for_each(|note| session.note(&format!("-t: {note}")));
    Ok(t)
}

/// The values of a -t that may be repeated.
pub(super) fn dilations(session: &Session, texts: &[String]) -> Result<Vec<Rational>> {
    let read = |text: &String| match dilation(session, text) {
        Err(error) if text.contains(',') => Err(Error::input(format!("{error}; for several, repeat it: -t 1 -t 2"))),
        other => other,
    };
    texts.iter().map(read).collect()
}

pub(super) fn default_dilation(document: &Document) -> Rational {
    document.t.clone().unwrap_or_else(Rational::one)
}

impl Vector {
    pub fn given(&self) -> Result<Option<Vec<Gaussian>>> {
        self.z.as_deref().map(|text| input::parse_gaussians(text).map_err(|error| error.about("-z"))).transpose()
    }

    /// The flag's z or else the file's, with one entry per coordinate.
    pub fn or_file(&self, document: &Document) -> Result<Option<Vec<Gaussian>>> {
        let z = self.given()?.or_else(|| document.z.clone());
        z.iter().try_for_each(|z| Direction::check_length(z, document.variables.len()))?;
        Ok(z)
    }
}

impl Sharding {
    pub fn given(&self) -> Result<Option<Shard>> {
        let read = |text: &str| {
            let numbers = text.split_once('/').and_then(|(i, n)| i.parse().ok().zip(n.parse::<u32>().ok()));
            let shard = numbers.map(|(number, count)| Shard { number, count: count.into() });
            shard.filter(|shard| (1..=shard.count).contains(&shard.number)).ok_or_else(|| {
                Error::input(format!("--shard: `{}` is not I/N with I from 1 to N, such as 3/8", printable(text)))
            })
        };
        self.shard.as_deref().map(read).transpose()
    }
}

pub(super) fn integer(name: &str, text: &str) -> Result<Int> {
    input::parse_integer(text).map_err(|error| error.about(name))
}

pub(super) fn residues(texts: &[String]) -> Result<Vec<Int>> {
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
