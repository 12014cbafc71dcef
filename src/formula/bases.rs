//! The vertices that move with the parameters: bases of the rows, and the walls within which each is a vertex.
//!
//! Row i is moved outwards by εⁱ. Then every vertex is simple, and the bases at one that is not triangulate its normals.

use std::cmp::Ordering;

use foldhash::{HashMap, HashSet};

use super::fibres::Fibres;
use crate::control::Control;
use crate::error::{Advice, Result};
use crate::exact::{Int, Matrix, hermite, vector};
use crate::limits;

pub(super) struct VertexBasis {
    /// Rising.
    pub rows: Vec<usize>,
    pub index: Int,
    /// The index times the vertex, as a row for each of (1, q).
    pub vertex: Matrix,
    /// For every row, the index times its slack at the vertex, a form in (1, q); and times its normal's coordinates in
    /// those of the basis.
    slacks: Matrix,
    factors: Matrix,
    /// For every row, the number of its slack among the walls, unless it is always tight.
    pub walls: Vec<Option<usize>>,
}

impl VertexBasis {
    /// About how many numbers each holds.
    pub fn entries(Fibres { sides, normals, .. }: &Fibres) -> usize {
        (sides.height() + 2) * (sides.width() + normals.width() + 1)
    }

    /// The slack of a row in falling order of size: at a point, along each axis from there, and in each εⁱ.
    fn slack(&self, i: usize, point: &[Int]) -> impl Iterator<Item = Int> {
        let by_rows = (0..self.slacks.height()).map(move |row| match self.rows.binary_search(&row) {
            Ok(j) => -&self.factors[i][j],
            Err(_) if row == i => self.index.clone(),
            Err(_) => Int::ZERO,
        });
        std::iter::once(vector::dot(&self.slacks[i], point)).chain(self.slacks[i].iter().cloned()).chain(by_rows)
    }

    fn exchanged(&self, j: usize, row: usize) -> Vec<usize> {
        let mut rows = self.rows.clone();
        rows[j] = row;
        rows.sort_unstable();
        rows
    }
}

/// The bases that have been met.
pub(super) struct VertexBases<'a> {
    fibres: &'a Fibres,
    pub all: Vec<VertexBasis>,
    /// Primitive forms in (1, q).
    pub walls: Vec<Vec<Int>>,
    numbers: HashMap<Vec<usize>, usize>,
    wall_numbers: HashMap<Vec<Int>, usize>,
    limit: usize,
    control: &'a Control,
}

impl<'a> VertexBases<'a> {
    pub fn new(fibres: &'a Fibres, limit: usize, control: &'a Control) -> Self {
        let (all, walls, numbers, wall_numbers) = Default::default();
        Self { fibres, all, walls, numbers, wall_numbers, limit, control }
    }

    pub fn number(&mut self, rows: Vec<usize>) -> Result<usize> {
        self.control.check()?;
        if let Some(&number) = self.numbers.get(&rows) {
            return Ok(number);
        }
        let Fibres { sides, normals, .. } = self.fibres;
        let bytes = size_of::<Int>() * VertexBasis::entries(self.fibres);
        limits::listed(self.all.len() + 1, ("or more moving vertices", bytes), self.limit, [Advice::SetParameters])?;
        let (index, inverse) = hermite::inverse(&normals.select(rows.iter().copied()));
        let own = sides.select(rows.iter().copied());
        let factors = Matrix::from_rows(normals.width(), normals.rows().map(|normal| inverse.combination(normal)));
        let slack = |(side, factors): (&[Int], &[Int])| {
            let mut slack = own.combination(factors);
            slack.iter_mut().zip(side).for_each(|(x, b)| *x = b * &index - &*x);
            slack
        };
        let slacks = Matrix::from_rows(sides.width(), sides.rows().zip(factors.rows()).map(slack));
        let moving = own.transposed();
        let moving = moving.rows().map(|side| inverse.apply(side).iter().map(|y| -y).collect::<Vec<_>>());
        let vertex = Matrix::from_rows(normals.width(), moving);
        let walls = slacks.rows().map(|slack| self.wall(slack)).collect();
        self.all.push(VertexBasis { rows: rows.clone(), index, vertex, slacks, factors, walls });
        Ok(*self.numbers.entry(rows).or_insert(self.all.len() - 1))
    }

    fn wall(&mut self, slack: &[Int]) -> Option<usize> {
        let mut form = (!slack.iter().all(Int::is_zero)).then(|| slack.to_vec())?;
        vector::make_primitive(&mut form);
        Some(*self.wall_numbers.entry(form).or_insert_with_key(|form| {
            self.walls.push(form.clone());
            self.walls.len() - 1
        }))
    }

    /// The vertices of the polyhedron of some rows, at a point or in a direction of the parameters; none if it is empty.
    /// The search starts from any basis among those rows.
    pub fn vertices(&mut self, rows: &[usize], mut start: usize, point: &[Int]) -> Result<Vec<usize>> {
        // With the least index in both choices, the exchanges end (Bland).
        loop {
            let basis = &self.all[start];
            let is_negative =
                |&i: &usize| basis.slack(i, point).find(|x| !x.is_zero()).is_some_and(|x| x.is_negative());
            let Some(violated) = rows.iter().copied().filter(|i| !basis.rows.contains(i)).find(is_negative) else {
                break;
            };
            let Some(j) = basis.factors[violated].iter().position(Int::is_positive) else { return Ok(Vec::new()) };
            start = self.number(basis.exchanged(j, violated))?;
        }
        let (mut found, mut seen, mut done) = (vec![start], HashSet::from_iter([start]), 0);
        while let Some(&number) = found.get(done) {
            for j in 0..self.fibres.dimension() {
                let basis = &self.all[number];
                let sooner = |&a: &usize, &b: &usize| {
                    let pairs = basis.slack(a, point).zip(basis.slack(b, point));
                    let mut orders = pairs.map(|(x, y)| (y * &basis.factors[a][j]).cmp(&(x * &basis.factors[b][j])));
                    orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
                };
                let blocking = rows.iter().copied().filter(|&i| basis.factors[i][j].is_negative());
                let Some(row) = blocking.min_by(sooner) else { continue };
                let next = self.number(basis.exchanged(j, row))?;
                found.extend(seen.insert(next).then_some(next));
            }
            done += 1;
        }
        Ok(found)
    }
}
