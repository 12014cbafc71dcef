//! A group in runs: each is its first element plus the first elements of the whole group.
//!
//! The first elements are those of the fastest digits, with the slowest of them cut short. The runs are counted by
//! what is left of that digit and by the later ones.

use std::ops::Range;

use crate::cone::group::add_modulo;
use crate::cone::{Group, word};

#[derive(Default)]
pub(super) struct Runs {
    index: i32,
    dimension: usize,
    /// The length of a run, and of one that ends the digit that was cut.
    pub length: usize,
    last_length: usize,
    /// The digits of a run's number, the fastest first: their orders, and in turn the elements that they count.
    orders: Vec<usize>,
    steps: Vec<i32>,
}

/// A place among the runs.
#[derive(Default)]
pub(super) struct RunCursor {
    digits: Vec<usize>,
    /// For each digit in turn, the element of it and the slower ones; and then 0.
    sums: Vec<i32>,
}

impl Runs {
    /// Becomes the runs of at most `longest` elements in a group of this index, which is below 2^30.
    pub fn rebuild(&mut self, group: &Group, (index, dimension): (i32, usize), longest: usize) {
        (self.index, self.dimension, self.length, self.last_length) = (index, dimension, 1, 1);
        self.orders.clear();
        self.steps.clear();
        for (step, order) in group.steps() {
            let (order, mut taken) = (word(order) as usize, 1);
            if self.orders.is_empty() {
                taken = order.min(longest / self.length);
                (self.length, self.last_length) = (self.length * taken, self.length * ((order - 1) % taken + 1));
            }
            if taken < order {
                self.orders.push(order.div_ceil(taken));
                self.steps.extend(step.iter().map(|x| times(word(x), taken, index)));
            }
        }
    }

    pub fn count(&self) -> usize {
        self.orders.iter().product()
    }

    /// Puts the cursor on a run.
    pub fn seek(&self, mut number: usize, RunCursor { digits, sums }: &mut RunCursor) {
        let d = self.dimension;
        digits.clear();
        for order in &self.orders {
            digits.push(number % order);
            number /= order;
        }
        sums.clear();
        sums.resize(self.steps.len() + d, 0);
        if digits.iter().any(|&digit| digit > 0) {
            for k in (0..self.steps.len()).rev() {
                sums[k] = add_modulo(sums[k + d], times(self.steps[k], digits[k / d], self.index), self.index);
            }
        }
    }

    /// The first element and the length of the cursor's run.
    #[inline(always)]
    pub fn at<'a>(&self, RunCursor { digits, sums }: &'a RunCursor) -> (&'a [i32], usize) {
        let is_last = digits.first().is_some_and(|digit| digit + 1 == self.orders[0]);
        (&sums[..self.dimension], if is_last { self.last_length } else { self.length })
    }

    /// Moves the cursor to the next run, if there is one.
    #[inline(always)]
    pub fn advance(&self, RunCursor { digits, sums }: &mut RunCursor) {
        let Some(level) = digits.iter().zip(&self.orders).position(|(digit, order)| digit + 1 < *order) else { return };
        digits[..level].fill(0);
        digits[level] += 1;
        let own: Range<usize> = level * self.dimension..(level + 1) * self.dimension;
        for (sum, &step) in sums[own.clone()].iter_mut().zip(&self.steps[own.clone()]) {
            *sum = add_modulo(*sum, step, self.index);
        }
        (0..level).for_each(|faster| sums.copy_within(own.clone(), faster * self.dimension));
    }
}

fn times(coordinate: i32, factor: usize, index: i32) -> i32 {
    if factor == 1 { coordinate } else { (i64::from(coordinate) * factor as i64 % i64::from(index)) as i32 }
}
