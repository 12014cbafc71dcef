//! The commands that compute: each reads its input, asks the library, and hands the answer to the session.

use std::hash::{BuildHasher, RandomState};
use std::num::NonZeroUsize;

use num_traits::Zero;

use super::diagnostic::{CliResult, Failure};
use super::flags::{
    DilationFlag, DirectionFlag, InputFlags, Language, PeriodFlag, PointFlags, PolynomialFlags, ShardFlag, SumFlags,
};
use super::session::{Session, load, with_reading};
use super::{shards, values};
use crate::api::{
    self, Answer, BarnesPolynomials, Column, DedekindSum, Document, Family, Polytope, PropertyRequest, Question,
    Request, Status, Totals,
};
use crate::error::Error;
use crate::exact::Integer;
use crate::limits;
use crate::report::PieceTable;

pub(super) fn info(session: &Session, source: &InputFlags) -> CliResult {
    let info = session.polytope(&session.read(source)?)?.info(&session.options)?;
    info.notes.iter().for_each(|note| session.note(note));
    session.answer(info)
}

pub(super) fn properties(
    session: &Session,
    source: &InputFlags,
    names: &[String],
    flags: &PolynomialFlags,
) -> CliResult {
    let request = flags.request(names, Column::PROPERTIES, PropertyRequest::default())?;
    let document = session.read(source)?;
    if document.t().is_some() || document.weight().is_some() {
        session.note("the properties are those of P itself, so the file's t and weight are not used");
    }
    let row = session.polytope(&document)?.properties(&request, &session.options)?;
    for (column, limit) in row.past_limits().filter(|_| !session.is_text()) {
        session.note(&format!("{column} is left out: {limit}"));
    }
    session.answer(row)
}

pub(super) fn count(
    session: &Session,
    source: &InputFlags,
    t: &[String],
    summing: &SumFlags,
    shard: &ShardFlag,
) -> CliResult {
    let document = session.read(source)?;
    let mut dilations = values::dilations(session, t, document.parameters())?;
    dilations.extend(t.is_empty().then(|| values::default_dilation(&document)));
    total(session, summing.read(session, &document)?, &Request::Counts(dilations), None, shard)
}

pub(super) fn quasi(
    session: &Session,
    source: &InputFlags,
    residues: &[String],
    summing: &SumFlags,
    assuming: &PeriodFlag,
    shard: &ShardFlag,
) -> CliResult {
    let request =
        if residues.is_empty() { Request::Constituents } else { Request::Classes(values::residues(residues)?) };
    total(session, summing.read(session, &session.read(source)?)?, &request, assuming.given()?, shard)
}

pub(super) fn series(
    session: &Session,
    source: &InputFlags,
    (interior, weight): (bool, Option<&str>),
    assuming: &PeriodFlag,
    shard: &ShardFlag,
) -> CliResult {
    let document = session.read(source)?;
    if let Some(form) = document.grading()
        && !interior
        && weight.is_none()
        && assuming.given()?.is_none()
        && shard.given()?.is_none()
    {
        session.note("the file gives no polytope to dilate, so its own grading is taken as --grading");
        return series_by(session, &document, &form);
    }
    let question = match weight {
        Some(text) => document.parse_weight(text).map_err(|error| error.about("--weight"))?,
        None => {
            note_unused_weight(session, &document, "the series counts points");
            Question::count()
        }
    };
    total(
        session,
        (session.polytope(&document)?, question.in_interior(interior)),
        &Request::Series,
        assuming.given()?,
        shard,
    )
}

pub(super) fn graded_series(session: &Session, source: &InputFlags, form: &str) -> CliResult {
    series_by(session, &session.read(source)?, form)
}

fn series_by(session: &Session, document: &Document, form: &str) -> CliResult {
    note_unused_weight(session, document, "the series counts points");
    let grading = document.parse_weight(form).map_err(|error| error.about("--grading"))?;
    session.show_progress();
    session.answer(document.series_by(grading, &session.options)?)
}

