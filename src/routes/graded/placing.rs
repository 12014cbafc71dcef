//! Where a coset's points lie in a simplex's parallelepiped.

use crate::cone::{PackedVector, Simplicial, word};
use crate::exact::Int;

/// Coordinate j of a point, times the index, is (gⱼ + `moves`ⱼ) modulo the index, plus a rest below 1.
/// It has no entries for the lattice itself.
#[derive(Clone, Default)]
pub(super) struct Placing {
    pub moves: Vec<i32>,
    /// Whether the rest is not 0. No point then lies on the facet, be it open or closed.
    is_off: Vec<bool>,
    /// The sum of the rests times the generators' heights.
    pub constant: i64,
}

impl Placing {
    /// For the lattice moved by `offset`/m, in a cone of a listable index.
    pub fn new(cone: &Simplicial, generators: &[(i32, bool)], (m, offset): &(Int, PackedVector)) -> Self {
        let (mut placing, mut constant) = (Self::default(), Int::ZERO);
        for (coordinate, &(height, _)) in cone.coordinates(offset).zip(generators) {
            let (steps, rest) = cone.split_coordinate(&coordinate, m, || false);
            placing.moves.push(word(&steps));
            placing.is_off.push(!rest.is_zero());
            constant += rest * i64::from(height);
        }
        Self { constant: word(&(constant / m)).into(), ..placing }
    }

    pub fn is_off(&self, j: usize) -> bool {
        self.is_off.get(j) == Some(&true)
    }

    /// The same with the generators in another order.
    pub fn reordered(&self, order: &[usize]) -> Self {
        let moves = order.iter().filter_map(|&j| self.moves.get(j).copied()).collect();
        Self { moves, is_off: order.iter().map(|&j| self.is_off(j)).collect(), constant: self.constant }
    }
}
