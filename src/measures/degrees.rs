//! The number of points of each degree in one factor, from its generating function, modulo primes, at
//!
//! ```text
//! xᵖ = s^ℓ(p) · e^(ε⟨z, p⟩),    ε → 0
//! ```
//!
//! with a random z for the edges of degree 0. Edges of negative degree are turned round, so each term starts no lower
//! than its vertex.

use num_traits::{One, ToPrimitive};

use super::terms::{Term, sum_terms};
use crate::error::{Error, Result};
use crate::exact::{Int, Matrix, Random, Rational, vector};
use crate::limits;
use crate::modular::{Moduli, PRIME_BITS, Tables};
use crate::polytope::{Body, Truncation};
use crate::routes::Options;

/// One factor with its part of the grading.
pub(super) struct GradedFactor<'a> {
    body: &'a Body,
    vertices: Vec<usize>,
    /// In the chart, and its value at the chart's origin.
    form: Vec<Int>,
    at_origin: Int,
    /// The least degree that a point can have, and how much more a vertex can.
    pub lowest: Int,
    pub span: Int,
}

impl<'a> GradedFactor<'a> {
    pub fn new(polyhedron: &Truncation, body: &'a Body, coordinates: &[usize], form: &[Int]) -> Self {
        let (vertices, chart) = (polyhedron.true_vertices(body, coordinates), body.chart());
        let own: Vec<Int> = coordinates.iter().map(|&j| form[j].clone()).collect();
        let degrees = |round: fn(&Int, &Int) -> Int| {
            let rows = vertices.iter().map(|&vertex| body.ambient_row(vertex));
            rows.map(|row| round(&vector::dot(&own, &row[1..]), &row[0])).collect::<Vec<_>>()
        };
        let lowest = degrees(Int::div_ceil).into_iter().min().unwrap_or_default();
        let span = (degrees(Int::div_floor).into_iter().max().unwrap_or_default() - &lowest).max(Int::ZERO);
        let at_origin = vector::dot(&own, &chart.origin_at(&Int::ONE, &Int::ONE));
        Self { body, form: chart.basis().apply(&own), at_origin, lowest, span, vertices }
    }

    pub fn is_bounded(&self) -> bool {
        self.vertices.len() == self.body.vertex_count()
    }

    /// No degree among the first `length` has more points than this box: each ray has degree 1 or more.
    fn bound(&self, length: usize, rays: &Matrix) -> Int {
        let longest = rays.entries().iter().map(Int::abs).max().filter(|_| !self.is_bounded()).unwrap_or_default();
        let rows: Vec<Vec<Int>> = self.vertices.iter().map(|&vertex| self.body.ambient_row(vertex)).collect();
        let reach = rows.iter().flat_map(|row| row[1..].iter().map(|x| x.abs().div_ceil(&row[0]))).max();
        // So many of the user's coordinates determine a point.
        ((reach.unwrap_or_default() + longest * Int::from(length + 1)) * 2 + 1).pow(self.body.dimension())
    }

    /// The number of points of each degree from the lowest on.
    pub fn series(&self, length: usize, rays: &Matrix, options: &Options) -> Result<Vec<Int>> {
        let (d, control) = (self.body.dimension(), &options.control);
        let moduli = Moduli::new(&self.bound(length, rays), &[], control)?;
        let tables: Vec<Tables> = moduli.fields().iter().map(|&field| Tables::new(field, d)).collect();
        limits::in_memory(Int::from(length) * Int::from(8 * (d + 1 + 4 * tables.len())), "the terms of the series")?;
        let mut random = Random::new(Random::seed_from(self.body.vertices().entries().iter().chain(&self.form)));
        let z: Vec<Int> = (0..d).map(|_| (random.word() >> (64 - PRIME_BITS)).into()).collect();
        let add = |sums: &mut Vec<u64>, term: Term| {
            control.check()?;
            let Some(turned) = self.turned(&term, &z, length) else { return Ok(()) };
            sums.resize(length * tables.len(), 0);
            tables.iter().zip(sums.chunks_mut(length)).try_for_each(|(tables, sums)| turned.add(tables, sums))
        };
        let join = |total: &mut Vec<u64>, mut part: Vec<u64>| {
            if total.is_empty() {
                std::mem::swap(total, &mut part);
            }
            for (tables, (total, part)) in tables.iter().zip(total.chunks_mut(length).zip(part.chunks(length))) {
                total.iter_mut().zip(part).for_each(|(sum, &term)| *sum = tables.field.add(*sum, term));
            }
        };
        control.begin("grading");
        let mut sums = sum_terms((self.body, &self.vertices), &Rational::one(), control, &add, &join, &|_, _| Ok(()))?;
        sums.resize(length * tables.len(), 0);
        let counts = (0..length).map(|k| moduli.lift(sums[k..].iter().step_by(length).copied()));
        let counts: Vec<Int> = counts.collect::<Result<_>>()?;
        if counts.iter().any(Int::is_negative) || (self.is_bounded() && !counts[length - 1].is_zero()) {
            return Err(Error::internal("a degree has a count that no polyhedron can give it"));
        }
        Ok(counts)
    }

