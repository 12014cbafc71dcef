//! Lenstra–Lenstra–Lovász reduction of a lattice basis.
//!
//! The basis only ever changes by exact unimodular row operations. Floating point chooses the
//! operations when the entries are small, so it can make a basis less short, but never wrong.

use super::{Int, Matrix};
use crate::control::Control;
use crate::error::Result;

/// A basis with entries this short is left alone: it is sparse, and reduction would fill it in.
const SHORT_BITS: u64 = 6;

/// [`reduce`], unless the entries are short already.
pub(crate) fn reduce_if_long(basis: &mut Matrix, columns: usize, control: &Control) -> Result<()> {
    if basis.entries().iter().all(|entry| entry.bits() <= SHORT_BITS) {
        Ok(())
    } else {
        reduce(basis, columns, control)
    }
}

/// Orthogonalises the first `columns` entries of independent rows, in integers: `gram[i]` is the Gram determinant of the
/// first i rows, and `scaled[k][j]` is the Gram–Schmidt coefficient μₖⱼ times `gram[j + 1]`.
pub(crate) fn gram_schmidt(basis: &Matrix, columns: usize, control: &Control) -> Result<(Vec<Int>, Matrix)> {
    let rows = basis.height();
    let mut gram = vec![Int::ONE; rows + 1];
    let mut scaled = Matrix::zeros(rows, rows);
    for k in 0..rows {
        control.check()?;
        for j in 0..=k {
            let product = super::vector::dot(&basis[k][..columns], &basis[j][..columns]);
            let value = (0..j).fold(product, |u, i| (&gram[i + 1] * u - &scaled[k][i] * &scaled[j][i]) / &gram[i]);
            *(if j < k { &mut scaled[k][j] } else { &mut gram[k + 1] }) = value;
        }
    }
    Ok((gram, scaled))
}

/// Reduces independent rows, measuring only their first `columns` entries; the rest ride along.
///
/// This is de Weger's integral version.
pub(crate) fn reduce(basis: &mut Matrix, columns: usize, control: &Control) -> Result<()> {
    let (rows, (mut gram, mut scaled)) = (basis.height(), gram_schmidt(basis, columns, control)?);
    let size_reduce = |basis: &mut Matrix, scaled: &mut Matrix, gram: &[Int], k: usize, j: usize| {
        let factor = -scaled[k][j].div_round(&gram[j + 1]);
        basis.add_row_multiple(k, &factor, j);
        scaled.add_row_multiple(k, &factor, j);
        scaled[k][j] += factor * &gram[j + 1];
    };
    let mut k = 1;
    while k < rows {
        control.check()?;
        size_reduce(basis, &mut scaled, &gram, k, k - 1);
        let mu = scaled[k][k - 1].clone();
        let swapped = (&gram[k - 1] * &gram[k + 1] + &mu * &mu) / &gram[k];
        if &swapped * 10 >= &gram[k] * 9 {
            (0..k - 1).rev().for_each(|j| size_reduce(basis, &mut scaled, &gram, k, j));
            k += 1;
            continue;
        }
        basis.swap_rows(k, k - 1);
        let (row, above) = scaled.row_pair(k, k - 1);
        row[..k - 1].swap_with_slice(&mut above[..k - 1]);
        for i in k + 1..rows {
            let old = scaled[i][k].clone();
            scaled[i][k] = (&gram[k + 1] * &scaled[i][k - 1] - &mu * &old) / &gram[k];
            scaled[i][k - 1] = (&swapped * old + &mu * &scaled[i][k]) / &gram[k + 1];
        }
        gram[k] = swapped;
        k = (k - 1).max(1);
    }
    Ok(())
}

/// Reduces square bases of machine words, reusing its buffers from one to the next.
#[derive(Default)]
pub(crate) struct WordReducer {
    size: usize,
    /// The basis, row by row.
    pub basis: Vec<i64>,
    approximate: Vec<f64>,
    mu: Vec<f64>,
    /// The squared lengths of the Gram–Schmidt vectors.
    lengths: Vec<f64>,
    products: Vec<f64>,
}

