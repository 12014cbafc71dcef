//! The geometry of a polytope: its vertices and facets, its volume, and the classes it belongs to.

use num_traits::{Signed, Zero};

use super::polytope::integer_rows;
use super::{Document, Polytope, Question};
use crate::error::{ErrorKind, Result};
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
    /// The limits that were met.
    pub notes: Vec<String>,
}

impl Info {
    /// Whether the relative interior has no lattice point.
    pub fn hollow(&self) -> Option<bool> {
        self.interior_points.as_ref().map(Integer::is_zero)
    }
}

impl Polytope {
    /// Takes the hull, and counts. If the hull is past its limit, the summary has what is known without it.
    pub fn info(&self, options: &Options) -> Result<Info> {
        let (control, mut notes) = (&options.control, Vec::new());
        let hull = within_limits(self.hull(control), &mut notes)?;
        let period = self.outline().known_period(control)?;
        // One run gives the volume and, by reciprocity, the number of interior points.
        let totals = self.ask(&Question::count(), options)?;
        let lists =
            period.as_ref().map(|_| within_limits(totals.coefficient_lists(&[whole(0), whole(-1)]), &mut notes));
        let lists = lists.transpose()?.flatten();
        let listed = hull.filter(|hull| hull.factors().len() <= 1 || hull.vertex_count() <= options.limit.into());
        Ok(Info {
            document: self.document().clone(),
            dimension: self.dimension(),
            vertex_count: hull.map(|hull| hull.vertex_count().into()),
            denominator: self.known_denominator(control)?.map(Into::into),
            volume: self.known_volume().get().cloned(),
            interior_points: lists.map(|lists| evaluate(&lists[1], &whole(-1)).re.to_integer().abs()),
            simple: hull.map(|hull| hull.is_simple()),
            smooth: hull.map(|hull| hull.is_smooth(control)).transpose()?,
            reflexive: hull.map(|hull| hull.is_reflexive()),
            vertices: listed.map(|hull| hull.vertices(options.limit, control)).transpose()?,
            facets: hull.map(|hull| integer_rows(&hull.facets())),
            equations: hull.map(|hull| integer_rows(&hull.equations())),
            notes,
        })
    }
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
