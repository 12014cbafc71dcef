//! The projections of a body onto its first coordinates, by Fourier–Motzkin elimination.
//!
//! Dropping a coordinate keeps the facets that do not involve it, and makes a facet of each ridge
//! between an upper and a lower facet. Ridges are told from the incidences with the body's vertices,
//! so no redundant row is ever formed.

use super::Body;
use crate::control::Control;
use crate::error::Result;
use crate::exact::vector::{self, ExactDivisor};
use crate::exact::{BitMatrix, Int, Matrix, bits};

/// The facets (b, a) of the projections onto the first 1, 2, …, d coordinates in a lattice `basis`.
pub(super) fn shadows(body: &Body, basis: &Matrix, control: &Control) -> Result<Vec<Matrix>> {
    let facet = |(normal, on): (&[Int], &[u64])| {
        let vertex = &body.vertices()[bits::members(on).next().expect("a facet has vertices")];
        let mut row: Vec<Int> = basis.apply(normal).iter().map(|a| a * &vertex[0]).collect();
        row.insert(0, -vector::dot(normal, &vertex[1..]));
        vector::make_primitive(&mut row);
        row
    };
    let facets = Matrix::from_rows(body.dimension() + 1, body.normals().rows().zip(body.by_facet().rows()).map(facet));
    let (mut shadows, mut incidence) = (vec![facets], body.by_facet().clone());
    while let Some(facets) = shadows.last().filter(|facets| facets.width() > 2) {
        let (smaller, its_incidence) = drop_last(facets, &incidence, body.vertex_count(), control)?;
        shadows.push(smaller);
        incidence = its_incidence;
    }
    shadows.truncate(body.dimension());
    shadows.reverse();
    Ok(shadows)
}

fn drop_last(
    facets: &Matrix,
    incidence: &BitMatrix,
    vertices: usize,
    control: &Control,
) -> Result<(Matrix, BitMatrix)> {
    let (last, by_vertex) = (facets.width() - 1, incidence.transposed());
    let side = |sign: i64| (0..facets.height()).filter(move |&i| facets[i][last].signum() == sign);
    let mut rows = Matrix::from_rows(last, side(0).map(|i| &facets[i][..last]));
    let mut sets: Vec<Vec<u64>> = side(0).map(|i| incidence[i].to_vec()).collect();
    let lower = BitMatrix::from_rows(facets.height(), [side(1)]);
    for upper in side(-1) {
        control.check()?;
        let on_upper: Vec<&[u64]> = bits::members(&incidence[upper]).map(|vertex| &by_vertex[vertex]).collect();
        let mut near = lower[0].to_vec();
        bits::keep_in_at_least(last - 1, &mut near, &on_upper);
        for other in bits::members(&near) {
            let common: Vec<u64> = incidence[upper].iter().zip(&incidence[other]).map(|(a, b)| a & b).collect();
            let mut containing = bits::members(&common).take(1).flat_map(|vertex| bits::members(&by_vertex[vertex]));
            if containing.all(|third| third == upper || third == other || !bits::is_subset(&common, &incidence[third]))
            {
                let mut row = facets[upper][..last].to_vec();
                ExactDivisor::new(&Int::ONE).combine(
                    &facets[other][last],
                    &mut row,
                    &-&facets[upper][last],
                    &facets[other],
                );
                vector::make_primitive(&mut row);
                rows.push(&row);
                sets.push(common);
            }
        }
    }
    Ok((rows, BitMatrix::from_rows(vertices, sets.iter().map(|set| bits::members(set)))))
}
