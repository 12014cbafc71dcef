//! Small systems, and their points by plain enumeration.

use num_traits::{Signed, ToPrimitive};

use crate::exact::rational::{parts, ratio, whole};
use crate::exact::{Gaussian, Int, Matrix, Multivariate, Random, Rational, RowList, Weight};
use crate::polytope::System;

/// Rows (b, a) in a box.
#[derive(Clone, Debug)]
pub(super) struct Case {
    pub inequalities: Vec<Vec<i64>>,
    equations: Vec<Vec<i64>>,
    pub bounds: Vec<(i64, i64)>,
    dimension: usize,
}

fn row(variables: usize, constant: i64, terms: impl IntoIterator<Item = (usize, i64)>) -> Vec<i64> {
    let mut row = vec![0; variables + 1];
    row[0] = constant;
    terms.into_iter().for_each(|(j, a)| row[j + 1] += a);
    row
}

pub(super) fn between(random: &mut Random, low: i64, high: i64) -> i64 {
    low + random.below((high - low + 1) as usize) as i64
}

impl Case {
    pub fn cube(bounds: Vec<(i64, i64)>) -> Self {
        let n = bounds.len();
        let sides = |(j, &(low, high)): (usize, &(i64, i64))| [row(n, -low, [(j, 1)]), row(n, high, [(j, -1)])];
        Self {
            inequalities: bounds.iter().enumerate().flat_map(sides).collect(),
            equations: Vec::new(),
            bounds,
            dimension: n,
        }
    }

    /// Its bounds are derived ones, which differ between rows that are interchangeable.
    pub fn table(rows: &[i64], columns: &[i64]) -> Self {
        let (width, n) = (columns.len(), rows.len() * columns.len());
        let across = rows.iter().enumerate().map(|(i, &sum)| row(n, sum, (0..width).map(|j| (i * width + j, -1))));
        let down = columns.iter().enumerate().map(|(j, &sum)| row(n, sum, (j..n).step_by(width).map(|k| (k, -1))));
        Self {
            inequalities: (0..n).map(|j| row(n, 0, [(j, 1)])).collect(),
            equations: across.chain(down).collect(),
            bounds: (0..n).map(|k| (0, rows[k / width].min(columns[k % width]))).collect(),
            dimension: (rows.len() - 1) * (width - 1),
        }
    }

    pub fn poset(n: usize, covers: impl IntoIterator<Item = (usize, usize)>) -> Self {
        let mut case = Self::cube(vec![(0, 1); n]);
        case.inequalities.extend(covers.into_iter().map(|(below, above)| row(n, 0, [(below, -1), (above, 1)])));
        case
    }

    pub fn random(random: &mut Random) -> Self {
        let mut case = match random.below(3) {
            0 => {
                let (height, width) = (2 + random.below(2), 2 + random.below(3));
                let cells: Vec<i64> = (0..height * width).map(|_| i64::from(random.below(3) > 0)).collect();
                let columns: Vec<i64> = (0..width).map(|j| cells[j..].iter().step_by(width).sum()).collect();
                let mut table =
                    Self::table(&cells.chunks(width).map(|row| row.iter().sum()).collect::<Vec<_>>(), &columns);
                if random.below(3) == 0 {
                    table.inequalities.extend(table.equations.drain(height..));
                }
                table
            }
            1 => {
                let n = 1 + random.below(7);
                let covers = (0..n).flat_map(|above| (0..above).map(move |below| (below, above)));
                Self::poset(n, covers.filter(|_| random.below(3) == 0).collect::<Vec<_>>())
            }
            _ => {
                Self::cube((0..1 + random.below(4)).map(|_| (between(random, -1, 0), between(random, 1, 2))).collect())
            }
        };
        // Further rows break some of the symmetry, by a limit or by a coefficient.
        let n = case.bounds.len();
        for _ in 0..random.below(4) {
            let size = [1, 1, 3, 1 << 40][random.below(4)];
            let terms: Vec<_> =
                (0..1 + random.below(n)).map(|_| (random.below(n), between(random, -size, size))).collect();
            let extra = row(n, between(random, 1, 3 * size), terms);
            let equation = random.below(5) == 0 && extra[1..].iter().any(|&a| a != 0);
            if equation && case.equations.is_empty() { &mut case.equations } else { &mut case.inequalities }
                .push(extra);
        }
        case.shuffled(random)
    }

