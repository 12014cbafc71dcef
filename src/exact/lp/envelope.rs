//! A rigorous bound on the next coordinate over a slice of a convex hull, by a dual simplex in floats.
//!
//! Over the point b of the first coordinates, the least next one is min Σ λᵢcᵢ with Σ λᵢPᵢ = (1, b) and
//! λ ≥ 0, where Pᵢ is a point's beginning and cᵢ its next coordinate. Only b changes between calls, so the
//! last basis stays dual feasible. It only proposes an affine function h. Whatever that is,
//!
//! ```text
//! Σ λᵢcᵢ ≥ h(b) + minᵢ (cᵢ − h(Pᵢ))
//! ```
//!
//! and that, less the rounding, is what is returned.

use super::float::{self, DRIFT, FEASIBLE, PIVOT, add_multiple, dot, quotient};
use crate::exact::{Int, Matrix};

/// Points that span their space, as (1, z) in the coordinates zⱼ = yⱼ/reachⱼ, so that |z| ≤ 1.
pub(crate) struct UnitPoints {
    count: usize,
    by_column: Vec<f64>,
    /// A numerator and a denominator.
    pub reaches: Vec<(Int, Int)>,
}

impl UnitPoints {
    /// From rows (q, p).
    pub fn new(points: &Matrix) -> Self {
        let (mut by_column, mut reaches) = (vec![1.0; points.height()], Vec::new());
        for j in 1..points.width() {
            let sizes = points.rows().map(|point| (point[j].abs(), point[0].clone()));
            let (above, below) = sizes.max_by(|a, b| (&a.0 * &b.1).cmp(&(&b.0 * &a.1))).expect("there are points");
            by_column.extend(points.rows().map(|point| quotient(&(&point[j] * &below), &(&point[0] * &above))));
            reaches.push((above, below));
        }
        Self { count: points.height(), by_column, reaches }
    }

    /// The z of a point.
    pub fn point(&self, number: usize) -> Vec<f64> {
        (1..=self.reaches.len()).map(|j| self.column(j)[number]).collect()
    }

    fn column(&self, j: usize) -> &[f64] {
        &self.by_column[j * self.count..][..self.count]
    }

    /// An affine function's value at each point.
    fn evaluate(&self, function: &[f64], values: &mut Vec<f64>) {
        values.clear();
        values.resize(self.count, function[0]);
        (1..function.len()).for_each(|j| add_multiple(values, function[j], self.column(j)));
    }
}

/// The programme min sign·z over the slices at one depth, with the basis that it ended on.
#[derive(Clone)]
pub(crate) struct Envelope {
    /// One more than the number of fixed coordinates.
    size: usize,
    sign: f64,
    /// The points of a simplex, or none before the first call and after a failure.
    corners: Vec<usize>,
    /// The simplex's barycentric coordinates, as affine functions.
    barycentric: Vec<f64>,
    /// How far each point is above the simplex.
    heights: Vec<f64>,
    /// An affine function that is below all the points, or none since the last pivot.
    minorant: Vec<f64>,
    products: Vec<f64>,
}

impl Envelope {
    pub fn new(fixed: usize, sign: f64) -> Self {
        let (corners, [barycentric, heights, minorant, products]) = Default::default();
        Self { size: fixed + 1, sign, corners, barycentric, heights, minorant, products }
    }

    /// The points among which the last minimum seemed to be taken, or none.
    pub fn corners(&self) -> &[usize] {
        &self.corners
    }

