//! The double description method: from the rows A of a cone {x : Ax ≥ 0} to its generators.
//!
//! The rows cut the cone one at a time, starting from the whole space. A new ray lies on each
//! edge that a row crosses. Two rays span an edge when no third ray is tight on all the rows that
//! both are tight on. A row that cuts nothing is implied by those before it, and is forgotten,
//! so that inner points and redundant constraints cost no memory.

use crate::control::Control;
use crate::error::{Error, Result};
use crate::exact::vector::{self, ExactDivisor};
use crate::exact::{BitMatrix, Int, Matrix, bits};
use crate::limits;

pub(super) struct Generators {
    /// A basis of the largest subspace in the cone.
    pub lineality: Matrix,
    /// The primitive extreme rays, modulo that subspace.
    pub rays: Matrix,
    /// The numbers of the rows that cut something. They define the cone.
    pub kept: Vec<usize>,
    /// For each ray, the positions in `kept` of the rows that it is tight on.
    pub tight: BitMatrix,
}

/// The generators of the cone of `rows`, taken in the given order.
pub(super) fn generators(rows: &Matrix, order: &[usize], control: &Control) -> Result<Generators> {
    let mut cone = PartialCone::whole_space(rows.width());
    let mut kept = Vec::new();
    for (done, &number) in order.iter().enumerate() {
        control.check()?;
        if cone.cut_lineality(&rows[number]) || cone.cut_rays(&rows[number], control)? {
            kept.push(number);
        }
        if done % 16 == 0 {
            control.advance(16.0 / order.len() as f64);
        }
    }
    cone.compact();
    let tight = BitMatrix::from_rows(kept.len(), cone.tight.iter().map(|rows| rows.iter().map(|&row| row as usize)));
    Ok(Generators { lineality: Matrix::from_rows(rows.width(), cone.lineality), rays: cone.rays, kept, tight })
}

/// The cone of the rows so far. Rays keep their slots until the dead ones outnumber the living.
struct PartialCone {
    lineality: Vec<Vec<Int>>,
    rays: Matrix,
    /// For each slot, the kept rows that its ray is tight on, rising.
    tight: Vec<Vec<u32>>,
    /// For each kept row, the set of slots whose rays are tight on it.
    on_row: Vec<Vec<u64>>,
    alive: Vec<u64>,
    /// The current row's value on each living ray.
    values: Vec<Int>,
}

impl PartialCone {
    fn whole_space(width: usize) -> Self {
        Self::without_rays(width, Matrix::identity(width).rows().map(<[Int]>::to_vec).collect(), 0)
    }

    fn without_rays(width: usize, lineality: Vec<Vec<Int>>, kept: usize) -> Self {
        Self {
            lineality,
            rays: Matrix::new(width),
            tight: Vec::new(),
            on_row: vec![Vec::new(); kept],
            alive: Vec::new(),
            values: Vec::new(),
        }
    }

    fn add_ray(&mut self, ray: &[Int], tight: Vec<u32>) {
        let slot = self.rays.height();
        if slot.is_multiple_of(64) {
            self.on_row.iter_mut().for_each(|slots| slots.push(0));
            self.alive.push(0);
        }
        tight.iter().for_each(|&row| bits::insert(&mut self.on_row[row as usize], slot));
        bits::insert(&mut self.alive, slot);
        self.rays.push(ray);
        self.tight.push(tight);
    }

    /// Keeps the current row, which is tight on the rays in `slots`.
    fn keep_row(&mut self, slots: &[u64]) {
        bits::members(slots).for_each(|slot| self.tight[slot].push(self.on_row.len() as u32));
        self.on_row.push(slots.to_vec());
    }

    /// If the row is not zero on the lineality space, turns one line into a ray.
    fn cut_lineality(&mut self, row: &[Int]) -> bool {
        let values = self.lineality.iter().map(|line| vector::dot(row, line).abs()).enumerate();
        let Some((position, value)) = values.filter(|(_, value)| !value.is_zero()).min_by(|a, b| a.1.cmp(&b.1)) else {
            return false;
        };
        let mut line = self.lineality.remove(position);
        if vector::dot(row, &line).is_negative() {
            vector::negate(&mut line);
        }
        let project = |other: &mut [Int]| {
            let other_value = vector::dot(row, other);
            if !other_value.is_zero() {
                combine(&value, other, &-other_value, &line);
            }
        };
        self.lineality.iter_mut().for_each(|other| project(other));
        bits::members(&self.alive).for_each(|slot| project(&mut self.rays[slot]));
        let earlier = (0..self.on_row.len() as u32).collect();
        self.keep_row(&self.alive.clone());
        self.add_ray(&line, earlier);
        true
    }

