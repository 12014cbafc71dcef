//! A condition on the columns of a row and on its parameters.

use std::str::FromStr;

use super::column::{BY_COST, Column};
use super::row::SurveyRow;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::exact::rational::whole;
use crate::exact::{Integer, Rational};
use crate::input::{Fact, Filter};

/// Which rows a [`Survey`](crate::Survey) keeps, as in `idp and not log_concave` or `h_star[2] > 2n`.
///
/// The columns that it names are found from the cheapest on, until it is decided. A test of a column with no value
/// does not hold, and neither does its negation.
#[derive(Clone, Debug)]
pub struct SurveyCondition(Filter);

impl FromStr for SurveyCondition {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let filter = Filter::new(text, &BY_COST.map(Column::name)).map_err(Error::without_place)?;
        let is_opaque = |column: &Column| matches!(column, Column::Roots | Column::HStarRoots | Column::NormalForm);
        let opaque = filter.facts().map(|place| BY_COST[place]).find(is_opaque);
        match opaque {
            Some(Column::NormalForm) => Err(Error::input("`normal_form` is a text, which a condition cannot test")),
            Some(column) => Err(Error::input(format!(
                "`{column}` are rounded, so a condition cannot test them; `real_rooted` and `canonical_line` are exact"
            ))),
            None => Ok(Self(filter)),
        }
    }
}

impl SurveyCondition {
    /// The outer error is a fault of the condition, and the inner one is from `find`.
    pub(super) fn holds(
        &self,
        parameters: &[(String, Rational)],
        find: &dyn Fn(Column) -> Result<SurveyRow>,
        control: &Control,
    ) -> Result<Result<bool>> {
        self.0.holds(parameters, &|place| Ok(fact(find(BY_COST[place])?, BY_COST[place])), control)
    }
}

fn fact(row: SurveyRow, column: Column) -> Option<Fact> {
    let size = |number: Option<usize>| number.map(|number| Fact::Number(whole(number)));
    let integer = |number: Option<Integer>| number.map(|number| Fact::Number(number.into()));
    let entries = |list: Vec<Integer>| list.into_iter().map(Rational::from).collect();
    match column {
        Column::Dimension => size(row.dimension).or(Some(Fact::Number(whole(-1)))),
        Column::Facets => size(row.facets),
        Column::Period => size(row.period),
        Column::HStarDegree => size(row.h_star_degree),
        Column::Codegree => size(row.codegree),
        Column::GorensteinIndex => size(row.gorenstein_index),
        Column::Vertices => integer(row.vertices),
        Column::Denominator => integer(row.denominator),
        Column::Count => integer(row.count),
        Column::InteriorPoints => integer(row.interior_points),
        Column::Volume => row.volume.map(Fact::Number),
        Column::Width => row.width.map(Fact::Number),
        Column::HStar => row.h_star.map(entries).map(Fact::Coefficients),
        Column::Gamma => row.gamma.map(entries).map(Fact::Coefficients),
        Column::FVector => row.f_vector.map(entries).map(Fact::List),
        Column::Magic => row.magic.map(Fact::List),
        Column::CoefficientPeriods => {
            row.coefficient_periods.map(|list| Fact::List(list.into_iter().map(whole).collect()))
        }
        _ => row.verdict(column).map(Fact::Truth),
    }
}
