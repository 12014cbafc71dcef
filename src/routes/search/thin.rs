//! A basis of the integer linear forms in which a cloud of points is thin, the thinnest first.
//!
//! The cloud's covariance is LLᵀ, so a form u has the spread |uL|, and the rows of L are reduced by LLL.
//! Their Gram–Schmidt lengths are then the widths of the slices that the search will meet.

use crate::control::Control;
use crate::error::Result;
use crate::exact::lp::{dot, operation_work, quotient, scaled_floor};
use crate::exact::vector::longest;
use crate::exact::{Int, Matrix, hermite, lll};

/// The spread added in each coordinate, as a share of the box. It keeps the covariance definite in doubles.
const BLUR: f64 = 1e-6;
/// Reaches that differ by more bits than this are reduced in integers.
const DOUBLE_BITS: u64 = 16;
/// Lovász's constant. Time spent on a better basis is repaid by every level of the search.
const LOVASZ: f64 = 0.99;
/// How far a row may move up at once (Schnorr and Euchner). Five places save 15% on Dean's simplex, and
/// more save no more.
const DEPTH: usize = 5;

/// Whether a coordinate is so nearly a function of those before it that the blur hides how nearly.
pub(super) fn is_blurred(factor: &[Vec<f64>], j: usize) -> bool {
    factor[j][j] < 100.0 * BLUR
}

/// About the work of [`thin_forms`].
pub(super) fn reduction_work(reaches: &[Int]) -> u64 {
    let d = reaches.len() as u64;
    d * d * d * if fit_doubles(reaches) { 40 } else { 30 * operation_work(d * (64 + longest(reaches))) }
}

fn fit_doubles(reaches: &[Int]) -> bool {
    let bits = || reaches.iter().map(Int::bits);
    bits().max() <= bits().min().map(|least| least + DOUBLE_BITS)
}

/// The forms as rows, from the factor L of points whose coordinates are given as shares of `reaches`.
pub(super) fn thin_forms(mut factor: Vec<Vec<f64>>, reaches: &[Int], control: &Control) -> Result<Matrix> {
    let (d, longest) = (reaches.len(), reaches.iter().max().expect("there are coordinates"));
    if fit_doubles(reaches) {
        for (row, reach) in factor.iter_mut().zip(reaches) {
            let scale = quotient(reach, longest);
            row.iter_mut().for_each(|x| *x *= scale);
        }
        reduce(factor, control)
    } else {
        let whole = |(row, reach): (&Vec<f64>, &Int)| -> Vec<Int> {
            row.iter().map(|&x| scaled_floor(x / 2.0, &Int::from(1i64 << 32)) * reach).collect()
        };
        let mut joined = hermite::with_identity(&Matrix::from_rows(d, factor.iter().zip(reaches).map(whole)));
        lll::reduce(&mut joined, d, control)?;
        Ok(Matrix::from_rows(d, joined.rows().map(|row| &row[d..])))
    }
}

/// The lower triangular factor of the blurred covariance.
pub(super) fn cholesky(points: &[Vec<f64>], d: usize) -> Vec<Vec<f64>> {
    let count = points.len().max(1) as f64;
    let centred = |j: usize| -> Vec<f64> {
        let mean = points.iter().map(|point| point[j]).sum::<f64>() / count;
        points.iter().map(|point| point[j] - mean).collect()
    };
    let (columns, mut factor): (Vec<_>, _) = ((0..d).map(centred).collect(), vec![vec![0.0; d]; d]);
    for i in 0..d {
        for j in 0..=i {
            let rest = dot(&columns[i], &columns[j]) / count - dot(&factor[i][..j], &factor[j]);
            factor[i][j] = if j < i { rest / factor[j][j] } else { (rest.max(0.0) + BLUR * BLUR).sqrt() };
        }
    }
    factor
}

/// LLL on a lower triangular basis, which rotations keep triangular. Returns the change of basis.
fn reduce(mut basis: Vec<Vec<f64>>, control: &Control) -> Result<Matrix> {
    let (d, mut k) = (basis.len(), 1);
    let mut forms = Matrix::identity(d);
    // Exact reduction of numbers this short takes far fewer steps; more means that rounding has it in a loop.
    for _ in 0..200 * d * d {
        if k == d {
            break;
        }
        control.check()?;
        let (earlier, later) = basis.split_at_mut(k);
        for (j, other) in earlier.iter().enumerate().rev() {
            let ratio = later[0][j] / other[j];
            if ratio.abs() > 0.51 {
                let multiple = (ratio + 0.5f64.copysign(ratio)) as i64;
                later[0].iter_mut().zip(&other[..=j]).for_each(|(x, y)| *x -= multiple as f64 * y);
                forms.add_row_multiple(k, &-Int::from(multiple), j);
            }
        }
        // The first place where this row would be shorter than the one that is there.
        let (mut square, mut place) = (basis[k][k] * basis[k][k], k);
        for j in (0..k).rev() {
            square += basis[k][j] * basis[k][j];
            if square < LOVASZ * basis[j][j] * basis[j][j] && k - j <= DEPTH {
                place = j;
            }
        }
        for j in (place..k).rev() {
            basis.swap(j, j + 1);
            forms.swap_rows(j, j + 1);
            let length = dot(&basis[j][j..=j + 1], &basis[j][j..]).sqrt();
            let (cos, sin) = (basis[j][j] / length, basis[j][j + 1] / length);
            for row in &mut basis[j..] {
                (row[j], row[j + 1]) = (cos * row[j] + sin * row[j + 1], sin * row[j] - cos * row[j + 1]);
            }
        }
        k = if place == k { k + 1 } else { place.max(1) };
    }
    Ok(forms)
}
