//! The geometry of a polytope: its vertices and facets, its volume, and the classes it belongs to.

use num_traits::{Signed, Zero};

use super::polytope::integer_rows;
use super::{Document, Polytope, Question};
use crate::error::Result;
use crate::exact::polynomial::evaluate;
use crate::exact::rational::whole;
use crate::exact::{Integer, Rational};
use crate::routes::Options;

/// A summary of a polytope. A field is `None` if finding it is past a limit.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Info {
    pub(crate) document: Document,
    /// That of the affine hull; `None` only for the empty polytope.
    pub dimension: Option<usize>,
    /// The number of vertices.
    pub vertex_count: Option<Integer>,
    /// The least positive integer whose dilate has integer vertices.
    pub denominator: Option<Integer>,
    /// As [`Polytope::volume`].
    pub volume: Option<Rational>,
    /// The number of lattice points in the relative interior.
    pub interior_points: Option<Integer>,
    /// Whether each vertex has as many edges as there are dimensions.
    pub simple: Option<bool>,
    /// Whether it is a simple lattice polytope whose edges at each vertex are a lattice basis.
    pub smooth: Option<bool>,
    /// Whether it is a full-dimensional lattice polytope with every facet at lattice distance 1 from the origin.
    pub reflexive: Option<bool>,
    /// As [`Polytope::vertices`].
    pub vertices: Option<Vec<Vec<Rational>>>,
    /// As [`Polytope::facets`].
    pub facets: Option<Vec<Vec<Integer>>>,
    /// As [`Polytope::equations`].
    pub equations: Option<Vec<Vec<Integer>>>,
}

impl Info {
    /// Whether the relative interior has no lattice point.
    pub fn hollow(&self) -> Option<bool> {
        self.interior_points.as_ref().map(Integer::is_zero)
    }
}

impl Polytope {
    /// Takes the hull, and counts.
    pub fn info(&self, options: &Options) -> Result<Info> {
        let control = &options.control;
        let hull = self.hull(control)?;
        // One run gives the volume and, by reciprocity, the number of interior points.
        let lists = self.ask(&Question::count(), options)?.coefficient_lists(&[whole(0), whole(-1)])?;
        let is_listed = hull.factors().len() <= 1 || hull.vertex_count() <= options.limit.into();
        Ok(Info {
            document: self.document().clone(),
            dimension: self.dimension(),
            vertex_count: Some(hull.vertex_count().into()),
            denominator: Some(hull.denominator().into()),
            volume: Some(self.volume(options)?),
            interior_points: Some(evaluate(&lists[1], &whole(-1)).re.to_integer().abs()),
            simple: Some(hull.is_simple()),
            smooth: Some(hull.is_smooth(control)?),
            reflexive: Some(hull.is_reflexive()),
            vertices: is_listed.then(|| hull.vertices(options.limit, control)).transpose()?,
            facets: Some(integer_rows(&hull.facets())),
            equations: Some(integer_rows(&hull.equations())),
        })
    }
}
