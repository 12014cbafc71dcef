//! A linear congruence, whose constant may have a part that grows with the dilation.

use crate::control::Control;
use crate::error::Result;
use crate::exact::{AffineRow, Int, Matrix, hermite, vector};

/// b·t + a·x + `fixed` is an integer multiple of the modulus.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Congruence {
    /// (b, a). A typed congruence has b = 0, and one of Normaliz's has no fixed part.
    pub row: Vec<Int>,
    /// From 0, and below the modulus.
    pub fixed: Int,
    pub modulus: Int,
}

impl Congruence {
    /// The same in its shortest numbers. The modulus must be positive.
    pub fn new(mut row: Vec<Int>, fixed: &Int, modulus: &Int) -> Self {
        row[1..].iter_mut().for_each(|a| *a = a.centred(modulus));
        let common = vector::content(&row).gcd(fixed).gcd(modulus);
        row.iter_mut().for_each(|a| *a = &*a / &common);
        Self { row, fixed: fixed.modulo(modulus) / &common, modulus: modulus / &common }
    }

    /// Whether it holds at a lattice point, at the dilation `above / below`.
    pub fn holds(&self, point: &[Int], above: &Int, below: &Int) -> bool {
        let value = AffineRow::of(&self.row).in_dilate(point, above, below) + &self.fixed * below;
        (value % (&self.modulus * below)).is_zero()
    }

    /// The least positive multiple of an integer direction that is a step from one solution of them all to another.
    pub fn first_step(all: &[Self], direction: &[Int]) -> Vec<Int> {
        let order = |own: &Self| &own.modulus / own.modulus.gcd(&vector::dot(&own.row[1..], direction));
        let multiple = all.iter().fold(Int::ONE, |lcm, own| lcm.lcm(&order(own)));
        direction.iter().map(|entry| entry * &multiple).collect()
    }
}

/// One integer vector w for which every `row`·w + `fixed` is a multiple of its modulus, and a basis of the differences
/// of all such vectors.
pub(crate) fn solutions(
    width: usize,
    congruences: impl Iterator<Item = Congruence>,
    control: &Control,
) -> Result<Option<(Vec<Int>, Matrix)>> {
    let (mut point, mut basis) = (vec![Int::ZERO; width], Matrix::identity(width));
    for Congruence { row, fixed, modulus } in congruences {
        let valued = basis.rows().map(|own| [&[vector::dot(&row, own).centred(&modulus)], own].concat());
        let mut joined = Matrix::from_rows(width + 1, valued);
        joined.push(&[std::slice::from_ref(&modulus), &vec![Int::ZERO; width]].concat());
        hermite::echelon(&mut joined, 1, control)?;
        let wanted = (-(vector::dot(&row, &point) + fixed)).modulo(&modulus);
        if !(&wanted % &joined[0][0]).is_zero() {
            return Ok(None);
        }
        vector::add_multiple(&mut point, &(wanted / &joined[0][0]), &joined[0][1..]);
        basis = Matrix::from_rows(width, joined.rows().skip(1).map(|row| &row[1..]));
    }
    Ok(Some((point, basis)))
}
