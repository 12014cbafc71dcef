//! What a route sums over: one factor, or the whole product for the partial results of release 0.1.

use super::factor::Factor;
use super::hull::Hulling;
use super::{Body, Outline, Sieve, System};
use crate::control::{Control, Pace};
use crate::error::{Error, Result};
use crate::exact::{Int, Matrix};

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

    pub fn sieve(self) -> &'a Sieve {
        match self {
            Self::Factor(factor) => &factor.sieve,
            Self::Product(outline, _) => outline.sieve(),
        }
    }

    pub fn known_body(self) -> Option<&'a Body> {
        if let Self::Factor(factor) = self { factor.body.get().map(|body| &**body) } else { None }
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
        if let Self::Factor(factor) = self { factor.system() } else { None }
    }

    /// The same, with the hull if there is nothing else.
    pub fn rows(self, control: &Control) -> Result<&'a System> {
        if self.system().is_none() {
            self.body(control)?;
        }
        self.system().ok_or_else(|| Error::internal("a hull has no rows"))
    }

    /// The points that it was given by, unless its hull came at once.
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
pub(crate) struct PartHull(Option<Hulling>);

impl PartHull {
    pub fn advance(&mut self, part: Part, work: u64, control: &Control) -> Result<Pace> {
        match part {
            Part::Factor(factor) => factor.advance(&mut self.0, work, control),
            Part::Product(..) => part.body(control).map(|_| Pace::Done),
        }
    }
}
