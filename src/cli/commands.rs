//! The commands that compute: each reads its input, asks the engine, and hands a report to the session.

use rayon::prelude::*;

use super::diagnostic::Outcome;
use super::flags::{self, Dilation, Sharding, Source, Summing, Vector};
use super::question::{Ask, Subject, vector};
use super::session::Session;
use super::shards;
use crate::checks::{self, Status};
use crate::ehrhart::{self, Options};
use crate::error::{Advice, Error, Result};
use crate::input::{self, Document};
use crate::limits;
use crate::polytope::Body;
use crate::report::{
    BarnesPolynomials, Checks, Coefficients, Dedekind, Info, Integrand, Moments, PieceTable, Points, Summand, Vertices,
};
use crate::workings::{Direction, Sum, Vertex, VertexWorkings, barnes, dedekind_sum};

pub(super) fn info(session: &Session, source: &Source) -> Outcome {
    let document = session.read(source)?;
    session.answer(Info::new(&document, &session.polytope(&document)?, &session.options)?)
}

pub(super) fn count(session: &Session, source: &Source, t: &[String], summing: &Summing, shard: &Sharding) -> Outcome {
    let document = session.read(source)?;
    let mut dilations = flags::dilations(session, t)?;
    dilations.extend(t.is_empty().then(|| flags::default_dilation(&document)));
    total(session, &document, &Subject::new(session, &document, summing)?, Ask::Counts(dilations), shard)
}

pub(super) fn quasi(
    session: &Session,
    source: &Source,
    residues: &[String],
    summing: &Summing,
    shard: &Sharding,
) -> Outcome {
    let (ask, document) = (Ask::residues(flags::residues(residues)?), session.read(source)?);
    total(session, &document, &Subject::new(session, &document, summing)?, ask, shard)
}

pub(super) fn series(session: &Session, source: &Source, interior: bool, shard: &Sharding) -> Outcome {
    let document = session.read(source)?;
    note_unused_weight(session, &document, "the series counts points");
    let summand = Summand { integrand: Integrand::One, interior };
    total(session, &document, &Subject { polytope: session.polytope(&document)?, summand }, Ask::Series, shard)
}

fn note_unused_weight(session: &Session, document: &Document, reason: &str) {
    if document.weight.is_some() {
        session.note(&format!("{reason}, so the file's weight is not used"));
    }
}

/// Answers the question, or does one shard of it.
fn total(session: &Session, document: &Document, subject: &Subject, ask: Ask, shard: &Sharding) -> Outcome {
    match shard.given()? {
        Some(shard) => shards::run(session, &document.description, subject, ask, shard),
        None => ask.answer(session, subject, &subject.totals(&session.options)?),
    }
}

pub(super) fn coefficients(session: &Session, source: &Source, t: &Dilation, summing: &Summing) -> Outcome {
    let document = session.read(source)?;
    let (t, subject) = (t.or_default(session, &document)?, Subject::new(session, &document, summing)?);
    let coefficients = subject.totals(&session.options)?.coefficients(std::slice::from_ref(&t))?.concat();
    session.answer(Coefficients { summand: subject.summand, t, coefficients })
}

pub(super) fn pieces(session: &Session, source: &Source, summing: &Summing) -> Outcome {
    let subject = Subject::new(session, &session.read(source)?, summing)?;
    let pieces = subject.totals(&session.options)?.pieces()?;
    session.answer(PieceTable::of_period(subject.summand, pieces))
}

pub(super) fn vertices(
    session: &Session,
    source: &Source,
    (z, t): (&Vector, &Dilation),
    (moment, interior): (Option<&str>, bool),
    only: Option<usize>,
) -> Outcome {
    let (document, options, control) = (session.read(source)?, &session.options, session.control());
    note_unused_weight(session, &document, "the workings are those of the count or of a moment");
    let sum = Sum { order: flags::order("--moment", moment, limits::DEGREE)?.unwrap_or(0), interior };
    let (t, polytope) = (t.or_default(session, &document)?, session.polytope(&document)?);
    let z = vector(z, &document, &polytope, options)?;
    let mut vertices = Vec::new();
    if let Some(body) = polytope.whole(options.limit, &options.control)? {
        let (direction, cut) = (Direction::new(body, &z, control)?, triangulated(body, only, options)?);
        control.begin("workings");
        let workings = |vertex| {
            VertexWorkings::new(vertex, &direction, &t, sum, control)
                .inspect(|_| control.advance(1.0 / cut.len() as f64))
        };
        vertices = cut.par_iter().map(workings).collect::<Result<_>>()?;
    } else if only.is_some() {
        return Err(Error::input("--vertex: the polytope is empty, so it has no vertices").into());
    }
    let (complete, smooth) = (only.is_none(), polytope.is_smooth(control)?);
    session.answer(Vertices { z, t, sum, vertices, complete, smooth, limit: options.limit })
}