    /// A number that the minimum over `at` = (1, b) is not below: +∞ for an empty slice, and −∞ at worst.
    pub fn bound(&mut self, points: &UnitPoints, at: &[f64], values: &mut Vec<f64>, work: &mut u64) -> f64 {
        let size = self.size;
        let pass = (30 + (size + 4) * (points.count + 2 * size + 16) / 3) as u64;
        if self.corners.is_empty() {
            *work += size as u64 * pass;
            if self.start(points, values).is_none() {
                self.corners.clear();
                return f64::NEG_INFINITY;
            }
        }
        // A walk across the whole hull takes a few pivots per coordinate, so many more mean a cycle.
        for _ in 0..50 + 10 * size {
            *work += (20 + size * size / 2) as u64;
            self.products.iter_mut().zip(self.barycentric.chunks_exact(size)).for_each(|(x, row)| *x = dot(row, at));
            let Some((leaving, weight)) = float::least_below(&self.products, -FEASIBLE) else { break };
            *work += pass;
            let row = &self.barycentric[leaving * size..][..size];
            points.evaluate(row, values);
            let row_size = float::sum_of_sizes(row);
            if let Some(entering) = self.entering(values, PIVOT * row_size) {
                self.pivot(points, leaving, entering, values);
            } else if weight + row_size * float::rounding(size) < values.iter().fold(0.0, |least, x| x.min(least))
                && row_size.is_finite()
            {
                return f64::INFINITY;
            } else {
                break;
            }
        }
        if self.minorant.is_empty() {
            *work += pass;
            self.certify(points, values);
        }
        Some(dot(&self.minorant, at)).filter(|bound| bound.is_finite()).unwrap_or(f64::NEG_INFINITY)
    }

    /// Starts from the lowest point and the axes, and tilts the plane until a point has replaced each axis.
    fn start(&mut self, points: &UnitPoints, values: &mut Vec<f64>) -> Option<()> {
        let size = self.size;
        self.heights = points.column(size).iter().map(|z| self.sign * z).collect();
        let (lowest, least) = float::least_below(&self.heights, f64::INFINITY)?;
        self.heights.iter_mut().for_each(|height| *height -= least);
        (self.corners, self.products, self.barycentric) = (vec![lowest; size], vec![0.0; size], vec![0.0; size * size]);
        for j in 0..size {
            self.barycentric[j * size] = -points.column(j)[lowest];
            self.barycentric[j * size + j] = 1.0;
        }
        self.minorant.clear();
        for axis in 1..size {
            let row = &mut self.barycentric[axis * size..][..size];
            points.evaluate(row, values);
            if values.iter().sum::<f64>() > 0.0 {
                row.iter_mut().chain(values.iter_mut()).for_each(|x| *x = -*x);
            }
            let least = PIVOT * float::sum_of_sizes(row);
            self.pivot(points, axis, self.entering(values, least)?, values);
        }
        Some(())
    }

    /// The ratio test: the point that the plane meets first as it tilts. Of near ties it takes the furthest.
    fn entering(&self, values: &[f64], least: f64) -> Option<usize> {
        let (mut best, mut height, mut depth) = (None, 1.0, 0.0);
        for (i, (&h, &value)) in self.heights.iter().zip(values).enumerate() {
            if (value < -least) & ((h + FEASIBLE / 16.0) * depth < height * -value) {
                (best, height, depth) = (Some(i), h + FEASIBLE / 16.0, -value);
            }
        }
        best
    }

    fn pivot(&mut self, points: &UnitPoints, leaving: usize, entering: usize, values: &[f64]) {
        let step = self.heights[entering] / values[entering];
        self.heights.iter_mut().zip(values).for_each(|(height, value)| *height = (*height - step * value).max(0.0));
        self.minorant.clear();
        self.minorant.extend((0..self.size).map(|j| points.column(j)[entering]));
        let rows = self.barycentric.chunks_exact(self.size);
        self.products.iter_mut().zip(rows).for_each(|(x, row)| *x = dot(row, &self.minorant));
        float::exchange(&mut self.barycentric, &self.products, leaving);
        self.corners[leaving] = entering;
        self.minorant.clear();
    }

    /// Lowers the simplex's plane until it is sure to be below every point.
    fn certify(&mut self, points: &UnitPoints, values: &mut Vec<f64>) {
        let next = points.column(self.size);
        self.minorant.resize(self.size, 0.0);
        for (&corner, row) in self.corners.iter().zip(self.barycentric.chunks_exact(self.size)) {
            add_multiple(&mut self.minorant, self.sign * next[corner], row);
        }
        points.evaluate(&self.minorant, values);
        let mut excess = 0.0;
        for ((height, z), value) in self.heights.iter_mut().zip(next).zip(values.iter()) {
            let above = self.sign * z - value;
            (*height, excess) = (above.max(0.0), if -above > excess { -above } else { excess });
        }
        let loss = excess + (1.0 + excess + float::sum_of_sizes(&self.minorant)) * float::rounding(self.size);
        self.minorant[0] -= loss;
        if loss.is_nan() || loss > DRIFT {
            self.corners.clear();
        }
    }
}
