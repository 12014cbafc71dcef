//! The auxiliary vector z. It is generic when ⟨w, z⟩ ≠ 0 for every edge w.
//!
//! A pulling triangulation adds no rays, so that also covers every edge of every cone.

use std::collections::HashMap;

use num_traits::Zero;

use crate::control::Control;
use crate::error::{Advice, Error, Result};
use crate::exact::rational::{gaussian_text, primitive, tuple_text, whole};
use crate::exact::{Gaussian, GaussianInt, Int, Random, bits};
use crate::polytope::{Body, Polytope};

/// A z that is generic for the body it was made for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Direction(Vec<Gaussian>);

impl Direction {
    /// The given z if it is generic, and with none the default. A product is multiplied out up to `limit` vertices.
    pub fn of(polytope: &Polytope, z: Option<&[Gaussian]>, limit: usize, control: &Control) -> Result<Self> {
        let mut chosen = vec![Gaussian::zero(); polytope.ambient_dimension()];
        z.iter().try_for_each(|z| Self::check_length(z, chosen.len()))?;
        // Each edge of a product lies in one factor, so a product of any size needs only its factors.
        if z.is_none() && polytope.vertex_count() > limit.into() {
            for (body, coordinates) in polytope.factors().zip(polytope.factor_coordinates()) {
                coordinates.iter().zip(Self::choose(body, control)?.0).for_each(|(&j, entry)| chosen[j] = entry);
            }
            return Ok(Self(chosen));
        }
        match (polytope.whole(limit, control)?, z) {
            (Some(body), Some(z)) => Self::new(body, z, control),
            (Some(body), None) => Self::choose(body, control),
            (None, _) => Ok(Self(z.map_or(chosen, <[_]>::to_vec))),
        }
    }

    /// Checks the user's z. The error names an edge that it misses, and a z that works.
    pub(super) fn new(body: &Body, z: &[Gaussian], control: &Control) -> Result<Self> {
        Self::check_length(z, body.chart().basis().width())?;
        let Some((from, to)) = level_edge(body, z, control)? else { return Ok(Self(z.to_vec())) };
        let edge: Vec<_> = body.vertex(to).iter().zip(body.vertex(from)).map(|(to, from)| to - from).collect();
        let offer = Self::choose(body, control)?.0.into_iter().map(|entry| entry.re).collect();
        Err(Error::input(format!(
            "z = {} is not generic: it is orthogonal to the edge {} at the vertex {}",
            tuple_text(z.iter().map(gaussian_text)),
            tuple_text(primitive(&edge)),
            tuple_text(body.vertex(from)),
        ))
        .advising([Advice::GenericZ(offer)]))
    }

    /// Checks that any z, generic or not, has one entry per coordinate.
    pub fn check_length(z: &[Gaussian], ambient_dimension: usize) -> Result<()> {
        if z.len() != ambient_dimension {
            return Err(Error::input(format!(
                "z needs {ambient_dimension} entries, one for each coordinate, but has {}",
                z.len()
            )));
        }
        Ok(())
    }

    /// A small generic integer z, always the same for the same body.
    pub(super) fn choose(body: &Body, control: &Control) -> Result<Self> {
        let n = body.chart().basis().width();
        let plain: [Vec<usize>; 2] = [(0..n).map(|j| usize::from(j == 0)).collect(), (1..=n).collect()];
        for z in plain {
            let z: Vec<Gaussian> = z.into_iter().map(|x| whole(x).into()).collect();
            if level_edge(body, &z, control)?.is_none() {
                return Ok(Self(z));
            }
        }
        Self::random(body, 0, control)
    }

    /// A generic z with positive integer entries, drawn from a range that grows until one is found.
    pub fn random(body: &Body, seed: u64, control: &Control) -> Result<Self> {
        let (n, mut random) = (body.chart().basis().width(), Random::new(seed));
        let mut range = n + 8;
        loop {
            let z: Vec<Gaussian> = (0..n).map(|_| whole(1 + random.below(range)).into()).collect();
            if level_edge(body, &z, control)?.is_none() {
                return Ok(Self(z));
            }
            range += range / 2;
        }
    }

    pub fn entries(&self) -> &[Gaussian] {
        &self.0
    }
}

/// An edge whose ends have the same height ⟨v, z⟩, if there is one.
fn level_edge(body: &Body, z: &[Gaussian], control: &Control) -> Result<Option<(usize, usize)>> {
    let (_, z) = GaussianInt::numerators(z);
    let z: Vec<GaussianInt> = body.chart().basis().rows().map(|row| GaussianInt::dot(row, &z)).collect();
    let scale = body.vertices().column(0).fold(Int::ONE, |lcm, q| lcm.lcm(q));
    let mut levels: HashMap<GaussianInt, Vec<usize>> = HashMap::new();
    for (vertex, row) in body.vertices().rows().enumerate() {
        control.check()?;
        let level = levels.entry(&GaussianInt::dot(&row[1..], &z) * &(&scale / &row[0])).or_default();
        let may_be_edge =
            |&other: &usize| bits::count_common(body.facets_at(vertex), body.facets_at(other)) + 1 >= body.dimension();
        if level.iter().any(may_be_edge)
            && let Some(other) =
                body.neighbours(vertex).into_iter().filter(|other| level.binary_search(other).is_ok()).min()
        {
            return Ok(Some((other, vertex)));
        }
        level.push(vertex);
    }
    Ok(None)
}