    /// Cuts by a row that is zero on the lineality space, and says whether that changed anything.
    fn cut_rays(&mut self, row: &[Int], control: &Control) -> Result<bool> {
        self.values.resize(self.rays.height(), Int::ZERO);
        let mut cuts = false;
        for slot in bits::members(&self.alive) {
            self.values[slot] = vector::dot(row, &self.rays[slot]);
            cuts |= self.values[slot].is_negative();
        }
        if !cuts {
            return Ok(false);
        }
        let mut sides = [(); 3].map(|()| vec![0; self.alive.len()]);
        bits::members(&self.alive)
            .for_each(|slot| bits::insert(&mut sides[(self.values[slot].signum() + 1) as usize], slot));
        let [below, on, above] = sides;
        let (few, many) = if bits::count(&below) <= bits::count(&above) { (&below, &above) } else { (&above, &below) };
        let (mut edges, mut near, mut scratch) = (Vec::new(), Vec::new(), Vec::new());
        for slot in bits::members(few) {
            control.check()?;
            near.clone_from(many);
            self.find_edges(slot, &mut near, &mut scratch, &mut edges);
            self.check_room(edges.len())?;
        }
        self.keep_row(&on);
        self.alive.iter_mut().zip(&below).for_each(|(alive, below)| *alive &= !below);
        let mut ray = vec![Int::ZERO; row.len()];
        for (one, other, mut tight) in edges {
            control.check()?;
            ray.clone_from_slice(&self.rays[one]);
            combine(&self.values[other].abs(), &mut ray, &self.values[one].abs(), &self.rays[other]);
            tight.push(self.on_row.len() as u32 - 1);
            self.add_ray(&ray, tight);
        }
        if self.rays.height() > 3 * bits::count(&self.alive) / 2 + 64 {
            self.compact();
        }
        Ok(true)
    }

    /// Refuses to grow past the memory limit: a short input can have an astronomical hull.
    fn check_room(&self, new_rays: usize) -> Result<()> {
        let (rays, width) = (self.rays.height() + new_rays, self.rays.width());
        if rays * (width * (size_of::<Int>() + size_of::<u32>()) + self.on_row.len() / 8) > limits::HULL_BYTES {
            let megabytes = limits::HULL_BYTES >> 20;
            return Err(Error::limit(
                megabytes,
                format!("the hull has reached {rays} vertices or facets, which is past the limit of {megabytes} MiB"),
            ));
        }
        Ok(())
    }

    /// Appends the edges from `slot` to the rays in `others`, each with the rows tight on it.
    fn find_edges(
        &self,
        slot: usize,
        others: &mut [u64],
        scratch: &mut Vec<u64>,
        edges: &mut Vec<(usize, usize, Vec<u32>)>,
    ) {
        let (tight, needed) = (&self.tight[slot], (self.rays.width() - self.lineality.len()).saturating_sub(2));
        bits::keep_in_at_least(needed, others, tight.iter().map(|&row| self.on_row[row as usize].as_slice()), scratch);
        let mut common = Vec::new();
        for other in bits::members(others) {
            common.clear();
            // With room for the row that the edge's new ray will lie on.
            common.reserve(tight.len().min(self.tight[other].len()));
            common.extend(tight.iter().filter(|&&row| bits::contains(&self.on_row[row as usize], other)));
            // The rows of a ray with none to spare are independent, so `needed` of them make an edge.
            let simple = tight.len().min(self.tight[other].len()) == needed + 1;
            if simple || self.only_two_rays_on(&common) {
                edges.push((slot, other, std::mem::take(&mut common)));
            }
        }
    }

    fn only_two_rays_on(&self, rows: &[u32]) -> bool {
        let mut found = 0;
        self.alive.iter().enumerate().all(|(word, &alive)| {
            let on_all = rows
                .iter()
                .try_fold(alive, |set, &row| Some(set & self.on_row[row as usize][word]).filter(|&set| set != 0));
            found += on_all.map_or(0, u64::count_ones);
            found <= 2
        })
    }

    fn compact(&mut self) {
        let fresh = Self::without_rays(self.rays.width(), std::mem::take(&mut self.lineality), self.on_row.len());
        let mut old = std::mem::replace(self, fresh);
        bits::members(&old.alive).for_each(|slot| self.add_ray(&old.rays[slot], std::mem::take(&mut old.tight[slot])));
    }
}

/// `row = a·row + b·other`, made primitive.
fn combine(a: &Int, row: &mut [Int], b: &Int, other: &[Int]) {
    ExactDivisor::new(&a.gcd(b)).combine(a, row, b, other);
    vector::make_primitive(row);
}
