//! From points or constraints to a [`Body`], with everything redundant dropped.
//!
//! The rows are put in order, cut a cone down, and are then sifted. The work can pause anywhere on that way.

use super::double_description::{Cutting, Generators};
use super::prices::products;
use super::{Body, Chart, Description, planar};
use crate::control::{Control, Credit, Pace};
use crate::error::{Error, Result};
use crate::exact::rational::compare_points;
use crate::exact::vector::longest;
use crate::exact::{Int, Matrix, PointList, Random, RowList, bits, sorting, vector};
use crate::limits;

/// Few rows are taken as given, since people write them in an order that builds the polytope up.
/// Many are shuffled, since in a sorted cloud every point cuts the hull of those before it.
const SHUFFLE_FROM: usize = 500;
/// Above this dimension a random subset of a structured set has far more facets than the whole
/// set, so there points are sorted instead, and constraints left as they are.
const SHUFFLED_DIMENSIONS: usize = 5;

pub(super) enum Hull {
    Empty,
    /// With an ambient direction in which it is.
    Unbounded(Vec<Int>),
    Bounded(Box<Body>),
}

/// A hull under way.
pub(crate) struct Hulling {
    /// `None` after an error.
    stage: Option<HullStage>,
    credit: Credit,
}

enum HullStage {
    /// With the price of leaving it.
    Described(Description, u64),
    /// Points are their own rows, and have no constraints.
    Cutting(Option<ChartedRows>, Box<Cutting>),
    Sifting(Option<ChartedRows>, Box<Sifting>),
    Done(Hull),
}

struct ChartedRows {
    inequalities: RowList,
    equations: RowList,
    chart: Chart,
}

impl Hulling {
    pub fn new(description: &Description) -> Self {
        Self { stage: Some(HullStage::described(description.clone())), credit: Credit::default() }
    }

    /// Does about so much more work. A step that cannot be interrupted waits until the calls so far have paid for it.
    pub fn advance(&mut self, work: u64, control: &Control) -> Result<Pace> {
        let mut stage = self.stage.take().ok_or_else(|| Error::internal("a hull that had failed was resumed"))?;
        self.credit.grant(work);
        while stage.is_over(&mut self.credit, control)? {
            stage = stage.next(control)?;
        }
        let rest = match self.stage.insert(stage) {
            HullStage::Done(_) => return Ok(Pace::Done),
            HullStage::Cutting(_, cutting) => cutting.remaining(),
            _ => 0,
        };
        Ok(Pace::Paused { remaining: Some(rest.max(self.credit.shortfall())) })
    }

    /// The hull, once [`Hulling::advance`] has said that it is done.
    pub(super) fn finish(self) -> Hull {
        let Some(HullStage::Done(hull)) = self.stage else { panic!("only a hull that is done is finished") };
        hull
    }
}

impl HullStage {
    fn described(description: Description) -> Self {
        let price = match &description {
            Description::Points(points) => {
                let (comparisons, bits) = (points.height().max(1).ilog2() as usize, longest(points.entries()));
                products(points.height() * (20 * comparisons + points.width()) + 8 * points.width().pow(2), bits, 0)
            }
            Description::Constraints { inequalities, equations } => {
                chart_price(equations, inequalities.height(), longest(inequalities.entries()))
            }
        };
        Self::Described(description, price)
    }

    /// Works on the stage, and says whether the step to the next one is due and paid for.
    fn is_over(&mut self, credit: &mut Credit, control: &Control) -> Result<bool> {
        Ok(match self {
            Self::Described(_, price) => credit.pays(*price),
            Self::Cutting(_, cutting) => cutting.advance(credit, control)?,
            Self::Sifting(_, sifting) => sifting.advance(credit, control)? && credit.pays(sifting.body_price),
            Self::Done(_) => false,
        })
    }

    fn next(self, control: &Control) -> Result<Self> {
        Ok(match self {
            Self::Described(Description::Points(points), _) => start_points(points.0, control)?,
            Self::Described(Description::Constraints { inequalities, equations }, _) => {
                match Chart::of_equations(&equations, control)? {
                    Some(chart) => ChartedRows { inequalities, equations, chart }.start(),
                    None => Self::Done(Hull::Empty),
                }
            }
            Self::Cutting(Some(constraints), cutting) => constraints.judge(cutting.finish()),
            Self::Cutting(None, cutting) => {
                let found = cutting.finish();
                let price = chart_price(&found.lineality, found.rays.height(), longest(found.rays.entries()));
                let moved = if found.lineality.height() > 0 { found.kept.len() * found.rows.width() } else { 0 };
                Self::Sifting(None, Sifting::new(found, price.saturating_add(150 * moved as u64)))
            }
            Self::Sifting(constraints, sifting) => Self::Done(Hull::Bounded(Box::new(match constraints {
                Some(constraints) => constraints.body(*sifting),
                None => body_of_points(*sifting, control)?,
            }))),
            done @ Self::Done(_) => done,
        })
    }
}

/// The price of the chart of some equations, and of putting so many rows with entries of that length into it.
fn chart_price(equations: &Matrix, rows: usize, bits: u64) -> u64 {
    let (n, own_bits) = (equations.width(), longest(equations.entries()));
    // Long coefficients leave a long basis, which is then reduced.
    let sweeps = 30 + equations.height() * if own_bits > 3 { 20 * own_bits as usize } else { 1 };
    products(n * n * sweeps, own_bits, own_bits).saturating_add(products(20 * rows * n + 2000, bits, 0))
}

