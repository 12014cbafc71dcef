//! A period of the quasi-polynomial that is proved without a vertex, by total unimodularity.
//!
//! Suppose that scaling rows and columns, with xⱼ = sⱼ·yⱼ, turns the system into cᵢ + Uᵢ·y ≥ 0 for a totally
//! unimodular U. A vertex solves a square subsystem, so its yⱼ are integer combinations of the cᵢ, and xⱼ is a
//! multiple of sⱼ·gcd(c). Scaling the columns is what admits one knapsack row, or a lecture hall's xᵢ/i ≤ xᵢ₊₁/(i + 1).
//!
//! A row or column with one entry, or one that repeats another up to sign, does not affect total unimodularity.
//! What is left without them is recognised, block by block and transposed too, if it has
//!
//! - two entries in each column, and signs for the rows that make them opposite (Heller and Tompkins); or
//! - signs that make it a 0/1 matrix, and an order of the columns that makes each row's ones consecutive.

use std::collections::BTreeSet;

use super::System;
use crate::exact::Int;

/// A sparse matrix of signs: for each row its columns in rising order, and whether the entry is negative.
type Signs = Vec<Vec<(usize, bool)>>;

/// A common multiple of the vertices' denominators, if total unimodularity gives one.
pub(super) fn period(system: &System) -> Option<Int> {
    let variables = system.bounds.len();
    let rows: Vec<&[Int]> = system.equations.rows().chain(system.inequalities.rows()).collect();
    let supports: Vec<Vec<usize>> =
        rows.iter().map(|row| (0..variables).filter(|&j| !row[j + 1].is_zero()).collect()).collect();
    let mut columns = vec![Vec::new(); variables];
    supports.iter().enumerate().for_each(|(i, support)| support.iter().for_each(|&j| columns[j].push(i)));

    // Scales are kept as numerators and denominators in lowest terms, since most are 1.
    let mut scales: Vec<Option<(Int, Int)>> = vec![None; variables];
    let (mut seen, mut period) = (vec![false; rows.len()], Int::ONE);
    for root in 0..variables {
        if scales[root].is_some() {
            continue;
        }
        scales[root] = Some((Int::ONE, Int::ONE));
        let (mut block, mut visited, mut step) = (vec![root], 0, (Int::ZERO, Int::ONE));
        while let Some(&j) = block.get(visited) {
            visited += 1;
            let (above, below) = scales[j].clone()?;
            for &i in columns[j].iter().filter(|&&i| !std::mem::replace(&mut seen[i], true)) {
                let size = rows[i][j + 1].abs() * &above;
                let side = reduced(&rows[i][0] * &below, size.clone());
                step = (step.0.gcd(&side.0), step.1.lcm(&side.1));
                for &k in &supports[i] {
                    let scale = reduced(size.clone(), rows[i][k + 1].abs() * &below);
                    block.extend(scales[k].is_none().then_some(k));
                    (*scales[k].get_or_insert_with(|| scale.clone()) == scale).then_some(())?;
                }
            }
        }
        for (above, below) in block.iter().filter_map(|&j| scales[j].as_ref()) {
            period = period.lcm(&reduced(above * &step.0, below * &step.1).1);
        }
    }
    let signs =
        |(row, support): (&&[Int], &Vec<usize>)| support.iter().map(|&j| (j, row[j + 1].is_negative())).collect();
    is_unimodular(rows.iter().zip(&supports).map(signs).collect()).then_some(period)
}

fn reduced(above: Int, below: Int) -> (Int, Int) {
    let common = above.gcd(&below);
    (above / &common, below / &common)
}

fn transposed(rows: &Signs) -> Signs {
    let mut columns = vec![Vec::new(); rows.iter().flatten().map(|&(j, _)| j + 1).max().unwrap_or(0)];
    for (i, row) in rows.iter().enumerate() {
        row.iter().for_each(|&(j, negative)| columns[j].push((i, negative)));
    }
    columns
}

/// True only of a totally unimodular matrix.
fn is_unimodular(mut rows: Signs) -> bool {
    let mut idle = 0;
    while idle < 2 {
        let before = rows.len();
        rows.retain(|row| row.len() > 1);
        for row in &mut rows {
            let flip = row[0].1;
            row.iter_mut().for_each(|(_, negative)| *negative ^= flip);
        }
        rows.sort_unstable();
        rows.dedup();
        idle = if rows.len() == before { idle + 1 } else { 0 };
        rows = transposed(&rows);
    }
    let recognised = |rows: &Signs| has_two_opposite(rows) || has_consecutive_ones(rows);
    blocks(&rows).iter().all(|block| recognised(block) || recognised(&transposed(block)))
}

