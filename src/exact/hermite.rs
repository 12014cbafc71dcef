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
