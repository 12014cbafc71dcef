//! One patch of a family, from its fibres to the value in each of its chambers.

use rayon::prelude::*;

use super::affine::{LatticeMap, both_ways, strictly, tightened};
use super::bases::VertexBasis;
use super::cases::PatchChambers;
use super::chambers::{Chamber, Chambers};
use super::cones::{ConeCollector, FamilyWeight, HeightForms, PlacedCone, UnimodularCone};
use super::fibres::Fibres;
use super::styles::{ChamberSums, monomials};
use super::{Affine, Algebra, MovingVertex, Polynomial};
use crate::cone::VertexCone;
use crate::error::Result;
use crate::exact::{Int, Matrix, vector};
use crate::limits;
use crate::routes::Options;

pub(super) fn layer(
    fibres: &Fibres,
    (summand, multiple): (&FamilyWeight, &Int),
    algebra: &mut Algebra,
    moving: &mut Vec<MovingVertex>,
    options: &Options,
) -> Result<PatchChambers> {
    let (control, coordinates, d, k) = (&options.control, &fibres.coordinates, fibres.dimension(), algebra.parameters);
    let degree = d + summand.degree;
    let most = |vertices: usize| {
        let terms = monomials(k, degree).min(vertices * (degree / 2 + 1) * (k + d + 1));
        (options.limit.saturating_mul(limits::TERMS_PER_LISTED) / terms.max(1))
            .min(options.limit / limits::LISTED_PER_CHAMBER)
            .max(1)
    };
    control.begin("chambers");
    let bases = (options.limit.saturating_mul(limits::ENTRIES_PER_LISTED) / VertexBasis::entries(fibres))
        .min(options.limit / limits::LISTED_PER_CHAMBER);
    let chambers = Chambers::of(fibres, &most, bases.max(1), control)?;

    // The search for the first chamber passes bases that are no vertex anywhere.
    let mut used: Vec<usize> = chambers.all.iter().flat_map(|chamber| chamber.vertices.iter().copied()).collect();
    used.sort_unstable();
    used.dedup();
    control.begin("cones");
    let collector = ConeCollector::new(summand, options);
    let cones = |&number: &usize| {
        let mut rays = fibres.normals.select(chambers.bases.all[number].rows.iter().copied());
        (0..d).for_each(|j| vector::make_primitive(&mut rays[j]));
        collector.cones(&VertexCone { portion: 1.0 / used.len() as f64, ..VertexCone::simplicial(rays) })
    };
    let cones: Vec<Vec<UnimodularCone>> = used.par_iter().map(cones).collect::<Result<_>>()?;
    let mut vertices = Vec::new();
    for (&number, cones) in used.iter().zip(cones) {
        control.check()?;
        let basis = &chambers.bases.all[number];
        let place = |cone: UnimodularCone| {
            let first = apex_in_edges(&cone, basis).iter().map(|form| ceiling(form, coordinates, algebra)).collect();
            PlacedCone { cone, first }
        };
        vertices.push(cones.into_iter().map(place).collect::<Vec<_>>());
        moving.push(moving_vertex(basis, fibres, &chambers));
    }

    control.begin("formula");
    let origin = fibres.origin.transposed();
    let origin = origin.rows().map(|row| algebra.linear(&coordinates.compose(&Affine::new(row.to_vec(), Int::ONE))));
    let heights = HeightForms::new(summand, (&origin.collect::<Vec<_>>(), &fibres.basis), &vertices, control)?;
    let renumbered =
        |chamber: &Chamber| chamber.vertices.iter().map(|number| used.partition_point(|own| own < number)).collect();
    let lists: Vec<Vec<usize>> = chambers.all.iter().map(renumbered).collect();
    let lists: Vec<_> = lists.iter().zip(&chambers.all).map(|(list, chamber)| (&list[..], chamber.neighbour)).collect();
    let gates: Vec<Affine> = coordinates.fractional().collect();
    let values = ChamberSums { heights: &heights, vertices: &vertices, gates: &gates, multiple, degree, control }
        .values(&lists, algebra)?;

    let row = |&wall: &usize| {
        let row = coordinates.row(&chambers.bases.walls[wall]);
        if chambers.is_open(wall) { strictly(row) } else { tightened(row) }
    };
    let both = both_ways(&fibres.equations);
    let rows = chambers.all.iter().map(|chamber| chamber.facets.iter().map(row).collect());
    Ok(PatchChambers {
        outer: both.chain(chambers.outer.iter().map(row)).collect(),
        chambers: rows.zip(values).collect(),
    })
}

/// The coordinates of a vertex in the edges of one of its cones, as forms in q.
fn apex_in_edges(cone: &UnimodularCone, basis: &VertexBasis) -> Vec<Affine> {
    cone.normals().rows().map(|normal| Affine::new(basis.vertex.apply(normal), basis.index.clone())).collect()
}

/// The ceiling of a form in q. What is an integer wherever q is one needs no floor.
fn ceiling(form: &Affine, coordinates: &LatticeMap, algebra: &mut Algebra) -> Polynomial {
    let (whole, rest) = form.negated().floor_on_integers();
    let whole = algebra.linear(&coordinates.compose(&Affine::new(whole, Int::ONE).negated()));
    rest.map_or_else(|| whole.clone(), |(sign, rest)| whole.plus(-sign, &algebra.floor(&coordinates.compose(&rest))))
}

fn moving_vertex(basis: &VertexBasis, fibres: &Fibres, chambers: &Chambers) -> MovingVertex {
    let part = |(origin, y): (&[Int], &[Int])| {
        let mut point = fibres.basis.combination(y);
        vector::add_multiple(&mut point, &basis.index, origin);
        point
    };
    let parts =
        Matrix::from_rows(fibres.basis.width(), fibres.origin.rows().zip(basis.vertex.rows()).map(part)).transposed();
    let coordinate = |row: &[Int]| fibres.coordinates.compose(&Affine::new(row.to_vec(), basis.index.clone()));
    let walls = basis.walls.iter().flatten().map(|&wall| fibres.coordinates.row(&chambers.bases.walls[wall]));
    let both = both_ways(&fibres.equations);
    MovingVertex { coordinates: parts.rows().map(coordinate).collect(), walls: walls.chain(both).collect() }
}
