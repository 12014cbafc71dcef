//! Checks the terms of a generating function by their two highest poles, modulo a prime.
//!
//! At x = e^(εz), a term with d edges and the points p is (−ε)⁻ᵈ/∏⟨edge, z⟩ · Σₚ (1 + ε⟨p − ½Σ edge, z⟩ + …). A lost or
//! doubled term, a wrong sign or a wrong edge changes the first coefficient, and a misplaced point the second.
//!
//! The cone aⱼ·w ≥ mⱼ of d primitive normals, with z = Σ cⱼaⱼ, has (−ε)⁻ᵈ/(|det a|·∏cⱼ) · (1 + εΣcⱼ(mⱼ − ½) + …), whatever
//! its index. So a triangulation of the normals at a vertex gives both coefficients with no decomposition and no points.

use super::terms::Term;
use crate::cone::{PackedVector, Simplicial, triangulation};
use crate::control::Control;
use crate::error::{Error, ErrorKind, Result};
use crate::exact::rational::parts;
use crate::exact::{Int, Random, Rational, bits, vector};
use crate::modular::Field;
use crate::polytope::Body;

/// The normals at a vertex may have this many more simplices than it has terms, and then it is left to the check of
/// the whole sum. Only a polytope has that check, so an unbounded polyhedron is allowed more.
const SPARE_SIMPLICES: (usize, usize) = (16, 20_000);

/// The first coefficient and twice the second, over one denominator.
#[derive(Clone, Copy)]
pub(super) struct Poles {
    above: [u64; 2],
    below: u64,
}

impl Default for Poles {
    fn default() -> Self {
        Self { above: [0; 2], below: 1 }
    }
}

impl Poles {
    /// With an unlucky z the denominator is 0, and nothing is known.
    pub fn is_zero(self) -> bool {
        self.above == [0; 2] || self.below == 0
    }
}

pub(super) struct PoleAudit {
    field: Field,
    z: Vec<Int>,
}

impl PoleAudit {
    pub fn new(n: usize) -> Self {
        let mut random = Random::new(1);
        // With 40 bits, its products with short vectors stay in machine words.
        Self { field: Field::largest(), z: (0..n).map(|_| (random.word() >> 24).into()).collect() }
    }

    /// `sum` + `factor` · `other`.
    pub fn plus(&self, sum: Poles, factor: &Int, other: Poles) -> Poles {
        let field = self.field;
        let scale = field.mul(field.residue(factor), sum.below);
        let above = [0, 1].map(|k| field.mul_add(sum.above[k], other.below, field.mul(other.above[k], scale)));
        Poles { above, below: field.mul(sum.below, other.below) }
    }

    /// The terms must have equally many edges.
    pub fn of_terms<'a>(&self, terms: impl IntoIterator<Item = &'a Term>) -> Poles {
        let (field, height) = (self.field, |row: &[Int]| self.field.residue(&vector::dot(row, &self.z)));
        terms.into_iter().fold(Poles::default(), |sum, term| {
            let edges = term.edges.rows().map(height);
            let (below, span) = edges.fold((1, 0), |(below, span), own| (field.mul(below, own), field.add(span, own)));
            let count = field.residue(&term.points.height().into());
            let moment =
                term.points.rows().fold(field.neg(field.mul(count, span)), |sum, p| field.mul_add(height(p), 2, sum));
            self.plus(sum, &term.coefficient, Poles { above: [count, moment], below })
        })
    }

    /// Compares the terms at a vertex of a dilate, in the user's coordinates, with the facets there.
    pub fn at_vertices<'a>(
        &'a self,
        (body, is_bounded): (&'a Body, bool),
        t: &Rational,
        control: &'a Control,
    ) -> impl Fn(usize, &[Term]) -> Result<()> + Sync + use<'a> {
        let (field, chart, (above, below)) = (self.field, body.chart(), parts(t));
        let (origin, z) = (chart.origin_at(&above, &below), PackedVector::new(&chart.basis().apply(&self.z)));
        // The points are origin + w in the chart's basis. This is 2m − 1, for the least m that a facet's normal takes on w.
        let level = |(row, restricted): (&[Int], &[Int])| {
            let slack = &row[0] * &above + vector::dot(&row[1..], &origin) * &below;
            let is_strict = body.strict_sides().any(|side| side == restricted);
            let step = vector::content(&chart.basis().apply(&row[1..])) * &below;
            field.residue(&((-slack + i64::from(is_strict)).div_ceil(&step) * 2 - 1))
        };
        let levels: Vec<u64> = body.facets().rows().zip(chart.restrict(body.facets()).rows()).map(level).collect();
        let start = field.residue(&(vector::dot(&origin, &self.z) * 2));
        move |vertex, terms| {
            let (normals, facets) = (body.normal_cone(vertex), Vec::from_iter(bits::members(body.facets_at(vertex))));
            let mut left = terms.len() + if is_bounded { SPARE_SIMPLICES.0 } else { SPARE_SIMPLICES.1 };
            let mut difference = self.of_terms(terms);
            let walk = triangulation::for_each_simplex(&normals, &mut |simplex| {
                left = left.checked_sub(1).ok_or_else(|| Error::limit(0, "the normals have too many simplices"))?;
                let cone = Simplicial::of_generators(&normals.rays.select(simplex.iter().map(|&ray| ray as usize)));
                // Each coordinate is cⱼ times the index.
                let index = field.residue(&cone.index);
                let (mut first, mut second, mut below) = (1, field.mul(start, index), field.mul(index, index));
                for (c, &ray) in cone.coordinates(&z).map(|c| field.residue(&c)).zip(simplex) {
                    second = field.mul_add(c, levels[facets[ray as usize]], second);
                    (first, below) = (field.mul(first, index), field.mul(below, c));
                }
                let own = Poles { above: [index, second].map(|x| field.mul(first, x)), below };
                difference = self.plus(difference, &-Int::ONE, own);
                control.check()
            });
            match walk {
                Ok(()) if !difference.is_zero() => {
                    Err(Error::internal("the terms of the generating function do not add up to the cone at a vertex"))
                }
                Err(error) if error.kind() == ErrorKind::Limit => Ok(()),
                other => other,
            }
        }
    }
}
