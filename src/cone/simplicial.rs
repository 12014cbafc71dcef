//! Simplicial cones, kept as the inverse of their generator matrix and changed by pivots.
//!
//! With generators gⱼ and index D, the rows Hᵢ satisfy ⟨Hᵢ, gⱼ⟩ = D·δᵢⱼ. Putting a vector w with
//! m = H·w in the place of gⱼ gives index |mⱼ| and the rows ±(mⱼHᵢ − mᵢHⱼ)/D, an exact division.

use super::{Coordinates, Inverse, PackedVector};
use crate::exact::{Int, Matrix, vector};
use crate::modular::Rows;

#[derive(Debug, Default)]
pub(crate) struct Simplicial {
    /// |det|: the number of lattice points in the parallelepiped.
    pub index: Int,
    /// The index times the inverse: row j is normal to the facet opposite generator j.
    pub inverse: Inverse,
    /// The image of each generator under a fixed linear map: all that is kept of it.
    pub labels: Matrix,
    /// Whether a signed decomposition subtracts this cone.
    pub subtracted: bool,
}

impl Clone for Simplicial {
    fn clone(&self) -> Self {
        let mut copy = Self::default();
        copy.clone_from(self);
        copy
    }

    #[inline]
    fn clone_from(&mut self, source: &Self) {
        self.index.clone_from(&source.index);
        self.inverse.assign(&source.inverse);
        self.labels.clone_from(&source.labels);
        self.subtracted = source.subtracted;
    }
}

impl Simplicial {
    /// The cone of independent rows, labelled with themselves. Its rows keep their order.
    pub fn of_generators(generators: &Matrix) -> Self {
        let d = generators.height();
        let mut walker = Walker::default();
        walker.move_to(&(0..d as u32).collect::<Vec<_>>(), generators);
        let mut places: Vec<usize> = (0..d).collect();
        places.sort_by_key(|&place| walker.held[place]);
        Self {
            inverse: Inverse::of(walker.cone.inverse.matrix().select(places)),
            labels: generators.clone(),
            ..walker.cone
        }
    }

    /// The cone with its generators in another order, and no labels. Index 1 needs no inverse, and keeps none.
    pub fn reordered(&self, order: &[usize]) -> Self {
        let rows = || Inverse::of(self.inverse.matrix().select(order.iter().copied()));
        let inverse = if self.index.is_one() { Inverse::default() } else { rows() };
        Self { index: self.index.clone(), inverse, ..Self::default() }
    }

    #[inline]
    pub fn dimension(&self) -> usize {
        self.inverse.size()
    }

    /// Puts the vector with H·w = `coordinates` in place j. The labels are the caller's to update.
    #[inline]
    pub fn pivot(&mut self, j: usize, coordinates: &Coordinates) {
        self.inverse.pivot(j, coordinates, &self.index);
        self.index = coordinates.get(j).abs();
    }

    /// H times a vector: its coordinates in the generators, times the index.
    pub fn coordinates(&self, vector: &PackedVector) -> impl ExactSizeIterator<Item = Int> {
        (0..self.dimension()).map(|i| self.inverse.dot(i, vector))
    }

    /// Whether the facet opposite generator j is left out of the cone, seen from `tilt`.
    ///
    /// It is when tilt + εe₁ + ε²e₂ + … lies beyond it. That vector is on no facet of any cone, so
    /// all the cones of a triangulation or a signed decomposition then add up exactly.
    #[inline]
    pub fn is_open(&self, j: usize, tilt: &PackedVector) -> bool {
        self.is_open_from(j, &self.inverse.dot(j, tilt))
    }

    /// The same, given coordinate j of the tilt.
    #[inline]
    pub fn is_open_from(&self, j: usize, coordinate: &Int) -> bool {
        match coordinate.signum() {
            0 => self.inverse.starts_negative(j),
            side => side < 0,
        }
    }

