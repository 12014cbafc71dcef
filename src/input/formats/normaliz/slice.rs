//! The polytope of a Normaliz file: its generators cut by its constraints, and, if these make a
//! cone, the slice of that cone at degree 1.

use super::items::Input;
use super::{degrees, layouts};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::exact::{Int, Matrix, Multivariate, hermite, rational, vector};
use crate::input::text::fraction::Fraction;
use crate::input::text::{rows, variables, weight};
use crate::input::{Document, Format};
use crate::limits::LISTED;
use crate::polytope::{Description, Polytope};

pub(super) fn document(mut input: Input) -> Result<Document> {
    let dimension = input.dimension.ok_or_else(|| Error::input("the file has no generators or constraints"))?;
    let mut notes = Vec::new();
    if input.has_strict_relation {
        notes.push(
            "as in Normaliz, a strict inequality moves its bound by 1; dilates are of that closed polytope".into(),
        );
    }
    if input.is_polytope {
        if input.is_inhomogeneous || input.grading.is_some() || input.dehomogenization.is_some() {
            return Err(Error::input("`polytope` cannot be combined with a grading or with inhomogeneous types"));
        }
        input.grading = Some(layouts::unit(dimension, dimension - 1));
    }
    if input.is_inhomogeneous && input.dehomogenization.is_some() {
        return Err(Error::input("`dehomogenization` cannot be combined with inhomogeneous types"));
    }
    if (input.is_inhomogeneous || input.dehomogenization.is_some()) && input.grading.take().is_some() {
        notes.push("the grading is ignored: the file gives a polytope, and its dilates are counted".into());
    }
    if !has_generators(&input) && !input.has_inequalities {
        (1..=dimension).for_each(|column| input.inequalities.push(&rows::unit(dimension + 1, column)));
    }

    if input.rays.rows().any(is_zero) {
        input.rays = Matrix::from_rows(dimension + 1, input.rays.rows().filter(|ray| !is_zero(ray)));
        // With no other generator, the cone is the origin, and not all of space.
        if !has_generators(&input) {
            (1..=dimension).for_each(|column| input.equations.push(&rows::unit(dimension + 1, column)));
        }
    }

    let is_integral = |grading: &Vec<Fraction>| grading.iter().all(|entry| entry.integer().is_some());
    let is_divided = input.divides_degrees && !input.is_polytope && input.grading.as_ref().is_some_and(is_integral);
    let degree = input.dehomogenization.take().or(input.grading.take());
    let description = match &degree {
        Some(degree) => graded(&input, degree)?,
        None if input.is_inhomogeneous => polyhedron(&input)?,
        None => {
            let slice = implicitly_graded(&input)?;
            notes.push("the file has no grading, so the cone is cut where its extreme rays have degree 1".into());
            slice
        }
    };
    if is_divided && let Some(g) = degrees::common_factor(&description)?.filter(|g| !g.is_one()) {
        notes.push(format!(
            "every degree is a multiple of {g}, and Normaliz would divide by that: its degree 1 is -t {g} here"
        ));
    }
    let read = |text| weight::read(input.source, text, &variables::numbered(dimension));
    let weight = input.polynomial.map(read).transpose()?;
    let document = Document { weight, notes, ..Document::new(description, Format::Normaliz) };
    let is_degree =
        |&coordinate: &usize| degree.as_ref().is_some_and(|form| *form == layouts::unit(dimension, coordinate));
    Ok(match (0..dimension).find(is_degree).filter(|_| dimension > 1) {
        Some(coordinate) => without(document, coordinate),
        None => document,
    })
}

fn is_zero(row: &[Int]) -> bool {
    row.iter().all(Int::is_zero)
}

fn has_generators(input: &Input) -> bool {
    input.vertices.height() + input.rays.height() > 0 || input.is_polytope && !has_constraints(input)
}

fn has_constraints(input: &Input) -> bool {
    input.inequalities.height() + input.equations.height() > 0
}

fn polyhedron(input: &Input) -> Result<Description> {
    if has_constraints(input) || !has_generators(input) {
        let (inequalities, equations) = constraints(input)?;
        return Ok(Description::Constraints { inequalities, equations });
    }
    match input.rays.rows().next() {
        Some(ray) => Err(rows::unbounded(&ray[1..])),
        None => Ok(Description::Points(input.vertices.clone())),
    }
}

fn graded(input: &Input, degree: &[Fraction]) -> Result<Description> {
    let slice = rows::integers(&[&[Fraction::ONE.negated()], degree].concat())?;
    if has_constraints(input) || !has_generators(input) {
        let (inequalities, mut equations) = constraints(input)?;
        equations.push(&slice);
        return Ok(Description::Constraints { inequalities, equations });
    }
    let mut points = Matrix::new(slice.len());
    for ray in input.rays.rows() {
        let height = vector::dot(ray, &slice);
        if !height.is_positive() {
            let ray = rational::tuple_text(&ray[1..]);
            return Err(Error::input(format!("the generator {ray} has no positive degree, so the slice is unbounded")));
        }
        let mut point: Vec<Int> = ray.iter().map(|entry| entry * -&slice[0]).collect();
        point[0] = height;
        vector::make_primitive(&mut point);
        points.push(&point);
    }
    Ok(Description::Points(points))
}

