//! A polytope by its rows alone, with all that can be known of it without a hull.
//!
//! One linear programme decides whether it is empty, and finds its hidden equations and its dimension.
//! Propagation bounds the coordinates. Where that stalls, a second programme cuts the cone at a vertex
//! down to a simplex around the polytope, or finds a ray.

use std::sync::Arc;

use super::Body;
use super::propagation::{BoundGrid, Interval, propagate};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::exact::lp::{Minimum, Simplex, SparseRow};
use crate::exact::rational::ratio;
use crate::exact::{Int, Rational, RowList, vector};

/// Bounds are rounded outwards to this denominator, the least common multiple of 1, …, 16.
/// Common fractions then stay exact, and propagation stays in machine words.
const DENOMINATOR: Int = Int::Small(720_720);
/// The counted work that may go into making the simplex's loose bounds tight: half a millisecond.
const TIGHTENING_WORK: u64 = 500_000;

/// A non-empty bounded polytope, by rows (b, a₁, …, aₙ) in the user's coordinates. Dilating multiplies b.
#[derive(Clone, Debug)]
pub(crate) struct System {
    /// Rows b + a·x ≥ 0, perhaps redundant, each of them positive on the relative interior.
    pub inequalities: RowList,
    /// Rows b + a·x = 0, perhaps dependent: the given ones, and then the hidden ones.
    pub equations: RowList,
    /// A lower and an upper bound on each coordinate, perhaps loose.
    pub bounds: Vec<(Rational, Rational)>,
    pub dimension: usize,
}

#[derive(Clone, Debug)]
pub(crate) enum Extent {
    Empty,
    /// With a primitive direction in which it is.
    Unbounded(Vec<Int>),
    Bounded(System),
}

impl System {
    pub fn of(inequalities: &RowList, equations: &RowList, control: &Control) -> Result<Extent> {
        let n = inequalities.width() - 1;
        let rows: Arc<[SparseRow]> = SparseRow::all_of(inequalities).into();
        let mut flat = SparseRow::all_of(equations);
        let Some(mut simplex) = Simplex::new(n, rows.clone(), &flat, control)? else { return Ok(Extent::Empty) };
        let (hidden, proper): (Vec<usize>, Vec<usize>) = (0..rows.len()).partition(|&i| simplex.is_hidden_equation(i));
        flat.extend(hidden.iter().map(|&i| rows[i].clone()));
        let mut bounds = vec![[None, None]; n];
        let narrow = |bounds: &mut [Interval]| {
            let all = rows.iter().map(|row| (row, false)).chain(flat.iter().map(|row| (row, true)));
            let mut all = all.map(|(row, is_equation)| (&row.constant, &row.terms[..], is_equation));
            propagate(&mut all, BoundGrid::Fractions(&DENOMINATOR), bounds, control)
        };
        narrow(&mut bounds)?;
        if bounds.iter().flatten().any(Option::is_none) {
            if let Some(ray) = enclose(&mut simplex, &mut bounds, control)? {
                return Ok(Extent::Unbounded(free_axis(inequalities, equations).unwrap_or(ray)));
            }
            tighten(&mut simplex, &mut bounds, control)?;
            narrow(&mut bounds)?;
        }
        let fractions = |interval: &Interval| match interval {
            [Some(low), Some(high)] if low <= high => Ok((ratio(low, &DENOMINATOR), ratio(high, &DENOMINATOR))),
            _ => Err(Error::internal("a coordinate of a polytope has no range")),
        };
        let equations = equations.rows().chain(hidden.iter().map(|&i| &inequalities[i]));
        Ok(Extent::Bounded(Self {
            inequalities: RowList(inequalities.select(proper)),
            equations: RowList::from_rows(n + 1, equations),
            bounds: bounds.iter().map(fractions).collect::<Result<_>>()?,
            dimension: simplex.dimension(),
        }))
    }

    /// The facets of a hull. The `equations` must hold on it; they are kept, since dependent ones can show a symmetry.
    pub fn of_body(body: &Body, equations: &RowList) -> Self {
        let mut equations = equations.clone();
        (0..equations.height()).for_each(|i| vector::make_primitive(&mut equations[i]));
        for row in body.chart().equations().rows() {
            if !equations.rows().any(|given| given == row) {
                equations.push(row);
            }
        }
        // The greatest numerators of each coordinate's negative and of the coordinate. No list of the vertices is made.
        let mut ends = vec![[None, None]; equations.width() - 1];
        for row in (0..body.vertex_count()).map(|vertex| body.ambient_row(vertex)) {
            for (ends, x) in ends.iter_mut().zip(&row[1..]) {
                for (end, sign) in ends.iter_mut().zip([-1, 1]) {
                    *end = end.take().max(Some((x * DENOMINATOR * sign).div_ceil(&row[0])));
                }
            }
        }
        let range = |[low, high]: [Int; 2]| (ratio(&-low, &DENOMINATOR), ratio(&high, &DENOMINATOR));
        let bounds = ends.into_iter().map(|ends| range(ends.map(Option::unwrap_or_default))).collect();
        Self { inequalities: body.facets().clone(), equations, bounds, dimension: body.dimension() }
    }

    /// The denominator of one vertex, which divides that of the polytope.
    pub(super) fn some_denominator(&self, control: &Control) -> Result<Int> {
        let (rows, equations) = (SparseRow::all_of(&self.inequalities).into(), SparseRow::all_of(&self.equations));
        let simplex = Simplex::new(self.bounds.len(), rows, &equations, control)?;
        let (scale, apex) = simplex.as_ref().map(Simplex::apex).ok_or_else(|| Error::internal("a system is empty"))?;
        Ok(scale / scale.gcd(&vector::content(apex)))
    }
}

