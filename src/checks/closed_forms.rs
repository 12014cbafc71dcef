//! The formulas that need no decomposition, and so answer at once at any index.

use num_traits::Zero;

use super::counting::signed_inverse_factorial;
use super::evidence::{AT_T, Evidence, Seen};
use super::{Equation, Outcome};
use crate::cone::{Walker, triangulation};
use crate::error::{Error, ErrorKind, Result};
use crate::exact::rational::{ratio, whole};
use crate::exact::{Gaussian, Int, Rational};

const MOST_SIMPLICES: usize = 20_000;

/// c_{d−1}(t) = (−1)^(d−1)/(d−1)! · Σ ⟨v,z⟩^(d−1)·D/∏a · Σₖ aₖ(½ − {−t·qₖβₖ})/qₖ.
pub(super) fn codimension_one(evidence: &Evidence) -> Result<Outcome> {
    let Some(r) = evidence.dimension().checked_sub(1) else { return Ok(Outcome::Equations(Vec::new())) };
    let terms = evidence.by_vertex(None, |seen| {
        if !seen.cone.has_points_at(evidence.t) {
            return Gaussian::zero();
        }
        let facets = seen
            .cone
            .a(evidence.z.entries())
            .into_iter()
            .zip(seen.cone.heights())
            .zip(seen.cone.facet_phases(evidence.t));
        let sum: Gaussian = facets.map(|((a, q), phase)| a * ((whole(1) / whole(2) - phase) / whole(q))).sum();
        sum * lawrence_term(evidence, seen, r)
    })?;
    Ok(Outcome::Equations(vec![Equation::new(
        format!("c_{r}({})", evidence.t),
        terms,
        evidence.coefficients()?[r].clone(),
    )]))
}

/// (−1)ʳ/r! · ⟨v,z⟩ʳ·D/∏a.
fn lawrence_term(evidence: &Evidence, Seen { corner, cone, .. }: &Seen, r: usize) -> Gaussian {
    let product: Gaussian = cone.a(evidence.z.entries()).iter().product();
    corner.height.powu(r as u32) / product * (whole(cone.index().clone()) * signed_inverse_factorial(r))
}

pub(super) fn first_moment(evidence: &Evidence) -> Result<Outcome> {
    // The table of the first moment has μ₁ even in dimension 0.
    let computed = evidence.by_vertex(Some(evidence.table(1)?), |seen| seen.terms[AT_T].moments[1].clone())?;
    let closed = evidence.by_vertex(None, |seen| seen.cone.first_moment(evidence.z.entries(), evidence.t))?;
    let equation = |((vertex, moment), (_, closed))| {
        Equation::new(format!("first moment at {vertex}"), vec![(vertex, moment)], closed)
    };
    Ok(Outcome::Equations(computed.into_iter().zip(closed).map(equation).collect()))
}

pub(super) fn volume(evidence: &Evidence) -> Result<Outcome> {
    let d = evidence.dimension();
    let terms = evidence.by_vertex(None, |seen| lawrence_term(evidence, seen, d))?;
    let leading = evidence.coefficients_at(&Rational::zero(), 0)?.swap_remove(d);
    let mut equations = vec![Equation::new("leading coefficient", terms.clone(), leading)];
    match volume_of_simplices(evidence) {
        Err(error) if error.kind() == ErrorKind::Limit => {}
        volume => equations.insert(0, Equation::new("volume of a triangulation", terms, volume?.into())),
    }
    Ok(Outcome::Equations(equations))
}

fn volume_of_simplices(evidence: &Evidence) -> Result<Rational> {
    let cone = evidence.body.cone_over(&Int::ONE);
    let (mut walker, mut volume, mut count) = (Walker::default(), Rational::zero(), 0);
    triangulation::for_each_simplex(&cone, &mut |simplex| {
        count += 1;
        if count > MOST_SIMPLICES {
            return Err(Error::limit(
                MOST_SIMPLICES,
                format!("the triangulation is past the limit of {MOST_SIMPLICES} simplices"),
            ));
        }
        let heights: Int = simplex.iter().map(|&ray| cone.rays[ray as usize][0].clone()).product();
        volume += ratio(&walker.move_to(simplex, &cone.rays).index, &heights);
        evidence.control().check()
    })?;
    Ok(volume / whole(Int::factorial(evidence.dimension())))
}
