//! The search in the user's own coordinates, which keeps sparse rows sparse and a 0/1 box small.
//!
//! A row confines each of its coordinates by the least and the most that its later ones can give within
//! their bounds. An equation also confines it to a residue class, modulo the divisor of the later
//! coefficients. At a row's last coordinate that is exact. A node costs only the rows of its coordinate.

use std::sync::Arc;

use num_integer::Integer;

use super::order::{ScorePower, WordRow, order};
use super::tree::{Span, Tree};
use crate::control::Control;
use crate::error::Result;
use crate::exact::{Int, sorting};
use crate::polytope::{Dilate, Dilates, MovingRow};

/// The most that the sizes of a row's constant and terms add up to, so that no sum of three overflows.
const ROW_BITS: u64 = 61;

pub(super) enum Planted {
    Empty,
    /// The numbers do not fit machine words.
    TooLarge,
    Tree(BoxTree),
}

#[derive(Clone)]
pub(super) struct BoxTree {
    plan: Arc<BoxPlan>,
    /// For each term, the sum of its row up to and including it. Number 0 is the empty sum.
    sums: Vec<i64>,
}

struct BoxPlan {
    /// The corner of the box from which the coordinates are measured.
    corner: Vec<Int>,
    levels: Vec<TreeLevel>,
}

#[derive(Default)]
struct TreeLevel {
    coordinate: usize,
    width: i64,
    /// The number of the first term's sum.
    first_sum: usize,
    terms: Vec<RowBound>,
    congruence: Option<LevelCongruence>,
}

/// least ≤ sums[before] + coefficient·x ≤ most.
struct RowBound {
    before: usize,
    coefficient: i64,
    least: i64,
    most: i64,
}

/// x ≡ inverse·(target − sums[before])/divisor modulo `modulus`.
struct LevelCongruence {
    before: usize,
    target: i64,
    divisor: i64,
    inverse: i64,
    modulus: i64,
}

impl BoxTree {
    /// About the work of [`BoxTree::plant`].
    pub fn planting_work(dilates: &Dilates) -> u64 {
        let (lengths, n) = (dilates.rows.iter().map(|row| row.terms.len() as u64), dilates.coordinates() as u64);
        2000 + n * (n + 400) + lengths.map(|length| 150 + length * (50 + 2 * length)).sum::<u64>()
    }

    pub fn plant(dilates: &Dilates, dilate: &Dilate, power: ScorePower, control: &Control) -> Result<Planted> {
        let corner: Vec<Int> = dilate.bounds.iter().map(|[low, _]| low.clone()).collect();
        let width = |[low, high]: &[Int; 2]| Some(high - low).filter(|width| width.bits() <= Span::BITS)?.small();
        let Some(widths) = dilate.bounds.iter().map(width).collect::<Option<Vec<i64>>>() else {
            return Ok(Planted::TooLarge);
        };
        let mut binding = Vec::new();
        for (row, constant) in dilates.rows.iter().zip(&dilate.constants) {
            let Some(row) = in_words(row, constant, &corner, &widths) else { return Ok(Planted::TooLarge) };
            let ([least, most], is_equation) = (row.extremes(&widths), row.is_equation);
            if most < 0 || (is_equation && least > 0) {
                return Ok(Planted::Empty);
            }
            if least < 0 || (is_equation && most > 0) {
                binding.push(row);
            }
        }
        let levels = levels(&binding, &widths, &order(&binding, &widths, power, control)?);
        let sums = vec![0; levels.iter().map(|level| level.terms.len()).sum::<usize>() + 1];
        Ok(Planted::Tree(Self { plan: Arc::new(BoxPlan { corner, levels }), sums }))
    }
}

/// A row as seen from the corner, without the coordinates that cannot move.
fn in_words(row: &MovingRow, constant: &Int, corner: &[Int], widths: &[i64]) -> Option<WordRow> {
    let (constant, moving) = (row.slope(corner) + constant, || row.terms.iter().filter(|(j, _)| widths[*j] > 0));
    let size = moving().map(|(j, a)| a.abs() * widths[*j]).sum::<Int>() + constant.abs();
    let terms = moving().map(|(j, a)| Some((*j, a.small()?))).collect::<Option<_>>()?;
    (size.bits() <= ROW_BITS).then_some(WordRow { constant: constant.small()?, terms, is_equation: row.is_equation() })
}

