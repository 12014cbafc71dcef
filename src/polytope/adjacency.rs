//! The edges of a pointed cone, from its incidences alone.
//!
//! Two rays of a cone of dimension n span an edge when they are tight on at least n − 2 rows together, and no third ray
//! shares those rows and more with the first. Only the rays near the first, which share n − 2 rows with it, can do so.

use multiversion::multiversion;

use crate::exact::{BitMatrix, bits};

/// A search for edges, with its buffers.
pub(super) struct Adjacency<'a> {
    rows_of: &'a BitMatrix,
    rays_on: &'a BitMatrix,
    alive: &'a [u64],
    needed: usize,
    sets: Vec<&'a [u64]>,
    near: Vec<u64>,
    /// The near rays that share more rows than are needed, and those rows with their words folded into one.
    rivals: Vec<usize>,
    folds: Vec<u64>,
}

impl<'a> Adjacency<'a> {
    /// For the rays in `alive`, given the rows of each ray and the rays on each row.
    pub fn new(rows_of: &'a BitMatrix, rays_on: &'a BitMatrix, alive: &'a [u64], dimension: usize) -> Self {
        let (sets, near, rivals, folds) = Default::default();
        Self { rows_of, rays_on, alive, needed: dimension.saturating_sub(2), sets, near, rivals, folds }
    }

    /// Appends the `wanted` rays that span an edge with `ray`, rising. Returns the work that this took.
    pub fn ends(&mut self, ray: usize, wanted: &[u64], ends: &mut Vec<usize>) -> u64 {
        self.sets.clear();
        self.sets.extend(bits::members(&self.rows_of[ray]).map(|row| &self.rays_on[row]));
        // The rows of a ray with none to spare are independent, so any `needed` of them make an edge.
        let is_simple = self.sets.len() == self.needed + 1;
        (if is_simple { wanted } else { self.alive }).clone_into(&mut self.near);
        self.near[ray / 64] &= !(1 << (ray % 64));
        bits::keep_in_at_least(self.needed, &mut self.near, &self.sets);
        let digits = self.sets.len().saturating_sub(self.needed).max(1).ilog2() as usize + 1;
        let sweep = 60 + self.sets.len() * (4 + self.near.len() * (1 + digits) / 8);
        if is_simple {
            ends.extend(bits::members(&self.near));
            return sweep as u64;
        }
        (sweep + unrivalled(self, ray, wanted, ends)) as u64
    }
}

/// Appends the wanted near rays that no rival outdoes, and returns the work.
#[multiversion(targets("x86_64+avx2+popcnt"))]
fn unrivalled(search: &mut Adjacency, ray: usize, wanted: &[u64], ends: &mut Vec<usize>) -> usize {
    let Adjacency { rows_of, needed, near, rivals, folds, .. } = search;
    let (own, mut work) = (&rows_of[ray], near.len());
    let common = |other: usize| own.iter().zip(&rows_of[other]).map(|(a, b)| a & b);
    if bits::count_common(near, wanted) == 0 {
        return work;
    }
    let (count, mut kept) = (bits::count(near), 0);
    rivals.resize(count, 0);
    folds.resize(count, 0);
    for other in bits::members(near) {
        let (shared, fold) =
            common(other).fold((0, 0), |(shared, fold), word| (shared + word.count_ones(), fold | word));
        (rivals[kept], folds[kept]) = (other, fold);
        kept += usize::from(shared as usize > *needed);
    }
    let (rivals, folds) = (&rivals[..kept], &folds[..kept]);
    work += count * (4 + own.len());
    near.iter_mut().zip(wanted).for_each(|(near, wanted)| *near &= wanted);
    'candidates: for other in bits::members(near) {
        if bits::count(&rows_of[other]) > *needed + 1 {
            let shared = common(other).fold(0, |fold, word| fold | word);
            for (folds, rivals) in folds.chunks(32).zip(rivals.chunks(32)) {
                work += 6;
                // A set holds another only if its fold does.
                if folds.iter().fold(0, |holding: u64, fold| holding.wrapping_add((shared & !fold == 0).into())) == 0 {
                    continue;
                }
                work += 25;
                for (_, &rival) in folds.iter().zip(rivals).filter(|&(fold, _)| shared & !fold == 0) {
                    work += 2 + own.len();
                    if common(other).zip(&rows_of[rival]).all(|(part, whole)| part & !whole == 0)
                        && common(other).ne(common(rival))
                    {
                        continue 'candidates;
                    }
                }
            }
        }
        ends.push(other);
    }
    work
}
