//! The three tables by residue class: for the rows and vertices that are near the screen, or whole.

use std::collections::BTreeMap;
use std::ops::Range;

use num_traits::ToPrimitive;

use super::classes::ClassSheet;
use super::geometry::HullFacts;
use super::selection::ChosenZ;
use super::totals::Summation;
use super::{CellGrid, NOTATION, RowWindow, indexed};
use crate::api::Options;
use crate::error::Result;
use crate::exact::rational::whole;
use crate::exact::{Gaussian, GaussianInt, Int, Rational};
use crate::explorer::worker::{ById, Job, Query};
use crate::report::{Cell, symbols};
use crate::workings::{Sum, Vertex};

/// The vertices are computed in blocks of this many.
pub(in crate::explorer) const BLOCK: usize = 12;
/// A common denominator up to this moves into the header of the contributions.
const LARGEST_SCALE: usize = 1_000_000;
/// Once a polynomial is longer than this, the terms that all classes share are set apart.
pub(in crate::explorer) const LONG_CONTRIBUTION: usize = 36;
const LONG_CONSTITUENT: usize = 48;

#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct Block {
    pub shape: ById<HullFacts>,
    pub chosen_z: ById<ChosenZ>,
    pub sum: Sum,
    pub rows: RowWindow,
    pub vertices: Range<usize>,
}

fn grid(labels: Vec<String>, residues: Vec<Int>, cells: Vec<Vec<Cell>>) -> CellGrid {
    let numbered = residues.into_iter().zip(cells).map(|(r, cells)| [vec![r.into()], cells].concat());
    CellGrid::new(["$r$".into()].into_iter().chain(labels), numbered.collect())
}

fn is_longer(polynomial: &[Gaussian], length: usize) -> bool {
    NOTATION.polynomial(polynomial, "t").chars().count() > length
}

impl Block {
    fn residues(&self) -> Vec<Int> {
        self.rows.numbers(&self.shape.denominator).collect()
    }

    /// For each vertex, some values at each residue. Residues that agree modulo its own period are computed once.
    fn columns(
        &self,
        options: &Options,
        mut values: impl FnMut(usize, &Vertex, &[Rational]) -> Result<Vec<Vec<Gaussian>>>,
    ) -> Result<Vec<Vec<Vec<Gaussian>>>> {
        let residues = self.residues();
        let column = |number| {
            let vertex = self.shape.polytope.vertex(number, options)?;
            let own = || residues.iter().map(|r| r.modulo(vertex.period()));
            let mut distinct: BTreeMap<Int, Vec<Gaussian>> = own().map(|r| (r, Vec::new())).collect();
            let found = values(number, &vertex, &distinct.keys().cloned().map(whole).collect::<Vec<_>>())?;
            distinct.values_mut().zip(found).for_each(|(place, values)| *place = values);
            options.control.advance(1.0 / self.vertices.len() as f64);
            Ok(own().map(|r| distinct[&r].clone()).collect())
        };
        self.vertices.clone().map(column).collect()
    }

    /// The block of every residue and vertex.
    fn whole(&self, options: &Options) -> Result<Self> {
        let width = &self.shape.vertex_count * Int::from(self.shape.polytope.ambient_dimension() + self.sum.order + 1);
        let rows = RowWindow::all(&self.shape.denominator, &width, options)?;
        Ok(Self { rows, vertices: 0..self.shape.vertex_count.to_usize().unwrap_or(0), ..self.clone() })
    }
}

/// "Π₂", with the cone's number too if the vertex has several.
pub(super) fn cone_name(number: usize, vertex: &Vertex, cone: usize) -> String {
    let second = (vertex.cone_count() > 1).then(|| format!(",{}", symbols::subscript(cone + 1)));
    indexed("Π", number + 1) + &second.unwrap_or_default()
}

/// μ₀, …, μ_N of each vertex's first cone, or of the chosen one.
#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct MomentTable {
    pub block: Block,
    /// A vertex and one of its later cones.
    pub chosen: Option<(usize, usize)>,
}

impl MomentTable {
    fn grid(&self, block: &Block, options: &Options) -> Result<CellGrid> {
        let mut labels = Vec::new();
        let columns = block.columns(options, |number, vertex, residues| {
            let choice = self.chosen.filter(|chosen| chosen.0 == number).map_or(0, |chosen| chosen.1);
            let (cone, name) = (vertex.cone(choice), cone_name(number, vertex, choice));
            // A flat part of a region gets as many columns as the others.
            let top = vertex.share_count(block.sum) - 1;
            labels.extend((0..=top).map(|k| format!("${}({name})$", indexed("μ", k))));
            let times: Vec<Rational> = residues.iter().map(|t| block.sum.flow_time(t)).collect();
            cone.moments(block.chosen_z.generic.entries(), &times, top, &options.control)
        })?;
        let residues = block.residues();
        let cells = (0..residues.len()).map(|i| columns.iter().flat_map(|own| &own[i]).map(Cell::from).collect());
        let cells = cells.collect();
        Ok(grid(labels, residues, cells))
    }

