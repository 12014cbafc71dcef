//! The workings that the checks share. Each part is computed when a check first asks for it.

use std::cell::OnceCell;

use num_traits::Zero;

use crate::control::Control;
use crate::ehrhart::{Options, Totals};
use crate::error::{Error, Result};
use crate::exact::rational::tuple_text;
use crate::exact::{Gaussian, Rational, Weight};
use crate::polytope::{Body, Polytope};
use crate::workings::{ConeTerms, Direction, Parallelepiped, Sum, Vertex};

/// Exact sums of fractions over more cones than this, times (d + 2)², take more than seconds.
const CONE_BUDGET: usize = 150_000;
/// The same for the leaves that the cones' moments are decomposed into.
const LEAF_BUDGET: f64 = 30_000.0;

pub(super) struct Evidence<'a> {
    pub polytope: &'a Polytope,
    pub body: &'a Body,
    pub options: &'a Options,
    pub z: Direction,
    pub t: &'a Rational,
    pub(super) cones: OnceCell<Result<Vec<Corner>>>,
    pub(super) tables: [OnceCell<Result<Table>>; 3],
    pub(super) coefficients: OnceCell<Result<Vec<Gaussian>>>,
}

/// A vertex with its half-open cones.
pub(super) struct Corner {
    pub vertex: Vertex,
    /// ⟨v, z⟩.
    pub height: Gaussian,
    pub cones: Vec<Parallelepiped>,
}

/// For each vertex and cone, its terms at some dilations.
pub(super) type Table = Vec<Vec<Vec<ConeTerms>>>;

/// The dilations of [`Evidence::table`], by position.
pub(super) const AT_T: usize = 0;
pub(super) const AT_MINUS_T: usize = 1;
pub(super) const AT_ZERO: usize = 2;

/// One cone, as a term of a sum sees it.
pub(super) struct Seen<'a> {
    pub corner: &'a Corner,
    pub cone: &'a Parallelepiped,
    /// Its terms at the table's dilations; none in a sum without a table.
    pub terms: &'a [ConeTerms],
}

impl<'a> Evidence<'a> {
    /// `None` for the empty polytope.
    pub fn new(
        polytope: &'a Polytope,
        z: Option<&[Gaussian]>,
        t: &'a Rational,
        options: &'a Options,
    ) -> Result<Option<Self>> {
        if polytope.vertex_count() > CONE_BUDGET.into() {
            return Err(Error::limit(
                CONE_BUDGET,
                format!("{} vertices are past the limit of {CONE_BUDGET} for an exact check", polytope.vertex_count()),
            ));
        }
        let Some(body) = polytope.whole(CONE_BUDGET, &options.control)? else { return Ok(None) };
        let z =
            z.map_or_else(|| Direction::choose(body, &options.control), |z| Direction::new(body, z, &options.control))?;
        let (cones, tables, coefficients) = Default::default();
        Ok(Some(Self { polytope, body, options, z, t, cones, tables, coefficients }))
    }

    pub fn control(&self) -> &Control {
        &self.options.control
    }

    pub fn dimension(&self) -> usize {
        self.body.dimension()
    }

    pub fn corners(&self) -> Result<&[Corner]> {
        let budget = CONE_BUDGET / (self.dimension() + 2).pow(2);
        let too_many = || {
            Error::limit(
                budget,
                format!("the vertices have more cones than the limit of {budget} for an exact check in this dimension"),
            )
        };
        let gather = || {
            let (mut left, mut corners) =
                (budget.checked_sub(self.body.vertex_count()).ok_or_else(too_many)?, Vec::new());
            for number in 0..self.body.vertex_count() {
                let vertex = Vertex::new(self.body, number, left + 1, self.control());
                let vertex =
                    vertex.map_err(|error| if error.kind() == crate::ErrorKind::Limit { too_many() } else { error })?;
                left = left + 1 - vertex.cone_count();
                corners.push(Corner {
                    height: vertex.height(self.z.entries()),
                    cones: vertex.cones().collect(),
                    vertex,
                });
            }
            Ok(corners)
        };
        self.cones.get_or_init(gather).as_deref().map_err(Clone::clone)
    }

    /// The terms of the moment of the given order, up to 2, at t, −t and 0.
    pub fn table(&self, order: usize) -> Result<&Table> {
        let dilations = [self.t.clone(), -self.t, Rational::zero()];
        self.tables[order].get_or_init(|| self.table_at(&self.z, &dilations, order)).as_ref().map_err(Clone::clone)
    }

    pub fn table_at(&self, z: &Direction, dilations: &[Rational], order: usize) -> Result<Table> {
        let corners = self.corners()?;
        let leaves: f64 = corners.iter().flat_map(|corner| &corner.cones).map(Parallelepiped::expected_leaves).sum();
        if leaves > LEAF_BUDGET {
            return Err(Error::limit(
                LEAF_BUDGET as u64,
                format!("the moments need about {leaves:.0} cones, past the limit of {LEAF_BUDGET} for an exact check"),
            ));
        }
        let sum = Sum { order, interior: false };
        corners
            .iter()
            .map(|corner| {
                corner.cones.iter().map(|cone| corner.vertex.terms(cone, z, dilations, sum, self.control())).collect()
            })
            .collect()
    }

    /// For each vertex, the sum of `term` over its cones.
    pub fn by_vertex(
        &self,
        table: Option<&Table>,
        term: impl Fn(&Seen) -> Gaussian,
    ) -> Result<Vec<(String, Gaussian)>> {
        let at_vertex = |(v, corner): (usize, &Corner)| {
            self.control().check()?;
            let seen = corner.cones.iter().enumerate().map(|(c, cone)| Seen {
                corner,
                cone,
                terms: table.map_or(&[], |table| &table[v][c]),
            });
            Ok((tuple_text(corner.vertex.point()), seen.map(|seen| term(&seen)).sum()))
        };
        self.corners()?.iter().enumerate().map(at_vertex).collect()
    }

    /// The quasi-coefficients of a moment at any dilation, from the totals.
    pub fn coefficients_at(&self, t: &Rational, order: usize) -> Result<Vec<Gaussian>> {
        let totals = Totals::new(self.polytope, &Weight::moment(self.z.entries(), order), false, self.options)?;
        Ok(totals.coefficients(std::slice::from_ref(t))?.concat())
    }

    /// Those of the count at t.
    pub fn coefficients(&self) -> Result<&[Gaussian]> {
        self.coefficients.get_or_init(|| self.coefficients_at(self.t, 0)).as_deref().map_err(Clone::clone)
    }
}
