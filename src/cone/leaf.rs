//! What a consumer is handed at the end of a decomposition, alike from the dual and the primal side.

use std::borrow::Cow;

use super::{PackedVector, Side, Simplicial};
use crate::exact::{Int, Matrix};
use crate::modular::{Dots, Rows, SplitWords};

/// A half-open simplicial cone with a sign. Its [`Rows`] are its edges.
pub(crate) struct Leaf<'a> {
    /// On the dual side this is the cone of the normals, and has index 1.
    pub cone: &'a Simplicial,
    pub side: Side,
    pub(super) apex: &'a PackedVector,
    pub(super) tilt: &'a PackedVector,
    /// The denominator and the numerators of the coset's offset.
    pub(super) offset: Option<(&'a Int, &'a PackedVector)>,
}

impl Leaf<'_> {
    pub fn is_subtracted(&self) -> bool {
        self.cone.subtracted
    }

    /// Whether the facet opposite edge j is left out.
    #[inline]
    pub fn is_open(&self, j: usize) -> bool {
        match self.side {
            Side::Dual => self.cone.labels[j].get(1).is_some_and(Int::is_positive),
            Side::Primal { .. } => self.cone.is_open(j, self.tilt),
        }
    }

    /// Whether it is known, without a look at each facet, that none is open.
    #[inline]
    pub fn is_closed(&self) -> bool {
        self.side == Side::Dual && self.cone.labels.width() == 1
    }

    /// The coefficient of edge j in the apex, times the index.
    #[inline]
    pub fn apex_coordinate(&self, j: usize) -> Int {
        match self.side {
            Side::Dual => self.cone.labels[j][0].clone(),
            Side::Primal { .. } => self.cone.inverse.dot(j, self.apex),
        }
    }

    /// The denominator of the coset's offset, if there is one.
    #[inline]
    pub fn offset_denominator(&self) -> Option<&Int> {
        self.offset.map(|(denominator, _)| denominator)
    }

    /// The coefficient of edge j in its numerators, times the index.
    pub fn offset_coordinate(&self, j: usize) -> Int {
        match (self.side, self.offset) {
            (_, None) => Int::ZERO,
            (Side::Dual, _) => self.cone.labels[j][2].clone(),
            (Side::Primal { .. }, Some((_, offset))) => self.cone.inverse.dot(j, offset),
        }
    }
}

impl Rows for Leaf<'_> {
    #[inline]
    fn dots(&self, z: &SplitWords, out: &mut Dots) {
        if self.side == Side::Dual { self.cone.inverse.dots(z, out) } else { self.cone.labels.dots(z, out) }
    }

    fn matrix(&self) -> Cow<'_, Matrix> {
        if self.side == Side::Dual { self.cone.inverse.matrix() } else { self.cone.labels.matrix() }
    }
}
