//! The formula of one region for all real t > 0, as a polynomial in floors of multiples of t.
//!
//! Its length grows with the number of cones, and never with the period. Where a hull has lattice points only at
//! t = first + q·step, the value is first written in the integer q. Its floor then stands for it, and a factor is 1 just
//! where they agree.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::cones::{ConeCollector, FamilyWeight, HeightForms, PlacedCone, UnimodularCone};
use super::styles::{ChamberSums, Variants};
use super::{Affine, Algebra, ClosedCase, Piecewise, Polynomial, StepSymbol, factors};
use crate::cone::{Side, VertexCone};
use crate::ehrhart::RegionSums;
use crate::error::{Error, Result};
use crate::exact::rational::{over_common_denominator, parts, ratio, whole};
use crate::exact::{Int, Rational, Weight, vector};
use crate::limits;
use crate::polytope::Body;
use crate::region::Region;
use crate::routes::{Method, Options};

pub(crate) fn in_dilation(region: &Region, weight: &Weight, options: &Options) -> Result<Piecewise> {
    let (mut algebra, control) = (Algebra::new(1, true), &options.control);
    let summand = FamilyWeight::new(vec![(weight.clone(), Polynomial::constant(Int::ONE))], control)?;
    let collector = ConeCollector::new(&summand, options);
    let mut by_gates: BTreeMap<Vec<Affine>, Vec<Variants>> = BTreeMap::new();
    let mut dilations = [(1, 1), (7, 3), (5, 1), (41, 12)].map(|(a, b)| ratio(&a.into(), &b.into())).to_vec();
    for addend in &region.addends {
        let hull = addend.outline.hull(control)?;
        dilations.extend(hull.times().iter().flat_map(|times| [3, 20].map(|q| &times.first + &times.step * whole(q))));
        // A count over a product is the product of the counts.
        let bodies: Vec<&Body> = match weight.is_one() {
            true => hull.factors().collect(),
            false => hull.whole(options.limit / limits::LISTED_PER_CONE, control)?.into_iter().collect(),
        };
        let mut gates: Vec<Affine> = bodies.iter().filter_map(|body| steps(body)).collect();
        gates.sort_unstable();
        gates.dedup();
        let (mut multiple, mut factors) = (addend.multiple(), Vec::new());
        for body in bodies {
            let multiple = std::mem::replace(&mut multiple, Int::ONE);
            factors.push(of_body(body, &multiple, &collector, &mut algebra)?);
        }
        by_gates.entry(gates).or_default().push(Variants::product(factors, &mut algebra));
    }
    let gated = |(gates, values): (Vec<Affine>, Vec<Variants>)| {
        Variants::sum(&values.iter().collect::<Vec<_>>(), &algebra).map(|sum| algebra.gated(sum, &gates))
    };
    let values: Vec<Variants> = by_gates.into_iter().map(gated).collect();
    let sum = Variants::sum(&values.iter().collect::<Vec<_>>(), &algebra);
    let case = (!values.is_empty() && !sum.is_zero()).then(|| {
        let value = factors::shortest(sum, Some(&[]), &mut algebra);
        ClosedCase { inequalities: vec![vec![Int::ZERO, Int::ONE]], equations: Vec::new(), value, table: Vec::new() }
    });
    let mut extremes = vec![Vec::new(); region.ambient_dimension()];
    for outline in region.outlines() {
        for (forms, (low, high)) in extremes.iter_mut().zip(outline.system(control)?.bounds) {
            forms.extend([low, high].map(|end| affine(&whole(0), &end)));
        }
    }
    let (cases, vertices) = (case.into_iter().collect(), Vec::new());
    let formula = Piecewise { algebra, cases, vertices, extremes, weight: weight.clone() };

    dilations.sort_unstable();
    dilations.dedup();
    let options = options.clone().with_method(Method::Auto);
    for (t, count) in dilations.iter().zip(RegionSums::of_region(region, weight, false, &options)?.counts(&dilations)?)
    {
        let (above, below) = parts(t);
        if formula.at(&[below, above]) != count.re {
            return Err(Error::internal(format!("the formula is not the count at t = {t}")));
        }
    }
    Ok(formula)
}

