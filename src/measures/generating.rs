//! The generating function Σ xᵖ of the lattice points of a dilate, as a list of terms.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::terms::{Term, sum_terms};
use crate::error::Result;
use crate::exact::rational::parts;
use crate::exact::{Int, Matrix, Rational, vector};
use crate::limits;
use crate::polytope::Truncation;
use crate::routes::Options;

/// Memory is asked for once in so many vectors.
const MEMORY_STEP: usize = 1 << 18;

/// The terms in the user's coordinates. They, and the rows of each, are sorted, so the list is the same on any machine.
pub(crate) fn generating(polyhedron: &Truncation, t: &Rational, options: &Options) -> Result<Vec<Term>> {
    let control = &options.control;
    let Some(body) = polyhedron.polytope.whole(options.limit, control)?.filter(|body| body.chart().meets_lattice(t))
    else {
        return Ok(Vec::new());
    };
    let (n, chart, (above, below)) = (polyhedron.polytope.ambient_dimension(), body.chart(), parts(t));
    let origin = chart.origin_at(&above, &below);
    let (vertices, listed) = (polyhedron.true_vertices(body, &(0..n).collect::<Vec<_>>()), AtomicUsize::new(0));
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
    let mut terms = sum_terms((body, &vertices), t, control, &add, &|total, part| total.extend(part))?;
    terms.sort_unstable_by(|a, b| key(a).cmp(&key(b)));
    Ok(terms)
}

fn key(term: &Term) -> (&[Int], &[Int], bool) {
    (term.points.entries(), term.edges.entries(), term.is_subtracted)
}
