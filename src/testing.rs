//! Seeded random polytopes, and plain enumeration to compare with, for the tests.

use num_traits::Zero;

use crate::control::Control;
use crate::exact::rational::{homogeneous, parts, ratio, whole};
use crate::exact::{Gaussian, Int, Matrix, PointList, Random, Rational, RowList, Weight, vector};
use crate::input;
use crate::polytope::{Congruence, Description, Outline, ProductHull};
use crate::region::{Condition, Region};

/// The paper's rational triangle.
pub(crate) const TRIANGLE: &str = "vertices: [[-1/2, -1/4], [7/2, 3/4], [3/2, 11/4]]";

pub(crate) fn number(text: &str) -> Rational {
    input::parse_rational(text).unwrap()
}

/// Rationals or Gaussian rationals, separated by commas.
pub(crate) fn gaussians(text: &str) -> Vec<Gaussian> {
    input::parse_gaussians(text).unwrap()
}

pub(crate) fn polytope(text: &str) -> ProductHull {
    ProductHull::new(&description(text), &Control::new()).unwrap()
}

pub(crate) fn outline(text: &str) -> Outline {
    Outline::new(&description(text), &Control::new()).unwrap()
}

pub(crate) fn region(text: &str) -> Region {
    let document = input::read(text, None, None).unwrap();
    Region::new(&document.description, &document.conditions, &Control::new()).unwrap()
}

pub(crate) fn description(text: &str) -> Description {
    input::read(text, None, None).unwrap().description
}

pub(crate) fn rational_triangle() -> ProductHull {
    polytope(TRIANGLE)
}

/// A number from −size to size.
pub(crate) fn signed(random: &mut Random, size: usize) -> Int {
    random.signed(size)
}

pub(crate) fn fraction(random: &mut Random, size: usize, largest_denominator: usize) -> Rational {
    let denominator = 1 + random.below(largest_denominator);
    ratio(&signed(random, size * denominator), &denominator.into())
}

/// Points or constraints in [−2, 2]ⁿ. Small numbers make many of them non-simple, redundant,
/// lower-dimensional, products or empty.
pub(crate) fn random_description(random: &mut Random, n: usize) -> Description {
    if random.below(2) == 0 {
        let (count, denominators) = (1 + random.below(n + 4), 1 + random.below(3));
        let point = |_| homogeneous(&(0..n).map(|_| fraction(random, 2, denominators)).collect::<Vec<_>>());
        return Description::Points(PointList::from_rows(n + 1, (0..count).map(point)));
    }
    let (mut inequalities, mut equations) = (Matrix::new(n + 1), Matrix::new(n + 1));
    for (j, sign) in (1..=n).flat_map(|j| [(j, 1), (j, -1)]) {
        let entry = |k| if k == 0 { Int::from(random.below(3)) } else { Int::from(i32::from(k == j) * sign) };
        inequalities.push(&(0..=n).map(entry).collect::<Vec<_>>());
    }
    for _ in 0..random.below(4) {
        let mut row: Vec<Int> = (0..=n).map(|_| signed(random, 3)).collect();
        row[0] += 1;
        if random.below(5) == 0 { &mut equations } else { &mut inequalities }.push(&row);
    }
    Description::Constraints { inequalities: RowList(inequalities), equations: RowList(equations) }
}

/// The lattice points of tP, for P in [−2, 2]ⁿ, by trying every point of that box.
/// Constraints are taken from the description itself where it has them.
pub(crate) fn scan(description: &Description, polytope: &ProductHull, t: &Rational, interior: bool) -> Vec<Vec<Int>> {
    if polytope.is_empty() || (interior && t.is_zero()) {
        return Vec::new();
    }
    let facets = polytope.facets();
    let (inequalities, equations) = match description {
        Description::Constraints { inequalities, equations } => (inequalities.clone(), equations.clone()),
        Description::Points(_) => (facets.clone(), polytope.equations()),
    };
    let (above, below) = parts(t);
    let reach = (&above * 2 / &below).small().unwrap();
    let mut points = vec![Vec::new()];
    for _ in 0..polytope.ambient_dimension() {
        points = points
            .iter()
            .flat_map(|start| (-reach..=reach).map(move |x| [&start[..], &[Int::from(x)]].concat()))
            .collect();
    }
    points.retain(|point| {
        let slack = |row: &[Int]| (&row[0] * &above + vector::dot(&row[1..], point) * &below).signum();
        equations.rows().all(|row| slack(row) == 0)
            && inequalities.rows().all(|row| slack(row) >= 0)
            && (!interior || facets.rows().all(|row| slack(row) > 0))
    });
    points
}

