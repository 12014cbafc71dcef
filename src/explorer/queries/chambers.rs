//! The map of a formula in two parameters: which case holds at each point of a grid of their values.

use num_traits::{ToPrimitive, Zero};

use super::formula::WrittenFormula;
use super::{CellGrid, NOTATION};
use crate::error::Result;
use crate::exact::rational::{homogeneous, ratio, whole};
use crate::exact::{Int, Rational};
use crate::explorer::worker::{ById, Job, Query};
use crate::formula::ClosedCase;
use crate::report::Cell;

/// A spacing of 10³⁰.
pub(in crate::explorer) const MOST_ZOOM: usize = 90;
/// The numbers of cases with fewer nodes would run together.
const LEAST_LABELLED: usize = 3;

/// A column and a row of the grid, from the lower left.
pub(in crate::explorer) type GridPoint = [usize; 2];

#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct MapOf {
    pub closed: ById<WrittenFormula>,
    pub values: Option<Vec<Rational>>,
    /// The columns and the rows.
    pub size: GridPoint,
    /// The spacing of the grid, by its place in 1, 2, 5, 10, …. Unless it is given, every corner is in sight.
    pub zoom: Option<usize>,
}

pub(in crate::explorer) struct Map {
    /// The values at the lower left.
    origin: [Int; 2],
    pub step: Int,
    pub zoom: usize,
    /// Row by row from the bottom, the case at each node.
    pub cases: Vec<Vec<Option<usize>>>,
    /// Each case that is in sight, with a node in its middle.
    pub labels: Vec<(usize, GridPoint)>,
    /// For each axis, the text of each value.
    pub ticks: [Vec<String>; 2],
    /// The node of the present values, and their case.
    pub present: Option<(GridPoint, Option<usize>)>,
}

impl Map {
    pub fn values(&self, node: GridPoint) -> [Rational; 2] {
        [0, 1].map(|axis| whole(&self.origin[axis] + &self.step * Int::from(node[axis])))
    }

    /// Every node, with its case.
    pub fn grid(&self, names: &[String]) -> CellGrid {
        let row = |(node, case): (GridPoint, Option<usize>)| {
            self.values(node).into_iter().map(Cell::from).chain([case.map(|case| case + 1).into()]).collect()
        };
        CellGrid::new(names.iter().map(String::as_str).chain(["case"]), nodes(&self.cases).map(row).collect())
    }
}

fn nodes(cases: &[Vec<Option<usize>>]) -> impl Iterator<Item = (GridPoint, Option<usize>)> {
    cases.iter().zip(0..).flat_map(|(row, y)| row.iter().zip(0..).map(move |(&case, x)| ([x, y], case)))
}

fn spacing(zoom: usize) -> Int {
    Int::from(10).pow(zoom / 3) * [1, 2, 5][zoom % 3]
}

