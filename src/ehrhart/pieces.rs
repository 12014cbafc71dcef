//! The quasi-coefficients for all real t, as piecewise polynomials.
//!
//! The sum changes only at a breakpoint, where a facet passes through lattice points. Between two
//! of them Σ c_r(t)·sʳ is a fixed polynomial in s − t, which is Linke's equation c_r′ = −(r+1)·c_{r+1}.
//! So the coefficients at one point inside a piece give all of it.

use num_traits::{One, Zero};
use rayon::prelude::*;

use super::RegionSums;
use super::breakpoints::Breakpoints;
use super::coefficients::Times;
use super::columns::{Columns, least_period};
use crate::control::Control;
use crate::error::Result;
use crate::exact::rational::{lcm, whole};
use crate::exact::{Dilation, Gaussian, GaussianInt, Int, Rational, polynomial};

/// A thread takes so many breakpoints at a time, which is some milliseconds of work.
const POINTS_PER_TASK: usize = 512;

/// The coefficients on the open interval (from, to), or at the breakpoint from = to.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Piece {
    /// The lower end.
    pub from: Rational,
    /// The upper end.
    pub to: Rational,
    /// Each c_r as a polynomial in t; a constant at a breakpoint.
    pub coefficients: Vec<Vec<Gaussian>>,
}

/// Breakpoints and intervals in turn, covering [0, period). Each is held as its coefficients at one point.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct PieceList {
    /// The least common real period, or 1 if every coefficient is constant.
    pub period: Rational,
    /// The least real period of each coefficient; `None` if it is constant.
    pub coefficient_periods: Vec<Option<Rational>>,
    /// The ends of the intervals. The last is taken to be the period.
    ends: Vec<Dilation>,
    at_middles: Columns,
}

impl PieceList {
    pub fn len(&self) -> usize {
        2 * (self.ends.len() - 1)
    }

    pub fn piece(&self, place: usize) -> Piece {
        let piece = Piece::new(&self.ends, place, self.at_middles.row(place), &Piece::coefficients_around);
        if place + 1 == self.len() { Piece { to: self.period.clone(), ..piece } } else { piece }
    }
}

impl RegionSums<'_> {
    /// The pieces of one least period.
    pub fn pieces(&self) -> Result<PieceList> {
        let control = &self.options.control;
        let hulls = self.outlines().map(|outline| outline.hull(control));
        let breakpoints = Breakpoints::of(&hulls.collect::<Result<Vec<_>>>()?);
        // An interior is the formula of the mirrored coset at −t.
        let breakpoints = if self.interior { breakpoints.negated() } else { breakpoints };
        let period = breakpoints.period().clone();
        let ends = breakpoints.between(&Rational::zero(), &period, self.options.limit)?;
        let at_middles = self.interpolated(Times { count: 2 * (ends.len() - 1), at: &|place| middle(&ends, place) })?;
        let mut all = PieceList { period, coefficient_periods: Vec::new(), ends, at_middles };
        control.begin("periods");
        let coefficient_periods = least_real_periods(all.len(), &|place| all.piece(place), control)?;
        let least = coefficient_periods.iter().flatten().cloned().reduce(|a, b| lcm(&a, &b));
        let intervals = least.as_ref().map_or(1, |least| all.ends.partition_point(|end| end.rational() < *least));
        all.ends.truncate(intervals + 1);
        Ok(PieceList { period: least.unwrap_or_else(Rational::one), coefficient_periods, ..all })
    }
}

/// The pieces are each of the rising ends, and the interval after it. This is the middle of one.
fn middle(ends: &[Dilation], place: usize) -> Dilation {
    let (from, to) = (&ends[place / 2], &ends[place.div_ceil(2)]);
    Dilation::new(&(&from.above * &to.below + &to.above * &from.below), &(&from.below * &to.below * 2))
}

/// A list of functions of t, by their values at any dilations.
pub(crate) type ValuesAt<'a> = &'a dyn Fn(&[Rational]) -> Result<Vec<Vec<Gaussian>>>;
/// The same functions as polynomials on one piece, from their values at a point inside it.
pub(crate) type Around<'a> = &'a dyn Fn(&[Gaussian], &Rational) -> Vec<Vec<Gaussian>>;

