//! The words that a route of single counts stores, and the way from them to the values.
//!
//! ```text
//! D, N                         the period and the half-width of a window, or 0, 0 if nothing is interpolated
//! a slot for each dilation     in the order given
//! 2N slots for each class      its nodes r + kD for −N ≤ k < N
//! ```
//!
//! The classes are the residues r in [0, D) of the dilations and of −1, 0 and 1, in rising order. A slot is three
//! words: 1 if it was evaluated and else 0, and the real and imaginary parts. A dilation whose slot is empty is
//! interpolated through the nodes of its class, which must be consecutive and more than the degree needs. Only the
//! first shard writes D and N, so the shards' words add up to those of a whole run.

use num_traits::ToPrimitive;

use crate::ehrhart::interpolation::{Interpolant, no_polynomial};
use crate::error::{Error, Result};
use crate::exact::{Dilation, GaussianInt, Int, sorting};

const HEADER: usize = 2;
const SLOT: usize = 3;
/// 512 MiB of small integers.
const MOST_WORDS: usize = 1 << 25;

pub(super) struct Slots {
    pub words: Vec<Int>,
    period: Int,
    half_width: usize,
    classes: Vec<Dilation>,
    dilations: usize,
}

impl Slots {
    /// With every slot empty. A period of 0 leaves out the classes.
    pub fn new(dilations: &[Dilation], period: Int, half_width: usize, with_header: bool) -> Result<Self> {
        let mut classes = Vec::new();
        if period.is_positive() {
            classes.extend(dilations.iter().chain(&[-1, 0, 1].map(Dilation::whole)).map(|t| t.modulo(&period)));
            sorting::sort_by(&mut classes, Ord::cmp);
            classes.dedup();
        }
        let slots = Int::from(classes.len()) * Int::from(half_width) * 2 + Int::from(dilations.len());
        let length = slots * Int::from(SLOT);
        let Some(length) = length.to_usize().filter(|&length| length <= MOST_WORDS) else {
            return Err(Error::limit(
                MOST_WORDS,
                format!("{length} stored numbers are past the limit of {MOST_WORDS}"),
            ));
        };
        let mut words = vec![Int::ZERO; HEADER + length];
        if with_header {
            (words[0], words[1]) = (period.clone(), half_width.into());
        }
        Ok(Self { words, period, half_width, classes, dilations: dilations.len() })
    }

    /// From the sum of all the shards' words.
    pub fn read(words: &[Int], dilations: &[Dilation]) -> Result<Self> {
        let [period, half_width, ..] = words else { return Err(malformed()) };
        let half_width = half_width.to_usize().filter(|&half| half <= words.len()).ok_or_else(malformed)?;
        let mut slots = Self::new(dilations, period.clone(), half_width, false)?;
        if slots.words.len() != words.len() {
            return Err(malformed());
        }
        slots.words.clone_from_slice(words);
        Ok(slots)
    }

    pub fn class_of(&self, t: &Dilation) -> usize {
        let residue = t.modulo(&self.period);
        self.classes.partition_point(|other| *other < residue)
    }

    /// The k-th node of a class, and the number of its slot.
    pub fn node(&self, class: usize, k: i64) -> (Dilation, usize) {
        let slot = (self.dilations + (2 * class + 1) * self.half_width).saturating_add_signed(k as isize);
        (self.classes[class].stepped(&k.into(), &self.period), slot)
    }

    pub fn store(&mut self, slot: usize, mark: Int, value: GaussianInt) {
        self.words[HEADER + SLOT * slot..][..SLOT].clone_from_slice(&[mark, value.re, value.im]);
    }

    /// Fills a slot with the value of another, or with its negative.
    pub fn repeat(&mut self, slot: usize, original: usize, sign: &Int) {
        let [mark, re, im] = std::array::from_fn(|i| self.words[HEADER + SLOT * original + i].clone());
        self.store(slot, mark, &GaussianInt { re, im } * sign);
    }

    fn load(&self, slot: usize) -> Result<Option<GaussianInt>> {
        match &self.words[HEADER + SLOT * slot..][..SLOT] {
            [mark, re, im] if mark.is_one() => Ok(Some(GaussianInt { re: re.clone(), im: im.clone() })),
            empty if empty.iter().all(Int::is_zero) => Ok(None),
            _ => Err(malformed()),
        }
    }

    /// The value at each dilation, once every class with nodes is found to lie on a polynomial of this degree.
    pub fn values(&self, dilations: &[Dilation], degree: usize, is_assumed: bool) -> Result<Vec<GaussianInt>> {
        let polynomials: Vec<Option<Interpolant>> =
            (0..self.classes.len()).map(|class| self.fit(class, degree, is_assumed)).collect::<Result<_>>()?;
        let value = |(slot, t): (usize, &Dilation)| match self.load(slot)? {
            Some(value) => Ok(value),
            None if polynomials.is_empty() => Err(malformed()),
            None => polynomials[self.class_of(t)].as_ref().map(|polynomial| polynomial.at(t)).ok_or_else(malformed),
        };
        dilations.iter().enumerate().map(value).collect()
    }

    fn fit(&self, class: usize, degree: usize, is_assumed: bool) -> Result<Option<Interpolant>> {
        let (half_width, mut nodes, mut values) = (self.half_width as i64, Vec::new(), Vec::new());
        for (k, slot) in (-half_width..half_width).zip(self.node(class, -half_width).1..) {
            if let Some(value) = self.load(slot)? {
                nodes.push(k);
                values.push(value);
            }
        }
        let (Some(&first), Some(&last)) = (nodes.first(), nodes.last()) else { return Ok(None) };
        if last - first + 1 != nodes.len() as i64 || nodes.len() < degree + 2 {
            return Err(malformed());
        }
        let first = self.node(class, first).0;
        let polynomial = Interpolant::through(&first, &self.period, &values, degree);
        polynomial.map(Some).ok_or_else(|| no_polynomial(&first, &self.period, degree, is_assumed))
    }
}

fn malformed() -> Error {
    Error::internal("the counts of the single dilates do not fit together")
}