/// Where two walls of a case meet or, if none do, where it meets the axes.
fn corners(case: &ClosedCase) -> Vec<[Rational; 2]> {
    let meeting = |a: &[Int], b: &[Int]| {
        let minor = |i: usize, j: usize| &a[i] * &b[j] - &a[j] * &b[i];
        let below = Some(minor(1, 2)).filter(|below| !below.is_zero())?;
        Some([ratio(&minor(2, 0), &below), ratio(&minor(0, 1), &below)]).filter(|at| case.contains(&homogeneous(at)))
    };
    let among = |more: &[Vec<Int>]| {
        let rows: Vec<&Vec<Int>> = case.inequalities.iter().chain(&case.equations).chain(more).collect();
        let pairs = (0..rows.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
        pairs.filter_map(|(i, j)| meeting(rows[i], rows[j])).collect::<Vec<_>>()
    };
    let axes = [[0, 1, 0], [0, 0, 1]].map(|row| row.map(Int::from).to_vec());
    Some(among(&[])).filter(|corners| !corners.is_empty()).unwrap_or_else(|| among(&axes))
}

impl MapOf {
    /// The origin and the zoom. A click in the map moves neither.
    fn window(&self, corners: &[[Rational; 2]]) -> ([Int; 2], usize) {
        let range = |axis: usize| {
            let all = || corners.iter().map(|corner| &corner[axis]);
            (all().min().cloned().unwrap_or_default(), all().max().cloned().unwrap_or_default())
        };
        let ranges = [range(0), range(1)];
        // The corners are near the lower left, unless some case runs on to lower values than they.
        let reaches_down = |axis: usize| {
            let mut far = ranges.clone().map(|(_, high)| high + whole(1));
            far[axis] = &ranges[axis].0 - whole(self.size[axis]);
            self.closed.formula.case_at(&far).is_some()
        };
        let margins =
            [0, 1].map(|axis| if reaches_down(axis) { self.size[axis] / 3 } else { self.size[axis].min(8) / 8 });
        let start = |axis: usize, step: &Int| {
            (Int::from((&ranges[axis].0 / whole(step.clone())).floor().to_integer()) - Int::from(margins[axis])) * step
        };
        let page = |axis: usize, step: &Int, value: &Rational| {
            let from_start = Int::from(value.floor().to_integer()) - start(axis, step);
            from_start.div_floor(&(step * Int::from(self.size[axis])))
        };
        let shows_all = |zoom: &usize| {
            let step = spacing(*zoom);
            (0..2).all(|axis| {
                let ((low, high), value) = (&ranges[axis], self.values.as_ref().map(|values| &values[axis]));
                let is_paged = value.is_some_and(|value| value > high && !page(axis, &step, value).is_zero());
                !is_paged && (high - low) * whole(4) <= whole(&step * Int::from(3 * self.size[axis]))
            })
        };
        let zoom = self.zoom.or_else(|| (0..MOST_ZOOM).find(shows_all)).unwrap_or(MOST_ZOOM);
        let step = spacing(zoom);
        let origin = |axis: usize| {
            let pages = self.values.as_ref().map_or(Int::ZERO, |values| page(axis, &step, &values[axis]));
            start(axis, &step) + pages * &step * Int::from(self.size[axis])
        };
        ([0, 1].map(origin), zoom)
    }
}

/// For each case, its node that is nearest to the mean of its nodes, and is not `taken`.
fn middles(cases: &[Vec<Option<usize>>], taken: Option<GridPoint>) -> Vec<(usize, GridPoint)> {
    let mut all: Vec<(usize, GridPoint)> = nodes(cases).filter_map(|(node, case)| Some((case?, node))).collect();
    all.sort_unstable();
    let middle = |own: &[(usize, GridPoint)]| {
        let sum = [0, 1].map(|axis| own.iter().map(|(_, node)| node[axis]).sum::<usize>());
        let distance =
            |node: GridPoint| (0..2).map(|axis| (node[axis] * own.len()).abs_diff(sum[axis]).pow(2)).sum::<usize>();
        own.iter().copied().filter(|&(_, node)| Some(node) != taken).min_by_key(|&(_, node)| distance(node))
    };
    all.chunk_by(|a, b| a.0 == b.0).filter(|own| own.len() >= LEAST_LABELLED).filter_map(middle).collect()
}

impl Query for MapOf {
    type Answer = Map;
    const WORK: &'static str = "map";

    fn answer(&self, job: &Job<Map>) -> Result<Map> {
        let (formula, control) = (&self.closed.formula, job.control());
        let each = self.closed.cases().iter().map(|case| control.check().map(|()| corners(case)));
        let (origin, zoom) = self.window(&each.collect::<Result<Vec<_>>>()?.concat());
        let (step, (cases, labels, ticks, present)) = (spacing(zoom), Default::default());
        let mut map = Map { origin, step, zoom, cases, labels, ticks, present };
        let row =
            |y| control.check().map(|()| (0..self.size[0]).map(|x| formula.case_at(&map.values([x, y]))).collect());
        map.cases = (0..self.size[1]).map(row).collect::<Result<_>>()?;
        map.ticks =
            [0, 1].map(|axis| (0..self.size[axis]).map(|k| NOTATION.rational(&map.values([k; 2])[axis])).collect());
        map.present = self.values.as_ref().map(|values| {
            let place = |axis: usize| {
                let steps = (&values[axis] - whole(map.origin[axis].clone())) / whole(map.step.clone());
                steps.round().to_usize().unwrap_or(0).min(self.size[axis] - 1)
            };
            let is_integer = values.iter().all(|value| value.fract().is_zero());
            ([0, 1].map(place), formula.case_at(values).filter(|_| is_integer))
        });
        map.labels = middles(&map.cases, map.present.map(|(node, _)| node));
        Ok(map)
    }
}
