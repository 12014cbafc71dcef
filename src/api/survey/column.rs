//! The facts that a survey can list, and their names.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result};
use crate::input::{quoted, suggestion};

/// A fact about a polytope.
///
/// ```
/// # use barnes::Column;
/// assert_eq!(("h_star".parse(), Column::InteriorPoints.name()), (Ok(Column::HStar), "interior_points"));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Column {
    /// That of the affine hull, or −1 for the empty polytope.
    Dimension,
    /// The number of vertices.
    Vertices,
    /// The number of facets.
    Facets,
    /// The least positive integer whose dilate has integer vertices.
    Denominator,
    /// As [`Polytope::volume`](crate::Polytope::volume).
    Volume,
    /// The number of lattice points.
    Count,
    /// The number of lattice points in the relative interior.
    InteriorPoints,
    /// The least period of the quasi-polynomial.
    Period,
    /// The least period of each coefficient, from the constant term up.
    CoefficientPeriods,
    /// Whether the least period is less than the denominator.
    PeriodCollapse,
    /// The h* vector without its trailing zeros, for a lattice polytope.
    HStar,
    /// As [`Info::reflexive`](crate::Info::reflexive).
    Reflexive,
    /// As [`Info::smooth`](crate::Info::smooth).
    Smooth,
    /// Whether the relative interior has no lattice point.
    Hollow,
    /// Whether no constituent has a negative coefficient.
    Positive,
}

impl Column {
    /// Every column.
    pub const ALL: &'static [Self] = &[
        Self::Dimension,
        Self::Vertices,
        Self::Facets,
        Self::Denominator,
        Self::Volume,
        Self::Count,
        Self::InteriorPoints,
        Self::Period,
        Self::CoefficientPeriods,
        Self::PeriodCollapse,
        Self::HStar,
        Self::Reflexive,
        Self::Smooth,
        Self::Hollow,
        Self::Positive,
    ];

    /// Its heading and JSON key, which parses back to it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Dimension => "dimension",
            Self::Vertices => "vertices",
            Self::Facets => "facets",
            Self::Denominator => "denominator",
            Self::Volume => "volume",
            Self::Count => "count",
            Self::InteriorPoints => "interior_points",
            Self::Period => "period",
            Self::CoefficientPeriods => "coefficient_periods",
            Self::PeriodCollapse => "period_collapse",
            Self::HStar => "h_star",
            Self::Reflexive => "reflexive",
            Self::Smooth => "smooth",
            Self::Hollow => "hollow",
            Self::Positive => "positive",
        }
    }
}

impl fmt::Display for Column {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Column {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let plain = name.trim().to_lowercase().replace('-', "_").replace('*', "_star");
        Self::ALL.iter().copied().find(|column| column.name() == plain).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|column| column.name()).collect();
            let hint = suggestion(name, names.iter().copied());
            Error::input(format!("{} is not one of the columns ({}){hint}", quoted(name), names.join(", ")))
        })
    }
}

/// The columns without repeats.
pub(super) fn distinct(columns: &[Column]) -> Vec<Column> {
    columns
        .iter()
        .enumerate()
        .filter(|&(at, column)| !columns[..at].contains(column))
        .map(|(_, &column)| column)
        .collect()
}
