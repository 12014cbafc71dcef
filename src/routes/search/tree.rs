//! The tree of a search: a node fixes the first coordinates, and its children are the values of the next.

use std::cmp::Ordering;

use crate::control::Control;
use crate::error::Result;
use crate::exact::Int;

/// The values `first`, `first + step`, … up to `last`.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub first: i64,
    pub last: i64,
    pub step: i64,
}

impl Span {
    pub const EMPTY: Self = Self::between(0, -1);
    /// The largest size of a value that is stepped through. Doubles hold it exactly.
    pub const BITS: u64 = 52;

    pub const fn between(first: i64, last: i64) -> Self {
        Self { first, last, step: 1 }
    }

    /// The integers y with low ≤ y/reach and −y/reach ≥ `minus_high`, within `ends`.
    /// The bounds' own margins cover the rounding of the products.
    pub fn within(low: f64, minus_high: f64, reach: f64, [first, last]: [i64; 2]) -> Self {
        if low > 1.0 || minus_high > 1.0 {
            return Self::EMPTY;
        }
        // A conversion rounds towards zero, and saturates.
        let ceiling = |x: f64| match x.partial_cmp(&(x as i64 as f64)) {
            Some(Ordering::Greater) => (x as i64).saturating_add(1),
            Some(_) => x as i64,
            None => i64::MIN,
        };
        Self::between(ceiling(low * reach).max(first), ceiling(minus_high * reach).saturating_neg().min(last))
    }

    pub fn count(&self) -> i64 {
        if self.first > self.last { 0 } else { (self.last - self.first) / self.step + 1 }
    }
}

/// A lattice polytope's points, coordinate by coordinate. Each method adds its counted work to `work`.
pub(super) trait Tree: Clone + Send + 'static {
    /// Whether a node's first child may hold nearly all its subtree, as when a part is not used in a partition.
    const LEANS: bool = false;

    /// The number of coordinates before the last.
    fn levels(&self) -> usize;

    /// Values of a coordinate, among them all that lead to a point, given those before it.
    fn span(&mut self, level: usize, work: &mut u64) -> Span;

    fn fix(&mut self, level: usize, value: i64, work: &mut u64);

    /// The exact first and last value of the last coordinate, given all the others, if it has any.
    fn fibre(&mut self, control: &Control, work: &mut u64) -> Result<Option<[Int; 2]>>;

    /// Whether [`Tree::polygon`] may be called.
    fn has_polygons(&self) -> bool {
        false
    }

    /// The number of points, given all coordinates but two, with the first of those in `columns` if that is given.
    fn polygon(&mut self, _columns: Option<Span>, _work: &mut u64) -> Int {
        unreachable!("this tree has no polygons")
    }

    /// A point in the user's coordinates.
    fn point(&self, values: &[i64], last: &Int) -> Vec<Int>;
}
