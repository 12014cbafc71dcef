//! Lattice coordinates that suit a polytope's shape, thin ones first, with a tight box in them.
//!
//! A round shrinks the box by linear programmes, samples the polytope's corners, and reduces the basis against
//! the sample's spread. The corners come in pairs, extreme for a form that is constant along the earlier pairs'
//! chords (Kumar and Yıldırım), so that they span what the polytope spans. Each round starts afresh from exact
//! rows and gains up to six digits, so doubles serve for any size of number. They only choose the basis: the
//! change is unimodular, and the box is rounded outwards.

use super::charted::{ChartedDilate, Representation, entry_work};
use super::thin;
use crate::control::Control;
use crate::error::Result;
use crate::exact::lp::{Relaxation, UnitPoints, UnitRows, add_multiple, dot, log2, scaled_floor};
use crate::exact::{Int, Matrix};

/// A box that shrank by more bits than this was too large for its programmes to be accurate.
const SETTLED_BITS: f64 = 6.0;
/// Rows are moved outwards by this share of the box. A thinner slab would ask for pivots that doubles cannot take.
const THICKNESS: f64 = 1e-7;
/// A chord shorter than this share of the box may be that thickness alone.
const SHORTEST_CHORD: f64 = 1e-5;
/// In a box wider than this, `THICKNESS` may hide whole rows, so a sample is believed only once the box
/// stops shrinking.
const SMALL_BITS: f64 = 16.0;
/// The rounds in a row that may fail to halve the box. A needle's box can grow for two or three before it collapses.
const IDLE_ROUNDS: usize = 8;

pub(super) struct Reduction {
    figure: ChartedDilate,
    /// The rows after these are the sides of the previous basis's box, without which a needle
    /// between nearly parallel rows would have no ends in floating point.
    given: usize,
    stage: ReductionStage,
    /// Corners, as shares of the box's reach.
    sample: Vec<Vec<f64>>,
    /// Whether the basis is the last, so that only its box is wanted.
    is_final: bool,
    /// The logarithm of the number of lattice points in the smallest box so far.
    least_volume: f64,
    idle_rounds: usize,
    entry_work: u64,
}

enum ReductionStage {
    Scaling,
    /// With the next coordinate, and the most bits that one has lost.
    Shrinking(UnitRows, usize, f64),
    /// With the forms still to be taken.
    Sampling(UnitRows, Vec<Vec<f64>>),
    /// With the scale of each of the sample's coordinates.
    Reducing(Vec<Int>),
}

pub(super) enum ReductionState {
    Going,
    Empty,
    Reduced,
}

impl Reduction {
    /// About the work of a whole reduction with so many rows or points.
    pub fn whole_work(rows: usize, dimension: usize) -> u64 {
        let (m, d) = (rows as u64, dimension as u64);
        10_000 + d * (d + 4) * (500 + (m + 4 * d) * (10 + d))
    }

    pub fn new(figure: ChartedDilate) -> Self {
        Self {
            given: figure.matrix.height(),
            stage: ReductionStage::Scaling,
            sample: Vec::new(),
            is_final: figure.dimension() == 1,
            least_volume: f64::INFINITY,
            idle_rounds: 0,
            entry_work: entry_work(&figure.matrix, 8),
            figure,
        }
    }

    /// About the work of bringing the exact figure into floating point.
    pub fn scaling_work(&self) -> u64 {
        let (m, d) = (self.figure.matrix.height() as u64, self.figure.dimension() as u64);
        let passes = if self.figure.kind == Representation::Rows { 6 } else { 12 };
        1000 + passes * (d + 1) * (m + d) * self.entry_work
    }

    /// About the work of the next step.
    pub fn step_work(&self) -> u64 {
        let (m, d) = (self.figure.matrix.height() as u64, self.figure.dimension() as u64);
        match &self.stage {
            ReductionStage::Scaling => self.scaling_work(),
            ReductionStage::Shrinking(..) | ReductionStage::Sampling(..) => d * d * (m + 3 * d),
            ReductionStage::Reducing(scales) => {
                2000 + thin::reduction_work(scales) + d * d * (m + 2 * d) * self.entry_work
            }
        }
    }

    pub fn step(&mut self, control: &Control, work: &mut u64) -> Result<ReductionState> {
        if matches!(self.stage, ReductionStage::Scaling | ReductionStage::Reducing(_)) {
            *work += self.step_work();
        }
        match std::mem::replace(&mut self.stage, ReductionStage::Scaling) {
            ReductionStage::Scaling => Ok(self.scale()),
            ReductionStage::Shrinking(rows, j, lost) => Ok(self.shrink(rows, j, lost, work)),
            ReductionStage::Sampling(rows, forms) => Ok(self.take_chord(rows, forms, work)),
            ReductionStage::Reducing(scales) => self.reduce(&scales, control),
        }
    }

    /// The reduced figure, with the origin in its box.
    pub fn finish(mut self) -> ChartedDilate {
        self.figure.centre();
        if self.figure.kind == Representation::Rows {
            self.figure.drop_idle_rows(self.given);
        }
        self.figure
    }