/// The file's inequalities and equations, with those of the hull of its generators.
fn constraints(input: &Input) -> Result<(Matrix, Matrix)> {
    let (mut inequalities, mut equations) = (input.inequalities.clone(), input.equations.clone());
    if !has_generators(input) {
        return Ok((inequalities, equations));
    }
    // The polyhedron is the slice q = 1 of the cone over its rows (q, p), and that cone's facets
    // are those through 0 of the hull of 0 and the rows.
    let width = inequalities.width();
    let origin = rows::unit(width, 0);
    let apex = (input.vertices.height() == 0).then_some(origin.as_slice());
    let generators = input.vertices.rows().chain(input.rays.rows()).chain(apex);
    let mut points = Matrix::from_rows(width + 1, generators.map(|row| [&[Int::ONE], row].concat()));
    points.push(&rows::unit(width + 1, 0));
    let hull = Polytope::new(&Description::Points(points), &Control::new())?;
    hull.facets().rows().filter(|facet| facet[0].is_zero()).for_each(|facet| inequalities.push(&facet[1..]));
    hull.equations().rows().for_each(|equation| equations.push(&equation[1..]));
    Ok((inequalities, equations))
}

/// The hull of the primitive extreme rays, if an integral linear form is 1 on all of them.
fn implicitly_graded(input: &Input) -> Result<Description> {
    let mut rays = input.rays.clone();
    if has_constraints(input) || !has_degree_one(&rays)? {
        let (inequalities, mut equations) = constraints(input)?;
        // The sum of the inequalities is positive on a pointed cone, so it cuts every ray once.
        let through_apex = inequalities.rows().map(|row| Int::from(i64::from(row[0].is_zero())));
        let mut cut = inequalities.combination(&through_apex.collect::<Vec<_>>());
        cut[0] = -Int::ONE;
        equations.push(&cut);
        let section = Polytope::new(&Description::Constraints { inequalities, equations }, &Control::new())?;
        let ray = |vertex: &Vec<_>| [vec![Int::ZERO], rational::primitive(vertex)].concat();
        rays = Matrix::from_rows(rays.width(), section.vertices(LISTED, &Control::new())?.iter().map(ray));
        if !has_degree_one(&rays)? {
            return Err(Error::input(
                "the file gives a cone, which is unbounded, and no grading has its extreme rays in degree 1; \
                 add a `grading` to count a slice of it",
            ));
        }
    }
    (0..rays.height()).for_each(|i| rays[i][0] = Int::ONE);
    Ok(Description::Points(rays))
}

/// Whether there are rays, and (1, …, 1) is an integer combination of their coordinates.
fn has_degree_one(rays: &Matrix) -> Result<bool> {
    let mut coordinates = rays.transposed();
    let pivots = hermite::echelon(&mut coordinates, rays.height(), &Control::new())?;
    let mut rest = vec![Int::ONE; rays.height()];
    for (row, pivot) in coordinates.rows().zip(pivots) {
        let factor = -(&rest[pivot] / &row[pivot]);
        vector::add_multiple(&mut rest, &factor, row);
    }
    Ok(!rest.is_empty() && is_zero(&rest))
}

/// Drops the coordinate that is the degree, which is 1 all over the polytope, unless the weight uses it.
fn without(mut document: Document, coordinate: usize) -> Document {
    let terms = || document.weight.iter().flat_map(Multivariate::terms);
    if terms().any(|(exponents, _)| exponents[coordinate] > 0) {
        return document;
    }
    let mut weight = Multivariate::zero(document.variables.len() - 1);
    terms().for_each(|(powers, c)| {
        weight.add_term([&powers[..coordinate], &powers[coordinate + 1..]].concat(), c.clone())
    });
    document.weight = document.weight.and(Some(weight));
    document.variables.remove(coordinate);

    let narrowed = |matrix: &Matrix, are_constraints: bool| {
        let narrow = |row: &[Int]| {
            let mut row = row.to_vec();
            let entry = row.remove(coordinate + 1);
            if are_constraints {
                row[0] += entry;
            }
            vector::make_primitive(&mut row);
            row
        };
        Matrix::from_rows(matrix.width() - 1, matrix.rows().map(narrow).filter(|row| !is_zero(row)))
    };
    document.description = match &document.description {
        Description::Points(points) => Description::Points(narrowed(points, false)),
        Description::Constraints { inequalities, equations } => Description::Constraints {
            inequalities: narrowed(inequalities, true),
            equations: narrowed(equations, true),
        },
    };
    document
}
