//! The main formula against what it counts: the points themselves, another z, and the interior.

use num_traits::Zero;

use super::evidence::{AT_MINUS_T, AT_T, Evidence, Seen};
use super::{Equation, Outcome};
use crate::ehrhart::Totals;
use crate::error::{Error, ErrorKind, Result};
use crate::exact::polynomial::{evaluate, evaluate_complex};
use crate::exact::rational::{gaussian_text, pairing, parts, ratio, tuple_text, whole};
use crate::exact::{Gaussian, Int, Matrix, Rational, Weight};
use crate::polytope::{Description, Polytope, lattice_points};
use crate::workings::{Direction, barnes};

const MOST_POINTS: usize = 200_000;
const MOST_STEPS: usize = 10 * MOST_POINTS;
/// The shortened form takes a Barnes polynomial at every point of every parallelepiped.
const MOST_SHORTENED_TERMS: i64 = 20_000;

pub(super) fn enumeration(evidence: &Evidence) -> Result<Outcome> {
    let (t, total) = (evidence.t, evaluate(evidence.coefficients()?, evidence.t));
    if total.re > whole(MOST_POINTS) {
        return Err(Error::limit(
            MOST_POINTS,
            format!("{} points are past the limit of {MOST_POINTS} for a check by listing; try a smaller t", total.re),
        ));
    }
    let square = Weight::moment(evidence.z.entries(), 2);
    let (mut count, mut moment) = (0usize, Gaussian::zero());
    lattice_points(evidence.body, t, false, MOST_STEPS, evidence.control(), &mut |point| {
        (count, moment) = (count + 1, &moment + square.at(&point.into_iter().map(whole).collect::<Vec<_>>()));
    })?;
    let count = Gaussian::from(whole(count));
    let by_vertices =
        |order| evidence.by_vertex(Some(evidence.table(order)?), |seen| evaluate(&seen.terms[AT_T].contribution, t));
    let mut equations = Vec::new();
    for (label, terms, right) in [
        (format!("L({t}) by vertices"), by_vertices(0), &count),
        (format!("L({t}) in the shortened form"), shortened(evidence), &count),
        ("second moment by vertices".into(), by_vertices(2), &moment),
    ] {
        match terms {
            // The totals below are still compared with the listing.
            Err(error) if error.kind() == ErrorKind::Limit => {}
            terms => equations.push(Equation::new(label, terms?, right.clone())),
        }
    }
    equations.push(Equation::new(format!("L({t}) by the totals"), vec![("totals".into(), total)], count));
    Ok(Outcome::Equations(equations))
}

/// (−1)ᵈ/d! · Σ B_d(⟨q, z⟩, a) over the lattice points q of tv + Π.
fn shortened(evidence: &Evidence) -> Result<Vec<(String, Gaussian)>> {
    let (d, cones) = (evidence.dimension(), evidence.corners()?.iter().flat_map(|corner| &corner.cones));
    if cones.map(|cone| cone.index().clone()).sum::<Int>() > MOST_SHORTENED_TERMS.into() {
        return Err(Error::limit(
            MOST_SHORTENED_TERMS,
            format!("the parallelepipeds are past the limit of {MOST_SHORTENED_TERMS} points"),
        ));
    }
    evidence.by_vertex(Some(evidence.table(0)?), |Seen { corner, cone, terms }| {
        let (top, apex) = (barnes::polynomial(&terms[AT_T].barnes_numbers, d), &corner.height * evidence.t);
        let flow = cone.flow(evidence.t);
        flow.points()
            .map(|p| evaluate_complex(&top, &(pairing(&p.point, evidence.z.entries()) + &apex)))
            .sum::<Gaussian>()
            * signed_inverse_factorial(d)
    })
}

/// (−1)ⁿ/n!.
pub(super) fn signed_inverse_factorial(n: usize) -> Rational {
    ratio(&(-Int::ONE).pow(n), &Int::factorial(n))
}

pub(super) fn z_independence(evidence: &Evidence) -> Result<Outcome> {
    let table = evidence.table(0)?;
    let mut other = evidence.z.clone();
    for seed in 1..10 {
        if other == evidence.z {
            other = Direction::random(evidence.body, seed, evidence.control())?;
        }
    }
    let other_table = evidence.table_at(&other, std::slice::from_ref(evidence.t), 0)?;
    let equation = |r: usize| {
        let right = other_table.iter().flatten().map(|terms| &terms[0].contribution[r]).sum();
        let label =
            format!("c_{r}({}) against z = {}", evidence.t, tuple_text(other.entries().iter().map(gaussian_text)));
        Ok(Equation::new(
            label,
            evidence.by_vertex(Some(table), |seen| seen.terms[AT_T].contribution[r].clone())?,
            right,
        ))
    };
    (0..=evidence.dimension()).map(equation).collect::<Result<_>>().map(Outcome::Equations)
}

pub(super) fn reciprocity(evidence: &Evidence) -> Result<Outcome> {
    if evidence.t.is_zero() {
        return Ok(Outcome::Skipped("reciprocity needs t > 0"));
    }
    evidence.table(0)?;
    let inner = inner_polytope(evidence)?;
    let equation = |m: usize| {
        let sign = whole((-Int::ONE).pow(evidence.dimension() + m));
        let terms = evidence.by_vertex(Some(evidence.table(m)?), |seen| {
            evaluate(&seen.terms[AT_MINUS_T].contribution, &-evidence.t) * &sign
        })?;
        let inside = Totals::new(&inner, &Weight::moment(evidence.z.entries(), m), false, evidence.options)?
            .counts(&[whole(1)])?;
        let label = if m == 0 { "interior points".into() } else { format!("moment {m} of the interior") };
        Ok(Equation::new(label, terms, inside.into_iter().sum()))
    };
    (0..=2).map(equation).collect::<Result<_>>().map(Outcome::Equations)
}

/// tP with each facet moved in to the next lattice layer. Its closed sums are the interior's sums
/// of tP, found without any reciprocity.
fn inner_polytope(evidence: &Evidence) -> Result<Polytope> {
    let (above, below) = parts(evidence.t);
    let (mut inequalities, mut equations): (Matrix, Matrix) =
        (evidence.polytope.facets(), evidence.polytope.equations());
    for i in 0..inequalities.height() {
        inequalities[i][0] = (&inequalities[i][0] * &above).div_ceil(&below) - 1;
    }
    for i in 0..equations.height() {
        equations[i].iter_mut().enumerate().for_each(|(j, x)| *x *= if j == 0 { &above } else { &below });
    }
    Polytope::new(&Description::Constraints { inequalities, equations }, evidence.control())
}
