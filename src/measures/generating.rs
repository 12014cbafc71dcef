//! The generating function Σ xᵖ of the lattice points of a dilate, as a list of terms.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::audit::{PoleAudit, Poles};
use super::terms::{Term, sum_terms};
use crate::error::{Error, Result};
use crate::exact::rational::parts;
use crate::exact::{Int, Matrix, Rational, sorting, vector};
use crate::limits;
use crate::polytope::Truncation;
use crate::routes::Options;

/// Memory is asked for once in so many vectors.
const MEMORY_STEP: usize = 1 << 18;

/// The terms of a signed sum of polyhedra, in the user's coordinates. They, and the rows of each, are sorted, so the
/// list is the same on any machine.
pub(crate) fn generating(polyhedra: &[(Truncation, Int)], t: &Rational, options: &Options) -> Result<Vec<Term>> {
    let (listed, mut terms) = (AtomicUsize::new(0), Vec::<Term>::new());
    let n = polyhedra.first().map_or(0, |(polyhedron, _)| polyhedron.polytope.ambient_dimension());
    // The poles that the terms with each number of edges must have in the end.
    let (audit, mut poles) = (PoleAudit::new(n), vec![Poles::default(); n + 1]);
    for (polyhedron, multiple) in polyhedra {
        let own = of_polyhedron(polyhedron, t, &listed, &audit, options)?;
        // A finite sum has none, and from two dimensions on both coefficients are those of poles.
        let d = polyhedron.polytope.dimension().unwrap_or(0);
        if d < 2 || polyhedron.rays.height() > 0 {
            poles[d] = audit.plus(poles[d], multiple, audit.of_terms(&own));
        }
        terms.extend(own.into_iter().map(|term| Term { coefficient: term.coefficient * multiple, ..term }));
    }
    sorting::sort_by(&mut terms, |a, b| (key(a), &b.coefficient).cmp(&(key(b), &a.coefficient)));
    terms
        .dedup_by(|later, first| (key(later) == key(first)).then(|| first.coefficient += &later.coefficient).is_some());
    terms.retain(|term| !term.coefficient.is_zero());
    for term in &terms {
        let d = term.edges.height();
        poles[d] = audit.plus(poles[d], &-Int::ONE, audit.of_terms([term]));
    }
    if !poles.into_iter().all(Poles::is_zero) {
        return Err(Error::internal("the terms of the generating function leave a wrong pole"));
    }
    Ok(terms)
}

fn of_polyhedron(
    polyhedron: &Truncation,
    t: &Rational,
    listed: &AtomicUsize,
    audit: &PoleAudit,
    options: &Options,
) -> Result<Vec<Term>> {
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
    let check = audit.at_vertices((body, polyhedron.rays.height() == 0), t, control);
    sum_terms((body, &vertices), t, control, &add, &|total, part| total.extend(part), &|at, terms| check(at, terms))
}

fn key(term: &Term) -> (&[Int], &[Int]) {
    (term.points.entries(), term.edges.entries())
}
