//! An absolute value or a remainder stands in a form as one more variable, in a column after the coordinates.
//!
//! Each such symbol takes integer values at lattice points, and is made of the columns before its own. Minima, maxima
//! and floors are written with these two: max(a, b) = (a + b + |a − b|)/2, and floor(e) = e − (e mod 1).

use std::ops::Range;

use super::form::AffineForm;
use super::fraction::Scalar;
use super::rows;
use crate::error::Result;
use crate::exact::Int;
use crate::limits;

const SYMBOLS: usize = 1_000;

#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Auxiliary {
    Absolute {
        of: AffineForm,
        is_periodic: bool,
    },
    /// From 0, and below the modulus.
    Remainder {
        of: AffineForm,
        modulus: Int,
    },
    /// The extra coordinate that is the quotient to the remainder in this column.
    Quotient(usize),
    /// A variable of `exists`, by its column.
    Bound(usize),
}

pub(crate) struct Auxiliaries {
    /// The columns of the free parameters.
    free: Range<usize>,
    /// The width of a row: the constant, the variables and the free parameters.
    pub width: usize,
    list: Vec<Auxiliary>,
}

impl Auxiliaries {
    pub fn new(variables: usize, free: usize) -> Self {
        Self { free: 1 + variables..1 + variables + free, width: 1 + variables + free, list: vec![] }
    }

    /// The same where the variables come after the free parameters.
    pub fn after_free(variables: usize, free: usize) -> Self {
        Self { free: 1..1 + free, ..Self::new(variables, free) }
    }

    /// Drops those from a column on.
    pub fn truncate(&mut self, end: usize) {
        self.list.truncate(end - self.width);
    }

    pub fn get(&self, column: usize) -> Option<&Auxiliary> {
        self.list.get(column.checked_sub(self.width)?)
    }

    /// The first column that is not in use.
    pub fn end(&self) -> usize {
        self.width + self.list.len()
    }

    /// The column of a symbol, which is added if it is new.
    pub fn column(&mut self, symbol: Auxiliary) -> Result<usize> {
        if let Some(place) = self.list.iter().position(|known| *known == symbol) {
            return Ok(self.width + place);
        }
        if let Auxiliary::Absolute { of, .. } | Auxiliary::Remainder { of, .. } = &symbol {
            of.terms().try_for_each(|(_, entry)| rows::check_bits(entry.bits()))?;
        }
        limits::at_most(self.list.len() + 1, "the number of absolute values, remainders and floors", SYMBOLS)?;
        self.list.push(symbol);
        Ok(self.end() - 1)
    }

    /// Whether the variables enter a form only through remainders, if at all.
    pub fn is_periodic(&self, form: &AffineForm) -> bool {
        form.terms().all(|(column, _)| match self.get(column) {
            None => column == 0 || self.free.contains(&column),
            Some(Auxiliary::Absolute { is_periodic, .. }) => *is_periodic,
            Some(symbol) => matches!(symbol, Auxiliary::Remainder { .. }),
        })
    }

    pub fn absolute(&mut self, form: &AffineForm) -> Result<AffineForm> {
        let Some((last, entry)) = form.terms().next_back() else { return Ok(AffineForm::default()) };
        let upright = form.times(&Scalar::whole(entry.numerator.signum().into()));
        if last == 0 {
            return Ok(upright);
        }
        let of = upright.primitive()?;
        let scale = upright.entry(last).times(&Scalar::new(Int::ONE, of.entry(last).numerator));
        let is_periodic = self.is_periodic(&of);
        Ok(AffineForm::unit(self.column(Auxiliary::Absolute { of, is_periodic })?).times(&scale))
    }

    pub fn remainder(&mut self, form: &AffineForm, modulus: &Int) -> Result<AffineForm> {
        let turns = form.over(modulus);
        let classes = turns.denominator()?;
        let of = turns.times(&Scalar::whole(classes.clone()));
        let scale = Scalar::new(modulus.clone(), classes.clone());
        Ok(match of.value() {
            Some(value) => AffineForm::constant(value.numerator.modulo(&classes)).times(&scale),
            None => AffineForm::unit(self.column(Auxiliary::Remainder { of, modulus: classes })?).times(&scale),
        })
    }

    pub fn floor(&mut self, form: &AffineForm) -> Result<AffineForm> {
        Ok(if form.denominator()?.is_one() { form.clone() } else { form.minus(&self.remainder(form, &Int::ONE)?) })
    }

    /// The greater of two forms if `sign` is 1, and the lesser if it is −1.
    pub fn extreme(&mut self, sign: &Scalar, left: &AffineForm, right: &AffineForm) -> Result<AffineForm> {
        let gap = self.absolute(&left.minus(right))?;
        Ok(left.plus(&Scalar::ONE, right).plus(sign, &gap).over(&2.into()))
    }
}

impl AsMut<Self> for Auxiliaries {
    fn as_mut(&mut self) -> &mut Self {
        self
    }
}