impl Piece {
    /// The given rising points and the intervals between them, none of which may hold a breakpoint, for any
    /// functions that one point of a piece determines.
    pub(crate) fn through(ends: &[Dilation], values: ValuesAt, around: Around, control: &Control) -> Result<Vec<Self>> {
        let middles: Vec<Rational> = (0..2 * ends.len() - 1).map(|place| middle(ends, place).rational()).collect();
        let piece = |(place, at_middle)| control.check().map(|()| Self::new(ends, place, at_middle, around));
        values(&middles)?.into_iter().enumerate().map(piece).collect()
    }

    fn new(ends: &[Dilation], place: usize, at_middle: Vec<Gaussian>, around: Around) -> Self {
        let coefficients = if place.is_multiple_of(2) {
            at_middle.into_iter().map(|c| vec![c]).collect()
        } else {
            around(&at_middle, &middle(ends, place).rational())
        };
        Self { from: ends[place / 2].rational(), to: ends[place.div_ceil(2)].rational(), coefficients }
    }

    /// Each c_r as a polynomial in t, from the values of all of them at t₀.
    pub(crate) fn coefficients_around(at_point: &[Gaussian], t0: &Rational) -> Vec<Vec<Gaussian>> {
        // Σ c_r(t)·sʳ = g(s − t), where g(u) = Σ c_r(t₀)·(u + t₀)ʳ.
        let (denominator, g) = GaussianInt::numerators(&polynomial::translated(at_point, t0));
        let term = |r: usize, k: usize| {
            (&g[r + k] * &(Int::from(r + k).binomial(k) * if k.is_multiple_of(2) { 1 } else { -1 })).over(&denominator)
        };
        (0..g.len()).map(|r| (0..g.len() - r).map(|k| term(r, k)).collect()).collect()
    }
}

/// The least period of each function, or `None` for a constant, from so many pieces that cover one period from 0.
///
/// A period must carry the points where a function is not smooth onto each other, with what follows each.
pub(super) fn least_real_periods(
    count: usize,
    piece: &(dyn Fn(usize) -> Piece + Sync),
    control: &Control,
) -> Result<Vec<Option<Rational>>> {
    let (Piece { to: period, coefficients, .. }, points) = (piece(count - 1), count / 2);
    let local = |piece: &Piece, r: usize, t: &Rational| polynomial::translated(&piece.coefficients[r], t);
    let kinks_from = |first: usize| {
        let (mut before, mut kinks) = (piece((2 * first + count - 1) % count), vec![Vec::new(); coefficients.len()]);
        for i in first..points.min(first + POINTS_PER_TASK) {
            control.check()?;
            let (point, after) = (piece(2 * i), piece(2 * i + 1));
            for (r, kinks) in kinks.iter_mut().enumerate() {
                let right = local(&after, r, &point.from);
                kinks.extend(
                    (right[0] != point.coefficients[r][0] || right != local(&before, r, &before.to)).then_some(i),
                );
            }
            before = after;
        }
        control.advance(POINTS_PER_TASK as f64 / points as f64);
        Ok(kinks)
    };
    let found: Vec<Vec<Vec<usize>>> =
        (0..points).into_par_iter().step_by(POINTS_PER_TASK).map(kinks_from).collect::<Result<_>>()?;
    let least = |r: usize| {
        let kinks: Vec<usize> = found.iter().flat_map(|some| &some[r]).copied().collect();
        let shape = |k: usize| {
            let (mut point, after) = (piece(2 * kinks[k]), piece(2 * kinks[k] + 1));
            let next = kinks.get(k + 1).map_or_else(|| piece(2 * kinks[0]).from + &period, |next| piece(2 * next).from);
            (next - &point.from, local(&after, r, &point.from), point.coefficients.swap_remove(r))
        };
        let least = least_period(kinks.len(), |a, b| control.check().is_ok() && shape(a) == shape(b));
        control.check().map(|()| (!kinks.is_empty()).then(|| &period * whole(least) / whole(kinks.len())))
    };
    (0..coefficients.len()).into_par_iter().map(least).collect()
}
