//! The affine normal form of a lattice polytope.
//!
//! An order of the vertices gives the Hermite normal form of their differences from the first, which forgets the origin
//! and the basis. The normal form is the least of these over a set of orders that any isomorphism carries along: the
//! leaves of a tree in which one vertex after another is singled out, and the rest are told apart as far as they can be
//! (McKay). Two leaves with the same matrix show an automorphism, and branches that it maps to earlier ones are skipped.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use super::StepBudget;
use super::partition::{Colouring, Pairing};
use crate::error::{Error, Result};
use crate::exact::{Int, Matrix, hermite};
use crate::polytope::Body;

/// The price of a number that is kept, which makes the limit on steps one on memory too.
const KEPT_STEPS: usize = 200;

/// The vertices of the normal form, of which the first is the origin.
pub(crate) fn normal_form(body: &Body, budget: &mut StepBudget) -> Result<Matrix> {
    let pairing = Pairing::new(body, budget)?;
    let (path, leaves, automorphisms) = Default::default();
    let mut tree = LabellingTree { body, pairing: &pairing, path, leaves, automorphisms };
    tree.explore(pairing.uncoloured(), budget)?;
    let (least, _) = tree.leaves.pop_first().ok_or_else(|| Error::internal("the vertices have no order"))?;
    Ok(Matrix::from_rows(body.vertex_count(), least.chunks(body.vertex_count())).transposed())
}

struct LabellingTree<'a> {
    body: &'a Body,
    pairing: &'a Pairing<'a>,
    /// The vertices that are singled out on the way to the current node.
    path: Vec<usize>,
    /// For the entries of each matrix so far, the path and the order that first gave it.
    leaves: BTreeMap<Vec<Int>, (Vec<usize>, Vec<usize>)>,
    /// As permutations of the vertices.
    automorphisms: Vec<Vec<usize>>,
}

impl LabellingTree<'_> {
    /// Gives the depth of the node at which the search goes on.
    fn explore(&mut self, mut colouring: Colouring, budget: &mut StepBudget) -> Result<usize> {
        self.pairing.refine(&mut colouring, budget)?;
        let Some(cell) = colouring.vertices.target() else { return self.leaf(colouring.vertices.order, budget) };
        let (depth, n) = (self.path.len(), self.body.vertex_count());
        let (mut orbits, mut tried, mut known) = (VertexOrbits((0..n).collect()), Vec::new(), 0);
        for &vertex in cell {
            if !tried.is_empty() {
                budget.spend(10 * (cell.len() + depth) * (self.automorphisms.len() - known) + 5 * tried.len())?;
                for images in &self.automorphisms[known..] {
                    if self.path.iter().all(|&fixed| images[fixed] == fixed) {
                        cell.iter().for_each(|&member| orbits.join(member, images[member]));
                    }
                }
                known = self.automorphisms.len();
            }
            if tried.iter().any(|&earlier| orbits.root(earlier) == orbits.root(vertex)) {
                continue;
            }
            tried.push(vertex);
            let mut finer = colouring.clone();
            finer.vertices.single_out(vertex);
            self.path.push(vertex);
            let resumed = self.explore(finer, budget)?;
            self.path.pop();
            if resumed < depth {
                return Ok(resumed);
            }
        }
        Ok(depth)
    }

    fn leaf(&mut self, order: Vec<usize>, budget: &mut StepBudget) -> Result<usize> {
        let (vertices, d) = (self.body.vertices(), self.body.dimension());
        budget.spend(d * order.len() * (10 + 2 * d))?;
        let mut matrix = Matrix::zeros(d, order.len());
        for (place, &vertex) in order.iter().enumerate() {
            (0..d).for_each(|j| matrix[j][place] = &vertices[vertex][j + 1] - &vertices[order[0]][j + 1]);
        }
        hermite::normal_form(&mut matrix, order.len(), budget.control)?;
        match self.leaves.entry(matrix.entries().to_vec()) {
            Entry::Vacant(place) => {
                budget.spend(KEPT_STEPS * (d + 1) * order.len())?;
                place.insert((self.path.clone(), order));
                Ok(self.path.len())
            }
            // The automorphism maps the earlier path to this one, and so a finished branch to the one they part at.
            Entry::Occupied(earlier) => {
                let ((path, from), mut images) = (earlier.get(), vec![0; order.len()]);
                from.iter().zip(order).for_each(|(&from, to)| images[from] = to);
                self.automorphisms.push(images);
                Ok(path.iter().zip(&self.path).take_while(|(a, b)| a == b).count())
            }
        }
    }
}

/// A forest with a tree for each orbit, by each vertex's parent.
struct VertexOrbits(Vec<usize>);

impl VertexOrbits {
    fn root(&mut self, mut member: usize) -> usize {
        while self.0[member] != member {
            self.0[member] = self.0[self.0[member]];
            member = self.0[member];
        }
        member
    }

    fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.root(a), self.root(b));
        self.0[a] = b;
    }
}
