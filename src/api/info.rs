//! The geometry of a polytope: its vertices and facets, its volume, and the classes it belongs to.

use num_traits::{Signed, Zero};

use super::{ConvexPart, Document, Polytope, Question};
use crate::ehrhart::Packed;
use crate::error::{ErrorKind, Result};
use crate::exact::polynomial::evaluate;
use crate::exact::rational::{dehomogenised, homogeneous, over_common_denominator, whole};
use crate::exact::{Int, Integer, Rational};
use crate::polytope::{self, Body};
use crate::roots;
use crate::routes::Options;

/// A summary of a polytope. A field is `None` if finding it is past a limit, or if a union has no such thing.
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
    /// Why it is not, if its Gorenstein index is 1.
    pub(crate) nearly_reflexive: Option<&'static str>,
    /// The row (q, p) of each vertex p/q.
    pub(crate) vertices: Option<Packed>,
    /// As [`Polytope::facets`].
    pub facets: Option<Vec<Vec<Integer>>>,
    /// As [`Polytope::equations`].
    pub equations: Option<Vec<Vec<Integer>>>,
    /// As [`Polytope::parts`].
    pub parts: Vec<ConvexPart>,
    /// The limits that were met.
    pub notes: Vec<String>,
}

impl Info {
    /// As [`Polytope::vertices`].
    pub fn vertices(&self) -> Option<impl ExactSizeIterator<Item = Vec<Rational>>> {
        self.vertices.as_ref().map(|rows| rows.rows().map(|row| dehomogenised(&row)))
    }

    /// Whether the relative interior has no lattice point.
    pub fn hollow(&self) -> Option<bool> {
        self.interior_points.as_ref().map(Integer::is_zero)
    }
}

impl Polytope {
    /// Takes the hull, and counts. If the hull is past its limit, the summary has what is known without it.
    pub fn info(&self, options: &Options) -> Result<Info> {
        let (control, mut notes) = (&options.control, Vec::new());
        let hulls = within_limits(self.hulls(control), &mut notes)?;
        let measured = self.known_period(control)?.map(|_| within_limits(self.measure(options), &mut notes));
        let (interior_points, is_symmetric) = measured.transpose()?.flatten().unwrap_or_default();
        let count = hulls.as_ref().map(|_| self.vertex_count(control)).transpose()?;
        let is_listed = |hulls: &&Vec<&polytope::ProductHull>| {
            matches!(hulls[..], [only] if only.factors().len() <= 1) || count <= Some(options.limit.into())
        };
        let vertices = hulls.as_ref().filter(is_listed).map(|_| self.bodies(options)).transpose()?;
        let (has_hull, has_closure) = (hulls.is_some(), hulls.is_some() && self.has_closure());
        let reflexive = has_hull.then(|| self.is_reflexive(control)).transpose()?;
        let denominator = self.known_denominator(control)?;
        let is_nearly_reflexive = is_symmetric && reflexive == Some(false) && denominator == Some(Int::ONE);
        Ok(Info {
            document: self.document().clone(),
            dimension: self.dimension(),
            vertex_count: count,
            denominator: denominator.map(Into::into),
            volume: self.known_volume().get().cloned(),
            interior_points,
            simple: has_hull.then(|| self.is_simple(control)).transpose()?,
            smooth: has_hull.then(|| self.is_smooth(control)).transpose()?,
            reflexive,
            nearly_reflexive: is_nearly_reflexive.then(|| self.nearly_reflexive()),
            vertices: vertices.map(|bodies| bodies.into_iter().flat_map(vertex_rows).collect()),
            facets: has_closure.then(|| self.facets(control)).transpose()?,
            equations: has_closure.then(|| self.equations(control)).transpose()?,
            parts: self.parts(),
            notes,
        })
    }

    /// Why a lattice polytope of Gorenstein index 1 is not reflexive.
    pub(super) fn nearly_reflexive(&self) -> &'static str {
        match self.dimension() == Some(self.ambient_dimension()) {
            true => "but a translate is",
            false => "but a translate is, in its own lattice",
        }
    }

    /// Finds the volume, and gives the number of interior points, which a union has not. It also tells whether the roots
    /// of a polytope's first constituent are symmetric about −1/2, which for a lattice polytope means Gorenstein index 1.
    fn measure(&self, options: &Options) -> Result<(Option<Integer>, bool)> {
        if self.is_region() {
            self.volume(options)?;
            let inside = (!self.region().is_union()).then(|| self.count_points(&whole(1), true, options));
            return Ok((inside.transpose()?, false));
        }
        // One run gives both, by reciprocity.
        let lists = self.ask(&Question::count(), options)?.coefficient_lists(&[whole(0), whole(-1)])?;
        let (_, numerators) = over_common_denominator(lists[0].iter().map(|c| &c.re));
        let inside = evaluate(&lists[1], &whole(-1)).re.to_integer().abs();
        let is_symmetric = inside == 1.into() && roots::folded_at_minus_half(&numerators).is_some();
        Ok((Some(inside), is_symmetric))
    }
}

fn vertex_rows(body: &Body) -> impl Iterator<Item = Vec<Int>> {
    (0..body.vertex_count()).map(|number| homogeneous(&body.vertex(number)))
}

fn within_limits<T>(result: Result<T>, notes: &mut Vec<String>) -> Result<Option<T>> {
    match result {
        Err(error) if error.kind() == ErrorKind::Limit => {
            notes.push(format!("some facts are left out: {}", error.message()))
        }
        other => return other.map(Some),
    }
    Ok(None)
}
