//! The lattice points of a parallelepiped as the group Zᵈ/WZᵈ.
//!
//! A point with coordinates λ in the generators is kept as D·λ modulo the index D. These vectors
//! are spanned by the columns of the cone's scaled inverse. In a triangular basis bᵢ of that span,
//! with pivots D/oᵢ, each is Σ nᵢbᵢ for exactly one choice of digits 0 ≤ nᵢ < oᵢ.

use multiversion::multiversion;

use super::Simplicial;
use super::narrow::word;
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
            self.column.extend((0..d).map(|i| reduced(cone.inverse.entry(i, j), &cone.index)));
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
            for (b, c) in self.basis[i].iter_mut().zip(&mut self.column).skip(i) {
                let old = if unused { Int::ZERO } else { std::mem::take(b) };
                if old.is_zero() && c.is_zero() {
                    *b = old;
                    continue;
                }
                *b = reduced(&x * &old + &y * &*c, index);
                if !complete {
                    *c = reduced(&growth * &*c - &factor * old, index);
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

    /// Keeps the elements whose first `count` coordinates are 0. An element of a coset is moved to one of its own like
    /// that; the answer is whether there is one.
    pub fn restrict(&mut self, count: usize, element: &mut [Int]) -> bool {
        let reach = count.min(element.len());
        for (row, _) in self.steps.iter().rev().take_while(|(row, _)| *row < reach) {
            let factor = -(&element[*row] / &self.pivots[*row]);
            vector::add_multiple(element, &factor, &self.basis[*row]);
            element.iter_mut().for_each(|x| *x = x.modulo(&self.index));
        }
        self.steps.retain(|(row, _)| *row >= count);
        element.iter().take(count).all(Int::is_zero)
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
        list_columns(self, count, index, out);
    }

    /// The bᵢ in use with their orders, the fastest digit first.
    pub fn steps(&self) -> impl Iterator<Item = (&[Int], &Int)> {
        self.steps.iter().map(|(row, order)| (&self.basis[*row], order))
    }
}

/// The remainder, without a division for a number that is smaller in size than the modulus, as most here are.
#[inline(always)]
fn reduced(value: Int, modulus: &Int) -> Int {
    match (value.small(), modulus.small()) {
        (Some(x), Some(m)) if x.unsigned_abs() < m.unsigned_abs() => Int::Small(x + (x >> 63 & m)),
        _ => value.modulo(modulus),
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn list_columns(group: &Group, count: usize, index: i32, out: &mut [i32]) {
    out.iter_mut().step_by(count).for_each(|first| *first = 0);
    let mut filled = 1;
    for (step, order) in group.steps() {
        let end = count.min(filled * word(order) as usize);
        for (coordinates, step) in out.chunks_exact_mut(count).zip(step) {
            repeat_moved(&mut coordinates[..end], filled, word(step), index);
        }
        if end == count {
            break;
        }
        filled = end;
    }
}

/// Fills a list from its first `filled` entries, moving each repeat of them by one more `step`.
#[inline(always)]
fn repeat_moved(list: &mut [i32], mut filled: usize, mut step: i32, modulus: i32) {
    // The entries so far, moved by as many steps as they span, are the next ones.
    while filled < list.len() {
        let (known, next) = list.split_at_mut(filled);
        next.iter_mut().zip(known).for_each(|(next, known)| *next = add_modulo(*known, step, modulus));
        (filled, step) = (2 * filled, add_modulo(step, step, modulus));
    }
}

/// The sum of two numbers below `modulus`, with no branch, so that loops of it vectorise.
#[inline]
pub(crate) fn add_modulo(a: i32, b: i32, modulus: i32) -> i32 {
    let over = a.wrapping_add(b).wrapping_sub(modulus);
    over.wrapping_add(over >> 31 & modulus)
}
