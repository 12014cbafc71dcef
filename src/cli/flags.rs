//! The flags that several commands share.
//!
//! Numbers stay text until the command runs, so that a bad one is bad input rather than wrong usage.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};

use crate::api::{Column, Format, Method};
use crate::limits;
use crate::report::Output;

#[derive(Args)]
pub(super) struct InputFlags {
    /// The polytope, or - for standard input
    #[arg(required_unless_present = "expression")]
    pub file: Option<PathBuf>,
    #[command(flatten)]
    pub typed: TextFlag,
    /// Read FILE in this format, rather than detect it
    #[arg(long, value_name = "FORMAT", value_parser = formats())]
    pub from: Option<Format>,
    #[command(flatten)]
    pub setting: SetFlag,
}

#[derive(Args, Default, PartialEq)]
pub(super) struct TextFlag {
    /// The polytope's text in the place of FILE, such as 'birkhoff(4)' or '0 <= x <= y <= 1'
    #[arg(short, long, value_name = "TEXT", allow_hyphen_values = true, conflicts_with = "file")]
    pub expression: Option<String>,
}

/// What messages call the text of `-e`, where they would name a file.
pub(super) const TYPED: &str = "expression";

#[derive(Args, Default, PartialEq)]
pub(super) struct SetFlag {
    /// Give a parameter or a `let` a value; may be repeated
    #[arg(long, value_name = "NAME=VALUE")]
    pub set: Vec<String>,
}

#[derive(Args, Default, PartialEq)]
pub(super) struct DilationFlag {
    /// A rational dilation, such as 7/3 [default: the file's, or 1]
    #[arg(short, allow_hyphen_values = true)]
    pub t: Option<String>,
}

#[derive(Args, Default, PartialEq)]
pub(super) struct DirectionFlag {
    /// A rational or Gaussian rational vector, such as 1,-1/2 or 1,i [default: the file's, or a small generic one]
    #[arg(short, allow_hyphen_values = true)]
    pub z: Option<String>,
}

#[derive(Args, Default, PartialEq)]
pub(super) struct SumFlags {
    /// Sum over the relative interior
    #[arg(long)]
    pub interior: bool,
    /// Sum <p, z>^M over the lattice points p
    #[arg(long, value_name = "M", allow_hyphen_values = true, conflicts_with = "weight")]
    pub moment: Option<String>,
    #[command(flatten)]
    pub z: DirectionFlag,
    /// Sum a polynomial in the file's variables, in x1..xn, or in x, y, z [default: the file's, or 1]
    #[arg(long, value_name = "POLY", allow_hyphen_values = true)]
    pub weight: Option<String>,
}

#[derive(Args)]
pub(super) struct SpaceFlags {
    /// Keep only the points that satisfy these constraints
    #[arg(long, value_name = "COND", allow_hyphen_values = true)]
    pub given: Option<String>,
    /// A rational dilation, or inf for the limit; may be repeated [default: the file's, or 1]
    #[arg(short, allow_hyphen_values = true)]
    pub t: Vec<String>,
}

#[derive(Args)]
pub(super) struct SurveyFlags {
    /// Polytopes, YAML files of several documents, or PALP lists; - for standard input
    #[arg(value_name = "FILE", required_unless_present = "expression")]
    pub files: Vec<PathBuf>,
    /// A polytope's text, such as 'birkhoff(n)'; may be repeated, and comes after the files
    #[arg(short, long, value_name = "TEXT", allow_hyphen_values = true)]
    pub expression: Vec<String>,
    /// Read each FILE in this format, rather than detect it
    #[arg(long, value_name = "FORMAT", value_parser = formats())]
    pub from: Option<Format>,
    /// Run a parameter through values, as in n=2..40, n=1,5,9 or r=0..1:1/4; may be repeated
    #[arg(long, value_name = "NAME=VALUES")]
    pub set: Vec<String>,
    #[arg(long, value_name = "A,B,..", value_delimiter = ',', help = columns_help(Column::ALL, "any of `properties`"))]
    pub columns: Vec<String>,
    /// Keep only the rows where a condition on columns and parameters holds, such as 'idp and h_star[2] > n'
    #[arg(long = "where", value_name = "COND", allow_hyphen_values = true)]
    pub condition: Option<String>,
    /// Stop after N rows
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    pub first: Option<String>,
    /// Keep only the first lattice polytope of each class under affine isomorphisms of the lattice
    #[arg(long)]
    pub distinct: bool,
    #[command(flatten)]
    pub polynomial: PolynomialFlags,
}

