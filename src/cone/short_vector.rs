//! The lattice vector at which a cone is split.
//!
//! Any w = Σ λⱼgⱼ ≠ 0 with each |λⱼ| ≤ ½ gives cones of index |λⱼ|·D, so the index always falls.
//! The choice only decides how many cones follow. A small group is searched for the least sum of the
//! children's indices, and a large one is reduced by LLL and searched for the least Σ √|λⱼ|. Of the
//! powers of |λⱼ| from 0.35 to 2, those two left the fewest cones on the benchmark's families.

use multiversion::multiversion;

use super::{Group, Simplicial};
use crate::control::Control;
use crate::error::Result;
use crate::exact::lll::{self, WordReducer};
use crate::exact::{Int, Matrix, vector};
use crate::limits;
use crate::modular::Rows;

/// Up to this index per dimension, trying every vector is faster than LLL.
const SEARCHED_PER_DIMENSION: usize = 250;
const _: () = assert!(
    SEARCHED_PER_DIMENSION * (limits::AMBIENT_DIMENSION + 1).pow(2) <= i32::MAX as usize,
    "a searched vector's cost, at most the index for each coordinate, fits 32 bits"
);

#[derive(Default)]
pub(super) struct ShortVectors {
    group: Group,
    elements: Vec<i32>,
    costs: Vec<i32>,
    reducer: WordReducer,
    /// The reduced basis as fractions λ.
    fractions: Vec<f32>,
}

impl ShortVectors {
    /// Sets `coordinates` to D·λ, with some λⱼ > 0. The index must be more than 1.
    pub fn find(&mut self, cone: &Simplicial, coordinates: &mut Vec<Int>, control: &Control) -> Result<()> {
        coordinates.clear();
        match cone.index.small() {
            Some(index) if index as usize <= SEARCHED_PER_DIMENSION * cone.dimension() => {
                self.search(cone, index as usize, coordinates)
            }
            _ => self.reduce(cone, coordinates, control)?,
        }
        coordinates.iter_mut().for_each(|m| *m = m.centred(&cone.index));
        if !coordinates.iter().any(Int::is_positive) {
            vector::negate(coordinates);
        }
        Ok(())
    }

    fn reduce(&mut self, cone: &Simplicial, coordinates: &mut Vec<Int>, control: &Control) -> Result<()> {
        // The columns of the inverse are nearly reduced already, unless the cone is long and thin.
        let mut basis = cone.inverse.matrix().transposed();
        if basis.entries().iter().any(|entry| entry.bits() > cone.index.bits() + 4) {
            self.group.rebuild(cone);
            basis = self.group.lattice_basis();
        }
        if let Some(index) = cone.index.small()
            && self.reducer.reduce(&basis).is_some()
        {
            self.combine(cone.dimension(), index, coordinates);
        }
        if coordinates.iter().all(|m| m.modulo(&cone.index).is_zero()) {
            *coordinates = by_exact_reduction(basis, &cone.index, control)?;
        }
        Ok(())
    }

    fn search(&mut self, cone: &Simplicial, index: usize, coordinates: &mut Vec<Int>) {
        self.group.rebuild(cone);
        // The second half of a cyclic group is the first half negated.
        let count = if self.group.is_cyclic() { index / 2 + 1 } else { index };
        self.group.list(count, &mut self.elements);
        self.costs.clear();
        self.costs.resize(count, 0);
        let best = cheapest(&self.elements, index as i32, &mut self.costs);
        coordinates.extend(self.elements.chunks_exact(count).map(|column| Int::from(column[best])));
    }

    /// The best of the reduced vectors and of their sums and differences in pairs.
    fn combine(&mut self, d: usize, index: i64, coordinates: &mut Vec<Int>) {
        let basis = &self.reducer.basis;
        self.fractions.clear();
        self.fractions.extend(basis.iter().map(|&m| m as f32 / index as f32));
        let row = |i: usize| &self.fractions[i * d..][..d];
        let mut best = (f32::INFINITY, 0, 0, 0);
        for (i, j, sign) in (0..d).flat_map(|i| (0..i).flat_map(move |j| [(i, j, 1), (i, j, -1)]).chain([(i, i, 0)])) {
            let (mut cost, mut largest) = (0.0, 0.0f32);
            for size in row(i).iter().zip(row(j)).map(|(a, b)| (a + sign as f32 * b).abs()) {
                (cost, largest) = (cost + size.sqrt(), largest.max(size));
            }
            // A generator of the cone can be short too, but it is 0 modulo the generators.
            if cost < best.0 && largest < 0.99 {
                best = (cost, i, j, sign);
            }
        }
        let (_, i, j, sign) = best;
        coordinates.extend((0..d).map(|k| Int::from(basis[i * d + k]) + Int::from(basis[j * d + k]) * sign));
    }
}

/// The number of the cheapest element but 0, of a list that has one column of `costs.len()` per coordinate.
#[multiversion(targets("x86_64+avx2"))]
fn cheapest(elements: &[i32], index: i32, costs: &mut [i32]) -> usize {
    for column in elements.chunks_exact(costs.len()) {
        for (cost, &m) in costs.iter_mut().zip(column) {
            // A child of index 1 is a leaf, and counts for half.
            *cost = cost.wrapping_add(m.min(index.wrapping_sub(m)).wrapping_mul(2).wrapping_sub(1).max(0));
        }
    }
    let least = costs[1..].iter().copied().fold(i32::MAX, i32::min);
    costs.iter().position(|&cost| cost == least).unwrap_or(0)
}

fn by_exact_reduction(mut basis: Matrix, index: &Int, control: &Control) -> Result<Vec<Int>> {
    let columns = basis.width();
    lll::reduce(&mut basis, columns, control)?;
    let centred = basis.rows().map(|row| row.iter().map(|m| m.centred(index)).collect::<Vec<_>>());
    let size = |row: &Vec<Int>| row.iter().map(Int::abs).sum::<Int>();
    Ok(centred
        .filter(|row| !size(row).is_zero())
        .min_by_key(size)
        .expect("a basis of a finer lattice is not all generators"))
}
