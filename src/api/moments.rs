//! The discrete moments of every cone's parallelepiped, in residue classes of integer t.

use super::Polytope;
use super::polytope::integer_rows;
use crate::error::{Advice, Result};
use crate::exact::rational::whole;
use crate::exact::{Gaussian, Int, Integer, Matrix, Rational};
use crate::limits;
use crate::routes::Options;
use crate::workings::{Direction, Vertex};

/// The moments μₖ(t) = Σ ⟨p, z⟩ᵏ over the points p of Zᵈ − tv in each cone's parallelepiped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Moments {
    pub(crate) z: Vec<Gaussian>,
    pub(crate) order: usize,
    pub(crate) cones: Vec<ConeMoments>,
}

/// The [`Moments`] of one cone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ConeMoments {
    pub(crate) vertex: Vec<Rational>,
    pub(crate) edges: Matrix,
    pub(crate) index: Int,
    pub(crate) period: Int,
    pub(crate) residues: Vec<(Int, Vec<Gaussian>)>,
}

impl Moments {
    /// The z that was given or chosen.
    pub fn z(&self) -> &[Gaussian] {
        &self.z
    }

    /// The cones, vertex by vertex.
    pub fn cones(&self) -> &[ConeMoments] {
        &self.cones
    }
}

impl ConeMoments {
    /// The coordinates of the vertex.
    pub fn vertex(&self) -> &[Rational] {
        &self.vertex
    }

    /// The primitive edges.
    pub fn edges(&self) -> Vec<Vec<Integer>> {
        integer_rows(&self.edges)
    }

    /// The number of lattice points in the parallelepiped.
    pub fn index(&self) -> Integer {
        self.index.big()
    }

    /// The denominator of the vertex, which is a period of the moments.
    pub fn period(&self) -> Integer {
        self.period.big()
    }

    /// Each residue, with μ₀, …, μ_order.
    pub fn classes(&self) -> impl ExactSizeIterator<Item = (Integer, &[Gaussian])> {
        self.residues.iter().map(|(residue, moments)| (residue.big(), &moments[..]))
    }
}

impl Polytope {
    /// The moments up to an order, in the classes of the given integers or, if there are none, in every class.
    /// Any z will do; with `None` it is [`Polytope::default_z`].
    pub fn moments(
        &self,
        z: Option<&[Gaussian]>,
        order: usize,
        integers: &[Integer],
        options: &Options,
    ) -> Result<Moments> {
        limits::at_most(order, "the order of the moment", limits::DEGREE.max(self.dimension().unwrap_or(0)))?;
        let z = z.map_or_else(|| self.default_z(options), |z| Ok(z.to_vec()))?;
        Direction::check_length(&z, self.ambient_dimension())?;
        let vertices = self.triangulated(None, options)?;
        let classes =
            |vertex: &Vertex| if integers.is_empty() { vertex.period().clone() } else { integers.len().into() };
        let rows: Int = vertices.iter().map(|vertex| classes(vertex) * Int::from(vertex.cone_count())).sum();
        let things = ("rows of moments", limits::COEFFICIENT_BYTES * (order + 1));
        let rows = limits::listed(rows, things, options.limit, Some(Advice::SingleClasses))?;
        options.control.begin("moments");
        let mut cones = Vec::new();
        for vertex in vertices {
            let every = (0..rows).map(Int::from).take_while(|residue| residue < vertex.period());
            let residues: Vec<Int> =
                if integers.is_empty() { every.collect() } else { integers.iter().map(Int::from).collect() };
            let times: Vec<Rational> = residues.iter().cloned().map(whole).collect();
            for cone in vertex.cones() {
                cones.push(ConeMoments {
                    vertex: vertex.point().to_vec(),
                    edges: cone.edges().clone(),
                    index: cone.index().clone(),
                    period: vertex.period().clone(),
                    residues: residues
                        .iter()
                        .cloned()
                        .zip(cone.moments(&z, &times, order, &options.control)?)
                        .collect(),
                });
            }
        }
        Ok(Moments { z, order, cones })
    }
}
