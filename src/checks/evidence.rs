//! The workings that the checks share. Each table is computed when a check first asks for it.

use std::sync::OnceLock;

use num_traits::Zero;
use rayon::prelude::*;

use super::equation::NamedTerms;
use super::number::Number;
use crate::control::Control;
use crate::ehrhart::RegionSums;
use crate::error::{Error, ErrorKind, Result};
use crate::exact::rational::tuple_text;
use crate::exact::{Gaussian, Rational, Weight};
use crate::polytope::{Body, Description, Outline, ProductHull};
use crate::routes::Options;
use crate::workings::{ConeTerms, Direction, Parallelepiped, Vertex};

/// Sums of fractions over more cones than this, divided by (d + 2)², take more than seconds.
const EXACT_BUDGET: usize = 150_000;
/// The same for sums of residues. The cones and their tables then take about 500 MB.
const CONE_BUDGET: usize = 3_000_000;
/// The most leaves that the cones' exact moments are decomposed into.
const LEAF_BUDGET: u32 = 30_000;

/// The polytope, the question and the cones.
pub(super) struct CheckInput<'a> {
    /// The rows or points that the outline was made from.
    pub description: &'a Description,
    pub outline: &'a Outline,
    pub polytope: &'a ProductHull,
    pub body: &'a Body,
    pub options: &'a Options,
    pub z: Direction,
    pub t: &'a Rational,
    pub corners: Result<Vec<VertexCones>>,
}

/// A vertex with its half-open cones.
pub(super) struct VertexCones {
    pub vertex: Vertex,
    /// ⟨v, z⟩.
    pub height: Gaussian,
    pub cones: Vec<Parallelepiped>,
}

impl<'a> CheckInput<'a> {
    /// `None` for the empty polytope.
    pub fn new(
        (description, outline): (&'a Description, &'a Outline),
        z: Option<&[Gaussian]>,
        t: &'a Rational,
        options: &'a Options,
    ) -> Result<Option<Self>> {
        let polytope = outline.hull(&options.control)?;
        let (count, control) = (polytope.vertex_count(), &options.control);
        if count > EXACT_BUDGET.into() {
            let message = format!("{count} vertices are past the limit of {EXACT_BUDGET} for a check");
            return Err(Error::limit(EXACT_BUDGET, message).needing(count));
        }
        let Some(body) = polytope.whole(EXACT_BUDGET, control)? else { return Ok(None) };
        let z = Direction::of((&[polytope], outline.ambient_dimension()), z, EXACT_BUDGET, control)?;
        Ok(Some(Self { corners: corners(body, &z, control), description, outline, polytope, body, options, z, t }))
    }

    /// Whether the cones are few enough for fractions.
    pub fn is_small(&self) -> bool {
        let cones: usize = self.corners.iter().flatten().map(|corner| corner.cones.len()).sum();
        cones <= EXACT_BUDGET / (self.dimension() + 2).pow(2)
    }

    pub fn control(&self) -> &Control {
        &self.options.control
    }

    pub fn dimension(&self) -> usize {
        self.body.dimension()
    }

    pub fn corners(&self) -> Result<&[VertexCones]> {
        self.corners.as_deref().map_err(Clone::clone)
    }

    /// The quasi-coefficients of a moment at any dilation, from the totals.
    pub fn coefficients_at(&self, t: &Rational, order: usize) -> Result<Vec<Gaussian>> {
        RegionSums::new(self.outline, &Weight::moment(self.z.entries(), order), false, self.options)?.coefficients_at(t)
    }
}

fn corners(body: &Body, z: &Direction, control: &Control) -> Result<Vec<VertexCones>> {
    let budget = CONE_BUDGET / (body.dimension() + 2).pow(2);
    let too_many = || {
        Error::limit(
            budget,
            format!("the vertices have more cones than the limit of {budget} for a check in this dimension"),
        )
    };
    let (mut left, mut vertices) = (budget.checked_sub(body.vertex_count()).ok_or_else(too_many)?, Vec::new());
    for number in 0..body.vertex_count() {
        let vertex = Vertex::new(body, number, left + 1, control);
        let vertex = vertex.map_err(|error| if error.kind() == ErrorKind::Limit { too_many() } else { error })?;
        left = left + 1 - vertex.cone_count();
        vertices.push(vertex);
    }
    let corner = |vertex: Vertex| {
        let cones = vertex.cones().map(|cone| control.check().map(|()| cone)).collect::<Result<_>>()?;
        Ok(VertexCones { height: vertex.height(z.entries()), cones, vertex })
    };
    vertices.into_par_iter().map(corner).collect()
}