/// The sets of rows that share no column.
fn blocks(rows: &Signs) -> Vec<Signs> {
    let (mut columns, mut seen, mut blocks) = (transposed(rows), vec![false; rows.len()], Vec::new());
    for root in 0..rows.len() {
        let (mut block, mut waiting) = (Vec::new(), vec![root]);
        while let Some(i) = waiting.pop() {
            if !std::mem::replace(&mut seen[i], true) {
                rows[i].iter().for_each(|&(j, _)| waiting.extend(columns[j].drain(..).map(|(i, _)| i)));
                block.push(rows[i].clone());
            }
        }
        blocks.extend((!block.is_empty()).then_some(block));
    }
    blocks
}

/// Whether nodes can be given signs that differ along exactly those edges that say so.
fn is_balanced(edges: impl Iterator<Item = (usize, usize, bool)>) -> bool {
    let mut neighbours: Signs = Vec::new();
    for (a, b, differ) in edges {
        neighbours.resize(neighbours.len().max(a.max(b) + 1), Vec::new());
        neighbours[a].push((b, differ));
        neighbours[b].push((a, differ));
    }
    let mut signs = vec![None; neighbours.len()];
    (0..neighbours.len()).all(|root| {
        let mut waiting = Vec::from_iter(signs[root].is_none().then_some((root, false)));
        while let Some((node, sign)) = waiting.pop() {
            match signs[node].replace(sign) {
                None => waiting.extend(neighbours[node].iter().map(|&(next, differ)| (next, sign ^ differ))),
                Some(earlier) if earlier != sign => return false,
                Some(_) => {}
            }
        }
        true
    })
}

/// Whether signs for the columns make every row a difference of two variables.
fn has_two_opposite(rows: &Signs) -> bool {
    let pairs = rows.iter().filter(|row| row.len() == 2).map(|row| (row[0].0, row[1].0, row[0].1 == row[1].1));
    rows.iter().all(|row| row.len() <= 2) && is_balanced(pairs)
}

/// Fulkerson and Gross: two rows overlap if they meet and neither holds the other, and it is enough to order each
/// connected set of overlapping rows. Within one, every row that is added has a forced place.
fn has_consecutive_ones(rows: &Signs) -> bool {
    let entries =
        rows.iter().enumerate().flat_map(|(i, row)| row.iter().map(move |&(j, sign)| (i, rows.len() + j, sign)));
    if !is_balanced(entries) {
        return false;
    }
    let (columns, mut seen) = (transposed(rows), vec![false; rows.len()]);
    (0..rows.len()).all(|root| {
        let mut waiting = Vec::from_iter((!std::mem::replace(&mut seen[root], true)).then_some(root));
        let mut groups = Vec::new();
        while let Some(i) = waiting.pop() {
            if !place(&mut groups, rows[i].iter().map(|&(j, _)| j).collect()) {
                return false;
            }
            let mut shared = vec![0; rows.len()];
            rows[i].iter().flat_map(|&(j, _)| &columns[j]).for_each(|&(k, _)| shared[k] += 1);
            let overlapping =
                (0..rows.len()).filter(|&k| 0 < shared[k] && shared[k] < rows[k].len().min(rows[i].len()));
            waiting.extend(overlapping.filter(|&k| !std::mem::replace(&mut seen[k], true)));
        }
        true
    })
}

