//! The formulas that need no decomposition, and so answer at once at any index.

use num_traits::Zero;

use super::equation::{CheckOutcome, Equation};
use super::evidence::{AT_T, CheckInput, ConeInSum, Evidence};
use super::number::{Number, signed_inverse_factorial};
use crate::cone::{Walker, triangulation};
use crate::error::{Error, Result};
use crate::exact::rational::{ratio, whole};
use crate::exact::{Gaussian, Int, Rational};

/// So many take about a second.
const MOST_SIMPLICES: usize = 200_000;

/// c_{d−1}(t) = (−1)^(d−1)/(d−1)! · Σ ⟨v,z⟩^(d−1)·D/∏a · Σₖ aₖ(½ − {−t·qₖβₖ})/qₖ.
pub(super) fn codimension_one<N: Number>(evidence: &Evidence<N>) -> Result<CheckOutcome> {
    let Some(r) = evidence.dimension().checked_sub(1) else { return Ok(CheckOutcome::Equations(Vec::new())) };
    let (z, t) = (evidence.z.entries(), evidence.t);
    let terms = evidence.by_vertex(None, |seen| {
        if !seen.cone.has_points_at(t) {
            return N::of(&Gaussian::zero());
        }
        let facets = seen.cone.a(z).into_iter().zip(seen.cone.heights()).zip(seen.cone.facet_phases(t));
        let sum: Gaussian = facets.map(|((a, q), phase)| a * ((whole(1) / whole(2) - phase) / whole(q))).sum();
        N::of(&sum) * lawrence_term(z, seen, r)
    })?;
    [Equation::new(format!("c_{r}({t})"), || Ok((terms, evidence.coefficients()?[r].clone())))].into_iter().collect()
}

/// (−1)ʳ/r! · ⟨v,z⟩ʳ·D/∏a.
fn lawrence_term<N: Number>(z: &[Gaussian], ConeInSum { height, cone, .. }: &ConeInSum<N>, r: usize) -> N {
    let product: N = cone.a(z).iter().map(N::of).product();
    (height.power(r) * product.inverse()).times(cone.index()).scaled(&signed_inverse_factorial(r))
}

pub(super) fn first_moment<N: Number>(evidence: &Evidence<N>) -> Result<CheckOutcome> {
    // The table of the first moment has μ₁ even in dimension 0.
    let computed = evidence.by_vertex(Some(evidence.table(1)?), |seen| seen.terms[AT_T].moments[1].clone())?;
    let closed = evidence.by_vertex(None, |seen| seen.cone.first_moment(evidence.z.entries(), evidence.t))?;
    let equation = |((vertex, moment), (_, closed))| {
        Equation::new(format!("first moment at {vertex}"), || Ok((vec![(vertex, moment)], closed)))
    };
    computed.into_iter().zip(closed).map(equation).collect()
}

pub(super) fn volume<N: Number>(evidence: &Evidence<N>) -> Result<CheckOutcome> {
    let d = evidence.dimension();
    let terms = evidence.by_vertex(None, |seen| lawrence_term(evidence.z.entries(), seen, d))?;
    let met = evidence.body.chart().coset().times.as_ref().map(|times| times.first.clone()).unwrap_or_default();
    let leading = || Ok(evidence.coefficients_at(&met, 0)?.swap_remove(d));
    let equations = [
        Equation::new("volume of a triangulation", || Ok((terms.clone(), volume_of_simplices(evidence)?.into()))),
        Equation::new("leading coefficient", || Ok((terms, leading()?))),
    ];
    equations.into_iter().collect()
}

fn volume_of_simplices(evidence: &CheckInput) -> Result<Rational> {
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
