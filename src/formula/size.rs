//! The size of an expression: its digits, symbols and operators. Of equal values, the smallest is kept.
//!
//! It belongs to no notation, so a formula is the same in every format.

use foldhash::HashMap;

use super::{Algebra, Factored, Polynomial, StepSymbol};
use crate::exact::Int;

fn digits(number: &Int) -> usize {
    number.bits() as usize * 3 / 10 + 1
}

impl Polynomial {
    /// With its brackets.
    pub(super) fn size(&self, algebra: &Algebra) -> usize {
        self.size_with(algebra, &mut HashMap::default())
    }

    fn size_with(&self, algebra: &Algebra, known: &mut HashMap<u32, usize>) -> usize {
        let mut size = digits(&self.below) - 1;
        for (monomial, c) in &self.terms {
            size += 2 + if c.abs().is_one() && *monomial > 0 { 0 } else { digits(c) + 1 };
            for same in algebra.monomials[*monomial as usize].chunk_by(u32::eq) {
                size += symbol_size(same[0], algebra, known) + if same.len() > 1 { 3 } else { 1 };
            }
        }
        size
    }
}

fn symbol_size(number: u32, algebra: &Algebra, known: &mut HashMap<u32, usize>) -> usize {
    let size = match (&algebra.symbols[number as usize], known.get(&number)) {
        (StepSymbol::Parameter(_), _) => return 1,
        (_, Some(&size)) => return size,
        (StepSymbol::Floor(form), _) => {
            8 + digits(&form.below) + form.row.iter().filter(|c| !c.is_zero()).map(|c| digits(c) + 3).sum::<usize>()
        }
        (StepSymbol::Bracket(inside), _) => inside.size_with(algebra, known),
    };
    *known.entry(number).or_insert(size)
}

impl Factored {
    pub(super) fn size(&self, algebra: &Algebra) -> usize {
        let factors = self.factors.iter().map(|(factor, e)| factor.size(algebra) + 2 * usize::from(*e > 1));
        factors.sum::<usize>() + (self.above.bits() + self.below.bits()) as usize * 3 / 10
    }
}
