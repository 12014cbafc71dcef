//! The quasi-coefficients c_r(t) at rational t.
//!
//! With a period D, the values at t + kD lie on the one polynomial Σ c_r(t)·sʳ. The nodes are taken around 0, where
//! the values are smallest, or just above 0 if strict sides leave no reciprocity. A period that is only assumed takes more nodes, which must lie on it too.

use super::Totals;
use crate::error::{Advice, Error, Result};
use crate::exact::polynomial::interpolate;
use crate::exact::{Gaussian, GaussianInt, Int, Rational};
use crate::limits;
use crate::routes::Dilation;

/// The nodes that an assumed period is tested on, in each class.
const SPARE_NODES: usize = 4;

/// The dilations from which some classes are interpolated.
pub(super) struct Nodes<'a> {
    /// For each class in turn, `count` of them that are a period apart.
    pub dilations: Vec<Dilation>,
    count: usize,
    period: &'a Int,
    pub assumed: Option<&'a Int>,
}

impl Totals<'_> {
    /// c₀(t), …, c_degree(t) at each t, negative ones too. The lists are empty for the empty polytope.
    pub fn coefficients(&self, dilations: &[Rational]) -> Result<Vec<Vec<Gaussian>>> {
        let Some(degree) = self.degree() else { return Ok(vec![Vec::new(); dilations.len()]) };
        let Nodes { dilations: nodes, count, period, assumed } = self.nodes(dilations)?;
        let firsts: Vec<Dilation> = nodes.iter().step_by(count).cloned().collect();
        let values = self.numerators(nodes, assumed)?;
        let through = |(first, values): (&Dilation, &[GaussianInt])| {
            self.options.control.check()?;
            // The polynomial is found in u = s·below, where the nodes are integers.
            let fit = |part: fn(&GaussianInt) -> &Int| {
                interpolate(&first.above, &(period * &first.below), values.iter().map(part).cloned().collect())
            };
            let (real, scale) = fit(|value| &value.re);
            let imaginary =
                if self.weight.part_count() > 1 { fit(|value| &value.im).0 } else { vec![Int::ZERO; real.len()] };
            if !real[degree + 1..].iter().chain(&imaginary[degree + 1..]).all(Int::is_zero) {
                let class = first.above.modulo(period);
                return Err(Error::input(format!(
                    "the assumed period {period} is false: the values at t = {class} modulo {period} lie on no polynomial of degree {degree}"
                )));
            }
            let scale = scale * self.denominator();
            let coefficient = |(r, (re, im))| (&GaussianInt { re, im } * &first.below.pow(r)).over(&scale);
            Ok(real.into_iter().zip(imaginary).take(degree + 1).enumerate().map(coefficient).collect())
        };
        let lists: Vec<Vec<Gaussian>> = firsts.iter().zip(values.chunks(count)).map(through).collect::<Result<_>>()?;
        assumed.map_or(Ok(()), |period| self.test_assumed(period, dilations, &lists)).map(|()| lists)
    }

    /// The same at one t.
    pub fn coefficients_at(&self, t: &Rational) -> Result<Vec<Gaussian>> {
        Ok(self.coefficients(std::slice::from_ref(t))?.concat())
    }

    pub(super) fn nodes(&self, dilations: &[Rational]) -> Result<Nodes<'_>> {
        let assumed = self.assumed.as_ref().filter(|_| dilations.iter().all(Rational::is_integer));
        let period = assumed.map_or_else(|| self.period().map(|period| &period.value), Ok)?;
        let count = self.degree().map_or(0, |degree| degree + 1 + if assumed.is_some() { SPARE_NODES } else { 0 });
        self.options.control.begin("planning");
        let (values, allowed) =
            (dilations.len() * count, self.options.limit.max(limits::LISTED).saturating_mul(limits::VALUES_PER_LISTED));
        if values > allowed {
            return Err(Error::limit(
                allowed,
                format!("the coefficients need {values} values of the formula, past the limit of {allowed}"),
            )
            .needing(values)
            .advising([Advice::Formula, Advice::SingleClasses, Advice::RaiseLimit]));
        }
        let is_one_sided = self.is_one_sided();
        let around = |t: &Rational| {
            let Dilation { above, below } = t.into();
            let step = period * &below;
            let start = match () {
                () if is_one_sided => (above - 1).modulo(&step) + 1,
                () if count % 2 == 1 => above.centred(&step) - &step * Int::from(count / 2),
                () => above.modulo(&step) - &step * Int::from(count / 2),
            };
            (0..count).map(move |k| Dilation { above: &start + &step * Int::from(k), below: below.clone() })
        };
        let nodes = dilations.iter().flat_map(around).map(|node| self.options.control.check().map(|()| node));
        Ok(Nodes { dilations: nodes.collect::<Result<_>>()?, count, period, assumed })
    }
}
