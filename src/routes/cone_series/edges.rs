//! The values aⱼ = ⟨wⱼ, z₀ + offset⟩ on the edges of a batch: taken once, exactly, and then reduced modulo each prime.

use super::layout::LaneLayout;
use crate::cone::Leaf;
use crate::exact::{Int, Matrix, vector};
use crate::modular::lanes::{WIDEST, add, splat};
use crate::modular::{Channels, Dots, HALF, PRIME_BITS, Rows, Wide};

const _: () = assert!((1u64 << (Dots::BITS - PRIME_BITS)) + 3 < 8, "a low half and three elements can be reduced");
const _: () = assert!(Dots::BITS + HALF < 2 * PRIME_BITS, "a high half can be moved up by a product");

#[derive(Default)]
pub(super) struct EdgeValues {
    /// For each edge, its products with the low and the high halves of z₀. They are 0 in the `wide_lanes`.
    halves: Vec<[[f64; WIDEST]; 2]>,
    /// Cone by cone, the products that are too long for that.
    wide: Vec<Wide>,
    wide_lanes: Vec<usize>,
    /// If there are offsets: each cone's edges, and their products with the current offset.
    rows: Vec<Matrix>,
    at_offset: Vec<Int>,
    dots: Dots,
}

impl EdgeValues {
    pub fn clear(&mut self) {
        self.wide.clear();
        self.wide_lanes.clear();
        self.rows.clear();
    }

    #[inline]
    pub fn push(&mut self, leaf: &Leaf, lane: usize, channels: &Channels) {
        leaf.dots(&channels.z0, &mut self.dots);
        self.halves.resize(leaf.cone.dimension(), [[0.0; WIDEST]; 2]);
        for (edges, [lows, highs]) in self.halves.chunks_mut(8).zip(&self.dots.halves) {
            for (([low, high], x), y) in edges.iter_mut().zip(lows).zip(highs) {
                (low[lane], high[lane]) = (*x, *y);
            }
        }
        if !self.dots.wide.is_empty() {
            self.halves.iter_mut().flatten().for_each(|half| half[lane] = 0.0);
            self.wide.append(&mut self.dots.wide);
            self.wide_lanes.push(lane);
        }
        if channels.offsets.width() > 0 {
            self.rows.push(leaf.matrix().into_owned());
        }
    }

    pub fn set_offset(&mut self, offset: &[Int]) {
        self.at_offset.clear();
        self.at_offset.extend(self.rows.iter().flat_map(Matrix::rows).map(|edge| vector::dot(edge, offset)));
    }

    /// Sets row j of `a` to the reduced aⱼ, and to 1 in the lanes whose sign is 0.
    #[inline(always)]
    pub fn reduce<const FUSED: bool, const N: usize, const LONE: bool>(
        &self,
        layout: &LaneLayout<FUSED, N, LONE>,
        signs: &[f64; WIDEST],
        a: &mut [[f64; N]],
    ) {
        let (modulus, signs, d) = (&layout.modulus, layout.by_cone(signs), a.len().max(1));
        for (a, [low, high]) in a.iter_mut().zip(&self.halves) {
            *a = add(modulus.mul(layout.by_cone(high), splat(1 << HALF)), layout.by_cone(low));
        }
        for (place, field) in layout.primes.iter().map(|tables| tables.field).enumerate() {
            for (&lane, values) in self.wide_lanes.iter().zip(self.wide.chunks_exact(d)) {
                a.iter_mut()
                    .zip(values)
                    .for_each(|(a, x)| a[lane + place] += field.wide_residue(x).cast_signed() as f64);
            }
            for (lane, values) in self.at_offset.chunks_exact(d).enumerate() {
                a.iter_mut().zip(values).for_each(|(a, x)| a[lane + place] += field.residue(x).cast_signed() as f64);
            }
        }
        for a in a {
            let mut reduced = modulus.reduce(*a);
            for k in 0..N {
                reduced[k] = if signs[k] == 0.0 { 1.0 } else { reduced[k] };
            }
            *a = reduced;
        }
    }
}
