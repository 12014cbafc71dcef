//! What arithmetic costs a hull, in counted work.
//!
//! The prices here and in the hull's other files were fitted to the timings of the benchmark's families on one machine.

/// The price of so many products and sums of numbers with these lengths.
pub(super) fn products(count: usize, bits: u64, other_bits: u64) -> u64 {
    let each = match bits + other_bits {
        0..64 => 1,
        _ if bits.max(other_bits) < 64 => 3,
        _ => 80 + (bits / 64 + 1).saturating_mul(other_bits / 64 + 1),
    };
    each.saturating_mul(count as u64)
}