    /// `None` if the term starts after the last degree that is wanted.
    fn turned(&self, term: &Term, z: &[Int], length: usize) -> Option<PolarisedTerm> {
        let mut turned = PolarisedTerm {
            is_subtracted: term.coefficient.is_negative(),
            points: vec![],
            rising: vec![],
            level: vec![],
        };
        let mut moved = (&self.at_origin - &self.lowest, Int::ZERO);
        let within = |degree: Int| degree.to_usize().filter(|&degree| degree < length);
        for edge in term.edges.rows() {
            let (mut degree, mut height) = (vector::dot(edge, &self.form), vector::dot(edge, z));
            if degree.is_negative() {
                (degree, height, turned.is_subtracted) = (-degree, -height, !turned.is_subtracted);
                moved = (moved.0 + &degree, moved.1 + &height);
            }
            match within(degree) {
                Some(0) => turned.level.push(height),
                Some(degree) => turned.rising.push((degree, height)),
                None => {}
            }
        }
        let point =
            |row: &[Int]| Some((within(vector::dot(row, &self.form) + &moved.0)?, vector::dot(row, z) + &moved.1));
        turned.points = term.points.rows().filter_map(point).collect();
        (!turned.points.is_empty()).then_some(turned)
    }
}

/// A term with no falling edge. A vector is its degree and its height ⟨z, ·⟩.
struct PolarisedTerm {
    is_subtracted: bool,
    points: Vec<(usize, Int)>,
    rising: Vec<(usize, Int)>,
    /// The heights of the edges of degree 0, each of which is a pole in ε.
    level: Vec<Int>,
}

impl PolarisedTerm {
    /// Adds its constant term in ε to the sum of each degree.
    fn add(&self, tables: &Tables, sums: &mut [u64]) -> Result<()> {
        let (field, width) = (tables.field, self.level.len() + 1);
        let first = self.points.iter().map(|&(degree, _)| degree).min().unwrap_or(0);
        let (mut series, mut exponential) = (vec![0; (sums.len() - first) * width], vec![0; width + 1]);
        for (degree, height) in &self.points {
            tables.exponential(field.residue(height), &mut exponential);
            let own = series[(degree - first) * width..][..width].iter_mut();
            own.zip(&exponential).for_each(|(sum, &term)| *sum = field.add(*sum, term));
        }
        for (degree, height) in &self.rising {
            tables.exponential(field.residue(height), &mut exponential);
            for start in (degree * width..series.len()).step_by(width) {
                let (before, own) = series.split_at_mut(start);
                let earlier = &before[start - degree * width..];
                for (k, sum) in own[..width].iter_mut().enumerate() {
                    *sum = field.add(*sum, field.dot(earlier[..=k].iter().rev().zip(&exponential)));
                }
            }
        }
        // The level edges give 1/(ε^r·below), whose series is inverted.
        let mut below = vec![0; width];
        below[0] = if self.is_subtracted == self.level.len().is_multiple_of(2) { field.neg(1) } else { 1 };
        for height in &self.level {
            tables.exponential(field.residue(height), &mut exponential);
            tables.multiply(&mut below, &exponential[1..]);
        }
        let inverse = field.inverse_series(&below);
        if inverse[0] == 0 {
            return Err(Error::internal("the random form is zero on an edge"));
        }
        for (sum, terms) in sums[first..].iter_mut().zip(series.chunks(width)) {
            *sum = field.add(*sum, field.dot(terms.iter().rev().zip(&inverse)));
        }
        Ok(())
    }
}
