//! The quasi-coefficients for all real t, as piecewise polynomials.
//!
//! The sum changes only at a breakpoint, where a facet passes through lattice points. Between two
//! of them Σ c_r(t)·sʳ is a fixed polynomial in s − t, which is Linke's equation c_r′ = −(r+1)·c_{r+1}.
//! So the coefficients at one point inside a piece give all of it.

use std::collections::BTreeSet;

use num_traits::{One, Zero};

use super::Totals;
use super::quasi::least_period;
use crate::control::Control;
use crate::error::{Advice, Result};
use crate::exact::rational::{lcm, whole};
use crate::exact::{Gaussian, Int, Progression, Rational, polynomial};
use crate::limits;
use crate::polytope::{Body, Polytope};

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

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Pieces {
    /// The least common real period, or 1 if every coefficient is constant.
    pub period: Rational,
    /// The least real period of each coefficient; `None` if it is constant.
    pub coefficient_periods: Vec<Option<Rational>>,
    /// Breakpoints and intervals in turn, covering [0, period).
    pub pieces: Vec<Piece>,
}

/// The breakpoints of a polytope: a few arithmetic progressions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Breakpoints {
    steps: Vec<Progression>,
    period: Rational,
}

impl Breakpoints {
    /// Those of a sum over some polytopes.
    pub fn of(polytopes: &[&Polytope]) -> Self {
        let own = |polytope: &&Polytope| -> Vec<Progression> {
            polytope
                .times()
                .map_or_else(|| polytope.factors().flat_map(Body::facet_crossings).collect(), |times| vec![times])
        };
        let steps: BTreeSet<Progression> = polytopes.iter().flat_map(own).collect();
        let bodies = polytopes.iter().flat_map(|polytope| polytope.factors());
        let period = bodies.filter_map(Body::real_period).reduce(|a, b| lcm(&a, &b));
        Self { steps: steps.into_iter().collect(), period: period.unwrap_or_else(Rational::one) }
    }

    /// The multiples of the given positive steps.
    pub fn every(steps: Vec<Rational>) -> Self {
        let period = steps.iter().cloned().reduce(|a, b| lcm(&a, &b)).unwrap_or_else(Rational::one);
        Self { steps: steps.into_iter().map(Progression::multiples).collect(), period }
    }

    fn negated(self) -> Self {
        Self { steps: self.steps.into_iter().map(|own| Progression::new(&-own.first, own.step)).collect(), ..self }
    }

    /// The least t > 0 that makes every vertex a lattice point: a period of every coefficient.
    pub fn period(&self) -> &Rational {
        &self.period
    }

    /// The nearest breakpoint above t, if there are any.
    pub fn after(&self, t: &Rational) -> Option<Rational> {
        self.steps.iter().map(|step| step.after(t)).min()
    }

    /// The nearest breakpoint below t, if there are any.
    pub fn before(&self, t: &Rational) -> Option<Rational> {
        self.steps.iter().map(|step| step.before(t)).max()
    }

    /// The breakpoints in [from, to], rising, with both ends, if they make at most `limit` pieces.
    pub fn between(&self, from: &Rational, to: &Rational, limit: usize) -> Result<Vec<Rational>> {
        let check = |points: &Int| {
            limits::listed(
                points * 2,
                ("or more pieces", 3 * limits::COEFFICIENT_BYTES),
                limit,
                [Advice::Formula, Advice::SingleDilations],
            )
        };
        let mut found = BTreeSet::from([from.clone(), to.clone()]);
        for Progression { first: start, step } in &self.steps {
            let [first, last] =
                [((from - start) / step).ceil(), ((to - start) / step).floor()].map(|k| Int::from(k.to_integer()));
            let count = check(&(&last - &first).max(Int::ZERO))? / 2 + usize::from(first <= last);
            found.extend((0..count).map(|k| whole(&first + Int::from(k)) * step + start));
            check(&Int::from(found.len() - 1))?;
        }
        Ok(found.into_iter().collect())
    }
}