/// Refines an ordered partition of the columns so far to make a row consecutive, and tells whether that can be done.
fn place(groups: &mut Vec<Vec<usize>>, mut row: BTreeSet<usize>) -> bool {
    let split = |group: Vec<usize>| group.into_iter().partition::<Vec<_>, _>(|j| row.remove(j));
    let mut parts: Vec<(Vec<usize>, Vec<usize>)> = groups.drain(..).map(split).collect();
    if !row.is_empty() {
        // New columns go to an end, which the row must reach through whole groups.
        let met = parts.iter().filter(|(inside, _)| !inside.is_empty()).count();
        let reaches_end = |parts: &[(Vec<usize>, Vec<usize>)]| {
            let tail = &parts[parts.len() - met..];
            tail.iter().enumerate().all(|(k, (inside, outside))| !inside.is_empty() && (k == 0 || outside.is_empty()))
        };
        if !reaches_end(&parts) {
            parts.reverse();
        }
        parts.push((row.into_iter().collect(), Vec::new()));
    }
    let first = parts.iter().position(|(inside, _)| !inside.is_empty());
    let mut members = Vec::new();
    for (k, (inside, outside)) in parts.into_iter().enumerate() {
        let halves =
            if Some(k) == first { [(outside, false), (inside, true)] } else { [(inside, true), (outside, false)] };
        for (half, member) in halves.into_iter().filter(|(half, _)| !half.is_empty()) {
            groups.push(half);
            members.push(member);
        }
    }
    members.dedup();
    members.into_iter().filter(|&member| member).count() == 1
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::RowList;
    use crate::exact::{Matrix, Random, Rational};

    fn period_of(rows: &[&[i64]]) -> Option<i64> {
        let width = rows[0].len();
        let inequalities =
            Matrix::from_rows(width, rows.iter().map(|row| row.iter().map(|&a| a.into()).collect::<Vec<Int>>()));
        let bounds = vec![(Rational::default(), Rational::default()); width - 1];
        period(&System {
            inequalities: RowList(inequalities),
            equations: RowList::new(width),
            bounds,
            dimension: width - 1,
        })?
        .small()
    }

    fn sparse(dense: &[Vec<i64>]) -> Signs {
        let entries =
            |row: &Vec<i64>| row.iter().enumerate().filter(|(_, a)| **a != 0).map(|(j, &a)| (j, a < 0)).collect();
        dense.iter().map(entries).collect()
    }

    /// Ghouila-Houri: every set of rows has signs under which it adds up to entries of at most 1.
    fn is_truly_unimodular(dense: &[Vec<i64>]) -> bool {
        let sum = |set: usize, minus: usize, j: usize| -> i64 {
            (0..dense.len())
                .filter(|i| set >> i & 1 == 1)
                .map(|i| dense[i][j] * if minus >> i & 1 == 1 { -1 } else { 1 })
                .sum()
        };
        (0..1 << dense.len()).all(|set| {
            (0..=set)
                .filter(|minus| minus & !set == 0)
                .any(|minus| (0..dense[0].len()).all(|j| sum(set, minus, j).abs() <= 1))
        })
    }

    #[test]
    fn scales_and_sides_give_the_period() {
        assert_eq!(period_of(&[&[0, 1, 0, 0], &[0, -2, 1, 0], &[0, 0, -3, 2], &[3, 0, 0, -1]]), Some(1));
        assert_eq!(period_of(&[&[0, 1, 0, 0], &[0, -2, 1, 0], &[0, 0, -3, 2], &[1, 0, 0, -1]]), Some(3));
        assert_eq!(period_of(&[&[0, 1, 0], &[0, 0, 1], &[2, -8, -6]]), Some(12));
        assert_eq!(period_of(&[&[1, -2, 0], &[1, 0, -5], &[0, 1, 0], &[0, 0, 1]]), Some(10));
        assert_eq!(period_of(&[&[1, -1, -1, 0], &[1, 0, -1, -1], &[1, -1, 0, -1]]), None);
        assert_eq!(period_of(&[&[1, -1, -1], &[1, -1, -2]]), None);
    }

    #[test]
    fn what_is_recognised_is_unimodular() {
        let (mut random, mut recognised) = (Random::new(1), 0);
        for round in 0..3000 {
            let entries: &[i64] = if round % 2 == 0 { &[0, 1] } else { &[0, 0, 0, 1, -1] };
            let dense: Vec<Vec<i64>> =
                (0..5).map(|_| (0..6).map(|_| entries[random.below(entries.len())]).collect()).collect();
            if is_unimodular(sparse(&dense)) {
                assert!(is_truly_unimodular(&dense), "{dense:?}");
                recognised += 1;
            }
        }
        assert!(recognised > 500);
    }

    #[test]
    fn intervals_are_recognised_in_any_order_and_with_any_signs() {
        let mut random = Random::new(2);
        for _ in 0..500 {
            let mut columns: Vec<(usize, i64)> = (0..12).map(|j| (j, [1, -1][random.below(2)])).collect();
            random.shuffle(&mut columns);
            let interval = |_| {
                let (first, length, sign) = (random.below(12), 1 + random.below(7), [1, -1][random.below(2)]);
                columns.iter().map(|(j, flip)| sign * flip * i64::from((first..first + length).contains(j))).collect()
            };
            let rows = sparse(&(0..10).map(interval).collect::<Vec<_>>());
            assert!(is_unimodular(transposed(&rows)) && is_unimodular(rows));
        }
    }
}
