//! What a cone sum is wanted for: the primes and linear forms, and the positions of the lattice flow.

use super::inverse::SplitWords;
use super::{Inverse, Tables};
use crate::error::{Error, Result};
use crate::exact::weight::Expansion;
use crate::exact::{Field, Int, Matrix, Random, Wide, vector};

/// Every pair of a prime and a form z₀ + offset is a channel, numbered prime by prime.
pub(crate) struct Channels<'a> {
    tables: &'a [Tables],
    /// Random words below 2^60, in lattice coordinates.
    z0: SplitWords,
    /// For each channel, the number of its prime and that prime's tables.
    primes: Vec<(usize, &'a Tables)>,
    /// In lattice coordinates. A count has one form and no offset, and then this has no columns.
    offsets: Matrix,
}

impl<'a> Channels<'a> {
    /// Runs `attempt` on the forms of an expansion in a lattice `basis`, until it finds them generic.
    ///
    /// A draw of z₀ fails with a chance of 2^−60 per edge and channel. It is seeded by the `input`,
    /// so that no input can be built against it, and all the shards of one sum draw alike.
    pub fn until_generic<T>(
        expansion: &Expansion,
        basis: &Matrix,
        tables: &'a [Tables],
        input: &Matrix,
        draws: usize,
        mut attempt: impl FnMut(&Self) -> Result<Option<T>>,
    ) -> Result<T> {
        let mut random = Random::new(Random::seed_from(input.entries()));
        let found = (0..draws).find_map(|_| attempt(&Self::new(expansion, basis, tables, &mut random)).transpose());
        found.unwrap_or_else(|| Err(Error::internal("no generic form was found")))
    }

    /// Enough draws that all failing means a bug.
    pub const DRAWS: usize = 4;

    fn new(expansion: &Expansion, basis: &Matrix, tables: &'a [Tables], random: &mut Random) -> Self {
        let width = if expansion.forms.iter().all(|form| form.offset.is_empty()) { 0 } else { basis.height() };
        let offsets = expansion.forms.iter().map(|form| basis.apply(&form.offset)[..width].to_vec());
        Self {
            tables,
            z0: SplitWords::new((0..basis.height()).map(|_| random.word() >> 4).collect()),
            primes: tables
                .iter()
                .enumerate()
                .flat_map(|prime| std::iter::repeat_n(prime, expansion.forms.len()))
                .collect(),
            offsets: Matrix::from_rows(width, offsets),
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.primes.len()
    }

    /// For each channel, the number of its prime and that prime's tables.
    #[inline]
    pub fn primes(&self) -> impl Iterator<Item = (usize, &'a Tables)> + Clone {
        self.primes.iter().copied()
    }

    /// The value of each channel's form on each row.
    /// The products are taken once, exactly, and then reduced modulo each prime.
    pub fn evaluate<'r>(&self, rows: impl Iterator<Item = &'r [Int]> + Clone, out: &mut Values) {
        out.exact.clear();
        out.exact.extend(rows.clone().map(|row| Wide::dot(row, &self.z0.words)));
        self.reduce(out);
        self.add_offsets(rows, out);
    }

    /// The same for the rows of an inverse.
    #[inline]
    pub(super) fn evaluate_inverse(&self, inverse: &Inverse, out: &mut Values) {
        inverse.wide_dots(&self.z0, &mut out.exact);
        self.reduce(out);
        if self.offsets.width() > 0 {
            self.add_offsets(inverse.matrix().rows(), out);
        }
    }

    #[inline]
    fn reduce(&self, Values { exact, residues }: &mut Values) {
        residues.resize(self.len() * exact.len(), 0);
        for (row, (_, tables)) in residues.chunks_exact_mut(exact.len().max(1)).zip(self.primes()) {
            row.iter_mut().zip(&*exact).for_each(|(residue, value)| *residue = tables.field.wide_residue(value));
        }
    }

    fn add_offsets<'r>(&self, rows: impl Iterator<Item = &'r [Int]>, Values { exact, residues }: &mut Values) {
        for (j, row) in rows.enumerate().filter(|_| self.offsets.width() > 0) {
            for (form, offset) in self.offsets.rows().enumerate() {
                let value = vector::dot(row, offset);
                for (prime, Tables { field, .. }) in self.tables.iter().enumerate() {
                    let residue = &mut residues[(prime * self.offsets.height() + form) * exact.len() + j];
                    *residue = field.add(*residue, field.residue(&value));
                }
            }
        }
    }
}

/// The values of every channel's form on some rows.
#[derive(Default)]
pub(crate) struct Values {
    exact: Vec<Wide>,
    residues: Vec<u64>,
}

impl Values {
    /// One value per row.
    #[inline]
    pub fn of_channel(&self, c: usize) -> &[u64] {
        &self.residues[c * self.exact.len()..][..self.exact.len()]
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
