//! A lattice that is given by generators, as equations and congruences on the integer points.
//!
//! The dilate by t is counted on t times the offset plus the lattice. So the vectors (t, x) form a lattice too, which
//! (1, offset) and the generators span.

use super::generators;
use super::items::NormalizInput;
use super::types::InputType;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::exact::{Int, Matrix, Multivariate, hermite, rational, vector};
use crate::input::text::fraction::Scalar;
use crate::input::text::rows;
use crate::polytope::Congruence;

/// The estimated steps that reducing a lattice may take: a few seconds, as for 180 dense rows of one digit.
const MOST_WORK: u64 = 50_000_000;

/// Stretches each axis until a rational lattice and offset are integral, and gives the factors unless all are 1.
pub(super) fn stretch(input: &mut NormalizInput, dimension: usize) -> Result<Option<Vec<Int>>> {
    let is_rational = input.has(InputType::RationalLattice);
    let rational = || input.lattice.iter().filter(|_| is_rational).chain(&input.offset);
    let of_axis = |j: usize| rows::common_denominator(rational().map(|row| &row[j]));
    let factors = (0..dimension).map(of_axis).collect::<Result<Vec<_>>>()?;
    if factors.iter().all(Int::is_one) {
        return Ok(None);
    }
    let up: Vec<Scalar> = factors.iter().cloned().map(Scalar::whole).collect();
    let down: Vec<Scalar> = factors.iter().map(|factor| Scalar::new(Int::ONE, factor.clone())).collect();
    input.lattice.iter_mut().chain(&mut input.offset).for_each(|row| multiply(row, &up));
    input.grading.iter_mut().chain(&mut input.dehomogenization).for_each(|form| multiply(form, &down));
    // Normaliz gives the points of `polytope` their last coordinate 1 after it has stretched them.
    let of_rays = &up[..dimension - usize::from(input.has(InputType::Polytope))];
    let NormalizInput { vertices, rays, inequalities, equations, excluded, .. } = input;
    for (matrix, by) in
        [(vertices, &up[..]), (rays, of_rays), (inequalities, &down), (equations, &down), (excluded, &down)]
    {
        for old in std::mem::replace(matrix, Matrix::new(dimension + 1)).rows() {
            let mut row: Vec<Scalar> = old.iter().cloned().map(Scalar::whole).collect();
            multiply(&mut row[1..], by);
            rows::push(matrix, &row)?;
        }
    }
    Ok(Some(factors))
}

fn multiply(row: &mut [Scalar], factors: &[Scalar]) {
    row.iter_mut().zip(factors).for_each(|(entry, factor)| *entry = entry.times(factor));
}

/// The weight in the stretched coordinates.
pub(super) fn stretched(weight: &Multivariate, factors: &[Int]) -> Result<Multivariate> {
    let mut stretched = Multivariate::zero(factors.len());
    for (exponents, coefficient) in weight.terms() {
        let powers = || factors.iter().zip(exponents);
        rows::check_bits(powers().map(|(factor, &e)| factor.bits() * u64::from(e)).sum())?;
        let divisor = powers().fold(Int::ONE, |product, (factor, &e)| product * factor.pow(e as usize));
        stretched.add_term(exponents.to_vec(), coefficient / rational::whole(divisor));
    }
    Ok(stretched)
}

/// Adds the equations and congruences of the lattice, which has been stretched.
pub(super) fn impose(input: &mut NormalizInput, dimension: usize) -> Result<()> {
    if input.lattice.is_empty() && input.offset.is_none() {
        return Ok(());
    }
    let is_saturated = input.has(InputType::Saturation);
    let offset = input.offset.take().unwrap_or_else(|| vec![Scalar::ZERO; dimension]);
    let mut span = Matrix::new(dimension + 1);
    for (t, row) in input.lattice.iter().map(|row| (Int::ZERO, row)).chain([(Int::ONE, &offset)]) {
        // Only the rows of `saturation` can still have fractions, and their lengths do not matter.
        let common = rows::common_denominator(row.iter())?;
        let entries = row.iter().map(|entry| &entry.numerator * (&common / &entry.denominator));
        span.push(&entries.chain([t]).collect::<Vec<_>>());
    }
    check_work(&span)?;
    let (moduli, forms) = diagonal(span)?;
    for (i, form) in forms.rows().enumerate() {
        let mut row = form.to_vec();
        row.rotate_right(1);
        match moduli.get(i) {
            // An equation that says nothing new would only cost the generators a hull.
            None if generators::all(input, |generator| vector::dot(generator, &row).is_zero()) => {}
            None => input.equations.push(&row),
            Some(modulus) if is_saturated || modulus.is_one() => {}
            Some(modulus) => {
                row[0] = row[0].centred(modulus);
                input.congruences.push(Congruence::new(row, &Int::ZERO, modulus));
            }
        }
    }
    Ok(())
}

/// Reading cannot be cancelled. Each entry takes about a step for each bit of the index, which Hadamard's bound limits.
fn check_work(span: &Matrix) -> Result<()> {
    let mut lengths: Vec<u64> = span.rows().map(|row| vector::dot(row, row).bits() / 2).collect();
    lengths.sort_unstable();
    let rank = span.height().min(span.width());
    let bits: u64 = lengths.iter().rev().take(rank).sum();
    if ((rank * span.width()) as u64 * bits).saturating_mul(1 + bits / 4096) > MOST_WORK {
        let message = format!("reducing the lattice's generators is past the limit of {MOST_WORK} steps");
        return Err(Error::limit(MOST_WORK, message));
    }
    Ok(())
}

/// A basis of the integer forms in which the lattice of these rows is diagonal: the first forms take the multiples of
/// their moduli on it, and the others vanish. Rows and columns are reduced in turn, as for the Smith form.
fn diagonal(mut span: Matrix) -> Result<(Vec<Int>, Matrix)> {
    let (width, control) = (span.width(), Control::new());
    let mut forms = Matrix::identity(width);
    loop {
        let rank = hermite::echelon(&mut span, width, &control)?.len();
        let columns = span.select(0..rank).transposed();
        let joined = columns.rows().zip(forms.rows()).map(|(column, form)| [column, form].concat());
        let mut joined = Matrix::from_rows(rank + width, joined);
        hermite::echelon(&mut joined, rank, &control)?;
        span = Matrix::from_rows(rank, joined.rows().map(|row| &row[..rank])).transposed();
        forms = Matrix::from_rows(width, joined.rows().map(|row| &row[rank..]));
        if (0..rank).all(|i| span[i][..i].iter().all(Int::is_zero)) {
            return Ok(((0..rank).map(|i| span[i][i].clone()).collect(), forms));
        }
    }
}