    fn scale(&mut self) -> ReductionState {
        let figure = &mut self.figure;
        if figure.kind == Representation::Points {
            figure.enclose_points();
        }
        if figure.bounds.iter().any(|[low, high]| low > high) {
            return ReductionState::Empty;
        }
        figure.centre();
        self.sample.clear();
        if figure.kind == Representation::Rows {
            self.stage = ReductionStage::Shrinking(UnitRows::new(&figure.matrix, &figure.bounds), 0, 0.0);
        } else if self.is_final {
            return ReductionState::Reduced;
        } else {
            // The true reaches, however small, in a unit that makes them all whole: only their ratios matter.
            let points = UnitPoints::new(&figure.matrix);
            let shortfall = points.reaches.iter().map(|(above, below)| below.bits().saturating_sub(above.bits())).max();
            let unit = Int::from(2).pow(shortfall.unwrap_or(0) as usize + 50);
            let scales = points.reaches.iter().map(|(above, below)| above * &unit / below).collect();
            self.sample = (0..figure.matrix.height()).map(|i| points.point(i)).collect();
            self.stage = ReductionStage::Reducing(scales);
        }
        ReductionState::Going
    }

    /// Moves the two sides of one coordinate inwards.
    fn shrink(&mut self, rows: UnitRows, j: usize, lost: f64, work: &mut u64) -> ReductionState {
        let (d, before) = (self.figure.dimension(), width(&self.figure.bounds[j]));
        let [low, minus_high] =
            [1.0, -1.0].map(|sign| self.solve(Relaxation::of_coordinate(d, j, sign), &rows, work).0);
        let [first, last] = &mut self.figure.bounds[j];
        *first = first.clone().max(-scaled_floor(-low, &rows.reaches[j]));
        *last = last.clone().min(scaled_floor(-minus_high, &rows.reaches[j]));
        if low > 1.0 || minus_high > 1.0 || first > last {
            return ReductionState::Empty;
        }
        let lost = lost.max(before - width(&self.figure.bounds[j]));
        if j + 1 < d {
            self.stage = ReductionStage::Shrinking(rows, j + 1, lost);
        } else if lost < SETTLED_BITS {
            if self.is_final {
                return ReductionState::Reduced;
            }
            let axis = |j: usize| (0..d).map(|k| f64::from(j == k)).collect();
            self.stage = ReductionStage::Sampling(rows, (0..d).rev().map(axis).collect());
        }
        ReductionState::Going
    }

    /// Samples the two ends of the next form, and makes the later forms constant along the chord between them.
    fn take_chord(&mut self, rows: UnitRows, mut forms: Vec<Vec<f64>>, work: &mut u64) -> ReductionState {
        let Some(form) = forms.pop() else {
            self.stage = ReductionStage::Reducing(rows.reaches.into_iter().map(|reach| reach.max(Int::ONE)).collect());
            return ReductionState::Going;
        };
        let size = form.iter().fold(0.0, |size, x| x.abs().max(size));
        let [low, mut chord] = [size, -size]
            .map(|size| self.solve(Relaxation::new(form.iter().map(|x| x / size).collect()), &rows, work).1);
        add_multiple(&mut chord, -1.0, &low);
        let rise = dot(&form, &chord);
        if rise > SHORTEST_CHORD * size {
            for other in &mut forms {
                let share = dot(other, &chord) / rise;
                add_multiple(other, -share, &form);
            }
        }
        self.stage = ReductionStage::Sampling(rows, forms);
        ReductionState::Going
    }

    /// A programme's bound and its corner, which joins the sample unless it is there.
    fn solve(&mut self, mut programme: Relaxation, rows: &UnitRows, work: &mut u64) -> (f64, Vec<f64>) {
        let slacks: Vec<f64> = rows.slacks().iter().map(|slack| slack + THICKNESS).collect();
        let bound = programme.bound(rows, &slacks, f64::INFINITY, &mut Vec::new(), work);
        let corner: Vec<f64> =
            programme.apex().iter().map(|&z| if z.is_nan() { 0.0 } else { z.clamp(-1.0, 1.0) }).collect();
        if !self.sample.iter().any(|other| other.iter().zip(&corner).all(|(a, b)| (a - b).abs() < SHORTEST_CHORD)) {
            self.sample.push(corner.clone());
        }
        *work += 500;
        (bound, corner)
    }

    fn reduce(&mut self, scales: &[Int], control: &Control) -> Result<ReductionState> {
        let (d, bounds) = (scales.len(), &self.figure.bounds);
        let volume: f64 = bounds.iter().map(width).sum();
        self.idle_rounds = if volume > self.least_volume - 1.0 { self.idle_rounds + 1 } else { 0 };
        self.least_volume = self.least_volume.min(volume);
        let factor = thin::cholesky(&self.sample, d);
        let is_fixed = |j: usize| self.figure.kind == Representation::Rows && bounds[j][0] == bounds[j][1];
        let is_sharp = (0..d).all(|j| is_fixed(j) || !thin::is_blurred(&factor, j));
        let is_small = bounds.iter().all(|ends| width(ends) < SMALL_BITS);
        self.is_final = (is_sharp && (is_small || self.idle_rounds >= 2)) || self.idle_rounds >= IDLE_ROUNDS;
        let forms = thin::thin_forms(factor, scales, control)?;
        if forms == Matrix::identity(d) {
            return Ok(ReductionState::Reduced);
        }
        if self.figure.kind == Representation::Rows {
            self.figure.fence(self.given);
        }
        self.figure.change_coordinates(&forms, control)?;
        self.entry_work = entry_work(&self.figure.matrix, 8);
        Ok(ReductionState::Going)
    }
}

/// The logarithm of a coordinate's number of values.
fn width([low, high]: &[Int; 2]) -> f64 {
    log2(&(high - low + 1))
}
