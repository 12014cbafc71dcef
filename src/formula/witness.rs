//! Integer points at which a formula is compared with a count: in each case, and outside them all.

use num_traits::One;

use super::ClosedCase;
use super::domain::Domain;
use crate::ehrhart::Ranking;
use crate::error::Result;
use crate::exact::{Int, Matrix, Random, Rational, RowList, vector};
use crate::polytope::Description;
use crate::region::Region;
use crate::routes::Options;

/// After so many rounded points have missed a case, it is thin, and its points are found by counting.
const ATTEMPTS: usize = 24;

/// Points outside the cases are sought near so many domains, and so many of them are kept.
const PROBED_DOMAINS: usize = 64;
const OUTSIDE_POINTS: usize = 24;

/// Seeded rows (1, p) that are in no case: within some domains, and just beyond each of their sides. A lost chamber lies
/// beyond a side of its neighbour, and so does the last layer of a case that ends too soon.
pub(super) fn outside_points(cases: &[ClosedCase], mut domains: Vec<&Domain>) -> Vec<Vec<Int>> {
    let (mut random, mut points) = (Random::new(domains.len() as u64), Vec::new());
    random.shuffle(&mut domains);
    for domain in domains.into_iter().take(PROBED_DOMAINS) {
        points.extend([2, 12].map(|reach| domain.rounded(&[], reach, &mut random)).into_iter().flatten());
        points.extend(domain.rows().filter_map(|side| domain.beyond(&side, &mut random)));
    }
    points.sort_unstable();
    points.dedup();
    random.shuffle(&mut points);
    points.into_iter().filter(|point| !cases.iter().any(|case| case.contains(point))).take(OUTSIDE_POINTS).collect()
}

impl Domain {
    /// Up to so many seeded rows (1, p), with those first that `is_telling`. There are none only if it has no integer point.
    pub fn witnesses(
        &self,
        count: usize,
        is_telling: &dyn Fn(&[Int]) -> bool,
        options: &Options,
    ) -> Result<Vec<Vec<Int>>> {
        let mut random = Random::new(Random::seed_from(self.rays.entries()));
        let (rows, mut telling, mut others) = (self.rows().collect::<Vec<_>>(), Vec::new(), Vec::new());
        for attempt in 0..ATTEMPTS {
            let point = self.rounded(&[], 2 + attempt / 2, &mut random).expect("a domain has a vertex");
            if rows.iter().all(|row| !vector::dot(row, &point).is_negative()) && !telling.contains(&point) {
                if is_telling(&point) { telling.push(point) } else { others.push(point) }
            }
            if telling.len() == count {
                break;
            }
        }
        telling.extend(others.into_iter().take(1).filter(|_| count > 1 || telling.is_empty()).collect::<Vec<_>>());
        if telling.is_empty() { self.by_counting(count, options) } else { Ok(telling) }
    }

    /// An integer point near a random one: between the vertices, and up to `reach` steps along each ray and line. If a
    /// side is given, only the vertices and rays on that are used, and it may have no vertex.
    fn rounded(&self, side: &[Int], reach: usize, random: &mut Random) -> Option<Vec<Int>> {
        let (mut point, mut away) = (vec![Int::ZERO; self.rays.width()], vec![Int::ZERO; self.rays.width()]);
        for ray in self.rays.rows().filter(|ray| side.is_empty() || vector::dot(side, ray).is_zero()) {
            vector::add_multiple(
                if ray[0].is_zero() { &mut away } else { &mut point },
                &(1 + random.below(reach)).into(),
                ray,
            );
        }
        for line in self.lines.rows() {
            vector::add_multiple(&mut away, &random.signed(reach), line);
        }
        (!point[0].is_zero()).then(|| point.iter().zip(away).map(|(x, away)| x.div_round(&point[0]) + away).collect())
    }

    /// The first integer point that fails a side, along one parameter from a random point of that side.
    fn beyond(&self, side: &[Int], random: &mut Random) -> Option<Vec<Int>> {
        let mut point = self.rounded(side, 4, random)?;
        let j = (1..side.len()).filter(|&j| !side[j].is_zero()).min_by_key(|&j| side[j].abs())?;
        let steps = vector::dot(side, &point).div_floor(&side[j].abs()) + 1;
        point[j] -= steps * side[j].signum();
        Some(point)
    }

    /// If it has an integer point, it has one within a step along each ray and line from between its vertices.
    fn by_counting(&self, count: usize, options: &Options) -> Result<Vec<Vec<Int>>> {
        let width = self.rays.width();
        let mut inequalities = Matrix::from_rows(width, self.rows());
        for j in 1..width {
            let (vertices, directions): (Vec<_>, Vec<_>) =
                self.rays.rows().chain(self.lines.rows()).partition(|row| !row[0].is_zero());
            let furthest = vertices.iter().map(|row| row[j].abs().div_ceil(&row[0])).max().unwrap_or_default();
            let reach = furthest + directions.iter().map(|row| row[j].abs()).sum::<Int>();
            for sign in [1, -1] {
                let entry = |i: usize| if i == 0 { reach.clone() } else { Int::from(sign * i64::from(i == j)) };
                inequalities.push(&(0..width).map(entry).collect::<Vec<_>>());
            }
        }
        let description =
            Description::Constraints { inequalities: RowList(inequalities), equations: RowList::new(width) };
        let (region, t) = (Region::new(&description, &[], &options.control)?, Rational::one());
        let ranking = Ranking::new(&region, &t, false, options)?;
        let points = ranking.points(&ranking.random_ranks(if ranking.count.is_zero() { 0 } else { count }, 1)?)?;
        Ok(points.rows().map(|point| [vec![Int::ONE], point].concat()).collect())
    }
}
