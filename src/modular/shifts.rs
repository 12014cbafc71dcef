//! The positions of the lattice flow at which a cone's series is wanted.

use super::Field;
use crate::exact::Int;

/// For an integer vector u, the lattices Zᵈ + s·u.
/// For the vertex v = u/q at the dilation t, s is −t/q modulo 1.
pub(crate) struct Shifts {
    /// Each s as numerator and denominator.
    pub fractions: Vec<(Int, Int)>,
    /// For each shift in turn, the inverse of its denominator modulo each prime.
    inverses: Vec<u64>,
    primes: usize,
}

impl Shifts {
    /// The shift of the vertices with denominator q at the dilation `above / below`, over a multiple of m, the
    /// denominator of the coset's offset.
    pub fn at(above: &Int, below: &Int, q: &Int, m: &Int) -> (Int, Int) {
        let own = below * q;
        let factor = if m.is_one() { Int::ONE } else { m / m.gcd(&own) };
        ((-above).modulo(&own) * &factor, own * factor)
    }

    pub fn new(fractions: Vec<(Int, Int)>, fields: &[Field]) -> Self {
        let mut inverses = vec![0; fractions.len() * fields.len()];
        for (prime, field) in fields.iter().enumerate() {
            let mut column: Vec<u64> = fractions.iter().map(|(_, denominator)| field.residue(denominator)).collect();
            field.invert_all(&mut column);
            inverses
                .iter_mut()
                .skip(prime)
                .step_by(fields.len())
                .zip(column)
                .for_each(|(place, inverse)| *place = inverse);
        }
        Self { fractions, inverses, primes: fields.len() }
    }

    pub fn len(&self) -> usize {
        self.fractions.len()
    }

    #[inline]
    pub fn inverse(&self, shift: usize, prime: usize) -> u64 {
        self.inverses[shift * self.primes + prime]
    }

    /// A vector with the same shifted lattices as u, and a shorter one if the shifts share a denominator.
    pub fn shorten(&self, u: &[Int]) -> Vec<Int> {
        match self.fractions.split_first() {
            Some(((_, first), rest)) if rest.iter().all(|(_, other)| other == first) => {
                u.iter().map(|x| x.centred(first)).collect()
            }
            _ => u.to_vec(),
        }
    }
}
