//! The formula of a family: a region whose constraints are affine in some integer parameters.

use std::collections::BTreeMap;

use num_traits::{One, Zero};
use rayon::prelude::*;

use super::cases::{self, DraftCase};
use super::cones::FamilyWeight;
use super::domain::Domain;
use super::fibres::Fibres;
use super::layer::layer;
use super::witness::outside_points;
use super::{Affine, Algebra, ClosedCase, Piecewise, Polynomial, factors};
use crate::ehrhart::RegionSums;
use crate::error::{Error, ErrorKind, Result};
use crate::exact::rational::{parts, tuple_text, whole};
use crate::exact::{Int, Matrix, Multivariate, Rational, RowList, Weight, sorting, vector};
use crate::limits;
use crate::polytope::{Congruence, Description};
use crate::region::{Atom, Condition, Region, patches};
use crate::routes::{Method, Options};

/// Up to so many cases are factored, and tested at several points.
const FEW_CASES: usize = 100;

/// The parameters are the last `free` coordinates of the rows, the conditions and the weight.
#[derive(Clone, Debug)]
pub(crate) struct ParametricSet {
    pub inequalities: Matrix,
    pub equations: Matrix,
    pub conditions: Vec<Condition>,
    pub weight: Option<Multivariate>,
    pub free: usize,
}

/// The parameters at which a family's set is unbounded if it has a point.
pub(crate) struct Unbounded(pub Vec<Condition>);

impl ParametricSet {
    fn variables(&self) -> usize {
        self.inequalities.width() - 1 - self.free
    }

    /// The family with each row of a comparison changed, and each congruence.
    fn changed(
        &self,
        width: usize,
        row: impl Fn(&[Int]) -> Vec<Int>,
        congruence: impl Fn(&Congruence) -> Congruence,
    ) -> Self {
        let atom = |atom: &Atom| match atom {
            Atom::NonNegative(own) => Atom::NonNegative(row(own)),
            Atom::Zero(own) => Atom::Zero(row(own)),
            Atom::Congruent(own) => Atom::Congruent(congruence(own)),
        };
        let [inequalities, equations] =
            [&self.inequalities, &self.equations].map(|rows| Matrix::from_rows(width, rows.rows().map(&row)));
        let conditions = self.conditions.iter().map(|condition| condition.map(&atom)).collect();
        Self { inequalities, equations, conditions, weight: self.weight.clone(), free: self.free }
    }

    /// The family of the dilates by t > 0 of its members.
    pub fn dilated(&self, t: &Rational) -> Self {
        let ((above, below), n) = (parts(t), self.variables());
        let row = |row: &[Int]| {
            row.iter().enumerate().map(|(j, a)| a * if (1..=n).contains(&j) { &below } else { &above }).collect()
        };
        self.changed(self.inequalities.width(), row, Congruence::clone)
    }

    fn description(&self) -> Description {
        Description::Constraints {
            inequalities: RowList(self.inequalities.clone()),
            equations: RowList(self.equations.clone()),
        }
    }

    /// The sum at a row (1, p), by the engine that counts one polytope.
    pub fn count(&self, point: &[Int], options: &Options) -> Result<Rational> {
        let n = self.variables();
        let moved = |row: &[Int]| vector::dot(&row[n + 1..], &point[1..]);
        let row = |row: &[Int]| std::iter::once(&row[0] + moved(row)).chain(row[1..=n].iter().cloned()).collect();
        let congruence =
            |own: &Congruence| Congruence::new(own.row[..=n].to_vec(), &(&own.fixed + moved(&own.row)), &own.modulus);
        let member = self.changed(n + 1, row, congruence);
        let mut weight = Multivariate::zero(n);
        for (exponents, c) in self.weight.iter().flat_map(Multivariate::terms) {
            let factor: Int = point[1..].iter().zip(&exponents[n..]).map(|(p, &e)| p.pow(e as usize)).product();
            weight.add_term(exponents[..n].to_vec(), c * whole(factor));
        }
        let weight = if self.weight.is_some() { Weight::polynomial(&weight) } else { Weight::one() };
        let region = Region::new(&member.description(), &member.conditions, &options.control)?;
        Ok(RegionSums::of_region(&region, &weight, false, options)?.counts(&[Rational::one()])?.remove(0).re)
    }

    fn summand(&self, algebra: &mut Algebra, options: &Options) -> Result<FamilyWeight> {
        let Some(weight) = &self.weight else {
            return FamilyWeight::new(vec![(Weight::one(), Polynomial::constant(Int::ONE))], &options.control);
        };
        let (n, mut by_parameters) = (self.variables(), BTreeMap::new());
        for (exponents, c) in weight.terms() {
            let own = by_parameters.entry(&exponents[n..]).or_insert_with(|| Multivariate::zero(n));
            own.add_term(exponents[..n].to_vec(), c.clone());
        }
        let part = |(exponents, weight): (&[u32], Multivariate)| {
            let symbols = (0..).zip(exponents).flat_map(|(symbol, &e)| std::iter::repeat_n(symbol, e as usize));
            let term = (algebra.monomial(symbols.collect()), Int::ONE);
            (Weight::polynomial(&weight), Polynomial::collected(vec![term], Int::ONE))
        };
        FamilyWeight::new(by_parameters.into_iter().map(part).collect(), &options.control)
    }

