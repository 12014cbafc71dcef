//! Sums of contributions: over the cones of one vertex, and over all the vertices.

use std::slice::from_ref;

use super::geometry::HullFacts;
use super::selection::{ChosenVertex, ChosenZ};
use super::workings::ClassPolynomial;
use crate::error::Result;
use crate::exact::{Gaussian, Int, Rational, polynomial};
use crate::explorer::worker::{ById, Job, Query};
use crate::workings::Sum;

/// Every vertex's contribution at t, and last their sum.
#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct LedgerOf {
    pub shape: ById<HullFacts>,
    pub chosen_z: ById<ChosenZ>,
    pub t: Rational,
    pub sum: Sum,
}

impl Query for LedgerOf {
    type Answer = Vec<ClassPolynomial>;
    const WORK: &'static str = "contributions";

    fn answer(&self, job: &Job<Vec<ClassPolynomial>>) -> Result<Vec<ClassPolynomial>> {
        let (polytope, mut shares) = (&self.shape.polytope, Vec::new());
        let mut total = vec![Gaussian::default(); polytope.dimension().unwrap_or(0) + self.sum.order + 1];
        for number in (0..).take_while(|&number| Int::from(number) < self.shape.vertex_count) {
            let vertex = polytope.vertex(number, &job.options)?;
            let share =
                vertex.contributions(&self.chosen_z.generic, from_ref(&self.t), self.sum, job.control())?.concat();
            polynomial::add(&mut total, &share);
            shares.push(ClassPolynomial::new(share, &self.t));
        }
        shares.push(ClassPolynomial::new(total, &self.t));
        Ok(shares)
    }
}

/// The contribution of a vertex with several cones.
#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct ShareOf {
    pub corner: ById<ChosenVertex>,
    pub chosen_z: ById<ChosenZ>,
    pub t: Rational,
    pub sum: Sum,
}

impl Query for ShareOf {
    type Answer = ClassPolynomial;
    const WORK: &'static str = "contribution";

    fn answer(&self, job: &Job<ClassPolynomial>) -> Result<ClassPolynomial> {
        let shares =
            self.corner.vertex.contributions(&self.chosen_z.generic, from_ref(&self.t), self.sum, job.control())?;
        Ok(ClassPolynomial::new(shares.concat(), &self.t))
    }
}
