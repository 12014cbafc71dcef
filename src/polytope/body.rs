//! A non-empty polytope in the lattice coordinates of its affine hull, where it is full-dimensional.

use std::collections::BTreeSet;

use super::adjacency::Adjacency;
use super::{Chart, Sieve};
use crate::control::Control;
use crate::error::Result;
use crate::exact::rational::{compare_points, dehomogenised, lcm, ratio};
use crate::exact::{
    AffineRow, BitMatrix, Int, Matrix, PointList, Progression, Rational, RationalPoint, RowList, bits, hermite,
    sorting, vector,
};

#[derive(Clone, Debug)]
pub(crate) struct Body {
    chart: Chart,
    /// In lowest terms, in lattice coordinates.
    vertices: PointList,
    /// Primitive, in the user's coordinates.
    facets: RowList,
    /// The primitive inner normals in lattice coordinates.
    normals: Matrix,
    /// For each vertex, the facets through it.
    incidence: BitMatrix,
    /// For each facet, the vertices on it.
    by_facet: BitMatrix,
    /// The strict rows that touch it: as they were given, and in lattice coordinates.
    strict: Vec<(Vec<Int>, Vec<Int>)>,
}

impl Body {
    pub(super) fn new(chart: Chart, vertices: PointList, mut facets: RowList, incidence: BitMatrix) -> Self {
        let mut normals = chart.restrict_normals(&facets);
        for i in 0..facets.height() {
            vector::make_primitive(&mut facets[i]);
            vector::make_primitive(&mut normals[i]);
        }
        Self { chart, vertices, facets, normals, by_facet: incidence.transposed(), incidence, strict: Vec::new() }
    }

    /// A closed body with only the points that a sieve keeps; `None` if the congruences leave none in any dilate.
    pub(super) fn sieved(mut self, sieve: &Sieve, control: &Control) -> Result<Option<Self>> {
        if !sieve.congruences.is_empty() {
            let Some((chart, change)) = self.chart.refined(&sieve.congruences, control)? else { return Ok(None) };
            let vertices = Matrix::from_rows(self.vertices.width(), self.vertices.rows().map(|row| change.point(row)));
            self = Self::new(chart, PointList(vertices), self.facets, self.incidence);
        }
        Ok(Some(self.opened(&sieve.strict)))
    }

    pub(super) fn opened(mut self, strict: &[Vec<Int>]) -> Self {
        if !strict.is_empty() {
            let restricted = self.chart.restrict(&RowList::from_rows(self.facets.width(), strict));
            let touches = |row: &[Int]| self.vertices.iter().any(|vertex| AffineRow::of(row).at(vertex).is_zero());
            let pairs = strict.iter().cloned().zip(restricted.rows().map(<[Int]>::to_vec));
            self.strict = pairs.filter(|(_, row)| touches(row)).collect();
        }
        self
    }

    /// The ambient rows of the strict sides that touch it.
    pub(super) fn strict_rows(&self) -> impl Iterator<Item = &[Int]> {
        self.strict.iter().map(|(row, _)| &row[..])
    }

    /// The same in lattice coordinates.
    pub fn strict_sides(&self) -> impl ExactSizeIterator<Item = &[Int]> {
        self.strict.iter().map(|(_, row)| &row[..])
    }

    pub fn chart(&self) -> &Chart {
        &self.chart
    }

    pub fn dimension(&self) -> usize {
        self.chart.dimension()
    }

    pub fn vertex_count(&self) -> usize {
        self.vertices.height()
    }

    /// Primitive rows (q, y) in lattice coordinates.
    pub fn vertices(&self) -> &PointList {
        &self.vertices
    }

    /// The primitive row (q, p) of a vertex in the user's coordinates.
    pub fn ambient_row(&self, vertex: usize) -> Vec<Int> {
        self.chart.point(&self.vertices[vertex])
    }

    /// Those of all the vertices.
    pub fn ambient_rows(&self) -> PointList {
        PointList::from_rows(self.chart.origin().len(), (0..self.vertex_count()).map(|vertex| self.ambient_row(vertex)))
    }

