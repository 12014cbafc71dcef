//! The Bernoulli numbers: x/(eˣ − 1) = Σ Bₖ xᵏ/k!, so that B₁ = −1/2.

use super::rational::{ratio, whole};
use super::{Int, Rational};

/// B₀, …, B_order, from the tangent numbers, whose recurrence stays in the integers.
pub(crate) fn numbers(order: usize) -> Vec<Rational> {
    let half = order / 2;
    let mut tangent = vec![Int::ONE; half + 1];
    (2..=half).for_each(|k| tangent[k] = &tangent[k - 1] * Int::from(k - 1));
    for k in 2..=half {
        for j in k..=half {
            tangent[j] = &tangent[j - 1] * Int::from(j - k) + &tangent[j] * Int::from(j - k + 2);
        }
    }
    let number = |k: usize| match k {
        0 => whole(1),
        1 => whole(-1) / whole(2),
        _ if k % 2 == 1 => whole(0),
        _ => {
            let power = Int::from(2).pow(k);
            ratio(&(&tangent[k / 2] * Int::from(k) * if k % 4 == 2 { 1 } else { -1 }), &(&power * (&power - 1)))
        }
    };
    (0..=order).map(number).collect()
}

/// A multiple of the denominator of every product of Bernoulli numbers whose indices add up to at most `order`.
/// A prime p is in that of Bₖ once, and only if p − 1 divides k (von Staudt and Clausen).
pub(crate) fn common_denominator(order: usize) -> Int {
    Int::factorial(2 * order)
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_first_thirteen_are_the_known_ones() {
        let numbers: Vec<String> = super::numbers(12).iter().map(ToString::to_string).collect();
        assert_eq!(numbers.join(" "), "1 -1/2 1/6 0 -1/30 0 1/42 0 -1/30 0 5/66 0 -691/2730");
    }
}
