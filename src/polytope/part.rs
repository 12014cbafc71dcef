//! What a route sums over: one factor, or the whole product when a weight links the factors.

use super::factor::Factor;
use super::hull::Hulling;
use super::{Body, Outline, System};
use crate::control::{Control, Pace};
use crate::error::{Error, Result};
use crate::exact::{Int, Matrix};

/// The work of one coordinate of one vertex in multiplying a product out, as timed on cubes.
const PRODUCT_WORK: u64 = 150;

#[derive(Clone, Copy)]
pub(crate) enum Part<'a> {
    Factor(&'a Factor),
    /// With the most vertices that it may be multiplied out to.
    Product(&'a Outline, usize),
}

impl Outline {
    /// The factors, each with its coordinates.
    pub fn parts(&self) -> impl ExactSizeIterator<Item = (Part<'_>, &[usize])> {
        self.factors.iter().map(|factor| (Part::Factor(factor), &factor.coordinates[..]))
    }
}

impl<'a> Part<'a> {
    fn factors(self) -> &'a [Factor] {
        match self {
            Self::Factor(factor) => std::slice::from_ref(factor),
            Self::Product(outline, _) => &outline.factors,
        }
    }

    pub fn dimension(self) -> usize {
        self.factors().iter().map(|factor| factor.dimension).sum()
    }

    pub fn ambient_dimension(self) -> usize {
        self.factors().iter().map(|factor| factor.coordinates.len()).sum()
    }

    pub fn known_body(self) -> Option<&'a Body> {
        match self {
            Self::Factor(factor) => factor.body.get().map(|body| &**body),
            Self::Product(outline, _) => outline.known_hull()?.known_whole(),
        }
    }

    pub fn body(self, control: &Control) -> Result<&'a Body> {
        let body = match self {
            Self::Factor(factor) => factor.body_within(u64::MAX, control)?.map(|body| &**body),
            Self::Product(outline, limit) => outline.hull(control)?.whole(limit, control)?,
        };
        body.ok_or_else(|| Error::internal("a part of a polytope is empty"))
    }

    /// Its rows, unless it was given by points and has no hull yet.
    pub fn system(self) -> Option<&'a System> {
        match self {
            Self::Factor(factor) => factor.system(),
            Self::Product(outline, _) => outline.system(),
        }
    }

    /// The points that it was given by, while it has no hull.
    pub fn points(self) -> Option<&'a Matrix> {
        if let Self::Factor(factor) = self { factor.points() } else { None }
    }

    /// A period of every sum, if one is known without more of the hull.
    pub fn known_period(self) -> Option<Int> {
        self.factors().iter().try_fold(Int::ONE, |lcm, factor| Some(lcm.lcm(&factor.known_period()?)))
    }
}

/// The way to a part's [`Body`], a little at a time.
#[derive(Default)]
pub(crate) struct PartHull {
    hulling: Option<Hulling>,
    /// The factors that are done.
    done: usize,
    /// The work saved up for multiplying out.
    saved: u64,
}

impl PartHull {
    pub fn advance(&mut self, part: Part, work: u64, control: &Control) -> Result<Pace> {
        for factor in &part.factors()[self.done..] {
            if let paused @ Pace::Paused { .. } = factor.advance(&mut self.hulling, work, control)? {
                return Ok(paused);
            }
            (self.done, self.hulling) = (self.done + 1, None);
        }
        if let Part::Product(outline, limit) = part
            && part.known_body().is_none()
        {
            let vertices = outline.hull(control)?.vertex_count().small().and_then(|count| u64::try_from(count).ok());
            // Past the limit, it is refused at no cost.
            let vertices = vertices.filter(|&count| count <= limit as u64).unwrap_or(0);
            self.saved = self.saved.saturating_add(work);
            let remaining =
                vertices.saturating_mul(part.ambient_dimension() as u64 * PRODUCT_WORK).saturating_sub(self.saved);
            if remaining > 0 {
                return Ok(Pace::Paused { remaining: Some(remaining) });
            }
        }
        part.body(control).map(|_| Pace::Done)
    }
}
