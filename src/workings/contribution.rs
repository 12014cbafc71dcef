//! A vertex's contribution at one z and t: the sum of its cones' shares, with the terms of each.

use std::sync::Arc;

use num_traits::Zero;

use super::{ConeTerms, Direction, Parallelepiped, PartOfSum, Sum, Vertex};
use crate::control::Control;
use crate::error::Result;
use crate::exact::{Gaussian, Rational, polynomial};

#[derive(Clone, Debug)]
pub(crate) struct VertexWorkings {
    pub point: Vec<Rational>,
    pub part: Option<PartOfSum>,
    /// ⟨v, z⟩.
    pub height: Gaussian,
    pub cones: Vec<(Arc<Parallelepiped>, ConeTerms)>,
    pub contribution: Vec<Gaussian>,
}

impl VertexWorkings {
    pub fn new(vertex: &Vertex, z: &Direction, t: &Rational, sum: Sum, control: &Control) -> Result<Self> {
        let (mut cones, mut contribution) = (Vec::new(), Vec::new());
        for cone in vertex.cones() {
            let terms = vertex.terms(&cone, z, std::slice::from_ref(t), sum, control)?.remove(0);
            contribution.resize(terms.contribution.len(), Gaussian::zero());
            polynomial::add(&mut contribution, &terms.contribution);
            cones.push((Arc::new(cone), terms));
        }
        let (point, part) = (vertex.point().to_vec(), vertex.part.clone());
        Ok(Self { point, part, height: vertex.height(z.entries()), cones, contribution })
    }
}