/// A random comparison or congruence in n variables, or some logic of them.
pub(crate) fn random_condition(random: &mut Random, n: usize, depth: usize) -> Condition {
    let mut row: Vec<Int> = (0..=n).map(|_| signed(random, 2)).collect();
    match random.below(if depth == 0 { 9 } else { 12 }) {
        0..=3 => Condition::positive(row),
        4 => Condition::non_negative(row),
        5 => [Condition::zero(row.clone()), Condition::zero(row).negated()][usize::from(random.below(4) > 0)].clone(),
        kind @ 6..=8 => {
            row[0] *= i64::from(random.below(4) == 0);
            let congruence = Congruence::new(row, &signed(random, 2), &(2 + random.below(4)).into());
            if kind == 8 { Condition::congruent(congruence).negated() } else { Condition::congruent(congruence) }
        }
        kind => {
            let parts = (0..2 + random.below(2)).map(|_| random_condition(random, n, depth - 1)).collect();
            if kind == 9 { Condition::All(parts).negated() } else { Condition::Any(parts) }
        }
    }
}

pub(crate) fn weigh(points: &[Vec<Int>], weight: &Weight) -> Gaussian {
    points.iter().map(|point| weight.at(&point.iter().cloned().map(whole).collect::<Vec<_>>())).sum()
}

/// The points of Zᵈ + `shift`/`below` in the half-open parallelepiped of some rays, times `below`, by trying every
/// point of a box around it.
pub(crate) fn parallelepiped_points(rays: &Matrix, open: &[bool], shift: &[Int], below: i64) -> Vec<Vec<i64>> {
    let small = |x: &Int| x.small().unwrap();
    let rows: Vec<Vec<i64>> = rays.rows().map(|ray| ray.iter().map(small).collect()).collect();
    let (d, volume) = (rows.len(), determinant(&rows));
    // By Cramer's rule, a coordinate in the rays is linear in the point with these coefficients.
    let cofactor = |j: usize, k: usize| {
        let mut replaced = rows.clone();
        replaced[j] = (0..d).map(|i| i64::from(i == k)).collect();
        determinant(&replaced) * volume.signum()
    };
    let cofactors: Vec<Vec<i64>> = (0..d).map(|j| (0..d).map(|k| cofactor(j, k)).collect()).collect();
    let mut points = vec![Vec::new()];
    for k in 0..d {
        let [low, high] = [i64::min, i64::max].map(|side| rows.iter().map(|ray| side(ray[k], 0)).sum::<i64>());
        let values = (low - 1..=high).map(|x| x * below + small(&shift[k]).rem_euclid(below));
        points = points.iter().flat_map(|start| values.clone().map(move |x| [&start[..], &[x]].concat())).collect();
    }
    points.retain(|point| {
        cofactors.iter().zip(open).all(|(row, &open)| {
            let scaled: i64 = row.iter().zip(point).map(|(a, x)| a * x).sum();
            (0..volume.abs() * below).contains(&(scaled - i64::from(open)))
        })
    });
    points
}

fn determinant(rows: &[Vec<i64>]) -> i64 {
    let Some((first, rest)) = rows.split_first() else { return 1 };
    let minor = |k: usize| rest.iter().map(|row| [&row[..k], &row[k + 1..]].concat()).collect::<Vec<_>>();
    (0..rows.len()).map(|k| first[k] * determinant(&minor(k)) * if k % 2 == 0 { 1 } else { -1 }).sum()
}

/// Independent primitive rays with entries up to about `size`.
pub(crate) fn random_rays(random: &mut Random, d: usize, size: usize) -> Matrix {
    let mut rays = Matrix::zeros(d, d);
    // Odd on the diagonal and even off it, so that the determinant is odd.
    (0..d * d).for_each(|k| rays[k / d][k % d] = signed(random, size / 2) * 2 + i64::from(k / d == k % d));
    (0..d).for_each(|j| vector::make_primitive(&mut rays[j]));
    rays
}
