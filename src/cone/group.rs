//! The lattice points of a parallelepiped as the group Zᵈ/WZᵈ.
//!
//! A point with coordinates λ in the generators is kept as D·λ modulo the index D. These vectors
//! are spanned by the columns of the cone's scaled inverse. In a triangular basis bᵢ of that span,
//! with pivots D/oᵢ, each is Σ nᵢbᵢ for exactly one choice of digits 0 ≤ nᵢ < oᵢ.

use super::Simplicial;
use crate::exact::{Int, Matrix, vector};

#[derive(Clone, Debug, Default)]
pub(crate) struct Group {
    index: Int,
    /// Row i is bᵢ modulo the index, if `pivots[i]` is less than the index.
    basis: Matrix,
    pivots: Vec<Int>,
    /// The rows in use with their orders oᵢ, the fastest digit first.
    steps: Vec<(usize, Int)>,
    column: Vec<Int>,
}

impl Group {
    /// Elements are listed in 32 bits, where the sum of two must fit.
    pub const LARGEST_LISTABLE: i64 = 1 << 30;

    pub fn of(cone: &Simplicial) -> Self {
        let mut group = Self::default();
        group.rebuild(cone);
        group
    }

    /// Becomes the group of another cone, keeping the allocations.
    pub fn rebuild(&mut self, cone: &Simplicial) {
        let d = cone.dimension();
        if self.basis.height() != d {
            self.basis = Matrix::zeros(d, d);
        }
        self.index.clone_from(&cone.index);
        self.pivots.clear();
        self.pivots.resize(d, cone.index.clone());
        let mut size = Int::ONE;
        // The group is usually cyclic, and then one or two columns generate it.
        for j in (0..d).rev() {
            if size == self.index {
                break;
            }
            self.column.clear();
            self.column.extend((0..d).map(|i| cone.inverse.entry(i, j).modulo(&cone.index)));
            self.absorb_column(&mut size);
        }
        self.steps.clear();
        let used = self.pivots.iter().enumerate().rev().filter(|(_, pivot)| **pivot != cone.index);
        self.steps.extend(used.map(|(i, pivot)| (i, &cone.index / pivot)));
    }

    /// Adds `self.column` to the span, whose number of elements is `size`.
    fn absorb_column(&mut self, size: &mut Int) {
        let index = &self.index;
        for i in 0..self.column.len() {
            if self.column[i].is_zero() {
                continue;
            }
            let (gcd, x, y) = self.pivots[i].extended_gcd(&self.column[i]);
            let (growth, factor) = (&self.pivots[i] / &gcd, &self.column[i] / &gcd);
            *size *= &growth;
            let (unused, complete) = (self.pivots[i] == *index, size == index);
            for (b, c) in self.basis[i].iter_mut().zip(&mut self.column) {
                let old = if unused { Int::ZERO } else { std::mem::take(b) };
                *b = (&x * &old + &y * &*c).modulo(index);
                if !complete {
                    *c = (&growth * &*c - &factor * old).modulo(index);
                }
            }
            self.pivots[i] = gcd;
            if complete {
                return;
            }
        }
    }

    /// The triangular basis as rows. Its entries are at most the index, however long the cone's own are.
    pub fn lattice_basis(&self) -> Matrix {
        let mut basis = Matrix::zeros(self.pivots.len(), self.pivots.len());
        self.steps.iter().for_each(|&(i, _)| basis[i].clone_from_slice(&self.basis[i]));
        self.pivots.iter().enumerate().for_each(|(i, pivot)| basis[i][i] = pivot.clone());
        basis
    }

    pub fn is_cyclic(&self) -> bool {
        self.steps.len() <= 1
    }

    /// The element of the given number below the index, found without the ones before it.
    pub fn element(&self, number: &Int) -> Vec<Int> {
        let (mut element, mut rest) = (vec![Int::ZERO; self.basis.width()], number.clone());
        for (row, order) in &self.steps {
            vector::add_multiple(&mut element, &(&rest % order), &self.basis[*row]);
            rest = rest / order;
        }
        element.iter().map(|x| x.modulo(&self.index)).collect()
    }

    /// The first `count` elements: coordinate j of element i goes to `out[j * count + i]`.
    /// The index must be below 2^30.
    pub fn list(&self, count: usize, out: &mut Vec<i32>) {
        let index = word(&self.index);
        assert!(i64::from(index) <= Self::LARGEST_LISTABLE, "only a small group is listed");
        out.resize(self.basis.width() * count, 0);
        for (j, coordinates) in out.chunks_exact_mut(count).enumerate() {
            let mut filled = 1;
            coordinates[0] = 0;
            for (row, order) in &self.steps {
                let end = count.min(filled * word(order) as usize);
                repeat_moved(&mut coordinates[..end], filled, word(&self.basis[*row][j]), index);
                filled = end;
            }
        }
    }

    /// Cuts the numbers below the index into runs of at most `longest`, as (first, length), such
    /// that each run's elements are its first one plus the group's first `length`.
    /// Also gives the greatest length. The index must be below 2^30.
    pub fn runs(&self, longest: usize) -> (usize, impl Iterator<Item = (usize, usize)> + use<>) {
        let (mut length, mut span) = (1, 1);
        for (_, order) in &self.steps {
            let order = word(order) as usize;
            (length, span) = (span * order.min(longest / span), span * order);
            if span > longest {
                break;
            }
        }
        let within =
            move |base: usize| (0..span).step_by(length).map(move |start| (base + start, length.min(span - start)));
        (length, (0..word(&self.index) as usize).step_by(span).flat_map(within))
    }
}

/// Fills a list from its first `filled` entries, moving each repeat of them by one more `step`.
#[inline]
fn repeat_moved(list: &mut [i32], mut filled: usize, mut step: i32, modulus: i32) {
    // The entries so far, moved by as many steps as they span, are the next ones.
    while filled < list.len() {
        let (known, next) = list.split_at_mut(filled);
        next.iter_mut().zip(known).for_each(|(next, known)| *next = add_modulo(*known, step, modulus));
        (filled, step) = (2 * filled, add_modulo(step, step, modulus));
    }
}

/// A number that is known to be below an index of at most 2^30.
#[inline]
pub(crate) fn word(value: &Int) -> i32 {
    value.small().and_then(|value| value.try_into().ok()).expect("only a small group is listed")
}

/// The sum of two numbers below `modulus`, with no branch, so that loops of it vectorise.
#[inline]
pub(crate) fn add_modulo(a: i32, b: i32, modulus: i32) -> i32 {
    let over = a.wrapping_add(b).wrapping_sub(modulus);
    over.wrapping_add(over >> 31 & modulus)
}