pub(super) fn integrate(session: &Session, source: &InputFlags, t: &DilationFlag, weight: Option<&str>) -> CliResult {
    let (document, summing) =
        (session.read(source)?, SumFlags { weight: weight.map(Into::into), ..SumFlags::default() });
    let (t, (polytope, question)) = (t.or_default(session, &document)?, summing.read(session, &document)?);
    session.answer(polytope.integral(&question, &t, &session.options)?)
}

pub(super) fn generating(session: &Session, source: &InputFlags, t: &DilationFlag) -> CliResult {
    let document = session.read(source)?;
    note_unused_weight(session, &document, "the generating function lists points");
    let t = t.or_default(session, &document)?;
    session.show_progress();
    session.answer(document.generating(&t, &session.options)?)
}

pub(super) fn formula(session: &Session, source: &InputFlags, free: &[String], weight: Option<&str>) -> CliResult {
    session.control().begin("reading");
    let ((text, path), values) = (load(source.file.as_deref(), &source.typed)?, session.values(&source.setting)?);
    let free: Vec<String> = free.iter().map(|name| name.trim().into()).collect();
    let family = Family::parse_freeing(&text, Some(path), source.from, &values, &free, session.control())
        .map_err(|error| Failure::in_file(error, path, &text))?;
    family.notes().iter().for_each(|note| session.note(note));
    let document = family.document();
    let question = weight.map(|text| family.parse_weight(text).map_err(|error| error.about("--weight"))).transpose()?;
    session.show_progress();
    let formula = family.formula_of(&question.or_else(|| document.weight()).unwrap_or_default(), &session.options);
    let formula = formula.map_err(|error| with_reading(error, document))?;
    let program = match session.language {
        Some(Language::Python) => formula.python(),
        Some(Language::C) => formula.c()?,
        None => return session.answer(formula),
    };
    session.print(|out| out.write_all(program.as_bytes()))
}

pub(super) fn note_unused_weight(session: &Session, document: &Document, reason: &str) {
    if document.weight().is_some() {
        session.note(&format!("{reason}, so the file's weight is not used"));
    }
}

/// Answers the request, or does one shard of it.
fn total(
    session: &Session,
    (polytope, question): (Polytope, Question),
    request: &Request,
    assumed: Option<NonZeroUsize>,
    shard: &ShardFlag,
) -> CliResult {
    let totals = assumed.into_iter().fold(polytope.ask(&question, &session.options)?, Totals::assuming_period);
    if let Some(shard) = shard.given()? {
        return shards::run(session, &totals, request, shard);
    }
    let answer = totals.answer(request)?;
    let finds_none = matches!(&answer, Answer::Counts(counts) if counts.values().iter().all(|(_, sum)| sum.is_zero()));
    if finds_none && question == Question::count() && !polytope.is_empty() {
        polytope.document().notes_if_empty().iter().for_each(|note| session.note(note));
    }
    session.answer(answer)
}

pub(super) fn coefficients(session: &Session, source: &InputFlags, t: &DilationFlag, summing: &SumFlags) -> CliResult {
    let document = session.read(source)?;
    let (t, (polytope, question)) = (t.or_default(session, &document)?, summing.read(session, &document)?);
    session.answer(polytope.ask(&question, &session.options)?.coefficients(&t)?)
}

pub(super) fn pieces(session: &Session, source: &InputFlags, summing: &SumFlags) -> CliResult {
    let (polytope, question) = summing.read(session, &session.read(source)?)?;
    session.answer(PieceTable::from(polytope.ask(&question, &session.options)?.pieces()?))
}

