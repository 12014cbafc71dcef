//! The selected cone at one dilation: its points, its Barnes polynomials, and its contribution.

use std::slice::from_ref;

use super::selection::{ChosenCone, ChosenZ};
use super::{CellGrid, NOTATION, RowWindow, Sheet, indexed};
use crate::api::Options;
use crate::error::Result;
use crate::exact::rational::{pairing, parts, whole};
use crate::exact::{Gaussian, Int, Rational, polynomial, sorting};
use crate::explorer::worker::{ById, Job, Query};
use crate::report::Cell;
use crate::workings::{FlowPoint, Sum, barnes};

/// A list of points up to this long is made whole and sorted. A longer one keeps the order of its group.
const SORTED_POINTS: usize = 100;
/// No screen has room for more terms of the formula with their numbers put in.
const MOST_PRODUCTS: usize = 24;

#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct ConePointsOf {
    pub cone: ById<ChosenCone>,
    pub chosen_z: ById<ChosenZ>,
    pub t: Rational,
    pub interior: bool,
    pub rows: RowWindow,
}

pub(in crate::explorer) struct ConePoints {
    /// W, whose columns are the edges.
    pub matrix: Sheet,
    pub open: Vec<bool>,
    /// With congruences, the name and the points of the coset that flows.
    pub lattice: Option<(String, String)>,
    /// The index, ⟨v, z⟩ and a.
    pub facts: Sheet,
    pub list: Sheet,
    /// The point of each of its rows.
    points: Vec<FlowPoint>,
}

impl ConePoints {
    /// The point of a row, or the last if there are fewer.
    pub fn get(&self, row: &Int) -> Option<&FlowPoint> {
        self.points.get(usize::try_from((row.clone().min(&self.list.len - 1) - &self.list.first).small()?).ok()?)
    }
}

impl ConePointsOf {
    /// The given rows or, of a short list, all. Gives the rows taken and the length of the list too.
    fn list(&self, rows: &RowWindow, options: &Options) -> Result<(Vec<FlowPoint>, RowWindow, Int)> {
        let flow = self.cone.parallelepiped.flow(&Sum { order: 0, interior: self.interior }.flow_time(&self.t));
        let is_short = *flow.len() <= SORTED_POINTS.into();
        let rows = if is_short { RowWindow::around(&Int::ZERO, SORTED_POINTS) } else { rows.clone() };
        let point = |number: Int| options.control.check().map(|()| flow.point(&number));
        let mut points = rows.numbers(flow.len()).map(point).collect::<Result<Vec<_>>>()?;
        if is_short {
            sorting::sort_by(&mut points, |a, b| a.point.cmp(&b.point));
        }
        Ok((points, rows, flow.len().clone()))
    }

    /// The interior flows backwards, on the mirror image of the coset.
    fn coset_name(&self) -> Option<&'static str> {
        self.cone.corner.has_congruences.then_some(if self.interior { "−Λ" } else { "Λ" })
    }

    fn grid(&self, points: &[FlowPoint], options: &Options) -> Result<CellGrid> {
        let row = |FlowPoint { point, in_edges }: &FlowPoint| {
            options.control.check()?;
            Ok(vec![Cell::tuple(point), Cell::tuple(in_edges), pairing(point, self.chosen_z.generic.entries()).into()])
        };
        let sign = if self.interior { '+' } else { '−' };
        let plain = || NOTATION.power("Z", self.cone.parallelepiped.edges().width());
        let lattice = format!("${} {sign} tv$ in $Π$", self.coset_name().map_or_else(plain, String::from));
        Ok(CellGrid::new(
            [lattice.as_str(), "edge coordinates $λ$", "$⟨p,z⟩$"],
            points.iter().map(row).collect::<Result<_>>()?,
        ))
    }

    pub fn whole(&self, options: &Options) -> Result<CellGrid> {
        let cone = &self.cone.parallelepiped;
        let rows = RowWindow::all(cone.index(), &(2 * cone.edges().width()).into(), options)?;
        self.grid(&self.list(&rows, options)?.0, options)
    }
}

impl Query for ConePointsOf {
    type Answer = ConePoints;
    const WORK: &'static str = "points";

    fn answer(&self, job: &Job<ConePoints>) -> Result<ConePoints> {
        let (cone, z) = (&self.cone.parallelepiped, self.chosen_z.generic.entries());
        let (points, rows, len) = self.list(&self.rows, &job.options)?;
        let CellGrid { labels, cells } = self.grid(&points, &job.options)?;
        let list = Sheet::new(labels, cells).part_of(&rows, &len);
        let height = self.cone.corner.vertex.height(z);
        let facts = [("index", cone.index().into()), ("$⟨v,z⟩$", height.into()), ("$a$", Cell::tuple(cone.a(z)))];
        let entries = (0..cone.edges().width()).map(|j| cone.edges().column(j).map(Cell::from).collect()).collect();
        let matrix = Sheet::new((1..=cone.dimension()).map(|j| indexed("w", j)), entries);
        let lattice = self.coset_name().map(|name| (name.into(), cone.lattice_text(NOTATION)));
        Ok(ConePoints { matrix, open: cone.open(), lattice, facts: Sheet::of_facts(facts), list, points })
    }
}

#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct BarnesTermsOf {
    pub cone: ById<ChosenCone>,
    pub chosen_z: ById<ChosenZ>,
    pub t: Rational,
    pub sum: Sum,
}

