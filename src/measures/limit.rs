//! The limit of a ratio of two sums over tP, as the integer t grows.
//!
//! A convex part of dimension d has vol·tᵈ + O(tᵈ⁻¹) lattice points at the t for which its affine hull has any, and none
//! at the others. Those t form an arithmetic progression. So on each class of t a region grows as its parts of the highest
//! dimension whose signed volumes do not cancel. Where they do cancel, congruences exclude every point of a cover, and
//! the lower-dimensional corrections of that cover cancel too.

use std::collections::{BTreeMap, BTreeSet};

use num_traits::{ToPrimitive, Zero};

use super::integral;
use crate::control::Control;
use crate::error::Result;
use crate::exact::rational::whole;
use crate::exact::{Gaussian, Int, Progression, Rational, Weight};
use crate::limits;
use crate::polytope::Outline;
use crate::region::Region;
use crate::routes::Options;

/// The limits on the classes of t modulo a period.
pub(crate) struct ClassLimits {
    pub period: usize,
    /// Each value, with the first residue that has it. `None` is for the classes with no lattice point.
    pub values: Vec<(Option<Gaussian>, usize)>,
}

/// The limit of the sum of a weight at p/t over the points p of the dilate of a `subset`, over the count of the `space`.
pub(crate) fn limit_of_ratio(
    subset: &Region,
    weight: &Weight,
    space: &Region,
    options: &Options,
) -> Result<ClassLimits> {
    let dimensions: BTreeSet<usize> = space.outlines().filter_map(Outline::dimension).collect();
    let (mut layers, mut limits) = (Vec::new(), ClassLimits { period: 1, values: vec![(None, 0)] });
    for &dimension in dimensions.iter().rev() {
        let layer = |region, weight| LeadingTerms::of(region, weight, dimension, &options.control);
        layers.push([layer(subset, weight)?, layer(space, &Weight::one())?]);
        limits = by_class(&layers, options)?;
        if limits.values.iter().all(|(value, _)| value.is_some()) {
            break;
        }
    }
    Ok(limits)
}

/// The signed integrals over a region's parts of one dimension, by the integers t at which they have lattice points.
struct LeadingTerms(BTreeMap<Progression, Gaussian>);

impl LeadingTerms {
    fn of(region: &Region, weight: &Weight, dimension: usize, control: &Control) -> Result<Self> {
        let (mut terms, one) = (BTreeMap::<_, Gaussian>::new(), whole(1));
        for addend in region.addends.iter().filter(|addend| addend.outline.dimension() == Some(dimension)) {
            let hull = addend.outline.hull(control)?;
            let mut times = hull.factors().flat_map(|body| &body.chart().coset().times);
            if let Some(times) = times.try_fold(Progression::multiples(one.clone()), |met, own| met.meet(own)) {
                *terms.entry(times).or_default() += integral(hull, weight, &one, control)? * whole(addend.multiple());
            }
        }
        Ok(Self(terms))
    }

    fn at(&self, t: &Int) -> Gaussian {
        self.0.iter().filter(|(times, _)| times.contains(t, &Int::ONE)).map(|(_, term)| term).sum()
    }
}

/// Each layer is a numerator and a denominator, from the highest dimension down.
fn by_class(layers: &[[LeadingTerms; 2]], options: &Options) -> Result<ClassLimits> {
    let progressions: BTreeSet<&Progression> = layers.iter().flatten().flat_map(|terms| terms.0.keys()).collect();
    let period = progressions.iter().fold(Int::ONE, |period, times| period.lcm(&times.step.numer().into()));
    let period = limits::listed(period, ("classes of t", 0), options.limit, None)?;
    let word = |number: &Rational| number.to_usize().expect("a residue and its modulus are within the period");
    let classes: Vec<(usize, usize)> =
        progressions.iter().map(|times| (word(&times.first), word(&times.step))).collect();
    let (mut seen, mut values) = (BTreeSet::new(), Vec::new());
    for residue in 0..period {
        options.control.check()?;
        if !seen.insert(classes.iter().map(|&(first, step)| residue % step == first).collect::<Vec<_>>()) {
            continue;
        }
        let mut sums = layers.iter().map(|layer| layer.each_ref().map(|terms| terms.at(&residue.into())));
        let value = sums.find(|[_, below]| !below.is_zero()).map(|[above, below]| above / below);
        if values.iter().all(|(known, _)| *known != value) {
            values.push((value, residue));
        }
    }
    Ok(ClassLimits { period, values })
}
