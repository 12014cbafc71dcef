//! Least periods: of each vertex's share of each coefficient, of their sum, and of each discrete moment.

use std::ops::Range;
use std::sync::OnceLock;

use super::geometry::HullFacts;
use super::residues::cone_name;
use super::selection::ChosenZ;
use super::sortable::{SortableRow, SortableTable};
use super::totals::PERIOD_RESIDUES;
use super::vertices::{beginnings, completed};
use super::{NOTATION, Sheet, indexed};
use crate::api::{Options, Question};
use crate::error::{ErrorKind, Result};
use crate::exact::rational::lcm;
use crate::exact::{Int, Rational};
use crate::explorer::worker::{ById, Job, Query};
use crate::report::Cell;
use crate::workings::Sum;

/// The sum's real periods are looked for among this many pieces at most.
const MOST_PIECES: usize = 20_000;
/// With more vertices than this the sum comes first, and else last, since either may take the longer.
const FEW_VERTICES: usize = 64;

/// The least integer period, and the least real one unless it is a constant. `None` is not known.
type Periods = (Option<Int>, Option<Option<Rational>>);

fn real_cell(period: Option<Rational>) -> Cell {
    period.map_or("const".into(), Cell::from)
}

fn within_limits<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(error) if error.kind() == ErrorKind::Limit => Ok(None),
        other => other.map(Some),
    }
}

#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct PeriodsOf {
    pub shape: ById<HullFacts>,
    pub chosen_z: ById<ChosenZ>,
    pub sum: Sum,
}

impl PeriodsOf {
    /// A long point goes last, so that the periods are in sight.
    fn in_order<T>(&self, [number, point, denominator]: [T; 3], periods: impl Iterator<Item = T>) -> Vec<T> {
        let mut row: Vec<T> = [number, denominator].into_iter().chain(periods).collect();
        row.insert(if self.shape.polytope.ambient_dimension() <= 3 { 1 } else { row.len() }, point);
        row
    }

    fn entry(&self, start: [Cell; 3], periods: &[Periods]) -> SortableRow {
        let cell = |(integer, real): &Periods| {
            Cell::record([("integer", integer.as_ref().into()), ("real", real.clone().map(real_cell).into())])
        };
        let text = |(integer, real): &Periods| match (integer.as_ref().map_or("?".into(), Int::to_string), real) {
            (_, Some(None)) => "const".into(),
            (integer, Some(Some(real))) => format!("{integer} ({})", NOTATION.rational(real)),
            (integer, None) => format!("{integer} (?)"),
        };
        let texts = self.in_order(start.each_ref().map(|cell| cell.show(NOTATION)), periods.iter().map(text));
        SortableRow { cells: self.in_order(start, periods.iter().map(cell)), texts, ..SortableRow::default() }
    }

    fn of_sum(&self, count: usize, job: &Job<SortableTable>) -> Result<Vec<Periods>> {
        let Sum { order, interior } = self.sum;
        let z = self.chosen_z.generic.entries().to_vec();
        let question = if order == 0 { Question::count() } else { Question::moment(order, z) }.in_interior(interior);
        let (polytope, options) = (&self.shape.polytope, |limit| job.options.clone().with_limit(limit));
        let quasi = within_limits(polytope.ask(&question, &options(PERIOD_RESIDUES))?.constituents())?;
        let pieces = within_limits(polytope.ask(&question, &options(MOST_PIECES))?.pieces())?;
        let integer = |r: usize| Some(Int::from(*quasi.as_ref()?.coefficient_periods()?.get(r)?));
        Ok((0..count)
            .map(|r| (integer(r), pieces.as_ref().and_then(|all| all.coefficient_periods().get(r).cloned())))
            .collect())
    }
}

/// The periods that the sum would have if nothing cancelled.
fn together(rows: &[Vec<Periods>], count: usize) -> Vec<Periods> {
    let column = |r: usize| {
        let integer = rows.iter().filter_map(|row| row[r].0.as_ref()).fold(Int::ONE, |all, own| all.lcm(own));
        (Some(integer), Some(rows.iter().filter_map(|row| row[r].1.clone()?).reduce(|a, b| lcm(&a, &b))))
    };
    (0..count).map(column).collect()
}

fn finding(together: &[Periods], sum: &[Periods], denominator: &Int) -> Option<String> {
    let falls = |r: &usize| sum[*r].0.is_some() && sum[*r].0 < together[*r].0;
    let fall =
        |r: usize| Some(format!("{} from {} to {}", indexed("c", r), together[r].0.as_ref()?, sum[r].0.as_ref()?));
    let fallen: Vec<String> = (0..sum.len()).filter(falls).filter_map(fall).collect();
    let own = together.iter().filter_map(|(integer, _)| integer.as_ref()).fold(Int::ONE, |all, own| all.lcm(own));
    let sentences = [
        (own < *denominator)
            .then(|| format!("Within the vertices, the integer period falls from {denominator} to {own}.")),
        (!fallen.is_empty()).then(|| format!("Between the vertices, the period falls for {}.", fallen.join(", "))),
        sum.iter()
            .any(|(integer, real)| integer.is_none() || real.is_none())
            .then(|| "? is a period with too many classes or pieces to prove here. It divides the lcm.".into()),
    ];
    let text = sentences.into_iter().flatten().collect::<Vec<_>>().join(" ");
    (!text.is_empty()).then_some(text)
}

