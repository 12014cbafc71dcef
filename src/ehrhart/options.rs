//! The choices that a caller can make about how the totals are computed.

use crate::control::Control;
use crate::limits;

/// The way the cones are summed. Every method gives the same answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Method {
    /// Estimate the cost of each of the others, and take the cheapest.
    #[default]
    Auto,
    /// Decompose the cones of facet normals into unimodular ones. Best for few or small normals.
    Dual,
    /// Decompose the cones of edges until they are cheap to list. Best for few vertices.
    Primal,
    /// List the parallelepipeds of the cone over the polytope by height. Best for a small volume;
    /// it takes no weights.
    Graded,
}

impl Method {
    pub(crate) const ALL: [Self; 4] = [Self::Auto, Self::Dual, Self::Primal, Self::Graded];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Dual => "dual",
            Self::Primal => "primal",
            Self::Graded => "graded",
        }
    }

    /// The name of the route's phase, in progress bars and timings.
    pub(super) fn phase(self) -> &'static str {
        match self {
            Self::Auto | Self::Dual => "dual cones",
            Self::Primal => "primal cones",
            Self::Graded => "graded cones",
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Options {
    pub method: Method,
    /// The most points, vertices, residues, pieces or series terms to list.
    pub limit: usize,
    pub control: Control,
}

impl Options {
    pub fn new(control: &Control) -> Self {
        Self { method: Method::Auto, limit: limits::LISTED, control: control.clone() }
    }
}
