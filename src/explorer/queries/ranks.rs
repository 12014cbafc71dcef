//! The lattice points of the dilate: those near the screen, by their ranks, or some that are drawn at random.

use std::slice::from_ref;

use num_traits::ToPrimitive;

use super::geometry::EarlyFacts;
use super::{CellGrid, NOTATION, RowWindow, Sheet};
use crate::api::{Options, Points, Question};
use crate::error::{Error, Result};
use crate::exact::{Int, Rational};
use crate::explorer::worker::{ById, Job, Query};
use crate::input::parse_integer;
use crate::limits;
use crate::report::Cell;

const MOST_DRAWS: usize = 5_000;

#[derive(Clone, Copy, PartialEq)]
pub(in crate::explorer) struct Draws {
    pub number: usize,
    pub seed: u64,
}

impl Draws {
    /// `20`, or `20 seed 7`.
    pub fn parse(text: &str, next_seed: u64) -> Result<Self> {
        let form = || Error::input("type how many points to draw, such as 20, or 20 seed 7");
        let (number, seed) = text.split_once("seed").map_or((text, None), |(number, seed)| (number, Some(seed)));
        let number = parse_integer(number.trim()).ok().and_then(|own| own.to_usize()).filter(|&own| own > 0);
        let seed = seed.map_or(Some(next_seed), |seed| parse_integer(seed.trim()).ok()?.to_u64());
        let (number, seed) = number.zip(seed).ok_or_else(form)?;
        limits::at_most(number, "for the screen, the number of draws", MOST_DRAWS).map(|()| Self { number, seed })
    }
}

#[derive(Clone, PartialEq)]
pub(in crate::explorer) enum Selection {
    Ranks(RowWindow),
    Random(Draws),
}

#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct PointListOf {
    pub outline: ById<EarlyFacts>,
    pub t: Rational,
    pub interior: bool,
    pub selection: Selection,
}

pub(in crate::explorer) struct RankedPoints {
    /// How many points the dilate has.
    pub count: Int,
    /// Those of the sheet's rows.
    pub found: Points,
    pub is_random: bool,
    pub sheet: Sheet,
}

impl RankedPoints {
    /// The point of a row, or the last if there are fewer.
    pub fn get(&self, row: &Int) -> Option<Vec<Int>> {
        let place = (row.clone().min(&self.sheet.len - 1) - &self.sheet.first).to_usize()?;
        (place < self.found.points.len()).then(|| self.found.points.row(place))
    }
}

impl PointListOf {
    fn grid(&self, first: &Int, found: &Points) -> CellGrid {
        let names = NOTATION.tuple(found.variables.iter().map(|name| NOTATION.variable(name)));
        let row = |(point, k): (Vec<Int>, usize)| vec![(first + Int::from(k)).into(), Cell::tuple(point)];
        let number = if matches!(self.selection, Selection::Random(_)) { "draw" } else { "rank" };
        CellGrid::new([number.into(), format!("${names}$")], found.points.rows().zip(1..).map(row).collect())
    }

    /// Whether [`PointListOf::whole`] has every point, or else only those near the screen.
    pub fn is_listed(&self, list: &RankedPoints, limit: usize) -> bool {
        list.is_random || &list.count * Int::from(list.found.variables.len()) <= limit.into()
    }

    pub fn whole(&self, list: &RankedPoints, options: &Options) -> Result<CellGrid> {
        if list.is_random || !self.is_listed(list, options.limit) {
            return Ok(list.sheet.grid.clone());
        }
        Ok(self.grid(&Int::ZERO, &self.outline.polytope.points(&self.t, self.interior, options)?))
    }
}

impl Query for PointListOf {
    type Answer = RankedPoints;
    const WORK: &'static str = "finding the points";
    const HEAVY: bool = true;

    fn answer(&self, job: &Job<RankedPoints>) -> Result<RankedPoints> {
        let (polytope, t, options) = (&self.outline.polytope, &self.t, &job.options);
        let counts = polytope.ask(&Question::count().in_interior(self.interior), options)?.counts(from_ref(t))?;
        let count = Int::from(counts.values[0].1.re.to_integer());
        let (rows, len, found) = match &self.selection {
            Selection::Random(Draws { number, seed }) if count.is_positive() => {
                let found = polytope.random_points(t, self.interior, *number, *seed, options)?;
                (RowWindow::around(&Int::ZERO, 0), (*number).into(), found)
            }
            Selection::Random(_) => {
                (RowWindow::around(&Int::ZERO, 0), Int::ZERO, polytope.points(t, self.interior, options)?)
            }
            Selection::Ranks(rows) => {
                let rows = rows.within(&count);
                let found = polytope.ranked_points(t, self.interior, &rows.first.big(), Some(rows.count), options)?;
                (rows, count.clone(), found)
            }
        };
        let CellGrid { labels, cells } = self.grid(&rows.first, &found);
        let is_random = matches!(self.selection, Selection::Random(_));
        Ok(RankedPoints { count, found, is_random, sheet: Sheet::new(labels, cells).part_of(&rows, &len) })
    }
}
