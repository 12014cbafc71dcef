//! The corners of many points in the plane, by Andrew's monotone chain, in time n log n.

use crate::control::Control;
use crate::error::Result;
use crate::exact::rational::compare_points;
use crate::exact::{Int, Matrix, sorting};

/// So many points are sorted in a few milliseconds.
const BATCH: usize = 1 << 14;

/// The numbers of the rows (q, x, y) that are vertices of their hull, rising.
pub(super) fn corners(points: &Matrix, control: &Control) -> Result<Vec<usize>> {
    let mut corners = Vec::new();
    // A batch at a time, with the corners so far: sorting is then quick, and can be cancelled.
    for start in (0..points.height()).step_by(BATCH) {
        control.check()?;
        corners.extend(start..points.height().min(start + BATCH));
        sorting::sort_by(&mut corners, |&a, &b| compare_points(&points[a], &points[b]));
        corners.dedup_by(|a, b| points[*a] == points[*b]);
        corners = [chain(points, corners.iter().copied()), chain(points, corners.iter().copied().rev())].concat();
    }
    corners.sort_unstable();
    corners.dedup();
    Ok(corners)
}

/// The points of a sorted list at which the lower boundary turns left, with both ends.
fn chain(points: &Matrix, sorted: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut chain: Vec<usize> = Vec::new();
    for next in sorted {
        while let [.., before, last] = chain[..]
            && !turns_left(&points[before], &points[last], &points[next])
        {
            chain.pop();
        }
        chain.push(next);
    }
    chain
}

fn turns_left(a: &[Int], b: &[Int], c: &[Int]) -> bool {
    let minor = |i: usize, j: usize| &b[i] * &c[j] - &b[j] * &c[i];
    (&a[0] * minor(1, 2) - &a[1] * minor(0, 2) + &a[2] * minor(0, 1)).is_positive()
}
