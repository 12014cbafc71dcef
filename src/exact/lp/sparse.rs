//! Affine forms b + a·x without their zero coefficients.

use crate::exact::{Int, Matrix};

#[derive(Clone, Debug, Default)]
pub(crate) struct SparseRow {
    pub constant: Int,
    /// The coordinates, from 0 and rising, with their coefficients.
    pub terms: Vec<(usize, Int)>,
}

impl SparseRow {
    /// From a row (b, a₁, …, aₙ).
    pub fn of(row: &[Int]) -> Self {
        let terms = row[1..].iter().enumerate().filter(|(_, a)| !a.is_zero()).map(|(j, a)| (j, a.clone()));
        Self { constant: row[0].clone(), terms: terms.collect() }
    }

    pub fn all_of(rows: &Matrix) -> Vec<Self> {
        rows.rows().map(Self::of).collect()
    }

    /// a·x.
    #[inline]
    pub fn slope(&self, x: &[Int]) -> Int {
        let in_words =
            self.terms.iter().try_fold(0i64, |sum, (j, a)| sum.checked_add(a.small()?.checked_mul(x[*j].small()?)?));
        in_words.map_or_else(|| self.wide_slope(x), Int::Small)
    }

    #[cold]
    fn wide_slope(&self, x: &[Int]) -> Int {
        self.terms.iter().filter(|(j, _)| !x[*j].is_zero()).map(|(j, a)| a * &x[*j]).sum()
    }

    /// The length of the longest coefficient in bits.
    pub fn bits(&self) -> u64 {
        self.terms.iter().map(|(_, a)| a.bits()).max().unwrap_or(0)
    }
}

/// The leading digits of a long row (q, p), which settle the sign of most forms in machine words.
pub(super) struct CoarsePoint {
    digits: Vec<i64>,
    shift: u64,
}

impl CoarsePoint {
    /// `None` for a row so short that its exact products are as quick.
    pub fn of(q: &Int, p: &[Int]) -> Option<Self> {
        let row = || std::iter::once(q).chain(p);
        let shift = row().map(Int::bits).max().filter(|&bits| bits > 31)?.saturating_sub(48);
        let digits = row().map(|x| Int::from(x.big() >> shift).small()).collect::<Option<_>>()?;
        Some(Self { digits, shift })
    }

    /// v and s with b·q + a·p ≈ v·2^s, if v is sure to have the right sign: each entry is off by less than 1.
    pub fn value(&self, row: &SparseRow) -> Option<(i128, u64)> {
        let (mut value, mut error) = (0i128, 0i128);
        for (j, a) in row.terms.iter().map(|(j, a)| (j + 1, a)).chain([(0, &row.constant)]) {
            let a = i128::from(a.small()?);
            (value, error) = (value.checked_add(a * i128::from(self.digits[j]))?, error + a.abs());
        }
        (value.abs() > error).then_some((value, self.shift))
    }
}

/// The first 64 binary digits of a number that is not zero.
pub(super) fn leading_digits(value: &Int) -> u64 {
    match value {
        Int::Small(word) => word.unsigned_abs() << word.unsigned_abs().leading_zeros(),
        Int::Big(big) => (big.magnitude() >> (big.bits() - 64)).iter_u64_digits().next().unwrap_or(0),
    }
}

/// The counted work, in about nanoseconds, of a product and a sum whose result has so many bits.
/// The figures are timings of [`Int`], where the heap costs more than the digits up to a dozen words.
pub(crate) fn operation_work(bits: u64) -> u64 {
    if bits < 63 { 2 } else { 100 + (bits / 128).pow(2) }
}
