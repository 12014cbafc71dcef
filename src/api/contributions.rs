//! The workings of all the vertices, at one z and t.

use num_traits::Zero;
use rayon::prelude::*;

use super::{Polytope, Question};
use crate::error::{Advice, Error, Result};
use crate::exact::{Gaussian, Rational, polynomial};
use crate::limits;
use crate::routes::Options;
use crate::workings::{Sum, Vertex, VertexWorkings};

/// What each vertex gives to the quasi-coefficients, with the cones, moments and Barnes polynomials behind it.
///
/// ```
/// # use barnes::{Control, Options, Polytope, Question, parse_rational, parse_vector};
/// let triangle = Polytope::parse(barnes::sample("rational-triangle")?, None, &Control::new())?;
/// let (count, t) = (Question::moment(0, parse_vector("1, i")?), parse_rational("1")?);
/// let contributions = triangle.contributions(&count, &t, None, &Options::default())?;
/// assert_eq!(contributions.coefficients(), Some(parse_vector("0, 1, 5")?));
/// assert_eq!(contributions.vertices().next().unwrap().cones()[0].a(), parse_vector("2+3i, 4+i")?);
/// # Ok::<(), barnes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Contributions {
    pub(crate) z: Vec<Gaussian>,
    pub(crate) t: Rational,
    pub(crate) sum: Sum,
    pub(crate) vertices: Vec<VertexWorkings>,
    /// Whether these are all the vertices, so that their contributions add up to the coefficients.
    pub(crate) complete: bool,
    pub(crate) smooth: bool,
    /// The most points to list, over all the cones.
    pub(crate) limit: usize,
}

impl Contributions {
    /// The sum of the contributions, if all the vertices were asked for.
    pub fn coefficients(&self) -> Option<Vec<Gaussian>> {
        let mut total = vec![Gaussian::zero(); self.coefficient_count()];
        self.vertices.iter().for_each(|vertex| polynomial::add(&mut total, &vertex.contribution));
        self.complete.then_some(total)
    }

    pub(crate) fn coefficient_count(&self) -> usize {
        self.vertices.first().map_or(0, |vertex| vertex.contribution.len())
    }

    pub(crate) fn question(&self) -> Question {
        let Sum { order, interior } = self.sum;
        if order == 0 { Question::count() } else { Question::moment(order, self.z.clone()) }.in_interior(interior)
    }
}

impl Polytope {
    /// The workings of a count or a moment at any rational t: of every vertex, or of the one with the given place in
    /// [`Polytope::vertices`].
    ///
    /// A count takes [`Polytope::default_z`], and the moment of order 0 is the count at another z. That must not be
    /// orthogonal to an edge.
    pub fn contributions(
        &self,
        question: &Question,
        t: &Rational,
        only: Option<usize>,
        options: &Options,
    ) -> Result<Contributions> {
        let ((sum, z), control) = (question.for_workings()?, &options.control);
        let (z, cut) = (self.direction(z, options)?, self.triangulated(only, options)?);
        control.begin("workings");
        let workings = |vertex| {
            VertexWorkings::new(vertex, &z, t, sum, control).inspect(|_| control.advance(1.0 / cut.len() as f64))
        };
        let (vertices, complete) = (cut.par_iter().map(workings).collect::<Result<_>>()?, only.is_none());
        let smooth = complete && self.hull(control)?.is_smooth(control)?;
        Ok(Contributions {
            z: z.entries().to_vec(),
            t: t.clone(),
            sum,
            vertices,
            complete,
            smooth,
            limit: options.limit,
        })
    }

    /// The vertex with the given place in [`Polytope::vertices`], cut into cones.
    pub(crate) fn vertex(&self, number: usize, options: &Options) -> Result<Vertex> {
        match self.body(options)? {
            Some(body) if number < body.vertex_count() => Vertex::new(body, number, options.limit, &options.control),
            Some(body) => {
                Err(Error::input(format!("there is no vertex {number} among {}, counted from 0", body.vertex_count())))
            }
            None => Err(Error::input("the polytope is empty, so it has no vertices")),
        }
    }

    /// Every vertex, or only one, if they have no more cones than the limit.
    pub(super) fn triangulated(&self, only: Option<usize>, options: &Options) -> Result<Vec<Vertex>> {
        let (count, mut cones) = (self.body(options)?.map_or(0, |body| body.vertex_count()), 0);
        options.control.begin("triangulation");
        let cut = |number| {
            let vertex = self.vertex(number, options)?;
            cones += vertex.cone_count();
            limits::listed(cones, ("or more cones", 0), options.limit, Some(Advice::SingleVertex)).map(|_| vertex)
        };
        (0..count).filter(|_| only.is_none()).chain(only).map(cut).collect()
    }
}
