//! The cone of the rows that the double description method has taken so far: its lines, rays and incidences.

use super::adjacency::Adjacency;
use crate::error::{Error, Result};
use crate::exact::vector::longest;
use crate::exact::vector::{self, ExactDivisor};
use crate::exact::{BitMatrix, Int, Matrix, bits};
use crate::limits;

const THINGS: &str = "the vertices or facets of the hull";
/// What an entry beyond a machine word takes beside its digits: a box, a vector, and the allocator's headers.
const LONG_ENTRY_BYTES: usize = 80;

/// Rays keep their slots until many are dead. Both matrices of incidences may be wider than they need be, to grow into.
pub(super) struct PartialCone {
    pub lineality: Vec<Vec<Int>>,
    pub rays: Matrix,
    /// For each slot, the kept rows that its ray is tight on.
    pub tight: BitMatrix,
    /// For each kept row, the slots whose rays are tight on it.
    pub on_row: BitMatrix,
    pub alive: Vec<u64>,
    pub living: usize,
    /// The length of the longest entry that a ray has had.
    pub bits: u64,
    /// About the bytes that the crossings have taken, freed or not.
    taken: usize,
    /// The ray that is being made, and its rows.
    new: (Vec<Int>, Vec<u64>),
}

impl PartialCone {
    pub fn whole_space(width: usize) -> Self {
        let lineality = Matrix::identity(width).rows().map(<[Int]>::to_vec).collect();
        let (tight, on_row, alive, new) = Default::default();
        Self { lineality, rays: Matrix::new(width), tight, on_row, alive, living: 0, bits: 1, taken: 0, new }
    }

    pub fn adjacency(&self) -> Adjacency<'_> {
        Adjacency::new(&self.tight, &self.on_row, &self.alive, self.rays.width() - self.lineality.len())
    }

    /// Gives the new ray a slot.
    fn add_ray(&mut self) {
        let (slot, (ray, tight)) = (self.rays.height(), &self.new);
        if slot.is_multiple_of(64) {
            self.alive.push(0);
        }
        make_room(&mut self.on_row, slot);
        bits::members(tight).for_each(|row| bits::insert(&mut self.on_row[row], slot));
        bits::insert(&mut self.alive, slot);
        self.rays.push(ray);
        self.tight.push(tight);
        (self.living, self.bits) = (self.living + 1, self.bits.max(longest(ray)));
    }

    /// Adds the ray at which the last kept row crosses an edge, given its values on the ends.
    pub fn add_crossing(&mut self, (one, other): (usize, usize), values: &[Int]) -> Result<()> {
        let (ray, tight) = &mut self.new;
        vector::assign(ray, &self.rays[one]);
        combine(&values[other].abs(), ray, &values[one].abs(), &self.rays[other]);
        tight.clear();
        tight.extend(self.tight[one].iter().zip(&self.tight[other]).map(|(a, b)| a & b));
        bits::insert(tight, self.on_row.height() - 1);
        // The lists of rays, of their rows and of their values double when they are full.
        let (slots, short) = (self.rays.height(), (ray.len() + 1) * size_of::<Int>() + size_of_val(&tight[..]));
        let long = if self.bits < 64 { 0 } else { ray.len() * (LONG_ENTRY_BYTES + self.bits as usize / 8) };
        let more = long + if slots.is_power_of_two() { slots * short } else { 0 };
        limits::may_grow(self.taken, more, THINGS)?;
        self.taken += more;
        self.add_ray();
        Ok(())
    }

    /// Keeps a row that is tight on the rays in `on`, and drops those `below` it.
    pub fn keep_row(&mut self, on: &[u64], below: &[u64]) {
        let row = self.on_row.height();
        make_room(&mut self.tight, row);
        bits::members(on).for_each(|slot| bits::insert(&mut self.tight[slot], row));
        self.on_row.push(on);
        self.alive.iter_mut().zip(below).for_each(|(alive, below)| *alive &= !below);
        self.living -= bits::count(below);
    }

    /// If the row is not zero on the lineality space, keeps it and turns one line into a ray.
    pub fn cut_lineality(&mut self, row: &[Int]) -> bool {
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
        self.new = (line, bits::all(self.on_row.height()));
        self.keep_row(&self.alive.clone(), &[]);
        self.add_ray();
        true
    }

    /// Refuses to grow past the memory limit: a short input can have an astronomical hull.
    pub fn check_room(&self, new_rays: usize) -> Result<()> {
        let (rays, width) = (self.rays.height() + new_rays, self.rays.width());
        if rays * (width * size_of::<Int>() + self.on_row.height() / 8) > limits::HULL_BYTES {
            let megabytes = limits::HULL_BYTES >> 20;
            return Err(Error::limit(
                megabytes,
                format!("the hull has reached {rays} vertices or facets, which is past the limit of {megabytes} MiB"),
            ));
        }
        Ok(())
    }

    /// Checks that there is memory to widen or to compact the incidences, which copies both matrices.
    pub fn check_copies(&self, new_rays: usize) -> Result<()> {
        limits::may_grow(0, 3 * (self.rays.height() + new_rays) * self.on_row.height() / 8, THINGS)
    }

    /// Gives the living rays the first slots, in their order, and leaves no room to grow into.
    pub fn compact(&mut self) {
        let living: Vec<usize> = bits::members(&self.alive).collect();
        (self.tight, self.alive) = (self.tight.select(&living), bits::all(living.len()));
        self.rays.keep_rows(&living);
        self.tight.set_width(self.on_row.height());
        self.on_row = self.tight.transposed();
    }
}

/// Widens sets by a quarter if they cannot take this member.
fn make_room(sets: &mut BitMatrix, member: usize) {
    if member >= sets.width() {
        sets.set_width((member + member / 4 + 1).next_multiple_of(64));
    }
}

/// `row = a·row + b·other`, made primitive.
fn combine(a: &Int, row: &mut [Int], b: &Int, other: &[Int]) {
    ExactDivisor::new(&a.gcd(b)).combine(a, row, b, other);
    vector::make_primitive(row);
}
