//! What the summaries and the front ends ask of a polytope's geometry, beyond what the library gives.

use super::Polytope;
use crate::control::Control;
use crate::ehrhart::Breakpoints;
use crate::error::Result;
use crate::exact::{Gaussian, Int};
use crate::polytope::Period;
use crate::routes::Options;
use crate::workings::Direction;

impl Polytope {
    pub(crate) fn is_empty(&self) -> bool {
        self.dimension().is_none()
    }

    pub(crate) fn has_congruences(&self) -> bool {
        self.addends().iter().any(|addend| !addend.outline.sieve().congruences.is_empty())
    }

    pub(crate) fn has_hull(&self) -> bool {
        self.addends().iter().all(|addend| addend.outline.known_hull().is_some())
    }

    pub(super) fn known_period(&self, control: &Control) -> Result<Option<Period>> {
        self.addends().iter().map(|addend| addend.outline.known_period(control)).sum()
    }

    /// The denominator, if it is known without more of the hull.
    pub(crate) fn known_denominator(&self, control: &Control) -> Result<Option<Int>> {
        Ok(self.known_period(control)?.filter(|period| period.is_denominator).map(|period| period.value))
    }

    pub(crate) fn is_simple(&self, control: &Control) -> Result<bool> {
        Ok(!self.is_empty() && self.hulls(control)?.iter().all(|hull| hull.is_simple()))
    }

    /// Whether the shorter formulas hold, which they do on no region.
    pub(super) fn is_smooth(&self, control: &Control) -> Result<bool> {
        if self.is_region() {
            Ok(false)
        } else {
            self.closure(control)?.map_or(Ok(false), |hull| hull.is_smooth(control))
        }
    }

    pub(super) fn is_reflexive(&self, control: &Control) -> Result<bool> {
        Ok(!self.is_region() && self.closure(control)?.is_some_and(|hull| hull.is_reflexive()))
    }

    pub(crate) fn breakpoints(&self, control: &Control) -> Result<Breakpoints> {
        Ok(Breakpoints::of(&self.hulls(control)?))
    }

    /// The edges, as pairs of places in [`Polytope::vertices`].
    pub(crate) fn edges(&self, options: &Options) -> Result<Vec<(usize, usize)>> {
        let (mut edges, mut first) = (Vec::new(), 0);
        for body in self.bodies(options)? {
            for from in 0..body.vertex_count() {
                options.control.check()?;
                let ends = body.neighbours(from).into_iter().filter(|&to| to > from);
                edges.extend(ends.map(|to| (first + from, first + to)));
            }
            first += body.vertex_count();
        }
        Ok(edges)
    }
}

impl super::Checks {
    /// In the order in which they are made.
    pub(crate) fn names() -> Vec<&'static str> {
        crate::checks::names().to_vec()
    }
}

impl super::Document {
    /// Checks that a z, generic or not, has one entry for each coordinate.
    pub(crate) fn check_z(&self, z: &[Gaussian]) -> Result<()> {
        Direction::check_length(z, self.variables().len())
    }
}
