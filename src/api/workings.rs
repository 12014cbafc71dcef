//! One vertex's part in the formula, at one z and t.

use std::sync::Arc;

use super::polytope::integer_rows;
use super::{Contributions, Polytope, Question};
use crate::control::Control;
use crate::error::Result;
use crate::exact::{Gaussian, Int, Integer, Rational};
use crate::routes::Options;
use crate::workings::{ConeTerms, Parallelepiped, VertexWorkings, barnes};

/// A vertex v with its half-open simplicial cones, and its contribution to the quasi-coefficients.
///
/// What depends on z is of type `N`: [`Rational`] or [`Gaussian`].
///
/// ```
/// # use barnes::{Control, Polytope, Rational};
/// let (control, number) = (Control::new(), |text: &str| text.parse::<Rational>().unwrap());
/// let triangle = Polytope::parse("vertices: [[-1/2, -1/4], [7/2, 3/4], [3/2, 11/4]]", None, &control)?;
/// let workings = triangle.workings(0, Some(&["1", "0"].map(number)), &number("1"), &control)?;
/// assert_eq!(workings.contribution(), ["-1/96", "1/8", "5/32"].map(number));
///
/// let cone = &workings.cones()[0];
/// assert_eq!((cone.index(), cone.points().count()), (10.into(), 10));
/// assert_eq!(cone.moments(), ["10", "28", "189/2"].map(number));
/// assert_eq!(cone.barnes_polynomials()[1], ["-3/8", "1/8"].map(number));
/// # Ok::<(), barnes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Workings<N = Rational> {
    z: Vec<N>,
    cones: Vec<Cone<N>>,
    contribution: Vec<N>,
    /// Those of this vertex alone.
    source: Contributions,
}

/// A simplicial cone at a vertex v, with its half-open parallelepiped Π.
#[derive(Clone, Debug)]
pub struct Cone<N = Rational> {
    parallelepiped: Arc<Parallelepiped>,
    terms: ConeTerms,
    /// The time of the flow.
    t: Rational,
    number: fn(Gaussian) -> N,
}

impl Polytope {
    /// The workings of the vertex with the given place in [`Polytope::vertices`], at any rational t.
    ///
    /// `z` must not be orthogonal to an edge. With `None`, a small one is chosen, the same for every vertex.
    pub fn workings(&self, vertex: usize, z: Option<&[Rational]>, t: &Rational, control: &Control) -> Result<Workings> {
        let question = z.map_or_else(Question::count, |z| Question::moment(0, z.iter().map(Gaussian::from).collect()));
        let found = self.contributions(&question, t, Some(vertex), &Options::new(control))?;
        Ok(Workings::new(&found, &found.vertices[0], |value| value.re))
    }
}

impl Contributions {
    /// The workings of each vertex.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = Workings<Gaussian>> {
        self.vertices.iter().map(|vertex| Workings::new(self, vertex, |value| value))
    }
}

impl<N> From<Workings<N>> for Contributions {
    fn from(workings: Workings<N>) -> Self {
        workings.source
    }
}

fn converted<N>(values: &[Gaussian], number: fn(Gaussian) -> N) -> Vec<N> {
    values.iter().cloned().map(number).collect()
}

impl<N> Workings<N> {
    fn new(all: &Contributions, vertex: &VertexWorkings, number: fn(Gaussian) -> N) -> Self {
        let cone = |(parallelepiped, terms)| Cone { parallelepiped, terms, t: all.sum.flow_time(&all.t), number };
        Self {
            z: converted(&all.z, number),
            cones: vertex.cones.iter().cloned().map(cone).collect(),
            contribution: converted(&vertex.contribution, number),
            source: Contributions {
                z: all.z.clone(),
                t: all.t.clone(),
                vertices: vec![vertex.clone()],
                complete: false,
                ..*all
            },
        }
    }

    /// The coordinates of v.
    pub fn vertex(&self) -> &[Rational] {
        &self.source.vertices[0].point
    }

    /// In a region of several parts, the number of this vertex's part, from 0, and how often that is counted. The
    /// contribution is already multiplied by it.
    pub fn part(&self) -> Option<(usize, Integer)> {
        self.source.vertices[0].part.as_ref().map(|part| (part.number, part.multiple.big()))
    }

    /// The z that was given or chosen.
    pub fn z(&self) -> &[N] {
        &self.z
    }

    /// Disjoint cones that make up the tangent cone. A simple vertex has one.
    pub fn cones(&self) -> &[Cone<N>] {
        &self.cones
    }

    /// The vertex's share of c₀(t), …, c_d(t). The shares depend on z, but their sum over the vertices does not.
    pub fn contribution(&self) -> &[N] {
        &self.contribution
    }
}

impl<N> Cone<N> {
    /// The primitive edges.
    pub fn edges(&self) -> Vec<Vec<Integer>> {
        integer_rows(self.parallelepiped.edges())
    }

    /// For each edge, whether the facet opposite it is left out.
    pub fn open(&self) -> Vec<bool> {
        self.parallelepiped.open()
    }

    /// The number of lattice points in Π.
    pub fn index(&self) -> Integer {
        self.parallelepiped.index().big()
    }

    /// The Barnes parameters: ⟨w, z⟩ for each edge w.
    pub fn a(&self) -> Vec<N> {
        converted(&self.terms.a, self.number)
    }

    /// The points of Zᵈ − tv in Π, or for the interior of Zᵈ + tv. They are found one at a time, so the index may be huge.
    pub fn points(&self) -> impl Iterator<Item = Vec<Rational>> {
        let flow = self.parallelepiped.flow(&self.t);
        let numbers = std::iter::successors(Some(Int::ZERO), |number| Some(number + 1));
        numbers.map_while(move |number| (&number < flow.len()).then(|| flow.point(&number).point))
    }

    /// The discrete moments μ₀, …, μ_{d+m}: the sums of ⟨p, z⟩ᵏ over those points.
    pub fn moments(&self) -> Vec<N> {
        converted(&self.terms.moments, self.number)
    }

    /// B₀(x, a), …, B_{d+m}(x, a), each as its coefficients in x, rising.
    pub fn barnes_polynomials(&self) -> Vec<Vec<N>> {
        let numbers = &self.terms.barnes_numbers;
        (0..numbers.len()).map(|k| converted(&barnes::polynomial(numbers, k), self.number)).collect()
    }
}
