//! The Barnes polynomial of a cone, in integers over one denominator.
//!
//! A cone of index 1 with a = Wᵀz, whose first point has the height h, adds to the sum of ⟨p, z⟩ᵐ/m!
//!
//! ```text
//! (−1)ᵈ/∏a · [x^(d+m)] e^(Hx) · ∏ (aⱼx/2)/sinh(aⱼx/2),    H = h − Σa/2
//! ```
//!
//! The product is even, so only every second power of H occurs.

use crate::exact::rational::{over_common_denominator, whole};
use crate::exact::{Int, Rational, bernoulli, vector};

#[derive(Clone, Debug)]
pub(super) struct Univariate {
    /// Rising from the constant term.
    pub numerators: Vec<Int>,
    pub below: Int,
}

impl Univariate {
    pub const ZERO: Self = Self { numerators: Vec::new(), below: Int::ONE };

    pub fn add(&mut self, other: &Self) {
        let common = self.below.lcm(&other.below);
        let scale = &common / &self.below;
        self.numerators.iter_mut().for_each(|c| *c *= &scale);
        self.numerators.resize(self.numerators.len().max(other.numerators.len()), Int::ZERO);
        vector::add_multiple(
            &mut self.numerators[..other.numerators.len()],
            &(&common / &other.below),
            &other.numerators,
        );
        self.below = common;
    }

    /// The polynomial at x + `above`/`below`.
    pub fn shifted(&self, above: &Int, below: &Int) -> Self {
        let degree = self.numerators.len().saturating_sub(1);
        if above.is_zero() {
            return self.clone();
        }
        let mut numerators: Vec<Int> =
            self.numerators.iter().enumerate().map(|(k, c)| c * below.pow(degree - k)).collect();
        for low in 0..degree {
            for k in (low..degree).rev() {
                numerators[k] = &numerators[k] + &numerators[k + 1] * above;
            }
        }
        numerators.iter_mut().enumerate().for_each(|(k, c)| *c *= below.pow(k));
        Self { numerators, below: &self.below * below.pow(degree) }
    }
}

/// The numbers B₂ᵢ(½) up to some order, each times the i-th power of a common scale.
pub(super) struct BernoulliAtHalf {
    numbers: Vec<Int>,
    scale: Int,
    /// C(2i, 2j).
    binomials: Vec<Vec<Int>>,
}

impl BernoulliAtHalf {
    pub fn new(order: usize) -> Self {
        let at_half = |(k, b): (usize, Rational)| b * (whole(2) / whole(Int::from(2).pow(k)) - whole(1));
        let numbers = bernoulli::numbers(order);
        // The denominator of B₂ᵢ(½) is 4ⁱ times the odd part of that of B₂ᵢ.
        let scale = over_common_denominator(&numbers).0 * 2;
        let values: Vec<Rational> = numbers.into_iter().enumerate().step_by(2).map(at_half).collect();
        let scaled = |(i, b): (usize, &Rational)| Int::from((b * whole(scale.pow(i))).to_integer());
        let row = |i: usize| (0..=i).map(|j| Int::from(2 * i).binomial(2 * j)).collect();
        Self {
            numbers: values.iter().enumerate().map(scaled).collect(),
            binomials: (0..values.len()).map(row).collect(),
            scale,
        }
    }

    /// The formula of this module as a polynomial in H, times a factor.
    pub fn barnes(&self, a: &[Int], order: usize, factor: &Int) -> Univariate {
        let top = a.len() + order;
        let mut even = vec![Int::ZERO; top / 2 + 1];
        even[0] = Int::ONE;
        for square in a.iter().map(|a| a * a) {
            let own: Vec<Int> = (0..even.len()).map(|i| &self.numbers[i] * square.pow(i)).collect();
            for i in (1..even.len()).rev() {
                even[i] = (0..=i).map(|j| &even[i - j] * &own[j] * &self.binomials[i][j]).sum();
            }
        }
        let product: Int = a.iter().map(|a| -a).product();
        let (mut numerators, factor) = (vec![Int::ZERO; top + 1], factor * product.signum());
        for (i, number) in even.iter().enumerate() {
            numerators[top - 2 * i] = number * Int::from(top).binomial(2 * i) * self.scale.pow(top / 2 - i) * &factor;
        }
        let below = product.abs() * Int::factorial(top) * self.scale.pow(top / 2);
        let common = vector::content(&numerators).gcd(&below);
        Univariate { numerators: numerators.iter().map(|c| c / &common).collect(), below: below / common }
    }
}
