//! The lattice points of given ranks in lexicographic order, found by counting.
//!
//! The range of the first free coordinate is halved, and the lower half is counted. Each wanted rank goes to its half.
//! A slice in which most points are wanted, or which has few, is listed.

use std::borrow::Cow;

use num_traits::{One, ToPrimitive, Zero};

use super::RegionSums;
use super::packed::Packed;
use super::points::{count, kept, list, number};
use crate::error::{Error, Result};
use crate::exact::{Int, Matrix, Random, Rational, RowList, Weight};
use crate::limits;
use crate::polytope::{Boundary, Description, Dilates, Outline};
use crate::region::{Addend, Region};
use crate::routes::Options;

/// A count takes about as long as listing so many points.
const POINTS_PER_COUNT: usize = 200;
/// No slice with more is listed, so memory grows only with the answer.
const MOST_LISTED: usize = 100_000;
const _: () = assert!(limits::PARTS <= MOST_LISTED, "one point is listed, however many covers hold it");

/// The lattice points of tP or of its relative interior, with their number.
pub(crate) struct Ranking<'a> {
    region: &'a Region,
    t: &'a Rational,
    interior: bool,
    options: &'a Options,
    pub count: Int,
}

impl<'a> Ranking<'a> {
    pub fn new(region: &'a Region, t: &'a Rational, interior: bool, options: &'a Options) -> Result<Self> {
        Ok(Self { region, t, interior, options, count: count(region, t, interior, options)? })
    }