fn start_points(points: Matrix, control: &Control) -> Result<HullStage> {
    let mut order: Vec<usize> = (0..points.height()).collect();
    if order.is_empty() {
        return Ok(HullStage::Done(Hull::Empty));
    } else if points.width() == 3 && order.len() >= SHUFFLE_FROM {
        order = planar::corners(&points, control)?;
    } else if points.width() > SHUFFLED_DIMENSIONS + 1 {
        sorting::sort_by(&mut order, |&a, &b| compare_points(&points[a], &points[b]));
    } else if order.len() >= SHUFFLE_FROM {
        Random::new(0).shuffle(&mut order);
    }
    Ok(HullStage::Cutting(None, Box::new(Cutting::new(points, order))))
}

/// Its vertices keep the order of the points.
fn body_of_points(Sifting { found, maximal, .. }: Sifting, control: &Control) -> Result<Body> {
    let Generators { rows: points, lineality, rays, kept, on_row, .. } = found;
    let chart = Chart::of_equations(&RowList(lineality), control)?
        .ok_or_else(|| Error::internal("points have no affine hull"))?;
    // The normals are a copy of the facets, in a list that grows by doubling.
    limits::in_memory(2 * size_of_val(rays.entries()), &format!("{} facets", rays.height()))?;
    let (corners, facets) = match chart.dimension() {
        0 => (vec![0], Matrix::new(points.width())),
        _ => (maximal, rays),
    };
    let vertices = chart.coordinates(&PointList(points.select(corners.iter().map(|&corner| kept[corner]))), control)?;
    Ok(Body::new(chart, vertices, RowList(facets), on_row.select(&corners)))
}

impl ChartedRows {
    /// Starts on the cone over the polyhedron, whose rays (q, y) with q > 0 are the vertices.
    fn start(self) -> HullStage {
        let mut rows = self.chart.restrict(&self.inequalities);
        rows.push(&vector::unit(self.chart.dimension() + 1, 0));
        let mut order: Vec<usize> = (0..rows.height()).collect();
        order.rotate_right(1);
        if order.len() >= SHUFFLE_FROM && self.chart.dimension() <= SHUFFLED_DIMENSIONS {
            Random::new(0).shuffle(&mut order[1..]);
        }
        HullStage::Cutting(Some(self), Box::new(Cutting::new(rows.0, order)))
    }

    /// Goes on with a polytope that fills its chart, and starts again if some inequalities turn out to be equations.
    fn judge(mut self, found: Generators) -> HullStage {
        if found.rays.column(0).all(Int::is_zero) {
            return HullStage::Done(Hull::Empty);
        }
        if let Some(ray) = found.rays.rows().chain(found.lineality.rows()).find(|ray| ray[0].is_zero()) {
            return HullStage::Done(Hull::Unbounded(self.chart.direction(&ray[1..])));
        }
        let given = self.equations.height();
        for (set, &row) in found.on_row.rows().zip(&found.kept) {
            if bits::count(set) == found.rays.height() {
                self.equations.push(&self.inequalities[row]);
            }
        }
        if self.equations.height() > given {
            let Self { inequalities, equations, .. } = self;
            return HullStage::described(Description::Constraints {
                inequalities: RowList(inequalities.0),
                equations: RowList(equations.0),
            });
        }
        let price = products(20 * found.kept.len() * self.inequalities.width(), longest(found.rows.entries()), 0);
        HullStage::Sifting(Some(self), Sifting::new(found, price))
    }

    fn body(self, Sifting { found, maximal, .. }: Sifting) -> Body {
        let facets = self.inequalities.select(maximal.iter().map(|&facet| found.kept[facet]));
        Body::new(self.chart, PointList(found.rays), RowList(facets), found.on_row.select(&maximal).transposed())
    }
}

/// The search for the maximal rows, whose sets of rays are not empty and lie in no other row's: of points the
/// vertices, of constraints the facets.
struct Sifting {
    found: Generators,
    /// How many kept rows have been looked at.
    seen: usize,
    /// Positions among the kept rows, at last in the order of the input.
    maximal: Vec<usize>,
    body_price: u64,
}

impl Sifting {
    /// The price is that of the body without its incidences.
    fn new(found: Generators, price: u64) -> Box<Self> {
        let incidences: usize = found.tight.rows().map(|rows| 4 * bits::count(rows) + 2 * rows.len()).sum();
        Box::new(Self { found, seen: 0, maximal: Vec::new(), body_price: price.saturating_add(incidences as u64) })
    }

    /// Goes on for as long as the credit lasts, and says whether all is done.
    fn advance(&mut self, credit: &mut Credit, control: &Control) -> Result<bool> {
        let Generators { kept, tight, on_row, .. } = &self.found;
        for (i, set) in on_row.rows().enumerate().skip(self.seen) {
            control.check()?;
            let rivals = bits::members(set).next().map(|member| &tight[member]);
            if !credit.pays(rivals.map_or(0, |rivals| rivals.len() + bits::count(rivals) * (4 + set.len() / 4)) as u64)
            {
                return Ok(false);
            }
            if rivals.is_some_and(|rivals| !bits::members(rivals).any(|j| j != i && bits::is_subset(set, &on_row[j]))) {
                self.maximal.push(i);
            }
            self.seen += 1;
        }
        sorting::sort_by_key(&mut self.maximal, |&row| kept[row]);
        Ok(true)
    }
}
