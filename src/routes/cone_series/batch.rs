//! What is kept of the cones that wait for their series, one in each lane.

use super::ConeSeries;
use super::edges::EdgeValues;
use super::points;
use crate::cone::{Group, LARGEST_LISTED, Leaf, word};
use crate::exact::Int;
use crate::modular::lanes::WIDEST;

#[derive(Default)]
pub(super) struct ConeBatch {
    pub count: usize,
    pub dimension: usize,
    /// (−1)ᵈ times each cone's sign, and 0 in the lanes that have none.
    pub signs: [f64; WIDEST],
    pub indices: [i32; WIDEST],
    /// Whether any index is more than 1.
    pub is_listed: bool,
    pub edges: EdgeValues,
    /// Cone by cone, the apex's coordinates in the edges times the index, and whether the facet opposite each edge is
    /// open. Both are empty if all the cones are closed and start at their apexes.
    pub coordinates: Vec<Int>,
    pub open: Vec<bool>,
    /// The same coordinates of a coset's offset, modulo its denominator times the index; and that denominator.
    pub offsets: Vec<Int>,
    pub offset_denominator: Int,
    /// The group of each cone of an index above 1, by columns, with a block to spare.
    pub elements: [Vec<i32>; WIDEST],
    group: Group,
}

impl ConeBatch {
    pub fn clear(&mut self) {
        (self.count, self.signs, self.indices, self.is_listed) = (0, [0.0; WIDEST], [1; WIDEST], false);
        self.edges.clear();
        self.coordinates.clear();
        self.open.clear();
        self.offsets.clear();
    }

    pub fn is_full(&self) -> bool {
        self.count == WIDEST
    }

    pub fn push(&mut self, leaf: &Leaf, setting: &ConeSeries) {
        let (lane, d, index) = (self.count, leaf.cone.dimension(), word(&leaf.cone.index));
        assert!(i64::from(index) <= LARGEST_LISTED, "a large cone is split, and not listed");
        (self.count, self.dimension, self.indices[lane]) = (lane + 1, d, index);
        self.signs[lane] = if leaf.is_subtracted() == (d % 2 == 0) { -1.0 } else { 1.0 };
        self.edges.push(leaf, lane, setting.channels);
        // This is alike for all the leaves of one cone.
        if let Some(m) = leaf.offset_denominator() {
            let modulus = m * &leaf.cone.index;
            self.offsets.extend((0..d).map(|j| leaf.offset_coordinate(j).modulo(&modulus)));
            self.offset_denominator.clone_from(m);
        }
        if !(leaf.is_closed() && setting.shifts.fractions.iter().all(|(numerator, _)| numerator.is_zero())) {
            self.coordinates.extend((0..d).map(|j| leaf.apex_coordinate(j)));
            if !leaf.is_closed() {
                self.open.extend((0..d).map(|j| leaf.is_open(j)));
            }
            self.open.resize(self.coordinates.len(), false);
        }
        if index > 1 {
            self.is_listed = true;
            self.group.rebuild(leaf.cone);
            self.group.list(index as usize, &mut self.elements[lane]);
            self.elements[lane].extend([0; points::BLOCK]);
        }
    }
}
