//! Numbers by residue class of integer t: the coefficients of a sum, or the moments of a parallelepiped.

use super::columns::Columns;
use crate::exact::{Gaussian, Int};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Classes {
    /// An integer for each row, unless they are 0, 1, 2, ….
    pub chosen: Option<Vec<Int>>,
    pub values: Columns,
}

impl Classes {
    pub fn len(&self) -> usize {
        self.values.height()
    }

    pub fn residue(&self, place: usize) -> Int {
        self.chosen.as_ref().map_or_else(|| place.into(), |chosen| chosen[place].clone())
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = (Int, Vec<Gaussian>)> {
        (0..self.len()).map(|place| (self.residue(place), self.values.row(place)))
    }

    /// The numbers of the first residue that is t modulo a positive integer.
    pub fn of(&self, t: &Int, modulus: &Int) -> Option<Vec<Gaussian>> {
        let place = match &self.chosen {
            Some(chosen) => chosen.iter().position(|residue| (residue - t).modulo(modulus).is_zero()),
            None => t.modulo(modulus).small().and_then(|place| place.try_into().ok()),
        };
        place.filter(|&place| place < self.len()).map(|place| self.values.row(place))
    }
}
