//! The chosen facts about one polytope, from as few runs of the engine as they allow.

use num_traits::{One, Signed, Zero};

use super::column::{Column, distinct};
use crate::api::{Polytope, Question};
use crate::ehrhart::Columns;
use crate::error::Result;
use crate::exact::polynomial::{divide_by_binomial, evaluate, interpolate};
use crate::exact::rational::{ratio, whole};
use crate::exact::{Gaussian, Int, Integer, Rational};
use crate::routes::Options;

/// Facts about one polytope. A field is `None` unless its [`Column`] was asked for.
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
}

impl SurveyRow {
    fn wants(&self, columns: &[Column]) -> bool {
        columns.iter().any(|column| self.columns.contains(column))
    }

    fn if_wanted<T>(&self, column: Column, find: impl FnOnce() -> Result<T>) -> Result<Option<T>> {
        self.wants(&[column]).then(find).transpose()
    }
}

/// The polynomials that give the count at t = 0, 1 and −1, or as many as are wanted.
struct NearZero([Vec<Gaussian>; 3]);

impl NearZero {
    fn of(constituents: &Columns) -> Self {
        Self([0, 1, constituents.height() - 1].map(|residue| constituents.row(residue)))
    }
}

const PERIODS: [Column; 3] = [Column::Period, Column::CoefficientPeriods, Column::PeriodCollapse];
const INTERIOR: [Column; 2] = [Column::InteriorPoints, Column::Hollow];

impl Polytope {
    /// The facts in these columns, and no work for any other. They are about the polytope itself, whatever `t` or
    /// `weight` its file has.
    pub fn survey(&self, columns: &[Column], options: &Options) -> Result<SurveyRow> {
        let (mut row, control) = (SurveyRow { columns: distinct(columns), ..SurveyRow::default() }, &options.control);
        row.dimension = self.dimension().filter(|_| row.wants(&[Column::Dimension]));
        row.vertices = row.if_wanted(Column::Vertices, || self.vertex_count(control))?;
        row.facets = (row.wants(&[Column::Facets]) && self.has_closure())
            .then(|| self.facets(control).map(|rows| rows.len()))
            .transpose()?;
        row.denominator = row.if_wanted(Column::Denominator, || self.denominator(control))?;
        row.reflexive = row.if_wanted(Column::Reflexive, || self.is_reflexive(control))?;
        row.smooth = row.if_wanted(Column::Smooth, || self.is_smooth(control))?;
        let constituents = self.survey_polynomials(&mut row, options)?;
        // The volume and the interior of a region are not to be read from its constituents.
        self.survey_counts(&mut row, constituents.as_ref().filter(|_| !self.is_region()).map(NearZero::of), options)?;
        Ok(row)
    }

    /// Fills the columns that rest on the whole counting function, and gives its constituents if they were found.
    fn survey_polynomials(&self, row: &mut SurveyRow, options: &Options) -> Result<Option<Columns>> {
        if !row.wants(&PERIODS) && !row.wants(&[Column::HStar, Column::Positive]) {
            return Ok(None);
        }
        let (totals, denominator) = (self.ask(&Question::count(), options)?, self.denominator(&options.control)?);
        let lattice = self.dimension().filter(|_| denominator.is_one() && !self.is_region());
        let (mut periods, mut constituents) = (lattice.map(|dimension| vec![1; dimension + 1]), None);
        if let Some(dimension) = lattice.filter(|_| row.wants(&[Column::HStar])) {
            let h_star = totals.engine.series()?.numerator;
            row.h_star = Some(h_star.iter().map(Int::big).collect());
            if row.wants(&[Column::Volume, Column::Count, Column::Positive]) || row.wants(&INTERIOR) {
                constituents.insert(Columns::new(dimension + 1)).push(&polynomial(h_star, dimension));
            }
        } else if row.wants(&[Column::Positive]) || periods.is_none() && row.wants(&PERIODS) {
            let quasi = totals.engine.quasi()?;
            (periods, constituents) = (Some(quasi.periods()), Some(quasi));
        }
        let period = periods.iter().flatten().copied().fold(1, num_integer::lcm);
        row.period = row.wants(&[Column::Period]).then_some(period);
        row.period_collapse = row.wants(&[Column::PeriodCollapse]).then(|| Integer::from(period) < denominator);
        row.coefficient_periods = periods.filter(|_| row.wants(&[Column::CoefficientPeriods]));
        row.positive = row
            .wants(&[Column::Positive])
            .then(|| !constituents.iter().flat_map(Columns::rows).flatten().any(|c| c.re.is_negative()));
        Ok(constituents)
    }

    /// The volume takes a whole polynomial, and the run that finds it can find the counts too. They alone need no hull.
    fn survey_counts(&self, row: &mut SurveyRow, mut classes: Option<NearZero>, options: &Options) -> Result<()> {
        if classes.is_none() && row.wants(&[Column::Volume]) && !self.is_region() {
            let times = [0, i32::from(row.wants(&[Column::Count])), -i32::from(row.wants(&INTERIOR))];
            let needed: Vec<i32> = [0, 1, -1].into_iter().filter(|t| times.contains(t)).collect();
            let lists = self
                .ask(&Question::count(), options)?
                .coefficient_lists(&needed.iter().copied().map(whole).collect::<Vec<_>>())?;
            classes =
                Some(NearZero(times.map(|t| lists[needed.iter().position(|&other| other == t).unwrap_or(0)].clone())));
        }
        let count = |interior: bool| match &classes {
            Some(NearZero([_, _, below])) if interior => Ok(evaluate(below, &whole(-1)).re.to_integer().abs()),
            Some(NearZero([_, above, _])) => Ok(evaluate(above, &whole(1)).re.to_integer()),
            None => self.count_points(&whole(1), interior, options),
        };
        row.count = row.if_wanted(Column::Count, || count(false))?;
        let interior = (row.wants(&INTERIOR) && !self.region().is_union()).then(|| count(true)).transpose()?;
        row.hollow = interior.as_ref().map(Integer::is_zero).filter(|_| row.wants(&[Column::Hollow]));
        row.interior_points = interior.filter(|_| row.wants(&[Column::InteriorPoints]));
        let volume = classes.map(|NearZero([mut at_zero, ..])| at_zero.pop().unwrap_or_default().re);
        row.volume = row.if_wanted(Column::Volume, || volume.map_or_else(|| self.volume(options), Ok))?;
        Ok(())
    }
}

/// The Ehrhart polynomial whose series is h*(x)/(1 − x)^(d + 1).
fn polynomial(mut h_star: Vec<Int>, dimension: usize) -> Vec<Gaussian> {
    h_star.resize(dimension + 1, Int::ZERO);
    (0..=dimension).for_each(|_| divide_by_binomial(&mut h_star, 1));
    let (numerators, denominator) = interpolate(&Int::ZERO, &Int::ONE, h_star);
    numerators.iter().map(|numerator| ratio(numerator, &denominator).into()).collect()
}
