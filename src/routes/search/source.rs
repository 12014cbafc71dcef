//! What is searched: the rows of a polytope, or its points.

use std::borrow::Cow;

use crate::control::Control;
use crate::error::Result;
use crate::exact::vector::longest;
use crate::exact::{Dilation, PointList};
use crate::polytope::{Boundary, Dilate, Dilates, Factor, System};

/// A slice costs a pass over the facets or a few over the vertices, and the vertices' ends need certificates.
const FACETS_PER_VERTEX: usize = 8;

pub(super) enum Searched<'a> {
    Rows(Dilates),
    /// The hull of rows (q, p), which may be flat or redundant.
    Points(Cow<'a, PointList>),
}

impl<'a> Searched<'a> {
    /// If the hull is known, its facets or its vertices are used, whichever are cheaper.
    pub fn of(factor: &'a Factor, control: &Control) -> Result<Self> {
        let rows = |system: &System| Self::Rows(Dilates::new(system, &factor.sieve));
        Ok(match (factor.known_body(), factor.points()) {
            (Some(body), _) if factor.sieve.is_empty() => {
                if body.facets().height() > FACETS_PER_VERTEX * body.vertex_count() {
                    Self::Points(Cow::Owned(body.ambient_rows()))
                } else {
                    rows(&System::of_body(body, body.chart().equations()))
                }
            }
            (None, Some(points)) => Self::Points(Cow::Borrowed(points)),
            _ => rows(factor.rows(control)?),
        })
    }

    /// The number of inequalities or points.
    pub fn height(&self) -> usize {
        match self {
            Self::Rows(dilates) => dilates.rows.iter().filter(|row| !row.is_equation()).count(),
            Self::Points(points) => points.height(),
        }
    }

    pub fn coordinates(&self) -> usize {
        match self {
            Self::Rows(dilates) => dilates.coordinates(),
            Self::Points(points) => points.width() - 1,
        }
    }

    /// The length of the longest number.
    pub fn bits(&self) -> u64 {
        match self {
            Self::Rows(dilates) => {
                dilates.rows.iter().flat_map(|row| &row.terms).map(|(_, a)| a.bits()).max().unwrap_or(0)
            }
            Self::Points(points) => longest(points.entries()),
        }
    }

    /// The rows at one t, and the work that they took. Points need nothing. `None` if there is plainly no lattice point.
    pub fn dilate(&self, t: &Dilation, boundary: Boundary, control: &Control) -> Result<(Option<Dilate>, u64)> {
        match self {
            Self::Rows(dilates) => dilates.at(t, boundary, control),
            Self::Points(_) => Ok((Some(Dilate::default()), 0)),
        }
    }
}