    fn unbounded(&self, fibres: &Fibres, options: &Options) -> Result<Unbounded> {
        let mut conditions: Vec<Condition> = fibres.equations.iter().cloned().map(Condition::zero).collect();
        conditions.extend(fibres.projection(&options.control)?.into_iter().map(Condition::non_negative));
        conditions.extend(fibres.coordinates.fractional().map(|Affine { mut row, below }| {
            let fixed = std::mem::take(&mut row[0]);
            Condition::congruent(Congruence::new(row, &fixed, &below))
        }));
        let n = self.variables();
        let alone = |row: &[Int]| row[1..=n].iter().all(Int::is_zero).then(|| [&row[..1], &row[n + 1..]].concat());
        let excluded = |condition: &Condition| match condition.clone().negated() {
            Condition::Atom(Atom::Zero(row)) => alone(&row).map(Condition::zero),
            Condition::Atom(Atom::Congruent(own)) if own.modulus != 2.into() => {
                alone(&own.row).map(|row| Condition::congruent(Congruence { row, ..own }))
            }
            _ => None,
        };
        conditions.extend(self.conditions.iter().filter_map(excluded).map(Condition::negated));
        Ok(Unbounded(conditions))
    }

    /// Counts at some points near the domains that are in no case.
    pub(super) fn check_zero_outside(&self, cases: &[ClosedCase], near: Vec<&Domain>, options: &Options) -> Result<()> {
        for point in outside_points(cases, near) {
            match self.count(&point, options) {
                Ok(count) if count.is_zero() => {}
                Ok(count) => {
                    let place = tuple_text(&point[1..]);
                    return Err(Error::internal(format!("the formula is 0 at {place}, where the count is {count}")));
                }
                // A member without lattice points may be unbounded, and then it has no count to compare with.
                Err(error) if error.ray().is_some() || error.kind() == ErrorKind::Limit => {}
                Err(error) => return Err(error),
            }
        }
        Ok(())
    }

    /// The count or the weighted sum for all integer parameters. Each case has been compared with counts, and so has
    /// the 0 outside them.
    pub fn formula(&self, options: &Options) -> Result<std::result::Result<Piecewise, Unbounded>> {
        let (mut algebra, control) = (Algebra::new(self.free, false), &options.control);
        let (summand, mut layers, mut vertices) = (self.summand(&mut algebra, options)?, Vec::new(), Vec::new());
        for patch in patches(&self.description(), &self.conditions, control)? {
            let Some(fibres) = Fibres::of(&patch, self.free, control)? else { continue };
            if !fibres.is_bounded(control)? {
                return self.unbounded(&fibres, options).map(Err);
            }
            layers.push(layer(&fibres, (&summand, &patch.multiple), &mut algebra, &mut vertices, options)?);
        }
        control.begin("cases");
        // Where a patch has points, and all the space: a case that is lost whole leaves no neighbour to find it from.
        let supports = layers.iter().map(|layer| layer.outer.clone()).take(FEW_CASES).chain([Vec::new()]);
        let supports = supports.filter_map(|rows| Domain::of(rows, self.free, control).transpose());
        let supports = supports.collect::<Result<Vec<_>>>()?;
        let pieces = cases::overlay(layers, options.limit / limits::LISTED_PER_CHAMBER, &algebra, control)?;
        let pieces = cases::merged(pieces, &mut algebra, control)?;
        let (is_few, mut domains, mut cases) = (pieces.len() <= FEW_CASES, Vec::new(), Vec::new());
        for DraftCase { domain, value: styled } in pieces {
            control.check()?;
            let kept = is_few.then(|| styled.clone());
            let value = factors::shortest(styled, is_few.then_some(&domain.inequalities), &mut algebra);
            let table = kept.map(|styled| factors::table(&styled, &value, &mut algebra)).unwrap_or_default();
            cases.push(ClosedCase {
                inequalities: domain.inequalities.clone(),
                equations: domain.equations.clone(),
                value,
                table,
            });
            domains.push(domain);
        }

        control.begin("checking");
        let quiet =
            Options { method: Method::Auto, limit: options.limit.max(limits::LISTED), control: control.quiet() };
        let tested = |(case, domain): (ClosedCase, &Domain)| {
            let is_telling = |point: &[Int]| !case.value.at(point, &algebra).is_zero();
            let points = domain.witnesses(if is_few { 2 } else { 1 }, &is_telling, &quiet)?;
            for point in &points {
                if self.count(point, &quiet)? != case.value.at(point, &algebra) {
                    return Err(Error::internal(format!(
                        "the formula is not the count at {}",
                        tuple_text(&point[1..])
                    )));
                }
            }
            control.advance(1.0 / domains.len() as f64);
            Ok(points.into_iter().min().map(|point| (point, case)))
        };
        let cases: Vec<_> = cases.into_par_iter().zip(&domains).map(tested).collect::<Result<_>>()?;
        let mut cases: Vec<(Vec<Int>, ClosedCase)> = cases.into_iter().flatten().collect();
        sorting::sort_by(&mut cases, |a, b| a.0.cmp(&b.0));
        let cases: Vec<ClosedCase> = cases.into_iter().map(|(_, case)| case).collect();
        self.check_zero_outside(&cases, domains.iter().chain(&supports).collect(), &quiet)?;
        let extremes =
            (0..self.variables()).map(|j| vertices.iter().map(|own| own.coordinates[j].clone()).collect()).collect();
        let weight = self.weight.as_ref().map_or_else(Weight::one, Weight::polynomial);
        Ok(Ok(Piecewise { algebra, cases, vertices, extremes, weight }))
    }
}
