//! A polytope as the product of its factors. A 14-cube is 14 segments until its vertices are asked for.

use std::sync::{Arc, OnceLock};

use num_traits::Zero;

use super::{Body, Chart, Coset};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::exact::rational::dehomogenised;
use crate::exact::{BitMatrix, Int, Matrix, PointList, Progression, Rational, RowList, bits, vector};
use crate::limits;

/// A bounded rational polyhedron, possibly empty.
#[derive(Clone, Debug)]
pub(crate) struct ProductHull {
    ambient_dimension: usize,
    /// None at all for the empty polytope.
    factors: Vec<FactorHull>,
    /// Whether the user listed the vertices, whose order then stays.
    listed: bool,
    whole: OnceLock<Body>,
}

#[derive(Clone, Debug)]
struct FactorHull {
    coordinates: Vec<usize>,
    body: Arc<Body>,
}

/// A vector on some coordinates as one of the whole space.
pub(super) fn spread(vector: &[Int], coordinates: &[usize], ambient_dimension: usize) -> Vec<Int> {
    let mut spread = vec![Int::ZERO; ambient_dimension];
    coordinates.iter().zip(vector).for_each(|(&j, x)| spread[j] = x.clone());
    spread
}

/// The same for a row (b, a).
pub(super) fn spread_row(row: &[Int], coordinates: &[usize], ambient_dimension: usize) -> Vec<Int> {
    [&row[..1], &spread(&row[1..], coordinates, ambient_dimension)].concat()
}

impl ProductHull {
    /// The product of some bodies, each with its coordinates.
    pub(super) fn of_bodies(ambient_dimension: usize, bodies: Vec<(Vec<usize>, Arc<Body>)>, listed: bool) -> Self {
        let factors = bodies.into_iter().map(|(coordinates, body)| FactorHull { coordinates, body }).collect();
        Self { ambient_dimension, factors, listed, whole: OnceLock::new() }
    }

    pub fn ambient_dimension(&self) -> usize {
        self.ambient_dimension
    }

    /// `None` for the empty polytope.
    pub fn dimension(&self) -> Option<usize> {
        self.factors().map(Body::dimension).reduce(|a, b| a + b)
    }

    pub fn is_empty(&self) -> bool {
        self.factors.is_empty()
    }

    /// The factors, each in its own coordinates.
    pub fn factors(&self) -> impl ExactSizeIterator<Item = &Body> + Clone {
        self.factors.iter().map(|factor| &*factor.body)
    }

    /// Dilations outside which the affine hull has no lattice point; `None` if it has some at every one.
    pub fn times(&self) -> Option<Progression> {
        let times = self.factors().filter_map(|body| body.chart().coset().times.clone());
        times.reduce(|met, own| met.meet(&own).unwrap_or(own))
    }

    /// Whether the affine hull has a lattice point at the dilation `above / below`.
    pub fn meets_lattice(&self, above: &Int, below: &Int) -> bool {
        self.factors().flat_map(|body| &body.chart().coset().times).all(|times| times.contains(above, below))
    }

    /// The coordinates of the whole space that each factor has.
    pub fn factor_coordinates(&self) -> impl Iterator<Item = &[usize]> {
        self.factors.iter().map(|factor| factor.coordinates.as_slice())
    }

    pub fn vertex_count(&self) -> Int {
        self.factors().map(|body| Int::from(body.vertex_count())).reduce(|a, b| a * b).unwrap_or_default()
    }

    /// The vertices, in the order of the input if it listed them and else in lexicographic order.
    pub fn vertices(&self, limit: usize, control: &Control) -> Result<Vec<Vec<Rational>>> {
        Ok(self
            .whole(limit, control)?
            .map_or_else(Vec::new, |body| (0..body.vertex_count()).map(|i| body.vertex(i)).collect()))
    }

    /// The primitive rows (b, a) of the facets b + a·x ≥ 0.
    pub fn facets(&self) -> RowList {
        self.spread_rows(Body::facets)
    }

    /// Independent primitive rows (b, a) of the affine hull b + a·x = 0.
    pub fn equations(&self) -> RowList {
        self.spread_rows(|body| body.chart().equations())
    }

    fn spread_rows(&self, rows: impl Fn(&Body) -> &RowList) -> RowList {
        let n = self.ambient_dimension;
        let all =
            self.factors.iter().flat_map(|f| rows(&f.body).rows().map(move |row| spread_row(row, &f.coordinates, n)));
        RowList::from_rows(n + 1, all)
    }