impl Query for PeriodsOf {
    type Answer = SortableTable;
    const WORK: &'static str = "periods";
    const HEAVY: bool = true;

    fn answer(&self, job: &Job<SortableTable>) -> Result<SortableTable> {
        let (polytope, starts) = (&self.shape.polytope, beginnings(&self.shape, job)?);
        let count = polytope.dimension().unwrap_or(0) + self.sum.order + 1;
        let coefficients = (0..count).map(|r| format!("${}$", indexed("c", r)));
        let labels = self.in_order(["vertex", "point", "denominator"].map(String::from), coefficients);
        let unknown = |start: &[Cell; 3]| self.in_order(start.clone(), std::iter::repeat_n(Cell::Empty, count));
        let mut sortable = SortableTable::new(labels, starts.iter().map(unknown));
        job.publish(sortable.clone());
        let early = (starts.len() > FEW_VERTICES).then(|| self.of_sum(count, job)).transpose()?;
        let sum_row = |sum: &[Periods]| self.entry(["sum".into(), Cell::Empty, Cell::Empty], sum);
        sortable.foot.extend(early.as_deref().map(sum_row));
        let found: Vec<OnceLock<Vec<Periods>>> = vec![Default::default(); starts.len()];
        sortable.fill(job, |number| {
            let vertex = polytope.vertex(number, &job.options)?;
            let periods = vertex.periods(&self.chosen_z.generic, self.sum, job.control())?;
            let known = || periods.into_iter().map(|(integer, real)| (Some(integer), Some(real))).collect();
            Ok(self.entry(completed(&starts[number], &vertex), found[number].get_or_init(known)))
        })?;
        let rows: Option<Vec<_>> = found.into_iter().map(OnceLock::into_inner).collect();
        let together = rows.map(|rows| together(&rows, count));
        let start = ["lcm".into(), Cell::Empty, (&self.shape.denominator).into()];
        sortable.foot.splice(..0, together.as_ref().map(|together| self.entry(start, together)));
        let sum = early.map_or_else(
            || {
                job.publish(sortable.clone());
                self.of_sum(count, job).inspect(|sum| sortable.foot.push(sum_row(sum)))
            },
            Ok,
        )?;
        sortable.finding = together.and_then(|together| finding(&together, &sum, &self.shape.denominator));
        Ok(sortable)
    }
}

/// The least real period of μ₀, …, μ_N for some vertices, each in its first cone or the chosen one.
#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct MomentPeriodsOf {
    pub of: PeriodsOf,
    pub vertices: Range<usize>,
    pub chosen: Option<(usize, usize)>,
}

impl MomentPeriodsOf {
    /// The rows of some vertices. `report` sees the table after each.
    pub fn sheet(
        &self,
        vertices: Range<usize>,
        options: &Options,
        report: impl Fn(&dyn Fn() -> Sheet),
    ) -> Result<Sheet> {
        let PeriodsOf { shape, chosen_z, sum } = &self.of;
        let top = shape.polytope.dimension().unwrap_or(0) + sum.order;
        let moments = (0..=top).map(|k| format!("${}$", indexed("μ", k)));
        let (labels, mut rows): (Vec<String>, _) =
            (["cone".into(), "flow".into()].into_iter().chain(moments).collect(), Vec::new());
        for number in vertices {
            let vertex = shape.polytope.vertex(number, options)?;
            let choice = self.chosen.filter(|chosen| chosen.0 == number).map_or(0, |chosen| chosen.1);
            let cone = vertex.cone(choice);
            let periods = within_limits(cone.real_periods(chosen_z.generic.entries(), top, &options.control))?;
            let cells =
                periods.map_or_else(|| vec!["?".into(); top + 1], |all| all.into_iter().map(real_cell).collect());
            let name = Cell::Prose(format!("${}$", cone_name(number, &vertex, choice)));
            rows.push([vec![name, real_cell(cone.real_period())], cells].concat());
            report(&|| Sheet::new(&labels, rows.clone()));
        }
        Ok(Sheet::new(labels, rows))
    }
}

impl Query for MomentPeriodsOf {
    type Answer = Sheet;
    const WORK: &'static str = "periods of the moments";

    fn answer(&self, job: &Job<Sheet>) -> Result<Sheet> {
        self.sheet(self.vertices.clone(), &job.options, |so_far| job.publish(so_far()))
    }
}