    /// Splits a coordinate `scaled / denominator` of H·p, modulo the index, into whole steps and a
    /// rest over the denominator. The rest is in [0, 1) on a closed facet and in (0, 1] on an open one.
    #[inline]
    pub fn split_coordinate(&self, scaled: &Int, denominator: &Int, is_open: impl FnOnce() -> bool) -> (Int, Int) {
        let (mut steps, mut rest) = (scaled.div_floor(denominator), scaled.modulo(denominator));
        if rest.is_zero() && is_open() {
            (steps, rest) = (steps - 1, denominator.clone());
        }
        (steps.modulo(&self.index), rest)
    }
}

/// Visits simplices one after another. Neighbours share most rays, so each costs a few pivots.
#[derive(Default)]
pub(crate) struct Walker {
    cone: Simplicial,
    /// The number of the ray in each place.
    held: Vec<u32>,
    /// For each ray, the last move that wanted it; or the move after, if it is held too.
    marks: Vec<u64>,
    moves: u64,
    coordinates: Coordinates,
    /// The places whose rays have left, during a move.
    free: Vec<usize>,
    /// The ray whose label is in each place.
    labelled: Vec<u32>,
    names: Vec<usize>,
}

const NO_RAY: u32 = u32::MAX;

impl Walker {
    /// Turns to another list of rays. Those with the same `names` (rising) as before are the same
    /// vectors, and stay in place; with no names, none do.
    pub fn enter(&mut self, names: &[usize]) {
        if names.is_empty() {
            self.held.clear();
        }
        for ray in &mut self.held {
            let place = self.names.get(*ray as usize).and_then(|name| names.binary_search(name).ok());
            *ray = place.map_or(NO_RAY, |place| place as u32);
        }
        names.clone_into(&mut self.names);
        self.labelled.clear();
    }

    /// Moves to the simplex of the given rays, which must be a basis.
    pub fn move_to(&mut self, simplex: &[u32], rays: &Matrix) -> &Simplicial {
        if self.held.len() != simplex.len() || self.cone.index.is_zero() {
            (self.cone.index, self.cone.inverse) = (Int::ONE, Inverse::identity(simplex.len()));
            self.held = vec![NO_RAY; simplex.len()];
        }
        self.moves += 2;
        self.marks.resize(rays.height(), 0);
        simplex.iter().for_each(|&ray| self.marks[ray as usize] = self.moves);
        for (place, &ray) in self.held.iter().enumerate() {
            match self.marks.get_mut(ray as usize) {
                Some(mark) if *mark == self.moves => *mark += 1,
                _ => self.free.push(place),
            }
        }
        for &ray in simplex {
            if self.marks[ray as usize] == self.moves {
                self.bring_in(ray, &rays[ray as usize]);
            }
        }
        &self.cone
    }

    fn bring_in(&mut self, ray: u32, generator: &[Int]) {
        self.cone.inverse.apply(generator, &mut self.coordinates);
        // The shortest coordinate but 0, which has no bits.
        let length = |&i: &usize| self.coordinates.get(self.free[i]).bits().wrapping_sub(1);
        let place = self.free.remove((0..self.free.len()).min_by_key(length).expect("a ray enters for one that left"));
        assert!(!self.coordinates.get(place).is_zero(), "the rays of a simplex are independent");
        self.cone.pivot(place, &self.coordinates);
        self.held[place] = ray;
    }

    /// The current cone, without labels.
    pub fn cone(&self) -> &Simplicial {
        &self.cone
    }

    /// The number of the ray in each place of the current cone.
    pub fn held(&self) -> &[u32] {
        &self.held
    }

    /// The current cone, with each ray's row of `labels`. Those must stay the same until the next [`Walker::enter`].
    pub fn labelled(&mut self, labels: &Matrix) -> &Simplicial {
        if (self.cone.labels.height(), self.cone.labels.width()) != (self.held.len(), labels.width()) {
            self.cone.labels = Matrix::zeros(self.held.len(), labels.width());
        }
        self.labelled.resize(self.held.len(), NO_RAY);
        for (j, (labelled, &ray)) in self.labelled.iter_mut().zip(&self.held).enumerate() {
            if std::mem::replace(labelled, ray) != ray {
                vector::assign(&mut self.cone.labels[j], &labels[ray as usize]);
            }
        }
        &self.cone
    }
}
