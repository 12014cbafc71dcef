//! A linear congruence, whose constant may have a part that grows with the dilation.

use crate::exact::{Int, vector};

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
        let value = (vector::dot(&self.row[1..], point) + &self.fixed) * below + &self.row[0] * above;
        (value % (&self.modulus * below)).is_zero()
    }
}