    /// A vertex in the user's coordinates.
    pub fn vertex(&self, vertex: usize) -> Vec<Rational> {
        dehomogenised(&self.ambient_row(vertex))
    }

    /// The least positive integer that makes each vertex a vector of the lattice.
    pub fn vertex_denominators(&self) -> impl Iterator<Item = Int> {
        let step = self.chart.lattice_step().map_or(Int::ONE, |step| step.numer().into());
        self.vertices.column(0).map(move |q| q.lcm(&step))
    }

    /// The least t > 0 that makes every vertex a lattice point; `None` for the origin alone.
    pub fn real_period(&self) -> Option<Rational> {
        let moving = self
            .vertices
            .iter()
            .map(|vertex| (vertex.denominator, vector::content(vertex.numerators)))
            .filter(|(_, content)| !content.is_zero());
        moving
            .map(|(q, content)| ratio(q, &content))
            .chain(self.chart.lattice_step().cloned())
            .reduce(|a, b| lcm(&a, &b))
    }

    /// Primitive ambient rows (b, a) with b + a·x ≥ 0.
    pub fn facets(&self) -> &RowList {
        &self.facets
    }

    /// The primitive inner normals in lattice coordinates.
    pub fn normals(&self) -> &Matrix {
        &self.normals
    }

    /// For each facet, the vertices on it.
    pub fn by_facet(&self) -> &BitMatrix {
        &self.by_facet
    }

    /// The set of facets through a vertex.
    #[inline]
    pub fn facets_at(&self, vertex: usize) -> &[u64] {
        &self.incidence[vertex]
    }

    /// The dilations at which a facet that moves passes through lattice points.
    pub fn facet_crossings(&self) -> BTreeSet<Progression> {
        let crossings = self.normals.rows().zip(self.by_facet.rows()).filter_map(|(normal, vertices)| {
            let vertex = self.vertices.get(bits::members(vertices).next()?);
            let height = Some(vertex.height(normal)).filter(|height| !height.is_zero())?;
            let offset = self.chart.coset().offset.as_deref().map(RationalPoint::of);
            let first = offset.map(|u| ratio(&(u.height(normal) * vertex.denominator), &(u.denominator * &height)));
            Some(Progression::new(&first.unwrap_or_default(), ratio(vertex.denominator, &height.abs())))
        });
        crossings.collect()
    }

    /// The other ends of the edges at a vertex, first those that share the most facets with it.
    pub fn neighbours(&self, vertex: usize) -> Vec<usize> {
        let (all, mut ends) = (bits::all(self.vertex_count()), Vec::new());
        Adjacency::new(&self.incidence, &self.by_facet, &all, self.dimension() + 1).ends(vertex, &all, &mut ends);
        let shared = |&end: &usize| bits::count_common(self.facets_at(vertex), self.facets_at(end));
        sorting::sort_by_key(&mut ends, |end| std::cmp::Reverse(shared(end)));
        ends
    }

    pub fn is_simple(&self) -> bool {
        self.incidence.rows().all(|facets| bits::count(facets) == self.dimension())
    }

    /// Whether the normals at each vertex of a simple body are a basis of the lattice, as then the edges are.
    pub(super) fn has_unimodular_vertices(&self, control: &Control) -> Result<bool> {
        for facets in self.incidence.rows() {
            let mut normals = self.normals.select(bits::members(facets));
            hermite::echelon(&mut normals, self.dimension(), control)?;
            if !(0..self.dimension()).all(|i| normals[i][i].is_one()) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The same body with its vertices in lexicographic order.
    pub(super) fn sorted(mut self, control: &Control) -> Result<Self> {
        let rows: Vec<Vec<Int>> = (0..self.vertex_count())
            .map(|vertex| control.check().map(|()| self.ambient_row(vertex)))
            .collect::<Result<_>>()?;
        let mut order: Vec<usize> = (0..rows.len()).collect();
        sorting::sort_by(&mut order, |&a, &b| compare_points(&rows[a], &rows[b]));
        self.incidence = self.incidence.select(&order);
        self.by_facet = self.incidence.transposed();
        self.vertices = PointList(self.vertices.select(order));
        Ok(self)
    }
}