/// A ray along one coordinate, which tells the user more than any other.
fn free_axis(inequalities: &RowList, equations: &RowList) -> Option<Vec<Int>> {
    let is_free = |&(j, sign): &(usize, i64)| {
        inequalities.column(j).all(|a| a.signum() != -sign) && equations.column(j).all(Int::is_zero)
    };
    let (axis, sign) = (1..inequalities.width()).flat_map(|j| [(j, 1), (j, -1)]).find(is_free)?;
    Some((1..inequalities.width()).map(|j| Int::from(if j == axis { sign } else { 0 })).collect())
}

/// Fills in the missing bounds from a simplex around the polyhedron, or gives a ray.
fn enclose(simplex: &mut Simplex, bounds: &mut [Interval], control: &Control) -> Result<Option<Vec<Int>>> {
    if let Some(line) = simplex.line() {
        return Ok(Some(line));
    }
    let (cone, objective) = (simplex.clone(), simplex.towards_apex());
    let (scale, apex) = cone.apex();
    // The most that the slacks of the cone's rows add up to, as a numerator over the common denominator.
    let reach = match simplex.minimum(&objective, control)? {
        Minimum::Ray(ray) => return Ok(Some(ray)),
        Minimum::Value(least, below) => {
            ((objective.slope(apex) * &below - least * scale) * DENOMINATOR).div_ceil(&(below * scale))
        }
    };
    for (j, interval) in bounds.iter_mut().enumerate() {
        control.check()?;
        for (bound, sign) in interval.iter_mut().zip([-1, 1]).filter(|(bound, _)| bound.is_none()) {
            let outward = cone.edges().filter(|(_, edge)| edge[j].signum() == sign);
            let furthest = outward.map(|(scale, edge)| (edge[j].abs() * &reach).div_ceil(scale)).max();
            *bound = Some(((&apex[j] * DENOMINATOR * sign).div_ceil(scale) + furthest.unwrap_or_default()) * sign);
        }
    }
    Ok(None)
}

/// Replaces bounds by the true extremes, for as long as that is cheap.
fn tighten(simplex: &mut Simplex, bounds: &mut [Interval], control: &Control) -> Result<()> {
    let most_work = simplex.work() + TIGHTENING_WORK;
    for (end, sign) in [1, -1].into_iter().enumerate() {
        for (j, interval) in bounds.iter_mut().enumerate() {
            if simplex.work() > most_work {
                return Ok(());
            }
            let coordinate = SparseRow { constant: Int::ZERO, terms: vec![(j, sign.into())] };
            if let Minimum::Value(least, below) = simplex.minimum(&coordinate, control)? {
                interval[end] = Some((least * DENOMINATOR).div_floor(&below) * sign);
            }
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::Matrix;
    use crate::exact::Random;
    use crate::polytope::Description;
    use crate::polytope::hull::{Hull, Hulling};

    /// Small entries make many systems degenerate. Some rows come with their opposites, and some are huge.
    fn random_rows(random: &mut Random, n: usize, count: usize, bits: usize) -> RowList {
        let mut rows = Matrix::new(n + 1);
        for _ in 0..count {
            let scale = Int::from(2).pow(bits * random.below(2));
            let entry = |_| (Int::from(random.below(3)) - 1) * &scale + i64::from(random.below(4) == 0);
            let mut row: Vec<Int> = (0..=n).map(entry).collect();
            row[0] += &scale * Int::from(random.below(3));
            rows.push(&row);
            if random.below(12) == 0 {
                vector::negate(&mut row);
                rows.push(&row);
            }
        }
        RowList(rows)
    }

    #[test]
    fn agrees_with_the_hull() {
        let (mut random, control, mut seen) = (Random::new(1), Control::new(), [0; 4]);
        for case in 0..2000 {
            let (n, bits) = (random.below(5), [0, 0, 0, 31, 63, 127][case % 6]);
            let counts = (random.below(4 * n + 3), random.below(5) / 3);
            let inequalities = random_rows(&mut random, n, counts.0, bits);
            let equations = random_rows(&mut random, n, counts.1, bits);
            let extent = System::of(&inequalities, &equations, &control).unwrap();
            let description =
                Description::Constraints { inequalities: inequalities.clone(), equations: equations.clone() };
            let mut hulling = Hulling::new(&description);
            hulling.advance(u64::MAX, &control).unwrap();
            match (extent, hulling.finish()) {
                (Extent::Empty, Hull::Empty) => seen[0] += 1,
                (Extent::Unbounded(ray), Hull::Unbounded(_)) => {
                    assert!(vector::content(&ray).is_one());
                    assert!(inequalities.rows().all(|row| !vector::dot(&row[1..], &ray).is_negative()));
                    assert!(equations.rows().all(|row| vector::dot(&row[1..], &ray).is_zero()));
                    seen[1] += 1;
                }
                (Extent::Bounded(system), Hull::Bounded(body)) => {
                    let vertices = || (0..body.vertex_count()).map(|vertex| body.ambient_row(vertex));
                    let is_flat = |row: &[Int]| vertices().all(|vertex| vector::dot(row, &vertex).is_zero());
                    assert_eq!(system.dimension, body.dimension());
                    assert!(system.equations.rows().all(is_flat) && !system.inequalities.rows().any(is_flat));
                    for vertex in (0..body.vertex_count()).map(|vertex| body.vertex(vertex)) {
                        assert!(vertex.iter().zip(&system.bounds).all(|(x, (low, high))| low <= x && x <= high));
                    }
                    seen[2 + usize::from(system.equations.height() > equations.height())] += 1;
                }
                (extent, _) => panic!("{description:?} is not {extent:?}"),
            }
        }
        assert!(seen.iter().all(|&count| count >= 100), "{seen:?}");
    }
}
