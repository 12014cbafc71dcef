//! The workings of all the vertices, at one z and t.

use num_traits::Zero;
use rayon::prelude::*;

use super::{Polytope, Question};
use crate::error::{Advice, Error, Result};
use crate::exact::{Gaussian, Rational, polynomial};
use crate::limits;
use crate::polytope::Body;
use crate::routes::Options;
use crate::workings::{PartOfSum, Sum, Vertex, VertexWorkings};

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
    pub(crate) has_congruences: bool,
    /// As in the [`Question`].
    pub(crate) origin: Option<bool>,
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
        let question = if order == 0 { Question::count() } else { Question::moment(order, self.z.clone()) };
        Question { origin: self.origin, ..question.in_interior(interior) }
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
        let worked = self.worked(sum.interior, control)?;
        let (z, cut) = (self.direction(z, options)?, worked.triangulated(only, options)?);
        control.begin("workings");
        let workings = |vertex| {
            VertexWorkings::new(vertex, &z, t, sum, control).inspect(|_| control.advance(1.0 / cut.len() as f64))
        };
        let (vertices, complete) = (cut.par_iter().map(workings).collect::<Result<_>>()?, only.is_none());
        let smooth = complete && self.is_smooth(control)?;
        Ok(Contributions {
            z: z.entries().to_vec(),
            t: t.clone(),
            sum,
            vertices,
            complete,
            smooth,
            has_congruences: self.has_congruences(),
            origin: self.stamped(question).origin,
            limit: options.limit,
        })
    }

    /// The vertex with the given place in [`Polytope::vertices`], cut into cones.
    pub(crate) fn vertex(&self, number: usize, options: &Options) -> Result<Vertex> {
        let (bodies, mut rest) = (self.bodies(options)?, number);
        for (part, body) in bodies.iter().enumerate() {
            if rest < body.vertex_count() {
                return self.vertex_of((part, body), rest, options);
            }
            rest -= body.vertex_count();
        }
        Err(Error::input(match number - rest {
            0 => "the polytope is empty, so it has no vertices".into(),
            count => format!("there is no vertex {number} among {count}, counted from 0"),
        }))
    }

    fn vertex_of(&self, (part, body): (usize, &Body), number: usize, options: &Options) -> Result<Vertex> {
        let mut vertex = Vertex::new(body, number, options.limit, &options.control)?;
        if self.addends().len() > 1 {
            let (multiple, dimension) = (self.addends()[part].multiple(), self.dimension().unwrap_or(0));
            vertex.part = Some(PartOfSum { number: part, multiple, dimension });
        }
        Ok(vertex)
    }

    /// Every vertex, or only one, if they have no more cones than the limit.
    pub(super) fn triangulated(&self, only: Option<usize>, options: &Options) -> Result<Vec<Vertex>> {
        let (bodies, mut cones) = (self.bodies(options)?, 0);
        options.control.begin("triangulation");
        let counted = |vertex: Result<Vertex>| {
            cones += vertex.as_ref().map_or(0, Vertex::cone_count);
            limits::listed(cones, ("or more cones", 0), options.limit, Some(Advice::SingleVertex)).and(vertex)
        };
        let parts = bodies.into_iter().enumerate().filter(|_| only.is_none());
        let all =
            parts.flat_map(|part| (0..part.1.vertex_count()).map(move |number| self.vertex_of(part, number, options)));
        all.chain(only.map(|number| self.vertex(number, options))).map(counted).collect()
    }
}