    pub fn shuffled(mut self, random: &mut Random) -> Self {
        let mut order: Vec<usize> = (0..self.bounds.len()).collect();
        random.shuffle(&mut order);
        self.bounds = order.iter().map(|&j| self.bounds[j]).collect();
        for rows in [&mut self.inequalities, &mut self.equations] {
            random.shuffle(rows);
            rows.iter_mut()
                .for_each(|row| *row = [row[0]].into_iter().chain(order.iter().map(|&j| row[j + 1])).collect());
        }
        self.equations.iter_mut().filter(|_| random.below(2) == 0).flatten().for_each(|entry| *entry = -*entry);
        self
    }

    pub fn system(&self) -> System {
        let matrix = |rows: &[Vec<i64>]| {
            Matrix::from_rows(
                self.bounds.len() + 1,
                rows.iter().map(|row| row.iter().map(|&a| Int::from(a)).collect::<Vec<_>>()),
            )
        };
        let bounds = self.bounds.iter().map(|&(low, high)| (whole(low), whole(high))).collect();
        System {
            inequalities: RowList(matrix(&self.inequalities)),
            equations: RowList(matrix(&self.equations)),
            bounds,
            dimension: self.dimension,
        }
    }

    /// True only if no inequality is a hidden equation.
    pub fn has_interior(&self) -> bool {
        (1..=3).any(|t| !self.points(&whole(-t), 1).is_empty())
    }

    /// At most so many points of tP or, for t < 0, of the interior of |t|P.
    fn points(&self, t: &Rational, most: usize) -> Vec<Vec<i64>> {
        let (above, below) = parts(&t.abs());
        let (above, below) = (above.to_i64().unwrap(), below.to_i64().unwrap());
        let rows = self.inequalities.iter().map(|row| (row, false)).chain(self.equations.iter().map(|row| (row, true)));
        let range = |&(low, high): &(i64, i64)| (-(-low * above).div_euclid(below), (high * above).div_euclid(below));
        let may_hold = |point: &[i64]| {
            rows.clone().all(|(row, equation)| {
                let ranges = point.iter().map(|&x| (x, x)).chain(self.bounds[point.len()..].iter().map(range));
                let (mut least, mut most) = (row[0] * above, row[0] * above);
                for (a, (low, high)) in row[1..].iter().zip(ranges) {
                    least += below * (a * low).min(a * high);
                    most += below * (a * low).max(a * high);
                }
                if equation { least <= 0 && 0 <= most } else { most >= i64::from(t.is_negative()) }
            })
        };
        let (mut points, mut waiting) = (Vec::new(), vec![Vec::new()]);
        while let Some(point) = waiting.pop().filter(|_| points.len() < most) {
            let Some((low, high)) = self.bounds.get(point.len()).map(range) else {
                points.push(point);
                continue;
            };

            waiting.extend((low..=high).map(|x| [&point[..], &[x]].concat()).filter(|point| may_hold(point)));
        }
        points
    }

    pub fn enumerate(&self, weight: &Weight, t: &Rational) -> Gaussian {
        let sign: i64 = if t.is_negative() { -1 } else { 1 };
        let points = self.points(t, usize::MAX);
        let at = |point: &Vec<i64>| weight.at(&point.iter().map(|&x| whole(sign * x)).collect::<Vec<_>>());
        if weight.is_one() { whole(points.len()).into() } else { points.iter().map(at).sum() }
    }
}

pub(super) fn random_weight(random: &mut Random, variables: usize) -> Weight {
    match random.below(4) {
        0 => {
            let complex = between(random, 0, 1);
            let mut entry =
                |_| Gaussian::new(ratio(&between(random, -2, 2).into(), &2.into()), whole(between(random, 0, complex)));
            let z: Vec<Gaussian> = (0..variables).map(&mut entry).collect();
            Weight::moment(&z, random.below(4))
        }
        1 => {
            let mut polynomial = Multivariate::zero(variables);
            for _ in 0..random.below(3) {
                let mut exponents = vec![0; variables];
                (0..random.below(4)).for_each(|_| exponents[random.below(variables)] += 1);
                polynomial.add_term(exponents, ratio(&between(random, -9, 9).into(), &3.into()));
            }
            Weight::polynomial(&polynomial)
        }
        _ => Weight::one(),
    }
}
