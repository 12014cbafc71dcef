//! What a cone sum is wanted for: the primes and linear forms, and the positions of the lattice flow.

use super::Tables;
use crate::exact::weight::Expansion;
use crate::exact::{Field, Int, Matrix, Random, Wide, vector};

/// Every pair of a prime and a form z₀ + offset is a channel, numbered prime by prime.
pub(crate) struct Channels<'a> {
    tables: &'a [Tables],
    /// Random words below 2^60, in lattice coordinates.
    z0: Vec<u64>,
    /// In lattice coordinates. A count has one form and no offset, and then this has no columns.
    offsets: Matrix,
}

impl<'a> Channels<'a> {
    /// How often z₀ is drawn before giving up. A draw fails with a chance of 2^−60 per edge and channel.
    pub const DRAWS: u64 = 4;

    /// The forms of an expansion in a lattice `basis`, around the z₀ of the given draw.
    pub fn new(expansion: &Expansion, basis: &Matrix, tables: &'a [Tables], draw: u64) -> Self {
        let mut random = Random::new(draw);
        let width = if expansion.forms.iter().all(|form| form.offset.is_empty()) { 0 } else { basis.height() };
        let offsets = expansion.forms.iter().map(|form| basis.apply(&form.offset)[..width].to_vec());
        Self {
            tables,
            z0: (0..basis.height()).map(|_| random.word() >> 4).collect(),
            offsets: Matrix::from_rows(width, offsets),
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.tables.len() * self.offsets.height()
    }

    /// For each channel, the number of its prime and that prime's tables.
    #[inline]
    pub fn primes(&self) -> impl Iterator<Item = (usize, &'a Tables)> + Clone + use<'a> {
        let forms = self.offsets.height();
        self.tables.iter().enumerate().flat_map(move |prime| std::iter::repeat_n(prime, forms))
    }

    /// Sets `out[c * count + j]` to the value of channel c's form on row j of `count` rows.
    /// The products are taken once, exactly, and then reduced modulo each prime.
    pub fn evaluate<'r>(&self, rows: impl ExactSizeIterator<Item = &'r [Int]>, out: &mut Vec<u64>) {
        let (count, forms) = (rows.len(), self.offsets.height());
        out.resize(self.len() * count, 0);
        for (j, row) in rows.enumerate() {
            let base = Wide::dot(row, &self.z0);
            for (prime, tables) in self.tables.iter().enumerate() {
                out[prime * forms * count + j] = tables.field.wide_residue(&base);
            }
            if self.offsets.width() == 0 {
                continue;
            }
            // The first form's place holds the value of z₀, so it is filled last.
            for (form, offset) in self.offsets.rows().enumerate().rev() {
                let value = vector::dot(row, offset);
                for (prime, &Tables { field, .. }) in self.tables.iter().enumerate() {
                    out[(prime * forms + form) * count + j] =
                        field.add(out[prime * forms * count + j], field.residue(&value));
                }
            }
        }
    }
}

/// The positions of the lattice flow that are wanted at an integer vector u: the lattices Zᵈ + s·u.
/// For the vertex v = u/q at the dilation t, s is −t/q modulo 1.
pub(crate) struct Shifts {
    /// Each s as numerator and denominator.
    pub(super) fractions: Vec<(Int, Int)>,
    /// For each shift in turn, the inverse of its denominator modulo each prime.
    inverses: Vec<u64>,
    primes: usize,
}

impl Shifts {
    /// The shift of the vertices with denominator q at the dilation `above / below`.
    pub fn at(above: &Int, below: &Int, q: &Int) -> (Int, Int) {
        let denominator = below * q;
        ((-above).modulo(&denominator), denominator)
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
    pub(super) fn inverse(&self, shift: usize, prime: usize) -> u64 {
        self.inverses[shift * self.primes + prime]
    }

    /// A vector with the same shifted lattices as u, and a shorter one if the shifts share a denominator.
    pub(super) fn shorten(&self, u: &[Int]) -> Vec<Int> {
        match self.fractions.split_first() {
            Some(((_, first), rest)) if rest.iter().all(|(_, other)| other == first) => {
                u.iter().map(|x| x.centred(first)).collect()
            }
            _ => u.to_vec(),
        }
    }
}
