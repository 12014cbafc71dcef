//! The generating function Σ xᵖ of the lattice points of a dilate, as a list of terms.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::terms::{Term, sum_terms};
use crate::error::{Error, Result};
use crate::exact::rational::parts;
use crate::exact::{Int, Matrix, Random, Rational, vector};
use crate::limits;
use crate::modular::Field;
use crate::polytope::Truncation;
use crate::routes::Options;

/// Memory is asked for once in so many vectors.
const MEMORY_STEP: usize = 1 << 18;

/// The terms of a signed sum of polyhedra, in the user's coordinates. They, and the rows of each, are sorted, so the
/// list is the same on any machine.
pub(crate) fn generating(polyhedra: &[(Truncation, Int)], t: &Rational, options: &Options) -> Result<Vec<Term>> {
    let (listed, mut terms) = (AtomicUsize::new(0), Vec::<Term>::new());
    for (polyhedron, multiple) in polyhedra {
        let own = of_polyhedron(polyhedron, t, &listed, options)?.into_iter();
        terms.extend(own.map(|term| Term { coefficient: term.coefficient * multiple, ..term }));
    }
    terms.sort_unstable_by(|a, b| (key(a), &b.coefficient).cmp(&(key(b), &a.coefficient)));
    terms
        .dedup_by(|later, first| (key(later) == key(first)).then(|| first.coefficient += &later.coefficient).is_some());
    terms.retain(|term| !term.coefficient.is_zero());
    Ok(terms)
}

fn of_polyhedron(polyhedron: &Truncation, t: &Rational, listed: &AtomicUsize, options: &Options) -> Result<Vec<Term>> {
    let control = &options.control;
    let Some(body) = polyhedron.polytope.whole(options.limit, control)?.filter(|body| body.chart().meets_lattice(t))
    else {
        return Ok(Vec::new());
    };
    let (n, chart, (above, below)) = (polyhedron.polytope.ambient_dimension(), body.chart(), parts(t));
    let origin = chart.origin_at(&above, &below);
    let vertices = polyhedron.true_vertices(body, &(0..n).collect::<Vec<_>>());
    let within = |count: usize| {
        limits::listed(count, ("or more points and edges of the terms", n * size_of::<Int>()), options.limit, None)
    };
    within(vertices.len() * (body.dimension() + 1))?;
    let ambient = |rows: &Matrix, shift: Option<&[Int]>| {
        let moved = |row| {
            let mut moved = chart.direction(row);
            shift.iter().for_each(|shift| vector::add_multiple(&mut moved, &Int::ONE, shift));
            moved
        };
        let mut rows: Vec<Vec<Int>> = rows.rows().map(moved).collect();
        rows.sort_unstable();
        Matrix::from_rows(n, rows)
    };
    let add = |terms: &mut Vec<Term>, term: Term| {
        let more = term.points.height() + term.edges.height();
        let count = listed.fetch_add(more, Relaxed) + more;
        if count > options.limit || count % MEMORY_STEP < more {
            within(count)?;
        }
        terms.push(Term { points: ambient(&term.points, Some(&origin)), edges: ambient(&term.edges, None), ..term });
        Ok(())
    };
    control.begin("generating");
    let terms = sum_terms((body, &vertices), t, control, &add, &|total, part| total.extend(part))?;
    if polyhedron.rays.height() == 0 && body.dimension() > 0 && !is_without_pole(&terms, n) {
        return Err(Error::internal("the terms of the generating function leave a pole"));
    }
    Ok(terms)
}

/// The first vanishing identity, modulo a prime: at x = e^(εz) a finite sum has no pole. A lost or doubled cone leaves one.
fn is_without_pole(terms: &[Term], n: usize) -> bool {
    let (field, mut random) = (Field::largest(), Random::new(1));
    // With 30 bits, its products with short edges stay in machine words.
    let z: Vec<Int> = (0..n).map(|_| (random.word() >> 34).into()).collect();
    let (above, below) = terms.iter().fold((0, 1), |(above, below), term| {
        let own = term.edges.rows().fold(1, |product, edge| field.mul(product, field.residue(&vector::dot(edge, &z))));
        let count = field.residue(&(&term.coefficient * Int::from(term.points.height())));
        (field.mul_add(above, own, field.mul(count, below)), field.mul(below, own))
    });
    above == 0 || below == 0
}

fn key(term: &Term) -> (&[Int], &[Int]) {
    (term.points.entries(), term.edges.entries())
}
