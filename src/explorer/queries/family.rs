//! The survey of a family: a row for each value of one parameter.

use num_traits::{Signed, ToPrimitive};

use super::sortable::{SortableRow, SortableTable};
use crate::api::{Column, EqualSteps, Polytope, parse_run};
use crate::error::{Error, Result};
use crate::exact::Rational;
use crate::exact::rational::whole;
use crate::explorer::draft::EditedText;
use crate::explorer::worker::{Job, Query};
use crate::limits;
use crate::report::Cell;

const MOST_MEMBERS: usize = 100_000;
/// Until a range is given, the values are listed in pages of this many.
const PAGE: usize = 20;

pub(in crate::explorer) const USUAL_COLUMNS: [Column; 7] = [
    Column::Denominator,
    Column::Period,
    Column::PeriodCollapse,
    Column::Count,
    Column::Volume,
    Column::Vertices,
    Column::CoefficientPeriods,
];

/// Values in equal steps.
#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct ValueRange {
    first: Rational,
    pub step: Rational,
    count: usize,
}

impl ValueRange {
    /// The page that holds a value. The first starts at 1, or at the value if that is between 0 and 1.
    pub fn around(value: &Rational) -> Self {
        let before = (value - whole(1)).floor();
        let place =
            if before == whole(-1) { whole(0) } else { &before - (&before / whole(PAGE)).floor() * whole(PAGE) };
        Self { first: value - place, step: whole(1), count: PAGE }
    }

    /// `2..40`, or with a step `0..1:1/8`, as on the command line, or `0..1 by 1/8`.
    pub fn parse(text: &str) -> Result<Self> {
        let EqualSteps { first, last, step } = parse_run(&text.replace(" by ", ":"))?;
        if !step.is_positive() {
            return Err(Error::input("the range of a table rises, as in 2..40 or 0..1:1/8"));
        }
        let count = ((last - &first) / &step).floor().to_usize().unwrap_or(usize::MAX).saturating_add(1);
        limits::at_most(count, "for a table, the number of values", MOST_MEMBERS)?;
        Ok(Self { first, step, count })
    }

    pub fn get(&self, number: usize) -> Rational {
        &self.first + &self.step * whole(number)
    }

    pub fn number(&self, value: &Rational) -> Option<usize> {
        let steps = Some((value - &self.first) / &self.step).filter(Rational::is_integer)?;
        steps.to_integer().to_usize().filter(|&number| number < self.count)
    }

    pub fn last(&self) -> Rational {
        self.get(self.count - 1)
    }
}

#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct FamilyOf {
    /// It has no value for the parameter, so stepping that asks for no new table.
    pub draft: EditedText,
    pub parameter: String,
    pub values: ValueRange,
    pub columns: Vec<Column>,
}

impl Query for FamilyOf {
    type Answer = SortableTable;
    const WORK: &'static str = "survey";
    const HEAVY: bool = true;

    fn answer(&self, job: &Job<SortableTable>) -> Result<SortableTable> {
        let label = |column: &Column| match column {
            Column::PeriodCollapse => "collapse".into(),
            Column::HStar => "h*".into(),
            _ => column.name().replace('_', " "),
        };
        let labels = [self.parameter.clone()].into_iter().chain(self.columns.iter().map(label));
        let mut sortable = SortableTable::new(labels, (0..self.values.count).map(|n| vec![self.values.get(n).into()]));
        sortable.fill(job, |number| {
            let (mut draft, value) = (self.draft.clone(), self.values.get(number));
            draft.set.push((self.parameter.clone(), value.clone()));
            let row = Polytope::new(&draft.read_under(&draft.text, job.control())?, job.control())?
                .survey(&self.columns, &job.options)?;
            let cells: Vec<Cell> =
                [value.into()].into_iter().chain(self.columns.iter().map(|&c| row.cell(c))).collect();
            Ok(SortableRow {
                is_flagged: row.period_collapse == Some(true),
                ..SortableRow::new(cells, self.columns.len() + 1)
            })
        })?;
        let collapses = sortable.rows.iter().filter(|entry| entry.is_flagged).count();
        sortable.finding =
            (collapses > 0).then(|| format!("The period collapses in {collapses} of {}.", self.values.count));
        Ok(sortable)
    }
}
