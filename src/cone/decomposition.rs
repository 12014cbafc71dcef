//! Barvinok's signed decomposition.
//!
//! For w = Σ λⱼgⱼ with some λⱼ > 0, a cone is the sum of the cones with w in place j, each with the
//! sign of λⱼ, up to lower-dimensional cones. On the dual side those dualise to cones with lines,
//! which count for nothing; on the primal side half-open facets account for them.

use super::short_vector::ShortVectors;
use super::{Coordinates, Group, Simplicial};
use crate::control::Control;
use crate::error::Result;
use crate::exact::{Int, vector};

/// The largest parallelepiped that is ever listed.
pub(crate) const LARGEST_LISTED: i64 = 1 << 14;
const _: () = assert!(LARGEST_LISTED <= Group::LARGEST_LISTABLE, "a listed group fits 32 bits");

/// Which cones are decomposed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    /// The cones of facet normals, down to index 1.
    Dual,
    /// The cones of edges, until listing a parallelepiped is cheaper than splitting it.
    /// One more cone costs as much as listing `overhead` points.
    Primal { overhead: i64 },
}

impl Side {
    /// The primal side, for a sum that lists each parallelepiped `listings` times.
    pub fn primal(listings: usize) -> Self {
        // Measured: a cone's pivot and short vector cost about 80 points, and its series 10 per listing.
        Self::Primal { overhead: 10 + 80 / listings.max(1) as i64 }
    }

    /// The index at which a cone is a leaf without a look at how it would split.
    pub fn stopping_index(self, dimension: usize) -> i64 {
        match self {
            Self::Dual => 1,
            Self::Primal { overhead } => (overhead * dimension as i64).clamp(1, LARGEST_LISTED),
        }
    }
}

/// Roughly how many leaves a cone decomposes into.
///
/// A split turns index D into d cones of index about D^(1 − 1/d)/e^κ, so ln D + κd shrinks by the
/// factor 1 − 1/d while the cones multiply by d. The constant κ is fitted to counted cones.
pub(crate) fn expected_leaves(index: &Int, dimension: usize, side: Side) -> f64 {
    const KAPPA: f64 = 2.0;
    let stop = Int::from(side.stopping_index(dimension));
    if *index <= stop {
        return 1.0;
    }
    let d = dimension.max(2) as f64;
    libm::pow((index.ln() + KAPPA * d) / (stop.ln() + KAPPA * d), libm::log(d) / libm::log(d / (d - 1.0)))
}

/// The vector that splits a cone.
#[derive(Default)]
pub(super) struct Split {
    /// D·λ.
    coordinates: Vec<Int>,
    packed: Coordinates,
    label: Vec<Int>,
}

impl Split {
    /// The places that the vector can take, one for each child.
    pub fn places(&self) -> impl Iterator<Item = usize> {
        (0..self.coordinates.len()).filter(|&j| !self.coordinates[j].is_zero())
    }

    /// Makes `child` the cone with the vector in place j.
    #[inline]
    pub fn child(&self, parent: &Simplicial, j: usize, child: &mut Simplicial) {
        child.clone_from(parent);
        child.pivot(j, &self.packed);
        vector::assign(&mut child.labels[j], &self.label);
        child.subtracted ^= self.coordinates[j].is_negative();
    }
}

/// Streams the leaves of cones to a consumer. It holds one cone per level, and reuses them.
#[derive(Default)]
pub(super) struct Decomposer {
    short_vectors: ShortVectors,
    spare: Vec<(Split, Simplicial)>,
}

impl Decomposer {
    pub fn for_each_leaf(
        &mut self,
        cone: &Simplicial,
        side: Side,
        control: &Control,
        leaf: &mut impl FnMut(&Simplicial) -> Result<()>,
    ) -> Result<()> {
        if cone.index <= side.stopping_index(cone.dimension()).into() {
            return leaf(cone);
        }
        let (mut split, mut child) = self.spare.pop().unwrap_or_default();
        if self.split(cone, side, &mut split, control)? {
            for j in split.places() {
                split.child(cone, j, &mut child);
                self.for_each_leaf(&child, side, control, leaf)?;
            }
        } else {
            leaf(cone)?;
        }
        self.spare.push((split, child));
        Ok(())
    }

    /// Finds the split of a cone above the stopping index, and says whether it is worth making.
    pub fn split(&mut self, cone: &Simplicial, side: Side, split: &mut Split, control: &Control) -> Result<bool> {
        control.check()?;
        self.short_vectors.find(cone, &mut split.coordinates, control)?;
        if let Side::Primal { overhead } = side
            && cone.index <= LARGEST_LISTED.into()
            && split.places().map(|j| split.coordinates[j].abs() + overhead).sum::<Int>() >= cone.index
        {
            return Ok(false);
        }
        split.packed.set(&split.coordinates);
        split.label.clear();
        split.label.resize(cone.labels.width(), Int::ZERO);
        cone.labels
            .rows()
            .zip(&split.coordinates)
            .for_each(|(label, m)| vector::add_multiple(&mut split.label, m, label));
        split.label.iter_mut().for_each(|x| *x = &*x / &cone.index);
        Ok(true)
    }
}
