//! What the explorer asks of a polytope's geometry, beyond what the library gives.

use super::Polytope;
use crate::control::Control;
use crate::ehrhart::Breakpoints;
use crate::error::Result;
use crate::exact::{Gaussian, Int};
use crate::routes::Options;
use crate::workings::Direction;

impl Polytope {
    pub(crate) fn is_empty(&self) -> bool {
        self.dimension().is_none()
    }

    pub(crate) fn has_hull(&self) -> bool {
        self.outline().known_hull().is_some()
    }

    /// The denominator, if it is known without more of the hull.
    pub(crate) fn known_denominator(&self, control: &Control) -> Result<Option<Int>> {
        Ok(self.outline().known_period(control)?.filter(|period| period.is_denominator).map(|period| period.value))
    }

    pub(crate) fn is_simple(&self, control: &Control) -> Result<bool> {
        Ok(self.hull(control)?.is_simple())
    }

    pub(crate) fn breakpoints(&self, control: &Control) -> Result<Breakpoints> {
        Ok(Breakpoints::of(self.hull(control)?))
    }

    /// The edges, as pairs of places in [`Polytope::vertices`].
    pub(crate) fn edges(&self, options: &Options) -> Result<Vec<(usize, usize)>> {
        let (Some(body), mut edges) = (self.body(options)?, Vec::new()) else { return Ok(Vec::new()) };
        for from in 0..body.vertex_count() {
            options.control.check()?;
            edges.extend(body.neighbours(from).into_iter().filter(|&to| to > from).map(|to| (from, to)));
        }
        Ok(edges)
    }
}

impl super::Document {
    /// Checks that a z, generic or not, has one entry for each coordinate.
    pub(crate) fn check_z(&self, z: &[Gaussian]) -> Result<()> {
        Direction::check_length(z, self.variables().len())
    }
}
