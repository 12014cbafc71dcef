//! The paper's identities, each computed from two independent sides on the user's polytope.
//!
//! The left side is always a sum of terms from the workings, so that the cancellation can be seen.
//! The right side is a constant, an enumeration, a closed form, or the totals.

mod barnes;
mod closed_forms;
mod counting;
mod differential;
mod evidence;
mod smooth;
mod vanishing;

#[cfg(test)]
mod tests;

use num_traits::Signed;

use crate::ehrhart::Options;
use crate::error::{Error, ErrorKind, Result};
use crate::exact::rational::gaussian_text;
use crate::exact::{Gaussian, Rational};
use crate::polytope::Polytope;
use evidence::Evidence;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    Holds,
    Fails,
    Skipped,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Check {
    pub name: &'static str,
    /// What the identity says, in a sentence.
    pub statement: &'static str,
    pub status: Status,
    /// Both sides of the first equation, or of the one that fails; or why the check is skipped.
    pub detail: String,
    pub equations: Vec<Equation>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Equation {
    pub label: String,
    /// The terms of the left side, usually one per vertex.
    pub terms: Vec<(String, Gaussian)>,
    pub left: Gaussian,
    pub right: Gaussian,
}

impl Equation {
    fn new(label: impl Into<String>, terms: Vec<(String, Gaussian)>, right: Gaussian) -> Self {
        Self { label: label.into(), left: terms.iter().map(|(_, term)| term).sum(), terms, right }
    }
}

/// A check's equations, or the reason why it does not apply.
enum Outcome {
    Equations(Vec<Equation>),
    Skipped(&'static str),
}

type Identity = (&'static str, &'static str, fn(&Evidence) -> Result<Outcome>);

const IDENTITIES: [Identity; 11] = [
    (
        "enumeration",
        "The vertex formula, its shortened form and the totals give what listing the points gives.",
        counting::enumeration,
    ),
    ("z-independence", "Each vertex's contribution depends on z, but their sum does not.", counting::z_independence),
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
];

/// The names of the checks, in the order in which they are run.
pub(crate) const NAMES: [&str; IDENTITIES.len()] = {
    let (mut names, mut i) = ([""; IDENTITIES.len()], 0);
    while i < names.len() {
        names[i] = IDENTITIES[i].0;
        i += 1;
    }
    names
};

/// Every check at the dilation t ≥ 0, with the given z or else a chosen one.
pub(crate) fn run(polytope: &Polytope, z: Option<&[Gaussian]>, t: &Rational, options: &Options) -> Result<Vec<Check>> {
    let mut checks = Vec::new();
    run_each(polytope, z, t, options, &mut |check| checks.push(check))?;
    Ok(checks)
}

/// Like [`run`], but hands each check over as soon as it is done.
pub(crate) fn run_each(
    polytope: &Polytope,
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
    let evidence = Evidence::new(polytope, z, t, options);
    for identity in IDENTITIES {
        options.control.begin("checking");
        let outcome = match &evidence {
            Ok(Some(evidence)) => identity.2(evidence),
            Ok(None) => Ok(Outcome::Skipped("the polytope is empty")),
            Err(error) => Err(error.clone()),
        };
        done(verdict(identity, outcome)?);
    }
    Ok(())
}

fn verdict((name, statement, _): Identity, outcome: Result<Outcome>) -> Result<Check> {
    let check = |status, detail, equations| Ok(Check { name, statement, status, detail, equations });
    let equations = match outcome {
        Ok(Outcome::Equations(equations)) if !equations.is_empty() => equations,
        Ok(Outcome::Equations(_)) => {
            return check(Status::Skipped, "a single point has nothing to check".into(), Vec::new());
        }
        Ok(Outcome::Skipped(reason)) => return check(Status::Skipped, reason.into(), Vec::new()),
        Err(error) if error.kind() == ErrorKind::Limit => {
            return check(Status::Skipped, error.message().into(), Vec::new());
        }
        Err(error) => return Err(error),
    };
    let sides = |equation: &Equation, sign| {
        format!("{}: {} {sign} {}", equation.label, gaussian_text(&equation.left), gaussian_text(&equation.right))
    };
    match (equations.iter().find(|equation| equation.left != equation.right), equations.len()) {
        (Some(wrong), _) => check(Status::Fails, sides(wrong, "is not"), equations),
        (None, 1) => check(Status::Holds, sides(&equations[0], "="), equations),
        (None, count) => {
            check(Status::Holds, format!("{}, and {} more", sides(&equations[0], "="), count - 1), equations)
        }
    }
}
