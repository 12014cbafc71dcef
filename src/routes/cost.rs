//! What the steps of the routes through cones cost, in nanoseconds of one core.
//!
//! The constants were fitted to the timings of the benchmark's families on one machine. On other polytopes they may
//! pick a slower route, but never a wrong one.

use super::graded::Grading;
use super::problem::{Class, ConeProblem};
use crate::cone::{Group, Side, expected_leaves};
use crate::exact::Int;

/// A modular product in one lane of a full batch.
const LANE: f64 = 0.25;
/// The same in a vertex's last batch, which has few cones and waits for each result.
const LAST: f64 = 0.8;

/// The cost of reaching a simplex or a child, and of the values of a form on its edges.
pub(super) fn pivot_cost(d: usize) -> f64 {
    150.0 + 1.3 * (d * d) as f64
}

/// The cost of a greatest common divisor of numbers as long as this.
pub(super) fn gcd_cost(number: &Int) -> f64 {
    let bits = number.bits() as f64;
    bits * (2.0 + bits / 100.0)
}

/// The modular products of one cone's series at a vertex of the class.
fn products(problem: &ConeProblem, class: &Class) -> f64 {
    let (d, n) = (problem.body.dimension() as f64, problem.degree() as f64);
    let per_shift = 12.0 + d + 4.0 * n + n * n / 4.0;
    problem.channel_count() as f64
        * (20.0 + d * (4.0 + n / 2.0) + n * (2.0 + n / 8.0) + class.shifts.len() as f64 * per_shift)
}

/// The cost of making and adding one cone with so many points at a vertex of the class.
pub(super) fn leaf_cost(problem: &ConeProblem, class: &Class, points: f64) -> f64 {
    let (d, n, shifts) = (problem.body.dimension() as f64, problem.degree() as f64, class.shifts.len() as f64);
    let listing = shifts * problem.channel_count() as f64 * (30.0 + 5.0 * n + points * (0.5 + 0.25 * d + 0.25 * n));
    let listed = if points > 1.0 { d * (60.0 + 15.0 * shifts + 0.4 * points) + listing } else { 0.0 };
    pivot_cost(problem.body.dimension()) + LANE * products(problem, class) + listed
}

/// What a vertex of the class costs beside its leaves: its cone, its last batch, and adding its series to the rest.
pub(super) fn vertex_cost(problem: &ConeProblem, class: &Class, needs_edges: bool) -> f64 {
    let (d, n) = (problem.body.dimension() as f64, problem.degree() as f64);
    let edges = if needs_edges { 500.0 + 25.0 * d * d + problem.body.vertex_count() as f64 * d / 16.0 } else { 0.0 };
    let adding = problem.channel_count() as f64 * (n + 1.0) * (10.0 + 3.0 * class.shifts.len() as f64);
    900.0 + 5.0 * d * d + edges + adding + (LAST - LANE) * products(problem, class)
}

/// The cost of all the leaves of a simplicial cone with this index at a vertex of the class.
pub(super) fn decomposition_cost(problem: &ConeProblem, class: &Class, index: &Int, side: Side) -> f64 {
    let dimension = problem.body.dimension();
    let (d, stop) = (dimension as f64, side.stopping_index(dimension) as f64);
    let points =
        index.small().map(|index| index as f64).filter(|&index| index <= stop).unwrap_or((stop / 2.0).max(1.0));
    let leaves = expected_leaves(index, dimension, side);
    let splitting = if side == Side::Dual { 30.0 } else { 1600.0 } * d * (leaves - 1.0).min(1.0);
    // Past a word the inverse is made of big numbers, and on the primal side the edges are too.
    let (words, matrices) =
        (index.bits() as f64 / 64.0 / (d - 1.0).max(1.0), if side == Side::Dual { 1.0 } else { 2.0 });
    let residues = 2.0 * d * words * problem.channel_count() as f64;
    let long = if index.bits() < 64 { 0.0 } else { matrices * (6000.0 + d * d * (200.0 + words * words)) + residues };
    leaves * (leaf_cost(problem, class, points) + splitting + long)
}

/// The graded route's cost for one simplex.
pub(super) fn graded_cost(index: &Int, dimension: usize) -> f64 {
    if *index >= Group::LARGEST_LISTABLE.into() {
        return f64::MAX;
    }
    let (points, d) = (index.small().unwrap_or_default() as f64, dimension as f64);
    let group = if points > 1.0 { d * (30.0 + 12.0 * libm::sqrt(points)) } else { 0.0 };
    2.0 * pivot_cost(dimension + 1) + group + points * (0.9 + 0.08 * d)
}

/// The graded route's cost of expanding one series for each list of generator heights, and then the whole series.
pub(super) fn series_cost(problem: &ConeProblem, grading: &Grading, simplices: f64) -> f64 {
    let (generators, length) = (problem.body.dimension() + 1, grading.length() as f64);
    let lists = libm::exp(Int::from(generators + problem.classes.len() - 1).binomial(generators).ln()).min(simplices);
    let terms = grading.expanded_terms(generators) as f64;
    3.0 * (lists * generators as f64 * length + grading.exponents.len() as f64 * (length + 2.0 * terms))
}
