//! Affine forms, and the claims about them that a text makes before its absolute values and remainders are expanded.

use super::expansion::TermMap;
use super::fraction::Scalar;
use super::rows;
use crate::error::{Error, Result};
use crate::exact::Int;

/// The row (b, a) of b + a·x, without its last zeros.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct AffineForm(Vec<Scalar>);

impl AffineForm {
    fn trimmed(mut entries: Vec<Scalar>) -> Self {
        entries.truncate(entries.iter().rposition(|entry| !entry.is_zero()).map_or(0, |last| last + 1));
        Self(entries)
    }

    pub fn constant(value: impl Into<Int>) -> Self {
        Self::trimmed(vec![Scalar::whole(value.into())])
    }

    pub fn unit(column: usize) -> Self {
        Self([vec![Scalar::ZERO; column], vec![Scalar::ONE]].concat())
    }

    /// The sum must be linear.
    pub fn of(sum: &TermMap) -> Self {
        let column = |monomial: &[u16]| monomial.first().map_or(0, |&number| usize::from(number) + 1);
        let mut entries = vec![Scalar::ZERO; sum.terms().map(|(term, _)| column(term) + 1).max().unwrap_or(0)];
        sum.terms().for_each(|(monomial, value)| entries[column(monomial)] = value.clone());
        Self(entries)
    }

    pub fn sum(&self) -> TermMap {
        TermMap::linear(self.terms().map(|(column, value)| (column.checked_sub(1).map(|j| j as u16), value.clone())))
    }

    /// The columns that are not zero, with their entries.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (usize, &Scalar)> {
        self.0.iter().enumerate().filter(|(_, entry)| !entry.is_zero())
    }

    pub fn width(&self) -> usize {
        self.0.len()
    }

    pub fn entry(&self, column: usize) -> Scalar {
        self.0.get(column).cloned().unwrap_or(Scalar::ZERO)
    }

    pub fn value(&self) -> Option<Scalar> {
        (self.width() <= 1).then(|| self.entry(0))
    }

    /// The form with only the entries that `keeps` takes.
    pub fn filtered(&self, keeps: impl Fn(usize, &Scalar) -> bool) -> Self {
        let kept = |(column, entry)| if keeps(column, entry) { entry.clone() } else { Scalar::ZERO };
        Self::trimmed(self.0.iter().enumerate().map(kept).collect())
    }

    pub fn without(&self, column: usize) -> Self {
        self.filtered(|other, _| other != column)
    }

    /// This plus `factor` times `other`.
    pub fn plus(&self, factor: &Scalar, other: &Self) -> Self {
        self.combined(other, |entry| factor.times(entry))
    }

    fn combined(&self, other: &Self, scaled: impl Fn(&Scalar) -> Scalar) -> Self {
        let mut entries = self.padded(other.width());
        for (column, entry) in other.terms() {
            entries[column] =
                if entries[column].is_zero() { scaled(entry) } else { entries[column].plus(&scaled(entry)) };
        }
        Self::trimmed(entries)
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.combined(other, Scalar::negated)
    }

    pub fn times(&self, factor: &Scalar) -> Self {
        Self::default().plus(factor, self)
    }

    pub fn over(&self, divisor: &Int) -> Self {
        self.times(&Scalar::new(Int::ONE, divisor.clone()))
    }

    /// At least `width` entries.
    pub fn padded(&self, width: usize) -> Vec<Scalar> {
        (0..width.max(self.width())).map(|column| self.entry(column)).collect()
    }

    pub fn denominator(&self) -> Result<Int> {
        rows::common_denominator(self.0.iter())
    }

    /// The primitive integer row with its direction, of at least `width` entries.
    pub fn row(&self, width: usize) -> Result<Vec<Int>> {
        let mut row = rows::integers(&self.0)?;
        row.resize(width.max(row.len()), Int::ZERO);
        Ok(row)
    }

    pub fn primitive(&self) -> Result<Self> {
        Ok(Self(self.row(0)?.into_iter().map(Scalar::whole).collect()))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Test {
    NonNegative,
    Positive,
    Zero,
    /// A congruence, divided by its modulus.
    Whole,
}

pub(crate) enum Predicate {
    Test(Test, AffineForm),
    Not(Box<Predicate>),
    All(Vec<Predicate>),
    Any(Vec<Predicate>),
}

impl Predicate {
    pub fn negated(self) -> Self {
        if let Self::Not(inner) = self { *inner } else { Self::Not(Box::new(self)) }
    }

    /// Whether `holds` for any of its forms.
    pub fn has(&self, holds: &mut impl FnMut(&AffineForm) -> bool) -> bool {
        match self {
            Self::Test(_, form) => holds(form),
            Self::Not(inner) => inner.has(holds),
            Self::All(claims) | Self::Any(claims) => claims.iter().any(|claim| claim.has(holds)),
        }
    }
}

/// What has been made of a text's conditions so far. A short text can stand for more than memory holds.
#[derive(Default)]
pub(crate) struct ExpansionBudget {
    comparisons: usize,
    words: usize,
}

impl ExpansionBudget {
    /// Counts a form that is held as a row of at least `width` entries.
    pub fn spend(&mut self, form: &AffineForm, width: usize) -> Result<()> {
        const COMPARISONS: usize = 100_000;
        const WORDS: usize = 10_000_000;
        self.comparisons += 1;
        self.words += width.max(form.width()) + form.0.iter().map(|entry| entry.bits() as usize / 64).sum::<usize>();
        let (limit, things) = match self {
            _ if self.comparisons > COMPARISONS => (COMPARISONS, "comparisons"),
            _ if self.words > WORDS => (WORDS, "coefficients, with long ones counted by their 64-bit words"),
            _ => return Ok(()),
        };
        Err(Error::limit(limit, format!("written out, the conditions are past the limit of {limit} {things}")))
    }
}
