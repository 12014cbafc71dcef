//! The graded route's check of its own answer, from facts that the listing does not use.
//!
//! - **The walls.** A facet of a simplex that is not on the boundary of P must be open in one simplex and closed in
//!   another. Then the simplices cover the cone equally often everywhere, and a numerator that starts with 1 makes
//!   that once. Hashes of the walls' rays are added with these signs, and must cancel.
//! - **The parallelepipeds.** Each has as many points as its index, and the paper's closed form of the first moment
//!   gives the sum of their heights. Both fix the first two terms of the series at its pole x = 1.

use foldhash::HashSet;

use super::placing::Placing;
use crate::cone::Walker;
use crate::exact::polynomial::divide_by_binomial;
use crate::exact::vector::word_inverse;
use crate::exact::{Int, Random, vector};
use crate::modular::{Dots, HALF, Rows, SplitWords, Wide};
use crate::polytope::{Body, PointedCone};

/// The sum of the walls' hashes, N(1) and 2·N′(1). Here N is the numerator without its zero at 1.
pub(super) const WORDS: usize = 3;

/// What the listing of some parallelepipeds must find.
#[derive(Clone, Copy, Default)]
pub(super) struct Expected {
    pub points: u128,
    /// Twice the sum of their heights.
    pub heights: u128,
    walls: u64,
}

impl Expected {
    pub fn add(&mut self, other: Self) {
        (self.points, self.heights) = (self.points + other.points, self.heights + other.heights);
        self.walls = self.walls.wrapping_add(other.walls);
    }

    /// Its part of the tally's last words, where the generators have these heights q and ∏(1 − x^q) is brought to the
    /// denominator with these exponents.
    pub fn words(self, heights: &[i32], exponents: &[usize]) -> [Int; WORDS] {
        let whole = |x: u128| Int::from(num_bigint::BigInt::from(x));
        let (own, common) = (heights.iter().map(|&q| Int::from(q)), exponents.iter().map(|&e| Int::from(e)));
        let copies = common.clone().product::<Int>() / own.clone().product::<Int>();
        let rise = common.map(|e| e - 1).sum::<Int>() - own.map(|q| q - 1).sum::<Int>();
        [self.walls.into(), whole(self.points) * &copies, (whole(self.heights) + whole(self.points) * rise) * copies]
    }
}

/// The numerator has a zero at 1 for each `spare` binomial that its denominator has beyond the order of the pole.
pub(super) fn holds(numerator: &[Int], spare: usize, [walls, value, slope]: &[Int; WORDS]) -> bool {
    let mut numerator = numerator.to_vec();
    let has_zeros = (0..spare).all(|_| {
        divide_by_binomial(&mut numerator, 1);
        numerator.pop().is_some_and(|rest| rest.is_zero())
    });
    has_zeros
        && walls.modulo(&Int::from(1i128 << 64)).is_zero()
        && numerator.iter().cloned().sum::<Int>() == *value
        && numerator.iter().enumerate().map(|(k, c)| c * Int::from(2 * k)).sum::<Int>() == *slope
}

/// One thread's buffers.
#[derive(Default)]
pub(super) struct AuditBuffers {
    dots: Dots,
    contents: Vec<i32>,
}

pub(super) struct Audit {
    form: SplitWords,
    /// The keys of the hyperplanes of P's facets. A wall that has one by chance is passed over on both sides.
    boundary: HashSet<u64>,
    /// A hash of each ray.
    rays: Vec<u64>,
}

impl Audit {
    pub fn new(body: &Body, cone: &PointedCone) -> Self {
        let mut random = Random::new(0);
        let form = SplitWords::draw(cone.rays.width(), &mut random);
        let mut row = vec![Int::ZERO; cone.rays.width()];
        let facet = |(normal, on): (&[Int], &[u64])| {
            let ray = &cone.rays[crate::exact::bits::last(on)?];
            let distance = vector::dot(normal, &ray[1..]);
            let common = distance.gcd(&ray[0]);
            let scale = &ray[0] / &common;
            row[0] = -distance / common;
            row[1..].iter_mut().zip(normal).for_each(|(x, a)| *x = a * &scale);
            Some(key(&Wide::dot(&row, &form.words), 1))
        };
        let boundary = body.normals().rows().zip(cone.facets.rows()).filter_map(facet).collect();
        Self { boundary, rays: (0..cone.rays.height()).map(|_| random.word()).collect(), form }
    }

    /// For the walker's simplex, whose generators have these heights and open facets.
    pub fn expect(
        &self,
        walker: &Walker,
        index: i32,
        (generators, placing): (&[(i32, bool)], &Placing),
        scratch: &mut AuditBuffers,
    ) -> Expected {
        let AuditBuffers { dots, contents } = scratch;
        let (inverse, held) = (&walker.cone().inverse, walker.held());
        let all = held.iter().fold(0u64, |sum, &ray| sum.wrapping_add(self.rays[ray as usize]));
        let (mut heights, mut walls) = (2 * placing.constant, 0u64);
        inverse.dots(&self.form, dots);
        inverse.contents(index, contents);
        for (j, (&(q, open), &content)) in generators.iter().zip(&*contents).enumerate() {
            // Coordinate j takes each multiple of content/index equally often: from 0, or if open up to 1.
            // The side is a factor, since a branch on it could not be predicted.
            let side = 2 * i64::from(open) - 1;
            heights += i64::from(q) * (i64::from(index) + side * i64::from(content));
            // On a coset it starts elsewhere, and an open facet matters only if that is still 0.
            if let Some(start) = placing.moves.get(j).map(|by| by % content).filter(|&by| by > 0 || placing.is_off(j)) {
                heights += 2 * i64::from(q) * i64::from(start - content * i32::from(open));
            }
            let key = match dots.halves.get(j / 8) {
                Some(halves) => {
                    let [low, high] = halves.map(|lanes| i128::from(lanes[j % 8] as i64));
                    key(&Wide::Narrow(low + (high << HALF)), content)
                }
                None => key(&dots.wide[j], content),
            };
            // The ray of a single point has no walls.
            let is_wall = held.len() > 1 && !self.boundary.contains(&key);
            let hash = Random::new(all.wrapping_sub(self.rays[held[j] as usize])).word();
            walls = walls.wrapping_add(hash.wrapping_mul((side * i64::from(is_wall)).cast_unsigned()));
        }
        Expected { points: index.unsigned_abs().into(), heights: heights.unsigned_abs().into(), walls }
    }
}

/// What a hyperplane is known by, whichever way it faces: the last word of the form's size on its primitive normal.
#[inline]
fn key(value: &Wide, content: i32) -> u64 {
    match value {
        Wide::Narrow(value) => {
            let (twos, odd) = (content.trailing_zeros(), (content >> content.trailing_zeros()) as u64);
            ((value.unsigned_abs() >> twos) as u64).wrapping_mul(if odd == 1 { 1 } else { word_inverse(odd) })
        }
        Wide::Any(value) => (value / i64::from(content)).big().iter_u64_digits().next().unwrap_or(0),
    }
}
