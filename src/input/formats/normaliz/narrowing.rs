//! Drops the coordinate that is the degree, so that a polygon given as a cone lies in the plane.

use crate::exact::{Int, Matrix, Multivariate, PointList, RowList, vector};
use crate::input::ParsedText;
use crate::polytope::{Congruence, Description};
use crate::region::Condition;

/// A row (b, a) without the coordinate, which is 1 on the polytope and t on its dilate.
fn form_without(row: &[Int], coordinate: usize) -> Vec<Int> {
    let mut row = row.to_vec();
    let entry = row.remove(coordinate + 1);
    row[0] += entry;
    row
}

fn polynomial_without(polynomial: &Multivariate, coordinate: usize) -> Multivariate {
    let mut narrow = Multivariate::zero(polynomial.variables() - 1);
    for (powers, coefficient) in polynomial.terms() {
        narrow.add_term([&powers[..coordinate], &powers[coordinate + 1..]].concat(), coefficient.clone());
    }
    narrow
}

/// Gives the document its conditions, and takes out the coordinate unless the weight uses it.
pub(super) fn finished(
    mut document: ParsedText,
    (excluded, congruences): (&Matrix, &[Congruence]),
    coordinate: Option<usize>,
) -> ParsedText {
    let is_unused = |&j: &usize| document.weight.iter().flat_map(Multivariate::terms).all(|(powers, _)| powers[j] == 0);
    let coordinate = coordinate.filter(is_unused);
    let form = |row: &[Int]| coordinate.map_or_else(|| row.to_vec(), |j| form_without(row, j));
    let congruences = congruences.iter().filter(|own| !own.modulus.is_one());
    let congruences = congruences.map(|own| Condition::congruent(Congruence { row: form(&own.row), ..own.clone() }));
    document.conditions = excluded.rows().map(|row| Condition::positive(form(row))).chain(congruences).collect();

    let Some(coordinate) = coordinate else { return document };
    document.variables.remove(coordinate);
    for polynomial in document.weight.iter_mut().chain(&mut document.grading) {
        *polynomial = polynomial_without(polynomial, coordinate);
    }
    let narrowed = |matrix: &Matrix, narrow: &dyn Fn(&[Int]) -> Vec<Int>| {
        let primitive = |mut row: Vec<Int>| {
            vector::make_primitive(&mut row);
            row.iter().any(|entry| !entry.is_zero()).then_some(row)
        };
        Matrix::from_rows(matrix.width() - 1, matrix.rows().map(narrow).filter_map(primitive))
    };
    document.description = match &document.description {
        Description::Points(points) => Description::Points(PointList(narrowed(points, &|row| {
            [&row[..=coordinate], &row[coordinate + 2..]].concat()
        }))),
        Description::Constraints { inequalities, equations } => Description::Constraints {
            inequalities: RowList(narrowed(inequalities, &form)),
            equations: RowList(narrowed(equations, &form)),
        },
    };
    document
}
