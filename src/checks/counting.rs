//! The main formula against what it counts: the points themselves, another z, and the interior.

use num_traits::Zero;

use super::equation::{CheckOutcome, Equation, NamedTerms, UNDEFINED};
use super::evidence::{AT_MINUS_T, AT_T, CheckInput, ConeInSum, Evidence};
use super::listing::{Definition, check_total};
use super::number::{Number, barnes_value, evaluate, signed_inverse_factorial};
use super::residue::Residue;
use crate::ehrhart::RegionSums;
use crate::error::{Error, Result};
use crate::exact::rational::{gaussian_text, pairing, parts, tuple_text, whole};
use crate::exact::{Gaussian, Int, Matrix, Rational, RowList, Weight};
use crate::polytope::{Congruence, Description};
use crate::region::{Condition, Region};
use crate::routes::Options;
use crate::workings::Direction;

/// The shortened form takes a Barnes polynomial at every point of every parallelepiped: so many in fractions, and
/// so many modulo a prime, take about a second.
const EXACT_SHORTENED_TERMS: i64 = 20_000;
const MOST_SHORTENED_TERMS: i64 = 2_000_000;

pub(super) fn enumeration<N: Number>(evidence: &Evidence<N>) -> Result<CheckOutcome> {
    let sieve = evidence.outline.sieve();
    if !sieve.strict.is_empty() && evidence.t.is_zero() {
        return Ok(CheckOutcome::Skipped("with strict sides the formula counts only for t > 0"));
    }
    let (t, total) = (evidence.t, evaluate(evidence.coefficients()?, evidence.t));
    check_total(&total)?;
    let (square, conditions) = (Weight::moment(evidence.z.entries(), 2), Vec::from_iter(Condition::of_sieve(sieve)));
    let (mut count, mut moment) = (0usize, Gaussian::zero());
    let definition = Definition { description: evidence.description, conditions: &conditions };
    definition.list(&[evidence.outline], t, evidence.control(), &mut |point| {
        (count, moment) = (count + 1, &moment + square.at(&point.into_iter().map(whole).collect::<Vec<_>>()));
    })?;
    let count = Gaussian::from(whole(count));
    let by_vertices = |order, right: &Gaussian| {
        let terms =
            evidence.by_vertex(Some(evidence.table(order)?), |seen| evaluate(&seen.terms[AT_T].contribution, t))?;
        Ok((terms, right.clone()))
    };
    let points: Int =
        evidence.corners.iter().flatten().flat_map(|corner| &corner.cones).map(|cone| cone.index().clone()).sum();
    let label = format!("L({t}) in the shortened form");
    let equations = [
        Equation::new(format!("L({t}) by vertices"), || by_vertices(0, &count)),
        if N::MODULUS.is_none() && points <= EXACT_SHORTENED_TERMS.into() {
            Equation::new(label, || Ok((shortened(evidence)?, count.clone())))
        } else {
            Equation::new(label, || Ok((shortened_residues(evidence, points)?, count.clone())))
        },
        Equation::new("second moment by vertices", || by_vertices(2, &moment)),
        Equation::new(format!("L({t}) by the totals"), || Ok((vec![("totals".into(), total)], count))),
    ];
    equations.into_iter().collect()
}

/// A region's count, which adds up its parts, against the points that satisfy its conditions as they were typed.
pub(super) fn whole_region(region: &Region, typed: Definition, t: &Rational, options: &Options) -> Result<Equation> {
    Equation::new(format!("L({t}) of the region against its conditions"), || {
        let totals = RegionSums::of_region(region, &Weight::one(), false, options)?;
        let (total, mut count) = (totals.counts(std::slice::from_ref(t))?.remove(0), 0usize);
        check_total(&total)?;
        typed.list(&region.outlines().collect::<Vec<_>>(), t, &options.control, &mut |_| count += 1)?;
        Ok((vec![("totals".into(), total)], whole(count).into()))
    })
}

/// (−1)ᵈ/d! · Σ B_d(⟨q, z⟩, a) over the lattice points q of tv + Π.
fn shortened<N: Number>(evidence: &Evidence<N>) -> Result<NamedTerms<N>> {
    let (d, t) = (evidence.dimension(), evidence.t);
    evidence.by_vertex(Some(evidence.table(0)?), |&ConeInSum { height, cone, terms }| {
        let (apex, flow) = (height.clone().scaled(t), cone.flow(t));
        let heights = flow.points().map(|p| N::of(&pairing(&p.point, evidence.z.entries())) + apex.clone());
        heights
            .map(|x| barnes_value(&terms[AT_T].barnes_numbers, d, &x))
            .sum::<N>()
            .scaled(&signed_inverse_factorial(d))
    })
}

