//! The lattice points of given ranks in lexicographic order, found by counting.
//!
//! The range of the first free coordinate is halved, and the lower half is counted. Each wanted rank goes to its half.
//! A slice in which most points are wanted, or which has few, is listed.

use num_traits::{One, ToPrimitive};

use super::points::{count, list, points};
use crate::error::{Error, Result};
use crate::exact::rational::parts;
use crate::exact::{Int, Matrix, Random, Rational};
use crate::polytope::{Description, Outline};
use crate::routes::Options;

/// A count takes about as long as listing so many points.
const POINTS_PER_COUNT: usize = 200;
/// No slice with more is listed, so memory grows only with the answer.
const MOST_LISTED: usize = 100_000;

/// The lattice points of tP or of its relative interior, with their number.
pub(crate) struct Ranking<'a> {
    polytope: &'a Outline,
    t: &'a Rational,
    interior: bool,
    options: &'a Options,
    pub count: Int,
}

impl<'a> Ranking<'a> {
    pub fn new(polytope: &'a Outline, t: &'a Rational, interior: bool, options: &'a Options) -> Result<Self> {
        Ok(Self { polytope, t, interior, options, count: count(polytope, t, interior, options)? })
    }

    /// The points of some ranks below the count, which may be in any order and repeated.
    pub fn points(&self, ranks: &[Int]) -> Result<Vec<Vec<Int>>> {
        let mut sorted = ranks.to_vec();
        sorted.sort_unstable();
        sorted.dedup();
        let options = Options { control: self.options.control.quiet(), limit: usize::MAX, ..self.options.clone() };
        let found = if sorted.is_empty() {
            Vec::new()
        } else if is_worth_listing(&self.count, &sorted) {
            pick(list(self.polytope, self.t, self.interior, &self.count, &options)?, &Int::ZERO, &self.count, &sorted)?
        } else {
            let dilate = self.dilate(&options, 1.0 / sorted.len() as f64)?;
            self.options.control.begin("ranking");
            let (fixed, range, count) = (Vec::new(), dilate.ranges[0].clone(), self.count.clone());
            dilate.find(Slice { fixed, range, first: Int::ZERO, count }, &sorted)?
        };
        Ok(ranks.iter().map(|rank| found[sorted.partition_point(|other| other < rank)].clone()).collect())
    }

    /// Independent ranks, each as likely as any other: bits are drawn until they are below the count.
    pub fn random_ranks(&self, number: usize, seed: u64) -> Result<Vec<Int>> {
        if self.count.is_zero() && number > 0 {
            return Err(Error::input("there is no lattice point to draw"));
        }
        let (mut random, bits) = (Random::new(seed), (&self.count - 1).bits());
        let mut draw = || {
            let widths = (0..bits).step_by(32).map(|done| (bits - done).min(32));
            widths.fold(Int::ZERO, |rank, width| rank * (1i64 << width) + Int::from(random.word() >> (64 - width)))
        };
        Ok(std::iter::repeat_with(&mut draw).filter(|rank| *rank < self.count).take(number).collect())
    }

