//! The chosen facts about one polytope.

use super::column::Column;
use crate::exact::{Integer, Rational};
use crate::roots::Root;

/// Facts about one polytope. A field is `None` unless its [`Column`] was asked for, and applies.
///
/// ```
/// # use barnes::{Column, Control, Options, Polytope};
/// let triangle = Polytope::parse("vertices: [[0, 0], [1, 3/4], [4, 0]]", None, &Control::new())?;
/// let row = triangle.survey(&[Column::Period, Column::PeriodCollapse], &Options::default())?;
/// assert_eq!((row.period, row.period_collapse, &row.volume), (Some(1), Some(true), &None));
/// assert_eq!(serde_json::to_string(&row).unwrap(), r#"{"period":"1","period_collapse":true}"#);
/// # Ok::<(), barnes::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct SurveyRow {
    /// The columns that were asked for, each once.
    pub columns: Vec<Column>,
    /// [`Column::Dimension`]. The empty polytope has none.
    pub dimension: Option<usize>,
    /// [`Column::Vertices`].
    pub vertices: Option<Integer>,
    /// [`Column::Facets`]. A union has none.
    pub facets: Option<usize>,
    /// [`Column::Denominator`].
    pub denominator: Option<Integer>,
    /// [`Column::Volume`].
    pub volume: Option<Rational>,
    /// [`Column::Count`].
    pub count: Option<Integer>,
    /// [`Column::InteriorPoints`]. A union has none.
    pub interior_points: Option<Integer>,
    /// [`Column::Period`].
    pub period: Option<usize>,
    /// [`Column::CoefficientPeriods`].
    pub coefficient_periods: Option<Vec<usize>>,
    /// [`Column::PeriodCollapse`].
    pub period_collapse: Option<bool>,
    /// [`Column::HStar`]. Only a lattice polytope has one.
    pub h_star: Option<Vec<Integer>>,
    /// [`Column::Reflexive`].
    pub reflexive: Option<bool>,
    /// [`Column::Smooth`].
    pub smooth: Option<bool>,
    /// [`Column::Hollow`].
    pub hollow: Option<bool>,
    /// [`Column::Positive`].
    pub positive: Option<bool>,
    /// [`Column::HStarDegree`].
    pub h_star_degree: Option<usize>,
    /// [`Column::Codegree`].
    pub codegree: Option<usize>,
    /// [`Column::Unimodal`].
    pub unimodal: Option<bool>,
    /// [`Column::LogConcave`].
    pub log_concave: Option<bool>,
    /// [`Column::RealRooted`].
    pub real_rooted: Option<bool>,
    /// [`Column::Palindromic`].
    pub palindromic: Option<bool>,
    /// [`Column::Gamma`].
    pub gamma: Option<Vec<Integer>>,
    /// [`Column::GammaPositive`].
    pub gamma_positive: Option<bool>,
    /// [`Column::GorensteinIndex`].
    pub gorenstein_index: Option<usize>,
    /// [`Column::Magic`].
    pub magic: Option<Vec<Rational>>,
    /// [`Column::MagicPositive`].
    pub magic_positive: Option<bool>,
    /// [`Column::CanonicalLine`].
    pub canonical_line: Option<bool>,
    /// [`Column::Roots`].
    pub roots: Option<Vec<Root>>,
    /// [`Column::HStarRoots`].
    pub h_star_roots: Option<Vec<Root>>,
    /// [`Column::FVector`].
    pub f_vector: Option<Vec<Integer>>,
    /// [`Column::Spanning`].
    pub spanning: Option<bool>,
    /// [`Column::Idp`].
    pub idp: Option<bool>,
    /// [`Column::Width`].
    pub width: Option<Rational>,
    /// [`Column::NormalForm`].
    pub normal_form: Option<String>,
    pub(crate) remarks: Vec<(Column, String)>,
    /// The columns that have no value because of a limit.
    pub(super) limited: Vec<Column>,
}

impl SurveyRow {
    /// Why a column has no value, or else the witness of a "no", or the direction of the width.
    pub fn remark(&self, column: Column) -> Option<&str> {
        self.remarks.iter().find(|(own, _)| *own == column).map(|(_, remark)| remark.as_str())
    }

    /// The columns that a limit has left without a value, each with its remark.
    pub(crate) fn past_limits(&self) -> impl Iterator<Item = &(Column, String)> {
        self.remarks.iter().filter(|(column, _)| self.limited.contains(column))
    }

    /// The value of a column that says yes or no.
    pub(crate) fn verdict(&self, column: Column) -> Option<bool> {
        match column {
            Column::PeriodCollapse => self.period_collapse,
            Column::Reflexive => self.reflexive,
            Column::Smooth => self.smooth,
            Column::Hollow => self.hollow,
            Column::Positive => self.positive,
            Column::Unimodal => self.unimodal,
            Column::LogConcave => self.log_concave,
            Column::RealRooted => self.real_rooted,
            Column::Palindromic => self.palindromic,
            Column::GammaPositive => self.gamma_positive,
            Column::MagicPositive => self.magic_positive,
            Column::CanonicalLine => self.canonical_line,
            Column::Spanning => self.spanning,
            Column::Idp => self.idp,
            _ => None,
        }
    }
}