pub(in crate::explorer) struct BarnesTerms {
    /// k, Bₖ(x, a), Bₖ(a), and the moment that Bₖ multiplies.
    pub table: Sheet,
    pub a: String,
    /// The argument x = t⟨v, z⟩, as a polynomial in t.
    pub x: String,
    /// How the columns make the contribution: `(B₀μ₂ + 2B₁μ₁ + B₂μ₀)/2`.
    pub recipe: String,
    /// Its terms with their numbers put in: `2·(−7/16)·28`.
    products: Vec<String>,
    factor: Rational,
    pub moments: Vec<String>,
    pub reduces: bool,
    pub share: ClassPolynomial,
}

impl BarnesTerms {
    /// The recipe with its numbers put in, from the whole sum down to its first term alone.
    pub fn worked(&self) -> impl Iterator<Item = String> {
        let count = self.moments.len();
        (1..=self.products.len()).rev().map(move |shown| {
            let sum = self.products[..shown].join(" + ") + if shown < count { " + …" } else { "" };
            format!("{} = {}", scaled(&sum, &self.factor), self.share.value)
        })
    }
}

/// A polynomial in t that holds on the residue class of one dilation.
pub(in crate::explorer) struct ClassPolynomial {
    pub coefficients: Vec<Gaussian>,
    pub text: String,
    pub value: String,
    pub coefficient_texts: Vec<String>,
}

impl ClassPolynomial {
    pub fn new(coefficients: Vec<Gaussian>, t: &Rational) -> Self {
        Self {
            text: NOTATION.polynomial(&coefficients, "t"),
            value: NOTATION.number(&polynomial::evaluate(&coefficients, t)),
            coefficient_texts: coefficients.iter().map(|c| NOTATION.number(c)).collect(),
            coefficients,
        }
    }
}

impl Query for BarnesTermsOf {
    type Answer = BarnesTerms;
    const WORK: &'static str = "moments";

    fn answer(&self, job: &Job<BarnesTerms>) -> Result<BarnesTerms> {
        let (vertex, z) = (&self.cone.corner.vertex, &self.chosen_z.generic);
        let terms = vertex.terms(&self.cone.parallelepiped, z, from_ref(&self.t), self.sum, job.control())?.remove(0);
        let top = terms.moments.len() - 1;
        let row = |k: usize| {
            job.control().check()?;
            let polynomial = Cell::Polynomial(barnes::polynomial(&terms.barnes_numbers, k), "x");
            Ok(vec![k.into(), polynomial, (&terms.barnes_numbers[k]).into(), (&terms.moments[top - k]).into()])
        };
        let moment = format!("${}₋ₖ$", indexed("μ", top));
        let mut table =
            Sheet::new(["$k$", "$Bₖ(x, a)$", "$Bₖ(a)$", &moment], (0..=top).map(row).collect::<Result<_>>()?);
        // A Barnes number is the constant term, which a common denominator would hide.
        for (row, cells) in table.rows.iter_mut().zip(&table.grid.cells) {
            if let Cell::Polynomial(coefficients, x) = &cells[1] {
                job.control().check()?;
                row[1] = NOTATION.polynomial_by_terms(coefficients, x);
            }
        }
        let height = vertex.height(z.entries());
        let x = &height * self.sum.flow_time(&self.t);
        let product = |(k, binomial): (usize, Int)| {
            job.control().check()?;
            let value = polynomial::evaluate_complex(&barnes::polynomial(&terms.barnes_numbers, k), &x);
            let factors = (!binomial.is_one())
                .then(|| whole(binomial).into())
                .into_iter()
                .chain([value, terms.moments[top - k].clone()]);
            let bracketed = |text: String| if text.contains(['−', '+']) { format!("({text})") } else { text };
            Ok(factors.map(|factor| bracketed(NOTATION.number(&factor))).collect::<Vec<_>>().join("·"))
        };
        let factor = self.sum.factor(top) * whole(vertex.part.as_ref().map_or(Int::ONE, |part| part.multiple.clone()));
        Ok(BarnesTerms {
            products: barnes::binomials(top).enumerate().take(MOST_PRODUCTS).map(product).collect::<Result<_>>()?,
            a: NOTATION.vector(&terms.a),
            recipe: recipe(top, &factor),
            factor,
            x: NOTATION.polynomial(&[Gaussian::default(), if self.sum.interior { -height } else { height }], "t"),
            moments: table.rows.iter().rev().map(|row| row[3].clone()).collect(),
            reduces: terms.reduces && self.sum.order == 0 && top > 1,
            share: ClassPolynomial::new(terms.contribution, &self.t),
            table,
        })
    }
}

fn recipe(top: usize, factor: &Rational) -> String {
    let term = |(k, binomial): (usize, Int)| (whole(binomial).into(), indexed("B", k) + &indexed("μ", top - k));
    scaled(&NOTATION.sum(barnes::binomials(top).enumerate().map(term)), factor)
}

/// A sum times a fraction.
fn scaled(terms: &str, factor: &Rational) -> String {
    let (above, below) = parts(factor);
    let sign = if above.is_negative() { "−" } else { "" };
    let start = if above.abs().is_one() { sign.into() } else { format!("{sign}{}", above.abs()) };
    match below {
        below if below.is_one() && start.is_empty() => terms.into(),
        below if below.is_one() => format!("{start}({terms})"),
        below => format!("{start}({terms})/{below}"),
    }
}
