//! Weights, as moments of linear forms.
//!
//! A weight is a sum of powers of linear forms ℓ. For one form, a state carries mₖ = Σ ℓ(p)ᵏ over the partial
//! points p that lead to it, where m₀ is their number. Adding δ to ℓ(p) turns mₖ into Σᵢ C(k, i)·δᵏ⁻ⁱ·mᵢ.

use std::collections::BTreeMap;

use super::limbs;
use crate::control::Control;
use crate::error::Result;
use crate::exact::weight::{Expansion, Power};
use crate::exact::{Int, Weight, vector};

/// A linear form, and the multiples of its powers that a weight holds.
pub(super) struct WeightForm {
    pub coefficients: Vec<Int>,
    pub powers: Vec<Power>,
}

impl WeightForm {
    /// The forms of a weight's numerator, no two of them parallel. There is at least one.
    pub fn expand(weight: &Weight, variables: usize, control: &Control) -> Result<Vec<Self>> {
        let (mut directions, mut constants) = (BTreeMap::<Vec<Int>, Vec<Power>>::new(), Vec::new());
        for form in Expansion::new(std::slice::from_ref(weight), control)?.forms {
            control.check()?;
            let Some(leading) = form.offset.iter().find(|entry| !entry.is_zero()) else {
                constants.extend(form.powers.into_iter().filter(|power| power.order == 0));
                continue;
            };
            let scale = vector::content(&form.offset) * leading.signum();
            let scaled = |power: Power| Power { coefficient: &power.coefficient * scale.pow(power.order), ..power };
            let direction = form.offset.iter().map(|entry| entry / &scale).collect();
            directions.entry(direction).or_default().extend(form.powers.into_iter().map(scaled));
        }
        let mut forms: Vec<Self> =
            directions.into_iter().map(|(coefficients, powers)| Self { coefficients, powers }).collect();
        if forms.is_empty() {
            forms.push(Self { coefficients: vec![Int::ZERO; variables], powers: Vec::new() });
        }
        forms[0].powers.extend(constants);
        Ok(forms)
    }

    pub fn order(&self) -> usize {
        self.powers.iter().map(|power| power.order).max().unwrap_or(0)
    }

    /// Adds `degree`! times this form's share of each part of the weight, taken at −p if `reflected`.
    pub fn contribute(&self, parts: &mut [Int], moments: &[Int], degree: usize, reflected: bool) {
        for Power { output, order, coefficient } in &self.powers {
            let sign = if reflected && order % 2 == 1 { -1 } else { 1 };
            let scale: Int = (order + 1..=degree).map(Int::from).product();
            parts[*output] += coefficient * &moments[*order] * scale * sign;
        }
    }
}

/// Adds `shift` to the form, in moments that have as many limbs as `shift`.
pub(super) fn translate(moments: &mut [u64], shift: &[u64]) {
    let width = shift.len();
    for low in 1..moments.len() / width {
        for k in (low..moments.len() / width).rev() {
            let (below, above) = moments.split_at_mut(k * width);
            limbs::add_product(&mut above[..width], &below[(k - 1) * width..], shift);
        }
    }
}

/// The moments of a sum of two forms in independent variables.
pub(super) fn convolve(left: &[Int], right: &[Int]) -> Vec<Int> {
    let moment = |k: usize| {
        let (mut sum, mut binomial) = (Int::ZERO, Int::ONE);
        for i in 0..=k {
            sum += &binomial * &left[i] * &right[k - i];
            binomial = binomial * Int::from(k - i) / Int::from(i + 1);
        }
        sum
    };
    (0..left.len()).map(moment).collect()
}
