//! Natural numbers of a fixed width, as 64-bit limbs that rise from the least.
//!
//! Every operation is exact modulo 2^(64·width) of its target, and an operand is padded with zeros or cut to fit.
//! So a result is exact if it is known to fit, whatever wrapped on the way. [`PlanRun`](super::run::Run) sets the widths.

use num_bigint::{BigInt, BigUint};

use crate::exact::Int;

#[inline(always)]
pub(super) fn add(sum: &mut [u64], term: &[u64]) {
    let mut carry = false;
    for (i, limb) in sum.iter_mut().enumerate() {
        let (partial, first) = limb.overflowing_add(term.get(i).copied().unwrap_or(0));
        let (total, second) = partial.overflowing_add(carry.into());
        (*limb, carry) = (total, first | second);
    }
}

#[inline(always)]
pub(super) fn subtract(sum: &mut [u64], term: &[u64]) {
    let mut borrow = false;
    for (i, limb) in sum.iter_mut().enumerate() {
        let (partial, first) = limb.overflowing_sub(term.get(i).copied().unwrap_or(0));
        let (total, second) = partial.overflowing_sub(borrow.into());
        (*limb, borrow) = (total, first | second);
    }
}

#[inline(always)]
pub(super) fn add_multiple(sum: &mut [u64], term: &[u64], factor: u64) {
    let mut carry = 0;
    for (i, limb) in sum.iter_mut().enumerate() {
        let total = u128::from(term.get(i).copied().unwrap_or(0)) * u128::from(factor) + u128::from(*limb) + carry;
        (*limb, carry) = (total as u64, total >> 64);
    }
}

pub(super) fn add_product(sum: &mut [u64], left: &[u64], right: &[u64]) {
    for (i, &factor) in right.iter().enumerate().take(sum.len()).filter(|(_, factor)| **factor != 0) {
        add_multiple(&mut sum[i..], left, factor);
    }
}

/// Writes an integer, in two's complement if it is negative.
pub(super) fn assign(limbs: &mut [u64], value: &Int) {
    limbs.fill(0);
    let signed = if value.is_negative() { subtract } else { add };
    match value.small() {
        Some(word) => signed(limbs, &[word.unsigned_abs()]),
        None => signed(limbs, &value.big().to_u64_digits().1),
    }
}

pub(super) fn value(limbs: &[u64]) -> Int {
    match limbs {
        [low, rest @ ..] if rest.iter().all(|&limb| limb == 0) => Int::from(*low),
        _ => BigInt::from(BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect()))
            .into(),
    }
}