impl WordReducer {
    /// Reduces the rows of `matrix` into `self.basis`.
    /// `None` means that words or doubles did not suffice, and [`reduce`] is needed.
    pub fn reduce(&mut self, matrix: &Matrix) -> Option<()> {
        let n = matrix.height();
        self.size = n;
        self.basis.clear();
        for entry in matrix.entries() {
            self.basis.push(entry.small()?);
        }
        self.approximate.clear();
        self.approximate.extend(self.basis.iter().map(|&x| x as f64));
        self.mu.resize(n * n, 0.0);
        self.lengths.resize(n, 0.0);
        self.products.resize(n, 0.0);
        let mut k = 0;
        // Exact reduction needs far fewer steps on 64-bit entries; more means rounding has it in a loop.
        for _ in 0..200 * n * n {
            if k == n {
                return Some(());
            }
            self.orthogonalise(k);
            if self.size_reduce(k)? {
                continue;
            }
            if k > 0 && self.lengths[k] < (0.9 - self.mu[k * n + k - 1] * self.mu[k * n + k - 1]) * self.lengths[k - 1]
            {
                swap_with_previous(&mut self.basis, k, n);
                swap_with_previous(&mut self.approximate, k, n);
                k -= 1;
            } else {
                k += 1;
            }
        }
        None
    }

    fn orthogonalise(&mut self, k: usize) {
        let n = self.size;
        let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        let row = &self.approximate[k * n..][..n];
        for j in 0..=k {
            let product = dot(row, &self.approximate[j * n..][..n]) - dot(&self.mu[j * n..][..j], &self.products);
            self.products[j] = product;
            if j < k {
                self.mu[k * n + j] = product / self.lengths[j];
            }
        }
        self.lengths[k] = self.products[k];
    }

    /// Size-reduces row k, and says whether so much cancelled that it must be orthogonalised again.
    fn size_reduce(&mut self, k: usize) -> Option<bool> {
        let n = self.size;
        let (earlier, row) = self.basis.split_at_mut(k * n);
        let (earlier_mu, mu) = self.mu.split_at_mut(k * n);
        let mut largest = 0;
        for j in (0..k).rev() {
            if mu[j].abs() <= 0.51 {
                continue;
            }
            let factor = (mu[j] + 0.5f64.copysign(mu[j])) as i64;
            largest = factor.unsigned_abs().max(largest);
            for (x, y) in row.iter_mut().zip(&earlier[j * n..][..n]) {
                *x = x.checked_sub(factor.checked_mul(*y)?)?;
            }
            mu.iter_mut().zip(&earlier_mu[j * n..][..j]).for_each(|(x, y)| *x -= factor as f64 * y);
            mu[j] -= factor as f64;
        }
        if largest > 0 {
            self.approximate[k * n..][..n].iter_mut().zip(row).for_each(|(x, y)| *x = *y as f64);
        }
        Some(largest > 1 << 10)
    }
}

fn swap_with_previous<T>(rows: &mut [T], k: usize, width: usize) {
    let (previous, row) = rows[(k - 1) * width..][..2 * width].split_at_mut(width);
    previous.swap_with_slice(row);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::Random;

    /// Z⁴ in a basis with entries of about `steps / 4` bits.
    fn scrambled(steps: usize) -> Matrix {
        let (mut basis, mut random) = (Matrix::identity(4), Random::new(steps as u64));
        (0..steps).for_each(|i| {
            basis.add_row_multiple(i % 4, &(Int::from(random.below(3)) - 1), (i + 1 + random.below(3)) % 4)
        });
        basis
    }

    #[test]
    fn both_reductions_find_the_unit_vectors_of_a_scrambled_basis() {
        let mut basis = scrambled(2000);
        reduce(&mut basis, 4, &Control::new()).unwrap();
        assert_eq!(basis.entries().iter().map(Int::abs).sum::<Int>(), 4.into());
        let mut reducer = WordReducer::default();
        reducer.reduce(&scrambled(80)).unwrap();
        assert_eq!(reducer.basis.iter().map(|x| x.abs()).sum::<i64>(), 4);
    }
}
