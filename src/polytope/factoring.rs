//! Splitting a description into factors on disjoint sets of coordinates, before any hull is taken.

use std::collections::HashSet;

use super::{Congruence, Description};
use crate::exact::{BitMatrix, Int, Matrix, PointList, RowList, bits, vector};

/// Fewer points than this make a hull faster than they could be factored.
const FEWEST_POINTS: usize = 32;

/// The factors, each with its coordinates; `None` if the description does not split.
pub(super) fn factors(description: &Description, congruences: &[Congruence]) -> Option<Vec<(Vec<usize>, Description)>> {
    match description {
        Description::Points(_) if !congruences.is_empty() => None,
        Description::Points(points) => of_points(points),
        Description::Constraints { inequalities, equations } => of_constraints(inequalities, equations, congruences),
    }
}

fn of_constraints(
    inequalities: &Matrix,
    equations: &Matrix,
    congruences: &[Congruence],
) -> Option<Vec<(Vec<usize>, Description)>> {
    let mut blocks = Blocks::new(inequalities.width() - 1);
    for row in inequalities.rows().chain(equations.rows()).chain(congruences.iter().map(|own| &own.row[..])) {
        let first = first_variable(row);
        (first..row.len() - 1).filter(|&j| !row[j + 1].is_zero()).for_each(|j| blocks.join(first, j));
    }
    let parts = blocks.parts()?;
    let mut rows_of: Vec<[Matrix; 2]> =
        parts.iter().map(|coordinates| [(); 2].map(|()| Matrix::new(coordinates.len() + 1))).collect();
    for (kind, rows) in [inequalities, equations].into_iter().enumerate() {
        for row in rows.rows() {
            let first = blocks.0[first_variable(row)];
            let part = parts.partition_point(|coordinates| coordinates[0] < first);
            rows_of[part][kind].push(&projected(row, &parts[part]));
        }
    }
    let descriptions = rows_of.into_iter().map(|[inequalities, equations]| Description::Constraints {
        inequalities: RowList(inequalities),
        equations: RowList(equations),
    });
    Some(parts.into_iter().zip(descriptions).collect())
}

/// A row with no variable goes to the factor of the first coordinate.
pub(super) fn first_variable(row: &[Int]) -> usize {
    row[1..].iter().position(|a| !a.is_zero()).unwrap_or(0)
}

/// Coordinates in different factors of a product are independent. Testing that on the first
/// point's values proposes the blocks, and counting the projections proves them.
fn of_points(points: &Matrix) -> Option<Vec<(Vec<usize>, Description)>> {
    let (count, n) = (points.height(), points.width() - 1);
    if count < FEWEST_POINTS {
        return None;
    }
    let first = &points[0];
    let like_first = |j: usize| (0..count).filter(move |&i| &points[i][j] * &first[0] == &first[j] * &points[i][0]);
    let alike = BitMatrix::from_rows(count, (1..=n).map(like_first));
    let sizes: Vec<usize> = alike.rows().map(bits::count).collect();
    let mut blocks = Blocks::new(n);
    for (i, j) in (0..n).flat_map(|i| (0..i).map(move |j| (i, j))) {
        if bits::count_common(&alike[i], &alike[j]) * count != sizes[i] * sizes[j] {
            blocks.join(i, j);
        }
    }
    let parts = blocks.parts()?.into_iter().map(|coordinates| {
        let mut seen = HashSet::new();
        let rows = points.rows().map(|row| {
            let mut row = projected(row, &coordinates);
            vector::make_primitive(&mut row);
            row
        });
        let distinct = Matrix::from_rows(coordinates.len() + 1, rows.filter(|row| seen.insert(row.clone())));
        (coordinates, distinct)
    });
    let parts: Vec<_> = parts.collect();
    let combinations: Int = parts.iter().map(|(_, rows)| Int::from(rows.height())).product();
    let is_product = combinations == points.rows().collect::<HashSet<_>>().len().into();
    is_product.then(|| {
        parts.into_iter().map(|(coordinates, rows)| (coordinates, Description::Points(PointList(rows)))).collect()
    })
}

pub(super) fn projected(row: &[Int], coordinates: &[usize]) -> Vec<Int> {
    [&row[0]].into_iter().chain(coordinates.iter().map(|&j| &row[j + 1])).cloned().collect()
}

/// A partition of the coordinates: each is labelled with the first of its block.
struct Blocks(Vec<usize>);

impl Blocks {
    fn new(coordinates: usize) -> Self {
        Self((0..coordinates).collect())
    }

    fn join(&mut self, i: usize, j: usize) {
        let (low, high) = (self.0[i].min(self.0[j]), self.0[i].max(self.0[j]));
        if low != high {
            self.0.iter_mut().filter(|label| **label == high).for_each(|label| *label = low);
        }
    }

    /// The blocks, if there are several.
    fn parts(&self) -> Option<Vec<Vec<usize>>> {
        let all = 0..self.0.len();
        let firsts = all.clone().filter(|&i| self.0[i] == i);
        let parts: Vec<Vec<usize>> =
            firsts.map(|first| all.clone().filter(|&j| self.0[j] == first).collect()).collect();
        (parts.len() > 1).then_some(parts)
    }
}