    pub fn whole(&self, options: &Options) -> Result<CellGrid> {
        self.grid(&self.block.whole(options)?, options)
    }
}

impl Query for MomentTable {
    type Answer = ClassSheet;
    const WORK: &'static str = "moments";

    fn answer(&self, job: &Job<ClassSheet>) -> Result<ClassSheet> {
        let Block { rows, shape, .. } = &self.block;
        Ok(ClassSheet::new(self.grid(&self.block, &job.options)?, rows, &shape.denominator, false))
    }
}

#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct ContributionTable(pub Block);

/// For each vertex and residue, a polynomial.
type Shares = [Vec<Vec<Gaussian>>];

impl Block {
    fn shares(&self, options: &Options) -> Result<Vec<Vec<Vec<Gaussian>>>> {
        let z = &self.chosen_z.generic;
        self.columns(options, |_, vertex, residues| vertex.contributions(z, residues, self.sum, &options.control))
    }

    fn grid_of(&self, shares: &Shares, scale: &Rational) -> CellGrid {
        let factor = if *scale == whole(1) { String::new() } else { format!("{} ", NOTATION.rational(scale)) };
        let labels = self.vertices.clone().map(|number| format!("${factor}{}(t)$", indexed("C", number + 1))).collect();
        let scaled = |share: &[Gaussian]| Cell::Polynomial(share.iter().map(|c| c * scale).collect(), "t");
        let residues = self.residues();
        let cells = (0..residues.len()).map(|i| shares.iter().map(|own| scaled(&own[i])).collect()).collect();
        grid(labels, residues, cells)
    }
}

impl ContributionTable {
    pub fn whole(&self, options: &Options) -> Result<CellGrid> {
        let block = self.0.whole(options)?;
        Ok(block.grid_of(&block.shares(options)?, &whole(1)))
    }
}

impl Query for ContributionTable {
    type Answer = ClassSheet;
    const WORK: &'static str = "contributions";

    fn answer(&self, job: &Job<ClassSheet>) -> Result<ClassSheet> {
        let (block, shares) = (&self.0, self.0.shares(&job.options)?);
        let is_split = shares.iter().any(|own| own.first().is_some_and(|share| is_longer(share, LONG_CONTRIBUTION)));
        let scale = shares.iter().flatten().try_fold(Int::ONE, |scale, share| {
            Some(scale.lcm(&GaussianInt::numerators(share).0)).filter(|scale| *scale <= LARGEST_SCALE.into())
        });
        let grid = block.grid_of(&shares, &whole(scale.filter(|_| !is_split).unwrap_or(Int::ONE)));
        job.control().check()?;
        Ok(ClassSheet::new(grid, &block.rows, &block.shape.denominator, is_split))
    }
}

#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct ConstituentTable {
    pub sum: ById<Summation>,
    /// The least period or, until that is known, the denominator.
    pub modulus: Int,
    pub rows: RowWindow,
}

impl ConstituentTable {
    fn grid(&self, rows: &RowWindow, options: &Options) -> Result<CellGrid> {
        let residues: Vec<Int> = rows.numbers(&self.modulus).collect();
        let constituents = self.sum.coefficients(&residues.iter().cloned().map(whole).collect::<Vec<_>>(), options)?;
        let cells = constituents.into_iter().map(|constituent| vec![Cell::Polynomial(constituent, "t")]).collect();
        Ok(grid(vec![format!("${}$", self.sum.question.at("t"))], residues, cells))
    }

    pub fn whole(&self, options: &Options) -> Result<CellGrid> {
        self.grid(&RowWindow::all(&self.modulus, &Int::ONE, options)?, options)
    }
}

impl Query for ConstituentTable {
    type Answer = ClassSheet;
    const WORK: &'static str = "constituents";
    const HEAVY: bool = true;

    fn answer(&self, job: &Job<ClassSheet>) -> Result<ClassSheet> {
        let grid = self.grid(&self.rows, &job.options)?;
        let is_long = |row: &Vec<Cell>| matches!(&row[1], Cell::Polynomial(own, _) if is_longer(own, LONG_CONSTITUENT));
        let is_split = grid.cells.iter().take(2).any(is_long);
        Ok(ClassSheet::new(grid, &self.rows, &self.modulus, is_split))
    }
}