/// Every vertex, or only the one of a number from 1, if they have no more cones than the limit.
fn triangulated(body: &Body, only: Option<usize>, options: &Options) -> Result<Vec<Vertex>> {
    let count = body.vertex_count();
    let numbers = match only {
        None => 0..count,
        Some(number) if (1..=count).contains(&number) => number - 1..number,
        Some(number) => return Err(Error::input(format!("--vertex: {number} is not from 1 to {count}"))),
    };
    options.control.begin("triangulation");
    let mut cones = 0;
    let cut = |number| {
        let vertex = Vertex::new(body, number, options.limit, &options.control)?;
        cones += vertex.cone_count();
        limits::listed(cones, ("or more cones", 0), options.limit, Some(Advice::SingleVertex)).map(|_| vertex)
    };
    numbers.map(cut).collect()
}

pub(super) fn moments(
    session: &Session,
    source: &Source,
    z: &Vector,
    order: Option<&str>,
    residues: &[String],
) -> Outcome {
    let (document, options) = (session.read(source)?, &session.options);
    let (order, residues) = (flags::order("--order", order, limits::DEGREE)?, flags::residues(residues)?);
    let polytope = session.polytope(&document)?;
    let z = vector(z, &document, &polytope, options)?;
    let vertices = polytope
        .whole(options.limit, &options.control)?
        .map_or(Ok(Vec::new()), |body| triangulated(body, None, options))?;
    session.answer(Moments::new(&vertices, z, order.or(polytope.dimension()).unwrap_or(0), &residues, options)?)
}

pub(super) fn check(session: &Session, source: &Source, z: &Vector, t: &Dilation, with_terms: bool) -> Outcome {
    let document = session.read(source)?;
    note_unused_weight(session, &document, "the identities are about counts and moments");
    let (z, t) = (z.or_file(&document)?, t.or_default(session, &document)?);
    let polytope = session.polytope(&document)?;
    let checks = checks::run(&polytope, z.as_deref(), &t, &session.options)?;
    let failed: Vec<&str> =
        checks.iter().filter(|check| check.status == Status::Fails).map(|check| check.name).collect();
    let written = session.answer(Checks { checks, with_terms });
    if failed.is_empty() {
        written
    } else {
        Err(Error::input(format!("these checks fail: {}", failed.join(", "))).into())
    }
}

pub(super) fn points(session: &Session, source: &Source, t: &Dilation, interior: bool) -> Outcome {
    let document = session.read(source)?;
    let t = t.or_default(session, &document)?;
    let points = ehrhart::points(&session.polytope(&document)?, &t, interior, &session.options)?;
    session.answer(Points { t, variables: document.variables, points })
}

pub(super) fn polynomials(session: &Session, a: &str, order: Option<&str>) -> Outcome {
    let a = input::parse_gaussians(a).map_err(|error| error.about("the parameters"))?;
    limits::at_most(a.len(), "the number of parameters", limits::AMBIENT_DIMENSION)?;
    let order = flags::order("--order", order, limits::BARNES_ORDER)?.unwrap_or(a.len());
    session.control().begin("Barnes numbers");
    session.show_progress();
    session.answer(BarnesPolynomials { numbers: barnes::numbers(&a, order, session.control())?, a })
}

pub(super) fn dedekind(session: &Session, h: &str, k: &str) -> Outcome {
    let (h, k) = (flags::integer("h", h)?, flags::integer("k", k)?);
    session.control().begin("moments");
    session.show_progress();
    session.answer(Dedekind { value: dedekind_sum(&h, &k, session.control())?, h, k })
}
