//! Integer row reduction, as for the Hermite normal form.

use super::{Int, Matrix, vector};
use crate::control::Control;
use crate::error::Result;

/// Each row of `left`, followed by the unit vector of its number.
///
/// After row operations, the right part records which combination of the old rows each row is.
pub(crate) fn with_identity(left: &Matrix) -> Matrix {
    let mut joined = Matrix::zeros(left.height(), left.width() + left.height());
    for (i, row) in left.rows().enumerate() {
        joined[i][..row.len()].clone_from_slice(row);
        joined[i][row.len() + i] = Int::ONE;
    }
    joined
}

/// Brings the first `columns` columns into echelon form with positive pivots, by unimodular row
/// operations. Returns the column of each pivot; the rows after those are zero in all of them.
pub(crate) fn echelon(matrix: &mut Matrix, columns: usize, control: &Control) -> Result<Vec<usize>> {
    let mut pivots = Vec::new();
    for column in 0..columns {
        let top = pivots.len();
        // Euclid's algorithm on the whole column at once keeps the other entries small.
        let smallest = |matrix: &Matrix| {
            (top..matrix.height()).filter(|&i| !matrix[i][column].is_zero()).min_by_key(|&i| matrix[i][column].abs())
        };
        while let Some(row) = smallest(matrix) {
            control.check()?;
            matrix.swap_rows(top, row);
            if matrix[top][column].is_negative() {
                vector::negate(&mut matrix[top]);
            }
            for i in top + 1..matrix.height() {
                let quotient = matrix[i][column].div_round(&matrix[top][column]);
                matrix.add_row_multiple(i, &-quotient, top);
            }
            if matrix.column(column).skip(top + 1).all(Int::is_zero) {
                pivots.push(column);
                break;
            }
        }
    }
    Ok(pivots)
}

/// The same, and then each entry above a pivot is made its least non-negative remainder: the Hermite normal form.
pub(crate) fn normal_form(matrix: &mut Matrix, columns: usize, control: &Control) -> Result<Vec<usize>> {
    let pivots = echelon(matrix, columns, control)?;
    for (row, &column) in pivots.iter().enumerate() {
        control.check()?;
        (0..row).for_each(|i| matrix.add_row_multiple(i, &-matrix[i][column].div_floor(&matrix[row][column]), row));
    }
    Ok(pivots)
}

/// Integer rows Y with ⟨Yᵢ, basisⱼ⟩ = δᵢⱼ. The rows of `basis` must extend to a basis of Zⁿ.
pub(crate) fn dual_basis(basis: &Matrix, control: &Control) -> Result<Matrix> {
    let rank = basis.height();
    let mut joined = with_identity(&basis.transposed());
    echelon(&mut joined, rank, control)?;
    for j in (0..rank).rev() {
        control.check()?;
        (0..j).for_each(|i| joined.add_row_multiple(i, &-&joined[i][j], j));
    }
    Ok(Matrix::from_rows(basis.width(), joined.rows().take(rank).map(|row| &row[rank..])))
}

/// The size D of an invertible square matrix's determinant, and D times its inverse (Bareiss).
pub(crate) fn inverse(matrix: &Matrix) -> (Int, Matrix) {
    let (size, mut joined, mut previous) = (matrix.height(), with_identity(matrix), Int::ONE);
    for column in 0..size {
        let row = (column..size).find(|&i| !joined[i][column].is_zero()).expect("the matrix is invertible");
        joined.swap_rows(column, row);
        if joined[column][column].is_negative() {
            vector::negate(&mut joined[column]);
        }
        let (pivot, divisor) = (joined[column][column].clone(), vector::ExactDivisor::new(&previous));
        for i in (0..size).filter(|&i| i != column) {
            let (row, source) = joined.row_pair(i, column);
            let factor = -&row[column];
            divisor.combine(&pivot, row, &factor, source);
        }
        previous = pivot;
    }
    (previous, Matrix::from_rows(size, joined.rows().map(|row| &row[size..])))
}

/// The equations c + A·x = 0, for one integer matrix A and any c.
pub(crate) struct LinearEquations {
    /// Each row pairs the image A·u of an integer vector with that u.
    pairs: Matrix,
    /// The numbers of some equations that imply the others.
    pub pivots: Vec<usize>,
}

impl LinearEquations {
    pub fn new(normals: &Matrix, control: &Control) -> Result<Self> {
        let mut pairs = with_identity(&normals.transposed());
        Ok(Self { pivots: echelon(&mut pairs, normals.height(), control)?, pairs })
    }

    /// A basis of the integer solutions for c = 0.
    pub fn kernel(&self) -> Matrix {
        let (n, width) = (self.pairs.height(), self.pairs.width());
        Matrix::from_rows(n, self.pairs.rows().skip(self.pivots.len()).map(|pair| &pair[width - n..]))
    }

    /// The primitive row (q, p) of a solution p/q. Any multiple of it is integral if that of any solution is.
    pub fn solution(&self, constants: &[Int]) -> Option<Vec<Int>> {
        // (c, 0) plus a combination of the pairs, kept over one denominator, becomes (0, p).
        let mut rest = [constants, &vec![Int::ZERO; self.pairs.height()], &[Int::ONE]].concat();
        for (pair, &column) in self.pairs.rows().zip(&self.pivots) {
            let factor = -&rest[column];
            rest.iter_mut().for_each(|x| *x *= &pair[column]);
            vector::add_multiple(&mut rest[..pair.len()], &factor, pair);
            vector::make_primitive(&mut rest);
        }
        let mut solution = rest.split_off(constants.len());
        solution.rotate_right(1);
        rest.iter().all(Int::is_zero).then_some(solution)
    }
}
