//! The primes and the generic linear forms at which a cone sum is taken.

use std::borrow::Cow;

use super::{PRIME_BITS, Tables, Wide};
use crate::error::{Error, Result};
use crate::exact::weight::Expansion;
use crate::exact::{Matrix, Random, vector};

/// The bits in half a word of the random form.
pub(crate) const HALF: u32 = PRIME_BITS / 2;

/// A random form: words below 2^50, also as low and high halves.
pub(crate) struct SplitWords {
    pub words: Vec<u64>,
    pub halves: Vec<[f64; 2]>,
}

impl SplitWords {
    pub fn new(words: Vec<u64>) -> Self {
        let halves = words.iter().map(|word| [(word % (1 << HALF)) as f64, (word >> HALF) as f64]).collect();
        Self { words, halves }
    }

    pub fn draw(length: usize, random: &mut Random) -> Self {
        Self::new((0..length).map(|_| random.word() >> (64 - PRIME_BITS)).collect())
    }
}

/// The exact products of some rows with a form. One of the two lists is empty.
#[derive(Default)]
pub(crate) struct Dots {
    /// For eight rows at a time, the products with the low halves and with the high ones.
    pub halves: Vec<[[f64; 8]; 2]>,
    pub wide: Vec<Wide>,
}

impl Dots {
    /// No product with halves is larger in size than 2 to this power.
    pub const BITS: u32 = 52;
}

/// Integer rows, in whatever form multiplies fastest.
pub(crate) trait Rows {
    /// Sets `out` to the product of each row with the form.
    fn dots(&self, z: &SplitWords, out: &mut Dots);

    fn matrix(&self) -> Cow<'_, Matrix>;
}

impl Rows for Matrix {
    #[inline]
    fn dots(&self, z: &SplitWords, out: &mut Dots) {
        out.halves.clear();
        out.wide.clear();
        out.wide.extend(self.rows().map(|row| Wide::dot(row, &z.words)));
    }

    fn matrix(&self) -> Cow<'_, Matrix> {
        Cow::Borrowed(self)
    }
}

/// Every pair of a prime and a form z₀ + offset is a channel, numbered prime by prime.
pub(crate) struct Channels<'a> {
    pub tables: &'a [Tables],
    /// In lattice coordinates.
    pub z0: SplitWords,
    /// For each channel, the number of its prime and that prime's tables.
    primes: Vec<(usize, &'a Tables)>,
    /// In lattice coordinates. A count has one form and no offset, and then this has no columns.
    pub offsets: Matrix,
}

impl<'a> Channels<'a> {
    /// Runs `attempt` on the forms of an expansion in a lattice `basis`, until it finds them generic.
    ///
    /// A draw of z₀ fails with a chance of 2^−50 per edge and channel. It is seeded by the `input` and
    /// by the offsets, so that neither can be built against it, and all the shards of one sum draw alike.
    pub fn until_generic<T>(
        expansion: &Expansion,
        basis: &Matrix,
        tables: &'a [Tables],
        input: &Matrix,
        draws: usize,
        mut attempt: impl FnMut(&Self) -> Result<Option<T>>,
    ) -> Result<T> {
        let offsets = expansion.forms.iter().flat_map(|form| &form.offset);
        let mut random = Random::new(Random::seed_from(input.entries().iter().chain(offsets)));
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
            z0: SplitWords::draw(basis.height(), random),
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
    pub fn evaluate(&self, rows: &Matrix, out: &mut Values) {
        out.rows = rows.height();
        out.residues.resize(self.len() * rows.height(), 0);
        for (j, row) in rows.rows().enumerate() {
            let at_z0 = Wide::dot(row, &self.z0.words);
            for (form, offset) in self.offsets.rows().enumerate() {
                let at_offset = vector::dot(row, offset);
                for (prime, Tables { field, .. }) in self.tables.iter().enumerate() {
                    out.residues[self.number(prime, form) * rows.height() + j] =
                        field.add(field.wide_residue(&at_z0), field.residue(&at_offset));
                }
            }
        }
    }

    /// The number of the channel of a prime and a form.
    #[inline]
    pub fn number(&self, prime: usize, form: usize) -> usize {
        prime * self.offsets.height() + form
    }
}

/// The values of every channel's form on some rows.
#[derive(Default)]
pub(crate) struct Values {
    rows: usize,
    residues: Vec<u64>,
}

impl Values {
    /// One value per row.
    #[inline]
    pub fn of_channel(&self, c: usize) -> &[u64] {
        &self.residues[c * self.rows..][..self.rows]
    }
}
