//! The three tables by residue class, for the rows and vertices that are near the screen.

use std::ops::Range;

use super::geometry::{ChosenZ, Shape};
use super::totals::Summation;
use super::{NOTATION, Rows, Sheet, indexed};
use crate::api::{Sum, Vertex};
use crate::error::Result;
use crate::exact::rational::whole;
use crate::exact::{Gaussian, GaussianInt, Int, Rational};
use crate::explorer::worker::{Job, Query, Shared};
use crate::report::{Cell, symbols};

/// The vertices are computed in blocks of this many.
pub(in crate::explorer) const BLOCK: usize = 12;
/// A common denominator up to this moves into the header of the contributions.
const LARGEST_SCALE: usize = 1_000_000;

#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct Block {
    pub shape: Shared<Shape>,
    pub chosen_z: Shared<ChosenZ>,
    pub sum: Sum,
    pub rows: Rows,
    pub vertices: Range<usize>,
}

fn residues(rows: &Rows, shape: &Shape) -> Vec<Rational> {
    rows.numbers(&shape.denominator).map(whole).collect()
}

fn sheet(labels: Vec<String>, cells: Vec<Vec<Cell>>, rows: &Rows, shape: &Shape) -> Sheet {
    let numbered = rows.numbers(&shape.denominator).zip(cells).map(|(r, cells)| [vec![r.into()], cells].concat());
    Sheet::new(["$r$".into()].into_iter().chain(labels), numbered.collect()).part_of(rows, &shape.denominator)
}

impl Block {
    /// Calls `visit` with each vertex and its number, and reports the progress.
    fn each(&self, job: &Job<Sheet>, mut visit: impl FnMut(usize, Vertex) -> Result<()>) -> Result<()> {
        self.vertices.clone().try_for_each(|number| {
            visit(number, self.shape.polytope.vertex(number, &job.options)?)?;
            job.control().advance(1.0 / self.vertices.len() as f64);
            Ok(())
        })
    }
}

/// μ₀, …, μ_N of each vertex's first cone, or of the chosen one.
#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct MomentTable {
    pub block: Block,
    /// A vertex and one of its later cones.
    pub chosen: Option<(usize, usize)>,
}

impl Query for MomentTable {
    type Answer = Sheet;
    const WORK: &'static str = "moments";

    fn answer(&self, job: &Job<Sheet>) -> Result<Sheet> {
        let Block { shape, chosen_z, sum, rows, .. } = &self.block;
        let z = chosen_z.z.as_deref().unwrap_or(chosen_z.generic.entries());
        let times: Vec<Rational> = residues(rows, shape).iter().map(|t| sum.flow_time(t)).collect();
        let (mut labels, mut cells) = (Vec::new(), vec![Vec::new(); times.len()]);
        self.block.each(job, |number, vertex| {
            let choice = self.chosen.filter(|chosen| chosen.0 == number).map_or(0, |chosen| chosen.1);
            let (cone, mut name) = (vertex.cone(choice), indexed("Π", number + 1));
            if vertex.cone_count() > 1 {
                name += &format!(",{}", symbols::subscript(choice + 1));
            }
            let top = cone.dimension() + sum.order;
            labels.extend((0..=top).map(|k| format!("${}({name})$", indexed("μ", k))));
            for (row, moments) in cells.iter_mut().zip(cone.moments(z, &times, top, job.control())?) {
                row.extend(moments.into_iter().map(Cell::from));
            }
            Ok(())
        })?;
        Ok(sheet(labels, cells, rows, shape))
    }
}

#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct ContributionTable(pub Block);

impl Query for ContributionTable {
    type Answer = Sheet;
    const WORK: &'static str = "contributions";

    fn answer(&self, job: &Job<Sheet>) -> Result<Sheet> {
        let Block { shape, chosen_z, sum, rows, vertices } = &self.0;
        let (dilations, mut columns) = (residues(rows, shape), Vec::new());
        self.0.each(job, |_, vertex| {
            columns.push(vertex.contributions(&chosen_z.generic, &dilations, *sum, job.control())?);
            Ok(())
        })?;
        let scale = columns.iter().flatten().try_fold(Int::ONE, |scale, share| {
            Some(scale.lcm(&GaussianInt::numerators(share).0)).filter(|scale| *scale <= LARGEST_SCALE.into())
        });
        let scale = whole(scale.unwrap_or(Int::ONE));
        let factor = if scale == whole(1) { String::new() } else { format!("{} ", NOTATION.rational(&scale)) };
        let labels = vertices.clone().map(|number| format!("${factor}{}(t)$", indexed("C", number + 1))).collect();
        let scaled = |share: &[Gaussian]| Cell::Polynomial(share.iter().map(|c| c * &scale).collect(), "t");
        let row = |i: usize| job.control().check().map(|()| columns.iter().map(|column| scaled(&column[i])).collect());
        Ok(sheet(labels, (0..dilations.len()).map(row).collect::<Result<_>>()?, rows, shape))
    }
}

#[derive(Clone, PartialEq)]
pub(in crate::explorer) struct ConstituentTable {
    pub shape: Shared<Shape>,
    pub sum: Shared<Summation>,
    pub rows: Rows,
}

impl Query for ConstituentTable {
    type Answer = Sheet;
    const WORK: &'static str = "constituents";
    const HEAVY: bool = true;

    fn answer(&self, job: &Job<Sheet>) -> Result<Sheet> {
        let constituents = self.sum.coefficients(&residues(&self.rows, &self.shape), &job.options)?;
        let cells = constituents.into_iter().map(|constituent| vec![Cell::Polynomial(constituent, "t")]).collect();
        Ok(sheet(vec![format!("${}$", self.sum.question.at("t"))], cells, &self.rows, &self.shape))
    }
}
