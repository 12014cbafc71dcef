//! The cone that is cut into simplices at a vertex.
//!
//! That is the cone of its edges. But where the vertex is not simple, no such cut may open just its strict sides. The cone
//! of the normals is then cut instead. The duals of those simplices add up to the tangent cone but for cones with lines,
//! which contribute nothing.

use crate::cone::{Simplicial, triangulation};
use crate::control::Control;
use crate::error::Result;
use crate::exact::{Int, Matrix, vector};
use crate::limits;
use crate::modular::Rows;
use crate::polytope::{Body, PointedCone};

#[derive(Clone, Debug)]
pub(super) enum Rays {
    /// With the tilt.
    Edges(Matrix, Vec<Int>),
    /// With the number of the last ones, which are strict.
    Normals(Matrix, usize),
}

impl Rays {
    pub fn at(body: &Body, vertex: usize, control: &Control) -> Result<(PointedCone, Self)> {
        let edges = body.tangent_cone(vertex);
        Ok(match (body.tilt(vertex, &edges, control)?, body.half_open_normal_cone(vertex)) {
            (None, Some((normals, strict))) => (normals.clone(), Self::Normals(normals.rays, strict)),
            (tilt, _) => (edges.clone(), Self::Edges(edges.rays, tilt.unwrap_or_default())),
        })
    }

    /// The edges of a simplex's cone, and the tilt that tells its open facets.
    pub fn cone(&self, simplex: &[u32]) -> (Matrix, Vec<Int>) {
        let chosen = || simplex.iter().map(|&ray| ray as usize);
        match self {
            Self::Edges(edges, tilt) => (edges.select(chosen()), tilt.clone()),
            Self::Normals(normals, strict) => {
                let mut edges = Simplicial::of_generators(&normals.select(chosen())).inverse.matrix().into_owned();
                (0..edges.height()).for_each(|j| vector::make_primitive(&mut edges[j]));
                let sides = chosen().map(|ray| Int::from(if ray + strict < normals.height() { 1 } else { -1 }));
                let tilt = edges.combination(&sides.collect::<Vec<_>>());
                (edges, tilt)
            }
        }
    }
}

/// The ambient edges of the cones at a vertex, if they are not the body's own.
pub(super) fn foreign_edges(body: &Body, vertex: usize, control: &Control) -> Result<Matrix> {
    let (mut edges, mut count) = (Matrix::new(body.chart().basis().width()), 0);
    if body.half_open_normal_cone(vertex).is_some_and(|(cone, _)| cone.rays.height() > body.dimension())
        && let (cone, rays @ Rays::Normals(..)) = Rays::at(body, vertex, control)?
    {
        triangulation::for_each_simplex(&cone, &mut |simplex| {
            count = limits::listed(count + 1, ("or more cones at one vertex", 0), limits::LISTED, None)?;
            rays.cone(simplex).0.rows().for_each(|edge| edges.push(&body.chart().direction(edge)));
            control.check()
        })?;
    }
    Ok(edges)
}