/// A setting with its tables, in one kind of number.
pub(super) struct Evidence<'a, N> {
    setting: &'a CheckInput<'a>,
    pub(super) tables: [OnceLock<Result<TermTable<N>>>; 3],
    coefficients: OnceLock<Result<Vec<Gaussian>>>,
}

impl<'a, N> std::ops::Deref for Evidence<'a, N> {
    type Target = CheckInput<'a>;

    fn deref(&self) -> &CheckInput<'a> {
        self.setting
    }
}

/// For each vertex and cone, its terms at some dilations.
pub(super) type TermTable<N> = Vec<Vec<Vec<ConeTerms<N>>>>;

/// The dilations of [`Evidence::table`], by position.
pub(super) const AT_T: usize = 0;
pub(super) const AT_MINUS_T: usize = 1;
pub(super) const AT_ZERO: usize = 2;

/// One cone, as a term of a sum sees it.
pub(super) struct ConeInSum<'a, N> {
    /// ⟨v, z⟩.
    pub height: &'a N,
    pub cone: &'a Parallelepiped,
    /// Its terms at the table's dilations; none in a sum without a table.
    pub terms: &'a [ConeTerms<N>],
}

impl<'a, N: Number> Evidence<'a, N> {
    pub fn new(setting: &'a CheckInput<'a>) -> Self {
        Self { setting, tables: Default::default(), coefficients: OnceLock::new() }
    }

    /// The terms of the moment of the given order, up to 2, at t, −t and 0.
    pub fn table(&self, order: usize) -> Result<&TermTable<N>> {
        let dilations = [self.t.clone(), -self.t, Rational::zero()];
        self.tables[order].get_or_init(|| self.table_at(&self.z, &dilations, order)).as_ref().map_err(Clone::clone)
    }

    pub fn table_at(&self, z: &Direction, dilations: &[Rational], order: usize) -> Result<TermTable<N>> {
        let (corners, control) = (self.corners()?, self.control());
        let leaves: f64 = corners.iter().flat_map(|corner| &corner.cones).map(N::exact_leaves).sum();
        if leaves > LEAF_BUDGET.into() {
            let message =
                format!("the moments need about {leaves:.0} cones, past the limit of {LEAF_BUDGET} for a check");
            return Err(Error::limit(LEAF_BUDGET, message));
        }
        let at_vertex = |corner: &VertexCones| {
            let terms =
                |cone| control.check().and_then(|()| N::terms(&corner.vertex, cone, z, dilations, order, control));
            corner.cones.iter().map(terms).collect()
        };
        corners.par_iter().map(at_vertex).collect()
    }

    /// For each vertex, the sum of `term` over its cones.
    pub fn by_vertex<M: Number>(
        &self,
        table: Option<&TermTable<N>>,
        term: impl Fn(&ConeInSum<N>) -> M + Sync,
    ) -> Result<NamedTerms<M>> {
        let control = self.control();
        let at_vertex = |(v, corner): (usize, &VertexCones)| {
            control.check()?;
            let height = &N::of(&corner.height);
            let seen = |(c, cone): (usize, _)| {
                term(&ConeInSum { height, cone, terms: table.map_or(&[], |table| &table[v][c]) })
            };
            Ok((tuple_text(corner.vertex.point()), corner.cones.iter().enumerate().map(seen).sum()))
        };
        self.corners()?.par_iter().enumerate().map(at_vertex).collect()
    }

    /// The quasi-coefficients of the count at t.
    pub fn coefficients(&self) -> Result<&[Gaussian]> {
        self.coefficients.get_or_init(|| self.coefficients_at(self.t, 0)).as_deref().map_err(Clone::clone)
    }
}
