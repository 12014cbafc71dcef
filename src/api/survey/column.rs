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
    /// The degree s of h*.
    HStarDegree,
    /// d + 1 − s, for the dimension d.
    Codegree,
    /// Whether h* first rises and then falls.
    Unimodal,
    /// Whether h* is log-concave, with no zero inside.
    LogConcave,
    /// Whether every root of h* is real.
    RealRooted,
    /// Whether h* is its own reverse.
    Palindromic,
    /// The γᵢ with h*(x) = Σ γᵢ xⁱ (1 + x)^(s − 2i), if h* is palindromic.
    Gamma,
    /// Whether no γᵢ is negative.
    GammaPositive,
    /// The codegree, if h* is palindromic.
    GorensteinIndex,
    /// The aᵢ with L(t) = Σ aᵢ tⁱ (1 + t)^(d − i), for the period 1 or a chosen residue.
    Magic,
    /// Whether no aᵢ is negative.
    MagicPositive,
    /// Whether every root of L has the real part −1/2.
    CanonicalLine,
    /// The roots of L, by real and then imaginary part.
    Roots,
    /// The roots of h*, in the same order.
    HStarRoots,
    /// As [`Polytope::f_vector`](crate::Polytope::f_vector).
    FVector,
    /// As [`Polytope::spanning`](crate::Polytope::spanning).
    Spanning,
    /// As [`Polytope::idp`](crate::Polytope::idp).
    Idp,
    /// As [`Polytope::width`](crate::Polytope::width).
    Width,
    /// As [`Polytope::normal_form`](crate::Polytope::normal_form).
    NormalForm,
}

/// Every column, from the cheapest on.
pub(super) const BY_COST: [Column; 34] = [
    Column::Dimension,
    Column::Denominator,
    Column::Vertices,
    Column::Facets,
    Column::Reflexive,
    Column::Smooth,
    Column::Count,
    Column::InteriorPoints,
    Column::Hollow,
    Column::HStar,
    Column::HStarDegree,
    Column::Codegree,
    Column::Unimodal,
    Column::LogConcave,
    Column::Palindromic,
    Column::GorensteinIndex,
    Column::Gamma,
    Column::GammaPositive,
    Column::Volume,
    Column::Period,
    Column::CoefficientPeriods,
    Column::PeriodCollapse,
    Column::Positive,
    Column::Magic,
    Column::MagicPositive,
    Column::RealRooted,
    Column::CanonicalLine,
    Column::Spanning,
    Column::FVector,
    Column::Width,
    Column::Idp,
    Column::NormalForm,
    Column::HStarRoots,
    Column::Roots,
];

impl Column {
    /// The columns that a survey has unless others are named.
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

    /// The columns that `barnes properties` has unless others are named.
    pub const PROPERTIES: &'static [Self] = &[
        Self::HStar,
        Self::HStarDegree,
        Self::Codegree,
        Self::Unimodal,
        Self::LogConcave,
        Self::RealRooted,
        Self::Palindromic,
        Self::Gamma,
        Self::GammaPositive,
        Self::GorensteinIndex,
        Self::Positive,
        Self::Magic,
        Self::MagicPositive,
        Self::CanonicalLine,
        Self::Roots,
        Self::HStarRoots,
    ];

    /// The columns that may take long, and are found only if they are named.
    pub const ON_REQUEST: &'static [Self] = &[Self::FVector, Self::Spanning, Self::Idp, Self::Width, Self::NormalForm];

    /// The columns of these names. `all` stands for the `usual` ones, [`Column::PROPERTIES`] and [`Column::ON_REQUEST`].
    ///
    /// # Errors
    ///
    /// A name is not that of a column.
    pub fn named(names: &[impl AsRef<str>], usual: &[Self]) -> Result<Vec<Self>> {
        let mut columns = Vec::new();
        for name in names {
            match name.as_ref().trim() {
                "all" => columns.extend([usual, Self::PROPERTIES, Self::ON_REQUEST].concat()),
                name => columns.push(name.parse()?),
            }
        }
        Ok(distinct(&columns))
    }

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
            Self::HStarDegree => "h_star_degree",
            Self::Codegree => "codegree",
            Self::Unimodal => "unimodal",
            Self::LogConcave => "log_concave",
            Self::RealRooted => "real_rooted",
            Self::Palindromic => "palindromic",
            Self::Gamma => "gamma",
            Self::GammaPositive => "gamma_positive",
            Self::GorensteinIndex => "gorenstein_index",
            Self::Magic => "magic",
            Self::MagicPositive => "magic_positive",
            Self::CanonicalLine => "canonical_line",
            Self::Roots => "roots",
            Self::HStarRoots => "h_star_roots",
            Self::FVector => "f_vector",
            Self::Spanning => "spanning",
            Self::Idp => "idp",
            Self::Width => "width",
            Self::NormalForm => "normal_form",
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
        BY_COST.into_iter().find(|column| column.name() == plain).ok_or_else(|| {
            let names = BY_COST.map(Self::name);
            let hint = suggestion(name, names);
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
