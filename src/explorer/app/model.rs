//! A text that was read, with its polytope.

use num_traits::ToPrimitive;

use crate::api::Document;
use crate::exact::{Int, Rational};
use crate::explorer::queries::geometry::{EarlyFacts, HullFacts};
use crate::explorer::worker::ById;

#[derive(Clone)]
pub(in crate::explorer) struct LoadedPolytope {
    pub document: ById<Document>,
    /// The parameters as the text alone gives them.
    pub defaults: Vec<(String, Rational)>,
    pub outline: ById<EarlyFacts>,
    /// `None` until the hull is known.
    pub shape: Option<ById<HullFacts>>,
    /// Whether its vertices wait until the user asks for them.
    pub is_deferred: bool,
}

impl LoadedPolytope {
    pub fn vertex_count(&self) -> usize {
        self.shape.as_ref().map_or(0, |shape| shape.vertex_count.to_usize().unwrap_or(usize::MAX))
    }

    pub fn denominator(&self) -> Option<&Int> {
        self.shape.as_ref().map(|shape| &shape.denominator).or(self.outline.denominator.as_ref())
    }
}
