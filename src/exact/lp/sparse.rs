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

/// A row (q, p) at which many forms are evaluated. If it is long, its leading digits settle most signs.
pub(super) struct Evaluator<'a> {
    q: &'a Int,
    p: &'a [Int],
    bits: u64,
    /// The row over 2^`shift`, rounded down. It is empty if exact products are as quick.
    digits: Vec<i64>,
    shift: u64,
}

impl<'a> Evaluator<'a> {
    pub fn new(q: &'a Int, p: &'a [Int]) -> Self {
        let row = || std::iter::once(q).chain(p);
        let bits = row().map(Int::bits).max().unwrap_or(0);
        let shift = bits.saturating_sub(48);
        let digits = row().take_while(|_| bits > 31).filter_map(|x| Int::from(x.big() >> shift).small()).collect();
        Self { q, p, bits, digits, shift }
    }

    /// v and s with constant·q + a·p ≈ v·2^s, where v has the right sign.
    pub fn value(&self, constant: &Int, row: &SparseRow, work: &mut u64) -> (Int, u64) {
        let length = row.terms.len() as u64 + 4;
        *work += 2 * length;
        if let Some(value) = self.coarse_value(constant, row) {
            let excess = value.unsigned_abs().ilog2().saturating_sub(60);
            return ((value >> excess).into(), self.shift + u64::from(excess));
        }
        let value = row.slope(self.p) + constant * self.q;
        if !value.is_zero() {
            *work += length * (operation_work(value.bits().max(self.bits)) - 2);
        }
        (value, 0)
    }

    /// Each digit is off by less than 1, so a value larger than the sum of the coefficients' sizes is sure.
    fn coarse_value(&self, constant: &Int, row: &SparseRow) -> Option<i128> {
        let (mut value, mut error) = (0i128, 0i128);
        for (j, a) in [(0, constant)].into_iter().chain(row.terms.iter().map(|(j, a)| (j + 1, a))) {
            let a = i128::from(a.small()?);
            (value, error) = (value.checked_add(a * i128::from(*self.digits.get(j)?))?, error + a.abs());
        }
        (value.abs() > error).then_some(value)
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