impl Totals<'_> {
    /// The pieces of one least period.
    pub fn pieces(&self) -> Result<Pieces> {
        let hulls = self.outlines().map(|outline| outline.hull(&self.options.control));
        let breakpoints = Breakpoints::of(&hulls.collect::<Result<Vec<_>>>()?);
        // An interior is the formula of the mirrored coset at −t.
        let breakpoints = if self.interior { breakpoints.negated() } else { breakpoints };
        let points = breakpoints.between(&Rational::zero(), breakpoints.period(), self.options.limit)?;
        let mut pieces =
            Piece::through(&points, &|ts| self.coefficients(ts), &Piece::coefficients_around, &self.options.control)?;
        pieces.pop();
        let period_of = |r| self.options.control.check().map(|()| least_real_period(&pieces, r, breakpoints.period()));
        let coefficient_periods: Vec<Option<Rational>> =
            (0..pieces[0].coefficients.len()).map(period_of).collect::<Result<_>>()?;
        let period =
            coefficient_periods.iter().flatten().cloned().reduce(|a, b| lcm(&a, &b)).unwrap_or_else(Rational::one);
        if coefficient_periods.iter().all(Option::is_none) {
            pieces.truncate(2);
        }
        pieces.retain(|piece| piece.from < period);
        pieces.last_mut().expect("the pieces start at 0").to = period.clone();
        Ok(Pieces { period, coefficient_periods, pieces })
    }
}

/// A list of functions of t, by their values at any dilations.
pub(crate) type Values<'a> = &'a dyn Fn(&[Rational]) -> Result<Vec<Vec<Gaussian>>>;
/// The same functions as polynomials on one piece, from their values at a point inside it.
pub(crate) type Around<'a> = &'a dyn Fn(&[Gaussian], &Rational) -> Vec<Vec<Gaussian>>;

impl Piece {
    /// The given rising points and the intervals between them, none of which may hold a breakpoint, for any
    /// functions that one point of a piece determines.
    pub(crate) fn through(points: &[Rational], values: Values, around: Around, control: &Control) -> Result<Vec<Self>> {
        let intervals = points.windows(2).flat_map(|pair| [(&pair[0], &pair[0]), (&pair[0], &pair[1])]);
        let ranges: Vec<(&Rational, &Rational)> = intervals.chain(points.last().map(|last| (last, last))).collect();
        let middles: Vec<Rational> = ranges.iter().map(|&(from, to)| (from + to) / whole(2)).collect();
        let piece = |((&(from, to), middle), at_middle): ((&(&Rational, &Rational), &Rational), Vec<Gaussian>)| {
            control.check()?;
            let coefficients =
                if from == to { at_middle.into_iter().map(|c| vec![c]).collect() } else { around(&at_middle, middle) };
            Ok(Self { from: from.clone(), to: to.clone(), coefficients })
        };
        ranges.iter().zip(&middles).zip(values(&middles)?).map(piece).collect()
    }

    /// Each c_r as a polynomial in t, from the values of all of them at t₀.
    pub(crate) fn coefficients_around(at_point: &[Gaussian], t0: &Rational) -> Vec<Vec<Gaussian>> {
        // Σ c_r(t)·sʳ = g(s − t), where g(u) = Σ c_r(t₀)·(u + t₀)ʳ.
        let g = polynomial::translated(at_point, t0);
        let term = |r: usize, k: usize| {
            &g[r + k] * whole(Int::from(r + k).binomial(k) * if k.is_multiple_of(2) { 1 } else { -1 })
        };
        (0..g.len()).map(|r| (0..g.len() - r).map(|k| term(r, k)).collect()).collect()
    }
}

/// The least period of c_r, from pieces that cover [0, period).
///
/// A period must carry the points where c_r is not smooth onto each other, with what follows each.
pub(super) fn least_real_period(pieces: &[Piece], r: usize, period: &Rational) -> Option<Rational> {
    let local = |piece: &Piece, t: &Rational| polynomial::translated(&piece.coefficients[r], t);
    let mut kinks = Vec::new();
    for i in (0..pieces.len()).step_by(2) {
        let (before, point) = (&pieces[(i + pieces.len() - 1) % pieces.len()], &pieces[i]);
        let (left, right) = (local(before, &before.to), local(&pieces[i + 1], &point.from));
        if left != right || right[0] != point.coefficients[r][0] {
            kinks.push((&point.from, &point.coefficients[r], right));
        }
    }
    let end = kinks.first()?.0 + period;
    let nexts = kinks.iter().skip(1).map(|kink| kink.0).chain([&end]);
    let shapes: Vec<_> = kinks.iter().zip(nexts).map(|((at, value, right), next)| (next - *at, value, right)).collect();
    Some(period * whole(least_period(&shapes)) / whole(shapes.len()))
}