pub(super) fn vertices(
    session: &Session,
    source: &InputFlags,
    (z, t): (&DirectionFlag, &DilationFlag),
    (moment, interior): (Option<&str>, bool),
    only: Option<usize>,
) -> CliResult {
    let (document, options) = (session.read(source)?, &session.options);
    note_unused_weight(session, &document, "the workings are those of the count or of a moment");
    let order = values::order("--moment", moment, limits::DEGREE)?.unwrap_or(0);
    let (t, polytope) = (t.or_default(session, &document)?, session.polytope(&document)?);
    let z = z.or_file(&document)?.map_or_else(|| polytope.default_z(options), Ok)?;
    let count = polytope.worked(interior, session.control())?.vertex_count(session.control())?;
    if let Some(number) = only.filter(|&number| number == 0 || count < number.into()) {
        let cause = if count.is_zero() {
            "the polytope is empty, so it has no vertices".into()
        } else {
            format!("{number} is not from 1 to {count}")
        };
        return Err(Error::input(cause).about("--vertex").into());
    }
    let question = Question::moment(order, z).in_interior(interior);
    session.answer(polytope.contributions(&question, &t, only.map(|number| number - 1), options)?)
}

pub(super) fn moments(
    session: &Session,
    source: &InputFlags,
    z: &DirectionFlag,
    order: Option<&str>,
    residues: &[String],
) -> CliResult {
    let document = session.read(source)?;
    let (order, residues) = (values::order("--order", order, limits::DEGREE)?, values::residues(residues)?);
    let (polytope, z) = (session.polytope(&document)?, z.or_file(&document)?);
    let order = order.or(polytope.dimension()).unwrap_or(0);
    let moments = polytope.moments(z.as_deref(), order, &residues, &session.options)?;
    moments.notes().iter().for_each(|note| session.note(note));
    session.answer(moments)
}

pub(super) fn check(
    session: &Session,
    source: &InputFlags,
    z: &DirectionFlag,
    t: &DilationFlag,
    with_terms: bool,
) -> CliResult {
    let document = session.read(source)?;
    note_unused_weight(session, &document, "the identities are about counts and moments");
    let (z, t) = (z.or_file(&document)?, t.or_default(session, &document)?);
    let checks = session.polytope(&document)?.checks(z.as_deref(), &t, &session.options)?;
    let failed: Vec<&str> =
        checks.checks().iter().filter(|check| check.status == Status::Fails).map(|check| check.name).collect();
    let written = session.answer(checks.with_terms(with_terms));
    if failed.is_empty() {
        written
    } else {
        Err(Error::input(format!("these checks fail: {}", failed.join(", "))).into())
    }
}

pub(super) fn points(
    session: &Session,
    source: &InputFlags,
    t: &DilationFlag,
    interior: bool,
    choosing: &PointFlags,
) -> CliResult {
    let (document, options) = (session.read(source)?, &session.options);
    let (t, skip) = (t.or_default(session, &document)?, values::natural("--skip", choosing.skip.as_deref())?);
    let (take, random) = (
        values::natural("--take", choosing.take.as_deref())?,
        values::natural("--random", choosing.random.as_deref())?,
    );
    let (polytope, length) = (session.polytope(&document)?, |n: Integer| usize::try_from(n).unwrap_or(usize::MAX));
    session.answer(match (random, skip, take) {
        (Some(number), ..) => {
            let seed = choosing.seed.unwrap_or_else(|| RandomState::new().hash_one(()));
            polytope.random_points(&t, interior, length(number), seed, options)?
        }
        (_, None, None) => polytope.points(&t, interior, options)?,
        (_, skip, take) => {
            polytope.ranked_points(&t, interior, &skip.unwrap_or_default(), take.map(length), options)?
        }
    })
}

pub(super) fn polynomials(session: &Session, a: &str, order: Option<&str>) -> CliResult {
    let a = api::parse_vector(a).map_err(|error| error.about("the parameters"))?;
    let order = values::order("--order", order, limits::BARNES_ORDER)?.unwrap_or(a.len());
    session.show_progress();
    session.answer(BarnesPolynomials::new(&a, order, session.control())?)
}

pub(super) fn dedekind(session: &Session, h: &str, k: &str) -> CliResult {
    let (h, k) = (values::integer("h", h)?, values::integer("k", k)?);
    session.show_progress();
    session.answer(DedekindSum::new(&h, &k, session.control())?)
}
