//! The primes and the generic linear forms at which a cone sum is taken.

use std::borrow::Cow;

use super::{Tables, Wide};
use crate::error::{Error, Result};
use crate::exact::weight::Expansion;
use crate::exact::{Matrix, Random, vector};

/// The bits in half a word of the random form.
pub(crate) const HALF: u32 = 30;

/// What one vector instruction works on.
pub(crate) type Lanes = [i32; 8];

/// Words below 2^60, also as low and high halves in lanes.
pub(crate) struct SplitWords {
    pub words: Vec<u64>,
    pub halves: Vec<[Lanes; 2]>,
}

impl SplitWords {
    pub fn new(words: Vec<u64>) -> Self {
        let half = |chunk: &[u64], shift: u32| {
            std::array::from_fn(|k| chunk.get(k).map_or(0, |word| (word >> shift & ((1 << HALF) - 1)) as i32))
        };
        Self { halves: words.chunks(8).map(|chunk| [half(chunk, 0), half(chunk, HALF)]).collect(), words }
    }
}

/// Integer rows, in whatever form multiplies fastest.
pub(crate) trait Rows {
    /// Sets `out` to the exact product of each row with the words.
    fn dots(&self, z: &SplitWords, out: &mut Vec<Wide>);

    fn matrix(&self) -> Cow<'_, Matrix>;
}

impl Rows for Matrix {
    #[inline]
    fn dots(&self, z: &SplitWords, out: &mut Vec<Wide>) {
        out.clear();
        out.extend(self.rows().map(|row| Wide::dot(row, &z.words)));
    }

    fn matrix(&self) -> Cow<'_, Matrix> {
        Cow::Borrowed(self)
    }
}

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
    /// A draw of z₀ fails with a chance of 2^−60 per edge and channel. It is seeded by the `input` and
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
    #[inline]
    pub fn evaluate(&self, rows: &impl Rows, out: &mut Values) {
        rows.dots(&self.z0, &mut out.exact);
        self.reduce(out);
        if self.offsets.width() > 0 {
            self.add_offsets(&rows.matrix(), out);
        }
    }

    #[inline]
    fn reduce(&self, Values { exact, residues }: &mut Values) {
        residues.resize(self.len() * exact.len(), 0);
        for (row, (_, tables)) in residues.chunks_exact_mut(exact.len().max(1)).zip(self.primes()) {
            row.iter_mut().zip(&*exact).for_each(|(residue, value)| *residue = tables.field.wide_residue(value));
        }
    }

    fn add_offsets(&self, rows: &Matrix, Values { exact, residues }: &mut Values) {
        for (j, row) in rows.rows().enumerate() {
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
