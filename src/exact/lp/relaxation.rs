//! A rigorous bound on a linear form over a slice of {z : s + Az ≥ 0} in a box, by a dual simplex in floats.
//!
//! Fixing the first coordinates changes only s, so the last basis stays dual feasible and a neighbouring
//! slice takes a pivot or two. The basis only proposes multipliers λ ≥ 0. Whatever they are,
//!
//! ```text
//! c·z ≥ −λ·s − ‖c − λA‖₁   for |z| ≤ 1
//! ```
//!
//! and that, less the rounding, is what is returned (Neumaier and Shcherbina).

use super::float::{self, DRIFT, FEASIBLE, PIVOT, add_multiple, dot, quotient};
use crate::exact::{Int, Matrix};

/// The other coordinates' share in the objective. It breaks the ties on which the method would stall.
const PERTURBATION: f64 = 1e-10;

/// Rows in the coordinates zⱼ = yⱼ/reachⱼ of a box, scaled so that the sizes of each row's entries sum to 1 at most.
pub(crate) struct UnitRows {
    dimension: usize,
    /// The given rows, which the box's sides follow: lower and upper for each coordinate.
    given: usize,
    constants: Vec<f64>,
    by_row: Vec<f64>,
    /// The given rows only.
    by_column: Vec<f64>,
    pub reaches: Vec<Int>,
}

impl UnitRows {
    /// The box must hold the origin.
    pub fn new(rows: &Matrix, bounds: &[[Int; 2]]) -> Self {
        let (dimension, given) = (bounds.len(), rows.height());
        let reaches: Vec<Int> = bounds.iter().map(|[low, high]| low.abs().max(high.abs())).collect();
        let (mut constants, mut by_row, mut terms) = (Vec::new(), Vec::new(), Vec::new());
        for row in rows.rows() {
            terms.clear();
            terms.extend(row[1..].iter().zip(&reaches).map(|(a, reach)| a * reach));
            let size = (terms.iter().map(Int::abs).sum::<Int>() + row[0].abs()).max(Int::ONE);
            constants.push(quotient(&row[0], &size));
            by_row.extend(terms.iter().map(|term| quotient(term, &size)));
        }
        for (j, ends) in bounds.iter().enumerate() {
            for (end, sign) in ends.iter().zip([0.5, -0.5]) {
                constants.push(0.5 * quotient(&end.abs(), &reaches[j].clone().max(Int::ONE)));
                by_row.extend((0..dimension).map(|k| if k == j { sign } else { 0.0 }));
            }
        }
        let by_column = (0..dimension * given).map(|k| by_row[k % given * dimension + k / given]).collect();
        Self { dimension, given, constants, by_row, by_column, reaches }
    }

    /// The given rows' slacks with no coordinate fixed.
    pub fn slacks(&self) -> &[f64] {
        &self.constants[..self.given]
    }

    /// Fixes one more coordinate at z, which must be in the box.
    pub fn fix(&self, coordinate: usize, z: f64, before: &[f64], after: &mut [f64]) {
        after.iter_mut().zip(before).zip(self.column(coordinate)).for_each(|((after, s), a)| *after = s + z * a);
    }

    fn column(&self, j: usize) -> &[f64] {
        &self.by_column[j * self.given..][..self.given]
    }

    fn tail(&self, row: usize, free: usize) -> &[f64] {
        &self.by_row[(row + 1) * self.dimension - free..][..free]
    }

    fn slack(&self, row: usize, slacks: &[f64]) -> f64 {
        slacks.get(row).copied().unwrap_or_else(|| self.constants[row])
    }
}

/// The programme min c·z over the last coordinates, with the basis that it ended on.
#[derive(Clone)]
pub(crate) struct Relaxation {
    free: usize,
    objective: Vec<f64>,
    /// The tight rows, or none before the first call and after a failure.
    tight: Vec<usize>,
    edges: Vec<f64>,
    multipliers: Vec<f64>,
    /// What the certificate of this basis loses, once that is known.
    loss: Option<f64>,
    apex: Vec<f64>,
    slopes: Vec<f64>,
}

impl Relaxation {
    /// The objective has an entry, at most 1 in size, for each free coordinate.
    pub fn new(objective: Vec<f64>) -> Self {
        let (tight, [edges, multipliers, apex, slopes]) = Default::default();
        Self { free: objective.len(), objective, tight, edges, multipliers, loss: None, apex, slopes }
    }

    /// The programme of sign times one of the free coordinates.
    pub fn of_coordinate(free: usize, coordinate: usize, sign: f64) -> Self {
        Self::new((0..free).map(|k| if k == coordinate { sign } else { 0.0 }).collect())
    }

    /// Roughly where the last minimum was taken.
    pub fn apex(&self) -> &[f64] {
        &self.apex
    }

