//! The file formats and their names.

use std::fmt;
use std::str::FromStr;

use super::text::message::quoted;
use crate::error::{Error, Result};

/// A way of writing a polytope in a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// This program's own file, in YAML or JSON.
    Yaml,
    /// Points as plain rows, CSV, or a Sage, Python or Mathematica list.
    Points,
    /// Linear constraints as plain lines, such as `x + 2y <= 5`.
    Constraints,
    /// LattE's matrix of inequalities.
    Latte,
    /// LattE's matrix of points.
    LatteVrep,
    /// The `.ine` and `.ext` files of cdd and lrs.
    Cdd,
    /// A Normaliz input file, in the present or the old syntax.
    Normaliz,
    /// A polymake file, plain or JSON.
    Polymake,
    /// PALP's matrix of lattice points.
    Palp,
    /// The matrices of PolyLib and barvinok.
    Polylib,
    /// A set of isl, even one such as `{ [0]; [5] }` that could be a list of points. Once read, its format is
    /// [`Format::Constraints`].
    Isl,
}

/// The kind of description that a format can hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum DescriptionKind {
    Points,
    Constraints,
    Either,
}

impl Format {
    /// Every format.
    pub const ALL: &'static [Self] = &[
        Self::Yaml,
        Self::Points,
        Self::Constraints,
        Self::Latte,
        Self::LatteVrep,
        Self::Cdd,
        Self::Normaliz,
        Self::Polymake,
        Self::Palp,
        Self::Polylib,
        Self::Isl,
    ];

    /// The short name by which a user chooses the format.
    pub fn name(self) -> &'static str {
        match self {
            Self::Yaml => "yaml",
            Self::Points => "points",
            Self::Constraints => "constraints",
            Self::Latte => "latte",
            Self::LatteVrep => "latte-vrep",
            Self::Cdd => "cdd",
            Self::Normaliz => "normaliz",
            Self::Polymake => "polymake",
            Self::Palp => "palp",
            Self::Polylib => "polylib",
            Self::Isl => "isl",
        }
    }

    /// The words that follow "read as".
    pub fn label(self) -> &'static str {
        match self {
            Self::Yaml => "YAML",
            Self::Points => "plain points",
            Self::Constraints => "plain constraints",
            Self::Latte => "LattE inequalities",
            Self::LatteVrep => "LattE points",
            Self::Cdd => "cdd/lrs",
            Self::Normaliz => "Normaliz",
            Self::Polymake => "polymake",
            Self::Palp => "PALP",
            Self::Polylib => "PolyLib",
            Self::Isl => "an isl set",
        }
    }

    /// What a document must hold to be written in this format.
    pub(super) fn needs(self) -> DescriptionKind {
        match self {
            Self::Points | Self::LatteVrep | Self::Palp => DescriptionKind::Points,
            Self::Constraints | Self::Latte | Self::Polylib | Self::Isl => DescriptionKind::Constraints,
            Self::Yaml | Self::Cdd | Self::Normaliz | Self::Polymake => DescriptionKind::Either,
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Self::ALL.iter().copied().find(|format| format.name().eq_ignore_ascii_case(name)).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|format| format.name()).collect();
            Error::input(format!("{} is not a format; the formats are {}", quoted(name), names.join(", ")))
        })
    }
}
