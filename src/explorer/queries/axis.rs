//! Round steps and ends for the axes of the plot.

use num_traits::{Signed, Zero};

use super::NOTATION;
use crate::api::plot::position;
use crate::exact::Rational;
use crate::exact::rational::whole;

/// A vertical axis, by the labels of its ends.
pub(in crate::explorer) struct Axis {
    pub low: String,
    pub high: String,
    /// The height of 0, if it is inside.
    pub zero: Option<f64>,
}

impl Axis {
    pub(super) fn new((low, high): &(Rational, Rational)) -> Self {
        let zero = (low.is_negative() && high.is_positive()).then(|| position(&Rational::zero(), low, high));
        Self { low: NOTATION.rational(low), high: NOTATION.rational(high), zero }
    }
}

/// The least round number that is at least a positive size: a half, quarter, eighth or sixteenth, or else 1, 2 or 5
/// times a power of ten.
pub(super) fn round_up(size: &Rational) -> Rational {
    let mut halves = [16, 8, 4, 2].into_iter().map(|parts| whole(parts).recip());
    if let Some(half) = halves.find(|half| half >= size).filter(|_| size * whole(20) > whole(1)) {
        return half;
    }
    let bits = size.numer().bits() as f64 - size.denom().bits() as f64 - 1.0;
    let mut power = whole(10).pow((bits * std::f64::consts::LOG10_2).floor() as i32);
    loop {
        if let Some(round) = [1, 2, 5].into_iter().map(|digit| whole(digit) * &power).find(|round| round >= size) {
            return round;
        }
        power *= whole(10);
    }
}

/// Round ends for an axis that holds the range.
pub(super) fn rounded_out((low, high): (Rational, Rational)) -> (Rational, Rational) {
    if low == high {
        return if low.is_zero() { (low, whole(1)) } else { rounded_out((low.min(whole(0)), high.max(whole(0)))) };
    }
    let step = round_up(&((&high - &low) / whole(4)));
    ((low / &step).floor() * &step, (high / &step).ceil() * &step)
}

#[cfg(test)]
mod tests {
    use super::{round_up, rounded_out};
    use crate::testing::number;

    #[test]
    fn halves_come_before_fifths() {
        assert_eq!(
            ["1/6", "3/10", "3/5", "1/30", "3"].map(|size| round_up(&number(size))),
            ["1/4", "1/2", "1", "1/20", "5"].map(number)
        );
        assert_eq!(rounded_out((number("-9/20"), number("1"))), (number("-1/2"), number("1")));
    }
}
