//! What a small picture of a dilate in the plane shows.

use num_traits::Signed;

use super::Polytope;
use crate::error::{Error, Result};
use crate::exact::rational::whole;
use crate::exact::{Integer, Rational};
use crate::routes::Options;

/// More dots than this would run together.
const MOST_POINTS: usize = 3_000;

/// A dilate in the plane, for the Python package to show.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Sketch {
    pub(crate) t: Rational,
    pub(crate) vertices: Vec<Vec<Rational>>,
    pub(crate) edges: Vec<(usize, usize)>,
    pub(crate) count: Integer,
    /// All the lattice points, or none if they are too many.
    pub(crate) points: Vec<Vec<Rational>>,
}

impl Polytope {
    /// The outline and the lattice points of the dilate by t > 0.
    #[doc(hidden)]
    pub fn sketch(&self, t: &Rational, options: &Options) -> Result<Sketch> {
        let n = self.ambient_dimension();
        if n != 2 {
            return Err(Error::input(format!("a picture needs 2 coordinates, and the polytope has {n}")));
        } else if !t.is_positive() {
            return Err(Error::input(format!("a picture needs t > 0, and t is {t}")));
        }
        let count = self.count_points(t, false, options)?;
        let points = (count <= MOST_POINTS.into()).then(|| self.points(t, false, options)).transpose()?;
        let points = points.iter().flat_map(|listed| listed.points.rows());
        let vertices = self.vertices(&options.control)?.into_iter();
        Ok(Sketch {
            t: t.clone(),
            vertices: vertices.map(|vertex| vertex.iter().map(|x| x * t).collect()).collect(),
            edges: self.edges(options)?,
            count,
            points: points.map(|point| point.into_iter().map(whole).collect()).collect(),
        })
    }
}
