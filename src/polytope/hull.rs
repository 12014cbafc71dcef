//! From points or constraints to a [`Body`], with everything redundant dropped.

use super::double_description::generators;
use super::{Body, Chart, Description, planar};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::exact::rational::compare_points;
use crate::exact::{BitMatrix, Int, Matrix, Random, bits};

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

pub(super) fn hull(description: &Description, control: &Control) -> Result<Hull> {
    match description {
        Description::Points(points) if points.height() == 0 => Ok(Hull::Empty),
        Description::Points(points) => Ok(Hull::Bounded(Box::new(of_points(points, control)?))),
        Description::Constraints { inequalities, equations } => of_constraints(inequalities, equations, control),
    }
}

/// The hull of at least one point. Its vertices keep the order of the points.
fn of_points(points: &Matrix, control: &Control) -> Result<Body> {
    let mut order: Vec<usize> = (0..points.height()).collect();
    if points.width() == 3 && order.len() >= SHUFFLE_FROM {
        order = planar::corners(points, control)?;
    } else if points.width() > SHUFFLED_DIMENSIONS + 1 {
        order.sort_by(|&a, &b| compare_points(&points[a], &points[b]));
    } else if order.len() >= SHUFFLE_FROM {
        Random::new(0).shuffle(&mut order);
    }
    let found = generators(points, &order, control)?;
    let chart =
        Chart::of_equations(&found.lineality, control)?.ok_or_else(|| Error::internal("points have no affine hull"))?;
    let by_point = found.tight.transposed();
    let (mut corners, facets) = match chart.dimension() {
        0 => (vec![0], Matrix::new(points.width())),
        _ => (maximal_rows(&by_point, &found.tight, control)?, found.rays),
    };
    corners.sort_by_key(|&corner| found.kept[corner]);
    let vertices = chart.coordinates(&points.select(corners.iter().map(|&corner| found.kept[corner])), control)?;
    Ok(Body::new(chart, vertices, facets, by_point.select(&corners)))
}

fn of_constraints(inequalities: &Matrix, equations: &Matrix, control: &Control) -> Result<Hull> {
    let Some(chart) = Chart::of_equations(equations, control)? else { return Ok(Hull::Empty) };
    // The cone over the polyhedron, whose rays (q, y) with q > 0 are the vertices.
    let mut rows = chart.restrict(inequalities);
    rows.push(&(0..rows.width()).map(|j| Int::from(u32::from(j == 0))).collect::<Vec<_>>());
    let mut order: Vec<usize> = (0..rows.height()).collect();
    order.rotate_right(1);
    if order.len() >= SHUFFLE_FROM && chart.dimension() <= SHUFFLED_DIMENSIONS {
        Random::new(0).shuffle(&mut order[1..]);
    }
    let found = generators(&rows, &order, control)?;
    if found.rays.column(0).all(Int::is_zero) {
        return Ok(Hull::Empty);
    }
    if let Some(ray) = found.rays.rows().chain(found.lineality.rows()).find(|ray| ray[0].is_zero()) {
        return Ok(Hull::Unbounded(chart.direction(&ray[1..])));
    }
    let by_row = found.tight.transposed();
    let mut implied = equations.clone();
    for (set, &row) in by_row.rows().zip(&found.kept) {
        if bits::count(set) == found.rays.height() {
            implied.push(&inequalities[row]);
        }
    }
    if implied.height() > equations.height() {
        return of_constraints(inequalities, &implied, control);
    }
    let mut facets = maximal_rows(&by_row, &found.tight, control)?;
    facets.sort_by_key(|&facet| found.kept[facet]);
    let rows = inequalities.select(facets.iter().map(|&facet| found.kept[facet]));
    Ok(Hull::Bounded(Box::new(Body::new(chart, found.rays, rows, by_row.select(&facets).transposed()))))
}

/// The rows that are not empty and lie in no other row: of points the vertices, of constraints the facets.
fn maximal_rows(sets: &BitMatrix, transposed: &BitMatrix, control: &Control) -> Result<Vec<usize>> {
    let mut maximal = Vec::new();
    for (i, set) in sets.rows().enumerate() {
        control.check()?;
        let Some(member) = bits::members(set).next() else { continue };
        if !bits::members(&transposed[member]).any(|j| j != i && bits::is_subset(set, &sets[j])) {
            maximal.push(i);
        }
    }
    Ok(maximal)
}
