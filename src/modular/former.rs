//! The primes of 60 bits in which tallies of scheme 1 were summed. They are only lifted from.

use super::field::{is_prime, power};
use crate::control::Control;
use crate::error::Result;
use crate::exact::Int;

/// The largest primes below 2^60 that divide no denominator, until their product is more than twice the bound.
pub(crate) struct FormerModuli {
    primes: Vec<Int>,
    /// For each prime, the inverse modulo it of the product of the primes before it.
    inverses: Vec<Int>,
}

impl FormerModuli {
    pub fn new(bound: &Int, denominators: &[Int], control: &Control) -> Result<Self> {
        let (mut moduli, mut product, range) = (Self { primes: Vec::new(), inverses: Vec::new() }, Int::ONE, bound * 2);
        for odd in (1..1u64 << 60).rev().step_by(2) {
            control.check()?;
            let mul = |a: u64, b: u64| (u128::from(a) * u128::from(b) % u128::from(odd)) as u64;
            let prime = Int::from(odd);
            if is_prime(odd, mul) && denominators.iter().all(|q| !q.modulo(&prime).is_zero()) {
                let before = product.modulo(&prime).small().unwrap_or_default().unsigned_abs();
                moduli.inverses.push(power(before, odd - 2, mul).into());
                product *= &prime;
                moduli.primes.push(prime);
                if product > range {
                    break;
                }
            }
        }
        Ok(moduli)
    }

    pub fn primes(&self) -> &[Int] {
        &self.primes
    }

    /// The integer of least size with the given residues, one per prime.
    pub fn lift<'a>(&self, residues: impl Iterator<Item = &'a Int>) -> Int {
        let (mut value, mut product) = (Int::ZERO, Int::ONE);
        for ((prime, inverse), residue) in self.primes.iter().zip(&self.inverses).zip(residues) {
            value += &product * ((residue - &value) * inverse).centred(prime);
            product *= prime;
        }
        value
    }
}
