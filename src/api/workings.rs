//! One vertex's part in the formula, at one z and t.

use std::sync::Arc;

use super::{Integer, real_parts};
use crate::control::Control;
use crate::error::Result;
use crate::exact::{Gaussian, Int, Rational};
use crate::limits;
use crate::polytope::Body;
use crate::workings::{ConeTerms, Direction, Parallelepiped, Sum, Vertex, VertexWorkings, barnes};

/// A vertex v with its half-open simplicial cones, and its contribution to the quasi-coefficients.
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
pub struct Workings {
    vertex: Vec<Rational>,
    z: Vec<Rational>,
    cones: Vec<Cone>,
    contribution: Vec<Rational>,
}

/// A simplicial cone at a vertex v, with its half-open parallelepiped Π.
#[derive(Clone, Debug)]
pub struct Cone {
    parallelepiped: Arc<Parallelepiped>,
    terms: ConeTerms,
    t: Rational,
}

impl Workings {
    pub(super) fn new(
        body: &Body,
        number: usize,
        z: Option<&[Rational]>,
        t: &Rational,
        control: &Control,
    ) -> Result<Self> {
        let z = match z {
            Some(z) => Direction::new(body, &z.iter().map(Gaussian::from).collect::<Vec<_>>(), control)?,
            None => Direction::choose(body, control)?,
        };
        let vertex = Vertex::new(body, number, limits::LISTED, control)?;
        let VertexWorkings { point, cones, contribution, .. } =
            VertexWorkings::new(&vertex, &z, t, Sum::default(), control)?;
        Ok(Self {
            vertex: point,
            z: real_parts(z.entries().to_vec()),
            cones: cones
                .into_iter()
                .map(|(parallelepiped, terms)| Cone { parallelepiped, terms, t: t.clone() })
                .collect(),
            contribution: real_parts(contribution),
        })
    }

    /// The coordinates of v.
    pub fn vertex(&self) -> &[Rational] {
        &self.vertex
    }

    /// The z that was given or chosen.
    pub fn z(&self) -> &[Rational] {
        &self.z
    }

    /// Disjoint cones that make up the tangent cone. A simple vertex has one.
    pub fn cones(&self) -> &[Cone] {
        &self.cones
    }

    /// The vertex's share of c₀(t), …, c_d(t). The shares depend on z, but their sum over the vertices does not.
    pub fn contribution(&self) -> &[Rational] {
        &self.contribution
    }
}

impl Cone {
    /// The primitive edges.
    pub fn edges(&self) -> Vec<Vec<Integer>> {
        self.parallelepiped.edges().rows().map(|edge| edge.iter().map(Int::big).collect()).collect()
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
    pub fn a(&self) -> Vec<Rational> {
        real_parts(self.terms.a.clone())
    }

    /// The points of Zᵈ − tv in Π. They are found one at a time, so the index may be huge.
    pub fn points(&self) -> impl Iterator<Item = Vec<Rational>> {
        let flow = self.parallelepiped.flow(&self.t);
        let numbers = std::iter::successors(Some(Int::ZERO), |number| Some(number + 1));
        numbers.map_while(move |number| (&number < flow.len()).then(|| flow.point(&number).point))
    }

    /// The discrete moments μ₀, …, μ_d: the sums of ⟨p, z⟩ᵏ over those points.
    pub fn moments(&self) -> Vec<Rational> {
        real_parts(self.terms.moments.clone())
    }

    /// B₀(x, a), …, B_d(x, a), each as its coefficients in x, rising.
    pub fn barnes_polynomials(&self) -> Vec<Vec<Rational>> {
        let numbers = &self.terms.barnes_numbers;
        (0..numbers.len()).map(|k| real_parts(barnes::polynomial(numbers, k))).collect()
    }
}
