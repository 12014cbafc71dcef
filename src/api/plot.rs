//! The exact data of a plot over real t, for any kind of drawing.
//!
//! A window holds its pieces if there are few enough to tell apart, and exact samples otherwise.
//! Nothing is rounded until [`position`] places a number on an axis.

use num_traits::{ToPrimitive, Zero};

use super::{Question, Totals};
use crate::control::Control;
use crate::ehrhart::{Around, Breakpoints, Piece, ValuesAt};
use crate::error::{Error, ErrorKind, Result};
use crate::exact::polynomial::{evaluate, trimmed};
use crate::exact::rational::whole;
use crate::exact::{Gaussian, Rational};

/// Samples sit at uneven multiples of 1/`JITTER` of a column, or they could keep step with the breakpoints.
const JITTER: usize = 101;

/// The most breakpoints that a figure's width can tell apart.
const FIGURE_COLUMNS: usize = 400;

/// The quasi-coefficients on a window of real t. It prints as a table, and [`Plot::svg`] draws it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plot {
    pub(crate) question: Question,
    pub(crate) from: Rational,
    pub(crate) to: Rational,
    pub(crate) pieces: Vec<Piece>,
    pub(crate) sampled: bool,
    columns: usize,
}

/// What a curve of a [`Plot`] shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Quantity {
    /// The coefficient of this power of t.
    Coefficient(usize),
    /// Σ c_r(t)·tʳ: the count or weighted sum itself.
    Total,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ComplexPart {
    Real,
    Imaginary,
}

/// A dilation and a value.
pub(crate) type CurvePoint = (Rational, Rational);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Curve {
    /// One polyline for each interval.
    pub strokes: Vec<Vec<CurvePoint>>,
    /// The values at the jumps, or every sample.
    pub closed: Vec<CurvePoint>,
    /// The one-sided limits that differ from the value.
    pub open: Vec<CurvePoint>,
}

impl Totals<'_> {
    /// The plot from one t to another, or else over one period from 0.
    pub fn plot(&self, window: Option<(Rational, Rational)>) -> Result<Plot> {
        let breakpoints = self.polytope.breakpoints(&self.options.control)?;
        let (from, to) = window.unwrap_or_else(|| (Rational::zero(), breakpoints.period().clone()));
        self.plot_in(&breakpoints, (&from, &to), FIGURE_COLUMNS)
    }

    /// The plot of a window, for a drawing with room for `columns` breakpoints.
    pub(crate) fn plot_in(
        &self,
        breakpoints: &Breakpoints,
        window: (&Rational, &Rational),
        columns: usize,
    ) -> Result<Plot> {
        let values = |dilations: &[Rational]| self.coefficient_lists(dilations);
        let plot = Plot::of(&values, &Piece::coefficients_around, breakpoints, window, columns, &self.options.control)?;
        Ok(Plot { question: self.question.clone(), ..plot })
    }
}

impl Plot {
    /// Breakpoints and the intervals between them in turn or, if they are too many to draw, single points only.
    pub fn pieces(&self) -> &[Piece] {
        &self.pieces
    }

    /// The plot of other functions, such as one vertex's share, in the place of the coefficients.
    pub(crate) fn of(
        values: ValuesAt,
        around: Around,
        breakpoints: &Breakpoints,
        (from, to): (&Rational, &Rational),
        columns: usize,
        control: &Control,
    ) -> Result<Self> {
        if from >= to {
            return Err(Error::input(format!("the window from {from} to {to} is empty")));
        }
        let (pieces, sampled) = match breakpoints.between(from, to, 2 * columns) {
            Ok(points) => (Piece::through(&points, values, around, control)?, false),
            Err(error) if error.kind() == ErrorKind::Limit => (samples(values, from, to, columns)?, true),
            Err(error) => return Err(error),
        };
        Ok(Self { question: Question::count(), from: from.clone(), to: to.clone(), pieces, sampled, columns })
    }

    /// The number of quasi-coefficients.
    pub(crate) fn coefficient_count(&self) -> usize {
        self.pieces.first().map_or(0, |piece| piece.coefficients.len())
    }

    pub(crate) fn is_complex(&self) -> bool {
        self.pieces.iter().flat_map(|piece| piece.coefficients.iter().flatten()).any(|c| !c.im.is_zero())
    }