    fn dilate(&self, options: &'a Options, portion: f64) -> Result<Dilate<'_>> {
        let (system, (above, below)) = (self.polytope.system(&self.options.control)?, parts(self.t));
        let dilated = |rows: &Matrix, inwards: bool| {
            let row = |row: &[Int]| {
                let constant = &row[0] * &above - i64::from(inwards);
                std::iter::once(constant).chain(row[1..].iter().map(|a| a * &below)).collect::<Vec<_>>()
            };
            Matrix::from_rows(rows.width(), rows.rows().map(row))
        };
        let range = |(low, high): &(Rational, Rational)| {
            [(low * self.t).ceil(), (high * self.t).floor()].map(|end| Int::from(end.numer()))
        };
        Ok(Dilate {
            inequalities: dilated(&system.inequalities, self.interior),
            equations: dilated(&system.equations, false),
            ranges: system.bounds.iter().map(range).collect(),
            options,
            progress: (self.options, portion),
        })
    }
}

fn is_worth_listing(count: &Int, ranks: &[Int]) -> bool {
    count.to_usize().is_some_and(|count| count <= MOST_LISTED.min(POINTS_PER_COUNT * (ranks.len() + 1)))
}

/// The wanted ones of a slice's points, which must be as many as the counts of the other slices left for it.
fn pick(mut points: Vec<Vec<Int>>, first: &Int, count: &Int, ranks: &[Int]) -> Result<Vec<Vec<Int>>> {
    if *count != points.len().into() {
        return Err(Error::internal("the counts of the slices do not add up"));
    }
    let place = |rank: &Int| (rank - first).to_usize().expect("a rank is within its slice");
    Ok(ranks.iter().map(|rank| std::mem::take(&mut points[place(rank)])).collect())
}

/// The dilate as a polytope of its own, whose closed lattice points are the wanted ones.
struct Dilate<'a> {
    inequalities: Matrix,
    equations: Matrix,
    ranges: Vec<[Int; 2]>,
    options: &'a Options,
    /// The options that hear of progress, and each rank's portion of it.
    progress: (&'a Options, f64),
}

/// The points that begin with `fixed`, and go on within `range`. Their ranks start at `first`.
#[derive(Clone)]
struct Slice {
    fixed: Vec<Int>,
    range: [Int; 2],
    first: Int,
    count: Int,
}

impl Dilate<'_> {
    /// The points of rising ranks, all of them in the slice. It recurses only where they part, so not deeply.
    fn find(&self, mut slice: Slice, ranks: &[Int]) -> Result<Vec<Vec<Int>>> {
        loop {
            let [low, high] = &slice.range;
            let is_last = slice.fixed.len() + 1 == self.ranges.len();
            let found = if is_last && slice.count == high - low + 1 {
                ranks.iter().map(|rank| [&slice.fixed[..], &[low + rank - &slice.first]].concat()).collect()
            } else if is_worth_listing(&slice.count, ranks) || (is_last && low == high) {
                let points = points(&self.outline(&slice)?, &Rational::one(), false, self.options)?;
                pick(points, &slice.first, &slice.count, ranks)?
            } else if low == high {
                slice.fixed.push(low.clone());
                slice.range = self.ranges[slice.fixed.len()].clone();
                continue;
            } else {
                let (lower, upper) = self.halves(slice)?;
                match ranks.split_at(ranks.partition_point(|rank| *rank < upper.first)) {
                    (_, []) => slice = lower,
                    ([], _) => slice = upper,
                    (early, late) => {
                        let (early, late) = rayon::join(|| self.find(lower, early), || self.find(upper, late));
                        return Ok(early?.into_iter().chain(late?).collect());
                    }
                }
                continue;
            };
            self.progress.0.control.advance(self.progress.1 * ranks.len() as f64);
            return Ok(found);
        }
    }

    fn halves(&self, slice: Slice) -> Result<(Slice, Slice)> {
        let [low, high] = slice.range.clone();
        let middle = (&low + &high).div_floor(&2.into());
        let mut lower = Slice { range: [low, middle.clone()], ..slice.clone() };
        lower.count = count(&self.outline(&lower)?, &Rational::one(), false, self.options)?;
        if lower.count > slice.count {
            return Err(Error::internal("half of a slice has more points than all of it"));
        }
        let (first, count) = (&slice.first + &lower.count, &slice.count - &lower.count);
        Ok((lower, Slice { range: [middle + 1, high], first, count, ..slice }))
    }

    fn outline(&self, Slice { fixed, range: [low, high], .. }: &Slice) -> Result<Outline> {
        let side = |j: usize, sign: i64, end: &Int| {
            let mut row = vec![Int::ZERO; self.equations.width()];
            (row[0], row[j + 1]) = (end * -sign, sign.into());
            row
        };
        let (mut inequalities, mut equations) = (self.inequalities.clone(), self.equations.clone());
        fixed.iter().enumerate().for_each(|(j, value)| equations.push(&side(j, 1, value)));
        inequalities.push(&side(fixed.len(), 1, low));
        inequalities.push(&side(fixed.len(), -1, high));
        Outline::new(&Description::Constraints { inequalities, equations }, &self.options.control)
    }
}
