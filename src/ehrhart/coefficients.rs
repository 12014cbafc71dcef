//! The quasi-coefficients c_r(t) at rational t.
//!
//! With a period D, the values at t + kD lie on the one polynomial Σ c_r(t)·sʳ. The nodes are taken around 0, where
//! the values are smallest, or just above 0 if strict sides leave no reciprocity. A period that is only assumed takes
//! more nodes, which must lie on it too.

use std::ops::Range;

use super::RegionSums;
use super::blocks::List;
use super::columns::Columns;
use super::interpolation::{Interpolant, SPARE_NODES, no_polynomial};
use crate::control::Control;
use crate::error::{Advice, Error, Result};
use crate::exact::{Dilation, Gaussian, GaussianInt, Int, Rational};
use crate::limits;

/// Some dilations, each by its place in the list.
#[derive(Clone, Copy)]
pub(super) struct Times<'a> {
    pub count: usize,
    pub at: &'a (dyn Fn(usize) -> Dilation + Sync),
}

impl Times<'_> {
    /// The integers below a modulus.
    pub fn residues(count: usize) -> Self {
        Self { count, at: &|residue| Dilation::whole(residue) }
    }
}

/// How each class is interpolated: from `count` dilations that are a period apart.
pub(super) struct Nodes<'a> {
    pub count: usize,
    pub period: &'a Int,
    is_one_sided: bool,
    pub assumed: Option<&'a Int>,
}

impl Nodes<'_> {
    /// Those of the classes at some places in a list.
    pub fn of(&self, times: Times, places: Range<usize>, control: &Control) -> Result<Vec<Dilation>> {
        places.map(times.at).flat_map(|t| self.around(t)).map(|node| control.check().map(|()| node)).collect()
    }

    fn around(&self, Dilation { above, below }: Dilation) -> impl Iterator<Item = Dilation> + use<> {
        let (step, half) = (self.period * &below, Int::from(self.count / 2));
        let start = match () {
            () if self.is_one_sided => (above - 1).modulo(&step) + 1,
            () if self.count % 2 == 1 => above.centred(&step) - &step * half,
            () => above.modulo(&step) - &step * half,
        };
        (0..self.count).map(move |k| Dilation { above: &start + &step * Int::from(k), below: below.clone() })
    }
}

impl RegionSums<'_> {
    /// c₀(t), …, c_degree(t) at each t, negative ones too. The lists are empty for the empty polytope.
    pub fn coefficients(&self, dilations: &[Rational]) -> Result<Vec<Vec<Gaussian>>> {
        Ok(self.coefficient_table(dilations)?.rows().collect())
    }

    /// The same at one t.
    pub fn coefficients_at(&self, t: &Rational) -> Result<Vec<Gaussian>> {
        Ok(self.coefficient_table(std::slice::from_ref(t))?.row(0))
    }

    /// The same, packed.
    pub fn coefficient_table(&self, dilations: &[Rational]) -> Result<Columns> {
        self.interpolated(Times { count: dilations.len(), at: &|place| (&dilations[place]).into() })
    }

    pub(super) fn interpolated(&self, times: Times) -> Result<Columns> {
        let mut table = Columns::new(self.width());
        if table.width() == 0 {
            (0..times.count).for_each(|_| table.push(&[]));
            return Ok(table);
        }
        let nodes = self.nodes(times)?;
        if nodes.assumed.is_some() {
            return self.under_assumption(times, &nodes);
        }
        let dilations = |places| nodes.of(times, places, &self.options.control);
        let work = |totals: &RegionSums, dilations: Vec<Dilation>| {
            let firsts: Vec<Dilation> = dilations.iter().step_by(nodes.count).cloned().collect();
            totals.through(&nodes, &firsts, &totals.numerators(dilations)?)
        };
        let list = List { items: times.count, values_each: nodes.count, dilations: &dilations };
        self.in_blocks(list, work, |block| table.append(&block)).map(|()| table)
    }

    /// The polynomial through the values of each class, whose first node is given.
    pub(super) fn through(&self, nodes: &Nodes, firsts: &[Dilation], values: &[GaussianInt]) -> Result<Columns> {
        let (mut table, degree) = (Columns::new(self.width()), self.width() - 1);
        for (first, values) in firsts.iter().zip(values.chunks(nodes.count)) {
            self.options.control.check()?;
            let polynomial = Interpolant::through(first, nodes.period, values, degree)
                .ok_or_else(|| no_polynomial(first, nodes.period, degree, nodes.assumed.is_some()))?;
            let denominator = &polynomial.denominator * self.denominator();
            table.push_over(polynomial.numerators(), &denominator);
        }
        Ok(table)
    }

    pub(super) fn nodes(&self, times: Times) -> Result<Nodes<'_>> {
        let assumed = self.assumed.as_ref().filter(|_| (0..times.count).all(|place| (times.at)(place).below.is_one()));
        let period = assumed.map_or_else(|| self.period().map(|period| &period.value), Ok)?;
        let count = self.degree().map_or(0, |degree| degree + 1 + if assumed.is_some() { SPARE_NODES } else { 0 });
        self.options.control.begin("planning");
        let (values, allowed) =
            (times.count * count, self.options.limit.max(limits::LISTED).saturating_mul(limits::VALUES_PER_LISTED));
        if values > allowed {
            return Err(Error::limit(
                allowed,
                format!("the coefficients need {values} values of the formula, past the limit of {allowed}"),
            )
            .needing(values)
            .advising([Advice::Formula, Advice::SingleClasses, Advice::RaiseLimit]));
        }
        Ok(Nodes { count, period, is_one_sided: self.is_one_sided(), assumed })
    }
}
