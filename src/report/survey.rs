//! The chosen facts about one polytope.

use std::io;

use super::{Cell, Page, Report, Table};
use crate::api::{Column, SurveyRow};
use crate::exact::Int;

impl SurveyRow {
    /// Empty if the column was not asked for, or has no value.
    pub(crate) fn cell(&self, column: Column) -> Cell {
        match column {
            Column::Dimension => {
                self.columns.contains(&column).then(|| self.dimension.map_or(-Int::ONE, Int::from)).into()
            }
            Column::Vertices => self.vertices.as_ref().into(),
            Column::Facets => self.facets.into(),
            Column::Denominator => self.denominator.as_ref().into(),
            Column::Volume => self.volume.as_ref().into(),
            Column::Count => self.count.as_ref().into(),
            Column::InteriorPoints => self.interior_points.as_ref().into(),
            Column::Period => self.period.into(),
            Column::CoefficientPeriods => self.coefficient_periods.as_ref().map(Cell::tuple).into(),
            Column::PeriodCollapse => self.period_collapse.into(),
            Column::HStar => self.h_star.as_ref().map(Cell::tuple).into(),
            Column::Reflexive => self.reflexive.into(),
            Column::Smooth => self.smooth.into(),
            Column::Hollow => self.hollow.into(),
            Column::Positive => self.positive.into(),
        }
    }

    fn fields(&self) -> impl Iterator<Item = (&'static str, Cell)> {
        self.columns.iter().map(|&column| (column.name(), self.cell(column)))
    }
}

impl Report for SurveyRow {
    fn data(self) -> Cell {
        Cell::record(self.fields())
    }

    fn page(self, page: &mut Page) -> io::Result<()> {
        page.facts(self.fields())
    }

    fn table(self) -> Table {
        let (keys, values): (Vec<&str>, Vec<Cell>) = self.fields().unzip();
        Table::new(keys, [values])
    }
}