    /// A number that the minimum is not below: +∞ for an empty slice, and −∞ at worst.
    /// The search for a better one ends above `enough`.
    pub fn bound(
        &mut self,
        rows: &UnitRows,
        slacks: &[f64],
        enough: f64,
        scratch: &mut Vec<f64>,
        work: &mut u64,
    ) -> f64 {
        let free = self.free;
        if self.tight.is_empty() {
            self.start(rows);
        }
        // A cold start takes two or three pivots per coordinate, so many more mean a cycle.
        for _ in 0..30 + 10 * free {
            *work += (40 + (free + 2) * (rows.given + free + 24) / 3) as u64;
            self.apex.fill(0.0);
            for (&row, edge) in self.tight.iter().zip(self.edges.chunks_exact(free)) {
                add_multiple(&mut self.apex, -rows.slack(row, slacks), edge);
            }
            if dot(&self.objective, &self.apex) > enough {
                break;
            }
            let Some(row) = self.violated(rows, slacks, scratch) else { break };
            *work += (40 + free * (free + 20) * 2 / 3) as u64;
            let normal = rows.tail(row, free);
            self.slopes
                .iter_mut()
                .zip(self.edges.chunks_exact(free))
                .for_each(|(slope, edge)| *slope = dot(normal, edge));
            match self.leaving() {
                Some(leaving) => self.pivot(row, leaving),
                None if self.refutes(rows, slacks, row, scratch) => return f64::INFINITY,
                None => {
                    let bound = self.certified(rows, slacks, scratch, work);
                    self.tight.clear();
                    return bound;
                }
            }
        }
        self.certified(rows, slacks, scratch, work)
    }

    /// Takes a corner of the box for the basis.
    fn start(&mut self, rows: &UnitRows) {
        let (free, first_side) = (self.free, rows.given + 2 * (rows.dimension - self.free));
        (self.edges, self.loss) = (vec![0.0; free * free], None);
        (self.multipliers, self.apex, self.slopes) = (vec![0.0; free], vec![0.0; free], vec![0.0; free]);
        for (k, &c) in self.objective.iter().enumerate() {
            self.tight.push(first_side + 2 * k + usize::from(c < 0.0));
            self.edges[k * free + k] = if c < 0.0 { -2.0 } else { 2.0 };
            self.multipliers[k] = (2.0 * c.abs()).max(PERTURBATION * (1.0 + 7.0 / (k + 7) as f64));
        }
    }

    fn violated(&self, rows: &UnitRows, slacks: &[f64], values: &mut Vec<f64>) -> Option<usize> {
        let fixed = rows.dimension - self.free;
        values.clear();
        values.extend_from_slice(slacks);
        self.apex.iter().enumerate().for_each(|(k, &z)| add_multiple(values, z, rows.column(fixed + k)));
        let mut worst = float::least_below(values, -FEASIBLE);
        let sides = rows.constants[rows.given + 2 * fixed..].chunks_exact(2);
        for (k, (z, sides)) in self.apex.iter().zip(sides).enumerate() {
            let side = usize::from(*z > 0.0);
            let value = sides[side] - 0.5 * z.abs();
            if value < worst.map_or(-FEASIBLE, |(_, value)| value) {
                worst = Some((rows.given + 2 * (fixed + k) + side, value));
            }
        }
        worst.map(|(row, _)| row).filter(|row| !self.tight.contains(row))
    }

    /// The ratio test.
    fn leaving(&self) -> Option<usize> {
        let least = PIVOT * float::sum_of_sizes(&self.slopes) + FEASIBLE;
        let (mut best, mut multiplier, mut slope) = (None, 1.0, 0.0);
        for (k, (&m, &s)) in self.multipliers.iter().zip(&self.slopes).enumerate() {
            if (s > least) & (m * slope < multiplier * s) {
                (best, multiplier, slope) = (Some(k), m, s);
            }
        }
        best
    }

    fn pivot(&mut self, row: usize, leaving: usize) {
        let step = self.multipliers[leaving] / self.slopes[leaving];
        self.multipliers.iter_mut().zip(&self.slopes).for_each(|(m, slope)| *m = (*m - step * slope).max(0.0));
        (self.multipliers[leaving], self.tight[leaving], self.loss) = (step, row, None);
        float::exchange(&mut self.edges, &self.slopes, leaving);
    }

    /// Whether a row and the tight ones add up to one that fails all over the box.
    fn refutes(&self, rows: &UnitRows, slacks: &[f64], row: usize, normal: &mut Vec<f64>) -> bool {
        normal.clear();
        normal.extend_from_slice(rows.tail(row, self.free));
        let mut constant = rows.slack(row, slacks);
        for (&tight, &slope) in self.tight.iter().zip(&self.slopes).filter(|(_, slope)| **slope < 0.0) {
            add_multiple(normal, -slope, rows.tail(tight, self.free));
            constant -= slope * rows.slack(tight, slacks);
        }
        let rounding = (1.0 + float::sum_of_sizes(&self.slopes)) * float::rounding(rows.dimension);
        constant + float::sum_of_sizes(normal) + rounding < 0.0
    }

    fn certified(&mut self, rows: &UnitRows, slacks: &[f64], rest: &mut Vec<f64>, work: &mut u64) -> f64 {
        let terms = || self.tight.iter().zip(&self.multipliers);
        let loss = *self.loss.get_or_insert_with(|| {
            *work += (self.free * (self.free + 16) / 3) as u64;
            rest.clear();
            rest.extend(self.objective.iter().map(|c| -c));
            terms().for_each(|(&row, &multiplier)| add_multiple(rest, multiplier, rows.tail(row, self.free)));
            float::sum_of_sizes(rest) + (1.0 + float::sum_of_sizes(&self.multipliers)) * float::rounding(rows.dimension)
        });
        let bound = -terms().map(|(&row, multiplier)| multiplier * rows.slack(row, slacks)).sum::<f64>() - loss;
        if !bound.is_finite() || loss > DRIFT {
            self.tight.clear();
        }
        if bound.is_finite() { bound } else { f64::NEG_INFINITY }
    }
}
