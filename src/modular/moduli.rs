//! Enough primes for a proven bound, and the Chinese remainder theorem to lift from them.

use super::Field;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::exact::Int;

/// The product of the primes is more than twice the bound by so many bits. If the bound were false, or a residue wrong,
/// the lifted value would be within the bound with a chance of at most 2 to minus this power. A whole prime more would make
/// small problems up to twice as slow.
const SPARE_BITS: usize = 16;

/// Primes whose product is more than twice the bound they were chosen for.
pub(crate) struct Moduli {
    fields: Vec<Field>,
    /// For each prime, the inverse modulo it of the product of the primes before it.
    inverses: Vec<u64>,
    product: Int,
    bound: Int,
}

impl Moduli {
    /// Primes that determine every integer of size at most `bound`, and divide none of `denominators`.
    pub fn new(bound: &Int, denominators: &[Int], control: &Control) -> Result<Self> {
        Self::sparing(SPARE_BITS, bound, denominators, control)
    }

    /// The same with so many bits to spare.
    pub fn sparing(bits: usize, bound: &Int, denominators: &[Int], control: &Control) -> Result<Self> {
        let mut moduli = Self { fields: Vec::new(), inverses: Vec::new(), product: Int::ONE, bound: bound.clone() };
        let range = bound * Int::from(2).pow(bits + 1);
        for field in Field::all().filter(|field| denominators.iter().all(|q| field.residue(q) != 0)) {
            control.check()?;
            moduli.fields.push(field);
            moduli.inverses.push(field.inverse(field.residue(&moduli.product)));
            moduli.product *= Int::from(field.prime());
            if moduli.product > range {
                return Ok(moduli);
            }
        }
        Err(Error::limit(
            moduli.product.bits(),
            format!("an answer of {} bits is past the limit of {}", bound.bits(), moduli.product.bits()),
        ))
    }

    pub fn fields(&self) -> &[Field] {
        &self.fields
    }

    /// The integer of least size with the given residues, one per prime (Garner's method).
    /// One that is past the bound shows that a residue is wrong.
    pub fn lift(&self, residues: impl IntoIterator<Item = u64>) -> Result<Int> {
        let (mut value, mut product) = (Int::ZERO, Int::ONE);
        for (i, ((field, &inverse), residue)) in self.fields.iter().zip(&self.inverses).zip(residues).enumerate() {
            if i > 0 {
                product *= Int::from(self.fields[i - 1].prime());
            }
            let digit = field.mul(field.add(residue, field.neg(field.residue(&value))), inverse);
            // Signed digits give the signed value, and keep a small value small all the way.
            value += &product * Int::from(digit).centred(&field.prime().into());
        }
        if value.abs() > self.bound {
            return Err(Error::internal("a value lifted from its residues is past its proven bound"));
        }
        Ok(value)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_past_the_bound_is_not_lifted() {
        let moduli = Moduli::new(&100.into(), &[], &Control::new()).unwrap();
        assert_eq!((moduli.lift([100; 2]), moduli.lift([101; 2]).is_err()), (Ok(100.into()), true));
    }

    #[test]
    fn a_false_bound_is_noticed_though_its_primes_would_wrap_around() {
        let (first, control) = (Int::from(Field::all().next().unwrap().prime()), Control::new());
        let (bound, value) = (&first / 2 - 1, &first * 3 + 5);
        let lift = |moduli: Moduli| moduli.lift(moduli.fields().iter().map(|field| field.residue(&value)));
        assert_eq!(lift(Moduli::sparing(0, &bound, &[], &control).unwrap()), Ok(5.into()));
        assert!(lift(Moduli::new(&bound, &[], &control).unwrap()).is_err());
    }

    #[test]
    fn lifts_both_ends_of_the_range_and_avoids_a_prime_denominator() {
        let first = Int::from(Field::all().next().unwrap().prime());
        for bound in [Int::ZERO, &first / 2, &first / 2 + 1, Int::from(7).pow(200)] {
            for avoided in [Int::ONE, first.clone()] {
                let moduli = Moduli::new(&bound, std::slice::from_ref(&avoided), &Control::new()).unwrap();
                assert!(moduli.fields().iter().all(|field| field.residue(&avoided) != 0));
                for value in [bound.clone(), -&bound] {
                    assert_eq!(moduli.lift(moduli.fields().iter().map(|field| field.residue(&value))), Ok(value));
                }
            }
        }
    }
}