    /// The points of some ranks below the count, which may be in any order and repeated.
    pub fn points(&self, ranks: &[Int]) -> Result<Packed> {
        let mut sorted = Cow::from(ranks);
        if !ranks.is_sorted_by(|a, b| a < b) {
            sorted.to_mut().sort_unstable();
            sorted.to_mut().dedup();
        }
        let options = self.options.quiet().with_limit(usize::MAX);
        let found = if sorted.is_empty() {
            Packed::default()
        } else if self.t.is_zero() || (self.region.addends.len() == 1 && is_worth_listing(&self.count, &sorted)) {
            pick(list(self.region, self.t, self.interior, &self.count, &options)?, &Int::ZERO, &self.count, &sorted)?
        } else {
            let bisection = self.bisection(&options, 1.0 / sorted.len() as f64)?;
            self.options.control.begin("ranking");
            let (fixed, range, count) = (Vec::new(), bisection.ranges[0].clone(), self.count.clone());
            bisection.find(Slice { fixed, range, first: Int::ZERO, count }, &sorted)?
        };
        Ok(found.select(ranks.iter().map(|rank| sorted.partition_point(|other| other < rank))))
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

    fn bisection(&self, options: &'a Options, portion: f64) -> Result<Bisection<'_>> {
        let (control, mut patches) = (&self.options.control, Vec::new());
        let boundary = if self.interior { Boundary::Excluded } else { Boundary::AsGiven };
        for addend in self.region.addends.iter().filter(|addend| !(self.interior && addend.is_along())) {
            let dilates = Dilates::new(&addend.outline.system(control)?, addend.outline.sieve());
            if let Some(dilate) = dilates.at(&self.t.into(), boundary, control)?.0 {
                patches.push((dilate.rows(&dilates.rows), dilate.bounds, addend));
            }
        }
        let range = |j: usize| {
            let ends = |side: usize| patches.iter().map(move |(_, bounds, _)| &bounds[j][side]);
            [ends(0).min(), ends(1).max()].map(|end| end.cloned().unwrap_or_default())
        };
        let ranges = (0..self.region.ambient_dimension()).map(range).collect();
        let patches = patches.into_iter().map(|(rows, _, addend)| (rows, addend)).collect();
        Ok(Bisection { ranking: self, patches, ranges, options, portion })
    }
}

fn is_worth_listing(count: &Int, ranks: &[Int]) -> bool {
    count.to_usize().is_some_and(|count| count <= MOST_LISTED.min(POINTS_PER_COUNT * (ranks.len() + 1)))
}

/// The wanted ones of a slice's points, which must be as many as the counts of the other slices left for it.
fn pick(points: Packed, first: &Int, count: &Int, ranks: &[Int]) -> Result<Packed> {
    if *count != points.len().into() {
        return Err(Error::internal("the counts of the slices do not add up"));
    }
    let place = |rank: &Int| (rank - first).to_usize().expect("a rank is within its slice");
    Ok(points.select(ranks.iter().map(place)))
}

/// The dilate of each patch as a closed polytope of its own.
struct Bisection<'a> {
    ranking: &'a Ranking<'a>,
    patches: Vec<([Matrix; 2], &'a Addend)>,
    ranges: Vec<[Int; 2]>,
    options: &'a Options,
    /// Each rank's portion of the progress.
    portion: f64,
}

/// The points that begin with `fixed`, and go on within `range`. Their ranks start at `first`.
#[derive(Clone)]
struct Slice {
    fixed: Vec<Int>,
    range: [Int; 2],
    first: Int,
    count: Int,
}

impl Bisection<'_> {
    /// The points of rising ranks, all of them in the slice. It recurses only where they part, so not deeply.
    fn find(&self, mut slice: Slice, ranks: &[Int]) -> Result<Packed> {
        loop {
            let [low, high] = &slice.range;
            let is_last = slice.fixed.len() + 1 == self.ranges.len();
            let found = if is_last && slice.count == high - low + 1 {
                ranks.iter().map(|rank| [&slice.fixed[..], &[low + rank - &slice.first]].concat()).collect()
            } else if let Some(points) = self.list(&slice, ranks)? {
                pick(points, &slice.first, &slice.count, ranks)?
            } else if is_last && low == high {
                return Err(Error::internal("one point was counted several times"));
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
                        let mut points = early?;
                        points.append(&late?);
                        return Ok(points);
                    }
                }
                continue;
            };
            self.ranking.options.control.advance(self.portion * ranks.len() as f64);
            return Ok(found);
        }
    }

    fn halves(&self, slice: Slice) -> Result<(Slice, Slice)> {
        let [low, high] = slice.range.clone();
        let middle = (&low + &high).div_floor(&2.into());
        let mut lower = Slice { range: [low, middle.clone()], ..slice.clone() };
        let of_patch =
            |(rows, addend): &([Matrix; 2], &Addend)| Ok(self.count(&self.outline(rows, &lower)?)? * addend.multiple());
        lower.count = self.patches.iter().map(of_patch).sum::<Result<_>>()?;
        if lower.count > slice.count {
            return Err(Error::internal("half of a slice has more points than all of it"));
        }
        let (first, count) = (&slice.first + &lower.count, &slice.count - &lower.count);
        Ok((lower, Slice { range: [middle + 1, high], first, count, ..slice }))
    }

    fn count(&self, outline: &Outline) -> Result<Int> {
        number(RegionSums::new(outline, &Weight::one(), false, self.options)?, &Rational::one())
    }

    /// The points of a slice, unless too many would be passed on the way, excluded ones too.
    fn list(&self, slice: &Slice, ranks: &[Int]) -> Result<Option<Packed>> {
        if !is_worth_listing(&slice.count, ranks) {
            return Ok(None);
        }
        let counted = |(rows, _): &([Matrix; 2], &Addend)| {
            let outline = self.outline(rows, slice)?;
            Ok((self.count(&outline)?, outline))
        };
        let covers = self.patches.iter().filter(|(_, addend)| addend.is_cover()).map(counted);
        let covers: Vec<(Int, Outline)> = covers.collect::<Result<_>>()?;
        if covers.iter().map(|(count, _)| count.clone()).sum::<Int>() > MOST_LISTED.into() {
            return Ok(None);
        }
        // A product with no point may still have a factor with very many.
        let covers = covers.iter().filter(|(count, _)| count.is_positive()).map(|(_, outline)| outline);
        kept(self.ranking.region, self.ranking.t, covers, (&Rational::one(), false), &self.options.control).map(Some)
    }

    fn outline(&self, rows: &[Matrix; 2], Slice { fixed, range: [low, high], .. }: &Slice) -> Result<Outline> {
        let side = |j: usize, sign: i64, end: &Int| {
            let mut row = vec![Int::ZERO; rows[0].width()];
            (row[0], row[j + 1]) = (end * -sign, sign.into());
            row
        };
        let [mut inequalities, mut equations] = rows.clone();
        fixed.iter().enumerate().for_each(|(j, value)| equations.push(&side(j, 1, value)));
        inequalities.push(&side(fixed.len(), 1, low));
        inequalities.push(&side(fixed.len(), -1, high));
        Outline::new(
            &Description::Constraints { inequalities: RowList(inequalities), equations: RowList(equations) },
            &self.options.control,
        )
    }
}
