//! The quasi-coefficients c_r(t) at rational t.
//!
//! With a period D, the values at t + kD lie on the one polynomial Σ c_r(t)·sʳ. The nodes are taken around 0, where
//! the values are smallest, or just above 0 if strict sides leave no reciprocity. A period that is only assumed takes
//! more nodes, which must lie on it too.

use super::Totals;
use super::blocks::List;
use super::columns::Columns;
use crate::error::{Advice, Error, Result};
use crate::exact::polynomial::interpolate;
use crate::exact::{Gaussian, GaussianInt, Int, Rational};
use crate::limits;
use crate::routes::Dilation;

/// The nodes that an assumed period is tested on, in each class.
const SPARE_NODES: usize = 4;

/// Some dilations, each by its place in the list.
#[derive(Clone, Copy)]
pub(super) struct Times<'a> {
    pub count: usize,
    pub at: &'a (dyn Fn(usize) -> Dilation + Sync),
}

impl Times<'_> {
    /// The integers below a modulus.
    pub fn residues(count: usize) -> Self {
        Self { count, at: &|residue| Dilation { above: residue.into(), below: Int::ONE } }
    }
}

/// How each class is interpolated: from `count` dilations that are a period apart.
pub(super) struct Nodes<'a> {
    count: usize,
    period: &'a Int,
    is_one_sided: bool,
    pub assumed: Option<&'a Int>,
}

impl Nodes<'_> {
    pub fn around(&self, Dilation { above, below }: Dilation) -> impl Iterator<Item = Dilation> + use<> {
        let (step, half) = (self.period * &below, Int::from(self.count / 2));
        let start = match () {
            () if self.is_one_sided => (above - 1).modulo(&step) + 1,
            () if self.count % 2 == 1 => above.centred(&step) - &step * half,
            () => above.modulo(&step) - &step * half,
        };
        (0..self.count).map(move |k| Dilation { above: &start + &step * Int::from(k), below: below.clone() })
    }
}

impl Totals<'_> {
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
        let dilations = |places: std::ops::Range<usize>| {
            let all = places.map(times.at).flat_map(|t| nodes.around(t));
            all.map(|node| self.options.control.check().map(|()| node)).collect()
        };
        let list = List { items: times.count, values_each: nodes.count, dilations: &dilations };
        self.in_blocks(list, |totals, dilations| totals.through(&nodes, dilations), |block| table.append(&block))?;
        nodes.assumed.map_or(Ok(()), |period| self.test_assumed(period, times, &table)).map(|()| table)
    }

    /// The polynomial through the values at each class's dilations.
    fn through(&self, &Nodes { count, period, assumed, .. }: &Nodes, dilations: Vec<Dilation>) -> Result<Columns> {
        let (mut table, width) = (Columns::new(self.width()), self.width());
        let firsts: Vec<Dilation> = dilations.iter().step_by(count).cloned().collect();
        for (first, values) in firsts.iter().zip(self.numerators(dilations, assumed)?.chunks(count)) {
            self.options.control.check()?;
            // The polynomial is found in u = s·below, where the nodes are integers.
            let fit = |part: fn(&GaussianInt) -> &Int| {
                interpolate(&first.above, &(period * &first.below), values.iter().map(part).cloned().collect())
            };
            let (real, scale) = fit(|value| &value.re);
            let imaginary =
                if self.weight.part_count() > 1 { fit(|value| &value.im).0 } else { vec![Int::ZERO; real.len()] };
            if !real[width..].iter().chain(&imaginary[width..]).all(Int::is_zero) {
                let (class, degree) = (first.above.modulo(period), width - 1);
                return Err(Error::input(format!(
                    "the assumed period {period} is false: the values at t = {class} modulo {period} lie on no polynomial of degree {degree}"
                )));
            }
            let numerator = |(r, (re, im))| &GaussianInt { re, im } * &first.below.pow(r);
            table.push_over(real.into_iter().zip(imaginary).enumerate().map(numerator), &(scale * self.denominator()));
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
