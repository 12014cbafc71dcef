//! The numbers of faces.
//!
//! A simple polytope has fₖ = Σᵥ C(i(v), k), where i(v) counts the neighbours of the vertex v that come before it in
//! lexicographic order. A simplicial one is the polar of a simple one. The faces of any other are visited once each,
//! depth first, as intersections of facets (Kliem and Stump), so the memory does not grow with their number.

use foldhash::HashSet;

use super::StepBudget;
use crate::error::{Error, Result};
use crate::exact::rational::compare_points;
use crate::exact::{BitMatrix, Int, Matrix, bits, sorting, vector};
use crate::polytope::Body;

/// The numbers of faces of dimensions 0 to d.
pub(crate) fn face_numbers(body: &Body, budget: &mut StepBudget) -> Result<Vec<Int>> {
    let (d, by_facet) = (body.dimension(), body.by_facet());
    let (vertices, facets) = (body.vertex_count(), by_facet.height());
    let mut numbers: Vec<Int> = match d {
        0 => Vec::new(),
        1..=3 => [vertices, if d == 2 { facets } else { vertices + facets - 2 }, facets].map(Int::from)[..d].to_vec(),
        _ if body.is_simple() => of_simple(body.vertices(), &by_facet.transposed(), d, budget)?,
        _ if by_facet.rows().all(|facet| bits::count(facet) == d) => {
            reversed(of_simple(&polar_vertices(body), by_facet, d, budget)?)
        }
        _ if facets <= vertices => by_visiting(by_facet, d, budget)?,
        _ => reversed(by_visiting(&by_facet.transposed(), d, budget)?),
    };
    numbers.push(Int::ONE);
    if !numbers.iter().rev().fold(Int::ZERO, |sum, number| number - sum).is_one() {
        return Err(Error::internal("the numbers of faces do not satisfy Euler's relation"));
    }
    Ok(numbers)
}

fn reversed(mut numbers: Vec<Int>) -> Vec<Int> {
    numbers.reverse();
    numbers
}

/// The rows (q, p) of the vertices of the polar about an inner point, in the order of the facets and up to one scale.
fn polar_vertices(body: &Body) -> Matrix {
    let inner = body.vertices().combination(&vec![Int::ONE; body.vertex_count()]);
    let rows = body.normals().rows().zip(body.by_facet().rows()).map(|(normal, on_facet)| {
        let vertex = body.vertices().get(bits::last(on_facet).expect("a facet has vertices"));
        let slack = vector::dot(normal, &inner[1..]) * vertex.denominator - vertex.height(normal) * &inner[0];
        let scaled = normal.iter().map(|a| a * vertex.denominator);
        std::iter::once(slack).chain(scaled).collect::<Vec<_>>()
    });
    Matrix::from_rows(body.dimension() + 1, rows)
}

/// For the rows (q, p) of the vertices, and the d facets at each.
fn of_simple(vertices: &Matrix, facets_at: &BitMatrix, d: usize, budget: &mut StepBudget) -> Result<Vec<Int>> {
    let mut order: Vec<usize> = (0..vertices.height()).collect();
    sorting::sort_by(&mut order, |&a, &b| compare_points(&vertices[a], &vertices[b]));
    // An edge is known by the facets through it, and is kept from its first end to its second.
    let (mut begun, mut h) = (HashSet::default(), vec![0usize; d + 1]);
    for facets in order.into_iter().map(|vertex| &facets_at[vertex]) {
        budget.spend(d * (100 + 4 * facets.len()))?;
        let mut earlier = 0;
        for left in bits::members(facets) {
            let mut edge = facets.to_vec();
            edge[left / 64] ^= 1 << (left % 64);
            if begun.remove(&edge) {
                earlier += 1;
            } else {
                begun.insert(edge);
            }
        }
        h[earlier] += 1;
    }
    // Σ fₖ·xᵏ = h(1 + x), by Horner's rule.
    let mut numbers: Vec<Int> = h.into_iter().map(Int::from).collect();
    for k in (0..d).flat_map(|start| (start..d).rev()) {
        numbers[k] = &numbers[k] + &numbers[k + 1];
    }
    numbers.truncate(d);
    Ok(numbers)
}

/// For the vertices on each facet.
fn by_visiting(facets: &BitMatrix, d: usize, budget: &mut StepBudget) -> Result<Vec<Int>> {
    // No polytope has fewer faces than the simplex.
    budget.foresee(2u64.saturating_pow(d as u32 + 1).saturating_mul(FACE_STEPS as u64))?;
    let words = facets.width().div_ceil(64);
    let mut walk = FaceWalk { words, counts: vec![0; d], finished: Vec::new(), spare: Vec::new(), budget };
    walk.counts[0] = facets.width();
    walk.visit(&facets.rows().flatten().copied().collect::<Vec<_>>(), d - 1)?;
    Ok(walk.counts.into_iter().map(Int::from).collect())
}

/// The least that a face costs.
const FACE_STEPS: usize = 30;

/// A face is the set of its vertices, and a list of faces holds their words one after another.
struct FaceWalk<'a, 'b> {
    words: usize,
    counts: Vec<usize>,
    /// Faces whose own faces have all been counted.
    finished: Vec<u64>,
    spare: Vec<Vec<u64>>,
    budget: &'a mut StepBudget<'b>,
}

impl FaceWalk<'_, '_> {
    /// Counts these faces of one dimension, and all within them that lie in no finished face.
    fn visit(&mut self, faces: &[u64], dimension: usize) -> Result<()> {
        let (words, finished_before) = (self.words, self.finished.len());
        self.counts[dimension] += faces.len() / words;
        if dimension == 1 {
            return self.budget.spend(FACE_STEPS * faces.len() / words);
        }
        let mut facets = self.spare.pop().unwrap_or_default();
        for (number, face) in faces.chunks_exact(words).enumerate() {
            let steps = self.new_facets(face, &faces[(number + 1) * words..], dimension, &mut facets);
            self.budget.spend(FACE_STEPS + steps)?;
            self.visit(&facets, dimension - 1)?;
            self.finished.extend_from_slice(face);
        }
        self.finished.truncate(finished_before);
        self.spare.push(facets);
        Ok(())
    }

    /// The maximal intersections of a face with the later ones, but for those in a finished face. Gives the steps taken.
    fn new_facets(&self, face: &[u64], later: &[u64], dimension: usize, facets: &mut Vec<u64>) -> usize {
        let (words, mut steps) = (self.words, later.len());
        facets.clear();
        for other in later.chunks_exact(words).filter(|other| bits::count_common(face, other) >= dimension) {
            let mut end = facets.len();
            facets.extend(face.iter().zip(other).map(|(a, b)| a & b));
            steps += 2 * facets.len() + self.finished.len();
            let (kept, common) = facets.split_at(end);
            if kept.chunks_exact(words).chain(self.finished.chunks_exact(words)).any(|own| bits::is_subset(common, own))
            {
                facets.truncate(end);
                continue;
            }
            for start in (0..end / words).rev().map(|number| number * words) {
                if bits::is_subset(&facets[start..start + words], &facets[end..]) {
                    facets.drain(start..start + words);
                    end -= words;
                }
            }
        }
        steps
    }
}
