//! The words that a sweep stores, and the way from them to the values.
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

use crate::error::{Error, Result};
use crate::exact::polynomial::interpolate;
use crate::exact::rational::{gaussian_text, parts, whole};
use crate::exact::{GaussianInt, Int, Rational};

const HEADER: usize = 2;
const SLOT: usize = 3;
/// 512 MiB of small integers.
const MOST_WORDS: usize = 1 << 25;

pub(super) struct Layout {
    pub period: Int,
    half_width: usize,
    pub classes: Vec<Rational>,
    dilations: usize,
}

/// t modulo a period.
pub(super) fn residue(t: &Rational, period: &Int) -> Rational {
    let (above, below) = parts(t);
    Rational::new_raw(above.modulo(&(period * &below)).big(), below.big())
}

impl Layout {
    /// A period of 0 leaves out the classes.
    pub fn new(dilations: &[Rational], period: Int, half_width: usize) -> Result<Self> {
        let mut classes = Vec::new();
        if period.is_positive() {
            classes.extend(dilations.iter().chain(&[-1, 0, 1].map(whole)).map(|t| residue(t, &period)));
            classes.sort_unstable();
            classes.dedup();
        }
        let words =
            (Int::from(classes.len()) * Int::from(half_width) * 2 + Int::from(dilations.len())) * Int::from(SLOT);
        if words > MOST_WORDS.into() {
            return Err(Error::limit(
                MOST_WORDS,
                format!("{words} stored numbers are past the sweep's limit of {MOST_WORDS}"),
            ));
        }
        Ok(Self { period, half_width, classes, dilations: dilations.len() })
    }

    pub fn class_of(&self, t: &Rational) -> usize {
        let residue = residue(t, &self.period);
        self.classes.partition_point(|other| *other < residue)
    }

    /// The k-th node of a class, and the number of its slot.
    pub fn node(&self, class: usize, k: i64) -> (Rational, usize) {
        let slot = (self.dilations + (2 * class + 1) * self.half_width).saturating_add_signed(k as isize);
        (&self.classes[class] + whole(&self.period * k), slot)
    }

    fn len(&self) -> usize {
        HEADER + SLOT * (self.dilations + 2 * self.half_width * self.classes.len())
    }

    /// Words with every slot empty.
    pub fn blank(&self, with_header: bool) -> Vec<Int> {
        let mut words = vec![Int::ZERO; self.len()];
        if with_header {
            (words[0], words[1]) = (self.period.clone(), self.half_width.into());
        }
        words
    }
}

pub(super) fn store(words: &mut [Int], slot: usize, mark: Int, value: GaussianInt) {
    words[HEADER + SLOT * slot..][..SLOT].clone_from_slice(&[mark, value.re, value.im]);
}

/// Fills a slot with the value of another, or with its negative.
pub(super) fn repeat(words: &mut [Int], slot: usize, original: usize, sign: i64) {
    let [mark, re, im] = std::array::from_fn(|i| words[HEADER + SLOT * original + i].clone());
    store(words, slot, mark, GaussianInt { re: re * sign, im: im * sign });
}

fn malformed() -> Error {
    Error::internal("the parts of a sweep do not fit together")
}

fn load(words: &[Int], slot: usize) -> Result<Option<GaussianInt>> {
    match &words[HEADER + SLOT * slot..][..SLOT] {
        [mark, re, im] if mark.is_one() => Ok(Some(GaussianInt { re: re.clone(), im: im.clone() })),
        empty if empty.iter().all(Int::is_zero) => Ok(None),
        _ => Err(malformed()),
    }
}

/// What is asked of a sweep, as far as lifting needs it.
pub(super) struct Question {
    pub dilations: Vec<Rational>,
    /// The highest power of t.
    pub degree: usize,
    pub denominator: Int,
    /// Whether the nodes must be positive.
    pub is_one_sided: bool,
    pub assumed: bool,
}

/// The real and imaginary numerators of a polynomial in k, and their denominator.
struct Constituent([Vec<Int>; 2], Int);

impl Constituent {
    /// At an integer k the value is an integer, as it is at the consecutive nodes.
    fn at(&self, k: &Int) -> GaussianInt {
        let horner = |part: &Vec<Int>| part.iter().rev().fold(Int::ZERO, |value, c| value * k + c) / &self.1;
        GaussianInt::from_parts(self.0.iter().map(horner))
    }
}

impl Question {
    pub fn lift(&self, words: &[Int]) -> Result<Vec<GaussianInt>> {
        let [period, half_width, ..] = words else { return Err(malformed()) };
        let half_width = half_width.to_usize().filter(|&half| half <= words.len()).ok_or_else(malformed)?;
        let layout = Layout::new(&self.dilations, period.clone(), half_width)?;
        if layout.len() != words.len() {
            return Err(malformed());
        }
        let constituents: Vec<Option<Constituent>> =
            (0..layout.classes.len()).map(|class| self.fit(&layout, class, words)).collect::<Result<_>>()?;
        let value = |(slot, t): (usize, &Rational)| {
            if let Some(value) = load(words, slot)? {
                return Ok(value);
            }
            let class = period.is_positive().then(|| layout.class_of(t));
            let constituent = class.and_then(|class| constituents[class].as_ref()).ok_or_else(malformed)?;
            let (above, below) = parts(t);
            Ok(constituent.at(&above.div_floor(&(below * period))))
        };
        self.dilations.iter().enumerate().map(value).collect()
    }

    /// The polynomial through the nodes nearest to 0, once it has passed through the others too.
    fn fit(&self, layout: &Layout, class: usize, words: &[Int]) -> Result<Option<Constituent>> {
        let (mut nodes, half_width) = (Vec::new(), layout.half_width as i64);
        let first_slot = layout.node(class, -half_width).1;
        for (k, slot) in (-half_width..half_width).zip(first_slot..) {
            nodes.extend(load(words, slot)?.map(|value| (k, value)));
        }
        let (Some(&(first, _)), Some(&(last, _))) = (nodes.first(), nodes.last()) else { return Ok(None) };
        if last - first + 1 != nodes.len() as i64 || nodes.len() < self.degree + 2 {
            return Err(malformed());
        }
        let start = (-(self.degree as i64) / 2).clamp(first, last - self.degree as i64);
        let basis = &nodes[(start - first) as usize..][..=self.degree];
        let through = |part: fn(&GaussianInt) -> &Int| {
            interpolate(&start.into(), &Int::ONE, basis.iter().map(|(_, value)| part(value).clone()).collect())
        };
        let (real, denominator) = through(|value| &value.re);
        let complex = basis.iter().any(|(_, value)| !value.im.is_zero());
        let constituent =
            Constituent([real, if complex { through(|value| &value.im).0 } else { Vec::new() }], denominator);
        nodes.drain((start - first) as usize..=(start - first) as usize + self.degree);
        nodes.sort_by_key(|&(k, _)| (k < 0, k.abs()));
        let Some((k, found)) = nodes.iter().find(|(k, value)| constituent.at(&(*k).into()) != *value) else {
            return Ok(Some(constituent));
        };
        let (t, period) = (layout.node(class, *k).0, &layout.period);
        let [found, fitted] = [found, &constituent.at(&(*k).into())].map(|z| gaussian_text(&z.over(&self.denominator)));
        let fault = format!("at t = {t} the formula is {found}, but other values of its class predict {fitted}");
        Err(match self.assumed {
            true => Error::input(format!("{period} is not a period: {fault}")),
            false => Error::internal(format!("the sweep contradicts the period {period}: {fault}")),
        })
    }
}
