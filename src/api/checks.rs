//! The paper's identities on one polytope.

use super::Polytope;
use crate::checks::{self, Check, Definition};
use crate::error::Result;
use crate::exact::{Gaussian, Rational};
use crate::input;
use crate::routes::Options;

/// The verdict on each of the paper's identities.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Checks {
    pub(crate) checks: Vec<Check>,
    pub(crate) with_terms: bool,
}

impl Checks {
    /// The checks, always in the same order.
    pub fn checks(&self) -> &[Check] {
        &self.checks
    }

    /// The same, to be printed with each vertex's term of every equation, or without.
    #[must_use]
    pub fn with_terms(self, with_terms: bool) -> Self {
        Self { with_terms, ..self }
    }
}

impl Polytope {
    /// Computes both sides of each identity at t ≥ 0, with a generic z or else [`Polytope::default_z`].
    pub fn checks(&self, z: Option<&[Gaussian]>, t: &Rational, options: &Options) -> Result<Checks> {
        let mut checks = Vec::new();
        self.each_check(z, t, options, &mut |check| checks.push(check))?;
        Ok(Checks { checks, with_terms: false })
    }

    /// The same, handing each check over as soon as it is done.
    pub(crate) fn each_check(
        &self,
        z: Option<&[Gaussian]>,
        t: &Rational,
        options: &Options,
        done: &mut dyn FnMut(Check),
    ) -> Result<()> {
        let input::ParsedText { description, conditions, .. } = &*self.document().0;
        checks::run_each((self.region(), Definition { description, conditions }), z, t, options, done)
    }
}
