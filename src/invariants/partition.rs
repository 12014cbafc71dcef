//! Ordered partitions of the vertices and the facets of a lattice polytope, refined by what no lattice isomorphism changes.
//!
//! Cells are split by hashes. A collision leaves a cell larger than it might be, alike for all isomorphic polytopes, so it
//! can cost time but never changes whether two normal forms are equal.

use super::StepBudget;
use super::points::facet_rows;
use crate::error::Result;
use crate::exact::{Int, Matrix, hermite, vector};
use crate::limits;
use crate::polytope::Body;

/// A list of cells, which are only ever split in place.
#[derive(Clone)]
pub(super) struct OrderedPartition {
    /// The members, cell by cell.
    pub order: Vec<usize>,
    /// For each member, where its cell starts in that order.
    starts: Vec<usize>,
    cells: usize,
}

impl OrderedPartition {
    fn new(size: usize) -> Self {
        Self { order: (0..size).collect(), starts: vec![0; size], cells: 1 }
    }

    fn is_discrete(&self) -> bool {
        self.cells == self.order.len()
    }

    fn cells(&self) -> impl Iterator<Item = &[usize]> {
        self.order.chunk_by(|&a, &b| self.starts[a] == self.starts[b])
    }

    /// The first of the smallest cells that have several members.
    pub fn target(&self) -> Option<&[usize]> {
        self.cells().filter(|cell| cell.len() > 1).min_by_key(|cell| cell.len())
    }

    /// Puts a member in a cell of its own, before the rest of its cell.
    pub fn single_out(&mut self, member: usize) {
        self.split(&(0..self.order.len()).map(|other| u64::from(other != member)).collect::<Vec<_>>());
    }

    /// Sorts each cell by the members' keys and cuts it between them. Says whether any was cut.
    fn split(&mut self, keys: &[u64]) -> bool {
        let Self { order, starts, cells } = self;
        order.sort_unstable_by_key(|&member| (starts[member], keys[member]));
        let (before, mut last, mut start) = (std::mem::take(cells), None, 0);
        for (place, &member) in order.iter().enumerate() {
            let own = Some((starts[member], keys[member]));
            if own != last {
                (last, start, *cells) = (own, place, *cells + 1);
            }
            starts[member] = start;
        }
        *cells > before
    }
}

#[derive(Clone)]
pub(super) struct Colouring {
    pub vertices: OrderedPartition,
    facets: OrderedPartition,
}

/// The vertices (1, y) and the facets (b, a), with a hash of the lattice distance of each from each.
pub(super) struct Pairing<'a> {
    vertices: &'a Matrix,
    facets: Matrix,
    /// Facet by facet.
    distances: Vec<u64>,
}

impl<'a> Pairing<'a> {
    pub fn new(body: &'a Body, budget: &mut StepBudget) -> Result<Self> {
        let (vertices, facets) = (body.vertices(), facet_rows(body));
        let count = vertices.height().saturating_mul(facets.height());
        budget.spend(count.saturating_mul(50 + facets.width()))?;
        limits::may_grow(0, count * size_of::<u64>(), "the distances of the vertices from the facets")?;
        let mut distances = Vec::with_capacity(count);
        for facet in facets.rows() {
            budget.control.check()?;
            distances.extend(vertices.rows().map(|vertex| hashed(0, &vector::dot(facet, vertex))));
        }
        Ok(Self { vertices, facets, distances })
    }

    pub fn uncoloured(&self) -> Colouring {
        let [vertices, facets] = [self.vertices.height(), self.facets.height()].map(OrderedPartition::new);
        Colouring { vertices, facets }
    }

    /// Splits cells until each vertex is alone, or nothing more tells any apart.
    pub fn refine(&self, Colouring { vertices, facets }: &mut Colouring, budget: &mut StepBudget) -> Result<()> {
        let (n, m) = (self.vertices.height(), self.facets.height());
        while !vertices.is_discrete() {
            budget.spend(200 + 3 * n * m + 60 * (n + m))?;
            let key = |distance: u64, start: usize| mixed(distance ^ start as u64);
            let of_facet = |row: &[u64]| {
                row.iter().zip(&vertices.starts).fold(0u64, |sum, (&own, &start)| sum.wrapping_add(key(own, start)))
            };
            facets.split(&self.distances.chunks(n).map(of_facet).collect::<Vec<_>>());
            let mut keys = vec![0u64; n];
            for (row, &start) in self.distances.chunks(n).zip(&facets.starts) {
                keys.iter_mut().zip(row).for_each(|(sum, &own)| *sum = sum.wrapping_add(key(own, start)));
            }
            let has_split = vertices.split(&keys)
                || split_by_residues(vertices, self.vertices, budget)?
                || split_by_residues(facets, &self.facets, budget)?;
            if !has_split {
                break;
            }
        }
        Ok(())
    }
}

/// Tells rows apart by how they lie in the lattice, which distances may not show, as in an empty simplex.
///
/// The rows that are alone in their cells fix the first coordinates of a basis, by their Hermite form. Of any other row
/// that fixes the content g of the remaining coordinates, and the first ones modulo g.
fn split_by_residues(partition: &mut OrderedPartition, rows: &Matrix, budget: &mut StepBudget) -> Result<bool> {
    let alone = || partition.cells().filter(|cell| cell.len() == 1).map(|cell| cell[0]);
    let fixed = alone().count();
    if fixed == 0 || partition.is_discrete() {
        return Ok(false);
    }
    budget.spend(rows.entries().len() * (30 + fixed.min(rows.width())))?;
    let mut columns = rows.select(alone().chain(0..rows.height())).transposed();
    let rank = hermite::normal_form(&mut columns, fixed, budget.control)?.len();
    let key = |column: usize| {
        let content = columns.column(column).skip(rank).fold(Int::ZERO, |common, x| common.gcd(x));
        let residue = |x: &Int| if content.is_zero() { x.clone() } else { x.modulo(&content) };
        columns.column(column).take(rank).fold(hashed(0, &content), |hash, x| hashed(hash, &residue(x)))
    };
    Ok(partition.split(&(fixed..columns.width()).map(key).collect::<Vec<_>>()))
}

/// Normal forms depend on these two, which are the same on every machine.
fn hashed(before: u64, number: &Int) -> u64 {
    let word = number.small().or_else(|| number.modulo(&i64::MAX.into()).small()).unwrap_or_default();
    mixed(before.wrapping_add(word.cast_unsigned()))
}

#[inline]
fn mixed(word: u64) -> u64 {
    let product = u128::from(word ^ 0x243f_6a88_85a3_08d3) * 0x9e37_79b9_7f4a_7c15;
    (product >> 64) as u64 ^ product as u64
}
