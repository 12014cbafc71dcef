//! The quasi-coefficients c_r(t) at rational t.
//!
//! They have the polytope's denominator D as a period, so the values at t + kD lie on the one
//! polynomial Σ c_r(t)·sʳ. The nodes are taken around 0, where the values are smallest.

use super::Totals;
use crate::error::{Advice, Error, Result};
use crate::exact::polynomial::interpolate;
use crate::exact::{Gaussian, GaussianInt, Int, Rational};
use crate::limits;
use crate::routes::Dilation;

impl Totals<'_> {
    /// c₀(t), …, c_degree(t) at each t, negative ones too. The lists are empty for the empty polytope.
    pub fn coefficients(&self, dilations: &[Rational]) -> Result<Vec<Vec<Gaussian>>> {
        let Some(degree) = self.degree() else { return Ok(vec![Vec::new(); dilations.len()]) };
        self.options.control.begin("planning");
        let (period, nodes) = (self.polytope.denominator(), self.nodes(dilations)?);
        let firsts: Vec<Dilation> = nodes.iter().step_by(degree + 1).cloned().collect();
        let values = self.numerators(nodes)?;
        let through = |(first, values): (&Dilation, &[GaussianInt])| {
            self.options.control.check()?;
            // The polynomial is found in u = s·below, where the nodes are integers.
            let fit = |part: fn(&GaussianInt) -> &Int| {
                interpolate(&first.above, &(&period * &first.below), values.iter().map(part).cloned().collect())
            };
            let (real, scale) = fit(|value| &value.re);
            let imaginary =
                if self.weight.part_count() > 1 { fit(|value| &value.im).0 } else { vec![Int::ZERO; real.len()] };
            let scale = scale * self.denominator();
            let coefficient = |(r, (re, im))| (&GaussianInt { re, im } * &first.below.pow(r)).over(&scale);
            Ok(real.into_iter().zip(imaginary).enumerate().map(coefficient).collect())
        };
        firsts.iter().zip(values.chunks(degree + 1)).map(through).collect()
    }

    /// The same at one t.
    pub fn coefficients_at(&self, t: &Rational) -> Result<Vec<Gaussian>> {
        Ok(self.coefficients(std::slice::from_ref(t))?.concat())
    }

    /// For each t in turn, degree + 1 dilations that differ from it by multiples of the period.
    pub(super) fn nodes(&self, dilations: &[Rational]) -> Result<Vec<Dilation>> {
        let (period, count) = (self.polytope.denominator(), self.degree().map_or(0, |degree| degree + 1));
        let (values, allowed) =
            (dilations.len() * count, self.options.limit.max(limits::LISTED).saturating_mul(limits::VALUES_PER_LISTED));
        if values > allowed {
            return Err(Error::limit(
                allowed,
                format!("the coefficients need {values} values of the formula, past the limit of {allowed}"),
            )
            .needing(values)
            .advising([Advice::SingleClasses, Advice::RaiseLimit]));
        }
        let around = |t: &Rational| {
            let Dilation { above, below } = t.into();
            let step = &period * &below;
            let start =
                if count % 2 == 1 { above.centred(&step) } else { above.modulo(&step) } - &step * Int::from(count / 2);
            (0..count).map(move |k| Dilation { above: &start + &step * Int::from(k), below: below.clone() })
        };
        dilations.iter().flat_map(around).map(|node| self.options.control.check().map(|()| node)).collect()
    }
}
