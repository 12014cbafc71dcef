//! The shorter formulas of a smooth polytope. At integer t each parallelepiped holds only the
//! origin, so the moments drop out and the Barnes numbers are all that is left.

use num_traits::{One, Zero};

use super::equation::{CheckOutcome, Equation};
use super::evidence::{AT_ZERO, CheckInput, ConeInSum, Evidence};
use super::number::{Number, barnes_value, signed_inverse_factorial};
use crate::error::Result;
use crate::exact::polynomial::evaluate;
use crate::exact::rational::whole;
use crate::exact::{Gaussian, Int, Rational};

pub(super) fn shorter_formulas<N: Number>(evidence: &Evidence<N>) -> Result<CheckOutcome> {
    if !evidence.outline.sieve().is_empty() {
        return Ok(CheckOutcome::Skipped("the shorter formulas are about a closed polytope in the whole lattice"));
    }
    if !evidence.polytope.is_smooth(evidence.control())? {
        return Ok(CheckOutcome::Skipped("the polytope is not smooth"));
    }
    // The formulas hold for integer t only.
    let (d, t, table) = (evidence.dimension(), evidence.t.ceil(), Some(evidence.table(1)?));
    let number = |seen: &ConeInSum<N>, k: usize| seen.terms[AT_ZERO].barnes_numbers[k].clone();
    let at_apex =
        |seen: &ConeInSum<N>, k| barnes_value(&seen.terms[AT_ZERO].barnes_numbers, k, &seen.height.clone().scaled(&t));
    let power_term = |seen: &ConeInSum<N>, r: usize| {
        (number(seen, d - r) * seen.height.power(r)).scaled(&signed_inverse_factorial(d))
    };
    let mut equations = Vec::new();
    let mut add = |label: String, term: &(dyn Fn(&ConeInSum<N>) -> N + Sync), right: Gaussian| {
        Equation::new(label, || Ok((evidence.by_vertex(table, term)?, right))).map(|equation| equations.push(equation))
    };
    let polynomial = evidence.coefficients_at(&Rational::zero(), 0)?;
    add(
        format!("L({t}) = (-1)^d/d! sum B_d(t<v,z>, a)"),
        &|seen| at_apex(seen, d).scaled(&signed_inverse_factorial(d)),
        evaluate(&polynomial, &t),
    )?;
    if let Some(constant) =
        [(2, 12), (3, 24)].into_iter().find_map(|(dimension, constant)| (dimension == d).then_some(constant))
    {
        add(
            format!("sum of a_i/a_j and 3 is {constant}"),
            &|seen| ratios(&seen.terms[AT_ZERO].a) + N::of(&whole(3).into()),
            whole(constant).into(),
        )?;
    }
    for (r, coefficient) in polynomial.into_iter().enumerate().skip(1) {
        add(
            format!("c_{r} from B_{}(a)", d - r),
            &|seen| power_term(seen, r).times(&Int::from(d).binomial(r)),
            coefficient,
        )?;
    }
    add("c_0 from B_d(a)".into(), &|seen| power_term(seen, 0), Gaussian::one())?;
    let moment = evaluate(&evidence.coefficients_at(&t, 1)?, &t);
    add(
        "first moment from B_(d+1)".into(),
        &|seen| at_apex(seen, d + 1).scaled(&-signed_inverse_factorial(d + 1)),
        moment,
    )?;
    for m in 0..d {
        add(format!("sum B_{m}(t<v,z>, a)"), &|seen| at_apex(seen, m), Gaussian::zero())?;
        for r in 0..=m {
            add(
                format!("sum <v,z>^{r} B_{}(a)", m - r),
                &|seen| number(seen, m - r) * seen.height.power(r),
                Gaussian::zero(),
            )?;
        }
    }
    if is_centred_cube(evidence) {
        for j in 0..=d {
            add(
                format!("the cube's identity for j = {j}"),
                &|seen| power_term(seen, j),
                whole(Int::from(2).pow(j)).into(),
            )?;
        }
    }
    Ok(CheckOutcome::Equations(equations))
}

/// Σ aᵢ/aⱼ over i ≠ j.
fn ratios<N: Number>(a: &[N]) -> N {
    a.iter().cloned().sum::<N>() * a.iter().cloned().map(N::inverse).sum::<N>() + N::of(&(-whole(a.len())).into())
}

/// Whether the polytope is [−1, 1]ᵈ.
fn is_centred_cube(evidence: &CheckInput) -> bool {
    let facets = evidence.polytope.facets();
    evidence.polytope.is_reflexive() && facets.rows().all(|row| row.iter().map(Int::abs).sum::<Int>() == 2.into())
}
