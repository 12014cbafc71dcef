//! A proven bound on the values of the formula, which decides how many primes are taken.
//!
//! At ±t the formula is a sum over the lattice points of tP or of its interior. Those lie in a
//! box, and in a simplex at the box's least corner; the weight is bounded term by term.

use std::collections::BTreeMap;

use crate::exact::{Int, RationalPoint, Weight};
use crate::polytope::Body;

/// A bound on each part of the weight's numerator, summed over tP for any |t| ≤ `reach`.
pub(super) fn value_bound(body: &Body, weight: &Weight, reach: &Int) -> Int {
    if weight.degree() == 0 {
        return point_bound(body, reach) * weight.bound(&vec![Int::ZERO; weight.forms().height()]);
    }
    let mut sizes = vec![Int::ZERO; weight.forms().height()];
    for row in (0..body.vertex_count()).map(|vertex| body.ambient_row(vertex)) {
        let vertex = RationalPoint::of(&row);
        for (size, form) in sizes.iter_mut().zip(weight.forms().rows()) {
            *size = (vertex.height(form).abs() * reach).div_ceil(vertex.denominator).max(size.clone());
        }
    }
    point_bound(body, reach) * weight.bound(&sizes)
}

fn point_bound(body: &Body, reach: &Int) -> Int {
    let d = body.dimension();
    // For each denominator, the least and the greatest numerator of each coordinate, and the greatest sum.
    let mut extremes = BTreeMap::new();
    for RationalPoint { denominator: q, numerators: y } in body.vertices().iter() {
        let sum: Int = y.iter().cloned().sum();
        let (ranges, top) = extremes.entry(q).or_insert_with(|| (y.iter().zip(y).collect::<Vec<_>>(), sum.clone()));
        ranges.iter_mut().zip(y).for_each(|(range, y)| *range = (range.0.min(y), range.1.max(y)));
        *top = sum.max(std::mem::take(top));
    }
    // Rounding outwards gives widths that are at least those of reach·P, and so of each smaller dilate.
    let (mut low, mut high, mut top) = (vec![None; d], vec![None; d], None);
    let extend = |bound: &mut Option<Int>, value: Int| *bound = bound.take().max(Some(value));
    for (q, (ranges, sum)) in extremes {
        let up = |y: &Int| (y * reach).div_ceil(q);
        for (j, (least, greatest)) in ranges.into_iter().enumerate() {
            extend(&mut low[j], up(&-least));
            extend(&mut high[j], up(greatest));
        }
        extend(&mut top, up(&sum));
    }
    // Here `low` holds the least coordinates negated.
    let in_box: Int = low.iter().flatten().zip(high.iter().flatten()).map(|(low, high)| low + high + 1).product();
    let side: Int = low.into_iter().chain([top]).flatten().sum();
    in_box.min((side + Int::from(d)).binomial(d))
}
