//! The double description method: from the rows A of a cone {x : Ax ≥ 0} to its generators.
//!
//! The rows cut the cone one at a time, starting from the whole space. A new ray lies on each
//! edge that a row crosses. A row that cuts nothing is implied by those before it, and is forgotten,
//! so that inner points and redundant constraints cost no memory.

use rayon::prelude::*;

use super::partial_cone::PartialCone;
use super::prices::products;
use crate::control::{Control, Credit};
use crate::error::Result;
use crate::exact::vector::longest;
use crate::exact::{BitMatrix, Int, Matrix, bits, vector};

/// The work of one thread's task. Waking a thread costs about a tenth of it.
const GRAIN: u64 = 200_000;
/// The most tasks between two looks at the memory limit.
const TASKS: u64 = 64;

pub(super) struct Generators {
    pub rows: Matrix,
    /// A basis of the largest subspace in the cone.
    pub lineality: Matrix,
    /// The primitive extreme rays, modulo that subspace.
    pub rays: Matrix,
    /// The numbers of the rows that cut something. They define the cone.
    pub kept: Vec<usize>,
    /// For each ray, the positions in `kept` of the rows that it is tight on.
    pub tight: BitMatrix,
    /// For each of those positions, the rays that are tight on it.
    pub on_row: BitMatrix,
}

/// The method under way.
pub(super) struct Cutting {
    rows: Matrix,
    order: Vec<usize>,
    /// How many rows of the order have been begun.
    begun: usize,
    kept: Vec<usize>,
    cone: PartialCone,
    /// The current row's value on each living ray.
    values: Vec<Int>,
    cut: Option<Cut>,
}

/// A row under way. The edges that it crosses are sought from its side with fewer rays.
struct Cut {
    /// The rays below the row, on it, and above it.
    sides: [Vec<u64>; 3],
    starts: Vec<usize>,
    /// The side that the edges end on.
    far: usize,
    /// How many starts have been searched, and with how much work.
    searched: usize,
    work: u64,
    edges: Vec<(usize, usize)>,
    /// How many edges have their new ray, once the row is kept.
    crossed: Option<usize>,
}

impl Cutting {
    /// For the cone of `rows`, taken in the given order.
    pub fn new(rows: Matrix, order: Vec<usize>) -> Self {
        let cone = PartialCone::whole_space(rows.width());
        Self { rows, order, begun: 0, kept: Vec::new(), cone, values: Vec::new(), cut: None }
    }

    /// Goes on for as long as the credit lasts, and says whether all is done.
    pub fn advance(&mut self, credit: &mut Credit, control: &Control) -> Result<bool> {
        loop {
            control.check()?;
            if let Some(cut) = &mut self.cut {
                if !(cut.search(&self.cone, credit, control)?
                    && cut.cross(&mut self.cone, &self.values, credit, control)?)
                {
                    return Ok(false);
                }
                self.cut = None;
            }
            let (cone, is_done) = (&mut self.cone, self.begun == self.order.len());
            if is_done || cone.rays.height() > 3 * cone.living / 2 + 64 {
                if !credit.pays((cone.living * (20 + 6 * cone.rays.width() + self.kept.len() / 32)) as u64) {
                    return Ok(false);
                }
                cone.check_copies(0)?;
                cone.compact();
            }
            if is_done || !credit.pays(self.row_price(longest(&self.rows[self.order[self.begun]]))) {
                return Ok(is_done);
            }
            self.begin_row(credit);
            if self.begun % 16 == 1 {
                control.advance(16.0 / self.order.len() as f64);
            }
        }
    }

    /// The price of a row's values on all the generators.
    fn row_price(&self, bits: u64) -> u64 {
        let generators = self.cone.living + self.cone.lineality.len();
        products(generators * (self.rows.width() + 3), bits, self.cone.bits).saturating_add(30)
    }

