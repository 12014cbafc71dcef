//! The selected cone at one dilation: its points, its Barnes polynomials, and its vertex's contribution.

use std::slice::from_ref;

use super::geometry::{ChosenZ, Cone, Corner, Shape};
use super::{NOTATION, Rows, Sheet, indexed};
use crate::api::{FlowPoint, Sum, barnes_polynomial, binomials};
use crate::error::Result;
use crate::exact::rational::{pairing, whole};
use crate::exact::{Gaussian, Int, Rational, polynomial};
use crate::explorer::worker::{Job, Query, Shared};
use crate::report::Cell;

/// A list of points up to this long is made whole and sorted. A longer one keeps the order of its group.
const SORTED_POINTS: usize = 100;

#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct PointsOf {
    pub cone: Shared<Cone>,
    pub chosen_z: Shared<ChosenZ>,
    pub t: Rational,
    pub interior: bool,
    pub rows: Rows,
}

pub(in crate::explorer) struct Points {
    /// W, whose columns are the edges.
    pub matrix: Sheet,
    pub open: Vec<bool>,
    /// The index, then ⟨v, z⟩ and a if there is a z.
    pub facts: Sheet,
    pub list: Sheet,
}

impl Query for PointsOf {
    type Answer = Points;
    const WORK: &'static str = "points";

    fn answer(&self, job: &Job<Points>) -> Result<Points> {
        let (cone, z) = (&self.cone.parallelepiped, self.chosen_z.z.as_deref());
        let flow = cone.flow(&Sum { order: 0, interior: self.interior }.flow_time(&self.t));
        let is_short = *flow.len() <= SORTED_POINTS.into();
        let rows = if is_short { &Rows::around(&Int::ZERO, SORTED_POINTS) } else { &self.rows };
        let point = |number: Int| job.control().check().map(|()| flow.point(&number));
        let mut points = rows.numbers(flow.len()).map(point).collect::<Result<Vec<_>>>()?;
        if is_short {
            points.sort_by(|a, b| a.point.cmp(&b.point));
        }
        let row = |point: FlowPoint| {
            job.control().check()?;
            let height = z.map(|z| pairing(&point.point, z));
            Ok(vec![Cell::tuple(point.point), Cell::tuple(point.in_edges), height.into()])
        };
        let sign = if self.interior { '+' } else { '−' };
        let lattice = format!("${} {sign} tv$ in $Π$", NOTATION.power("Z", cone.edges().width()));
        let cells = points.into_iter().map(row).collect::<Result<_>>()?;
        let list = Sheet::new([lattice.as_str(), "in $W$", "$⟨p,z⟩$"], cells).part_of(rows, flow.len());

        let mut facts = vec![("index", cone.index().into())];
        if let Some(z) = z {
            facts.extend([("$⟨v,z⟩$", self.cone.corner.vertex.height(z).into()), ("$a$", Cell::tuple(cone.a(z)))]);
        }
        let entries = (0..cone.edges().width()).map(|j| cone.edges().column(j).map(Cell::from).collect()).collect();
        let matrix = Sheet::new((1..=cone.dimension()).map(|j| indexed("w", j)), entries);
        Ok(Points { matrix, open: cone.open(), facts: Sheet::of_facts(facts), list })
    }
}

#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct TermsOf {
    pub cone: Shared<Cone>,
    pub chosen_z: Shared<ChosenZ>,
    pub t: Rational,
    pub sum: Sum,
}

pub(in crate::explorer) struct Terms {
    /// k, Bₖ(x, a), Bₖ(a), and the moment that Bₖ multiplies.
    pub table: Sheet,
    pub a: String,
    /// The argument x = t⟨v, z⟩, as a polynomial in t.
    pub x: String,
    /// How the columns make the contribution: `(B₀μ₂ + 2B₁μ₁ + B₂μ₀)/2`.
    pub recipe: String,
    pub moments: Vec<String>,
    pub reduces: bool,
    pub share: Share,
}

/// A polynomial in t that holds on the residue class of one dilation.
pub(in crate::explorer) struct Share {
    pub coefficients: Vec<Gaussian>,
    pub text: String,
    pub value: String,
    pub coefficient_texts: Vec<String>,
}