/// The same modulo a prime, over so many points.
fn shortened_residues<N: Number>(evidence: &Evidence<N>, points: Int) -> Result<NamedTerms<Residue>> {
    if points > MOST_SHORTENED_TERMS.into() {
        let message = format!("the parallelepipeds have {points} points, past the limit of {MOST_SHORTENED_TERMS}");
        return Err(Error::limit(MOST_SHORTENED_TERMS, message).needing(points));
    }
    let (d, t) = (evidence.dimension(), evidence.t);
    evidence.by_vertex(Some(evidence.table(0)?), |&ConeInSum { height, cone, terms }| {
        let residues = |values: &[N]| values.iter().map(Residue::from_number).collect::<Vec<_>>();
        let (numbers, apex) = (residues(&terms[AT_T].barnes_numbers), Residue::from_number(height).scaled(t));
        let heights = Residue::heights(cone, &residues(&terms[AT_T].a), t).into_iter();
        heights.map(|x| barnes_value(&numbers, d, &(x + apex))).sum::<Residue>().scaled(&signed_inverse_factorial(d))
    })
}

pub(super) fn z_independence<N: Number>(evidence: &Evidence<N>) -> Result<CheckOutcome> {
    let table = evidence.table(0)?;
    let mut other = evidence.z.clone();
    for seed in 1..10 {
        if other == evidence.z {
            other = Direction::random(evidence.body, seed, evidence.control())?;
        }
    }
    let other_table = evidence.table_at(&other, std::slice::from_ref(evidence.t), 0)?;
    let other_text = tuple_text(other.entries().iter().map(gaussian_text));
    let equation = |r: usize| {
        let right = other_table.iter().flatten().map(|terms| terms[0].contribution[r].clone()).sum::<N>().shown();
        Equation::new(format!("c_{r}({}) against z = {other_text}", evidence.t), || {
            let right = right.ok_or_else(|| Error::limit(0, UNDEFINED))?;
            Ok((evidence.by_vertex(Some(table), |seen| seen.terms[AT_T].contribution[r].clone())?, right))
        })
    };
    (0..=evidence.dimension()).map(equation).collect()
}

pub(super) fn reciprocity<N: Number>(evidence: &Evidence<N>) -> Result<CheckOutcome> {
    if evidence.t.is_zero() {
        return Ok(CheckOutcome::Skipped("reciprocity needs t > 0"));
    }
    if evidence.body.strict_sides().len() > 0 {
        return Ok(CheckOutcome::Skipped("reciprocity is about a closed polytope, and this has strict sides"));
    }
    evidence.table(0)?;
    let inner = inner_polytope(evidence)?;
    let equation = |m: usize| {
        let label = if m == 0 { "interior points".into() } else { format!("moment {m} of the interior") };
        Equation::new(label, || {
            let (sign, minus_t) = ((-Int::ONE).pow(evidence.dimension() + m), -evidence.t);
            let term = |seen: &ConeInSum<N>| evaluate(&seen.terms[AT_MINUS_T].contribution, &minus_t).times(&sign);
            let terms = evidence.by_vertex(Some(evidence.table(m)?), term)?;
            let inside =
                RegionSums::of_region(&inner, &Weight::moment(evidence.z.entries(), m), false, evidence.options)?;
            Ok((terms, inside.counts(&[whole(1)])?.remove(0)))
        })
    };
    (0..=2).map(equation).collect()
}

/// tP with each facet moved in to the next lattice layer. Its closed sums are the interior's sums
/// of tP, found without any reciprocity.
fn inner_polytope(evidence: &CheckInput) -> Result<Region> {
    let (above, below) = parts(evidence.t);
    let (mut inequalities, mut equations): (Matrix, Matrix) =
        (evidence.polytope.facets().0, evidence.polytope.equations().0);
    for i in 0..inequalities.height() {
        inequalities[i][0] = (&inequalities[i][0] * &above).div_ceil(&below) - 1;
    }
    for i in 0..equations.height() {
        equations[i].iter_mut().enumerate().for_each(|(j, x)| *x *= if j == 0 { &above } else { &below });
    }
    // The formula at −t is about the mirrored coset. Its congruences are fixed at this t.
    let at_t = |Congruence { row, fixed, modulus }: Congruence| {
        let fixed = &row[0] * &above + fixed * &below;
        let row = std::iter::once(Int::ZERO).chain(row[1..].iter().map(|a| a * &below)).collect();
        Condition::congruent(Congruence::new(row, &fixed, &(modulus * &below)))
    };
    let conditions: Vec<Condition> = evidence.outline.sieve().mirrored().congruences.into_iter().map(at_t).collect();
    Region::new(
        &Description::Constraints { inequalities: RowList(inequalities), equations: RowList(equations) },
        &conditions,
        evidence.control(),
    )
}