fn levels(rows: &[WordRow], widths: &[i64], order: &[usize]) -> Vec<TreeLevel> {
    let (mut positions, mut counts, mut levels) = (vec![0; order.len()], vec![0; order.len()], Vec::new());
    rows.iter().flat_map(|row| &row.terms).for_each(|&(j, _)| counts[j] += 1);
    let mut first_sum = 1;
    for (position, &coordinate) in order.iter().enumerate() {
        positions[coordinate] = position;
        levels.push(TreeLevel { coordinate, width: widths[coordinate], first_sum, ..TreeLevel::default() });
        first_sum += counts[coordinate];
    }
    for row in rows {
        let mut terms = row.terms.clone();
        sorting::sort_by_key(&mut terms, |&(j, _)| positions[j]);
        let mut divisors = vec![0i64; terms.len() + 1];
        (0..terms.len()).rev().for_each(|k| divisors[k] = divisors[k + 1].gcd(&terms[k].1));
        // The extremes of the constant and the later terms together.
        let ([mut low, mut high], mut before) = (row.extremes(widths), 0);
        for (k, &(j, coefficient)) in terms.iter().enumerate() {
            *(if coefficient < 0 { &mut low } else { &mut high }) -= coefficient * widths[j];
            let level = &mut levels[positions[j]];
            let (divisor, modulus) = (divisors[k], divisors[k + 1] / divisors[k]);
            if row.is_equation && modulus > level.congruence.as_ref().map_or(1, |other| other.modulus) {
                let inverse = (coefficient / divisor).extended_gcd(&modulus).x;
                level.congruence = Some(LevelCongruence { before, target: -row.constant, divisor, inverse, modulus });
            }
            let most = if row.is_equation { -low } else { 1 << ROW_BITS };
            level.terms.push(RowBound { before, coefficient, least: -high, most });
            before = level.first_sum + level.terms.len() - 1;
        }
    }
    levels
}

impl Tree for BoxTree {
    const LEANS: bool = true;

    fn levels(&self) -> usize {
        self.plan.levels.len() - 1
    }

    /// Nothing wraps here or in `fix`: every sum and bound is at most 2^`ROW_BITS` in size, as is a term
    /// within the box.
    #[inline(always)]
    fn span(&mut self, level: usize, work: &mut u64) -> Span {
        let level = &self.plan.levels[level];
        *work += 6 + 2 * level.terms.len() as u64;
        let (mut first, mut last) = (0i64, level.width);
        for term in &level.terms {
            let sum = self.sums[term.before];
            let (low, high) = (term.least.wrapping_sub(sum), term.most.wrapping_sub(sum));
            let (a, low, high) = match term.coefficient {
                a @ 0.. => (a, low, high),
                a => (a.wrapping_neg(), high.wrapping_neg(), low.wrapping_neg()),
            };
            if a == 1 {
                (first, last) = (first.max(low), last.min(high));
            } else {
                if a.wrapping_mul(first) < low {
                    first = low.wrapping_sub(1) / a + 1;
                }
                if a.wrapping_mul(last) > high {
                    last = if high < 0 { -1 } else { high / a };
                }
            }
            if first > last {
                return Span::EMPTY;
            }
        }
        let Some(congruence) = &level.congruence else { return Span::between(first, last) };
        *work += 10;
        let (rest, step) = (congruence.target - self.sums[congruence.before], congruence.modulus);
        if rest % congruence.divisor != 0 {
            return Span::EMPTY;
        }
        let residue = Int::from(rest / congruence.divisor).times_modulo(&congruence.inverse.into(), &step.into());
        let residue = residue.small().expect("a residue is below its modulus");
        Span { first: first + (residue - first).rem_euclid(step), last, step }
    }

    #[inline(always)]
    fn fix(&mut self, level: usize, value: i64, work: &mut u64) {
        let level = &self.plan.levels[level];
        *work += 3 + level.terms.len() as u64;
        let (earlier, sums) = self.sums.split_at_mut(level.first_sum);
        for (sum, term) in sums.iter_mut().zip(&level.terms) {
            *sum = earlier[term.before].wrapping_add(term.coefficient.wrapping_mul(value));
        }
    }

    #[inline]
    fn fibre(&mut self, _: &Control, work: &mut u64) -> Result<Option<[Int; 2]>> {
        let span = self.span(self.levels(), work);
        Ok((span.first <= span.last).then(|| [span.first.into(), span.last.into()]))
    }

    fn point(&self, values: &[i64], last: &Int) -> Vec<Int> {
        let mut point = self.plan.corner.clone();
        self.plan.levels.iter().zip(values).for_each(|(level, &value)| point[level.coordinate] += value);
        point[self.plan.levels[self.levels()].coordinate] += last;
        point
    }
}
