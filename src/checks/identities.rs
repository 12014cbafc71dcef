//! The list of the identities, and the run through it.

use num_traits::Signed;

use super::equation::{Check, CheckOutcome};
use super::evidence::{CheckInput, Evidence};
use super::listing::Definition;
use super::number::Number;
use super::residue::Residue;
use super::{barnes, closed_forms, counting, differential, smooth, vanishing};
use crate::error::{Error, ErrorKind, Result};
use crate::exact::{Gaussian, Rational};
use crate::polytope::{Description, Outline};
use crate::region::Region;
use crate::routes::Options;

/// A name, a statement, and its equations.
type Identity<N> = (&'static str, &'static str, fn(&Evidence<N>) -> Result<CheckOutcome>);

pub(super) fn identities<N: Number>() -> [Identity<N>; 11] {
    [
        (
            "enumeration",
            "The vertex formula, its shortened form and the totals give what listing the points gives.",
            counting::enumeration,
        ),
        (
            "z-independence",
            "Each vertex's contribution depends on z, but their sum does not.",
            counting::z_independence,
        ),
        (
            "vanishing",
            "The terms of order m < d cancel between the vertices, and so does each power of t in them.",
            vanishing::vanishing,
        ),
        (
            "constant-term",
            "At t = 0 the contributions add up to 1: the reciprocity law of polytope Dedekind sums.",
            vanishing::constant_term,
        ),
        (
            "reciprocity",
            "The formula at -t is (-1)^(d+m) times the m-th moment of the interior of tP.",
            counting::reciprocity,
        ),
        ("ode", "Between breakpoints c_r' = -(r+1) c_(r+1), for counts and for moments.", differential::linke),
        (
            "codimension-one",
            "The coefficient of t^(d-1) is a sum over the facets at each vertex, with no moments.",
            closed_forms::codimension_one,
        ),
        ("first-moment", "The first moment of a parallelepiped has a closed form.", closed_forms::first_moment),
        ("volume", "The Brion-Lawrence sum over the vertices is the volume.", closed_forms::volume),
        (
            "barnes",
            "Barnes polynomials obey reciprocity, homogeneity, differentiation and the addition formula.",
            barnes::properties,
        ),
        (
            "smooth",
            "For a smooth polytope and integer t, the Barnes numbers alone give every formula.",
            smooth::shorter_formulas,
        ),
    ]
}

/// The names of the checks, in the order in which they are run.
pub(crate) fn names() -> [&'static str; 11] {
    identities::<Gaussian>().map(|(name, ..)| name)
}

/// Hands over each check at the dilation t ≥ 0 as soon as it is done, with the given z or else the default.
/// The identities of a region are those of each of its parts, and the enumeration of the whole.
pub(crate) fn run_each(
    (region, typed): (&Region, Definition),
    z: Option<&[Gaussian]>,
    t: &Rational,
    options: &Options,
    done: &mut dyn FnMut(Check),
) -> Result<()> {
    if t.is_negative() {
        return Err(Error::input(format!(
            "the dilation t = {t} is negative; the reciprocity check takes the formula at -t by itself"
        )));
    }
    options.control.begin("checking");
    let mut finish = |mut check: Check| {
        if check.name == names()[0] && !region.is_polytope() && !check.equations.is_empty() {
            check.equations.push(counting::whole_region(region, typed, t, options)?);
            check = Check::new(check.name, check.statement, check.equations);
        }
        done(check);
        Ok(())
    };
    let mut parts = region
        .addends
        .iter()
        .map(|addend| (addend.patch.as_ref().map_or(typed.description, |patch| &patch.description), &addend.outline));
    if parts.len() <= 1 {
        return run_on(parts.next(), z, t, options, &mut finish);
    }
    let mut lists = vec![Vec::new(); names().len()];
    for part in parts {
        let mut lists = lists.iter_mut();
        run_on(Some(part), z, t, options, &mut |check| {
            lists.next().expect("each identity has a list").push(check);
            Ok(())
        })?;
    }
    lists.into_iter().map(Check::of_parts).try_for_each(finish)
}

fn run_on(
    polytope: Option<(&Description, &Outline)>,
    z: Option<&[Gaussian]>,
    t: &Rational,
    options: &Options,
    done: &mut dyn FnMut(Check) -> Result<()>,
) -> Result<()> {
    let reason = match polytope.map_or(Ok(None), |polytope| CheckInput::new(polytope, z, t, options)) {
        Ok(Some(setting)) if setting.is_small() => return run_in(&Evidence::<Gaussian>::new(&setting), done),
        Ok(Some(setting)) => return run_in(&Evidence::<Residue>::new(&setting), done),
        Ok(None) => "the polytope is empty".into(),
        Err(error) if error.kind() == ErrorKind::Limit => error.message().to_owned(),
        Err(error) => return Err(error),
    };
    identities::<Gaussian>()
        .into_iter()
        .try_for_each(|(name, statement, _)| done(Check::skipped(name, statement, &reason)))
}

pub(super) fn run_in<N: Number>(evidence: &Evidence<N>, done: &mut dyn FnMut(Check) -> Result<()>) -> Result<()> {
    for (name, statement, equations) in identities() {
        evidence.control().begin("checking");
        done(match equations(evidence) {
            Ok(CheckOutcome::Equations(equations)) => Check::new(name, statement, equations),
            Ok(CheckOutcome::Skipped(reason)) => Check::skipped(name, statement, reason),
            Err(error) if error.kind() == ErrorKind::Limit => Check::skipped(name, statement, error.message()),
            Err(error) => return Err(error),
        })?;
    }
    Ok(())
}