    /// The least positive integer that makes every vertex a lattice point.
    pub fn denominator(&self) -> Int {
        self.factors().flat_map(Body::vertex_denominators).fold(Int::ONE, |lcm, q| lcm.lcm(&q))
    }

    pub fn is_lattice(&self) -> bool {
        self.denominator().is_one()
    }

    /// Whether each vertex has as many edges as the polytope has dimensions.
    pub fn is_simple(&self) -> bool {
        !self.is_empty() && self.factors().all(Body::is_simple)
    }

    /// Whether it is a simple lattice polytope whose edges at each vertex are a lattice basis.
    pub fn is_smooth(&self, control: &Control) -> Result<bool> {
        let start = self.is_simple() && self.is_lattice();
        self.factors().try_fold(start, |smooth, body| Ok(smooth && body.has_unimodular_vertices(control)?))
    }

    /// Whether it is a full-dimensional lattice polytope with every facet at lattice distance 1 from the origin.
    pub fn is_reflexive(&self) -> bool {
        self.dimension() == Some(self.ambient_dimension)
            && self.is_lattice()
            && self.factors().all(|body| body.facets().column(0).all(Int::is_one))
    }

    /// The product multiplied out, with at most `limit` vertices; `None` for the empty polytope.
    pub fn whole(&self, limit: usize, control: &Control) -> Result<Option<&Body>> {
        // Sorting holds the vertices four times.
        let bytes_each = 4 * size_of::<Int>() * self.ambient_dimension;
        let make = |unsorted: &dyn Fn() -> Result<Body>| match self.whole.get() {
            Some(body) => Ok(Some(body)),
            None => {
                limits::in_memory(
                    self.vertex_count() * Int::from(bytes_each),
                    &format!("{} vertices", self.vertex_count()),
                )?;
                unsorted()?.sorted(control).map(|body| Some(self.whole.get_or_init(|| body)))
            }
        };
        match self.factors.as_slice() {
            [] => Ok(None),
            [only] if self.listed => Ok(Some(&only.body)),
            [only] => make(&|| Ok(Body::clone(&only.body))),
            _ => {
                let count = limits::listed(self.vertex_count(), ("vertices", bytes_each), limit, None)?;
                make(&|| self.multiplied_out(count, control))
            }
        }
    }

    fn multiplied_out(&self, count: usize, control: &Control) -> Result<Body> {
        let n = self.ambient_dimension;
        let basis = self
            .factors
            .iter()
            .flat_map(|f| f.body.chart().basis().rows().map(move |row| spread(row, &f.coordinates, n)));
        let mut origin = vec![Rational::zero(); n];
        for factor in &self.factors {
            factor
                .coordinates
                .iter()
                .zip(dehomogenised(factor.body.chart().origin()))
                .for_each(|(&j, x)| origin[j] = x);
        }
        let coset = Coset::product(self.factors().map(|body| (body.chart().coset(), body.dimension())));
        let coset = coset.ok_or_else(|| Error::internal("no dilate has points in every factor"))?;
        let chart = Chart::from_parts(Matrix::from_rows(n, basis), &origin, self.equations(), coset);
        // Vertex number i takes one vertex of each factor: the digits of i in a mixed radix.
        let choices = |number: usize| {
            self.factors().scan((number, 0), |(rest, facets_before), body| {
                let choice = (body, *rest % body.vertex_count(), *facets_before);
                (*rest, *facets_before) = (*rest / body.vertex_count(), *facets_before + body.facets().height());
                Some(choice)
            })
        };
        let vertex = |number: usize| {
            let rows = || choices(number).map(|(body, vertex, _)| &body.vertices()[vertex]);
            let q = rows().fold(Int::ONE, |lcm, row| lcm.lcm(&row[0]));
            let mut joined = vec![q.clone()];
            rows().for_each(|row| joined.extend(row[1..].iter().map(|y| y * (&q / &row[0]))));
            vector::make_primitive(&mut joined);
            joined
        };
        let facets_at = |number| {
            choices(number)
                .flat_map(|(body, vertex, before)| bits::members(body.facets_at(vertex)).map(move |f| before + f))
        };
        let (mut vertices, facets) = (Matrix::new(chart.dimension() + 1), self.facets());
        (0..count).try_for_each(|number| control.check().map(|()| vertices.push(&vertex(number))))?;
        let incidence = BitMatrix::from_rows(facets.height(), (0..count).map(facets_at));
        let strict =
            self.factors.iter().flat_map(|f| f.body.strict_rows().map(move |row| spread_row(row, &f.coordinates, n)));
        Ok(Body::new(chart, PointList(vertices), facets, incidence).opened(&strict.collect::<Vec<_>>()))
    }
}