impl Share {
    pub fn new(coefficients: Vec<Gaussian>, t: &Rational) -> Self {
        Self {
            text: NOTATION.polynomial(&coefficients, "t"),
            value: NOTATION.number(&polynomial::evaluate(&coefficients, t)),
            coefficient_texts: coefficients.iter().map(|c| NOTATION.number(c)).collect(),
            coefficients,
        }
    }
}

impl Query for TermsOf {
    type Answer = Terms;
    const WORK: &'static str = "moments";

    fn answer(&self, job: &Job<Terms>) -> Result<Terms> {
        let (vertex, z) = (&self.cone.corner.vertex, &self.chosen_z.generic);
        let terms = vertex.terms(&self.cone.parallelepiped, z, from_ref(&self.t), self.sum, job.control())?.remove(0);
        let top = terms.moments.len() - 1;
        let row = |k: usize| {
            job.control().check()?;
            let polynomial = Cell::Polynomial(barnes_polynomial(&terms.barnes_numbers, k), "x");
            Ok(vec![k.into(), polynomial, (&terms.barnes_numbers[k]).into(), (&terms.moments[top - k]).into()])
        };
        let moment = format!("${}₋ₖ$", indexed("μ", top));
        let mut table =
            Sheet::new(["$k$", "$Bₖ(x, a)$", "$Bₖ(a)$", &moment], (0..=top).map(row).collect::<Result<_>>()?);
        // A Barnes number is the constant term, which a common denominator would hide.
        for (row, cells) in table.rows.iter_mut().zip(&table.cells) {
            if let Cell::Polynomial(coefficients, x) = &cells[1] {
                job.control().check()?;
                row[1] = NOTATION.polynomial_by_terms(coefficients, x);
            }
        }
        let height = vertex.height(z.entries());
        Ok(Terms {
            a: NOTATION.vector(&terms.a),
            recipe: recipe(top, self.sum),
            x: NOTATION.polynomial(&[Gaussian::default(), if self.sum.interior { -height } else { height }], "t"),
            moments: table.rows.iter().rev().map(|row| row[3].clone()).collect(),
            reduces: terms.reduces && self.sum.order == 0 && top > 1,
            share: Share::new(terms.contribution, &self.t),
            table,
        })
    }
}

fn recipe(top: usize, sum: Sum) -> String {
    let term = |(k, binomial): (usize, Int)| (whole(binomial).into(), indexed("B", k) + &indexed("μ", top - k));
    let terms = NOTATION.sum(binomials(top).enumerate().map(term));
    let factor = sum.factor(top);
    let sign = if factor < whole(0) { "−" } else { "" };
    match Int::from(factor.denom()) {
        below if below.is_one() && sign.is_empty() => terms,
        below if below.is_one() => format!("{sign}({terms})"),
        below => format!("{sign}({terms})/{below}"),
    }
}

/// Every vertex's contribution at t, and last their sum.
#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct LedgerOf {
    pub shape: Shared<Shape>,
    pub chosen_z: Shared<ChosenZ>,
    pub t: Rational,
    pub sum: Sum,
}

impl Query for LedgerOf {
    type Answer = Vec<Share>;
    const WORK: &'static str = "contributions";

    fn answer(&self, job: &Job<Vec<Share>>) -> Result<Vec<Share>> {
        let (polytope, mut shares) = (&self.shape.polytope, Vec::new());
        let mut total = vec![Gaussian::default(); polytope.dimension().unwrap_or(0) + self.sum.order + 1];
        for number in (0..).take_while(|&number| Int::from(number) < self.shape.vertex_count) {
            let vertex = polytope.vertex(number, &job.options)?;
            let share =
                vertex.contributions(&self.chosen_z.generic, from_ref(&self.t), self.sum, job.control())?.concat();
            polynomial::add(&mut total, &share);
            shares.push(Share::new(share, &self.t));
        }
        shares.push(Share::new(total, &self.t));
        Ok(shares)
    }
}

/// The contribution of a vertex with several cones.
#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct ShareOf {
    pub corner: Shared<Corner>,
    pub chosen_z: Shared<ChosenZ>,
    pub t: Rational,
    pub sum: Sum,
}

impl Query for ShareOf {
    type Answer = Share;
    const WORK: &'static str = "contribution";

    fn answer(&self, job: &Job<Share>) -> Result<Share> {
        let shares =
            self.corner.vertex.contributions(&self.chosen_z.generic, from_ref(&self.t), self.sum, job.control())?;
        Ok(Share::new(shares.concat(), &self.t))
    }
}