fn affine(constant: &Rational, slope: &Rational) -> Affine {
    let (below, row) = over_common_denominator([constant, slope]);
    Affine::new(row, below)
}

/// The number of steps q to t, if there are lattice points only where that is an integer.
fn steps(body: &Body) -> Option<Affine> {
    body.chart().coset().times.as_ref().map(|times| affine(&-(&times.first / &times.step), &times.step.recip()))
}

/// The value wherever the [`steps`] are an integer.
fn of_body(body: &Body, multiple: &Int, collector: &ConeCollector, algebra: &mut Algebra) -> Result<Variants> {
    let Some(steps) = steps(body) else { return vertex_sum(body, multiple, collector, algebra) };
    let mut in_steps = Algebra::new(1, false);
    let value = vertex_sum(body, multiple, collector, &mut in_steps)?;
    let in_t = |algebra: &mut Algebra, symbol: &StepSymbol| {
        let StepSymbol::Floor(Affine { row, below }) = symbol else { return algebra.floor(&steps) };
        let row = vec![&row[0] * &steps.below + &row[1] * &steps.row[0], &row[1] * &steps.row[1]];
        algebra.floor(&Affine::new(row, below * &steps.below))
    };
    Ok(value.map(|own| algebra.imported(&in_steps, &own, &in_t)))
}

/// The value in the integer q if there are steps, and else in the real t.
fn vertex_sum(body: &Body, multiple: &Int, collector: &ConeCollector, algebra: &mut Algebra) -> Result<Variants> {
    let (chart, count, ConeCollector { summand, control, .. }) = (body.chart(), body.vertex_count(), collector);
    control.begin("cones");
    let cones = |vertex| collector.cones(&VertexCone::at(body, vertex, Side::Dual, 1.0 / count as f64, control)?.1);
    let cones: Vec<Vec<UnimodularCone>> = (0..count).into_par_iter().map(cones).collect::<Result<_>>()?;
    let times = chart.coset().times.as_ref();
    let (first, step) = times.map_or((whole(0), whole(1)), |times| (times.first.clone(), times.step.clone()));

    control.begin("formula");
    let mut vertices = Vec::new();
    for (vertex, cones) in body.vertices().rows().zip(cones) {
        control.check()?;
        let place = |cone: UnimodularCone| {
            let normals = cone.normals();
            let start = |(normal, &is_open): (&[Int], &bool)| {
                let speed = ratio(&vector::dot(normal, &vertex[1..]), &vertex[0]);
                let offset = chart.coset().offset.as_ref().map(|u| ratio(&vector::dot(normal, &u[1..]), &u[0]));
                let form = affine(&(&speed * &first - offset.unwrap_or_default()), &(speed * &step));
                match is_open {
                    true => Polynomial::constant(Int::ONE).plus(1, &algebra.floor(&form)),
                    false => Polynomial::ZERO.plus(-1, &algebra.floor(&form.negated())),
                }
            };
            PlacedCone { first: normals.rows().zip(&cone.open).map(start).collect(), cone }
        };
        vertices.push(cones.into_iter().map(place).collect::<Vec<_>>());
    }
    let [start, next] = [first.clone(), first + step].map(|t| chart.origin_at(&parts(&t).0, &parts(&t).1));
    let origin = start
        .iter()
        .zip(next)
        .map(|(start, next)| algebra.linear(&Affine::new(vec![start.clone(), next - start], Int::ONE)));
    let heights = HeightForms::new(summand, (&origin.collect::<Vec<_>>(), chart.basis()), &vertices, control)?;
    let (all, degree) = ((0..count).collect::<Vec<_>>(), body.dimension() + summand.degree);
    let writer = ChamberSums { heights: &heights, vertices: &vertices, gates: &[], multiple, degree, control };
    Ok(writer.values(&[(&all, None)], algebra)?.remove(0))
}
