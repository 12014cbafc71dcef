//! The one way into the engine: a document, a polytope, a question, options, and typed answers.
//!
//! What is `pub` here is the library, and must keep working; what only the reports, the explorer and the commands need is
//! `pub(crate)`. Of the engine's own types it passes on only those that the library exports.

mod document;
mod polytope;
mod question;

mod answers;
mod totals;

mod checks;
mod contributions;
mod family;
mod formula;
mod info;
mod inspect;
mod invariants;
mod measures;
mod merge;
mod moments;
mod partial;
mod parts;
pub(crate) mod plot;
mod points;
mod probability;
mod quasi_polynomial;
mod rewrite;
mod sketch;
mod special;
mod stored;
mod stored_conditions;
mod survey;
mod unbounded;
mod workings;

#[cfg(test)]
mod tests;

pub use answers::{Answer, Coefficients, Constituents, Counts, Pieces, Series};
pub use checks::Checks;
pub use contributions::Contributions;
pub use document::{
    Document, decode, named_families, named_family, parse_rational, parse_vector, sample, sample_names,
};
pub use family::Family;
pub use formula::Formula;
pub use info::Info;
pub use invariants::{LatticeWidth, Verdict};
pub use measures::{Generating, GeneratingTerm, Integral};
pub use merge::merge;
pub use moments::{ConeMoments, Moments};
pub use partial::Partial;
pub use parts::ConvexPart;
pub(crate) use parts::PartFrame;
pub use plot::{Plot, Quantity};
pub use points::Points;
pub use polytope::Polytope;
pub use probability::{DilationOrLimit, Event, Expectations};
pub use quasi_polynomial::QuasiPolynomial;
pub use question::Question;
pub(crate) use question::Summand;
pub(crate) use rewrite::{DragHandle, with_keys};
pub use sketch::Sketch;
pub use special::{BarnesPolynomials, DedekindSum};
pub use survey::{
    Column, ParameterRange, PropertyRequest, Survey, SurveyCondition, SurveyEntry, SurveyInput, SurveyRow, SurveyTally,
};
pub(crate) use survey::{EqualSteps, parse_run};
pub use totals::Totals;
pub use workings::{Cone, Workings};

pub use crate::checks::{Check, Equation, Sides, Status};
pub use crate::ehrhart::{Piece, Request};
pub use crate::input::{Format, NamedFamily, Written};
pub use crate::roots::Root;
pub use crate::routes::{Method, Options, Shard};