    fn begin_row(&mut self, credit: &mut Credit) {
        let number = self.order[self.begun];
        let (row, cone) = (&self.rows[number], &mut self.cone);
        self.begun += 1;
        if cone.cut_lineality(row) {
            self.kept.push(number);
            return credit.charge(self.row_price(self.cone.bits).saturating_add(300));
        }
        self.values.resize(cone.rays.height(), Int::ZERO);
        let mut cuts = false;
        for slot in bits::members(&cone.alive) {
            self.values[slot] = vector::dot(row, &cone.rays[slot]);
            cuts |= self.values[slot].is_negative();
        }
        if cuts {
            let mut sides = [(); 3].map(|()| vec![0; cone.alive.len()]);
            bits::members(&cone.alive)
                .for_each(|slot| bits::insert(&mut sides[(self.values[slot].signum() + 1) as usize], slot));
            let far = if bits::count(&sides[0]) <= bits::count(&sides[2]) { 2 } else { 0 };
            let starts = bits::members(&sides[2 - far]).collect();
            self.cut = Some(Cut { sides, starts, far, searched: 0, work: 0, edges: Vec::new(), crossed: None });
            self.kept.push(number);
            credit.charge(500 + 3 * cone.living as u64);
        }
    }

    /// The work that is left if the rays become no fewer, and no later row cuts any.
    pub fn remaining(&self) -> u64 {
        let in_cut = self.cut.as_ref().map_or(0, |cut| {
            let search = cut.work_per_start().saturating_mul((cut.starts.len() - cut.searched) as u64);
            let rays = (cut.edges.len() - cut.crossed.unwrap_or(0)) as u64;
            search.saturating_add(ray_price(&self.cone).saturating_mul(rays))
        });
        self.row_price(1).saturating_mul((self.order.len() - self.begun) as u64).saturating_add(in_cut)
    }

    /// The result, once [`Cutting::advance`] has said that all is done.
    pub fn finish(self) -> Generators {
        let Self { rows, kept, cone: PartialCone { lineality, rays, tight, on_row, .. }, .. } = self;
        Generators { lineality: Matrix::from_rows(rows.width(), lineality), rows, rays, kept, tight, on_row }
    }
}

impl Cut {
    fn work_per_start(&self) -> u64 {
        self.work / self.searched.max(1) as u64 + 1
    }

    /// Finds more edges, and says whether those are all.
    fn search(&mut self, cone: &PartialCone, credit: &mut Credit, control: &Control) -> Result<bool> {
        while self.searched < self.starts.len() {
            if !credit.pays(0) {
                return Ok(false);
            }
            // The starts so far tell the price of the next, but only of so many more.
            let (each, left) = (self.work_per_start(), &self.starts[self.searched..]);
            let count = ((credit.left() / 2).min(TASKS * GRAIN) / each).min(8 * self.searched as u64).max(1);
            let starts = &left[..left.len().min(count as usize)];
            let task = |starts: &[usize]| {
                let (mut adjacency, mut ends, mut edges, mut work) = (cone.adjacency(), Vec::new(), Vec::new(), 0);
                for &start in starts {
                    control.check()?;
                    work += adjacency.ends(start, &self.sides[self.far], &mut ends);
                    edges.extend(ends.drain(..).map(|end| (start, end)));
                    cone.check_room(self.edges.len() + edges.len())?;
                }
                Ok((edges, work))
            };
            let per_task = (GRAIN / each + 1) as usize;
            let found: Vec<_> = if starts.len() < 2 * per_task {
                vec![task(starts)?]
            } else {
                starts.par_chunks(per_task).map(task).collect::<Result<_>>()?
            };
            self.searched += starts.len();
            for (edges, work) in found {
                self.edges.extend(edges);
                self.work += work;
                credit.charge(work);
            }
            cone.check_room(self.edges.len())?;
        }
        Ok(true)
    }

    /// Puts new rays on more edges, and says whether all have one.
    fn cross(
        &mut self,
        cone: &mut PartialCone,
        values: &[Int],
        credit: &mut Credit,
        control: &Control,
    ) -> Result<bool> {
        if self.crossed.is_none() {
            cone.check_copies(self.edges.len())?;
            cone.keep_row(&self.sides[1], &self.sides[0]);
        }
        let crossed = self.crossed.get_or_insert(0);
        while *crossed < self.edges.len() && credit.pays(ray_price(cone)) {
            control.check()?;
            cone.add_crossing(self.edges[*crossed], values)?;
            *crossed += 1;
        }
        Ok(*crossed == self.edges.len())
    }
}

fn ray_price(cone: &PartialCone) -> u64 {
    // Its content is a chain of greatest common divisors, which take a step for each bit.
    let content = cone.bits.saturating_mul(if cone.bits < 32 { 8 } else { 60 + cone.bits / 16 });
    let incidences = 150 + cone.tight.width() as u64 / 32;
    products(14 * cone.rays.width(), cone.bits, 0).saturating_add(content).saturating_add(incidences)
}