#[derive(Args)]
pub(super) struct PolynomialFlags {
    /// For magic, roots and canonical_line, take the constituent for the class of this integer
    #[arg(long, value_name = "R", allow_hyphen_values = true)]
    pub residue: Option<String>,
    /// The decimal places of the roots, up to 1000 [default: 12]
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    pub digits: Option<String>,
}

pub(super) fn columns_help(usual: &[Column], others: &str) -> String {
    let [usual, costly] =
        [usual, Column::ON_REQUEST].map(|columns| columns.iter().map(|own| own.name()).collect::<Vec<_>>().join(", "));
    format!("What to compute: the default ones, {costly}, {others}, or `all` [default: {usual}]")
}

#[derive(Args)]
pub(super) struct ShardFlag {
    /// Do part I of N of the work, and print a partial result for `barnes merge`
    #[arg(long, value_name = "I/N")]
    pub shard: Option<String>,
}

#[derive(Args)]
pub(super) struct PeriodFlag {
    /// Take N for a period, as from a theorem, rather than prove one; it is tested on further values
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    pub assume_period: Option<String>,
}

#[derive(Args)]
pub(super) struct PointFlags {
    /// Leave out the first K points, however many; the rest are found by counting
    #[arg(long, value_name = "K", allow_hyphen_values = true)]
    pub skip: Option<String>,
    /// Stop after N points
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    pub take: Option<String>,
    /// Draw N points independently, with exactly equal chances
    #[arg(long, value_name = "N", allow_hyphen_values = true, conflicts_with_all = ["skip", "take"])]
    pub random: Option<String>,
    /// Make the same draws as another run with this seed [default: a new one]
    #[arg(long, value_name = "S", requires = "random")]
    pub seed: Option<u64>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum FormatName {
    Text,
    Json,
    Jsonl,
    Latex,
    Sage,
    Csv,
    Python,
    C,
}

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub(super) struct OutputFlags {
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
pub(super) struct MethodFlags {
    /// How to count; every method gives the same answer
    #[arg(long, global = true, default_value = "auto", value_parser = methods())]
    pub method: Method,
    /// The number of threads [default: one for each core]
    #[arg(long, global = true, value_name = "N")]
    pub threads: Option<NonZeroUsize>,
    /// The most points, vertices, residues, pieces or series terms to list
    #[arg(long, global = true, value_name = "N", default_value_t = limits::LISTED)]
    pub limit: usize,
    /// Print the time of each phase, and why each method was or was not used, to standard error
    #[arg(long, global = true)]
    pub timings: bool,
}

pub(super) fn formats() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(Format::ALL.iter().map(|format| format.name())).try_map(|name| name.parse::<Format>())
}

fn methods() -> impl TypedValueParser<Value = Method> {
    PossibleValuesParser::new(Method::ALL.iter().map(|method| method.name())).try_map(|name| name.parse::<Method>())
}

#[derive(Clone, Copy)]
pub(super) enum Language {
    Python,
    C,
}

impl OutputFlags {
    pub fn language(&self) -> Option<Language> {
        match self.format? {
            FormatName::Python => Some(Language::Python),
            FormatName::C => Some(Language::C),
            _ => None,
        }
    }

    pub fn output(&self) -> Output {
        match self.format {
            _ if self.json => Output::Json,
            None if self.standalone => Output::Latex,
            None | Some(FormatName::Text) if self.ascii => Output::Ascii,
            None | Some(FormatName::Text | FormatName::Python | FormatName::C) => Output::Text,
            Some(FormatName::Json) => Output::Json,
            Some(FormatName::Jsonl) => Output::JsonLines,
            Some(FormatName::Latex) => Output::Latex,
            Some(FormatName::Sage) => Output::Sage,
            Some(FormatName::Csv) => Output::Csv,
        }
    }
}