    pub(crate) fn curve(&self, quantity: Quantity, part: ComplexPart) -> Curve {
        let mut curve = Curve::default();
        let trace = |piece: &Piece| {
            let polynomial = self.polynomial(piece, quantity);
            let length = &piece.to - &piece.from;
            let steps = match trimmed(&polynomial).len() {
                _ if length.is_zero() => 0,
                0..=2 => 1,
                _ => {
                    2 + (position(&piece.to, &piece.from, &(&piece.from + &self.to - &self.from)) * self.columns as f64)
                        as usize
                }
            };
            let point = |step: usize| {
                let t = &piece.from + &length * whole(step) / whole(steps.max(1));
                let value = evaluate(&polynomial, &t);
                (t, if part == ComplexPart::Real { value.re } else { value.im })
            };
            (0..=steps).map(point).collect::<Vec<CurvePoint>>()
        };
        let traces: Vec<Vec<CurvePoint>> = self.pieces.iter().map(trace).collect();
        if self.sampled {
            return Curve { closed: traces.concat(), ..curve };
        }
        for i in (0..traces.len()).step_by(2) {
            let (left, right) = (traces[..i].last().and_then(|t| t.last()), traces.get(i + 1).and_then(|t| t.first()));
            let mut limits: Vec<CurvePoint> =
                left.into_iter().chain(right).filter(|&p| *p != traces[i][0]).cloned().collect();
            limits.dedup();
            curve.closed.extend((!limits.is_empty()).then(|| traces[i][0].clone()));
            curve.open.extend(limits);
        }
        Curve { strokes: traces.into_iter().skip(1).step_by(2).collect(), ..curve }
    }

    /// The value at t, unless t is outside the window or between samples.
    pub(crate) fn value(&self, quantity: Quantity, part: ComplexPart, t: &Rational) -> Option<Rational> {
        let ends_before = |piece: &Piece| piece.to < *t || (piece.to == *t && piece.from < piece.to);
        let piece = self.pieces.get(self.pieces.partition_point(ends_before)).filter(|piece| piece.from <= *t)?;
        let value = evaluate(&self.polynomial(piece, quantity), t);
        Some(if part == ComplexPart::Real { value.re } else { value.im })
    }

    /// The quantity on a piece, as a polynomial in t.
    pub(crate) fn polynomial(&self, piece: &Piece, quantity: Quantity) -> Vec<Gaussian> {
        match quantity {
            Quantity::Coefficient(r) => piece.coefficients.get(r).cloned().unwrap_or_default(),
            Quantity::Total => vec![total(piece, &self.question)],
        }
    }
}

/// The count or weighted sum on a piece, where it is constant.
pub(crate) fn total(piece: &Piece, question: &Question) -> Gaussian {
    let inside = if piece.from.is_zero() { (&piece.from + &piece.to) / whole(2) } else { piece.from.clone() };
    question.sum_at(&inside, &piece.coefficients.iter().map(|c| evaluate(c, &inside)).collect::<Vec<_>>())
}

fn samples(values: ValuesAt, from: &Rational, to: &Rational, columns: usize) -> Result<Vec<Piece>> {
    let step = (to - from) / whole(columns.max(1) * JITTER);
    let dilations: Vec<Rational> =
        (0..columns).map(|k| from + &step * whole(k * JITTER + 1 + (37 * k * k + 11 * k) % (JITTER - 1))).collect();
    let piece = |(t, values): (&Rational, Vec<Gaussian>)| Piece {
        from: t.clone(),
        to: t.clone(),
        coefficients: values.into_iter().map(|c| vec![c]).collect(),
    };
    Ok(dilations.iter().zip(values(&dilations)?).map(piece).collect())
}

impl Curve {
    /// The least and the greatest value.
    pub fn range(&self) -> Option<(Rational, Rational)> {
        let values = || self.strokes.iter().flatten().chain(&self.closed).map(|(_, value)| value);
        values().min().cloned().zip(values().max().cloned())
    }
}

/// Where a value lies on an axis, from 0 at `low` to 1 at `high`. Numbers of any size keep their place.
pub(crate) fn position(value: &Rational, low: &Rational, high: &Rational) -> f64 {
    if low == high { 0.5 } else { ((value - low) / (high - low)).to_f64().unwrap_or(0.5) }
}
