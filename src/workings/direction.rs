//! The auxiliary vector z. It is generic when ⟨w, z⟩ ≠ 0 for every edge w.
//!
//! A pulling triangulation adds no rays, so that also covers every edge of every cone. Only the cones that come from a
//! cut of the normals have others.

use std::collections::HashMap;

use num_traits::Zero;

use super::rays::foreign_edges;
use crate::control::Control;
use crate::error::{Advice, Error, Result};
use crate::exact::rational::{gaussian_text, primitive, tuple_text, whole, with_plain_imaginary_parts};
use crate::exact::{Gaussian, GaussianInt, Int, Matrix, Random, Rational, bits};
use crate::polytope::{Body, ProductHull};

/// A z that is generic for the body it was made for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Direction(Vec<Gaussian>);

/// The bodies that a z must suit, with the edges of their cones that are not their own.
struct ForeignEdges<'a> {
    bodies: &'a [&'a Body],
    foreign: Vec<(Vec<Rational>, Matrix)>,
    ambient_dimension: usize,
}

impl<'a> ForeignEdges<'a> {
    fn of(bodies: &'a [&'a Body], ambient_dimension: usize, control: &Control) -> Result<Self> {
        let mut foreign = Vec::new();
        for body in bodies.iter().filter(|body| body.strict_sides().len() > 0) {
            for vertex in 0..body.vertex_count() {
                foreign.push((body.vertex(vertex), foreign_edges(body, vertex, control)?));
            }
        }
        Ok(Self { bodies, foreign, ambient_dimension })
    }

    /// A vertex and an edge there that z is orthogonal to.
    fn level(&self, z: &[Gaussian], control: &Control) -> Result<Option<(Vec<Rational>, Vec<Int>)>> {
        for body in self.bodies {
            if let Some((from, to)) = level_edge(body, z, control)? {
                let edge: Vec<_> = body.vertex(to).iter().zip(body.vertex(from)).map(|(to, from)| to - from).collect();
                return Ok(Some((body.vertex(from), primitive(&edge))));
            }
        }
        let (_, z) = GaussianInt::numerators(z);
        let is_level = |edge: &&[Int]| GaussianInt::dot(edge, &z) == GaussianInt::default();
        Ok(self
            .foreign
            .iter()
            .find_map(|(vertex, edges)| Some((vertex.clone(), edges.rows().find(is_level)?.to_vec()))))
    }

    /// Checks the user's z. The error names an edge that it misses, and a z that works.
    fn check(&self, z: &[Gaussian], control: &Control) -> Result<Direction> {
        let Some((vertex, edge)) = self.level(z, control)? else { return Ok(Direction(z.to_vec())) };
        let offer = self.choose(control)?.0.into_iter().map(|entry| entry.re).collect();
        Err(Error::input(format!(
            "z = {} is not generic: it is orthogonal to the edge {} at the vertex {}",
            with_plain_imaginary_parts(&tuple_text(z.iter().map(gaussian_text))),
            tuple_text(edge),
            tuple_text(vertex),
        ))
        .advising([Advice::GenericZ(offer)]))
    }

    /// A small generic integer z, always the same for the same bodies.
    fn choose(&self, control: &Control) -> Result<Direction> {
        let n = self.ambient_dimension;
        let plain: [Vec<usize>; 2] = [(0..n).map(|j| usize::from(j == 0)).collect(), (1..=n).collect()];
        for z in plain {
            let z: Vec<Gaussian> = z.into_iter().map(|x| whole(x).into()).collect();
            if self.level(&z, control)?.is_none() {
                return Ok(Direction(z));
            }
        }
        self.random(0, control)
    }

    fn random(&self, seed: u64, control: &Control) -> Result<Direction> {
        let (n, mut random) = (self.ambient_dimension, Random::new(seed));
        let mut range = n + 8;
        loop {
            let z: Vec<Gaussian> = (0..n).map(|_| whole(1 + random.below(range)).into()).collect();
            if self.level(&z, control)?.is_none() {
                return Ok(Direction(z));
            }
            range += range / 2;
        }
    }
}

impl Direction {
    /// The given z if it is generic for all the polytopes in a space of n dimensions, and with none the default. A product
    /// is multiplied out up to `limit` vertices.
    pub fn of(
        (polytopes, n): (&[&ProductHull], usize),
        z: Option<&[Gaussian]>,
        limit: usize,
        control: &Control,
    ) -> Result<Self> {
        let mut chosen = vec![Gaussian::zero(); n];
        z.iter().try_for_each(|z| Self::check_length(z, n))?;
        // Each edge of a product lies in one factor, so a product of any size needs only its factors.
        if let ([polytope], None) = (polytopes, z)
            && polytope.vertex_count() > limit.into()
        {
            for (body, coordinates) in polytope.factors().zip(polytope.factor_coordinates()) {
                let own = ForeignEdges::of(&[body], coordinates.len(), control)?.choose(control)?;
                coordinates.iter().zip(own.0).for_each(|(&j, entry)| chosen[j] = entry);
            }
            return Ok(Self(chosen));
        }
        let bodies = polytopes.iter().filter_map(|polytope| polytope.whole(limit, control).transpose());
        let bodies: Vec<&Body> = bodies.collect::<Result<_>>()?;
        let edges = ForeignEdges::of(&bodies, n, control)?;
        match z {
            Some(z) => edges.check(z, control),
            None if bodies.is_empty() => Ok(Self(chosen)),
            None => edges.choose(control),
        }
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

    /// A generic z with positive integer entries, drawn from a range that grows until one is found.
    pub fn random(body: &Body, seed: u64, control: &Control) -> Result<Self> {
        ForeignEdges::of(&[body], body.chart().basis().width(), control)?.random(seed, control)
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
