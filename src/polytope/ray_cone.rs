//! The generators and the facets of a cone that may hold lines and need not fill its space.

use super::double_description::Cutting;
use crate::control::{Control, Credit};
use crate::error::Result;
use crate::exact::{BitMatrix, Matrix, bits, vector};

/// The cone {x : Ax ≥ 0}.
#[derive(Clone, Debug)]
pub(crate) struct RayCone {
    /// A basis of its largest subspace, and its extreme rays modulo that.
    pub lines: Matrix,
    pub rays: Matrix,
    /// The number of the first row of each facet.
    pub facets: Vec<usize>,
    /// The numbers of the rows that are zero on all of it.
    pub flat: Vec<usize>,
}

impl RayCone {
    pub fn of(rows: &Matrix, control: &Control) -> Result<Self> {
        let mut cutting = Cutting::new(rows.clone(), (0..rows.height()).collect());
        while !cutting.advance(&mut Credit::of(u64::MAX), control)? {}
        let found = cutting.finish();
        let (lines, rays) = (found.lineality, found.rays);
        let on = |row| rays.rows().enumerate().filter(move |(_, ray)| vector::dot(row, ray).is_zero()).map(|(i, _)| i);
        let sets = BitMatrix::from_rows(rays.height(), rows.rows().map(on));
        let (flat, proper): (Vec<usize>, Vec<usize>) =
            (0..rows.height()).partition(|&i| bits::count(&sets[i]) == rays.height());
        let hides = |j: usize, i: usize| j != i && bits::is_subset(&sets[i], &sets[j]) && (j < i || sets[i] != sets[j]);
        let facets = proper.iter().copied().filter(|&i| !proper.iter().any(|&j| hides(j, i))).collect();
        Ok(Self { lines, rays, facets, flat })
    }
}
