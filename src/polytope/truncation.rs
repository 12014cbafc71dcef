//! A polyhedron without a line, as a polytope that has all its vertices with the same cones.
//!
//! The slacks of the inequalities add up to a form that grows along every ray. The polyhedron is cut off where that form
//! is larger than at any vertex.

use super::factoring::projected;
use super::{Body, Congruence, Description, ProductHull, Sieve};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::exact::rational::tuple_text;
use crate::exact::{Int, Matrix, RowList, vector};

#[derive(Clone)]
pub(crate) struct Truncation {
    pub polytope: ProductHull,
    /// The shortest step of the lattice along each extreme ray; none if it is bounded.
    pub rays: Matrix,
    /// The row b + a·x ≥ 0 that cuts them off, which is positive at every true vertex.
    cut: Vec<Int>,
}

impl Truncation {
    /// Nothing is cut off a polytope.
    pub fn of_bounded(polytope: ProductHull, ambient_dimension: usize) -> Self {
        let mut cut = vec![Int::ZERO; ambient_dimension + 1];
        cut[0] = Int::ONE;
        Self { polytope, rays: Matrix::new(ambient_dimension), cut }
    }

    pub fn new(description: &Description, sieve: &Sieve, control: &Control) -> Result<Self> {
        let n = description.ambient_dimension();
        let (inequalities, equations) = match (ProductHull::sieved(description, sieve, control), description) {
            (Err(error), Description::Constraints { inequalities, equations }) if error.ray().is_some() => {
                (inequalities, equations)
            }
            (bounded, _) => return bounded.map(|polytope| Self::of_bounded(polytope, n)),
        };
        let (mut rows, mut cut) = (inequalities.clone(), vec![Int::ZERO; n + 1]);
        cut[0] = Int::ONE;
        rows.push(&cut);
        let slacks = rows.combination(&vec![Int::ONE; rows.height()]);
        let (mut rays, mut highest) = (Matrix::new(n), Int::ONE);
        for mut generator in generators(&rows, equations, &slacks, control)? {
            if generator[0].is_zero() {
                vector::make_primitive(&mut generator);
                rays.push(&Congruence::first_step(&sieve.congruences, &generator[1..]));
            } else {
                highest = highest.max(vector::dot(&slacks[1..], &generator[1..]).div_floor(&generator[0]) + 1);
            }
        }
        cut = std::iter::once(highest).chain(slacks[1..].iter().map(|a| -a)).collect();
        rows.push(&cut);
        let cut_off = Description::Constraints { inequalities: rows, equations: equations.clone() };
        Ok(Self { polytope: ProductHull::sieved(&cut_off, sieve, control)?, rays, cut })
    }

    /// Those vertices of a factor with these coordinates, or of the whole, that the polyhedron itself has.
    pub fn true_vertices(&self, body: &Body, coordinates: &[usize]) -> Vec<usize> {
        let cut = projected(&self.cut, coordinates);
        (0..body.vertex_count()).filter(|&vertex| vector::dot(&cut, &body.ambient_row(vertex)).is_positive()).collect()
    }
}

/// Rows (q, p) of the vertices p/q, and with q = 0 of the rays: the corners of a section of the cone over the polyhedron.
fn generators(rows: &Matrix, equations: &Matrix, slacks: &[Int], control: &Control) -> Result<Vec<Vec<Int>>> {
    let lifted =
        |rows: &Matrix| Matrix::from_rows(rows.width() + 1, rows.rows().map(|row| [&[Int::ZERO], row].concat()));
    let (inequalities, mut equations) = (lifted(rows), lifted(equations));
    equations.push(&[&[-Int::ONE], slacks].concat());
    let section = ProductHull::new(
        &Description::Constraints { inequalities: RowList(inequalities), equations: RowList(equations) },
        control,
    )
    .map_err(|error| {
        let Some(line) = error.ray() else { return error };
        let direction = tuple_text(&line[1..]);
        Error::input(format!("the polyhedron holds a whole line, along {direction}, so its sum converges nowhere"))
    })?;
    let body = section.whole(usize::MAX, control)?.ok_or_else(|| Error::internal("a cone has no section"))?;
    Ok((0..body.vertex_count()).map(|vertex| body.ambient_row(vertex).split_off(1)).collect())
}
